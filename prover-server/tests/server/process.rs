//! Starting, logging and stopping.

use std::io::{Read, Write};
use std::net::TcpListener;
use std::process::Stdio;

use lincert_verifier::wire::Stage;
use serde_json::{Value, json};

use crate::support::*;

#[test]
fn a_server_that_cannot_start_says_why() {
    let taken = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = taken.local_addr().unwrap().port().to_string();
    for (flags, words) in [
        (["--port", &port], "--port 0"),
        (["--assets", "no-such-folder"], "not a folder"),
        (["--max-memory", "plenty"], "512MiB"),
        (["--max-sessions", "0"], "--max-sessions"),
        (["--idle-timeout", "0"], "seconds"),
        (["--token", "a b"], "letters"),
        (["--allow-origin", "example.org"], "https://"),
        (["--allow-frame", "https://a.test;script-src"], "https://"),
        (["--client-header", "X-User"], "--trusted-proxy"),
        (["--allow-host", "https://example.org"], "host name"),
    ] {
        let output = serve().args(flags).output().unwrap();
        let error = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(2) && error.contains(words), "{flags:?}: {error}");
        assert!(output.stdout.is_empty());
    }
}

#[test]
fn a_signal_ends_every_session_and_then_the_server() {
    for signal in ["INT", "TERM"] {
        let mut server = Lincert::start("--max-work 1e30");
        let (mut working, mut waiting) = (server.socket(), server.socket());
        waiting.start(&random(3, 0)).replies();
        working.start(&endless(0)).wait_for(Stage::Eliminating);
        server.open(&small_request());
        let request = json!({"claim": "det", "matrices": [server.cache(&endless(0))]}).to_string();
        let pending = server.begin("POST /api/v1/certificates", &[], request.as_bytes());
        server.wait_for("jobs_running{lane=\"large\"}", 2);

        assert!(server.signal(signal).success());
        working.fails("shutting-down", "");
        assert_eq!(waiting.fails("shutting-down", ""), Some(1001));
        Response::read(pending).is(503, "shutting-down", "");
        assert_eq!(server.log().matches("outcome=\"shutting-down\"").count(), 4);
    }
}

#[test]
fn the_log_is_structured_and_keeps_session_ids_out() {
    let mut server = Lincert::start("--log-format json --log-level debug");
    let session = server.open(&small_request());
    server.round(&session, &json!({"round": 1, "x\nforged": 0}));
    let rounds = "requests_total{route=\"/api/v1/sessions/{id}/rounds\",status=\"400\"}";
    assert_eq!(server.metric(rounds), 1);
    let metrics = server.get("/metrics").text();
    server.signal("TERM");
    let log = server.log();
    let lines: Vec<Value> = log.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let ended = lines.iter().find(|line| line["message"] == "ended").unwrap();
    assert_eq!(ended["subject"], "det of 3 x 3 modulo 101, paper, honest");
    assert!(
        ended["kind"] == "http" && ended["outcome"] == "bad-request" && ended["seconds"].is_f64()
    );
    let id = session.rsplit('/').next().unwrap();
    assert!(!log.contains(id) && !metrics.contains(id));
}

#[test]
fn a_log_that_nobody_reads_stalls_nothing() {
    let mut command = serve();
    command.args(["--port", "0", "--log-level", "debug"]);
    let mut server = Lincert::spawn_with_log(&mut command, |_| Stdio::piped());
    // Each of these logs 600 characters, so together they fill a pipe several times.
    for _ in 0..400 {
        assert_eq!(server.get(&format!("/{}", "x".repeat(600))).status, 404);
    }
    // And these fill the backlog behind it.
    let mut stream = server.connect();
    for _ in 0..5000 {
        stream.write_all(b"HEAD /healthz HTTP/1.1\r\nHost: localhost\r\n\r\n").unwrap();
        assert_ne!(stream.read(&mut [0; 4096]).unwrap(), 0);
    }
    assert!(server.signal("TERM").success());
}

#[test]
#[cfg(target_os = "linux")]
fn freed_matrices_go_back_to_the_system() {
    let server = Lincert::spawn(
        serve().args(["--port", "0", "--max-cache", "0"]).env("RAYON_NUM_THREADS", "2"),
    );
    let resident = || {
        let metrics = server.get("/metrics").text();
        let line =
            metrics.lines().find_map(|line| line.strip_prefix("process_resident_memory_bytes "));
        line.unwrap().parse::<u64>().unwrap()
    };
    let run = |n| {
        check(&server.client(TRANSPORTS[0]), lincert_client::Claim::Det, &random(n, 0)).unwrap()
    };
    run(200);
    let base = resident();
    // Each is smaller than the one before, which is when glibc would keep it.
    for n in [2000, 1900, 1800] {
        run(n);
    }
    eventually("less than one of these matrices is left", || resident() < base + (10 << 20));
}
