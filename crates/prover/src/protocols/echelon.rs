//! P9.

use lincert_algebra::Extension;
use lincert_verifier::Label;

use super::profile::EchelonForm;
use crate::channel::Channel;
use crate::error::Step;
use crate::sweep::{Planes, Row};

pub(super) async fn prove(ch: &mut Channel, k: &Extension, form: &EchelonForm) -> Step {
    let r = form.cols.len();
    let v = ch.challenge(k, Label::V, r + form.free.len()).await?;
    let (mut y, mut sum) = (Planes::zeros(k, r), k.element(0));
    let mut free = (0..form.free.len()).rev().peekable();
    for j in (0..r).rev() {
        k.add(&mut sum, ch.challenge(k, Label::X, 1).await?.coords());
        while let Some(f) = free.next_if(|&f| form.before(f) > j) {
            y.add_row(Row::of(&form.x, f, 0..j + 1), 0, &k.mul(&v[form.free[f]], &sum));
        }
        let mut reply = k.mul(&v[form.cols[j]], &sum);
        k.add(&mut reply, &y.get(j));
        ch.reply(k, Label::Y, &reply);
    }
    Ok(())
}
