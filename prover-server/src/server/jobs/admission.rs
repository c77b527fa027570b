//! Checking a claim against the limits, and waiting for its turn.

use lincert_api::Cost;
use lincert_prover::{Cheat, ProverError, Subject, memory_needed};
use lincert_verifier::shared::Plan;
use lincert_verifier::{Claim, Setup, Statement};

use super::failure::{Failure, Result};
use super::lanes::{Lane, Slot};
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

        let held: u64 = matrices.iter().map(Held::bytes).sum();
        let estimate = move || {
            let statement = statement(claim, &subjects)?;
            let plan = Plan::new(&statement, setup);
            let cost = Cost::new(&statement, &plan, cheat.is_some());
            let memory = memory_needed(&statement, family).saturating_add(cost.answer_bytes);
            Ok((plan, cost, memory, subjects))
        };
        let (plan, cost, memory, subjects) = ticket.compute(Lane::of_bytes(held), estimate).await?;
        if let Some(cheat) = cheat.filter(|cheat| !cheat.applies_to(claim, domain)) {
            let why = "it is for another claim or domain";
            return Err(ProverError::CheatDoesNotApply(cheat, why).into());
        }
        let bytes = memory.saturating_add(plan.reply_limit.saturating_mul(copies));
        resources.store.check(bytes.saturating_add(cost.matrix_bytes))?;
        if cost.work > resources.limits.max_work {
            let (work, limit) = (cost.work, resources.limits.max_work);
            let message =
                format!("this takes about {work:.1e} multiply-adds, over the limit of {limit:e}");
            return Err(Failure::too_large("limit-work", "--max-work", message));
        }

        let cached = matches!(&subjects[..], [a] if a.is_eliminated());
        let lane = Lane::of_elimination(if cached {
            cost.work - cost.factorisation
        } else {
            cost.most_work
        });

        // A job never waits for one of these while it holds the other.
        let turn = async {
            loop {
                let slot = ticket.slot(lane).await;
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
        let (slot, memory) = ticket.queue(turn).await??;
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

pub fn statement(claim: Claim, subjects: &[Subject]) -> Result<Statement<'_>> {
    Ok(Statement::new(claim, &Vec::from_iter(subjects.iter().map(Subject::matrix)))?)
}
