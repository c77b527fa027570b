//! Products and decimal digits of very long integers, in nearly linear time. It is for lincert's
//! own crates, and may change in any release.
//!
//! A number is cut into pieces, which are convolved exactly by transforms modulo two primes.
//! Shorter numbers are left to num-bigint, and so are all where a word has 32 bits.

use alloc::{vec, vec::Vec};
use core::fmt;
use core::ops::Range;

use num_bigint::{BigInt, BigUint, Sign};

use crate::PrimeField;

/// Both are below 2^62, and 1 modulo 2^32.
const PRIMES: [u64; 2] = [0x3fff_ffee_0000_0001, 0x3fff_ffb4_0000_0001];

/// The bytes of a binary piece, and the digits of a decimal one, which holds a little more.
const BYTES: usize = 6;
const DIGITS: usize = 15;
const DECIMAL: u128 = 10u128.pow(DIGITS as u32);

/// The bits of the numbers that are transformed. They have fewer than 2^23 pieces, each below 2^50,
/// so a convolution stays below 2^123, which is less than the product of the primes.
const LONG: Range<u64> = if cfg!(target_pointer_width = "64") { 1 << 16..1 << 28 } else { 0..0 };

/// How many pieces num-bigint turns into digits at a time.
const LEAF: usize = 64;

/// `a b`.
pub fn multiply(a: &BigUint, b: &BigUint) -> BigUint {
    if !LONG.contains(&a.bits()) || !LONG.contains(&b.bits()) {
        return a * b;
    }
    let [a, b] = [a, b].map(|x| {
        let piece = |bytes: &[u8]| bytes.iter().rev().fold(0, |x, &byte| x << 8 | u64::from(byte));
        Vec::from_iter(x.to_bytes_le().chunks(BYTES).map(piece))
    });
    let (len, size) = (a.len() + b.len(), (a.len() + b.len()).next_power_of_two());
    let (transform, mut bytes, mut carry) = (Transform::new(size), Vec::new(), 0);
    for sum in transform.convolve(&a, &transform.spectrum(&b, size)).take(len) {
        carry += sum;
        bytes.extend_from_slice(&carry.to_le_bytes()[..BYTES]);
        carry >>= 8 * BYTES;
    }
    BigUint::from_bytes_le(&bytes)
}

/// `a b`, with signs.
pub fn multiply_signed(a: &BigInt, b: &BigInt) -> BigInt {
    BigInt::from_biguint(a.sign() * b.sign(), multiply(a.magnitude(), b.magnitude()))
}

/// Shows an integer as its own `Display` does.
#[derive(Clone, Copy, Debug)]
pub struct Decimal<'a>(pub &'a BigInt);

impl fmt::Display for Decimal<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !LONG.contains(&self.0.bits()) {
            return write!(f, "{}", self.0);
        }
        let pieces = decimal_pieces(self.0.magnitude());
        let mut pieces = pieces.iter().rev().skip_while(|&&piece| piece == 0);
        let sign = if self.0.sign() == Sign::Minus { "-" } else { "" };
        write!(f, "{sign}{}", pieces.next().unwrap_or(&0))?;
        pieces.try_for_each(|piece| write!(f, "{piece:0DIGITS$}"))
    }
}

/// The lowest first. Blocks are joined two by two as `high 2^k + low`, in decimal arithmetic.
fn decimal_pieces(x: &BigUint) -> Vec<u64> {
    let leaf = |x: BigUint| {
        let piece = |digits: &[u8]| digits.iter().rev().fold(0, |x, &d| x * 10 + u64::from(d));
        let mut pieces = Vec::from_iter(x.to_radix_le(10).chunks(DIGITS).map(piece));
        pieces.resize(LEAF, 0);
        pieces
    };
    let bytes = x.to_bytes_le();
    let mut pieces =
        Vec::from_iter(bytes.chunks(LEAF * BYTES).map(BigUint::from_bytes_le).flat_map(leaf));
    let transform = Transform::new(pieces.len().next_power_of_two());
    let mut power = leaf(BigUint::from(1u8) << (8 * LEAF * BYTES));
    while power.len() < pieces.len() {
        let (half, factor) = (power.len(), transform.spectrum(&power, 2 * power.len()));
        let join = |pair: &mut [u64]| {
            let sums = transform.convolve(&pair[half..], &factor);
            pair[half..].fill(0);
            let mut carry = 0;
            for (piece, sum) in pair.iter_mut().zip(sums) {
                let total = carry + sum + u128::from(*piece);
                carry = total / DECIMAL;
                *piece = (total - carry * DECIMAL) as u64;
            }
        };
        pieces.chunks_mut(2 * half).filter(|pair| pair.len() > half).for_each(join);
        power.splice(..0, vec![0; half]);
        if power.len() < pieces.len() {
            join(&mut power);
        }
    }
    pieces
}

/// Number-theoretic transforms modulo both primes, of any power of two up to a size.
struct Transform([Lane; 2]);

impl Transform {
    fn new(size: usize) -> Self {
        Self(PRIMES.map(|p| Lane::new(p, size)))
    }

    /// The transforms of a factor, scaled so that a convolution needs no division by `size`.
    fn spectrum(&self, pieces: &[u64], size: usize) -> [Vec<u64>; 2] {
        self.0.each_ref().map(|lane| {
            let (field, mut values) = (lane.field, lane.forward(pieces, size));
            let scale = field.neg((field.modulus() - 1) / size as u64);
            let scale = field.mul(scale, field.mul(lane.one, lane.one));
            values
                .iter_mut()
                .for_each(|x| *x = shrink(times(scale, *x, field.modulus()), field.modulus()));
            values
        })
    }

    /// The coefficients of the product of two polynomials, which must fit in the size of `factor`.
    fn convolve(
        &self,
        pieces: &[u64],
        factor: &[Vec<u64>; 2],
    ) -> impl Iterator<Item = u128> + use<> {
        let [first, second] = [0, 1].map(|at| self.0[at].convolve(pieces, &factor[at]));
        let (field, p) = (self.0[1].field, PRIMES[0]);
        let inverse = field.inv(field.reduce(p)).unwrap_or(0);
        first.into_iter().zip(second).map(move |(x, y)| {
            let steps = field.mul(field.sub(y, shrink(x, PRIMES[1])), inverse);
            u128::from(x) + u128::from(p) * u128::from(steps)
        })
    }
}

/// The transforms modulo one prime p, with Montgomery's product. Values stay below 4p.
struct Lane {
    field: PrimeField,
    /// 2^64 modulo p: how 1 is stored in a root.
    one: u64,
    /// The powers of a root of unity, with the bits of their exponents reversed.
    roots: Vec<u64>,
}

impl Lane {
    fn new(p: u64, size: usize) -> Self {
        let field = PrimeField::ring(p);
        let one = field.reduce_wide(1 << 64);
        let mut lane = Self { field, one, roots: vec![one] };
        let non_square = (2..p).find(|&x| field.pow(x, p / 2) != 1).unwrap_or(0);
        while 2 * lane.roots.len() < size {
            let root =
                field.mul(field.pow(non_square, (p - 1) / (4 * lane.roots.len() as u64)), one);
            let more = Vec::from_iter(lane.roots.iter().map(|&x| shrink(times(root, x, p), p)));
            lane.roots.extend(more);
        }
        lane
    }

    /// The values of a polynomial at the roots of unity, in the order of `roots`.
    fn forward(&self, pieces: &[u64], size: usize) -> Vec<u64> {
        // The first levels would only copy a short polynomial into the zeros after it.
        let (mut values, p) = (pieces.to_vec(), self.field.modulus());
        let period = pieces.len().next_power_of_two();
        values.resize(period, 0);
        let mut values = values.repeat(size / period);
        for level in (0..period.ilog2()).rev() {
            self.butterflies(&mut values, 1 << level, move |w, x, y| {
                let (x, y) = (shrink(x, 2 * p), times(w, y, p));
                (x + y, x + 2 * p - y)
            });
        }
        values
    }

    /// As [`Transform::convolve`], modulo p.
    fn convolve(&self, pieces: &[u64], factor: &[u64]) -> Vec<u64> {
        let (mut values, p) = (self.forward(pieces, factor.len()), self.field.modulus());
        values.iter_mut().zip(factor).for_each(|(x, &w)| *x = times(w, *x, p));
        for level in 0..factor.len().ilog2() {
            self.butterflies(&mut values, 1 << level, move |w, x, y| {
                (shrink(x + y, 2 * p), times(w, x + 2 * p - y, p))
            });
        }
        // That was the transpose of `forward`, which undoes it but for the sign of each index.
        values[1..].reverse();
        values.iter_mut().for_each(|x| *x = shrink(*x, p));
        values
    }

    /// Changes each two values that are `half` apart in a block, by that block's root.
    #[inline(always)]
    fn butterflies(
        &self,
        values: &mut [u64],
        half: usize,
        step: impl Fn(u64, u64, u64) -> (u64, u64),
    ) {
        // The shortest loops are unrolled.
        match half {
            1 => self.blocks(values, 1, step),
            2 => self.blocks(values, 2, step),
            4 => self.blocks(values, 4, step),
            _ => self.blocks(values, half, step),
        }
    }

    #[inline(always)]
    fn blocks(&self, values: &mut [u64], half: usize, step: impl Fn(u64, u64, u64) -> (u64, u64)) {
        for (block, &w) in values.chunks_exact_mut(2 * half).zip(&self.roots) {
            let (low, high) = block.split_at_mut(half);
            low.iter_mut().zip(high).for_each(|(x, y)| (*x, *y) = step(w, *x, *y));
        }
    }
}

/// `w x / 2^64` modulo one of the primes, below 2p, for `w` below p.
#[inline(always)]
fn times(w: u64, x: u64, p: u64) -> u64 {
    // This keeps loops scalar: as vectors, which have no such product, they take twice as long.
    core::hint::black_box(());
    let high = |a: u64, b: u64| ((u128::from(a) * u128::from(b)) >> 64) as u64;
    // Modulo 2^64 the inverse of p is 2 - p, so this multiple of p has the low word of `w x`.
    let multiple = w.wrapping_mul(2u64.wrapping_sub(p)).wrapping_mul(x);
    high(w, x) + p - high(multiple, p)
}

/// `x` modulo `bound`, for `x` below twice that.
#[inline(always)]
fn shrink(x: u64, bound: u64) -> u64 {
    x.min(x.wrapping_sub(bound))
}
