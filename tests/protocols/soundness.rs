//! Each cheater's win rate over small fields, against the bound that the verifier reports.
//! `--nocapture` prints the table.

use lincert_algebra::{BigInt, Matrix};
use lincert_prover::Cheat;
use lincert_verifier::*;

use crate::harness::*;
use crate::oracle;

pub const RUNS: u64 = 2000;

/// The share of runs that are accepted, and the verifier's bound. The first is within the second,
/// up to four standard deviations of sampling.
pub fn win_rate(case: &Case, truth: &Value) -> (f64, f64) {
    win_rate_of(case, |value| value == truth)
}

/// [`win_rate`], where the truth can only be recognised.
pub fn win_rate_of(case: &Case, is_true: impl Fn(&Value) -> bool) -> (f64, f64) {
    let (case, mut wins, mut bound) = (case.base_field(), 0, 0.0f64);
    for report in (0..RUNS).map(|seed| case.run(seed)) {
        bound = bound.max(report.error);
        if let Ok(value) = report.verdict {
            assert!(!is_true(&value) || case.cheat == Some(Cheat::CorruptReply), "{case:?}");
            wins += 1;
        }
    }
    let rate = f64::from(wins) / RUNS as f64;
    let domain = case.statement().domain();
    println!(
        "| {} | {} | {} | {domain} | {rate:.3} | {bound:.3} |",
        case.cheat.unwrap(),
        case.claim,
        case.family
    );
    assert!(rate <= bound + slack(bound), "{rate} exceeds {bound}: {case:?}");
    (rate, bound)
}

fn slack(probability: f64) -> f64 {
    4.0 * (probability * (1.0 - probability) / RUNS as f64).sqrt()
}

/// A matrix that gives every cheater a lie to tell.
fn ragged(p: u64) -> Case {
    Case::parse(Claim::Rank, p, "0 0 0 0 0; 0 1 2 1 3; 0 1 2 2 5; 0 2 4 3 8; 0 0 0 1 3")
}

fn invertible(p: u64) -> Case {
    Case::parse(Claim::Det, p, "1 1 1 1; 1 2 2 2; 1 2 3 3; 1 2 3 4")
}

/// Cases in which the lie is tested by a challenge, so that luck can save it.
fn winnable(p: u64) -> Vec<Case> {
    let mut cases = vec![invertible(p), invertible(p).claim(Claim::Generic)];
    cases.push(Case::parse(Claim::Generic, p, "1 1 0; 1 1 1; 0 1 1"));
    cases.push(Case::parse(Claim::Det, p, "1 2 3; 1 1 2; 2 3 5"));
    cases.push(Case::parse(LOWER, p, "1 0 0; 1 1 0; 0 1 1 | 1 0 1; 1 1 1; 0 1 1"));
    cases.push(Case::parse(Claim::Product, p, "1 2; 3 4 | 1 0; 0 1 | 1 2; 3 5"));
    cases.push(Case::parse(Claim::Product, p, "1 2; 3 4 | 1 0; 0 1"));
    let mut cases: Vec<Case> = cases.iter().map(|case| case.cheat(Cheat::WrongAnswer)).collect();
    for claim in [Claim::Rank, Claim::RowProfile, Claim::ColProfile, Claim::Rpm] {
        let cheats = Cheat::ALL
            .iter()
            .filter(|cheat| cheat.applies_to(claim, ragged(p).statement().domain()));
        cases.extend(
            cheats
                .filter(|&&cheat| cheat != Cheat::CorruptReply)
                .map(|&cheat| ragged(p).claim(claim).cheat(cheat)),
        );
    }
    cases
}

fn assert_wins_within_the_bound(family: Family) {
    for case in winnable(13).iter().map(|case| case.family(family)) {
        // No rho of PROFILE-TREE multiplies the last line, which holds the pivot that is left out.
        let hopeless = (family, case.cheat) == (Family::Sparse, Some(Cheat::RankTooLow))
            && matches!(case.claim, Claim::RowProfile | Claim::ColProfile);
        assert!(win_rate(&case, &oracle::answer(&case)).0 > 0.0 || hopeless, "{case:?}");
    }
    for claim in [Claim::Det, Claim::Rank, Claim::Rpm] {
        let case = invertible(13).claim(claim).family(family).cheat(Cheat::CorruptReply);
        win_rate(&case, &oracle::answer(&case));
    }
    // Only in `factors` does a challenge test a zero determinant.
    let case = invertible(13).family(family).cheat(Cheat::FalseZero);
    assert_eq!(win_rate(&case, &oracle::answer(&case)).0 > 0.0, family == Family::Factors);
}

#[test]
fn slow_fast_cheaters_win_sometimes_and_within_the_bound() {
    assert_wins_within_the_bound(Family::Fast);
}

#[test]
fn slow_paper_cheaters_win_sometimes_and_within_the_bound() {
    assert_wins_within_the_bound(Family::Paper);
}

#[test]
fn slow_factors_cheaters_win_sometimes_and_within_the_bound() {
    assert_wins_within_the_bound(Family::Factors);
}

#[test]
fn slow_sparse_cheaters_win_sometimes_and_within_the_bound() {
    assert_wins_within_the_bound(Family::Sparse);
}

#[test]
fn slow_a_hidden_first_column_attains_the_bound_of_profile_tree() {
    // It is on the left at all three levels, so any rho of zero hides it.
    for p in [2, 5, 13] {
        let case = Case::parse(Claim::ColProfile, p, "1 1 0 2 1; 0 0 1 1 3").family(Family::Sparse);
        let (rate, bound) = win_rate(&case.cheat(Cheat::HiddenColumn), &oracle::answer(&case));
        assert!((bound - (1.0 - (1.0 - 1.0 / p as f64).powi(3))).abs() < 1e-9);
        assert!(rate >= bound - slack(bound), "{rate} modulo {p}");
    }
}

#[test]
fn slow_the_best_cheaters_attain_the_bound() {
    for p in [2, 3, 5] {
        let mut cases =
            vec![ragged(p).cheat(Cheat::RankTooHigh), ragged(p).cheat(Cheat::RankTooLow)];
        cases.extend((p > 2).then(|| invertible(p).cheat(Cheat::WrongAnswer)));
        for case in cases {
            let (rate, bound) = win_rate(&case, &oracle::answer(&case));
            assert!(rate >= bound - slack(bound), "{case:?}");
        }
    }
}

#[test]
fn slow_integer_cheaters_win_within_the_bound() {
    // With no security target the primes have 7 or 8 bits, and 67 and 131 are the first of those.
    let a = ints("8777 0; 0 1");
    let truths = [
        (Claim::Det, Value::Det(8777.into())),
        (Claim::Rank, Value::Rank(2)),
        (Claim::Signature, Value::Signature([2, 0, 0])),
    ];
    for (claim, truth) in truths {
        let case = Case::integer(claim, a.clone());
        for &cheat in
            Cheat::ALL.iter().filter(|cheat| cheat.applies_to(claim, case.statement().domain()))
        {
            for case in case.cheat(cheat).families().filter(|_| cheat != Cheat::RankTooHigh) {
                let (rate, bound) = win_rate(&case, &truth);
                assert!(bound < 0.5);
                match cheat {
                    Cheat::OversizedMinor => assert_eq!(rate, 0.0),
                    Cheat::CorruptReply => {}
                    _ => assert!(rate > 0.0, "{case:?}"),
                }
            }
        }
    }
}

#[test]
fn every_cheater_loses_at_the_default_security() {
    for case in [5, 131071].into_iter().flat_map(winnable) {
        for case in case.families() {
            assert!(case.run(1).verdict.is_err(), "{case:?}");
            assert_eq!(case.bits(30).prove().1, None, "{case:?}");
        }
    }
}

#[test]
fn slow_a_wrong_answer_exists_for_every_small_statement() {
    let mut rng = rng(5);
    for (p, m, n) in
        [2, 7].into_iter().flat_map(|p| (0..16).map(move |shape| (p, shape / 4, shape % 4)))
    {
        for a in (0..=usize::min(m, n)).map(|r| of_rank(&mut rng, p, m, n, r)).collect::<Vec<_>>() {
            let one = Case::new(Claim::Rank, std::slice::from_ref(&a));
            let mut cases =
                [Claim::Rank, Claim::RowProfile, Claim::ColProfile, Claim::Rpm, Claim::Generic]
                    .map(|c| one.claim(c))
                    .to_vec();
            cases.extend((m == n).then(|| one.claim(Claim::Det)));
            let identity = Matrix::from_fn(field(p), n, n, |i, j| u64::from(i == j));
            for b in [a.clone(), random(&mut rng, p, m, n)] {
                cases.extend(
                    triangles()
                        .map(|kind| Case::new(Claim::Triangular(kind), &[a.clone(), b.clone()])),
                );
                cases.push(Case::new(Claim::Product, &[a.clone(), identity.clone(), b]));
            }
            for case in cases.iter().flat_map(Case::families).map(|case| case.bits(30)) {
                assert!(case.cheat(Cheat::WrongAnswer).run(1).verdict.is_err(), "{case:?}");
                // Any other cheat loses too, or says why it has no lie to tell.
                for case in Cheat::ALL.iter().map(|&cheat| case.cheat(cheat)) {
                    match case.over(&mut case.local(), 1).map(|report| report.verdict) {
                        Ok(Ok(value)) => assert_eq!(
                            (case.cheat, value),
                            (Some(Cheat::CorruptReply), oracle::answer(&case))
                        ),
                        Ok(Err(_)) => {}
                        Err(error) => {
                            assert!(error.to_string().contains("does not apply"), "{error}")
                        }
                    }
                }
            }
        }
    }
}

#[test]
fn predictable_challenges_let_the_gambler_win() {
    for (family, repeated) in [Family::Fast, Family::Paper, Family::Sparse]
        .into_iter()
        .flat_map(|f| [1, 2, 5].map(|x| (f, x)))
    {
        let case = invertible(101).family(family).base_field().cheat(Cheat::WrongAnswer);
        let (statement, mut prover) = (case.statement(), case.local());
        let mut person = Person(|expected: Expected| vec![BigInt::from(repeated); expected.count]);
        let report =
            block_on(case.verifier(&statement).check(&mut prover, Coins::typed(&mut person)))
                .unwrap();
        assert_eq!((report.verdict, report.evidence), (Ok(Value::Det(2.into())), false));
    }
}
