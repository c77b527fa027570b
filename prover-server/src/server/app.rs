//! What all requests share.

use std::io;
use std::net::SocketAddr;
use std::sync::Arc;

use tokio::sync::{Semaphore, watch};

use super::Config;
use super::assets::Assets;
use super::config::Limits;
use super::guard::Policy;
use super::http::Sessions;
use super::lanes::Lanes;
use super::metrics::Metrics;
use super::store::Store;

pub struct App {
    pub limits: Limits,
    pub policy: Policy,
    pub assets: Assets,
    pub store: Arc<Store>,
    pub lanes: Lanes,
    pub metrics: Metrics,
    /// The HTTP sessions. One on a WebSocket belongs to its connection.
    pub sessions: Sessions,
    /// A permit for each session, upload or certificate that may still start.
    pub tickets: Arc<Semaphore>,
    /// A permit for each connection that may still open.
    pub connections: Arc<Semaphore>,
    closing: watch::Sender<bool>,
}

impl App {
    pub fn new(config: Config, address: SocketAddr) -> io::Result<Arc<Self>> {
        let (policy, limits) = (Policy::new(&config, address.ip()), config.limits);
        Ok(Arc::new(Self {
            policy,
            assets: Assets::new(config.assets),
            store: Store::new(limits.max_memory.0, limits.max_cache.0),
            lanes: Lanes::new(limits.max_eliminations.into())?,
            metrics: Metrics::default(),
            sessions: Sessions::default(),
            tickets: Arc::new(Semaphore::new(limits.max_sessions as usize)),
            connections: Arc::new(Semaphore::new(limits.max_connections as usize)),
            closing: watch::Sender::new(false),
            limits,
        }))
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
