//! The cheaters for claims modulo a prime. Each hands the honest protocols a false answer or a decoy.

use std::sync::Arc;

use lincert_algebra::{Domain, Extension, Matrix};
use lincert_elimination::sparse::SparseEchelon;
use lincert_verifier::{Claim, Family, Label, Triangle};

use super::decoy::{Decoy, false_rank};
use super::{dense, gamble, sparse};
use crate::basis::{Basis, Factorisation};
use crate::channel::Channel;
use crate::error::Step;
use crate::factors::Factors;
use crate::protocols::{det, generic, product, profile, rank, rpm, triangular};
use crate::{Cheat, Subject};

/// Lies about a claim: that of the statement, or a part of it.
pub(super) async fn prove(
    ch: &mut Channel,
    cheat: Cheat,
    claim: Claim,
    subjects: &[Subject],
) -> Step {
    let a = subjects[0].modular();
    let (k, most) = (&ch.plan.field(a.field()), a.rows().min(a.cols()));
    match claim {
        Claim::Product => return false_product(ch, subjects),
        Claim::Triangular(kind) => return false_triangular(ch, k, subjects, kind).await,
        _ => {}
    }
    let truth = ch.eliminate(|control| subjects[0].factorisation(ch.sparse, control))?;
    match claim {
        Claim::Generic => false_generic(ch, k, a, truth.core()).await,
        _ if most == 0 && (cheat == Cheat::WrongAnswer || claim == Claim::Det) => {
            claim_a_pivot(ch, claim);
            Ok(())
        }
        Claim::Det => {
            let claimed = false_det(cheat, a, &truth)?;
            let decoy = with_determinant(ch, k, a, truth, claimed)?;
            det::prove(ch, k, &decoy).await
        }
        Claim::Rank => {
            let r = false_rank(cheat, truth.rank(), most)?;
            let decoy = ch.eliminate(|control| Decoy::with_rank(a, truth, r, control))?;
            rank::prove(ch, k, &decoy.factorisation).await
        }
        _ => false_profile(ch, k, cheat, a, truth).await,
    }
}

/// The only lie about an empty matrix is that it has a pivot, or a kernel vector.
fn claim_a_pivot(ch: &Channel, claim: Claim) {
    match (claim, ch.family()) {
        (Claim::Rank | Claim::Det, Family::Sparse) => ch.send_count(Label::BlockSize, 1),
        (Claim::Det, Family::Fast | Family::Paper) => ch.send_flag(Label::Singular, true),
        _ => ch.send_count(Label::Rank, 1),
    }
}

fn false_det(cheat: Cheat, a: &Matrix, truth: &Factorisation) -> Step<u64> {
    let (field, det) = (a.field(), truth.determinant());
    match cheat {
        Cheat::FalseZero if det == 0 => Err(cheat.stuck("the determinant is zero")),
        Cheat::FalseZero => Ok(0),
        // A false zero never passes, so it is the last resort: modulo 2.
        _ if field.add(det, 1) == 0 => Ok(field.sub(det, 1)),
        _ => Ok(field.add(det, 1)),
    }
}

/// A decoy whose determinant is `claimed`.
pub(super) fn with_determinant(
    ch: &mut Channel,
    k: &Extension,
    a: &Matrix,
    truth: Factorisation,
    claimed: u64,
) -> Step<Factorisation> {
    let (field, n) = (a.field(), a.rows());
    let rank = if claimed == 0 { truth.rank().min(n - 1) } else { n };
    let decoy = ch.eliminate(|control| {
        Decoy::with_rank(a, sparse::with_room_to_lie(truth, control)?, rank, control)
    })?;
    let mut pivots = decoy.factorisation.core().diagonal();
    if let Some(inverse) = field.inv(decoy.factorisation.determinant()).filter(|_| n > 0) {
        let at = gamble::pivot_to_bend(ch, pivots.len());
        pivots[at] = field.mul(pivots[at], field.mul(claimed, inverse));
    }
    Ok(gamble::on_pivots(ch, k, decoy, &pivots))
}

async fn false_profile(
    ch: &mut Channel,
    k: &Extension,
    cheat: Cheat,
    a: &Matrix,
    truth: Factorisation,
) -> Step {
    let claim = ch.plan.setup.claim;
    let by_rows = claim == Claim::RowProfile;
    if let Factorisation::Sparse(lu) = truth {
        let lu = if by_rows { Arc::new(lu.transpose()) } else { lu };
        let decoy = ch.eliminate(|control| sparse::for_profile(cheat, lu, control))?;
        let form = |lu: &_, control: &_| SparseEchelon::new(lu, control).map(Arc::new);
        return profile::prove_sparse(ch, k, decoy, form).await;
    }
    let decoy =
        ch.eliminate(|control| dense::for_profile(cheat, a, truth.core(), by_rows, control))?;
    if claim == Claim::Rpm {
        let factors = gamble::on_raised(ch, k, decoy);
        return rpm::prove(ch, k, &factors).await;
    }
    profile::prove_dense(ch, k, &decoy.factorisation.core().transpose_if(by_rows)).await
}

async fn false_generic(ch: &mut Channel, k: &Extension, a: &Matrix, truth: Factors) -> Step {
    let decoy = ch.eliminate(|control| dense::for_generic(a, truth.clone(), control))?;
    let factors = gamble::on_raised(ch, k, decoy);
    if ch.plan.domain == Domain::Integers {
        return rpm::prove(ch, k, &factors).await;
    }
    // If the leading block is invertible and spans, a cheater need only lie about its pivots.
    let (r, [rows, cols]) = (factors.rank(), truth.pivots());
    let spans = truth.rank() == r && rows.iter().chain(cols).all(|&i| i < r);
    let basis = if spans { &truth } else { &factors };
    generic::prove(ch, k, truth.first_stray().is_some(), &factors, basis).await
}

fn false_product(ch: &mut Channel, subjects: &[Subject]) -> Step {
    let (a, b) = (subjects[0].modular(), subjects[1].modular());
    let Some(c) = subjects.get(2).map(Subject::modular) else {
        let mut entries = ch.eliminate(|control| product::compute(a, b, control))?;
        if entries.is_empty() {
            return Err(Cheat::WrongAnswer.stuck("the product has no entries"));
        }
        entries.set(0, a.field().add(entries.get(0), 1));
        ch.reply_scalars(a.field(), Label::Product, entries);
        return Ok(());
    };
    product::answer(ch, product::differing_column(a, b, c).xor(Some(0)), c.cols());
    Ok(())
}

async fn false_triangular(
    ch: &mut Channel,
    k: &Extension,
    subjects: &[Subject],
    kind: Triangle,
) -> Step {
    let solutions = (0..=usize::from(kind.invertible))
        .map(|from| ch.eliminate(|control| triangular::solve(subjects, from, kind, control)))
        .collect::<Step<Vec<_>>>()?;
    if solutions.iter().any(|solution| solution.witness.is_some()) {
        return triangular::affirm(ch, k, &solutions).await;
    }
    // No witness refutes a true statement, so this one is as good as any.
    let shape = solutions[0].shape;
    triangular::refute(ch, k, kind.invertible.then_some(false), shape, (0, vec![1; shape[0]]));
    Ok(())
}
