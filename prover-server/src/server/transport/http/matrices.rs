//! `POST /api/v1/matrices`, and the matrices that a JSON request names or carries.

use std::sync::Arc;

use axum::Json;
use axum::body::Body;
use axum::extract::rejection::QueryRejection;
use axum::extract::{Query, State};
use axum::http::{HeaderMap, StatusCode, header};
use axum::response::{IntoResponse, Response};
use lincert_algebra::Domain;
use lincert_api::{Encoding, MatrixInfo, Modulus, Open};
use serde::Deserialize;

use super::body::{Chunks, read_json};
use crate::server::jobs::{Announced, Ask, Failure, Held, Result, Ticket, Upload, resolve};
use crate::server::settings::units::Size;
use crate::server::transport::app::App;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Parameters {
    #[serde(alias = "mod")]
    modulus: Option<String>,
    integers: Option<String>,
}

impl Parameters {
    fn domain(self) -> Result<Option<Domain>> {
        let bad = |message: &dyn std::fmt::Display| Failure::bad("bad-request", message);
        let integers = match self.integers.as_deref() {
            None | Some("false") => false,
            Some("" | "true") => true,
            Some(_) => return Err(bad(&"`integers` is true or false")),
        };
        // In a query, the plus of `2^64-2^32+1` arrives as a space.
        let modulus = self.modulus.map(|text| text.replace(' ', "+").parse().map(Modulus));
        let modulus = modulus.transpose().map_err(|error| bad(&error))?;
        Ok(Open { modulus, integers, ..Open::default() }.domain()?)
    }
}

pub async fn upload(
    State(app): State<Arc<App>>,
    query: Result<Query<Parameters>, QueryRejection>,
    headers: HeaderMap,
    body: Body,
) -> Result<Response> {
    let domain = query.map_err(|error| Failure::bad("bad-request", error))?.0.domain()?;
    if headers.get(header::CONTENT_TYPE).is_some_and(|t| t.as_bytes().starts_with(b"multipart/")) {
        let message = "send the file itself as the body, as `curl --data-binary @FILE` does";
        return Ok((StatusCode::UNSUPPORTED_MEDIA_TYPE, Failure::bad("bad-request", message))
            .into_response());
    }
    let ticket = Ticket::new(&app.resources, "upload")?;
    let limits = &app.resources.limits;
    let read = async {
        let mut chunks =
            Chunks::new(&ticket, body, limits.max_upload, ("limit-upload", "--max-upload"))?;
        let mut upload = Upload::new(&ticket, Announced::File(domain))?;
        while let Some(chunk) = chunks.next().await? {
            upload = upload.feed(chunk).await?;
        }
        let (held, info) = upload.finish().await?;
        let (a, limit) = (held.subject.matrix(), limits.max_cache);
        ticket.watch.describe(format!("{} x {} {}", info.rows, info.cols, a.domain()));
        if held.bytes() > limit.0 {
            let size = Size(held.bytes());
            let message = format!("the matrix takes {size}, and the cache holds {limit}");
            return Err(Failure::too_large("limit-cache", "--max-cache", message));
        }
        ticket.watch.end(Ok(()));
        Ok(Json(info).into_response())
    };
    ticket.run(read).await
}

/// The body of a request for a session or a certificate, with its matrices in the cache.
pub struct Request {
    pub ask: Ask,
    pub encoding: Encoding,
    pub matrices: Vec<Held>,
    pub infos: Vec<MatrixInfo>,
}

impl Request {
    pub async fn read(ticket: &Ticket, body: Body, stored: bool) -> Result<Self> {
        let (mut open, _memory): (Open, _) = read_json(ticket, body).await?;
        open.stored |= stored;
        let ask = Ask::new(open.setup()?, open.cheat.as_deref(), open.matrices.len())?;
        let (domain, mut matrices, mut infos) = (open.domain()?, Vec::new(), Vec::new());
        for (source, name) in open.matrices.into_iter().zip(['A', 'B', 'C']) {
            let (held, info) = resolve(ticket, source, domain).await.map_err(|failure| {
                Failure { message: format!("matrix {name}: {}", failure.message), ..failure }
            })?;
            matrices.push(held);
            infos.push(info);
        }
        Ok(Self { ask, encoding: open.encoding, matrices, infos })
    }
}
