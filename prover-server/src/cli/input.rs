//! Reading matrices and certificates, from files or from standard input.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use lincert_algebra::{AnyMatrix, Domain};
use lincert_client::{BandedFile, Streamed};
use lincert_containers::Reader;
use lincert_formats::{Choices, Format, Limits, Note, ReadError};
use lincert_outcome::MatrixInfo;

use super::meter::Meter;
use super::terminal::printable;
use super::{Failure, Result, grid};

/// Small enough to stay in the processor's cache between the copy and the parser.
const CHUNK: usize = 1 << 18;

/// The most characters of a corner's row, so that a result fits in 80 columns.
pub const CORNER_WIDTH: usize = 64;

/// Whether `path` stands for standard input or output.
pub fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// How a matrix was read.
pub struct Origin {
    pub name: String,
    pub shape: (usize, usize),
    pub format: Format,
    pub notes: Vec<Note>,
    /// The same, as JSON shows it.
    pub info: MatrixInfo,
}

impl Origin {
    /// Reads a file that is to be streamed for its digest.
    pub fn streamed(path: &Path, file: BandedFile) -> Result<(Streamed, Self)> {
        let (name, format, shape) =
            (path.display().to_string(), file.bands.format, file.bands.shape);
        let a = file.open()?;
        let info =
            MatrixInfo { file: Some(printable(&name)), ..MatrixInfo::streamed(&a, format.name()) };
        Ok((a, Self { name, shape, format, notes: Vec::new(), info }))
    }

    /// The lines that follow its shape in a result, each with its heading: the corner and the notes.
    pub fn lines(&self) -> Vec<(&'static str, String)> {
        let MatrixInfo { rows, cols, ref corner, .. } = self.info;
        let corner = grid::lines(corner, (rows, cols), CORNER_WIDTH);
        let mut lines = Vec::from_iter(corner.into_iter().map(|line| ("", line)));
        lines.extend(self.notes.iter().map(|note| ("note", printable(note))));
        lines
    }
}

/// An open input.
pub struct Input {
    name: String,
    bytes: Box<dyn Read>,
    /// Unknown for a pipe.
    length: Option<u64>,
}

impl Input {
    pub fn open(path: &Path) -> Result<Self> {
        if is_standard(path) {
            let name = "standard input".into();
            return Ok(Self { name, bytes: Box::new(io::stdin()), length: None });
        }
        let name = path.display().to_string();
        let file = File::open(path).map_err(|error| Failure::file(&name, error))?;
        let length = file.metadata().ok().filter(|about| about.is_file()).map(|about| about.len());
        Ok(Self { name, bytes: Box::new(file), length })
    }

    /// Streams the input through the matrix reader.
    pub fn matrix(
        mut self,
        domain: Domain,
        limits: &Limits,
        choices: &Choices,
        meter: &Meter,
    ) -> Result<(AnyMatrix, Origin)> {
        let mut reader = Reader::new(domain, limits, choices);
        let (mut chunk, mut seen) = (vec![0; CHUNK], 0);
        loop {
            meter.show("reading", self.length.map(|length| seen as f64 / length.max(1) as f64));
            match self.bytes.read(&mut chunk) {
                Ok(0) => break,
                Ok(count) => {
                    reader.feed(&chunk[..count]).map_err(|error| self.refusal(&error))?;
                    seen += count as u64;
                }
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(Failure::file(self.name, error)),
            }
        }
        let loaded = reader.finish().map_err(|error| self.refusal(&error))?;
        let (shape, format, notes) = (loaded.matrix.shape(), loaded.format, loaded.notes);
        let file = Some(printable(&self.name));
        let info = MatrixInfo { file, ..MatrixInfo::new(&loaded.matrix, format.name(), &notes) };
        Ok((loaded.matrix, Origin { name: self.name, shape, format, notes, info }))
    }

    fn refusal(&self, error: &ReadError) -> Failure {
        match error.code().strip_prefix("limit-") {
            Some(limit) => Failure::file(&self.name, format_args!("{error} (see --max-{limit})")),
            None => Failure::file(&self.name, error),
        }
    }

    /// Reads on until `bytes` holds `total` bytes, or the input ends.
    pub fn extend(&mut self, bytes: &mut Vec<u8>, total: u64) -> Result {
        let mut more = (&mut self.bytes).take(total.saturating_sub(bytes.len() as u64));
        more.read_to_end(bytes).map(drop).map_err(|error| Failure::file(&self.name, error))
    }
}
