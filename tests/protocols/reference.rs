//! Gauss-Jordan elimination on fractions or residues, one entry at a time. It shares nothing with
//! the prover but big integers.

use lincert_algebra::{AnyMatrix, BigInt, Fraction, IntMatrix};
use lincert_verifier::{Claim, Value};

use crate::harness::Case;

/// A numerator and a positive denominator, in lowest terms.
pub type Number = (BigInt, BigInt);

/// A matrix over the rationals, or modulo a prime.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table {
    pub prime: Option<u64>,
    pub cols: usize,
    pub rows: Vec<Vec<Number>>,
}

fn whole(x: i64) -> Number {
    (x.into(), 1.into())
}

fn is_zero(x: &Number) -> bool {
    x.0 == BigInt::ZERO
}

impl Table {
    pub fn of(a: &AnyMatrix) -> Self {
        let entry = |i, j| match a {
            AnyMatrix::Modular(a) => (a.get(i, j).into(), 1.into()),
            AnyMatrix::Integer(a) => a.fraction(i, j).into_parts(),
        };
        let blank = Self { prime: a.domain().modulus(), cols: 0, rows: Vec::new() };
        blank.like(a.shape().0, a.shape().1, entry)
    }

    /// A table of fractions, as a matrix.
    pub fn to_matrix(&self) -> IntMatrix {
        let entries = self.rows.concat().into_iter().map(|x| Fraction::new(x.0, x.1).unwrap());
        IntMatrix::dense_fractions(self.rows.len(), self.cols, entries.collect(), usize::MAX)
            .unwrap()
    }

    fn like(&self, m: usize, cols: usize, entry: impl Fn(usize, usize) -> Number) -> Self {
        let rows = (0..m).map(|i| (0..cols).map(|j| entry(i, j)).collect()).collect();
        Self { prime: self.prime, cols, rows }
    }

    fn number(&self, top: BigInt, bottom: BigInt) -> Number {
        if let Some(p) = self.prime {
            let x = top * bottom.modpow(&(p - 2).into(), &p.into()).max(1.into()) % p;
            return ((x + p) % p, 1.into());
        }
        let (mut common, mut rest) = (top.clone(), bottom.clone());
        while rest != BigInt::ZERO {
            (common, rest) = (rest.clone(), common % rest);
        }
        let common = if common.sign() == bottom.sign() { common } else { -common };
        (top / &common, bottom / common)
    }

    /// `x - y z`.
    fn less(&self, x: &Number, y: &Number, z: &Number) -> Number {
        self.number(&x.0 * &y.1 * &z.1 - &y.0 * &z.0 * &x.1, &x.1 * &y.1 * &z.1)
    }

    fn negated(&self, x: &Number) -> Number {
        self.number(-&x.0, x.1.clone())
    }

    pub fn transpose(&self) -> Self {
        self.like(self.cols, self.rows.len(), |i, j| self.rows[j][i].clone())
    }

    pub fn times(&self, b: &Self) -> Self {
        self.like(self.rows.len(), b.cols, |i, j| {
            let less = |sum, k: usize| self.less(&sum, &self.rows[i][k], &b.rows[k][j]);
            self.negated(&(0..self.cols).fold(whole(0), less))
        })
    }

    fn beside(&self, b: &Self) -> Self {
        let rows = self.rows.iter().zip(&b.rows).map(|(a, b)| [&a[..], b].concat()).collect();
        Self { prime: self.prime, cols: self.cols + b.cols, rows }
    }

    /// The reduced form, its pivot columns, and the signed product of the pivots.
    fn reduce(&self) -> (Self, Vec<usize>, Number) {
        let (mut a, mut pivots, mut det) = (self.clone(), Vec::new(), whole(1));
        for j in 0..a.cols {
            let r = pivots.len();
            let Some(i) = (r..a.rows.len()).find(|&i| !is_zero(&a.rows[i][j])) else { continue };
            a.rows.swap(r, i);
            let (top, bottom) = a.rows[r][j].clone();
            det = self.number(det.0 * &top * if i == r { 1 } else { -1 }, det.1 * &bottom);
            let row = a.rows[r].iter().map(|x| self.number(&x.0 * &bottom, &x.1 * &top));
            let row = Vec::from_iter(row);
            a = a.like(a.rows.len(), a.cols, |i, l| match i == r {
                true => row[l].clone(),
                false => self.less(&a.rows[i][l], &a.rows[i][j], &row[l]),
            });
            pivots.push(j);
        }
        (a, pivots, det)
    }

    fn pivots(&self) -> Vec<usize> {
        self.reduce().1
    }

    fn kernel(&self) -> Self {
        let (form, pivots, _) = self.reduce();
        let free = Vec::from_iter((0..self.cols).filter(|j| !pivots.contains(j)));
        self.like(self.cols, free.len(), |j, f| match pivots.binary_search(&j) {
            Ok(k) => self.negated(&form.rows[k][free[f]]),
            Err(_) => whole((j == free[f]).into()),
        })
    }

    /// Each leading block of rows adds at most one pivot to those of the block before.
    fn rpm(&self) -> Vec<(usize, usize)> {
        let leading = |m| self.like(m, self.cols, |i, j| self.rows[i][j].clone()).pivots();
        let profiles = Vec::from_iter((0..=self.rows.len()).map(leading));
        let new = |i: usize| profiles[i + 1].iter().find(|j| !profiles[i].contains(j)).copied();
        (0..self.rows.len()).filter_map(|i| Some((i, new(i)?))).collect()
    }

    /// All roots of the characteristic polynomial are real, so Descartes' rule counts them.
    fn signature(&self) -> [usize; 3] {
        let n = self.cols;
        let (mut m, mut coefficients) = (self.like(n, n, |_, _| whole(0)), vec![whole(1)]);
        for k in 1..=n {
            let shifted = |i: usize, j| {
                self.less(&m.rows[i][j], &whole(-i64::from(i == j)), &coefficients[k - 1])
            };
            m = self.times(&self.like(n, n, shifted));
            let share = (1.into(), k.into());
            coefficients
                .push((0..n).fold(whole(0), |sum, i| self.less(&sum, &m.rows[i][i], &share)));
        }
        let zero = coefficients.iter().rev().take_while(|c| is_zero(c)).count();
        let signs = Vec::from_iter(coefficients.iter().filter(|c| !is_zero(c)).map(|c| c.0.sign()));
        let plus = signs.windows(2).filter(|pair| pair[0] != pair[1]).count();
        [plus, n - zero - plus, zero]
    }
}

/// Whether `value` is a true answer to the statement. Only a solution need not be the only one.
pub fn is_true(case: &Case, value: &Value) -> bool {
    let tables = Vec::from_iter(case.subjects.iter().map(|subject| Table::of(subject.matrix())));
    let (a, matrix) = (&tables[0], value.matrix().map(|x| Table::of(&x)));
    let (form, pivots, det) = a.reduce();
    let (n, rank, json) = (a.cols, pivots.len(), value.to_json());
    let says = |answer: bool| json == answer.to_string() && matrix.is_some() == answer;
    assert_eq!(value.matrix_shape(), matrix.as_ref().map(|x| (x.rows.len(), x.cols)));
    match case.claim {
        Claim::Rank => *value == Value::Rank(rank),
        Claim::Det if rank < n => *value == Value::Det(0.into()),
        Claim::Det if det.1 == 1.into() => *value == Value::Det(det.0),
        Claim::Det => json == format!("\"{}/{}\"", det.0, det.1),
        Claim::ColProfile => *value == Value::Profile(pivots),
        Claim::RowProfile => *value == Value::Profile(a.transpose().pivots()),
        Claim::Rpm => *value == Value::Rpm(a.rpm()),
        Claim::Generic => *value == Value::Bool(a.rpm().into_iter().eq((0..rank).zip(0..))),
        Claim::Signature => *value == Value::Signature(a.signature()),
        Claim::Product => match tables.get(2) {
            Some(c) => *value == Value::Bool(a.times(&tables[1]) == *c),
            None => says(true) && matrix == Some(a.times(&tables[1])),
        },
        Claim::Rref => json == Value::Profile(pivots).to_json() && matrix == Some(form),
        Claim::Kernel { left: false } => {
            json == (n - rank).to_string() && matrix == Some(a.kernel())
        }
        Claim::Kernel { left: true } => {
            json == (a.rows.len() - rank).to_string()
                && matrix == Some(a.transpose().kernel().transpose())
        }
        Claim::Solve => {
            let solvable = a.beside(&tables[1]).pivots().len() == rank;
            says(solvable)
                && value.nullity() == solvable.then_some(n - rank)
                && matrix.iter().all(|x| a.times(x) == tables[1])
        }
        Claim::Inverse => {
            let identity = a.like(n, n, |i, j| whole((i == j).into()));
            says(rank == n) && matrix.iter().all(|x| a.times(x) == identity)
        }
        claim => panic!("no reference for {claim}"),
    }
}

/// Asserts that a true answer is accepted over each kind of channel, and gives it.
pub fn certified(case: &Case, seed: u64) -> Value {
    let value = case.run(seed).verdict.unwrap_or_else(|why| panic!("{why}: {case:?}"));
    assert!(is_true(case, &value), "{value:?}: {case:?}");
    case.assert_certifies(&value, seed);
    value
}
