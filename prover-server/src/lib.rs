//! The server behind the `lincert` binary. Programs should use the `lincert-client` and
//! `lincert-prover` crates; nothing here is a stable interface.

#[doc(hidden)]
pub mod server;
