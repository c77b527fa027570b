//! Solving with the factors. All indices are in the permuted order.

use lincert_algebra::Matrix;

use super::Pluq;
use crate::job::{Job, Outcome, for_field};
use crate::product::Entry;
use crate::triangular::{Side, System, Triangle};
use crate::view::{View, ViewMut};
use crate::{Cancelled, Control};

/// A right-hand side.
#[derive(Clone, Copy)]
enum Given<'a> {
    Matrix(&'a Matrix),
    /// `U2` on the left, and `L2` on the right.
    Remainder,
}

impl Pluq {
    /// `X` with `L1 U1 X = B`.
    ///
    /// # Errors
    /// If the control is cancelled.
    ///
    /// # Panics
    /// Unless `b` has `r` rows and the same field.
    pub fn solve(&self, b: &Matrix, control: &Control) -> Result<Matrix, Cancelled> {
        self.expect_right_hand_side(b);
        self.divide(Side::Left, &[Triangle::UnitLower, self.upper()], Given::Matrix(b), control)
    }

    /// `X` with `(L1 U1)^T X = B`.
    ///
    /// # Errors
    /// If the control is cancelled.
    ///
    /// # Panics
    /// Unless `b` has `r` rows and the same field.
    pub fn solve_transposed(&self, b: &Matrix, control: &Control) -> Result<Matrix, Cancelled> {
        self.expect_right_hand_side(b);
        let (triangles, b) = ([self.upper(), Triangle::UnitLower], b.transpose());
        Ok(self.divide(Side::Right, &triangles, Given::Matrix(&b), control)?.transpose())
    }

    /// `U1^-1 U2`: each other column as a combination of the pivot columns.
    ///
    /// # Errors
    /// If the control is cancelled.
    pub fn col_dependencies(&self, control: &Control) -> Result<Matrix, Cancelled> {
        self.divide(Side::Left, &[self.upper()], Given::Remainder, control)
    }

    /// `L2 L1^-1`: each other row as a combination of the pivot rows.
    ///
    /// # Errors
    /// If the control is cancelled.
    pub fn row_dependencies(&self, control: &Control) -> Result<Matrix, Cancelled> {
        self.divide(Side::Right, &[Triangle::UnitLower], Given::Remainder, control)
    }

    fn upper(&self) -> Triangle<'_> {
        Triangle::Upper(&self.inverses)
    }

    fn expect_right_hand_side(&self, b: &Matrix) {
        assert_eq!(b.field(), self.factors.field(), "the right-hand side is over another field");
        assert_eq!(b.rows(), self.rank(), "the right-hand side needs a row for each pivot");
    }

    /// Divides by each triangle in turn.
    fn divide(
        &self,
        side: Side,
        triangles: &[Triangle],
        given: Given,
        control: &Control,
    ) -> Outcome<Matrix> {
        for_field!(self.factors.field(), divide_as(self, side, triangles, given, control))
    }
}

fn divide_as<W: Entry>(
    pluq: &Pluq,
    side: Side,
    triangles: &[Triangle],
    given: Given,
    control: &Control,
) -> Outcome<Matrix> {
    let (factors, r) = (&pluq.factors, pluq.rank());
    let (field, m, n) = (factors.field(), factors.rows(), factors.cols());
    let (corner, (rows, cols)) = match (given, side) {
        (Given::Matrix(b), _) => (0, (b.rows(), b.cols())),
        (Given::Remainder, Side::Left) => (r, (r, n - r)),
        (Given::Remainder, Side::Right) => (r * n, (m - r, r)),
    };
    let size = rows as f64 * cols as f64 * (r * triangles.len()) as f64 / 2.0;
    Job::<W>::run(field, control, size, |job| {
        let factors = job.entries(factors)?;
        let mut x = match given {
            Given::Matrix(b) => job.copy(b)?,
            Given::Remainder => job.build((rows, cols), &|i, row| {
                row.copy_from_slice(&factors[corner + i * n..][..cols]);
            })?,
        };
        let pivot_rows = View::new(&factors, r, n);
        let block = &pivot_rows.part(0..r, 0..r);
        for &triangle in triangles {
            System { block, triangle, side }.solve(job, ViewMut::new(&mut x, rows, cols))?;
        }
        Ok(Matrix::dense(field, rows, cols, W::wrap(x)))
    })
}
