//! A matrix modulo 2 in the form that its elimination works on, and the way back to rows.

use std::array::from_fn;

use lincert_algebra::{BitMatrix, Matrix, transpose_blocks};

use super::permute::gather_rows;
use crate::job::{Job, Outcome};
use crate::pages;
use crate::product::bits::{Aligned, SPAN};
use crate::simd::Line;

/// The matrix in *strips* of 512 rows. A strip has one line for each column, and zero lines up to a
/// multiple of 64, so it takes the room of its rows and can turn into them in place.
pub(super) struct Strips {
    words: Vec<u64>,
    /// The words before the first line, which starts a cache line.
    skip: usize,
    rows: usize,
    cols: usize,
}

impl Strips {
    pub fn new(job: Job<u8>, a: &Matrix) -> Outcome<Self> {
        let (rows, cols) = (a.rows(), a.cols());
        let words = pages::zeros::<u64>(rows.next_multiple_of(SPAN) * cols.div_ceil(64) + 7);
        let mut strips =
            Self { skip: words.as_ptr().addr().wrapping_neg() % 64 / 8, words, rows, cols };
        let tasks = (0..rows).step_by(SPAN).zip(strips.all());
        job.each(job.hands(rows / 16 * cols), tasks, |job, (top, strip)| {
            match a.as_bits() {
                Some(bits) => job.isa.vectorize(
                    bits,
                    #[inline(always)]
                    |bits| from_rows(strip, &bits.words()[top * bits.stride()..]),
                ),
                None => (top..rows.min(top + SPAN)).for_each(|i| {
                    a.row(i).for_each(|(j, _)| strip[j][i % SPAN / 64] |= 1 << (i % 64));
                }),
            }
            job.control.check()
        })?;
        Ok(strips)
    }

    pub fn all(&mut self) -> impl Iterator<Item = &mut [Line]> {
        let lines = self.words[self.skip..].as_chunks_mut().0;
        lines.chunks_exact_mut(self.cols.next_multiple_of(64))
    }

    /// The matrix, with its rows and columns in these orders.
    pub fn into_rows(mut self, job: Job<u8>, [rows, cols]: [&[usize]; 2]) -> Outcome<BitMatrix> {
        let (m, n, stride) = (self.rows, self.cols, self.cols.div_ceil(64));
        job.share(job.hands(m / 16 * n), self.all(), |job, strips| {
            let mut blocks = vec![Aligned::<64>::ZERO; stride];
            for strip in strips {
                job.control.check()?;
                job.isa.vectorize(
                    &(),
                    #[inline(always)]
                    |()| to_rows(strip, cols, &mut blocks),
                );
            }
            Ok(())
        })?;
        self.words.drain(..self.skip);
        self.words.truncate(m * stride);
        gather_rows(job.control, &mut self.words, rows)?;
        Ok(BitMatrix::from_words(m, n, self.words))
    }
}

/// Fills a strip from the first 512 rows in `words`, or from as many as there are.
#[inline(always)]
fn from_rows(strip: &mut [Line], words: &[u64]) {
    let blocks = strip.as_chunks_mut::<64>().0;
    let (stride, zeros) = (blocks.len(), vec![0; blocks.len()]);
    for k in 0..64 {
        let row = |i: usize| words.get(i * stride..(i + 1) * stride).unwrap_or(&zeros);
        let rows: [_; 8] = from_fn(|w| row(64 * w + k));
        for (at, block) in blocks.iter_mut().enumerate() {
            block[k] = from_fn(|w| rows[w][at]);
        }
    }
    for block in blocks {
        transpose_blocks(block);
    }
}

/// Turns a strip into its rows, with the columns in this order.
#[inline(always)]
fn to_rows(strip: &mut [Line], order: &[usize], blocks: &mut [Aligned<64>]) {
    for (Aligned(block), cols) in blocks.iter_mut().zip(order.chunks(64)) {
        *block = from_fn(|k| cols.get(k).map_or([0; 8], |&j| strip[j]));
        transpose_blocks(block);
    }
    let (words, stride) = (strip.as_flattened_mut(), blocks.len());
    for k in 0..64 {
        for (at, Aligned(block)) in blocks.iter().enumerate() {
            for w in 0..8 {
                words[(64 * w + k) * stride + at] = block[k][w];
            }
        }
    }
}
