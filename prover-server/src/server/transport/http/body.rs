//! Request and response bodies, within the limits and the memory budget.

use std::time::Duration;

use axum::body::{Body, BodyDataStream, Bytes, HttpBody};
use futures_util::StreamExt;
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::server::jobs::{Failure, Lane, Reservation, Result, Ticket};
use crate::server::settings::units::Size;

/// The bytes of memory that a byte of JSON can become while it is parsed and used.
const JSON_GROWTH: u64 = 16;

/// A request body that is read chunk by chunk.
pub struct Chunks {
    stream: BodyDataStream,
    idle: Duration,
    room: u64,
    too_large: Failure,
}

impl Chunks {
    /// Refuses at once a body that declares more than `limit`. `what` is the limit's name.
    pub fn new(
        ticket: &Ticket,
        body: Body,
        limit: Size,
        what: (&'static str, &str),
    ) -> Result<Self> {
        let message = format_args!("the request is over the size limit of {limit}");
        let too_large = Failure::too_large(what.0, what.1, message);
        if body.size_hint().lower() > limit.0 {
            return Err(too_large);
        }
        let (stream, idle) = (body.into_data_stream(), ticket.resources.limits.idle_timeout);
        Ok(Self { stream, idle, room: limit.0, too_large })
    }

    pub async fn next(&mut self) -> Result<Option<Bytes>> {
        let next = tokio::time::timeout(self.idle, self.stream.next()).await;
        let chunk = next.map_err(|_| Failure::idle(self.idle))?.transpose();
        let chunk = chunk.map_err(|_| Failure::bad("bad-request", "the body is cut short"))?;
        let length = chunk.as_ref().map_or(0, |chunk| chunk.len() as u64);
        self.room = self.room.checked_sub(length).ok_or_else(|| self.too_large.clone())?;
        Ok(chunk)
    }
}

/// Reads a body as JSON, whatever its `Content-Type`, so that `curl -d` is enough. The reservation
/// covers the value.
pub async fn read_json<T: DeserializeOwned + Send + 'static>(
    ticket: &Ticket,
    body: Body,
) -> Result<(T, Reservation)> {
    let mut chunks =
        Chunks::new(ticket, body, ticket.resources.limits.max_json, ("limit-json", "--max-json"))?;
    let (mut bytes, mut memory) = (Vec::new(), ticket.resources.store.reserve(0)?);
    while let Some(chunk) = chunks.next().await? {
        memory.resize((bytes.len() + chunk.len()) as u64 * JSON_GROWTH)?;
        bytes.extend_from_slice(&chunk);
    }
    ticket
        .compute(Lane::of_bytes(bytes.len() as u64), move || match serde_json::from_slice(&bytes) {
            Ok(value) => Ok((value, memory)),
            Err(error) if error.is_data() => Err(Failure::bad("bad-request", error)),
            Err(error) => {
                Err(Failure::bad("bad-json", format_args!("the body is not JSON: {error}")))
            }
        })
        .await
}

/// Makes a value of at most about `size` bytes and writes it as a line of JSON.
pub async fn write_json<T: Serialize>(
    ticket: &Ticket,
    size: u64,
    make: impl FnOnce() -> T + Send + 'static,
) -> Result<Bytes> {
    let memory = ticket.resources.store.reserve(size)?;
    ticket
        .compute(Lane::of_bytes(size), move || {
            let mut bytes = Vec::with_capacity(size as usize);
            serde_json::to_writer(&mut bytes, &make()).map_err(|_| Failure::internal())?;
            bytes.push(b'\n');
            Ok(charged(bytes, memory))
        })
        .await
}

/// A response body that stays in the budget until the client has taken all of it.
pub fn charged(bytes: Vec<u8>, memory: Reservation) -> Bytes {
    struct Charged {
        bytes: Vec<u8>,
        _memory: Reservation,
    }

    impl AsRef<[u8]> for Charged {
        fn as_ref(&self) -> &[u8] {
            &self.bytes
        }
    }

    Bytes::from_owner(Charged { bytes, _memory: memory })
}
