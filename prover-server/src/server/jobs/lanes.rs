//! Where computing happens.
//!
//! Large jobs take turns on rayon's global pool. Small jobs have threads of their own, so that they
//! never wait for a large one. A panic in either lane fails that job only.

use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex};

use rayon::{ThreadPool, ThreadPoolBuilder};
use tokio::sync::{OwnedSemaphorePermit, Semaphore, oneshot};

use super::failure::{Failure, Result};
use super::lock;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lane {
    Small,
    Large,
}

/// Each small job gets a pool of one thread. In a shared pool, a thread that waits could steal a
/// second job about the same matrix, which would then wait for the first for ever.
type Threads = Arc<Mutex<Vec<Arc<ThreadPool>>>>;

pub struct Lanes {
    /// For each lane, the permits and how many there are in all.
    permits: [(Arc<Semaphore>, usize); 2],
    free_threads: Threads,
}

impl Lanes {
    pub fn new(large: usize) -> io::Result<Self> {
        let small = rayon::current_num_threads();
        let thread = |_| {
            let builder = ThreadPoolBuilder::new().num_threads(1);
            builder.thread_name(|_| "lincert-small".into()).build().map(Arc::new)
        };
        let threads = (0..small).map(thread).collect::<Result<_, _>>().map_err(io::Error::other)?;
        let permits = [small, large].map(|count| (Arc::new(Semaphore::new(count)), count));
        Ok(Self { permits, free_threads: Arc::new(Mutex::new(threads)) })
    }

    /// Waits for a place in `lane`. First come, first served.
    pub async fn slot(&self, lane: Lane) -> Slot {
        let permit = self.permits[lane as usize].0.clone().acquire_owned().await;
        let thread = (lane == Lane::Small).then(|| lock(&self.free_threads).pop()).flatten();
        Slot { thread, home: self.free_threads.clone(), _permit: permit.expect("never closed") }
    }

    /// How many jobs are running in `lane`.
    pub fn running(&self, lane: Lane) -> usize {
        let (permits, count) = &self.permits[lane as usize];
        count - permits.available_permits()
    }
}

/// The right to run one job.
pub struct Slot {
    thread: Option<Arc<ThreadPool>>,
    home: Threads,
    _permit: OwnedSemaphorePermit,
}

impl Slot {
    /// Runs `job`. The slot stays taken until the job returns, even if nobody waits for it any more.
    pub async fn run<T: Send + 'static>(
        self,
        job: impl FnOnce() -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let (thread, (sender, receiver)) = (self.thread.clone(), oneshot::channel());
        let task = move || {
            let result = contain(job);
            drop(self);
            let _ = sender.send(result);
        };
        match thread {
            Some(thread) => thread.spawn(task),
            None => drop(tokio::task::spawn_blocking(task)),
        }
        receiver.await.unwrap_or_else(|_| Err(Failure::internal()))
    }
}

impl Drop for Slot {
    fn drop(&mut self) {
        lock(&self.home).extend(self.thread.take());
    }
}

/// Runs work that is linear in its data and needs no slot: on another thread if it is `heavy`, and
/// otherwise here, where it is over sooner than a thread would wake.
pub async fn offload<T: Send + 'static>(
    heavy: bool,
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> Result<T> {
    if !heavy {
        return contain(work);
    }
    tokio::task::spawn_blocking(work).await.unwrap_or_else(|_| Err(Failure::internal()))
}

fn contain<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| Err(Failure::internal()))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn broken() -> Result {
        panic!("a job that fails")
    }

    #[tokio::test]
    async fn a_panic_fails_one_job_and_frees_its_slot() {
        let lanes = Lanes::new(1).unwrap();
        for lane in [Lane::Small, Lane::Large] {
            for _ in 0..=rayon::current_num_threads() {
                assert_eq!(lanes.slot(lane).await.run(broken).await.unwrap_err().code, "internal");
            }
            assert_eq!(lanes.running(lane), 0);
            assert_eq!(lanes.slot(lane).await.run(|| Ok(7)).await.unwrap(), 7);
        }
        for heavy in [false, true] {
            assert_eq!(offload(heavy, broken).await.unwrap_err().code, "internal");
        }
    }

    #[tokio::test]
    async fn a_small_job_has_a_pool_to_itself() {
        let slot = Lanes::new(1).unwrap().slot(Lane::Small).await;
        let place = slot.run(|| Ok((rayon::current_thread_index(), rayon::current_num_threads())));
        assert_eq!(place.await.unwrap(), (Some(0), 1));
    }
}
