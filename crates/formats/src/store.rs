//! Entries as they are collected. Memory follows the entries read, never a declared size.

use alloc::vec::Vec;

use lincert_algebra::{AnyMatrix, BigInt, Domain, IntMatrix, Matrix, Word, Words, with_words};

use crate::Limits;
use crate::context::Context;
use crate::error::Result;

/// One entry of the domain being read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Value {
    /// A residue, or over the integers the bits of an `i64`.
    Word(u64),
    /// An integer of any size.
    Big(BigInt),
}

impl Value {
    pub const ZERO: Self = Self::Word(0);
    pub const ONE: Self = Self::Word(1);

    #[inline]
    pub fn new(domain: Domain, negative: bool, size: u64) -> Self {
        match word(domain, negative, size) {
            Some(word) => Self::Word(word),
            None if negative => Self::Big(-BigInt::from(size)),
            None => Self::Big(size.into()),
        }
    }

    pub fn negated(self, domain: Domain) -> Self {
        match (self, domain) {
            (Self::Word(x), Domain::Modular(field)) => Self::Word(field.neg(x)),
            (Self::Word(x), _) => Self::new(domain, x as i64 > 0, (x as i64).unsigned_abs()),
            (Self::Big(x), _) => Self::Big(-x),
        }
    }

    fn into_big(self) -> BigInt {
        match self {
            Self::Word(x) => (x as i64).into(),
            Self::Big(x) => x,
        }
    }
}

/// The [`Value::Word`] of a sign and a size, if there is one.
#[inline(always)]
pub(crate) fn word(domain: Domain, negative: bool, size: u64) -> Option<u64> {
    match domain {
        Domain::Modular(field) => {
            let size = if size < field.modulus() { size } else { field.reduce(size) };
            Some(if negative { field.neg(size) } else { size })
        }
        Domain::Integers => {
            (size >> 63 == 0).then_some(if negative { size.wrapping_neg() } else { size })
        }
    }
}

/// Makes room for `more`. It grows by a quarter, and goes to `expected` once that is near.
pub(crate) fn reserve<T>(items: &mut Vec<T>, more: usize, expected: usize) -> Result {
    if items.capacity() - items.len() >= more {
        return Ok(());
    }
    let extra = extra_room(items.len(), more, expected);
    items
        .try_reserve_exact(extra)
        .map_err(|_| error!(LimitMemory, "the matrix does not fit in memory"))
}

#[inline(never)]
fn extra_room(len: usize, more: usize, expected: usize) -> usize {
    let needed = len.saturating_add(more);
    let near = needed <= expected && expected / 2 <= needed;
    if near { expected - len } else { more.max(len / 4).max(16) }
}

/// The entries of a dense matrix, in the order of the file.
pub(crate) struct Cells {
    domain: Domain,
    limits: Limits,
    storage: Storage,
    /// How many entries the file is likely to hold.
    pub expected: usize,
}

enum Storage {
    Words(Words),
    Big(Vec<BigInt>),
}

/// Gives, for a position, the index of the cell that goes there and whether to negate it.
pub(crate) type Source<'a> = &'a dyn Fn(usize, usize) -> Option<(usize, bool)>;

impl Cells {
    pub fn new(cx: &Context) -> Self {
        let storage = Storage::Words(Words::zeros(cx.domain.modulus().unwrap_or(u64::MAX), 0));
        Self { domain: cx.domain, limits: cx.limits, storage, expected: 0 }
    }

    pub fn len(&self) -> usize {
        match &self.storage {
            Storage::Words(words) => words.len(),
            Storage::Big(values) => values.len(),
        }
    }

    /// Appends the contents of some [`Value::Word`]s.
    pub fn extend(&mut self, row: &[u64]) -> Result {
        self.limits.check_entries(self.len() as u64 + row.len() as u64)?;
        match &mut self.storage {
            Storage::Words(words) => with_words!(words, w => append(w, row, self.expected)),
            Storage::Big(values) => {
                reserve(values, row.len(), self.expected)?;
                row.iter().for_each(|&x| values.push(Value::Word(x).into_big()));
                Ok(())
            }
        }
    }

    pub fn push(&mut self, value: Value) -> Result {
        let big = match value {
            Value::Word(word) => return self.extend(&[word]),
            Value::Big(big) => big,
        };
        if let Storage::Words(words) = &mut self.storage {
            let words = core::mem::replace(words, Words::U8(Vec::new()));
            self.storage = Storage::Big(Vec::new());
            self.extend(u64::slice(&words).unwrap_or_default())?;
        }
        self.extend(&[0])?;
        if let Storage::Big(values) = &mut self.storage
            && let Some(last) = values.last_mut()
        {
            *last = big;
        }
        Ok(())
    }

    fn get(&self, index: usize) -> Value {
        match &self.storage {
            Storage::Words(words) => Value::Word(words.get(index)),
            Storage::Big(values) => Value::Big(values[index].clone()),
        }
    }

    /// The matrix whose entries `source` picks from the cells; the others are zero.
    pub fn arrange(
        self,
        cx: &Context,
        rows: usize,
        cols: usize,
        source: Source,
    ) -> Result<AnyMatrix> {
        let mut arranged = Self::new(cx);
        arranged.expected = rows * cols;
        match &mut arranged.storage {
            Storage::Words(words) => with_words!(words, w => reserve(w, rows * cols, rows * cols))?,
            Storage::Big(_) => {}
        }
        for i in 0..rows {
            for j in 0..cols {
                arranged.push(match source(i, j) {
                    None => Value::ZERO,
                    Some((index, false)) => self.get(index),
                    Some((index, true)) => self.get(index).negated(self.domain),
                })?;
            }
        }
        drop(self);
        Ok(arranged.into_matrix(rows, cols))
    }

    /// The matrix of cells that came column by column.
    pub fn transposed(self, cx: &Context, rows: usize, cols: usize) -> Result<AnyMatrix> {
        self.arrange(cx, rows, cols, &|i, j| Some((j * rows + i, false)))
    }

    /// The matrix of cells that came row by row, and fill the shape.
    pub fn into_matrix(self, rows: usize, cols: usize) -> AnyMatrix {
        match (self.storage, self.domain) {
            (Storage::Big(values), _) => IntMatrix::dense_big(rows, cols, values).into(),
            (Storage::Words(Words::U64(mut words)), Domain::Integers) => {
                words.shrink_to_fit();
                IntMatrix::dense(rows, cols, words.into_iter().map(|x| x as i64).collect()).into()
            }
            (Storage::Words(mut words), Domain::Modular(field)) => {
                with_words!(&mut words, w => w.shrink_to_fit());
                Matrix::dense(field, rows, cols, words).into()
            }
            (Storage::Words(_), Domain::Integers) => unreachable!("integers take whole words"),
        }
    }
}

#[inline]
fn append<T: Word>(words: &mut Vec<T>, row: &[u64], expected: usize) -> Result {
    reserve(words, row.len(), expected)?;
    words.extend(row.iter().map(|&x| T::truncate(x)));
    Ok(())
}

/// The entries of a sparse matrix, in any order.
pub(crate) struct Triples {
    pub rows: usize,
    pub cols: usize,
    residues: Vec<(u32, u32, u64)>,
    integers: Vec<(u32, u32, BigInt)>,
}

impl Triples {
    pub fn new(cx: &Context, rows: u64, cols: u64) -> Result<Self> {
        let (rows, cols) = cx.limits.check_shape(rows, cols)?;
        Ok(Self { rows, cols, residues: Vec::new(), integers: Vec::new() })
    }

    /// Adds `value` to the entry at a position that counts from 1.
    pub fn add(&mut self, cx: &Context, i: u64, j: u64, value: Value) -> Result {
        let (rows, cols) = (self.rows as u64, self.cols as u64);
        if i == 0 || j == 0 || i > rows || j > cols {
            refuse!(
                OutOfRange,
                "position ({i}, {j}) is out of range for a {rows} x {cols} matrix: indices start at 1"
            );
        }
        cx.limits.check_entries((self.residues.len() + self.integers.len()) as u64 + 1)?;
        let (i, j) = (i as u32 - 1, j as u32 - 1);
        match (value, cx.domain) {
            (Value::Word(residue), Domain::Modular(_)) => {
                reserve(&mut self.residues, 1, 0)?;
                self.residues.push((i, j, residue));
            }
            (value, _) => {
                reserve(&mut self.integers, 1, 0)?;
                self.integers.push((i, j, value.into_big()));
            }
        }
        Ok(())
    }

    pub fn into_matrix(self, domain: Domain) -> AnyMatrix {
        match domain {
            Domain::Modular(field) => {
                Matrix::sparse(field, self.rows, self.cols, self.residues).into()
            }
            Domain::Integers => IntMatrix::sparse(self.rows, self.cols, self.integers).into(),
        }
    }
}
