//! Lists in brackets, as Python, NumPy, Sage, JSON, Mathematica, Maple and MATLAB print them.
//!
//! A file is the start of a call such as `matrix(ZZ, 2, 2, `, a body in brackets, and the end of
//! the call. Nothing is evaluated, so whatever could change the matrix is refused.

mod body;
mod call;
mod indexed;
mod tokens;

use alloc::vec::Vec;

use lincert_algebra::AnyMatrix;

use crate::context::Context;
use crate::error::{Result, Shown};
use body::Body;
use call::{Call, opening, unassigned};
use indexed::Indexed;
use tokens::{Token, Tokens};

/// The most bytes of text around the body.
const LONGEST_CALL: usize = 1000;

pub(crate) struct List {
    /// The text before the body until that starts, and then the text after it.
    around: Vec<u8>,
    call: Call,
    content: Content,
    /// The body has closed on the current line.
    just_closed: bool,
    /// A line such as `[    ]` has stood between two rows.
    spaced: bool,
}

enum Content {
    Awaited,
    Rows(Body),
    Indexed(Indexed),
}

impl List {
    /// Starts a file if `line` opens a list, and returns the text to give to [`Self::part`].
    pub fn open(line: &[u8]) -> Option<(Self, &[u8])> {
        let (call, content) = (Call::default(), Content::Awaited);
        let list = Self { around: Vec::new(), call, content, just_closed: false, spaced: false };
        Some((list, opening(line)?))
    }

    pub fn memory(&self) -> u64 {
        match &self.content {
            Content::Awaited => 0,
            Content::Rows(body) => body.cells.memory(),
            Content::Indexed(indexed) => indexed.triples.memory,
        }
    }

    fn is_closed(&self) -> bool {
        match &self.content {
            Content::Awaited => false,
            Content::Rows(body) => body.is_closed(),
            Content::Indexed(indexed) => indexed.is_closed(),
        }
    }

    /// Takes a part of a line, and the comment that follows it.
    pub fn part(&mut self, cx: &mut Context, text: &[u8], comment: &[u8]) -> Result {
        let mut tokens = Tokens(self.next_printed_row(text));
        while let Some(token) = tokens.next() {
            let closed = self.is_closed();
            match &mut self.content {
                Content::Rows(body) if !closed => body.token(cx, token, tokens.0)?,
                Content::Indexed(indexed) if !closed => indexed.token(cx, token)?,
                Content::Awaited if opens_body(&self.around, token) => self.start(cx, token)?,
                _ => {
                    self.around.extend_from_slice(token.text());
                    self.around.push(b' ');
                    if self.around.len() > LONGEST_CALL
                        || closed && token == Token::Mark(b"[") && !self.around.contains(&b'=')
                    {
                        refuse!(
                            Syntax,
                            "{} is outside the matrix: a file holds one matrix",
                            Shown(&self.around)
                        );
                    }
                }
            }
            self.just_closed |= !closed && self.is_closed();
        }
        // In Python and Mathematica, `% 7` and `// Transpose` are operations.
        if self.just_closed && matches!(comment, [b'%' | b'/', ..]) {
            cx.note_once("comment", format_args!("skipped {} as a comment", Shown(comment)));
        }
        Ok(())
    }

    /// Sage and Maple print each row in brackets of its own. If `text` is another, reopens the body.
    fn next_printed_row<'a>(&mut self, text: &'a [u8]) -> &'a [u8] {
        let Content::Rows(body) = &mut self.content else { return text };
        if self.just_closed
            || !self.around.is_empty()
            || self.call.open > 0
            || !body.is_printed_row()
        {
            return text;
        }
        // Maple puts `A :=` beside the middle line, and spaces the rows. Sage rules off blocks.
        let row = unassigned(text);
        let [b'[', inside @ ..] = row else { return text };
        if matches!(inside, [filler @ .., b']'] if !filler.is_empty() && filler.iter().all(|c| b" -+".contains(c)))
        {
            self.spaced = true;
            &[]
        } else if self.spaced || row.len() == text.trim_ascii().len() {
            body.reopen();
            inside
        } else {
            text
        }
    }

    fn start(&mut self, cx: &mut Context, bracket: Token) -> Result {
        self.call = Call::start(cx, &core::mem::take(&mut self.around))?;
        self.content = match (bracket.text()[0], self.call.shape) {
            (b'{', Some((rows, cols))) => Content::Indexed(Indexed::new(cx, rows, cols)?),
            (bracket, _) => Content::Rows(Body::new(cx, bracket)),
        };
        Ok(())
    }

    pub fn end_line(&mut self, cx: &mut Context) -> Result {
        self.just_closed = false;
        match &mut self.content {
            Content::Rows(body) => body.end_line(cx),
            _ => Ok(()),
        }
    }

    pub fn finish(mut self, cx: &mut Context) -> Result<AnyMatrix> {
        if self.is_closed() {
            self.call.end(&self.around)?;
        }
        match self.content {
            Content::Rows(body) if body.is_closed() && self.call.open == 0 => {
                body.finish(cx, self.call.shape)
            }
            Content::Indexed(indexed) if indexed.is_closed() && self.call.open == 0 => {
                Ok(indexed.finish(cx))
            }
            _ => refuse!(Truncated, "the file is truncated: a bracket is not closed"),
        }
    }
}

/// Whether `token` starts the body, after this much of the call.
fn opens_body(call: &[u8], token: Token) -> bool {
    // A parenthesis after a name belongs to the call.
    let named = call.trim_ascii_end().last().is_some_and(u8::is_ascii_alphanumeric);
    matches!(token, Token::Mark(b"[" | b"{")) || token == Token::Mark(b"(") && !named
}
