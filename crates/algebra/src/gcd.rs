//! Greatest common divisors of long integers, by Lehmer's method: num-bigint's take a pass over
//! both numbers for each bit, and these take one for each 30.

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive, Zero};

/// The greatest common divisor, which is not negative.
pub fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (a, b) = if a.magnitude() < b.magnitude() { (b, a) } else { (a, b) };
    if b.is_zero() || b.is_one() {
        return if b.is_one() { b } else { a }.abs();
    }
    let (mut a, mut b) = (b.abs(), (a % b).abs());
    while !b.is_zero() {
        if let (Some(a), Some(b)) = (a.to_u64(), b.to_u64()) {
            return num_integer::gcd(a, b).into();
        }
        (a, b) = match leading_steps(&a, &b) {
            Some([p, q, r, s]) => (&a * p + &b * q, a * r + b * s),
            None => (b.clone(), a % b),
        };
    }
    a
}

/// The least common multiple of two positive numbers.
pub fn lcm(a: BigInt, b: &BigInt) -> BigInt {
    if b.is_one() { a } else { b / gcd(&a, b) * a }
}

/// The steps of Euclid's algorithm on `a >= b >= 0` that their leading words decide, if any do: a
/// matrix of determinant 1 or -1, row by row, that takes the pair to a later one.
pub fn leading_steps(a: &BigInt, b: &BigInt) -> Option<[i64; 4]> {
    let shift = a.bits().saturating_sub(62);
    let (mut x, mut y) = ((a >> shift).to_i64()?, (b >> shift).to_i64()?);
    let [mut p, mut q, mut r, mut s] = [1, 0, 0, 1];
    // The true quotient lies between these two.
    while y + r > 0 && y + s > 0 {
        let quotient = (x + p) / (y + r);
        if quotient != (x + q) / (y + s) {
            break;
        }
        [p, q, r, s] = [r, s, p - quotient * r, q - quotient * s];
        (x, y) = (y, x - quotient * y);
    }
    (q != 0).then_some([p, q, r, s])
}
