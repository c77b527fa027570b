//! The common row, read quickly: plain integers of one word between uniform gaps.
//!
//! It declines anything else, and the general path then reads the whole line. On what it takes, the
//! two must agree.

use alloc::vec::Vec;

use crate::context::Context;
use crate::store::word;

/// The most digits that this path takes in one entry.
const LONGEST: usize = 20;

const POWERS: [u64; 9] = [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];

/// Puts the entries of `line` in `row`, as words of the domain, or declines. If `gap` is a space or
/// a tab, the line may use either of the two.
pub(super) fn scan(cx: &Context, line: &[u8], gap: u8, row: &mut Vec<u64>) -> Option<()> {
    if cx.limits.digits < LONGEST {
        return None;
    }
    row.clear();
    let (line, domain) = (line.trim_ascii_end(), cx.domain);
    let is_blank = |c: &u8| matches!(c, b' ' | b'\t');
    let gap = match is_blank(&gap) {
        true => line.trim_ascii_start().iter().copied().find(is_blank).unwrap_or(b' '),
        false => gap,
    };
    let (mut at, lone_digits) =
        (0, u64::from_le_bytes([b'0', gap, b'0', gap, b'0', gap, b'0', gap]));
    loop {
        // Modulo a small prime, four entries come at once.
        while let Some(&bytes) = line[at..].first_chunk()
            && let values = u64::from_le_bytes(bytes) ^ lone_digits
            && (values.wrapping_add(0x0006_0006_0006_0006) | values) & 0xfff0_fff0_fff0_fff0 == 0
        {
            let entry = |shift: u32| word(domain, false, values >> shift & 15);
            row.extend_from_slice(&[entry(0)?, entry(16)?, entry(32)?, entry(48)?]);
            at += 8;
        }
        while line.get(at) == Some(&b' ') {
            at += 1;
        }
        let negative = *line.get(at)? == b'-';
        at += usize::from(negative);
        let (mut size, mut count) = eight_digits(line, at);
        // A leading zero may belong to a number in groups of three, such as 1,000.
        if count == 0 || (count > 1) & (size < POWERS[count - 1]) {
            return None;
        }
        at += count;
        while count == 8 {
            let more;
            (more, count) = eight_digits(line, at);
            size = size.checked_mul(POWERS[count])?.checked_add(more)?;
            at += count;
        }
        row.push(word(domain, negative, size)?);
        match line.get(at) {
            None => return Some(()),
            Some(&c) if c == gap => at += 1,
            Some(_) => return None,
        }
    }
}

/// Reads two indices and, if `valued`, a word of the domain, between single spaces; or declines.
#[inline]
pub(super) fn triple(cx: &Context, line: &[u8], valued: bool) -> Option<(u64, u64, u64)> {
    let mut at = 0;
    let mut number = |signed: bool, last: bool| {
        let negative = signed && line.get(at) == Some(&b'-');
        at += usize::from(negative);
        let (size, count) = eight_digits(line.get(at..)?, 0);
        at += count + 1;
        (count > 0 && line.get(at - 1) == (!last).then_some(&b' ')).then_some((negative, size))
    };
    let (i, j) = (number(false, false)?.1, number(false, !valued)?.1);
    let (negative, size) = if valued { number(true, true)? } else { (false, 1) };
    Some((i, j, word(cx.domain, negative, size).filter(|_| cx.limits.digits >= LONGEST)?))
}

/// The value and the number of the digits at `at`, up to eight of them.
#[inline(always)]
fn eight_digits(line: &[u8], at: usize) -> (u64, usize) {
    const EACH: u64 = 0x0101_0101_0101_0101;
    let rest = &line[at..];
    let bytes = match rest.first_chunk() {
        Some(&bytes) => u64::from_le_bytes(bytes),
        None => rest.iter().rev().fold(0, |bytes, &c| bytes << 8 | u64::from(c)),
    };
    // Digits become 0 to 9. The top bit marks the first other byte; carries only go beyond it.
    let values = bytes ^ (0x30 * EACH);
    let others = (values.wrapping_add(0x76 * EACH) | values) & (0x80 * EACH);
    let count = others.trailing_zeros() as usize / 8;
    if count == 0 {
        return (0, 0);
    }
    let ones = values << (64 - 8 * count);
    let tens = (ones.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let hundreds = (tens.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
    (hundreds.wrapping_mul(10_000 << 32 | 1) >> 32, count)
}
