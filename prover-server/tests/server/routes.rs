//! The routes against their description. Every other test checks the bodies that it sees.

use std::collections::BTreeSet;

use lincert_prover::Cheat;
use lincert_verifier::{Claim, Family};
use serde_json::json;

use crate::support::*;

#[test]
fn the_document_lists_exactly_the_routes_and_their_methods() {
    let server = Lincert::start("");
    assert_eq!(server.get("/api/v1/openapi.json").ok(), *OPENAPI);
    let paths = OPENAPI["paths"].as_object().unwrap();
    for (path, item) in paths {
        for method in ["GET", "POST", "PUT", "DELETE", "PATCH"] {
            let response =
                server.request(&format!("{method} {}", path.replace("{id}", "0")), &[], b"");
            if item.get(method.to_lowercase()).is_some() {
                assert!(
                    response.status != 405 && !response.text().contains("\"not-found\""),
                    "{path}"
                );
            } else {
                response.is(405, "method-not-allowed", "");
                assert!(response.header("allow").is_some());
            }
        }
    }
    // A router cannot be asked for its routes, so they are read from its source.
    let source = include_str!("../../src/server/transport/routes.rs").split(".route(\"").skip(1);
    let routes: BTreeSet<_> = source.map(|rest| rest.split('"').next().unwrap()).collect();
    assert_eq!(routes, paths.keys().map(String::as_str).collect());
    for path in ["/api/v1/nothing", "/api/v2/sessions", "/nothing.js"] {
        server.get(path).is(404, "not-found", path);
    }
    server.get("/api/v1/ws").is(400, "bad-request", "WebSocket");
}

#[test]
fn the_documents_examples_and_names_hold() {
    let server = Lincert::start("");
    let example = |path: &str| {
        &OPENAPI["paths"][path]["post"]["requestBody"]["content"]["application/json"]["example"]
    };
    let session = server.open(example(SESSIONS));
    server.round(&session, example("/api/v1/sessions/{id}/rounds")).ok();
    assert_eq!(server.post(CERTIFICATES, example(CERTIFICATES)).status, 200);

    let schemas = &OPENAPI["components"]["schemas"];
    assert_eq!(
        schemas["Claim"]["enum"],
        json!(Vec::from_iter(Claim::ALL.iter().map(|c| c.name())))
    );
    let families = Vec::from_iter(Family::ALL.iter().map(|family| family.name()));
    assert_eq!(schemas["Open"]["properties"]["protocol"]["enum"], json!(families));
}

#[test]
fn the_cheats_are_listed_with_their_claims() {
    let listed = Lincert::start("").get("/api/v1/cheats").ok()["cheats"].take();
    let cheats = listed.as_array().unwrap();
    assert_eq!(cheats.len(), Cheat::ALL.len());
    let claims = |name: &str| &cheats.iter().find(|cheat| cheat["name"] == name).unwrap()["claims"];
    assert_eq!(*claims("wrong-permutation"), json!({"modular": ["rpm"], "integers": ["rpm"]}));
    assert_eq!(*claims("flipped-sign"), json!({"modular": [], "integers": ["det", "signature"]}));
    assert_eq!(claims("wrong-answer")["modular"].as_array().unwrap().len(), Claim::ALL.len() - 1);
}
