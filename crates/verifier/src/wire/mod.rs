//! One session over one socket, in binary frames.
//!
//! The client opens with the setup and the digests of its matrices. The server asks for each
//! matrix that it lacks, reports progress, and replies with its commitment. Then challenges and
//! replies alternate until the client closes. Matrices and replies travel in pieces, so that no
//! frame exceeds [`MAX_FRAME`].

mod frames;
mod remote;

pub use frames::{ClientFrame, MAX_FRAME, MAX_PIECE, ServerFrame, Stage};
pub use remote::{Progress, Remote, Socket};
