//! The threads that help one job.
//!
//! An elimination is thousands of steps, many of them shorter than the waking of a thread. So a
//! helper, once borrowed from the rayon pool, watches for the next step instead of going back. The
//! job's own thread never waits for a helper to arrive, and never runs other work of the pool.

mod tasks;
#[cfg(test)]
mod tests;

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::sync::{Arc, Mutex, PoisonError, RwLock, RwLockWriteGuard};
use std::time::{Duration, Instant};

pub(crate) use tasks::Tasks;

/// How long a thread waits without a system call.
const SPIN: Duration = Duration::from_micros(20);
/// How long a thread waits without sleeping.
const PATIENCE: Duration = Duration::from_micros(500);
/// How long a helper serves before other work of the pool gets a turn.
const SHIFT: Duration = Duration::from_millis(50);
/// The number of the step after a job's last.
const OVER: u64 = u64::MAX;

/// What a thread does in a step, given its seat.
type Work<'a> = &'a (dyn Fn(usize) + Sync);

#[derive(Clone, Copy)]
struct Step {
    work: Work<'static>,
    /// The seats below this take part.
    hands: usize,
}

/// What a job and its helpers share. A helper may outlive the job.
struct Board {
    /// Helpers hold the read lock while they work.
    step: RwLock<Option<Step>>,
    /// The number of the latest step. It changes under the write lock, except to become [`OVER`].
    number: AtomicU64,
    /// Whether each seat has a helper, at work or on its way. Seat 0 is the job's own thread.
    taken: Vec<AtomicBool>,
    panic: Mutex<Option<Box<dyn Any + Send>>>,
}

pub(crate) struct Crew(Arc<Board>);

impl Crew {
    pub fn new(seats: usize) -> Self {
        Self(Arc::new(Board {
            step: RwLock::new(None),
            number: AtomicU64::new(0),
            taken: (0..seats).map(|_| AtomicBool::new(false)).collect(),
            panic: Mutex::new(None),
        }))
    }

    /// Calls `work(0)` here, and meanwhile `work(seat)` on each helper below `hands` that comes in
    /// time. Returns when all these calls have, and passes on a panic of any of them.
    ///
    /// `work` must not start a step of its own.
    pub fn run(&self, hands: usize, work: Work) {
        let board = &self.0;
        let withdrawal = Withdrawal(board);
        // SAFETY: only the lifetime changes. The reference is stored in `board.step` alone, and a
        // helper uses it only while it holds the read lock. Before this function returns or
        // unwinds, `withdrawal` removes it under the write lock.
        #[allow(unsafe_code)]
        let lent = unsafe { std::mem::transmute::<Work, Work<'static>>(work) };
        {
            let mut step = board.write();
            *step = Some(Step { work: lent, hands });
            board.number.fetch_add(1, Relaxed);
        }
        for seat in 1..hands {
            if !board.taken[seat].load(Acquire) {
                board.taken[seat].store(true, Relaxed);
                let board = board.clone();
                rayon::spawn(move || board.serve(seat));
            }
        }
        work(0);
        drop(withdrawal);
        let panic = board.panic.lock().unwrap_or_else(PoisonError::into_inner).take();
        if let Some(panic) = panic {
            resume_unwind(panic);
        }
    }
}

impl Drop for Crew {
    fn drop(&mut self) {
        self.0.number.store(OVER, Relaxed);
    }
}

/// Ends a step when it is dropped, which waits for the helpers that are at work.
struct Withdrawal<'a>(&'a Board);

impl Drop for Withdrawal<'_> {
    fn drop(&mut self) {
        *self.0.write() = None;
    }
}

impl Board {
    fn write(&self) -> RwLockWriteGuard<'_, Option<Step>> {
        watch(|| self.step.try_write().ok())
            .unwrap_or_else(|| self.step.write().unwrap_or_else(PoisonError::into_inner))
    }

    /// Takes part in each step, until none comes or the shift is over.
    fn serve(&self, seat: usize) {
        let (start, mut seen) = (Instant::now(), 0);
        loop {
            let is_new = || self.number.load(Relaxed) != seen;
            let step = watch(|| is_new().then(|| self.step.try_read().ok()).flatten())
                .unwrap_or_else(|| self.step.read().unwrap_or_else(PoisonError::into_inner));
            let number = self.number.load(Relaxed);
            if let Some(Step { work, .. }) = step.filter(|step| number != seen && seat < step.hands)
                && let Err(panic) = catch_unwind(AssertUnwindSafe(|| work(seat)))
            {
                *self.panic.lock().unwrap_or_else(PoisonError::into_inner) = Some(panic);
            }
            if number == seen || number == OVER || start.elapsed() > SHIFT {
                // This is under the lock, so the next step is sure to find the seat free.
                return self.taken[seat].store(false, Release);
            }
            seen = number;
        }
    }
}

/// Polls until there is an answer, for about [`PATIENCE`] at most.
fn watch<T>(mut poll: impl FnMut() -> Option<T>) -> Option<T> {
    let mut start = None;
    loop {
        if let Some(answer) = poll() {
            return Some(answer);
        }
        match start.get_or_insert_with(Instant::now).elapsed() {
            waited if waited < SPIN => std::hint::spin_loop(),
            waited if waited < PATIENCE => std::thread::yield_now(),
            _ => return None,
        }
    }
}
