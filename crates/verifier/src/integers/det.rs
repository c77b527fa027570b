//! The determinant of an integer matrix.
//!
//! Flow: the prover sends `delta`, within Hadamard's bound. The verifier draws primes, and the
//! determinant that is certified modulo each must equal `delta` there.
//!
//! Error: that of the primes, plus that of the field protocol.

use lincert_algebra::{BigInt, Fraction, IntMatrix};

use super::draw_primes;
use crate::channel::{Channel, Step};
use crate::protocols::det;
use crate::view::View;
use crate::{Check, Label, Part, Speaker, Value};

pub(super) async fn certify(ch: &mut Channel<'_>, a: &IntMatrix) -> Step<BigInt> {
    ch.enter_whole(Part::IntegerDet, false);
    let delta = ch.integers(Label::Determinant, 1).await?.remove(0);
    for field in draw_primes(ch, Speaker::Verifier, &[]).await? {
        let (k, reduced) = (ch.field(field), a.reduce(field));
        let residue = det::certify(ch, &View::new(&reduced, &k)).await?;
        ch.require_equal(
            Check::ResidueMatches,
            &k,
            &k.element(residue),
            &k.element(field.reduce_big(&delta)),
        )?;
    }
    ch.leave();
    Ok(delta)
}

/// The determinant of `a`, given that of its numerators.
pub(super) fn unscale(delta: BigInt, a: &IntMatrix) -> Value {
    match Fraction::new(delta, a.denominator_product()).expect("denominators are positive") {
        det if det.is_integer() => Value::Det(det.into_parts().0),
        det => Value::RationalDet(det),
    }
}
