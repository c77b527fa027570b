//! One matrix of a statement, wherever it is kept.

use alloc::{boxed::Box, vec::Vec};

use lincert_algebra::packed::Encoder;
use lincert_algebra::{AnyMatrix, Domain};

use crate::streamed::Scan;
use crate::{Digest, LinkError, Streamed};

/// A matrix for a [`Statement`](crate::Statement): an `&AnyMatrix` or a `&Streamed`, by `into()`.
#[derive(Clone, Copy, Debug)]
pub struct Operand<'a>(pub(crate) Kept<'a>);

#[derive(Clone, Copy, Debug)]
pub(crate) enum Kept<'a> {
    /// In memory, with its digest if that is already known.
    Held(&'a AnyMatrix, Option<Digest>),
    Streamed(&'a Streamed),
}

impl<'a> Operand<'a> {
    /// A matrix that need not be hashed again. A certificate is about whatever `digest` names.
    #[doc(hidden)]
    pub fn digested(a: &'a AnyMatrix, digest: Digest) -> Self {
        Self(Kept::Held(a, Some(digest)))
    }

    /// The matrix, if it is in memory.
    pub fn held(self) -> Option<&'a AnyMatrix> {
        if let Kept::Held(a, _) = self.0 { Some(a) } else { None }
    }

    /// Where the entries live.
    pub fn domain(self) -> Domain {
        match self.0 {
            Kept::Held(a, _) => a.domain(),
            Kept::Streamed(a) => a.header.domain,
        }
    }

    /// The numbers of rows and of columns.
    pub fn shape(self) -> (usize, usize) {
        match self.0 {
            Kept::Held(a, _) => a.shape(),
            Kept::Streamed(a) => (a.header.rows, a.header.cols),
        }
    }

    /// The number of non-zero entries.
    pub fn count_nonzero(self) -> u64 {
        match self.0 {
            Kept::Held(a, _) => a.count_nonzero() as u64,
            Kept::Streamed(a) => a.header.nonzero,
        }
    }

    /// The digest, which is computed unless it is known.
    pub fn digest(self) -> Digest {
        match self.0 {
            Kept::Held(a, known) => known.unwrap_or_else(|| Digest::of(a)),
            Kept::Streamed(a) => a.digest,
        }
    }

    /// Starts on the packed form.
    #[doc(hidden)]
    pub fn pieces(self) -> Pieces<'a> {
        Pieces(match self.0 {
            Kept::Held(a, _) => Packing::Held(Encoder::new(a)),
            Kept::Streamed(a) => Packing::Streamed(Box::new(a.scan())),
        })
    }
}

impl<'a> From<&'a AnyMatrix> for Operand<'a> {
    fn from(a: &'a AnyMatrix) -> Self {
        Self(Kept::Held(a, None))
    }
}

impl<'a> From<&'a Streamed> for Operand<'a> {
    fn from(a: &'a Streamed) -> Self {
        Self(Kept::Streamed(a))
    }
}

/// The packed form of an operand, piece by piece.
pub struct Pieces<'a>(Packing<'a>);

enum Packing<'a> {
    Held(Encoder<'a>),
    Streamed(Box<Scan<'a>>),
}

impl Pieces<'_> {
    /// The next bytes, or `None` after the last.
    ///
    /// # Errors
    /// If the matrix is streamed, and its file has changed or cannot be read.
    pub async fn next(&mut self) -> Result<Option<Vec<u8>>, LinkError> {
        match &mut self.0 {
            Packing::Held(encoder) => Ok(encoder.next_piece()),
            Packing::Streamed(scan) => Ok(scan.next().await?.map(|band| band.bytes)),
        }
    }

    /// The share that has been given, from 0 to 1.
    pub fn done(&self) -> f64 {
        match &self.0 {
            Packing::Held(encoder) => encoder.done(),
            Packing::Streamed(scan) => scan.done(),
        }
    }
}
