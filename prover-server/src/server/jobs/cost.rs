//! What a claim will cost, estimated before any of it is spent.
//!
//! Work is counted in multiply-adds of the vector kernels modulo a small prime. Slower operations
//! count as several.

use lincert_algebra::{AnyMatrix, Domain};
use lincert_prover::{Subject, memory_needed};
use lincert_verifier::shared::Plan;
use lincert_verifier::{Claim, Statement};

use super::lanes::Lane;

/// A job up to this is small: an elimination at about n = 1500.
const SMALL_JOB: f64 = 2e9;

/// A round up to this takes less time than handing it to another thread.
const TINY_ROUND: f64 = 1e6;

/// The weight of an operation that is not vectorised.
const SCALAR: f64 = 32.0;

/// The bits of each prime in the lifting of an integer answer, at least.
const LIFTING_BITS: f64 = 20.0;

#[derive(Clone, Copy, Debug)]
pub struct Cost {
    /// The bytes of the matrices.
    pub matrices: u64,
    /// The bytes that the session needs beside them.
    pub memory: u64,
    /// The work of the whole session if nothing is cached.
    pub work: f64,
    /// The part of that which a cached factorisation saves.
    factorisation: f64,
    /// The work of the dearest reply, eliminations apart.
    round: f64,
    /// The work of the eliminations in the replies: none modulo a prime.
    reductions: f64,
    /// No turn of a verifier packs into more bytes.
    pub challenge_bytes: u64,
}

impl Cost {
    /// The cost of `plan`. Over the integers this visits every entry.
    pub fn new(statement: &Statement<'_>, plan: &Plan, cheats: bool) -> Self {
        let matrices = statement.matrices();
        let shape = |i: usize| matrices.get(i).map_or((0, 0), |a| a.shape());
        let (m, n, t) = (shape(0).0 as f64, shape(0).1 as f64, shape(1).1 as f64);
        let bytes: u64 = matrices.iter().map(|a| a.memory() as u64).sum();
        let r = m.min(n);
        let pluq = r * (m * n - (m + n) * r / 2.0 + r * r / 3.0) + SCALAR * m * n;
        let (cubic, cells) = match statement.claim() {
            Claim::Product if matrices.len() == 3 => (0.0, bytes as f64),
            Claim::Product => (m * n * t + SCALAR * m * t, m * n + n * t),
            Claim::Triangular(kind) => {
                let side = if kind.left { m } else { n };
                (3.0 * pluq + (m * n + SCALAR * side) * side, m * n + side * side)
            }
            _ => (pluq, m * n),
        };

        let (bits, degree) = match statement.domain() {
            Domain::Modular(field) => (field.modulus().ilog2() + 1, plan.degree(field) as u32),
            Domain::Integers => (plan.primes.bits, plan.setup.security.bits() / 60 + 2),
        };
        let (k, lines) = (f64::from(degree), m + n + t + 4.0);
        let weight = f64::from(bits.div_ceil(22).pow(2));
        let round = 8.0 * k * cells + SCALAR * k * k * lines * lines.log2();
        // The last term is the search for the polynomial of the challenge field.
        let modulo_one_prime = 8.0 * round + SCALAR * k.powi(3) * f64::from(bits) * 8.0;
        let elimination = cubic * weight;
        let decoys = if cheats { 2.0 * elimination } else { 0.0 };

        let mut memory = memory_needed(statement, plan.setup.family);
        let (factorisation, reductions, rest) = if statement.domain() == Domain::Integers {
            let lifted = if statement.claim() == Claim::Signature { n } else { 1.0 };
            let (size, reduce) = (plan.integer_bits as f64, SCALAR * bytes as f64 / 8.0);
            memory = memory.saturating_add((lifted * size) as u64);
            let remaindering = SCALAR * lifted * size / 64.0;
            let lifting = (size / LIFTING_BITS + 1.0) * (cubic + reduce + remaindering);
            let primes = f64::from(plan.primes.count + 1);
            (lifting, primes * (elimination + decoys + reduce + modulo_one_prime), 0.0)
        } else {
            (elimination, 0.0, decoys + modulo_one_prime)
        };
        let element = 2.0 * f64::from(plan.setup.security.bits()) + 320.0;
        Self {
            matrices: bytes,
            memory,
            work: factorisation + reductions + rest,
            factorisation,
            round,
            reductions,
            challenge_bytes: (4.0 * lines * element / 8.0) as u64,
        }
    }

    /// The lane of the commitment, or of a whole certificate.
    pub fn lane(&self, subjects: &[Subject]) -> Lane {
        let cached = matches!(subjects, [a] if a.is_eliminated());
        lane(self.work - if cached { self.factorisation } else { 0.0 })
    }

    /// The lane of a reply that eliminates.
    pub fn reply_lane(&self) -> Lane {
        lane(self.reductions)
    }

    /// Whether a reply that does not eliminate is too slow for an async thread.
    pub fn has_heavy_rounds(&self) -> bool {
        self.round > TINY_ROUND
    }
}

fn lane(work: f64) -> Lane {
    if work <= SMALL_JOB { Lane::Small } else { Lane::Large }
}

/// The bytes of one dense copy of a matrix.
pub fn dense_bytes(domain: Domain, rows: usize, cols: usize) -> u64 {
    let width = lincert_algebra::Words::zeros(domain.modulus().unwrap_or(u64::MAX), 0).width();
    (rows as u64).saturating_mul(cols as u64).saturating_mul(width as u64)
}

/// The matrices of `subjects`.
pub fn matrices(subjects: &[Subject]) -> Vec<&AnyMatrix> {
    subjects.iter().map(Subject::matrix).collect()
}
