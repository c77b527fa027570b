//! Matrices that stay in the Wasm's memory, and the reader that makes them.

use std::cell::OnceCell;
use std::rc::Rc;

use lincert_algebra::{AnyMatrix, bits::width};
use lincert_formats::{Limits, Note, Output};
use lincert_verifier::Digest;
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::{Failure, domain, picture, to_js};

/// The most stored entries: at 8 bytes each, half of what one allocation can hold in 32 bits.
pub(crate) const MAX_ENTRIES: u64 = 1 << 27;

/// The most entries that are handed out one by one.
const MAX_LISTED: u64 = 1 << 16;

/// Reads one file, chunk by chunk.
#[wasm_bindgen]
pub struct Reader(Option<lincert_formats::Reader>);

#[wasm_bindgen]
impl Reader {
    /// Starts on a matrix modulo `modulus`, or over the integers.
    ///
    /// # Errors
    /// If the modulus is not a prime.
    #[wasm_bindgen(constructor)]
    pub fn new(modulus: Option<String>) -> Result<Self, Failure> {
        let mut limits = Limits::default();
        limits.entries = MAX_ENTRIES;
        Ok(Self(Some(lincert_formats::Reader::new(domain(modulus)?, &limits))))
    }

    /// Takes the next bytes.
    ///
    /// # Errors
    /// As soon as the file is known to be bad.
    pub fn feed(&mut self, chunk: &[u8]) -> Result<(), Failure> {
        Ok(self.0.as_mut().unwrap_throw().feed(chunk)?)
    }

    /// Ends the file.
    ///
    /// # Errors
    /// If it is not plainly one matrix.
    pub fn finish(&mut self) -> Result<Matrix, Failure> {
        let loaded = self.0.take().unwrap_throw().finish()?;
        Ok(Matrix::new(loaded.matrix, loaded.format.name(), loaded.notes))
    }
}

/// A matrix, with its digest once that is known. A run keeps its matrices alive.
#[wasm_bindgen]
#[derive(Clone)]
pub struct Matrix(Rc<Held>);

struct Held {
    matrix: AnyMatrix,
    digest: OnceCell<Digest>,
    format: &'static str,
    notes: Vec<Note>,
}

#[derive(Serialize)]
struct Info {
    rows: usize,
    cols: usize,
    nonzeros: usize,
    format: &'static str,
    notes: Vec<NoteInfo>,
}

#[derive(Serialize)]
struct NoteInfo {
    code: &'static str,
    line: Option<f64>,
    message: String,
}

impl Matrix {
    pub(crate) fn new(matrix: AnyMatrix, format: &'static str, notes: Vec<Note>) -> Self {
        Self(Rc::new(Held { matrix, digest: OnceCell::new(), format, notes }))
    }

    pub(crate) fn get(&self) -> &AnyMatrix {
        &self.0.matrix
    }

    pub(crate) fn hash(&self) -> Digest {
        *self.0.digest.get_or_init(|| Digest::of(self.get()))
    }
}

#[wasm_bindgen]
impl Matrix {
    /// The shape, the number of non-zero entries, the format and the reader's notes.
    pub fn info(&self) -> JsValue {
        let note = |note: &Note| NoteInfo {
            code: note.code(),
            line: note.line().map(|line| line as f64),
            message: note.to_string(),
        };
        let ((rows, cols), nonzeros) = (self.get().shape(), self.get().count_nonzero());
        let notes = self.0.notes.iter().map(note).collect();
        to_js(&Info { rows, cols, nonzeros, format: self.0.format, notes })
    }

    /// The prime, in decimal.
    pub fn modulus(&self) -> Option<String> {
        self.get().domain().modulus().map(|p| p.to_string())
    }

    /// The digest, in hexadecimal.
    pub fn digest(&self) -> String {
        self.hash().to_string()
    }

    /// The rows of entries, in decimal.
    ///
    /// # Errors
    /// If there are too many.
    pub fn entries(&self) -> Result<JsValue, Failure> {
        let (rows, cols) = self.get().shape();
        if rows as u64 * cols as u64 > MAX_LISTED {
            return Err(Failure::input("limit-entries", &"the matrix is too large to list"));
        }
        let entry = |i, j| match self.get() {
            AnyMatrix::Modular(a) => a.get(i, j).to_string(),
            AnyMatrix::Integer(a) => a.get(i, j).to_string(),
        };
        let row = |i| (0..cols).map(|j| entry(i, j)).collect();
        Ok(to_js(&(0..rows).map(row).collect::<Vec<Vec<_>>>()))
    }

    /// A file that reads back as this matrix.
    pub fn text(&self) -> String {
        text(self.get())
    }

    /// A picture of `height` by `width` cells: first the density of each, then its heat.
    pub fn picture(&self, height: usize, width: usize) -> Vec<u8> {
        picture::draw(self.get(), height, width)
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

/// Dense text, or Matrix Market for a large matrix that is mostly zeros.
pub(crate) fn text(a: &AnyMatrix) -> String {
    let cells = a.shape().0 as u64 * a.shape().1 as u64;
    let sparse = cells > MAX_LISTED && (a.count_nonzero() as u64) < cells / 4;
    let output = if sparse { Output::MatrixMarket } else { Output::Dense };
    String::from_utf8(lincert_formats::to_vec(a, output)).unwrap_or_default()
}
