//! Carrying bytes between clients and jobs.
//!
//! A [`connection`] that [`listen`] has accepted brings requests through the [`guard`] to the
//! [`routes`]: the [`page`], the [`metrics`], and jobs over [`http`] or a [`websocket`].

mod app;
mod connection;
mod error;
mod guard;
mod http;
mod listen;
mod metrics;
mod page;
mod parked;
mod policy;
mod routes;
mod websocket;

pub use listen::serve;
pub use page::PAGE;
pub use routes::cheats;
