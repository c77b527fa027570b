//! Vectors that are stored as they travel, for lincert's own crates.

use crate::{PrimeField, Vector, Word, Words, with_words};

/// A vector over F_{p^k} whose coordinates are no wider than `p` needs, where a [`Vector`] gives
/// each a whole word. It can be rearranged and multiplied by a matrix, which is all that the
/// one-round protocols do with vectors of a million elements.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NarrowVector {
    pub(crate) field: PrimeField,
    pub(crate) degree: usize,
    pub(crate) coords: Words,
}

impl NarrowVector {
    /// A vector from its coordinates, element by element, in the type that holds `field`.
    ///
    /// # Panics
    /// If `degree` is 0 or does not divide their number.
    pub fn new(field: PrimeField, degree: usize, coords: Words) -> Self {
        assert!(degree > 0 && coords.len().is_multiple_of(degree), "an element is incomplete");
        Self { field, degree, coords }
    }

    /// The elements of `x`.
    pub fn from_vector(field: PrimeField, x: &Vector) -> Self {
        Self::new(field, x.degree(), Words::collect(field.modulus(), x.coords().iter().copied()))
    }

    /// The same elements, with a word for each coordinate.
    pub fn to_vector(&self) -> Vector {
        Vector::from_coords(self.degree, self.coords.iter().collect())
    }

    /// `len` zeros of the same field.
    pub fn zeros_like(&self, len: usize) -> Self {
        let coords = Words::zeros(self.field.modulus(), len.saturating_mul(self.degree));
        Self { coords, ..*self }
    }

    /// F_p.
    pub fn field(&self) -> PrimeField {
        self.field
    }

    /// The `k` of F_{p^k}.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// All coordinates, element by element.
    pub fn coords(&self) -> &Words {
        &self.coords
    }

    /// All coordinates, element by element.
    pub fn into_coords(self) -> Words {
        self.coords
    }

    /// The elements at `positions`, in that order.
    pub fn gather(&self, positions: &[usize]) -> Self {
        let mut out = self.zeros_like(positions.len());
        out.copy(self, positions.iter().copied().enumerate());
        out
    }

    /// Puts element `i` of `source` at `positions[i]`.
    ///
    /// # Panics
    /// If there is not one position for each element.
    pub fn place(&mut self, positions: &[usize], source: &Self) {
        assert!(positions.len() * self.degree == source.coords.len(), "the lengths differ");
        self.copy(source, positions.iter().copied().zip(0..));
    }

    /// A vector of `len` elements with element `i` of this one at `positions[i]`, zero elsewhere.
    pub fn scatter(&self, positions: &[usize], len: usize) -> Self {
        let mut out = self.zeros_like(len);
        out.place(positions, self);
        out
    }

    /// Copies elements of `source`. Each move gives the place here, then the place there.
    fn copy(&mut self, source: &Self, moves: impl Iterator<Item = (usize, usize)>) {
        fn copy<T: Word>(
            (to, from): (&mut [T], &Words),
            k: usize,
            moves: impl Iterator<Item = (usize, usize)>,
        ) {
            let from = T::slice(from).expect("the vectors share a field");
            moves.for_each(|(i, j)| to[i * k..][..k].copy_from_slice(&from[j * k..][..k]));
        }
        with_words!(&mut self.coords, to => copy((to, &source.coords), self.degree, moves));
    }
}
