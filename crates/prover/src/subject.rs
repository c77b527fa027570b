//! A matrix with the work that has been done on it.

use std::sync::{Arc, Mutex, OnceLock, TryLockError};
use std::time::Duration;

use lincert_algebra::{AnyMatrix, BigInt, IntMatrix, Matrix, PrimeField};
use lincert_elimination::integer::{self, Congruence};
use lincert_elimination::sparse::{SparseEchelon, SparseLu};
use lincert_elimination::{Cancelled, Control};

use crate::basis::Factorisation;
use crate::factors::Factors;

/// A matrix that claims can be proved about. Clones share the matrix and its elimination.
#[derive(Clone, Debug)]
pub struct Subject(Arc<Shared>);

#[derive(Debug)]
struct Shared {
    matrix: AnyMatrix,
    dense: Cached<Factors>,
    sparse: Cached<Arc<SparseLu>>,
    /// Of the matrix, and of its transpose.
    echelons: [Cached<Arc<SparseEchelon>>; 2],
    rank: Cached<(usize, PrimeField)>,
    determinant: Cached<BigInt>,
    congruence: Cached<Congruence>,
}

impl Subject {
    /// Takes a matrix. It is eliminated when a session first needs that.
    pub fn new(matrix: AnyMatrix) -> Self {
        let (dense, sparse, echelons, rank, determinant, congruence) = Default::default();
        Self(Arc::new(Shared { matrix, dense, sparse, echelons, rank, determinant, congruence }))
    }

    /// The matrix.
    pub fn matrix(&self) -> &AnyMatrix {
        &self.0.matrix
    }

    /// Whether the matrix is modulo a prime and has been eliminated densely, which serves every claim.
    pub fn is_eliminated(&self) -> bool {
        self.0.dense.value.get().is_some()
    }

    /// The bytes of heap memory that the matrix and its cached results hold now.
    pub fn memory(&self) -> usize {
        let minors = self.0.congruence.value.get().map_or(&[][..], |congruence| &congruence.minors);
        let integers = minors.iter().chain(self.0.determinant.value.get());
        self.matrix().memory()
            + self.0.dense.value.get().map_or(0, Factors::memory)
            + self.0.sparse.value.get().map_or(0, |lu| lu.memory())
            + self
                .0
                .echelons
                .iter()
                .filter_map(|form| form.value.get())
                .map(|form| form.memory())
                .sum::<usize>()
            + integers.map(|x| x.bits() as usize / 8 + 64).sum::<usize>()
    }

    pub(crate) fn modular(&self) -> &Matrix {
        self.matrix().as_modular().expect("the statement is modulo a prime")
    }

    pub(crate) fn rational(&self) -> &IntMatrix {
        self.matrix().as_integer().expect("the statement is over the rationals")
    }

    /// The matrix with each row scaled to integers.
    pub(crate) fn integer(&self) -> &IntMatrix {
        self.rational().numerators()
    }

    /// The rational matrix modulo a prime that divides no denominator.
    pub(crate) fn residues(&self, field: PrimeField) -> Matrix {
        self.rational().try_reduce(field).expect("the prime divides no denominator")
    }

    pub(crate) fn factors(&self, control: &Control) -> Result<Factors, Cancelled> {
        self.0.dense.get(control, || Factors::eliminate(self.modular(), control)).cloned()
    }

    pub(crate) fn factorisation(
        &self,
        sparse: bool,
        control: &Control,
    ) -> Result<Factorisation, Cancelled> {
        if !sparse {
            return self.factors(control).map(Factorisation::Dense);
        }
        let lu =
            self.0.sparse.get(control, || SparseLu::new(self.modular(), control).map(Arc::new));
        lu.cloned().map(Factorisation::Sparse)
    }

    /// The echelon form that goes with `lu`, which is of the matrix or of its transpose.
    pub(crate) fn echelon(
        &self,
        lu: &SparseLu,
        transposed: bool,
        control: &Control,
    ) -> Result<Arc<SparseEchelon>, Cancelled> {
        let compute = || SparseEchelon::new(lu, control).map(Arc::new);
        self.0.echelons[usize::from(transposed)].get(control, compute).cloned()
    }

    pub(crate) fn integer_rank(&self, control: &Control) -> Result<(usize, PrimeField), Cancelled> {
        self.0.rank.get(control, || integer::rank(self.integer(), control)).copied()
    }

    pub(crate) fn determinant(&self, control: &Control) -> Result<BigInt, Cancelled> {
        self.0.determinant.get(control, || integer::determinant(self.integer(), control)).cloned()
    }

    pub(crate) fn congruence(&self, control: &Control) -> Result<Congruence, Cancelled> {
        self.0.congruence.get(control, || integer::congruence(self.integer(), control)).cloned()
    }
}

/// A value that one session computes while the others wait. If it is cancelled, the next one tries.
#[derive(Debug)]
struct Cached<T> {
    value: OnceLock<T>,
    computing: Mutex<()>,
}

impl<T> Default for Cached<T> {
    fn default() -> Self {
        Self { value: OnceLock::new(), computing: Mutex::new(()) }
    }
}

impl<T> Cached<T> {
    fn get(
        &self,
        control: &Control,
        compute: impl FnOnce() -> Result<T, Cancelled>,
    ) -> Result<&T, Cancelled> {
        let _turn = loop {
            match self.computing.try_lock() {
                Ok(turn) => break turn,
                Err(TryLockError::Poisoned(turn)) => break turn.into_inner(),
                Err(TryLockError::WouldBlock) if control.is_cancelled() => return Err(Cancelled),
                Err(TryLockError::WouldBlock) => std::thread::sleep(Duration::from_millis(2)),
            }
        };
        match self.value.get() {
            Some(value) => Ok(value),
            None => compute().map(|value| self.value.get_or_init(|| value)),
        }
    }
}
