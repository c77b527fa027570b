//! The claim `generic`.

use lincert_algebra::{Extension, Matrix};
use lincert_verifier::{Family, Label};

use super::rank::{Independence, spanning};
use super::{factors, generic_lu, ldu_tree, rpm};
use crate::channel::Channel;
use crate::cheat::decoy;
use crate::error::Step;
use crate::factors::Factors;

pub(super) async fn prove(ch: &mut Channel, k: &Extension, a: &Matrix, truth: Factors) -> Step {
    let mut factors = truth.clone();
    let mut answer = (0..factors.rank()).all(|i| (factors.rows[i], factors.cols[i]) == (i, i));
    if ch.cheat.is_some() {
        (answer, factors) =
            (!answer, ch.eliminate(|control| decoy::for_generic(a, factors, control))?);
    }
    ch.send_flag(Label::Answer, answer);
    if ch.family() == Family::Factors {
        factors::send(ch, &factors);
        return Ok(());
    } else if !answer {
        return rpm::prove(ch, k, &factors).await;
    }
    let r = factors.rank();
    ch.send_count(Label::Rank, r);
    // If the leading block is invertible and spans, a cheater need only lie about its pivots.
    let in_block = truth.pivot_rows().iter().chain(truth.pivot_cols()).all(|&i| i < r);
    let basis = if truth.rank() == r && in_block { &truth } else { &factors };
    if ch.family() == Family::Paper {
        Independence::begin(ch, k, basis, r).await?.finish(ch, k);
        generic_lu::prove(ch, k, &factors).await?;
    } else {
        ch.send(Label::Pivots, k.base().modulus(), factors.claimed.iter().copied());
        ldu_tree::prove(ch, k, &factors).await?;
    }
    spanning(ch, k, basis).await
}
