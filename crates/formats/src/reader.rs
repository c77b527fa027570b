//! The reader: it tells containers and binary formats from text by their first bytes.

use alloc::{boxed::Box, vec::Vec};
use core::fmt;

use lincert_algebra::{AnyMatrix, Domain, packed};

use crate::binary::{Gzip, Npy, Packed};
use crate::context::Context;
use crate::error::Result;
use crate::text::Text;
use crate::{Format, Limits, Loaded, ReadError};

/// The bytes that decide what a file is.
const MAGIC_BYTES: usize = 10;

/// More than the memory that does not depend on the input, most of which is for gzip.
const FIXED_BYTES: u64 = 1 << 18;

/// Files that people may offer and that are not read, with what to do instead.
const FOREIGN: [(&[u8], &str); 8] = [
    (b"PK\x03\x04", "a zip archive, such as .xlsx, .ods or .npz: save one matrix as CSV or .npy"),
    (b"\xd0\xcf\x11\xe0", "an Office document: save the matrix as CSV"),
    (b"MATLAB 5.0", "a MATLAB .mat file: save the matrix with writematrix"),
    (b"MATLAB 7.3", "a MATLAB .mat file: save the matrix with writematrix"),
    (b"\xfd7zXZ", "compressed by xz: unpack it, or use gzip"),
    (b"BZh91AY", "compressed by bzip2: unpack it, or use gzip"),
    (b"\x28\xb5\x2f\xfd", "compressed by Zstandard: unpack it, or use gzip"),
    (b"\x1f\x8b", "compressed twice: unpack it once"),
];

/// Reads a whole file, in any format.
///
/// # Errors
/// If the bytes are not plainly one matrix over `domain`, or pass a limit.
pub fn read(bytes: &[u8], domain: Domain, limits: &Limits) -> Result<Loaded, ReadError> {
    let mut reader = Reader::new(domain, limits);
    reader.feed(bytes)?;
    reader.finish()
}

/// Reads a file in chunks, holding one line of its text at a time. Where the chunks are cut does
/// not change the matrix or the notes.
///
/// ```
/// use lincert_algebra::Domain;
/// use lincert_formats::{Limits, Reader};
///
/// let mut reader = Reader::new(Domain::Integers, &Limits::default());
/// reader.feed(b"[[1, 2], [3, 4")?;
/// reader.feed(b"0]]")?;
/// assert_eq!(reader.finish()?.matrix.shape(), (2, 2));
/// # Ok::<(), lincert_formats::ReadError>(())
/// ```
pub struct Reader {
    cx: Context,
    stream: Stream,
    refusal: Option<ReadError>,
}

impl fmt::Debug for Reader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("bytes", &self.stream.bytes).finish_non_exhaustive()
    }
}

impl Reader {
    /// Starts on a file.
    pub fn new(domain: Domain, limits: &Limits) -> Self {
        Self { cx: Context::new(domain, limits), stream: Stream::new(false), refusal: None }
    }

    /// Takes the next bytes.
    ///
    /// # Errors
    /// As soon as the file is known to be bad. Every later call gives the same error.
    pub fn feed(&mut self, chunk: &[u8]) -> Result<(), ReadError> {
        if self.refusal.is_none() {
            self.refusal = self.stream.feed(&mut self.cx, chunk).err();
        }
        self.refusal.clone().map_or(Ok(()), Err)
    }

    /// An upper estimate of the heap bytes that the reader needs at its peak, [`Self::finish`]
    /// included, if the file ends here. It costs a few operations. One chunk can raise it a lot,
    /// through compression or exponents; [`Limits::memory`] is also checked within chunks.
    pub fn memory(&self) -> u64 {
        FIXED_BYTES + self.stream.content.memory()
    }

    /// Ends the file.
    ///
    /// # Errors
    /// If it is not plainly one matrix.
    pub fn finish(mut self) -> Result<Loaded, ReadError> {
        self.refusal.map_or(Ok(()), Err)?;
        let read = self.stream.finish(&mut self.cx)?;
        Ok(self.cx.loaded(read))
    }
}

/// The bytes of a file, or those that come out of its decompression.
struct Stream {
    decompressed: bool,
    bytes: u64,
    content: Content,
}

enum Content {
    Unknown(Vec<u8>),
    Gzip(Box<Gzip>, Box<Stream>),
    Npy(Npy),
    Packed(Packed),
    Text(Box<Text>),
}

impl Stream {
    fn new(decompressed: bool) -> Self {
        Self { decompressed, bytes: 0, content: Content::Unknown(Vec::new()) }
    }

    fn feed(&mut self, cx: &mut Context, mut chunk: &[u8]) -> Result {
        self.bytes += chunk.len() as u64;
        let what = if self.decompressed { "the decompressed input" } else { "the input" };
        cx.limits.check_bytes(self.bytes, what)?;
        if let Content::Unknown(head) = &mut self.content
            && crate::binary::fill(head, &mut chunk, MAGIC_BYTES)
        {
            self.recognise(cx)?;
        }
        self.content.feed(cx, chunk)
    }

    fn recognise(&mut self, cx: &mut Context) -> Result {
        let Content::Unknown(head) = &mut self.content else { return Ok(()) };
        let head = core::mem::take(head);
        self.content = if head.starts_with(b"\x1f\x8b") && !self.decompressed {
            Content::Gzip(Gzip::new(), Box::new(Self::new(true)))
        } else if head.starts_with(b"\x93NUMPY") {
            Content::Npy(Npy::default())
        } else if head.starts_with(&packed::MAGIC[..6]) {
            Content::Packed(Packed::default())
        } else if let Some((_, what)) = FOREIGN.iter().find(|known| head.starts_with(known.0)) {
            refuse!(Unsupported, "the file is {what}");
        } else {
            Content::Text(Box::new(Text::new(cx, &head)))
        };
        self.content.feed(cx, &head)
    }

    fn finish(mut self, cx: &mut Context) -> Result<(AnyMatrix, Format)> {
        self.recognise(cx)?;
        match self.content {
            Content::Unknown(_) => unreachable!("the content has been recognised"),
            Content::Gzip(gzip, inner) => gzip.finish().and_then(|()| inner.finish(cx)),
            Content::Npy(npy) => Ok((npy.finish(cx)?, Format::Npy)),
            Content::Packed(packed) => Ok((packed.finish(cx)?, Format::Packed)),
            Content::Text(text) => text.finish(cx),
        }
    }
}

impl Content {
    fn memory(&self) -> u64 {
        match self {
            Self::Unknown(_) => 0,
            Self::Gzip(_, inner) => inner.content.memory(),
            Self::Npy(npy) => npy.memory(),
            Self::Packed(packed) => packed.memory(),
            Self::Text(text) => text.memory(),
        }
    }

    fn feed(&mut self, cx: &mut Context, chunk: &[u8]) -> Result {
        match self {
            Self::Unknown(_) => Ok(()),
            Self::Gzip(gzip, inner) => gzip.feed(chunk, &mut |bytes| inner.feed(cx, bytes)),
            Self::Npy(npy) => npy.feed(cx, chunk),
            Self::Packed(packed) => packed.feed(cx, chunk),
            Self::Text(text) => text.feed(cx, chunk),
        }
    }
}
