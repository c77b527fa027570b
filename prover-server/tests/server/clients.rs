//! One client cannot take the whole server.

use std::io::Write;
use std::net::{SocketAddr, TcpStream};

use lincert_verifier::wire::Stage;
use socket2::{Domain, Socket, Type};

use crate::support::*;

fn open(server: &Lincert, headers: &[&str]) -> Response {
    server.request(&format!("POST {SESSIONS}"), headers, small_request().to_string().as_bytes())
}

#[test]
#[cfg(target_os = "linux")]
fn a_client_has_a_share_by_its_address_whatever_it_says() {
    let server = Lincert::start("--max-client-sessions 2");
    let [session, _] = [(); 2].map(|()| server.open(&small_request()));
    open(&server, &["X-Forwarded-For: 127.0.0.9"]).is(503, "limit-client", "--max-client-sessions");
    server.upload("", b"1").is(503, "limit-client", "2 sessions");
    server.socket().fails("limit-client", "--max-client-sessions");

    let neighbour = Socket::new(Domain::IPV4, Type::STREAM, None).unwrap();
    neighbour.bind(&SocketAddr::from(([127, 0, 0, 2], 0)).into()).unwrap();
    neighbour.connect(&SocketAddr::from(([127, 0, 0, 1], server.0)).into()).unwrap();
    let mut neighbour = TcpStream::from(neighbour);

    // Its connections are bounded too.
    let mut held = Vec::new();
    eventually("a connection is refused", || {
        held.push(server.connect());
        server.get("/healthz").text().contains("limit-client")
    });
    let head = "POST /api/v1/matrices HTTP/1.1\r\nHost: localhost\r\nConnection: close";
    write!(neighbour, "{head}\r\nContent-Length: 1\r\n\r\n1").unwrap();
    Response::read(neighbour).ok();
    drop(held);
    eventually("the session ends", || server.delete(&session).status == 204);
    eventually("its place is free", || open(&server, &[]).status == 201);
}

#[test]
fn a_trusted_proxy_names_its_clients() {
    let server = Lincert::start("--max-client-sessions 1 --trusted-proxy 127.0.0.1,127.0.0.3");
    for (client, status) in [
        ("127.0.0.7", 201),
        ("127.0.0.8", 201),
        // Only what the proxies added counts.
        ("forged, 127.0.0.7", 503),
        ("forged, 127.0.0.8:555, 127.0.0.3", 503),
        ("::ffff:127.0.0.7", 503),
        ("2001:db8::1", 201),
        ("2001:db8::2", 503),
        ("2001:db8:0:1::1", 201),
    ] {
        assert_eq!(
            open(&server, &[&format!("X-Forwarded-For: {client}")]).status,
            status,
            "{client}"
        );
    }
    // The proxy's connections are everyone's.
    let _held = [(); 10].map(|()| server.connect());
    server.get("/healthz").ok();

    let server =
        Lincert::start("--max-client-sessions 1 --trusted-proxy 127.0.0.1 --client-header X-User");
    let statuses =
        ["X-User: a", "X-User: b", "X-User: a"].map(|user| open(&server, &[user]).status);
    assert_eq!(statuses, [201, 201, 503]);
}

#[test]
fn by_default_a_class_fits_behind_one_address_and_a_runaway_loop_leaves_room() {
    let server = Lincert::start("--trusted-proxy 127.0.0.1");
    let opened = (0..1000).take_while(|_| open(&server, &["X-Forwarded-For: a"]).status == 201);
    assert_eq!(opened.count(), 500);
    open(&server, &["X-Forwarded-For: b"]).ok();
}

#[test]
fn a_clients_backlog_waits_behind_other_clients() {
    let server = Lincert::start("--max-work 1e30 --max-eliminations 1 --trusted-proxy 127.0.0.1");
    let [first, _second, mut other] = [("a", 0), ("a", 1), ("b", 2)].map(|(client, seed)| {
        let mut socket = server.handshake(&[("x-forwarded-for", client)]).unwrap().0;
        socket.start(&endless(seed)).wait_for(if seed == 0 {
            Stage::Eliminating
        } else {
            Stage::Queued
        });
        socket
    });
    drop(first);
    other.wait_for(Stage::Eliminating);
}
