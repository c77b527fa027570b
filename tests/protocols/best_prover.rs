//! The exact chance that the best possible prover gets a false value past the shipped verifier, by
//! a search of the whole game tree. Challenges are in the prime field.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::future::ready;

use lincert_algebra::{BigInt, Matrix};
use lincert_verifier::*;

use crate::harness::*;
use crate::oracle;

type Moves = Vec<Vec<u64>>;

/// Plays the moves given, for one side, and stops the run at the first one that is missing.
struct Replay<'a> {
    moves: &'a RefCell<std::slice::Iter<'a, Vec<u64>>>,
    wanted: Option<Expected>,
}

impl Prompt for Replay<'_> {
    fn ask(&mut self, expected: Expected) -> Pending<'_, Vec<BigInt>> {
        let next =
            self.moves.borrow_mut().next().map(|values| values.iter().map(|&x| x.into()).collect());
        self.wanted = next.is_none().then_some(expected);
        Box::pin(ready(next.ok_or(LinkError::Cancelled)))
    }
}

/// Every message that could be sent. A count goes up to 3.
fn choices(expected: Expected) -> impl Iterator<Item = Vec<u64>> {
    let (count, bound) = (
        expected.count as u32,
        if matches!(expected.label, Label::Rank | Label::BlockSize) {
            4
        } else {
            expected.bound.unwrap()
        },
    );
    (0..bound.pow(count))
        .map(move |index| (0..count).map(|i| index / bound.pow(i) % bound).collect())
}

struct Search<'a> {
    case: &'a Case,
    statement: Statement<'a>,
    truth: Value,
    /// The largest bound that the verifier gave along with a false value.
    bound: f64,
}

impl Search<'_> {
    /// The winning share of `games`, which the prover cannot tell apart so far.
    fn value(&mut self, mut games: Vec<(f64, Moves)>) -> f64 {
        let (mut won, mut views) = (0.0, BTreeMap::new());
        while let Some((weight, moves)) = games.pop() {
            let (script, mut events) = (RefCell::new(moves.iter()), Vec::new());
            let [mut prover, mut coins] = [(); 2].map(|()| Replay { moves: &script, wanted: None });
            let verifier = self.case.verifier(&self.statement).observer(&mut events);
            let report = block_on(verifier.check_typed(&mut prover, Coins::typed(&mut coins)));
            if let Some(expected) = coins.wanted {
                let share = weight / choices(expected).count() as f64;
                games.extend(
                    choices(expected).map(|choice| (share, [&moves[..], &[choice]].concat())),
                );
            } else if let Some(expected) = prover.wanted {
                let public = messages(&events)
                    .into_iter()
                    .filter(|(speaker, _)| *speaker == Speaker::Verifier);
                let view: Vec<BigInt> = public.flat_map(|(_, message)| message.values()).collect();
                views.entry(view).or_insert((expected, Vec::new())).1.push((weight, moves));
            } else if let Ok(Report { verdict: Ok(value), error, .. }) = report
                && value != self.truth
            {
                (won, self.bound) = (won + weight, self.bound.max(error));
            }
        }
        for (expected, games) in views.into_values() {
            let after = |choice: Vec<u64>| {
                games
                    .iter()
                    .map(|(w, moves)| (*w, [&moves[..], std::slice::from_ref(&choice)].concat()))
                    .collect()
            };
            won += choices(expected).map(|choice| self.value(after(choice))).fold(0.0, f64::max);
        }
        won
    }
}

/// The best chance for a prover who opens with these messages. It must be within the bound.
pub fn best_chance(case: &Case, opening: &[&[u64]]) -> f64 {
    let case = &case.base_field();
    let mut search =
        Search { case, statement: case.statement(), truth: oracle::answer(case), bound: 0.0 };
    let chance = search.value(vec![(1.0, opening.iter().map(|values| values.to_vec()).collect())]);
    assert!(chance <= search.bound + 1e-9, "{chance} exceeds {}: {case:?}", search.bound);
    chance
}

pub fn assert_close(got: f64, expected: f64) {
    assert!((got - expected).abs() <= 1e-9 * expected, "{got} is not {expected}");
}

#[test]
fn slow_no_prover_beats_the_bound_on_binary_2_by_2_matrices() {
    let all =
        || (0..16).map(|bits: u64| Matrix::from_fn(field(2), 2, 2, |i, j| bits >> (2 * i + j)));
    for a in all() {
        let case = Case::new(Claim::Rank, std::slice::from_ref(&a));
        case.families().for_each(|case| assert_close(best_chance(&case, &[]), 0.5));
        for claim in [Claim::Det, Claim::ColProfile] {
            case.claim(claim).families().for_each(|case| assert!(best_chance(&case, &[]) < 1.0));
        }
        assert!(best_chance(&case.claim(Claim::Rpm).family(Family::Factors), &[]) <= 0.5);
        for b in all() {
            let case = Case::new(LOWER, &[a.clone(), b]).family(Family::Paper);
            let expected = if oracle::answer(&case) == Value::Bool(true) { 0.0 } else { 0.5 };
            assert!(best_chance(&case, &[]) <= expected);
        }
    }
}

#[test]
fn slow_the_bound_of_ldu_tree_is_attained() {
    assert_close(best_chance(&Case::parse(Claim::Det, 5, "1 2; 3 4"), &[]), 1.0 / 5.0);
    let case = Case::parse(Claim::Det, 3, "1 0 1; 1 1 0; 0 1 1");
    assert_close(best_chance(&case, &[&[0], &[0, 1, 2], &[2, 1, 2]]), 1.0 - 4.0 / 9.0);
}

#[test]
fn slow_the_bound_of_profile_tree_is_attained_and_never_passed() {
    let sparse = |p, text| Case::parse(Claim::ColProfile, p, text).family(Family::Sparse);
    assert_close(best_chance(&sparse(5, "1 1"), &[]), 1.0 / 5.0);
    assert_close(best_chance(&sparse(3, "1 1 1"), &[]), 1.0 - 4.0 / 9.0);
    assert_close(best_chance(&sparse(2, "1 0 1 1 1"), &[]), 1.0 - 1.0 / 8.0);
    for bits in 0..64u64 {
        let a = Matrix::from_fn(field(2), 2, 3, |i, j| bits >> (3 * i + j));
        assert!(
            best_chance(&Case::new(Claim::ColProfile, &[a]).family(Family::Sparse), &[]) <= 0.75
        );
    }
}
