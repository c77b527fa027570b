//! Matrices as text.

use lincert_algebra::AnyMatrix;
use lincert_formats::{Limits, Output, read, to_vec};

/// A matrix with more entries than this is written in Matrix Market, if few are non-zero.
const ALWAYS_LISTED: u64 = 1 << 16;

/// The first `cols` entries of row `i`, in decimal.
pub fn row(a: &AnyMatrix, i: usize, cols: usize) -> Vec<String> {
    let entry = |j| match a {
        AnyMatrix::Modular(a) => a.get(i, j).to_string(),
        AnyMatrix::Integer(a) => a.get(i, j).to_string(),
    };
    (0..cols).map(entry).collect()
}

/// A file that reads back as `a`: rows in brackets, or Matrix Market if it is empty, is large and
/// mostly zeros, or is a column that would pass for rows of bits.
pub fn file(a: &AnyMatrix) -> String {
    let (rows, cols) = a.shape();
    let cells = rows as u64 * cols as u64;
    let listed = cells > 0 && (cells <= ALWAYS_LISTED || a.count_nonzero() as u64 >= cells / 4);
    let reads_back = |text: &Vec<u8>| {
        cols > 1 || read(text, a.domain(), &Limits::default()).is_ok_and(|back| back.matrix == *a)
    };
    let list = listed.then(|| to_vec(a, Output::List)).filter(reads_back);
    String::from_utf8_lossy(&list.unwrap_or_else(|| to_vec(a, Output::MatrixMarket))).into_owned()
}
