//! What the protocols ask of an elimination. A dense and a sparse one both supply it.

use std::sync::Arc;

use lincert_algebra::indices::{inverse, sorted};
use lincert_algebra::{Extension, Matrix, NarrowVector};
use lincert_elimination::solving::Solver;
use lincert_elimination::sparse::SparseLu;
use lincert_elimination::{Cancelled, Control};

use crate::factors::Factors;
use crate::sparse;

/// Rows and columns of a matrix A that cut out an invertible submatrix of A's rank.
pub(crate) trait Basis: Send + Sync {
    /// The numbers of rows and of columns of A.
    fn shape(&self) -> [usize; 2];

    /// The row and the column of each pivot. That order is the pivot order.
    fn pivots(&self) -> [&[usize]; 2];

    /// `x` with `A[pivot rows, pivot columns] x = b`, both in pivot order.
    fn solve(&self, k: &Extension, b: &NarrowVector) -> NarrowVector;

    /// The coordinates, in pivot order, of the kernel vector whose others, from left to right, are
    /// `free`.
    fn complete_kernel(&self, k: &Extension, free: &NarrowVector) -> NarrowVector;

    fn rank(&self) -> usize {
        self.pivots()[0].len()
    }

    /// The pivot rows and the pivot columns, sorted.
    fn sorted(&self) -> [Sorted; 2] {
        [0, 1].map(|axis| Sorted::new(self.pivots()[axis], self.shape()[axis]))
    }
}

/// An elimination of either kind: a triangular block, which is empty in a dense one, and dense
/// factors for the core of its Schur complement.
#[derive(Clone)]
pub(crate) enum Factorisation {
    Dense(Factors),
    Sparse(Arc<SparseLu>),
}

impl Factorisation {
    pub fn new(a: &Matrix, sparse: bool, control: &Control) -> Result<Self, Cancelled> {
        Ok(match sparse {
            true => Self::Sparse(Arc::new(SparseLu::new(a, control)?)),
            false => Self::Dense(Factors::eliminate(a, control)?),
        })
    }

    pub fn rank(&self) -> usize {
        match self {
            Self::Dense(factors) => factors.rank(),
            Self::Sparse(lu) => lu.rank(),
        }
    }

    /// The numbers of rows and of columns.
    pub fn shape(&self) -> [usize; 2] {
        match self {
            Self::Dense(factors) => factors.shape(),
            Self::Sparse(lu) => [lu.matrix.rows(), lu.matrix.cols()],
        }
    }

    /// The determinant of a square matrix.
    pub fn determinant(&self) -> u64 {
        match self {
            Self::Dense(factors) => factors.determinant(),
            Self::Sparse(lu) => lu.determinant().unwrap_or(0),
        }
    }

    /// The elimination of another matrix, whose core has these pivots and the same unit triangles.
    pub fn with_core_pivots(self, pivots: &[u64]) -> Self {
        match self {
            Self::Dense(factors) => Self::Dense(factors.with_pivots(pivots)),
            Self::Sparse(mut lu) => {
                Arc::make_mut(&mut lu).core.pluq = Arc::new(lu.core.pluq.with_pivots(pivots));
                Self::Sparse(lu)
            }
        }
    }

    /// The rows and the columns of the block.
    pub fn block(&self) -> [&[usize]; 2] {
        match self {
            Self::Dense(_) => [&[], &[]],
            Self::Sparse(lu) => [&lu.block.rows, &lu.block.cols],
        }
    }

    /// A basis of the whole matrix.
    pub fn whole(&self) -> Box<dyn Basis> {
        match self {
            Self::Dense(factors) => Box::new(factors.clone()),
            Self::Sparse(lu) => Box::new(sparse::Whole::new(lu.clone())),
        }
    }

    /// A basis of the Schur complement.
    pub fn complement(&self) -> Box<dyn Basis> {
        match self {
            Self::Dense(factors) => Box::new(factors.clone()),
            Self::Sparse(lu) => Box::new(sparse::Complement::new(lu.clone())),
        }
    }

    /// What solves systems with many right-hand sides.
    pub fn solver(&self) -> Solver {
        match self {
            Self::Dense(factors) if factors.transposed => {
                Self::Dense(factors.clone().transpose()).solver().transpose()
            }
            Self::Dense(Factors { pluq, rows, cols, .. }) => {
                Solver::dense(pluq.clone(), rows.clone(), cols.clone())
            }
            Self::Sparse(lu) => Solver::sparse(lu.clone()),
        }
    }

    /// The factors of the core, in the pivot order of [`complement`](Self::complement).
    pub fn core(&self) -> Factors {
        match self {
            Self::Dense(factors) => factors.clone(),
            Self::Sparse(lu) => sparse::core(lu),
        }
    }
}

/// A set of distinct indices, sorted, with the place of each in that order.
pub(crate) struct Sorted {
    pub indices: Vec<usize>,
    /// `indices[places[k]]` is the `k`-th index given.
    pub places: Vec<usize>,
}

impl Sorted {
    /// For indices below `len`.
    pub fn new(given: &[usize], len: usize) -> Self {
        let (indices, mut place_of) = (sorted(given, len), vec![0u32; len]);
        indices.iter().zip(0..).for_each(|(&index, place)| place_of[index] = place);
        Self { places: given.iter().map(|&i| place_of[i] as usize).collect(), indices }
    }

    /// For each place, which of the indices given stands there.
    pub fn order(&self) -> Vec<usize> {
        inverse(&self.places)
    }

    /// A vector in the order given, put in sorted order.
    pub fn sort(&self, x: &NarrowVector) -> NarrowVector {
        x.scatter(&self.places, self.places.len())
    }
}
