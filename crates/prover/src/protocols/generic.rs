//! The claim `generic`.

use lincert_algebra::Extension;
use lincert_verifier::{Family, Label};

use super::rank::{Independence, spanning};
use super::{generic_lu, ldu_tree, rpm};
use crate::basis::Basis;
use crate::channel::Channel;
use crate::error::Step;
use crate::factors::Factors;

/// Proves `answer`. If it is true, `basis` is one on the leading block, as `factors` are.
pub(crate) async fn prove(
    ch: &mut Channel,
    k: &Extension,
    answer: bool,
    factors: &Factors,
    basis: &dyn Basis,
) -> Step {
    ch.send_flag(Label::Answer, answer);
    if !answer || ch.family() == Family::Factors {
        return rpm::prove(ch, k, factors).await;
    }
    ch.send_count(Label::Rank, factors.rank());
    if ch.family() == Family::Paper {
        Independence::begin(ch, k, basis, factors.rank()).await?.finish(ch);
        generic_lu::prove(ch, k, factors).await?;
    } else {
        ch.send(Label::Pivots, k.base().modulus(), factors.diagonal());
        ldu_tree::prove(ch, k, factors).await?;
    }
    spanning(ch, k, basis).await
}
