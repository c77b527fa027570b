//! P4.

use lincert_algebra::{Extension, Matrix};
use lincert_verifier::Label;

use crate::channel::Channel;
use crate::error::Step;
use crate::sweep::{Planes, Row};

/// Row `j` of `columns` is column `j` of T.
pub(super) async fn prove(ch: &mut Channel, k: &Extension, columns: &Matrix) -> Step {
    let n = columns.rows();
    let mut y = Planes::zeros(k, n);
    for j in 0..n {
        let x = ch.challenge(k, Label::X, 1).await?;
        y.add_row(Row::of(columns, j, j..n), j, &x[0]);
        ch.reply(k, Label::Y, &y.get(j));
    }
    Ok(())
}
