//! Uploads, and the cache that they go to.

use std::io::Write;

use flate2::{Compression, write::GzEncoder};
use lincert_algebra::{IntMatrix, PrimeField, packed};
use lincert_client::Claim;
use lincert_verifier::Digest;
use serde_json::{Value, json};

use crate::support::*;

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::best());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn is_cached(server: &Lincert, digest: &Value) -> bool {
    // The claim is refused either way, so that asking eliminates nothing.
    let response = server.post(SESSIONS, &json!({"claim": "product", "matrices": [digest]}));
    assert!([400, 404].contains(&response.status));
    response.json()["code"] != "unknown-matrix"
}

#[test]
fn every_format_of_a_matrix_has_one_digest() {
    let server = Lincert::start("");
    let field = PrimeField::new(0xffff_ffff_0000_0001).unwrap();
    let integers = IntMatrix::dense(2, 3, vec![1, 0, -2, 0, 5, 0]);
    let a = integers.reduce(field).into();
    let market = b"%%MatrixMarket matrix coordinate integer general\n2 3 3\n1 1 1\n1 3 -2\n2 2 5\n";
    for (format, file) in [
        ("dense", b"1 0 -2\n0 5 0".to_vec()),
        ("csv", b"1,0,-2\r\n0,10/2,0\r\n".to_vec()),
        ("matrix-market", market.to_vec()),
        ("matrix-market", gzip(market)),
        ("packed", packed::to_vec(&a)),
        ("packed", gzip(&packed::to_vec(&a))),
        ("packed", packed::to_vec(&integers.into())),
    ] {
        let info = server.upload("?modulus=2^64-2^32+1", &file).ok();
        assert_eq!(info["digest"], Digest::of(&a).to_string(), "{format}");
        assert_eq!(json!([info["format"], info["rows"], info["cols"]]), json!([format, 2, 3]));
    }
    assert_eq!(server.metric("cache_matrices"), 1);
}

#[test]
fn a_bad_upload_names_its_cause() {
    let server = Lincert::start("");
    server.upload("?mod=7", b"1 2 3\n4 5 6\n7 8\n").is(400, "bad-matrix", "line 3");
    server.upload("?mod=7", b"").is(400, "bad-matrix", "");
    server.upload("?mod=15", b"1").is(400, "bad-request", "15");
    server.upload("?mod=7&integers", b"1").is(400, "bad-request", "not both");
    server.upload("?prime=7", b"1").is(400, "bad-request", "prime");
    server.upload("?mod=7", &packed::to_vec(&random(2, 0))).is(400, "bad-matrix", "modulo 131071");
    let form = ["Content-Type: multipart/form-data; boundary=x"];
    server.request("POST /api/v1/matrices", &form, b"--x").is(415, "bad-request", "--data-binary");
    assert_eq!(server.metric("memory_bytes"), 0);
}

#[test]
fn one_upload_and_one_elimination_serve_every_claim() {
    let (server, a) = (Lincert::start(""), random(60, 1));
    let digest = Digest::of(&a).to_string();
    for transport in TRANSPORTS {
        for claim in [Claim::Det, Claim::Rank, Claim::RowProfile, Claim::Rpm, Claim::Generic] {
            check(&server.client(transport), claim, &a).unwrap();
        }
    }
    assert_eq!(server.metric("cache_misses_total"), 1);
    server.cache(&a);
    let request = json!({"claim": "det", "matrices": [digest]});
    assert_eq!(server.post(CERTIFICATES, &request).status, 200);
    assert_eq!(server.post(SESSIONS, &request).ok()["matrices"][0]["digest"], digest);
    assert_eq!((server.metric("eliminations_total"), server.metric("cache_matrices")), (1, 1));
}

#[test]
fn a_matrix_under_another_digest_is_refused() {
    let (server, a, b) = (Lincert::start(""), random(5, 1), random(5, 2));
    let digest = Digest::of(&a);
    server.socket().announce(digest).send_matrix(&b).fails("digest-mismatch", &digest.to_string());
    assert_eq!(server.metric("cache_matrices"), 0);
    server.socket().start(&a).replies();
}

#[test]
fn the_least_recently_used_matrix_is_evicted() {
    // Each matrix takes 40 kB, so two fit.
    let server = Lincert::start("--max-cache 100kB");
    let [a, b] = [1, 2].map(|seed| server.cache(&random(100, seed)));
    assert!(is_cached(&server, &a));
    let c = server.cache(&random(100, 3));
    assert_eq!([&a, &b, &c].map(|digest| is_cached(&server, digest)), [true, false, true]);

    // One that can never fit is served, and evicts no other.
    let large = random(200, 4);
    server.upload("", &packed::to_vec(&large)).is(413, "limit-cache", "--max-cache");
    check(&server.client(TRANSPORTS[0]), Claim::Det, &large).unwrap();
    server.wait_for_rest();
    assert_eq!([&a, &c].map(|digest| is_cached(&server, digest)), [true, true]);

    // A factorisation counts too.
    assert_eq!(server.post(CERTIFICATES, &json!({"claim": "rank", "matrices": [a]})).status, 200);
    server.wait_for_rest();
    assert_eq!([&a, &c].map(|digest| is_cached(&server, digest)), [true, false]);
    assert!((80_000..=100_000).contains(&server.metric("memory_bytes")));
}

#[test]
fn the_cache_gives_way_to_jobs() {
    let server = Lincert::start("--max-memory 4MiB");
    for seed in 0..30 {
        check(&server.client(TRANSPORTS[0]), Claim::Det, &random(150, seed)).unwrap();
        assert!(server.metric("memory_bytes") <= 4 << 20);
    }
    assert!(server.metric("cache_evictions_total") > 0);
}

#[test]
fn a_matrix_expires_once_no_session_holds_it() {
    let server = Lincert::start("--cache-timeout 0.1");
    let session = server.open(&small_request());
    server.cache(&random(5, 1));
    server.wait_for("cache_evictions_total", 1);
    assert_eq!(server.metric("cache_matrices"), 1);
    server.round(&session, &first_round()).ok();
    server.delete(&session);
    server.wait_for("cache_matrices", 0);
    assert_eq!(server.metric("memory_bytes"), 0);
}
