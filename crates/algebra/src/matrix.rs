//! Dense and sparse matrices over a prime field.

use alloc::vec::Vec;

use crate::layout::{Layout, merge};
use crate::{PrimeField, Word, Words, with_words};

/// A matrix over a prime field, dense or sparse, stored no wider than the prime needs.
///
/// Equality compares entries, not storage.
#[derive(Clone, Debug)]
pub struct Matrix {
    pub(crate) field: PrimeField,
    pub(crate) layout: Layout,
    pub(crate) values: Words,
}

impl Matrix {
    /// A dense matrix from its entries, row by row.
    ///
    /// # Panics
    /// If the entries do not fill the shape, are not below the prime, or are not of the type that
    /// [`Words::zeros`] picks for it.
    pub fn dense(field: PrimeField, rows: usize, cols: usize, entries: Words) -> Self {
        let p = field.modulus();
        assert!(entries.width() == Words::zeros(p, 0).width(), "the entries have the wrong width");
        assert!(entries.all_below(p), "an entry is not below the prime");
        Self { field, layout: Layout::dense(rows, cols, entries.len()), values: entries }
    }

    /// A dense matrix whose entry `(i, j)` is `entry(i, j)` modulo the prime.
    pub fn from_fn(
        field: PrimeField,
        rows: usize,
        cols: usize,
        mut entry: impl FnMut(usize, usize) -> u64,
    ) -> Self {
        let mut values = Words::zeros(field.modulus(), rows.saturating_mul(cols));
        for i in 0..rows {
            for j in 0..cols {
                values.set(i * cols + j, field.reduce(entry(i, j)));
            }
        }
        Self { field, layout: Layout::dense(rows, cols, values.len()), values }
    }

    /// A sparse matrix from `(row, column, value)` in any order. Values are reduced modulo the
    /// prime, and those at one position add up.
    ///
    /// # Panics
    /// If a non-zero entry is outside the shape.
    pub fn sparse(
        field: PrimeField,
        rows: usize,
        cols: usize,
        mut entries: Vec<(u32, u32, u64)>,
    ) -> Self {
        entries.iter_mut().for_each(|entry| entry.2 = field.reduce(entry.2));
        merge(&mut entries, |sum, term| *sum = field.add(*sum, *term));
        let layout = Layout::sparse(rows, cols, entries.iter().map(|&(i, j, _)| (i, j)));
        Self { field, layout, values: Words::collect(field.modulus(), entries.iter().map(|e| e.2)) }
    }

    /// The field of the entries.
    pub fn field(&self) -> PrimeField {
        self.field
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.layout.rows
    }

    /// The number of columns.
    pub fn cols(&self) -> usize {
        self.layout.cols
    }

    /// Entry `(i, j)`.
    #[inline]
    pub fn get(&self, i: usize, j: usize) -> u64 {
        self.layout.slot(i, j).map_or(0, |slot| self.values.get(slot))
    }

    /// The column and the value of each non-zero entry of row `i`, left to right.
    pub fn row(&self, i: usize) -> impl Iterator<Item = (usize, u64)> + '_ {
        self.layout.row_slots(i).map(|(j, slot)| (j, self.values.get(slot))).filter(|e| e.1 != 0)
    }

    /// The number of non-zero entries.
    pub fn count_nonzero(&self) -> usize {
        self.values.count_nonzero()
    }

    /// All entries row by row, if the storage is dense.
    pub fn as_dense(&self) -> Option<&Words> {
        self.layout.sparse.is_none().then_some(&self.values)
    }

    /// A copy of all entries, row by row. This costs rows times columns even when sparse.
    pub fn to_dense(&self) -> Words {
        if let Some(entries) = self.as_dense() {
            return entries.clone();
        }
        let cols = self.cols();
        let mut entries = Words::zeros(self.field.modulus(), self.rows().saturating_mul(cols));
        for i in 0..self.rows() {
            self.row(i).for_each(|(j, value)| entries.set(i * cols + j, value));
        }
        entries
    }

    /// The transpose, in the same kind of storage.
    pub fn transpose(&self) -> Self {
        if let Some(pattern) = &self.layout.sparse {
            return self.transpose_sparse(pattern);
        }
        let (rows, cols) = (self.rows(), self.cols());
        let values = with_words!(&self.values, w => Word::wrap(columns(w, cols, 0..cols)));
        Self { field: self.field, layout: Layout::dense(cols, rows, values.len()), values }
    }

    /// The bytes of heap memory that the matrix holds.
    pub fn memory(&self) -> usize {
        self.layout.memory() + self.values.len() * self.values.width()
    }
}

impl PartialEq for Matrix {
    fn eq(&self, other: &Self) -> bool {
        (self.field, self.rows(), self.cols()) == (other.field, other.rows(), other.cols())
            && (0..self.rows()).all(|i| self.row(i).eq(other.row(i)))
    }
}

impl Eq for Matrix {}

/// The `wanted` columns of a row-major array with `cols` columns, one after another.
pub(crate) fn columns<T: Word>(
    entries: &[T],
    cols: usize,
    wanted: core::ops::Range<usize>,
) -> Vec<T> {
    const TILE: usize = 32;
    let rows = entries.len().checked_div(cols).unwrap_or(0);
    let mut out = alloc::vec![T::default(); rows * wanted.len()];
    for top in (0..rows).step_by(TILE) {
        for (j, column) in wanted.clone().zip(out.chunks_exact_mut(rows)) {
            for i in top..rows.min(top + TILE) {
                column[i] = entries[i * cols + j];
            }
        }
    }
    out
}
