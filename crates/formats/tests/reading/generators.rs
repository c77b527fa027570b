//! The examples against their closed forms, by a plain elimination.

use lincert_algebra::{IntMatrix, LinearMap, Matrix, PrimeField, Vector};
use lincert_formats::generate::{self, GenerateError};

use crate::support::matrix;

/// The rank profile matrix, and the determinant if the matrix is square.
pub fn pivots(a: &Matrix) -> (Vec<(usize, usize)>, u64) {
    let (field, mut det) = (a.field(), 1);
    let mut basis: Vec<(usize, usize, Vec<u64>)> = Vec::new();
    for i in 0..a.rows() {
        let mut row: Vec<u64> = (0..a.cols()).map(|j| a.get(i, j)).collect();
        for (_, j, other) in &basis {
            let factor = field.mul(row[*j], field.inv(other[*j]).unwrap());
            row.iter_mut().zip(other).for_each(|(x, &y)| *x = field.sub(*x, field.mul(factor, y)));
        }
        let Some(j) = row.iter().position(|&x| x != 0) else {
            det = 0;
            continue;
        };
        let odd = basis.iter().filter(|pivot| pivot.1 > j).count() % 2 == 1;
        det = field.mul(det, if odd { field.neg(row[j]) } else { row[j] });
        basis.push((i, j, row));
    }
    (basis.iter().map(|pivot| (pivot.0, pivot.1)).collect(), det)
}

fn field(p: u64) -> PrimeField {
    PrimeField::new(p).unwrap()
}

fn det(a: Result<IntMatrix, GenerateError>) -> u64 {
    pivots(&a.unwrap().reduce(field((1 << 61) - 1))).1
}

#[test]
fn determinants_have_their_closed_forms() {
    assert_eq!(det(Ok(generate::petersen())), 48);
    assert_eq!(
        [1, 2, 5, 9].map(|n| det(generate::complete_laplacian(n))),
        [1, 1, 125, 9u64.pow(7)]
    );
    assert_eq!([1, 2, 3, 4].map(|k| det(generate::grid_laplacian(k))), [1, 4, 192, 100352]);
    assert_eq!(det(generate::vandermonde(6)), 2 * 6 * 24 * 120);
    assert_eq!([1, 4, 16].map(|n| det(generate::hadamard(n))), [1, 16, 1 << 32]);
}

#[test]
fn named_examples_have_their_structure() {
    let nullity = |k| k * k - pivots(&generate::lights_out(k).unwrap().reduce(field(2))).0.len();
    assert_eq!([0, 3, 4, 5, 9].map(nullity), [0, 0, 4, 2, 8]);
    let trefethen = matrix("2 1 1 0 1; 1 3 1 1 0; 1 1 5 1 1; 0 1 1 7 1; 1 0 1 1 11");
    assert_eq!(generate::trefethen(5).unwrap(), trefethen);
    assert_eq!(
        generate::vandermonde(30).unwrap().get(29, 29),
        lincert_algebra::BigInt::from(30).pow(29)
    );
    let petersen = generate::petersen();
    assert!(petersen.first_asymmetry().is_none() && (0..10).all(|i| petersen.row(i).count() == 3));
}

#[test]
fn a_given_rank_is_exact() {
    for p in [2, 3, 251, 131071, (1 << 30) - 35, (1 << 31) - 1, u64::MAX - 58] {
        for (rows, cols) in [(0, 3), (1, 1), (2, 7), (9, 4), (24, 24)] {
            for rank in 0..=rows.min(cols) {
                let a =
                    generate::random_of_rank(field(p), rows, cols, rank, p ^ rank as u64).unwrap();
                assert_eq!((a.rows(), a.cols(), pivots(&a).0.len()), (rows, cols, rank));
            }
        }
    }
}

#[test]
fn a_given_rank_is_dense_and_scattered() {
    let a = generate::random_of_rank(field(131071), 200, 200, 100, 1).unwrap();
    assert!(a.count_nonzero() > 36_000);
    let mut quadrants = [0; 4];
    pivots(&a).0.iter().for_each(|(i, j)| quadrants[i / 100 * 2 + j / 100] += 1);
    assert!(quadrants.iter().all(|&count| count > 10), "{quadrants:?}");
}

#[test]
fn random_entries_cover_their_range() {
    let a = generate::random_integers(60, 50, -2..=2, 3).unwrap();
    for value in -2..=2 {
        let count = a.as_dense().unwrap().iter().filter(|&&x| x == value).count();
        assert!((500..700).contains(&count), "{count} of {value}");
    }
    assert_eq!(generate::random_symmetric(9, -99..=99, 3).unwrap().first_asymmetry(), None);
}

/// Links and lessons name a seed, so these values must never change.
#[test]
fn seeds_are_stable() {
    // The first outputs of SplitMix64 from the seed 0.
    let words: [u64; 2] = [0xe220_a839_7b1d_cdaf, 0x6e78_9e6a_a1b9_65f4];
    let whole_range = generate::random_integers(1, 2, i64::MIN..=i64::MAX, 0).unwrap();
    assert_eq!(whole_range.as_dense().unwrap(), words.map(|x| (x ^ 1 << 63) as i64));
    let a = generate::random(field(131071), 1, 2, 0).unwrap();
    assert_eq!([a.get(0, 0), a.get(0, 1)], words.map(|x| ((u128::from(x) * 131071) >> 64) as u64));
    let pinned =
        matrix("0 0 0; 46 25 47; 38 47 52; 32 13 76; 80 83 88; 70 60 26; 13 40 27; 16 57 29")
            .reduce(field(101));
    assert_eq!(generate::random_of_rank(field(101), 8, 3, 2, 7).unwrap(), pinned);
}

#[test]
fn impossible_examples_are_refused() {
    let rank = generate::random_of_rank(field(2), 2, 3, 3, 0).unwrap_err();
    assert_eq!(rank.to_string(), "a 2 x 3 matrix cannot have rank 3");
    assert!(matches!(
        generate::random(field(2), 1 << 20, 1 << 20, 0),
        Err(GenerateError::TooLarge(_))
    ));
    for make in [
        generate::lights_out,
        generate::grid_laplacian,
        generate::complete_laplacian,
        generate::vandermonde,
        generate::trefethen,
        generate::hadamard,
    ] {
        assert!(make(usize::MAX).is_err() && make(1 << 30).is_err());
    }
    assert!(generate::hadamard(12).is_err() && generate::grid_laplacian(0).is_err());
}

#[test]
fn boundary_maps_have_their_shapes_and_compose_to_zero() {
    let field = PrimeField::new(101).unwrap();
    let maps = [
        (generate::matching(9, 3), generate::matching(9, 2), (945, 1260)),
        (generate::matching(4, 1), generate::matching(4, 0), (3, 6)),
        (generate::chessboard(5, 5, 3), generate::chessboard(5, 5, 2), (600, 600)),
        (generate::chessboard(7, 6, 4), generate::chessboard(7, 6, 3), (15120, 12600)),
    ];
    for (upper, lower, shape) in maps {
        let [upper, lower] = [upper, lower].map(|a| a.unwrap().reduce(field));
        assert_eq!((upper.rows(), upper.cols(), upper.cols()), (shape.0, shape.1, lower.rows()));
        let x =
            Vector::from_coords(1, (0..lower.cols() as u64).map(|j| (j * j + 1) % 101).collect());
        assert!(!lower.apply(&x).is_zero() && upper.apply(&lower.apply(&x)).is_zero());
    }
    // Of the edges 01, 02, 03, 12, 13 and 23, the first row pairs the first with the last.
    let first = Vec::from_iter(generate::matching(4, 1).unwrap().row(0));
    assert_eq!(first, [(0, (-1).into()), (5, 1.into())]);
    for a in [generate::matching(5, 2), generate::chessboard(2, 9, 2), generate::matching(99, 20)] {
        assert!(a.is_err());
    }
    assert!(generate::chessboard(usize::MAX, usize::MAX, usize::MAX).is_err());
}

#[test]
fn codes_are_regular() {
    let weights = |a: &Matrix| Vec::from_iter((0..a.rows()).map(|i| a.row(i).count()));
    let codes = (0..40).map(|seed| (generate::ldpc(12 + seed as usize / 20 * 500, seed), 6, 3));
    for (code, row, column) in codes.chain([2, 3, 7].map(|l| (generate::toric(l), 4, 2))) {
        let code = code.unwrap().reduce(PrimeField::new(2).unwrap());
        let distinct = (0..code.rows()).all(|i| code.row(i).is_sorted_by(|a, b| a.0 < b.0));
        assert!(distinct && 2 * code.rows() == code.cols());
        assert_eq!(weights(&code), vec![row; code.rows()]);
        assert_eq!(weights(&code.transpose()), vec![column; code.cols()]);
    }
    assert_ne!(generate::ldpc(100, 1), generate::ldpc(100, 2));
    assert!(generate::ldpc(13, 1).is_err() && generate::toric(1).is_err());
}
