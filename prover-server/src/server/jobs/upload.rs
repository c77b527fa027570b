//! A matrix on its way into the cache. It is read as it arrives, and charged to the budget.

use std::mem::take;

use lincert_algebra::Domain;
use lincert_algebra::packed::{HEADER_BYTES, Header};
use lincert_api::{MatrixInfo, Modulus};
use lincert_containers::Reader;
use lincert_formats::{Choices, Format, Limits, Loaded, Note};
use lincert_prover::Control;
use lincert_verifier::Digest;
use lincert_verifier::wire::Stage;

use super::failure::{Failure, Result};
use super::lanes::Lane;
use super::store::{Held, Reservation};
use super::ticket::Ticket;

/// The reader gets this many bytes between two looks at its memory, and at whether it should stop.
const SLICE: usize = 1 << 12;

/// Fewer, when each can stand for a thousand.
const COMPRESSED_SLICE: usize = 1 << 6;

/// Up to this many bytes, reading a text or a packed matrix is a small job.
const SMALL_FILE: usize = 1 << 16;

/// What the sender of a matrix has said about it.
pub enum Announced {
    /// A file in any format. With no domain, a packed matrix keeps its own, and any other is read
    /// over the integers, or the rationals if the choices say so.
    File(Option<Domain>, Choices),
    /// The packed form with this digest.
    Packed(Digest),
}

pub struct Upload {
    announced: Announced,
    limits: Limits,
    control: Control,
    received: usize,
    /// Whether every byte is ASCII, which no compressed file manages by chance.
    is_text: bool,
    /// What the reader has not had: the first bytes, until there are enough to choose its domain,
    /// or the whole of a gzip file. A client's leaving shows only after the last byte that it sent,
    /// so work that is out of proportion to those bytes waits until they are all here.
    unread: Vec<u8>,
    reader: Option<Reader>,
    /// The hash of the bytes, if they are the packed form of the very matrix that is read.
    hasher: Option<blake3::Hasher>,
    memory: Reservation,
}

/// A matrix in the cache, and how it was read.
pub struct Uploaded {
    pub held: Held,
    pub format: Format,
    pub notes: Vec<Note>,
}

impl Upload {
    pub fn new(ticket: &Ticket, announced: Announced) -> Result<Box<Self>> {
        let store = &ticket.resources.store;
        ticket.watch.enter(Stage::Uploading);
        Ok(Box::new(Self {
            announced,
            limits: ticket.resources.limits.of_reader(store.limit),
            control: ticket.watch.control.clone(),
            received: 0,
            is_text: true,
            unread: Vec::new(),
            reader: None,
            hasher: None,
            memory: store.reserve(0)?,
        }))
    }

    /// Takes the next bytes.
    pub async fn feed(
        mut self: Box<Self>,
        ticket: &Ticket,
        chunk: impl AsRef<[u8]> + Send + 'static,
    ) -> Result<Box<Self>> {
        self.received += chunk.as_ref().len();
        self.is_text &= chunk.as_ref().is_ascii();
        // Keeping a chunk is no work, and must not wait.
        let lane = Some(self.lane()).filter(|_| !self.is_gzip());
        ticket.compute(lane, move || self.push(chunk.as_ref()).map(|()| self)).await
    }

    /// Ends the file, and puts its matrix in the cache under a digest computed here.
    pub async fn finish(self: Box<Self>, ticket: &Ticket) -> Result<Uploaded> {
        // However short it is, any other file may unpack to any size.
        let lane = if self.is_text || self.hasher.is_some() { self.lane() } else { Lane::Data };
        ticket.compute(Some(lane), || self.load()).await
    }

    fn lane(&self) -> Lane {
        if self.received <= SMALL_FILE { Lane::Small } else { Lane::Data }
    }

    fn is_gzip(&self) -> bool {
        matches!(self.announced, Announced::File(..)) && self.unread.starts_with(b"\x1f\x8b")
    }

    fn push(&mut self, chunk: &[u8]) -> Result {
        if let Some(mut reader) = self.reader.take() {
            self.read(&mut reader, chunk, SLICE, 0)?;
            self.reader = Some(reader);
            return Ok(());
        }
        self.memory.cover((self.unread.len() + chunk.len()) as u64)?;
        self.unread.extend_from_slice(chunk);
        if self.unread.len() >= HEADER_BYTES && !self.is_gzip() {
            self.reader = Some(self.start()?);
        }
        Ok(())
    }

    /// Makes the reader, and gives it the unread bytes.
    fn start(&mut self) -> Result<Reader> {
        let own = Header::read(&self.unread).map(|header| header.domain);
        let (domain, choices) = match &mut self.announced {
            Announced::File(domain, choices) => {
                (domain.or(own.clone().ok()).unwrap_or(Domain::Integers), take(choices))
            }
            Announced::Packed(_) => (
                own.clone().map_err(|error| Failure::bad("bad-matrix", error))?,
                Choices::rationals(),
            ),
        };
        if own == Ok(domain) && choices.pairs().is_empty() {
            self.hasher = Some(blake3::Hasher::new());
        }
        let slice = if self.is_gzip() { COMPRESSED_SLICE } else { SLICE };
        let (mut reader, bytes) =
            (Reader::new(domain, &self.limits, &choices), take(&mut self.unread));
        self.read(&mut reader, &bytes, slice, bytes.len())?;
        Ok(reader)
    }

    /// Gives `bytes` to the reader in slices. `kept` bytes are held beside it meanwhile.
    fn read(&mut self, reader: &mut Reader, bytes: &[u8], slice: usize, kept: usize) -> Result {
        if let Some(hasher) = &mut self.hasher {
            hasher.update(bytes);
        }
        bytes.chunks(slice).try_for_each(|slice| {
            reader.feed(slice)?;
            self.go_on(reader.memory().saturating_add(kept as u64))
        })
    }

    /// Whether the client is still there, and the budget has `memory`.
    fn go_on(&mut self, memory: u64) -> Result {
        if self.control.is_cancelled() {
            Err(Failure::cancelled())
        } else {
            self.memory.cover(memory)
        }
    }

    fn load(mut self: Box<Self>) -> Result<Uploaded> {
        let (reader, mut allowed) = (self.reader.take().map_or_else(|| self.start(), Ok)?, Ok(()));
        let loaded = reader.finish_watched(&mut |memory| {
            allowed = allowed.clone().and_then(|()| self.go_on(memory));
            allowed.is_ok()
        });
        allowed?;
        let Loaded { matrix, format, notes, .. } = loaded?;
        let hashed = self.hasher.map(|hasher| Digest(hasher.finalize().into()));
        let digest = hashed.unwrap_or_else(|| Digest::of(&matrix));
        if let Announced::Packed(announced) = self.announced
            && announced != digest
        {
            let message = format!("the matrix has the digest {digest}, not {announced}");
            return Err(Failure::bad("digest-mismatch", message));
        }
        Ok(Uploaded { held: self.memory.into_entry(digest, matrix)?, format, notes })
    }
}

impl Uploaded {
    pub fn info(&self) -> MatrixInfo {
        let note =
            |note: &Note| lincert_api::Note { code: note.code().into(), message: note.to_string() };
        let notes = self.notes.iter().map(note).collect();
        MatrixInfo { format: Some(self.format.name().into()), notes, ..describe(&self.held) }
    }
}

/// What there is to say about a matrix that was not read just now.
pub fn describe(held: &Held) -> MatrixInfo {
    let a = held.subject.matrix();
    let ((rows, cols), modulus) = (a.shape(), a.as_modular().map(|a| Modulus(a.field())));
    MatrixInfo { digest: held.digest.to_string(), rows, cols, modulus, format: None, notes: vec![] }
}
