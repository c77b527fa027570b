//! The verifier's end of a session, for any socket.

use alloc::{boxed::Box, string::String, vec::Vec};

use lincert_algebra::AnyMatrix;

use super::{ClientFrame, MAX_PIECE, ServerFrame, Stage};
use crate::{
    Digest, Link, LinkError, Message, Operand, Pending, ProverTime, Setup, Statement, Turn,
};

/// The most progress frames in a session: more than a day's worth, at ten a second.
const MAX_PROGRESS_FRAMES: u32 = 1 << 20;

/// The most characters of a prover's error that are kept.
const MAX_ERROR_CHARS: usize = 1000;

/// How far a stage has come.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Progress {
    /// The stage.
    pub stage: Stage,
    /// The share of it that is done, from 0 to 1.
    pub done: f64,
}

/// A connection that carries whole binary frames in order.
///
/// [`Remote`] bounds the memory that a prover can make it use. The socket must bound the time,
/// and refuse frames above [`MAX_FRAME`](super::MAX_FRAME).
pub trait Socket {
    /// Sends one frame.
    fn send(&mut self, frame: Vec<u8>) -> Pending<'_, ()>;

    /// Waits for one frame.
    fn receive(&mut self) -> Pending<'_, Vec<u8>>;

    /// Hears how far the wait for the prover has come.
    fn progress(&mut self, _progress: Progress) {}
}

/// A [`Link`] to a prover at the other end of a socket.
pub struct Remote<'a> {
    socket: &'a mut dyn Socket,
    /// Each matrix is taken out once it has been sent, so that it is sent at most once.
    unsent: Vec<Option<Operand<'a>>>,
    digests: Vec<Digest>,
    cheat: &'a str,
    reply_limit: u64,
    progress_frames: u32,
    time: ProverTime,
}

impl<'a> Remote<'a> {
    /// A link for a statement about `matrices`. Their digests only let the prover find them in its
    /// cache: no verdict rests on them. `cheat` asks for a cheating prover by name.
    pub fn new(
        socket: &'a mut dyn Socket,
        matrices: &[(&'a AnyMatrix, Digest)],
        cheat: Option<&'a str>,
    ) -> Self {
        let operands = matrices.iter().map(|&(a, digest)| Operand::digested(a, digest));
        Self::of(socket, &Vec::from_iter(operands), cheat)
    }

    /// A link for `statement`, whose matrices may be streamed.
    pub fn for_statement(
        socket: &'a mut dyn Socket,
        statement: &Statement<'a>,
        cheat: Option<&'a str>,
    ) -> Self {
        Self::of(socket, statement.operands(), cheat)
    }

    fn of(socket: &'a mut dyn Socket, matrices: &[Operand<'a>], cheat: Option<&'a str>) -> Self {
        let (unsent, digests) = matrices.iter().map(|&a| (Some(a), a.digest())).unzip();
        let (cheat, time) = (cheat.unwrap_or(""), ProverTime::default());
        Self { socket, unsent, digests, cheat, reply_limit: 0, progress_frames: 0, time }
    }

    async fn upload(&mut self, index: u8) -> Result<(), LinkError> {
        let a = self.unsent.get_mut(usize::from(index)).and_then(Option::take);
        let mut pieces = a.ok_or_else(|| broken("it asked for a matrix out of turn"))?.pieces();
        while let Some(bytes) = pieces.next().await? {
            for piece in bytes.chunks(MAX_PIECE) {
                self.socket.send(ClientFrame::MatrixPiece(piece).encode()).await?;
            }
            self.socket.progress(Progress { stage: Stage::Uploading, done: pieces.done() });
        }
        self.socket.send(ClientFrame::MatrixEnd.encode()).await
    }

    /// Sends `frame` and serves the prover until its reply is complete.
    async fn request(&mut self, frame: Vec<u8>) -> Result<Turn, LinkError> {
        self.socket.send(frame).await?;
        let mut reply = Vec::new();
        loop {
            let frame = self.socket.receive().await?;
            match ServerFrame::decode(&frame).ok_or_else(|| broken("it sent a malformed frame"))? {
                ServerFrame::NeedMatrix(index) => self.upload(index).await?,
                ServerFrame::Progress(stage, done) => {
                    self.progress_frames += 1;
                    if self.progress_frames > MAX_PROGRESS_FRAMES {
                        return Err(broken("it reports progress without end"));
                    }
                    self.socket.progress(Progress { stage, done: f64::from(done) / 1000.0 });
                }
                ServerFrame::ReplyPiece(bytes) => self.append(&mut reply, bytes)?,
                ServerFrame::Reply { eliminate_micros, respond_micros, bytes } => {
                    self.append(&mut reply, bytes)?;
                    let [eliminate, respond] =
                        [eliminate_micros, respond_micros].map(|t| t as f64 / 1e6);
                    self.time = ProverTime { eliminate, respond };
                    return Ok(Turn::Packed(reply));
                }
                ServerFrame::Error { code, message } => {
                    return Err(LinkError::Refused {
                        code: printable(code),
                        message: printable(message),
                    });
                }
            }
        }
    }

    fn append(&self, reply: &mut Vec<u8>, bytes: &[u8]) -> Result<(), LinkError> {
        if reply.len() as u64 + bytes.len() as u64 > self.reply_limit
            || reply.try_reserve(bytes.len()).is_err()
        {
            return Err(LinkError::too_long());
        }
        reply.extend_from_slice(bytes);
        Ok(())
    }
}

impl Link for Remote<'_> {
    fn open(&mut self, setup: Setup, reply_limit: u64) -> Pending<'_, Turn> {
        self.reply_limit = reply_limit;
        let open = ClientFrame::Open { setup, digests: self.digests.clone(), cheat: self.cheat };
        Box::pin(self.request(open.encode()))
    }

    fn exchange(&mut self, challenges: Vec<Message>) -> Pending<'_, Turn> {
        self.unsent.clear();
        Box::pin(async move {
            let bytes = Message::pack(&challenges);
            let mut pieces = bytes.chunks(MAX_PIECE);
            let last = pieces.next_back().unwrap_or_default();
            for piece in pieces {
                self.socket.send(ClientFrame::ChallengePiece(piece).encode()).await?;
            }
            self.request(ClientFrame::Challenges(last).encode()).await
        })
    }

    fn prover_time(&self) -> ProverTime {
        self.time
    }
}

fn broken(how: &str) -> LinkError {
    LinkError::Protocol(how.into())
}

/// A prover's words, cut short and without characters that could steer a terminal.
fn printable(text: &str) -> String {
    text.chars().take(MAX_ERROR_CHARS).map(|c| if c.is_control() { ' ' } else { c }).collect()
}
