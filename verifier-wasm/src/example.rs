//! The example matrices.

use lincert_algebra::{AnyMatrix, Domain};
use lincert_formats::generate::{self as make, GenerateError};
use serde::Deserialize;
use wasm_bindgen::prelude::*;

use crate::reader::MAX_ENTRIES;
use crate::{Failure, Matrix, domain, from_js};

/// `Example` in `npm/src/internal.ts`. One that has a size has it as both `rows` and `cols`.
#[derive(Deserialize)]
struct Example {
    name: String,
    rows: usize,
    cols: usize,
    rank: Option<usize>,
    seed: u64,
}

impl From<GenerateError> for Failure {
    fn from(error: GenerateError) -> Self {
        Self::input("example", &error)
    }
}

/// Makes an example.
///
/// # Errors
/// If there is no such example, or it does not fit in memory.
#[wasm_bindgen]
pub fn generate(example: JsValue, modulus: Option<String>) -> Result<Matrix, Failure> {
    Ok(Matrix::new(build(from_js(example)?, domain(modulus)?)?, "generated", &[], None))
}

fn build(example: Example, domain: Domain) -> Result<AnyMatrix, Failure> {
    let Example { name, rows, cols, rank, seed } = example;
    let refuse = |why: &str| Err(Failure::input("example", &why));
    let dense = ["random", "random-symmetric", "complete-laplacian", "vandermonde", "hadamard"];
    if dense.contains(&name.as_str()) && rows as u64 * cols as u64 > MAX_ENTRIES {
        return refuse("the matrix is too large: it has more than 2^27 entries");
    }
    let integers = match (name.as_str(), domain, rank) {
        ("random", Domain::Modular(field), None) => {
            return Ok(make::random(field, rows, cols, seed)?.into());
        }
        ("random", Domain::Modular(field), Some(rank)) => {
            return Ok(make::random_of_rank(field, rows, cols, rank, seed)?.into());
        }
        (_, _, Some(_)) => return refuse("only `random` modulo a prime takes a rank"),
        ("random", ..) => make::random_integers(rows, cols, -99..=99, seed),
        ("random-symmetric", ..) => make::random_symmetric(rows, -99..=99, seed),
        ("petersen", ..) => Ok(make::petersen()),
        ("lights-out", ..) => make::lights_out(rows),
        ("complete-laplacian", ..) => make::complete_laplacian(rows),
        ("grid-laplacian", ..) => make::grid_laplacian(rows),
        ("vandermonde", ..) => make::vandermonde(rows),
        ("trefethen", ..) => make::trefethen(rows),
        ("hadamard", ..) => make::hadamard(rows),
        _ => return refuse("no example has this name"),
    }?;
    Ok(match domain {
        Domain::Modular(field) => integers.reduce(field).into(),
        Domain::Integers => integers.into(),
    })
}
