//! The claim `rank`, with its parts: SPAN or P7 from above, and NONSING or P8 from below.

use lincert_algebra::{Extension, Vector};
use lincert_verifier::{Family, Label};

use crate::channel::Channel;
use crate::error::Step;
use crate::factors::{Factors, Sorted};

pub(super) async fn prove(ch: &mut Channel, k: &Extension, factors: &Factors) -> Step {
    ch.send_count(Label::Rank, factors.rank());
    send_basis(ch, factors);
    let independent = Independence::begin(ch, k, factors, factors.rows.len()).await?;
    spanning(ch, k, factors).await?;
    independent.finish(ch, k);
    Ok(())
}

pub(crate) fn send_basis(ch: &Channel, factors: &Factors) {
    ch.send_indices(Label::Cols, &Sorted::new(factors.pivot_cols()).indices, factors.cols.len());
    if !ch.has_secret_coins() {
        ch.send_indices(
            Label::Rows,
            &Sorted::new(factors.pivot_rows()).indices,
            factors.rows.len(),
        );
    }
}

/// Proves that the pivot columns span.
pub(crate) async fn spanning(ch: &mut Channel, k: &Extension, factors: &Factors) -> Step {
    let free = factors.cols.len() - factors.rank();
    if ch.family() == Family::Paper {
        let w = ch.challenge(k, Label::W, factors.rows.len()).await?;
        ch.reply(
            k,
            Label::Gamma,
            combination(k, factors, &w.gather(factors.pivot_rows())).coords(),
        );
    } else if free > 0 {
        let bound =
            factors.complete_kernel(k, &ch.challenge(k, Label::FreeCoordinates, free).await?);
        ch.reply(
            k,
            Label::BoundCoordinates,
            Sorted::new(factors.pivot_cols()).sort(&bound).coords(),
        );
    }
    Ok(())
}

/// The coefficients, from left to right, with which the pivot columns give `b` on the pivot rows.
fn combination(k: &Extension, factors: &Factors, b: &Vector) -> Vector {
    Sorted::new(factors.pivot_cols()).sort(&factors.solve(k, b))
}

/// The solution that NONSING has yet to send; empty after P8.
#[must_use]
pub(crate) struct Independence(Vector);

impl Independence {
    /// Runs P8 on the first `rows` rows, or hears NONSING's question.
    pub async fn begin(
        ch: &mut Channel,
        k: &Extension,
        factors: &Factors,
        rows: usize,
    ) -> Step<Self> {
        if factors.rank() > 0 && ch.has_secret_coins() {
            let v = ch.challenge(k, Label::V, rows).await?;
            ch.reply(
                k,
                Label::Beta,
                combination(k, factors, &v.gather(factors.pivot_rows())).coords(),
            );
            return Ok(Self(k.zeros(0)));
        }
        let b = ch.challenge(k, Label::B, factors.rank()).await?;
        Ok(Self(combination(k, factors, &b.gather(&Sorted::new(factors.pivot_rows()).places))))
    }

    pub fn finish(self, ch: &mut Channel, k: &Extension) {
        ch.reply(k, Label::X, self.0.coords());
    }
}
