//! Hosts, origins and the token.

use lincert_client::Claim;

use crate::support::*;

const CHEATS: &str = "GET /api/v1/cheats";
const ALLOW_ORIGIN: &str = "access-control-allow-origin";

fn with_host(server: &Lincert, host: &str) -> Response {
    server.request(CHEATS, &[&format!("Host: {host}")], b"")
}

fn with_origin(server: &Lincert, line: &str, origin: &str) -> Response {
    server.request(line, &[&format!("Origin: {origin}")], b"")
}

#[test]
fn foreign_hosts_are_refused_unless_allowed() {
    let server = Lincert::start("--allow-host Prover.test,other.test:81");
    for host in [
        "localhost",
        "LOCALHOST:1",
        "a.localhost",
        "127.0.0.1",
        "[::1]:80",
        "prover.test:8",
        "other.test",
    ] {
        with_host(&server, host).ok();
    }
    for host in [
        "evil.test",
        "localhost.evil.test",
        "127.0.0.1.evil.test",
        "a.prover.test",
        "192.0.2.1",
        "x@localhost",
        "",
    ] {
        with_host(&server, host).is(403, "forbidden-host", "--allow-host");
    }
    server.request("GET /", &["Host: evil.test"], b"").is(403, "forbidden-host", "evil.test");
    assert_eq!(server.handshake(&[("host", "evil.test")]).err(), Some(403));
    with_host(&Lincert::start("--allow-host *"), "any.test").ok();
}

#[test]
fn foreign_origins_are_refused() {
    let server = Lincert::start("");
    with_origin(&server, CHEATS, &server.url()).ok();
    assert!(server.handshake(&[("origin", &server.url())]).is_ok());
    let lookalike = format!("{}.evil.test", server.url());
    for origin in
        ["https://evil.test", "null", "http://127.0.0.1:1", "http://127.0.0.1", &lookalike, ""]
    {
        for line in [CHEATS, "POST /api/v1/matrices", "OPTIONS /api/v1/sessions"] {
            let response = with_origin(&server, line, origin);
            response.is(403, "forbidden-origin", "--allow-origin");
            assert_eq!(response.header(ALLOW_ORIGIN), None);
        }
        assert_eq!(server.handshake(&[("origin", origin)]).err(), Some(403), "{origin}");
    }
    assert_eq!(server.metric("sessions_total"), server.metric("sessions_total{kind=\"websocket\""));
}

#[test]
fn an_allowed_origin_gets_cors() {
    let server = Lincert::start("--allow-origin https://Course.test:443/ --token secret");
    let origin = "https://course.test";
    let preflight = with_origin(&server, "OPTIONS /api/v1/sessions", origin);
    assert_eq!((preflight.status, preflight.header(ALLOW_ORIGIN)), (204, Some(origin)));
    assert!(preflight.header("access-control-allow-headers").unwrap().contains("authorization"));
    // The page can read a refusal too.
    let refused = with_origin(&server, CHEATS, origin);
    assert_eq!((refused.status, refused.header(ALLOW_ORIGIN)), (401, Some(origin)));
    assert!(server.handshake(&[("origin", origin), ("authorization", "Bearer secret")]).is_ok());
    with_origin(&server, CHEATS, "http://course.test").is(403, "forbidden-origin", "");
    with_origin(&Lincert::start("--allow-origin *"), CHEATS, "https://any.test").ok();
}

#[test]
fn the_token_guards_the_prover_and_not_the_page() {
    let server =
        Lincert::spawn(serve().env("LINCERT_PORT", "0").env("LINCERT_TOKEN", "open-sesame"));
    for (path, item) in OPENAPI["paths"].as_object().unwrap() {
        for (method, operation) in item.as_object().unwrap() {
            let line = format!("{} {}", method.to_uppercase(), path.replace("{id}", "0"));
            let status = |headers: &[&str]| server.request(&line, headers, b"").status;
            let open = operation.get("security").is_some();
            for wrong in
                ["Accept: */*", "Authorization: Bearer open", "Authorization: Basic open-sesame"]
            {
                assert_eq!(status(&[wrong]), if open { 200 } else { 401 }, "{line}");
            }
            assert_ne!(status(&["Authorization: bearer open-sesame"]), 401, "{line}");
        }
    }
    assert_ne!(server.get("/").status, 401);
    assert_eq!(server.get("/metrics").header("www-authenticate"), Some("Bearer"));

    let offer = |protocols| server.handshake(&[("sec-websocket-protocol", protocols)]);
    assert_eq!(offer("lincert, bearer.open-sesame").unwrap().1.as_deref(), Some("lincert"));
    assert_eq!(offer("lincert, bearer.open-sesame2").err(), Some(401));
    assert_eq!(offer("lincert").err(), Some(401));
    for transport in TRANSPORTS {
        let client = server.client(transport);
        assert_eq!(refusal(check(&client, Claim::Det, &random(3, 0))).0, "unauthorized");
        check(&client.token("open-sesame").unwrap(), Claim::Det, &random(3, 0)).unwrap();
    }
    assert!(!server.log().contains("sesame"));
}

#[test]
fn every_response_carries_the_security_headers() {
    let server = Lincert::start("");
    for response in [
        server.get("/"),
        server.get("/healthz"),
        server.get("/nothing"),
        with_host(&server, "a.test"),
    ] {
        let policy = response.header("content-security-policy").unwrap();
        assert!(policy.starts_with("default-src 'none'; script-src 'self' 'wasm-unsafe-eval';"));
        assert!(!policy.contains("'unsafe-") && !policy.contains('*'));
        assert_eq!(response.header("x-content-type-options"), Some("nosniff"));
    }
}

#[test]
fn only_named_origins_may_frame_the_page() {
    for (flags, ancestors, older) in [
        ("--allow-origin https://course.test", "'none'", Some("DENY")),
        (
            "--allow-frame https://Notes.test:443/,http://b.test:81",
            "'self' https://notes.test http://b.test:81",
            None,
        ),
    ] {
        let page = Lincert::start(flags).get("/");
        let policy = page.header("content-security-policy").unwrap();
        assert_eq!(policy.split_once("frame-ancestors ").unwrap().1, ancestors);
        assert_eq!(page.header("x-frame-options"), older);
    }
}

#[test]
fn any_site_may_load_the_pages_files_and_nothing_else() {
    let (server, policy) = (Lincert::start(""), "cross-origin-resource-policy");
    let file = with_origin(&server, "GET /index.html", "https://notes.test");
    assert_eq!(
        (file.status, file.header(ALLOW_ORIGIN), file.header(policy)),
        (200, Some("*"), Some("cross-origin"))
    );
    assert_eq!(server.get("/metrics").header(policy), Some("same-origin"));
    for line in ["GET /metrics", "GET /healthz", "GET /api/v1/nothing"] {
        with_origin(&server, line, "https://notes.test").is(403, "forbidden-origin", "");
    }
}
