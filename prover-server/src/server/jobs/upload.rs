//! A matrix on its way into the cache. It is read as it arrives, and charged to the budget.

use std::sync::Arc;

use lincert_algebra::Domain;
use lincert_algebra::packed::{HEADER_BYTES, Header};
use lincert_api::{MatrixInfo, Modulus, Note};
use lincert_formats::{Loaded, Reader};
use lincert_verifier::Digest;

use super::cost::dense_bytes;
use super::failure::{Failure, Result};
use super::lanes::offload;
use super::store::{Held, Reservation};
use super::ticket::{Ticket, Watch};

/// The reader gets this many bytes between two looks at its memory.
const SLICE: usize = 1 << 12;

/// Fewer, when each can stand for a thousand.
const COMPRESSED_SLICE: usize = 1 << 6;

/// A reservation grows in steps of about this fraction of itself.
const STEP: u64 = 16;

/// What the sender of a matrix has said about it.
#[derive(Clone, Copy)]
pub enum Announced {
    /// A file in any format. With no domain, a packed matrix keeps its own, and any other is read
    /// over the integers.
    File(Option<Domain>),
    /// The packed form with this digest, which the prover will copy if `dense`.
    Packed { digest: Digest, dense: bool },
}

pub struct Upload {
    announced: Announced,
    limits: lincert_formats::Limits,
    watch: Arc<Watch>,
    /// The first bytes, until there are enough to choose the reader's domain.
    head: Vec<u8>,
    reader: Option<Reader>,
    slice: usize,
    /// The hash of the bytes, if they are the packed form of the very matrix that is read.
    hasher: Option<blake3::Hasher>,
    memory: Reservation,
}

impl Upload {
    pub fn new(ticket: &Ticket, announced: Announced) -> Result<Box<Self>> {
        Ok(Box::new(Self {
            announced,
            limits: ticket.resources.limits.of_reader(),
            watch: ticket.watch.clone(),
            head: Vec::new(),
            reader: None,
            slice: SLICE,
            hasher: None,
            memory: ticket.resources.store.reserve(0)?,
        }))
    }

    /// Takes the next bytes, off the async threads.
    pub async fn feed(
        mut self: Box<Self>,
        chunk: impl AsRef<[u8]> + Send + 'static,
    ) -> Result<Box<Self>> {
        offload(true, move || self.push(chunk.as_ref()).map(|()| self)).await
    }

    /// Ends the file, and puts its matrix in the cache under a digest computed here.
    pub async fn finish(mut self: Box<Self>) -> Result<(Held, MatrixInfo)> {
        offload(true, move || {
            let reader = self.reader.take().map_or_else(|| self.start(), Ok)?;
            let Loaded { matrix, format, notes, .. } = reader.finish()?;
            let hashed = self.hasher.map(|hasher| Digest(hasher.finalize().into()));
            let digest = hashed.unwrap_or_else(|| Digest::of(&matrix));
            if let Announced::Packed { digest: announced, .. } = self.announced
                && announced != digest
            {
                let message = format!("the matrix has the digest {digest}, not {announced}");
                return Err(Failure::bad("digest-mismatch", message));
            }
            let held = self.memory.into_entry(digest, matrix)?;
            let note = |note: &lincert_formats::Note| Note {
                code: note.code().into(),
                message: note.to_string(),
            };
            let (format, notes) = (Some(format.name().into()), notes.iter().map(note).collect());
            let info = MatrixInfo { format, notes, ..describe(&held) };
            Ok((held, info))
        })
        .await
    }

    fn push(&mut self, mut chunk: &[u8]) -> Result {
        let mut reader = match self.reader.take() {
            Some(reader) => reader,
            None => {
                let head;
                (head, chunk) = chunk.split_at(chunk.len().min(HEADER_BYTES - self.head.len()));
                self.head.extend_from_slice(head);
                if self.head.len() < HEADER_BYTES {
                    return Ok(());
                }
                self.start()?
            }
        };
        if let Some(hasher) = &mut self.hasher {
            hasher.update(chunk);
        }
        for slice in chunk.chunks(self.slice) {
            self.read(&mut reader, slice)?;
        }
        self.reader = Some(reader);
        Ok(())
    }

    /// Makes the reader, and gives it the first bytes.
    fn start(&mut self) -> Result<Reader> {
        let head = std::mem::take(&mut self.head);
        let header = Header::read(&head);
        let own = header.as_ref().map(|header| header.domain);
        let domain = match self.announced {
            Announced::File(domain) => domain.or(own.ok()).unwrap_or(Domain::Integers),
            Announced::Packed { .. } => own.map_err(|error| Failure::bad("bad-matrix", error))?,
        };
        if own == Ok(domain) {
            self.hasher.insert(blake3::Hasher::new()).update(&head);
        }
        if head.starts_with(b"\x1f\x8b") {
            self.slice = COMPRESSED_SLICE;
        }
        let mut reader = Reader::new(domain, &self.limits);
        self.read(&mut reader, &head)?;
        if let Ok(header) = header {
            let copied = matches!(self.announced, Announced::Packed { dense: true, .. });
            let copies = u64::from(header.is_dense()) + u64::from(copied);
            let bytes = dense_bytes(domain, header.rows, header.cols);
            self.memory.store().check(bytes.saturating_mul(copies))?;
        }
        Ok(reader)
    }

    fn read(&mut self, reader: &mut Reader, bytes: &[u8]) -> Result {
        if self.watch.control.is_cancelled() {
            return Err(Failure::cancelled());
        }
        reader.feed(bytes)?;
        let needed = reader.memory();
        if needed > self.memory.bytes() {
            self.memory.resize(needed + needed / STEP).or_else(|_| self.memory.resize(needed))?;
        }
        Ok(())
    }
}

/// What there is to say about a matrix that was not read just now.
pub fn describe(held: &Held) -> MatrixInfo {
    let a = held.subject.matrix();
    let ((rows, cols), modulus) = (a.shape(), a.as_modular().map(|a| Modulus(a.field())));
    MatrixInfo { digest: held.digest.to_string(), rows, cols, modulus, format: None, notes: vec![] }
}
