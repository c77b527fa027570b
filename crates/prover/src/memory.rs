//! The memory that a session is known in advance to need.

use lincert_algebra::Words;
use lincert_verifier::shared::{Plan, is_eliminated_sparsely};
use lincert_verifier::{Claim, Family, Security, Setup, Statement};

/// A generous estimate of the bytes that a session about `statement` needs beyond its matrices, at
/// any security level. The fill-in of a sparse elimination comes on top: a
/// [limit](crate::Control::with_limit) hears of it as it grows.
pub fn memory_needed(statement: &Statement<'_>, family: Family) -> u64 {
    let highest = Security::new(Security::MAX_BITS).unwrap_or(Security::STORED);
    memory_for(statement, Setup::new(statement.claim(), family, highest))
}

/// [`memory_needed`], at the security level of `setup`.
#[doc(hidden)]
pub fn memory_for(statement: &Statement<'_>, setup: Setup) -> u64 {
    let (matrices, claim) = (statement.matrices(), statement.claim());
    let wide = |(rows, cols): (usize, usize)| (rows as u128, cols as u128);
    let shape = |i: usize| wide(matrices.get(i).map_or((0, 0), |a| a.shape()));
    let occupied = |i: usize| wide(matrices.get(i).map_or((0, 0), |a| a.occupied_shape()));
    let ((m, n), t, (rows, cols)) = (shape(0), shape(1).1, occupied(0));
    let threads = std::thread::available_parallelism().map_or(1, usize::from) as u128;
    let (width, degree) = match matrices[0].as_modular().map(|a| a.field()) {
        Some(field) => {
            let degree = Plan::new(statement, setup).degree(field);
            (Words::zeros(field.modulus(), 0).width() as u128, degree as u128)
        }
        None => (8, u128::from(setup.security.bits() / 20 + 2)),
    };
    // Over the integers, each thread reduces and eliminates a copy of its own.
    let copies = if matrices[0].as_integer().is_some() { threads } else { 0 };

    let factors = setup.family == Family::Factors;
    let elimination = if is_eliminated_sparsely(statement, setup.family) {
        // Two copies of the matrix and of its transpose, queues, and a cache line of vectors.
        let entries = matrices[0].count_nonzero() as u128 * (4 * (4 + width) + 8);
        (entries + (m + n) * (64 + 32 * threads)) * (1 + copies)
    } else {
        let sent = if factors { 2 * rows.min(cols) * (m + n) } else { 0 };
        let bits = matrices[0].as_modular().and_then(|a| a.as_bits());
        let cells = match claim {
            // Twice the bits, with rows and columns filled up to whole cache lines.
            Claim::Rank | Claim::Det if bits.is_some() && rows.min(cols) >= 2048 => {
                (rows + 512) * (cols + 512) / 4 + sent
            }
            Claim::Product if matrices.len() == 3 => 0,
            Claim::Product => 2 * (rows * cols + occupied(1).0 * occupied(1).1) + 3 * m * t,
            Claim::Triangular(kind) => {
                let (rows, cols) = (m.min(rows + occupied(1).0), n.min(cols + occupied(1).1));
                let (side, whole) = if kind.left { (rows, m) } else { (cols, n) };
                6 * rows * cols
                    + 3 * side * side
                    + if factors { whole * whole } else { side * side }
            }
            Claim::Rank | Claim::Det | Claim::Signature => 2 * rows * cols + sent,
            // The answer is held twice: as it is found, and as it is sent.
            Claim::Inverse => 4 * rows * cols,
            Claim::Solve => 2 * rows * cols + 2 * rows.min(cols) * t + sent,
            Claim::Rref | Claim::Kernel { .. } => 4 * rows * cols + sent,
            _ => 3 * rows * cols + sent,
        };
        cells * (width + 4 * copies)
    };
    // A few vectors at a time, with their indices. Those of a rank are no wider than the prime.
    let narrow = claim == Claim::Rank || claim.is_substituted(statement.domain());
    let element = if narrow { 6 * width * degree } else { 32 * (degree + 1) };
    let vectors = (m + n + t) * (element + 32) + rows.min(cols).min(1 << 16) * 64 * (degree + 4);
    u64::try_from(elimination + vectors).unwrap_or(u64::MAX)
}
