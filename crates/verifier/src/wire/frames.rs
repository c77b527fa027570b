//! The frames of a session. The first byte gives the kind; numbers are little-endian.

use alloc::{vec, vec::Vec};

use crate::{Digest, Setup};

/// The version of this protocol, which the first frame names.
const VERSION: u8 = 1;

/// The most bytes of a matrix or of a turn that one frame carries.
pub const MAX_PIECE: usize = 1 << 18;

/// The most bytes in a frame.
pub const MAX_FRAME: usize = MAX_PIECE + 64;

/// What a verifier sends.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ClientFrame<'a> {
    /// Kind 1: the version, the setup, the number of matrices, their digests and the cheat.
    Open {
        /// What is asked.
        setup: Setup,
        /// The matrices, in order.
        digests: Vec<Digest>,
        /// The name of a cheating prover, or nothing for the honest one.
        cheat: &'a str,
    },
    /// Kind 2: the next bytes of the packed matrix that was asked for; at least one.
    MatrixPiece(&'a [u8]),
    /// Kind 3: that matrix is complete.
    MatrixEnd,
    /// Kind 4: the last bytes of a round's packed challenges.
    Challenges(&'a [u8]),
    /// Kind 5: earlier bytes of a round's packed challenges; at least one.
    ChallengePiece(&'a [u8]),
}

crate::names::named_enum! {
    /// What a run is waiting for.
    Stage {
        /// A matrix is on its way to the prover.
        Uploading = "uploading",
        /// The prover is busy with other work.
        Queued = "queued",
        /// The prover is eliminating.
        Eliminating = "eliminating",
    }
}

/// What a prover sends.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ServerFrame<'a> {
    /// Kind 129: send the matrix at this position among the digests.
    NeedMatrix(u8),
    /// Kind 130: the stage, and the thousandths of it that are done, in 2 bytes.
    Progress(Stage, u16),
    /// Kind 131: the last bytes of a packed turn, after two times of 8 bytes each.
    Reply {
        /// The microseconds that the session has spent on factorisation.
        eliminate_micros: u64,
        /// The microseconds that it has spent on replies.
        respond_micros: u64,
        /// The bytes.
        bytes: &'a [u8],
    },
    /// Kind 132: earlier bytes of a packed turn; at least one.
    ReplyPiece(&'a [u8]),
    /// Kind 133: the session is over. The code, a line feed and the message, in UTF-8.
    Error {
        /// A short name for the cause.
        code: &'a str,
        /// The cause.
        message: &'a str,
    },
}

impl<'a> ClientFrame<'a> {
    /// The frame's bytes.
    pub fn encode(&self) -> Vec<u8> {
        match self {
            Self::Open { setup, digests, cheat } => {
                let mut frame =
                    [&[1, VERSION][..], &setup.to_bytes(), &[digests.len() as u8]].concat();
                digests.iter().for_each(|digest| frame.extend_from_slice(&digest.0));
                [&frame, cheat.as_bytes()].concat()
            }
            Self::MatrixPiece(bytes) => [&[2], *bytes].concat(),
            Self::MatrixEnd => vec![3],
            Self::Challenges(bytes) => [&[4], *bytes].concat(),
            Self::ChallengePiece(bytes) => [&[5], *bytes].concat(),
        }
    }

    /// The frame in `bytes`, or `None` if there is none.
    pub fn decode(bytes: &'a [u8]) -> Option<Self> {
        match bytes.get(..=MAX_FRAME).is_none().then_some(bytes)? {
            [1, VERSION, rest @ ..] => {
                let (&setup, rest) = rest.split_first_chunk()?;
                let (&count, rest) = rest.split_first()?;
                let (digests, cheat) = rest.split_at_checked(32 * usize::from(count))?;
                Some(Self::Open {
                    setup: Setup::from_bytes(setup)?,
                    digests: digests.as_chunks().0.iter().map(|&digest| Digest(digest)).collect(),
                    cheat: str::from_utf8(cheat).ok()?,
                })
            }
            [2, piece @ ..] if !piece.is_empty() => Some(Self::MatrixPiece(piece)),
            [3] => Some(Self::MatrixEnd),
            [4, rest @ ..] => Some(Self::Challenges(rest)),
            [5, piece @ ..] if !piece.is_empty() => Some(Self::ChallengePiece(piece)),
            _ => None,
        }
    }
}

impl<'a> ServerFrame<'a> {
    /// The frame's bytes.
    pub fn encode(&self) -> Vec<u8> {
        match self {
            Self::NeedMatrix(index) => vec![129, *index],
            Self::Progress(stage, done) => [&[130, *stage as u8][..], &done.to_le_bytes()].concat(),
            Self::Reply { eliminate_micros, respond_micros, bytes } => {
                [&[131][..], &eliminate_micros.to_le_bytes(), &respond_micros.to_le_bytes(), bytes]
                    .concat()
            }
            Self::ReplyPiece(bytes) => [&[132], *bytes].concat(),
            Self::Error { code, message } => {
                [&[133], code.as_bytes(), b"\n", message.as_bytes()].concat()
            }
        }
    }

    /// The frame in `bytes`, or `None` if there is none.
    pub fn decode(bytes: &'a [u8]) -> Option<Self> {
        match bytes.get(..=MAX_FRAME).is_none().then_some(bytes)? {
            &[129, index] => Some(Self::NeedMatrix(index)),
            &[130, stage, low, high] => {
                let done = Some(u16::from_le_bytes([low, high])).filter(|&done| done <= 1000)?;
                Some(Self::Progress(*Stage::ALL.get(usize::from(stage))?, done))
            }
            [131, rest @ ..] => {
                let (&eliminate, rest) = rest.split_first_chunk()?;
                let (&respond, bytes) = rest.split_first_chunk()?;
                let [eliminate_micros, respond_micros] =
                    [eliminate, respond].map(u64::from_le_bytes);
                Some(Self::Reply { eliminate_micros, respond_micros, bytes })
            }
            [132, piece @ ..] if !piece.is_empty() => Some(Self::ReplyPiece(piece)),
            [133, text @ ..] => {
                let (code, message) = str::from_utf8(text).ok()?.split_once('\n')?;
                Some(Self::Error { code, message })
            }
            _ => None,
        }
    }
}
