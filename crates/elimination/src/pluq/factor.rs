//! The elimination itself: halve the rows, and update the bottom half by a solve and a product.
//!
//! Pivot columns move to the front and pivot rows to the top, while the others keep their order.
//! That is what makes the pivots those of the rank profile matrix. The depth of every product is a
//! rank, so the work falls with the rank.

use super::permute::{front_columns, others};
use crate::job::{Job, Outcome};
use crate::product::thin::{dot, subtract_long_rows};
use crate::product::{Entry, subtract_product};
use crate::triangular::{Side, System, Triangle};
use crate::view::{View, ViewMut};

/// The most rows that are eliminated one by one.
const LEAF: usize = 16;

/// Some rows of the matrix, whole, with their original indices. Only references change places.
pub(super) struct Slab<'a, 'b, W> {
    pub rows: &'a mut [&'b mut [W]],
    pub indices: &'a mut [usize],
}

/// Factors the slab from column `inverses.len()` on, and appends the inverse of each pivot.
///
/// Returns where each pivot's column was, counting from the first column that took part.
pub(super) fn factor<W: Entry>(
    job: Job<W>,
    Slab { rows, indices }: Slab<W>,
    inverses: &mut Vec<u64>,
) -> Outcome<Vec<usize>> {
    let (start, cols) = (inverses.len(), rows.first().map_or(0, |row| row.len()));
    if start >= cols {
        return Ok(Vec::new());
    }
    if rows.len() <= LEAF {
        return factor_leaf(job, Slab { rows, indices }, inverses);
    }
    let half = (rows.len() / 2).next_multiple_of(LEAF);
    let (top, bottom) = rows.split_at_mut(half);
    let mut pivots = factor(job, Slab { rows: top, indices: &mut indices[..half] }, inverses)?;
    let (rank, middle) = (pivots.len(), inverses.len());
    if rank > 0 {
        front_columns(job, bottom, start, &pivots)?;
        let (mut l, rest) = ViewMut::of_rows(bottom, start..cols).split_cols(rank);
        let block = &View::of_rows(&top[..rank], start..middle);
        let triangle = Triangle::Upper(&inverses[start..]);
        System { block, triangle, side: Side::Right }.solve(job, l.view_mut())?;
        subtract_product(job, rest, &l.view(), &View::of_rows(&top[..rank], middle..cols))?;
    }
    let later = factor(job, Slab { rows: bottom, indices: &mut indices[half..] }, inverses)?;
    front_columns(job, &mut top[..rank], middle, &later)?;
    rows[rank..half + later.len()].rotate_left(half - rank);
    indices[rank..half + later.len()].rotate_left(half - rank);
    let reach = later.iter().max().map_or(0, |last| last + 1);
    let free: Vec<usize> = others(&pivots).take(reach).collect();
    pivots.extend(later.iter().map(|&at| free[at]));
    Ok(pivots)
}

/// Reduces each row by the pivot rows above it in one pass. Columns move only at the end, so until
/// then the rows of `L` wait aside.
fn factor_leaf<W: Entry>(
    job: Job<W>,
    Slab { rows, indices }: Slab<W>,
    inverses: &mut Vec<u64>,
) -> Outcome<Vec<usize>> {
    let (field, start) = (job.field, inverses.len());
    let mut pivots: Vec<usize> = Vec::new();
    let mut lower = [[W::default(); LEAF]; LEAF];
    for i in 0..rows.len() {
        job.control.check()?;
        let (rank, (above, below)) = (pivots.len(), rows.split_at_mut(i));
        let (row, mut upper) = (&mut below[0][start..], [&[][..]; LEAF]);
        upper.iter_mut().zip(&above[..rank]).for_each(|(slot, row)| *slot = &row[start..]);
        for (k, &col) in pivots.iter().enumerate() {
            let column: [W; LEAF] =
                std::array::from_fn(|j| if j < k { upper[j][col] } else { W::default() });
            let known = dot(field, &lower[i][..k], &column[..k]);
            let rest = field.sub(row[col].into(), known.into());
            lower[i][k] = W::truncate(field.mul(rest, inverses[start + k]));
        }
        if lower[i] == [W::default(); LEAF] {
            job.advance(rank * row.len());
        } else {
            subtract_long_rows(job, row, &lower[i][..rank], &upper[..rank])?;
        }
        if let Some(col) = first_nonzero(row) {
            inverses.push(field.inv(row[col].into()).expect("the pivot is not zero"));
            pivots.push(col);
            rows[rank..=i].rotate_right(1);
            indices[rank..=i].rotate_right(1);
            lower[rank..=i].rotate_right(1);
        }
    }
    front_columns(job, &mut rows[..pivots.len()], start, &pivots)?;
    for (i, (row, lower)) in rows.iter_mut().zip(&lower).enumerate() {
        let len = i.min(pivots.len());
        row[start..][..len].copy_from_slice(&lower[..len]);
    }
    Ok(pivots)
}

fn first_nonzero<W: Entry>(row: &[W]) -> Option<usize> {
    const STRIDE: usize = 64;
    let any = |part: &[W]| part.iter().fold(false, |any, x| any | (*x != W::default()));
    let from = row.chunks(STRIDE).position(any)? * STRIDE;
    row[from..].iter().position(|x| *x != W::default()).map(|at| from + at)
}
