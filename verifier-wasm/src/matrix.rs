//! Matrices that stay in the Wasm's memory, and the reader that makes them.

use alloc::string::{String, ToString};
use alloc::{rc::Rc, vec::Vec};
use core::cell::OnceCell;

use lincert_algebra::{AnyMatrix, bits::width};
use lincert_formats::{Limits, Note};
use lincert_verifier::Digest;
use wasm_bindgen::prelude::*;

use crate::record::{Record, list, nullable};
use crate::{Failure, domain, picture, text};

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
        let note = |note: &Note| {
            let line = nullable(note.line().map(|line| line as f64));
            Record::new()
                .text("code", note.code())
                .value("line", line)
                .text("message", &note.to_string())
        };
        let Held { matrix, format, notes, .. } = &*self.0;
        Record::new()
            .count("rows", matrix.shape().0)
            .count("cols", matrix.shape().1)
            .count("nonzeros", matrix.count_nonzero())
            .text("format", format)
            .value("notes", list(notes.len(), &|i| note(&notes[i]).into()))
            .into()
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
        Ok(list(rows, &|i| list(cols, &|j| text::entry(self.get(), i, j).into())))
    }

    /// A file that reads back as this matrix.
    pub fn text(&self) -> String {
        text::file(self.get())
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
