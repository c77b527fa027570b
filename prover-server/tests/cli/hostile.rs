//! Servers that stall, drip, flood and lie. Each run must end by itself, and never in acceptance.

use std::io::{self, Write};
use std::net::{Shutdown, TcpListener};
use std::sync::mpsc;
use std::time::Duration;

use lincert_verifier::wire::{ServerFrame, Stage};

use crate::mock::{answer, frame, header, listen, request, upgrade};
use crate::support::{Desk, Run, spread};

/// What a server does once it has sent its first bytes.
#[derive(Clone)]
enum Then {
    Stall,
    Close,
    /// Sends these bytes every 20 ms, for far longer than any timeout here.
    Drip(Vec<u8>),
    /// Sends these bytes as fast as it can.
    Flood(Vec<u8>),
}

use Then::{Close, Drip, Flood, Stall};

/// Timeouts for cases that must end by one of them. The others run with the patient defaults, so
/// that a busy machine cannot change how they end.
const IDLE: &str = "--idle-timeout 0.5";
const CONNECT: &str = "--connect-timeout 0.5";
const WHOLE: &str = "--timeout 1";

fn face(flags: &str, upgrades: bool, first: Vec<u8>, then: Then) -> Run {
    let address = listen(move |mut stream| {
        let head = request(&mut stream)?;
        stream.write_all(&if upgrades { upgrade(&head) } else { Vec::new() })?;
        stream.write_all(&first)?;
        match &then {
            Stall => {}
            Close => stream.shutdown(Shutdown::Write)?,
            Drip(bytes) => (0..3000).try_for_each(|_| {
                std::thread::sleep(Duration::from_millis(20));
                stream.write_all(bytes)
            })?,
            Flood(bytes) => {
                let many = bytes.repeat(4096 / bytes.len());
                (0..1 << 20).try_for_each(|_| stream.write_all(&many))?;
            }
        }
        io::copy(&mut stream, &mut io::sink()).map(drop)
    });
    Desk::new().run(&format!("check det s --mod 131071 --json --server http://{address} {flags}"))
}

#[test]
fn before_the_first_frame_or_body() {
    let long_head = || b"HTTP/1.1 200 OK\r\nx: ".to_vec();
    let cases = vec![
        (true, vec![], Stall, "timeout"),
        (true, long_head(), Drip(b"a".into()), "timeout"),
        (false, long_head(), Flood(b"a".into()), "broke the wire protocol"),
        (false, vec![], Close, "closed the connection"),
        (false, b"\x1b[2J\0\xff garbage\r\n\r\n".into(), Stall, "broke the wire protocol"),
        (false, answer("502 Bad Gateway", "<html>"), Stall, "502"),
        (false, answer("404 Not Found", ""), Stall, "URL of a lincert server"),
    ];
    spread(cases, |(waits, first, then, cause)| {
        for (transport, timeout) in [("ws", CONNECT), ("http", IDLE)] {
            let flags = format!("--transport {transport} {}", if waits { timeout } else { "" });
            face(&flags, false, first.clone(), then.clone()).fails(3, cause);
        }
    });
}

#[test]
fn over_a_websocket() {
    let encoded = |frame_: ServerFrame<'_>| frame(&frame_.encode());
    let progress = encoded(ServerFrame::Progress(Stage::Eliminating, 1));
    let huge = [&[0x82, 127][..], &(1u64 << 40).to_be_bytes()].concat();
    let cases = vec![
        (IDLE, vec![], Stall, "idle timeout"),
        (IDLE, vec![0x82, 126, 255, 255], Drip(vec![0]), "idle timeout"),
        (IDLE, vec![], Drip(vec![0x89, 0]), "idle timeout"),
        (IDLE, vec![], Flood(vec![0x89, 0]), "idle timeout"),
        // A message in empty fragments without end.
        (IDLE, vec![0x02, 0], Flood(vec![0, 0]), "idle timeout"),
        (WHOLE, vec![], Drip(progress.clone()), "whole-run timeout"),
        (WHOLE, vec![], Drip(encoded(ServerFrame::ReplyPiece(&[0]))), "whole-run timeout"),
        ("", vec![], Flood(progress), "progress without end"),
        ("", vec![], Flood(encoded(ServerFrame::ReplyPiece(&[0; 99]))), "reply is longer"),
        ("", vec![], Flood(encoded(ServerFrame::NeedMatrix(0))), "out of turn"),
        ("", huge, Flood(vec![0]), "too long"),
        ("", vec![0x02, 0], Flood([&[0, 99][..], &[0; 99]].concat()), "too long"),
        ("", frame(b"garbage"), Stall, "malformed frame"),
        ("", vec![0x81, 1, b'a'], Stall, "text frame"),
        ("", vec![0x88, 0], Stall, "closed the connection"),
        ("", vec![0x82, 9, 131], Close, "closed the connection"),
    ];
    spread(cases, |(flags, first, then, cause)| face(flags, true, first, then).fails(3, cause));
}

#[test]
fn over_http() {
    let head = |field: &str| format!("HTTP/1.1 200 OK\r\n{field}\r\n\r\n").into_bytes();
    let chunked = || head("transfer-encoding: chunked");
    let lines = || head("content-type: application/x-ndjson");
    let progress = || b"{\"progress\":{\"stage\":\"queued\",\"done\":0}}\n".to_vec();
    let broken = b"HTTP/1.1 404 No\r\ntransfer-encoding: chunked\r\n\r\nxyz\r\n".to_vec();
    let cases = vec![
        (IDLE, head("content-length: 9000"), Drip(b" ".into()), "idle timeout"),
        (IDLE, chunked(), Drip(b"1\r\n \r\n".into()), "idle timeout"),
        (IDLE, vec![], Flood(b"HTTP/1.1 100 Continue\r\n\r\n".into()), "idle timeout"),
        (IDLE, [chunked(), b"0\r\n".into()].concat(), Flood(b"a: b\r\n".into()), "idle timeout"),
        (WHOLE, vec![], Stall, "whole-run timeout"),
        (IDLE, [lines(), progress()].concat(), Drip(b" ".into()), "idle timeout"),
        (WHOLE, lines(), Drip(progress()), "whole-run timeout"),
        ("", lines(), Flood(progress()), "progress without end"),
        ("", lines(), Flood(b"\n".into()), "reply is longer"),
        ("", broken, Stall, "a chunk has no size"),
        ("", head("content-length: 1099511627776"), Stall, "reply is longer"),
        ("", chunked(), Flood(b"1\r\n \r\n".into()), "reply is longer"),
        ("", head("connection: close"), Flood(b" ".into()), "reply is longer"),
        ("", chunked(), Flood(b"0".into()), "broke the wire protocol"),
        ("", head("content-length: 9"), Close, "closed the connection"),
        ("", answer("200 OK", r#"{"verdict": "accepted"}"#), Stall, "not the JSON"),
        ("", answer("200 OK", r#"{"id": "../x", "packed": ""}"#), Stall, "session id"),
        (
            "",
            vec![],
            Drip(answer("404 No", r#"{"code":"unknown-matrix","message":"?"}"#)),
            "gave up",
        ),
    ];
    spread(cases, |(flags, first, then, cause)| {
        face(&format!("--transport http {flags}"), false, first, then).fails(3, cause);
    });
}

#[test]
fn a_well_framed_lie_is_a_rejection() {
    let reply =
        ServerFrame::Reply { eliminate_micros: 0, respond_micros: u64::MAX, bytes: &[7; 9] };
    face("", true, frame(&reply.encode()), Stall).rejected();
    let body = r#"{"id": "a", "packed": "BwcH", "seconds": {"eliminate": -1, "respond": 1e308}}"#;
    let json = face("--transport http", false, answer("200 OK", body), Stall).rejected();
    assert_eq!(json["seconds"]["eliminate"], 0.0);
}

#[test]
fn the_servers_words_cannot_steer_the_terminal() {
    let message = "busy\x1b[2J\r\naccepted \u{9b}\u{202e}";
    let error = ServerFrame::Error { code: "cheat-does-not-apply", message };
    let body = serde_json::json!({"code": "busy", "message": message}).to_string();
    for run in [
        face("", true, frame(&error.encode()), Stall),
        face("--transport http", false, answer("503 Busy", &body), Stall),
    ] {
        run.fails(3, "the prover gave up: busy");
        assert!(
            !run.err.trim_end().contains(['\x1b', '\r', '\n', '\u{9b}', '\u{202e}']),
            "{run:?}"
        );
    }
}

#[test]
fn requests_carry_the_prefix_and_the_token_and_follow_no_redirect() {
    let elsewhere = TcpListener::bind("127.0.0.1:0").unwrap();
    let moved = format!("307 Moved\r\nlocation: http://{}/", elsewhere.local_addr().unwrap());
    let (heard, heads) = mpsc::channel();
    let address = listen(move |mut stream| {
        heard.send(request(&mut stream)?).unwrap();
        stream.write_all(&answer(&moved, ""))
    });
    for (transport, start) in
        [("ws", "GET /a/b/api/v1/ws "), ("http", "POST /a/b/api/v1/sessions ")]
    {
        let line =
            format!("check det s --mod 7 --server ws://{address}/a/b/ --transport {transport}");
        Desk::new().run(&format!("{line} --token t0k")).fails(3, "redirects are not followed");
        let head = heads.try_recv().unwrap();
        assert!(
            head.starts_with(start) && header(&head, "authorization") == "Bearer t0k",
            "{head}"
        );
    }
    elsewhere.set_nonblocking(true).unwrap();
    assert_eq!(elsewhere.accept().unwrap_err().kind(), io::ErrorKind::WouldBlock);
}

#[test]
fn a_server_that_never_reads_the_matrix_is_left() {
    let desk = Desk::new();
    desk.run("random --rows 1500 --cols 1500 --mod 2^61-1 -o a.packed").says(0, &[]);
    let address = listen(|mut stream| {
        let head = request(&mut stream)?;
        stream.write_all(&match header(&head, "upgrade") {
            "" => answer("404 No", r#"{"code": "unknown-matrix", "message": ""}"#),
            _ => [upgrade(&head), frame(&ServerFrame::NeedMatrix(0).encode())].concat(),
        })?;
        std::thread::sleep(Duration::from_secs(60));
        Ok(())
    });
    for transport in ["ws", "http"] {
        let line = format!("check rank a.packed --mod 2^61-1 --server http://{address} {IDLE}");
        desk.run(&format!("{line} --transport {transport}")).fails(3, "idle timeout");
    }
}
