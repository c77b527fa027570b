//! Checking a claim against the limits, and waiting for its turn.

use lincert_algebra::Domain;
use lincert_prover::{Cheat, ProverError, Subject};
use lincert_verifier::shared::Plan;
use lincert_verifier::wire::Stage;
use lincert_verifier::{Setup, Statement};

use super::cost::{self, Cost};
use super::failure::{Failure, Result};
use super::lanes::{Slot, offload};
use super::store::{Held, Reservation};
use super::ticket::Ticket;

/// The most matrices that a claim is about.
const MAX_MATRICES: usize = 3;

/// What a client asks for, apart from the matrices.
#[derive(Clone, Copy)]
pub struct Ask {
    pub setup: Setup,
    pub cheat: Option<Cheat>,
}

impl Ask {
    /// Checks what can be checked before any of the `matrices` is read.
    pub fn new(setup: Setup, cheat: Option<&str>, matrices: usize) -> Result<Self> {
        if !(1..=MAX_MATRICES).contains(&matrices) {
            let message = format!("a claim is about 1 to {MAX_MATRICES} matrices, not {matrices}");
            return Err(Failure::bad("bad-statement", message));
        }
        let known = |name| {
            let message = format!("unknown cheat `{name}`: /api/v1/cheats lists them");
            Cheat::from_name(name).ok_or_else(|| Failure::bad("unknown-cheat", message))
        };
        Ok(Self { setup, cheat: cheat.map(known).transpose()? })
    }
}

/// A claim that is within the limits, and has its matrices and its memory.
pub struct Job {
    pub ask: Ask,
    pub plan: Plan,
    pub cost: Cost,
    pub subjects: Vec<Subject>,
    matrices: Vec<Held>,
    memory: Reservation,
}

impl Job {
    /// Checks the claim against the limits, and waits until it can run. `copies` of the prover's
    /// longest turn are added to its memory.
    pub async fn admit(
        ticket: &Ticket,
        ask: Ask,
        matrices: Vec<Held>,
        copies: u64,
    ) -> Result<(Self, Slot)> {
        let resources = &ticket.resources;
        let subjects: Vec<_> = matrices.iter().map(|held| held.subject.clone()).collect();
        let (Ask { setup, cheat }, a) = (ask, subjects[0].matrix());
        let ((rows, cols), domain) = (a.shape(), a.domain());
        let prover = cheat.map_or("honest", Cheat::name);
        let Setup { claim, family, .. } = setup;
        ticket.watch.describe(format!("{claim} of {rows} x {cols} {domain}, {family}, {prover}"));

        let integers = subjects.iter().any(|a| a.matrix().domain() == Domain::Integers);
        let (plan, cost, subjects) = offload(integers, move || {
            let statement = Statement::new(claim, &cost::matrices(&subjects))?;
            let plan = Plan::new(&statement, setup);
            Ok((plan, Cost::new(&statement, &plan, cheat.is_some()), subjects))
        })
        .await?;
        if let Some(cheat) = cheat.filter(|cheat| !cheat.applies_to(claim, domain)) {
            let why = "it is for another claim or domain";
            return Err(ProverError::CheatDoesNotApply(cheat, why).into());
        }
        let bytes = cost.memory.saturating_add(plan.reply_limit.saturating_mul(copies));
        resources.store.check(bytes.saturating_add(cost.matrices))?;
        if cost.work > resources.limits.max_work {
            let (work, limit) = (cost.work, resources.limits.max_work);
            let message =
                format!("this takes about {work:.1e} multiply-adds, over the limit of {limit:e}");
            return Err(Failure::too_large("limit-work", "--max-work", message));
        }

        // A job never waits for one of these while it holds the other.
        let turn = async {
            loop {
                let slot = resources.lanes.slot(cost.lane(&subjects)).await;
                let mut freed = resources.store.subscribe();
                let others = resources.store.usage().reserved > 0;
                match resources.store.reserve(bytes) {
                    Ok(memory) => return Ok((slot, memory)),
                    Err(_) if others => drop(slot),
                    Err(failure) => return Err(failure),
                }
                let _ = freed.changed().await;
            }
        };
        let (slot, memory) = queue(ticket, turn).await??;
        Ok((Self { ask, plan, cost, subjects, matrices, memory }, slot))
    }

    /// Hands the factorisations that this job has made to the cache.
    pub fn settle(&mut self) {
        self.matrices.iter().for_each(|held| held.settle(&mut self.memory));
    }

    /// Ends the job, and keeps `bytes` of its memory for its result.
    pub fn into_memory(mut self, bytes: u64) -> Reservation {
        self.memory.shrink_to(bytes);
        self.memory
    }
}

/// Waits for a job's `turn`, for as long as the server allows.
pub async fn queue<T>(ticket: &Ticket, turn: impl Future<Output = T>) -> Result<T> {
    let (timeout, _waiting) =
        (ticket.resources.limits.queue_timeout, ticket.resources.counters.waiting());
    ticket.watch.enter(Stage::Queued);
    let turn = tokio::time::timeout(timeout, turn).await.map_err(|_| {
        let seconds = timeout.as_secs_f64();
        let message = format!("no thread or memory came free for {seconds} s: try again later");
        Failure::busy(
            "limit-queue",
            "--queue-timeout, --max-eliminations and --max-memory",
            message,
        )
    })?;
    ticket.watch.enter(Stage::Eliminating);
    Ok(turn)
}
