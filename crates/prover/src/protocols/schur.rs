//! SCHUR.

use lincert_verifier::{Family, Label};

use crate::basis::{Basis, Factorisation};
use crate::channel::Channel;

/// Sends the block, if the family has one, and gives a basis of what is left to prove.
pub(crate) fn prove(ch: &mut Channel, a: &Factorisation) -> Box<dyn Basis> {
    if ch.family() != Family::Sparse {
        return a.whole();
    }
    let ([rows, cols], [m, n]) = (a.block(), a.shape());
    ch.send_count(Label::BlockSize, rows.len());
    ch.send_indices(Label::BlockRows, rows, m);
    ch.send_indices(Label::BlockCols, cols, n);
    a.complement()
}
