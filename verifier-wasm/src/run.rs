//! One run of the verifier, which JavaScript polls.

use alloc::{boxed::Box, rc::Rc, string::String, vec::Vec};
use core::cell::RefCell;
use core::pin::Pin;
use core::task::{Context, Poll, Waker};

use js_sys::Uint8Array;
use lincert_verifier::wire::Remote;
use lincert_verifier::{
    Claim, Coins, Family, Link, LinkError, Message, Pending, ProverTime, Security, Setup,
    Statement, StatementError, Triangle, Turn, Verifier,
};
use wasm_bindgen::prelude::*;
use web_sys::MessageEvent;

use crate::ask::Person;
use crate::events::Watcher;
use crate::host::{Host, Waited, entropy, now};
use crate::outcome::outcome;
use crate::record::Record;
use crate::socket::{Connection, Inbox};
use crate::{Failure, Matrix};

type Task = Pin<Box<dyn Future<Output = Result<JsValue, Failure>>>>;

/// A run. Add its matrices, then poll it until it gives a result. To cancel it, free it.
#[wasm_bindgen]
pub struct Run {
    host: Host,
    matrices: Vec<Matrix>,
    certificate: Vec<u8>,
    inbox: Rc<RefCell<Inbox>>,
    task: Option<Task>,
}

#[wasm_bindgen]
impl Run {
    /// A run with the host's options. Only the mode `verify` reads the certificate.
    #[wasm_bindgen(constructor)]
    pub fn new(host: Host, certificate: Vec<u8>) -> Self {
        Self { host, matrices: Vec::new(), certificate, inbox: Rc::default(), task: None }
    }

    /// Adds the statement's next matrix.
    pub fn add(&mut self, matrix: &Matrix) {
        self.matrices.push(matrix.clone());
    }

    /// Works until there is a result, or gives `undefined` once the run has to wait.
    ///
    /// # Errors
    /// If the run ends without a verdict.
    pub fn poll(&mut self) -> Result<JsValue, Failure> {
        use core::mem::take;
        let task = self.task.get_or_insert_with(|| {
            let (matrices, certificate) = (take(&mut self.matrices), take(&mut self.certificate));
            Box::pin(run(self.host.clone(), matrices, certificate, self.inbox.clone()))
        });
        match task.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            Poll::Ready(result) => result,
            Poll::Pending => Ok(JsValue::UNDEFINED),
        }
    }

    /// Takes a frame from the socket. Gives false once no more are wanted.
    pub fn hear(&self, event: &MessageEvent) -> bool {
        self.inbox.borrow_mut().hear(event);
        !self.inbox.borrow().has_ended()
    }

    /// Notes that the socket has ended, and whether that is because the prover broke its rules.
    pub fn ended(&self, cause: String, broken: bool) {
        let error = if broken { LinkError::Protocol(cause) } else { LinkError::Lost(cause) };
        self.inbox.borrow_mut().end(error);
    }
}

async fn run(
    host: Host,
    matrices: Vec<Matrix>,
    stored: Vec<u8>,
    inbox: Rc<RefCell<Inbox>>,
) -> Result<JsValue, Failure> {
    let (start, waited, mode) = (now(), Waited::default(), host.mode());
    let (host, waited) = (&host, &waited);
    let unfit = |error: StatementError| Failure::input("statement", &error);
    let entries: Vec<_> = matrices.iter().map(Matrix::get).collect();
    let statement = Statement::new(claim(host)?, &entries).map_err(unfit)?;
    let family = host.text("protocol").and_then(|name| Family::from_name(&name));
    let mut family = Some(family.ok_or_else(|| Failure::input("option", &"unknown protocol"))?);

    let most = host.number("maxElements");
    let mut watcher = most.map(|most| Watcher::new(host, waited, most as usize));
    let [mut challenger, mut prover] =
        ["verifier", "prover"].map(|side| Person { host, waited, side });
    let mut verifier = Verifier::new(&statement).family(family.unwrap_or(Family::Fast));
    if host.flag("baseField") {
        verifier = verifier.security(Security::BASE_FIELD);
    } else if let Some(bits) = host.number("security") {
        verifier = verifier.security(Security::new(bits as u32).map_err(unfit)?);
    }
    if let Some(watcher) = &mut watcher {
        verifier = verifier.observer(watcher);
    }
    let coins = match host.number("seed") {
        Some(seed) => Coins::seeded(seed as u64),
        None if host.flag("typedCoins") => Coins::typed(&mut challenger),
        None => Coins::from_entropy(entropy()),
    };

    let (mut certificate, mut time) = (None, ProverTime::default());
    let report = match mode.as_str() {
        "verify" => {
            family = Verifier::family_of(&stored);
            verifier.verify(&stored).await?
        }
        "typed" => verifier.check_typed(&mut prover, coins).await?,
        _ => {
            let (mut connection, cheat) = (Connection::new(host, &inbox), host.text("cheat"));
            let named: Vec<_> = matrices.iter().map(|a| (a.get(), a.hash())).collect();
            let remote = Remote::new(&mut connection, &named, cheat.as_deref());
            let mut link = Counted { remote, host, waited, rounds: 0 };
            let ended = match mode.as_str() {
                "prove" => verifier.prove(&mut link).await,
                _ => verifier.check(&mut link, coins).await.map(|report| (report, None)),
            };
            time = link.remote.prover_time();
            let report;
            (report, certificate) = ended.map_err(|error| match Failure::from(error) {
                failure if connection.timed_out => failure.coded("timeout"),
                failure => failure,
            })?;
            report
        }
    };
    let seconds = Record::new()
        .number("eliminate", time.eliminate)
        .number("respond", time.respond)
        .number("verify", (now() - start - waited.milliseconds()).max(0.0) / 1000.0);
    let result = outcome(report)
        .value("protocol", family.map_or(JsValue::NULL, |family| family.name().into()))
        .value("seconds", seconds.into());
    Ok(match certificate {
        Some(bytes) => result.value("certificate", Uint8Array::from(&bytes[..]).into()).into(),
        None => result.into(),
    })
}

fn claim(host: &Host) -> Result<Claim, Failure> {
    let [upper, left, invertible] = ["upper", "left", "invertible"].map(|name| host.flag(name));
    match host.text("claim").and_then(|name| Claim::from_name(&name)) {
        Some(Claim::Triangular(_)) => Ok(Claim::Triangular(Triangle { upper, left, invertible })),
        Some(claim) if !(upper || left || invertible) => Ok(claim),
        Some(_) => {
            Err(Failure::input("option", &"`upper`, `left` and `invertible` are for `triangular`"))
        }
        None => Err(Failure::input("option", &"unknown claim")),
    }
}

/// A link that reports its rounds, and keeps its time out of the verifier's.
struct Counted<'a> {
    remote: Remote<'a>,
    host: &'a Host,
    waited: &'a Waited,
    rounds: u32,
}

fn counted<'a>(
    host: &'a Host,
    waited: &'a Waited,
    rounds: u32,
    turn: Pending<'a, Turn>,
) -> Pending<'a, Turn> {
    Box::pin(async move {
        let start = now();
        let turn = turn.await?;
        host.progress("verifying", None, Some(rounds));
        waited.since(start);
        Ok(turn)
    })
}

impl Link for Counted<'_> {
    fn open(&mut self, setup: Setup, reply_limit: u64) -> Pending<'_, Turn> {
        counted(self.host, self.waited, 0, self.remote.open(setup, reply_limit))
    }

    fn exchange(&mut self, challenges: Vec<Message>) -> Pending<'_, Turn> {
        self.rounds += 1;
        counted(self.host, self.waited, self.rounds, self.remote.exchange(challenges))
    }
}
