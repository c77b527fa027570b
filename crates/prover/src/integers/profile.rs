//! The rank profiles and the rank profile matrix of an integer matrix.

use lincert_algebra::PrimeField;
use lincert_elimination::integer::{self, Profile};
use lincert_verifier::Claim;

use super::primes;
use crate::channel::Channel;
use crate::error::Step;
use crate::{Subject, protocols};

/// A prime modulo which the claim has its true answer.
pub(crate) fn faithful_prime(ch: &Channel, subject: &Subject) -> Step<PrimeField> {
    let profile = match ch.plan.setup.claim {
        Claim::RowProfile => Profile::Rows,
        Claim::ColProfile => Profile::Cols,
        _ => Profile::Matrix,
    };
    ch.eliminate(|control| integer::profile_prime(subject.integer(), profile, control))
}

/// Claims what is true modulo `chosen`.
pub(crate) async fn prove(ch: &mut Channel, subject: &Subject, chosen: PrimeField) -> Step {
    ch.send_prime(chosen);
    modulo(ch, subject, chosen).await?;
    modulo_drawn(ch, subject).await
}

/// Proves what is true modulo each of the verifier's primes.
pub(crate) async fn modulo_drawn(ch: &mut Channel, subject: &Subject) -> Step {
    for field in primes(ch).await? {
        modulo(ch, subject, field).await?;
    }
    Ok(())
}

async fn modulo(ch: &mut Channel, subject: &Subject, field: PrimeField) -> Step {
    let claim = Some(ch.plan.setup.claim).filter(|&claim| claim != Claim::Generic);
    let residues = Subject::new(subject.integer().reduce(field).into());
    protocols::prove(ch, claim.unwrap_or(Claim::Rpm), &[residues]).await
}
