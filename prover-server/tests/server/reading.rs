//! Reading an upload: it is work like any other, and its doubts can be settled.

use crate::cache::gzip;
use crate::support::*;

const READING: &str = "jobs_running{lane=\"data\"}";

#[test]
fn unpacking_is_counted_leaves_room_and_ends_with_its_client() {
    let server = Lincert::spawn(
        serve()
            .args(["--port", "0", "--max-upload", "1TiB", "--trusted-proxy", "127.0.0.1"])
            .env("RAYON_NUM_THREADS", "1"),
    );
    // Ten gigabytes of blank lines, in more bytes than the sockets' buffers hold.
    let file = gzip(&vec![b'\n'; 1 << 20]).repeat(10_000);
    let uploads = [(); 2].map(|()| server.begin("POST /api/v1/matrices", &[], &file));
    server.wait_for(READING, 1);
    server.wait_for("jobs_queued", 1);
    server.request("POST /api/v1/matrices", &["X-Forwarded-For: other"], &gzip(b"1 2")).ok();
    drop(uploads);
    server.wait_for_rest();
    server.wait_for("sessions_total{kind=\"upload\",outcome=\"cancelled\"}", 2);
}

#[test]
fn a_bad_choice_is_refused_by_name() {
    let server = Lincert::start("");
    server.upload("?as=sonnet", b"1").is(400, "bad-request", "triplets");
    server.upload("?header=maybe", b"1").is(400, "bad-request", "`yes` or `no`");
}

#[test]
fn no_answer_repeats_a_character_that_steers_or_turns_text() {
    let server = Lincert::start("");
    let odd = "a\u{202e}\u{9b}\u{2066}b";
    for response in [
        server.upload("", format!("1 2\n3 {odd}\n").as_bytes()),
        server.upload("", format!("{odd},c\n1,2\n3,4\n").as_bytes()),
        server.upload("?a%E2%80%AE=1", b"1"),
        server.post(SESSIONS, &serde_json::json!({"claim": odd, "matrices": []})),
    ] {
        let decoded = response.json().to_string();
        assert!(!decoded.contains(['\u{202e}', '\u{9b}', '\u{2066}']), "{decoded}");
    }
}
