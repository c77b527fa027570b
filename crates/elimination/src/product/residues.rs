//! The scheme for primes above 2^32: a plane for each of 6 to 11 small moduli, and the Chinese
//! remainder theorem.
//!
//! Let `M` be the product of the moduli `m`. The left entries are scaled by `(M / m)^-1` modulo
//! `m`, so a sum of products of balanced entries is `X = sum(s M / m) - q M`, where `s` is a
//! plane's sum, not reduced. As `|X| < 0.49 M`, `q` is the integer nearest to `sum(s / m)`.

use lincert_algebra::PrimeField;
use num_integer::Integer;

use super::DEPTH;
use super::float::round;
use super::pack::{MAX_PLANES, Planes, Scheme, Side, Sums, chunk};
use crate::simd::{CHUNK, Chunk};

/// Sums modulo 2^16 may wrap. The others add `DEPTH` terms up to `(m / 2)^2`, within 31 bits.
pub(super) const MODULI: [u64; MAX_PLANES] =
    [1 << 16, 4373, 4363, 4357, 4349, 4339, 4337, 4327, 4297, 4289, 4283];
const _: () = assert!(DEPTH as u64 * (MODULI[1] / 2).pow(2) < 1 << 31);

/// Takes an entry, as four 16-bit limbs, to the balanced residue of a multiple of it.
///
/// It works modulo 2^16, so that modulus is stored as 0 and reduces nothing.
struct Projection {
    modulus: u16,
    /// `floor(2^16 / m)`.
    reciprocal: u16,
    /// What each limb is worth modulo `m`.
    factors: [u16; 4],
    /// `floor(factor * 2^16 / m)`.
    quotients: [u16; 4],
    /// What subtracting `p` is worth modulo `m`.
    minus_p: u16,
}

#[inline(always)]
fn high_product(a: u16, b: u16) -> u16 {
    (u32::from(a).wrapping_mul(u32::from(b)) >> 16) as u16
}

impl Projection {
    fn new(p: u64, m: u64, scale: u64) -> Self {
        let factors = [0, 16, 32, 48].map(|shift| (scale << shift) % m);
        Self {
            modulus: m as u16,
            reciprocal: ((1 << 16) / m) as u16,
            factors: factors.map(|factor| factor as u16),
            quotients: factors.map(|factor| ((factor << 16) / m) as u16),
            minus_p: ((m - p % m) * scale % m) as u16,
        }
    }

    /// Each limb leaves less than `2 m`, so the sum is below `9.5 m < 2^16`.
    #[inline(always)]
    fn apply(&self, limbs: [u16; 4], negative: u16) -> i16 {
        let (m, half) = (self.modulus, self.modulus / 2);
        let (mut sum, mut quotient) = (half.wrapping_add(negative & self.minus_p), 0u16);
        for (k, limb) in limbs.into_iter().enumerate() {
            sum = sum.wrapping_add(limb.wrapping_mul(self.factors[k]));
            quotient = quotient.wrapping_add(high_product(limb, self.quotients[k]));
        }
        let sum = sum.wrapping_sub(quotient.wrapping_mul(m));
        let rest = sum.wrapping_sub(high_product(sum, self.reciprocal).wrapping_mul(m));
        rest.min(rest.wrapping_sub(m)).wrapping_sub(half) as i16
    }
}

/// A number modulo `p`, exactly and as a fraction of `p`.
#[derive(Clone, Copy)]
struct Weight {
    value: u64,
    fraction: f64,
}

struct Plane {
    left: Projection,
    right: Projection,
    /// `1 / m`.
    inverse: f64,
    /// `M / m`.
    weight: Weight,
}

pub(super) struct Residues {
    p: u64,
    planes: Vec<Plane>,
    /// `-M`.
    wrap: Weight,
}

impl Residues {
    pub fn new(field: PrimeField) -> Self {
        let p = field.modulus();
        let largest = DEPTH as f64 * (p as f64 / 2.0).powi(2);
        let enough = |count: &usize| {
            largest < 0.49 * MODULI[..*count].iter().map(|&m| m as f64).product::<f64>()
        };
        let moduli = &MODULI[..(1..=MAX_PLANES).find(enough).expect("the moduli cover 64 bits")];
        let weight = |value| Weight { value, fraction: value as f64 / p as f64 };
        let plane = |&m: &u64| {
            let others = || moduli.iter().filter(|&&other| other != m);
            let cofactor = others().fold(1, |product, other| product * other % m);
            let scale = (cofactor as i64).extended_gcd(&(m as i64)).x.rem_euclid(m as i64);
            Plane {
                left: Projection::new(p, m, scale as u64),
                right: Projection::new(p, m, 1),
                inverse: 1.0 / m as f64,
                weight: weight(others().fold(1, |product, &other| field.mul(product, other))),
            }
        };
        let whole = moduli.iter().fold(1, |product, &m| field.mul(product, m));
        Self { p, planes: moduli.iter().map(plane).collect(), wrap: weight(field.neg(whole)) }
    }
}

impl Scheme<u64> for Residues {
    fn modulus(&self) -> u64 {
        self.p
    }

    #[inline(always)]
    fn planes(&self) -> usize {
        self.planes.len()
    }

    #[inline(always)]
    fn encode(&self, side: Side, x: &Chunk<u64>, planes: &mut Planes) {
        let (low, high) = (chunk(|i| x[i] as u32), chunk(|i| (x[i] >> 32) as u32));
        let (x0, x1) = (chunk(|i| low[i] as u16), chunk(|i| (low[i] >> 16) as u16));
        let (x2, x3) = (chunk(|i| high[i] as u16), chunk(|i| (high[i] >> 16) as u16));
        let negative = chunk(|i| if x[i] > self.p / 2 { u16::MAX } else { 0 });
        for (plane, out) in self.planes.iter().zip(planes) {
            let projection = if side == Side::Left { &plane.left } else { &plane.right };
            *out = chunk(
                #[inline(always)]
                |i| projection.apply([x0[i], x1[i], x2[i], x3[i]], negative[i]),
            );
        }
    }

    /// `X` is congruent to `Y = sum(s * weight) + q * wrap`. This finds `Y` modulo 2^64, and `Y / p`
    /// to within 2^-12 as it is below 2^35. Together they give the remainder.
    #[inline(always)]
    fn decode(&self, sums: Sums) -> Chunk<u64> {
        let (mut wraps, mut ratio, mut low) = ([0.0; CHUNK], [0.0; CHUNK], [0u64; CHUNK]);
        for (t, plane) in self.planes.iter().enumerate() {
            let sums = sums.plane(t);
            for i in 0..CHUNK {
                wraps[i] += f64::from(sums[i]) * plane.inverse;
                ratio[i] += f64::from(sums[i]) * plane.weight.fraction;
                low[i] = low[i].wrapping_add((sums[i] as u64).wrapping_mul(plane.weight.value));
            }
        }
        chunk(
            #[inline(always)]
            |i| {
                let (q, q_exact) = round(wraps[i]);
                let ratio = ratio[i] + q * self.wrap.fraction;
                let (quotient, quotient_exact) = round(ratio);
                let rest = low[i]
                    .wrapping_add((q_exact as u64).wrapping_mul(self.wrap.value))
                    .wrapping_sub((quotient_exact as u64).wrapping_mul(self.p));
                // The rest is about `fraction * p`. Near 0 its top bit is its sign; further out it
                // may need 65 bits, but there the fraction's sign is sure.
                let fraction = ratio - quotient;
                let negative = (fraction < -0.25) | ((fraction < 0.25) & ((rest as i64) < 0));
                rest.wrapping_add(if negative { self.p } else { 0 })
            },
        )
    }
}
