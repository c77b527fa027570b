//! P12.

use lincert_elimination::integer::Congruence;
use lincert_verifier::{Family, Label};

use super::{eliminate, oversized, primes};
use crate::channel::Channel;
use crate::cheat::decoy;
use crate::error::Step;
use crate::protocols::{det, factors, rank};
use crate::{Cheat, ProverError, Subject};

pub(super) async fn prove(ch: &mut Channel, subject: &Subject) -> Step {
    let mut congruence = ch.eliminate(|control| subject.congruence(control))?;
    if let Some(cheat) = ch.cheat {
        falsify(ch, cheat, &mut congruence)?;
    }
    let (n, r) = (congruence.order.len(), congruence.minors.len());
    ch.send_count(Label::Rank, r);
    if r > n {
        return Ok(());
    }
    ch.send_indices(Label::Permutation, &congruence.order, n);
    ch.send_count(Label::PairCount, congruence.pairs.len());
    ch.send_indices(Label::Pairs, &congruence.pairs, r.saturating_sub(1));
    ch.send_integers(Label::Minors, congruence.minors.clone());

    for field in primes(ch).await? {
        let residues: Vec<u64> =
            congruence.minors.iter().map(|minor| field.reduce_big(minor)).collect();
        let inverses: Option<Vec<u64>> = residues.iter().map(|&minor| field.inv(minor)).collect();
        let inverses =
            inverses.ok_or_else(|| ProverError::BadChallenge("a prime divides a minor".into()))?;
        let (k, b, truth) =
            eliminate(ch, field, || congruence.apply(subject.integer().reduce(field)))?;
        let mut factors = ch.eliminate(|control| decoy::with_rank(&b, truth, r, control))?;
        let previous = [1].into_iter().chain(inverses);
        factors.claimed = residues
            .iter()
            .zip(previous)
            .map(|(&minor, inverse)| field.mul(minor, inverse))
            .collect();
        if ch.family() == Family::Factors {
            factors::send(ch, &factors);
        } else {
            det::ldu(ch, &k, &factors).await?;
            rank::spanning(ch, &k, &factors).await?;
        }
    }
    Ok(())
}

fn falsify(ch: &Channel, cheat: Cheat, congruence: &mut Congruence) -> Step {
    let r = congruence.minors.len();
    match cheat {
        Cheat::WrongAnswer if r == 0 => congruence.minors.push(1.into()),
        _ if r == 0 => return Err(cheat.stuck("the matrix is zero")),
        Cheat::HiddenRank => {
            let paired = congruence.pairs.pop_if(|&mut k| k + 2 == r).is_some();
            congruence.minors.truncate(r - 1 - usize::from(paired));
        }
        Cheat::OversizedMinor => {
            congruence.minors[r - 1] = oversized(ch, &congruence.minors[r - 1])
        }
        // Negating the minors from one index on changes the sign of that pivot alone.
        _ => congruence.minors[det::pivot_to_bend(ch, r)..]
            .iter_mut()
            .for_each(|minor| *minor = -&*minor),
    }
    Ok(())
}
