//! Every claim, in every family, by every route to a prover.

use serde_json::{Value, json};

use crate::support::{Desk, FAMILIES, Served, spread};

/// Statements about the desk's matrices, with values that can be worked out on paper.
fn statements() -> Vec<(&'static str, Value, &'static str)> {
    let table = [
        ("rank wide --mod 2^17-1", json!(2)),
        ("rank wide --integers", json!(2)),
        ("det s --mod 0x1ffff", json!("130957")),
        ("det s --mod 19", json!("0")),
        ("det s --mod 2^64-59", json!("18446744073709551443")),
        ("det s --integers", json!("-114")),
        ("row-profile wide --mod 7", json!([1, 3])),
        ("col-profile wide --mod 7", json!([1, 2])),
        ("rpm wide --mod 2", json!([[1, 2], [3, 1]])),
        ("generic s --mod 101", json!(true)),
        ("generic wide --mod 101", json!(false)),
        ("triangular s sl --mod 101", json!(true)),
        ("triangular s sl --mod 101 --upper", json!(false)),
        ("triangular s sl --mod 101 --left", json!(false)),
        ("triangular id l --mod 101 --left --invertible", json!(true)),
        ("triangular id zero --mod 101", json!(true)),
        ("triangular id zero --mod 101 --invertible", json!(false)),
        ("product s l sl --mod 101", json!(true)),
        ("product l s sl --mod 101", json!(false)),
        ("signature swap", json!([1, 1, 1])),
    ];
    let in_each =
        |(line, value): &(_, Value)| FAMILIES.map(|family| (*line, value.clone(), family));
    table.iter().flat_map(in_each).collect()
}

pub fn provers(server: &Served) -> [String; 3] {
    let remote = format!("--server {}", server.url);
    [String::new(), format!("{remote} --transport http"), remote]
}

#[test]
fn honest_answers_are_accepted() {
    let server = Served::start("serve --port 0");
    spread(statements(), |(statement, value, family)| {
        let desk = Desk::new();
        for prover in provers(&server) {
            let asked = format!("{statement} --protocol {family} {prover}");
            let lines = [
                (format!("check {asked}"), 40.0),
                (format!("prove {asked} -o cert"), 128.0),
                (format!("verify {statement} --cert cert"), 128.0),
            ];
            for (line, bits) in lines {
                let json = desk.run(&format!("{line} --json")).accepted();
                assert_eq!((&json["value"], &json["protocol"]), (&value, &json!(family)), "{line}");
                assert!(
                    json["error_bits"].as_f64().is_none_or(|got| got >= bits),
                    "{line}: {json}"
                );
            }
            std::fs::remove_file(desk.path("cert")).unwrap();
        }
    });
}

#[test]
fn wrong_answers_are_rejected_and_leave_no_file() {
    let server = Served::start("serve --port 0");
    let mut cases = statements();
    cases.extend(FAMILIES.map(|family| ("product s l --mod 101", Value::Null, family)));
    spread(cases, |(statement, value, family)| {
        let (desk, output) = (Desk::new(), if value.is_null() { "-o c" } else { "" });
        for prover in provers(&server) {
            let asked = format!("{statement} --protocol {family} {prover} --cheat wrong-answer");
            desk.run(&format!("check {asked} {output} --json")).rejected();
            desk.run(&format!("prove {asked} -o cert --json")).rejected();
        }
        assert!(desk.others().is_empty());
    });
}

#[test]
fn the_verified_product_is_written() {
    let (desk, server) = (Desk::new(), Served::start("serve --port 0"));
    desk.run("prove product s l --mod 101 -o cert").says(0, &[]);
    let checks = provers(&server).map(|prover| format!("check product s l {prover}"));
    for line in checks.iter().chain([&"verify product s l --cert cert".into()]) {
        desk.write("c.csv", "old");
        desk.run(&format!("{line} --mod 101 -o c.csv")).says(0, &["wrote   c.csv"]);
        assert_eq!(desk.read("c.csv"), b"19,11,1\n36,34,8\n23,16,2\n");
    }
    let piped = desk.run("check product s l --mod 101 -o - --format csv --verbose");
    assert_eq!(piped.out, "19,11,1\n36,34,8\n23,16,2\n");
    assert!(piped.err.contains("accepted"));
}

#[test]
fn json_has_every_field_and_stands_alone() {
    let desk = Desk::new();
    desk.write("t.csv", "x,y,z\n2,7,1\n8,2,8\n1,8,2\n");
    let run = desk.run("check det t.csv --mod 131071 --json --verbose --threads 1");
    assert!(run.err.contains("round 0") && run.err.contains("prover sends"), "{run:?}");
    let json = run.accepted();
    let expected = json!({"claim": "det", "value": "130957", "modulus": "131071", "protocol": "fast",
        "rows": 3, "cols": 3, "evidence": true, "security": 40});
    expected.as_object().unwrap().iter().for_each(|(key, value)| assert_eq!(&json[key], value));
    for key in ["rounds", "bytes", "products"] {
        assert!(json[key].as_u64().unwrap() > 0, "{key}");
    }
    for key in ["read", "eliminate", "respond", "verify"] {
        assert!(json["seconds"][key].as_f64().unwrap() > 0.0, "{key}");
    }
    let matrix = &json["matrices"][0];
    assert_eq!((&matrix["file"], &matrix["format"]), (&json!("t.csv"), &json!("csv")));
    assert_eq!(
        (&matrix["notes"][0]["code"], &matrix["notes"][0]["line"]),
        (&json!("header"), &json!(1))
    );

    let json = desk.run("check det s --integers --json --security 200").accepted();
    assert_eq!(json.get("modulus"), Some(&Value::Null));
    assert!(json["error_bits"].as_f64().unwrap() >= 200.0);
    let json = desk.run("check product l s sl --mod 101 --json").accepted();
    assert_eq!(json.get("error_bits"), Some(&Value::Null));
}

#[test]
fn text_states_the_answer_the_shapes_and_the_notes() {
    let desk = Desk::new();
    desk.write("t.csv", "x,y\n1,0\n0,0\n");
    for (line, status, texts) in [
        ("det s --integers", 0, &["accepted  det = -114", "3 x 3 over the integers", "2^-"][..]),
        ("signature id", 0, &["(3, 0, 0): positive definite"]),
        ("signature swap", 0, &["indefinite"]),
        ("signature t.csv", 0, &["positive semidefinite", "2 x 2", "note    line 1"]),
        ("triangular s sl --mod 101 --upper", 0, &["false: no upper triangular T has A T = B"]),
        ("rpm wide --mod 7 --verbose", 0, &["round 1", "verifier sends", "[[1, 2], [3, 1]]"]),
        ("rank t.csv --mod 7 --cheat wrong-answer", 1, &["rejected", "2 x 2", "note    line 1"]),
        ("rank wide --mod 7 --seed 1", 0, &["not evidence"]),
    ] {
        let run = desk.run(&format!("check {line}"));
        assert!(!run.says(status, texts).out.contains('\x1b') && run.err.is_empty(), "{run:?}");
    }
}

#[test]
fn seeded_runs_repeat_and_fresh_ones_do_not() {
    let desk = Desk::new();
    let rounds =
        |flags| desk.run(&format!("check det s --mod 131071 --json --verbose {flags}")).err;
    assert_eq!(rounds("--seed 5"), rounds("--seed 5"));
    assert_ne!(rounds(""), rounds(""));
    let json = desk.run("check rank wide --mod 7 --seed 5 --base-field --json").accepted();
    assert_eq!(json["evidence"], false);
    assert!(json["error_bits"].as_f64().unwrap() <= 7f64.log2() + 1e-9);
}

#[test]
fn a_cheat_with_no_lie_to_tell_is_bad_usage() {
    let (desk, server) = (Desk::new(), Served::start("serve --port 0"));
    for prover in provers(&server) {
        desk.run(&format!("check rank s --mod 7 --cheat false-zero {prover}"))
            .fails(2, "does not apply");
        desk.run(&format!("check rank s --mod 7 --cheat rank-too-high {prover}"))
            .fails(2, "full rank");
    }
    desk.run("cheats").says(0, &["wrong-answer", "hidden-rank", "Commits to a false value"]);
    assert_eq!(desk.run("cheats --json").json(0)["cheats"][0]["name"], "wrong-answer");
}
