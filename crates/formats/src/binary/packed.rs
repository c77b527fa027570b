//! lincert's own packed form, held to the reader's limits and domain.

use alloc::vec::Vec;

use lincert_algebra::packed::{HEADER_BYTES, Header, PackedError, decode_rational};
use lincert_algebra::{AnyMatrix, BigInt, Domain, Words, bits::width};

use super::fill;
use crate::ReadError;
use crate::context::Context;
use crate::error::Result;
use crate::limits::least_digits;
use crate::store::{BIG_BYTES, growing, reserve};

pub(crate) struct Packed {
    bytes: Vec<u8>,
    header: Option<Header>,
    /// Whether a dense matrix modulo a prime is to keep its bytes as they are.
    compact: bool,
}

impl Packed {
    pub fn new(compact: bool) -> Self {
        Self { bytes: Vec::new(), header: None, compact }
    }

    pub fn feed(&mut self, cx: &Context, mut chunk: &[u8]) -> Result {
        if self.header.is_none() && fill(&mut self.bytes, &mut chunk, HEADER_BYTES) {
            check(cx, self.header.insert(Header::read(&self.bytes).map_err(refusal)?))?;
        }
        let whole = self.kept().map_or(0, |header| header.band_bytes(&(0..header.rows)).end);
        let missing = usize::try_from(whole).unwrap_or(usize::MAX).saturating_sub(self.bytes.len());
        reserve(&mut self.bytes, chunk.len().max(missing), 0)?;
        self.bytes.extend_from_slice(chunk);
        cx.limits.check_memory(self.memory())
    }

    /// The header, if the bytes are to stay as they are.
    fn kept(&self) -> Option<Header> {
        self.header.filter(|h| self.compact && h.domain != Domain::Integers && h.is_dense())
    }

    pub fn memory(&self) -> u64 {
        let Some(header) = self.header else { return 0 };
        let (rows, bytes) = (header.rows as u64, self.bytes.len() as u64);
        let (stored, position) =
            if header.is_dense() { (rows * header.cols as u64, 0) } else { (header.nonzero, 36) };
        let value = match header.domain {
            Domain::Modular(field) => {
                Words::zeros(field.modulus(), 0).width() as u64 * if position > 0 { 3 } else { 1 }
            }
            Domain::Integers if header.length_bits < 7 => 24,
            Domain::Integers => BIG_BYTES,
        };
        // An entry takes at least as many bits as a residue, or as a length.
        let bits = header.domain.modulus().map_or(header.length_bits, width).max(1);
        let denominators =
            if header.fractions { growing(bytes) + BIG_BYTES * rows.min(bytes) } else { 0 };
        let entries = stored.min(8 * bytes / u64::from(bits));
        let as_bits = header.is_dense() && header.domain.modulus() == Some(2);
        let matrix = if as_bits { entries / 8 } else { entries * (value + position) };
        growing(bytes) + denominators + matrix + 16 * rows
    }

    pub fn finish(mut self, cx: &Context) -> Result<AnyMatrix> {
        if let Some(header) = self.kept() {
            return Ok(header.band(&(0..header.rows), self.bytes).map_err(refusal)?.into());
        }
        self.bytes.shrink_to_fit();
        let matrix = decode_rational(&self.bytes).map_err(refusal)?;
        drop(self.bytes);
        let (AnyMatrix::Integer(a), Some(header)) = (&matrix, self.header) else {
            return Ok(matrix);
        };
        let check = |x: &BigInt| cx.limits.check_digits(least_digits(x.bits()));
        a.denominators().iter().try_for_each(|(_, x)| check(x))?;
        if (1 << header.length_bits) / 3 >= cx.limits.digits as u64 {
            for i in 0..a.rows() {
                a.numerators().row(i).try_for_each(|(_, x)| check(&x))?;
            }
        }
        Ok(match cx.domain {
            Domain::Modular(field) => match a.try_reduce(field) {
                Some(residues) => residues.into(),
                None => {
                    refuse!(Domain, "a denominator is divisible by the prime {}", field.modulus())
                }
            },
            Domain::Integers => matrix,
        })
    }
}

fn check(cx: &Context, header: &Header) -> Result {
    if header.domain != cx.domain && header.domain != Domain::Integers {
        refuse!(
            Domain,
            "the packed matrix is {}, so it cannot be read {}",
            header.domain,
            cx.domain
        );
    }
    if header.fractions && cx.domain == Domain::Integers && !cx.is_rational() {
        refuse!(NotInteger, "an entry is not an integer: {}", PackedError::Fractions);
    }
    let (rows, cols) = (header.rows as u64, header.cols as u64);
    cx.limits.check_shape(rows, cols)?;
    cx.limits.check_entries(if header.is_dense() { rows * cols } else { header.nonzero })?;
    cx.limits.check_digits(least_digits((1 << header.length_bits) / 2))
}

pub(super) fn refusal(error: PackedError) -> ReadError {
    match error {
        PackedError::Magic => error!(Unsupported, "{error}"),
        PackedError::Truncated => error!(Truncated, "{error}"),
        _ => error!(Damaged, "{error}"),
    }
}
