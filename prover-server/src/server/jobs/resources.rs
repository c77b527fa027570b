//! What all jobs share.

use std::io;
use std::sync::Arc;

use tokio::sync::{Semaphore, watch};

use super::clients::{Client, Clients};
use super::counters::Counters;
use super::lanes::Lanes;
use super::store::Store;
use crate::server::settings::Limits;

pub struct Resources {
    pub limits: Limits,
    pub store: Arc<Store>,
    pub lanes: Lanes,
    pub clients: Clients,
    pub counters: Counters,
    /// A permit for each session, upload or certificate that may still start.
    pub tickets: Arc<Semaphore>,
    closing: watch::Sender<bool>,
}

impl Resources {
    pub fn new(limits: Limits) -> io::Result<Arc<Self>> {
        Ok(Arc::new(Self {
            store: Store::new(limits.memory(), limits.max_cache.0),
            lanes: Lanes::new(limits.max_eliminations.into())?,
            clients: Clients::new(limits.client_sessions()),
            counters: Counters::default(),
            tickets: Arc::new(Semaphore::new(limits.max_sessions as usize)),
            closing: watch::Sender::new(false),
            limits,
        }))
    }

    pub fn client(&self, name: String) -> Arc<Client> {
        self.clients.named(name, &self.lanes)
    }

    /// Tells every session and connection to end.
    pub fn close(&self) {
        self.closing.send_replace(true);
    }

    /// Waits for [`close`](Self::close).
    pub async fn closed(&self) {
        let _ = self.closing.subscribe().wait_for(|&closing| closing).await;
    }
}
