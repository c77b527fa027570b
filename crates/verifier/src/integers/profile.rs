//! The rank profiles and the rank profile matrix of an integer matrix. Each says what rank every
//! leading submatrix has. No prime can raise such a rank, and few can lower it.
//!
//! Flow: the prover names a prime of its own choice and certifies its claim modulo it. The verifier
//! draws primes. Modulo each, the prover certifies whatever is true there, and no leading rank may
//! be higher than claimed. It may be lower, so a prime that divides a pivot harms no true claim.
//!
//! Error: that of the primes, plus that of the field protocol.

use alloc::{vec, vec::Vec};

use lincert_algebra::{IntMatrix, PrimeField};

use super::{chosen_prime, draw_primes};
use crate::channel::{Channel, Step};
use crate::protocols::{profile, rpm};
use crate::view::View;
use crate::{Check, Claim, Part, Speaker, Value};

/// The row and the column of each one of a rank profile matrix, sorted by row.
type Ones = Vec<(usize, usize)>;

pub(super) async fn certify(ch: &mut Channel<'_>, a: &IntMatrix) -> Step<Value> {
    let claim = ch.plan.setup.claim;
    ch.enter_whole(Part::IntegerProfile, false);
    let field = chosen_prime(ch).await?;
    let claimed = modulo(ch, a, field).await?;
    for field in draw_primes(ch, Speaker::Verifier, &[]).await? {
        let found = modulo(ch, a, field).await?;
        let dominant = match claim {
            Claim::Rpm | Claim::Generic => dominates(&claimed, &found, a.cols()),
            _ => found.len() <= claimed.len() && claimed.iter().zip(&found).all(|(c, f)| c <= f),
        };
        ch.require(Check::Dominance, dominant)?;
    }
    ch.leave();
    Ok(match claim {
        Claim::Rpm => Value::Rpm(claimed),
        Claim::Generic => Value::Bool(rpm::is_generic(&claimed)),
        _ => Value::Profile(claimed.into_iter().map(|one| one.1).collect()),
    })
}

/// The ones modulo a prime. A profile is given as the ones of its echelon form.
async fn modulo(ch: &mut Channel<'_>, a: &IntMatrix, field: PrimeField) -> Step<Ones> {
    let (k, reduced, claim) = (ch.field(field), a.reduce(field), ch.plan.setup.claim);
    let a = View::new(&reduced, &k).transpose_if(claim == Claim::RowProfile);
    match claim {
        Claim::Rpm | Claim::Generic => rpm::certify(ch, &a).await,
        _ => Ok(profile::certify(ch, &a).await?.into_iter().enumerate().collect()),
    }
}

/// Whether every leading submatrix holds at least as many of the `claimed` ones as of those `found`.
fn dominates(claimed: &Ones, found: &Ones, cols: usize) -> bool {
    // For each column, the claimed ones less the found ones, down to the current row. Only a found
    // one can make a sum of these negative.
    let (mut surplus, mut claimed) = (vec![0i32; cols], claimed.iter().peekable());
    found.iter().all(|&(i, j)| {
        while let Some(one) = claimed.next_if(|one| one.0 <= i) {
            surplus[one.1] += 1;
        }
        surplus[j] -= 1;
        let add = |sum: i32, term: &i32| Some(sum + term).filter(|&sum| sum >= 0);
        surplus.iter().try_fold(0, add).is_some()
    })
}
