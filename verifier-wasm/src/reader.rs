//! The reader of packed and `.npy` files. Other modules turn every other file into a packed one.

use lincert_algebra::packed::Header;
use lincert_formats::Loaded;
use lincert_formats::internal::BinaryReader;
use lincert_verifier::Digest;
use lincert_wasm_shared::{Failure, settings};
use wasm_bindgen::prelude::*;

use crate::Matrix;

/// Reads one file, chunk by chunk.
#[wasm_bindgen]
pub struct Reader {
    reader: Option<BinaryReader>,
    /// The hash of the bytes, if they are the packed form of the very matrix that is read. A matrix
    /// has only one, so this is its digest.
    hasher: Option<blake3::Hasher>,
}

#[wasm_bindgen]
impl Reader {
    /// Starts on a file that begins with `head`, if it is of either format. Feed `head` too.
    ///
    /// # Errors
    /// If the modulus is not a prime, or a choice is bad.
    pub fn of(head: &[u8], how: JsValue) -> Result<Option<Self>, Failure> {
        let (domain, limits, choices) = settings(how)?;
        let same = Header::read(head).is_ok_and(|header| header.domain == domain);
        let reader = BinaryReader::of(head, domain, &limits, &choices);
        Ok(reader.is_some().then(|| Self { reader, hasher: same.then(blake3::Hasher::new) }))
    }

    /// Takes the next bytes.
    ///
    /// # Errors
    /// As soon as the file is known to be bad.
    pub fn feed(&mut self, chunk: &[u8]) -> Result<(), Failure> {
        if let Some(hasher) = &mut self.hasher {
            hasher.update(chunk);
        }
        Ok(self.reader.as_mut().unwrap_throw().feed(chunk)?)
    }

    /// Ends the file.
    ///
    /// # Errors
    /// If it is not plainly one matrix.
    pub fn finish(&mut self) -> Result<Matrix, Failure> {
        let Loaded { matrix, format, notes, .. } = self.reader.take().unwrap_throw().finish()?;
        let digest = self.hasher.take().map(|hasher| Digest(hasher.finalize().into()));
        Ok(Matrix::new(matrix, format.name(), &notes, digest))
    }
}
