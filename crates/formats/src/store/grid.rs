//! Dense storage whose shape shows as its rows come.

use alloc::vec::Vec;

use lincert_algebra::AnyMatrix;

use super::{Cells, word};
use crate::context::Context;
use crate::error::Result;

pub(crate) struct Grid {
    pub cells: Cells,
    /// The rows that have ended, and their length.
    pub rows: u64,
    cols: u64,
}

impl Grid {
    pub fn new(cx: &Context) -> Self {
        Self { cells: Cells::new(cx), rows: 0, cols: 0 }
    }

    /// The entries of the row that has not ended.
    pub fn width(&self) -> u64 {
        self.cells.len() as u64 - self.rows * self.cols
    }

    /// Appends an entry for each digit, and a zero for each other byte.
    pub fn push_digits(&mut self, cx: &Context, digits: impl Iterator<Item = u8>) -> Result {
        let row = digits.filter_map(|c| word(cx.domain, false, c.saturating_sub(b'0').into()));
        self.cells.extend(&row.collect::<Vec<_>>())
    }

    pub fn end_row(&mut self, cx: &mut Context) -> Result {
        let width = self.width();
        if self.rows > 0 && width != self.cols {
            refuse!(
                Ragged,
                "ragged rows: this one has {width} entries, and those above have {}",
                self.cols
            );
        }
        (self.rows, self.cols) = (self.rows + 1, width);
        cx.count_row();
        cx.limits.check_shape(self.rows, width).map(drop)
    }

    /// The matrix, once its last row has ended.
    pub fn into_matrix(self) -> Result<AnyMatrix> {
        self.cells.into_matrix(self.rows as usize, self.cols as usize)
    }
}
