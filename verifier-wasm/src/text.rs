//! Matrices as text.

use lincert_algebra::AnyMatrix;
use lincert_formats::{Output, to_vec};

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

/// A file that reads back as `a`: rows in brackets, or Matrix Market if it is empty, or is large
/// and mostly zeros.
pub fn file(a: &AnyMatrix) -> String {
    let (rows, cols) = a.shape();
    let cells = rows as u64 * cols as u64;
    if cells == 0 || (cells > ALWAYS_LISTED && (a.count_nonzero() as u64) < cells / 4) {
        return String::from_utf8_lossy(&to_vec(a, Output::MatrixMarket)).into_owned();
    }
    let lines: Vec<_> = (0..rows).map(|i| row(a, i, cols).join(", ")).collect();
    format!("[[{}]]\n", lines.join("],\n ["))
}
