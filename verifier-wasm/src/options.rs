//! The options of a run: `Options` in `npm/src/host.ts`.

use lincert_verifier::{Claim, Family, Security, Triangle};
use serde::Deserialize;

use crate::Failure;

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Mode {
    Check,
    /// A person types the prover's messages.
    Typed,
    Prove,
    Verify,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Options {
    pub mode: Mode,
    claim: String,
    upper: bool,
    left: bool,
    invertible: bool,
    protocol: Option<String>,
    security: Option<u32>,
    base_field: bool,
    pub seed: Option<u64>,
    pub typed_coins: bool,
    /// Present if the run is observed.
    pub max_elements: Option<f64>,
    /// The most bytes of an answer matrix, packed.
    pub max_answer: Option<u64>,
    pub cheat: Option<String>,
    pub timing: Timing,
    /// The seconds that reading the matrices took.
    pub read: f64,
}

/// Times of a connection, in milliseconds.
#[derive(Clone, Copy, Deserialize)]
pub struct Timing {
    /// What is added to each round trip.
    pub delay: f64,
    /// The longest silence.
    pub idle: f64,
    /// The longest wait in all.
    pub total: f64,
}

impl Options {
    pub fn claim(&self) -> Result<Claim, Failure> {
        let Self { upper, left, invertible, .. } = *self;
        match Claim::from_name(&self.claim) {
            Some(Claim::Triangular(_)) => {
                Ok(Claim::Triangular(Triangle { upper, left, invertible }))
            }
            Some(Claim::Kernel { .. }) if !(upper || invertible) => Ok(Claim::Kernel { left }),
            Some(claim) if !(upper || left || invertible) => Ok(claim),
            Some(_) => Err(bad(
                "`upper`, `left` and `invertible` are for `triangular`, and `left` for `kernel`",
            )),
            None => Err(bad("unknown claim")),
        }
    }

    /// The family that the caller named, if any.
    pub fn family(&self) -> Result<Option<Family>, Failure> {
        let known = |name| Family::from_name(name).ok_or_else(|| bad("unknown protocol"));
        self.protocol.as_deref().map(known).transpose()
    }

    pub fn security(&self) -> Result<Security, Failure> {
        Ok(match (self.security, self.mode) {
            _ if self.base_field => Security::BASE_FIELD,
            (Some(bits), _) => Security::new(bits)?,
            (None, Mode::Check | Mode::Typed) => Security::INTERACTIVE,
            (None, Mode::Prove | Mode::Verify) => Security::STORED,
        })
    }
}

fn bad(why: &str) -> Failure {
    Failure::input("option", &why)
}
