//! LDU-TREE.

use lincert_algebra::{Extension, Vector};
use lincert_verifier::Label;
use lincert_verifier::shared::{Node, levels};

use crate::basis::Basis;
use crate::channel::Channel;
use crate::error::Step;
use crate::factors::Factors;
use crate::sweep::Planes;

pub(super) async fn prove(ch: &mut Channel, k: &Extension, factors: &Factors) -> Step {
    let (n, levels) = (factors.rank(), levels(factors.rank()));
    let mut v = Vector::from_scalars(k.degree(), &vec![1; n]);
    // diag(d) om
    let mut weights = Vector::from_scalars(k.degree(), &factors.diagonal());
    for (height, nodes) in levels.iter().enumerate() {
        let width = 1 << height;
        let (mut t, mut u) = (k.zeros(nodes.len() * width), k.zeros(0));
        let (mut solution, scaled, mut sum) =
            (Planes::new(k, &v), Planes::new(k, &weights), k.element(0));
        for (at, Node { left, right }) in (0..).step_by(width).zip(nodes.iter().cloned()) {
            factors.back_substitute(
                k,
                &mut solution,
                left.clone(),
                right.end,
                &mut t[at..at + width],
            );
            for i in right {
                scaled.dot(factors.row(i, left.clone()), left.start, &mut sum);
                u.extend(&sum);
            }
        }
        ch.reply(k, Label::T, t.coords());
        ch.reply(k, Label::U, u.coords());
        if height + 1 == levels.len() {
            break;
        }
        let rho = k.multiplier(ch.challenge(k, Label::Rho, 1).await?.coords());
        for (at, Node { left, .. }) in (0..).step_by(width).zip(nodes.iter().cloned()) {
            rho.apply(&mut v[left.clone()]);
            k.add(&mut v[left.clone()], &t[at..at + width]);
            rho.apply(&mut weights[left]);
        }
    }
    Ok(())
}
