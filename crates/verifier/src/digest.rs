//! The name of a matrix.

use core::fmt;

use lincert_algebra::{AnyMatrix, packed};

/// The BLAKE3 hash of a matrix's packed form. It depends on the domain, the shape and the entries,
/// and not on a file format or on dense or sparse storage.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Digest(pub [u8; 32]);

impl Digest {
    /// The digest of `a`. A sparse matrix costs its rows and its entries.
    pub fn of(a: &AnyMatrix) -> Self {
        let mut hasher = blake3::Hasher::new();
        packed::encode(a, &mut |piece| _ = hasher.update(piece));
        Self(hasher.finalize().into())
    }

    /// Reads the 64 hexadecimal digits that `Display` writes.
    pub fn from_hex(text: &str) -> Option<Self> {
        blake3::Hash::from_hex(text).ok().map(|hash| Self(hash.into()))
    }
}

impl fmt::Display for Digest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&blake3::Hash::from(self.0).to_hex())
    }
}
