//! The real server behind a token, limits and TLS, and the client crate's own calls.

use std::io::Write;
use std::net::TcpStream;

use lincert_client::verifier::LinkError;
use lincert_client::{
    Claim, Error, IntMatrix, Security, Server, Statement, Transport, Value, verify,
};

use crate::mock::{answer, header, join, listen, message, request, tls_proxy, tls_proxy_with};
use crate::support::{Desk, Run, Served};

const TRANSPORTS: [&str; 2] = ["--transport ws", "--transport http"];

#[test]
fn the_token_comes_from_a_flag_or_the_environment() {
    let (desk, server) = (Desk::new(), Served::start("serve --port 0 --token sesame"));
    for transport in TRANSPORTS {
        let line = format!("check rank s --mod 7 --server {} {transport} --json", server.url);
        desk.run(&line).fails(3, "--token");
        desk.run(&format!("{line} --token barley")).fails(3, "--token");
        desk.run(&format!("{line} --token sesame")).accepted();
        Run::of(desk.command(&line).env("LINCERT_TOKEN", "sesame")).accepted();
    }
}

#[test]
fn a_refusal_in_the_middle_of_an_upload_is_reported_in_the_servers_words() {
    let (desk, server) = (Desk::new(), Served::start("serve --port 0 --max-dimension 10"));
    desk.run("random --rows 1500 --cols 1500 --mod 2^61-1 -o a.packed").says(0, &[]);
    for transport in TRANSPORTS {
        let line = format!("check rank a.packed --mod 2^61-1 --server {} {transport}", server.url);
        desk.run(&line).fails(3, "dimension");
    }
}

#[test]
fn a_port_where_nobody_listens_is_status_3() {
    // The port of a connection's own end stays taken, and does not listen.
    let listener = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let held = std::net::TcpStream::connect(listener.local_addr().unwrap()).unwrap();
    let (desk, address) = (Desk::new(), held.local_addr().unwrap());
    for transport in TRANSPORTS {
        let line = format!("prove rank s --mod 7 -o cert --server http://{address} {transport}");
        desk.run(&line).fails(3, &address.to_string());
    }
    assert!(desk.others().is_empty());
}

#[test]
fn tls_needs_a_trusted_certificate_for_the_right_name() {
    let (desk, server) = (Desk::new(), Served::start("serve --port 0"));
    let (port, pem) = tls_proxy(&server.url);
    desk.write("ca.pem", pem);
    desk.write("other.pem", tls_proxy(&server.url).1);
    for (transport, scheme) in TRANSPORTS.into_iter().zip(["wss", "https"]) {
        // Large enough that the matrix and its factors span many frames.
        desk.run("random --rows 400 --cols 400 --rank 333 --mod 2^31-1 -o a").says(0, &[]);
        let line = |host| {
            let server = format!("--server {scheme}://{host}:{port} {transport}");
            format!("check rank a --mod 2^31-1 --protocol factors {server}")
        };
        let (named, numbered) = (line("localhost"), line("127.0.0.1"));
        assert_eq!(desk.value(&format!("{named} --ca ca.pem")), 333);
        Run::of(desk.command(&named).env("SSL_CERT_FILE", "ca.pem")).says(0, &["rank = 333"]);
        desk.run(&named).fails(3, "--ca");
        desk.run(&format!("{named} --ca other.pem")).fails(3, "invalid peer certificate");
        desk.run(&format!("{numbered} --ca ca.pem")).fails(3, "not valid for name");
        desk.run(&format!("{named} --ca s")).fails(2, "s: bad PEM");
    }
}

#[test]
fn a_servers_own_certificate_can_be_given_and_each_tls_failure_has_words() {
    let (desk, server) = (Desk::new(), Served::start("serve --port 0"));
    let run = |port: &str, flags| {
        desk.run(&format!("check rank s --mod 7 --server https://localhost:{port} {flags}"))
    };
    desk.write("other.pem", tls_proxy(&server.url).1);
    for (names, years, failure) in [
        (&["localhost"][..], (2020, 4000), None),
        (&[], (2020, 4000), None),
        (&["a.test"], (2020, 4000), Some("not valid for name localhost (only for a.test)")),
        (&[], (2020, 2021), Some("expired")),
        (&["localhost"], (3999, 4000), Some("not valid yet")),
    ] {
        // As `openssl req -x509` makes them.
        let mut made =
            rcgen::CertificateParams::new(Vec::from_iter(names.iter().map(|&name| name.into())))
                .unwrap();
        made.is_ca = rcgen::IsCa::Ca(rcgen::BasicConstraints::Unconstrained);
        [made.not_before, made.not_after] =
            [years.0, years.1].map(|year| rcgen::date_time_ymd(year, 1, 1));
        let (port, pem) = tls_proxy_with(&server.url, made);
        desk.write("ca.pem", pem);
        if let Some(words) = failure {
            run(&port, "--ca ca.pem").fails(3, words);
        } else {
            run(&port, "--ca ca.pem").says(0, &["rank = 3"]);
            run(&port, "--ca other.pem").fails(3, "no trusted authority has signed it");
        }
    }
    run(server.url.rsplit(':').next().unwrap(), "--ca ca.pem").fails(3, "try http://");
}

#[test]
fn tls_goes_through_the_proxy_that_the_environment_names() {
    let (desk, server) = (Desk::new(), Served::start("serve --port 0"));
    let (port, pem) = tls_proxy(&server.url);
    desk.write("ca.pem", pem);
    let (url, target) = (format!("https://localhost:{port}"), format!("localhost:{port}"));
    let proxy = listen(move |mut stream| {
        let head = request(&mut stream)?;
        // This is `me:p@ss`. The server's token must not show.
        let known = header(&head, "proxy-authorization") == "Basic bWU6cEBzcw==";
        if !known || !head.starts_with(&format!("CONNECT {target} ")) || head.contains("t0k") {
            return stream.write_all(&answer("407 Who", ""));
        }
        stream.write_all(b"HTTP/1.0 200 Connection established\r\n\r\n")?;
        join(&stream.try_clone()?, &mut stream, TcpStream::connect(&target)?)
    });
    for transport in TRANSPORTS {
        let run = |url: &str, user: &str, exempt: &str| {
            let mut command = desk.command(&format!(
                "check rank s --mod 7 --server {url} {transport} --ca ca.pem --token t0k"
            ));
            Run::of(
                command
                    .env_clear()
                    .env("HTTPS_PROXY", format!("{user}{proxy}"))
                    .env("no_proxy", exempt),
            )
        };
        run(&url, "http://me:p%40ss@", "a.test").says(0, &["rank = 3"]);
        let refused = run(&url, "me:secret@", "");
        refused.fails(3, "USER:PASSWORD@");
        assert!(refused.err.contains(&proxy) && !refused.err.contains("secret"));
        run(&url, "socks5://", "").fails(2, "HTTPS_PROXY must be");
        run(&url, "", "a.test, localhost").says(0, &["rank = 3"]);
        run(&server.url, "", "").says(0, &["rank = 3"]);
    }
}

#[test]
fn http_copes_with_a_gateway_that_drops_connections_and_extends_chunks() {
    let (desk, server) = (Desk::new(), Served::start("serve --port 0"));
    let upstream = server.url.trim_start_matches("http://").to_string();
    // It promises to keep each connection, and closes it after one answer.
    let gateway = listen(move |mut outer| {
        let (mut inner, mut reader) = (TcpStream::connect(&upstream)?, outer.try_clone()?);
        let mut writer = inner.try_clone()?;
        // Without the request for progress, every answer has a length.
        let (head, body) = message(&mut outer)?;
        writer.write_all(&[head.replace("x-ndjson", "json").as_bytes(), &body].concat())?;
        std::thread::spawn(move || std::io::copy(&mut reader, &mut writer));
        let (head, body) = message(&mut inner)?;
        inner.shutdown(std::net::Shutdown::Both)?;
        let (status, extension) = (head.lines().next().unwrap(), "x".repeat(300));
        let head = format!(
            "{status}\r\ntransfer-encoding: chunked\r\n\r\n{:x};a={extension}\r\n",
            body.len()
        );
        outer.write_all(&[head.as_bytes(), &body, b"\r\n0\r\ntrailer: 1\r\n\r\n"].concat())?;
        outer.shutdown(std::net::Shutdown::Both)
    });
    let line = format!(
        "check det s --mod 131071 --protocol paper --transport http --server http://{gateway}"
    );
    assert_eq!(desk.value(&line), "130957");
}

#[test]
fn the_client_crate_checks_proves_and_verifies() {
    let served = Served::start("serve --port 0");
    let a = IntMatrix::dense(2, 2, vec![1, 2, 3, 4]).into();
    let (statement, det) = (Statement::new(Claim::Det, &[&a]).unwrap(), Value::Det((-2).into()));
    for transport in [Transport::WebSocket, Transport::Http] {
        let server = Server::new(&served.url).unwrap().transport(transport);
        assert_eq!(server.check(&statement).unwrap().value, det);
        let strict = server.clone().security(Security::new(200).unwrap());
        assert!(strict.check(&statement).unwrap().error_bits.unwrap() >= 200.0);

        let (_, certificate) = server.prove(&statement).unwrap();
        assert_eq!(verify(&statement, &certificate, Security::STORED).unwrap().value, det);
        let cut = verify(&statement, &certificate[1..], Security::STORED);
        assert!(matches!(cut, Err(Error::Rejected(_))));

        let liar = server.clone().cheat("wrong-answer");
        assert!(matches!(liar.check(&statement), Err(Error::Rejected(_))));
        assert!(matches!(liar.prove(&statement), Err(Error::Rejected(_))));
        let unknown = server.cheat("bribe").check(&statement);
        assert!(matches!(unknown, Err(Error::Link(LinkError::Refused { .. }))));
    }
    let capped = Server::new(&served.url).unwrap().max_reply(1).check(&statement);
    assert!(matches!(capped, Err(Error::Link(LinkError::Protocol(_)))));
}
