//! The two loops that a prover's replies are made of: the product of a row over F_p with a vector
//! over F_{p^k}, and the sum of such rows times elements of F_{p^k}. Vectors are kept coordinate
//! by coordinate, so that both compile to the processor's widest vector instructions.

use std::ops::Range;

use lincert_algebra::{Extension, Matrix, PrimeField, Vector, Word, Words, with_words};
use pulp::Arch;

/// Some consecutive entries of a dense matrix.
#[derive(Clone)]
pub(crate) struct Row<'a> {
    entries: &'a Words,
    range: Range<usize>,
}

impl<'a> Row<'a> {
    pub fn new(entries: &'a Words, range: Range<usize>) -> Self {
        Self { entries, range }
    }

    pub fn of(a: &'a Matrix, i: usize, cols: Range<usize>) -> Self {
        let start = i * a.cols();
        Self::new(
            a.as_dense().expect("the prover's matrices are dense"),
            start + cols.start..start + cols.end,
        )
    }
}

/// A vector over F_{p^k}, one plane for each coordinate.
pub(crate) struct Planes {
    field: PrimeField,
    len: usize,
    planes: Vec<u64>,
    /// A word holds a residue plus this many products of two; 0 if too few to be worth it.
    budget: usize,
    /// How many rows have been added since the planes were last reduced.
    unreduced: usize,
    arch: Arch,
}

impl Planes {
    pub fn zeros(k: &Extension, len: usize) -> Self {
        let (field, p) = (k.base(), k.base().modulus());
        let budget = if p >> 29 == 0 { (u64::MAX / (p * p) - 1).min(1 << 30) as usize } else { 0 };
        Self {
            field,
            len,
            planes: vec![0; len * k.degree()],
            budget,
            unreduced: 0,
            arch: Arch::new(),
        }
    }

    pub fn new(k: &Extension, x: &Vector) -> Self {
        let mut planes = Self::zeros(k, x.len());
        x.iter().enumerate().for_each(|(i, element)| planes.set(i, element));
        planes
    }

    pub fn set(&mut self, i: usize, element: &[u64]) {
        element.iter().enumerate().for_each(|(c, &x)| self.planes[c * self.len + i] = x);
    }

    pub fn get(&self, i: usize) -> Vec<u64> {
        self.planes[i..].iter().step_by(self.len).map(|&x| self.field.reduce(x)).collect()
    }

    pub fn to_vector(&self, k: &Extension) -> Vector {
        let mut x = k.zeros(self.len);
        for (c, plane) in self.planes.chunks(self.len.max(1)).enumerate() {
            plane.iter().enumerate().for_each(|(i, &sum)| x[i][c] = self.field.reduce(sum));
        }
        x
    }

    /// `out = row . self[start..]`. No row may have been added to these planes.
    pub fn dot(&self, row: Row<'_>, start: usize, out: &mut [u64]) {
        debug_assert!(self.unreduced == 0);
        with_words!(row.entries, entries => self.arch.dispatch(
            #[inline(always)]
            || for (c, out) in out.iter_mut().enumerate() {
                let plane = &self.planes[c * self.len + start..][..row.range.len()];
                *out = dot(self.field, self.budget, &entries[row.range.clone()], plane);
            },
        ));
    }

    /// `self[start..] += row * element`.
    pub fn add_row(&mut self, row: Row<'_>, start: usize, element: &[u64]) {
        let (field, budget, len) = (self.field, self.budget, self.len);
        if budget > 0 && self.unreduced == budget {
            self.planes.iter_mut().for_each(|sum| *sum = field.reduce(*sum));
            self.unreduced = 0;
        }
        self.unreduced += 1;
        with_words!(row.entries, entries => self.arch.dispatch(
            #[inline(always)]
            || for (c, &x) in element.iter().enumerate().filter(|term| *term.1 != 0) {
                let plane = &mut self.planes[c * len + start..][..row.range.len()];
                add_multiple(field, budget > 0, &entries[row.range.clone()], x, plane);
            },
        ));
    }
}

#[inline(always)]
fn narrow_product(a: u64, b: u64) -> u64 {
    u64::from(a as u32).wrapping_mul(u64::from(b as u32))
}

#[inline(always)]
fn dot<T: Word>(field: PrimeField, budget: usize, row: &[T], x: &[u64]) -> u64 {
    if budget == 0 {
        // The halves of the products are summed apart, so that neither sum overflows.
        let products = row.iter().zip(x).map(|(&a, &x)| u128::from(a.into()) * u128::from(x));
        let (low, high) =
            products.fold((0, 0), |(l, h), x| (l + u128::from(x as u64), h + (x >> 64)));
        return field.add(
            field.reduce_wide(u128::from(field.reduce_wide(high)) << 64),
            field.reduce_wide(low),
        );
    }
    let mut sum = 0;
    for (row, x) in row.chunks(budget).zip(x.chunks(budget)) {
        sum = field.reduce(
            row.iter()
                .zip(x)
                .fold(sum, |sum, (&a, &x)| sum.wrapping_add(narrow_product(a.into(), x))),
        );
    }
    sum
}

#[inline(always)]
fn add_multiple<T: Word>(field: PrimeField, delayed: bool, row: &[T], x: u64, sums: &mut [u64]) {
    let terms = sums.iter_mut().zip(row);
    if delayed {
        terms.for_each(|(sum, &a)| *sum = sum.wrapping_add(narrow_product(a.into(), x)));
    } else {
        terms.for_each(|(sum, &a)| *sum = field.add(*sum, field.mul(a.into(), x)));
    }
}
