//! Very long integers, against num-bigint.

use lincert_algebra::BigInt;
use lincert_algebra::long::{Decimal, multiply_signed};
use rand::Rng;

use crate::rng;

/// Random numbers, those whose binary or decimal pieces are all the largest, and their successors.
/// The lengths are on both sides of the threshold, and of the powers of two in pieces.
fn numbers() -> Vec<BigInt> {
    let (rng, one) = (&mut rng(), BigInt::from(1));
    let of_length = |bytes: usize| {
        let random = Vec::from_iter((0..bytes).map(|_| rng.random::<u8>()));
        let (two, ten) = (&one << (8 * bytes), BigInt::from(10).pow(bytes as u32 * 12 / 5));
        [BigInt::from_signed_bytes_le(&random), &two - 1, &one - &ten, two, ten]
    };
    [0, 8100, 8300, 12_288, 12_289, 20_000].into_iter().flat_map(of_length).collect()
}

#[test]
fn products_are_those_of_num_bigint() {
    let numbers = numbers();
    for (at, a) in numbers.iter().enumerate() {
        for b in numbers[at..].iter().step_by(4) {
            assert!(multiply_signed(a, b) == a * b, "{} and {} bits", a.bits(), b.bits());
        }
    }
}

#[test]
fn digits_are_those_of_num_bigint() {
    for x in numbers() {
        assert!(Decimal(&x).to_string() == x.to_string(), "{} bits", x.bits());
    }
}
