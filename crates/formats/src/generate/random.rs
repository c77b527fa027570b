//! Seeded random matrices. They are examples: nothing here is fit for a challenge.

use alloc::{vec, vec::Vec};
use core::ops::RangeInclusive;

use lincert_algebra::{IntMatrix, Matrix, PrimeField, Word, Words, with_words};

use super::{GenerateError, Result, check_size};

/// How many earlier rows are mixed into each row of a matrix of given rank.
const TERMS: usize = 6;

/// SplitMix64. It is spelled out here so that no dependency's release can change an example.
pub(super) struct Stream(pub u64);

impl Stream {
    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ z >> 31
    }

    /// Uniform in `0..bound`, by Lemire's multiplication and rejection.
    pub fn below(&mut self, bound: u64) -> u64 {
        loop {
            let wide = u128::from(self.next()) * u128::from(bound);
            if wide as u64 >= bound || wide as u64 >= bound.wrapping_neg() % bound {
                return (wide >> 64) as u64;
            }
        }
    }

    fn within(&mut self, range: &RangeInclusive<i64>) -> i64 {
        let count = range.end().abs_diff(*range.start()).wrapping_add(1);
        range.start().wrapping_add_unsigned(if count == 0 {
            self.next()
        } else {
            self.below(count)
        })
    }

    /// `count` distinct numbers below `bound`, in random order.
    pub fn choose(&mut self, count: usize, bound: usize) -> Vec<usize> {
        let mut all: Vec<usize> = (0..bound).collect();
        for i in 0..count {
            all.swap(i, i + self.below((bound - i) as u64) as usize);
        }
        all.truncate(count);
        all
    }
}

/// A matrix of uniform, independent entries modulo a prime.
///
/// # Errors
/// If it is too large.
pub fn random(field: PrimeField, rows: usize, cols: usize, seed: u64) -> Result<Matrix> {
    check_size(rows, cols, cols)?;
    let mut stream = Stream(seed);
    Ok(Matrix::from_fn(field, rows, cols, |_, _| stream.below(field.modulus())))
}

/// A dense matrix of exactly this rank, whose pivots lie in random rows and columns.
///
/// It is L E U. E has `rank` ones, in distinct rows and columns. U is a random invertible upper
/// triangular matrix. L is unit lower triangular: it adds to each row a few finished rows above, so
/// it is dense but costs little. Such factors keep the rank profile matrix, which is therefore E.
///
/// # Errors
/// If the rank is impossible, or the matrix too large.
pub fn random_of_rank(
    field: PrimeField,
    rows: usize,
    cols: usize,
    rank: usize,
    seed: u64,
) -> Result<Matrix> {
    check_size(rows, cols, cols)?;
    if rank > rows.min(cols) {
        return Err(GenerateError::Rank { rows, cols, rank });
    }
    let (p, mut stream) = (field.modulus(), Stream(seed));
    let mut pivots = vec![None; rows];
    for (i, j) in stream.choose(rank, rows).into_iter().zip(stream.choose(rank, cols)) {
        pivots[i] = Some(j);
    }
    let (mut entries, mut row) = (Words::zeros(p, rows * cols), vec![0; cols]);
    for (i, pivot) in pivots.into_iter().enumerate() {
        row.fill(0);
        if let Some(j) = pivot {
            row[j] = 1 + stream.below(p - 1);
            row[j + 1..].fill_with(|| stream.below(p));
        }
        for term in 0..TERMS.min(i) {
            let above = if term == 0 { i - 1 } else { stream.below(i as u64 - 1) as usize };
            let factor = 1 + stream.below(p - 1);
            with_words!(&entries, w => add_multiple(field, &mut row, factor, &w[above * cols..]));
        }
        for (j, &sum) in row.iter().enumerate() {
            entries.set(i * cols + j, field.reduce(sum));
        }
    }
    Ok(Matrix::dense(field, rows, cols, entries))
}

/// Below 2^30 the sums stay unreduced: [`TERMS`] products and one entry are less than 2^63.
fn add_multiple<T: Word>(field: PrimeField, sums: &mut [u64], factor: u64, row: &[T]) {
    let pairs = sums.iter_mut().zip(row);
    if field.modulus() >> 30 == 0 {
        pairs.for_each(|(sum, &x)| *sum += u64::from(factor as u32) * x.into());
    } else {
        pairs.for_each(|(sum, &x)| *sum = field.add(*sum, field.mul(factor, x.into())));
    }
}

/// A matrix of uniform, independent integers in `range`.
///
/// # Errors
/// If the range is empty, or the matrix too large.
pub fn random_integers(
    rows: usize,
    cols: usize,
    range: RangeInclusive<i64>,
    seed: u64,
) -> Result<IntMatrix> {
    Ok(IntMatrix::dense(rows, cols, integers(rows, cols, &range, seed)?))
}

/// A symmetric `n` x `n` matrix of uniform integers in `range`.
///
/// # Errors
/// If the range is empty, or the matrix too large.
pub fn random_symmetric(n: usize, range: RangeInclusive<i64>, seed: u64) -> Result<IntMatrix> {
    let mut entries = integers(n, n, &range, seed)?;
    for i in 0..n {
        for j in 0..i {
            entries[i * n + j] = entries[j * n + i];
        }
    }
    Ok(IntMatrix::dense(n, n, entries))
}

fn integers(rows: usize, cols: usize, range: &RangeInclusive<i64>, seed: u64) -> Result<Vec<i64>> {
    check_size(rows, cols, cols)?;
    if range.is_empty() {
        return Err(GenerateError::Argument("the lowest entry is above the highest"));
    }
    let mut stream = Stream(seed);
    Ok((0..rows * cols).map(|_| stream.within(range)).collect())
}
