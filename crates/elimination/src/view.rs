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

    /// Blocks of `height` rows, and one of the rest, each with its rows.
    pub fn bands(self, height: usize) -> impl Iterator<Item = (Range<usize>, Self)> {
        let (cols, mut rows) = (self.cols, self.rows.into_iter());
        spans(rows.len(), height).map(move |span| {
            let rows = rows.by_ref().take(span.len()).collect();
            (span, Self { rows, cols })
        })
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

    /// Blocks of `width` columns, and one of the rest, each with its columns.
    pub fn strips(mut self, width: usize) -> impl Iterator<Item = (Range<usize>, Self)> {
        spans(self.cols, width).map(move |span| {
            let cols = span.len();
            let front = |row: &mut &'a mut [W]| row.split_off_mut(..cols).expect("rows are equal");
            (span, Self { rows: self.rows.iter_mut().map(front).collect(), cols })
        })
    }
}

/// Cuts `0..len` every `size`.
pub(crate) fn spans(len: usize, size: usize) -> impl Iterator<Item = Range<usize>> {
    (0..len).step_by(size).map(move |start| start..len.min(start + size))
}
