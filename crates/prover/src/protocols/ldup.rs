//! P6.

use lincert_algebra::Extension;
use lincert_verifier::Label;

use crate::channel::Channel;
use crate::cheat::gamble::RoundGambler;
use crate::error::Step;
use crate::factors::Factors;
use crate::sweep::Planes;

pub(super) async fn prove(ch: &mut Channel, k: &Extension, factors: &Factors) -> Step {
    let n = factors.rank();
    let [mut phi, mut psi, mut zb] = [(); 3].map(|()| Planes::zeros(k, n));
    let mut gambler = RoundGambler::new(k, factors);
    for i in (1..n).rev() {
        let (phi_i, psi_i) =
            (ch.challenge(k, Label::Phi, 1).await?, ch.challenge(k, Label::Psi, 1).await?);
        phi.set(i, &phi_i[0]);
        psi.set(i, &psi_i[0]);
        let mut replies = [&phi, &psi].map(|challenges| {
            let mut reply = k.element(0);
            challenges.dot(factors.row(i - 1, i..n), i, &mut reply);
            k.scale(&mut reply, factors.inverse(i - 1));
            reply
        });
        if let Some(gambler) = &mut gambler {
            let forecast = [(i, 0), (i - 1, factors.left(i, i - 1))].map(|(j, below)| {
                let mut z = psi_i[0].to_vec();
                k.scale(&mut z, k.base().add(1, below));
                k.add(&mut z, &zb.get(j));
                z
            });
            gambler.bet(k, [&phi_i[0], &psi_i[0]], forecast, factors.inverse(i - 1), &mut replies);
        }
        ch.reply(k, Label::XBar, &replies[0]);
        ch.reply(k, Label::YBar, &replies[1]);

        let lambda = ch.challenge(k, Label::Lambda, 1).await?;
        zb.add_row(factors.row(i, 0..i), 0, &lambda[0]);
        ch.reply(k, Label::ZBar, &zb.get(i - 1));
        if let Some(gambler) = &mut gambler {
            let mut z = zb.get(i);
            k.add(&mut z, &lambda[0]);
            gambler.settle(k, &z);
        }
    }
    Ok(())
}
