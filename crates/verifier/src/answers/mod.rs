//! The claims whose answer is a matrix, written once for both domains.
//!
//! The prover sends the answer X whole. What must not vanish is then shown modulo one prime, and
//! what must vanish is tested modulo some: over the rationals the prover picks the first and the
//! verifier draws the others, and modulo a prime all are that prime. Each equation is multiplied by
//! the denominator of X, so a true one holds modulo every prime that can be drawn.
//!
//! A false equation leaves a fixed non-zero integer of bounded size. So over the rationals, each
//! error is that of the primes plus the one that its module gives.

mod ground;
mod inverse;
mod product;
mod quotient;
mod rref;
mod solve;

use ground::Ground;

use crate::answer::Form;
use crate::channel::{Channel, Step};
use crate::{Answer, Claim, Statement, Value};

/// Certifies a statement for which [`Claim::is_substituted`] holds.
pub(crate) async fn certify(ch: &mut Channel<'_>, statement: &Statement<'_>) -> Step<Value> {
    let ground = &Ground::new(ch, statement);
    Ok(match statement.claim() {
        Claim::Solve => solve::certify(ch, ground).await?,
        Claim::Inverse => inverse::certify(ch, ground).await?,
        Claim::Product => product::certify(ch, ground).await?,
        claim => {
            let left = claim == Claim::Kernel { left: true };
            let (pivots, x) = rref::certify(ch, ground, left).await?;
            if claim == Claim::Rref {
                let form = Form::Echelon { pivots: pivots.clone(), rows: ground.shape(0).0 };
                return Ok(Value::Rref { pivots, form: Answer { x, form } });
            }
            let dimension = x.numerators.shape().1;
            Value::Kernel { dimension, basis: Answer { x, form: Form::Kernel { pivots, left } } }
        }
    })
}
