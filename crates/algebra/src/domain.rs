//! The two kinds of entries: residues modulo a prime, and integers.

use core::fmt;

use crate::{IntMatrix, Matrix, PrimeField};

/// Where the entries of a matrix live.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Domain {
    /// Modulo a prime.
    Modular(PrimeField),
    /// The integers, and with them the rationals: a claim has one answer in both.
    Integers,
}

impl Domain {
    /// The prime, or `None` for the integers.
    pub fn modulus(self) -> Option<u64> {
        match self {
            Self::Modular(field) => Some(field.modulus()),
            Self::Integers => None,
        }
    }
}

impl fmt::Display for Domain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Modular(field) => write!(f, "modulo {}", field.modulus()),
            Self::Integers => f.write_str("over the integers"),
        }
    }
}

/// A matrix over either domain.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum AnyMatrix {
    /// A matrix modulo a prime.
    Modular(Matrix),
    /// A matrix of integers, or of [fractions](IntMatrix::has_fractions).
    Integer(IntMatrix),
}

impl AnyMatrix {
    /// Where the entries live.
    pub fn domain(&self) -> Domain {
        self.as_modular().map_or(Domain::Integers, |a| Domain::Modular(a.field()))
    }

    /// The numbers of rows and of columns.
    pub fn shape(&self) -> (usize, usize) {
        match self {
            Self::Modular(a) => (a.rows(), a.cols()),
            Self::Integer(a) => (a.rows(), a.cols()),
        }
    }

    /// The number of non-zero entries.
    pub fn count_nonzero(&self) -> usize {
        match self {
            Self::Modular(a) => a.count_nonzero(),
            Self::Integer(a) => a.count_nonzero(),
        }
    }

    /// The bytes of heap memory that the matrix holds.
    pub fn memory(&self) -> usize {
        match self {
            Self::Modular(a) => a.memory(),
            Self::Integer(a) => a.memory(),
        }
    }

    /// Whether some entry is a fraction that is not an integer.
    pub fn has_fractions(&self) -> bool {
        self.as_integer().is_some_and(IntMatrix::has_fractions)
    }

    /// The matrix, if it is modulo a prime.
    pub fn as_modular(&self) -> Option<&Matrix> {
        if let Self::Modular(a) = self { Some(a) } else { None }
    }

    /// The matrix, if it is of integers or fractions.
    pub fn as_integer(&self) -> Option<&IntMatrix> {
        if let Self::Integer(a) = self { Some(a) } else { None }
    }
}

impl From<Matrix> for AnyMatrix {
    fn from(a: Matrix) -> Self {
        Self::Modular(a)
    }
}

impl From<IntMatrix> for AnyMatrix {
    fn from(a: IntMatrix) -> Self {
        Self::Integer(a)
    }
}
