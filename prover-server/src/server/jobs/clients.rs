//! Each client's share of the server.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, Weak};

use tokio::sync::Semaphore;

use super::lanes::{Lanes, Places};
use super::lock;

/// A browser keeps a few connections for the page beside each session's own.
const CONNECTIONS_PER_SESSION: usize = 4;

/// Everyone who goes by one name. It lasts for as long as any of their work or connections.
pub struct Client {
    /// A permit for each session, upload or certificate that they may still start.
    pub sessions: Arc<Semaphore>,
    pub connections: Arc<Semaphore>,
    pub places: Places,
}

pub struct Clients {
    /// The sessions of each.
    pub share: u32,
    known: Mutex<HashMap<String, Weak<Client>>>,
}

impl Clients {
    pub fn new(share: u32) -> Self {
        Self { share, known: Mutex::default() }
    }

    pub fn named(&self, name: String, lanes: &Lanes) -> Arc<Client> {
        let mut known = lock(&self.known);
        let entry = known.entry(name).or_default();
        entry.upgrade().unwrap_or_else(|| {
            let [sessions, connections] = [1, CONNECTIONS_PER_SESSION]
                .map(|each| Arc::new(Semaphore::new(each * self.share as usize)));
            let client = Arc::new(Client { sessions, connections, places: lanes.places() });
            *entry = Arc::downgrade(&client);
            client
        })
    }

    /// Forgets the names of those who have gone.
    pub fn expire(&self) {
        lock(&self.known).retain(|_, client| client.strong_count() > 0);
    }
}
