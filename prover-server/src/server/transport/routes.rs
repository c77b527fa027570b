//! The routes. `openapi.json`, beside this file, describes them.

use std::sync::Arc;

use axum::body::Bytes;
use axum::handler::Handler;
use axum::routing::{delete, get, post};
use axum::{Json, Router, middleware};
use lincert_api::{CheatInfo, Cheats};
use lincert_prover::Cheat;
use lincert_verifier::{Claim, Family};

use super::app::App;
use super::error::wrong_method;
use super::http::{certificates, matrices, sessions};
use super::{JSON, guard, metrics, page, websocket};

pub fn router(app: &Arc<App>) -> Router {
    Router::new()
        .route("/api/v1/matrices", post(matrices::upload))
        .route("/api/v1/ws", get(websocket::upgrade))
        .route("/api/v1/sessions", post(sessions::open))
        .route("/api/v1/sessions/{id}", delete(sessions::end))
        .route("/api/v1/sessions/{id}/rounds", post(sessions::round))
        .route("/api/v1/certificates", post(certificates::make))
        .route("/api/v1/cheats", get(Json(cheats())))
        .route("/api/v1/openapi.json", get((JSON, Bytes::from(openapi()))))
        .route("/healthz", get((JSON, "{\"status\":\"ok\"}\n")))
        .route("/metrics", get(metrics::serve))
        .method_not_allowed_fallback(wrong_method)
        .fallback_service(page::serve.with_state(app.page.clone()))
        .layer(middleware::from_fn_with_state(app.clone(), guard::guard))
        .with_state(app.clone())
}

/// The OpenAPI document, with the verifier's own lists of claims and families filled in.
pub fn openapi() -> String {
    let claims = Vec::from_iter(Claim::ALL.iter().map(|claim| claim.name()));
    let families = Vec::from_iter(Family::ALL.iter().map(|family| family.name()));
    let document = include_str!("openapi.json").replace("\"$claims\"", &format!("{claims:?}"));
    document.replace("\"$families\"", &format!("{families:?}"))
}

/// Every cheating prover, with the claims that it can lie about.
pub fn cheats() -> Cheats {
    let info = |&cheat: &Cheat| {
        CheatInfo::new(cheat.name(), cheat.description(), |claim, domain| {
            cheat.applies_to(claim, domain)
        })
    };
    Cheats { cheats: Cheat::ALL.iter().map(info).collect() }
}
