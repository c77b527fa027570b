//! Example matrices. The same arguments give the same matrix in every release, on every platform.
//!
//! The named examples are integer matrices; [`lincert_algebra::IntMatrix::reduce`] takes them
//! modulo a prime.
//!
//! ```
//! use lincert_algebra::PrimeField;
//! use lincert_formats::generate;
//!
//! let board = generate::lights_out(5)?.reduce(PrimeField::new(2)?);
//! assert_eq!((board.rows(), board.count_nonzero()), (25, 105));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod named;
mod random;
mod sparse;

pub use named::{
    complete_laplacian, grid_laplacian, hadamard, lights_out, petersen, trefethen, vandermonde,
};
pub use random::{random, random_integers, random_of_rank, random_symmetric};
pub use sparse::{chessboard, ldpc, matching, toric};

use crate::Limits;

/// Why an example cannot be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GenerateError {
    /// The rank asked for is above the number of rows or of columns.
    #[error("a {rows} x {cols} matrix cannot have rank {rank}")]
    Rank {
        /// The number of rows.
        rows: usize,
        /// The number of columns.
        cols: usize,
        /// The rank.
        rank: usize,
    },
    /// The matrix would pass the default [`Limits`], so it could not be read back.
    #[error("the matrix is too large: {0}")]
    TooLarge(crate::ReadError),
    /// An argument breaks this rule.
    #[error("{0}")]
    Argument(&'static str),
}

type Result<T> = core::result::Result<T, GenerateError>;

/// Checks a matrix that stores `per_row` entries in each row.
fn check_size(rows: usize, cols: usize, per_row: usize) -> Result<()> {
    let limits = Limits::default();
    let shape = limits.check_shape(rows as u64, cols as u64);
    let entries =
        shape.and_then(|_| limits.check_entries((rows as u64).saturating_mul(per_row as u64)));
    entries.map(drop).map_err(GenerateError::TooLarge)
}
