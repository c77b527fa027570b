//! What a claim will cost, estimated before any of it is spent. A server admits a job by it, and
//! a client knows from it how long to wait.
//!
//! Work is counted in multiply-adds of the vector kernels modulo a small prime. Slower operations
//! count as several.

use lincert_algebra::Domain;
use lincert_verifier::shared::Plan;
use lincert_verifier::{Claim, Statement};

/// The weight of an operation that is not vectorised.
const SCALAR: f64 = 32.0;

/// The bits of each prime in the lifting of an integer answer, at least.
const LIFTING_BITS: f64 = 20.0;

/// The estimate.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Cost {
    /// The bytes of the matrices.
    pub matrix_bytes: u64,
    /// The bytes that the integers of the answer take while they are lifted.
    pub answer_bytes: u64,
    /// The work that the whole session is known to take if nothing is cached.
    pub work: f64,
    /// The part of that which a cached factorisation saves.
    pub factorisation: f64,
    /// The work if a sparse matrix fills in completely.
    pub most_work: f64,
    /// The most work of a reply, eliminations apart.
    pub round: f64,
    /// The most work of the eliminations in the replies: none modulo a prime.
    pub reductions: f64,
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

        let mut answer_bytes = 0;
        let (factorisation, reductions, rest) = if statement.domain() == Domain::Integers {
            let lifted = if statement.claim() == Claim::Signature { n } else { 1.0 };
            let (size, reduce) = (plan.integer_bits as f64, SCALAR * bytes as f64 / 8.0);
            answer_bytes = (lifted * size) as u64;
            let remaindering = SCALAR * lifted * size / 64.0;
            let lifting = (size / LIFTING_BITS + 1.0) * (cubic + reduce + remaindering);
            let primes = f64::from(plan.primes.count + 1);
            (lifting, primes * (elimination + decoys + reduce + modulo_one_prime), 0.0)
        } else {
            (elimination, 0.0, decoys + modulo_one_prime)
        };
        let element = 2.0 * f64::from(plan.setup.security.bits()) + 320.0;
        Self {
            matrix_bytes: bytes,
            answer_bytes,
            most_work: factorisation + reductions + rest,
            work: factorisation + reductions + rest,
            factorisation,
            round,
            reductions,
            challenge_bytes: (4.0 * lines * element / 8.0) as u64,
        }
    }
}
