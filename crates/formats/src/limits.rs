//! How much a reader takes.

use lincert_algebra::MAX_DIMENSION;

use crate::error::Result;

/// The largest input that a reader takes. Start from the default and set fields.
///
/// The defaults admit a dense 20000 x 20000 matrix, and sparse ones with millions of rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The bytes of input, both before and after decompression. 16 GiB by default.
    pub bytes: u64,
    /// The number of rows, and of columns. 4 million by default.
    pub dimension: usize,
    /// The stored entries: all of a dense matrix, and those that a sparse one lists or implies by
    /// symmetry. 500 million by default.
    pub entries: u64,
    /// The decimal digits of one entry, with those that an exponent stands for, and of the common
    /// denominator of a row. 100000 by default.
    pub digits: usize,
    /// The heap bytes that the entries read so far may need, as [`crate::Reader::memory`] estimates
    /// them. Unlimited by default.
    pub memory: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            bytes: 16 << 30,
            dimension: 4_000_000,
            entries: 500_000_000,
            digits: 100_000,
            memory: u64::MAX,
        }
    }
}

impl Limits {
    #[doc(hidden)]
    pub fn check_bytes(&self, bytes: u64, what: &str) -> Result {
        if bytes > self.bytes {
            refuse!(LimitBytes, "{what} is over the size limit of {} bytes", self.bytes);
        }
        Ok(())
    }

    /// The shape, once it is known to be within the limit.
    pub(crate) fn check_shape(&self, rows: u64, cols: u64) -> Result<(usize, usize)> {
        let limit = self.dimension.min(MAX_DIMENSION) as u64;
        let (count, what) = if rows >= cols { (rows, "rows") } else { (cols, "columns") };
        if count > limit {
            refuse!(LimitDimension, "{count} {what} are over the dimension limit of {limit}");
        }
        Ok((rows as usize, cols as usize))
    }

    /// The number of entries, once it is known to be within the limit.
    pub(crate) fn check_entries(&self, count: u64) -> Result<usize> {
        let limit = self.entries.min(isize::MAX as u64);
        if count > limit {
            refuse!(LimitEntries, "{count} entries are over the limit of {limit} stored entries");
        }
        Ok(count as usize)
    }

    /// Checks a shape of which every entry is stored.
    pub(crate) fn check_dense(&self, rows: u64, cols: u64) -> Result<(usize, usize)> {
        let shape = self.check_shape(rows, cols)?;
        self.check_entries(rows * cols)?;
        Ok(shape)
    }

    #[doc(hidden)]
    #[inline]
    pub fn check_memory(&self, bytes: u64) -> Result {
        if bytes > self.memory {
            refuse!(LimitMemory, "the matrix is over the memory limit of {} bytes", self.memory);
        }
        Ok(())
    }

    pub(crate) fn check_digits(&self, digits: u64) -> Result {
        let limit = self.digits.min(1 << 30);
        if digits > limit as u64 {
            refuse!(LimitDigits, "an entry is longer than the limit of {limit} digits");
        }
        Ok(())
    }
}

/// A number of this many bits has at least this many digits, and about one more at most.
pub(crate) fn least_digits(bits: u64) -> u64 {
    bits.checked_sub(1).map_or(0, |bits| bits * 30_102_999 / 100_000_000 + 1)
}
