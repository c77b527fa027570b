//! Showing that a slow request is alive, to a client that has asked for that.

use std::convert::Infallible;
use std::sync::Arc;

use axum::body::{Body, Bytes};
use axum::http::{HeaderMap, header};
use axum::response::{IntoResponse, Response};
use futures_util::stream;
use lincert_api::{Line, PROGRESS_LINES};
use tokio::time::timeout;

use crate::server::jobs::{Result, Watch};
use crate::server::transport::HEARTBEAT;
use crate::server::transport::json::escaped_json;

/// Whether the request's `Accept` names this media type.
pub fn accepts(request: &HeaderMap, media: &str) -> bool {
    let mut values = request.get_all(header::ACCEPT).iter();
    values.any(|value| value.to_str().is_ok_and(|value| value.contains(media)))
}

/// Responds with `head` and the body that `work` gives. But if that is slow and the client takes
/// lines of progress, those come first, and the last line is the body or the error.
///
/// The request's body must have been read: a proxy stops sending it once a response has begun.
pub async fn respond(
    request: &HeaderMap,
    watch: Arc<Watch>,
    work: impl Future<Output = Result<Bytes>> + Send + 'static,
    head: impl FnOnce(Bytes) -> Response,
) -> Result<Response> {
    let mut work = Box::pin(work);
    if !accepts(request, PROGRESS_LINES) {
        return work.await.map(head);
    }
    if let Ok(result) = timeout(HEARTBEAT, &mut work).await {
        return result.map(head);
    }
    let lines = stream::unfold(Some((work, watch)), async |running| {
        let (mut work, watch) = running?;
        let (line, running) = match timeout(HEARTBEAT, &mut work).await {
            Ok(Ok(body)) => (body, None),
            Ok(Err(failure)) => {
                let line = std::collections::BTreeMap::from([("error", failure)]);
                (escaped_json(&line).into(), None)
            }
            Err(_) => {
                let (stage, done) = watch.progress();
                let line =
                    Line::Progress { stage: stage.name().into(), done: f64::from(done) / 1000.0 };
                (escaped_json(&line).into(), Some((work, watch)))
            }
        };
        Some((Ok::<_, Infallible>(line), running))
    });
    // The second keeps nginx from holding the lines back.
    let headers = [("content-type", PROGRESS_LINES), ("x-accel-buffering", "no")];
    Ok((headers, Body::from_stream(lines)).into_response())
}
