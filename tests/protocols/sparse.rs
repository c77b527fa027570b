//! Sparse elimination behind the protocols, on matrices too large for a dense one.

use lincert_algebra::{BigInt, IntMatrix, Matrix};
use lincert_formats::generate;
use lincert_prover::{Cheat, Control, Limit, memory_needed};
use lincert_verifier::Family::{Factors, Fast, Paper, Sparse};
use lincert_verifier::*;
use rand::Rng;
use rand::seq::SliceRandom;

use crate::harness::*;
use crate::oracle;

const PROFILES: [Claim; 2] = [Claim::RowProfile, Claim::ColProfile];

fn modulo(p: u64, claim: Claim, a: &IntMatrix) -> Case {
    Case::new(claim, &[a.reduce(field(p))]).family(Sparse)
}

fn value(case: &Case) -> Value {
    case.run(1)
        .verdict
        .unwrap_or_else(|rejection| panic!("{rejection}: {} {}", case.claim, case.family))
}

fn scattered(p: u64, (m, n): (usize, usize), count: usize, seed: u64) -> Matrix {
    let mut rng = rng(seed);
    let mut entry =
        |_| (rng.random_range(0..m as u32), rng.random_range(0..n as u32), rng.random());
    Matrix::sparse(field(p), m, n, (0..count).map(&mut entry).collect())
}

/// The edges of the full simplex on `n` vertices, as combinations of its triangles.
fn simplex(n: u32) -> IntMatrix {
    let edge = |a: u32, b: u32| b * (b - 1) / 2 + a;
    let triangles = (0..n).flat_map(|c| (0..c).flat_map(move |b| (0..b).map(move |a| (a, b, c))));
    let row = |(i, (a, b, c))| [(i, edge(b, c), 1), (i, edge(a, c), -1), (i, edge(a, b), 1)];
    let entries = (0..).zip(triangles).flat_map(row).map(|(i, j, x)| (i, j, BigInt::from(x)));
    let n = n as usize;
    IntMatrix::sparse(n * (n - 1) * (n - 2) / 6, n * (n - 1) / 2, entries.collect())
}

#[test]
fn the_family_is_picked_by_shape_and_entries() {
    let picked = |claim, shape, count| {
        let entries = (0..count).map(|at| (at / 2000, at % 2000, 1)).collect();
        let a = Matrix::sparse(field(7), shape, shape, entries);
        Family::suited_to(&Case::new(claim, &[a]).statement())
    };
    assert_eq!(picked(Claim::Rank, 2048, 10), Fast);
    assert_eq!(picked(Claim::Rpm, 2049, 10), Fast);
    for claim in [Claim::Rank, Claim::Det, Claim::RowProfile, Claim::ColProfile] {
        assert_eq!(picked(claim, 2049, 2049 * 2049 / 32), Sparse);
        assert_eq!(picked(claim, 2049, 2049 * 2049 / 32 + 1), Fast);
    }
}

#[test]
fn slow_sparse_and_dense_elimination_certify_the_same_values() {
    for (seed, p) in (0..).zip([2, 3, 251, 42013, 131071, (1 << 31) - 1, u64::MAX - 58]) {
        for (shape, count) in [((70, 70), 90), ((70, 70), 500), ((90, 40), 150), ((40, 120), 400)] {
            let case = Case::new(Claim::Rank, &[scattered(p, shape, count, seed)]);
            let det = (shape.0 == shape.1).then_some(Claim::Det);
            for case in PROFILES.into_iter().chain(det).chain([Claim::Rank]).map(|c| case.claim(c))
            {
                case.family(Sparse).assert_certifies(&value(&case.family(Factors)), seed);
            }
        }
    }
}

#[test]
fn slow_the_papers_protocols_run_on_a_large_sparse_elimination() {
    // Dense storage of the occupied part gives the expected values from the dense elimination.
    for (p, count) in [(2, 900), (42013, 1500), (BIG, 600)] {
        let small = scattered(p, (300, 340), count, p);
        let spread =
            (0..300).flat_map(|i| small.row(i).map(move |(j, x)| (9 * i as u32, 7 * j as u32, x)));
        let large =
            Case::new(Claim::Rank, &[Matrix::sparse(field(p), 2700, 2380, spread.collect())]);
        for (claim, step) in [(Claim::Rank, 0), (Claim::RowProfile, 9), (Claim::ColProfile, 7)] {
            let expected = match value(&Case::new(claim, std::slice::from_ref(&small))) {
                Value::Profile(profile) => {
                    Value::Profile(profile.iter().map(|i| step * i).collect())
                }
                rank => rank,
            };
            for family in [Fast, Paper, Sparse] {
                large.claim(claim).family(family).assert_certifies(&expected, p);
            }
        }
    }
}

#[test]
fn slow_a_simplex_has_its_closed_form_rank_and_profile() {
    // The first spanning set of edges avoids the last vertex.
    let a = simplex(50);
    for family in [Fast, Paper, Sparse] {
        assert_eq!(value(&modulo(3, Claim::Rank, &a).family(family)), Value::Rank(49 * 48 / 2));
        assert_eq!(value(&Case::integer(Claim::Rank, a.clone()).family(family)), Value::Rank(1176));
    }
    for family in [Paper, Sparse] {
        let profile = value(&modulo(42013, Claim::ColProfile, &a).family(family));
        assert_eq!(profile, Value::Profile((0..1176).collect()));
    }
}

#[test]
fn slow_the_toric_code_has_one_dependent_check_even_when_shuffled() {
    let a = generate::toric(200).unwrap().reduce(field(2));
    let [mut rows, mut cols] = [40_000, 80_000].map(|len| Vec::from_iter(0..len));
    rows.shuffle(&mut rng(1));
    cols.shuffle(&mut rng(2));
    let (rows, cols) = (&rows, &cols);
    let entries = (0..a.rows()).flat_map(|i| a.row(i).map(move |(j, x)| (rows[i], cols[j], x)));
    let case =
        Case::new(Claim::Rank, &[Matrix::sparse(field(2), 40_000, 80_000, entries.collect())]);
    assert_eq!(value(&case), Value::Rank(39_999));
    case.family(Sparse).assert_certifies(&Value::Rank(39_999), 1);
    assert_eq!(
        value(&case.claim(Claim::RowProfile).family(Sparse)),
        Value::Profile((0..39_999).collect())
    );
}

/// The spanning trees of the `k` x `k` grid modulo a prime with 2k-th roots of unity: the product
/// of the non-zero eigenvalues `4 - 2 cos(a pi / k) - 2 cos(b pi / k)`, over the vertices.
fn spanning_trees(p: u64, k: u64) -> u64 {
    let f = field(p);
    let is_primitive = |&w: &u64| (1..2 * k).all(|e| f.pow(w, e) != 1);
    let root = (2..p).map(|g| f.pow(g, (p - 1) / (2 * k))).find(is_primitive).unwrap();
    let path = |a: u64| f.sub(2, f.add(f.pow(root, a), f.pow(root, 2 * k - a)));
    let product = (1..k * k).fold(1, |all, at| f.mul(all, f.add(path(at / k), path(at % k))));
    f.mul(product, f.inv(k * k % p).unwrap())
}

#[test]
fn slow_a_grid_has_its_closed_form_number_of_spanning_trees() {
    let p = 1_000_081;
    assert_eq!(spanning_trees(p, 4), 100_352);
    let case = modulo(p, Claim::Det, &generate::grid_laplacian(120).unwrap());
    case.assert_certifies(&Value::Det(spanning_trees(p, 120).into()), 1);
}

#[test]
fn slow_a_large_sparse_integer_determinant_is_lifted() {
    // A cycle of order n with 1 on the diagonal and 2 beside it has determinant 1 - (-2)^n.
    let n = 2100;
    let entries = (0..n).flat_map(|i| [(i, i, 1.into()), (i, (i + 1) % n, 2.into())]);
    let case = Case::integer(Claim::Det, IntMatrix::sparse(2100, 2100, entries.collect()));
    assert_eq!(value(&case.family(Sparse)), Value::Det(1 - BigInt::from(2).pow(n)));
}

#[test]
fn an_integer_rank_survives_a_matrix_built_against_the_first_primes() {
    // The first minor of size 2 is the product of the largest primes of 23 and of 62 bits.
    let primes =
        |bits: u32| (0..1u64 << bits).rev().filter(|&q| lincert_algebra::is_prime(q)).take(20);
    let trap: BigInt = primes(23).chain(primes(62)).map(BigInt::from).product();
    for n in [60, 3000] {
        let a = IntMatrix::sparse(n, n, vec![(0, 0, 1.into()), (5, 7, trap.clone())]);
        assert_eq!(value(&Case::integer(Claim::Rank, a).family(Sparse)), Value::Rank(2));
    }
}

#[test]
fn slow_empty_rows_and_columns_cost_next_to_nothing() {
    let (n, at) = (200_000, [(5, 199_999, 2), (70_000, 70_000, -3), (199_999, 5, 2)]);
    let a = IntMatrix::sparse(n, n, at.map(|(i, j, x)| (i, j, x.into())).into());
    let case = modulo(BIG, Claim::Rpm, &a).family(Fast);
    assert!(memory_needed(&case.statement(), Fast) < 200 << 20);
    assert_eq!(value(&case), Value::Rpm(at.map(|(i, j, _)| (i as usize, j as usize)).into()));
    assert_eq!(value(&case.claim(Claim::Generic)), Value::Bool(false));
    assert_eq!(value(&case.claim(Claim::Det)), Value::Det(0.into()));
    assert_eq!(value(&case.claim(Claim::ColProfile)), Value::Profile(vec![5, 70_000, 199_999]));
    let signature = Case::integer(Claim::Signature, a.clone());
    assert_eq!(value(&signature), Value::Signature([1, 2, n - 3]));
    assert_eq!(value(&signature.claim(Claim::Det)), Value::Det(0.into()));

    let (a, b) = (a.reduce(field(BIG)), Matrix::sparse(field(BIG), n, n, vec![(5, 3, 1)]));
    assert_eq!(value(&Case::new(LOWER, &[a.clone(), b.clone()])), Value::Bool(true));
    assert_eq!(value(&Case::new(LOWER, &[b, a])), Value::Bool(false));
    let row = Matrix::sparse(field(7), 2, n, vec![(1, 9, 3), (1, 10, 1)]);
    let Value::Product(c) = value(&Case::new(Claim::Product, &[row.clone(), row.transpose()]))
    else {
        panic!("no product");
    };
    assert_eq!(c, matrix(7, "0 0; 0 3"));
}

#[test]
fn slow_sparse_storage_with_empty_lines_changes_no_answer() {
    for seed in 0..24 {
        let [a, b] =
            [seed, seed + 99].map(|seed| scattered(3, (5, 5), 1 + seed as usize % 5, seed));
        let one = Case::new(Claim::Rank, std::slice::from_ref(&a));
        let claims = [Claim::Rank, Claim::Det, Claim::Rpm, Claim::Generic];
        let mut cases = Vec::from_iter(claims.into_iter().chain(PROFILES).map(|c| one.claim(c)));
        cases.push(Case::new(Claim::Product, &[a.clone(), b.clone()]));
        for other in [b, a.clone()] {
            cases.extend(
                triangles().map(|t| Case::new(Claim::Triangular(t), &[a.clone(), other.clone()])),
            );
        }
        for case in cases.iter().flat_map(Case::families) {
            assert_eq!(value(&case.bits(10)), oracle::answer(&case), "{case:?}");
        }
    }
}

#[test]
fn slow_the_cheaters_stay_sparse_and_lose() {
    let grid = modulo(42013, Claim::Det, &generate::grid_laplacian(50).unwrap());
    let simplex = modulo(42013, Claim::Rank, &simplex(45));
    let cases = [grid, simplex.claim(Claim::ColProfile), simplex.family(Paper), simplex];
    for case in cases.iter().flat_map(|case| Cheat::ALL.iter().map(|&cheat| case.cheat(cheat))) {
        if case.cheat.unwrap().applies_to(case.claim, case.statement().domain()) {
            let refusal = || Limit { code: "limit-memory", message: "dense".into() };
            let rule = move |usage: lincert_prover::Usage| {
                (usage.memory < 4 << 20).then_some(()).ok_or_else(refusal)
            };
            let mut prover = case.local().control(Control::default().with_limit(rule));
            let verdict = case.over(&mut prover, 1).unwrap().verdict;
            assert!(verdict.is_err(), "{:?}", case.cheat);
        }
    }
}

#[test]
fn a_limit_ends_the_session_with_its_code_and_how_far_it_got() {
    let case = modulo(7, Claim::Det, &generate::trefethen(200).unwrap());
    let rule = |_| Err(Limit { code: "limit-work", message: "no work at all".into() });
    let error = case.over(&mut case.local().control(Control::default().with_limit(rule)), 1);
    let Err(LinkError::Refused { code, message }) = error else { panic!("{error:?}") };
    assert_eq!(code, "limit-work");
    assert!(message.starts_with("no work at all; the elimination had found "), "{message}");
}
