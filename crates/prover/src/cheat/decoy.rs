//! Decoys: matrices close to A for which a false claim about A is true.
//!
//! A decoy that differs from A by rank one gives replies that pass whenever one linear form in the
//! challenges vanishes, which is the most that the one-round protocols allow.

use lincert_algebra::Matrix;
use lincert_elimination::{Cancelled, Control};

use super::{dense, sparse};
use crate::Cheat;
use crate::basis::Factorisation;
use crate::error::Step;
use crate::factors::Factors;

/// The true elimination of a decoy.
pub(super) struct Decoy {
    pub factorisation: Factorisation,
    /// The pivots of the core at whose position the decoy exceeds A, and by how much.
    pub raised: Vec<(usize, u64)>,
}

impl From<Factors> for Decoy {
    fn from(factors: Factors) -> Self {
        Self { factorisation: Factorisation::Dense(factors), raised: Vec::new() }
    }
}

impl Decoy {
    /// A with its last pivots taken away, or with new ones put where it has none.
    pub fn with_rank(
        a: &Matrix,
        truth: Factorisation,
        rank: usize,
        control: &Control,
    ) -> Result<Self, Cancelled> {
        match truth {
            truth if truth.rank() == rank => Ok(Self { factorisation: truth, raised: Vec::new() }),
            Factorisation::Dense(truth) => dense::with_rank(a, &truth, rank, control),
            Factorisation::Sparse(truth) => sparse::with_rank(truth, rank, control),
        }
    }
}

/// The rank that `cheat` claims instead of `rank`, where the shape allows up to `most`.
pub(super) fn false_rank(cheat: Cheat, rank: usize, most: usize) -> Step<usize> {
    match cheat {
        Cheat::RankTooHigh if rank == most => Err(cheat.stuck("the matrix has full rank")),
        Cheat::RankTooHigh | Cheat::WrongAnswer if rank < most || most == 0 => Ok(rank + 1),
        _ => rank.checked_sub(1).ok_or(cheat.stuck("the matrix is zero")),
    }
}
