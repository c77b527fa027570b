//! The claims `col-profile` and, on the transpose, `row-profile`.
//!
//! Flow: the prover sends the profile `J`. It proves that those columns are independent, and that
//! every column is a combination of the ones to its left, by P14 (`fast`), P9 (`paper`) or
//! PROFILE-TREE (`sparse`).
//!
//! Error: that of the second part.

use alloc::vec::Vec;

use lincert_algebra::indices::sorted;

use super::rank::Basis;
use super::{echelon, echelon_const, factors, profile_tree};
use crate::Family;
use crate::channel::{Channel, Step};
use crate::view::View;

pub(crate) async fn certify(ch: &mut Channel<'_>, a: &View<'_>) -> Step<Vec<usize>> {
    if ch.plan.setup.family == Family::Factors {
        let cols = factors::profile(ch, a).await?.cols;
        return Ok(sorted(&cols, a.cols()));
    }
    let r = ch.rank(a).await?;
    let basis = Basis::receive(ch, a, r).await?;
    let independent = basis.begin(ch, a).await?;
    if ch.plan.setup.family == Family::Sparse {
        independent.finish(ch).await?;
        profile_tree::run(ch, a, &basis.cols).await?;
    } else {
        minimal(ch, a, &basis.cols).await?;
        independent.finish(ch).await?;
    }
    Ok(basis.cols)
}

/// Certifies that every column of `a` is spanned by those of `cols` that are not to its right.
/// Another part must prove that `cols` are independent.
pub(super) async fn minimal(ch: &mut Channel<'_>, a: &View<'_>, cols: &[usize]) -> Step {
    match ch.plan.setup.family {
        Family::Paper => echelon::run(ch, a, cols).await,
        _ => echelon_const::run(ch, a, cols).await,
    }
}
