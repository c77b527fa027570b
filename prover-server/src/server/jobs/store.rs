//! The memory budget, and the cache of matrices that lives inside it.
//!
//! Every large allocation is covered by a [`Reservation`] or by a cache entry. An entry that a
//! session holds stays; the others give way, least recently used first.

use std::collections::{BTreeMap, HashMap};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use lincert_algebra::AnyMatrix;
use lincert_prover::Subject;
use lincert_verifier::Digest;
use tokio::sync::watch;

use super::failure::{Failure, Result};
use super::lock;
use crate::server::process::allocator::would_give;
use crate::server::settings::units::Size;

/// What an entry costs beside its matrix, so that tiny matrices cannot pile up without bound.
const ENTRY_BYTES: u64 = 1024;

/// From this many bytes on, freeing takes too long for an async thread.
const SLOW_TO_FREE: u64 = 8 << 20;

/// From this many bytes on, the system is asked whether it has them.
const MAY_BE_REFUSED: u64 = 4 << 20;

pub struct Store {
    pub limit: u64,
    cache_limit: u64,
    state: Mutex<State>,
    /// Changes whenever memory comes free.
    freed: watch::Sender<()>,
}

#[derive(Default)]
struct State {
    usage: Usage,
    entries: HashMap<Digest, Entry>,
    /// The entries that nobody holds, oldest first.
    idle: BTreeMap<u64, (Digest, Instant)>,
    clock: u64,
}

/// The figures of a store. Sizes are in bytes.
#[derive(Clone, Copy, Default)]
pub struct Usage {
    pub reserved: u64,
    pub held: u64,
    pub idle: u64,
    pub entries: u64,
    pub hits: u64,
    pub misses: u64,
    pub evictions: u64,
    pub eliminations: u64,
}

struct Entry {
    subject: Subject,
    bytes: u64,
    holders: usize,
    /// Its key in [`State::idle`], while it has no holders.
    released: u64,
}

impl Store {
    pub fn new(limit: u64, cache_limit: u64) -> Arc<Self> {
        Arc::new(Self {
            limit,
            cache_limit,
            state: Mutex::default(),
            freed: watch::Sender::new(()),
        })
    }

    pub fn usage(&self) -> Usage {
        let state = lock(&self.state);
        Usage { entries: state.entries.len() as u64, ..state.usage }
    }

    /// Something to wait on for memory to come free.
    pub fn subscribe(&self) -> watch::Receiver<()> {
        self.freed.subscribe()
    }

    /// How full the budget may be after a reservation of `bytes`. The last eighth is for small ones.
    fn ceiling(&self, bytes: u64) -> u64 {
        if bytes <= self.limit / 128 { self.limit } else { self.limit - self.limit / 8 }
    }

    /// Refuses what would not fit even on an idle server.
    pub fn check(&self, bytes: u64) -> Result {
        let ceiling = self.ceiling(bytes);
        if bytes <= ceiling {
            return Ok(());
        }
        let [bytes, ceiling, limit] = [bytes, ceiling, self.limit].map(Size);
        let message = format!(
            "this needs about {bytes} of memory, and one job may take {ceiling} of the {limit} limit"
        );
        Err(Failure::too_large("limit-memory", "--max-memory", message))
    }

    pub fn reserve(self: &Arc<Self>, bytes: u64) -> Result<Reservation> {
        let mut reservation = Reservation { store: self.clone(), bytes: 0 };
        reservation.resize(bytes).map(|()| reservation)
    }

    pub fn get(self: &Arc<Self>, digest: Digest) -> Option<Held> {
        let mut state = lock(&self.state);
        let subject = state.hold(digest);
        state.usage.hits += u64::from(subject.is_some());
        state.usage.misses += u64::from(subject.is_none());
        subject.map(|subject| Held { store: self.clone(), digest, subject })
    }

    /// Drops the entries that nobody has held for `timeout`.
    pub fn expire(&self, timeout: Duration) {
        let old =
            |state: &State| state.idle.values().next().is_some_and(|e| e.1.elapsed() >= timeout);
        lock(&self.state).evict_while(old);
    }
}

impl State {
    fn hold(&mut self, digest: Digest) -> Option<Subject> {
        let entry = self.entries.get_mut(&digest)?;
        if entry.holders == 0 {
            self.idle.remove(&entry.released);
            self.usage.idle -= entry.bytes;
            self.usage.held += entry.bytes;
        }
        entry.holders += 1;
        Some(entry.subject.clone())
    }

    fn evict_while(&mut self, crowded: impl Fn(&Self) -> bool) {
        while crowded(self)
            && let Some((_, (digest, _))) = self.idle.pop_first()
            && let Some(entry) = self.entries.remove(&digest)
        {
            self.usage.idle -= entry.bytes;
            self.usage.evictions += 1;
            if entry.bytes >= SLOW_TO_FREE
                && let Ok(runtime) = tokio::runtime::Handle::try_current()
            {
                runtime.spawn_blocking(|| drop(entry));
            }
        }
    }
}

/// A share of the budget, until it is dropped.
pub struct Reservation {
    store: Arc<Store>,
    bytes: u64,
}

impl Reservation {
    pub fn bytes(&self) -> u64 {
        self.bytes
    }

    /// Moves up to `bytes` of it into a reservation of their own.
    pub fn split_off(&mut self, bytes: u64) -> Self {
        let bytes = bytes.min(self.bytes);
        self.bytes -= bytes;
        Self { store: self.store.clone(), bytes }
    }

    /// Grows to hold `bytes`, with some to spare if there is room, so that it seldom has to.
    pub fn cover(&mut self, bytes: u64) -> Result {
        if bytes <= self.bytes {
            return Ok(());
        }
        self.resize(bytes.saturating_add(bytes / 16)).or_else(|_| self.resize(bytes))
    }

    /// Like [`cover`](Self::cover), for a job that also keeps `held` bytes of the cache in use.
    pub fn cover_beside(&mut self, bytes: u64, held: u64) -> Result {
        self.cover(bytes)
            .map_err(|busy| self.store.check(bytes.saturating_add(held)).err().unwrap_or(busy))
    }

    /// Changes its size, evicting idle matrices if that makes room.
    pub fn resize(&mut self, bytes: u64) -> Result {
        let store = &self.store;
        let Some(more) = bytes.checked_sub(self.bytes).filter(|&more| more > 0) else {
            self.shrink_to(bytes);
            return Ok(());
        };
        store.check(bytes)?;
        let mut state = lock(&store.state);
        let taken = state.usage.reserved + state.usage.held + more;
        let Some(room) = store.ceiling(bytes).checked_sub(taken) else {
            let (bytes, limit) = (Size(bytes), Size(store.limit));
            let message =
                format!("this needs {bytes} more, and too much of the {limit} of memory is in use");
            return Err(Failure::busy("limit-memory", "--max-memory", message));
        };
        state.evict_while(|state| state.usage.idle > room);
        if more >= MAY_BE_REFUSED && !would_give(more) {
            let (more, limit) = (Size(more), Size(store.limit));
            let message =
                format!("the system refuses {more} of memory, within the limit of {limit}");
            return Err(Failure::busy("limit-memory", "--max-memory", message));
        }
        state.usage.reserved += more;
        self.bytes = bytes;
        Ok(())
    }

    pub fn shrink_to(&mut self, bytes: u64) {
        if bytes < self.bytes {
            lock(&self.store.state).usage.reserved -= self.bytes - bytes;
            self.bytes = bytes;
            self.store.freed.send_replace(());
        }
    }

    /// Turns this share into the cache entry of `matrix`. An entry that is there already wins,
    /// because it may have been eliminated.
    pub fn into_entry(mut self, digest: Digest, matrix: AnyMatrix) -> Result<Held> {
        let bytes = matrix.memory() as u64 + ENTRY_BYTES;
        self.resize(bytes)?;
        let (store, fresh) = (self.store.clone(), Subject::new(matrix));
        let mut state = lock(&store.state);
        let subject = state.hold(digest).unwrap_or_else(|| {
            state
                .entries
                .insert(digest, Entry { subject: fresh.clone(), bytes, holders: 1, released: 0 });
            state.usage.held += bytes;
            state.usage.reserved -= std::mem::take(&mut self.bytes);
            fresh.clone()
        });
        drop(state);
        Ok(Held { store, digest, subject })
    }
}

impl Drop for Reservation {
    fn drop(&mut self) {
        self.shrink_to(0);
    }
}

/// A matrix that stays in the cache until this is dropped.
pub struct Held {
    store: Arc<Store>,
    pub digest: Digest,
    pub subject: Subject,
}

impl Held {
    /// The bytes that the entry is charged.
    pub fn bytes(&self) -> u64 {
        lock(&self.store.state).entries.get(&self.digest).map_or(0, |entry| entry.bytes)
    }

    /// Moves the bytes of any new factorisation from the job that made it to the entry.
    pub fn settle(&self, job: &mut Reservation) {
        let bytes = self.subject.memory() as u64 + ENTRY_BYTES;
        let state = &mut *lock(&self.store.state);
        if let Some(entry) = state.entries.get_mut(&self.digest).filter(|e| e.bytes < bytes) {
            let growth = bytes - std::mem::replace(&mut entry.bytes, bytes);
            let moved = growth.min(job.bytes);
            job.bytes -= moved;
            state.usage.reserved -= moved;
            state.usage.held += growth;
            state.usage.eliminations += 1;
        }
    }
}

impl Drop for Held {
    fn drop(&mut self) {
        let (store, state) = (&self.store, &mut *lock(&self.store.state));
        let Some(entry) = state.entries.get_mut(&self.digest) else { return };
        entry.holders -= 1;
        if entry.holders > 0 {
            return;
        }
        // An entry that can never fit goes first, so that it does not push the others out.
        state.clock += 1;
        entry.released = if entry.bytes > store.cache_limit { 0 } else { state.clock };
        state.idle.insert(entry.released, (self.digest, Instant::now()));
        state.usage.held -= entry.bytes;
        state.usage.idle += entry.bytes;
        state.evict_while(|state| state.usage.idle > store.cache_limit);
        store.freed.send_replace(());
    }
}
