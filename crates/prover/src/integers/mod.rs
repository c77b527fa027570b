//! The prover's side of the protocols for integer matrices.

mod det;
mod rank;
mod signature;

use lincert_algebra::{BigInt, Extension, Matrix, PrimeField, is_prime};
use lincert_verifier::{Claim, Label};
use num_traits::Signed;

use crate::channel::Channel;
use crate::error::Step;
use crate::factors::Factors;
use crate::{ProverError, Subject};

/// Proves a statement over the integers.
pub(crate) async fn prove(ch: &mut Channel, subject: &Subject) -> Step {
    match ch.plan.setup.claim {
        Claim::Det => det::prove(ch, subject).await,
        Claim::Signature => signature::prove(ch, subject).await,
        _ => rank::prove(ch, subject).await,
    }
}

/// Waits for the verifier's primes.
async fn primes(ch: &mut Channel) -> Step<Vec<PrimeField>> {
    let primes =
        ch.numbers(Label::Primes, ch.plan.primes.count as usize, 1 << ch.plan.primes.bits).await?;
    let bits = ch.plan.primes.bits;
    let field = |q: u64| {
        let field = PrimeField::new(q).ok().filter(|_| q >> (bits - 1) == 1);
        field.ok_or_else(|| ProverError::BadChallenge(format!("{q} is not a prime of {bits} bits")))
    };
    primes.into_iter().map(field).collect()
}

/// The challenge field above `field`, with the matrix that `reduce` gives and its factors.
fn eliminate(
    ch: &Channel,
    field: PrimeField,
    reduce: impl FnOnce() -> Matrix,
) -> Step<(Extension, Matrix, Factors)> {
    ch.eliminate(|control| {
        let a = reduce();
        Factors::eliminate(&a, control).map(|factors| (ch.plan.field(field), a, factors))
    })
}

/// The product of the smallest primes that the verifier can draw: as many as fit in `bits` bits.
fn smooth(ch: &Channel, bits: u64) -> BigInt {
    let (least, mut product) = (1u64 << (ch.plan.primes.bits - 1), BigInt::from(1));
    for q in (least..2 * least).filter(|&q| is_prime(q)) {
        if (&product * q).bits() > bits {
            break;
        }
        product *= q;
    }
    product
}

/// An integer of the other sign than `minor` and beyond the verifier's bound. It equals `minor`
/// modulo the first primes that can be drawn: as many as fit in a reply, so all of a small size.
fn oversized(ch: &Channel, minor: &BigInt) -> BigInt {
    let product = smooth(ch, (4 * ch.plan.reply_limit).min(1 << 14));
    let shift = (ch.plan.integer_bits + 2).saturating_sub(product.bits());
    if minor.is_negative() { minor + (product << shift) } else { minor - (product << shift) }
}
