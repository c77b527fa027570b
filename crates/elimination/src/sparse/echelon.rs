//! A sparse echelon form, whose pivots are the column rank profile.
//!
//! The lightest row that begins in each column is a pivot as it stands. Each other row is reduced
//! only until it begins in a new column. When fill-in makes that dearer than dense work, the rows
//! that are left become a core.

use std::cmp::Reverse;

use lincert_algebra::{Matrix, PrimeField, Word, Words};

use super::search::Search;
use super::{Block, SparseLu, weight};
use crate::job::{Outcome, for_field};
use crate::{Cancelled, Control, pluq};

/// The work of adding a multiple of one entry to a row.
const ENTRY_WORK: f64 = 40.0;

/// The rows between two looks at the limits, and at what dense work would cost.
const STRIDE: usize = if cfg!(test) { 4 } else { 64 };

/// `M = E A[rows, :]` for a unit lower triangular E, with an elimination of M whose pivots are the
/// leftmost.
#[derive(Clone, Debug)]
pub struct SparseEchelon {
    /// The row of A behind each row of M.
    pub rows: Vec<usize>,
    /// Replacing each `b[i]` in turn with row `i` of this times `b` gives `E b`.
    pub operations: Matrix,
    /// Of M. Its block's columns increase, and each of the block's rows begins at its pivot.
    pub lu: SparseLu,
}

impl SparseEchelon {
    /// The echelon form of the matrix that `lu` eliminates.
    ///
    /// # Errors
    /// If the control is cancelled, or its limit is reached.
    pub fn new(lu: &SparseLu, control: &Control) -> Result<Self, Cancelled> {
        let (a, rows) = (&lu.matrix, &[&lu.block.rows[..], &lu.core.rows].concat());
        for_field!(a.field(), eliminate(a, rows, control))
    }

    /// The core's rows of the echelon form, dense, and the column of A that each column is.
    pub fn dense_rows(&self) -> (&Matrix, &[usize]) {
        let (rows, cols) = self.lu.core.echelon.as_ref().expect("it was asked for");
        (rows, cols)
    }

    /// The bytes of heap memory that the form holds.
    pub fn memory(&self) -> usize {
        size_of_val(&self.rows[..]) + self.operations.memory() + self.lu.memory()
    }
}

fn eliminate<W: Word>(a: &Matrix, rows: &[usize], control: &Control) -> Outcome<SparseEchelon> {
    let (field, n, mut account) = (a.field(), a.cols(), control.account());
    let key =
        |&i: &usize| (Reverse(a.row(i).next().map(|entry| entry.0)), a.row(i).count(), Reverse(i));
    let mut rows = rows.to_vec();
    rows.sort_by_cached_key(key);
    let (first, rest): (Vec<_>, Vec<_>) =
        (0..rows.len()).partition(|&at| at == 0 || key(&rows[at - 1]).0 != key(&rows[at]).0);
    let rows = Vec::from_iter(first.iter().chain(&rest).map(|&at| rows[at]));

    let mut form = Form::<W>::new(field, n);
    rows[..first.len()].iter().for_each(|&i| _ = form.reduce(a.row(i)));
    control.set_progress(0.0);
    for chunk in rows[first.len()..].chunks(STRIDE) {
        control.check()?;
        let work = ENTRY_WORK * chunk.iter().map(|&i| form.reduce(a.row(i))).sum::<usize>() as f64;
        let (found, left) = (form.pivots.len(), rows.len() - form.pivots.len());
        account.charge(form.memory(), work * weight(field), || {
            format!("the elimination had placed {found} of the profile's {} pivots", rows.len())
        })?;
        control.set_progress(1.0 - left as f64 / rest.len() as f64);
        if work / chunk.len() as f64 * left as f64
            > pluq::size(left, n - found) + 4.0 * (left * form.upper.cols.len()) as f64
        {
            break;
        }
    }
    for &i in &rows[form.pivots.len()..] {
        a.row(i).for_each(|(j, x)| form.upper.push(j, x));
        form.end_row();
    }

    form.pivots.sort_unstable_by_key(|pivot| pivot.1);
    let block = Block::new(field, form.pivots.iter().copied());
    let (matrix, operations) = (form.upper.finish(field, n), form.lower.finish(field, rows.len()));
    let search =
        Search { a: &matrix, transpose: &matrix.transpose(), block: &block, echelon: true };
    let core =
        search.run(control, &mut |_, _| Ok(true))?.expect("the judge never stops the search");
    Ok(SparseEchelon { rows, operations, lu: SparseLu { matrix, block, core } })
}

/// Rows in echelon form, up to their order.
struct Form<W> {
    field: PrimeField,
    upper: Rows<W>,
    lower: Rows<W>,
    /// The row, the column and the value of each pivot.
    pivots: Vec<(usize, usize, u64)>,
    /// For each column with a pivot, its row and its negated inverse.
    owners: Vec<Option<(u32, u64)>>,
    /// The row that is being reduced, and the columns in which it may not be zero.
    sums: Vec<u64>,
    pending: Pending,
}

impl<W: Word> Form<W> {
    fn new(field: PrimeField, cols: usize) -> Self {
        let (upper, lower, pending) = (Rows::new(), Rows::new(), Pending::new(cols));
        let (owners, sums) = (vec![None; cols], vec![0; cols]);
        Self { field, upper, lower, pivots: Vec::new(), owners, sums, pending }
    }

    /// Adds a row that is independent of the others. Returns how many entries that touched.
    fn reduce(&mut self, row: impl Iterator<Item = (usize, u64)>) -> usize {
        let (field, mut steps, mut touched, mut from) = (self.field, Vec::new(), 0, usize::MAX);
        // Below 2^18, a word holds a product for each of the at most 2^28 pivots.
        let delayed = field.modulus() >> 18 == 0;
        for (j, x) in row {
            (self.sums[j], from) = (x, from.min(j));
            self.pending.insert(j);
        }
        let at = self.pivots.len();
        while let Some(j) = self.pending.take_first(from) {
            let x = field.reduce(std::mem::take(&mut self.sums[j]));
            from = j;
            match self.owners[j] {
                _ if x == 0 => {}
                _ if self.pivots.len() > at => self.upper.push(j, x),
                Some((owner, scale)) => {
                    let (factor, owner) = (field.mul(x, scale), owner as usize);
                    let slots = self.upper.starts[owner] + 1..self.upper.starts[owner + 1];
                    touched += slots.len() + 4;
                    steps.push((owner, factor));
                    for (&j, &x) in
                        self.upper.cols[slots.clone()].iter().zip(&self.upper.values[slots])
                    {
                        let sum = &mut self.sums[j as usize];
                        *sum = match delayed {
                            true => *sum + factor * x.into(),
                            false => field.add(*sum, field.mul(factor, x.into())),
                        };
                        self.pending.insert(j as usize);
                    }
                }
                None => {
                    self.owners[j] = field.inv(field.neg(x)).map(|scale| (at as u32, scale));
                    self.pivots.push((at, j, x));
                    self.upper.push(j, x);
                }
            }
        }
        assert!(self.pivots.len() > at, "the rows are independent");
        steps.sort_unstable();
        steps.into_iter().for_each(|(owner, factor)| self.lower.push(owner, factor));
        self.end_row();
        touched
    }

    fn end_row(&mut self) {
        self.lower.push(self.lower.starts.len() - 1, 1);
        self.lower.starts.push(self.lower.cols.len());
        self.upper.starts.push(self.upper.cols.len());
    }

    /// Arrays double as they grow, and the upper one is transposed at the end.
    fn memory(&self) -> u64 {
        (3 * self.upper.cols.len() as u64 + 2 * self.lower.cols.len() as u64)
            * (4 + size_of::<W>() as u64)
    }
}

/// Compressed rows, as they are written.
struct Rows<W> {
    starts: Vec<usize>,
    cols: Vec<u32>,
    values: Vec<W>,
}

impl<W: Word> Rows<W> {
    fn new() -> Self {
        Self { starts: vec![0], cols: Vec::new(), values: Vec::new() }
    }

    fn push(&mut self, col: usize, value: u64) {
        self.cols.push(col as u32);
        self.values.push(W::truncate(value));
    }

    fn finish(mut self, field: PrimeField, cols: usize) -> Matrix {
        self.cols.shrink_to_fit();
        self.values.shrink_to_fit();
        let values: Words = W::wrap(self.values);
        Matrix::from_compressed(field, cols, (self.starts, self.cols, values))
    }
}

/// A set of columns: a bit for each, and a bit for each word of those that may not be zero.
struct Pending {
    bits: Vec<u64>,
    summary: Vec<u64>,
}

impl Pending {
    fn new(len: usize) -> Self {
        Self { bits: vec![0; len.div_ceil(64)], summary: vec![0; len.div_ceil(64 * 64)] }
    }

    #[inline]
    fn insert(&mut self, j: usize) {
        self.bits[j / 64] |= 1 << (j % 64);
        self.summary[j / (64 * 64)] |= 1 << (j / 64 % 64);
    }

    /// Removes the first column, given that none comes before `from`.
    #[inline]
    fn take_first(&mut self, from: usize) -> Option<usize> {
        let group = (from / (64 * 64)..self.summary.len()).find(|&at| self.summary[at] != 0)?;
        let word = group * 64 + self.summary[group].trailing_zeros() as usize;
        let j = word * 64 + self.bits[word].trailing_zeros() as usize;
        self.bits[word] &= self.bits[word] - 1;
        if self.bits[word] == 0 {
            self.summary[group] &= self.summary[group] - 1;
        }
        Some(j)
    }
}
