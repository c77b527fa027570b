//! Sparse storage.

use alloc::vec::Vec;

use lincert_algebra::{AnyMatrix, BigInt, Domain, IntMatrix, Matrix};

use super::{BIG_BYTES, Value, growing, reserve};
use crate::context::Context;
use crate::error::Result;

/// The entries of a sparse matrix, in any order.
pub(crate) struct Triples {
    pub rows: usize,
    pub cols: usize,
    residues: Vec<(u32, u32, u64)>,
    integers: Vec<(u32, u32, BigInt)>,
    /// An upper estimate of the heap bytes needed, up to the finished matrix.
    pub memory: u64,
}

impl Triples {
    pub fn new(cx: &Context, rows: u64, cols: u64) -> Result<Self> {
        let (rows, cols) = cx.limits.check_shape(rows, cols)?;
        let memory = 8 * rows as u64;
        cx.limits.check_memory(memory)?;
        Ok(Self { rows, cols, residues: Vec::new(), integers: Vec::new(), memory })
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
                self.memory += growing(16);
                reserve(&mut self.residues, 1, 0)?;
                self.residues.push((i, j, residue));
            }
            (value, _) => {
                let value = value.into_big();
                self.memory += BIG_BYTES + growing(value.bits() / 8);
                reserve(&mut self.integers, 1, 0)?;
                self.integers.push((i, j, value));
            }
        }
        cx.limits.check_memory(self.memory)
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
