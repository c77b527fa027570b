//! How a call ends: in a verdict, or in a failure that is none.

use alloc::string::ToString;
use core::fmt::Display;

use lincert_formats::ReadError;
use lincert_verifier::{LinkError, Report, Value};
use wasm_bindgen::prelude::*;

use crate::record::{Record, list, nullable};
use crate::text;

/// Why there is no verdict. It is thrown as plain data, which tells it from a trap.
pub struct Failure(Record);

impl Failure {
    fn new(kind: &str, code: &str, message: &dyn Display) -> Self {
        Self(Record::new().text("kind", kind).text("message", &message.to_string())).coded(code)
    }

    pub(crate) fn input(code: &str, message: &dyn Display) -> Self {
        Self::new("input", code, message)
    }

    /// The same failure under another code.
    pub(crate) fn coded(self, code: &str) -> Self {
        Self(self.0.text("code", code))
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        let line = nullable(error.line().map(|line| line as f64));
        Self(Self::input(error.code(), &error).0.value("line", line))
    }
}

impl From<LinkError> for Failure {
    fn from(error: LinkError) -> Self {
        match &error {
            LinkError::Protocol(_) => Self::new("protocol", "protocol", &error),
            LinkError::Refused { code, .. } => Self::new("refused", code, &error),
            _ => Self::new("connection", "connection", &error),
        }
    }
}

impl From<Failure> for JsValue {
    fn from(failure: Failure) -> Self {
        failure.0.into()
    }
}

/// The part of a result that the verifier decides.
pub(crate) fn outcome(report: Report) -> Record {
    let costs = Record::new()
        .number("error", report.error)
        .value("error_bits", nullable(report.error_bits()))
        .flag("evidence", report.evidence)
        .number("rounds", report.rounds as f64)
        .number("bytes", report.bytes as f64)
        .number("products", report.products as f64);
    match report.verdict {
        Ok(value) => {
            let accepted = costs.text("verdict", "accepted").value("value", certified(&value));
            match (value.definiteness(), value) {
                (Some(definiteness), _) => accepted.text("definiteness", definiteness),
                (_, Value::Product(c)) => accepted.text("product", &text::file(&c.into())),
                _ => accepted,
            }
        }
        Err(rejection) => costs
            .text("verdict", "rejected")
            .text("failed_check", rejection.check.name())
            .text("reason", &rejection.reason),
    }
}

/// What [`Value::to_json`] writes, as JavaScript data.
fn certified(value: &Value) -> JsValue {
    match value {
        Value::Rank(rank) => (*rank).into(),
        Value::Det(det) => text::decimal(det).into(),
        Value::Profile(indices) => list(indices.len(), &|i| (indices[i] + 1).into()),
        Value::Rpm(ones) => {
            list(ones.len(), &|i| list(2, &|axis| ([ones[i].0, ones[i].1][axis] + 1).into()))
        }
        Value::Bool(answer) => (*answer).into(),
        Value::Product(_) => JsValue::TRUE,
        Value::Signature(counts) => list(3, &|i| counts[i].into()),
        _ => wasm_bindgen::throw_str("a kind of value that the bindings do not know"),
    }
}
