//! The reader.

use core::fmt;

use lincert_algebra::Domain;

use crate::context::Context;
use crate::text::Text;
use crate::{Limits, Loaded, ReadError};

/// Reads a whole file.
///
/// # Errors
/// If the bytes are not plainly one matrix over `domain`, or pass a limit.
pub fn read(bytes: &[u8], domain: Domain, limits: &Limits) -> Result<Loaded, ReadError> {
    let mut reader = Reader::new(domain, limits);
    reader.feed(bytes)?;
    reader.finish()
}

/// Reads a file in chunks, so that its text is never held whole.
pub struct Reader {
    cx: Context,
    text: Text,
    bytes: u64,
}

impl fmt::Debug for Reader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").finish_non_exhaustive()
    }
}

impl Reader {
    /// Starts on a file.
    pub fn new(domain: Domain, limits: &Limits) -> Self {
        Self { cx: Context::new(domain, limits), text: Text::default(), bytes: 0 }
    }

    /// Takes the next bytes.
    ///
    /// # Errors
    /// As soon as the file is known to be bad.
    pub fn feed(&mut self, chunk: &[u8]) -> Result<(), ReadError> {
        self.bytes += chunk.len() as u64;
        self.cx.limits.check_bytes(self.bytes, "the input")?;
        self.text.feed(&mut self.cx, chunk)
    }

    /// Ends the file.
    ///
    /// # Errors
    /// If the file is not plainly one matrix.
    pub fn finish(mut self) -> Result<Loaded, ReadError> {
        let read = self.text.finish(&mut self.cx)?;
        Ok(self.cx.loaded(read))
    }
}
