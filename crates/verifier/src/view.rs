//! A matrix as a protocol sees it: maybe transposed, maybe cut down to some rows and columns.

use alloc::{borrow::Cow, vec::Vec};
use core::ops::Range;

use lincert_algebra::{Extension, LinearMap, Matrix, NarrowVector, Vector};

use crate::operand::Kept;
use crate::{LinkError, Operand, Streamed};

#[derive(Clone, Copy)]
enum Map<'a> {
    Stored(&'a Matrix),
    Implicit(&'a dyn LinearMap),
    Streamed(&'a Streamed),
}

/// A submatrix, with the field that its challenges come from. It copies no entries.
#[derive(Clone)]
pub(crate) struct View<'a> {
    map: Map<'a>,
    pub field: &'a Extension,
    pub transposed: bool,
    /// Whether the matrix belongs to the statement, rather than having come from the prover.
    pub is_input: bool,
    /// The rows and the columns of `map` that are kept; `None` for all of them, in order.
    kept: [Option<Vec<usize>>; 2],
}

impl<'a> View<'a> {
    pub fn new(a: &'a Matrix, field: &'a Extension) -> Self {
        Self::whole_of(Map::Stored(a), field)
    }

    /// A matrix of a statement modulo a prime.
    pub fn of(a: Operand<'a>, field: &'a Extension) -> Self {
        match a.0 {
            Kept::Held(a, _) => Self::new(a.as_modular().expect("it is modulo a prime"), field),
            Kept::Streamed(a) => Self::whole_of(Map::Streamed(a), field),
        }
    }

    /// A matrix that is never formed.
    pub fn implicit(map: &'a dyn LinearMap, field: &'a Extension) -> Self {
        Self::whole_of(Map::Implicit(map), field)
    }

    /// A matrix that the prover sent.
    pub fn received(map: &'a dyn LinearMap, field: &'a Extension) -> Self {
        Self { is_input: false, ..Self::implicit(map, field) }
    }

    fn whole_of(map: Map<'a>, field: &'a Extension) -> Self {
        Self { map, field, transposed: false, is_input: true, kept: [None, None] }
    }

    /// The entries, if this is the whole of a matrix in memory.
    pub fn stored(&self) -> Option<&'a Matrix> {
        match (self.map, self.transposed, &self.kept) {
            (Map::Stored(a), false, [None, None]) => Some(a),
            _ => None,
        }
    }

    /// The whole matrix, if it is read in passes.
    pub fn streamed(&self) -> Option<&'a Streamed> {
        if let Map::Streamed(a) = self.map { Some(a) } else { None }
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

    pub fn transpose_if(self, wanted: bool) -> Self {
        Self { transposed: self.transposed != wanted, ..self }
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

    /// The product with `x`, by one product with the whole matrix or its transpose, in memory.
    pub fn apply(&self, x: &Vector) -> Vector {
        let (map, x) = (self.map(), self.spread(x));
        self.pick(if self.transposed { map.apply_transposed(&x) } else { map.apply(&x) })
    }

    /// [`apply`](Self::apply), where the whole matrix is `streamed`.
    pub async fn apply_by_pass(
        &self,
        streamed: &Streamed,
        x: &Vector,
    ) -> Result<Vector, LinkError> {
        Ok(self.pick(streamed.apply(&self.spread(x), self.transposed).await?))
    }

    /// [`apply`](Self::apply), for a narrow vector.
    pub fn apply_narrow(&self, x: NarrowVector) -> NarrowVector {
        if self.transposed {
            return NarrowVector::from_vector(self.field.base(), &self.apply(&x.to_vector()));
        }
        let x = self.kept[1].as_ref().map(|kept| x.scatter(kept, self.whole(1))).unwrap_or(x);
        let y = self.map().apply_narrow(x);
        self.kept[0].as_ref().map(|kept| y.gather(kept)).unwrap_or(y)
    }

    /// The rows and the columns of the whole matrix that these rows and columns come from.
    pub fn origin(&self, rows: Range<usize>, cols: Range<usize>) -> [Vec<usize>; 2] {
        let ranges = if self.transposed { [cols, rows] } else { [rows, cols] };
        [0, 1].map(|axis| ranges[axis].clone().map(|i| self.locate(axis, i)).collect())
    }

    fn map(&self) -> &'a dyn LinearMap {
        match self.map {
            Map::Stored(a) => a,
            Map::Implicit(map) => map,
            Map::Streamed(_) => unreachable!("the channel multiplies a streamed matrix by a pass"),
        }
    }

    /// `x`, with zeros for the columns that are not kept.
    fn spread<'x>(&self, x: &'x Vector) -> Cow<'x, Vector> {
        let cols = self.axes()[1];
        let spread = self.kept[cols].as_ref().map(|kept| x.scatter(kept, self.whole(cols)));
        spread.map_or(Cow::Borrowed(x), Cow::Owned)
    }

    /// The elements of `y` in the rows that are kept.
    fn pick(&self, y: Vector) -> Vector {
        self.kept[self.axes()[0]].as_ref().map(|kept| y.gather(kept)).unwrap_or(y)
    }

    /// The axes of `map` that give this view's rows and columns.
    fn axes(&self) -> [usize; 2] {
        if self.transposed { [1, 0] } else { [0, 1] }
    }

    fn whole(&self, axis: usize) -> usize {
        let shape =
            self.streamed().map_or_else(|| self.map().shape(), |a| Operand::from(a).shape());
        <[usize; 2]>::from(shape)[axis]
    }

    fn len(&self, axis: usize) -> usize {
        self.kept[axis].as_ref().map_or(self.whole(axis), Vec::len)
    }

    fn locate(&self, axis: usize, index: usize) -> usize {
        self.kept[axis].as_ref().map_or(index, |kept| kept[index])
    }
}
