//! A matrix as a protocol sees it: maybe transposed, maybe cut down to some rows and columns.

use alloc::vec::Vec;
use core::ops::Range;

use lincert_algebra::{Extension, LinearMap, NarrowVector, Vector};

/// A submatrix, with the field that its challenges come from. It copies no entries.
#[derive(Clone)]
pub(crate) struct View<'a> {
    map: &'a dyn LinearMap,
    pub field: &'a Extension,
    pub transposed: bool,
    /// Whether the matrix belongs to the statement, rather than having come from the prover.
    pub is_input: bool,
    /// The rows and the columns of `map` that are kept; `None` for all of them, in order.
    kept: [Option<Vec<usize>>; 2],
}

impl<'a> View<'a> {
    pub fn new(map: &'a dyn LinearMap, field: &'a Extension) -> Self {
        Self { map, field, transposed: false, is_input: true, kept: [None, None] }
    }

    /// A matrix that the prover sent.
    pub fn received(map: &'a dyn LinearMap, field: &'a Extension) -> Self {
        Self { is_input: false, ..Self::new(map, field) }
    }

    pub fn rows(&self) -> usize {
        self.len(self.axes()[0])
    }

    pub fn cols(&self) -> usize {
        self.len(self.axes()[1])
    }

    pub fn transpose(&self) -> Self {
        Self { transposed: !self.transposed, ..self.clone() }
    }

    /// These rows, which are distinct, in this order.
    pub fn select_rows(&self, rows: &[usize]) -> Self {
        let (axis, mut view) = (self.axes()[0], self.clone());
        view.kept[axis] = Some(rows.iter().map(|&i| self.locate(axis, i)).collect());
        view
    }

    /// These columns, which are distinct, in this order.
    pub fn select_cols(&self, cols: &[usize]) -> Self {
        self.transpose().select_rows(cols).transpose()
    }

    pub fn select(&self, rows: &[usize], cols: &[usize]) -> Self {
        self.select_rows(rows).select_cols(cols)
    }

    /// The product with `x`: one product with the whole matrix or its transpose.
    pub fn apply(&self, x: &Vector) -> Vector {
        let [rows, cols] = self.axes();
        let spread = self.kept[cols].as_ref().map(|kept| x.scatter(kept, self.whole(cols)));
        let x = spread.as_ref().unwrap_or(x);
        let y = if self.transposed { self.map.apply_transposed(x) } else { self.map.apply(x) };
        self.kept[rows].as_ref().map(|kept| y.gather(kept)).unwrap_or(y)
    }

    /// [`apply`](Self::apply), for a narrow vector.
    pub fn apply_narrow(&self, x: NarrowVector) -> NarrowVector {
        if self.transposed {
            return NarrowVector::from_vector(self.field.base(), &self.apply(&x.to_vector()));
        }
        let x = self.kept[1].as_ref().map(|kept| x.scatter(kept, self.whole(1))).unwrap_or(x);
        let y = self.map.apply_narrow(x);
        self.kept[0].as_ref().map(|kept| y.gather(kept)).unwrap_or(y)
    }

    /// The rows and the columns of the whole matrix that these rows and columns come from.
    pub fn origin(&self, rows: Range<usize>, cols: Range<usize>) -> [Vec<usize>; 2] {
        let ranges = if self.transposed { [cols, rows] } else { [rows, cols] };
        [0, 1].map(|axis| ranges[axis].clone().map(|i| self.locate(axis, i)).collect())
    }

    /// The axes of `map` that give this view's rows and columns.
    fn axes(&self) -> [usize; 2] {
        if self.transposed { [1, 0] } else { [0, 1] }
    }

    fn whole(&self, axis: usize) -> usize {
        <[usize; 2]>::from(self.map.shape())[axis]
    }

    fn len(&self, axis: usize) -> usize {
        self.kept[axis].as_ref().map_or(self.whole(axis), Vec::len)
    }

    fn locate(&self, axis: usize, index: usize) -> usize {
        self.kept[axis].as_ref().map_or(index, |kept| kept[index])
    }
}
