//! The JSON of a result. Fields are only ever added.

use lincert_verifier::{Family, Value};
use serde::Serialize;

use super::{Outcome, Seconds};
use crate::cli::input::Origin;
use crate::cli::terminal::printable;

#[derive(Serialize)]
struct Json<'a> {
    verdict: &'static str,
    claim: &'static str,
    #[serde(flatten)]
    answer: Answer<'a>,
    modulus: Option<String>,
    protocol: Option<&'static str>,
    error_bits: Option<f64>,
    rounds: u64,
    bytes: u64,
    seconds: Seconds,
    products: u64,
    evidence: bool,
    security: u32,
    rows: usize,
    cols: usize,
    matrices: Vec<serde_json::Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    output: Option<String>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Answer<'a> {
    Accepted {
        value: serde_json::Value,
        #[serde(skip_serializing_if = "Option::is_none")]
        definiteness: Option<&'static str>,
    },
    Rejected {
        failed_check: &'static str,
        reason: &'a str,
    },
}

impl Outcome<'_> {
    /// One object, on one line.
    pub fn json(&self) -> String {
        let (report, (rows, cols)) = (self.report, self.origins[0].shape);
        let (verdict, answer) = match &report.verdict {
            Ok(value) => ("accepted", accepted(value)),
            Err(why) => (
                "rejected",
                Answer::Rejected { failed_check: why.check.name(), reason: &why.reason },
            ),
        };
        let json = Json {
            verdict,
            claim: self.setup.claim.name(),
            answer,
            modulus: self.domain.modulus().map(|p| p.to_string()),
            protocol: self.family.map(Family::name),
            error_bits: report.error_bits(),
            rounds: report.rounds,
            bytes: report.bytes,
            seconds: self.seconds,
            products: report.products,
            evidence: report.evidence,
            security: self.setup.security.bits(),
            rows,
            cols,
            matrices: self.origins.iter().map(Origin::json).collect(),
            output: self.written.map(|path| printable(path.display())),
        };
        serde_json::to_string(&json).expect("a result is plain data") + "\n"
    }
}

fn accepted(value: &Value) -> Answer<'static> {
    let json = serde_json::from_str(&value.to_json()).expect("the verifier writes JSON");
    Answer::Accepted { value: json, definiteness: value.definiteness() }
}
