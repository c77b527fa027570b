//! P11.

use lincert_algebra::Extension;
use lincert_verifier::{Family, Label};

use super::profile::EchelonForm;
use super::rank::Independence;
use super::{rpm_invertible, rpm_tree};
use crate::channel::Channel;
use crate::error::Step;
use crate::factors::Factors;

pub(super) async fn prove(ch: &mut Channel, k: &Extension, factors: &Factors) -> Step {
    let (r, transposed) = (factors.rank(), factors.clone().transpose());
    let (by_rows, by_cols) = (EchelonForm::new(ch, &transposed)?, EchelonForm::new(ch, factors)?);
    let pi = &by_cols.places;
    ch.send_count(Label::Rank, r);
    ch.send_indices(Label::Rows, &by_rows.cols, factors.rows.len());
    ch.send_indices(Label::Cols, &by_cols.cols, factors.cols.len());
    ch.send_indices(Label::Permutation, pi, r);
    ch.send(Label::Pivots, k.base().modulus(), factors.claimed.iter().copied());

    if ch.family() == Family::Paper {
        Independence::begin(ch, k, &transposed, factors.cols.len()).await?.finish(ch, k);
    }
    by_rows.prove(ch, k).await?;
    by_cols.prove(ch, k).await?;
    match ch.family() {
        Family::Paper => rpm_invertible::prove(ch, k, factors, pi).await,
        _ => rpm_tree::prove(ch, k, factors, pi).await,
    }
}
