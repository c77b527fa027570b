//! A matrix with the work that has been done on it.

use std::sync::{Arc, Mutex, OnceLock, TryLockError};
use std::time::Duration;

use lincert_algebra::{AnyMatrix, BigInt, Matrix, PrimeField, Words};
use lincert_elimination::integer::{self, Congruence};
use lincert_elimination::{Cancelled, Control, Pluq};
use lincert_verifier::{Claim, Family, Statement};

use crate::factors::Factors;

/// A matrix that claims can be proved about. Clones share the matrix and its elimination.
#[derive(Clone, Debug)]
pub struct Subject(Arc<Shared>);

#[derive(Debug)]
struct Shared {
    matrix: AnyMatrix,
    pluq: Cached<Arc<Pluq>>,
    rank: Cached<(usize, PrimeField)>,
    determinant: Cached<BigInt>,
    congruence: Cached<Congruence>,
}

impl Subject {
    /// Takes a matrix. It is eliminated when a session first needs that.
    pub fn new(matrix: AnyMatrix) -> Self {
        let (pluq, rank, determinant, congruence) = Default::default();
        Self(Arc::new(Shared { matrix, pluq, rank, determinant, congruence }))
    }

    /// The matrix.
    pub fn matrix(&self) -> &AnyMatrix {
        &self.0.matrix
    }

    /// Whether the matrix is modulo a prime and has been eliminated.
    pub fn is_eliminated(&self) -> bool {
        self.0.pluq.value.get().is_some()
    }

    /// The bytes of heap memory that the matrix and its cached results hold now.
    pub fn memory(&self) -> usize {
        let minors = self.0.congruence.value.get().map_or(&[][..], |congruence| &congruence.minors);
        let integers = minors.iter().chain(self.0.determinant.value.get());
        self.matrix().memory()
            + self.0.pluq.value.get().map_or(0, |pluq| pluq.memory())
            + integers.map(|x| x.bits() as usize / 8 + 64).sum::<usize>()
    }

    pub(crate) fn modular(&self) -> &Matrix {
        self.matrix().as_modular().expect("the statement is modulo a prime")
    }

    pub(crate) fn integer(&self) -> &lincert_algebra::IntMatrix {
        self.matrix().as_integer().expect("the statement is over the integers")
    }

    pub(crate) fn factors(&self, control: &Control) -> Result<Factors, Cancelled> {
        let pluq = self.0.pluq.get(control, || Pluq::new(self.modular(), control).map(Arc::new))?;
        Ok(Factors::new(pluq.clone()))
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

/// A generous estimate of the bytes that a session about `statement` needs beyond its matrices.
/// The prover's arrays are dense even when the matrices are sparse.
pub fn memory_needed(statement: &Statement<'_>, family: Family) -> u64 {
    let shape = |i: usize| statement.matrices().get(i).map_or((0, 0), |a| a.shape());
    let (m, n, t) = (shape(0).0 as u128, shape(0).1 as u128, shape(1).1 as u128);
    let sent = if family == Family::Factors { 4 * m * n } else { 0 };
    let cells = match statement.claim() {
        Claim::Product if statement.matrices().len() == 3 => 0,
        Claim::Product => 2 * (m * n + n * t) + 3 * m * t,
        Claim::Triangular(kind) => 6 * m * n + 4 * if kind.left { m * m } else { n * n },
        Claim::Rank | Claim::Det | Claim::Signature => 2 * m * n + sent,
        _ => 3 * m * n + sent,
    };
    // Over the integers, each thread reduces and eliminates a copy of its own.
    let copies = std::thread::available_parallelism().map_or(1, usize::from);
    let width = statement.domain().modulus().map_or(8 + 4 * copies, |p| Words::zeros(p, 0).width());
    // Vectors of challenges: up to 300 coordinates of 8 bytes modulo 2, a few at a time.
    let element = 16 * 8 * (300 / statement.domain().modulus().map_or(32, u64::ilog2) + 1);
    u64::try_from(cells * width as u128 + (m + n + t) * u128::from(element)).unwrap_or(u64::MAX)
}
