//! The server's half of [`lincert_verifier::wire`]: one session over one WebSocket.

use std::pin::pin;
use std::sync::Arc;
use std::time::Duration;

use axum::body::Bytes;
use axum::extract::State;
use axum::extract::ws::rejection::WebSocketUpgradeRejection;
use axum::extract::ws::{self, WebSocket, WebSocketUpgrade};
use axum::response::Response;
use lincert_verifier::wire::{ClientFrame, MAX_FRAME, MAX_PIECE, ServerFrame, Stage};
use lincert_verifier::{Claim, Digest, Message, ProverTime, Turn};
use tokio::time::{Instant, sleep_until, timeout};

use super::app::App;
use crate::server::jobs::{
    Announced, Ask, Failure, Held, Result, Session, Ticket, Upload, is_long, offload,
};

/// The time between two progress frames.
const HEARTBEAT: Duration = Duration::from_millis(250);

/// How long a client has to close its end once the session is over. One that is still sending a
/// refused matrix reads the refusal only after its last piece.
const FAREWELL: Duration = Duration::from_secs(30);

pub async fn upgrade(
    State(app): State<Arc<App>>,
    upgrade: Result<WebSocketUpgrade, WebSocketUpgradeRejection>,
) -> Result<Response> {
    let upgrade = upgrade.map_err(|rejection| {
        Failure::bad("bad-request", format_args!("this route takes a WebSocket: {rejection}"))
    })?;
    let upgrade = upgrade.protocols(["lincert"]).read_buffer_size(1 << 14).write_buffer_size(0);
    let upgrade = upgrade.max_frame_size(MAX_FRAME).max_message_size(MAX_FRAME);
    Ok(upgrade.on_upgrade(|socket| serve(app, socket)))
}

/// A refusal comes as a frame, not as a status, because a browser shows a page no status.
async fn serve(app: Arc<App>, socket: WebSocket) {
    let mut peer = Peer { socket, idle: app.resources.limits.idle_timeout, spoke: Instant::now() };
    let result = match Ticket::new(&app.resources, "websocket") {
        Ok(ticket) => ticket.run(converse(&ticket, &mut peer)).await,
        Err(failure) => Err(failure),
    };
    let refusal = async {
        let failure = match result {
            Ok(()) => tokio::select! {
                failure = peer.interruption() => failure,
                () = app.resources.closed() => return,
            },
            Err(failure) => failure,
        };
        let _ =
            peer.send(ServerFrame::Error { code: failure.code, message: &failure.message }).await;
        let _ = peer.socket.send(ws::Message::Close(None)).await;
        while let Some(Ok(_)) = peer.socket.recv().await {}
    };
    let _ = timeout(FAREWELL.min(app.resources.limits.idle_timeout), refusal).await;
}

async fn converse(ticket: &Ticket, peer: &mut Peer) -> Result {
    let frame = peer.receive().await?;
    let ClientFrame::Open { setup, digests, cheat } = decode(&frame)? else {
        return Err(Failure::out_of_turn("the first frame must open the session"));
    };
    let ask = Ask::new(setup, Some(cheat).filter(|name| !name.is_empty()), digests.len())?;
    let dense = setup.claim != Claim::Product || digests.len() < 3;
    let mut matrices = Vec::new();
    for (index, &digest) in digests.iter().enumerate() {
        matrices.push(match ticket.resources.store.get(digest) {
            Some(held) => held,
            None => fetch(ticket, peer, index as u8, digest, dense).await?,
        });
    }
    let (mut session, mut turn) = peer.wait(ticket, Session::open(ticket, ask, matrices)).await?;
    loop {
        let pack = offload(is_long(&turn), move || Ok(Message::pack(&turn)));
        let bytes = peer.wait(ticket, pack).await?;
        let finished = session.expects().is_none();
        peer.send_turn(&bytes, session.time()).await?;
        if finished {
            ticket.watch.end(Ok(()));
            return Ok(());
        }
        drop(bytes);
        let challenges = peer.challenges(session.job().cost.challenge_bytes).await?;
        (session, turn) = peer.wait(ticket, session.reply(ticket, challenges)).await?;
    }
}

/// Asks the client for a matrix, and reads it.
async fn fetch(
    ticket: &Ticket,
    peer: &mut Peer,
    index: u8,
    digest: Digest,
    dense: bool,
) -> Result<Held> {
    let mut upload = Upload::new(ticket, Announced::Packed { digest, dense })?;
    ticket.watch.enter(Stage::Uploading);
    peer.send(ServerFrame::NeedMatrix(index)).await?;
    loop {
        let frame = peer.receive().await?;
        upload = match decode(&frame)? {
            ClientFrame::MatrixPiece(piece) => upload.feed(frame.slice_ref(piece)).await?,
            ClientFrame::MatrixEnd => return Ok(peer.wait(ticket, upload.finish()).await?.0),
            _ => return Err(Failure::out_of_turn("the server is waiting for a matrix")),
        };
    }
}

fn decode(frame: &[u8]) -> Result<ClientFrame<'_>> {
    ClientFrame::decode(frame)
        .ok_or_else(|| Failure::bad("bad-frame", "the frame is malformed, or of another version"))
}

struct Peer {
    socket: WebSocket,
    idle: Duration,
    /// When either side last sent a frame.
    spoke: Instant,
}

impl Peer {
    async fn send(&mut self, frame: ServerFrame<'_>) -> Result {
        let sent = self.socket.send(ws::Message::binary(frame.encode())).await;
        self.spoke = Instant::now();
        sent.map_err(|_| Failure::cancelled())
    }

    async fn send_turn(&mut self, bytes: &[u8], time: ProverTime) -> Result {
        let mut pieces = bytes.chunks(MAX_PIECE);
        let bytes = pieces.next_back().unwrap_or_default();
        for piece in pieces {
            self.send(ServerFrame::ReplyPiece(piece)).await?;
        }
        let [eliminate_micros, respond_micros] =
            [time.eliminate, time.respond].map(|seconds| (seconds * 1e6) as u64);
        self.send(ServerFrame::Reply { eliminate_micros, respond_micros, bytes }).await
    }

    /// The next binary frame, however long it takes. Pings are answered on the way.
    async fn next(&mut self) -> Result<Bytes> {
        loop {
            return match self.socket.recv().await {
                Some(Ok(ws::Message::Binary(frame))) => Ok(frame),
                Some(Ok(ws::Message::Ping(_) | ws::Message::Pong(_))) => continue,
                Some(Ok(ws::Message::Text(_))) => {
                    Err(Failure::bad("bad-frame", "frames are binary"))
                }
                Some(Err(error)) if is_oversized(&error) => Err(Failure::bad(
                    "bad-frame",
                    format_args!("a frame has at most {MAX_FRAME} bytes"),
                )),
                _ => Err(Failure::cancelled()),
            };
        }
    }

    async fn receive(&mut self) -> Result<Bytes> {
        let idle = self.idle;
        let frame = timeout(idle, self.next()).await.map_err(|_| Failure::idle(idle))?;
        self.spoke = Instant::now();
        frame
    }

    /// One round's challenges, of at most `limit` bytes.
    async fn challenges(&mut self, limit: u64) -> Result<Turn> {
        let mut bytes = Vec::new();
        loop {
            let frame = self.receive().await?;
            let (piece, last) = match decode(&frame)? {
                ClientFrame::ChallengePiece(piece) => (piece, false),
                ClientFrame::Challenges(piece) => (piece, true),
                _ => return Err(Failure::out_of_turn("the server is waiting for challenges")),
            };
            if (bytes.len() + piece.len()) as u64 > limit {
                return Err(Failure::bad("bad-challenge", "the challenges are too long"));
            }
            bytes.extend_from_slice(piece);
            if last {
                return Ok(Turn::Packed(bytes));
            }
        }
    }

    /// Waits for the client to leave, or to speak when it is not its turn.
    async fn interruption(&mut self) -> Failure {
        let early = || Failure::out_of_turn("a frame came when the server expected none");
        self.next().await.err().unwrap_or_else(early)
    }

    /// Waits for `work`, reporting its progress, unless the client interrupts.
    async fn wait<T>(
        &mut self,
        ticket: &Ticket,
        work: impl Future<Output = Result<T>>,
    ) -> Result<T> {
        let mut work = pin!(work);
        loop {
            let due = self.spoke + HEARTBEAT;
            tokio::select! {
                biased;
                result = &mut work => return result,
                failure = self.interruption() => return Err(failure),
                () = sleep_until(due) => {}
            }
            let (stage, done) = ticket.watch.progress();
            self.send(ServerFrame::Progress(stage, done)).await?;
        }
    }
}

/// Whether the WebSocket library refused a frame for its size.
fn is_oversized(error: &axum::Error) -> bool {
    let cause = std::error::Error::source(error).and_then(|cause| cause.downcast_ref());
    matches!(cause, Some(tungstenite::Error::Capacity(_)))
}
