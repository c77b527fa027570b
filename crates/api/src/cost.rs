//! What a claim will cost, estimated before any of it is spent. A server admits a job by it, and
//! a client knows from it how long to wait.
//!
//! Work is counted in multiply-adds of the vector kernels modulo a small prime. Slower operations
//! count as several.

use lincert_algebra::Domain;
use lincert_verifier::shared::{Plan, is_eliminated_sparsely};
use lincert_verifier::{Claim, Family, Operand, Statement};

/// The weight of an operation that is not vectorised.
const SCALAR: f64 = 32.0;

/// The bits of each prime in the lifting of an integer answer, at least.
const LIFTING_BITS: f64 = 20.0;

/// The primes after which a prover is sure enough of a rank or a profile over the integers.
const SEARCH_PRIMES: f64 = 6.0;

/// The work of a sparse elimination for each entry, row and column, if nothing fills in.
const SPARSE: f64 = 4000.0;

/// The estimate.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Cost {
    /// The bytes of the matrices.
    pub matrix_bytes: u64,
    /// The bytes that the integers of the answer take while they are lifted.
    pub answer_bytes: u64,
    /// The work that the whole session is known to take if nothing is cached. The fill-in of a
    /// sparse matrix, and the digits of a solution, come on top and are charged as they grow.
    pub work: f64,
    /// The part of that which a cached factorisation saves.
    pub factorisation: f64,
    /// The work of the session if a sparse matrix fills in completely, and a solution is as long
    /// as it can be.
    pub most_work: f64,
    /// The work of the dearest reply, eliminations apart.
    pub round: f64,
    /// The most work of the eliminations in the replies: none modulo a prime.
    pub reductions: f64,
    /// No turn of a verifier packs into more bytes.
    pub challenge_bytes: u64,
}

impl Cost {
    /// The cost of `plan`. This may visit every entry.
    pub fn new(statement: &Statement<'_>, plan: &Plan, cheats: bool) -> Self {
        let dense = Self::of(statement, plan, cheats, false);
        if !is_eliminated_sparsely(statement, plan.setup.family) {
            return dense;
        }
        Self {
            most_work: dense.most_work,
            reductions: dense.reductions,
            ..Self::of(statement, plan, cheats, true)
        }
    }

    fn of(statement: &Statement<'_>, plan: &Plan, cheats: bool, sparse: bool) -> Self {
        let (matrices, claim) = (statement.operands(), statement.claim());
        let real = |(rows, cols): (usize, usize)| (rows as f64, cols as f64);
        let shape = |i: usize| real(matrices.get(i).map_or((0, 0), |a| a.shape()));
        // Empty rows and columns take no part in an elimination.
        let filled = |a: &Operand<'_>| a.held().map_or(a.shape(), |a| a.occupied_shape());
        let occupied = |i: usize| real(matrices.get(i).map_or((0, 0), filled));
        let ((m, n), t, (rows, cols), other) = (shape(0), shape(1).1, occupied(0), occupied(1));
        let words = |a: &Operand<'_>| 8 * a.shape().0 as u64 * a.shape().1 as u64;
        let size = |a: &Operand<'_>| a.held().map_or(words(a), |a| a.memory() as u64);
        let bytes: u64 = matrices.iter().map(size).sum();
        // The rank and the columns of the largest system that an answer can come from.
        let (rank, sides) = match claim {
            _ if sparse => (0.0, 0.0),
            Claim::Rref | Claim::Kernel { .. } => {
                let (rows, cols) = if claim == (Claim::Kernel { left: true }) {
                    (cols, rows)
                } else {
                    (rows, cols)
                };
                let rank = rows.min(cols * 2.0 / 3.0);
                (rank, cols - rank)
            }
            Claim::Solve => (rows.min(cols), other.1),
            Claim::Inverse => (rows, cols),
            _ => (0.0, 0.0),
        };
        let (cubic, cells) = match claim {
            _ if sparse => {
                let entries = matrices[0].count_nonzero() as f64;
                (SPARSE * (entries + m + n), 4.0 * entries)
            }
            Claim::Product if matrices.len() == 3 => (0.0, bytes as f64),
            Claim::Product => {
                (rows * cols * other.1 + SCALAR * m * t, rows * cols + other.0 * other.1)
            }
            Claim::Triangular(kind) => {
                let (rows, cols) = (m.min(rows + other.0), n.min(cols + other.1));
                let side = if kind.left { rows } else { cols };
                (
                    3.0 * pluq(rows, cols) + (rows * cols + SCALAR * side) * side,
                    rows * cols + side * side,
                )
            }
            _ => (pluq(rows, cols) + rank * rank * sides, rows * cols),
        };

        let (bits, degree) = match statement.domain() {
            Domain::Modular(field) => (field.modulus().ilog2() + 1, plan.degree(field) as u32),
            Domain::Integers => (plan.primes.bits, plan.setup.security.bits() / 60 + 2),
        };
        let (k, lines) = (f64::from(degree), m + n + t + 4.0);
        let weight = if sparse { 1.0 } else { f64::from(bits.div_ceil(22).pow(2)) };
        // Only the trees and the paper's rounds multiply one challenge by another.
        let linear = matches!(claim, Claim::Rank | Claim::Product)
            || plan.answer_limit > 0
            || plan.setup.family == Family::Factors;
        let products = if linear { 0.0 } else { (rows + cols + other.1 + 4.0) * lines.log2() };
        let round = 8.0 * k * cells + SCALAR * k * (lines + k * products);
        // The last term is the search for the polynomial of the challenge field.
        let modulo_one_prime = 8.0 * round + SCALAR * k.powi(3) * f64::from(bits) * 8.0;
        let elimination = cubic * weight;
        let decoys = if cheats { 2.0 * elimination } else { 0.0 };

        let (mut answer_bytes, mut solving) = (0, 0.0);
        let (factorisation, reductions, rest) = if statement.domain() == Domain::Integers {
            let lifted = if claim == Claim::Signature { n } else { 1.0 };
            let (size, reduce) = (plan.integer_bits as f64, SCALAR * bytes as f64 / 8.0);
            answer_bytes = (lifted * size) as u64;
            let remaindering = SCALAR * lifted * size / 64.0;
            let lifting_primes = match claim {
                Claim::Det if sparse => size / 60.0 + 1.0,
                Claim::Det | Claim::Signature | Claim::Product => size / LIFTING_BITS + 1.0,
                _ if sparse => 3.0,
                _ => SEARCH_PRIMES,
            };
            // Each step of a solution multiplies by the matrix and by its inverse modulo a prime.
            let steps = 2.0 * size / LIFTING_BITS * rank * (2.0 * rank + SCALAR + size / 256.0);
            solving = steps * sides;
            let lifting = lifting_primes * (cubic + reduce + remaindering);
            let primes = f64::from(plan.primes.count + 1);
            (lifting, primes * (elimination + decoys + reduce + modulo_one_prime), 0.0)
        } else {
            (elimination, 0.0, decoys + modulo_one_prime)
        };
        let element = 2.0 * f64::from(plan.setup.security.bits()) + 320.0;
        Self {
            matrix_bytes: bytes,
            answer_bytes,
            most_work: factorisation + reductions + rest + solving,
            work: factorisation + reductions + rest,
            factorisation,
            round,
            reductions,
            challenge_bytes: (4.0 * lines * element / 8.0) as u64,
        }
    }
}

/// The work of a dense elimination.
fn pluq(m: f64, n: f64) -> f64 {
    let r = m.min(n);
    r * (m * n - (m + n) * r / 2.0 + r * r / 3.0) + SCALAR * m * n
}
