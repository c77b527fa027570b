//! HTTP/1.1 requests on one connection, with bounded answers. Redirects are never followed.

use std::io::{Read, Write};
use std::time::{Duration, Instant};

use lincert_verifier::LinkError;
use ureq_proto::BodyMode;
use ureq_proto::client::state::{Prepare, RecvBody, RecvResponse};
use ureq_proto::client::{Call, RecvBodyResult, RecvResponseResult, SendRequestResult};
use ureq_proto::http::{Request, StatusCode};

use crate::patience::{Deadline, Patience};
use crate::stream::{Stream, closed, lost};

/// The most bytes of a head, of an error's body, and of anything else that is parsed in one go.
pub(super) const SMALL: usize = 1 << 16;

/// Each piece of a body that is this long has the idle timeout to itself, as a frame does.
const PIECE: usize = lincert_verifier::wire::MAX_PIECE;

/// A connection that has rested longer is not used again: the server may have closed it.
const FRESH: Duration = Duration::from_secs(1);

pub(super) struct Connection {
    stream: Stream,
    patience: Patience,
    /// Bytes that have arrived and are not parsed yet.
    unread: Vec<u8>,
    buffer: Vec<u8>,
    /// When the last answer ended, if the server keeps the connection open.
    resting: Option<Instant>,
}

impl Connection {
    pub fn new(stream: Stream, patience: Patience) -> Self {
        Self { stream, patience, unread: Vec::new(), buffer: vec![0; SMALL], resting: None }
    }

    pub fn is_reusable(&self) -> bool {
        self.unread.is_empty() && self.resting.is_some_and(|since| since.elapsed() < FRESH)
    }

    /// Sends `request` with the pieces of its `body`, and reads an answer of at most `limit` bytes.
    pub fn call(
        &mut self,
        request: Request<()>,
        body: &mut dyn Iterator<Item = Vec<u8>>,
        limit: u64,
    ) -> Result<(StatusCode, Vec<u8>), LinkError> {
        self.resting = None;
        let call = Call::new(request).map_err(malformed)?;
        match self.send(call, body) {
            Ok(call) => self.receive(call, limit),
            // A server that refuses an upload hangs up, so its reason is found after the failure.
            Err(error) => Err(self.last_words().unwrap_or(error)),
        }
    }

    /// Sends a last request, whose answer does not matter and is hardly waited for.
    pub fn close_with(mut self, request: Request<()>) {
        self.patience = self.patience.closing();
        _ = self.call(request, &mut std::iter::empty(), SMALL as u64);
    }

    fn send(
        &mut self,
        call: Call<Prepare>,
        body: &mut dyn Iterator<Item = Vec<u8>>,
    ) -> Result<Call<RecvResponse>, LinkError> {
        let (mut call, mut out) = (call.proceed(), Vec::new());
        while !call.can_proceed() {
            let written = call.write(&mut self.buffer).map_err(malformed)?;
            out.extend_from_slice(&self.buffer[..written]);
        }
        let mut call = match call.proceed().map_err(malformed)? {
            Some(SendRequestResult::SendBody(call)) => call,
            Some(SendRequestResult::RecvResponse(call)) => {
                return self.flush(&mut out).map(|()| call);
            }
            _ => unreachable!("the head is written, and has no `Expect`"),
        };
        for piece in body {
            let mut rest = &piece[..];
            while !rest.is_empty() {
                let (used, written) = call.write(rest, &mut self.buffer).map_err(malformed)?;
                out.extend_from_slice(&self.buffer[..written]);
                rest = &rest[used..];
                if out.len() >= SMALL {
                    self.flush(&mut out)?;
                }
            }
        }
        let (_, written) = call.write(&[], &mut self.buffer).map_err(malformed)?;
        out.extend_from_slice(&self.buffer[..written]);
        self.flush(&mut out)?;
        Ok(call.proceed().expect("the whole body is written"))
    }

    fn flush(&mut self, out: &mut Vec<u8>) -> Result<(), LinkError> {
        self.stream.until(self.patience.idle());
        self.stream.write_all(out).and_then(|()| self.stream.flush()).map_err(lost)?;
        out.clear();
        Ok(())
    }

    fn last_words(&mut self) -> Option<LinkError> {
        self.stream.until(Deadline::farewell());
        while self.fill().is_ok() {}
        let (used, head) = ureq_proto::parser::try_parse_response::<64>(&self.unread).ok()??;
        Some(super::refusal(head.status(), &self.unread[used..]))
    }

    fn receive(
        &mut self,
        mut call: Call<RecvResponse>,
        limit: u64,
    ) -> Result<(StatusCode, Vec<u8>), LinkError> {
        self.stream.until(self.patience.answer());
        let status = loop {
            let (used, head) = call.try_response(&self.unread, false).map_err(malformed)?;
            self.unread.drain(..used);
            match head {
                Some(head) => break head.status(),
                None if used == 0 => self.fill()?,
                None => {}
            }
        };
        let body = match call.proceed() {
            Some(RecvResponseResult::RecvBody(call)) if status.is_success() => {
                self.body(call, limit)?
            }
            Some(RecvResponseResult::RecvBody(call)) => {
                self.body(call, SMALL as u64).unwrap_or_default()
            }
            _ => Vec::new(),
        };
        Ok((status, body))
    }

    fn body(&mut self, mut call: Call<RecvBody>, limit: u64) -> Result<Vec<u8>, LinkError> {
        let too_long = || LinkError::Protocol("its reply is longer than the limit allows".into());
        if matches!(call.body_mode(), BodyMode::LengthDelimited(length) if length > limit) {
            return Err(too_long());
        }
        let until_close = call.body_mode() == BodyMode::CloseDelimited;
        let (mut body, mut allowed) = (Vec::new(), 0);
        while until_close || !call.can_proceed() {
            if body.len() >= allowed {
                allowed = body.len() + PIECE;
                self.stream.until(self.patience.idle());
            }
            let (used, read) = call.read(&self.unread, &mut self.buffer).map_err(malformed)?;
            if (body.len() + read) as u64 > limit || body.try_reserve(read).is_err() {
                return Err(too_long());
            }
            body.extend_from_slice(&self.buffer[..read]);
            self.unread.drain(..used);
            match (used == 0).then(|| self.fill()) {
                Some(Err(error)) if until_close && error == closed() => break,
                filled => filled.unwrap_or(Ok(()))?,
            }
        }
        if let Some(RecvBodyResult::Cleanup(call)) = call.proceed() {
            self.resting = (!call.must_close_connection()).then(Instant::now);
        }
        Ok(body)
    }

    fn fill(&mut self) -> Result<(), LinkError> {
        if self.unread.len() > SMALL {
            return Err(LinkError::Protocol("its HTTP headers are too long".into()));
        }
        let count = self.stream.read(&mut self.buffer).map_err(lost)?;
        self.unread.extend_from_slice(&self.buffer[..count]);
        if count == 0 { Err(closed()) } else { Ok(()) }
    }
}

fn malformed(error: ureq_proto::Error) -> LinkError {
    LinkError::Protocol(format!("bad HTTP: {error}").replace(char::is_control, " "))
}
