//! A congruence that gives a symmetric integer matrix non-zero leading minors up to its rank.

use lincert_algebra::indices::{complement, inverse};
use lincert_algebra::{BigInt, IntMatrix, Matrix, PrimeField};

use super::primes::{Primes, log2};
use super::radix::Radix;
use crate::{Cancelled, Control, Pluq};

/// B, congruent to a symmetric A: permute rows and columns by `order`, then for each `k` in
/// `pairs` add row and column `k + 1` to row and column `k`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Congruence {
    /// Position `k` takes index `order[k]` of A.
    pub order: Vec<usize>,
    /// Increasing, at least 2 apart, and with `k + 1` below the rank.
    pub pairs: Vec<usize>,
    /// The leading minors of B, as many as the rank. None is zero.
    pub minors: Vec<BigInt>,
}

impl Congruence {
    /// B modulo a prime, from A modulo that prime.
    pub fn apply(&self, a: Matrix) -> Matrix {
        if self.pairs.is_empty() && self.order.is_sorted() {
            return a;
        }
        let (field, n) = (a.field(), a.rows());
        let mut paired = vec![false; n];
        self.pairs.iter().for_each(|&k| paired[k] = true);
        if a.as_dense().is_none() {
            let places = inverse(&self.order);
            let targets = |i: usize| {
                let first = places[i].checked_sub(1).filter(|&k| paired[k]);
                first.into_iter().chain([places[i]]).map(|k| k as u32)
            };
            let mut entries = Vec::new();
            for (i, (j, x)) in (0..n).flat_map(|i| a.row(i).map(move |entry| (i, entry))) {
                targets(i).for_each(|i| entries.extend(targets(j).map(|j| (i, j, x))));
            }
            return Matrix::sparse(field, n, n, entries);
        }
        let permuted = |i: usize, j: usize| a.get(self.order[i], self.order[j]);
        let sum = |k: usize, term: &dyn Fn(usize) -> u64| {
            if paired[k] { field.add(term(k), term(k + 1)) } else { term(k) }
        };
        Matrix::from_fn(field, n, n, |i, j| sum(i, &|i| sum(j, &|j| permuted(i, j))))
    }
}

/// The congruence of the symmetric matrix `a`.
///
/// # Errors
/// If `control` is cancelled.
pub fn congruence(a: &IntMatrix, control: &Control) -> Result<Congruence, Cancelled> {
    let [lines, _] = a.occupied();
    if lines.len() == a.rows() {
        return without_empty_lines(a, control);
    }
    let place = |j: usize| lines.partition_point(|&line| line < j) as u32;
    let row = |i: usize| a.row(i).map(move |(j, x)| (place(i), place(j), x));
    let entries = lines.iter().flat_map(|&i| row(i)).collect();
    let mut congruence =
        without_empty_lines(&IntMatrix::sparse(lines.len(), lines.len(), entries), control)?;
    let mut order =
        Vec::from_iter(congruence.order[..congruence.minors.len()].iter().map(|&i| lines[i]));
    order.extend(complement(&order, a.rows()));
    congruence.order = order;
    Ok(congruence)
}

fn without_empty_lines(a: &IntMatrix, control: &Control) -> Result<Congruence, Cancelled> {
    let mut primes = Primes::for_matrix(a);
    let mut guide = primes.next_prime();
    'guided: loop {
        // Minors that are non-zero modulo the guide are non-zero. Only its rank can be wrong.
        let (mut congruence, rank) = choose_pivots(a.reduce(guide), control)?;
        // A leading minor of B is a sum of at most four minors of A.
        let enough = (a.minor_bits_up_to(rank + 1) + 3) as f64;
        let (mut fields, mut residues, mut covered) = (Vec::new(), Vec::new(), 0.0);
        let eliminate = |field, control: &Control| {
            let pluq = Pluq::new(&congruence.apply(a.reduce(field)), control)?;
            Ok((pluq.rank(), leading_minors(&pluq)))
        };
        while covered < enough {
            for (field, (found, minors)) in primes.batch(control, covered / enough, eliminate)? {
                if found > rank {
                    guide = field;
                    continue 'guided;
                } else if minors.len() == rank {
                    fields.push(field);
                    residues.push(minors);
                    covered += log2(field);
                }
            }
        }
        // The rank is `rank` modulo primes whose product exceeds the minors one size larger.
        let (radix, one) = (Radix::residues(&fields, control)?, BigInt::from(1));
        let minor = |k: usize| control.check().map(|()| radix.combine(|at| residues[at][k], &one));
        congruence.minors = (0..rank).map(minor).collect::<Result<_, _>>()?;
        return Ok(congruence);
    }
}

/// The leading minors, up to the first that is zero.
fn leading_minors(pluq: &Pluq) -> Vec<u64> {
    let (lu, mut minor) = (pluq.factors(), 1);
    let on_diagonal =
        (0..pluq.rank()).take_while(|&k| (pluq.row_order()[k], pluq.col_order()[k]) == (k, k));
    let next = |k| {
        minor = lu.field().mul(minor, lu.get(k, k));
        minor
    };
    on_diagonal.map(next).collect()
}

/// The order and the pairs that work modulo an odd prime, with the rank there.
fn choose_pivots(a: Matrix, control: &Control) -> Result<(Congruence, usize), Cancelled> {
    let (n, pluq) = (a.rows(), Pluq::new(&a, &control.child())?);
    let mut congruence =
        Congruence { order: pluq.row_order().to_vec(), pairs: Vec::new(), minors: Vec::new() };
    let rank = pluq.rank();
    if pluq.row_order() == pluq.col_order() {
        return Ok((congruence, rank));
    }
    // The pivot rows of a symmetric matrix cut out an invertible principal submatrix.
    let rows = &pluq.row_order()[..rank];
    let entries = rows.iter().map(|&i| rows.iter().map(|&j| a.get(i, j)).collect());
    let mut schur =
        Schur { field: a.field(), entries: entries.collect(), left: (0..rank).collect() };
    congruence.order.clear();
    while let Some(&first) = schur.left.first() {
        control.check()?;
        let mut pivots =
            Vec::from_iter(schur.left.iter().copied().find(|&i| schur.entries[i][i] != 0));
        if pivots.is_empty() {
            let partner = schur.left.iter().copied().find(|&j| schur.entries[first][j] != 0);
            pivots = vec![first, partner.expect("the Schur complement is invertible")];
            congruence.pairs.push(congruence.order.len());
            schur.pair(pivots[0], pivots[1]);
        }
        for pivot in pivots {
            congruence.order.push(rows[pivot]);
            schur.eliminate(pivot);
        }
    }
    congruence.order.extend(&pluq.row_order()[rank..n]);
    Ok((congruence, rank))
}

/// A symmetric matrix in the course of elimination. Only the indices in `left` still count.
struct Schur {
    field: PrimeField,
    entries: Vec<Vec<u64>>,
    left: Vec<usize>,
}

impl Schur {
    /// Adds row and column `j` to row and column `i`. With a zero diagonal and `c` at `(i, j)`,
    /// the next two pivots are then `2c` and `-c/2`.
    fn pair(&mut self, i: usize, j: usize) {
        for &l in &self.left {
            self.entries[i][l] = self.field.add(self.entries[i][l], self.entries[j][l]);
        }
        for &l in &self.left {
            self.entries[l][i] = self.field.add(self.entries[l][i], self.entries[l][j]);
        }
    }

    fn eliminate(&mut self, pivot: usize) {
        let (field, row) = (self.field, std::mem::take(&mut self.entries[pivot]));
        let inverse = field.inv(row[pivot]).expect("the pivot is not zero");
        self.left.retain(|&i| i != pivot);
        let support: Vec<usize> = self.left.iter().copied().filter(|&i| row[i] != 0).collect();
        for &i in &support {
            let (factor, target) = (field.mul(row[i], inverse), &mut self.entries[i]);
            support
                .iter()
                .for_each(|&j| target[j] = field.sub(target[j], field.mul(factor, row[j])));
        }
    }
}
