//! The classical product, cut to fit the caches.
//!
//! A packed slab of `A` waits in the last cache, a packed block of `B` in the second, and one panel
//! of `A` with its sums in the first. Panels and blocks of zeros are skipped.

use std::ops::Range;

use super::DEPTH;
use super::entry::Entry;
use crate::job::{Job, Outcome};
use crate::simd::{CHUNK, Operands, prefetch};
use crate::view::{View, ViewMut};

/// The bytes of `A` that are packed at a time.
const SLAB: usize = if cfg!(test) { 1 << 16 } else { 6 << 20 };
/// The bytes of sums that are decoded at a time.
const SUMS: usize = 16 << 10;

/// Scratch space that one product leaves to the next.
#[derive(Default)]
pub(crate) struct Buffers {
    left: Vec<i16>,
    right: Vec<i16>,
    sums: Vec<i32>,
}

/// `len` values of no meaning, starting on a cache line.
fn aligned<T: Copy + Default>(buffer: &mut Vec<T>, len: usize) -> &mut [T] {
    const LINE: usize = 64;
    if buffer.len() < len + LINE {
        *buffer = vec![T::default(); len + LINE];
    }
    let start = buffer.as_ptr().align_offset(LINE).min(LINE);
    &mut buffer[start..][..len]
}

/// Cuts `0..len` into the fewest even pieces up to `most`, all but the last a multiple of `step`.
fn pieces(len: usize, most: usize, step: usize) -> impl Iterator<Item = Range<usize>> {
    let size = len.div_ceil(len.div_ceil((most / step).max(1) * step)).next_multiple_of(step);
    (0..len).step_by(size).map(move |start| start..len.min(start + size))
}

fn is_zero<W: Entry>(rows: &[&[W]], cols: &Range<usize>) -> bool {
    let blank = |part: &[W]| part.iter().fold(true, |all, x| all & (*x == W::default()));
    rows.iter().all(|row| row[cols.clone()].chunks(64).all(blank))
}

/// `C -= A B`, with no dimension 0.
pub(super) fn subtract_product<W: Entry>(
    job: Job<W>,
    buffers: &mut Buffers,
    mut c: ViewMut<W>,
    a: &View<W>,
    b: &View<W>,
) -> Outcome {
    let (isa, codec, p) = (job.isa, job.codec(), W::truncate(job.field.modulus()));
    let (planes, bytes) = (codec.planes(), codec.bytes());
    let ((height, width), per_half) = (isa.level().tile(), if bytes { 2 } else { 1 });
    for depth in pieces(a.cols, DEPTH * per_half, CHUNK * per_half) {
        let halves = depth.len().div_ceil(per_half).next_multiple_of(CHUNK);
        let (line, panel) = (2 * planes * halves, planes * halves * height);
        let most_cols = (isa.level().cache() / line).min(SUMS / (4 * planes * height));
        for rows in pieces(c.height(), SLAB / line, height) {
            let left = aligned(&mut buffers.left, rows.len().div_ceil(height) * panel);
            let mut panels = Vec::new();
            let targets = c.rows[rows.clone()].chunks_mut(height);
            let sources = a.rows[rows.clone()].chunks(height);
            let mut upcoming = sources.clone().skip(1);
            for ((source, target), left) in sources.zip(targets).zip(left.chunks_exact_mut(panel)) {
                for row in upcoming.next().unwrap_or_default() {
                    prefetch(&row[depth.clone()]);
                }
                if !is_zero(source, &depth) {
                    codec.pack_left(isa, source, depth.clone(), left);
                    panels.push((&*left, target));
                }
            }
            for cols in pieces(c.cols, most_cols, width) {
                job.control.check()?;
                job.advance(rows.len() * depth.len() * cols.len());
                if panels.is_empty() || is_zero(&b.rows[depth.clone()], &cols) {
                    continue;
                }
                let padded = cols.len().next_multiple_of(width);
                let right = aligned(&mut buffers.right, planes * halves * padded);
                let sums = aligned(&mut buffers.sums, planes * height * padded);
                let sums = sums.as_chunks_mut().0;
                codec.pack_right(isa, &b.rows[depth.clone()], cols.clone(), right);
                for (left, target) in &mut panels {
                    target.iter().for_each(|row| prefetch(&row[cols.clone()]));
                    for t in 0..planes {
                        isa.multiply(Operands {
                            bytes,
                            left: &left[t * halves * height..][..halves * height],
                            right: &right[t * halves * padded..][..halves * padded],
                            sums: &mut sums[t..],
                            strides: (planes * padded / CHUNK, planes),
                        });
                    }
                    codec.subtract(isa, p, sums, target, cols.clone());
                }
            }
        }
    }
    Ok(())
}
