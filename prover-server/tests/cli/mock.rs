//! Servers on loopback that do as a test tells them.

use std::io::{self, ErrorKind, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::Arc;
use std::time::Duration;

use rustls::pki_types::PrivateKeyDer;
use rustls::{ServerConfig, ServerConnection, StreamOwned};

/// Hands the first few connections to `serve`, and gives the address.
pub fn listen(serve: impl Fn(TcpStream) -> io::Result<()> + Send + Sync + 'static) -> String {
    let (listener, serve) = (TcpListener::bind("127.0.0.1:0").unwrap(), Arc::new(serve));
    let address = listener.local_addr().unwrap().to_string();
    std::thread::spawn(move || {
        for stream in listener.incoming().flatten().take(50) {
            let serve = serve.clone();
            std::thread::spawn(move || serve(stream));
        }
    });
    address
}

/// Reads a request, with its body if it has a length, and gives its head.
pub fn request(stream: &mut TcpStream) -> io::Result<String> {
    message(stream).map(|(head, _)| head)
}

/// Reads the head of a request or an answer, and its body if it has a length.
pub fn message(stream: &mut TcpStream) -> io::Result<(String, Vec<u8>)> {
    let (mut head, mut byte) = (String::new(), [0]);
    while !head.ends_with("\r\n\r\n") {
        stream.read_exact(&mut byte)?;
        head.push(byte[0].into());
    }
    let mut body = vec![0; header(&head, "content-length").parse().unwrap_or(0)];
    stream.read_exact(&mut body).map(|()| (head, body))
}

pub fn header<'a>(head: &'a str, name: &str) -> &'a str {
    let mut fields = head.lines().filter_map(|line| line.split_once(": "));
    fields.find(|field| field.0.eq_ignore_ascii_case(name)).map_or("", |field| field.1)
}

/// An HTTP answer.
pub fn answer(status: &str, body: &str) -> Vec<u8> {
    format!("HTTP/1.1 {status}\r\ncontent-length: {}\r\n\r\n{body}", body.len()).into()
}

/// The answer that accepts the WebSocket of a request.
pub fn upgrade(head: &str) -> Vec<u8> {
    let key =
        tungstenite::handshake::derive_accept_key(header(head, "sec-websocket-key").as_bytes());
    let fields =
        format!("connection: upgrade\r\nupgrade: websocket\r\nsec-websocket-accept: {key}");
    format!("HTTP/1.1 101 Switching Protocols\r\n{fields}\r\n\r\n").into()
}

/// A binary WebSocket frame of fewer than 126 bytes.
pub fn frame(bytes: &[u8]) -> Vec<u8> {
    [&[0x82, bytes.len() as u8], bytes].concat()
}

/// A TLS proxy for `localhost` in front of `upstream`. Gives its port and its certificate.
pub fn tls_proxy(upstream: &str) -> (String, String) {
    tls_proxy_with(upstream, rcgen::CertificateParams::new(["localhost".into()]).unwrap())
}

/// The same with any certificate, which signs itself.
pub fn tls_proxy_with(upstream: &str, certificate: rcgen::CertificateParams) -> (String, String) {
    let key = rcgen::KeyPair::generate().unwrap();
    let certificate = certificate.self_signed(&key).unwrap();
    let key = PrivateKeyDer::Pkcs8(key.serialize_der().into());
    #[allow(deprecated, reason = "the client uses this provider too")]
    let provider = rustls::crypto::ring::default_provider();
    let config = ServerConfig::builder_with_provider(provider.into());
    let config = config.with_safe_default_protocol_versions().unwrap().with_no_client_auth();
    let config = Arc::new(config.with_single_cert(vec![certificate.der().clone()], key).unwrap());
    let upstream = upstream.trim_start_matches("http://").to_string();
    let address = listen(move |mut outer| {
        let mut tls = ServerConnection::new(config.clone()).unwrap();
        while tls.is_handshaking() {
            tls.complete_io(&mut outer)?;
        }
        let inner = TcpStream::connect(&upstream)?;
        join(&outer.try_clone()?, &mut StreamOwned::new(tls, outer), inner)
    });
    (address.rsplit(':').next().unwrap().into(), certificate.pem())
}

/// Copies both ways between `inner` and `outer`, which runs over `socket`, until either ends.
pub fn join(
    socket: &TcpStream,
    outer: &mut (impl Read + Write),
    mut inner: TcpStream,
) -> io::Result<()> {
    for stream in [socket, &inner] {
        stream.set_nodelay(true)?;
        stream.set_read_timeout(Some(Duration::from_millis(2)))?;
    }
    loop {
        relay(outer, &mut inner)?;
        relay(&mut inner, outer)?;
    }
}

/// Copies until `from` falls silent. Its end is an error.
fn relay(from: &mut dyn Read, to: &mut dyn Write) -> io::Result<()> {
    match io::copy(from, to) {
        Err(error) if matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut) => {
            to.flush()
        }
        _ => Err(ErrorKind::UnexpectedEof.into()),
    }
}
