//! Uploads, sessions and certificates over plain HTTP.

mod body;
pub mod certificates;
pub mod matrices;
mod progress;
pub mod sessions;
