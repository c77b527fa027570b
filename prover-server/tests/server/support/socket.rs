//! A WebSocket that sends frames as it is told.

use std::net::TcpStream;

use lincert_algebra::{AnyMatrix, packed};
use lincert_verifier::wire::{ClientFrame, MAX_PIECE, ServerFrame, Stage};
use lincert_verifier::{Claim, Digest, Family, Security, Setup};
use tungstenite::client::IntoClientRequest;
use tungstenite::{HandshakeError, Message, WebSocket};

use super::Address;

pub struct Socket(pub WebSocket<TcpStream>);

impl Address {
    /// The socket and its subprotocol, or the status that refuses it.
    pub fn handshake(
        &self,
        headers: &[(&'static str, &str)],
    ) -> Result<(Socket, Option<String>), u16> {
        let mut request =
            format!("ws://127.0.0.1:{}/api/v1/ws", self.0).into_client_request().unwrap();
        for &(name, value) in headers {
            request.headers_mut().insert(name, value.parse().unwrap());
        }
        match tungstenite::client(request, self.connect()) {
            Ok((socket, response)) => {
                let protocol = response.headers().get("sec-websocket-protocol");
                Ok((Socket(socket), protocol.map(|name| name.to_str().unwrap().into())))
            }
            Err(HandshakeError::Failure(tungstenite::Error::Http(no))) => Err(no.status().as_u16()),
            Err(error) => panic!("{error}"),
        }
    }

    pub fn socket(&self) -> Socket {
        self.handshake(&[]).unwrap().0
    }
}

impl Socket {
    pub fn send_bytes(&mut self, bytes: Vec<u8>) -> &mut Self {
        self.0.send(Message::binary(bytes)).unwrap();
        self
    }

    pub fn send(&mut self, frame: ClientFrame<'_>) -> &mut Self {
        self.send_bytes(frame.encode())
    }

    /// Asks for the determinant of the matrix with this digest, by the paper's protocol.
    pub fn ask(&mut self, digest: Digest) -> &mut Self {
        let setup = Setup::new(Claim::Det, Family::Paper, Security::BASE_FIELD);
        self.send(ClientFrame::Open { setup, digests: vec![digest], cheat: "" })
    }

    /// Asks about a matrix that the server lacks, and waits to be asked for it.
    pub fn announce(&mut self, digest: Digest) -> &mut Self {
        assert_eq!(self.ask(digest).receive(), ServerFrame::NeedMatrix(0).encode());
        self
    }

    pub fn send_matrix(&mut self, a: &AnyMatrix) -> &mut Self {
        for piece in packed::to_vec(a).chunks(MAX_PIECE) {
            self.send(ClientFrame::MatrixPiece(piece));
        }
        self.send(ClientFrame::MatrixEnd)
    }

    /// Asks about a matrix that the server lacks, and sends it.
    pub fn start(&mut self, a: &AnyMatrix) -> &mut Self {
        self.announce(Digest::of(a)).send_matrix(a)
    }

    fn any_frame(&mut self) -> Vec<u8> {
        match self.0.read().unwrap() {
            Message::Binary(frame) => frame.into(),
            other => panic!("not a frame: {other:?}"),
        }
    }

    /// The next frame that is not progress.
    pub fn receive(&mut self) -> Vec<u8> {
        let news = |frame: &Vec<u8>| {
            !matches!(ServerFrame::decode(frame), Some(ServerFrame::Progress(..)))
        };
        std::iter::repeat_with(|| self.any_frame()).find(news).unwrap()
    }

    /// Reads progress, and nothing else, until it names `wanted`.
    #[track_caller]
    pub fn wait_for(&mut self, wanted: Stage) -> &mut Self {
        for _ in 0..240 {
            match ServerFrame::decode(&self.any_frame()) {
                Some(ServerFrame::Progress(stage, _)) if stage == wanted => return self,
                Some(ServerFrame::Progress(..)) => {}
                other => panic!("not progress: {other:?}"),
            }
        }
        panic!("never {wanted}")
    }

    #[track_caller]
    pub fn replies(&mut self) -> &mut Self {
        let frame = self.receive();
        let frame = ServerFrame::decode(&frame);
        assert!(matches!(frame, Some(ServerFrame::Reply { .. })), "{frame:?}");
        self
    }

    /// Requires an error whose message holds `words`, and then the end of the socket. Gives the
    /// status code of its close frame, unless a reset has overtaken that.
    #[track_caller]
    pub fn fails(&mut self, expected: &str, words: &str) -> Option<u16> {
        match ServerFrame::decode(&self.receive()) {
            Some(ServerFrame::Error { code, message }) => {
                assert!(code == expected && message.contains(words), "{code}: {message}");
            }
            other => panic!("not an error: {other:?}"),
        }
        self.0.read().ok().map(|last| match last {
            Message::Close(Some(frame)) => frame.code.into(),
            other => panic!("not a close frame with a status code: {other:?}"),
        })
    }
}
