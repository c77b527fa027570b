//! The routes. `openapi.json`, beside this file, describes them.

use std::sync::Arc;

use axum::handler::Handler;
use axum::routing::{delete, get, post};
use axum::{Json, Router, middleware};
use lincert_algebra::{Domain, PrimeField};
use lincert_api::{CheatClaims, CheatInfo, Cheats};
use lincert_prover::Cheat;
use lincert_verifier::Claim;

use super::app::App;
use super::error::wrong_method;
use super::http::{JSON, certificates, matrices, sessions};
use super::{guard, metrics, page, websocket};

pub fn router(app: &Arc<App>) -> Router {
    Router::new()
        .route("/api/v1/matrices", post(matrices::upload))
        .route("/api/v1/ws", get(websocket::upgrade))
        .route("/api/v1/sessions", post(sessions::open))
        .route("/api/v1/sessions/{id}", delete(sessions::end))
        .route("/api/v1/sessions/{id}/rounds", post(sessions::round))
        .route("/api/v1/certificates", post(certificates::make))
        .route("/api/v1/cheats", get(Json(cheats())))
        .route("/api/v1/openapi.json", get((JSON, include_str!("openapi.json"))))
        .route("/healthz", get((JSON, "{\"status\":\"ok\"}\n")))
        .route("/metrics", get(metrics::serve))
        .method_not_allowed_fallback(wrong_method)
        .fallback_service(page::serve.with_state(app.page.clone()))
        .layer(middleware::from_fn_with_state(app.clone(), guard::guard))
        .with_state(app.clone())
}

/// Every cheating prover, with the claims that it can lie about.
pub fn cheats() -> Cheats {
    let modular = Domain::Modular(PrimeField::new(2).expect("2 is prime"));
    let info = |&cheat: &Cheat| {
        let claims = |domain| {
            let claims =
                Claim::ALL.iter().filter(|&&c| c.exists_in(domain) && cheat.applies_to(c, domain));
            claims.map(|claim| claim.name().into()).collect()
        };
        CheatInfo {
            name: cheat.name().into(),
            description: cheat.description().into(),
            claims: CheatClaims { modular: claims(modular), integers: claims(Domain::Integers) },
        }
    };
    Cheats { cheats: Cheat::ALL.iter().map(info).collect() }
}
