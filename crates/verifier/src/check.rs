//! Every way in which a verifier can reject.

use alloc::string::String;

/// Declares the checks. The reason given for a failure is also the variant's documentation.
macro_rules! checks {
    ($($variant:ident = $name:literal: $reason:literal,)*) => {
        crate::names::named_enum! {
            /// A test that the verifier makes. Each is documented by what its failure means.
            Check { $(#[doc = $reason] $variant = $name,)* }
        }

        impl Check {
            /// What the failure of this check means.
            pub fn reason(self) -> &'static str {
                [$($reason),*][self as usize]
            }
        }
    };
}

checks! {
    MessageShape = "message-shape": "a message is missing, out of order or of the wrong length",
    Canonical = "canonical": "a number in a message is out of its range",
    TrailingData = "trailing-data": "more was sent than the protocol asks for",
    CertificateFormat = "certificate-format": "this is not a certificate that this release reads",
    CertificateStatement = "certificate-statement": "the certificate is for another statement",
    CertificateSeal = "certificate-seal": "the certificate is damaged: its seal does not match",
    CountInRange = "count-in-range": "a claimed rank or count is more than the shape allows",
    Increasing = "increasing": "the indices do not strictly increase",
    Distinct = "distinct": "an index is repeated",
    NonzeroPivots = "nonzero-pivots": "a pivot is zero",
    EchelonShape = "echelon-shape": "the right factor has an entry to the left of a pivot",
    TriangularShape = "triangular-shape": "the left factor has an entry above a pivot",
    Freivalds = "freivalds": "the product and its factors differ on a random vector",
    ProductDiffers = "product-differs": "A B and C agree in the column said to differ",
    TriangularImage = "triangular-image": "A y is not B x, so T is not shown to exist",
    TriangularPolynomial = "triangular-polynomial": "y does not match g, so T is not shown to be triangular",
    WitnessKills = "witness-kills": "the witness is not orthogonal to the columns of A it must be",
    WitnessSeparates = "witness-separates": "the witness is orthogonal to the column of B too",
    Solves = "solves": "x does not solve the system, so the submatrix is not shown invertible",
    SecretRecovered = "secret-recovered": "the secret was missed, so the columns are not shown independent",
    InKernel = "in-kernel": "A z is not zero",
    NonzeroKernel = "nonzero-kernel": "the kernel vector is zero",
    SameImage = "same-image": "A gamma is not w, so the columns are not shown to span",
    EchelonImage = "echelon-image": "the replies do not cancel the columns, so the profile is not shown to be the first",
    EchelonPolynomial = "echelon-polynomial": "y does not match h, so the profile is not shown to be the first",
    BilinearPhi = "bilinear-phi": "the replies and the matrix differ on lambda and phi",
    BilinearPsi = "bilinear-psi": "the replies and the matrix differ on lambda and psi",
    TreeRoot = "tree-root": "B v is not w, so the pivots are not shown to be those of the matrix",
    PatternPolynomial = "pattern-polynomial": "f does not match g, so the permutation is not shown to be the rank profile",
    PatternProjection = "pattern-projection": "f does not match the other replies, so the permutation is not shown to be the rank profile",
    AnswerMatches = "answer-matches": "the certified rank profile matrix contradicts the answer",
    IntegerBound = "integer-bound": "an integer is larger than any minor of the matrix can be",
    NonzeroMinors = "nonzero-minors": "a leading minor is zero",
    DisjointPairs = "disjoint-pairs": "two pairs of the congruence overlap",
    PrimeModulus = "prime-modulus": "the prover's modulus is not prime, or is too small",
    ResidueMatches = "residue-matches": "the integer answer disagrees with the result modulo a prime",
    BlockDiagonal = "block-diagonal": "the block has a zero on its diagonal",
    BlockTriangular = "block-triangular": "the block has an entry below its diagonal",
    ProfileRoot = "profile-root": "A v is not zero, so the profile is not shown to be the first",
    PositiveDenominator = "positive-denominator": "the denominator of the answer is not positive",
    ReducedShape = "reduced-shape": "the echelon form has an entry to the left of a pivot",
    Substitution = "substitution": "the answer, put into its equation, fails on a random vector",
    Dominance = "dominance": "modulo a drawn prime, a leading submatrix has a higher rank than is claimed",
}

/// Why a claim was rejected.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{reason}")]
#[non_exhaustive]
pub struct Rejection {
    /// The check that failed.
    pub check: Check,
    /// What went wrong, in words.
    pub reason: String,
}

impl Rejection {
    pub(crate) fn with_detail(check: Check, detail: core::fmt::Arguments<'_>) -> Self {
        Self { check, reason: alloc::format!("{} ({detail})", check.reason()) }
    }
}

impl From<Check> for Rejection {
    fn from(check: Check) -> Self {
        Self { check, reason: check.reason().into() }
    }
}
