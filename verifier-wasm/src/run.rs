//! One run of the verifier, which JavaScript polls.

use std::cell::RefCell;
use std::pin::Pin;
use std::rc::Rc;
use std::task::{Context, Poll, Waker};

use js_sys::Uint8Array;
use lincert_outcome::{Asked, Outcome, Seconds};
use lincert_verifier::wire::Remote;
use lincert_verifier::{
    Coins, Family, Link, LinkError, Message, Operand, Pending, ProverTime, Setup, Statement,
    Streamed, Turn, Value, Verifier,
};
use serde::Serialize;
use wasm_bindgen::prelude::*;
use web_sys::MessageEvent;

use crate::ask::Person;
use crate::events::Watcher;
use crate::host::{Host, Waited, entropy, now};
use crate::options::{Mode, Options};
use crate::socket::{Connection, Inbox};
use crate::{Failure, Matrix, Outline, from_js, text, to_js};

/// A run. Add its matrices, then poll it until it gives a result. To cancel it, free it.
#[wasm_bindgen]
pub struct Run {
    matrices: Rc<RefCell<Vec<Given>>>,
    inbox: Rc<RefCell<Inbox>>,
    task: Pin<Box<dyn Future<Output = Result<JsValue, Failure>>>>,
}

/// A matrix as the caller gives it.
enum Given {
    Held(Matrix),
    File(Outline),
}

/// The same, once a file has been read for its digest.
enum Opened {
    Held(Matrix),
    Streamed(Box<Streamed>),
}

/// The family that a certificate names, if it is well formed. This verifies nothing.
#[wasm_bindgen(js_name = familyOf)]
pub fn family_of(certificate: &[u8]) -> Option<String> {
    Verifier::family_of(certificate).map(|family| family.name().into())
}

/// `Ending` in `npm/src/run.ts`: a result, and what the command line would write to a file.
#[derive(Serialize)]
struct Ending<'a> {
    outcome: Outcome<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    answer: Option<String>,
    #[serde(skip_serializing_if = "JsValue::is_undefined", with = "serde_wasm_bindgen::preserve")]
    certificate: JsValue,
}

#[wasm_bindgen]
impl Run {
    /// Prepares a run. Only the mode `verify` reads the certificate.
    ///
    /// # Errors
    /// If the options have the wrong shape.
    #[wasm_bindgen(constructor)]
    pub fn new(host: Host, options: JsValue, certificate: Vec<u8>) -> Result<Self, Failure> {
        let (matrices, inbox) = (Rc::default(), Rc::default());
        let task =
            run(host, from_js(options)?, Rc::clone(&matrices), certificate, Rc::clone(&inbox));
        Ok(Self { matrices, inbox, task: Box::pin(task) })
    }

    /// Adds the statement's next matrix.
    pub fn add(&self, matrix: &Matrix) {
        self.matrices.borrow_mut().push(Given::Held(matrix.clone()));
    }

    /// Adds the statement's next matrix, whose file the host will read.
    pub fn stream(&self, outline: &Outline) {
        self.matrices.borrow_mut().push(Given::File(outline.clone()));
    }

    /// Works until there is a result, or gives `undefined` once the run has to wait.
    ///
    /// # Errors
    /// If the run ends without a verdict.
    pub fn poll(&mut self) -> Result<JsValue, Failure> {
        match self.task.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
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
    options: Options,
    matrices: Rc<RefCell<Vec<Given>>>,
    stored: Vec<u8>,
    inbox: Rc<RefCell<Inbox>>,
) -> Result<JsValue, Failure> {
    let (opening, host, waited, claim) = (now(), &host, &Waited::default(), options.claim()?);
    let (mut opened, mut infos) = (Vec::new(), Vec::new());
    for (index, given) in matrices.take().into_iter().enumerate() {
        let (a, info) = match given {
            Given::Held(a) => (Opened::Held(a.clone()), a.description()),
            Given::File(outline) => {
                let (a, info) = outline.open(host, index).await?;
                (Opened::Streamed(Box::new(a)), info)
            }
        };
        opened.push(a);
        infos.push(info);
    }
    let operands = opened.iter().map(|a| match a {
        Opened::Held(a) => Operand::digested(a.get(), a.hash()),
        Opened::Streamed(a) => Operand::from(&**a),
    });
    let (operands, start) = (Vec::from_iter(operands), now());
    let statement = Statement::of(claim, &operands)?;
    if matches!(options.mode, Mode::Verify | Mode::Typed) {
        waited.during(|| host.progress("verifying", None, None));
    }
    let (named, security) = (options.family()?, options.security()?);
    let family = named.unwrap_or_else(|| Family::suited_to(&statement));

    let mut watcher = options.max_elements.map(|most| Watcher::new(host, waited, most as usize));
    let [mut challenger, mut prover] =
        ["verifier", "prover"].map(|side| Person { host, waited, side });
    let mut verifier = Verifier::new(&statement).family(family).security(security);
    verifier = verifier.max_answer(options.max_answer.unwrap_or(Verifier::MAX_ANSWER));
    if let Some(watcher) = &mut watcher {
        verifier = verifier.observer(watcher);
    }
    let coins = match options.seed {
        Some(seed) => Coins::seeded(seed),
        None if options.typed_coins => Coins::typed(&mut challenger),
        None => Coins::from_entropy(entropy()),
    };

    let mut time = ProverTime::default();
    let (report, certificate) = match options.mode {
        Mode::Verify => (verifier.verify(&stored).await?, None),
        Mode::Typed => (verifier.check_typed(&mut prover, coins).await?, None),
        Mode::Check | Mode::Prove => {
            let mut connection = Connection::new(host, waited, &inbox, options.timing);
            let remote =
                Remote::for_statement(&mut connection, &statement, options.cheat.as_deref());
            let mut link = Counted { remote, host, waited, turns: 0 };
            let ended = match options.mode {
                Mode::Prove => verifier.prove(&mut link).await,
                _ => verifier.check(&mut link, coins).await.map(|report| (report, None)),
            };
            time = link.remote.prover_time();
            // Once a prover has committed to anything, it must not get a second try.
            let may_retry = named.is_none() && family != Family::Fast && link.turns == 0;
            ended.map_err(|error| match &error {
                _ if connection.timed_out => Failure::new("connection", "timeout", &error),
                LinkError::Refused { code, .. } if may_retry && code == "bad-frame" => {
                    Failure::new("protocol", "unknown-family", &error)
                }
                _ => error.into(),
            })?
        }
    };
    let seconds = Seconds {
        read: options.read + (start - opening) / 1000.0,
        eliminate: time.eliminate,
        respond: time.respond,
        verify: (now() - start - waited.milliseconds()).max(0.0) / 1000.0,
    };
    let family =
        if options.mode == Mode::Verify { Verifier::family_of(&stored) } else { Some(family) };
    let asked = Asked { claim, domain: statement.domain(), family, security, matrices: &infos };
    Ok(to_js(&Ending {
        outcome: Outcome::new(asked, &report, seconds),
        answer: report.verdict.as_ref().ok().and_then(Value::matrix).map(|x| text::file(&x)),
        certificate: certificate.map(|bytes| Uint8Array::from(&bytes[..])).into(),
    }))
}

/// A link that counts the prover's turns, and reports them as progress.
struct Counted<'a> {
    remote: Remote<'a>,
    host: &'a Host,
    waited: &'a Waited,
    turns: u32,
}

impl Counted<'_> {
    fn count(&mut self, turn: Turn) -> Turn {
        self.waited.during(|| self.host.progress("verifying", None, Some(self.turns)));
        self.turns += 1;
        turn
    }
}

impl Link for Counted<'_> {
    fn open(&mut self, setup: Setup, reply_limit: u64) -> Pending<'_, Turn> {
        Box::pin(async move { self.remote.open(setup, reply_limit).await.map(|t| self.count(t)) })
    }

    fn exchange(&mut self, challenges: Vec<Message>) -> Pending<'_, Turn> {
        Box::pin(async move { self.remote.exchange(challenges).await.map(|t| self.count(t)) })
    }
}
