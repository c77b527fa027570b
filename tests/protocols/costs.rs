//! Products, data, rounds, field sizes and error bounds, against their closed forms.

use lincert_algebra::Matrix;
use lincert_verifier::Family::{Factors, Fast, Paper};
use lincert_verifier::*;

use crate::best_prover::assert_close;
use crate::harness::*;
use crate::{oracle, reference};

const P: u64 = 1009;
const M: usize = 7;
const N: usize = 9;
const R: usize = 5;
/// The levels of a tree with R leaves, and the elements of all its `t` and `u`.
const H: usize = 3;
const TREE: usize = 4 + 4 + 5;

fn ragged(claim: Claim) -> Case {
    Case::new(claim, &[of_rank(&mut rng(8), P, M, N, R)])
}

fn square(claim: Claim) -> Case {
    Case::new(claim, &[random(&mut rng(8), P, R, R)])
}

fn generic() -> Case {
    let mut rng = rng(8);
    Case::new(
        Claim::Generic,
        &[oracle::product(&random(&mut rng, P, M, R), &random(&mut rng, P, R, N))],
    )
}

fn triangular() -> Case {
    let a = random(&mut rng(8), P, M, R);
    Case::new(LOWER, &[a.clone(), a])
}

/// The numbers that cross, not counting the flags and the rank that state an answer.
fn data(events: &[Event]) -> usize {
    let stated = [Label::Answer, Label::Singular, Label::FullRank, Label::Rank, Label::Sparse];
    let crossing = messages(events)
        .into_iter()
        .filter(|(s, m)| *s != Speaker::Private && !stated.contains(&m.label));
    crossing.map(|(_, message)| message.len()).sum()
}

fn any_of(chances: usize) -> f64 {
    1.0 - (1.0 - 1.0 / P as f64).powi(chances as i32)
}

fn over_s(numerator: usize) -> f64 {
    numerator as f64 / P as f64
}

/// Asserts the products, the numbers sent, the rounds and the bound of a run in the prime field.
fn assert_costs(case: Case, expected: [usize; 3], error: f64) {
    let (report, events) = case.base_field().watch(1);
    match report.verdict.as_ref().unwrap() {
        value if value.matrix_shape().is_some() => assert!(reference::is_true(&case, value)),
        value => assert_eq!(*value, oracle::answer(&case)),
    }
    assert_eq!(
        [report.products as usize, data(&events), report.rounds as usize],
        expected,
        "{case:?}"
    );
    assert_close(report.error, error);
}

#[test]
fn the_paper_family_keeps_to_the_papers_theorems() {
    let within = |case: Case, products, theorem: usize, saved: usize, rounds, error| {
        assert_costs(case.family(Paper), [products, theorem - saved, rounds], error);
    };
    // P4: one product with each matrix, and 2n.
    within(triangular(), 2, 2 * R, 0, R, over_s(1));
    // P6: one product, and less than 8n.
    within(square(Claim::Det), 1, 8 * R, 6, 2 * (R - 1), any_of(R + 1));
    // P8: one product and m + 2r. P7: two and m + n. Its repair shares J with P8, and then gamma
    // has only r entries.
    within(ragged(Claim::Rank), 3, (M + 2 * R) + (M + N), N - R, 2, over_s(1));
    // P9: two products and m + n + 4r. Its repair is one more challenge, which is never sent.
    within(ragged(Claim::ColProfile), 2, M + N + 4 * R, 0, 1 + R, any_of(2));
    // P5: one product and 6n. Its repair, P8 on the block, adds one and 2r. P7 follows.
    within(generic(), 1 + 1 + 2, 6 * R + 2 * R + (M + R), 0, 1 + 2 * R + 1, over_s(2 * R));
    // P11: four products and m + n + min(m, n) + 17r, for a matrix that is not wider than high.
    let tall = Case::new(Claim::Rpm, &[of_rank(&mut rng(8), P, N, M, R)]);
    within(tall, 4, M + N + M + 17 * R, 8, 1 + 2 * R + 3 * (R - 1), over_s(R + 1));
}

#[test]
fn the_fast_family_has_few_rounds() {
    let tree = TREE + H - 1;
    assert_costs(ragged(Claim::Rank), [2, 4 * R + N, 1], over_s(1));
    assert_costs(square(Claim::Det), [1, 2 * R + tree, H - 1], any_of(H));
    assert_costs(square(Claim::Rpm), [1, 4 * R + tree, H - 1], any_of(H));
    assert_costs(ragged(Claim::ColProfile), [2, 4 * R + (N + R + 1), 2], over_s(2 * R));
    assert_costs(generic(), [2, R + tree + N, H], any_of(H));
    assert_costs(triangular(), [3, 3 * R + (3 * R + 1), 2], over_s(2 * R - 1));
    let data = 4 * R + (M + R + 1) + (N + R + 1) + (3 * R + 1) + tree;
    assert_costs(ragged(Claim::Rpm), [3, data, 6 + H - 1], over_s(2 * R - 1 + 2 * H));
    assert_costs(Case::parse(Claim::ColProfile, P, "0 0"), [1, 3, 0], over_s(1));
}

#[test]
fn an_answer_costs_itself_and_at_most_a_rank() {
    let mut rng = rng(8);
    let wide = random(&mut rng, P, R, N);
    let rref = Case::new(Claim::Rref, std::slice::from_ref(&wide));
    assert_costs(rref, [2, R * (N - R) + 4 * R, 1], over_s(1));
    assert_costs(square(Claim::Inverse), [1, R * R, 0], over_s(1));
    // The 4 rows of X that are zero are cheaper to leave out: 9 lengths, and a position for each entry.
    let solve = Case::new(Claim::Solve, &[wide, random(&mut rng, P, R, 2)]);
    assert_costs(solve, [4, (N + 2 * 2 * R) + (N + 4 * R), 1], over_s(1));
}

#[test]
fn the_error_of_a_rational_answer_follows_its_bound() {
    // Hadamard's bound for 2^100 has 101 bits and the scale has 2, so b = 104 and w = 3.
    let case = Case::rational(Claim::Inverse, &format!("{}/3", 1u128 << 100));
    let (primes, s) = ((1u64 << 61) / 61 * 6 / 7 - 3, 0.5f64.powi(61));
    let of_the_field = case.run(1).error - 3.0 / primes as f64;
    assert!(s / 2.0 < of_the_field && of_the_field < s, "{of_the_field}");
    let bounded = |bits: u32| case.scripted(&format!("1 | {} | 0 | 1", 1u128 << (bits - 1)));
    assert_eq!(failed(&bounded(104)), Some(Check::Substitution));
    assert_eq!(failed(&bounded(105)), Some(Check::IntegerBound));
}

#[test]
fn the_factors_family_has_no_rounds() {
    for claim in [Claim::Rank, Claim::RowProfile, Claim::Rpm, Claim::Generic] {
        assert_costs(ragged(claim).family(Factors), [1, R * (M + N + 2), 0], over_s(1));
    }
    assert_costs(triangular().family(Factors), [2, R * (R + 1) / 2, 0], over_s(1));
    assert_costs(Case::parse(Claim::Product, P, "1 | 2 | 2"), [3, 0, 0], over_s(1));
}

#[test]
fn bounds_at_the_extremes() {
    let cases = [
        (Claim::Det, "1 1; 1 1"),
        (Claim::Det, "4"),
        (LOWER, "0 | 1"),
        (Claim::Product, "1 | 2 | 3"),
    ];
    for (claim, text) in cases {
        let report = Case::parse(claim, 7, text).run(1);
        assert!(report.verdict.is_ok() && report.error_bits().is_none());
    }
    assert_close(Case::parse(Claim::Rank, 2, "1").run(1).error_bits().unwrap(), 40.0);
    // The field would give 305 bits, but the seed has only 256.
    assert_close(Case::parse(Claim::Rank, BIG, "1").bits(256).run(1).error_bits().unwrap(), 256.0);
    assert_eq!(Case::parse(Claim::ColProfile, 2, "1 0 0; 0 1 0").base_field().run(1).error, 1.0);
}

#[test]
fn bytes_are_those_of_the_packed_turns() {
    // 32 + 2 + 0 bits of commitment, two challenges of 10 bits each way.
    assert_eq!(Case::parse(Claim::Rank, P, "1 1 1").base_field().run(1).bytes, 5 + 4 + 3);
    // 32 + 3 bits, a prime of 6, and 1 + 0 + 6.
    assert_eq!(Case::integer(Claim::Det, ints("5")).base_field().run(1).bytes, 5 + 1 + 1);
}

/// Modulo 2, the degree of the challenge field is the security level plus the bits of the numerator.
#[test]
fn the_challenge_field_is_the_smallest_that_will_do() {
    let degree = |claim: Claim, family, m: usize, n: usize, stored: bool| {
        let a = Matrix::sparse(field(2), m, n, Vec::new()).into();
        let matrices = vec![&a; if matches!(claim, Claim::Triangular(_)) { 2 } else { 1 }];
        let mut setup = Setup::new(claim, family, Security::new(10).unwrap());
        setup.stored = stored;
        shared::Plan::new(&Statement::new(claim, &matrices).unwrap(), setup).degree(field(2))
    };
    let left = Claim::Triangular(Triangle { left: true, ..Triangle::default() });
    for r in 0..40usize {
        let (h, tall) = (r.next_power_of_two().ilog2() as usize, r + 50);
        let rpm = (2 * r + 2 * h).saturating_sub(1).max(2 * r);
        let numerators = [
            (Claim::Rank, tall, [1, 1]),
            (Claim::Det, r, [h, r + 1]),
            (Claim::RowProfile, tall, [2 * r, 2]),
            (Claim::Rpm, tall, [rpm, (r + 1).max(2)]),
            (Claim::Generic, tall, [rpm, (2 * r).max(2)]),
            (LOWER, tall, [(2 * r).saturating_sub(1), 1]),
            (left, tall, [2 * tall - 1, 1]),
        ];
        for (claim, m, [fast, paper]) in numerators {
            for (family, numerator) in [(Fast, fast.max(1)), (Paper, paper), (Factors, 1)] {
                for stored in [false, true] {
                    let bits =
                        (numerator + usize::from(stored)).next_power_of_two().ilog2() as usize;
                    assert_eq!(
                        degree(claim, family, m, r, stored),
                        10 + bits,
                        "{claim} {family} {r}"
                    );
                }
            }
        }
    }
}

#[test]
fn certificates_and_integers_pay_for_their_extra_risk() {
    let stored = |case: Case| case.base_field().prove().0.error;
    assert_close(stored(ragged(Claim::Rank)), over_s(2));
    assert_close(stored(square(Claim::Det)), any_of(H + 1));
    assert_eq!(stored(Case::parse(Claim::Det, P, "3")), 0.0);

    // Half of the error is kept for the primes: 11 bits of field for 10 of security.
    let a = ints("1").into();
    let statement = Statement::new(Claim::Rank, &[&a]).unwrap();
    let plan =
        shared::Plan::new(&statement, Setup::new(Claim::Rank, Fast, Security::new(10).unwrap()));
    assert_eq!(plan.degree(field(2)), 11);
}

#[test]
fn slow_a_paper_determinant_of_order_2000_fits_in_150_kb() {
    let entries = (0..2000).flat_map(|i| [(i, i, 2), (i, i / 2, 1)]).collect();
    let case = Case::new(Claim::Det, &[Matrix::sparse(field(131071), 2000, 2000, entries)]);
    let case = case.family(Paper).bits(128);
    let certificate = case.prove().1.unwrap();
    assert!(certificate.len() <= 150_000, "{}", certificate.len());
    let det = field(131071).mul(3, field(131071).pow(2, 1999));
    assert_eq!(case.verify(&certificate).verdict, Ok(Value::Det(det.into())));
    assert_eq!(case.family(Fast).bits(40).run(1).rounds, 10);
}
