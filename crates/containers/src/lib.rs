//! Reads every file that [`lincert_formats`] does, and the containers that it only recognises.
#![forbid(unsafe_code)]

use lincert_algebra::Domain;
use lincert_formats::{Choices, Limits, Loaded, ReadError};

/// Reads a whole file.
///
/// # Errors
/// If the bytes are not plainly one matrix over `domain`, or pass a limit.
pub fn read(
    bytes: &[u8],
    domain: Domain,
    limits: &Limits,
    choices: &Choices,
) -> Result<Loaded, ReadError> {
    let mut reader = Reader::new(domain, limits, choices);
    reader.feed(bytes)?;
    reader.finish()
}

/// Reads a file in chunks.
#[derive(Debug)]
pub struct Reader(lincert_formats::Reader);

impl Reader {
    /// Starts on a file.
    pub fn new(domain: Domain, limits: &Limits, choices: &Choices) -> Self {
        Self(lincert_formats::Reader::with_choices(domain, limits, choices))
    }

    /// Takes the next bytes.
    ///
    /// # Errors
    /// As soon as the file is known to be bad.
    pub fn feed(&mut self, chunk: &[u8]) -> Result<(), ReadError> {
        self.0.feed(chunk)
    }

    /// An upper estimate of the heap bytes needed so far.
    pub fn memory(&self) -> u64 {
        self.0.memory()
    }

    /// Ends the file.
    ///
    /// # Errors
    /// If it is not plainly one matrix.
    pub fn finish(self) -> Result<Loaded, ReadError> {
        self.finish_watched(&mut |_| true)
    }

    /// Ends the file, and tells `watch` the memory that unpacking needs.
    ///
    /// # Errors
    /// If it is not plainly one matrix.
    pub fn finish_watched(self, watch: &mut dyn FnMut(u64) -> bool) -> Result<Loaded, ReadError> {
        watch(self.memory());
        self.0.finish()
    }
}
