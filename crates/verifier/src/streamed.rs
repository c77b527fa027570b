//! A matrix that is read in passes and never stored.
//!
//! A pass brings the matrix in bands of whole rows. Each band is packed and hashed as it is used,
//! and nothing comes of a pass unless that hash is the matrix's digest. So every product and every
//! upload of a run is of one matrix, whatever happens to its file.

use alloc::{boxed::Box, format, vec::Vec};
use core::{fmt, panic::RefUnwindSafe};

use lincert_algebra::packed::{Header, Packer};
use lincert_algebra::{AnyMatrix, LinearMap, Matrix, PrimeField, Vector};

use crate::{Digest, LinkError, Pending};

/// The most rows, and columns, of [`Streamed::corner`].
const CORNER: usize = 8;

/// Something that can give the rows of a matrix again and again, in bands.
pub trait Source: Send + Sync + RefUnwindSafe {
    /// Band number `index`, or `None` after the last.
    fn band(&self, index: usize) -> Pending<'_, Option<Matrix>>;
}

/// A matrix modulo a prime that stays in its file, which is read again for each product.
///
/// If the file changes, a run ends with [`LinkError::Input`] and no verdict.
pub struct Streamed {
    source: Box<dyn Source>,
    field: PrimeField,
    pub(crate) header: Header,
    pub(crate) digest: Digest,
    corner: AnyMatrix,
}

impl Streamed {
    /// Reads a matrix that is not empty for its digest. The packed form starts with the number of
    /// non-zero entries, so if that is not given, it takes a pass of its own.
    #[doc(hidden)]
    pub async fn open(
        source: Box<dyn Source>,
        field: PrimeField,
        (rows, cols): (usize, usize),
        nonzero: Option<u64>,
    ) -> Result<Self, LinkError> {
        let mut header = Header::modular(field, rows, cols, nonzero.unwrap_or(0));
        if nonzero.is_none() {
            for index in 0.. {
                let Some(band) = source.band(index).await? else { break };
                header.nonzero += band.count_nonzero() as u64;
            }
        }
        let (mut scan, mut entries) = (Scan::new(&*source, header, None), Vec::new());
        let (height, width) = (rows.min(CORNER), cols.min(CORNER));
        while let Some(Band { top, rows, .. }) = scan.next().await? {
            let shown = 0..rows.rows().min(height.saturating_sub(top));
            shown.for_each(|i| entries.extend((0..width).map(|j| rows.get(i, j))));
        }
        let digest = scan.into_digest();
        let corner = Matrix::from_fn(field, height, width, |i, j| entries[i * width + j]).into();
        Ok(Self { source, field, header, digest, corner })
    }

    /// Its top left entries, for a person to compare with the file.
    pub fn corner(&self) -> &AnyMatrix {
        &self.corner
    }

    pub(crate) fn scan(&self) -> Scan<'_> {
        Scan::new(&*self.source, self.header, Some(self.digest))
    }

    /// `A x`, or `A^T x`, by one pass.
    pub(crate) async fn apply(&self, x: &Vector, transposed: bool) -> Result<Vector, LinkError> {
        let (k, Header { rows, cols, .. }, mut scan) = (x.degree(), self.header, self.scan());
        let mut y = Vector::zeros(k, if transposed { cols } else { rows });
        while let Some(Band { top, rows, .. }) = scan.next().await? {
            if transposed {
                let part = Vector::from_coords(k, x[top..top + rows.rows()].to_vec());
                let terms = rows.apply_transposed(&part);
                let sums = y.coords_mut().iter_mut().zip(terms.coords());
                sums.for_each(|(sum, &term)| *sum = self.field.add(*sum, term));
            } else {
                y.set(top, rows.apply(x).coords());
            }
        }
        Ok(y)
    }
}

impl fmt::Debug for Streamed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Streamed").field("header", &self.header).finish_non_exhaustive()
    }
}

/// Some rows, the index of the first, and the bytes of the packed form that they complete.
pub(crate) struct Band {
    top: usize,
    rows: Matrix,
    pub bytes: Vec<u8>,
}

/// A pass that is held to a header and, once that is known, to a digest.
pub(crate) struct Scan<'a> {
    source: &'a dyn Source,
    header: Header,
    expected: Option<Digest>,
    packer: Packer,
    hasher: blake3::Hasher,
    /// How much has come.
    bands: usize,
    rows: usize,
    nonzero: u64,
}

impl<'a> Scan<'a> {
    fn new(source: &'a dyn Source, header: Header, expected: Option<Digest>) -> Self {
        let (packer, hasher) = (Packer::new(header), blake3::Hasher::new());
        Self { source, header, expected, packer, hasher, bands: 0, rows: 0, nonzero: 0 }
    }

    /// The next band. The last one is given only if the whole matrix was the right one.
    pub async fn next(&mut self) -> Result<Option<Band>, LinkError> {
        let (top, Header { domain, rows: height, cols, nonzero, .. }) = (self.rows, self.header);
        if top == height {
            return Ok(None);
        }
        let rows = match self.source.band(self.bands).await {
            Ok(Some(rows)) => rows,
            Err(error) if self.expected.is_none() => return Err(error),
            Err(error) => return Err(changed(&format!(": {error}"))),
            Ok(None) => return Err(changed("")),
        };
        self.bands += 1;
        let prime = Some(rows.field().modulus());
        if (prime, rows.cols()) != (domain.modulus(), cols) || rows.rows() > height - top {
            return Err(changed(""));
        }
        self.rows += rows.rows();
        self.nonzero += rows.count_nonzero() as u64;
        let bytes = self.packer.pack(&rows);
        self.hasher.update(&bytes);
        if self.rows == height {
            if self.expected.is_some_and(|digest| self.hasher.finalize() != digest.0) {
                return Err(changed(""));
            } else if self.nonzero != nonzero {
                let message = "a matrix's file is damaged, or has changed: its count of non-zero entries is wrong";
                return Err(LinkError::Input { code: "damaged".into(), message: message.into() });
            }
        }
        Ok(Some(Band { top, rows, bytes }))
    }

    /// The share of the rows that have come, from 0 to 1.
    pub fn done(&self) -> f64 {
        self.rows as f64 / self.header.rows as f64
    }

    fn into_digest(self) -> Digest {
        Digest(self.hasher.finalize().into())
    }
}

fn changed(sign: &str) -> LinkError {
    let message = format!("a matrix's file changed while it was in use{sign}");
    LinkError::Input { code: "changed".into(), message }
}
