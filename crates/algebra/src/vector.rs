//! Vectors over an extension field.

use alloc::{vec, vec::Vec};
use core::ops::{Index, IndexMut, Range};

/// A vector over F_{p^k}. Each element is its `k` coordinates over F_p, constant term first.
///
/// Arithmetic is done by [`Extension`](crate::Extension).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Vector {
    degree: usize,
    coords: Vec<u64>,
}

impl Vector {
    /// `len` zeros.
    pub fn zeros(degree: usize, len: usize) -> Self {
        Self::from_coords(degree, vec![0; len.saturating_mul(degree)])
    }

    /// A vector from its coordinates, element by element.
    ///
    /// # Panics
    /// If `degree` is 0 or does not divide their number.
    pub fn from_coords(degree: usize, coords: Vec<u64>) -> Self {
        assert!(degree > 0 && coords.len().is_multiple_of(degree), "an element is incomplete");
        Self { degree, coords }
    }

    /// A vector whose elements lie in F_p.
    pub fn from_scalars(degree: usize, scalars: &[u64]) -> Self {
        let mut vector = Self::zeros(degree, scalars.len());
        scalars.iter().enumerate().for_each(|(i, &scalar)| vector[i][0] = scalar);
        vector
    }

    /// The `k` of F_{p^k}.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The number of elements.
    pub fn len(&self) -> usize {
        self.coords.len() / self.degree
    }

    /// Whether there are no elements.
    pub fn is_empty(&self) -> bool {
        self.coords.is_empty()
    }

    /// Whether every element is zero.
    pub fn is_zero(&self) -> bool {
        self.coords.iter().all(|&c| c == 0)
    }

    /// All coordinates, element by element.
    pub fn coords(&self) -> &[u64] {
        &self.coords
    }

    /// All coordinates, element by element.
    pub fn coords_mut(&mut self) -> &mut [u64] {
        &mut self.coords
    }

    /// The elements in order.
    pub fn iter(&self) -> core::slice::ChunksExact<'_, u64> {
        self.coords.chunks_exact(self.degree)
    }

    /// Replaces the elements from `start` on with those whose coordinates are given.
    pub fn set(&mut self, start: usize, coords: &[u64]) {
        self.coords[start * self.degree..][..coords.len()].copy_from_slice(coords);
    }

    /// Appends the elements whose coordinates are given.
    ///
    /// # Panics
    /// If the last of them is incomplete.
    pub fn extend(&mut self, coords: &[u64]) {
        assert!(coords.len().is_multiple_of(self.degree), "an element is incomplete");
        self.coords.extend_from_slice(coords);
    }

    /// The elements at `positions`, in that order.
    pub fn gather(&self, positions: &[usize]) -> Self {
        let mut out = Self::zeros(self.degree, 0);
        out.coords.reserve_exact(positions.len().saturating_mul(self.degree));
        positions.iter().for_each(|&i| out.coords.extend_from_slice(&self[i]));
        out
    }

    /// Puts element `i` of `source` at `positions[i]`.
    ///
    /// # Panics
    /// If there is not one position for each element.
    pub fn place(&mut self, positions: &[usize], source: &Self) {
        assert!(positions.len() == source.len(), "the lengths differ");
        positions.iter().zip(source.iter()).for_each(|(&i, element)| self.set(i, element));
    }

    /// A vector of `len` elements with element `i` of this one at `positions[i]`, zero elsewhere.
    pub fn scatter(&self, positions: &[usize], len: usize) -> Self {
        let mut out = Self::zeros(self.degree, len);
        out.place(positions, self);
        out
    }

    /// The elements in reverse order.
    pub fn reversed(&self) -> Self {
        Self { degree: self.degree, coords: self.iter().rev().flatten().copied().collect() }
    }
}

/// The coordinates of one element.
impl Index<usize> for Vector {
    type Output = [u64];

    #[inline]
    fn index(&self, i: usize) -> &[u64] {
        &self[i..i + 1]
    }
}

impl IndexMut<usize> for Vector {
    #[inline]
    fn index_mut(&mut self, i: usize) -> &mut [u64] {
        &mut self[i..i + 1]
    }
}

/// The coordinates of several elements.
impl Index<Range<usize>> for Vector {
    type Output = [u64];

    #[inline]
    fn index(&self, range: Range<usize>) -> &[u64] {
        &self.coords[range.start * self.degree..range.end * self.degree]
    }
}

impl IndexMut<Range<usize>> for Vector {
    #[inline]
    fn index_mut(&mut self, range: Range<usize>) -> &mut [u64] {
        &mut self.coords[range.start * self.degree..range.end * self.degree]
    }
}
