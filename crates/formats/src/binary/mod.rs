//! Binary files.

mod bands;
mod float;
mod foreign;
mod gzip;
mod npy;
mod packed;
mod reader;

use alloc::vec::Vec;

pub use bands::Bands;
pub use foreign::Container;
pub(crate) use foreign::{TAR_BYTES, refuse_foreign};
pub(crate) use gzip::Gzip;
use npy::{MAGIC as NPY_MAGIC, Npy};
use packed::Packed;
pub(crate) use reader::Binary;
pub use reader::BinaryReader;

/// Moves bytes from `chunk` to `buffer` until that has `length` of them, and says whether it has.
#[inline(never)]
pub(crate) fn fill(buffer: &mut Vec<u8>, chunk: &mut &[u8], length: usize) -> bool {
    let taken;
    (taken, *chunk) = chunk.split_at(length.saturating_sub(buffer.len()).min(chunk.len()));
    buffer.extend_from_slice(taken);
    buffer.len() >= length
}

/// The value of at most eight bytes, the least significant first.
fn little_endian(bytes: &[u8]) -> u64 {
    bytes.iter().rev().fold(0, |value, &byte| value << 8 | u64::from(byte))
}
