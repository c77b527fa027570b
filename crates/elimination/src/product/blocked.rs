//! The classical product, cut to fit the caches and to keep every thread busy.
//!
//! A packed slab of `A` waits in the last cache, a packed block of `B` in the second, and one panel
//! of `A` with its sums in the first. Panels and blocks of zeros are skipped.
//!
//! The threads pack one slab together, and each packs the blocks that it uses. A task is some
//! panels times one block, so a thread that runs out of blocks can join in another's.

use std::ops::Range;
use std::sync::{Mutex, MutexGuard};

use super::entry::Entry;
use super::{DEPTH, cycles};
use crate::job::{Job, Outcome};
use crate::simd::{CHUNK, Chunk, Operands, prefetch};
use crate::view::{View, ViewMut, spans};

/// The bytes of `A` that are packed at a time.
const SLAB: usize = if cfg!(test) { 1 << 16 } else { 6 << 20 };
/// The bytes of sums that are decoded at a time.
const SUMS: usize = 16 << 10;
/// The rows of a task: a multiple of every tile's.
const TASK_ROWS: usize = if cfg!(test) { 12 } else { 48 };

/// Scratch space that one product leaves to the next on the same thread.
#[derive(Default)]
#[repr(align(128))]
pub(crate) struct Buffers {
    left: Mutex<Vec<i16>>,
    right_and_sums: Mutex<(Vec<i16>, Vec<i32>)>,
}

fn borrow<T>(buffer: &Mutex<T>) -> MutexGuard<'_, T> {
    buffer.try_lock().expect("a thread works on one product at a time")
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

/// The size that cuts `len` into the fewest even pieces up to `most`, as a multiple of `step`.
fn even_size(len: usize, most: usize, step: usize) -> usize {
    len.div_ceil(len.div_ceil((most / step).max(1) * step)).next_multiple_of(step)
}

fn is_zero<W: Entry>(rows: &[&[W]], cols: &Range<usize>) -> bool {
    let blank = |part: &[W]| part.iter().fold(true, |all, x| all & (*x == W::default()));
    rows.iter().all(|row| row[cols.clone()].chunks(64).all(blank))
}

/// `C -= A B`, with no dimension 0.
pub(super) fn subtract_product<W: Entry>(
    job: Job<W>,
    c: ViewMut<W>,
    a: &View<W>,
    b: &View<W>,
) -> Outcome {
    let plan = Plan::new(job, c.height(), a.cols, c.cols);
    let panels_a_task = TASK_ROWS / job.isa.level().tile().0;
    let mut buffer = borrow(&job.buffers().left);
    for (rows, c) in c.bands(plan.slab_height) {
        let band_height = rows.len().div_ceil(plan.bands).next_multiple_of(TASK_ROWS);
        let mut parts = Vec::new();
        for (band, c) in c.bands(band_height) {
            parts.extend(c.strips(plan.block_width).map(|strip| (band.start / TASK_ROWS, strip)));
        }
        for depth in spans(a.cols, plan.depth) {
            let layer = Layer { a: &a.rows[rows.clone()], b: &b.rows[depth.clone()], depth };
            let panels = layer.pack_slab(job, &mut buffer)?;
            let tasks = parts.iter_mut().flat_map(|(first, (cols, strip))| {
                let panels = panels.chunks(panels_a_task).skip(*first);
                let pairs = panels.zip(strip.rows.chunks_mut(TASK_ROWS));
                pairs.map(|(panels, targets)| Task { cols, panels, targets })
            });
            job.share(plan.hands, tasks, |job, tasks| layer.multiply(job, tasks))?;
        }
    }
    Ok(())
}

/// How a product is cut.
struct Plan {
    hands: usize,
    /// The groups of rows in a slab that start with different threads.
    bands: usize,
    depth: usize,
    slab_height: usize,
    block_width: usize,
}

impl Plan {
    fn new<W: Entry>(job: Job<W>, m: usize, k: usize, n: usize) -> Self {
        let (level, planes, per_half) = (job.isa.level(), job.codec().planes(), per_half(job));
        let (height, width) = level.tile();
        let depth = even_size(k, DEPTH * per_half, CHUNK * per_half);
        let (line, cycles) = (2 * planes * depth / per_half, cycles::<W>(m * n, depth));
        let hands = job.hands(cycles);
        // Each band packs all of `B`, and threads in one band read each other's panels. The sum of
        // the two costs is least when a thread's part of `C` is about square.
        let bands = (2 * hands * m / n).isqrt().clamp(1, hands);
        let slab_height = even_size(m, bands * SLAB / line, height);
        // A low slab has too few tasks in a block, so its blocks are narrower.
        let fair = job.grain(n, cycles) * slab_height.div_ceil(TASK_ROWS);
        let fits = (level.cache() / line).min(SUMS / (4 * planes * height));
        let block_width = even_size(n, fits.min(fair.next_multiple_of(width)), width);
        Self { hands, bands, depth, slab_height, block_width }
    }
}

/// The entries in a 16-bit half of a lane.
fn per_half<W: Entry>(job: Job<W>) -> usize {
    if job.codec().bytes() { 2 } else { 1 }
}

/// The part of a product that one packed slab serves.
struct Layer<'a, W> {
    /// The slab is columns `depth` of these rows.
    a: &'a [&'a [W]],
    /// Rows `depth` of `B`.
    b: &'a [&'a [W]],
    depth: Range<usize>,
}

/// One tile's rows of a slab, packed, or `None` if they are zero.
type Panel<'a> = Option<&'a [i16]>;

/// Some panels, to be multiplied by columns `cols` of `B`, and the part of `C` that takes this.
struct Task<'a, 'b, W> {
    cols: &'a Range<usize>,
    panels: &'a [Panel<'a>],
    targets: &'a mut [&'b mut [W]],
}

impl<W: Entry> Layer<'_, W> {
    /// The halves that a packed row of `A` or column of `B` takes, in all planes.
    fn line(&self, job: Job<W>) -> usize {
        job.codec().planes() * self.depth.len().div_ceil(per_half(job)).next_multiple_of(CHUNK)
    }

    fn pack_slab<'p>(&self, job: Job<W>, buffer: &'p mut Vec<i16>) -> Outcome<Vec<Panel<'p>>> {
        let (codec, height) = (job.codec(), job.isa.level().tile().0);
        let (count, len) = (self.a.len().div_ceil(height), self.line(job) * height);
        let space = aligned(buffer, count * len).chunks_exact_mut(len);
        let mut panels = Vec::from_iter(space.map(Some));
        job.each_row(&mut panels, len / 2, &|i, panel| {
            let mut sources = self.a[i * height..].chunks(height);
            let source = sources.next().unwrap_or_default();
            for row in sources.next().unwrap_or_default() {
                prefetch(&row[self.depth.clone()]);
            }
            match panel {
                Some(out) if !is_zero(source, &self.depth) => {
                    codec.pack_left(job.isa, source, self.depth.clone(), out);
                }
                _ => *panel = None,
            }
        })?;
        Ok(panels.into_iter().map(|panel| panel.map(|packed| &*packed)).collect())
    }

    fn multiply(&self, job: Job<W>, tasks: &mut dyn Iterator<Item = Task<W>>) -> Outcome {
        let (codec, (height, width)) = (job.codec(), job.isa.level().tile());
        let (right, sums) = &mut *borrow(&job.buffers().right_and_sums);
        let line = self.line(job);
        // The block that was looked at last, and whether it is zero. If not, `right` holds it.
        let mut held = None;
        let mut done = 0;
        for Task { cols, panels, targets } in tasks {
            job.control.check()?;
            done += targets.len() * self.depth.len() * cols.len();
            if panels.iter().all(Option::is_none) {
                continue;
            }
            let padded = cols.len().next_multiple_of(width);
            let right = aligned(right, line * padded);
            let sums = aligned(sums, codec.planes() * height * padded).as_chunks_mut().0;
            if held.is_none_or(|(block, _)| block != cols) {
                let zero = is_zero(self.b, cols);
                if !zero {
                    codec.pack_right(job.isa, self.b, cols.clone(), right);
                }
                held = Some((cols, zero));
            }
            if held == Some((cols, false)) {
                for (panel, target) in panels.iter().zip(targets.chunks_mut(height)) {
                    if let Some(left) = panel {
                        subtract_panel(job, target, left, right, sums);
                    }
                }
            }
        }
        // Once for all tasks, as the threads would fight over the counter.
        job.advance(done);
        Ok(())
    }
}

/// Subtracts a packed panel times a packed block from `target`.
fn subtract_panel<W: Entry>(
    job: Job<W>,
    target: &mut [&mut [W]],
    left: &[i16],
    right: &[i16],
    sums: &mut [Chunk<i32>],
) {
    let (isa, codec) = (job.isa, job.codec());
    let (planes, bytes) = (codec.planes(), codec.bytes());
    let strides = (sums.len() / isa.level().tile().0, planes);
    target.iter().for_each(|row| prefetch(row));
    let pairs =
        left.chunks_exact(left.len() / planes).zip(right.chunks_exact(right.len() / planes));
    for (t, (left, right)) in pairs.enumerate() {
        isa.multiply(Operands { bytes, left, right, sums: &mut sums[t..], strides });
    }
    codec.subtract(isa, W::truncate(job.field.modulus()), sums, target);
}
