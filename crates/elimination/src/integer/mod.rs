//! Exact answers about integer matrices, from eliminations modulo many primes.
//!
//! Nothing is eliminated over big integers or fractions, and nothing stops early on a guess: the
//! product of the primes always passes Hadamard's bound. An unlucky prime only costs time.

mod congruence;
mod dixon;
mod residues;

use lincert_algebra::{BigInt, IntMatrix, PrimeField};

pub use congruence::{Congruence, congruence};
use residues::{Lift, Primes};

use crate::{Cancelled, Control, Pluq};

/// The rank of `a`, and a prime modulo which it has that rank.
///
/// # Errors
/// If `control` is cancelled.
pub fn rank(a: &IntMatrix, control: &Control) -> Result<(usize, PrimeField), Cancelled> {
    let rank_modulo = |field, control: &Control| Ok(Pluq::new(&a.reduce(field), control)?.rank());
    let mut primes = Primes::for_matrix(a);
    let first = primes.next_prime();
    let mut best = (rank_modulo(first, control)?, first);
    // A non-zero minor is not divisible by primes whose product is larger than it is.
    let bound = |rank: usize| a.minor_bits_up_to(rank + 1) as f64;
    let (mut needed, mut covered) = (bound(best.0), residues::log2(first));
    while best.0 < a.rows().min(a.cols()) && covered < needed {
        for (field, rank) in primes.batch(control, covered / needed, rank_modulo)? {
            covered += residues::log2(field);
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
/// If `control` is cancelled.
///
/// # Panics
/// If `a` is not square.
pub fn determinant(a: &IntMatrix, control: &Control) -> Result<BigInt, Cancelled> {
    assert!(a.rows() == a.cols(), "the matrix is not square");
    let bits = a.minor_bits();
    let divisor = dixon::divisor_of_determinant(a, bits, control)?;
    let cofactor_modulo = |field: PrimeField, control: &Control| {
        let Some(inverse) = field.inv(field.reduce_big(&divisor)) else { return Ok(None) };
        Ok(Pluq::new(&a.reduce(field), control)?.determinant().map(|det| field.mul(det, inverse)))
    };
    let (mut primes, mut lift) = (Primes::for_matrix(a), Lift::new(1, bits + 1 - divisor.bits()));
    while !lift.is_done() {
        for (field, residue) in primes.batch(control, lift.progress(), cofactor_modulo)? {
            residue.into_iter().for_each(|residue| lift.add(field, &[residue]));
        }
    }
    Ok(lift.finish().remove(0) * divisor)
}
