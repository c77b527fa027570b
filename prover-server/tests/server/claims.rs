//! Every claim, by every route, against answers that are known by construction.

use lincert_algebra::{AnyMatrix, IntMatrix, Matrix, PrimeField};
use lincert_api::{Certified, Encoding, MatrixSource, Modulus, Open, Reply, Round};
use lincert_client::{Claim, Error, Family, Security, Statement, Triangle, Value, verify};
use lincert_formats::generate;
use lincert_verifier::{Coins, Digest, Link, Message, Pending, Setup, Turn, Verifier, block_on};
use serde_json::json;

use crate::support::*;

type Case = (Claim, Vec<AnyMatrix>, Value);

fn cases(p: u64) -> Vec<Case> {
    let integers =
        |rows: usize, entries: &[i64]| IntMatrix::dense(rows, entries.len() / rows, entries.into());
    let modular =
        |rows, entries: &[i64]| integers(rows, entries).reduce(PrimeField::new(p).unwrap());
    let a = || AnyMatrix::from(modular(3, &[0, 0, 1, 1, 0, 0, 1, 1, 0, 1, 0, 1]));
    let [lower, upper, one, product] = [[1, 0, 1, 1], [1, 1, 0, 1], [1, 0, 0, 1], [1, 1, 1, 2]]
        .map(|entries| move || AnyMatrix::from(modular(2, &entries)));
    let triangular = |upper, left| Claim::Triangular(Triangle { upper, left, invertible: left });
    let swap = modular(3, &[0, 1, 5, 1, 7, 3, 0, 0, 1]).into();
    vec![
        (Claim::Rank, vec![a()], Value::Rank(2)),
        (Claim::Det, vec![swap], Value::Det((p - 1).into())),
        (Claim::RowProfile, vec![a()], Value::Profile(vec![0, 2])),
        (Claim::ColProfile, vec![a()], Value::Profile(vec![1, 2])),
        (Claim::Rpm, vec![a()], Value::Rpm(vec![(0, 2), (2, 1)])),
        (Claim::Generic, vec![a()], Value::Bool(false)),
        (Claim::Generic, vec![lower()], Value::Bool(true)),
        (triangular(false, false), vec![one(), lower()], Value::Bool(true)),
        (triangular(true, false), vec![one(), lower()], Value::Bool(false)),
        (triangular(true, true), vec![one(), upper()], Value::Bool(true)),
        (Claim::Product, vec![lower(), upper(), product()], Value::Bool(true)),
        (Claim::Product, vec![upper(), lower(), product()], Value::Bool(false)),
        (Claim::Product, vec![lower(), upper()], Value::Product(modular(2, &[1, 1, 1, 2]))),
        (Claim::Rank, vec![integers(3, &[1, 2, 3, 4, 5, 6, 7, 8, 9]).into()], Value::Rank(2)),
        // Cayley's formula: the complete graph on 12 vertices has 12^10 spanning trees.
        (
            Claim::Det,
            vec![generate::complete_laplacian(12).unwrap().into()],
            Value::Det(12u64.pow(10).into()),
        ),
        (Claim::Signature, vec![generate::petersen().into()], Value::Signature([6, 4, 0])),
    ]
}

fn for_each_case(test: impl Fn(&Statement<'_>, Family, &Value)) {
    for (claim, matrices, value) in [2, 131071, u64::MAX - 58].into_iter().flat_map(cases) {
        let statement = Statement::new(claim, &Vec::from_iter(&matrices)).unwrap();
        Family::ALL.iter().for_each(|&family| test(&statement, family, &value));
    }
}

/// The request for a statement, with its matrices as lists of decimal strings.
fn inline(statement: &Statement<'_>, setup: Setup) -> serde_json::Value {
    let rows = |a: &&AnyMatrix| {
        let entry = |i, j| match a {
            AnyMatrix::Modular(a) => a.get(i, j).to_string(),
            AnyMatrix::Integer(a) => a.get(i, j).to_string(),
        };
        let row = |i| (0..a.shape().1).map(|j| entry(i, j)).collect::<Vec<_>>();
        (0..a.shape().0).map(row).collect::<Vec<_>>()
    };
    let modulus = statement.matrices()[0].as_modular().map(|a| Modulus(a.field()));
    let mut open = json!(Open { modulus, integers: modulus.is_none(), ..Open::new(setup, vec![]) });
    open["matrices"] = statement.matrices().iter().map(rows).collect();
    open
}

/// A verifier's link over the readable JSON.
struct Listed<'a> {
    server: &'a Address,
    statement: &'a Statement<'a>,
    last: Reply,
}

impl Listed<'_> {
    fn turn(&mut self, response: Response) -> Pending<'_, Turn> {
        self.last = serde_json::from_value(response.ok()).unwrap();
        Box::pin(std::future::ready(Ok(self.last.clone().into_turn())))
    }
}

impl Link for Listed<'_> {
    fn open(&mut self, setup: Setup, _: u64) -> Pending<'_, Turn> {
        self.turn(self.server.post(SESSIONS, &inline(self.statement, setup)))
    }

    fn exchange(&mut self, challenges: Vec<Message>) -> Pending<'_, Turn> {
        let next = self.last.next.clone().unwrap();
        assert_eq!((next.label, next.count), (challenges[0].label, challenges[0].len()));
        assert!(next.field.is_none_or(
            |k| next.count.is_multiple_of(k.degree) && k.prime.0.modulus() == next.bound.0
        ));
        let round = json!(Round::new(next.round, &challenges, Encoding::Listed));
        self.turn(self.server.round(&format!("{SESSIONS}/{}", self.last.id), &round))
    }
}

#[test]
fn every_claim_is_certified_on_both_transports() {
    let server = Lincert::start("");
    for_each_case(|statement, family, value| {
        for transport in TRANSPORTS {
            let certified = server.client(transport).family(family).check(statement);
            assert_eq!(certified.map(|c| c.value).as_ref(), Ok(value), "{family} {transport:?}");
        }
    });
    server.wait_for_rest();
}

#[test]
fn every_claim_is_certified_in_readable_json() {
    let server = Lincert::start("");
    for_each_case(|statement, family, value| {
        let mut link = Listed { server: &server, statement, last: Reply::default() };
        let run = Verifier::new(statement).family(family).check(&mut link, Coins::seeded(1));
        assert_eq!(block_on(run).unwrap().verdict.as_ref(), Ok(value), "{family}");
        // A block that holds the whole rank leaves a challenge with an empty reply, which is not sent.
        if link.last.next.is_some() {
            assert_eq!(family, Family::Sparse);
            assert_eq!(server.delete(&format!("{SESSIONS}/{}", link.last.id)).status, 204);
        }
    });
    assert_eq!(server.metric("sessions_open"), 0);
}

#[test]
fn every_claim_has_a_certificate() {
    let server = Lincert::start("");
    for_each_case(|statement, family, value| {
        let mut request =
            inline(statement, Setup::new(statement.claim(), family, Security::STORED));
        request.as_object_mut().unwrap().remove("security");
        let file = server.post(CERTIFICATES, &request).body;
        assert_eq!(verify(statement, &file, Security::STORED).map(|c| c.value).as_ref(), Ok(value));
        assert_eq!(Verifier::family_of(&file), Some(family));
    });
    server.wait_for_rest();
}

#[test]
fn a_certificate_in_json_states_its_value() {
    let (server, a) = (Lincert::start(""), generate::petersen().into());
    let body =
        json!({"claim": "signature", "security": 80, "matrices": [server.cache(&a)]}).to_string();
    let line = "POST /api/v1/certificates";
    let response = server.request(line, &["Accept: application/json"], body.as_bytes());
    let certified: Certified = serde_json::from_value(response.ok()).unwrap();
    assert_eq!(certified.value, json!([6, 4, 0]));
    let statement = Statement::new(Claim::Signature, &[&a]).unwrap();
    assert!(verify(&statement, &certified.certificate.0, Security::new(80).unwrap()).is_ok());
}

#[test]
fn a_cheater_is_caught_on_every_route() {
    let server = Lincert::start("");
    for (claim, matrices, _) in cases(131071) {
        let statement = Statement::new(claim, &Vec::from_iter(&matrices)).unwrap();
        for transport in TRANSPORTS {
            let outcome = server.client(transport).cheat("wrong-answer").check(&statement);
            assert!(matches!(outcome, Err(Error::Rejected(_))), "{claim}: {outcome:?}");
        }
        let mut request = inline(&statement, Setup::new(claim, Family::Fast, Security::STORED));
        request["cheat"] = "wrong-answer".into();
        server.post(CERTIFICATES, &request).is(422, "rejected", "caught");
    }
    server.wait_for_rest();
}

#[test]
fn json_has_indices_from_one_and_large_numbers_as_strings() {
    let server = Lincert::start("");
    let commitment = |request| server.post(SESSIONS, &request).ok()["messages"].take();
    let rank = commitment(json!({"claim": "rank", "mod": 7, "matrices": [[[0, 0, 0], [0, 0, 3]]]}));
    let expected = [("rank", 1), ("cols", 3), ("rows", 2)];
    assert_eq!(rank, json!(expected.map(|(label, x)| json!({"label": label, "values": [x]}))));

    let det = commitment(json!({"claim": "det", "modulus": "2^64-59", "matrices": [[[-1]]]}));
    assert!(det.to_string().contains(r#"["18446744073709551556"]"#), "{det}");
    // A double would round this entry.
    let body =
        br#"{"claim": "det", "integers": true, "matrices": [[[-123456789012345678901234567890]]]}"#;
    let det = server.request("POST /api/v1/sessions", &[], body).ok();
    assert_eq!(det["messages"][0]["values"], json!(["-123456789012345678901234567890"]));
    assert_eq!((&det["next"]["label"], &det["next"]["field"]), (&json!("q"), &json!(null)));
}

#[test]
fn long_matrices_challenges_and_replies_travel_in_pieces() {
    let (server, field) = (Lincert::start(""), PrimeField::new(u64::MAX - 58).unwrap());
    let square = generate::random_of_rank(field, 200, 200, 190, 1).unwrap().into();
    let wide = Matrix::from_fn(field, 1, 50_000, |_, j| j as u64).into();
    for transport in TRANSPORTS {
        let client = server.client(transport);
        assert_eq!(check(&client, Claim::Rank, &wide).unwrap().value, Value::Rank(1));
        let certified = check(&client.family(Family::Factors), Claim::Rank, &square).unwrap();
        assert!(certified.value == Value::Rank(190) && certified.bytes > 1 << 18);
    }
}

#[test]
fn an_integer_upload_serves_every_prime() {
    let server = Lincert::start("");
    let uploaded = server.upload("?integers", b"2 1\n-1 3\n").ok();
    let a = IntMatrix::dense(2, 2, vec![2, 1, -1, 3]);
    assert_eq!(uploaded["digest"], Digest::of(&a.clone().into()).to_string());
    for (p, rank) in [(7, 1), (11, 2)] {
        let request = json!({"claim": "rank", "modulus": p, "matrices": [uploaded["digest"]]});
        let reply = server.post(SESSIONS, &request).ok();
        assert_eq!(reply["messages"][0]["values"], json!([rank]));
        let reduced =
            MatrixSource::Digest(Digest::of(&a.reduce(PrimeField::new(p).unwrap()).into()));
        assert_eq!(reply["matrices"][0]["digest"], json!(reduced));
        let request = json!({"claim": "rank", "integers": true, "matrices": [reduced]});
        server.post(SESSIONS, &request).is(400, "bad-statement", &format!("uploaded modulo {p}"));
    }
}
