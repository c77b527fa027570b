//! The prover's side of each protocol over a prime field. The verifier's module of the same name
//! gives the claim, the flow and the error bound.

pub(crate) mod det;
mod echelon;
mod echelon_const;
pub(crate) mod factors;
mod generic;
mod generic_lu;
mod ldu_tree;
mod ldup;
mod product;
mod profile;
pub(crate) mod rank;
mod rpm;
mod rpm_invertible;
mod rpm_tree;
mod tri;
mod tri_const;
mod triangular;

use lincert_verifier::{Claim, Family, Label};

use crate::channel::Channel;
use crate::cheat::decoy;
use crate::error::Step;
use crate::{Cheat, Subject};

/// Proves a statement modulo a prime.
pub(crate) async fn prove(ch: &mut Channel, subjects: &[Subject]) -> Step {
    let (a, claim) = (subjects[0].modular(), ch.plan.setup.claim);
    let k = &ch.plan.field(a.field());
    match claim {
        Claim::Product => return product::prove(ch, subjects),
        Claim::Triangular(kind) => return triangular::prove(ch, k, subjects, kind).await,
        _ => {}
    }
    let truth = ch.eliminate(|control| subjects[0].factors(control))?;
    match claim {
        Claim::Det => return det::prove(ch, k, a, truth).await,
        Claim::Generic => return generic::prove(ch, k, a, truth).await,
        _ => {}
    }
    let by_rows = claim == Claim::RowProfile;
    let factors = match ch.cheat {
        None => truth,
        Some(Cheat::WrongAnswer) if a.rows().min(a.cols()) == 0 => {
            ch.send_count(Label::Rank, 1);
            return Ok(());
        }
        Some(cheat) => {
            ch.eliminate(|control| decoy::for_profile(cheat, a, truth, by_rows, control))?
        }
    };
    let factors = factors.transpose_if(by_rows);
    match claim {
        _ if ch.family() == Family::Factors => factors::send(ch, &factors),
        Claim::Rank => rank::prove(ch, k, &factors).await?,
        Claim::Rpm => rpm::prove(ch, k, &factors).await?,
        _ => profile::prove(ch, k, &factors).await?,
    }
    Ok(())
}
