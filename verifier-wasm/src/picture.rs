//! A matrix shrunk to a grid of cells, for drawing. It costs the matrix's stored entries.

use lincert_algebra::AnyMatrix;

/// The rows or the columns, dealt into nearly equal bands.
pub struct Axis {
    /// The band of each index.
    bands: Vec<usize>,
    /// The number of indices in each band.
    lengths: Vec<f64>,
}

impl Axis {
    /// Deals `len` indices into `count` bands: those in `first`, which start at 1, and then the
    /// others in order. A repeated one keeps its first place, and one out of range gives `None`.
    pub fn new(len: usize, count: usize, first: &[u32]) -> Option<Self> {
        const UNPLACED: usize = usize::MAX;
        let (mut bands, mut lengths, mut placed) = (vec![UNPLACED; len], vec![0.0; count], 0);
        for index in first.iter().map(|&i| i as usize).chain(1..=len) {
            let band = bands.get_mut(index.checked_sub(1)?)?;
            if *band == UNPLACED {
                *band = (placed * count as u64 / len as u64) as usize;
                lengths[*band] += 1.0;
                placed += 1;
            }
        }
        Some(Self { bands, lengths })
    }
}

/// The non-zero entries of one cell: how many, and the sum of their sizes.
#[derive(Clone, Copy, Default)]
struct Cell {
    count: f64,
    size: f64,
}

/// The three planes of `Picture` in `npm/src/matrix.ts`, each with a byte for each cell, row by
/// row. The size of a residue is its value, and that of an integer is its length in bits.
/// Fractions count as the integers that their row's common denominator makes of them.
pub fn draw(a: &AnyMatrix, down: &Axis, across: &Axis) -> Vec<u8> {
    let width = across.lengths.len();
    let (mut cells, mut largest) = (vec![Cell::default(); down.lengths.len() * width], 0);
    for (i, &y) in down.bands.iter().enumerate() {
        let mut add = |j: usize, size: u64| {
            let cell = &mut cells[y * width + across.bands[j]];
            cell.count += 1.0;
            cell.size += size as f64;
            largest = largest.max(size);
        };
        match a {
            AnyMatrix::Modular(a) => a.row(i).for_each(|(j, x)| add(j, x)),
            AnyMatrix::Integer(a) => a.numerators().row(i).for_each(|(j, x)| add(j, x.bits())),
        }
    }
    let fullest = cells.iter().map(|cell| cell.count).fold(0.0, f64::max);
    let mut picture = vec![0; 3 * cells.len()];
    for (at, cell) in cells.iter().enumerate().filter(|(_, cell)| cell.count > 0.0) {
        let shares = [
            cell.count / (down.lengths[at / width] * across.lengths[at % width]),
            cell.size / cell.count / largest as f64,
            (cell.count / fullest).sqrt(),
        ];
        for (plane, share) in shares.into_iter().enumerate() {
            picture[plane * cells.len() + at] = (1.0 + 254.0 * share) as u8;
        }
    }
    picture
}
