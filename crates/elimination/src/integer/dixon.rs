//! Dixon's p-adic lifting of one linear system, for a large divisor of the determinant.

use lincert_algebra::{BigInt, IntMatrix, PrimeField, Word, is_prime};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};
use pulp::Arch;

use crate::sparse::SparseLu;
use crate::{Cancelled, Control, Pluq, pluq};

/// Below this dimension, lifting saves nothing.
const SMALL: usize = 16;

/// The random vectors have entries below 2 to this power.
const RANDOM_BITS: u32 = 8;

/// The share of a determinant's time that lifting usually takes.
const SHARE: f64 = 0.7;

/// Whether lifting, which is dense, beats sparse eliminations of `a`: one modulo `field` tells.
pub(super) fn pays(a: &IntMatrix, field: PrimeField, control: &Control) -> Result<bool, Cancelled> {
    let core = SparseLu::new(&a.reduce(field), &control.child())?.core.rows.len();
    let elimination = pluq::size(core, core) + 4000.0 * a.count_nonzero() as f64;
    // Two steps of lifting gain as many bits as a prime does.
    let lifting = 32.0 * (a.rows() as f64).powi(2);
    if elimination <= lifting {
        return Ok(false);
    }
    // The entries, their residues and the factors take four bytes each.
    let (memory, steps) = (12 * (a.rows() as u64).pow(2), a.minor_bits() as f64 / 23.0);
    control.account().charge(memory, steps * lifting, || "the lifting had not begun".into())?;
    Ok(true)
}

/// A positive divisor of `det a`, where `bits` bounds the minors of `a`. It is 1 if `a` is singular
/// modulo the primes tried, or if its entries do not fit in 31 bits.
pub(super) fn divisor_of_determinant(
    a: &IntMatrix,
    bits: u64,
    control: &Control,
) -> Result<BigInt, Cancelled> {
    let n = a.rows();
    let Some(entries) = (n >= SMALL).then(|| narrow_entries(a)).flatten() else {
        return Ok(1.into());
    };
    // Sums of n products, of two residues or of an entry and a residue, stay below 2^62.
    let room = 62 - n.next_power_of_two().ilog2();
    let largest = entries.iter().fold(1, |all, x| all | x.unsigned_abs());
    let prime_bits = (room / 2).min(room - 1 - largest.ilog2());
    let primes = (1 << 16..1 << prime_bits).rev().filter(|&p| is_prime(p));
    for field in primes.filter_map(|p| PrimeField::new(p).ok()).take(2) {
        let pluq = Pluq::new(&a.reduce(field), &control.child())?;
        if pluq.rank() == n {
            return denominator(&entries, &Solver::new(&pluq), bits, control);
        }
    }
    Ok(1.into())
}

fn narrow_entries(a: &IntMatrix) -> Option<Vec<i32>> {
    if let Some(entries) = a.as_dense() {
        return entries.iter().map(|x| x.to_i32()).collect();
    }
    let mut entries = vec![0; a.rows() * a.cols()];
    for i in 0..a.rows() {
        for (j, x) in a.row(i) {
            entries[i * a.cols() + j] = x.to_i32()?;
        }
    }
    Some(entries)
}

/// The denominator of `c . A^-1 b`. Any `b` and `c` give a divisor of the determinant.
fn denominator(
    a: &[i32],
    solver: &Solver<'_>,
    bits: u64,
    control: &Control,
) -> Result<BigInt, Cancelled> {
    let (n, p, arch) = (solver.inverses.len(), solver.field.modulus(), Arch::new());
    let mut state = 1u64;
    let mut random = || {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> (64 - RANDOM_BITS)) as i32
    };
    let c: Vec<i32> = (0..n).map(|_| random()).collect();
    let mut residual: Vec<i64> = (0..n).map(|_| random().into()).collect();
    // The numerator is a sum of n^2 minors, each times an entry of b and one of c.
    let numerator_bits = bits + 2 * u64::from(RANDOM_BITS + n.next_power_of_two().ilog2());
    let needed = numerator_bits + bits + 2;

    let (mut value, mut modulus, mut x) = (BigInt::ZERO, BigInt::from(1), vec![0; n]);
    while modulus.bits() < needed {
        control.check()?;
        control.set_progress(SHARE * modulus.bits() as f64 / needed as f64);
        arch.dispatch(
            #[inline(always)]
            || {
                solver.solve(&residual, &mut x);
                for (residual, row) in residual.iter_mut().zip(a.chunks_exact(n)) {
                    *residual = (*residual - signed_dot(row, &x)) / p as i64;
                }
            },
        );
        value += &modulus * signed_dot(&c, &x);
        modulus *= p;
    }

    // Euclid's algorithm, stopped at the one fraction that is within both bounds.
    let (mut r0, mut r1) = (modulus.clone(), value.mod_floor(&modulus));
    let (mut t0, mut t1) = (BigInt::ZERO, BigInt::from(1));
    while r1.bits() > numerator_bits {
        control.check()?;
        let (quotient, rest) = r0.div_rem(&r1);
        let next = t0 - quotient * &t1;
        (r0, r1, t0, t1) = (r1, rest, t1, next);
    }
    Ok(if r1.is_zero() { 1.into() } else { t1.abs() / r1.gcd(&t1) })
}

/// Solves systems with an invertible matrix modulo a prime above 2^16 and below 2^31.
struct Solver<'a> {
    field: PrimeField,
    factors: &'a [u32],
    col_order: &'a [usize],
    /// Of the pivots.
    inverses: Vec<u64>,
}

impl<'a> Solver<'a> {
    fn new(pluq: &'a Pluq) -> Self {
        let (lu, field) = (pluq.factors(), pluq.factors().field());
        let factors = lu.as_dense().and_then(u32::slice).expect("the prime takes four bytes");
        let inverses = (0..pluq.rank()).filter_map(|k| field.inv(lu.get(k, k))).collect();
        Self { field, factors, col_order: pluq.col_order(), inverses }
    }

    /// At full rank the rows are in their own order.
    #[inline(always)]
    fn solve(&self, b: &[i64], x: &mut [i32]) {
        let (field, n) = (self.field, b.len());
        let mut y = vec![0u32; n];
        for i in 0..n {
            let known = field.reduce(dot(&self.factors[i * n..][..i], &y));
            y[i] = field.sub(field.reduce_signed(b[i]), known) as u32;
        }
        for i in (0..n).rev() {
            let known = field.reduce(dot(&self.factors[i * n..][i + 1..n], &y[i + 1..]));
            y[i] = field.mul(field.sub(y[i].into(), known), self.inverses[i]) as u32;
            x[self.col_order[i]] = y[i] as i32;
        }
    }
}

#[inline(always)]
fn dot(a: &[u32], b: &[u32]) -> u64 {
    a.iter().zip(b).fold(0, |sum, (&a, &b)| sum.wrapping_add(u64::from(a) * u64::from(b)))
}

#[inline(always)]
fn signed_dot(a: &[i32], b: &[i32]) -> i64 {
    a.iter().zip(b).fold(0, |sum, (&a, &b)| sum.wrapping_add(i64::from(a) * i64::from(b)))
}
