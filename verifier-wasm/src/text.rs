//! Integers and matrices as text. JavaScript converts long integers to decimal: the Rust code for
//! that, which the writers of `lincert-formats` use too, would be a twentieth of the Wasm.

use alloc::string::{String, ToString};
use core::fmt::Write;

use lincert_algebra::{AnyMatrix, BigInt};
use wasm_bindgen::prelude::*;

/// A matrix with more entries than this is written by its non-zero ones, if they are few.
const ALWAYS_DENSE: u64 = 1 << 16;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = BigInt)]
    fn parse_big(hexadecimal: &str) -> JsValue;
    #[wasm_bindgen(js_name = String)]
    fn stringify(value: JsValue) -> String;
}

pub fn decimal(x: &BigInt) -> String {
    if let Ok(small) = i64::try_from(x) {
        return small.to_string();
    }
    let mut hexadecimal = String::from("0x");
    x.iter_u32_digits().rev().for_each(|digit| _ = write!(hexadecimal, "{digit:08x}"));
    String::from(if *x < BigInt::ZERO { "-" } else { "" }) + &stringify(parse_big(&hexadecimal))
}

pub fn entry(a: &AnyMatrix, i: usize, j: usize) -> String {
    match a {
        AnyMatrix::Modular(a) => a.get(i, j).to_string(),
        AnyMatrix::Integer(a) => decimal(&a.get(i, j)),
    }
}

/// A file that reads back as `a`: rows in brackets, or Matrix Market if it is empty, or is large
/// and mostly zeros.
pub fn file(a: &AnyMatrix) -> String {
    let ((rows, cols), nonzero, mut text) = (a.shape(), a.count_nonzero(), String::new());
    let cells = rows as u64 * cols as u64;
    if cells == 0 || (cells > ALWAYS_DENSE && (nonzero as u64) < cells / 4) {
        _ = writeln!(
            text,
            "%%MatrixMarket matrix coordinate integer general\n{rows} {cols} {nonzero}"
        );
        for i in 0..rows {
            let mut line = |j: usize| _ = writeln!(text, "{} {} {}", i + 1, j + 1, entry(a, i, j));
            match a {
                AnyMatrix::Modular(a) => a.row(i).for_each(|(j, _)| line(j)),
                AnyMatrix::Integer(a) => a.row(i).for_each(|(j, _)| line(j)),
            }
        }
        return text;
    }
    for i in 0..rows {
        for j in 0..cols {
            text += if j > 0 {
                ", "
            } else if i > 0 {
                "],\n ["
            } else {
                "[["
            };
            text += &entry(a, i, j);
        }
    }
    text + "]]\n"
}
