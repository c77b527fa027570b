//! A client's place on the server: one for each session, upload or certificate in progress.

use std::sync::{Arc, Mutex};
use std::time::Instant;

use lincert_prover::Control;
use lincert_verifier::wire::Stage;
use tokio::sync::{Notify, OwnedSemaphorePermit, Semaphore};

use super::clients::Client;
use super::failure::{Failure, Result};
use super::lanes::{Lane, Slot, contain};
use super::lock;
use super::resources::Resources;

/// Dropping a ticket cancels its work, frees its place, and logs how it ended.
pub struct Ticket {
    pub resources: Arc<Resources>,
    pub watch: Arc<Watch>,
    kind: &'static str,
    started: Instant,
    client: Arc<Client>,
    _permits: [OwnedSemaphorePermit; 2],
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
    pub fn new(
        resources: &Arc<Resources>,
        client: Arc<Client>,
        kind: &'static str,
    ) -> Result<Self> {
        let take = |permits: &Arc<Semaphore>, code, flag, limit: u32, whose| {
            permits.clone().try_acquire_owned().map_err(|_| {
                resources.counters.ended(kind, code);
                tracing::warn!(kind, outcome = code, "refused");
                let message =
                    format!("the limit of {limit} sessions{whose} is reached: try again soon");
                Failure::busy(code, flag, message)
            })
        };
        let (all, share) = (resources.limits.max_sessions, resources.clients.share);
        let permits = [
            take(
                &client.sessions,
                "limit-client",
                "--max-client-sessions",
                share,
                " for one client",
            )?,
            take(&resources.tickets, "limit-sessions", "--max-sessions", all, "")?,
        ];
        let record = Record { stage: Stage::Queued, subject: String::new(), outcome: None };
        let watch =
            Watch { control: Control::default(), stopped: Notify::new(), record: record.into() };
        let (resources, watch) = (resources.clone(), Arc::new(watch));
        Ok(Self { resources, watch, kind, started: Instant::now(), client, _permits: permits })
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

    /// Does `work` in `lane` when its turn comes or, with no lane, here and now.
    pub async fn compute<T: Send + 'static>(
        &self,
        lane: Option<Lane>,
        work: impl FnOnce() -> Result<T> + Send + 'static,
    ) -> Result<T> {
        match lane {
            Some(lane) => self.wait(self.slot(lane)).await?.run(work).await,
            None => contain(work),
        }
    }

    pub(super) async fn slot(&self, lane: Lane) -> Slot {
        self.resources.lanes.slot(&self.client.places, lane).await
    }

    /// Waits for an elimination's `turn`, and shows the client that it does.
    pub(super) async fn queue<T>(&self, turn: impl Future<Output = T>) -> Result<T> {
        self.watch.enter(Stage::Queued);
        self.wait(turn).await.inspect(|_| self.watch.enter(Stage::Eliminating))
    }

    /// Waits for `turn` for as long as the server allows.
    async fn wait<T>(&self, turn: impl Future<Output = T>) -> Result<T> {
        let (timeout, _waiting) =
            (self.resources.limits.queue_timeout, self.resources.counters.waiting());
        tokio::time::timeout(timeout, turn).await.map_err(|_| {
            let seconds = timeout.as_secs_f64();
            let message = format!("no thread or memory came free for {seconds} s: try again later");
            let flags = "--queue-timeout, --max-eliminations and --max-memory";
            Failure::busy("limit-queue", flags, message)
        })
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
