//! Who may ask: hosts, origins and the bearer token. Every request passes through here.

use std::net::IpAddr;
use std::sync::Arc;
use std::time::Instant;

use axum::extract::{MatchedPath, Request, State};
use axum::http::uri::Authority;
use axum::http::{HeaderMap, HeaderName, HeaderValue, Method, StatusCode, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};

use super::Config;
use super::app::App;
use super::config::Token;
use super::failure::{Failure, Result};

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

pub struct Policy {
    /// Whether other machines can connect.
    public: bool,
    hosts: Vec<String>,
    origins: Vec<String>,
    token: Option<Token>,
}

impl Policy {
    pub fn new(config: &Config, address: IpAddr) -> Self {
        let (public, mut hosts) = (!address.is_loopback(), config.allow_host.clone());
        hosts.push(config.host.to_lowercase());
        if public {
            let machine = gethostname::gethostname().to_string_lossy().to_lowercase();
            hosts.extend([format!("{machine}.local"), machine]);
        }
        Self { public, hosts, origins: config.allow_origin.clone(), token: config.token }
    }

    /// Refuses names that are not ours. A page could point its own name at this server, and so
    /// become its origin; it cannot do that with an IP address.
    fn check_host(&self, host: &str) -> Result {
        let name = host_name(host).unwrap_or_default();
        let ours = match name.parse::<IpAddr>() {
            Ok(address) => self.public || address.is_loopback(),
            Err(_) => name == "localhost" || name.ends_with(".localhost"),
        };
        if ours || self.hosts.iter().any(|allowed| *allowed == name || allowed == "*") {
            return Ok(());
        }
        let message =
            format!("this server does not answer to the host `{host}` (see --allow-host)");
        Err(Failure::new(StatusCode::FORBIDDEN, "forbidden-host", message))
    }

    /// Refuses a page from elsewhere, unless it is allowed. Programs send no origin.
    fn check_origin(&self, origin: &HeaderValue, host: &str) -> Result {
        let origin = String::from_utf8_lossy(origin.as_bytes()).to_lowercase();
        let authority = origin.strip_prefix("http://").or(origin.strip_prefix("https://"));
        let allowed = |allowed: &String| *allowed == origin || allowed == "*";
        if authority == Some(&host.to_lowercase()) || self.origins.iter().any(allowed) {
            return Ok(());
        }
        let message = format!("pages from `{origin}` may not use this server (see --allow-origin)");
        Err(Failure::new(StatusCode::FORBIDDEN, "forbidden-origin", message))
    }

    fn check_token(&self, path: &str, headers: &HeaderMap) -> Result {
        let guarded = path == "/metrics" || path.starts_with("/api/");
        let Some(token) = self.token.filter(|_| guarded && path != "/api/v1/openapi.json") else {
            return Ok(());
        };
        let values = |name| headers.get_all(name).iter().flat_map(HeaderValue::to_str);
        let bearer = values(header::AUTHORIZATION)
            .filter_map(|value| value.split_once(' '))
            .find(|(scheme, _)| scheme.eq_ignore_ascii_case("bearer"));
        let subprotocol = values(header::SEC_WEBSOCKET_PROTOCOL)
            .flat_map(|value| value.split(','))
            .find_map(|protocol| protocol.trim().strip_prefix("bearer."));
        // A proxy's own `Authorization` may come beside the subprotocol, so either one will do.
        let offers = [bearer.map(|(_, offered)| offered.trim()), subprotocol];
        let message = match offers {
            _ if offers.iter().flatten().any(|offered| token.matches(offered)) => return Ok(()),
            [None, None] => "this server needs a token: send `Authorization: Bearer TOKEN`",
            _ => "the token is wrong",
        };
        Err(Failure::new(StatusCode::UNAUTHORIZED, "unauthorized", message))
    }
}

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
    app.metrics.answered(route, status);
    response
}

/// The name or address in `host:port`, in lower case and without brackets.
fn host_name(text: &str) -> Option<String> {
    let authority = text.parse::<Authority>().ok().filter(|_| !text.contains('@'))?;
    Some(authority.host().trim_matches(['[', ']']).trim_end_matches('.').to_lowercase())
}

/// Parses a value of `--allow-host`. A port is dropped: the name is what a page could forge.
pub fn parse_host(text: &str) -> Result<String, &'static str> {
    let name = host_name(text.trim()).filter(|name| name == "*" || !name.contains('*'));
    name.ok_or("expected a host name such as prover.example.org, or *")
}

/// Parses a value of `--allow-origin` into the form that browsers send.
pub fn parse_origin(text: &str) -> Result<String, &'static str> {
    let origin = text.trim().trim_end_matches('/').to_lowercase();
    let default_port = match origin.split_once("://") {
        None if origin == "*" || origin == "null" => "",
        Some((scheme, host)) if host_name(host).is_some() && !host.contains('*') => match scheme {
            "http" => ":80",
            "https" => ":443",
            _ => "",
        },
        _ => return Err("expected an origin such as https://example.org, with no path, or *"),
    };
    Ok(origin.strip_suffix(default_port).unwrap_or(&origin).into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_public_server_answers_to_its_addresses_and_its_name() {
        let command = <Config as clap::Args>::augment_args(clap::Command::new("serve"));
        let flags = command.get_matches_from(["serve", "--host", "0.0.0.0"]);
        let config = <Config as clap::FromArgMatches>::from_arg_matches(&flags).unwrap();
        let policy = Policy::new(&config, IpAddr::from([0; 4]));
        let machine = gethostname::gethostname().into_string().unwrap();
        for host in ["192.0.2.1:8080", "[2001:db8::1]", "localhost", &machine] {
            assert!(policy.check_host(host).is_ok(), "{host}");
        }
        assert!(policy.check_host("evil.test:8080").is_err());
    }
}
