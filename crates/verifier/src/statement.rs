//! A claim with the matrices that it is about.

use alloc::vec::Vec;

use lincert_algebra::bits::width;
use lincert_algebra::{AnyMatrix, Domain, IntMatrix};

use crate::{Claim, Operand};

/// The bits of the largest integer minor that the protocols take. It keeps the primes that divide
/// a minor a small share of those that the verifier draws from.
const MAX_MINOR_BITS: u64 = 1 << 31;

/// Why a claim cannot be asked about some matrices. Positions in the text start at 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum StatementError {
    /// There are too few or too many matrices.
    #[error("`{}` takes {expected}, but got {got}", claim.name())]
    Arity {
        /// The claim.
        claim: Claim,
        /// What it takes, in words.
        expected: &'static str,
        /// How many matrices were given.
        got: usize,
    },
    /// The matrices do not share a domain.
    #[error("the matrices must share one domain, but one is {0} and another is {1}")]
    MixedDomains(Domain, Domain),
    /// The claim cannot be asked in this domain.
    #[error("`{}` is not {}", .0.name(), match .1 {
        Domain::Integers => "supported over the integers or the rationals: it needs a prime modulus".into(),
        modular => alloc::format!("defined {modular}: it needs the integers or the rationals"),
    })]
    Domain(Claim, Domain),
    /// The claim needs a square matrix, and got these rows and columns.
    #[error("`{0}` needs a square matrix, but this one is {1} x {2}")]
    NotSquare(Claim, usize, usize),
    /// The second or third matrix does not fit those before it.
    #[error("the shapes do not fit: {name} is {} x {}, but must be {} x {}", got.0, got.1, expected.0, expected.1)]
    Shape {
        /// `B` or `C`.
        name: char,
        /// The rows and columns that would fit.
        expected: (usize, usize),
        /// Those that it has.
        got: (usize, usize),
    },
    /// The entry at this row and column differs from its mirror image.
    #[error("the matrix is not symmetric: entries ({i}, {j}) and ({j}, {i}) differ", i = .0 + 1, j = .1 + 1)]
    NotSymmetric(usize, usize),
    /// The integers are too long.
    #[error("the entries are too large: a minor could have more than 2^31 bits")]
    TooLarge,
    /// The security level is out of range.
    #[error("the security level must be from 1 to 256 bits, but got {0}")]
    Security(u32),
}

/// A claim about the verifier's own matrices, which are known to fit it.
#[derive(Clone, Debug)]
pub struct Statement<'a> {
    claim: Claim,
    operands: Vec<Operand<'a>>,
    /// The same, if all are in memory.
    matrices: Vec<&'a AnyMatrix>,
    /// Over the integers, every integer that an honest prover sends is below 2 to this power.
    pub(crate) integer_bits: u64,
}

impl<'a> Statement<'a> {
    /// The claim about A; about A and B for `triangular` and `solve`; about A, B and maybe C for `product`.
    ///
    /// # Errors
    /// If the number, the domain, the shapes or the symmetry of the matrices do not fit the claim.
    pub fn new(claim: Claim, matrices: &[&'a AnyMatrix]) -> Result<Self, StatementError> {
        Self::of(claim, &Vec::from_iter(matrices.iter().map(|&a| a.into())))
    }

    /// Like [`new`](Self::new), for matrices of which some may be [`Streamed`](crate::Streamed).
    ///
    /// # Errors
    /// As for [`new`](Self::new).
    pub fn of(claim: Claim, matrices: &[Operand<'a>]) -> Result<Self, StatementError> {
        let (arity, expected) = match claim {
            Claim::Triangular(_) | Claim::Solve => (2..=2, "two matrices, A and B"),
            Claim::Product => (2..=3, "the matrices A, B and C, or A and B to compute C"),
            _ => (1..=1, "one matrix"),
        };
        if !arity.contains(&matrices.len()) {
            return Err(StatementError::Arity { claim, expected, got: matrices.len() });
        }
        let (domain, (m, n)) = (matrices[0].domain(), matrices[0].shape());
        if let Some(other) = matrices.iter().find(|other| other.domain() != domain) {
            return Err(StatementError::MixedDomains(domain, other.domain()));
        }
        if !claim.exists_in(domain) {
            return Err(StatementError::Domain(claim, domain));
        }
        if matches!(claim, Claim::Det | Claim::Signature | Claim::Inverse) && m != n {
            return Err(StatementError::NotSquare(claim, m, n));
        }
        for (other, name) in matrices[1..].iter().zip(['B', 'C']) {
            let expected = match (claim, name) {
                (Claim::Product, 'B') => (n, other.shape().1),
                (Claim::Product, _) => (m, matrices[1].shape().1),
                (Claim::Solve, _) => (m, other.shape().1),
                _ => (m, n),
            };
            if other.shape() != expected {
                return Err(StatementError::Shape { name, expected, got: other.shape() });
            }
        }
        let held: Option<_> = matrices.iter().map(|a| a.held()).collect();
        let (operands, matrices) = (matrices.to_vec(), held.unwrap_or_default());
        let mut statement = Self { claim, operands, matrices, integer_bits: 0 };
        if claim == Claim::Signature
            && let Some((i, j)) = statement.integers().find_map(IntMatrix::first_asymmetry)
        {
            return Err(StatementError::NotSymmetric(i, j));
        }
        statement.integer_bits = statement.bound();
        if statement.integer_bits > MAX_MINOR_BITS {
            return Err(StatementError::TooLarge);
        }
        Ok(statement)
    }

    /// The bits of the integers that a prover may send. Certificates depend on exactly this.
    fn bound(&self) -> u64 {
        let Some(a) = self.integers().next() else { return 0 };
        let minors = || a.numerators().minor_bits();
        let denominators = self.integers().flat_map(IntMatrix::denominators);
        let scales: u64 = denominators.map(|row| row.1.bits()).sum();
        let entries = |skipped| -> u64 {
            self.integers().skip(skipped).map(|b| b.numerators().entry_bits()).sum()
        };
        let terms = u64::from(width(a.rows().max(a.cols()) as u64)) + 1;
        match self.claim {
            // A leading minor of the congruent matrix is a sum of at most four minors.
            Claim::Signature => minors() + scales + 2,
            Claim::Product => entries(0) + scales + terms,
            // By Cramer's rule, each is a sum of minors of A, times entries of B and denominators.
            claim if claim.is_substituted(Domain::Integers) => {
                minors() + entries(1) + scales + terms
            }
            _ => minors(),
        }
    }

    /// The claim.
    pub fn claim(&self) -> Claim {
        self.claim
    }

    /// The matrices, in memory or streamed: at least one.
    pub fn operands(&self) -> &[Operand<'a>] {
        &self.operands
    }

    /// The matrices, if all are in memory, as they are after [`new`](Self::new). Otherwise none.
    pub fn matrices(&self) -> &[&'a AnyMatrix] {
        &self.matrices
    }

    /// The matrices, if they are over the integers.
    pub(crate) fn integers(&self) -> impl Iterator<Item = &'a IntMatrix> + '_ {
        self.matrices.iter().filter_map(|a| a.as_integer())
    }

    /// The domain that they share.
    pub fn domain(&self) -> Domain {
        self.operands[0].domain()
    }
}
