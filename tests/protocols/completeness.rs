//! The honest prover is always accepted, with the answer that the definition gives.

use lincert_algebra::Matrix;
use lincert_verifier::{Claim, Triangle, Value};
use rand::Rng;

use crate::harness::*;
use crate::oracle;

fn assert_complete(case: &Case, seed: u64) {
    let value = oracle::answer(case);
    case.families().for_each(|case| case.assert_certifies(&value, seed));
}

fn assert_every_claim(a: &Matrix, tune: impl Fn(&Case) -> Case, seed: u64) {
    let case = tune(&Case::new(Claim::Rank, std::slice::from_ref(a)));
    let claims =
        [Claim::Rank, Claim::RowProfile, Claim::ColProfile, Claim::Rpm, Claim::Generic, Claim::Det];
    for claim in claims.into_iter().filter(|&claim| claim != Claim::Det || a.rows() == a.cols()) {
        assert_complete(&case.claim(claim), seed);
    }
}

fn binary_matrices(m: usize, n: usize) -> impl Iterator<Item = Matrix> {
    (0..1u64 << (m * n))
        .map(move |bits| Matrix::from_fn(field(2), m, n, |i, j| bits >> (i * n + j)))
}

fn shapes(most: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..=most).flat_map(move |m| (0..=most).map(move |n| (m, n)))
}

/// A product of `a` with a random triangular matrix, which is sometimes singular.
fn image(rng: &mut impl Rng, a: &Matrix, kind: Triangle) -> Matrix {
    let size = if kind.left { a.rows() } else { a.cols() };
    let inside = |i: usize, j: usize| if kind.upper { i <= j } else { i >= j };
    let t = Matrix::from_fn(a.field(), size, size, |i, j| {
        if inside(i, j) && rng.random_bool(0.9) { rng.random() } else { 0 }
    });
    if kind.left { oracle::product(&t, a) } else { oracle::product(a, &t) }
}

#[test]
fn slow_all_binary_matrices_up_to_3_by_3() {
    let mut rng = rng(1);
    for (seed, a) in (0..).zip(shapes(3).flat_map(|(m, n)| binary_matrices(m, n))) {
        let tune = |case: &Case| if seed % 2 == 0 { case.base_field() } else { case.bits(5) };
        assert_every_claim(&a, tune, seed);
        for kind in triangles() {
            for b in [image(&mut rng, &a, kind), random(&mut rng, 2, a.rows(), a.cols())] {
                assert_complete(&tune(&Case::new(Claim::Triangular(kind), &[a.clone(), b])), seed);
            }
        }
        let b = random(&mut rng, 2, a.cols(), seed as usize % 4);
        for c in [oracle::product(&a, &b), random(&mut rng, 2, a.rows(), b.cols())] {
            assert_complete(&tune(&Case::new(Claim::Product, &[a.clone(), b.clone(), c])), seed);
        }
        assert_complete(&tune(&Case::new(Claim::Product, &[a, b])), seed);
    }
}

#[test]
fn slow_triangular_equivalence_agrees_with_trying_every_t() {
    for ((m, n), kind) in
        [(1, 2), (2, 1), (2, 2)].into_iter().flat_map(|s| triangles().map(move |k| (s, k)))
    {
        let size = if kind.left { m } else { n };
        let fits = |t: &Matrix| {
            let outside = |(i, j): (usize, usize)| if kind.upper { i > j } else { i < j };
            shapes(size - 1).all(|(i, j)| !outside((i, j)) || t.get(i, j) == 0)
                && (!kind.invertible || (0..size).all(|i| t.get(i, i) == 1))
        };
        for (a, b) in
            binary_matrices(m, n).flat_map(|a| binary_matrices(m, n).map(move |b| (a.clone(), b)))
        {
            let takes = |t: Matrix| {
                b == if kind.left { oracle::product(&t, &a) } else { oracle::product(&a, &t) }
            };
            let value = Value::Bool(binary_matrices(size, size).filter(fits).any(takes));
            let case = Case::new(Claim::Triangular(kind), &[a, b]).base_field();
            assert_eq!(oracle::answer(&case), value);
            case.families().for_each(|case| assert_eq!(case.run(1).verdict, Ok(value.clone())));
        }
    }
}

#[test]
fn slow_random_matrices_of_every_rank() {
    let mut rng = rng(2);
    for p in [2, 3, 251, 131071, (1 << 29) - 3, (1 << 31) - 1, 18446744069414584321] {
        for (m, n) in [(5, 5), (7, 7), (4, 9), (9, 4)] {
            for r in 0..=m.min(n) {
                let a = of_rank(&mut rng, p, m, n, r);
                assert_every_claim(&a, |case| case.bits(if p < 4 { 12 } else { 40 }), rng.random());
                for kind in triangles() {
                    let b = if rng.random_bool(0.7) {
                        image(&mut rng, &a, kind)
                    } else {
                        of_rank(&mut rng, p, m, n, r)
                    };
                    assert_complete(
                        &Case::new(Claim::Triangular(kind), &[a.clone(), b]).bits(12),
                        1,
                    );
                }
            }
        }
    }
}

#[test]
fn slow_larger_matrices_at_the_highest_security() {
    let mut rng = rng(3);
    for (p, m, n, r) in [(2, 20, 23, 19), (3, 18, 18, 18), (131071, 37, 41, 33), (BIG, 35, 35, 35)]
    {
        let case = Case::new(Claim::Rank, &[of_rank(&mut rng, p, m, n, r)]).bits(if p < 4 {
            128
        } else {
            256
        });
        [Claim::Rank, Claim::ColProfile, Claim::Rpm]
            .into_iter()
            .for_each(|claim| assert_complete(&case.claim(claim), 1));
    }
}

#[test]
fn slow_long_sums_of_worst_case_entries() {
    // L and U hold -1 off the diagonal, and the prime leaves room for only 31 products in a word.
    let (f, n) = (field((1 << 29) - 3), 150);
    let l = Matrix::from_fn(f, n, n, |i, j| if i > j { f.neg(1) } else { u64::from(i == j) });
    let case = Case::new(Claim::Det, &[oracle::product(&l, &l.transpose())]);
    case.families().for_each(|case| case.assert_certifies(&Value::Det(1.into()), 1));
    case.claim(Claim::RowProfile).assert_certifies(&Value::Profile((0..n).collect()), 1);
    // Swapping the last two columns of U swaps those two pivots.
    let swap = |j: usize| if j < n - 2 { j } else { 2 * n - 3 - j };
    let u = Matrix::from_fn(
        f,
        n,
        n,
        |i, j| if (i, j) == (n - 2, n - 2) { 0 } else { l.get(swap(j), i) },
    );
    let ones = Value::Rpm((0..n).map(|i| (i, swap(i))).collect());
    Case::new(Claim::Rpm, &[oracle::product(&l, &u)]).assert_certifies(&ones, 1);
}

#[test]
fn one_elimination_serves_every_claim() {
    let case = Case::new(Claim::Rank, &[random(&mut rng(4), 131071, 6, 6)]);
    assert!(!case.subjects[0].is_eliminated());
    let before = case.subjects[0].memory();
    assert!(case.run(1).verdict.is_ok() && case.subjects[0].is_eliminated());
    assert!(case.subjects[0].memory() > before);
    // A cancelled control fails any elimination, so these runs cannot have started one.
    let cancelled = lincert_prover::Control::default();
    cancelled.cancel();
    for case in [Claim::Det, Claim::Rank, Claim::Generic].map(|claim| case.claim(claim)) {
        let report = case.over(&mut case.local().control(cancelled.clone()), 1).unwrap();
        assert_eq!(report.verdict, Ok(oracle::answer(&case)));
    }
    let fresh = Case::new(Claim::Rank, &[random(&mut rng(4), 131071, 300, 300)]);
    let stopped = fresh.over(&mut fresh.local().control(cancelled), 1);
    assert_eq!(stopped.err(), Some(lincert_verifier::LinkError::Cancelled));
}
