//! P14.

use lincert_algebra::Extension;
use lincert_verifier::Label;

use super::profile::EchelonForm;
use crate::channel::Channel;
use crate::error::Step;
use crate::sweep::{Planes, Row};

pub(super) async fn prove(ch: &mut Channel, k: &Extension, form: &EchelonForm) -> Step {
    let (r, free) = (form.cols.len(), form.free.len());
    if free == 0 {
        return Ok(());
    }
    let v = ch.challenge(k, Label::V, free).await?;
    // The coefficients of h, from the highest down.
    let mut h = Planes::zeros(k, r);
    (0..free)
        .for_each(|f| h.add_row(Row::of(&form.x, f, 0..form.before(f)), r - form.before(f), &v[f]));
    ch.reply(k, Label::H, h.to_vector().reversed().coords());

    let powers = k.powers(ch.challenge(k, Label::Mu, 1).await?.coords(), r + 1);
    let mut y = Planes::zeros(k, r);
    for f in 0..free {
        y.add_row(
            Row::of(&form.x, f, 0..form.before(f)),
            0,
            &k.mul(&v[f], &powers[form.before(f)]),
        );
    }
    ch.reply(k, Label::Y, y.to_vector().coords());
    Ok(())
}
