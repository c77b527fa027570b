//! The true answers, from their definitions. Nothing here uses the prover.

use lincert_algebra::{AnyMatrix, Matrix};
use lincert_verifier::{Claim, Triangle, Value};

use crate::harness::Case;

pub fn product(a: &Matrix, b: &Matrix) -> Matrix {
    let f = a.field();
    Matrix::from_fn(f, a.rows(), b.cols(), |i, j| {
        (0..a.cols()).fold(0, |sum, k| f.add(sum, f.mul(a.get(i, k), b.get(k, j))))
    })
}

/// The rank of the leading `m x n` block, by division-free row operations.
pub fn rank(a: &Matrix, m: usize, n: usize) -> usize {
    let f = a.field();
    let mut rows: Vec<Vec<u64>> = (0..m).map(|i| (0..n).map(|j| a.get(i, j)).collect()).collect();
    for j in 0..n {
        let Some(i) = rows.iter().position(|row| row[j] != 0) else { continue };
        let pivot = rows.swap_remove(i);
        for row in &mut rows {
            *row =
                (0..n).map(|l| f.sub(f.mul(row[l], pivot[j]), f.mul(pivot[l], row[j]))).collect();
        }
    }
    m - rows.len()
}

/// By expansion along the first row.
fn det(a: &Matrix, cols: &[usize]) -> u64 {
    let (f, i) = (a.field(), a.rows() - cols.len());
    let term = |k: usize| f.mul(a.get(i, cols[k]), det(a, &[&cols[..k], &cols[k + 1..]].concat()));
    (0..cols.len()).rev().fold(u64::from(cols.is_empty()), |sum, k| f.sub(term(k), sum))
}

fn rpm(a: &Matrix) -> Vec<(usize, usize)> {
    let ranks: Vec<Vec<usize>> =
        (0..=a.rows()).map(|i| (0..=a.cols()).map(|j| rank(a, i, j)).collect()).collect();
    let positions = (0..a.rows()).flat_map(|i| (0..a.cols()).map(move |j| (i, j)));
    positions
        .filter(|&(i, j)| ranks[i + 1][j + 1] + ranks[i][j] > ranks[i + 1][j] + ranks[i][j + 1])
        .collect()
}

fn col_profile(a: &Matrix) -> Vec<usize> {
    (0..a.cols()).filter(|&j| rank(a, a.rows(), j + 1) > rank(a, a.rows(), j)).collect()
}

/// Column by column: the column of T has free entries on one side of the diagonal, and on it any
/// value, or any non-zero one.
fn triangular(a: &Matrix, b: &Matrix, kind: Triangle) -> bool {
    let (a, b) = if kind.left { (a.transpose(), b.transpose()) } else { (a.clone(), b.clone()) };
    (0..a.cols()).all(|j| {
        let side: Vec<usize> =
            if kind.upper != kind.left { (0..j).collect() } else { (j + 1..a.cols()).collect() };
        let span = |extra: &[&Matrix]| {
            let entry = |i, l: usize| {
                side.get(l).map_or_else(|| extra[l - side.len()].get(i, j), |&l| a.get(i, l))
            };
            let columns = Matrix::from_fn(a.field(), a.rows(), side.len() + extra.len(), entry);
            rank(&columns, columns.rows(), columns.cols())
        };
        let (without, with) = (span(&[]), span(&[&a]));
        // The diagonal entry is forced to be zero if the side alone gives b and a is independent.
        span(&[&a, &b]) == with && !(kind.invertible && with > without && span(&[&b]) == without)
    })
}

/// The answer to a statement modulo a prime.
pub fn answer(case: &Case) -> Value {
    let matrices: Vec<_> =
        case.subjects.iter().map(|s| s.matrix()).filter_map(AnyMatrix::as_modular).collect();
    let a = matrices[0];
    let full_rank = || rank(a, a.rows(), a.cols());
    match case.claim {
        Claim::Rank => Value::Rank(full_rank()),
        Claim::Det => Value::Det(det(a, &(0..a.cols()).collect::<Vec<_>>()).into()),
        Claim::ColProfile => Value::Profile(col_profile(a)),
        Claim::RowProfile => Value::Profile(col_profile(&a.transpose())),
        Claim::Rpm => Value::Rpm(rpm(a)),
        Claim::Generic => Value::Bool((0..=full_rank()).all(|k| rank(a, k, k) == k)),
        Claim::Triangular(kind) => Value::Bool(triangular(a, matrices[1], kind)),
        Claim::Product if matrices.len() == 2 => Value::Product(product(a, matrices[1])),
        Claim::Product => Value::Bool(product(a, matrices[1]) == *matrices[2]),
        claim => panic!("no oracle for {claim}"),
    }
}
