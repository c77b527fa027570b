//! The claim `product`: whether `A B = C`.
//!
//! Flow: the prover answers. True is tested by P1. For false it names a column, and the verifier
//! computes that column of both sides.
//!
//! Error: 1/s for true, none for false.

use lincert_algebra::Matrix;

use super::freivalds;
use crate::channel::{Channel, Step};
use crate::view::View;
use crate::{Check, Label, Part};

pub(super) async fn certify(
    ch: &mut Channel<'_>,
    a: &View<'_>,
    b: &View<'_>,
    c: &View<'_>,
) -> Step<bool> {
    if ch.flag(Label::Answer).await? {
        return freivalds::run(ch, c, a, b).await.map(|()| true);
    }
    refute(ch, a, b, c).await.map(|()| false)
}

/// Certifies that `A B` and C differ.
pub(crate) async fn refute(ch: &mut Channel<'_>, a: &View<'_>, b: &View<'_>, c: &View<'_>) -> Step {
    ch.enter(Part::ProductWitness, a);
    let j = ch.indices(Label::Column, 1, c.cols()).await?[0];
    let mut unit = a.field.zeros(c.cols());
    unit[j][0] = 1;
    let column = ch.apply(b, &unit).await?;
    let differs = ch.apply(a, &column).await? != ch.apply(c, &unit).await?;
    ch.require(Check::ProductDiffers, differs)?;
    ch.leave();
    Ok(())
}

/// Receives `A B` and tests it by P1.
pub(super) async fn compute(ch: &mut Channel<'_>, a: &View<'_>, b: &View<'_>) -> Step<Matrix> {
    let c = ch.matrix(Label::Product, a.field.base(), a.rows(), b.cols()).await?;
    freivalds::run(ch, &View::received(&c, a.field), a, b).await?;
    Ok(c)
}
