//! An elimination as the protocols use it: of a matrix or of its transpose, with solves.

use std::ops::Range;
use std::sync::Arc;

use lincert_algebra::{Extension, Matrix, PrimeField, Vector};
use lincert_elimination::{Cancelled, Control, Pluq};

use crate::sweep::{Planes, Row};

/// `A[rows[i], cols[j]] = (L U)[i, j]`. Positions `i` and `j` are said to be in pivot order.
#[derive(Clone)]
pub(crate) struct Factors {
    pluq: Arc<Pluq>,
    /// Whether A is the transpose of the matrix that was eliminated.
    transposed: bool,
    /// All rows: those of the pivots, then the others in increasing order.
    pub rows: Vec<usize>,
    /// All columns, likewise.
    pub cols: Vec<usize>,
    /// The pivots that the prover claims. Only a cheater's differ from those of U.
    pub claimed: Vec<u64>,
    /// For a cheater's decoy: the pivots at whose position it exceeds A, and by how much.
    pub raised: Vec<(usize, u64)>,
    /// The inverses of the true pivots.
    inverses: Vec<u64>,
}

impl Factors {
    pub fn new(pluq: Arc<Pluq>) -> Self {
        let lu = pluq.factors();
        let claimed: Vec<u64> = (0..pluq.rank()).map(|k| lu.get(k, k)).collect();
        let inverses = claimed.iter().filter_map(|&d| lu.field().inv(d)).collect();
        let (rows, cols) = (pluq.row_order().to_vec(), pluq.col_order().to_vec());
        Self { pluq, transposed: false, rows, cols, claimed, raised: Vec::new(), inverses }
    }

    pub fn eliminate(a: &Matrix, control: &Control) -> Result<Self, Cancelled> {
        Ok(Self::new(Arc::new(Pluq::new(a, control)?)))
    }

    pub fn transpose(mut self) -> Self {
        std::mem::swap(&mut self.rows, &mut self.cols);
        Self { transposed: !self.transposed, ..self }
    }

    pub fn transpose_if(self, wanted: bool) -> Self {
        if wanted { self.transpose() } else { self }
    }

    pub fn field(&self) -> PrimeField {
        self.pluq.factors().field()
    }

    pub fn rank(&self) -> usize {
        self.pluq.rank()
    }

    pub fn pivot_rows(&self) -> &[usize] {
        &self.rows[..self.rank()]
    }

    pub fn pivot_cols(&self) -> &[usize] {
        &self.cols[..self.rank()]
    }

    pub fn pivot(&self, k: usize) -> u64 {
        self.pluq.factors().get(k, k)
    }

    pub fn inverse(&self, k: usize) -> u64 {
        self.inverses[k]
    }

    /// By how much the claim of pivot `k` is off.
    pub fn lie(&self, k: usize) -> u64 {
        self.field().sub(self.claimed[k], self.pivot(k))
    }

    /// L below the diagonal and U from it on, of the matrix that was eliminated.
    pub fn packed(&self) -> &Matrix {
        self.pluq.factors()
    }

    pub fn row(&self, i: usize, cols: Range<usize>) -> Row<'_> {
        Row::of(self.packed(), i, cols)
    }

    /// `L[i, k]` in pivot order.
    pub fn left(&self, i: usize, k: usize) -> u64 {
        if self.transposed { self.upper(k, i) } else { self.lower(i, k) }
    }

    /// `U[k, j]` in pivot order.
    pub fn right(&self, k: usize, j: usize) -> u64 {
        if self.transposed { self.lower(j, k) } else { self.upper(k, j) }
    }

    fn lower(&self, i: usize, k: usize) -> u64 {
        if i > k { self.packed().get(i, k) } else { u64::from(i == k) }
    }

    fn upper(&self, k: usize, j: usize) -> u64 {
        match j.cmp(&k) {
            std::cmp::Ordering::Less => 0,
            std::cmp::Ordering::Equal => self.claimed[k],
            std::cmp::Ordering::Greater => self.packed().get(k, j),
        }
    }

    /// Row `f` writes the `f`-th column without a pivot in terms of the pivot columns.
    pub fn dependencies(&self, control: &Control) -> Result<Matrix, Cancelled> {
        match self.transposed {
            true => self.pluq.row_dependencies(control),
            false => self.pluq.col_dependencies(control).map(|x| x.transpose()),
        }
    }

    /// X with `A[pivot rows, pivot columns] X = b`.
    pub fn solve_matrix(&self, b: &Matrix, control: &Control) -> Result<Matrix, Cancelled> {
        if self.transposed {
            self.pluq.solve_transposed(b, control)
        } else {
            self.pluq.solve(b, control)
        }
    }

    /// `x` with `A[pivot rows, pivot columns] x = b`.
    pub fn solve(&self, k: &Extension, b: &Vector) -> Vector {
        let (r, mut x) = (self.rank(), b.clone());
        let mut planes = Planes::zeros(k, r);
        if self.transposed {
            for i in 0..r {
                k.sub(&mut x[i], &planes.get(i));
                k.scale(&mut x[i], self.inverse(i));
                planes.add_row(self.row(i, i + 1..r), i + 1, &x[i]);
            }
            planes = Planes::zeros(k, r);
            for i in (0..r).rev() {
                k.sub(&mut x[i], &planes.get(i));
                planes.add_row(self.row(i, 0..i), 0, &x[i]);
            }
            return x;
        }
        let mut known = k.element(0);
        for i in 0..r {
            planes.dot(self.row(i, 0..i), 0, &mut known);
            k.sub(&mut x[i], &known);
            planes.set(i, &x[i]);
        }
        self.back_substitute(k, &mut planes, 0..r, r, x.coords_mut());
        x
    }

    /// Finds the `x[unknown]` for which rows `unknown` of U, up to column `end`, give `values`
    /// when multiplied by `x`. The result goes into both `x` and `values`.
    pub fn back_substitute(
        &self,
        k: &Extension,
        x: &mut Planes,
        unknown: Range<usize>,
        end: usize,
        values: &mut [u64],
    ) {
        let mut known = k.element(0);
        for (i, value) in unknown.zip(values.chunks_exact_mut(k.degree())).rev() {
            x.dot(self.row(i, i + 1..end), i + 1, &mut known);
            k.sub(value, &known);
            k.scale(value, self.inverse(i));
            x.set(i, value);
        }
    }

    /// The pivot coordinates of the kernel vector whose other coordinates are `free`.
    pub fn complete_kernel(&self, k: &Extension, free: &Vector) -> Vector {
        assert!(!self.transposed, "only the eliminated matrix has its kernel at hand");
        let (r, mut bound) = (self.rank(), k.zeros(self.rank()));
        let mut z = bound.clone();
        z.extend(free.coords());
        self.back_substitute(k, &mut Planes::new(k, &z), 0..r, z.len(), bound.coords_mut());
        bound
    }
}

/// A set of distinct indices, sorted, with the place of each in that order.
pub(crate) struct Sorted {
    pub indices: Vec<usize>,
    /// `indices[places[k]]` is the `k`-th index given.
    pub places: Vec<usize>,
}

impl Sorted {
    pub fn new(given: &[usize]) -> Self {
        let mut indices = given.to_vec();
        indices.sort_unstable();
        Self {
            places: given.iter().map(|&i| indices.partition_point(|&other| other < i)).collect(),
            indices,
        }
    }

    /// A vector in the order given, put in sorted order.
    pub fn sort(&self, x: &Vector) -> Vector {
        x.scatter(&self.places, x.len())
    }
}
