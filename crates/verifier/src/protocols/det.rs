//! The claim `det`.
//!
//! Flow: the prover says whether A is singular. If so, it sends a kernel vector. If not, it sends
//! a column permutation `pi` and pivots `d`, and proves `A[:, pi] = L diag(d) U` by LDU-TREE
//! (`fast`) or P6 (`paper`). The determinant is the product of the pivots, with the sign of `pi`.
//! `sparse` runs SCHUR first, and then `fast` on the Schur complement, with a permutation `sigma` of
//! its rows too.
//!
//! Error: none for a singular matrix; otherwise that of the part.

use lincert_algebra::indices::is_odd;
use lincert_algebra::{PrimeField, Vector};

use super::{factors, ldu_tree, ldup, schur};
use crate::channel::{Channel, Step};
use crate::view::View;
use crate::{Check, Family, Label, Part};

pub(crate) async fn certify(ch: &mut Channel<'_>, a: &View<'_>) -> Step<u64> {
    let (field, family) = (a.field.base(), ch.plan.setup.family);
    if family == Family::Factors {
        let pivots = factors::rpm(ch, a).await?;
        if pivots.values.len() < a.rows() {
            return Ok(0);
        }
        return Ok(signed_product(
            field,
            &pivots.values,
            is_odd(&pivots.rows) != is_odd(&pivots.cols),
        ));
    }
    let block = schur::run(ch, a, a.rows()).await?;
    let (s, n) = (block.complement(), a.rows() - block.size());
    if ch.flag(Label::Singular).await? {
        return kernel(ch, &s).await.map(|()| 0);
    }
    let sigma = match family {
        Family::Sparse => ch.distinct(Label::RowPermutation, n, n).await?,
        _ => (0..n).collect(),
    };
    let pi = ch.distinct(Label::Permutation, n, n).await?;
    let d = ch.pivots(field, n).await?;
    ldu(ch, &s.select(&sigma, &pi), &d).await?;
    Ok(field.mul(block.determinant(), signed_product(field, &d, is_odd(&sigma) != is_odd(&pi))))
}

/// Certifies that `b = L diag(d) U` with unit triangular L and U, for non-zero `d`.
pub(crate) async fn ldu(ch: &mut Channel<'_>, b: &View<'_>, d: &[u64]) -> Step {
    match ch.plan.setup.family {
        Family::Paper => ldup::run(ch, b, d).await.map(drop),
        _ => ldu_tree::run(ch, b, d).await.map(drop),
    }
}

async fn kernel(ch: &mut Channel<'_>, a: &View<'_>) -> Step {
    ch.enter(Part::Kernel, a);
    let z = ch.numbers(Label::Kernel, a.cols(), a.field.base().modulus()).await?;
    let z = Vector::from_coords(1, z.iter().collect());
    ch.require(Check::NonzeroKernel, !z.is_zero())?;
    let image = ch.apply(a, &z).await?;
    ch.require_zero(Check::InKernel, &image)?;
    ch.leave();
    Ok(())
}

pub(super) fn signed_product(field: PrimeField, pivots: &[u64], negative: bool) -> u64 {
    let product = pivots.iter().fold(1, |product, &d| field.mul(product, d));
    if negative { field.neg(product) } else { product }
}
