use std::ops::Range;

use lincert_algebra::{LinearMap, Matrix, PrimeField, Vector};
use rand::Rng;
use rand::seq::SliceRandom;

use super::Pluq;
use crate::testing::{controls, fields, product, random, rng, sparse};
use crate::{Control, multiply};

fn part(a: &Matrix, rows: Range<usize>, cols: Range<usize>) -> Matrix {
    Matrix::from_fn(a.field(), rows.len(), cols.len(), |i, j| a.get(rows.start + i, cols.start + j))
}

/// The rank of `a[..i, ..cols]` for every `i`, by keeping a basis.
fn leading_ranks(a: &Matrix, cols: usize) -> Vec<usize> {
    let (field, mut basis, mut ranks) = (a.field(), Vec::<(usize, Vec<u64>)>::new(), vec![0]);
    for i in 0..a.rows() {
        let mut row: Vec<u64> = (0..cols).map(|j| a.get(i, j)).collect();
        for (lead, vector) in &basis {
            let (x, y) = (vector[*lead], row[*lead]);
            for (entry, &other) in row.iter_mut().zip(vector) {
                *entry = field.sub(field.mul(*entry, x), field.mul(other, y));
            }
        }
        basis.extend(row.iter().rposition(|&x| x != 0).map(|lead| (lead, row)));
        ranks.push(basis.len());
    }
    ranks
}

/// The ones of the rank profile matrix, whose leading blocks have the same ranks as those of `a`.
fn profile_by_definition(a: &Matrix) -> Vec<(usize, usize)> {
    let ranks: Vec<_> = (0..=a.cols()).map(|cols| leading_ranks(a, cols)).collect();
    let cells = (0..a.rows()).flat_map(|i| (0..a.cols()).map(move |j| (i, j)));
    cells
        .filter(|&(i, j)| ranks[j + 1][i + 1] + ranks[j][i] > ranks[j][i + 1] + ranks[j + 1][i])
        .collect()
}

/// `L R U`, for random invertible triangular `L` and `U`, has the rank profile matrix `R`.
fn planted(
    field: PrimeField,
    (m, n, rank): (usize, usize, usize),
    rng: &mut impl Rng,
) -> (Matrix, Vec<(usize, usize)>) {
    let [mut rows, mut cols] = [m, n].map(|len| Vec::from_iter(0..len));
    rows.shuffle(rng);
    cols.shuffle(rng);
    with_pivots(field, (m, n), &rows[..rank], &cols[..rank], rng)
}

fn with_pivots(
    field: PrimeField,
    (m, n): (usize, usize),
    rows: &[usize],
    cols: &[usize],
    rng: &mut impl Rng,
) -> (Matrix, Vec<(usize, usize)>) {
    let mut triangle = |len, starts: &[usize]| {
        Matrix::from_fn(field, starts.len(), len, |k, j| match j.cmp(&starts[k]) {
            std::cmp::Ordering::Less => 0,
            std::cmp::Ordering::Equal => rng.random_range(1..field.modulus()),
            std::cmp::Ordering::Greater => rng.random(),
        })
    };
    let a = product(&triangle(m, rows).transpose(), &triangle(n, cols));
    let mut ones: Vec<_> = rows.iter().copied().zip(cols.iter().copied()).collect();
    ones.sort_unstable();
    (a, ones)
}

fn lower_and_upper(pluq: &Pluq) -> (Matrix, Matrix) {
    let (f, r) = (pluq.factors(), pluq.rank());
    let lower = |i, j| if j < i { f.get(i, j) } else { u64::from(i == j) };
    let upper = |i, j| if j < i { 0 } else { f.get(i, j) };
    (Matrix::from_fn(f.field(), f.rows(), r, lower), Matrix::from_fn(f.field(), r, f.cols(), upper))
}

/// Checks the pivots, the orders and the factors on one path, and that the others agree.
fn assert_pluq(a: &Matrix, ones: &[(usize, usize)]) {
    let (m, n, r) = (a.rows(), a.cols(), ones.len());
    let context = format!("{m} x {n} of rank {r} over {:?}", a.field());
    let order = |len, first: Vec<usize>| -> Vec<usize> {
        first.iter().copied().chain((0..len).filter(|i| !first.contains(i))).collect()
    };
    let (rows, cols) = ones.iter().copied().unzip();
    let (rows, cols) = (order(m, rows), order(n, cols));
    let reference = Pluq::new(&sparse(a), &Control::default()).unwrap();
    let (l, u) = lower_and_upper(&reference);
    let permuted = Matrix::from_fn(a.field(), m, n, |i, j| a.get(rows[i], cols[j]));
    assert!(product(&l, &u) == permuted, "{context}");
    assert_eq!(part(reference.factors(), r..m, r..n).count_nonzero(), 0, "{context}");
    for control in controls() {
        let (pluq, path) = (Pluq::new(a, &control).unwrap(), control.kernel());
        let found = (pluq.rank(), pluq.row_order(), pluq.col_order());
        assert_eq!(found, (r, &rows[..], &cols[..]), "{context} on {path}");
        assert!(pluq.factors() == reference.factors(), "{context} on {path}");
        assert_eq!(control.progress(), 1.0);
    }
}

#[test]
fn every_tiny_matrix_matches_the_definition() {
    for (p, m, n) in [(2u64, 3, 4), (2, 4, 3), (3, 2, 3), (3, 3, 2)] {
        let field = PrimeField::new(p).unwrap();
        for code in 0..p.pow((m * n) as u32) {
            let a = Matrix::from_fn(field, m, n, |i, j| code / p.pow((i * n + j) as u32));
            assert_pluq(&a, &profile_by_definition(&a));
        }
    }
}

#[test]
fn empty_and_zero_matrices_have_rank_zero() {
    for field in fields() {
        for (m, n) in [(0, 0), (0, 40), (40, 0), (1, 1), (40, 50)] {
            let a = Matrix::from_fn(field, m, n, |_, _| 0);
            assert_pluq(&a, &[]);
            let determinant = Pluq::new(&a, &Control::default()).unwrap().determinant();
            assert_eq!(determinant, (m == n).then_some(u64::from(n == 0)));
        }
    }
}

#[test]
fn random_and_extreme_matrices_match_the_definition() {
    let rng = &mut rng(1);
    for field in fields() {
        let p = field.modulus();
        for density in [0.03, 0.1, 0.3, 1.0] {
            for extreme in [false, true] {
                let (m, n) = (rng.random_range(1..56), rng.random_range(1..56));
                let a = Matrix::from_fn(field, m, n, |_, _| match rng.random_bool(density) {
                    false => 0,
                    true if extreme => [p - 1, p / 2, p / 2 + 1][rng.random_range(0..3)],
                    true => rng.random(),
                });
                assert_pluq(&a, &profile_by_definition(&a));
            }
        }
    }
}

#[test]
fn planted_profiles_are_found_across_the_thresholds() {
    let rng = &mut rng(2);
    for field in fields() {
        let small = [(16, 17, 16), (17, 16, 15), (33, 65, 33), (300, 5, 4), (5, 600, 4)];
        let (m, n) = (rng.random_range(60..130), rng.random_range(60..130));
        let large = [(m, n, rng.random_range(1..m.min(n))), (67, 67, 67)];
        for shape in small.into_iter().chain(large) {
            let (a, ones) = planted(field, shape, rng);
            assert_pluq(&a, &ones);
        }
    }
    for p in [2, 251, 131_071, u64::MAX - 58] {
        let (a, ones) = planted(PrimeField::new(p).unwrap(), (301, 287, 270), rng);
        assert_pluq(&a, &ones);
    }
}

/// The search starts in the first 32 columns. Each row in turn has its pivot at their edge, beyond
/// it, or nowhere.
#[test]
fn a_pivot_outside_the_first_columns_is_found_in_any_row() {
    let rng = &mut rng(7);
    for p in [3, 251, 131_071, u64::MAX - 58] {
        for odd in 0..16 {
            for col in [Some(31), Some(32), Some(149), None] {
                let place = |i| if i == odd { col } else { Some(i * 7 % 16) }.map(|j| (i, j));
                let (rows, cols): (Vec<_>, Vec<_>) = (0..16).filter_map(place).unzip();
                let field = PrimeField::new(p).unwrap();
                let (a, ones) = with_pivots(field, (16, 150), &rows, &cols, rng);
                assert_pluq(&a, &ones);
            }
        }
    }
}

#[test]
fn rows_of_bits_give_the_same_factors() {
    let (field, rng) = (PrimeField::new(2).unwrap(), &mut rng(6));
    let panels = [(63, 90, 63), (64, 64, 0), (64, 64, 64), (65, 64, 64), (128, 129, 128)];
    for shape in panels.into_iter().chain([(140, 2100, 131), (90, 1024, 70), (900, 200, 193)]) {
        let (a, ones) = planted(field, shape, rng);
        assert_pluq(&a, &ones);
    }
    // Three strips: with pivots in most bytes, in few, and in none of the second.
    let rows = Vec::from_iter((0..150).chain(1030..1100));
    for (a, ones) in [
        planted(field, (1100, 260, 250), rng),
        planted(field, (1100, 100, 40), rng),
        with_pivots(field, (1100, 230), &rows, &Vec::from_iter(0..220), rng),
    ] {
        assert_pluq(&a, &ones);
    }
    for density in [0.01, 0.05, 0.5] {
        let a = Matrix::from_fn(field, 150, 140, |_, _| rng.random_bool(density).into());
        assert_pluq(&a, &profile_by_definition(&a));
    }
}

/// Here the factors, and so the operands of every product, are the extreme entries.
#[test]
fn extreme_factors_are_recovered() {
    for field in fields() {
        for x in [field.modulus() - 1, field.modulus() / 2] {
            let l =
                Matrix::from_fn(field, 70, 70, |i, j| if j < i { x } else { u64::from(i == j) });
            let u = Matrix::from_fn(field, 70, 70, |i, j| if j < i { 0 } else { x });
            assert_pluq(&product(&l, &u), &Vec::from_iter((0..70).map(|k| (k, k))));
        }
    }
}

#[test]
fn the_determinant_of_a_shuffled_vandermonde_matrix_is_its_closed_form() {
    let rng = &mut rng(3);
    for field in fields().into_iter().filter(|field| field.modulus() > 50) {
        // The node 0 comes first, and its row is zero outside the column of constants.
        let mut powers = Vec::from_iter(0..45);
        powers.shuffle(rng);
        let a = Matrix::from_fn(field, 45, 45, |i, j| field.pow(i as u64, powers[j]));
        let pairs = (0..45).flat_map(|j| (0..j).map(move |i| (i, j)));
        let expected = pairs.fold(1, |product, (i, j)| {
            let product = field.mul(product, (j - i) as u64);
            if powers[i] > powers[j] { field.neg(product) } else { product }
        });
        assert_eq!(Pluq::new(&a, &Control::default()).unwrap().determinant(), Some(expected));
    }
}

#[test]
fn solves_and_dependencies_multiply_back() {
    let rng = &mut rng(4);
    for field in fields() {
        for (m, n, r, t) in
            [(3, 4, 0, 2), (5, 5, 5, 0), (40, 35, 33, 1), (50, 45, 32, 7), (105, 108, 71, 37)]
        {
            let pluq = Pluq::new(&planted(field, (m, n, r), rng).0, &Control::default()).unwrap();
            let (l, u) = lower_and_upper(&pluq);
            let (l1, u1) = (part(&l, 0..r, 0..r), part(&u, 0..r, 0..r));
            let (minor, x) = (product(&l1, &u1), random(field, r, t, rng));
            let (b, transposed_b) = (product(&minor, &x), sparse(&product(&minor.transpose(), &x)));
            for control in &controls() {
                let context = format!("{:?} over {field:?} on {}", (m, n, r, t), control.kernel());
                assert!(pluq.solve(&b, control).unwrap() == x, "{context}");
                assert!(pluq.solve_transposed(&transposed_b, control).unwrap() == x, "{context}");
                let (cols, rows) = (pluq.col_dependencies(control), pluq.row_dependencies(control));
                assert!(product(&u1, &cols.unwrap()) == part(&u, 0..r, r..n), "{context}");
                assert!(product(&rows.unwrap(), &l1) == part(&l, r..m, 0..r), "{context}");
            }
        }
    }
}

/// Several strips each way are too large for plain products, so these are tested on a vector.
#[test]
fn bits_multiply_and_divide_across_strips() {
    let (field, rng) = (PrimeField::new(2).unwrap(), &mut rng(8));
    for (m, n, depth, t) in [(1150, 1090, 1030, 530), (64, 64, 64, 0), (600, 70, 513, 1)] {
        let (f, g) = (random(field, m, depth, rng), random(field, depth, n, rng));
        let mut vector =
            |len| Vector::from_coords(64, random(field, len, 64, rng).to_dense().iter().collect());
        let v = vector(n);
        for control in &controls() {
            let a = multiply(&f, &g, control).unwrap();
            assert!(a.apply(&v) == f.apply(&g.apply(&v)));
            let pluq = Pluq::new(&a, control).unwrap();
            let (r, (l, u)) = (pluq.rank(), lower_and_upper(&pluq));
            let image = l.apply(&u.apply(&v.gather(pluq.col_order())));
            assert!(image == a.apply(&v).gather(pluq.row_order()));

            let (l1, u1, b) = (part(&l, 0..r, 0..r), part(&u, 0..r, 0..r), part(&f, 0..r, 0..t));
            let (w, x) = (vector(t), pluq.solve(&b, control).unwrap());
            assert!(l1.apply(&u1.apply(&x.apply(&w))) == b.apply(&w));
            let x = pluq.solve_transposed(&sparse(&b), control).unwrap();
            assert!(u1.apply_transposed(&l1.apply_transposed(&x.apply(&w))) == b.apply(&w));
            let (w, x) = (vector(n - r), pluq.col_dependencies(control).unwrap());
            assert!(u1.apply(&x.apply(&w)) == part(&u, 0..r, r..n).apply(&w));
            let (w, x) = (vector(r), pluq.row_dependencies(control).unwrap());
            assert!(x.apply(&l1.apply(&w)) == part(&l, r..m, 0..r).apply(&w));
        }
    }
}

#[test]
fn the_number_of_threads_changes_nothing() {
    let rng = &mut rng(5);
    let diagonal = Vec::from_iter(0..100);
    for p in [2, 13, 131_071, u64::MAX - 58] {
        let field = PrimeField::new(p).unwrap();
        let generic = with_pivots(field, (100, 330), &diagonal, &diagonal, rng);
        for (a, ones) in [
            generic,
            planted(field, (190, 210, 150), rng),
            with_pivots(field, (900, 70), &diagonal[..66], &diagonal[..66], rng),
        ] {
            for threads in [1, 2, 3, 7] {
                let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
                pool.install(|| assert_pluq(&a, &ones));
            }
        }
    }
}
