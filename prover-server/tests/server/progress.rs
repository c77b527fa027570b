//! A slow job over HTTP shows that it is alive.

use std::io::{BufRead, BufReader};
use std::sync::mpsc;
use std::time::Duration;

use lincert_client::{Claim, Transport, Value};
use lincert_formats::generate;
use lincert_verifier::wire::Stage;
use serde_json::json;

use crate::support::*;

const LINES: &[&str] = &["Accept: application/x-ndjson"];

#[test]
fn a_slow_answer_comes_in_lines_until_the_client_leaves() {
    let server = Lincert::start("--max-work 1e30");
    let request = json!({"claim": "det", "matrices": [server.cache(&endless(0))]}).to_string();
    for route in [SESSIONS, CERTIFICATES] {
        let stream = server.begin(&format!("POST {route}"), LINES, request.as_bytes());
        let lines = BufReader::new(stream).lines().map(Result::unwrap).take(1000);
        let working =
            lines.filter(|line| line.starts_with(r#"{"progress":{"stage":"eliminating","done":"#));
        assert_eq!(working.take(2).count(), 2);
        server.wait_for_rest();
    }
}

#[test]
fn a_late_error_is_the_last_line() {
    let server = Lincert::start("--max-work 1e30 --max-eliminations 1 --queue-timeout 1.5");
    let mut blocker = server.socket();
    blocker.start(&endless(0)).wait_for(Stage::Eliminating);
    let request = json!({"claim": "det", "matrices": [server.cache(&endless(0))]}).to_string();
    let text = server.request(&format!("POST {SESSIONS}"), LINES, request.as_bytes()).text();
    let last: serde_json::Value = serde_json::from_str(text.lines().last().unwrap()).unwrap();
    assert_eq!(last["error"]["code"], "limit-queue");
    assert_eq!(
        refusal(check(&server.client(Transport::Http), Claim::Det, &endless(0))).0,
        "limit-queue"
    );
}

#[test]
fn the_client_outwaits_its_idle_timeout_while_progress_comes() {
    let server = Lincert::start("--max-work 1e30 --max-eliminations 1");
    let mut blocker = server.socket();
    blocker.start(&endless(0)).wait_for(Stage::Eliminating);
    let (sender, stages) = mpsc::channel();
    let client = server.client(Transport::Http).idle_timeout(Duration::from_secs(3));
    let client = client.on_progress(move |progress| _ = sender.send(progress.stage));
    let a = generate::complete_laplacian(300).unwrap().into();
    let run = std::thread::spawn(move || check(&client, Claim::Det, &a));
    assert_eq!(stages.iter().filter(|&stage| stage == Stage::Queued).take(14).count(), 14);
    drop(blocker);
    // Cayley's formula.
    assert_eq!(
        run.join().unwrap().unwrap().value,
        Value::Det(lincert_client::BigInt::from(300).pow(298))
    );
}
