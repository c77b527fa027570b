//! The text around a list: a prompt, an assignment, and a constructor with its arguments.

use super::tokens::{Token, Tokens};
use crate::context::Context;
use crate::error::{Result, Shown};
use crate::text::number::is_numeric;
use crate::text::scan::{after, digits, is_one_of, natural};

/// Functions that make a matrix of a list and leave its entries alone.
const CONSTRUCTORS: &str = "matrix mat array asarray tensor immutablematrix mutabledensematrix \
    immutabledensematrix sym double int8 int16 int32 int64 uint8 uint16 uint32 uint64";

fn is_constructor(word: &[u8]) -> bool {
    is_one_of(word.rsplit(|&c| c == b'.').next().unwrap_or(word), CONSTRUCTORS)
}

/// The text after `A =` or `A :=`, if it has one.
pub(super) fn unassigned(text: &[u8]) -> &[u8] {
    let text = text.trim_ascii();
    let name = text.iter().take_while(|&&c| c.is_ascii_alphanumeric() || c == b'_' || c > 0x7f);
    match text[name.count()..].trim_ascii_start() {
        [b'=', value @ ..] | [b':', b'=', value @ ..] => value.trim_ascii_start(),
        _ => text,
    }
}

/// The line from its constructor or first bracket on, if it starts a list.
pub(super) fn opening(line: &[u8]) -> Option<&[u8]> {
    let line = line.trim_ascii();
    let prompted = match after(line, "Out[").map(|rest| digits(rest).1) {
        Some([b']', b'=' | b':', rest @ ..]) => Some(rest),
        _ => {
            after(line, ">>").map(|rest| after(rest, ">").unwrap_or(rest)).or(after(line, "sage:"))
        }
    };
    let text = unassigned(prompted.unwrap_or(line));
    let mut tokens = Tokens(text);
    let opens = match [(); 4].map(|()| tokens.next()) {
        [Some(Token::Word(name)), Some(Token::Mark(b"(")), next, _] => {
            is_constructor(name)
                && (next.is_none()
                    || text.iter().any(|c| b"[{".contains(c))
                    || next == Some(Token::Mark(b"(")))
        }
        // R labels its rows `[1,]` and its columns `[,1]`.
        [Some(Token::Mark(b"[")), _, Some(Token::Mark(b",")), Some(Token::Mark(b"]"))] => false,
        [Some(Token::Mark(b"[" | b"{")), Some(Token::Word(word)), ..] => {
            is_numeric(word) || word.starts_with(b"\"") || word.starts_with(b"np.")
        }
        [
            Some(Token::Mark(b"[" | b"{" | b"(")),
            None | Some(Token::Mark(b"[" | b"{" | b"(" | b"]" | b"}")),
            ..,
        ] => true,
        _ => false,
    };
    opens.then_some(text)
}

#[derive(Default)]
pub(super) struct Call {
    /// How many of its parentheses are open.
    pub open: usize,
    /// The shape that its arguments give.
    pub shape: Option<(u64, u64)>,
}

impl Call {
    /// Reads the text before the body, such as `matrix(GF(7), 2, 3,`.
    pub fn start(cx: &Context, text: &[u8]) -> Result<Self> {
        let (mut call, mut sizes, mut tokens) = (Self::default(), 0, Tokens(text));
        while let Some(token) = tokens.next() {
            let word = token.text();
            if is_one_of(word, "GF Zmod Integers") {
                let [_, modulus, close] =
                    [(); 3].map(|()| tokens.next().map_or(&[][..], Token::text));
                if close != b")" || natural(modulus).is_none_or(|p| cx.domain.modulus() != Some(p))
                {
                    refuse!(
                        Domain,
                        "the matrix is modulo {}, so it cannot be read {}",
                        Shown(modulus),
                        cx.domain
                    );
                }
            } else if let (Some(size), 0..2) = (natural(word), sizes) {
                call.shape = Some((call.shape.map_or(size, |shape| shape.0), size));
                sizes += 1;
            } else if word == b"(" {
                call.open += 1;
            } else if !is_constructor(word) && !is_one_of(word, ", ZZ QQ") {
                return Err(token.unexpected());
            }
        }
        if let Some((rows, cols)) = call.shape {
            cx.limits.check_shape(rows, cols)?;
        }
        Ok(call)
    }

    /// Reads the text after the body, such as `, dtype=int8);`.
    pub fn end(&mut self, text: &[u8]) -> Result {
        let mut tokens = Tokens(text);
        while let Some(token) = tokens.next() {
            let mut next = || tokens.next().map_or(&[][..], Token::text);
            let harmless = match token.text() {
                b")" if self.open > 0 => {
                    self.open -= 1;
                    true
                }
                b";" | b":" => self.open == 0,
                b"," => self.open > 0,
                _ if self.open == 0 || next() != b"=" => false,
                b"dtype" | b"datatype" | b"order" | b"sparse" => !next().is_empty(),
                b"storage" => is_one_of(next(), "rectangular sparse"),
                b"shape" | b"size" => match [next(), next()] {
                    [b"[", b"]"] => true,
                    [b"(", rows] => {
                        let [comma, cols, close] = [next(), next(), next()];
                        let shape = natural(rows)
                            .zip(natural(cols))
                            .filter(|_| comma == b"," && close == b")");
                        shape.is_some() && self.shape.replace(shape.unwrap_or_default()).is_none()
                    }
                    _ => false,
                },
                _ => false,
            };
            if !harmless {
                refuse!(
                    Syntax,
                    "{} after the matrix could change it, and is not evaluated: remove it",
                    Shown(token.text())
                );
            }
        }
        Ok(())
    }
}
