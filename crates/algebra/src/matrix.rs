//! Dense and sparse matrices over a prime field.

use alloc::{boxed::Box, vec::Vec};

use once_cell::race::OnceBox;

use crate::layout::{Layout, merge};
use crate::packed::PackedRows;
use crate::{BitMatrix, PrimeField, Word, Words, with_words};

/// A matrix over a prime field, dense or sparse, stored no wider than the prime needs.
///
/// Equality compares entries, not storage.
#[derive(Clone, Debug)]
pub struct Matrix {
    pub(crate) field: PrimeField,
    pub(crate) layout: Layout,
    storage: Storage,
}

#[derive(Clone, Debug)]
enum Storage {
    /// The entry in each slot of the layout.
    Words(Words),
    /// Every dense matrix modulo 2, with its entries as bytes too once they have been asked for.
    Bits(BitMatrix, OnceBox<Words>),
    /// A dense matrix that was read for a verifier, and likewise its entries as words.
    Packed(PackedRows, OnceBox<Words>),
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
        Self::from_parts(field, Layout::dense(rows, cols, entries.len()), entries)
    }

    /// A dense matrix modulo 2, for lincert's own crates.
    #[doc(hidden)]
    pub fn from_bits(bits: BitMatrix) -> Self {
        let (layout, field) = (Layout::full(bits.rows(), bits.cols()), PrimeField::ring(2));
        Self { field, layout, storage: Storage::Bits(bits, OnceBox::new()) }
    }

    pub(crate) fn from_packed(
        field: PrimeField,
        rows: usize,
        cols: usize,
        all: PackedRows,
    ) -> Self {
        Self {
            field,
            layout: Layout::full(rows, cols),
            storage: Storage::Packed(all, OnceBox::new()),
        }
    }

    /// A matrix from the entry in each slot of a layout.
    pub(crate) fn from_parts(field: PrimeField, layout: Layout, values: Words) -> Self {
        match values {
            Words::U8(bytes) if field.modulus() == 2 && layout.sparse.is_none() => {
                Self::from_bits(BitMatrix::from_entries(layout.rows, layout.cols, &bytes))
            }
            values => Self { field, layout, storage: Storage::Words(values) },
        }
    }

    /// A dense matrix whose entry `(i, j)` is `entry(i, j)` modulo the prime.
    pub fn from_fn(
        field: PrimeField,
        rows: usize,
        cols: usize,
        mut entry: impl FnMut(usize, usize) -> u64,
    ) -> Self {
        if field.modulus() == 2 {
            return Self::from_bits(BitMatrix::from_fn(rows, cols, |i, columns| {
                columns.fold(0, |word, j| word | (entry(i, j) & 1) << (j % 64))
            }));
        }
        let mut values = Words::zeros(field.modulus(), rows.saturating_mul(cols));
        for i in 0..rows {
            for j in 0..cols {
                values.set(i * cols + j, field.reduce(entry(i, j)));
            }
        }
        Self::from_parts(field, Layout::dense(rows, cols, values.len()), values)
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
        Self::from_parts(
            field,
            layout,
            Words::collect(field.modulus(), entries.iter().map(|e| e.2)),
        )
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
        self.layout.slot(i, j).map_or(0, |slot| self.stored(i, j, slot))
    }

    /// Entry `(i, j)`, which is in this slot.
    #[inline]
    fn stored(&self, i: usize, j: usize, slot: usize) -> u64 {
        match &self.storage {
            Storage::Words(values) => values.get(slot),
            Storage::Bits(bits, _) => bits.get(i, j),
            Storage::Packed(all, _) => all.get(slot),
        }
    }

    /// The column and the value of each non-zero entry of row `i`, left to right.
    pub fn row(&self, i: usize) -> impl Iterator<Item = (usize, u64)> + '_ {
        self.layout
            .row_slots(i)
            .map(move |(j, slot)| (j, self.stored(i, j, slot)))
            .filter(|e| e.1 != 0)
    }

    /// The number of non-zero entries.
    pub fn count_nonzero(&self) -> usize {
        match &self.storage {
            Storage::Words(values) => values.count_nonzero(),
            Storage::Bits(bits, _) => bits.words().iter().map(|w| w.count_ones() as usize).sum(),
            Storage::Packed(all, _) => all.nonzero,
        }
    }

    /// All entries row by row, if the storage is dense.
    ///
    /// Modulo 2 they are stored as bits. The first call then makes a copy with a byte for each,
    /// which the matrix keeps.
    pub fn as_dense(&self) -> Option<&Words> {
        self.layout.sparse.is_none().then(|| self.values())
    }

    /// Whether the storage is dense.
    pub fn is_dense(&self) -> bool {
        self.layout.sparse.is_none()
    }

    /// The entries, if the storage is dense and the prime is 2. It is for lincert's own crates.
    #[doc(hidden)]
    #[inline]
    pub fn as_bits(&self) -> Option<&BitMatrix> {
        if let Storage::Bits(bits, _) = &self.storage { Some(bits) } else { None }
    }

    pub(crate) fn as_packed(&self) -> Option<&PackedRows> {
        if let Storage::Packed(all, _) = &self.storage { Some(all) } else { None }
    }

    /// The entry in each slot of the layout. Try [`as_bits`](Self::as_bits) first.
    #[inline]
    pub(crate) fn values(&self) -> &Words {
        match &self.storage {
            Storage::Words(values) => values,
            Storage::Bits(_, words) | Storage::Packed(_, words) => {
                words.get_or_init(|| Box::new(self.to_dense()))
            }
        }
    }

    /// A copy of all entries, row by row. This costs rows times columns even when sparse.
    pub fn to_dense(&self) -> Words {
        if let Some(bits) = self.as_bits() {
            return Words::U8(bits.to_entries());
        }
        if let (Storage::Words(entries), true) = (&self.storage, self.is_dense()) {
            return entries.clone();
        }
        let cols = self.cols();
        let mut entries = Words::zeros(self.field.modulus(), self.rows().saturating_mul(cols));
        if let Some(all) = self.as_packed() {
            with_words!(&mut entries, w => all.from(0).fill(w));
            return entries;
        }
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
        if let Some(bits) = self.as_bits() {
            return Self::from_bits(bits.transpose());
        }
        let (rows, cols) = (self.rows(), self.cols());
        let values = with_words!(self.values(), w => Word::wrap(columns(w, cols, 0..cols)));
        Self::from_parts(self.field, Layout::dense(cols, rows, values.len()), values)
    }

    /// Multiplies row `i` by a factor that is not zero, which modulo 2 changes nothing.
    pub(crate) fn scale_row(&mut self, i: usize, factor: u64) {
        if self.as_packed().is_some() {
            self.storage = Storage::Words(self.to_dense());
        }
        if let Storage::Words(values) = &mut self.storage {
            for slot in self.layout.row(i) {
                values.set(slot, self.field.mul(values.get(slot), factor));
            }
        }
    }

    /// The bytes of heap memory that the matrix holds.
    pub fn memory(&self) -> usize {
        match &self.storage {
            Storage::Words(values) => self.layout.memory() + values.len() * values.width(),
            Storage::Packed(all, words) => {
                all.memory() + words.get().map_or(0, |w| w.len() * w.width())
            }
            Storage::Bits(bits, bytes) => {
                size_of_val(bits.words()) + bytes.get().map_or(0, Words::len)
            }
        }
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
