//! One entry, exactly. No floating-point number is ever formed.

use lincert_algebra::{BigInt, Domain};

use super::scan::{digits, is_one_of, sign};
use crate::context::Context;
use crate::error::{Result, Shown};
use crate::store::Value;

/// A float with this many significant digits is taken for a program's output, which may be rounded.
const PRINTED_DIGITS: usize = 5;

/// 2^53. From here on, a double no longer tells neighbouring integers apart.
const DOUBLE_LIMIT: &[u8] = b"9007199254740992";

/// Whether text is meant as an entry, be it a valid one or not. Such text is never a label.
pub(crate) fn is_numeric(text: &[u8]) -> bool {
    // A digit before any letter. These bytes start the letters of UTF-8, and no currency or dash.
    let is_letter = |c: &u8| c.is_ascii_alphabetic() || matches!(c, 0xc3..=0xe1 | 0xe3..=0xed);
    match text.iter().find(|c| c.is_ascii_digit() || is_letter(c)) {
        // R labels rows `[1,]` and columns `[,1]`.
        Some(b'0'..=b'9') => !(text.starts_with(b"[,") || text.ends_with(b",]")),
        _ => {
            is_one_of(sign(text).1, "nan inf infinity na n/a <na> null none true false ...")
                || super::clean::is_spreadsheet_error(text)
        }
    }
}

/// Guards against `1,000` or `1 000` being read as two entries.
pub(crate) fn check_grouping(cx: &mut Context, previous: &[u8], text: &[u8]) -> Result {
    let ([b'0', b'0'..=b'9', b'0'..=b'9'], ([b'1'..=b'9', more @ ..], [])) =
        (digits(text).0, digits(sign(previous).1))
    else {
        return Ok(());
    };
    let (previous, shown) = (Shown(previous), Shown(text));
    if more.len() < 2 && text.starts_with(b"000") {
        refuse!(
            Ambiguous,
            "{previous} and {shown} may be one number: remove the thousands separator, or write 0"
        );
    } else if more.len() < 3 {
        cx.note_once(
            "grouping",
            format_args!("{previous} and {shown} were read as two entries, not as one number"),
        );
    }
    Ok(())
}

/// Reads the cell of a spreadsheet, whose language may use a comma or a point for either purpose.
/// With `european`, the separator between cells suggests that a point groups thousands.
pub(crate) fn cell(cx: &mut Context, text: &[u8], european: bool) -> Result<Value> {
    let shown = Shown(text);
    if let ([b'1'..=b'9', more @ ..], [mark @ (b',' | b'.'), rest @ ..]) = digits(sign(text).1)
        && let ([_, _, _], [] | [b',' | b'.', ..]) = digits(rest)
        && more.len() < 3
    {
        if *mark == b',' || european {
            refuse!(
                Ambiguous,
                "{shown} may have a decimal mark or a thousands separator: save plain integers"
            );
        }
        cx.note_once(
            "decimal-point",
            format_args!("the point in {shown} was read as a decimal point"),
        );
    }
    let Some(comma) = text.iter().position(|&c| c == b',') else { return entry(cx, text) };
    cx.note_once("decimal-comma", format_args!("the comma in {shown} was read as a decimal mark"));
    let mut pointed = text.to_vec();
    pointed[comma] = b'.';
    integer(cx, &pointed, text)
}

/// Reads an integer, a decimal whose value is an integer, or a fraction.
pub(crate) fn entry(cx: &mut Context, text: &[u8]) -> Result<Value> {
    let Some(bar) = text.iter().position(|&c| c == b'/') else {
        return integer(cx, text, text);
    };
    let top = integer(cx, text[..bar].trim_ascii(), text)?;
    let bottom = integer(cx, text[bar + 1..].trim_ascii(), text)?;
    let (Domain::Modular(field), Value::Word(top), Value::Word(bottom)) = (cx.domain, top, bottom)
    else {
        refuse!(
            NotInteger,
            "an entry is not an integer: {} is a fraction, read only modulo a prime",
            Shown(text)
        );
    };
    let Some(inverse) = field.inv(bottom) else {
        refuse!(
            Domain,
            "the denominator of {} is divisible by the prime {}",
            Shown(text),
            field.modulus()
        );
    };
    Ok(Value::Word(field.mul(top, inverse)))
}

/// A decimal without its sign: `whole.fraction` times ten to the `exponent`.
struct Decimal<'a> {
    whole: &'a [u8],
    fraction: &'a [u8],
    exponent: Option<i64>,
    /// The exponent has a `+`, as C's formats write it after rounding to a fixed length.
    fixed_length: bool,
}

impl<'a> Decimal<'a> {
    fn parse(text: &'a [u8]) -> Option<Self> {
        let (whole, rest) = digits(text);
        let (fraction, rest) = rest.strip_prefix(b".").map_or((&[][..], rest), digits);
        let mut decimal = Self { whole, fraction, exponent: None, fixed_length: false };
        match rest {
            [] => {}
            [b'e' | b'E' | b'd' | b'D', power @ ..] | [b'*', b'^', power @ ..] => {
                let (negative, size) = sign(power);
                let size = super::scan::natural(size)?.min(1 << 60) as i64;
                decimal.exponent = Some(if negative { -size } else { size });
                decimal.fixed_length = power[0] == b'+';
            }
            _ => return None,
        }
        (whole.len() + fraction.len() > 0).then_some(decimal)
    }

    fn digits(&self) -> impl DoubleEndedIterator<Item = u8> + Clone {
        self.whole.iter().chain(self.fraction).copied()
    }
}

/// Reads `text`, which is all or part of the entry `whole`.
fn integer(cx: &mut Context, text: &[u8], whole: &[u8]) -> Result<Value> {
    let (negative, unsigned) = sign(text);
    if unsigned.len() <= cx.limits.digits.min(19)
        && let Some(size) = super::scan::natural(unsigned)
    {
        return Ok(Value::new(cx.domain, negative, size));
    }
    let shown = Shown(whole);
    let Some(decimal) = Decimal::parse(unsigned) else {
        if is_one_of(whole, "true false") {
            cx.note_once("boolean", format_args!("true and false were read as 1 and 0"));
            return Ok(Value::Word(is_one_of(whole, "true").into()));
        } else if whole.starts_with(b"..") {
            refuse!(
                Truncated,
                "`...` stands for entries that were not printed: print the whole matrix"
            );
        }
        refuse!(NotInteger, "an entry is not an integer: {shown} is not a number");
    };
    let written = decimal.whole.len() + decimal.fraction.len();
    let leading = decimal.digits().take_while(|&c| c == b'0').count();
    if leading == written {
        return Ok(Value::ZERO);
    }
    let trailing = decimal.digits().rev().take_while(|&c| c == b'0').count();
    let significant = written - leading - trailing;
    let unwritten = decimal.exponent.unwrap_or(0) - decimal.fraction.len() as i64;
    let Ok(zeros) = u64::try_from(unwritten + trailing as i64) else {
        refuse!(NotInteger, "an entry is not an integer: {shown}");
    };
    let length = significant as u64 + zeros;
    cx.limits.check_digits(length)?;
    let mut figures = decimal.digits().skip(leading).take(significant);

    let past_double =
        length > 16 || length == 16 && figures.clone().ge(DOUBLE_LIMIT.iter().copied());
    let printed = decimal.exponent.is_some() && significant >= PRINTED_DIGITS;
    if printed && (past_double || unwritten > 0 && decimal.fixed_length) {
        refuse!(
            Inexact,
            "{shown} may have been rounded: save the entries as integers, with all their digits"
        );
    }
    if unwritten > 0 || past_double && decimal.whole.len() < unsigned.len() {
        cx.note_once(
            "exact-float",
            format_args!("{shown} and its like are taken as exact, not as rounded"),
        );
    }

    let value = match cx.domain {
        _ if length <= 18 => {
            let size = figures.fold(0, |size, c| size * 10 + u64::from(c - b'0'));
            return Ok(Value::new(cx.domain, negative, size * 10u64.pow(zeros as u32)));
        }
        Domain::Modular(field) => {
            let mut size = 0;
            while let Some((scale, group)) = next_group(&mut figures) {
                size = field.reduce_wide(u128::from(size) * u128::from(scale) + u128::from(group));
            }
            Value::Word(field.mul(size, field.pow(field.reduce(10), zeros)))
        }
        Domain::Integers => {
            cx.expanded = cx.expanded.saturating_add(zeros);
            cx.limits.check_bytes(cx.expanded, "the input, with its exponents written out,")?;
            let mut figures = figures.chain(core::iter::repeat(b'0')).take(length as usize);
            let mut size = num_bigint::BigUint::ZERO;
            while let Some((scale, group)) = next_group(&mut figures) {
                size *= scale;
                size += group;
            }
            let size = BigInt::from(size);
            u64::try_from(&size).map_or(Value::Big(size), |x| Value::new(cx.domain, false, x))
        }
    };
    Ok(if negative { value.negated(cx.domain) } else { value })
}

/// The next digits that fit in a word: ten to their number, and their value.
fn next_group(figures: &mut impl Iterator<Item = u8>) -> Option<(u64, u64)> {
    let group =
        figures.take(19).fold((1, 0), |(scale, x), c| (scale * 10, x * 10 + u64::from(c - b'0')));
    (group.0 > 1).then_some(group)
}
