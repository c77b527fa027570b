//! Small pieces of ASCII scanning.

use crate::error::{Result, Shown};

/// Whether there is a minus, and the text after any sign.
#[inline]
pub(crate) fn sign(text: &[u8]) -> (bool, &[u8]) {
    match text {
        [b'-', rest @ ..] => (true, rest),
        [b'+', rest @ ..] => (false, rest),
        _ => (false, text),
    }
}

/// The leading digits, and the rest.
pub(crate) fn digits(text: &[u8]) -> (&[u8], &[u8]) {
    text.split_at(text.iter().take_while(|c| c.is_ascii_digit()).count())
}

/// The value of text that is all digits. It saturates, far beyond every limit.
pub(crate) fn natural(text: &[u8]) -> Option<u64> {
    let mut value = 0u64;
    for c in text {
        let digit = c.is_ascii_digit().then(|| u64::from(c - b'0'))?;
        value = if value <= u64::MAX / 10 { (value * 10).saturating_add(digit) } else { u64::MAX };
    }
    (!text.is_empty()).then_some(value)
}

/// Reads an index or a count, which may be spelled `3`, `+3`, `3.0` or `3.000e+00`.
pub(crate) fn index(text: &[u8]) -> Result<u64> {
    let spelled = || {
        let (whole, rest) = digits(text.strip_prefix(b"+").unwrap_or(text));
        let (fraction, rest) = rest.strip_prefix(b".").map_or((&[][..], rest), digits);
        let shift = match rest {
            [] => 0,
            [b'e' | b'E', b'+', power @ ..] | [b'e' | b'E', power @ ..] => natural(power)?,
            _ => return None,
        };
        let (moved, rest) = fraction.split_at_checked(usize::try_from(shift).ok()?)?;
        natural(&[whole, moved].concat()).filter(|_| rest.iter().all(|&c| c == b'0'))
    };
    natural(text)
        .or_else(spelled)
        .ok_or_else(|| error!(Syntax, "{} is not an index or a count", Shown(text)))
}

/// The runs of text between blanks.
#[derive(Clone)]
pub(crate) struct Words<'a>(pub &'a [u8]);

impl<'a> Iterator for Words<'a> {
    type Item = &'a [u8];

    fn next(&mut self) -> Option<&'a [u8]> {
        let text = self.0.trim_ascii_start();
        let word;
        (word, self.0) =
            text.split_at(text.iter().take_while(|c| !c.is_ascii_whitespace()).count());
        (!word.is_empty()).then_some(word)
    }
}

/// The words of a line that must have exactly `count` of them, at most three.
pub(crate) fn fields<'a>(line: &'a [u8], count: usize, what: &str) -> Result<[&'a [u8]; 3]> {
    let mut words = Words(line);
    let fields = [(); 3].map(|()| words.next().unwrap_or_default());
    if words.next().is_some() || fields.iter().filter(|field| !field.is_empty()).count() != count {
        refuse!(Syntax, "expected {what}, found {}", Shown(line));
    }
    Ok(fields)
}

/// Whether `word` is in a list between spaces, in any letter case.
#[inline(never)]
pub(crate) fn is_one_of(word: &[u8], list: &str) -> bool {
    Words(list.as_bytes()).any(|known| known.eq_ignore_ascii_case(word))
}

/// The text after `prefix`, in any letter case.
#[inline(never)]
pub(crate) fn after<'a>(text: &'a [u8], prefix: &str) -> Option<&'a [u8]> {
    let (start, rest) = text.split_at_checked(prefix.len())?;
    start.eq_ignore_ascii_case(prefix.as_bytes()).then_some(rest)
}

/// The text after the first place where `piece` stands, in any letter case.
pub(crate) fn find<'a>(text: &'a [u8], piece: &str) -> Option<&'a [u8]> {
    let piece = piece.as_bytes();
    let begins =
        |here: &[u8]| here[0] | 0x20 == piece[0] | 0x20 && here.eq_ignore_ascii_case(piece);
    let at = text.windows(piece.len()).position(begins)?;
    Some(&text[at + piece.len()..])
}

/// The numbers of a line that is just `N` counts.
pub(crate) fn naturals<const N: usize>(line: &[u8]) -> Option<[u64; N]> {
    let (mut words, mut counts) = (Words(line), [0; N]);
    for count in &mut counts {
        *count = natural(words.next()?)?;
    }
    words.next().is_none().then_some(counts)
}
