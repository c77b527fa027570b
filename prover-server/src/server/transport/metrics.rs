//! `/metrics`, in Prometheus's text format.

use std::fmt::Write;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use axum::extract::State;
use axum::http::header;
use axum::response::IntoResponse;

use super::app::App;
use crate::server::jobs::{Lane, Resources, lock};
use crate::server::settings::process_bytes;

#[derive(Default)]
struct Text(String);

impl Text {
    /// Adds a metric from its labels and values. A name that ends in `_total` is a counter's.
    fn family(&mut self, name: &str, help: &str, samples: impl IntoIterator<Item = (String, u64)>) {
        let kind = if name.ends_with("_total") { "counter" } else { "gauge" };
        let _ = writeln!(self.0, "# HELP {name} {help}\n# TYPE {name} {kind}");
        for (labels, value) in samples {
            let _ = writeln!(self.0, "{name}{labels} {value}");
        }
    }
}

pub async fn serve(State(app): State<Arc<App>>) -> impl IntoResponse {
    let Resources { counters, limits, store, lanes, tickets, .. } = &*app.resources;
    let usage = store.usage();
    let mut text = Text::default();
    text.family(
        "lincert_requests_total",
        "HTTP requests answered.",
        (lock(&app.requests).iter())
            .map(|((route, status), &n)| (format!("{{route=\"{route}\",status=\"{status}\"}}"), n)),
    );
    text.family(
        "lincert_sessions_total",
        "Sessions, uploads and certificates that have ended.",
        (lock(&counters.sessions).iter())
            .map(|((kind, outcome), &n)| (format!("{{kind=\"{kind}\",outcome=\"{outcome}\"}}"), n)),
    );
    text.family(
        "lincert_jobs_running",
        "Jobs that are computing.",
        Lane::ALL.map(|(lane, name)| (format!("{{lane=\"{name}\"}}"), lanes.running(lane) as u64)),
    );
    text.family(
        "lincert_memory_bytes",
        "The memory budget in use: by jobs and uploads, by their matrices, and by unused matrices.",
        [("jobs", usage.reserved), ("matrices", usage.held), ("cache", usage.idle)]
            .map(|(user, bytes)| (format!("{{use=\"{user}\"}}"), bytes)),
    );
    let sessions = u64::from(limits.max_sessions) - tickets.available_permits() as u64;
    let sockets = u64::from(limits.max_connections) - app.connections.available_permits() as u64;
    for (name, help, value) in [
        ("sessions_open", "Sessions, uploads and certificates in progress.", sessions),
        ("connections_open", "Open connections.", sockets),
        ("jobs_queued", "Jobs that wait for a thread or memory.", counters.queued.load(Relaxed)),
        ("rounds_total", "Rounds of challenges received.", counters.rounds.load(Relaxed)),
        ("eliminations_total", "Factorisations added to the cache.", usage.eliminations),
        ("memory_limit_bytes", "The memory budget.", store.limit),
        ("cache_matrices", "Matrices in the cache.", usage.entries),
        ("cache_hits_total", "Digests found in the cache.", usage.hits),
        ("cache_misses_total", "Digests not found in the cache.", usage.misses),
        ("cache_evictions_total", "Matrices dropped from the cache.", usage.evictions),
    ] {
        text.family(&format!("lincert_{name}"), help, [(String::new(), value)]);
    }
    let resident = process_bytes("VmRSS:").map(|bytes| (String::new(), bytes));
    text.family("process_resident_memory_bytes", "Resident memory, on Linux.", resident);
    ([(header::CONTENT_TYPE, "text/plain; version=0.0.4; charset=utf-8")], text.0)
}
