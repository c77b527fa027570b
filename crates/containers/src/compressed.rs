//! gzip, bzip2, xz and Zstandard: any number of streams, each checked against its checksum.

use std::io::{self, Read};

use lincert_formats::internal::Container;
use ruzstd::decoding::{FrameDecoder, StreamingDecoder};

use crate::Result;
use crate::unpack::Unpack;

/// The longest history that a stream may refer to. The strongest presets of xz and zstd fit.
const LONGEST_WINDOW: u64 = 1 << 27;

/// More than a decoder needs beside its history. bzip2 needs the most.
const TABLES: u64 = 4 << 20;

/// The unpacked bytes of a stream that is compressed by this method.
pub fn decoder<'a>(
    unpack: &mut Unpack,
    method: Container,
    bytes: &'a [u8],
) -> Result<Box<dyn Read + 'a>> {
    let window = match (method, bytes) {
        (Container::Gzip, _) => return Ok(Box::new(flate2::bufread::MultiGzDecoder::new(bytes))),
        (Container::Xz, _) => xz_window(bytes),
        (Container::Zstd, _) => zstd_window(bytes),
        _ => Some(0),
    };
    // The first stream says how much history it needs, and the later ones are held to that.
    let window = window.unwrap_or(LONGEST_WINDOW).min(LONGEST_WINDOW) + TABLES;
    unpack.keep(if method == Container::Zstd { 3 * window } else { window })?;
    Ok(match method {
        Container::Xz => {
            Box::new(lzma_rust2::XzReader::new_mem_limit(bytes, true, (window >> 10) as u32))
        }
        Container::Zstd => Box::new(Zstd { rest: bytes, frame: None, window }),
        _ => Box::new(bzip2::bufread::MultiBzDecoder::new(bytes)),
    })
}

/// The dictionary size in the first block's header, whose last filter is LZMA2.
fn xz_window(bytes: &[u8]) -> Option<u64> {
    let header = bytes.get(12..12 + 4 * usize::from(*bytes.get(12)?))?;
    let size = header.windows(3).rfind(|filter| matches!(filter, [0x21, 1, ..=40]))?[2];
    Some((2 | u64::from(size & 1)) << (size / 2 + 11))
}

/// At least the window size in the first frame's header.
fn zstd_window(bytes: &[u8]) -> Option<u64> {
    let [0x28, _, _, _, flags, size, ..] = *bytes else { return None };
    if flags & 0x20 == 0 {
        return Some(2 << (10 + size / 8));
    }
    let mut decoder = FrameDecoder::new();
    decoder.init(bytes).ok().map(|()| decoder.content_size())
}

struct Zstd<'a> {
    rest: &'a [u8],
    frame: Option<StreamingDecoder<&'a [u8], FrameDecoder>>,
    window: u64,
}

impl Read for Zstd<'_> {
    fn read(&mut self, piece: &mut [u8]) -> io::Result<usize> {
        loop {
            if let Some(mut frame) = self.frame.take() {
                let count = frame.read(piece)?;
                if count > 0 {
                    self.frame = Some(frame);
                    return Ok(count);
                }
                let decoder;
                (self.rest, decoder) = frame.into_parts();
                if decoder
                    .get_checksum_from_data()
                    .is_some_and(|sum| Some(sum) != decoder.get_calculated_checksum())
                {
                    return Err(io::Error::other("its checksum does not match"));
                }
            }
            match *self.rest {
                [] => return Ok(0),
                // A frame that is there to be skipped.
                [0x50..0x60, 0x2a, 0x4d, 0x18, a, b, c, d, ref rest @ ..] => {
                    let length = u32::from_le_bytes([a, b, c, d]) as usize;
                    self.rest = rest.get(length..).ok_or(io::ErrorKind::UnexpectedEof)?;
                }
                _ => {
                    let frame = StreamingDecoder::new_with_max_window_size(self.rest, self.window);
                    self.frame = Some(frame.map_err(io::Error::other)?);
                }
            }
        }
    }
}
