//! The PLUQ factorisation that reveals the rank profile matrix.

use lincert_algebra::{Matrix, PrimeField};

use crate::{Cancelled, Control};

/// `A[row_order[i], col_order[j]] = (L U)[i, j]`, as found by the elimination that takes rows top
/// to bottom and pivots on the leftmost non-zero entry.
///
/// With rank `r`, `L = [L1; L2]` is unit lower triangular with `r` columns and `U = [U1 U2]` is
/// upper triangular with `r` rows. `L1` and `U1` are square.
#[derive(Clone, Debug)]
pub struct Pluq {
    rank: usize,
    row_order: Vec<usize>,
    col_order: Vec<usize>,
    factors: Matrix,
}

/// `start - x . y`.
fn minus_dot(field: PrimeField, start: u64, x: &[u64], y: &[u64]) -> u64 {
    let terms = x.iter().zip(y);
    let dot = if field.modulus() >> 32 == 0 {
        field.reduce_wide(terms.map(|(x, y)| u128::from(x * y)).sum())
    } else {
        terms.fold(0, |sum, (&x, &y)| field.add(sum, field.mul(x, y)))
    };
    field.sub(start, dot)
}

/// The columns of `X` with `T X = B`, for a lower triangular `T`.
fn substitute(
    field: PrimeField,
    (r, t): (usize, impl Fn(usize, usize) -> u64),
    (cols, b): (usize, impl Fn(usize, usize) -> u64),
    control: &Control,
) -> Result<Vec<Vec<u64>>, Cancelled> {
    let mut x = vec![Vec::new(); cols];
    for i in 0..r {
        control.check()?;
        let row: Vec<u64> = (0..i).map(|k| t(i, k)).collect();
        let inverse = field.inv(t(i, i)).expect("pivots are not zero");
        for (j, x) in x.iter_mut().enumerate() {
            x.push(field.mul(minus_dot(field, b(i, j), &row, x), inverse));
        }
    }
    Ok(x)
}

fn is_odd(order: &[usize]) -> bool {
    let (mut order, mut odd) = (order.to_vec(), false);
    for i in 0..order.len() {
        while order[i] != i {
            let j = order[i];
            order.swap(i, j);
            odd = !odd;
        }
    }
    odd
}

#[allow(clippy::missing_errors_doc)]
impl Pluq {
    /// Eliminates `a`.
    pub fn new(a: &Matrix, control: &Control) -> Result<Self, Cancelled> {
        let (field, m, n) = (a.field(), a.rows(), a.cols());
        let (mut u_cols, mut l_rows) = (vec![Vec::new(); n], Vec::new());
        let (mut row_order, mut col_order, mut inverses) = (vec![], Vec::<usize>::new(), vec![]);
        let (mut other_rows, mut free): (_, Vec<usize>) = (vec![], (0..n).collect());
        control.check()?;
        for i in 0..m {
            control.check()?;
            control.set_progress(i as f64 / m as f64);
            let mut l = Vec::new();
            for (&j, &inverse) in col_order.iter().zip(&inverses) {
                l.push(field.mul(minus_dot(field, a.get(i, j), &l, &u_cols[j]), inverse));
            }
            let rest: Vec<u64> =
                free.iter().map(|&j| minus_dot(field, a.get(i, j), &l, &u_cols[j])).collect();
            if let Some(at) = rest.iter().position(|&x| x != 0) {
                free.iter().zip(&rest).for_each(|(&j, &x)| u_cols[j].push(x));
                inverses.extend(field.inv(rest[at]));
                col_order.push(free.remove(at));
                row_order.push(i);
            } else {
                other_rows.push(i);
            }
            l_rows.push(l);
        }
        let rank = row_order.len();
        row_order.extend(other_rows);
        col_order.extend(free);
        let factors = Matrix::from_fn(field, m, n, |i, j| {
            let entry =
                if j < i { l_rows[row_order[i]].get(j) } else { u_cols[col_order[j]].get(i) };
            entry.copied().unwrap_or(0)
        });
        control.set_progress(1.0);
        Ok(Self { rank, row_order, col_order, factors })
    }

    /// The rank `r`.
    pub fn rank(&self) -> usize {
        self.rank
    }

    /// The `r` pivot rows, increasing, then the other rows, increasing.
    pub fn row_order(&self) -> &[usize] {
        &self.row_order
    }

    /// The column of each pivot, then the other columns, increasing.
    pub fn col_order(&self) -> &[usize] {
        &self.col_order
    }

    /// `L` strictly below the diagonal and `U` on and above it, dense, in the permuted order.
    pub fn factors(&self) -> &Matrix {
        &self.factors
    }

    /// The determinant, if the matrix is square.
    pub fn determinant(&self) -> Option<u64> {
        let (field, n) = (self.factors.field(), self.factors.cols());
        (self.factors.rows() == n).then(|| {
            let product = (0..n).fold(1, |product, k| field.mul(product, self.factors.get(k, k)));
            if is_odd(&self.col_order) { field.neg(product) } else { product }
        })
    }

    /// The bytes of heap memory that the factorisation holds.
    pub fn memory(&self) -> usize {
        self.factors.memory() + size_of_val(self.row_order()) + size_of_val(self.col_order())
    }

    fn l(&self, i: usize, j: usize) -> u64 {
        if i == j { 1 } else { self.factors.get(i, j) }
    }

    /// `X` with `L1 U1 X = B`.
    pub fn solve(&self, b: &Matrix, control: &Control) -> Result<Matrix, Cancelled> {
        let (f, r, t) = (&self.factors, self.rank, b.cols());
        assert_eq!(b.rows(), r);
        let y = substitute(f.field(), (r, |i, k| self.l(i, k)), (t, |i, j| b.get(i, j)), control)?;
        let u = |i, k| f.get(r - 1 - i, r - 1 - k);
        let x = substitute(f.field(), (r, u), (t, |i, j| y[j][r - 1 - i]), control)?;
        Ok(Matrix::from_fn(f.field(), r, t, |i, j| x[j][r - 1 - i]))
    }

    /// `X` with `(L1 U1)^T X = B`.
    pub fn solve_transposed(&self, b: &Matrix, control: &Control) -> Result<Matrix, Cancelled> {
        let (f, r, t) = (&self.factors, self.rank, b.cols());
        assert_eq!(b.rows(), r);
        let y = substitute(f.field(), (r, |i, k| f.get(k, i)), (t, |i, j| b.get(i, j)), control)?;
        let l = |i, k| self.l(r - 1 - k, r - 1 - i);
        let x = substitute(f.field(), (r, l), (t, |i, j| y[j][r - 1 - i]), control)?;
        Ok(Matrix::from_fn(f.field(), r, t, |i, j| x[j][r - 1 - i]))
    }

    /// `U1^-1 U2`: the other columns as combinations of the pivot columns.
    pub fn col_dependencies(&self, control: &Control) -> Result<Matrix, Cancelled> {
        let (f, r, t) = (&self.factors, self.rank, self.factors.cols() - self.rank);
        let u = |i, k| f.get(r - 1 - i, r - 1 - k);
        let x = substitute(f.field(), (r, u), (t, |i, j| f.get(r - 1 - i, r + j)), control)?;
        Ok(Matrix::from_fn(f.field(), r, t, |i, j| x[j][r - 1 - i]))
    }

    /// `L2 L1^-1`: the other rows as combinations of the pivot rows.
    pub fn row_dependencies(&self, control: &Control) -> Result<Matrix, Cancelled> {
        let (f, r, t) = (&self.factors, self.rank, self.factors.rows() - self.rank);
        let l = |i, k| self.l(r - 1 - k, r - 1 - i);
        let x = substitute(f.field(), (r, l), (t, |i, j| f.get(r + j, r - 1 - i)), control)?;
        Ok(Matrix::from_fn(f.field(), t, r, |j, i| x[j][r - 1 - i]))
    }
}

/// The dense product `A B`.
///
/// # Errors
/// If the control is cancelled.
pub fn multiply(a: &Matrix, b: &Matrix, control: &Control) -> Result<Matrix, Cancelled> {
    assert!(a.cols() == b.rows() && a.field() == b.field());
    control.check()?;
    let (field, k) = (a.field(), a.cols());
    let x: Vec<u64> = a.to_dense().iter().collect();
    let y: Vec<u64> = b.transpose().to_dense().iter().collect();
    Ok(Matrix::from_fn(field, a.rows(), b.cols(), |i, j| {
        field.neg(minus_dot(field, 0, &x[i * k..][..k], &y[j * k..][..k]))
    }))
}
