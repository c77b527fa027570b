//! The lincert verifier as WebAssembly. The npm package in `npm/` is its public face.
//!
//! This crate holds bindings and the WebSocket channel, and decides nothing. A [`Run`] has no
//! executor and no callbacks of its own: JavaScript polls it. So every entry into the Wasm is a
//! plain call, around which a trap can be caught.
#![cfg_attr(target_arch = "wasm32", no_std)]

extern crate alloc;

mod ask;
mod events;
mod example;
mod host;
mod matrix;
mod outcome;
mod picture;
mod record;
mod run;
mod socket;
mod text;

use alloc::string::{String, ToString};

use lincert_algebra::{Domain, PrimeField};
use lincert_verifier::{Check, Claim, Family, Label, Part};
use wasm_bindgen::prelude::*;

pub use example::generate;
pub use matrix::{Matrix, Reader};
pub use outcome::Failure;
pub use run::Run;

#[cfg(target_arch = "wasm32")]
#[global_allocator]
static ALLOCATOR: dlmalloc::GlobalDlmalloc = dlmalloc::GlobalDlmalloc;

/// A panic, or a lack of memory, traps. No message is built, which keeps the Wasm small.
#[cfg(target_arch = "wasm32")]
#[panic_handler]
fn trap(_: &core::panic::PanicInfo<'_>) -> ! {
    core::arch::wasm32::unreachable()
}

/// The prime that `text` spells, in decimal.
///
/// # Errors
/// If it spells none.
#[wasm_bindgen(js_name = parseModulus)]
pub fn parse_modulus(text: &str) -> Result<String, Failure> {
    Ok(field(text)?.modulus().to_string())
}

/// The names of the claims, the families, the parts, the labels and the checks, and the reason
/// that goes with each check.
#[wasm_bindgen]
pub fn names() -> JsValue {
    fn list<T: Copy>(all: &[T], name: fn(T) -> &'static str) -> JsValue {
        record::list(all.len(), &|i| name(all[i]).into())
    }
    record::Record::new()
        .value("claims", list(Claim::ALL, Claim::name))
        .value("protocols", list(Family::ALL, Family::name))
        .value("parts", list(Part::ALL, Part::name))
        .value("labels", list(Label::ALL, Label::name))
        .value("checks", list(Check::ALL, Check::name))
        .value("reasons", list(Check::ALL, Check::reason))
        .into()
}

fn field(modulus: &str) -> Result<PrimeField, Failure> {
    modulus.parse().map_err(|error| Failure::input("modulus", &error))
}

/// The field that `modulus` spells, or without one the integers.
fn domain(modulus: Option<String>) -> Result<Domain, Failure> {
    modulus.map_or(Ok(Domain::Integers), |modulus| field(&modulus).map(Domain::Modular))
}
