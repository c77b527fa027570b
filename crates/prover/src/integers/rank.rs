//! The rank of an integer matrix.

use lincert_algebra::{Extension, PrimeField};
use lincert_verifier::{Family, Label};

use super::{eliminate, primes};
use crate::Subject;
use crate::channel::Channel;
use crate::cheat::decoy;
use crate::error::Step;
use crate::factors::{Factors, Sorted};
use crate::protocols::{factors, rank};

pub(super) async fn prove(ch: &mut Channel, subject: &Subject) -> Step {
    let (a, (truth, mut field)) =
        (subject.integer(), ch.eliminate(|control| subject.integer_rank(control))?);
    let most = a.rows().min(a.cols());
    let r = ch.cheat.map_or(Ok(truth), |cheat| decoy::false_rank(cheat, truth, most))?;
    ch.send_count(Label::Rank, r);
    if r > most {
        return Ok(());
    } else if r > truth {
        // The smallest field gives a false lower bound its best chance.
        field = (ch.plan.least_prime()..).find_map(|p| PrimeField::new(p).ok()).unwrap_or(field);
    }
    ch.send(Label::Prime, u64::MAX, [field.modulus()]);

    // Factors of a higher rank prove the lower bound too.
    let whole = ch.family() == Family::Factors;
    let (k, factors) = modulo(ch, subject, field, |found| if whole { found.max(r) } else { r })?;
    if ch.family() == Family::Factors {
        factors::send(ch, &factors);
    } else {
        rank::send_basis(ch, &factors);
        rank::Independence::begin(ch, &k, &factors, a.rows()).await?.finish(ch, &k);
    }
    for field in primes(ch).await? {
        let (k, factors) = modulo(ch, subject, field, |found| found.min(r))?;
        if ch.family() == Family::Factors {
            factors::send(ch, &factors);
        } else {
            ch.send_count(Label::Rank, factors.rank());
            ch.send_indices(Label::Cols, &Sorted::new(factors.pivot_cols()).indices, a.cols());
            rank::spanning(ch, &k, &factors).await?;
        }
    }
    Ok(())
}

/// Factors modulo a prime, of the rank that `wanted` makes of the true one there.
fn modulo(
    ch: &Channel,
    subject: &Subject,
    field: PrimeField,
    wanted: impl Fn(usize) -> usize,
) -> Step<(Extension, Factors)> {
    let (k, a, truth) = eliminate(ch, field, || subject.integer().reduce(field))?;
    let rank = wanted(truth.rank());
    Ok((k, ch.eliminate(|control| decoy::with_rank(&a, truth, rank, control))?))
}
