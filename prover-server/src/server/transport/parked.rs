//! The HTTP sessions, which outlive their requests.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use lincert_api::{Encoding, Next};

use crate::server::jobs::{Failure, Kind, Result, Session, Ticket, Watch, lock};

/// A session between two requests.
pub struct Parked {
    pub session: Box<Session>,
    pub encoding: Encoding,
    pub next: Next,
}

#[derive(Default)]
pub struct Sessions(Mutex<HashMap<String, Entry>>);

struct Entry {
    watch: Arc<Watch>,
    /// Nothing while a request has the session.
    parked: Option<(Ticket, Parked)>,
    since: Instant,
}

/// A request's hold on a session. Unless the session is parked again, dropping this ends it.
pub struct Lease {
    sessions: Arc<Sessions>,
    id: Option<String>,
}

impl Sessions {
    /// Makes room for a session, under an id of 128 bits from a cryptographic generator.
    pub fn add(self: &Arc<Self>, ticket: &Ticket) -> Lease {
        let id = format!("{:032x}", rand::random::<u128>());
        let entry = Entry { watch: ticket.watch.clone(), parked: None, since: Instant::now() };
        lock(&self.0).insert(id.clone(), entry);
        Lease { sessions: self.clone(), id: Some(id) }
    }

    /// Takes a session for one round. If another round has it, the session ends.
    pub fn take(self: &Arc<Self>, id: &str) -> Result<(Lease, Ticket, Parked)> {
        let parked = lock(&self.0).get_mut(id).ok_or_else(unknown)?.parked.take();
        let Some((ticket, parked)) = parked else {
            let failure = Failure::out_of_turn("the previous round has not been answered yet");
            return self.end(id, failure.clone()).and(Err(failure));
        };
        Ok((Lease { sessions: self.clone(), id: Some(id.into()) }, ticket, parked))
    }

    /// Ends a session, and any work that it has in progress.
    pub fn end(&self, id: &str, why: Failure) -> Result {
        let entry = lock(&self.0).remove(id).ok_or_else(unknown)?;
        entry.watch.end(Err(why));
        Ok(())
    }

    /// Ends the sessions that have waited `timeout` for a round.
    pub fn expire(&self, timeout: Duration) {
        let idle = |entry: &Entry| entry.parked.is_some() && entry.since.elapsed() >= timeout;
        self.end_where(idle, || Failure::idle(timeout));
    }

    /// Ends every session.
    pub fn close(&self) {
        self.end_where(|_| true, Failure::shutting_down);
    }

    fn end_where(&self, chosen: impl Fn(&Entry) -> bool, why: impl Fn() -> Failure) {
        let ended: Vec<_> = lock(&self.0).extract_if(|_, entry| chosen(entry)).collect();
        ended.into_iter().for_each(|(_, entry)| entry.watch.end(Err(why())));
    }
}

impl Lease {
    pub fn id(&self) -> String {
        self.id.clone().unwrap_or_default()
    }

    /// Leaves the session for its next round, unless it has been ended meanwhile.
    pub fn park(mut self, ticket: Ticket, parked: Parked) {
        let mut sessions = lock(&self.sessions.0);
        if let Some(entry) = self.id.take().and_then(|id| sessions.get_mut(&id)) {
            (entry.parked, entry.since) = (Some((ticket, parked)), Instant::now());
        }
    }
}

impl Drop for Lease {
    fn drop(&mut self) {
        if let Some(id) = &self.id {
            lock(&self.sessions.0).remove(id);
        }
    }
}

fn unknown() -> Failure {
    let message = "there is no such session: it has finished, failed, or been idle for longer \
                   than the server's --idle-timeout";
    Failure::new(Kind::Missing, "unknown-session", message)
}
