//! The claims that come with a matrix, and the rationals.

use serde_json::{Value, json};

use crate::claims::provers;
use crate::support::{Desk, Served, spread};

/// Hilbert's matrix of order 3, whose determinant and inverse are in every textbook.
const HILBERT: &str = "1,1/2,1/3\n0.5,1/3,0.25\n1/3,2.5e-1,0.2\n";

fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("h", HILBERT);
    desk.write("b", "[[1], [2], [0.5]]");
    desk.write("c", "[[1], [3], [0]]");
    desk
}

fn rows(text: &str) -> Value {
    text.split("; ").map(|row| Value::from_iter(row.split_whitespace())).collect()
}

#[test]
fn each_answer_comes_by_every_route() {
    let server = Served::start("serve --port 0");
    let cases = vec![
        ("rref wide", json!([1, 2]), Some("1 0 1 0; 0 1 2 3; 0 0 0 0"), None),
        ("rref wide --mod 2", json!([1, 2]), Some("1 0 1 0; 0 1 0 1; 0 0 0 0"), None),
        ("kernel wide --integers", json!(2), Some("-1 0; -2 -3; 1 0; 0 1"), None),
        ("kernel wide --left --mod 7", json!(1), Some("5 1 0"), None),
        ("kernel h", json!(0), Some("; ; "), None),
        ("solve s sl --mod 101", json!(true), Some("1 0 0; 2 1 0; 3 4 1"), Some(0)),
        ("solve h b --rationals", json!(true), Some("-48; 258; -240"), Some(0)),
        ("solve wide b", json!(true), Some("1/2; 1; 0; 0"), Some(2)),
        ("solve wide c", json!(false), None, None),
        ("inverse h", json!(true), Some("9 -36 30; -36 192 -180; 30 -180 180"), None),
        ("inverse l --mod 7", json!(true), Some("1 0 0; 5 1 0; 5 3 1"), None),
        ("inverse swap", json!(false), None, None),
        ("det h", json!("1/2160"), None, None),
        ("signature h", json!([3, 0, 0]), None, None),
        ("rpm h", json!([[1, 1], [2, 2], [3, 3]]), None, None),
        ("row-profile wide --integers", json!([1, 3]), None, None),
        ("product h id h", json!(true), None, None),
    ];
    spread(cases, |(statement, value, matrix, nullity)| {
        let desk = desk();
        let [local, http, socket] = provers(&server);
        let checks = [&local, &http, &socket].map(|prover| format!("check {statement} {prover}"));
        let stored = [
            format!("prove {statement} {http} -o cert"),
            format!("verify {statement} --cert cert"),
        ];
        for line in checks.iter().chain(&stored) {
            let json = desk.run(&format!("{line} --json")).accepted();
            let expected = [&value, &json!(matrix.map(rows)), &json!(nullity)];
            assert_eq!([&json["value"], &json["matrix"], &json["nullity"]], expected, "{line}");
        }
    });
}

#[test]
fn only_a_verified_matrix_is_written() {
    let (desk, server) = (desk(), Served::start("serve --port 0"));
    for statement in ["rref wide", "kernel wide --mod 7", "solve h b", "inverse h", "product h b"] {
        for prover in provers(&server) {
            desk.write("x", "old");
            let line = format!("check {statement} {prover} -o x --json --cheat wrong-answer");
            let json = desk.run(&line).rejected();
            assert_eq!((json.get("matrix"), json.get("output")), (None, None));
            assert_eq!(desk.read("x"), b"old");
        }
    }
    desk.run("check inverse swap -o x").says(0, &["not invertible", "x was not written"]);
    assert_eq!(desk.run("check solve wide c -o x --json").accepted().get("output"), None);
    assert_eq!(desk.read("x"), b"old");

    desk.run("prove inverse s -o cert").says(0, &[]);
    let json = desk.run("verify inverse s --cert cert -o x.csv --json").accepted();
    assert_eq!((json.get("matrix"), &json["matrix_rows"]), (None, &json!(3)));
    // The cofactors of `s`, over its determinant of -114.
    assert_eq!(desk.read("x.csv"), b"10/19,1/19,-9/19\n4/57,-1/38,4/57\n-31/57,3/38,26/57\n");
    assert_eq!(desk.value("check product s x.csv id"), true);
    desk.run("check inverse s -o x.npy").fails(2, "no fractions");
    desk.run("check inverse s -o x.xlsx").fails(2, "not written");
    desk.run("verify kernel s --cert cert --json").rejected();
    desk.run("prove kernel wide -o cert").says(0, &[]);
    desk.run("verify kernel wide --left --cert cert --json").rejected();
}

#[test]
fn a_small_answer_is_printed_and_a_sparse_one_stays_sparse() {
    let desk = desk();
    desk.run("check inverse h")
        .says(0, &["[ -36   192  -180 ]", "over the rationals", "exactly as written"]);
    desk.run("check solve wide b").says(0, &["nullity of A is 2", "[ 1/2 ]"]);
    desk.run("check det h").says(0, &["det = 1/2160"]);

    desk.write("huge", "200000 200000 M\n1 1 2\n1 2 1\n0 0 0\n");
    desk.run("check kernel huge").says(0, &["`-o FILE` writes all of this 200000 x 199999 matrix"]);
    let json = desk.run("check rref huge --json").accepted();
    assert_eq!((json.get("matrix"), &json["matrix_cols"]), (None, &json!(200000)));
    let sparse =
        "%%MatrixMarket matrix coordinate rational general\n200000 200000 2\n1 1 1\n1 2 1/2\n";
    assert_eq!(desk.run("check rref huge -o -").out, sparse);
    desk.run("check rref huge -o x.csv").fails(2, "--max-entries");
}

#[test]
fn an_answer_over_a_limit_is_refused_by_its_name() {
    let (desk, server) = (Desk::new(), Served::start("serve --port 0"));
    desk.run("random --rows 200 --cols 200 --mod 2^61-1 --seed 1 -o a").says(0, &[]);
    for prover in provers(&server) {
        desk.run(&format!("check inverse a --mod 2^61-1 --max-answer 1KiB {prover}"))
            .fails(2, "--max-answer");
    }
    desk.run("prove inverse a --mod 2^61-1 -o cert").says(0, &["`verify -o FILE`"]);
    desk.run("verify inverse a --mod 2^61-1 --cert cert --max-answer 1KiB")
        .fails(2, "--max-answer");
    desk.run("check inverse a --mod 2^61-1 --max-work 1e6").fails(2, "--max-work");
}

#[test]
fn the_rationals_are_the_default_and_the_integers_refuse_them() {
    let desk = desk();
    assert_eq!(desk.value("check det s"), desk.value("check det s --integers"));
    desk.run("check det h --integers").fails(2, "over the rationals");
    desk.run("prove det s --integers -o cert").says(0, &[]);
    assert_eq!(desk.value("verify det s --cert cert"), "-114");
    // These rows have the same numerators, so only the denominators tell the statements apart.
    desk.write("half", "1 7/2 1/2\n8 2 8\n1 8 2\n");
    desk.run("verify det half --cert cert --json").rejected();

    desk.write("de.csv", "1,500;0\n0;2\n");
    desk.run("check det de.csv").fails(2, "`--decimal comma`");
    assert_eq!(desk.value("check det de.csv --decimal comma"), "3");
    assert_eq!(desk.value("check det de.csv --decimal point"), "3000");
    for extension in ["txt", "mtx", "sms", "tsv", "json", "tex", "packed"] {
        desk.run(&format!("convert h -o h.{extension}")).says(0, &["[ 1/3  1/4  1/5 ]"]);
        let back = desk.run(&format!("convert h.{extension} --format csv")).out;
        assert_eq!(back, "1,1/2,1/3\n1/2,1/3,1/4\n1/3,1/4,1/5\n");
    }
    desk.run("random --rows 9 --cols 9 --rationals --symmetric --seed 1 -o r")
        .says(0, &["rationals"]);
    desk.run("check signature r --json").accepted();
}

#[test]
fn the_client_crate_gives_a_rational_answer() {
    use lincert_client::formats::{Choices, Limits, corner, read_with};
    use lincert_client::{Claim, Domain, Server, Statement, Transport};

    let served = Served::start("serve --port 0");
    let read = read_with(
        b"[[0.5, 0], [1, 3]]",
        Domain::Integers,
        &Limits::default(),
        &Choices::rationals(),
    );
    let a = read.unwrap().matrix;
    let statement = Statement::new(Claim::Inverse, &[&a]).unwrap();
    for transport in [Transport::Http, Transport::WebSocket] {
        let server = Server::new(&served.url).unwrap().transport(transport);
        let inverse = server.check(&statement).unwrap().value.matrix().unwrap();
        assert_eq!(corner(&inverse), [["2", "0"], ["-2/3", "1/3"]]);
        assert!(
            server.max_answer(1).check(&statement).unwrap_err().to_string().contains("max-answer")
        );
    }
}
