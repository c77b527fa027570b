//! What all requests share. It knows nothing of the routes.

use std::collections::BTreeMap;
use std::io;
use std::net::SocketAddr;
use std::sync::{Arc, Mutex};

use axum::http::HeaderMap;
use tokio::sync::Semaphore;

use super::headers;
use super::page::Page;
use super::parked::Sessions;
use super::policy::Policy;
use crate::server::jobs::{Resources, lock};
use crate::server::settings::Config;

pub struct App {
    pub resources: Arc<Resources>,
    pub policy: Policy,
    /// What every response carries.
    pub headers: HeaderMap,
    pub page: Arc<Page>,
    /// The HTTP sessions. One on a WebSocket belongs to its connection.
    pub sessions: Arc<Sessions>,
    /// A permit for each connection that may still open.
    pub connections: Arc<Semaphore>,
    /// How many were answered, by the route's pattern and the status.
    pub requests: Mutex<BTreeMap<(String, u16), u64>>,
}

impl App {
    pub fn new(config: Config, address: SocketAddr) -> io::Result<Arc<Self>> {
        Ok(Arc::new(Self {
            policy: Policy::new(&config, address.ip()),
            headers: headers::defaults(&config.allow_frame),
            page: Arc::new(Page::new(config.assets)),
            sessions: Arc::default(),
            connections: Arc::new(Semaphore::new(config.limits.max_connections as usize)),
            requests: Mutex::default(),
            resources: Resources::new(config.limits)?,
        }))
    }

    pub fn answered(&self, route: String, status: u16) {
        *lock(&self.requests).entry((route, status)).or_default() += 1;
    }
}
