//! The reader of matrix files.

use lincert_algebra::Domain;
use lincert_algebra::packed::Header;
use lincert_formats::{Choices, Format, Limits, Loaded};
use lincert_verifier::Digest;
use wasm_bindgen::prelude::*;

use crate::{Failure, Matrix, domain, from_js};

/// The most stored entries: at 8 bytes each, half of what one allocation can hold in 32 bits.
pub(crate) const MAX_ENTRIES: u64 = 1 << 27;

/// The most stored entries of a matrix.
#[wasm_bindgen(js_name = maxEntries)]
pub fn max_entries() -> f64 {
    MAX_ENTRIES as f64
}

/// Reads one file, chunk by chunk.
#[wasm_bindgen]
pub struct Reader {
    reader: Option<lincert_formats::Reader>,
    /// The domain, until the first chunk has come.
    fresh: Option<Domain>,
    /// The hash of the bytes, if they are the packed form of the very matrix that is read. A matrix
    /// has only one, so this is its digest.
    hasher: Option<blake3::Hasher>,
}

#[wasm_bindgen]
impl Reader {
    /// Starts on a matrix modulo `modulus`, or over the integers. `pairs` holds the key and the
    /// value of each reading choice.
    ///
    /// # Errors
    /// If the modulus is not a prime, or a choice is bad.
    #[wasm_bindgen(constructor)]
    pub fn new(modulus: Option<String>, pairs: JsValue) -> Result<Self, Failure> {
        let (domain, mut limits, mut choices) =
            (domain(modulus)?, Limits::default(), Choices::default());
        limits.entries = MAX_ENTRIES;
        for (key, value) in from_js::<Vec<(String, String)>>(pairs)? {
            choices.set(&key, &value).map_err(|error| Failure::input("option", &error))?;
        }
        let reader = Some(lincert_formats::Reader::with_choices(domain, &limits, &choices));
        Ok(Self { reader, fresh: Some(domain), hasher: None })
    }

    /// Takes the next bytes, and tells whether the file is now known not to be a container.
    ///
    /// # Errors
    /// As soon as the file is known to be bad, or to be a container.
    pub fn feed(&mut self, chunk: &[u8]) -> Result<bool, Failure> {
        let declares = |domain| Header::read(chunk).is_ok_and(|header| header.domain == domain);
        if self.fresh.take().is_some_and(declares) {
            self.hasher = Some(blake3::Hasher::new());
        }
        if let Some(hasher) = &mut self.hasher {
            hasher.update(chunk);
        }
        let reader = self.reader.as_mut().unwrap_throw();
        reader.feed(chunk)?;
        Ok(reader.is_plain())
    }

    /// Ends the file.
    ///
    /// # Errors
    /// If it is not plainly one matrix.
    pub fn finish(&mut self) -> Result<Matrix, Failure> {
        let Loaded { matrix, format, notes, .. } = self.reader.take().unwrap_throw().finish()?;
        let hasher = self.hasher.take().filter(|_| format == Format::Packed);
        let digest = hasher.map(|hasher| Digest(hasher.finalize().into()));
        Ok(Matrix::new(matrix, format.name(), &notes, digest))
    }
}
