//! The protocols for integer matrices.
//!
//! The prover commits to integers, each bounded before it is read. The verifier then draws primes,
//! and a field protocol runs modulo each. A false claim survives only if every prime divides one
//! fixed non-zero integer of bounded size, or a field protocol errs. A true claim holds modulo any
//! prime that can be drawn.

mod det;
mod rank;
mod signature;

use alloc::vec::Vec;

use lincert_algebra::{BigInt, IntMatrix, PrimeField};

use crate::channel::{Channel, Step};
use crate::{Claim, Label, Value};

/// Certifies a statement over the integers.
pub(crate) async fn certify(ch: &mut Channel<'_>, a: &IntMatrix) -> Step<Value> {
    Ok(match ch.plan.setup.claim {
        Claim::Det => Value::Det(det::certify(ch, a).await?),
        Claim::Signature => Value::Signature(signature::certify(ch, a).await?),
        _ => Value::Rank(rank::certify(ch, a).await?),
    })
}

/// Draws and sends all the primes of a run in one step, so that a forger cannot grind them one by
/// one. Each is uniform among the primes of its size that divide none of the non-zero `units`.
async fn draw_primes(ch: &mut Channel<'_>, units: &[BigInt]) -> Step<Vec<PrimeField>> {
    let (least, mut fields) = (1 << (ch.plan.primes.bits - 1), Vec::new());
    ch.show().await?;
    while fields.len() < ch.plan.primes.count as usize {
        let q = least + ch.coins.sample(Label::Primes, 1, least).await?.get(0);
        // For a composite, `PrimeField::new` would search for a factor to report.
        if lincert_algebra::is_prime(q) {
            let field = PrimeField::new(q).ok();
            fields
                .extend(field.filter(|field| units.iter().all(|unit| field.reduce_big(unit) != 0)));
        }
    }
    ch.send(
        Label::Primes,
        2 * least,
        &fields.iter().map(|field| field.modulus()).collect::<Vec<_>>(),
    );
    Ok(fields)
}
