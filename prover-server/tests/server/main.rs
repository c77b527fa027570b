//! The server, as the real binary on loopback.

mod cache;
mod claims;
mod clients;
mod guards;
mod layout;
mod limits;
mod malformed;
mod manual;
mod page;
mod process;
mod progress;
mod rationals;
mod reading;
mod release;
mod replicas;
mod routes;
mod scheduling;
mod sparse;
mod support;
mod system;
