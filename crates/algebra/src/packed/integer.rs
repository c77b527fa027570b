//! The entries and the denominators in the packed form of an integer or rational matrix.

use alloc::vec::Vec;

use num_bigint::BigInt;

use super::Header;
use super::PackedError::{self, Damaged, Truncated};
use crate::IntMatrix;
use crate::bits::{BitReader, BitWriter, width};
use crate::int_matrix::Integers;
use crate::layout::Layout;

type Reader<'a> = BitReader<&'a [u8]>;

/// The bits that the length of the longest numerator needs.
pub(super) fn length_bits(a: &IntMatrix) -> u32 {
    width(a.numerators().entry_bits() + 1)
}

/// Writes the numerators of row `i`. In the sparse form, `position` writes each one's place.
pub(super) fn write_row(
    out: &mut BitWriter,
    header: &Header,
    a: &IntMatrix,
    i: usize,
    position: impl Fn(&mut BitWriter, usize),
) {
    let (a, prefix) = (a.numerators(), header.length_bits);
    match (header.is_dense(), a.as_dense()) {
        (true, Some(all)) => {
            all[a.layout().row(i)].iter().for_each(|&x| write_small(out, x, prefix));
        }
        (true, None) => (0..header.cols).for_each(|j| out.write_integer(&a.get(i, j), prefix)),
        (false, _) => a.row(i).for_each(|(j, value)| {
            position(out, j);
            out.write_integer(&value, prefix);
        }),
    }
}

/// [`BitWriter::write_integer`] without the big integer.
fn write_small(out: &mut BitWriter, value: i64, prefix: u32) {
    let size = value.unsigned_abs();
    let length = 64 - size.leading_zeros();
    out.write(length.into(), prefix);
    if length > 0 {
        out.write((size ^ 1 << (length - 1)) << 1 | u64::from(value < 0), length);
    }
}

/// Writes what follows the last entry: nothing, for a matrix of integers.
pub(super) fn write_denominators(out: &mut BitWriter, a: &IntMatrix) {
    let denominators = a.denominators();
    if a.has_fractions() {
        let prefix = denominator_prefix(denominators);
        out.write(denominators.len() as u64, 32);
        out.write(prefix.into(), 8);
        for (i, denominator) in denominators {
            out.write((*i).into(), width(a.rows() as u64));
            out.write_integer(denominator, prefix);
        }
    }
}

fn denominator_prefix(denominators: &[(u32, BigInt)]) -> u32 {
    width(denominators.iter().map(|(_, d)| d.bits()).max().unwrap_or(0) + 1)
}

/// Reads `stored` entries, each after `position` has read its place.
pub(super) fn read_entries(
    reader: &mut Reader,
    header: &Header,
    stored: usize,
    mut position: impl FnMut(&mut Reader) -> Result<(), PackedError>,
) -> Result<Integers, PackedError> {
    let mut values = Integers::Small(Vec::new());
    for _ in 0..stored {
        position(reader)?;
        values.push(read_integer(reader, header.length_bits)?);
    }
    Ok(values)
}

fn read_integer(reader: &mut Reader, prefix: u32) -> Result<BigInt, PackedError> {
    reader.read(prefix).and_then(|length| reader.read_integer(length)).ok_or(Truncated)
}

/// The matrix of these entries, over the denominators that follow them if the header says so.
pub(super) fn finish(
    reader: &mut Reader,
    header: &Header,
    layout: Layout,
    values: Integers,
) -> Result<IntMatrix, PackedError> {
    let numerators = IntMatrix::new(layout, values);
    if !header.fractions {
        return Ok(numerators);
    }
    let count = reader.read(32).ok_or(Truncated)?;
    let prefix = reader.read(8).ok_or(Truncated)? as u32;
    if prefix > 32 {
        return Err(Damaged("its denominators are impossibly long"));
    }
    let mut denominators: Vec<(u32, BigInt)> = Vec::new();
    for _ in 0..count {
        let i = reader.read(width(header.rows as u64)).ok_or(Truncated)? as u32;
        if i as usize >= header.rows || denominators.last().is_some_and(|last| last.0 >= i) {
            return Err(Damaged("a denominator's row is out of range or out of order"));
        }
        let (denominator, one) = (read_integer(reader, prefix)?, BigInt::from(1));
        if denominator <= one || numerators.common_factor(i as usize, &denominator) != one {
            return Err(Damaged("a row is not over its least common denominator"));
        }
        denominators.push((i, denominator));
    }
    (prefix == denominator_prefix(&denominators))
        .then(|| numerators.scaled(denominators))
        .ok_or(Damaged("its denominators are shorter than it declares"))
}
