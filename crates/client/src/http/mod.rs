//! A session over plain HTTP. Turns travel packed, so the verifier reads them as it reads frames.

mod connection;

use std::future::ready;
use std::iter::{from_fn, once};

use lincert_algebra::{AnyMatrix, packed::Encoder};
use lincert_api::{Base64, Encoding, ErrorBody, MatrixSource, Modulus, Open, Round, Seconds};
use lincert_verifier::wire::{Progress, Stage};
use lincert_verifier::{Digest, Link, LinkError, Message, Pending, ProverTime, Setup, Turn};
use serde::{Deserialize, Serialize, de::IgnoredAny};
use ureq_proto::http::header::{AUTHORIZATION, CONTENT_LENGTH, CONTENT_TYPE};
use ureq_proto::http::{Request, StatusCode, request::Builder};

use crate::Server;
use crate::patience::Patience;
use connection::{Connection, SMALL};

/// The server's code for a digest that it does not have.
const UNKNOWN_MATRIX: &str = "unknown-matrix";

/// What is read of a [`lincert_api::Reply`]. Its lists are skipped, since they could swell in memory.
#[derive(Deserialize)]
struct Reply {
    id: String,
    packed: Base64,
    next: Option<IgnoredAny>,
    #[serde(default)]
    seconds: Seconds,
}

pub(crate) struct Http<'a> {
    server: &'a Server,
    matrices: &'a [(&'a AnyMatrix, Digest)],
    patience: Patience,
    connection: Option<Connection>,
    id: String,
    round: u64,
    /// Whether the server holds the session open for another round.
    waiting: bool,
    /// The most bytes in the JSON of a turn.
    limit: u64,
    time: ProverTime,
}

impl<'a> Http<'a> {
    pub fn new(
        server: &'a Server,
        matrices: &'a [(&'a AnyMatrix, Digest)],
        patience: Patience,
    ) -> Self {
        let (connection, id, round, waiting, limit, time) = Default::default();
        Self { server, matrices, patience, connection, id, round, waiting, limit, time }
    }

    /// Opens the session, with an upload of the matrices if the server turns out to lack one.
    fn commitment(&mut self, setup: Setup) -> Result<Turn, LinkError> {
        let sources = self.matrices.iter().map(|&(_, digest)| MatrixSource::Digest(digest));
        let field = self.matrices[0].0.as_modular().map(|a| a.field());
        let open = Open {
            modulus: field.map(Modulus),
            integers: field.is_none(),
            cheat: self.server.cheat.clone(),
            encoding: Encoding::Packed,
            ..Open::new(setup, sources.collect())
        };
        let mut unsent = self.matrices.to_vec();
        let reply = loop {
            match self.turn("sessions", &open) {
                Err(LinkError::Refused { code, message })
                    if code == UNKNOWN_MATRIX && !unsent.is_empty() =>
                {
                    let named = |(_, digest): &(_, Digest)| message.contains(&digest.to_string());
                    self.upload(unsent.remove(unsent.iter().position(named).unwrap_or(0)).0)?;
                }
                reply => break reply?,
            }
        };
        // The id goes into URLs, where it must not be able to name another route.
        let plain = |byte: u8| byte.is_ascii_alphanumeric() || b"-_.".contains(&byte);
        if reply.id.len() > 256 || reply.id.starts_with('.') || !reply.id.bytes().all(plain) {
            return Err(LinkError::Protocol("its session id is malformed".into()));
        }
        self.id = reply.id;
        Ok(Turn::Packed(reply.packed.0))
    }

    fn upload(&mut self, a: &AnyMatrix) -> Result<(), LinkError> {
        let (server, mut encoder) = (self.server, Encoder::new(a));
        let mut pieces = from_fn(|| {
            server.report(Progress { stage: Stage::Uploading, done: encoder.done() });
            encoder.next_piece()
        });
        let domain =
            a.domain().modulus().map_or("integers=true".into(), |p| format!("modulus={p}"));
        let request = self.request(&format!("matrices?{domain}"));
        self.post(
            request.header(CONTENT_TYPE, "application/octet-stream"),
            &mut pieces,
            SMALL as u64,
        )
        .map(drop)
    }

    fn turn(&mut self, route: &str, body: &impl Serialize) -> Result<Reply, LinkError> {
        let body = serde_json::to_vec(body).expect("requests are plain data");
        let request = self
            .request(route)
            .header(CONTENT_TYPE, "application/json")
            .header(CONTENT_LENGTH, body.len());
        let answer = self.post(request, &mut once(body), self.limit)?;
        let reply: Reply = serde_json::from_slice(&answer)
            .map_err(|_| LinkError::Protocol("its answer is not the JSON of a turn".into()))?;
        self.waiting = reply.next.is_some();
        let Seconds { eliminate, respond } = reply.seconds;
        self.time = ProverTime { eliminate: eliminate.max(0.0), respond: respond.max(0.0) };
        Ok(reply)
    }

    fn request(&self, route: &str) -> Builder {
        let request = Request::post(self.server.address.url("http", route));
        self.server
            .bearer
            .iter()
            .fold(request, |request, token| request.header(AUTHORIZATION, token))
    }

    fn post(
        &mut self,
        request: Builder,
        body: &mut dyn Iterator<Item = Vec<u8>>,
        limit: u64,
    ) -> Result<Vec<u8>, LinkError> {
        let request = request.body(()).map_err(|error| LinkError::Protocol(error.to_string()))?;
        let connection = match self.connection.take().filter(Connection::is_reusable) {
            Some(connection) => connection,
            None => Connection::new(self.server.dial(&self.patience)?, self.patience),
        };
        let (status, answer) = self.connection.insert(connection).call(request, body, limit)?;
        if status.is_success() { Ok(answer) } else { Err(refusal(status, &answer)) }
    }
}

impl Link for Http<'_> {
    fn open(&mut self, setup: Setup, reply_limit: u64) -> Pending<'_, Turn> {
        self.limit = reply_limit.div_ceil(3).saturating_mul(4).saturating_add(SMALL as u64);
        Box::pin(ready(self.commitment(setup)))
    }

    fn exchange(&mut self, challenges: Vec<Message>) -> Pending<'_, Turn> {
        self.round += 1;
        let round = Round::new(self.round, &challenges, Encoding::Packed);
        let reply = self.turn(&format!("sessions/{}/rounds", self.id), &round);
        Box::pin(ready(reply.map(|reply| Turn::Packed(reply.packed.0))))
    }

    fn prover_time(&self) -> ProverTime {
        self.time
    }
}

/// A run that ends early, as a rejected one can, frees its session on the server.
impl Drop for Http<'_> {
    fn drop(&mut self) {
        let connection = self.connection.take().filter(|open| self.waiting && open.is_reusable());
        let request = self.request(&format!("sessions/{}", self.id)).method("DELETE").body(());
        if let (Some(connection), Ok(request)) = (connection, request) {
            connection.close_with(request);
        }
    }
}

/// The error for an answer with an unwanted status, from lincert or from whatever stands before it.
pub(crate) fn refusal(status: StatusCode, body: &[u8]) -> LinkError {
    let hint = match status.as_u16() {
        300..=399 => ", and redirects are not followed: give the final URL",
        401 => ": it needs a valid token",
        101 | 200..300 | 404 => ": is this the URL of a lincert server?",
        _ => "",
    };
    match serde_json::from_slice::<ErrorBody>(body) {
        Ok(error) if !status.is_redirection() => error.into(),
        _ => LinkError::Lost(format!("it answered with HTTP status {status}{hint}")),
    }
}
