//! The honest prover's side of each protocol over a prime field. The verifier's module of the same
//! name gives the claim, the flow and the error bound.

pub(crate) mod det;
mod echelon;
mod echelon_const;
pub(crate) mod factors;
pub(crate) mod generic;
mod generic_lu;
mod ldu_tree;
mod ldup;
pub(crate) mod product;
pub(crate) mod profile;
mod profile_tree;
pub(crate) mod rank;
pub(crate) mod rpm;
mod rpm_invertible;
mod rpm_tree;
pub(crate) mod schur;
mod tri;
mod tri_const;
pub(crate) mod triangular;

use std::sync::Arc;

use lincert_verifier::Claim;

use crate::Subject;
use crate::basis::Factorisation;
use crate::channel::Channel;
use crate::error::Step;

/// Proves a claim modulo a prime: that of the statement, or a part of it.
pub(crate) async fn prove(ch: &mut Channel, claim: Claim, subjects: &[Subject]) -> Step {
    let subject = &subjects[0];
    let k = &ch.plan.field(subject.modular().field());
    match claim {
        Claim::Product => return product::prove(ch, subjects),
        Claim::Triangular(kind) => return triangular::prove(ch, k, subjects, kind).await,
        _ => {}
    }
    let a = ch.eliminate(|control| subject.factorisation(ch.sparse, control))?;
    let by_rows = claim == Claim::RowProfile;
    match (claim, a) {
        (Claim::Rank, a) => rank::prove(ch, k, &a).await,
        (Claim::Det, a) => det::prove(ch, k, &a).await,
        (Claim::Rpm, a) => rpm::prove(ch, k, &a.core()).await,
        (Claim::Generic, a) => {
            let factors = a.core();
            generic::prove(ch, k, factors.first_stray().is_none(), &factors, &factors).await
        }
        (_, Factorisation::Dense(a)) => profile::prove_dense(ch, k, &a.transpose_if(by_rows)).await,
        (_, Factorisation::Sparse(lu)) => {
            let lu = if by_rows { Arc::new(lu.transpose()) } else { lu };
            profile::prove_sparse(ch, k, lu, |lu, control| subject.echelon(lu, by_rows, control))
                .await
        }
    }
}
