//! Matrices with a name and a known answer.

use alloc::vec::Vec;

use lincert_algebra::{BigInt, IntMatrix, is_prime};

use super::{GenerateError, Result, check_size};

fn square(n: usize, entry: &dyn Fn(usize, usize) -> i64) -> IntMatrix {
    IntMatrix::dense(n, n, (0..n * n).map(|at| entry(at / n, at % n)).collect())
}

/// The first `n` rows and columns of a matrix on the cells of a `k` x `k` board, row by row.
/// Adjacent cells get `edge`, and a cell gets `diagonal` of its number of neighbours.
fn board(k: usize, n: usize, edge: i64, diagonal: fn(i64) -> i64) -> Result<IntMatrix> {
    check_size(n, n, 5)?;
    let mut entries = Vec::new();
    for cell in 0..n {
        let (row, col) = (cell / k, cell % k);
        let sides = [
            (row > 0).then(|| cell - k),
            (col > 0).then(|| cell - 1),
            (col + 1 < k).then_some(cell + 1),
            (row + 1 < k).then_some(cell + k),
        ];
        let mut degree = 0;
        for other in sides.into_iter().flatten() {
            degree += 1;
            if other < n {
                entries.push((cell as u32, other as u32, edge.into()));
            }
        }
        entries.push((cell as u32, cell as u32, diagonal(degree).into()));
    }
    Ok(IntMatrix::sparse(n, n, entries))
}

/// The Lights Out puzzle on a `k` x `k` board: entry `(i, j)` is 1 if button `j` toggles light `i`.
/// Modulo 2, the 5 x 5 board has rank 23.
///
/// # Errors
/// If it is too large.
pub fn lights_out(k: usize) -> Result<IntMatrix> {
    board(k, k.saturating_mul(k), 1, |_| 1)
}

/// The adjacency matrix of the Petersen graph. Its determinant is 48 and its signature (6, 4, 0).
pub fn petersen() -> IntMatrix {
    // Vertices 0 to 4 are the pentagon, and 5 to 9 the pentagram.
    square(10, &|i, j| {
        i64::from(match (i / 5, j / 5, i.abs_diff(j)) {
            (0, 0, gap) => gap == 1 || gap == 4,
            (1, 1, gap) => gap == 2 || gap == 3,
            (_, _, gap) => gap == 5,
        })
    })
}

const NO_VERTEX: GenerateError = GenerateError::Argument("a graph needs at least one vertex");

/// The Laplacian of the complete graph on `n` vertices, without its last row and column. Its
/// determinant is the number of spanning trees, n^(n-2).
///
/// # Errors
/// If `n` is 0, or too large.
pub fn complete_laplacian(n: usize) -> Result<IntMatrix> {
    let size = n.checked_sub(1).ok_or(NO_VERTEX)?;
    check_size(size, size, size)?;
    Ok(square(size, &|i, j| if i == j { size as i64 } else { -1 }))
}

/// The Laplacian of the `k` x `k` grid graph, without its last row and column. Its determinant is
/// the number of spanning trees: 1, 4, 192, 100352, ...
///
/// # Errors
/// If `k` is 0, or too large.
pub fn grid_laplacian(k: usize) -> Result<IntMatrix> {
    board(k, k.saturating_mul(k).checked_sub(1).ok_or(NO_VERTEX)?, -1, |degree| degree)
}

/// The Vandermonde matrix of the points 1 to `n`. Its determinant is 1! 2! ... (n-1)!.
///
/// # Errors
/// If `n` is above 500, where the entries already fill 60 MB.
pub fn vandermonde(n: usize) -> Result<IntMatrix> {
    if n > 500 {
        return Err(GenerateError::Argument("a Vandermonde matrix can have at most 500 rows"));
    }
    let mut entries = Vec::with_capacity(n * n);
    for point in 1..=n as u64 {
        let mut power = num_bigint::BigUint::from(1u64);
        for _ in 0..n {
            entries.push(BigInt::from(power.clone()));
            power *= point;
        }
    }
    Ok(IntMatrix::dense_big(n, n, entries))
}

/// Trefethen's sparse matrix: the primes on the diagonal, and 1 where |i - j| is a power of two.
///
/// # Errors
/// If it is too large.
pub fn trefethen(n: usize) -> Result<IntMatrix> {
    check_size(n, n, 2 * (usize::BITS - n.leading_zeros()) as usize + 1)?;
    let mut entries = Vec::new();
    for (i, prime) in (0..n as u32).zip((2..).filter(|&x| is_prime(x))) {
        entries.push((i, i, prime.into()));
        for gap in (0..u32::BITS).map(|bit| 1 << bit).take_while(|&gap| gap <= i) {
            entries.push((i, i - gap, 1i64.into()));
            entries.push((i - gap, i, 1i64.into()));
        }
    }
    Ok(IntMatrix::sparse(n, n, entries))
}

/// Sylvester's Hadamard matrix of order `n`. Its determinant is n^(n/2), negated for n = 2.
///
/// # Errors
/// If `n` is not a power of two, or is too large.
pub fn hadamard(n: usize) -> Result<IntMatrix> {
    if !n.is_power_of_two() {
        return Err(GenerateError::Argument(
            "the order of this Hadamard matrix must be a power of two",
        ));
    }
    check_size(n, n, n)?;
    Ok(square(n, &|i, j| 1 - 2 * i64::from((i & j).count_ones() % 2)))
}
