//! What every request passes through: the policy, the security headers, the log and the counters.

use std::net::IpAddr;
use std::sync::Arc;
use std::time::Instant;

use axum::Extension;
use axum::extract::{MatchedPath, Request, State};
use axum::http::{Method, StatusCode, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};

use super::app::App;
use super::headers::PREFLIGHT;
use super::policy::is_prover;
use crate::server::jobs::Failure;

/// The other end of a request's connection.
#[derive(Clone, Copy)]
pub struct Peer(pub IpAddr);

/// Checks a request and gives it its client. Adds the security headers to its response, counts it
/// and logs it.
pub async fn guard(
    State(app): State<Arc<App>>,
    Extension(Peer(peer)): Extension<Peer>,
    mut request: Request,
    next: Next,
) -> Response {
    let (policy, headers, started) = (&app.policy, request.headers(), Instant::now());
    let host = headers.get(header::HOST).and_then(|host| host.to_str().ok()).unwrap_or_default();
    // Any site may load the page's files, as it must to embed a figure.
    let is_file =
        request.extensions().get::<MatchedPath>().is_none() && !is_prover(request.uri().path());
    let origin = headers.get(header::ORIGIN).filter(|_| !is_file).cloned();
    let welcome = policy
        .check_host(host)
        .and_then(|()| origin.as_ref().map_or(Ok(()), |origin| policy.check_origin(origin, host)));
    let origin = origin.filter(|_| welcome.is_ok());
    // The pattern, never the path: that can hold a session's id.
    let route = request.extensions().get::<MatchedPath>().map_or("other", MatchedPath::as_str);
    let (route, method) = (route.to_owned(), request.method().clone());

    let mut response = if origin.is_some() && method == Method::OPTIONS {
        (StatusCode::NO_CONTENT, PREFLIGHT).into_response()
    } else {
        match welcome.and_then(|()| policy.check_token(request.uri().path(), headers)) {
            Ok(()) => {
                let client = app.resources.client(policy.client_name(peer, headers));
                request.extensions_mut().insert(client);
                next.run(request).await
            }
            Err(failure) => failure.into_response(),
        }
    };
    let headers = response.headers_mut();
    headers.extend(origin.map(|origin| (header::ACCESS_CONTROL_ALLOW_ORIGIN, origin)));
    for (name, value) in &app.headers {
        headers.entry(name).or_insert_with(|| value.clone());
    }

    let (status, seconds) = (response.status().as_u16(), started.elapsed().as_secs_f64());
    let reason = response.extensions().get::<Failure>().map(|failure| failure.message.as_str());
    if matches!(status, 401 | 403) {
        tracing::warn!(%method, route, status, reason, "refused");
    } else {
        tracing::debug!(%method, route, status, reason, seconds, "request");
    }
    app.answered(route, status);
    response
}
