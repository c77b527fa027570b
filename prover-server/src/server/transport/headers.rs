//! The headers that tell a browser what the page may do, and who may use a response.

use axum::http::{HeaderMap, HeaderName, HeaderValue, header};

/// The page runs only its own code. A visitor may point it at a prover anywhere.
const CONTENT_SECURITY_POLICY: &str = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; \
    style-src 'self'; font-src 'self'; worker-src 'self'; frame-src 'self'; \
    connect-src 'self' http: https: ws: wss:; img-src 'self' data: blob:; \
    base-uri 'none'; form-action 'none'";

const ALWAYS: [(&str, &str); 5] = [
    ("x-content-type-options", "nosniff"),
    ("referrer-policy", "no-referrer"),
    ("cross-origin-resource-policy", "same-origin"),
    ("cache-control", "no-store"),
    ("vary", "origin, accept-encoding"),
];

/// The answer to an allowed origin that asks what it may send.
pub const PREFLIGHT: [(&str, &str); 4] = [
    ("access-control-allow-methods", "GET, POST, DELETE"),
    ("access-control-allow-headers", "authorization, content-type, lincert-affinity"),
    ("access-control-allow-private-network", "true"),
    ("access-control-max-age", "600"),
];

/// Each response gets those of these that it lacks. Only the `framers` may frame the page.
pub fn defaults(framers: &[String]) -> HeaderMap {
    let fixed = |(name, value)| (HeaderName::from_static(name), HeaderValue::from_static(value));
    let mut headers = HeaderMap::from_iter(ALWAYS.map(fixed));
    let ancestors = if framers.is_empty() {
        headers.extend([fixed(("x-frame-options", "DENY"))]);
        "'none'".into()
    } else {
        format!("'self' {}", framers.join(" "))
    };
    let policy = format!("{CONTENT_SECURITY_POLICY}; frame-ancestors {ancestors}");
    headers.insert(header::CONTENT_SECURITY_POLICY, policy.parse().expect("origins are ASCII"));
    headers
}
