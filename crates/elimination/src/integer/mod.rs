//! Exact answers about integer matrices, from eliminations modulo many primes.
//!
//! Nothing is eliminated over big integers or fractions. A determinant or a minor is lifted until
//! the product of the primes passes Hadamard's bound, so an unlucky prime only costs time. A large
//! sparse matrix stays sparse modulo each prime, except in [`congruence`].

mod congruence;
mod dixon;
mod residues;

use lincert_algebra::{BigInt, IntMatrix, PrimeField};

pub use congruence::{Congruence, congruence};
use residues::{Lift, Primes};

use crate::sparse::SparseLu;
use crate::{Cancelled, Control, Pluq};

/// A rank is too low with probability at most 2 to minus this.
const CERTAINTY_BITS: f64 = 64.0;

/// The rank of `a`, and a prime modulo which it has that rank.
///
/// No prime can raise the rank, and few can lower it. The search ends once the primes pass
/// Hadamard's bound, or the chance that all of them lowered it is below 2^-64. They are drawn from a
/// hash of `a`, so no matrix can be built against them.
///
/// # Errors
/// If `control` is cancelled, or its limit is reached.
pub fn rank(a: &IntMatrix, control: &Control) -> Result<(usize, PrimeField), Cancelled> {
    let sparse = a.is_large_and_sparse();
    let rank_modulo = |field, control: &Control| match sparse {
        true => Ok(SparseLu::new(&a.reduce(field), control)?.rank()),
        false => Ok(Pluq::new(&a.reduce(field), control)?.rank()),
    };
    let (mut primes, full) = (Primes::for_matrix(a), a.rows().min(a.cols()));
    let first = primes.next_prime();
    let mut best = (rank_modulo(first, control)?, first);
    if best.0 == full {
        return Ok(best);
    }
    // A non-zero minor is not divisible by primes whose product is larger than it is.
    let bound = |rank: usize| a.minor_bits_up_to(rank + 1) as f64;
    let (mut needed, mut covered, mut certainty) = (bound(best.0), residues::log2(first), 0.0);
    let odds = primes.draw_from_now_on(a, sparse);
    while best.0 < full && covered < needed && certainty < CERTAINTY_BITS {
        let progress = f64::max(covered / needed, certainty / CERTAINTY_BITS);
        for (field, rank) in primes.batch(control, progress, rank_modulo)? {
            (covered, certainty) = (covered + residues::log2(field), certainty + odds);
            if rank > best.0 {
                (best, needed) = ((rank, field), bound(rank));
            }
        }
    }
    Ok(best)
}

/// The determinant of `a`.
///
/// The denominator of one random system's solution divides the determinant, and is usually almost
/// all of it. Only the cofactor is then lifted from its residues.
///
/// # Errors
/// If `control` is cancelled, or its limit is reached.
///
/// # Panics
/// If `a` is not square.
pub fn determinant(a: &IntMatrix, control: &Control) -> Result<BigInt, Cancelled> {
    assert!(a.rows() == a.cols(), "the matrix is not square");
    if a.occupied().iter().any(|lines| lines.len() < a.rows()) {
        return Ok(BigInt::ZERO);
    }
    let (bits, sparse, mut primes) =
        (a.minor_bits(), a.is_large_and_sparse(), Primes::for_matrix(a));
    control.set_progress(0.0);
    let divisor = match !sparse || dixon::pays(a, primes.next_prime(), control)? {
        true => dixon::divisor_of_determinant(a, bits, control)?,
        false => 1.into(),
    };
    let cofactor_modulo = |field: PrimeField, control: &Control| {
        let Some(inverse) = field.inv(field.reduce_big(&divisor)) else { return Ok(None) };
        let det = match sparse {
            true => SparseLu::new(&a.reduce(field), control)?.determinant(),
            false => Pluq::new(&a.reduce(field), control)?.determinant(),
        };
        Ok(det.map(|det| field.mul(det, inverse)))
    };
    let (mut lift, start) = (Lift::new(1, bits + 1 - divisor.bits()), control.progress());
    while !lift.is_done() {
        let progress = start + (1.0 - start) * lift.progress();
        for (field, residue) in primes.batch(control, progress, cofactor_modulo)? {
            residue.into_iter().for_each(|residue| lift.add(field, &[residue]));
        }
    }
    Ok(lift.finish().remove(0) * divisor)
}
