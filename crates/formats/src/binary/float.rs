//! IEEE 754 floats. One that is not plainly an integer is read only on request.

use lincert_algebra::BigInt;

use crate::context::Context;
use crate::error::Result;
use crate::store::Value;
use crate::{Floats, Reading};

/// The float of `width` bytes with these `bits`, which stands in this row and column.
pub(super) fn read(
    cx: &mut Context,
    bits: u64,
    width: usize,
    place: impl Fn() -> (usize, usize),
) -> Result<Value> {
    let (exponent_bits, precision) = match width {
        2 => (5, 11),
        4 => (8, 24),
        _ => (11, 53),
    };
    let (negative, ones) = (bits >> (8 * width - 1) == 1, (1 << exponent_bits) - 1);
    let (field, fraction) = (bits >> (precision - 1) & ones, bits % (1 << (precision - 1)));
    // Its size is `size` times two to the `power`.
    let size = fraction | u64::from(field > 0) << (precision - 1);
    let power = field.max(1) as i32 - (ones / 2) as i32 - (precision - 1);
    let whole = field < ones && (size == 0 || size.trailing_zeros() as i32 + power >= 0);
    if whole && power <= 0 {
        return Ok(Value::new(cx.domain, negative, size >> (-power).min(63)));
    }
    let ((i, j), readable) = (place(), whole || field < ones && cx.is_rational());
    let Some(floats) = cx.choices.floats.filter(|_| readable) else {
        let error = match () {
            () if !readable => {
                refuse!(NotInteger, "an entry is not an integer: the float in row {i}, column {j}")
            }
            () if whole => error!(
                Inexact,
                "the float in row {i}, column {j} is 2^{precision} or more in size, so it may have \
                 been rounded: save the array with an integer dtype"
            ),
            () => error!(Inexact, "row {i}, column {j} holds a binary float, which may be rounded"),
        };
        return Err(error.or(Reading::floats(Floats::Decimal)).or(Reading::floats(Floats::Exact)));
    };
    let label = Reading::floats(floats).label;
    cx.note_once("binary-float", format_args!("read {label}, with no allowance for rounding"));
    let (top, bottom) = match floats {
        Floats::Exact => (BigInt::from(size) << power.max(0), BigInt::from(1) << (-power).max(0)),
        Floats::Decimal => shortest(size, power, fraction == 0 && field > 1),
    };
    let value = Value::ratio(if negative { -top } else { top }, bottom).unwrap_or(Value::ZERO);
    Ok(value.within(cx.domain))
}

/// The decimal with the fewest digits that rounds to `size` times two to the `power`, as a numerator
/// and a denominator. With `narrow`, the float below is half as far away as the one above.
fn shortest(size: u64, power: i32, narrow: bool) -> (BigInt, BigInt) {
    let ten = |power: i32| BigInt::from(10).pow(power.max(0) as u32);
    // The place of the last digit, which starts above the first.
    let mut place = (power + size.ilog2() as i32) * 3011 / 10_000 + 2;
    loop {
        // The gap to the next float and the worth of that digit, over one denominator.
        let (gap, digit) = (ten(-place) << power.max(0), ten(place) << (-power).max(0));
        let (count, down) = (&gap * size / &digit, &gap * size % &digit);
        let up = digit - &down;
        // Half way between two floats, the even one wins.
        let rounds = |error: BigInt| error < gap || error == gap && size.is_multiple_of(2);
        let (below, above) = (rounds(&down << (1 + u8::from(narrow))), rounds(&up << 1));
        if below || above {
            let nearer = up < down || up == down && count.bit(0);
            return ((count + u8::from(above && (!below || nearer))) * ten(place), ten(-place));
        }
        place -= 1;
    }
}
