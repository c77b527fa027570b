//! The claims `rref` and `kernel`.

use std::sync::Arc;

use lincert_algebra::gcd::lcm;
use lincert_algebra::indices::complement;
use lincert_algebra::{BigInt, IntMatrix, Matrix, PrimeField};
use lincert_elimination::sparse::{SparseEchelon, SparseLu};
use lincert_elimination::{Cancelled, Control, integer, solving};
use lincert_verifier::shared::Quotient;
use lincert_verifier::{Claim, Family, Label};

use super::quotient;
use crate::Subject;
use crate::basis::{Basis, Factorisation};
use crate::channel::Channel;
use crate::error::Step;
use crate::factors::Factors;
use crate::protocols::{factors, rank};
use crate::sparse::{Leftmost, Whole};

/// The echelon form of a matrix or, for the left kernel, of its transpose.
pub(crate) struct Reduced {
    /// The prime modulo which the profile is shown to be independent.
    pub field: PrimeField,
    pub profile: Profile,
    pub x: Quotient,
}

/// An elimination whose pivot columns are the rank profile.
pub(crate) enum Profile {
    Dense(Factors),
    /// Every column has a pivot.
    Independent(Arc<SparseLu>),
    /// The form, and the number of rows of the matrix.
    Sparse(Arc<SparseEchelon>, usize),
}

pub(crate) fn find(ch: &Channel, subject: &Subject) -> Step<Reduced> {
    let transposed = ch.plan.setup.claim == Claim::Kernel { left: true };
    ch.eliminate(|control| {
        if let Some(a) = subject.matrix().as_modular() {
            let profile = Profile::new(subject, ch.sparse, transposed, control)?;
            let x = quotient::modular(profile.dependencies(control)?);
            return Ok::<_, Cancelled>(Reduced { field: a.field(), profile, x });
        }
        let found = match transposed {
            true => of_transpose(subject.rational(), control)?,
            false => integer::reduced(subject.integer(), control)?,
        };
        let residues = Subject::new(subject.integer().reduce(found.prime).into());
        let profile = Profile::new(&residues, ch.sparse, transposed, control)?;
        Ok(Reduced { field: found.prime, profile, x: quotient::rational(found.x) })
    })
}

pub(crate) async fn prove(ch: &mut Channel, Reduced { field, profile, x }: Reduced) -> Step {
    ch.send_prime(field);
    if let (Family::Factors, Profile::Dense(dense)) = (ch.family(), &profile) {
        factors::send(ch, dense);
        quotient::send(ch, x);
        return Ok(());
    }
    let (k, basis) = (&ch.plan.field(field), &*profile.basis());
    ch.send_count(Label::Rank, basis.rank());
    rank::send_basis(ch, basis);
    quotient::send(ch, x);
    rank::Independence::begin(ch, k, basis, basis.shape()[0]).await?.finish(ch);
    Ok(())
}

/// Scaling the rows of A scales the coefficients that write one row in terms of others.
fn of_transpose(a: &IntMatrix, control: &Control) -> Result<integer::Reduced, Cancelled> {
    let transpose = a.numerators().transpose(0).expect("integers need no room");
    let mut found = integer::reduced(&transpose, control)?;
    if a.has_fractions() {
        let scales = |rows: &[usize]| Vec::from_iter(rows.iter().map(|&i| a.denominator(i)));
        let (bound, free) = (scales(&found.cols), scales(&complement(&found.cols, a.rows())));
        let common = free.iter().fold(BigInt::from(1), lcm);
        let factor = |k: usize, f: usize| &common / &free[f] * &bound[k];
        found.x.numerators = quotient::scaled(&found.x.numerators, control, factor)?;
        found.x.denominator *= common;
    }
    Ok(found)
}

impl Profile {
    pub fn new(
        subject: &Subject,
        sparse: bool,
        transposed: bool,
        control: &Control,
    ) -> Result<Self, Cancelled> {
        let lu = match subject.factorisation(sparse, control)? {
            Factorisation::Dense(dense) => return Ok(Self::Dense(dense.transpose_if(transposed))),
            Factorisation::Sparse(lu) if transposed => Arc::new(lu.transpose()),
            Factorisation::Sparse(lu) => lu,
        };
        Ok(match lu.rank() == lu.matrix.cols() {
            true => Self::Independent(lu),
            false => Self::Sparse(subject.echelon(&lu, transposed, control)?, lu.matrix.rows()),
        })
    }

    pub fn basis(&self) -> Box<dyn Basis> {
        match self {
            Self::Dense(dense) => Box::new(dense.clone()),
            Self::Independent(lu) => Box::new(Whole::new(lu.clone())),
            Self::Sparse(form, rows) => Box::new(Leftmost::new(form.clone(), *rows)),
        }
    }

    /// X.
    fn dependencies(&self, control: &Control) -> Result<Matrix, Cancelled> {
        match self {
            Self::Dense(dense) => Factorisation::Dense(dense.clone()).solver().reduced(control),
            Self::Independent(lu) => Ok(Matrix::from_fn(lu.matrix.field(), lu.rank(), 0, |_, _| 0)),
            Self::Sparse(form, _) => solving::reduced(form, control),
        }
    }
}
