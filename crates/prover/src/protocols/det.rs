//! The claim `det`.

use lincert_algebra::indices::complement;
use lincert_algebra::{Extension, NarrowVector, Words};
use lincert_verifier::{Family, Label};

use super::{factors, ldu_tree, ldup, schur};
use crate::basis::{Basis, Factorisation};
use crate::channel::Channel;
use crate::error::Step;
use crate::factors::Factors;

pub(crate) async fn prove(ch: &mut Channel, k: &Extension, a: &Factorisation) -> Step {
    if ch.family() == Family::Factors {
        factors::send(ch, &a.core());
        return Ok(());
    }
    let s = &*schur::prove(ch, a);
    let ([n, _], [sigma, pi]) = (s.shape(), s.pivots());
    ch.send_flag(Label::Singular, s.rank() < n);
    if s.rank() < n {
        ch.reply_narrow(Label::Kernel, kernel_vector(&Extension::new(k.base(), 1), s));
        return Ok(());
    }
    if ch.family() == Family::Sparse {
        ch.send_indices(Label::RowPermutation, sigma, n);
    }
    ch.send_indices(Label::Permutation, pi, n);
    let core = a.core();
    ch.send(Label::Pivots, k.base().modulus(), core.diagonal());
    ldu(ch, k, &core).await
}

/// Proves the pivots of the leading block.
pub(crate) async fn ldu(ch: &mut Channel, k: &Extension, factors: &Factors) -> Step {
    match ch.family() {
        Family::Paper => ldup::prove(ch, k, factors).await,
        _ => ldu_tree::prove(ch, k, factors).await,
    }
}

/// The kernel vector that is 1 in the first column without a pivot, and 0 in the other such ones.
fn kernel_vector(base: &Extension, a: &dyn Basis) -> NarrowVector {
    let (field, n, cols) = (base.base(), a.shape()[1], a.pivots()[1]);
    let unit = Words::collect(field.modulus(), (a.rank()..n).map(|j| (j == a.rank()).into()));
    let free = NarrowVector::new(field, 1, unit);
    let mut z = free.scatter(&complement(cols, n), n);
    z.place(cols, &a.complete_kernel(base, &free));
    z
}
