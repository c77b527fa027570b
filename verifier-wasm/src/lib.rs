//! The lincert verifier as WebAssembly. The npm package in `npm/` is its public face.
//!
//! This crate holds bindings and the WebSocket channel, and decides nothing. A [`Run`] has no
//! executor and no callbacks of its own: JavaScript polls it. So every entry into the Wasm is a
//! plain call, around which a trap can be caught.

mod ask;
mod events;
mod example;
mod host;
mod matrix;
mod outcome;
mod picture;
mod run;
mod socket;

use lincert_algebra::{Domain, PrimeField};
use lincert_verifier::{Check, Claim, Family, Label, Part};
use serde::Serialize;
use wasm_bindgen::prelude::*;

pub use example::generate;
pub use matrix::{Matrix, Reader};
pub use outcome::Failure;
pub use run::Run;

/// The prime that `text` spells, in decimal.
///
/// # Errors
/// If it spells none.
#[wasm_bindgen(js_name = parseModulus)]
pub fn parse_modulus(text: &str) -> Result<String, Failure> {
    Ok(field(text)?.modulus().to_string())
}

/// The names of the claims, the families, the parts, the labels and the checks, and the reason
/// that goes with each check: six lists.
#[wasm_bindgen]
pub fn names() -> JsValue {
    fn list<T: Copy>(all: &[T], name: fn(T) -> &'static str) -> Vec<&'static str> {
        all.iter().copied().map(name).collect()
    }
    to_js(&[
        list(Claim::ALL, Claim::name),
        list(Family::ALL, Family::name),
        list(Part::ALL, Part::name),
        list(Label::ALL, Label::name),
        list(Check::ALL, Check::name),
        list(Check::ALL, Check::reason),
    ])
}

fn field(modulus: &str) -> Result<PrimeField, Failure> {
    modulus.parse().map_err(|error| Failure::input("modulus", &error))
}

/// The field that `modulus` spells, or without one the integers.
fn domain(modulus: Option<String>) -> Result<Domain, Failure> {
    modulus.map_or(Ok(Domain::Integers), |modulus| field(&modulus).map(Domain::Modular))
}

/// Plain JavaScript data, with `null` for `None`.
fn to_js(value: &impl Serialize) -> JsValue {
    let serializer = serde_wasm_bindgen::Serializer::new().serialize_missing_as_null(true);
    value.serialize(&serializer).unwrap_or_else(|_| wasm_bindgen::throw_str("unfit for JavaScript"))
}
