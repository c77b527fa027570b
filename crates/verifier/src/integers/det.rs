//! The determinant of an integer matrix.
//!
//! Flow: the prover sends `delta`, within Hadamard's bound. The verifier draws primes, and the
//! determinant that is certified modulo each must equal `delta` there.
//!
//! Error: that of the primes, plus that of the field protocol.

use lincert_algebra::{BigInt, IntMatrix};

use super::draw_primes;
use crate::channel::{Channel, Step};
use crate::protocols::det;
use crate::view::View;
use crate::{Check, Label, Part};

pub(super) async fn certify(ch: &mut Channel<'_>, a: &IntMatrix) -> Step<BigInt> {
    ch.enter_integers(Part::IntegerDet);
    let delta = ch.integers(Label::Determinant, 1).await?.remove(0);
    for field in draw_primes(ch, &[]).await? {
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
