//! RPM-TREE.

use lincert_algebra::{Extension, Vector, Word, with_words};
use lincert_verifier::Label;

use super::ldu_tree;
use crate::channel::Channel;
use crate::error::Step;
use crate::factors::Factors;
use crate::sweep::{Planes, Row};

/// This many columns of U are turned into rows at a time.
const STRIP: usize = 16;

pub(super) async fn prove(
    ch: &mut Channel,
    k: &Extension,
    factors: &Factors,
    pi: &[usize],
) -> Step {
    if !pi.is_sorted() {
        let n = pi.len();
        let c = ch.challenge(k, Label::C, n).await?;
        ch.reply(k, Label::G, diagonal_sums(k, factors, pi, &c).coords());
        let mut e =
            k.powers(ch.challenge(k, Label::Mu, 1).await?.coords(), n).reversed().gather(pi);
        let mut f = Planes::zeros(k, n);
        for l in 0..n {
            k.scale(&mut e[l], factors.inverse(l));
            f.add_row(factors.row(l, l..n), l, &e[l]);
        }
        ch.reply(k, Label::F, f.to_vector(k).coords());
    }
    ldu_tree::prove(ch, k, factors).await
}

/// The coefficients of `g`. Terms with a negative exponent, which only a cheater has, are left out.
fn diagonal_sums(k: &Extension, factors: &Factors, pi: &[usize], c: &Vector) -> Vector {
    let (field, n, stride) = (k.base(), pi.len(), factors.packed().cols());
    let mut g = Planes::zeros(k, n);
    for first in (0..n).step_by(STRIP) {
        let end = n.min(first + STRIP);
        // Row `l - first` of the strip holds the unit triangular `U[i, l]` at `n - 1 - pi[i]`.
        let strip = with_words!(factors.packed().as_dense().expect("factors are dense"), lu => {
            let mut columns = vec![Default::default(); STRIP * n];
            for i in 0..end {
                let (inverse, place) = (factors.inverse(i), n - 1 - pi[i]);
                for l in first.max(i)..end {
                    columns[(l - first) * n + place] = scaled(field, lu[i * stride + l], inverse);
                }
            }
            Word::wrap(columns)
        });
        for l in first..end {
            let row_end = (l - first + 1) * n;
            g.add_row(Row::new(&strip, row_end - 1 - pi[l]..row_end), 0, &c[l]);
        }
    }
    g.to_vector(k)
}

#[inline(always)]
fn scaled<T: Word>(field: lincert_algebra::PrimeField, entry: T, factor: u64) -> T {
    T::truncate(field.mul(entry.into(), factor))
}
