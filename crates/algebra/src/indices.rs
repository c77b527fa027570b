//! Sets of indices and permutations, for lincert's own crates. They may change in any release.

use alloc::{vec, vec::Vec};

/// The indices below `len` that are not among `indices`, in increasing order.
pub fn complement(indices: &[usize], len: usize) -> Vec<usize> {
    let mut free = vec![true; len];
    indices.iter().for_each(|&i| free[i] = false);
    (0..len).filter(|&i| free[i]).collect()
}

/// Distinct `indices` below `len`, in increasing order, in linear time.
pub fn sorted(indices: &[usize], len: usize) -> Vec<usize> {
    complement(&complement(indices, len), len)
}

/// The inverse of a permutation.
pub fn inverse(permutation: &[usize]) -> Vec<usize> {
    let mut inverse = vec![0; permutation.len()];
    permutation.iter().enumerate().for_each(|(i, &image)| inverse[image] = i);
    inverse
}

/// Whether a permutation has sign -1.
pub fn is_odd(permutation: &[usize]) -> bool {
    let (mut rest, mut odd) = (permutation.to_vec(), false);
    for i in 0..rest.len() {
        while rest[i] != i {
            let image = rest[i];
            rest.swap(i, image);
            odd = !odd;
        }
    }
    odd
}
