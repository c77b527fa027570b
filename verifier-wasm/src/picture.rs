//! A matrix shrunk to a grid of cells, for drawing. It costs the matrix's stored entries.

use alloc::{vec, vec::Vec};

use lincert_algebra::AnyMatrix;

/// The non-zero entries of one cell: how many, and the sum of their sizes.
#[derive(Clone, Copy, Default)]
struct Cell {
    count: f64,
    size: f64,
}

/// One byte of density for each cell, row by row, and then one of heat. Both are 0 for a cell of
/// zeros. The size of a residue is its value, and that of an integer is its length in bits.
pub fn draw(a: &AnyMatrix, height: usize, width: usize) -> Vec<u8> {
    let (rows, cols) = a.shape();
    let (across, down) = (bands(cols, width), bands(rows, height));
    let (mut cells, mut largest) = (vec![Cell::default(); height * width], 0.0f64);
    for (i, &y) in down.iter().enumerate() {
        let mut add = |j: usize, size: u64| {
            let cell = &mut cells[y * width + across[j]];
            cell.count += 1.0;
            cell.size += size as f64;
            largest = largest.max(size as f64);
        };
        match a {
            AnyMatrix::Modular(a) => a.row(i).for_each(|(j, x)| add(j, x)),
            AnyMatrix::Integer(a) => a.row(i).for_each(|(j, x)| add(j, x.bits())),
        }
    }
    let (widths, heights) = (lengths(&across, width), lengths(&down, height));
    let mut picture = vec![0; 2 * cells.len()];
    for (at, cell) in cells.iter().enumerate().filter(|(_, cell)| cell.count > 0.0) {
        let level = |share: f64| (1.0 + 254.0 * share) as u8;
        picture[at] = level(cell.count / (heights[at / width] * widths[at % width]));
        picture[cells.len() + at] = level(cell.size / cell.count / largest);
    }
    picture
}

/// For each of `len` indices, which of `count` nearly equal bands it is in.
fn bands(len: usize, count: usize) -> Vec<usize> {
    (0..len as u64).map(|i| (i * count as u64 / len as u64) as usize).collect()
}

fn lengths(bands: &[usize], count: usize) -> Vec<f64> {
    let mut lengths = vec![0.0; count];
    bands.iter().for_each(|&band| lengths[band] += 1.0);
    lengths
}
