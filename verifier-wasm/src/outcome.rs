//! How a call ends: in a verdict, or in a failure that is none.

use std::fmt::Display;

use js_sys::Uint8Array;
use lincert_formats::ReadError;
use lincert_verifier::{Family, LinkError, ProverTime, Report, Value};
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::{matrix, to_js};

/// Why there is no verdict. It is thrown as plain data, which tells it from a trap.
#[derive(Debug, Serialize)]
pub struct Failure {
    kind: &'static str,
    code: String,
    message: String,
    line: Option<f64>,
}

impl Failure {
    pub(crate) fn input(code: &str, message: &dyn Display) -> Self {
        Self { kind: "input", code: code.into(), message: message.to_string(), line: None }
    }

    /// The same failure under another code.
    pub(crate) fn coded(self, code: &str) -> Self {
        Self { code: code.into(), ..self }
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        Self { line: error.line().map(|line| line as f64), ..Self::input(error.code(), &error) }
    }
}

impl From<LinkError> for Failure {
    fn from(error: LinkError) -> Self {
        let (kind, code) = match &error {
            LinkError::Protocol(_) => ("protocol", "protocol"),
            LinkError::Refused { code, .. } => ("refused", code.as_str()),
            LinkError::Cancelled => ("cancelled", "cancelled"),
            _ => ("connection", "connection"),
        };
        Self { kind, ..Self::input(code, &error) }
    }
}

impl From<Failure> for JsValue {
    fn from(failure: Failure) -> Self {
        to_js(&failure)
    }
}

/// The part of a result that the verifier decides. What is `None` is left out.
#[derive(Default, Serialize)]
pub(crate) struct Outcome<'a> {
    verdict: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    value: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    definiteness: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    product: Option<String>,
    #[serde(skip_serializing_if = "JsValue::is_undefined", with = "serde_wasm_bindgen::preserve")]
    certificate: JsValue,
    #[serde(skip_serializing_if = "Option::is_none")]
    failed_check: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<&'a str>,
    protocol: Option<&'static str>,
    error: f64,
    error_bits: Option<f64>,
    evidence: bool,
    rounds: f64,
    bytes: f64,
    products: f64,
    seconds: Seconds,
}

#[derive(Default, Serialize)]
struct Seconds {
    eliminate: f64,
    respond: f64,
    verify: f64,
}

impl<'a> Outcome<'a> {
    /// `verify` is the verifier's own time, in seconds.
    pub fn new(
        report: &'a Report,
        family: Option<Family>,
        certificate: Option<&[u8]>,
        ProverTime { eliminate, respond }: ProverTime,
        verify: f64,
    ) -> Self {
        let common = Self {
            certificate: certificate.map_or(JsValue::UNDEFINED, |c| Uint8Array::from(c).into()),
            protocol: family.map(Family::name),
            error: report.error,
            error_bits: report.error_bits(),
            evidence: report.evidence,
            rounds: report.rounds as f64,
            bytes: report.bytes as f64,
            products: report.products as f64,
            seconds: Seconds { eliminate, respond, verify },
            ..Self::default()
        };
        match &report.verdict {
            Ok(value) => Self {
                verdict: "accepted",
                value: Some(value.to_json()),
                definiteness: value.definiteness(),
                product: match value {
                    Value::Product(c) => Some(matrix::text(&c.clone().into())),
                    _ => None,
                },
                ..common
            },
            Err(rejection) => Self {
                verdict: "rejected",
                failed_check: Some(rejection.check.name()),
                reason: Some(&rejection.reason),
                ..common
            },
        }
    }
}
