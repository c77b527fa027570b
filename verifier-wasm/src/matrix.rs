//! Matrices that stay in the Wasm's memory.

use std::cell::OnceCell;
use std::rc::Rc;

use lincert_algebra::{AnyMatrix, bits::width};
use lincert_formats::Note;
use lincert_outcome::MatrixInfo;
use lincert_verifier::Digest;
use wasm_bindgen::prelude::*;

use crate::picture::{Axis, draw};
use crate::{Failure, text, to_js};

/// The most entries that are handed out one by one.
const MAX_LISTED: u64 = 1 << 16;

/// A matrix, with its digest once that is known. A run keeps its matrices alive.
#[wasm_bindgen]
#[derive(Clone)]
pub struct Matrix(Rc<Held>);

struct Held {
    matrix: AnyMatrix,
    digest: OnceCell<Digest>,
    info: MatrixInfo,
}

impl Matrix {
    pub(crate) fn new(
        matrix: AnyMatrix,
        format: &'static str,
        notes: &[Note],
        digest: Option<Digest>,
    ) -> Self {
        let info = MatrixInfo::new(&matrix, format, notes);
        Self(Rc::new(Held { matrix, digest: digest.map(OnceCell::from).unwrap_or_default(), info }))
    }

    pub(crate) fn get(&self) -> &AnyMatrix {
        &self.0.matrix
    }

    pub(crate) fn description(&self) -> MatrixInfo {
        self.0.info.clone()
    }

    pub(crate) fn hash(&self) -> Digest {
        *self.0.digest.get_or_init(|| Digest::of(self.get()))
    }
}

#[wasm_bindgen]
impl Matrix {
    /// The shape, the number of non-zero entries, the format, the corner and the reader's notes.
    pub fn info(&self) -> JsValue {
        to_js(&self.0.info)
    }

    /// The prime, in decimal.
    pub fn modulus(&self) -> Option<String> {
        self.get().domain().modulus().map(|p| p.to_string())
    }

    /// The digest, in hexadecimal.
    pub fn digest(&self) -> String {
        self.hash().to_string()
    }

    /// The top left entries, in decimal: at most this many rows and columns.
    ///
    /// # Errors
    /// If they are too many.
    pub fn corner(&self, rows: usize, cols: usize) -> Result<JsValue, Failure> {
        let (rows, cols) = (rows.min(self.0.info.rows), cols.min(self.0.info.cols));
        if rows as u64 * cols as u64 > MAX_LISTED {
            return Err(Failure::input("limit-entries", &"the matrix is too large to list"));
        }
        Ok(to_js(&Vec::from_iter((0..rows).map(|i| text::row(self.get(), i, cols)))))
    }

    /// A file that reads back as this matrix.
    pub fn text(&self) -> String {
        text::file(self.get())
    }

    /// The planes of a picture of `height` by `width` cells, with these `rows` and `cols`, from 1,
    /// moved to the front.
    ///
    /// # Errors
    /// If one of them is outside the matrix.
    pub fn picture(
        &self,
        height: usize,
        width: usize,
        rows: &[u32],
        cols: &[u32],
    ) -> Result<Vec<u8>, Failure> {
        let shape = self.get().shape();
        match (Axis::new(shape.0, height, rows), Axis::new(shape.1, width, cols)) {
            (Some(down), Some(across)) => Ok(draw(self.get(), &down, &across)),
            _ => Err(Failure::input("option", &"a row or column is outside the matrix")),
        }
    }

    /// The bytes of two factors of this rank with their pivots; over the integers, for one prime.
    #[wasm_bindgen(js_name = factorBytes)]
    pub fn factor_bytes(&self, rank: usize) -> f64 {
        let (rows, cols) = self.get().shape();
        let [rows, cols, rank] = [rows, cols, rank].map(|count| count as u64);
        let scalar = self.get().domain().modulus().map_or(62, width);
        let per_pivot = (rows + cols) * u64::from(scalar) + u64::from(width(rows) + width(cols));
        (32 + rank * per_pivot).div_ceil(8) as f64
    }
}
