//! What a reader returns.

use alloc::{string::String, vec::Vec};
use core::fmt;

use lincert_algebra::AnyMatrix;

/// A matrix, and how it was read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Loaded {
    /// The matrix, in the domain that was asked for.
    pub matrix: AnyMatrix,
    /// The format that the content showed.
    pub format: Format,
    /// What was skipped or interpreted, in the order of the lines. Show these to the user.
    pub notes: Vec<Note>,
}

/// A format that the reader recognises.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Matrix Market, coordinate or array.
    MatrixMarket,
    /// A `rows cols M` line, then triples up to `0 0 0`.
    Sms,
    /// LinBox's `rows cols S` line, then each row as a count and pairs.
    SparseRow,
    /// Rows of entries between blanks.
    Dense,
    /// Cells between commas, semicolons or bars.
    Csv,
    /// Cells between tabs.
    Tsv,
    /// Lists in brackets, as programming languages print them.
    List,
    /// NumPy's `.npy`.
    Npy,
    /// [`lincert_algebra::packed`].
    Packed,
}

impl Format {
    /// A stable name for programs. `Display` gives one for people.
    pub fn name(self) -> &'static str {
        self.names().0
    }

    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::MatrixMarket => ("matrix-market", "Matrix Market"),
            Self::Sms => ("sms", "SMS"),
            Self::SparseRow => ("sparse-row", "LinBox sparse rows"),
            Self::Dense => ("dense", "dense text"),
            Self::Csv => ("csv", "CSV"),
            Self::Tsv => ("tsv", "TSV"),
            Self::List => ("list", "bracketed lists"),
            Self::Npy => ("npy", "NumPy .npy"),
            Self::Packed => ("packed", "packed binary"),
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.names().1)
    }
}

/// Something that the reader skipped or interpreted. It displays as a line number and a sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    pub(crate) line: u64,
    pub(crate) code: &'static str,
    pub(crate) text: String,
}

impl Note {
    /// The first line that the note is about, from 1. A binary file has none.
    pub fn line(&self) -> Option<u64> {
        (self.line > 0).then_some(self.line)
    }

    /// A stable name for the kind of note, such as `header`, `labels` or `size-line`.
    pub fn code(&self) -> &'static str {
        self.code
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.line() {
            write!(f, "line {line}: ")?;
        }
        f.write_str(&self.text)
    }
}
