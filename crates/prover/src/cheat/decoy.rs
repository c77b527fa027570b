//! Decoys: matrices close to A for which a false claim about A is true.
//!
//! A decoy that differs from A by rank one gives replies that pass whenever one linear form in the
//! challenges vanishes, which is the most that the one-round protocols allow.

use lincert_algebra::Matrix;
use lincert_algebra::indices::{complement, inverse};
use lincert_elimination::{Cancelled, Control};

use crate::Cheat;
use crate::error::Step;
use crate::factors::Factors;

/// The factors of A with each entry passed through `change`.
fn altered(
    a: &Matrix,
    control: &Control,
    change: impl Fn(usize, usize, u64) -> u64,
) -> Result<Factors, Cancelled> {
    Factors::eliminate(
        &Matrix::from_fn(a.field(), a.rows(), a.cols(), |i, j| change(i, j, a.get(i, j))),
        control,
    )
}

/// A with its last pivots taken away, or with new ones put where it has none.
pub(crate) fn with_rank(
    a: &Matrix,
    truth: Factors,
    rank: usize,
    control: &Control,
) -> Result<Factors, Cancelled> {
    if rank == truth.rank() {
        return Ok(truth);
    }
    let (field, rows, cols) = (a.field(), inverse(&truth.rows), inverse(&truth.cols));
    let mut factors = altered(a, control, |i, j, x| {
        let (i, j) = (rows[i], cols[j]);
        let x = field.add(x, u64::from(i == j && (truth.rank()..rank).contains(&i)));
        (rank..truth.rank())
            .fold(x, |x, k| field.sub(x, field.mul(truth.left(i, k), truth.right(k, j))))
    })?;
    let added = (truth.rank()..rank).map(|k| (truth.rows[k], truth.cols[k]));
    let is_added = |k: &usize| added.clone().any(|at| at == (factors.rows[*k], factors.cols[*k]));
    factors.raised = (0..rank).filter(is_added).map(|k| (k, 1)).collect();
    Ok(factors)
}

/// The rank that `cheat` claims instead of `rank`, where the shape allows up to `most`.
pub(crate) fn false_rank(cheat: Cheat, rank: usize, most: usize) -> Step<usize> {
    match cheat {
        Cheat::RankTooHigh if rank == most => Err(cheat.stuck("the matrix has full rank")),
        Cheat::RankTooHigh | Cheat::WrongAnswer if rank < most || most == 0 => Ok(rank + 1),
        _ => rank.checked_sub(1).ok_or(cheat.stuck("the matrix is zero")),
    }
}

/// The factors with which `cheat` lies about the rank or the profiles of a matrix that is not
/// empty. `by_rows` aims it at the row profile.
pub(crate) fn for_profile(
    cheat: Cheat,
    a: &Matrix,
    truth: Factors,
    by_rows: bool,
    control: &Control,
) -> Step<Factors> {
    let oriented = truth.clone().transpose_if(by_rows);
    let (r, pivots) = (truth.rank(), oriented.pivot_cols());
    let hidden = match cheat {
        Cheat::HiddenColumn => pivots.iter().min().ok_or(cheat.stuck("the matrix is zero"))?,
        Cheat::NonMinimalProfile => {
            let x = oriented.dependencies(control)?;
            let replaceable = (0..x.rows()).flat_map(|f| x.row(f)).map(|(k, _)| &pivots[k]).max();
            replaceable.ok_or(cheat.stuck("no other independent set spans"))?
        }
        Cheat::WrongPermutation => return misordered(a, &truth, control),
        _ => {
            return Ok(with_rank(
                a,
                truth,
                false_rank(cheat, r, a.rows().min(a.cols()))?,
                control,
            )?);
        }
    };
    Ok(altered(a, control, |i, j, x| if *hidden == [j, i][usize::from(by_rows)] { 0 } else { x })?)
}

/// True factors of A whose pivots are not the leftmost: the last pivot row that has a choice takes
/// another of the profile's columns.
fn misordered(a: &Matrix, truth: &Factors, control: &Control) -> Step<Factors> {
    let r = truth.rank();
    let choice =
        (0..r).rev().find_map(|k| (k + 1..r).find(|&l| truth.right(k, l) != 0).map(|l| (k, l)));
    let (k, l) = choice.ok_or(Cheat::WrongPermutation.stuck("only one order of pivots exists"))?;
    let mut order = truth.pivot_cols().to_vec();
    order.swap(k, l);
    order.extend(complement(&order, a.cols()));
    let mut factors = altered(a, control, |i, j, _| a.get(i, order[j]))?;
    factors.cols.iter_mut().for_each(|j| *j = order[*j]);
    Ok(factors)
}

/// Factors with the opposite answer to `generic`, where a nearby matrix has it.
pub(crate) fn for_generic(
    a: &Matrix,
    truth: Factors,
    control: &Control,
) -> Result<Factors, Cancelled> {
    /// Each repair costs an elimination; after this many, the rest of the pivots are dropped.
    const REPAIRS: usize = 4;

    let (field, most) = (a.field(), a.rows().min(a.cols()));
    let first_stray = |f: &Factors| (0..f.rank()).find(|&k| (f.rows[k], f.cols[k]) != (k, k));
    if first_stray(&truth).is_none() {
        let zero = truth.rank() == 0;
        return altered(a, control, |i, j, x| match (i, j) {
            (0, 0) => 0,
            _ => x + u64::from(zero && (i + 1, j + 1) == (a.rows(), a.cols())),
        });
    }
    // Raise the diagonal where a leading minor vanishes, and once more if that lowers the rank.
    let (mut raised, mut k) = (vec![0; most], first_stray(&truth).unwrap_or(0));
    let generic_rank = k;
    for _ in 0..REPAIRS {
        raised[k] = field.add(raised[k], 1);
        let mut factors =
            altered(a, control, |i, j, x| if i == j { field.add(x, raised[i]) } else { x })?;
        match first_stray(&factors) {
            Some(stray) => k = stray,
            None if factors.rank() < truth.rank() && raised[k] + 1 < field.modulus() => {}
            None => {
                factors.raised = raised.into_iter().enumerate().filter(|r| r.1 != 0).collect();
                return Ok(factors);
            }
        }
    }
    with_rank(a, truth, generic_rank, control)
}
