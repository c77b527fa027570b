//! Picks a text format from the first lines, and passes it the rest.

use alloc::vec::Vec;

use lincert_algebra::AnyMatrix;

use super::clean::{plain, uncommented};
use super::linbox::LinBox;
use super::list::List;
use super::market::Market;
use super::scan::{Words, after, is_one_of};
use super::table::{Preamble, Table};
use crate::Format;
use crate::context::Context;
use crate::error::{Result, Shown};

pub(super) struct Parser {
    state: State,
    /// The last line that held more than a comment.
    last: u64,
    /// The rest of this line of a list is a comment.
    commented: bool,
    /// The entries of a line on the quick path.
    scratch: Vec<u64>,
}

enum State {
    Start(Preamble),
    Market(Market),
    LinBox(LinBox),
    List(List),
    Table(Table),
}

impl Parser {
    pub fn new() -> Self {
        Self {
            state: State::Start(Preamble::default()),
            last: 0,
            commented: false,
            scratch: Vec::new(),
        }
    }

    pub fn memory(&self) -> u64 {
        8 * self.scratch.capacity() as u64
            + match &self.state {
                State::Start(preamble) => super::LINE_FACTOR * preamble.bytes,
                State::Market(market) => market.memory(),
                State::LinBox(linbox) => linbox.triples.memory,
                State::List(list) => list.memory(),
                State::Table(table) => table.cells.memory(),
            }
    }

    /// Whether [`Self::part`] may take anything.
    pub fn takes_parts(&self) -> bool {
        matches!(self.state, State::Start(_) | State::List(_))
    }

    /// Offers a line up to a closing bracket or a semicolon, and says whether that was taken.
    pub fn part(&mut self, cx: &mut Context, part: &[u8]) -> Result<bool> {
        self.text(cx, part, false)?;
        Ok(matches!(self.state, State::List(_)))
    }

    /// Takes a line, or the rest of one.
    pub fn line(&mut self, cx: &mut Context, line: &[u8]) -> Result {
        let taken = match &mut self.state {
            State::Table(table) => table.plain_row(cx, line, &mut self.scratch)?,
            State::Market(market) => market.plain_entry(cx, line, &mut self.scratch)?,
            _ => false,
        };
        if taken {
            self.last = cx.line;
            return Ok(());
        }
        self.text(cx, line, true)?;
        self.commented = false;
        match &mut self.state {
            State::List(list) => list.end_line(cx),
            _ => Ok(()),
        }
    }

    fn text(&mut self, cx: &mut Context, raw: &[u8], whole: bool) -> Result {
        if self.commented {
            return Ok(());
        }
        let mut buffer = Vec::new();
        let line = plain(raw, &mut buffer)?;
        let mut text = uncommented(line);
        let comment = &line[text.len()..];
        let blank = text.trim_ascii().is_empty();
        if !blank {
            self.last = cx.line;
        }
        if let State::Start(preamble) = &mut self.state {
            if preamble.has_numbers() {
                // Only a table can follow.
            } else if let Some((list, rest)) = List::open(text) {
                preamble.skip(cx)?;
                (self.state, text) = (State::List(list), rest);
            } else if whole && let Some(state) = announced(cx, line, text)? {
                preamble.skip(cx)?;
                self.state = state;
                return Ok(());
            }
        }
        match &mut self.state {
            State::List(list) => {
                self.commented = !comment.is_empty();
                list.part(cx, text, comment)
            }
            _ if blank || !whole => Ok(()),
            State::Market(market) => market.line(cx, text),
            State::LinBox(linbox) => linbox.line(cx, text),
            State::Table(table) => table.row(cx, text),
            State::Start(preamble) => {
                if let Some(table) = preamble.line(cx, text)? {
                    self.state = State::Table(table);
                }
                Ok(())
            }
        }
    }

    pub fn finish(self, cx: &mut Context) -> Result<(AnyMatrix, Format)> {
        cx.line = self.last;
        let read = match self.state {
            State::Start(preamble) => preamble.finish(cx).and_then(|table| table.finish(cx)),
            State::Market(market) => market.finish(cx).map(|a| (a, Format::MatrixMarket)),
            State::LinBox(linbox) => linbox.finish(cx),
            State::List(list) => list.finish(cx).map(|a| (a, Format::List)),
            State::Table(table) => table.finish(cx),
        };
        read.map_err(|error| error.at(self.last.max(1)))
    }
}

/// The format that a line announces, if any. `text` is the line without its comment.
fn announced(cx: &Context, line: &[u8], text: &[u8]) -> Result<Option<State>> {
    // Octave saves these as columns of numbers, which only this comment tells from a table.
    if let Some(kind) = after(line, "# type:")
        && Words(kind).any(|word| is_one_of(word, "sparse diagonal permutation range double_range"))
    {
        refuse!(Unsupported, "Octave's {} is not read: save full(A)", Shown(kind));
    }
    if after(line, "# ndims:").is_some() {
        refuse!(Unsupported, "Octave's arrays of this type are not read: save them with csvwrite");
    }
    Ok(match Market::open(line)? {
        Some(market) => Some(State::Market(market)),
        None => LinBox::open(cx, text)?.map(State::LinBox),
    })
}
