//! What every request passes through: the policy, the security headers, the log and the counters.

use std::sync::Arc;
use std::time::Instant;

use axum::extract::{MatchedPath, Request, State};
use axum::http::{HeaderName, HeaderValue, Method, StatusCode, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};

use super::app::App;
use crate::server::jobs::Failure;

const CONTENT_SECURITY_POLICY: &str = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; \
    style-src 'self'; worker-src 'self'; connect-src 'self'; img-src 'self' data: blob:; \
    base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/// Each response gets those of these that it lacks.
const HEADERS: [(&str, &str); 7] = [
    ("content-security-policy", CONTENT_SECURITY_POLICY),
    ("x-content-type-options", "nosniff"),
    ("x-frame-options", "DENY"),
    ("referrer-policy", "no-referrer"),
    ("cross-origin-resource-policy", "same-origin"),
    ("cache-control", "no-store"),
    ("vary", "origin, accept-encoding"),
];

const PREFLIGHT: [(&str, &str); 3] = [
    ("access-control-allow-methods", "GET, POST, DELETE"),
    ("access-control-allow-headers", "authorization, content-type, lincert-affinity"),
    ("access-control-max-age", "600"),
];

/// Checks a request, and adds the security headers to its response, counts it and logs it.
pub async fn guard(State(app): State<Arc<App>>, request: Request, next: Next) -> Response {
    let (policy, headers, started) = (&app.policy, request.headers(), Instant::now());
    let host = headers.get(header::HOST).and_then(|host| host.to_str().ok()).unwrap_or_default();
    let origin = headers.get(header::ORIGIN).cloned();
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
            Ok(()) => next.run(request).await,
            Err(failure) => failure.into_response(),
        }
    };
    let headers = response.headers_mut();
    headers.extend(origin.map(|origin| (header::ACCESS_CONTROL_ALLOW_ORIGIN, origin)));
    for (name, value) in HEADERS {
        headers.entry(HeaderName::from_static(name)).or_insert(HeaderValue::from_static(value));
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
