//! The example matrices.

use alloc::{string::String, vec::Vec};

use lincert_algebra::{AnyMatrix, Domain};
use lincert_formats::generate::{self as make, GenerateError};
use wasm_bindgen::prelude::*;

use crate::matrix::MAX_ENTRIES;
use crate::{Failure, Matrix, domain};

/// The example of this name. All but `random` take their size from `rows`.
///
/// # Errors
/// If there is no such example, or it does not fit in memory.
#[wasm_bindgen]
pub fn generate(
    name: &str,
    modulus: Option<String>,
    rows: usize,
    cols: usize,
    rank: Option<usize>,
    seed: f64,
) -> Result<Matrix, Failure> {
    let refuse = |why: &str| Err(Failure::input("example", &why));
    let unmade = |error: GenerateError| Failure::input("example", &error);
    let (domain, seed) = (domain(modulus)?, seed as u64);
    let sparse = matches!(name, "lights-out" | "grid-laplacian" | "trefethen");
    if !sparse && rows as u64 * cols as u64 > MAX_ENTRIES {
        return refuse("the matrix is too large: it has more than 2^27 entries");
    }
    let done = |a: AnyMatrix| Ok(Matrix::new(a, "generated", Vec::new()));
    let integers = match (name, domain, rank) {
        ("random", Domain::Modular(field), None) => {
            return done(make::random(field, rows, cols, seed).map_err(unmade)?.into());
        }
        ("random", Domain::Modular(field), Some(rank)) => {
            let a = make::random_of_rank(field, rows, cols, rank, seed);
            return done(a.map_err(unmade)?.into());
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
    };
    let integers = integers.map_err(unmade)?;
    done(match domain {
        Domain::Modular(field) => integers.reduce(field).into(),
        Domain::Integers => integers.into(),
    })
}
