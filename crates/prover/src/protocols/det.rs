//! The claim `det`.

use lincert_algebra::indices::is_odd;
use lincert_algebra::{Extension, Matrix, Vector, Words};
use lincert_verifier::{Family, Label};

use super::{factors, ldu_tree, ldup};
use crate::Cheat;
use crate::channel::Channel;
use crate::cheat::decoy;
use crate::error::Step;
use crate::factors::Factors;

pub(super) async fn prove(ch: &mut Channel, k: &Extension, a: &Matrix, truth: Factors) -> Step {
    let (field, det) = (a.field(), determinant(&truth));
    let claimed = match ch.cheat {
        None => det,
        Some(Cheat::FalseZero) if det == 0 => {
            return Err(Cheat::FalseZero.stuck("the determinant is zero"));
        }
        Some(Cheat::FalseZero) => 0,
        // A false zero never passes, so it is the last resort: modulo 2.
        Some(_) if field.add(det, 1) == 0 => field.sub(det, 1),
        Some(_) => field.add(det, 1),
    };
    prove_value(ch, k, a, truth, claimed).await
}

fn determinant(factors: &Factors) -> u64 {
    let field = factors.field();
    let product = factors.claimed.iter().fold(1, |product, &d| field.mul(product, d));
    match factors.rank() == factors.cols.len() {
        true if is_odd(&factors.cols) => field.neg(product),
        true => product,
        false => 0,
    }
}

/// Proves, as well as can be done, that the determinant is `claimed`.
pub(crate) async fn prove_value(
    ch: &mut Channel,
    k: &Extension,
    a: &Matrix,
    truth: Factors,
    claimed: u64,
) -> Step {
    let (field, n) = (a.field(), a.rows());
    if n == 0 && claimed != 1 {
        match ch.family() {
            Family::Factors => ch.send_count(Label::Rank, 1),
            _ => ch.send_flag(Label::Singular, true),
        }
        return Ok(());
    }
    let rank = if claimed == 0 { truth.rank().min(n - 1) } else { n };
    let mut factors = ch.eliminate(|control| decoy::with_rank(a, truth, rank, control))?;
    if let Some(inverse) = field.inv(determinant(&factors)).filter(|_| n > 0) {
        let at = pivot_to_bend(ch, n);
        factors.claimed[at] = field.mul(factors.claimed[at], field.mul(claimed, inverse));
    }
    if ch.family() == Family::Factors {
        factors::send(ch, &factors);
        return Ok(());
    }
    ch.send_flag(Label::Singular, rank < n);
    if rank < n {
        ch.reply_scalars(field, Label::Kernel, kernel_vector(&factors));
        return Ok(());
    }
    ch.send_indices(Label::Permutation, &factors.cols, n);
    ch.send(Label::Pivots, field.modulus(), factors.claimed.iter().copied());
    ldu(ch, k, &factors).await
}

/// The pivot, out of `count`, about which a lie has the best chance in this family.
pub(crate) fn pivot_to_bend(ch: &Channel, count: usize) -> usize {
    if ch.family() == Family::Fast { 0 } else { count - 1 }
}

/// Proves the pivots of the leading block.
pub(crate) async fn ldu(ch: &mut Channel, k: &Extension, factors: &Factors) -> Step {
    match ch.family() {
        Family::Paper => ldup::prove(ch, k, factors).await,
        _ => ldu_tree::prove(ch, k, factors).await,
    }
}

fn kernel_vector(factors: &Factors) -> Words {
    let (field, n) = (factors.field(), factors.cols.len());
    let mut free = Vector::zeros(1, n - factors.rank());
    free[0][0] = 1;
    let mut z = factors.complete_kernel(&Extension::new(field, 1), &free);
    z.extend(free.coords());
    Words::collect(field.modulus(), z.scatter(&factors.cols, n).coords().iter().copied())
}
