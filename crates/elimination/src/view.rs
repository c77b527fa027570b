//! Borrowed blocks of a matrix. A block is a list of row slices, so it splits either way safely.

use std::ops::{Deref, Range};

pub(crate) struct Block<Row> {
    pub rows: Vec<Row>,
    pub cols: usize,
}

pub(crate) type View<'a, W> = Block<&'a [W]>;
pub(crate) type ViewMut<'a, W> = Block<&'a mut [W]>;

impl<W, Row: Deref<Target = [W]>> Block<Row> {
    pub fn height(&self) -> usize {
        self.rows.len()
    }

    pub fn part(&self, rows: Range<usize>, cols: Range<usize>) -> View<'_, W> {
        View::of_rows(&self.rows[rows], cols)
    }

    pub fn view(&self) -> View<'_, W> {
        self.part(0..self.height(), 0..self.cols)
    }

    pub fn split_rows(mut self, at: usize) -> (Self, Self) {
        let bottom = Self { rows: self.rows.split_off(at), cols: self.cols };
        (self, bottom)
    }
}

impl<'a, W> View<'a, W> {
    /// All of a row-major array.
    pub fn new(entries: &'a [W], rows: usize, cols: usize) -> Self {
        Self { rows: (0..rows).map(|i| &entries[i * cols..][..cols]).collect(), cols }
    }

    pub fn of_rows(rows: &'a [impl Deref<Target = [W]>], cols: Range<usize>) -> Self {
        Self { rows: rows.iter().map(|row| &row[cols.clone()]).collect(), cols: cols.len() }
    }
}

impl<'a, W> ViewMut<'a, W> {
    /// All of a row-major array.
    pub fn new(mut entries: &'a mut [W], rows: usize, cols: usize) -> Self {
        let next = |_| entries.split_off_mut(..cols).expect("the entries fill the shape");
        Self { rows: (0..rows).map(next).collect(), cols }
    }

    pub fn of_rows(rows: &'a mut [&mut [W]], cols: Range<usize>) -> Self {
        Self { rows: rows.iter_mut().map(|row| &mut row[cols.clone()]).collect(), cols: cols.len() }
    }

    pub fn part_mut(&mut self, rows: Range<usize>, cols: Range<usize>) -> ViewMut<'_, W> {
        ViewMut::of_rows(&mut self.rows[rows], cols)
    }

    pub fn view_mut(&mut self) -> ViewMut<'_, W> {
        self.part_mut(0..self.height(), 0..self.cols)
    }

    pub fn split_cols(self, at: usize) -> (Self, Self) {
        let (left, right) = self.rows.into_iter().map(|row| row.split_at_mut(at)).unzip();
        (Self { rows: left, cols: at }, Self { rows: right, cols: self.cols - at })
    }
}
