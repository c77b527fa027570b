//! The page. Its files keep their names from release to release, so browsers revalidate them.

use std::collections::HashMap;
use std::io::Write;
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use axum::body::Bytes;
use axum::extract::State;
use axum::http::{HeaderMap, HeaderName, HeaderValue, Method, StatusCode, Uri, header};
use axum::response::{IntoResponse, Response};
use flate2::{Compression, write::GzEncoder};

use super::error::wrong_method;
use crate::server::jobs::{Failure, Kind, Result};

/// The files of the built page: each one's path within it, and its bytes.
pub static PAGE: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/assets.rs"));

pub enum Page {
    /// Each file is compressed when it is first asked for.
    Embedded(HashMap<&'static str, (&'static [u8], OnceLock<Asset>)>),
    /// Read on each request, so that edits show at once.
    Folder(PathBuf),
}

#[derive(Clone)]
pub struct Asset {
    plain: Bytes,
    gzip: Option<Bytes>,
    /// Weak, because it stands for both encodings.
    etag: String,
}

impl Asset {
    fn new(plain: Bytes) -> Self {
        let mut encoder = GzEncoder::new(Vec::new(), Compression::best());
        let gzip = encoder.write_all(&plain).and_then(|()| encoder.finish()).ok();
        let etag = format!("W/\"{}\"", &blake3::hash(&plain).to_hex()[..32]);
        Self { gzip: gzip.filter(|gzip| gzip.len() < plain.len()).map(Bytes::from), plain, etag }
    }
}

impl Page {
    pub fn new(folder: Option<PathBuf>) -> Self {
        let asset = |&(name, bytes)| (name, (bytes, OnceLock::new()));
        folder.map_or_else(|| Self::Embedded(PAGE.iter().map(asset).collect()), Self::Folder)
    }

    fn get(&self, name: &str) -> Option<Asset> {
        // Plain names only, so that a path can neither leave the folder nor reach a hidden file.
        let plain = |part: &str| {
            let allowed = |byte: u8| byte.is_ascii_alphanumeric() || b"-_.@".contains(&byte);
            !part.is_empty() && !part.starts_with('.') && part.bytes().all(allowed)
        };
        match self {
            Self::Embedded(files) => {
                let (bytes, asset) = files.get(name)?;
                Some(asset.get_or_init(|| Asset::new(Bytes::from_static(bytes))).clone())
            }
            Self::Folder(folder) => {
                let path = name.split('/').all(plain).then(|| folder.join(name))?;
                std::fs::read(path).ok().map(|bytes| Asset::new(bytes.into()))
            }
        }
    }
}

/// Answers every request that no route takes.
pub async fn serve(
    State(page): State<Arc<Page>>,
    method: Method,
    uri: Uri,
    headers: HeaderMap,
) -> Result<Response> {
    let path = uri.path();
    let index = if path.ends_with('/') { "index.html" } else { "" };
    let name = format!("{}{index}", path.strip_prefix('/').unwrap_or(path));
    let media = media_type(&name);
    let asset = tokio::task::spawn_blocking(move || page.get(&name)).await;
    let asset = asset.map_err(|_| Failure::internal())?.ok_or_else(|| {
        let message = format!("there is nothing at {path}: /api/v1/openapi.json lists the routes");
        Failure::new(Kind::Missing, "not-found", message)
    })?;
    if method != Method::GET && method != Method::HEAD {
        return Ok(([(header::ALLOW, "GET,HEAD")], wrong_method().await).into_response());
    }

    let items = |name| {
        let values = headers.get_all(name).iter().flat_map(HeaderValue::to_str);
        values.flat_map(|value| value.split(',')).map(str::trim)
    };
    let common = [
        (header::CONTENT_TYPE, media),
        (header::ETAG, &asset.etag),
        (header::CACHE_CONTROL, "no-cache"),
        (header::ACCESS_CONTROL_ALLOW_ORIGIN, "*"),
        (HeaderName::from_static("cross-origin-resource-policy"), "cross-origin"),
    ];
    if items(header::IF_NONE_MATCH).any(|tag| tag.trim_start_matches("W/") == &asset.etag[2..]) {
        return Ok((StatusCode::NOT_MODIFIED, common).into_response());
    }
    Ok(match asset.gzip.filter(|_| items(header::ACCEPT_ENCODING).any(accepts_gzip)) {
        Some(gzip) => (common, [(header::CONTENT_ENCODING, "gzip")], gzip).into_response(),
        None => (common, asset.plain).into_response(),
    })
}

fn accepts_gzip(item: &str) -> bool {
    let (coding, weight) = item.split_once(';').unwrap_or((item, ""));
    let refused = weight.trim().strip_prefix("q=").is_some_and(|q| q.parse() == Ok(0.0));
    coding.trim().eq_ignore_ascii_case("gzip") && !refused
}

fn media_type(name: &str) -> &'static str {
    match name.rsplit('.').next().unwrap_or_default() {
        "html" => "text/html; charset=utf-8",
        "js" | "mjs" => "text/javascript; charset=utf-8",
        "css" => "text/css; charset=utf-8",
        "wasm" => "application/wasm",
        "json" | "map" => "application/json",
        "svg" => "image/svg+xml",
        "png" => "image/png",
        "woff2" => "font/woff2",
        "ico" => "image/x-icon",
        "txt" | "md" => "text/plain; charset=utf-8",
        _ => "application/octet-stream",
    }
}
