//! The honest prover's side of the protocols for integer matrices.

pub(crate) mod det;
pub(crate) mod profile;
pub(crate) mod rank;
pub(crate) mod signature;

use lincert_algebra::{Extension, IntMatrix, Matrix, PrimeField};
use lincert_verifier::{Claim, Label};

use crate::basis::Factorisation;
use crate::channel::Channel;
use crate::error::Step;
use crate::{ProverError, Subject};

/// How a protocol gets the elimination of its matrix modulo a prime, given the challenge field there.
pub(crate) type Factorise<'a> =
    &'a (dyn Fn(&mut Channel, &Extension, &Matrix) -> Step<Factorisation> + Sync);

/// Proves a claim over the integers: that of the statement, or a part of it.
pub(crate) async fn prove(
    ch: &mut Channel,
    claim: Claim,
    subjects: &[Subject],
    factorise: Factorise<'_>,
) -> Step {
    let (subject, a) = (&subjects[0], subjects[0].integer());
    match claim {
        Claim::Det => {
            let delta = ch.eliminate(|control| subject.determinant(control))?;
            det::prove(ch, a, delta, factorise).await
        }
        Claim::Signature => {
            let subject = signature::scaled(ch, subject)?;
            let congruence = ch.eliminate(|control| subject.congruence(control))?;
            signature::prove(ch, subject.integer(), &congruence, factorise).await
        }
        Claim::Rank => {
            let rank = ch.eliminate(|control| subject.integer_rank(control))?;
            rank::prove(ch, a, rank, [factorise, factorise]).await
        }
        _ => {
            let chosen = profile::faithful_prime(ch, subject)?;
            profile::prove(ch, subject, chosen).await
        }
    }
}

/// The true elimination.
pub(crate) fn factorise(ch: &mut Channel, _: &Extension, a: &Matrix) -> Step<Factorisation> {
    ch.eliminate(|control| Factorisation::new(a, ch.sparse, control))
}

/// Waits for the verifier's primes.
async fn primes(ch: &mut Channel) -> Step<Vec<PrimeField>> {
    let primes =
        ch.numbers(Label::Primes, ch.plan.primes.count as usize, 1 << ch.plan.primes.bits).await?;
    let bits = ch.plan.primes.bits;
    let field = |q: u64| {
        let field = PrimeField::new(q).ok().filter(|_| q >> (bits - 1) == 1);
        field.ok_or_else(|| ProverError::BadChallenge(format!("{q} is not a prime of {bits} bits")))
    };
    primes.iter().map(field).collect()
}

/// The challenge field above `field`, and `a` modulo its prime.
fn reduce(ch: &Channel, a: &IntMatrix, field: PrimeField) -> (Extension, Matrix) {
    (ch.plan.field(field), a.reduce(field))
}
