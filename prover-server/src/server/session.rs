//! One run of the prover, from its admission to its last reply. Both transports drive this.

use lincert_algebra::Domain;
use lincert_prover::{Cheat, ProverError, Subject};
use lincert_verifier::shared::Plan;
use lincert_verifier::wire::Stage;
use lincert_verifier::{Expected, Label, Message, ProverTime, Setup, Statement, Turn};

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
        let app = &ticket.app;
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
        app.store.check(bytes.saturating_add(cost.matrices))?;
        if cost.work > app.limits.max_work {
            let (work, limit) = (cost.work, app.limits.max_work);
            let message =
                format!("this takes about {work:.1e} multiply-adds, over the limit of {limit:e}");
            return Err(Failure::too_large("limit-work", "--max-work", message));
        }

        // A job never waits for one of these while it holds the other.
        let turn = async {
            loop {
                let slot = app.lanes.slot(cost.lane(&subjects)).await;
                let mut freed = app.store.subscribe();
                let others = app.store.usage().reserved > 0;
                match app.store.reserve(bytes) {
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
async fn queue<T>(ticket: &Ticket, turn: impl Future<Output = T>) -> Result<T> {
    let (timeout, _waiting) = (ticket.app.limits.queue_timeout, ticket.app.metrics.waiting());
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

/// A prover between two turns. Each step takes it by value, so a failure is the end of it, and its
/// memory stays reserved until the thread that works on it has let go.
pub struct Session {
    prover: lincert_prover::Session,
    job: Job,
}

/// A session, and the turn that it has just made.
pub type Step = (Box<Session>, Vec<Message>);

impl Session {
    /// Eliminates, unless the cache has the result, and gives the commitment.
    pub async fn open(ticket: &Ticket, ask: Ask, matrices: Vec<Held>) -> Result<Step> {
        let (mut job, slot) = Job::admit(ticket, ask, matrices, 0).await?;
        let control = ticket.watch.control.clone();
        slot.run(move || {
            let mut prover =
                lincert_prover::Session::new(ask.setup, &job.subjects, ask.cheat, control)?;
            let commitment = prover.commit();
            job.settle();
            Ok((Box::new(Self { prover, job }), commitment?))
        })
        .await
    }

    /// Answers one round.
    pub async fn reply(mut self: Box<Self>, ticket: &Ticket, challenges: Turn) -> Result<Step> {
        ticket.app.metrics.round();
        let (cost, eliminates) = (self.job.cost, self.reply_eliminates());
        let reply = move || {
            let messages = self.prover.reply(challenges)?;
            Ok((self, messages))
        };
        if eliminates {
            queue(ticket, ticket.app.lanes.slot(cost.reply_lane())).await?.run(reply).await
        } else {
            offload(cost.has_heavy_rounds(), reply).await
        }
    }

    /// Over the integers the prover eliminates modulo each prime that the verifier draws: at once
    /// for the first, and for any other in whichever round ends the one before.
    fn reply_eliminates(&self) -> bool {
        let primes_are_next = self.expects().is_some_and(|next| next.label == Label::Primes);
        let integers = self.job.subjects[0].matrix().domain() == Domain::Integers;
        integers && (primes_are_next || self.job.plan.primes.count > 1)
    }

    pub fn expects(&self) -> Option<Expected> {
        self.prover.expects()
    }

    pub fn time(&self) -> ProverTime {
        self.prover.time()
    }

    pub fn job(&self) -> &Job {
        &self.job
    }
}

/// Whether encoding these messages is too slow for an async thread.
pub fn is_long(messages: &[Message]) -> bool {
    messages.iter().map(Message::bits).sum::<u64>() > 1 << 16
}
