//! The claim `product`.

use lincert_algebra::{LinearMap, Matrix, Vector};
use lincert_elimination::multiply;
use lincert_verifier::Label;
use rand::Rng;

use crate::channel::Channel;
use crate::error::Step;
use crate::{Cheat, Subject};

/// The prover misses a difference between `A B` and C with probability at most 2 to minus this.
const SEARCH_BITS: u32 = 128;

pub(super) fn prove(ch: &mut Channel, subjects: &[Subject]) -> Step {
    let (a, b, lying) = (subjects[0].modular(), subjects[1].modular(), ch.cheat.is_some());
    let field = a.field();
    let Some(c) = subjects.get(2).map(Subject::modular) else {
        let mut entries = ch.eliminate(|control| multiply(a, b, control))?.to_dense();
        if lying && entries.is_empty() {
            return Err(Cheat::WrongAnswer.stuck("the product has no entries"));
        } else if lying {
            entries.set(0, field.add(entries.get(0), 1));
        }
        ch.reply_scalars(field, Label::Product, entries);
        return Ok(());
    };
    let column = differing_column(a, b, c);
    let answer = column.is_none() != lying;
    ch.send_flag(Label::Answer, answer);
    if !answer {
        ch.send_indices(Label::Column, &[column.unwrap_or(0)], c.cols().max(1));
    }
    Ok(())
}

/// Random combinations of the rows find a wrong column without the product, and keep sparse
/// matrices cheap.
fn differing_column(a: &Matrix, b: &Matrix, c: &Matrix) -> Option<usize> {
    let (p, mut rng) = (a.field().modulus(), rand::rng());
    let trials = SEARCH_BITS.div_ceil(p.ilog2()) as usize;
    let u = Vector::from_coords(
        trials,
        (0..trials * a.rows()).map(|_| rng.random_range(0..p)).collect(),
    );
    let (left, right) = (b.apply_transposed(&a.apply_transposed(&u)), c.apply_transposed(&u));
    left.iter().zip(right.iter()).position(|(left, right)| left != right)
}
