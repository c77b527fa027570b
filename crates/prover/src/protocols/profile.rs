//! The claims `col-profile` and `row-profile`.

use lincert_algebra::indices::inverse;
use lincert_algebra::{Extension, Matrix};
use lincert_verifier::{Family, Label};

use super::rank::{Independence, send_basis};
use super::{echelon, echelon_const};
use crate::channel::Channel;
use crate::error::Step;
use crate::factors::{Factors, Sorted};

pub(super) async fn prove(ch: &mut Channel, k: &Extension, factors: &Factors) -> Step {
    let form = EchelonForm::new(ch, factors)?;
    ch.send_count(Label::Rank, factors.rank());
    send_basis(ch, factors);
    let independent = Independence::begin(ch, k, factors, factors.rows.len()).await?;
    form.prove(ch, k).await?;
    independent.finish(ch, k);
    Ok(())
}

/// The reduced echelon form X of A, with `A = A[:, cols] X`.
pub(super) struct EchelonForm {
    /// The profile, increasing.
    pub cols: Vec<usize>,
    /// The place of each pivot's column in the profile.
    pub places: Vec<usize>,
    /// The other columns, increasing.
    pub free: Vec<usize>,
    /// Row `f` is column `free[f]` of X.
    pub x: Matrix,
}

impl EchelonForm {
    pub fn new(ch: &Channel, factors: &Factors) -> Step<Self> {
        let Sorted { indices: cols, places } = Sorted::new(factors.pivot_cols());
        let x = ch.eliminate(|control| {
            let order = inverse(&places);
            factors.dependencies(control).map(|x| match order.is_sorted() {
                true => x,
                false => Matrix::from_fn(x.field(), x.rows(), x.cols(), |f, k| x.get(f, order[k])),
            })
        })?;
        Ok(Self { cols, places, free: factors.cols[factors.rank()..].to_vec(), x })
    }

    /// How many columns of the profile come before the `f`-th other column.
    pub fn before(&self, f: usize) -> usize {
        self.free[f] - f
    }

    /// Proves that the profile is minimal.
    pub async fn prove(&self, ch: &mut Channel, k: &Extension) -> Step {
        match ch.family() {
            Family::Paper => echelon::prove(ch, k, self).await,
            _ => echelon_const::prove(ch, k, self).await,
        }
    }
}
