//! Each input on which a printed protocol, or a tempting shortcut, fails. `docs/errata.md` explains
//! them. Those about integers are in `integers.rs`.

use lincert_algebra::Matrix;
use lincert_prover::Cheat;
use lincert_verifier::{Check, Claim, Family, Label, Speaker, Triangle, Value};

use crate::best_prover::{assert_close, best_chance};
use crate::harness::*;
use crate::oracle;
use crate::soundness::win_rate;

fn paper(claim: Claim, p: u64, text: &str) -> Case {
    Case::parse(claim, p, text).family(Family::Paper)
}

fn assert_always_accepted(case: &Case) {
    let truth = Ok(oracle::answer(case));
    (0..200).for_each(|seed| assert_eq!(case.base_field().run(seed).verdict, truth));
}

fn rate(case: &Case, cheat: Cheat) -> f64 {
    win_rate(&case.cheat(cheat), &oracle::answer(case)).0
}

/// The labels of a run's messages: the prover's bare, the verifier's after `?`, its own after `!`.
fn flow(case: &Case) -> String {
    let events = case.watch(1).1;
    let word = |(speaker, message): (Speaker, &lincert_verifier::Message)| match speaker {
        Speaker::Prover => format!("{}", message.label),
        Speaker::Verifier => format!("?{}", message.label),
        Speaker::Private => format!("!{}", message.label),
    };
    messages(&events).into_iter().map(word).collect::<Vec<_>>().join(" ")
}

#[test]
fn p2_and_p3_refuse_a_zero_pivot() {
    for claim in [Claim::ColProfile, Claim::Rpm] {
        let case = Case::parse(claim, 5, "1 0; 0 0").family(Family::Factors);
        assert_eq!(
            failed(&case.typed("2 | 0 1 | 0 1 | 1 0 0 0 | 1 0 0 1")),
            Some(Check::NonzeroPivots)
        );
    }
}

#[test]
fn p3_needs_the_first_pivots_and_the_prover_finds_them() {
    let case = Case::parse(Claim::Rpm, 5, "1 1; 1 2").family(Family::Factors);
    assert_eq!(failed(&case.typed("2 | 1 0 | 1 0 | 3 1 1 0 | 1 2 3 0")), Some(Check::EchelonShape));
    assert_always_accepted(&case);
}

#[test]
fn slow_p13_needs_independent_columns() {
    let case = Case::parse(LOWER, 3, "1 0; 0 0 | 0 1; 0 0");
    assert!(best_chance(&case, &[&[1], &[1], &[0, 1]]) <= 1.0 / 3.0 + 1e-9);
    assert_close(best_chance(&case, &[&[1], &[0]]), 1.0 / 3.0);
}

#[test]
fn an_invertible_t_does_not_need_independent_columns() {
    let invertible = Claim::Triangular(Triangle { invertible: true, ..Triangle::default() });
    for (text, answer) in [("1 1 | 1 1", true), ("1 1 | 0 1", true), ("1 1 | 1 0", false)] {
        Case::parse(invertible, 5, text)
            .families()
            .for_each(|case| case.assert_certifies(&Value::Bool(answer), 1));
    }
}

#[test]
fn slow_p7_fixes_its_columns_before_the_challenge() {
    assert_close(best_chance(&paper(Claim::Rank, 2, "1 0 1; 0 1 1"), &[&[1]]), 1.0 / 2.0);
    assert_close(best_chance(&paper(Claim::Rank, 3, "1 0 1 1; 0 1 1 2"), &[&[1]]), 1.0 / 3.0);
}

#[test]
fn p7_p9_and_p14_accept_the_identity_every_time() {
    for claim in [Claim::Rank, Claim::ColProfile] {
        Case::parse(claim, 5, "1 0; 0 1").families().for_each(|case| assert_always_accepted(&case));
    }
    assert_always_accepted(&Case::parse(Claim::ColProfile, 5, "1 2 0 1; 0 0 1 3"));
}

#[test]
fn slow_p8_draws_from_the_whole_field() {
    // A row of zeros makes room for the false rank; without it the shape alone refutes the claim.
    assert_eq!(best_chance(&paper(Claim::Rank, 3, "1 1"), &[&[2]]), 0.0);
    for p in [2, 3] {
        assert_close(best_chance(&paper(Claim::Rank, p, "1 1; 0 0"), &[&[2]]), 1.0 / p as f64);
    }
    let a = Matrix::from_fn(field(3), 10, 10, |i, j| u64::from(i < 9 && (i == j || j == 9)));
    assert!(rate(&Case::new(Claim::Rank, &[a]).family(Family::Paper), Cheat::RankTooHigh) < 0.4);
    assert!(rate(&paper(Claim::Rank, 101, "1 10; 0 0"), Cheat::RankTooHigh) < 0.02);
}

#[test]
fn p8_never_runs_on_hashed_coins() {
    for claim in [Claim::Rank, Claim::RowProfile, Claim::Rpm, Claim::Generic] {
        let case = paper(claim, 5, "1 1; 1 2");
        assert!(flow(&case).contains("!alpha ?v beta"));
        let (certificate, statement, mut events) =
            (case.prove().1.unwrap(), case.statement(), Vec::new());
        let run = case.verifier(&statement).observer(&mut events).verify(&certificate);
        assert!(lincert_verifier::block_on(run).unwrap().verdict.is_ok());
        let labels: Vec<Label> =
            messages(&events).iter().map(|(_, message)| message.label).collect();
        assert!(labels.contains(&Label::B) && !labels.contains(&Label::Alpha));
    }
}

#[test]
fn slow_p9_and_p14_test_the_columns_before_the_first() {
    assert_close(best_chance(&paper(Claim::ColProfile, 5, "1 1"), &[&[1], &[1]]), 9.0 / 25.0);
    assert_close(best_chance(&paper(Claim::ColProfile, 5, "1"), &[&[0]]), 9.0 / 25.0);
    assert!(best_chance(&Case::parse(Claim::ColProfile, 5, "1 1"), &[&[1], &[1]]) <= 2.0 / 5.0);
    assert_close(best_chance(&Case::parse(Claim::ColProfile, 5, "1"), &[&[0]]), 1.0 / 5.0);
}

#[test]
fn slow_p9_keeps_its_weights() {
    assert_close(best_chance(&paper(Claim::ColProfile, 5, "1 -1 1"), &[&[1], &[2]]), 9.0 / 25.0);
}

#[test]
fn slow_p5_follows_a_proof_of_invertibility_and_keeps_its_half_rounds() {
    assert!(best_chance(&paper(Claim::Generic, 2, "0 1; 0 0"), &[&[1], &[2]]) <= 0.5);
    assert!(best_chance(&paper(Claim::Generic, 2, "0 1; 1 0"), &[&[1], &[2]]) < 1.0);
    assert!(rate(&paper(Claim::Generic, 101, "0 1; 1 0"), Cheat::WrongAnswer) < 0.05);
}

#[test]
fn slow_p6_is_not_pipelined() {
    let chance = best_chance(&paper(Claim::Det, 3, "1 0; 0 1"), &[&[0], &[0, 1], &[1, 2]]);
    assert!(chance > 0.0 && chance <= 1.0 - 8.0 / 27.0);
    assert!(rate(&paper(Claim::Det, 11, "1 0; 0 1"), Cheat::WrongAnswer) < 0.25);
}

#[test]
fn slow_p10_reveals_e_one_entry_at_a_time() {
    for case in Case::parse(Claim::Rpm, 101, "1 1; 1 0").families() {
        assert!(rate(&case, Cheat::WrongPermutation) < 0.05);
    }
}

/// Soundness rests on the order of the messages, so that order is pinned here.
#[test]
fn messages_come_in_the_order_that_the_proofs_need() {
    let p6 = "?phi ?psi x-bar y-bar ?lambda z-bar !phi !psi !lambda";
    let (p8, p7, p9) = ("!alpha ?v beta", "!v ?w gamma", "?v ?x y ?x y !x");
    let p5 = "?phi ?psi x y ?lambda z ?phi ?psi x y ?lambda z";
    let (p14, rpm) = ("?v h ?mu y", "rank rows cols pi d");
    let flows = [
        (Claim::Det, "0 1; 1 1", format!("singular pi d {p6}"), "singular pi d t u !rho".into()),
        (
            Claim::Rank,
            "1 1 1; 1 1 2",
            format!("rank cols {p8} {p7}"),
            "rank cols rows ?b ?z-free z-bound x".into(),
        ),
        (
            Claim::ColProfile,
            "1 1 1; 1 1 2",
            format!("rank cols {p8} {p9}"),
            format!("rank cols rows ?b {p14} x"),
        ),
        (
            Claim::Generic,
            "1 1 1; 1 2 1",
            format!("answer rank {p8} {p5} {p7}"),
            "answer rank d t u !rho ?z-free z-bound".into(),
        ),
        (
            LOWER,
            "1 0; 0 1 | 1 0; 1 1",
            "answer ?x y ?x y".into(),
            "answer full-rank rows ?b ?c g ?mu y x".into(),
        ),
        (
            Claim::Rpm,
            "0 1 1; 0 2 2; 1 1 0",
            format!("{rpm} {p8} {p9} {p9} ?e f-bar !e {p6}"),
            format!("{rpm} {p14} {p14} ?c g ?mu f t u !rho"),
        ),
    ];
    for (claim, text, in_paper, in_fast) in flows {
        assert_eq!(flow(&paper(claim, 5, text)), in_paper);
        assert_eq!(flow(&Case::parse(claim, 5, text)), in_fast);
    }
    assert_eq!(
        flow(&Case::parse(Claim::Det, 5, "1 0 0; 0 1 0; 0 0 1")),
        "singular pi d t u ?rho t u !rho"
    );
}
