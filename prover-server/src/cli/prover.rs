//! The prover of a run: one in this process, or a server.

use std::time::Instant;

use lincert_client::Server;
use lincert_prover::{Cheat, Control, Local, Subject, memory_needed};
use lincert_verifier::wire::Stage;
use lincert_verifier::{
    Family, Link, LinkError, Message, Pending, ProverTime, Setup, Statement, Timed, Turn,
};

use super::args::{self, Question};
use super::job::Job;
use super::meter::Meter;
use super::outcome::Seconds;
use super::{Failure, Result};

pub struct Prover {
    server: Option<Server>,
    family: Family,
    cheat: Option<Cheat>,
}

impl Prover {
    pub fn new(args: &args::Prover, question: &Question) -> Result<Self> {
        let (claim, domain) = (question.claim()?, question.domain()?);
        if let Some(cheat) = args.cheat.filter(|cheat| !cheat.applies_to(claim, domain)) {
            return Err(Failure::input(format_args!(
                "the cheat `{cheat}` does not apply to `{}` {domain} (see `lincert cheats`)",
                claim.name()
            )));
        }
        Ok(Self { server: args.remote.server()?, family: args.protocol, cheat: args.cheat })
    }

    /// Runs `verifier` on a link to this prover, and times both sides.
    pub fn run<T>(
        self,
        job: &Job,
        statement: &Statement<'_>,
        verifier: impl FnOnce(&mut dyn Link) -> std::result::Result<T, LinkError>,
    ) -> Result<(T, Seconds)> {
        let timed = |link: &mut dyn Link| {
            let (mut link, start) =
                (Counted { link, meter: &job.meter, rounds: 0 }, Instant::now());
            let clock = || start.elapsed().as_secs_f64();
            let mut link = Timed::new(&mut link, &clock);
            let value = verifier(&mut link)?;
            let ProverTime { eliminate, respond } = link.prover_time();
            Ok((value, Seconds { read: 0.0, eliminate, respond, verify: clock() - link.waited() }))
        };
        let result = match self.server {
            Some(server) => {
                let server = self.cheat.map(Cheat::name).into_iter().fold(server, Server::cheat);
                // A reply is held as it arrives, then decoded, then unpacked into wider words.
                let server = server.family(self.family).max_reply(job.memory.left() / 4);
                job.meter.show("waiting", None);
                let meter = job.meter.clone();
                let server = server.on_progress(move |progress| {
                    let done = Some(progress.done).filter(|_| progress.stage != Stage::Queued);
                    meter.show(progress.stage.name(), done);
                });
                server.with_link(statement, timed)
            }
            None => {
                let (rows, cols) = statement.matrices()[0].shape();
                let what = format!("the prover of this {rows} x {cols} matrix");
                job.memory.allows(memory_needed(statement, self.family), &what)?;
                timed(&mut local(&job.subjects, self.cheat, &job.meter))
            }
        };
        result.map_err(|error| match error {
            LinkError::Refused { code, message }
                if code == "cheat-does-not-apply" && self.cheat.is_some() =>
            {
                Failure::input(message)
            }
            error => error.into(),
        })
    }
}

fn local(subjects: &[Subject], cheat: Option<Cheat>, meter: &Meter) -> Local {
    let control = Control::default();
    meter.follow(control.clone());
    Local::new(subjects).cheat(cheat).control(control)
}

/// A link that shows its rounds on the meter.
struct Counted<'a> {
    link: &'a mut dyn Link,
    meter: &'a Meter,
    rounds: u64,
}

impl Link for Counted<'_> {
    fn open(&mut self, setup: Setup, reply_limit: u64) -> Pending<'_, Turn> {
        Box::pin(async move {
            let commitment = self.link.open(setup, reply_limit).await;
            self.meter.show("verifying", None);
            commitment
        })
    }

    fn exchange(&mut self, challenges: Vec<Message>) -> Pending<'_, Turn> {
        self.rounds += 1;
        self.meter.round(self.rounds);
        self.link.exchange(challenges)
    }

    fn prover_time(&self) -> ProverTime {
        self.link.prover_time()
    }
}
