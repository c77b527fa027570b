//! Why a request or a session ends early. Both transports send the same code and message.

use std::fmt::Display;
use std::time::Duration;

use axum::Json;
use axum::http::{HeaderValue, StatusCode, header};
use axum::response::{IntoResponse, Response};
use lincert_api::{ErrorBody, Invalid};
use lincert_formats::ReadError;
use lincert_prover::ProverError;
use lincert_verifier::StatementError;

/// A message can quote what a client sent, so it is cut to this many characters.
const MAX_MESSAGE: usize = 600;

pub type Result<T = (), E = Failure> = std::result::Result<T, E>;

#[derive(Clone, Debug)]
pub struct Failure {
    pub status: StatusCode,
    pub code: &'static str,
    pub message: String,
}

impl Failure {
    pub fn new(status: StatusCode, code: &'static str, message: impl Display) -> Self {
        Self { status, code, message: message.to_string().chars().take(MAX_MESSAGE).collect() }
    }

    /// The client sent something wrong.
    pub fn bad(code: &'static str, message: impl Display) -> Self {
        Self::new(StatusCode::BAD_REQUEST, code, message)
    }

    /// The request is over the limit that `flag` sets, and always will be.
    pub fn too_large(code: &'static str, flag: &str, message: impl Display) -> Self {
        let message = format_args!("{message} (the server's {flag})");
        Self::new(StatusCode::PAYLOAD_TOO_LARGE, code, message)
    }

    /// The server is at the limit that `flag` sets; a later try may succeed.
    pub fn busy(code: &'static str, flag: &str, message: impl Display) -> Self {
        Self { status: StatusCode::SERVICE_UNAVAILABLE, ..Self::too_large(code, flag, message) }
    }

    pub fn idle(timeout: Duration) -> Self {
        let message = format!("the client was silent for {} s", timeout.as_secs_f64());
        let failure = Self::too_large("limit-idle", "--idle-timeout", message);
        Self { status: StatusCode::REQUEST_TIMEOUT, ..failure }
    }

    pub fn out_of_turn(message: impl Display) -> Self {
        Self::new(StatusCode::CONFLICT, "out-of-turn", message)
    }

    /// The client has gone, or has ended the session.
    pub fn cancelled() -> Self {
        Self::new(StatusCode::CONFLICT, "cancelled", "the client ended the session")
    }

    pub fn shutting_down() -> Self {
        Self::new(StatusCode::SERVICE_UNAVAILABLE, "shutting-down", "the server is shutting down")
    }

    pub fn internal() -> Self {
        let message = "the prover failed on this job, which is a bug: the server's log has more";
        Self::new(StatusCode::INTERNAL_SERVER_ERROR, "internal", message)
    }

    pub fn body(&self) -> ErrorBody {
        ErrorBody { code: self.code.into(), message: self.message.clone() }
    }
}

impl IntoResponse for Failure {
    fn into_response(self) -> Response {
        let mut response = (self.status, Json(self.body())).into_response();
        let extra = match self.status {
            StatusCode::UNAUTHORIZED => Some((header::WWW_AUTHENTICATE, "Bearer")),
            StatusCode::SERVICE_UNAVAILABLE => Some((header::RETRY_AFTER, "5")),
            _ => None,
        };
        response.headers_mut().extend(extra.map(|(k, v)| (k, HeaderValue::from_static(v))));
        response.extensions_mut().insert(self);
        response
    }
}

impl From<ProverError> for Failure {
    fn from(error: ProverError) -> Self {
        match error {
            ProverError::OutOfTurn => Self::out_of_turn(error),
            ProverError::Cancelled(_) => Self::cancelled(),
            _ => Self::bad(error.code(), error),
        }
    }
}

impl From<StatementError> for Failure {
    fn from(error: StatementError) -> Self {
        ProverError::from(error).into()
    }
}

impl From<Invalid> for Failure {
    fn from(error: Invalid) -> Self {
        Self::bad("bad-request", error)
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        let (code, flag) = match error.code() {
            "limit-bytes" => ("limit-upload", "--max-upload"),
            code @ "limit-dimension" => (code, "--max-dimension"),
            code @ "limit-entries" => (code, "--max-entries"),
            code @ "limit-digits" => (code, "--max-digits"),
            code @ "limit-memory" => (code, "--max-memory"),
            _ => return Self::bad("bad-matrix", error),
        };
        Self::too_large(code, flag, error)
    }
}
