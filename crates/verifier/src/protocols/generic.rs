//! The claim `generic`: whether the leading minors of A are non-zero up to its rank.
//!
//! Flow: the prover answers. For true it sends the rank `r`, proves that the leading `r x r` block
//! has an LU factorisation (`fast`: LDU-TREE; `paper`: P8 and P5), and that the first `r` columns
//! span. For false, and in `factors`, it certifies the rank profile matrix.
//!
//! Error: the largest among those parts.

use alloc::vec::Vec;

use super::rank::{Basis, spanning};
use super::{generic_lu, ldu_tree, rpm};
use crate::channel::{Channel, Step};
use crate::view::View;
use crate::{Check, Family, Label};

pub(super) async fn certify(ch: &mut Channel<'_>, a: &View<'_>) -> Step<bool> {
    let (answer, family) = (ch.flag(Label::Answer).await?, ch.plan.setup.family);
    if !answer || family == Family::Factors {
        let generic = rpm::is_generic(&rpm::certify(ch, a).await?);
        return ch.require(Check::AnswerMatches, generic == answer).map(|()| answer);
    }
    let r = ch.rank(a).await?;
    let leading: Vec<usize> = (0..r).collect();
    let block = a.select(&leading, &leading);
    if family == Family::Paper {
        let basis = Basis { cols: leading.clone(), rows: leading.clone() };
        basis.begin(ch, &block).await?.finish(ch).await?;
        generic_lu::run(ch, &block).await?;
    } else {
        let d = ch.pivots(a.field.base(), r).await?;
        ldu_tree::run(ch, &block, &d).await?;
    }
    spanning(ch, a, &leading).await?;
    Ok(true)
}
