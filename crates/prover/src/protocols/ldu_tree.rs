//! LDU-TREE.

use lincert_algebra::{Extension, Vector};
use lincert_verifier::Label;
use lincert_verifier::shared::{Node, levels};

use crate::channel::Channel;
use crate::cheat::gamble::TreeGambler;
use crate::error::Step;
use crate::factors::Factors;
use crate::sweep::Planes;

pub(super) async fn prove(ch: &mut Channel, k: &Extension, factors: &Factors) -> Step {
    let (n, levels) = (factors.rank(), levels(factors.rank()));
    let mut v = Vector::from_scalars(k.degree(), &vec![1; n]);
    // diag(d) om
    let mut weights = Vector::from_scalars(k.degree(), &factors.claimed);
    let mut gambler = TreeGambler::new(k, factors);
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
        let last = height + 1 == levels.len();
        gambler.bet(k, factors, &mut t[0]);
        if last {
            gambler.bet_at_root(k, factors, &v, width, &mut u);
        }
        ch.reply(k, Label::T, t.coords());
        ch.reply(k, Label::U, u.coords());
        if last {
            break;
        }
        let rho = ch.challenge(k, Label::Rho, 1).await?;
        gambler.settle(k, &rho[0]);
        let rho = k.multiplier(&rho[0]);
        for (at, Node { left, .. }) in (0..).step_by(width).zip(nodes.iter().cloned()) {
            rho.apply(&mut v[left.clone()]);
            k.add(&mut v[left.clone()], &t[at..at + width]);
            rho.apply(&mut weights[left]);
        }
    }
    Ok(())
}
