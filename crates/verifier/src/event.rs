//! What an observer sees of a run.

use alloc::vec::Vec;

use lincert_algebra::{Extension, Vector};

use crate::{Check, Message, Pending};

crate::names::named_enum! {
    /// A protocol, or a part of a compound one.
    Part {
        /// P1: a product, tested on a random vector.
        Freivalds = "freivalds",
        /// P2: factors that show a rank profile.
        ProfileFactors = "profile-factors",
        /// P3: factors that show the rank profile matrix.
        RpmFactors = "rpm-factors",
        /// P4: triangular equivalence, one coordinate a round.
        Tri = "tri",
        /// P5: generic rank profile of an invertible matrix.
        GenericLu = "generic-lu",
        /// P6: the pivots of an LDUP factorisation, in linearly many rounds.
        Ldup = "ldup",
        /// P7: an upper bound on the rank.
        RankUpper = "rank-upper",
        /// P8: a lower bound on the rank, with secret coins.
        RankLower = "rank-lower",
        /// P9: a rank profile, in linearly many rounds.
        Echelon = "echelon",
        /// P10: the rank profile matrix of an invertible matrix.
        RpmInvertible = "rpm-invertible",
        /// P11: the rank profile matrix of any matrix.
        RpmFull = "rpm-full",
        /// P12: the signature of a symmetric integer matrix.
        Signature = "signature",
        /// P13: triangular equivalence in two rounds.
        TriConst = "tri-const",
        /// P14: a rank profile in two rounds.
        EchelonConst = "echelon-const",
        /// An upper bound on the rank, with one product.
        Span = "span",
        /// A lower bound on the rank, with public coins.
        Nonsing = "nonsing",
        /// The pivots of an LDUP factorisation, in logarithmically many rounds.
        LduTree = "ldu-tree",
        /// P10 in logarithmically many rounds.
        RpmTree = "rpm-tree",
        /// A kernel vector, which shows a matrix to be singular.
        Kernel = "kernel",
        /// A vector that refutes triangular equivalence.
        TriWitness = "tri-witness",
        /// A column in which a product is wrong.
        ProductWitness = "product-witness",
        /// The determinant of an integer matrix.
        IntegerDet = "integer-det",
        /// The rank of an integer matrix.
        IntegerRank = "integer-rank",
        /// A triangular block, which the verifier sees for itself. The indices in the messages that
        /// follow count among the other rows and columns.
        Schur = "schur",
        /// A rank profile, in logarithmically many rounds.
        ProfileTree = "profile-tree",
        /// A reduced echelon form, which gives a kernel too.
        Rref = "rref",
        /// A solution of `A X = B`.
        Solve = "solve",
        /// A vector that shows `A X = B` to have no solution.
        SolveWitness = "solve-witness",
        /// An inverse.
        Inverse = "inverse",
        /// A rank profile, or the rank profile matrix, over the rationals.
        IntegerProfile = "integer-profile",
        /// A product over the rationals.
        IntegerProduct = "integer-product",
    }
}

impl Part {
    /// The protocol's number in the paper, from 1 to 14.
    pub fn number(self) -> Option<u8> {
        (self <= Self::EchelonConst).then_some(self as u8 + 1)
    }
}

/// Who produced a message.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Speaker {
    /// The prover, for the verifier.
    Prover,
    /// The verifier, for the prover.
    Verifier,
    /// The verifier, for itself: the prover never sees it.
    Private,
}

/// One step of a run.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Event {
    /// From here on, scalars are in this field's base and challenges are in this field.
    Field(Extension),
    /// A part begins. Parts nest; one that shares its round with another is entered twice.
    Enter {
        /// The part.
        part: Part,
        /// Whether it works on the transpose, so that its columns are the matrix's rows.
        transposed: bool,
    },
    /// The innermost part ends. A rejection ends all parts without this event.
    Leave,
    /// The messages that follow concern these rows and columns of the first matrix.
    Focus {
        /// The index of the part's loop: a coordinate, or the width of the nodes on a tree level.
        step: Option<usize>,
        /// The rows.
        rows: Vec<usize>,
        /// The columns.
        cols: Vec<usize>,
    },
    /// A message.
    Message {
        /// Who produced it.
        speaker: Speaker,
        /// The round it belongs to; the prover's commitment is round 0.
        round: u64,
        /// Its label and numbers.
        message: Message,
    },
    /// A check.
    Check {
        /// Which one.
        check: Check,
        /// Whether it held.
        passed: bool,
        /// Both sides, if it is an equation.
        sides: Option<[Vector; 2]>,
    },
}

/// Sees every event of a run, in order.
pub trait Observer {
    /// Takes one event. The run waits for the future, and an error from it ends the run.
    fn observe(&mut self, event: Event) -> Pending<'_, ()>;
}

/// Collects the events.
impl Observer for Vec<Event> {
    fn observe(&mut self, event: Event) -> Pending<'_, ()> {
        self.push(event);
        alloc::boxed::Box::pin(core::future::ready(Ok(())))
    }
}
