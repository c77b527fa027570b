//! What an observer sees, and where challenges come from.

use std::cell::Cell;

use lincert_algebra::BigInt;
use lincert_prover::Cheat;
use lincert_verifier::*;

use crate::harness::*;

fn describe(event: &Event) -> String {
    match event {
        Event::Field(k) => format!("field {}^{}", k.base().modulus(), k.degree()),
        Event::Enter { part, transposed } => {
            format!("enter {part} {:?} {transposed}", part.number())
        }
        Event::Leave => "leave".into(),
        Event::Focus { step, rows, cols } => format!("focus {step:?} {rows:?} {cols:?}"),
        Event::Message { speaker, round, message } => {
            format!("{round} {speaker:?} {}", message.label)
        }
        Event::Check { check, passed, sides } => {
            format!("{check} {passed} {:?}", sides.as_ref().map(|[left, right]| left == right))
        }
        _ => unreachable!(),
    }
}

fn story(case: &Case) -> Vec<String> {
    case.base_field().watch(1).1.iter().map(describe).collect()
}

#[test]
fn a_run_is_told_in_order_with_the_matrixs_own_indices() {
    let expected = [
        "field 1009^1",
        "0 Prover rank",
        "count-in-range true None",
        "0 Prover cols",
        "increasing true None",
        "0 Prover rows",
        "increasing true None",
        "enter nonsing None true",
        "focus None [1] [2]",
        "1 Verifier b",
        "leave",
        "enter echelon-const Some(14) true",
        "focus None [0] []",
        "1 Verifier v",
        "1 Prover h",
        "2 Verifier mu",
        "focus None [1] []",
        "2 Prover y",
        "echelon-image true Some(true)",
        "echelon-polynomial true Some(true)",
        "leave",
        "enter nonsing None true",
        "focus None [1] [2]",
        "2 Prover x",
        "solves true Some(true)",
        "leave",
    ];
    assert_eq!(story(&Case::parse(Claim::RowProfile, 1009, "0 0 0; 0 0 1")), expected);

    let caught = story(&Case::parse(Claim::Det, 1009, "0 1; 1 1").cheat(Cheat::WrongAnswer));
    let ending = [
        "focus Some(1) [1] [1]",
        "0 Prover t",
        "0 Prover u",
        "0 Private rho",
        "tree-root false Some(false)",
    ];
    assert_eq!(caught[caught.len() - 5..], ending);
    assert_eq!(
        story(&Case::integer(Claim::Signature, ints("1")))[0],
        "enter signature Some(12) false"
    );

    let steps = story(
        &Case::parse(Claim::Generic, 1009, "1 1; 1 2").claim(Claim::Rpm).family(Family::Paper),
    );
    for focus in ["focus Some(0) [0] [0]", "focus Some(1) [1] [1]"] {
        assert_eq!(steps.iter().filter(|line| *line == focus).count(), 2);
    }
}

#[test]
fn an_observer_can_stop_a_run() {
    struct Stopper;
    impl Observer for Stopper {
        fn observe(&mut self, _: Event) -> Pending<'_, ()> {
            Box::pin(async { Err(LinkError::Cancelled) })
        }
    }
    let case = Case::parse(Claim::Rank, 7, "1");
    let (statement, mut link, mut stopper) = (case.statement(), case.local(), Stopper);
    let run = Verifier::new(&statement).observer(&mut stopper).check(&mut link, Coins::seeded(1));
    assert_eq!(block_on(run).err(), Some(LinkError::Cancelled));
}

fn challenges(case: &Case, coins: Coins<'_>) -> (Report, Vec<u64>) {
    let (statement, mut link, mut events) = (case.statement(), case.local(), Vec::new());
    let report =
        block_on(case.verifier(&statement).observer(&mut events).check(&mut link, coins)).unwrap();
    let drawn = messages(&events).into_iter().filter(|(speaker, _)| *speaker != Speaker::Prover);
    (
        report,
        drawn.flat_map(|(_, message)| message.values()).map(|x| x.try_into().unwrap()).collect(),
    )
}

#[test]
fn challenges_are_uniform_and_only_real_ones_are_evidence() {
    for p in [2, 5, 257, 131071, 13835058055282163729] {
        let case = Case::new(
            Claim::Rank,
            &[lincert_algebra::Matrix::sparse(field(p), 1, 6000, Vec::new())],
        )
        .base_field();
        let (report, drawn) = challenges(&case, Coins::from_entropy([1; 32]));
        assert!(report.evidence && drawn.len() == 6000);
        let bins = p.min(5);
        for bin in 0..bins {
            let by_size = drawn
                .iter()
                .filter(|&&x| (u128::from(x) * u128::from(bins) / u128::from(p)) as u64 == bin);
            let by_residue = drawn.iter().filter(|&&x| x % bins == bin);
            for count in [by_size.count(), by_residue.count()] {
                assert!(
                    count.abs_diff(6000 / bins as usize) < 160,
                    "{count} in bin {bin} modulo {p}"
                );
            }
        }
        assert_ne!(challenges(&case, Coins::from_entropy([2; 32])).1, drawn);
        assert!(!challenges(&case, Coins::seeded(1)).0.evidence);
    }
}

#[test]
fn typed_challenges_are_asked_for_until_they_fit() {
    let mut attempts = [vec![7, 1], vec![1], vec![-1, 1], vec![6, 2]].into_iter();
    let mut person = Person(|expected: Expected| {
        assert_eq!(
            (expected.label, expected.count, expected.bound),
            (Label::FreeCoordinates, 2, Some(7))
        );
        attempts.next().unwrap().into_iter().map(BigInt::from).collect()
    });
    let case = Case::parse(Claim::Rank, 7, "0 0").base_field();
    assert_eq!(challenges(&case, Coins::typed(&mut person)).1, [6, 2]);
}

#[test]
fn time_inside_the_link_is_measured() {
    let (case, ticks) = (Case::parse(Claim::Rank, 7, "1 1"), Cell::new(5.0));
    let (mut local, clock) = (case.local(), || ticks.replace(ticks.get() + 1.5));
    let mut timed = Timed::new(&mut local, &clock);
    assert_eq!(case.over(&mut timed, 1).unwrap().rounds, 1);
    assert_eq!(timed.waited(), 3.0);
    assert!(timed.prover_time().eliminate > 0.0 && timed.prover_time().respond > 0.0);
}

#[test]
fn a_typed_prover_who_reads_the_secret_is_no_evidence() {
    let case = Case::parse(Claim::Rank, 7, "0").family(Family::Paper);
    let (statement, mut zeros) =
        (case.statement(), Person(|expected: Expected| vec![BigInt::ZERO; expected.count]));
    let run = case.verifier(&statement).check_typed(&mut zeros, Coins::from_entropy([1; 32]));
    assert_eq!(
        block_on(run).map(|report| (report.verdict, report.evidence)),
        Ok((Ok(Value::Rank(0)), false))
    );
}
