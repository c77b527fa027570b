//! Cancellation and progress of long jobs.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use crate::limit::Budget;
use crate::{Account, KernelPath, Limit, Usage};

/// The job was stopped by [`Control::cancel`], or at a [limit](Control::with_limit).
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the computation was cancelled")]
pub struct Cancelled;

/// A handle to watch and to stop work from another thread. Clones share their state.
#[derive(Clone, Debug, Default)]
pub struct Control {
    cancelled: Arc<AtomicBool>,
    /// The bits of an `f64`.
    progress: Arc<AtomicU64>,
    path: Option<KernelPath>,
    /// Whether jobs keep to the thread that starts them.
    one_thread: bool,
    budget: Option<Arc<Budget>>,
    watcher: Option<fn(f64)>,
}

impl Control {
    /// This control, with its jobs forced onto one kernel path.
    #[must_use]
    pub fn with_kernel(self, path: KernelPath) -> Self {
        Self { path: Some(path), ..self }
    }

    /// This control, with a rule that is asked before a sparse elimination or an answer grows. It
    /// gets the totals that are about to be reached, on any thread, and a [`Limit`] from it stops
    /// the job.
    #[must_use]
    pub fn with_limit(
        self,
        rule: impl Fn(Usage) -> Result<(), Limit> + Send + Sync + 'static,
    ) -> Self {
        Self { budget: Some(Arc::new(Budget::new(Box::new(rule)))), ..self }
    }

    /// The limit that stopped a job, if one did. Its message also says how far the job got.
    pub fn limit_reached(&self) -> Option<&Limit> {
        self.budget.as_ref()?.reached.get()
    }

    /// Opens an account for one job. It is for lincert's own crates.
    #[doc(hidden)]
    pub fn account(&self) -> Account<'_> {
        Account { budget: self.budget.as_deref(), held: 0 }
    }

    /// This control, telling `watcher` of all progress, where no second thread can poll for it.
    #[doc(hidden)]
    #[must_use]
    pub fn with_watcher(self, watcher: fn(f64)) -> Self {
        Self { watcher: Some(watcher), ..self }
    }

    /// Stops the current job and every later one.
    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) was called.
    pub fn is_cancelled(&self) -> bool {
        self.cancelled.load(Relaxed)
    }

    /// The share of the current job that is done, from 0 to 1.
    pub fn progress(&self) -> f64 {
        f64::from_bits(self.progress.load(Relaxed))
    }

    /// A control for a part of a job: it is cancelled with this one, and has its own progress.
    pub(crate) fn child(&self) -> Self {
        Self { progress: Arc::default(), watcher: None, ..self.clone() }
    }

    /// This control, for jobs that run beside others on every thread of the pool.
    pub(crate) fn on_one_thread(self) -> Self {
        Self { one_thread: true, ..self }
    }

    /// How many threads a job may use.
    pub(crate) fn threads(&self) -> usize {
        if self.one_thread { 1 } else { rayon::current_num_threads() }
    }

    pub(crate) fn set_progress(&self, share: f64) {
        self.progress.store(share.clamp(0.0, 1.0).to_bits(), Relaxed);
        self.watcher.inspect(|watcher| watcher(self.progress()));
    }

    /// Adds to the progress, from any thread.
    pub(crate) fn advance(&self, share: f64) {
        let add = |bits| Some((f64::from_bits(bits) + share).min(1.0).to_bits());
        let _ = self.progress.fetch_update(Relaxed, Relaxed, add);
        self.watcher.inspect(|watcher| watcher(self.progress()));
    }

    pub(crate) fn kernel(&self) -> KernelPath {
        self.path.unwrap_or_else(KernelPath::ambient)
    }

    /// An error once the job is cancelled.
    pub(crate) fn check(&self) -> Result<(), Cancelled> {
        if self.is_cancelled() { Err(Cancelled) } else { Ok(()) }
    }
}
