//! Queues, lanes and cancellation.

use lincert_algebra::{AnyMatrix, packed};
use lincert_client::{Claim, Value};
use lincert_formats::generate;
use lincert_verifier::wire::{ClientFrame, Stage};
use serde_json::json;

use crate::support::*;

const LARGE: &str = "jobs_running{lane=\"large\"}";

fn begin(server: &Lincert, route: &str, a: &AnyMatrix) -> std::net::TcpStream {
    let request = json!({"claim": "det", "matrices": [server.cache(a)]}).to_string();
    server.begin(&format!("POST {route}"), &[], request.as_bytes())
}

/// An HTTP session whose next round eliminates in the large lane, with that round.
fn before_a_large_round(server: &Lincert) -> (String, serde_json::Value) {
    let rows: String = (1..1000).map(|i| format!("{i} {i} 1\n")).collect();
    let text = format!("1000 1000 M\n{rows}0 0 0\n");
    let request = json!({"claim": "rank", "integers": true, "matrices": [{"text": text}]});
    let mut reply = server.post(SESSIONS, &request).ok();
    let session = format!("{SESSIONS}/{}", reply["id"].as_str().unwrap());
    loop {
        let next = &reply["next"];
        let value = if next["label"] == "q" { (1u64 << 62) - 57 } else { 1 };
        let values = vec![value; next["count"].as_u64().unwrap() as usize];
        let round = json!({"round": next["round"], "challenges": [{"label": next["label"], "values": values}]});
        if next["label"] == "q" {
            return (session, round);
        }
        reply = server.round(&session, &round).ok();
    }
}

#[test]
fn small_jobs_pass_large_ones_and_a_queued_job_starts_in_its_turn() {
    let server = Lincert::start("--max-work 1e30 --max-eliminations 1");
    let (mut first, mut second) = (server.socket(), server.socket());
    first.start(&endless(0)).wait_for(Stage::Eliminating).wait_for(Stage::Eliminating);
    second.start(&endless(1)).wait_for(Stage::Queued).wait_for(Stage::Queued);
    for transport in TRANSPORTS {
        let (client, petersen) = (server.client(transport), generate::petersen().into());
        check(&client, Claim::Det, &random(300, 0)).unwrap();
        assert_eq!(check(&client, Claim::Det, &petersen).unwrap().value, Value::Det(48.into()));
    }
    assert_eq!((server.metric(LARGE), server.metric("jobs_queued")), (1, 1));
    drop(first);
    second.wait_for(Stage::Eliminating);
    drop(second);
    server.wait_for_rest();
}

#[test]
fn a_client_that_leaves_cancels_its_work() {
    let (server, a) = (Lincert::start("--max-work 1e30"), endless(0));
    let mut socket = server.socket();
    socket.start(&a).wait_for(Stage::Eliminating).0.close(None).unwrap();
    server.wait_for_rest();
    for route in [SESSIONS, CERTIFICATES] {
        let request = begin(&server, route, &a);
        server.wait_for(LARGE, 1);
        drop(request);
        server.wait_for_rest();
    }
    for kind in ["websocket", "http", "certificate"] {
        server.wait_for(&format!("sessions_total{{kind=\"{kind}\",outcome=\"cancelled\"}}"), 1);
    }
    assert_eq!(server.metric("eliminations_total"), 0);
}

#[test]
fn a_client_that_leaves_an_upload_frees_its_memory() {
    let (server, bytes) = (Lincert::start(""), packed::to_vec(&random(300, 0)));
    let mut socket = server.socket();
    socket
        .announce(lincert_verifier::Digest([0; 32]))
        .send(ClientFrame::MatrixPiece(&bytes[..100_000]));
    eventually("the upload is charged", || server.metric("memory_bytes") >= 100_000);
    drop(socket);
    server.wait_for("memory_bytes", 0);
}

#[test]
fn a_frame_during_the_elimination_ends_it() {
    let server = Lincert::start("--max-work 1e30");
    let mut socket = server.socket();
    socket.start(&endless(0)).wait_for(Stage::Eliminating);
    socket.send(ClientFrame::Challenges(&[0])).fails("out-of-turn", "");
    server.wait_for_rest();
}

#[test]
fn a_job_waits_no_longer_than_the_queue_timeout() {
    let server = Lincert::start("--max-work 1e30 --max-eliminations 1 --queue-timeout 0.3");
    let mut first = server.socket();
    first.start(&endless(0)).wait_for(Stage::Eliminating);
    server.socket().start(&endless(1)).fails("limit-queue", "--max-eliminations");
    Response::read(begin(&server, SESSIONS, &endless(1))).is(503, "limit-queue", "--queue-timeout");
}

#[test]
fn a_job_waits_for_memory_that_another_holds() {
    // A session at n = 600 takes about 5 MB with its matrix.
    let server = Lincert::start("--max-memory 9MiB");
    let request = json!({"claim": "det", "matrices": [server.cache(&random(600, 2))]});
    let mut first = server.socket();
    first.start(&random(600, 1)).replies();
    let second = server.begin(&format!("POST {SESSIONS}"), &[], request.to_string().as_bytes());
    server.wait_for("jobs_queued", 1);
    server.open(&small_request());
    assert_eq!(server.metric("jobs_queued"), 1);
    drop(first);
    Response::read(second).ok();
}

#[test]
fn an_integer_reply_waits_for_a_slot_and_can_be_ended_there() {
    let server = Lincert::start("--max-work 1e30 --max-eliminations 1");
    let sessions = [(); 3].map(|()| before_a_large_round(&server));
    let mut blocker = server.socket();
    blocker.start(&endless(0)).wait_for(Stage::Eliminating);
    let [deleted, repeated, patient] = sessions.each_ref().map(|(session, round)| {
        server.begin(&format!("POST {session}/rounds"), &[], round.to_string().as_bytes())
    });
    server.wait_for("jobs_queued", 3);

    assert_eq!(server.delete(&sessions[0].0).status, 204);
    Response::read(deleted).is(409, "cancelled", "");
    server.round(&sessions[1].0, &sessions[1].1).is(409, "out-of-turn", "not been answered");
    Response::read(repeated).is(409, "cancelled", "");
    drop(blocker);
    Response::read(patient).ok();
}

#[test]
fn many_clients_at_once_share_one_elimination() {
    let (server, a) = (Lincert::start(""), random(250, 0));
    let run = |i: usize| check(&server.client(TRANSPORTS[i % 2]), Claim::Det, &a).unwrap().value;
    let values: Vec<_> = std::thread::scope(|scope| {
        let clients: Vec<_> = (0..24).map(|i| scope.spawn(move || run(i))).collect();
        clients.into_iter().map(|client| client.join().unwrap()).collect()
    });
    assert!(values.iter().all(|value| *value == values[0]));
    assert_eq!(server.metric("eliminations_total"), 1);
    server.wait_for_rest();
}
