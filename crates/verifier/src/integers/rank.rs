//! The rank of an integer matrix. No prime can raise it, and few can lower it.
//!
//! Flow: the prover sends `r` and a prime of its own choice, and proves `r` columns independent
//! modulo it. The verifier draws primes, and modulo each the prover shows that at most `r` columns
//! span. In the family `sparse`, SCHUR runs first modulo each prime, and its block counts towards `r`.
//! As a part of `solve`, a full rank needs no upper bound.
//!
//! Error: that of the primes, plus 1/s.

use lincert_algebra::{IntMatrix, PrimeField};

use super::{chosen_prime, draw_primes};
use crate::channel::{Channel, Step};
use crate::protocols::{rank, schur};
use crate::view::View;
use crate::{Check, Claim, Family, Label, Part, Speaker};

pub(crate) async fn certify(ch: &mut Channel<'_>, a: &IntMatrix) -> Step<usize> {
    ch.enter_whole(Part::IntegerRank, false);
    let full = a.rows().min(a.cols());
    let r = ch.count(Label::Rank, full).await?;
    let chosen = chosen_prime(ch).await?;
    at_least(ch, a, chosen, r).await?;
    if r < full || ch.plan.setup.claim != Claim::Solve {
        for field in draw_primes(ch, Speaker::Verifier, &[]).await? {
            at_most(ch, a, field, r).await?;
        }
    }
    ch.leave();
    Ok(r)
}

async fn at_least(ch: &mut Channel<'_>, a: &IntMatrix, field: PrimeField, r: usize) -> Step {
    let (k, reduced) = (ch.field(field), a.reduce(field));
    let a = View::new(&reduced, &k);
    if ch.plan.setup.family == Family::Factors {
        let rank = rank::certify(ch, &a).await?;
        return ch.require(Check::ResidueMatches, rank >= r);
    }
    let block = schur::run(ch, &a, r).await?;
    let s = block.complement();
    rank::Basis::receive(ch, &s, r - block.size()).await?.begin(ch, &s).await?.finish(ch).await
}

async fn at_most(ch: &mut Channel<'_>, a: &IntMatrix, field: PrimeField, r: usize) -> Step {
    let (k, reduced) = (ch.field(field), a.reduce(field));
    let a = View::new(&reduced, &k);
    if ch.plan.setup.family == Family::Factors {
        let rank = rank::certify(ch, &a).await?;
        return ch.require(Check::ResidueMatches, rank <= r);
    }
    let block = schur::run(ch, &a, r).await?;
    let s = block.complement();
    let count = ch.count(Label::Rank, r - block.size()).await?;
    let cols = ch.increasing(Label::Cols, count, s.cols()).await?;
    rank::spanning(ch, &s, &cols).await
}
