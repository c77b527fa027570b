//! The server, as the real binary on loopback.

mod cache;
mod claims;
mod guards;
mod layout;
mod limits;
mod malformed;
mod manual;
mod page;
mod process;
mod release;
mod replicas;
mod routes;
mod scheduling;
mod support;
