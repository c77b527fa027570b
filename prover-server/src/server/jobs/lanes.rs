//! Where computing happens.
//!
//! Large jobs take turns on rayon's global pool. Small jobs have threads of their own, so that they
//! never wait for a large one. Long passes over data, such as reading an upload, wait for neither.
//! A panic in any lane fails that job only.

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
    Data,
}

/// A job up to this many multiply-adds is small: an elimination at about n = 1500.
const SMALL_JOB: f64 = 2e9;

/// Up to this, work takes less time than handing it to another thread.
const TINY_JOB: f64 = 1e6;

/// The work of parsing, writing or hashing one byte.
const BYTE: f64 = 64.0;

impl Lane {
    pub const ALL: [(Self, &str); 3] =
        [(Self::Small, "small"), (Self::Large, "large"), (Self::Data, "data")];

    pub fn of_elimination(work: f64) -> Self {
        if work <= SMALL_JOB { Self::Small } else { Self::Large }
    }

    /// The lane of work that is linear in its data, or `None` if it is too short for any.
    pub fn of_pass(work: f64) -> Option<Self> {
        (work > TINY_JOB).then_some(if work <= SMALL_JOB { Self::Small } else { Self::Data })
    }

    /// The lane of a pass over this many bytes.
    pub fn of_bytes(bytes: u64) -> Option<Self> {
        Self::of_pass(bytes as f64 * BYTE)
    }
}

/// One client's places in the lanes. Its further jobs wait behind those of other clients.
pub struct Places([Arc<Semaphore>; 3]);

/// Each small job gets a pool of one thread. In a shared pool, a thread that waits could steal a
/// second job about the same matrix, which would then wait for the first for ever.
type Threads = Arc<Mutex<Vec<Arc<ThreadPool>>>>;

pub struct Lanes {
    /// For each lane, the permits and how many there are in all.
    permits: [(Arc<Semaphore>, usize); 3],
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
        let permits =
            [small, large, small + 1].map(|count| (Arc::new(Semaphore::new(count)), count));
        Ok(Self { permits, free_threads: Arc::new(Mutex::new(threads)) })
    }

    /// The places of a new client. They cannot fill the data lane, where a client decides how long
    /// its work takes by what it has compressed.
    pub fn places(&self) -> Places {
        let [small, large, data] = self.permits.each_ref().map(|lane| lane.1);
        Places([small, large, data - 1].map(|count| Arc::new(Semaphore::new(count))))
    }

    /// Waits for one of the client's `places` in `lane`, and then for its turn there.
    pub async fn slot(&self, places: &Places, lane: Lane) -> Slot {
        let place = places.0[lane as usize].clone().acquire_owned().await;
        let turn = self.permits[lane as usize].0.clone().acquire_owned().await;
        let thread = (lane == Lane::Small).then(|| lock(&self.free_threads).pop()).flatten();
        let permits = [turn, place].map(|permit| permit.expect("never closed"));
        Slot { thread, home: self.free_threads.clone(), _permits: permits }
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
    _permits: [OwnedSemaphorePermit; 2],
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

/// Runs `work` here, and turns its panic into a failure.
pub fn contain<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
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
        for (lane, _) in Lane::ALL {
            for _ in 0..=rayon::current_num_threads() {
                assert_eq!(
                    lanes.slot(&lanes.places(), lane).await.run(broken).await.unwrap_err().code,
                    "internal"
                );
            }
            assert_eq!(lanes.running(lane), 0);
            assert_eq!(lanes.slot(&lanes.places(), lane).await.run(|| Ok(7)).await.unwrap(), 7);
        }
        assert_eq!(contain(broken).unwrap_err().code, "internal");
    }

    #[tokio::test]
    async fn a_small_job_has_a_pool_to_itself() {
        let lanes = Lanes::new(1).unwrap();
        let slot = lanes.slot(&lanes.places(), Lane::Small).await;
        let place = slot.run(|| Ok((rayon::current_thread_index(), rayon::current_num_threads())));
        assert_eq!(place.await.unwrap(), (Some(0), 1));
    }
}
