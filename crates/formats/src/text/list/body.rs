//! The rows of a list: nested in brackets, or flat and ended by semicolons or lines.

use lincert_algebra::AnyMatrix;

use super::tokens::{Token, Tokens};
use crate::context::Context;
use crate::error::Result;
use crate::store::{Cells, Value};
use crate::text::number::{check_grouping, entry};

/// The last token.
#[derive(Clone, Copy, PartialEq)]
enum Last {
    /// An opening bracket, or the end of a flat row.
    Start,
    Item,
    Comma,
    /// The bar of an augmented matrix, which may stand in place of a comma.
    Bar,
}

pub(super) struct Body {
    pub cells: Cells,
    /// The brackets that will close the list and the current nested row.
    outer: Option<u8>,
    inner: Option<u8>,
    nested: bool,
    last: Last,
    /// Whether entries are parted by commas, once this row has shown it.
    commas: Option<bool>,
    /// Whether nested rows are parted by semicolons, once two have come.
    semicolons: Option<bool>,
    rows: u64,
    pub cols: u64,
    /// The entries of the current row.
    width: u64,
    /// How many flat lists have been closed, each on its own line.
    printed: u64,
    /// The current line of a flat list ends in `...`; some line has.
    continues: bool,
    continued: bool,
    /// A line of a flat list has ended in a comma.
    wrapped: bool,
    /// The bracket that opened it.
    pub bracket: u8,
    /// Short rows are filled with zeros: to this length, or if that is 0 to that of the first.
    pub padding: Option<u64>,
}

fn closer(bracket: u8) -> u8 {
    if bracket == b'(' { b')' } else { bracket + 2 }
}

impl Body {
    pub fn new(cx: &Context, bracket: u8) -> Self {
        Self {
            cells: Cells::new(cx),
            outer: Some(closer(bracket)),
            inner: None,
            nested: false,
            last: Last::Start,
            commas: None,
            semicolons: None,
            rows: 0,
            cols: 0,
            width: 0,
            printed: 0,
            continues: false,
            continued: false,
            wrapped: false,
            bracket,
            padding: None,
        }
    }

    pub fn is_closed(&self) -> bool {
        self.outer.is_none()
    }

    /// Whether every row so far had brackets of its own, with none around them.
    pub fn is_printed_row(&self) -> bool {
        self.is_closed() && !self.nested && self.printed == self.rows
    }

    pub fn reopen(&mut self) {
        (self.outer, self.last) = (Some(closer(self.bracket)), Last::Start);
    }

    /// Takes a token inside the outer brackets. `rest` follows it on its line.
    pub fn token(&mut self, cx: &mut Context, token: Token, rest: &[u8]) -> Result {
        let flat = !self.nested;
        self.last = match token {
            Token::Word(b"...") if flat && rest.trim_ascii().is_empty() => {
                (self.continues, self.continued) = (true, true);
                self.last
            }
            Token::Word(word) if flat || self.inner.is_some() || word.starts_with(b"..") => {
                self.entry(cx, word, rest)?;
                Last::Item
            }
            Token::Mark(&[bracket @ (b'[' | b'{' | b'(')])
                if self.inner.is_some() || flat && self.cells.len() > 0 =>
            {
                let what =
                    if self.inner.is_some() { "more than two levels of" } else { "entries beside" };
                refuse!(
                    Syntax,
                    "not a matrix of integers: this `{}` makes {what} lists",
                    char::from(bracket)
                );
            }
            Token::Mark(&[bracket @ (b'[' | b'{' | b'(')]) => {
                // MATLAB's `[[1 2] [3 4]; [5 6] [7 8]]` joins blocks side by side.
                let stacks = self.last == Last::Start;
                if self.nested && *self.semicolons.get_or_insert(stacks) != stacks {
                    refuse!(
                        Ambiguous,
                        "these may be blocks and not rows: part every two rows in the same way"
                    );
                }
                (self.inner, self.nested) = (Some(closer(bracket)), true);
                Last::Start
            }
            Token::Mark(&[mark]) if Some(mark) == self.inner => {
                self.inner = None;
                self.pad(cx)?;
                self.end_row(cx)?;
                Last::Item
            }
            Token::Mark(&[mark]) if Some(mark) == self.outer && self.inner.is_none() => {
                self.end_flat_row(cx)?;
                cx.count_row();
                (self.outer, self.printed) = (None, self.printed + 1);
                Last::Item
            }
            Token::Mark(b",") if self.last == Last::Item => Last::Comma,
            Token::Mark(b";") if self.inner.is_none() => {
                self.end_flat_row(cx)?;
                Last::Start
            }
            // Sage draws the blocks of a matrix.
            Token::Mark(b"|") if flat && self.last == Last::Item => Last::Bar,
            _ => return Err(token.unexpected()),
        };
        Ok(())
    }

    fn entry(&mut self, cx: &mut Context, word: &[u8], rest: &[u8]) -> Result {
        let text = match word {
            [b'"', ..] if Tokens(rest).next() == Some(Token::Mark(b":")) => {
                refuse!(Unsupported, "a JSON object is not read: keep only its list of rows")
            }
            [b'"', inside @ .., b'"'] | [b'\'', inside @ .., b'\''] => inside,
            _ => word,
        };
        let value = entry(cx, text)?;
        // In `{1 2}` and `[1 -2, 3]`, a blank is an operation or a slip.
        let comma = self.last == Last::Comma;
        let braces = self.inner.or(self.outer) == Some(b'}') || self.inner == Some(b')');
        if self.width > 0
            && self.last != Last::Bar
            && *self.commas.get_or_insert(comma || braces) != comma
        {
            refuse!(
                Ambiguous,
                "a comma may be missing: put one between every two entries of a row"
            );
        }
        if let [b',', next @ ..] = rest
            && next.first() == Some(&b'0')
        {
            check_grouping(cx, word, next.get(..4).unwrap_or(next))?;
        }
        self.width += 1;
        self.cells.push(value)
    }

    fn pad(&mut self, cx: &mut Context) -> Result {
        let length = self.padding.map_or(0, |length| length.max(self.cols));
        while self.width < length {
            cx.note_once(
                "short-rows",
                format_args!("short rows were filled with zeros, as Maple does"),
            );
            self.cells.push(Value::ZERO)?;
            self.width += 1;
        }
        Ok(())
    }

    fn end_flat_row(&mut self, cx: &Context) -> Result {
        if self.width > 0 || self.printed > 0 { self.end_row(cx) } else { Ok(()) }
    }

    fn end_row(&mut self, cx: &Context) -> Result {
        let width = core::mem::take(&mut self.width);
        if self.rows == 0 {
            self.cols = width;
        } else if width != self.cols {
            refuse!(
                Ragged,
                "ragged rows: row {} has {width} entries, and those above have {}",
                self.rows + 1,
                self.cols
            );
        }
        (self.rows, self.commas) = (self.rows + 1, None);
        self.cells.expected = usize::try_from(width.saturating_mul(width)).unwrap_or(0);
        // One flat list may hold a whole matrix, so its length is judged at the end.
        cx.limits
            .check_shape(self.rows, if self.nested || self.rows > 1 { width } else { 0 })
            .map(drop)
    }

    pub fn end_line(&mut self, cx: &mut Context) -> Result {
        if self.nested || self.is_closed() || core::mem::take(&mut self.continues) {
            return Ok(());
        }
        self.wrapped |= self.last == Last::Comma;
        if self.last == Last::Item {
            self.last = Last::Start;
            self.end_row(cx)?;
        }
        Ok(())
    }

    /// The matrix, which must agree with the `shape` that the call around the list gives.
    pub fn finish(self, cx: &mut Context, shape: Option<(u64, u64)>) -> Result<AnyMatrix> {
        let (found, vector) = ((self.rows, self.cols), !self.nested && self.rows <= 1);
        let (rows, cols) = shape.unwrap_or(found);
        if vector && self.continued {
            refuse!(
                Ambiguous,
                "`...` may continue the line or stand for entries: write the row on one line"
            );
        }
        if (rows, cols) != found && !(vector && rows.checked_mul(cols) == Some(self.cols)) {
            refuse!(
                Ragged,
                "the list is {} x {}, but its call says {rows} x {cols}",
                found.0,
                found.1
            );
        }
        if shape.is_none() && self.wrapped && vector {
            refuse!(
                Ambiguous,
                "this list may be one row, or a row on each line: put each row in brackets"
            );
        }
        if shape.is_none() && vector && cols > 1 {
            cx.note(
                cx.line,
                "vector",
                format_args!("a list with no rows in it was read as one row"),
            );
        }
        let (rows, cols) = cx.limits.check_shape(rows, cols)?;
        self.cells.into_matrix(rows, cols)
    }
}
