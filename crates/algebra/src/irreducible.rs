//! The search for the modulus of an extension field.

use alloc::{vec, vec::Vec};

use crate::{Extension, PrimeField};

/// The field of the first irreducible `x^k + g(x)`, in the order that [`Extension::new`] gives.
pub(crate) fn first(base: PrimeField, degree: usize) -> Extension {
    let mut g = vec![0; degree];
    // Every monic polynomial has its turn by the time that `largest` is p - 1, so this ends.
    let mut largest = 0;
    loop {
        if g.contains(&largest) && (g[0] != 0 || degree == 1) {
            let ring = Extension::ring(base, &g);
            if is_field(&ring) {
                return ring;
            }
        }
        let carry = g.iter().take_while(|&&c| c == largest).count();
        g[..carry].fill(0);
        match g.get_mut(carry) {
            Some(c) => *c += 1,
            None => largest += 1,
        }
    }
}

/// Ben-Or's test: the modulus is coprime to `x^(p^i) - x` for every `i <= k/2`.
fn is_field(ring: &Extension) -> bool {
    let mut x = ring.element(1);
    x.rotate_right(1);
    let mut power = x.clone();
    (0..ring.degree() / 2).all(|_| {
        power = ring.pow(&power, ring.base().modulus());
        let mut difference = power.clone();
        ring.sub(&mut difference, &x);
        are_coprime(ring.base(), ring.modulus(), difference)
    })
}

/// Euclid's algorithm, for a monic `a`.
fn are_coprime(field: PrimeField, mut a: Vec<u64>, mut b: Vec<u64>) -> bool {
    loop {
        b.truncate(b.iter().rposition(|&c| c != 0).map_or(0, |top| top + 1));
        let Some(inverse) = b.last().and_then(|&lead| field.inv(lead)) else {
            return a.len() == 1;
        };
        while let Some(shift) = a.len().checked_sub(b.len()) {
            let factor = field.mul(a[a.len() - 1], inverse);
            if factor != 0 {
                for (a, &b) in a[shift..].iter_mut().zip(&b) {
                    *a = field.sub(*a, field.mul(factor, b));
                }
            }
            a.pop();
        }
        core::mem::swap(&mut a, &mut b);
    }
}
