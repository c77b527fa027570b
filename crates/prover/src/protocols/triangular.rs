//! The claim `triangular`. As in the verifier, every variant is turned into `A T = B` with T lower
//! triangular.

use lincert_algebra::indices::inverse;
use lincert_algebra::{Extension, Matrix, Vector, Words};
use lincert_elimination::{Cancelled, Control, multiply};
use lincert_verifier::{Family, Label, Triangle};

use super::rank::Independence;
use super::{tri, tri_const};
use crate::Subject;
use crate::channel::Channel;
use crate::error::Step;
use crate::factors::{Factors, Sorted};

pub(super) async fn prove(
    ch: &mut Channel,
    k: &Extension,
    subjects: &[Subject],
    kind: Triangle,
) -> Step {
    let mut solutions: Vec<Solution> = Vec::new();
    for from in 0..=usize::from(kind.invertible) {
        if ch.cheat.is_some() || solutions.iter().all(|solution| solution.witness.is_none()) {
            solutions.push(ch.eliminate(|control| {
                Solution::new(&subjects[from], &subjects[1 - from], kind, control)
            })?);
        }
    }
    let failing = solutions.iter().position(|solution| solution.witness.is_some());
    let answer = failing.is_none() != ch.cheat.is_some();
    ch.send_flag(Label::Answer, answer);
    if answer {
        for solution in &solutions {
            solution.prove(ch, k).await?;
        }
        return Ok(());
    }
    let solution = &solutions[failing.unwrap_or(0)];
    let (m, n) = (solution.factors.rows.len(), solution.factors.cols.len());
    // No witness refutes a true statement, so a cheater's is as good as any.
    let (column, u) = solution.witness.clone().unwrap_or((0, vec![1; m]));
    if kind.invertible {
        ch.send_flag(Label::Converse, failing == Some(1));
    }
    ch.send_indices(Label::Column, &[column], n.max(1));
    ch.reply_scalars(k.base(), Label::Witness, Words::collect(k.base().modulus(), u));
    Ok(())
}

/// The T that comes closest to being lower triangular with `A T = B`.
struct Solution {
    /// Of A, with the last independent columns as pivots.
    factors: Factors,
    /// Row `j` is column `j` of T.
    columns: Matrix,
    /// If no T will do: a column, and the vector `u` that shows it.
    witness: Option<(usize, Vec<u64>)>,
}

impl Solution {
    fn new(a: &Subject, b: &Subject, kind: Triangle, control: &Control) -> Result<Self, Cancelled> {
        let mut factors = a.factors(control)?.transpose_if(kind.left);
        let (field, m, n, r) =
            (factors.field(), factors.rows.len(), factors.cols.len(), factors.rank());
        let reversed = kind.upper != kind.left;
        let entry = |a: &Subject, i: usize, j: usize| {
            let j = if reversed { n - 1 - j } else { j };
            if kind.left { a.modular().get(j, i) } else { a.modular().get(i, j) }
        };
        // An elimination finds the first independent columns. If those are not the ones needed,
        // and not all of them, the mirror image has to be eliminated.
        if !reversed && r < n {
            factors = Factors::eliminate(
                &Matrix::from_fn(field, m, n, |i, j| entry(a, i, n - 1 - j)),
                control,
            )?;
        }
        if reversed || r < n {
            factors.cols.iter_mut().for_each(|j| *j = n - 1 - *j);
        }
        let rows_of_b =
            |rows: &[usize]| Matrix::from_fn(field, rows.len(), n, |i, j| entry(b, rows[i], j));
        let top = rows_of_b(factors.pivot_rows());
        let (y, places) = (factors.solve_matrix(&top, control)?, inverse(&factors.cols));
        let columns =
            Matrix::from_fn(
                field,
                n,
                n,
                |j, i| if places[i] < r { y.get(places[i], j) } else { 0 },
            );

        let (transposed, mut u) = (factors.clone().transpose(), vec![0; m]);
        let mut set_pivot_rows = |values: &mut dyn Iterator<Item = u64>| {
            factors.pivot_rows().iter().zip(values).for_each(|(&i, x)| u[i] = x);
        };
        let above =
            (0..r).find_map(|l| y.row(l).find(|&(j, _)| j > factors.cols[l]).map(|(j, _)| (l, j)));
        let column = if let Some((l, j)) = above {
            let unit = Vector::from_coords(1, (0..r).map(|i| u64::from(i == l)).collect());
            set_pivot_rows(
                &mut transposed.solve(&Extension::new(field, 1), &unit).coords().iter().copied(),
            );
            Some(j)
        } else {
            // The other rows of B must depend on its pivot rows as those of A do.
            let (x, rest) = (transposed.dependencies(control)?, &factors.rows[r..]);
            let (expected, found) = (multiply(&x, &top, control)?, rows_of_b(rest));
            let differs =
                |f: usize| (0..n).find(|&j| expected.get(f, j) != found.get(f, j)).map(|j| (f, j));
            let outside = (0..m - r).find_map(differs);
            if let Some((f, _)) = outside {
                set_pivot_rows(&mut (0..r).map(|l| field.neg(x.get(f, l))));
                u[rest[f]] = 1;
            }
            outside.map(|(_, j)| j)
        };
        Ok(Self { witness: column.map(|j| (j, u)), factors, columns })
    }

    async fn prove(&self, ch: &mut Channel, k: &Extension) -> Step {
        let (field, n) = (k.base(), self.columns.rows());
        if ch.family() == Family::Factors {
            let lower = (0..n).flat_map(|i| (0..=i).map(move |j| self.columns.get(j, i)));
            ch.reply_scalars(field, Label::Transform, Words::collect(field.modulus(), lower));
            return Ok(());
        }
        if ch.family() == Family::Fast && n > 0 {
            ch.send_flag(Label::FullRank, self.factors.rank() == n);
            if self.factors.rank() == n {
                let m = self.factors.rows.len();
                ch.send_indices(Label::Rows, &Sorted::new(self.factors.pivot_rows()).indices, m);
                let independent = Independence::begin(ch, k, &self.factors, m).await?;
                tri_const::prove(ch, k, &self.columns).await?;
                independent.finish(ch, k);
                return Ok(());
            }
        }
        tri::prove(ch, k, &self.columns).await
    }
}
