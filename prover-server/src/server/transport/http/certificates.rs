//! `POST /api/v1/certificates`.

use std::sync::Arc;

use axum::body::Body;
use axum::extract::State;
use axum::http::{HeaderMap, header};
use axum::response::{IntoResponse, Response};
use lincert_api::{Base64, Certified};

use super::JSON;
use super::body::{charged, write_json};
use super::matrices::Request;
use crate::server::jobs::{Certificate, Result, Ticket};
use crate::server::transport::app::App;

pub async fn make(State(app): State<Arc<App>>, headers: HeaderMap, body: Body) -> Result<Response> {
    let accept = headers.get(header::ACCEPT).and_then(|value| value.to_str().ok());
    let wants_json = accept.is_some_and(|accept| accept.contains("application/json"));
    let ticket = Ticket::new(&app.resources, "certificate")?;
    let make = async {
        let Request { ask, matrices, infos, .. } = Request::read(&ticket, body, true).await?;
        let Certificate { bytes, value, seconds, memory } =
            Certificate::make(&ticket, ask, matrices).await?;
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
        Ok((JSON, write_json(&ticket, size, || certified).await?).into_response())
    };
    ticket.run(make).await.inspect(|_| ticket.watch.end(Ok(())))
}
