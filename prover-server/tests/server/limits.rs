//! Each limit refuses at once, names its flag, and leaves the server as it was.

use std::io::{Read, Write};

use lincert_algebra::{AnyMatrix, Matrix, packed};
use lincert_client::{Claim, Statement, Value};
use lincert_verifier::wire::ClientFrame;
use lincert_verifier::{Digest, Label, Message};
use serde_json::json;

use crate::cache::gzip;
use crate::support::*;

const UPLOAD: &str = "POST /api/v1/matrices?mod=7";

/// The header of a packed matrix modulo 131071.
fn header(n: u32, nonzero: u64) -> Vec<u8> {
    let shape = [n.to_le_bytes(), n.to_le_bytes()].concat();
    [&packed::MAGIC[..], &131071u64.to_le_bytes(), &shape, &nonzero.to_le_bytes(), &[0]].concat()
}

fn identity(n: u32) -> AnyMatrix {
    Matrix::sparse(field(), n as usize, n as usize, (0..n).map(|i| (i, i, 1)).collect()).into()
}

#[track_caller]
fn refused_everywhere(server: &Lincert, claim: Claim, a: &AnyMatrix, code: &str, flag: &str) {
    for transport in TRANSPORTS {
        let (got, message) = refusal(check(&server.client(transport), claim, a));
        assert!(got == code && message.contains(flag), "{transport:?}: {got}: {message}");
    }
    server.wait_for_rest();
}

#[test]
fn upload_size() {
    let server = Lincert::start("--max-upload 1000");
    let row = |entries| "1 ".repeat(entries).into_bytes();
    server.upload("", &row(500)).ok();
    let chunked = [b"3ea\r\n", &row(501)[..], b"\r\n0\r\n\r\n"].concat();
    for response in [
        server.upload("", &row(501)),
        server.upload("", &gzip(&row(100_000))),
        server.request(UPLOAD, &["Transfer-Encoding: chunked"], &chunked),
        // Refused on its word, with no byte sent.
        server.request(UPLOAD, &["Content-Length: 1001"], b""),
        // The refusal reaches a client that reads only after it has sent everything.
        server.upload("", &row(5_000_000)),
    ] {
        response.is(413, "limit-upload", "--max-upload");
    }
    refused_everywhere(&server, Claim::Rank, &random(1500, 0), "limit-upload", "--max-upload");
}

#[test]
fn json_size() {
    let server = Lincert::start("--max-json 200");
    let (session, long) = (server.open(&small_request()), json!({"claim": "x".repeat(200)}));
    for path in [SESSIONS, CERTIFICATES, &format!("{session}/rounds")] {
        server.post(path, &long).is(413, "limit-json", "--max-json");
    }
    server.wait_for_rest();
}

#[test]
fn dimension_entries_and_digits() {
    let server = Lincert::start("--max-dimension 10 --max-entries 50 --max-digits 30");
    check(&server.client(TRANSPORTS[0]), Claim::Rank, &identity(10)).unwrap();
    refused_everywhere(&server, Claim::Rank, &identity(11), "limit-dimension", "--max-dimension");
    refused_everywhere(&server, Claim::Rank, &random(8, 0), "limit-entries", "--max-entries");
    let long = lincert_algebra::IntMatrix::dense_big(1, 1, vec!["9".repeat(40).parse().unwrap()]);
    refused_everywhere(&server, Claim::Det, &long.into(), "limit-digits", "--max-digits");
    server.upload("", "9".repeat(30).as_bytes()).ok();
    let request = json!({"claim": "det", "integers": true, "matrices": [{"text": "9".repeat(31)}]});
    server.post(SESSIONS, &request).is(413, "limit-digits", "matrix A");
}

#[test]
fn a_header_is_enough_to_refuse() {
    let server = Lincert::start("");
    let declared = b"1000000000 1000000000 M\n0 0 0\n";
    server.upload("?mod=7", declared).is(413, "limit-dimension", "--max-dimension");
    // The rest of the file never comes.
    let begun = [&declared[..24], "1 1 1\n".repeat(2000).as_bytes()].concat();
    server.request(UPLOAD, &["Content-Length: 1000000"], &begun).is(413, "limit-dimension", "");
    for (n, nonzero, code) in
        [(5_000_000, 1, "limit-dimension"), (30_000, 900_000_000, "limit-entries")]
    {
        let piece = header(n, nonzero);
        let mut socket = server.socket();
        socket
            .announce(Digest([0; 32]))
            .send(ClientFrame::MatrixPiece(&piece))
            .fails(code, "--max-");
    }
    server.wait_for("memory_bytes", 0);
}

#[test]
fn memory() {
    let server = Lincert::start("--max-memory 8MiB");
    refused_everywhere(&server, Claim::Det, &identity(1100), "limit-memory", "--max-memory");
    let request = json!({"claim": "det", "matrices": [server.cache(&identity(1100))]});
    server.post(CERTIFICATES, &request).is(413, "limit-memory", "--max-memory");
    // Each of these is a few kilobytes, and would become tens of megabytes.
    server.upload("", &gzip("1 1 1 1\n".repeat(1 << 20).as_bytes())).is(
        413,
        "limit-memory",
        "--max-memory",
    );
    server.upload("", "1e9000 ".repeat(4000).as_bytes()).is(413, "limit-memory", "--max-memory");
    server.wait_for_rest();

    // Checking a product copies nothing, so sparse matrices can be larger.
    let a = identity(4000);
    let statement = Statement::new(Claim::Product, &[&a, &a, &a]).unwrap();
    let server = Lincert::start("--max-memory 50MiB");
    assert_eq!(server.client(TRANSPORTS[0]).check(&statement).unwrap().value, Value::Bool(true));
}

#[test]
fn uploads_in_flight_share_the_memory() {
    let server = Lincert::start("--max-memory 8MiB");
    let rows = "1 1 1 1 1 1 1 1\n".repeat(40_000);
    let unfinished = ["Content-Length: 100000000"];
    let begin = || server.begin("POST /api/v1/matrices", &unfinished, rows.as_bytes());
    let mut uploads = Vec::new();
    eventually("an upload is refused", || {
        uploads.push(begin());
        assert!(server.metric("memory_bytes") <= 8 << 20);
        server.metric("sessions_total{kind=\"upload\",outcome=\"limit-memory\"}") > 0
    });
    drop(uploads);
    server.wait_for_rest();
    server.upload("", rows.as_bytes()).ok();
}

#[test]
fn work() {
    let server = Lincert::start("--max-work 1e7");
    check(&server.client(TRANSPORTS[0]), Claim::Det, &random(20, 0)).unwrap();
    refused_everywhere(&server, Claim::Det, &random(400, 0), "limit-work", "--max-work");
    // Long entries are work too, though the matrix is sparse and needs little memory.
    refused_everywhere(&Lincert::start(""), Claim::Det, &endless(0), "limit-work", "--max-work");
}

#[test]
fn sessions() {
    let server = Lincert::start("--max-sessions 2");
    let (session, mut socket) = (server.open(&small_request()), server.socket());
    socket.start(&random(3, 0)).replies();
    for response in [
        server.post(SESSIONS, &small_request()),
        server.post(CERTIFICATES, &small_request()),
        server.upload("", b"1"),
    ] {
        response.is(503, "limit-sessions", "--max-sessions");
        assert!(response.header("retry-after").is_some());
    }
    assert_eq!(server.socket().fails("limit-sessions", "--max-sessions"), Some(1013));
    server.round(&session, &first_round()).ok();
    server.delete(&session);
    server.open(&small_request());
}

#[test]
fn connections() {
    let server = Lincert::start("--max-connections 2");
    let open = [server.socket(), server.socket()];
    server.get("/healthz").is(503, "limit-connections", "--max-connections");
    drop(open);
    eventually("a connection is free", || server.get("/healthz").status == 200);
}

#[test]
fn idle_time() {
    let server = Lincert::start("--idle-timeout 3");
    let session = server.open(&small_request());
    let mut sockets = [server.socket(), server.socket(), server.socket()];
    sockets[1].announce(Digest([0; 32]));
    sockets[2].start(&random(3, 0)).replies();
    let stalled = server.begin(UPLOAD, &["Content-Length: 100"], b"1 2");
    let mut headless = server.connect();
    headless.write_all(b"GET /healthz HTT").unwrap();

    sockets.iter_mut().for_each(|socket| _ = socket.fails("limit-idle", "--idle-timeout"));
    Response::read(stalled).is(408, "limit-idle", "--idle-timeout");
    headless.read_to_end(&mut Vec::new()).unwrap();
    server.wait_for_rest();
    server.round(&session, &first_round()).is(404, "unknown-session", "--idle-timeout");
}

#[test]
fn a_client_that_does_not_read_loses_its_reply() {
    let server = Lincert::start("--idle-timeout 2");
    let digest = server.cache(&identity(2500));
    let request = json!({"claim": "rank", "protocol": "factors", "matrices": [digest]}).to_string();
    let _unread = server.begin("POST /api/v1/sessions", &[], request.as_bytes());
    server.wait_for("sessions_total{kind=\"http\"", 1);
    server.wait_for_rest();
    server.wait_for("connections_open", 1);
}

#[test]
fn the_defaults_admit_the_papers_size_and_a_full_classroom() {
    let (server, n) = (Lincert::start(""), 10_000);
    let mut dense = server.socket();
    dense.announce(Digest([0; 32])).send(ClientFrame::MatrixPiece(&header(n, 100_000_000)));
    dense.send(ClientFrame::MatrixEnd).fails("bad-matrix", "cut short");
    // The estimates go by the shape, so the zero matrix stands for every other.
    let zero = Matrix::sparse(field(), n as usize, n as usize, Vec::new()).into();
    let client = server.client(TRANSPORTS[0]);
    assert_eq!(check(&client, Claim::Rank, &zero).unwrap().value, Value::Rank(0));

    let mut sockets: Vec<_> = (0..150).map(|_| server.socket()).collect();
    let sessions: Vec<_> = (0..150).map(|_| server.open(&small_request())).collect();
    for (socket, seed) in sockets.iter_mut().zip(0..) {
        socket.start(&random(4, seed)).replies();
    }
    server.wait_for("sessions_open", 300);
    let challenges = Message::pack(&[Message::numbers(Label::Phi, 131071, [5, 7])]);
    for (socket, session) in sockets.iter_mut().zip(&sessions) {
        socket.send(ClientFrame::Challenges(&challenges)).replies();
        server.round(session, &first_round()).ok();
    }
    assert_eq!(std::collections::HashSet::<&String>::from_iter(&sessions).len(), 150);
}
