//! The same elimination modulo 2, on rows of bits, by the method of the Four Russians.
//!
//! Rows are reduced one by one until a panel of 64 pivots is full. Every later row then takes the
//! whole panel in eight table look-ups. Nothing moves until the factors are written out.

use std::collections::BTreeMap;

use lincert_algebra::indices::complement;
use lincert_algebra::{Matrix, Words};

use super::Pluq;
use super::bits::{Shuffle, pack, unpack};
use crate::job::{Job, Outcome};
use crate::simd::prefetch;

/// The pivots in a panel: one for each bit of a word.
pub(super) const PANEL: usize = 64;
/// The words of a row that one set of tables covers. The set takes 256 kB.
const SPAN: usize = 16;

type Span = [u64; SPAN];

struct Row<'a> {
    /// What is left of the row, or its row of `U` once it is a pivot's.
    bits: &'a mut [Span],
    /// Its row of `L`, a word for each panel.
    lower: &'a mut [u64],
}

impl Row<'_> {
    #[inline(always)]
    fn bit(&self, col: usize) -> bool {
        self.bits.as_flattened()[col / 64] >> (col % 64) & 1 == 1
    }
}

#[inline(always)]
fn xor(x: &Span, y: &Span) -> Span {
    let mut sum = *x;
    sum.iter_mut().zip(y).for_each(|(x, y)| *x ^= y);
    sum
}

pub(super) fn eliminate(job: Job<u8>, a: &Matrix) -> Outcome<Pluq> {
    let (m, n) = (a.rows(), a.cols());
    let (spans, panels) = (n.div_ceil(64 * SPAN), m.min(n) / PANEL + 1);
    let (mut bits, mut lower) = (vec![[0; SPAN]; m * spans], vec![0; m * panels]);
    let rows = bits.chunks_mut(spans).zip(lower.chunks_mut(panels));
    let mut rows: Vec<Row> = rows.map(|(bits, lower)| Row { bits, lower }).collect();
    job.each_row(&mut rows, n / 4, &|i, row| pack(a, i, row.bits.as_flattened_mut()))?;

    let mut pivots: Vec<(usize, usize)> = Vec::new();
    for i in 0..m {
        job.control.check()?;
        let (panel, (above, below)) = (pivots.len() / PANEL, rows.split_at_mut(i));
        let Some(col) = reduce(job, &mut below[0], above, panel, &pivots[panel * PANEL..]) else {
            continue;
        };
        pivots.push((i, col));
        if pivots.len().is_multiple_of(PANEL) {
            let (above, below) = rows.split_at_mut(i + 1);
            let upper = pivots[panel * PANEL..].iter().map(|&(i, col)| (&above[i], col));
            apply(job, &Vec::from_iter(upper), panel, below)?;
            job.advance(PANEL * below.len() * (n - pivots.len()));
        }
    }

    let (rank, (mut row_order, mut col_order)): (_, (Vec<_>, Vec<_>)) =
        (pivots.len(), pivots.into_iter().unzip());
    row_order.extend(complement(&row_order, m));
    col_order.extend(complement(&col_order, n));
    let shuffle = Shuffle::new(&col_order);
    let entries = job.build((m, n), &|i, out| {
        // `L` is zero from the diagonal on, and `U` before it and in the rows without a pivot.
        let row = &rows[row_order[i]];
        let upper = |at| match i < rank && at >= i / 64 {
            true => shuffle.word(row.bits.as_flattened(), at),
            false => 0,
        };
        unpack(|at| row.lower.get(at).unwrap_or(&0) | upper(at), out);
    })?;
    let factors = Matrix::dense(a.field(), m, n, Words::U8(entries));
    Ok(Pluq { row_order, col_order, factors, inverses: vec![1; rank] })
}

/// Reduces a row by the pivots of the open panel, and finds the first bit that is left.
fn reduce(
    job: Job<u8>,
    row: &mut Row,
    above: &[Row],
    panel: usize,
    pivots: &[(usize, usize)],
) -> Option<usize> {
    job.isa.vectorize(
        &(),
        #[inline(always)]
        |()| {
            for (k, &(i, col)) in pivots.iter().enumerate() {
                if row.bit(col) {
                    row.lower[panel] |= 1 << k;
                    let pairs = row.bits.iter_mut().zip(&*above[i].bits).skip(col / (64 * SPAN));
                    for (x, y) in pairs {
                        *x = xor(x, y);
                    }
                }
            }
        },
    );
    let (at, word) = row.bits.as_flattened().iter().enumerate().find(|(_, word)| **word != 0)?;
    Some(at * 64 + word.trailing_zeros() as usize)
}

/// For each byte of a row that holds pivot columns: its place, and what each of its values adds to
/// the row's word of `L`.
fn multiplier_tables(upper: &[(&Row, usize)]) -> BTreeMap<usize, [u64; 256]> {
    let (mut inverse, mut tables) = ([0u64; PANEL], BTreeMap::new());
    for (k, &(row, col)) in upper.iter().enumerate().rev() {
        let later = |j: usize| inverse[j] * u64::from(row.bit(upper[j].1));
        inverse[k] = (k + 1..PANEL).fold(1 << k, |sum, j| sum ^ later(j));
        tables.entry(col / 8).or_insert([0; 256])[1 << (col % 8)] = inverse[k];
    }
    for table in tables.values_mut() {
        for value in 1..256usize {
            let rest = value & (value - 1);
            table[value] = table[rest] ^ table[value - rest];
        }
    }
    tables
}

/// Reduces `rows` by a full panel, given as each pivot's row and column.
fn apply(job: Job<u8>, upper: &[(&Row, usize)], panel: usize, rows: &mut [Row]) -> Outcome {
    let first = upper.iter().map(|pivot| pivot.1).min().unwrap_or(0) / (64 * SPAN);
    let spans = first..upper[0].0.bits.len();
    let hands = job.hands(64 * spans.len() * rows.len()).min(rows.len() / 256);
    if hands > 1 {
        // Each band needs tables of its own, so there are no more bands than threads.
        let bands = rows.chunks_mut(rows.len().div_ceil(hands));
        return job.each(hands, bands, |job, rows| apply(job, upper, panel, rows));
    }
    let multipliers = Vec::from_iter(multiplier_tables(upper));
    let mut active = Vec::new();
    for row in rows {
        let byte = |at: usize| (row.bits.as_flattened()[at / 8] >> (at % 8 * 8)) as u8;
        let word =
            multipliers.iter().fold(0, |sum, (at, table)| sum ^ table[usize::from(byte(*at))]);
        row.lower[panel] = word;
        active.extend((word != 0).then_some((word.to_le_bytes(), &mut *row.bits)));
    }
    if active.is_empty() {
        return Ok(());
    }
    let mut tables = vec![[Aligned::default(); 256]; PANEL / 8];
    for span in spans {
        job.control.check()?;
        job.isa.vectorize(
            &(),
            #[inline(always)]
            |()| apply_span(upper, span, &mut tables, &mut active),
        );
    }
    Ok(())
}

#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Aligned(Span);

/// Tabulates every sum of each eight pivot rows, and adds the sums that each row's bytes pick.
#[inline(always)]
fn apply_span(
    upper: &[(&Row, usize)],
    span: usize,
    tables: &mut [[Aligned; 256]],
    rows: &mut [([u8; 8], &mut [Span])],
) {
    for (table, eight) in tables.iter_mut().zip(upper.chunks(8)) {
        for value in 1..256usize {
            let row = eight[value.trailing_zeros() as usize].0;
            table[value].0 = xor(&table[value & (value - 1)].0, &row.bits[span]);
        }
    }
    for i in 0..rows.len() {
        if let Some((_, ahead)) = rows.get(i + 8) {
            prefetch(&ahead[span]);
        }
        let (bytes, bits) = &mut rows[i];
        let mut sum = bits[span];
        for (table, byte) in tables[..8].iter().zip(*bytes) {
            sum = xor(&sum, &table[usize::from(byte)].0);
        }
        bits[span] = sum;
    }
}
