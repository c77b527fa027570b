//! LinBox's two sparse formats. Both start with `rows columns letter`.

use lincert_algebra::AnyMatrix;

use super::number::entry;
use super::scan::{Words, fields, index, is_one_of};
use crate::Format;
use crate::context::Context;
use crate::error::Result;
use crate::store::Triples;

pub(crate) struct LinBox {
    pub triples: Triples,
    state: State,
}

#[derive(Clone, Copy)]
enum State {
    /// SMS, before or after its closing `0 0 0`.
    Sms { closed: bool },
    /// Sparse rows: the rows begun, the pairs that the last still lacks, and a pair's first half.
    Rows { row: u64, left: u64, col: Option<u64> },
}

impl LinBox {
    /// Starts a file, if `line` is the first line of either format.
    pub fn open(cx: &Context, line: &[u8]) -> Result<Option<Self>> {
        let Ok([rows, cols, letter]) = fields(line, 3, "") else { return Ok(None) };
        let state = match () {
            () if is_one_of(letter, "M I R P") => State::Sms { closed: false },
            () if is_one_of(letter, "S") => State::Rows { row: 0, left: 0, col: None },
            () => return Ok(None),
        };
        let (Ok(rows), Ok(cols)) = (index(rows), index(cols)) else { return Ok(None) };
        Ok(Some(Self { triples: Triples::new(cx, rows, cols)?, state }))
    }

    pub fn line(&mut self, cx: &mut Context, line: &[u8]) -> Result {
        match &mut self.state {
            State::Sms { closed: true } => refuse!(Syntax, "text follows the closing `0 0 0`"),
            State::Sms { closed } => {
                let [i, j, text] = fields(line, 3, "`row column value`")?;
                let (i, j) = (index(i)?, index(j)?);
                *closed = i == 0 && j == 0 && index(text) == Ok(0);
                if !*closed {
                    let value = entry(cx, text)?;
                    self.triples.add(cx, i, j, value)?;
                }
            }
            State::Rows { row, left, col } => {
                let (rows, cols) = (self.triples.rows as u64, self.triples.cols as u64);
                for word in Words(line) {
                    if let Some(j) = col.take() {
                        let value = entry(cx, word)?;
                        self.triples.add(cx, *row, j + 1, value)?;
                        *left -= 1;
                    } else if *left > 0 {
                        let j = *col.insert(index(word)?);
                        if j >= cols {
                            refuse!(
                                OutOfRange,
                                "column {j} is out of range: this format numbers its {cols} columns from 0"
                            );
                        }
                    } else if *row < rows {
                        (*row, *left) = (*row + 1, index(word)?);
                    } else {
                        refuse!(Syntax, "more rows than the {rows} that the first line declares");
                    }
                }
            }
        }
        Ok(())
    }

    pub fn finish(self, cx: &Context) -> Result<(AnyMatrix, Format)> {
        let rows = self.triples.rows as u64;
        let format = match self.state {
            State::Sms { closed: true } => Format::Sms,
            State::Sms { .. } => {
                refuse!(Truncated, "the file is truncated: SMS ends with a line `0 0 0`")
            }
            State::Rows { row, left: 0, .. } if row == rows => Format::SparseRow,
            State::Rows { row, left, .. } => {
                let whole = row - u64::from(left > 0);
                refuse!(
                    Truncated,
                    "the file is truncated: it ends after {whole} of its {rows} rows"
                )
            }
        };
        Ok((self.triples.into_matrix(cx.domain), format))
    }
}
