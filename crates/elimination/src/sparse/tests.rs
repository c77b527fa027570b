//! Sparse elimination against the dense one, whose own tests hold it to the definition.

use lincert_algebra::indices::sorted;
use rand::Rng;
use rand::seq::SliceRandom;

use super::*;
use crate::testing::{controls, fields, product, rng};
use crate::{Limit, Usage};

/// About `weight` entries in a row, half of them 1 or -1.
fn scattered(
    field: PrimeField,
    (m, n): (usize, usize),
    weight: usize,
    rng: &mut impl Rng,
) -> Matrix {
    let mut entry = |_| {
        let value = [1, field.neg(1), rng.random(), rng.random()][rng.random_range(0..4)];
        (rng.random_range(0..m) as u32, rng.random_range(0..n) as u32, value)
    };
    Matrix::sparse(field, m, n, (0..m * weight * n.min(1)).map(&mut entry).collect())
}

fn assert_agrees(a: &Matrix, control: &Control) {
    let (dense, lu) = (Pluq::new(a, control).unwrap(), SparseLu::new(a, control).unwrap());
    assert_eq!((lu.rank(), lu.determinant()), (dense.rank(), dense.determinant()), "{a:?}");
    for (at, &i) in lu.block.rows.iter().enumerate() {
        assert_ne!(a.get(i, lu.block.cols[at]), 0);
        assert!(lu.block.cols[..at].iter().all(|&j| a.get(i, j) == 0), "{a:?}");
    }
    let rows = [&lu.block.rows[..], &lu.core.rows].concat();
    let cols = sorted(&[&lu.block.cols[..], &lu.core.cols].concat(), a.cols());
    assert_eq!(Pluq::new(&a.submatrix(&rows, &cols), control).unwrap().rank(), lu.rank());

    for (lu, order) in [(lu.transpose(), dense.row_order()), (lu, dense.col_order())] {
        let (form, n) = (SparseEchelon::new(&lu, control).unwrap().lu, lu.matrix.cols());
        let profile = sorted(&[&form.block.cols[..], &form.core.cols].concat(), n);
        assert_eq!(profile, sorted(&order[..dense.rank()], n), "{a:?}");
    }
}

#[test]
fn agrees_with_dense_elimination_for_every_shape_rank_and_density() {
    let (mut rng, controls) = (rng(1), controls());
    for (round, field) in fields().into_iter().enumerate() {
        for shape in [(0, 0), (0, 3), (3, 0), (1, 1), (9, 9), (150, 150), (170, 60), (60, 170)] {
            let control = &controls[(round + shape.0) % controls.len()];
            let weight = [1, 2, 3, 5, 9, 40][rng.random_range(0..6)];
            assert_agrees(&scattered(field, shape, weight, &mut rng), control);
            let inner = rng.random_range(0..=shape.0.min(shape.1));
            let left = scattered(field, (shape.0, inner), rng.random_range(1..4), &mut rng);
            assert_agrees(
                &product(&left, &scattered(field, (inner, shape.1), 3, &mut rng)),
                control,
            );
        }
    }
}

#[test]
fn agrees_when_the_core_takes_many_batches() {
    for p in [2, 3, 42013, 131_071, (1 << 61) - 1] {
        let (field, rng) = (PrimeField::new(p).unwrap(), &mut rng(p));
        assert_agrees(&scattered(field, (420, 420), 30, rng), &Control::default());
        assert_agrees(&scattered(field, (500, 380), 16, rng), &Control::default());
    }
}

#[test]
fn a_shuffled_triangle_needs_no_core() {
    let (field, n, mut rng) = (PrimeField::new(7).unwrap(), 3000u32, rng(2));
    let [mut rows, mut cols] = [(); 2].map(|()| Vec::from_iter(0..n));
    rows.shuffle(&mut rng);
    cols.shuffle(&mut rng);
    let mut entries = Vec::from_iter((0..n as usize).map(|i| (rows[i], cols[i], 3)));
    for i in (1..n as usize).flat_map(|i| [i; 4]) {
        entries.push((rows[i], cols[rng.random_range(0..i)], 1));
    }
    let a = Matrix::sparse(field, n as usize, n as usize, entries);
    assert_eq!(SparseLu::new(&a, &Control::default()).unwrap().block.len(), n as usize);
}

#[test]
fn one_row_among_many_dependent_ones_is_found_modulo_2() {
    // The edges of a cycle, twice each, have rank n - 1. An odd row completes it.
    let (field, n) = (PrimeField::new(2).unwrap(), 500);
    let edges = (0..2 * n).flat_map(|i| [(i, i % n, 1), (i, (i + 1) % n, 1)]);
    let odd = [0, 100, 300].map(|j| (2 * n, j, 1));
    for (extra, rank) in [(0, 499), (3, 500)] {
        let entries = edges.clone().chain(odd.into_iter().take(extra)).collect();
        let a = Matrix::sparse(field, 1001, 500, entries);
        assert_eq!(SparseLu::new(&a, &Control::default()).unwrap().rank(), rank);
    }
}

#[test]
fn stops_at_a_limit_and_says_how_far_it_got() {
    let a = scattered(PrimeField::new(42013).unwrap(), (600, 600), 30, &mut rng(3));
    let limited = |over: fn(Usage) -> bool| {
        let refusal = Limit { code: "limit", message: "too much".into() };
        Control::default()
            .with_limit(move |usage| if over(usage) { Err(refusal.clone()) } else { Ok(()) })
    };
    for control in [limited(|usage| usage.memory > 100_000), limited(|usage| usage.work > 1e7)] {
        assert_eq!(SparseLu::new(&a, &control).err(), Some(Cancelled));
        let message = &control.limit_reached().unwrap().message;
        assert!(message.starts_with("too much; the elimination had found "), "{message}");
        assert!(message.ends_with(" pivots, of at most 600"), "{message}");
    }
    // The core is at most 600 x 600 entries of two bytes, and one job's memory goes to the next.
    let control = limited(|usage| usage.memory > 720_000);
    (0..3).for_each(|_| assert_eq!(SparseLu::new(&a, &control).unwrap().rank(), 600));
    assert_eq!((control.limit_reached(), control.progress()), (None, 1.0));
}

#[test]
fn can_be_cancelled_as_it_grows() {
    let a = scattered(PrimeField::new(3).unwrap(), (600, 700), 30, &mut rng(4));
    let (lu, control) = (SparseLu::new(&a, &Control::default()).unwrap(), Control::default());
    let handle = control.clone();
    let control = control.with_limit(move |_| {
        handle.cancel();
        Ok(())
    });
    assert_eq!(SparseLu::new(&a, &control).err(), Some(Cancelled));
    assert_eq!(SparseEchelon::new(&lu, &control).err(), Some(Cancelled));
    assert_eq!(control.limit_reached(), None);
}
