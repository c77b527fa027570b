//! Uploads, sessions and certificates over plain HTTP.

mod body;
pub mod certificates;
pub mod matrices;
pub mod sessions;

use axum::http::header;

pub const JSON: [(header::HeaderName, &str); 1] = [(header::CONTENT_TYPE, "application/json")];
