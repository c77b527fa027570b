//! Statements that cannot be asked, and values as people see them.

use lincert_algebra::{AnyMatrix, BigInt};
use lincert_prover::{Control, ProverError, Session};
use lincert_verifier::*;

use crate::harness::*;

#[test]
fn a_bad_statement_is_refused_with_its_cause() {
    let modular = |text| AnyMatrix::from(matrix(7, text));
    let (row, col, one) = (&modular("1 2"), &modular("1; 2"), &modular("1"));
    let (other, skew, wide) =
        (&matrix(5, "1").into(), &ints("0 0 0; 0 0 1; 0 2 0").into(), &ints("1 2").into());
    let refusals: [(Claim, &[&AnyMatrix], &str); 17] = [
        (Claim::Rank, &[], "`rank` takes one matrix, but got 0"),
        (Claim::Det, &[one, one], "`det` takes one matrix, but got 2"),
        (LOWER, &[one], "takes two matrices"),
        (Claim::Product, &[one, one, one, one], "but got 4"),
        (LOWER, &[one, other], "one is modulo 7 and another is modulo 5"),
        (Claim::Signature, &[one], "`signature` is not defined modulo 7: it needs the integers"),
        (LOWER, &[skew, skew], "`triangular` is not supported over the integers or the rationals"),
        (Claim::Inverse, &[row], "`inverse` needs a square matrix"),
        (Claim::Solve, &[row], "`solve` takes two matrices"),
        (Claim::Solve, &[row, col], "B is 2 x 1, but must be 1 x 1"),
        (Claim::Det, &[row], "this one is 1 x 2"),
        (Claim::Signature, &[wide], "this one is 1 x 2"),
        (Claim::Signature, &[skew], "entries (2, 3) and (3, 2) differ"),
        (LOWER, &[row, col], "B is 2 x 1, but must be 1 x 2"),
        (LOWER, &[row, one], "B is 1 x 1, but must be 1 x 2"),
        (Claim::Product, &[row, row], "B is 1 x 2, but must be 2 x 2"),
        (Claim::Product, &[row, col, row], "C is 1 x 2, but must be 1 x 1"),
    ];
    for (claim, matrices, cause) in refusals {
        let error = Statement::new(claim, matrices).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
    assert!(Statement::new(Claim::Det, &[skew]).is_ok());
    assert!(Security::new(0).is_err() && Security::new(257).is_err());
}

#[test]
fn claims_and_values_have_their_documented_spelling() {
    let names: Vec<String> = Claim::ALL.iter().map(Claim::to_string).collect();
    assert_eq!(
        names.join(" "),
        "rank det row-profile col-profile rpm generic triangular product signature rref kernel solve inverse"
    );
    assert_eq!((Claim::from_name("rpm"), Claim::from_name("trace")), (Some(Claim::Rpm), None));
    let values = [
        (Value::Rank(24), "24"),
        (Value::Det(BigInt::from(-15600)), "\"-15600\""),
        (Value::Profile(vec![0, 1, 4]), "[1, 2, 5]"),
        (Value::Rpm(vec![(0, 2), (3, 0)]), "[[1, 3], [4, 1]]"),
        (Value::Bool(false), "false"),
        (Value::Product(matrix(7, "1")), "true"),
        (Value::Signature([6, 4, 0]), "[6, 4, 0]"),
    ];
    values.iter().for_each(|(value, json)| assert_eq!(value.to_json(), *json));
    let kinds = [[2, 0, 0], [1, 0, 1], [0, 2, 0], [0, 1, 1], [1, 1, 0]]
        .map(|s| Value::Signature(s).definiteness().unwrap());
    assert_eq!(
        kinds,
        [
            "positive definite",
            "positive semidefinite",
            "negative definite",
            "negative semidefinite",
            "indefinite"
        ]
    );
    assert_eq!(Value::Rank(1).definiteness(), None);
}

#[test]
fn a_session_refuses_challenges_out_of_turn() {
    let case = Case::parse(Claim::Rank, 7, "1 1");
    let setup = Setup::new(Claim::Rank, Family::Fast, Security::BASE_FIELD);
    let open = || Session::new(setup, &case.subjects, None, Control::default()).unwrap();
    let turn = |labels: &[Label]| {
        Turn::Listed(labels.iter().map(|&label| Message::numbers(label, 7, [3])).collect())
    };
    let good = [Label::B, Label::FreeCoordinates];

    let mut session = open();
    assert_eq!(session.reply(turn(&good)), Err(ProverError::OutOfTurn));
    session.commit().unwrap();
    assert_eq!(session.commit(), Err(ProverError::OutOfTurn));
    assert_eq!(session.expects(), Some(Expected::numbers(Label::B, 1, 7)));
    let reply =
        [Message::numbers(Label::BoundCoordinates, 7, [4]), Message::numbers(Label::X, 7, [3])];
    assert_eq!(session.reply(turn(&good)).unwrap(), reply);
    assert_eq!(
        (session.expects(), session.reply(turn(&good))),
        (None, Err(ProverError::OutOfTurn))
    );

    let mut session = open();
    session.commit().unwrap();
    assert_eq!(session.reply(turn(&good[..1])), Ok(Vec::new()));
    assert_eq!(session.expects().map(|expected| expected.label), Some(good[1]));
    assert_eq!(session.reply(turn(&good[1..])).unwrap(), reply);

    for bad in [&good[..0], &[good[1], good[0]], &[good[0], good[1], good[1]]] {
        let mut session = open();
        session.commit().unwrap();
        assert_eq!(session.reply(turn(bad)).unwrap_err().code(), "bad-challenge");
        assert_eq!(session.reply(turn(&good)), Err(ProverError::OutOfTurn));
    }
}
