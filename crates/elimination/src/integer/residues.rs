//! A supply of primes, and Chinese remaindering.

use lincert_algebra::{BigInt, IntMatrix, PrimeField, is_prime, packed};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;

use crate::{Cancelled, Control, lifting_prime_bits};

/// The size of the primes to take when their number matters more than the speed of a kernel.
const WIDE_BITS: u32 = 62;

/// Every prime has more bits than this, which a verifier demands of a prover's own prime.
const LEAST_BITS: u32 = 20;

/// Below this dimension an elimination costs less than reducing and lifting.
const SMALL: usize = 48;

/// A lower bound on the bits of a prime.
pub(super) fn log2(field: PrimeField) -> f64 {
    (field.modulus() as f64).log2() - 1e-6
}

/// Distinct odd primes, from the largest of the chosen size down, or at random.
pub(super) struct Primes {
    below: u64,
    parallel: bool,
    /// For random primes: the generator, their bits, and the primes so far.
    random: Option<(ChaCha8Rng, u32, Vec<u64>)>,
}

impl Primes {
    pub fn for_matrix(a: &IntMatrix) -> Self {
        let size = a.rows().min(a.cols());
        let minor_bits = a.minor_bits_up_to(size);
        let long_entries = minor_bits > 64 * (size as u64).pow(2);
        let bits = if size < SMALL || long_entries {
            WIDE_BITS
        } else {
            lifting_prime_bits().max(LEAST_BITS + 1)
        };
        Self { below: 1 << bits, parallel: size >= SMALL || minor_bits > 1 << 14, random: None }
    }

    /// Makes the next primes random, with a hash of `a` for coins. Returns `-log2` of the chance
    /// that one of them divides a given minor of `a`.
    pub fn draw_from_now_on(&mut self, a: &IntMatrix, wide: bool) -> f64 {
        let minor_bits = a.minor_bits_up_to(a.rows().min(a.cols())).max(64) as f64;
        // [x, 2x) holds more than 0.8 x / log2 x primes, and a minor has few factors of that size.
        let odds = |bits: u32| f64::from(bits - 1) + (0.8 / minor_bits).log2();
        // A wide prime costs about nine narrow ones, and two wide ones nearly always do.
        let bits = Some(self.below.ilog2() + 1).filter(|&bits| !wide && odds(bits) > 4.0);
        let (bits, mut hasher) = (bits.unwrap_or(WIDE_BITS), blake3::Hasher::new());
        packed::encode(&a.clone().into(), &mut |piece| _ = hasher.update(piece));
        let rng = ChaCha8Rng::from_seed(hasher.finalize().into());
        self.random = Some((rng, bits, vec![self.below]));
        odds(bits)
    }

    pub fn next_prime(&mut self) -> PrimeField {
        while let Some((rng, bits, used)) = &mut self.random {
            let q = rng.random_range(1 << (*bits - 1)..1 << *bits);
            if !used.contains(&q)
                && is_prime(q)
                && let Ok(field) = PrimeField::new(q)
            {
                used.push(q);
                return field;
            }
        }
        loop {
            // The small primes can run out; the wide ones cannot.
            self.below =
                if self.below <= 1 << LEAST_BITS { 1 << WIDE_BITS } else { self.below - 1 };
            if is_prime(self.below)
                && let Ok(field) = PrimeField::new(self.below)
            {
                return field;
            }
        }
    }

    /// Runs `job` on the next primes, one for each thread, after reporting `progress`.
    pub fn batch<T: Send>(
        &mut self,
        control: &Control,
        progress: f64,
        job: impl Fn(PrimeField, &Control) -> Result<T, Cancelled> + Sync,
    ) -> Result<Vec<(PrimeField, T)>, Cancelled> {
        control.check()?;
        control.set_progress(progress);
        let run = |field, control| Ok((field, job(field, &control)?));
        if !self.parallel {
            return Ok(vec![run(self.next_prime(), control.child())?]);
        }
        let fields: Vec<_> = (0..rayon::current_num_threads()).map(|_| self.next_prime()).collect();
        fields.into_par_iter().map(|field| run(field, control.child().on_one_thread())).collect()
    }
}

/// Integers that are being rebuilt from their residues.
pub(super) struct Lift {
    /// Each is in `0..modulus`.
    values: Vec<BigInt>,
    modulus: BigInt,
    /// A modulus with this many bits is more than twice any of the integers.
    needed: u64,
}

impl Lift {
    /// For `count` integers below 2^`bits` in absolute value.
    pub fn new(count: usize, bits: u64) -> Self {
        Self { values: vec![BigInt::ZERO; count], modulus: 1.into(), needed: bits + 2 }
    }

    pub fn progress(&self) -> f64 {
        self.modulus.bits() as f64 / self.needed as f64
    }

    pub fn is_done(&self) -> bool {
        self.modulus.bits() >= self.needed
    }

    /// Takes in the residues modulo one more prime.
    pub fn add(&mut self, field: PrimeField, residues: &[u64]) {
        let inverse = field.inv(field.reduce_big(&self.modulus)).expect("the primes are distinct");
        for (value, &residue) in self.values.iter_mut().zip(residues) {
            *value +=
                &self.modulus * field.mul(field.sub(residue, field.reduce_big(value)), inverse);
        }
        self.modulus *= field.modulus();
    }

    pub fn finish(self) -> Vec<BigInt> {
        let half = &self.modulus >> 1;
        self.values.into_iter().map(|x| if x > half { x - &self.modulus } else { x }).collect()
    }
}
