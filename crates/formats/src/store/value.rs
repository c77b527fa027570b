//! One entry.

use core::hint::select_unpredictable;

use lincert_algebra::{AnyMatrix, BigInt, Domain};

use crate::error::Result;

/// One entry of the domain being read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    /// A residue, or over the integers the bits of an `i64`.
    Word(u64),
    /// An integer of any size.
    Big(BigInt),
}

impl Value {
    pub(crate) const ZERO: Self = Self::Word(0);
    pub(crate) const ONE: Self = Self::Word(1);

    #[inline]
    pub(crate) fn new(domain: Domain, negative: bool, size: u64) -> Self {
        match word(domain, negative, size) {
            Some(word) => Self::Word(word),
            None if negative => Self::Big(-BigInt::from(size)),
            None => Self::Big(size.into()),
        }
    }

    /// An entry of a finished matrix.
    pub fn at(a: &AnyMatrix, i: usize, j: usize) -> Self {
        match a {
            AnyMatrix::Modular(a) => Self::Word(a.get(i, j)),
            AnyMatrix::Integer(a) => Self::Big(a.get(i, j)),
        }
    }

    #[inline]
    pub(crate) fn is_zero(&self) -> bool {
        match self {
            Self::Word(x) => *x == 0,
            Self::Big(x) => x.bits() == 0,
        }
    }

    pub(crate) fn negated(self, domain: Domain) -> Self {
        match (self, domain) {
            (Self::Word(x), Domain::Modular(field)) => Self::Word(field.neg(x)),
            (Self::Word(x), _) => Self::new(domain, x as i64 > 0, (x as i64).unsigned_abs()),
            (Self::Big(x), _) => Self::Big(-x),
        }
    }

    pub(crate) fn into_big(self) -> BigInt {
        match self {
            Self::Word(x) => (x as i64).into(),
            Self::Big(x) => x,
        }
    }
}

/// Visits the entries that are not zero.
pub(crate) fn each_entry(
    a: &AnyMatrix,
    visit: &mut dyn FnMut(usize, usize, Value) -> Result,
) -> Result {
    (0..a.shape().0).try_for_each(|i| match a {
        AnyMatrix::Modular(a) => a.row(i).try_for_each(|(j, x)| visit(i, j, Value::Word(x))),
        AnyMatrix::Integer(a) => a.row(i).try_for_each(|(j, x)| visit(i, j, Value::Big(x))),
    })
}

/// The [`Value::Word`] of a sign and a size, if there is one.
#[inline(always)]
pub(crate) fn word(domain: Domain, negative: bool, size: u64) -> Option<u64> {
    match domain {
        Domain::Modular(field) => {
            let size = if size < field.modulus() { size } else { field.reduce(size) };
            Some(select_unpredictable(negative, field.neg(size), size))
        }
        Domain::Integers => {
            (size >> 63 == 0).then_some(select_unpredictable(negative, size.wrapping_neg(), size))
        }
    }
}
