//! Matrix files that are read in passes and never stored.

use std::fmt::Display;
use std::fs::{self, File};
use std::future::ready;
use std::io::{self, Read, Seek, SeekFrom};
use std::ops::Range;
use std::path::{Path, PathBuf};

use lincert_algebra::{Domain, Matrix, PrimeField};
use lincert_formats::internal::Bands;
use lincert_formats::{Choices, Limits};
use lincert_verifier::shared::Source;
use lincert_verifier::{LinkError, Pending, Streamed, block_on};

use crate::Error;

/// Opens a dense packed file, or a `.npy` file in C order, as a matrix that is never stored. The
/// file is read now for its digest, and again for each product and for an upload.
///
/// ```no_run
/// use lincert_client::{Claim, PrimeField, Server, Statement, stream};
///
/// let a = stream("A.npy", PrimeField::new(131071)?)?;
/// let statement = Statement::of(Claim::Det, &[(&a).into()])?;
/// println!("{:?}", Server::new("http://127.0.0.1:8080")?.check(&statement)?.value);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`LinkError::Input`] if the file cannot be read, is of another kind, or is damaged.
pub fn stream(path: impl AsRef<Path>, field: PrimeField) -> Result<Streamed, Error> {
    let (path, mut limits) = (path.as_ref(), Limits::default());
    limits.bytes = u64::MAX;
    let file = BandedFile::of(path, Domain::Modular(field), &limits, &Choices::default())?;
    let other = "it is no dense packed file for this prime, and no .npy file in C order";
    Ok(file.ok_or_else(|| failure(path, "streamed", other))?.open()?)
}

/// A file that can be streamed.
#[derive(Debug)]
pub struct BandedFile {
    /// What its header declares.
    pub bands: Bands,
    /// Absolute, since the file is opened again for each band.
    path: PathBuf,
}

impl BandedFile {
    /// Looks at the header, and gives `None` for a file that needs the ordinary reader.
    ///
    /// # Errors
    /// If it cannot be read, or is over a limit.
    pub fn of(
        path: &Path,
        domain: Domain,
        limits: &Limits,
        choices: &Choices,
    ) -> Result<Option<Self>, LinkError> {
        let unreadable = |error| failure(path, "unreadable", error);
        // A pipe would lose what is read here.
        if !fs::metadata(path).map_err(unreadable)?.is_file() {
            return Ok(None);
        }
        let head = read(path, 0..Bands::HEAD_BYTES).map_err(unreadable)?;
        let bands = Bands::of(&head, domain, limits, choices);
        let bands = bands.map_err(|error| failure(path, error.code(), error))?;
        let path = std::path::absolute(path).map_err(unreadable)?;
        Ok(bands.map(|bands| Self { bands, path }))
    }

    /// Reads the file for its digest.
    ///
    /// # Errors
    /// If it cannot be read, or is damaged.
    pub fn open(self) -> Result<Streamed, LinkError> {
        let Bands { field, shape, nonzero, .. } = self.bands;
        block_on(Streamed::open(Box::new(self), field, shape, nonzero))
    }

    fn read_band(&self, index: usize) -> Result<Option<Matrix>, LinkError> {
        let (Self { bands, path }, Some(place)) = (self, self.bands.bytes(index)) else {
            return Ok(None);
        };
        let bytes = read(path, place).map_err(|error| failure(path, "unreadable", error))?;
        bands.read(index, bytes).map(Some).map_err(|error| failure(path, error.code(), error))
    }
}

impl Source for BandedFile {
    fn band(&self, index: usize) -> Pending<'_, Option<Matrix>> {
        Box::pin(ready(self.read_band(index)))
    }
}

/// What the file has of these bytes.
fn read(path: &Path, Range { start, end }: Range<u64>) -> io::Result<Vec<u8>> {
    let (mut file, mut bytes) = (File::open(path)?, Vec::with_capacity((end - start) as usize));
    file.seek(SeekFrom::Start(start))?;
    file.take(end - start).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn failure(path: &Path, code: &str, cause: impl Display) -> LinkError {
    let message = lincert_formats::printable(&format!("{}: {cause}", path.display()));
    LinkError::Input { code: code.into(), message }
}
