//! A deterministic primality test for words.

use crate::PrimeField;

/// No composite below 2^64 is a strong probable prime to all of these bases.
const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// Whether `n` is prime. The answer is exact.
pub fn is_prime(n: u64) -> bool {
    if n < 2 || BASES.iter().any(|&base| n.is_multiple_of(base)) {
        return BASES.contains(&n);
    }
    let ring = PrimeField::ring(n);
    let twos = (n - 1).trailing_zeros();
    BASES.iter().all(|&base| {
        let odd_power = ring.pow(base, (n - 1) >> twos);
        let squares = core::iter::successors(Some(odd_power), |&x| Some(ring.mul(x, x)));
        odd_power == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

/// The smallest factor of the composite `n`, if it is below 2^16.
pub(crate) fn small_factor(n: u64) -> Option<u64> {
    (2..1 << 16).find(|&factor| n.is_multiple_of(factor))
}
