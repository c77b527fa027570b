//! `POST /api/v1/certificates`: the prover against a verifier whose challenges are hashes.

use std::sync::Arc;

use axum::body::Body;
use axum::extract::State;
use axum::http::{HeaderMap, StatusCode, header};
use axum::response::{IntoResponse, Response};
use lincert_api::{Base64, Certified, Seconds};
use lincert_prover::{Control, Local};
use lincert_verifier::{Link, LinkError, Statement, Verifier, block_on};

use super::JSON;
use super::body::{charged, write_json};
use super::matrices::Request;
use crate::server::app::App;
use crate::server::cost;
use crate::server::failure::{Failure, Result};
use crate::server::session::Job;
use crate::server::ticket::Ticket;

/// The copies of the prover's longest turn that exist at once: packed, in the transcript and in the
/// certificate.
const COPIES: u64 = 3;

pub async fn make(State(app): State<Arc<App>>, headers: HeaderMap, body: Body) -> Result<Response> {
    let accept = headers.get(header::ACCEPT).and_then(|value| value.to_str().ok());
    let wants_json = accept.is_some_and(|accept| accept.contains("application/json"));
    let ticket = Ticket::new(&app, "certificate")?;
    let make = async {
        let Request { ask, matrices, infos, .. } = Request::read(&ticket, body, true).await?;
        let (mut job, slot) = Job::admit(&ticket, ask, matrices, COPIES).await?;
        let control = ticket.watch.control.clone();
        let ((bytes, value, seconds), job) = (slot.run(move || {
            let proved = prove(&job, control);
            job.settle();
            Ok((proved?, job))
        }))
        .await?;
        let memory = job.into_memory(bytes.len() as u64);
        if !wants_json {
            let file = "attachment; filename=\"certificate.cert\"";
            let headers = [
                (header::CONTENT_TYPE, "application/octet-stream"),
                (header::CONTENT_DISPOSITION, file),
            ];
            return Ok((headers, charged(bytes, memory)).into_response());
        }
        let size = bytes.len() as u64 * 3 / 2;
        let certified = Certified { certificate: Base64(bytes), value, matrices: infos, seconds };
        Ok((JSON, write_json(&app, size, || certified).await?).into_response())
    };
    ticket.run(make).await.inspect(|_| ticket.watch.end(Ok(())))
}

fn prove(job: &Job, control: Control) -> Result<(Vec<u8>, serde_json::Value, Seconds)> {
    let setup = job.ask.setup;
    let statement = Statement::new(setup.claim, &cost::matrices(&job.subjects))?;
    let mut prover = Local::new(&job.subjects).cheat(job.ask.cheat).control(control);
    let verifier = Verifier::new(&statement).family(setup.family).security(setup.security);
    let (report, certificate) =
        block_on(verifier.prove(&mut prover)).map_err(|error| match error {
            LinkError::Cancelled => Failure::cancelled(),
            LinkError::Refused { code, message } if code == "cheat-does-not-apply" => {
                Failure::bad("cheat-does-not-apply", message)
            }
            error => broken(&error),
        })?;
    let value = report.verdict.map_err(|rejection| match job.ask.cheat {
        Some(_) => {
            let message =
                format!("the cheater was caught, so there is no certificate: {rejection}");
            Failure::new(StatusCode::UNPROCESSABLE_ENTITY, "rejected", message)
        }
        None => broken(&rejection),
    })?;
    let value = serde_json::from_str(&value.to_json()).map_err(|error| broken(&error))?;
    Ok((certificate.ok_or_else(Failure::internal)?, value, prover.prover_time().into()))
}

fn broken(error: &dyn std::fmt::Display) -> Failure {
    tracing::error!(%error, "the prover and the verifier disagree");
    Failure::internal()
}
