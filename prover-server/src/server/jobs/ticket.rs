//! A client's place on the server: one for each session, upload or certificate in progress.

use std::sync::{Arc, Mutex};
use std::time::Instant;

use lincert_prover::Control;
use lincert_verifier::wire::Stage;
use tokio::sync::{Notify, OwnedSemaphorePermit};

use super::failure::{Failure, Result};
use super::lock;
use super::resources::Resources;

/// Dropping a ticket cancels its work, frees its place, and logs how it ended.
pub struct Ticket {
    pub resources: Arc<Resources>,
    pub watch: Arc<Watch>,
    kind: &'static str,
    started: Instant,
    _permit: OwnedSemaphorePermit,
}

/// The part of a ticket through which others follow or stop its work.
pub struct Watch {
    pub control: Control,
    stopped: Notify,
    record: Mutex<Record>,
}

struct Record {
    stage: Stage,
    subject: String,
    outcome: Option<Result>,
}

impl Ticket {
    /// Takes a place. `kind` names it in the log and the metrics.
    pub fn new(resources: &Arc<Resources>, kind: &'static str) -> Result<Self> {
        let Ok(permit) = resources.tickets.clone().try_acquire_owned() else {
            let limit = resources.limits.max_sessions;
            let message = format!("the limit of {limit} sessions is reached: try again soon");
            let failure = Failure::busy("limit-sessions", "--max-sessions", message);
            resources.counters.ended(kind, failure.code);
            tracing::warn!(kind, outcome = failure.code, "refused");
            return Err(failure);
        };
        let record = Record { stage: Stage::Queued, subject: String::new(), outcome: None };
        let watch =
            Watch { control: Control::default(), stopped: Notify::new(), record: record.into() };
        let (resources, watch) = (resources.clone(), Arc::new(watch));
        Ok(Self { resources, watch, kind, started: Instant::now(), _permit: permit })
    }

    /// Runs `work` until it ends, the ticket is stopped or the server closes. A failure becomes the
    /// ticket's outcome.
    pub async fn run<T>(&self, work: impl Future<Output = Result<T>>) -> Result<T> {
        let result = tokio::select! {
            biased;
            () = self.watch.stopped.notified() => Err(Failure::cancelled()),
            () = self.resources.closed() => Err(Failure::shutting_down()),
            result = work => result,
        };
        result.inspect_err(|failure| self.watch.end(Err(failure.clone())))
    }
}

impl Watch {
    /// Sets the outcome, unless there is one, and stops any work.
    pub fn end(&self, outcome: Result) {
        if outcome.is_err() {
            self.control.cancel();
            self.stopped.notify_one();
        }
        lock(&self.record).outcome.get_or_insert(outcome);
    }

    /// Says what the work is about, for the log.
    pub fn describe(&self, subject: String) {
        lock(&self.record).subject = subject;
    }

    pub fn enter(&self, stage: Stage) {
        lock(&self.record).stage = stage;
    }

    /// The stage, and the thousandths of it that are done.
    pub fn progress(&self) -> (Stage, u16) {
        match lock(&self.record).stage {
            Stage::Eliminating => (Stage::Eliminating, (self.control.progress() * 1000.0) as u16),
            Stage::Uploading => (Stage::Uploading, 1000),
            stage => (stage, 0),
        }
    }
}

impl Drop for Ticket {
    fn drop(&mut self) {
        self.watch.control.cancel();
        let mut record = lock(&self.watch.record);
        let failure = record.outcome.take().unwrap_or_else(|| Err(Failure::cancelled())).err();
        let outcome = failure.as_ref().map_or("completed", |failure| failure.code);
        let reason = failure.as_ref().map(|failure| failure.message.as_str());
        let (kind, subject) = (self.kind, record.subject.as_str());
        let seconds = self.started.elapsed().as_micros() as f64 / 1e6;
        self.resources.counters.ended(kind, outcome);
        if outcome == "internal" {
            tracing::error!(kind, subject, outcome, reason, seconds, "ended");
        } else {
            tracing::info!(kind, subject, outcome, reason, seconds, "ended");
        }
    }
}
