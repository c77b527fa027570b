//! The rows of a dense matrix modulo a prime, left as the packed form has them.
//!
//! A verifier looks at each entry only a few times, so it is cheaper to unpack a row for each
//! product than to find memory for all the entries as words.

use alloc::vec::Vec;
use core::ops::Range;

use super::PackedError::{self, Damaged, Truncated};
use super::{HEADER_BYTES, Header, NOT_BELOW, SURPLUS, WRONG_HEADER};
use crate::bits::{BitWriter, Run, width};
use crate::{BitMatrix, Domain, Matrix};

/// Entries of `width` bits each, row by row, from a bit of `bytes` on.
#[derive(Clone, Debug)]
pub(crate) struct PackedRows {
    bytes: Vec<u8>,
    first_bit: u64,
    width: u32,
    pub nonzero: usize,
}

impl PackedRows {
    /// The entries from number `start` on.
    pub fn from(&self, start: usize) -> Run<'_> {
        Run { bytes: &self.bytes, first_bit: self.first_bit, width: self.width }.skip(start)
    }

    /// Entry number `at`.
    #[inline(never)]
    pub fn get(&self, at: usize) -> u64 {
        self.from(at).reader().take(self.width)
    }

    /// Appends some entries as they are.
    pub fn write(&self, out: &mut BitWriter, entries: Range<usize>) {
        out.copy(&self.bytes, self.from(entries.start).first_bit..self.from(entries.end).first_bit);
    }

    pub fn memory(&self) -> usize {
        self.bytes.len()
    }
}

/// These are for a header that is dense and modulo a prime.
#[doc(hidden)]
impl Header {
    /// The bytes of the packed form that hold `rows`. The header goes with the first row.
    pub fn band_bytes(&self, rows: &Range<usize>) -> Range<u64> {
        let start = if rows.start == 0 { 0 } else { self.bit(rows.start) / 8 };
        start..self.bit(rows.end).div_ceil(8)
    }

    /// The matrix of `rows`, which keeps their [`band_bytes`](Self::band_bytes) as they are.
    ///
    /// # Errors
    /// If there are more or fewer bytes, or they break a rule of the format.
    pub fn band(&self, rows: &Range<usize>, bytes: Vec<u8>) -> Result<Matrix, PackedError> {
        let (Domain::Modular(field), true) = (self.domain, self.is_dense()) else {
            panic!("only a dense matrix modulo a prime has bands");
        };
        let (place, used) = (self.band_bytes(rows), self.bit(rows.end) % 8);
        let padded = rows.end == self.rows && used > 0;
        if (bytes.len() as u64) < place.end - place.start {
            return Err(Truncated);
        } else if bytes.len() as u64 > place.end - place.start
            || padded && bytes[bytes.len() - 1] >> used != 0
        {
            return Err(Damaged(SURPLUS));
        }
        let (p, first_bit) = (field.modulus(), self.bit(rows.start) - 8 * place.start);
        let band = if p == 2 {
            Matrix::from_bits(BitMatrix::from_stream(rows.len(), self.cols, &bytes, first_bit))
        } else {
            let count = rows.len().checked_mul(self.cols).ok_or(Damaged("it is too large"))?;
            let mut packed = PackedRows { bytes, first_bit, width: width(p), nonzero: 0 };
            let (largest, nonzero) = packed.from(0).survey(count);
            if largest >= p {
                return Err(Damaged(NOT_BELOW));
            }
            packed.nonzero = nonzero;
            Matrix::from_packed(field, rows.len(), self.cols, packed)
        };
        let miscounted = rows.len() == self.rows && band.count_nonzero() as u64 != self.nonzero;
        if miscounted { Err(Damaged(WRONG_HEADER)) } else { Ok(band) }
    }

    /// The bit at which a row starts. With dimensions below 2^28, that is below 2^63.
    fn bit(&self, row: usize) -> u64 {
        let bits = self.domain.modulus().map_or(0, width);
        8 * HEADER_BYTES as u64 + row as u64 * self.cols as u64 * u64::from(bits)
    }
}
