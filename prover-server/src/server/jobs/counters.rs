//! What has happened to the jobs, in numbers.

use std::collections::BTreeMap;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::lock;

/// Every label comes from a fixed set, so no client can make these grow.
#[derive(Default)]
pub struct Counters {
    pub sessions: Mutex<BTreeMap<(&'static str, &'static str), u64>>,
    pub rounds: AtomicU64,
    pub queued: AtomicU64,
}

/// A job in a queue, until it is dropped.
pub struct Waiting<'a>(&'a AtomicU64);

impl Drop for Waiting<'_> {
    fn drop(&mut self) {
        self.0.fetch_sub(1, Relaxed);
    }
}

impl Counters {
    pub fn ended(&self, kind: &'static str, outcome: &'static str) {
        *lock(&self.sessions).entry((kind, outcome)).or_default() += 1;
    }

    pub fn round(&self) {
        self.rounds.fetch_add(1, Relaxed);
    }

    pub fn waiting(&self) -> Waiting<'_> {
        self.queued.fetch_add(1, Relaxed);
        Waiting(&self.queued)
    }
}
