//! What every step of one computation shares: the field, the kernels, threads and progress.

use std::borrow::Cow;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, OnceLock};
use std::time::{Duration, Instant};

use lincert_algebra::{Matrix, PrimeField};

use crate::product::{Buffers, Codec, Entry};
use crate::simd::Isa;
use crate::view::ViewMut;
use crate::{Cancelled, Control, pages};

/// Work below this many multiply-adds never leaves the calling thread.
const PARALLEL_JOB: f64 = if cfg!(test) { 1e3 } else { 4e6 };
/// A step is shared between threads from about this many processor cycles.
const PARALLEL_STEP: usize = if cfg!(test) { 1 << 10 } else { 1 << 17 };
/// How long a thread stays awake for the other side of a step.
const PATIENCE: Duration = Duration::from_micros(500);

pub(crate) type Outcome<T = ()> = Result<T, Cancelled>;

/// What is set up at most once for a job, and freed with it.
struct Shared<W> {
    codec: OnceLock<Box<dyn Codec<W>>>,
    buffers: Mutex<Vec<Buffers>>,
    /// Blocks that Strassen's method has finished with, by increasing length.
    spare: Mutex<Vec<Vec<W>>>,
}

/// A computation on entries of type `W`, or a part of one.
#[derive(Clone, Copy)]
pub(crate) struct Job<'a, W> {
    pub field: PrimeField,
    pub isa: Isa,
    pub control: &'a Control,
    /// How many threads this part may keep busy.
    threads: usize,
    /// The progress that one multiply-add makes.
    unit: f64,
    shared: &'a Shared<W>,
}

impl<W: Entry> Job<'_, W> {
    /// Runs a job of about `size` multiply-adds, taking the control's progress from 0 to 1.
    pub fn run<T>(
        field: PrimeField,
        control: &Control,
        size: f64,
        work: impl FnOnce(Job<W>) -> Outcome<T>,
    ) -> Outcome<T> {
        control.check()?;
        control.set_progress(0.0);
        let shared =
            &Shared { codec: OnceLock::new(), buffers: Mutex::default(), spare: Mutex::default() };
        let threads = if size < PARALLEL_JOB { 1 } else { rayon::current_num_threads() };
        let (isa, unit) = (control.kernel().0, 1.0 / size.max(1.0));
        let result = work(Job { field, isa, control, threads, unit, shared })?;
        control.set_progress(1.0);
        Ok(result)
    }

    pub fn codec(&self) -> &dyn Codec<W> {
        &**self.shared.codec.get_or_init(|| W::codec(self.field, self.isa.level()))
    }

    /// Lends packing buffers that no other thread is using.
    pub fn with_buffers<T>(self, work: impl FnOnce(&mut Buffers) -> T) -> T {
        let pool = || self.shared.buffers.lock().expect("nothing panics under this lock");
        let mut buffers = pool().pop().unwrap_or_default();
        let result = work(&mut buffers);
        pool().push(buffers);
        result
    }

    /// Lends `len` entries of no meaning. Fresh memory costs page faults, so blocks are kept.
    pub fn with_scratch<T>(self, len: usize, work: impl FnOnce(&mut [W]) -> T) -> T {
        let spare = || self.shared.spare.lock().expect("nothing panics under this lock");
        let found = {
            let mut spare = spare();
            let at = spare.partition_point(|block| block.len() < len);
            // A block that is too short gives way to the new one, so that spares do not pile up.
            let taken = at.min(spare.len().saturating_sub(1));
            (!spare.is_empty()).then(|| spare.remove(taken)).filter(|block| block.len() >= len)
        };
        let mut block = found.unwrap_or_else(|| pages::zeros(len));
        let result = work(&mut block[..len]);
        let mut spare = spare();
        let at = spare.partition_point(|other| other.len() < block.len());
        spare.insert(at, block);
        result
    }

    /// Counts finished multiply-adds.
    pub fn advance(self, count: usize) {
        self.control.advance(count as f64 * self.unit);
    }

    /// This job, with each multiply-add counting `weight` times towards its progress.
    pub fn weighted(self, weight: f64) -> Self {
        Self { unit: self.unit * weight, ..self }
    }

    /// Where to cut `len` independent lines between two groups of threads, if that pays for a step
    /// that takes about `cycles` for each line.
    pub fn cut(self, len: usize, cycles: usize) -> Option<usize> {
        if self.threads < 2 || len.saturating_mul(cycles) < PARALLEL_STEP {
            return None;
        }
        let at = (len * (self.threads / 2) / self.threads + 8) / 16 * 16;
        (0 < at && at < len).then_some(at)
    }

    /// Runs the two sides of a [`cut`](Self::cut), each with its share of the threads.
    ///
    /// The caller stays on its own thread, so the pool holds only steps, and a whole job cannot be
    /// stolen into the middle of another.
    pub fn join(
        self,
        first: impl FnOnce(Self) -> Outcome + Send,
        second: impl FnOnce(Self) -> Outcome,
    ) -> Outcome {
        let (mut other, done, threads) = (Ok(()), AtomicBool::new(false), self.threads / 2);
        let own = rayon::in_place_scope(|scope| {
            scope.spawn(|_| {
                other = first(Self { threads, ..self });
                done.store(true, Relaxed);
                rayon::spawn(linger);
            });
            let own = second(Self { threads: self.threads - threads, ..self });
            // A thread outside the pool would go straight to sleep, and be slow to wake.
            if rayon::current_thread_index().is_none() {
                let start = Instant::now();
                while !done.load(Relaxed) && start.elapsed() < PATIENCE {
                    std::thread::yield_now();
                }
            }
            own
        });
        own.and(other)
    }

    /// Calls `work` on each row and its index, for work that is linear in the `width` of a row.
    pub fn each_row<Row: Send>(
        self,
        rows: &mut [Row],
        width: usize,
        work: &(dyn Fn(usize, &mut Row) + Sync),
    ) -> Outcome {
        if let Some(at) = self.cut(rows.len(), width) {
            let (top, bottom) = rows.split_at_mut(at);
            return self.join(
                |job| job.each_row(top, width, work),
                |job| job.each_row(bottom, width, &|i, row| work(at + i, row)),
            );
        }
        for (i, row) in rows.iter_mut().enumerate() {
            self.control.check()?;
            work(i, row);
        }
        Ok(())
    }

    /// A row-major array that starts as zeros and has each row written by `fill`.
    pub fn build(
        self,
        (rows, cols): (usize, usize),
        fill: &(dyn Fn(usize, &mut [W]) + Sync),
    ) -> Outcome<Vec<W>> {
        let mut entries = pages::zeros(rows * cols);
        self.each_row(&mut ViewMut::new(&mut entries, rows, cols).rows, cols, &|i, row| {
            fill(i, row)
        })?;
        Ok(entries)
    }

    /// A copy of all entries of `a`, row by row.
    pub fn copy(self, a: &Matrix) -> Outcome<Vec<W>> {
        let (dense, cols) = (a.as_dense().and_then(W::slice), a.cols());
        self.build((a.rows(), cols), &|i, row| match dense {
            Some(entries) => row.copy_from_slice(&entries[i * cols..][..cols]),
            None => a.row(i).for_each(|(j, value)| row[j] = W::truncate(value)),
        })
    }

    /// All entries of `a`, row by row, copied only if it is sparse.
    pub fn entries(self, a: &Matrix) -> Outcome<Cow<'_, [W]>> {
        match a.as_dense().and_then(W::slice) {
            Some(entries) => Ok(Cow::Borrowed(entries)),
            None => self.copy(a).map(Cow::Owned),
        }
    }
}

/// Keeps a pool thread looking for the next step, which usually comes sooner than it could wake.
fn linger() {
    let start = Instant::now();
    while rayon::yield_now() == Some(rayon::Yield::Idle) && start.elapsed() < PATIENCE {
        std::thread::yield_now();
    }
}

/// Calls a function that is generic over [`Entry`], with the type in which a field is stored.
macro_rules! for_field {
    ($field:expr, $function:ident($($argument:expr),*)) => {
        match lincert_algebra::Words::zeros($field.modulus(), 0) {
            lincert_algebra::Words::U8(_) => $function::<u8>($($argument),*),
            lincert_algebra::Words::U16(_) => $function::<u16>($($argument),*),
            lincert_algebra::Words::U32(_) => $function::<u32>($($argument),*),
            lincert_algebra::Words::U64(_) => $function::<u64>($($argument),*),
        }
    };
}
pub(crate) use for_field;
