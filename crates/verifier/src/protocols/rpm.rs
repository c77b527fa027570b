//! P11, RPM-FULL: the claim `rpm`, for any shape and rank.
//!
//! Flow: the prover sends the row profile `I`, the column profile `J`, and the permutation `pi`
//! and pivots `d` of `A[I, J]`. It proves both profiles minimal, and that `pi` is the rank profile
//! matrix of `A[I, J]`, which also shows that block invertible. `paper` keeps the paper's P8 for
//! the rows. The ones are at `(I[k], J[pi[k]])`.
//!
//! Error: the largest among those parts.

use alloc::vec::Vec;

use lincert_algebra::indices::sorted;

use super::rank::Basis;
use super::{factors, profile, rpm_invertible, rpm_tree};
use crate::channel::{Channel, Step};
use crate::view::View;
use crate::{Family, Label, Part};

pub(crate) async fn certify(ch: &mut Channel<'_>, a: &View<'_>) -> Step<Vec<(usize, usize)>> {
    let family = ch.plan.setup.family;
    if family == Family::Factors {
        let pivots = factors::rpm(ch, a).await?;
        let mut col_of = alloc::vec![0; a.rows()];
        pivots.rows.iter().zip(&pivots.cols).for_each(|(&i, &j)| col_of[i] = j);
        let rows = sorted(&pivots.rows, a.rows());
        return Ok(rows.into_iter().map(|i| (i, col_of[i])).collect());
    }
    ch.enter(Part::RpmFull, a);
    let r = ch.rank(a).await?;
    let rows = ch.increasing(Label::Rows, r, a.rows()).await?;
    let cols = ch.increasing(Label::Cols, r, a.cols()).await?;
    let pi = ch.distinct(Label::Permutation, r, r).await?;
    let d = ch.pivots(a.field.base(), r).await?;

    if family == Family::Paper {
        let basis = Basis { cols: rows.clone(), rows: cols.clone() };
        basis.begin(ch, &a.transpose()).await?.finish(ch).await?;
    }
    profile::minimal(ch, &a.transpose(), &rows).await?;
    profile::minimal(ch, a, &cols).await?;
    let pivot_cols: Vec<usize> = pi.iter().map(|&l| cols[l]).collect();
    let b = a.select(&rows, &pivot_cols);
    match family {
        Family::Paper => rpm_invertible::run(ch, &b, &pi, &d).await?,
        _ => rpm_tree::run(ch, &b, &pi, &d).await?,
    }
    ch.leave();
    Ok(rows.into_iter().zip(pivot_cols).collect())
}

/// Whether the ones of a rank profile matrix fill the start of its diagonal.
pub(crate) fn is_generic(ones: &[(usize, usize)]) -> bool {
    ones.iter().enumerate().all(|(k, &one)| one == (k, k))
}
