//! The determinant of an integer matrix.

use lincert_algebra::BigInt;
use lincert_verifier::Label;
use num_traits::{Signed, Zero};

use super::{eliminate, oversized, primes, smooth};
use crate::channel::Channel;
use crate::error::Step;
use crate::protocols::det;
use crate::{Cheat, Subject};

pub(super) async fn prove(ch: &mut Channel, subject: &Subject) -> Step {
    let truth = ch.eliminate(|control| subject.determinant(control))?;
    let delta = match ch.cheat {
        None => truth,
        Some(cheat @ (Cheat::FalseZero | Cheat::FlippedSign)) if truth.is_zero() => {
            return Err(cheat.stuck("the determinant is zero"));
        }
        Some(Cheat::FalseZero) => BigInt::ZERO,
        Some(Cheat::FlippedSign) => -truth,
        Some(Cheat::OversizedMinor) => oversized(ch, &truth),
        Some(_) if truth.is_positive() => truth - smooth(ch, ch.plan.integer_bits),
        Some(_) => truth + smooth(ch, ch.plan.integer_bits),
    };
    ch.send_integers(Label::Determinant, vec![delta.clone()]);
    for field in primes(ch).await? {
        let (k, a, factors) = eliminate(ch, field, || subject.integer().reduce(field))?;
        det::prove_value(ch, &k, &a, factors, field.reduce_big(&delta)).await?;
    }
    Ok(())
}
