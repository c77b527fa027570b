//! Linear combinations for primes below 2^28, with several coordinates packed in each word.
//!
//! A small prime needs a large extension degree, but leaves room for many lanes in a word, so the
//! cost of a product barely depends on the prime. Modulo 2 a lane is one bit, and sums are XORs.

use alloc::{vec, vec::Vec};

use crate::{PrimeField, Vector, Word};

/// Words are handled up to this many at a time, so that their sums stay in registers.
const GROUP: usize = 4;

/// A lane must take at least this many terms before it is emptied.
const MIN_BUDGET: u64 = 100;

/// A vector with its coordinates packed into words.
#[derive(Debug)]
pub(crate) struct Packed {
    field: PrimeField,
    lanes: usize,
    lane_bits: usize,
    /// A lane holds this many terms of at most (p - 1)^2 without overflow.
    budget: usize,
    /// For each group of words, those words of every element, element by element.
    groups: Vec<Vec<u64>>,
}

impl Packed {
    /// `None` if the prime is too large for even one lane.
    pub fn new(field: PrimeField, x: &Vector) -> Option<Self> {
        let largest = field.modulus() - 1;
        let term = largest.checked_mul(largest)?;
        let budget = |lanes: usize| (u64::MAX >> (64 - 64 / lanes)) / term;
        let (lanes, budget) = match largest {
            1 => (64, u64::MAX),
            _ => (1..=8).rev().map(|lanes| (lanes, budget(lanes))).find(|c| c.1 >= MIN_BUDGET)?,
        };
        let (lane_bits, words) = (64 / lanes, x.degree().div_ceil(lanes));
        let pack =
            |coords: &[u64]| coords.iter().rev().fold(0, |w: u64, &c| w << (lane_bits % 64) | c);
        let group = |first: usize| {
            let size = GROUP.min(words - first);
            let mut packed = vec![0; x.len() * size];
            for (words, element) in packed.chunks_exact_mut(size).zip(x.iter()) {
                for (word, coords) in words.iter_mut().zip(element[first * lanes..].chunks(lanes)) {
                    *word = pack(coords);
                }
            }
            packed
        };
        let groups = (0..words).step_by(GROUP).map(group).collect();
        Some(Self { field, lanes, lane_bits, budget: budget.min(1 << 30) as usize, groups })
    }

    /// `out = sum of weights[j] * x[positions[j]]`; without positions, of `weights[j] * x[j]`.
    pub fn combine<T: Word>(&self, weights: &[T], positions: Option<&[u32]>, out: &mut [u64]) {
        for (group, out) in self.groups.iter().zip(out.chunks_mut(GROUP * self.lanes)) {
            out.fill(0);
            let size = out.len().div_ceil(self.lanes);
            for (start, weights) in (0..).step_by(self.budget).zip(weights.chunks(self.budget)) {
                let terms = match positions {
                    Some(positions) => {
                        Terms { weights, x: group, positions: Some(&positions[start..]) }
                    }
                    None => Terms { weights, x: &group[start * size..], positions: None },
                };
                let binary = self.lane_bits == 1;
                let sums = match size {
                    1 => terms.sums::<1>(binary),
                    2 => terms.sums::<2>(binary),
                    3 => terms.sums::<3>(binary),
                    _ => terms.sums::<GROUP>(binary),
                };
                self.empty_lanes(sums, out);
            }
            if self.lane_bits > 1 && self.lanes > 1 {
                out.iter_mut().for_each(|total| *total = self.field.reduce(*total));
            }
        }
    }

    fn empty_lanes(&self, sums: [u64; GROUP], totals: &mut [u64]) {
        for (mut sum, totals) in sums.into_iter().zip(totals.chunks_mut(self.lanes)) {
            if self.lanes == 1 {
                totals[0] = self.field.add(totals[0], self.field.reduce(sum));
                continue;
            }
            // A lane is below 2^32 and is emptied fewer than 2^28 times.
            for total in totals {
                *total += sum & ((1 << self.lane_bits) - 1);
                sum >>= self.lane_bits;
            }
        }
    }
}

/// At most `budget` terms of a linear combination.
struct Terms<'a, T> {
    weights: &'a [T],
    x: &'a [u64],
    positions: Option<&'a [u32]>,
}

impl<T: Word> Terms<'_, T> {
    fn sums<const N: usize>(&self, binary: bool) -> [u64; GROUP] {
        if binary {
            assert!(matches!(size_of::<T>(), 1 | 8), "a bit is stored as a byte or a coordinate");
            self.fold::<N>(|sum, weight, word| sum ^ (word & weight.wrapping_neg()))
        } else {
            self.fold::<N>(|sum, weight, word| sum + weight * word)
        }
    }

    #[inline(always)]
    fn fold<const N: usize>(&self, step: impl Fn(u64, u64, u64) -> u64) -> [u64; GROUP] {
        let (x, mut sums) = (self.x.as_chunks::<N>().0, [0; GROUP]);
        // Written out, because a build for size unrolls no loop.
        let mut add = |weight: T, words: &[u64; N]| {
            let next =
                |w: usize| words.get(w).map_or(0, |&word| step(sums[w], weight.into(), word));
            sums = [next(0), next(1), next(2), next(3)];
        };
        match self.positions {
            None => self.weights.iter().zip(x).for_each(|(&weight, words)| add(weight, words)),
            Some(positions) => {
                self.weights
                    .iter()
                    .zip(positions)
                    .for_each(|(&weight, &j)| add(weight, &x[j as usize]));
            }
        }
        sums
    }
}
