//! The cheating provers.
//!
//! A cheater wraps the honest protocols from outside. Most hand them the elimination of a nearby
//! matrix for which the claim is true ([`decoy`]). Where a protocol has many rounds, they also
//! change its replies on the way out, to bet on each coming challenge ([`gamble`]).

mod answers;
mod corrupt;
mod decoy;
mod dense;
mod gamble;
mod integers;
mod modular;
mod sparse;

use std::fmt;

use lincert_algebra::Domain;
use lincert_verifier::Claim;

use crate::channel::Channel;
use crate::error::Step;
use crate::{ProverError, Subject};

macro_rules! cheats {
    ($($variant:ident = $name:literal: $description:literal,)*) => {
        /// A way of cheating.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Cheat {
            $(#[doc = $description] $variant,)*
        }

        impl Cheat {
            /// Every cheat.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The name on the command line and in JSON.
            pub fn name(self) -> &'static str {
                [$($name),*][self as usize]
            }

            /// What it does, in one sentence.
            pub fn description(self) -> &'static str {
                [$($description),*][self as usize]
            }
        }
    };
}

cheats! {
    WrongAnswer = "wrong-answer": "Commits to a false value, then replies as well as it can.",
    RankTooHigh = "rank-too-high": "Adds a dependent row and column to the pivots, claiming a rank one too high.",
    RankTooLow = "rank-too-low": "Leaves out the last pivot, claiming a rank one too low.",
    NonMinimalProfile = "non-minimal-profile": "Claims a profile that is independent and spans, but is not the first such one.",
    HiddenColumn = "hidden-column": "Pretends that the first non-zero column (or row) is zero, which the printed protocol never tests.",
    WrongPermutation = "wrong-permutation": "Uses a valid factorisation whose permutation is not the rank profile matrix.",
    FalseZero = "false-zero": "Claims that an invertible matrix has determinant zero.",
    CorruptReply = "corrupt-reply": "Follows the protocol honestly, but changes one number in one reply.",
    FlippedSign = "flipped-sign": "Flips the sign of the determinant, or of one eigenvalue.",
    SmoothOffset = "smooth-offset": "Shifts the determinant by a product of small primes, hoping that the verifier draws one of them.",
    OversizedMinor = "oversized-minor": "Sends a minor of the wrong sign, far too large, so that it can be right modulo many primes.",
    HiddenRank = "hidden-rank": "Leaves out the last pivot of an integer matrix, hoping for a prime that hides it.",
    OppositeAnswer = "opposite-answer": "Says that there is no solution or inverse when there is one, or the reverse.",
    OversizedNumerator = "oversized-numerator": "Sends a wrong numerator, far too large, so that it can be right modulo many primes.",
    UnluckyPrime = "unlucky-prime": "Claims the false profile that holds modulo a prime of its own choice.",
}

impl Cheat {
    /// The cheat that has this name.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|cheat| cheat.name() == name)
    }

    /// Whether the cheat exists for this claim. Some matrices still leave it no lie to tell: no
    /// rank is too high for an invertible matrix, for example.
    pub fn applies_to(self, claim: Claim, domain: Domain) -> bool {
        let integers = domain == Domain::Integers;
        let profile = matches!(claim, Claim::RowProfile | Claim::ColProfile | Claim::Rpm);
        let echelon = profile || matches!(claim, Claim::Rref | Claim::Kernel { .. });
        match self {
            Self::WrongAnswer | Self::CorruptReply => true,
            Self::RankTooHigh | Self::RankTooLow => {
                echelon || matches!(claim, Claim::Rank | Claim::Solve)
            }
            Self::NonMinimalProfile | Self::HiddenColumn => echelon,
            Self::WrongPermutation => claim == Claim::Rpm,
            Self::FalseZero => claim == Claim::Det,
            Self::FlippedSign | Self::OversizedMinor => {
                integers && matches!(claim, Claim::Det | Claim::Signature)
            }
            Self::SmoothOffset => integers && claim == Claim::Det,
            Self::HiddenRank => integers && matches!(claim, Claim::Rank | Claim::Signature),
            Self::OppositeAnswer => matches!(claim, Claim::Solve | Claim::Inverse),
            Self::OversizedNumerator => integers && claim.is_substituted(domain),
            Self::UnluckyPrime => integers && (profile || claim == Claim::Generic),
        }
    }

    fn stuck(self, why: &'static str) -> ProverError {
        ProverError::CheatDoesNotApply(self, why)
    }
}

impl fmt::Display for Cheat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// Proves a statement as `cheat` does.
pub(crate) async fn prove(ch: &mut Channel, cheat: Cheat, subjects: &[Subject]) -> Step {
    let claim = ch.plan.setup.claim;
    match ch.plan.domain {
        _ if cheat == Cheat::CorruptReply => corrupt::prove(ch, subjects).await,
        domain if claim.is_substituted(domain) => answers::prove(ch, cheat, subjects).await,
        Domain::Modular(_) => modular::prove(ch, cheat, claim, subjects).await,
        Domain::Integers => integers::prove(ch, cheat, &subjects[0]).await,
    }
}
