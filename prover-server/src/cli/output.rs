//! Writing files: whole or not at all, and never over an input.

mod draft;
mod npy;

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

pub use draft::discard as discard_draft;
use flate2::{Compression, write::GzEncoder};
use lincert_algebra::{AnyMatrix, packed::Encoder};
use lincert_formats::Output as Text;
use same_file::Handle;

use super::args::{Common, FileFormat};
use super::input::is_standard;
use super::{Failure, Result, terminal};

/// A place that is known, before any long work, to take an output.
pub struct Output {
    /// As the user wrote it.
    pub path: PathBuf,
    /// The regular file that a rename will replace; `None` for a pipe, a device or `-`.
    file: Option<PathBuf>,
}

impl Output {
    pub fn new(path: &Path, inputs: &[&Path], common: Common) -> Result<Self> {
        let refuse = |cause: &str| Err(Failure::file(path.display(), cause));
        let file = match fs::metadata(path) {
            _ if is_standard(path) && common.json => {
                return Err(Failure::input("--json and `-o -` cannot share standard output"));
            }
            _ if is_standard(path) => None,
            Ok(about) if about.is_dir() => return refuse("this is a folder, not a file"),
            Ok(about) if !about.is_file() => None,
            Ok(_) if inputs.iter().any(|input| is_same(input, path)) => {
                return refuse("the output would overwrite an input");
            }
            Ok(about) if about.permissions().readonly() => return refuse("the file is read-only"),
            // A link keeps pointing at the file, and the file is what is replaced.
            _ => Some(fs::canonicalize(path).unwrap_or_else(|_| path.into())),
        };
        let output = Self { path: path.into(), file };
        output
            .file
            .as_deref()
            .map(draft::beside)
            .transpose()
            .map_err(|error| output.failure(&error))?;
        Ok(output)
    }

    pub fn is_standard(&self) -> bool {
        is_standard(&self.path)
    }

    pub fn write(&self, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result {
        if self.is_standard() {
            let mut out = io::stdout().lock();
            return terminal::piped(fill(&mut out).and_then(|()| out.flush()));
        }
        let write = || {
            let Some(file) = &self.file else { return fill(&mut File::create(&self.path)?) };
            let mut draft = draft::beside(file)?;
            if let Ok(old) = fs::metadata(file) {
                draft.as_file().set_permissions(old.permissions())?;
            }
            fill(draft.as_file_mut())?;
            draft.as_file().sync_all()?;
            draft.persist(file).map(drop).map_err(|refused| refused.error)
        };
        write().map_err(|error| self.failure(&error))
    }

    /// Writes `a` in `format`, or else in the one that the extension names.
    pub fn matrix(&self, a: &AnyMatrix, format: Option<FileFormat>) -> Result {
        let name = self.path.to_string_lossy().to_lowercase();
        let plain = name.strip_suffix(".gz");
        let format = format.unwrap_or(match plain.unwrap_or(&name).rsplit_once('.') {
            Some((_, "mtx" | "mm")) => FileFormat::MatrixMarket,
            Some((_, "sms")) => FileFormat::Sms,
            Some((_, "csv")) => FileFormat::Csv,
            Some((_, "tsv")) => FileFormat::Tsv,
            Some((_, "json")) => FileFormat::List,
            Some((_, "tex")) => FileFormat::Latex,
            Some((_, "npy")) => FileFormat::Npy,
            Some((_, "packed")) => FileFormat::Packed,
            _ => FileFormat::Dense,
        });
        self.write(|out| {
            if plain.is_none() {
                return encode(a, format, out);
            }
            let mut gzip = GzEncoder::new(out, Compression::fast());
            encode(a, format, &mut gzip).and_then(|()| gzip.try_finish())
        })
    }

    fn failure(&self, error: &io::Error) -> Failure {
        // The name of the draft, which follows the cause, would only confuse.
        let cause = error.to_string();
        let cause = cause.split(" at path ").next().unwrap_or_default();
        Failure::file(self.path.display(), format_args!("cannot write: {cause}"))
    }
}

fn encode(a: &AnyMatrix, format: FileFormat, out: &mut dyn Write) -> io::Result<()> {
    let text = match format {
        FileFormat::Dense => Text::Dense,
        FileFormat::MatrixMarket => Text::MatrixMarket,
        FileFormat::Sms => Text::Sms,
        FileFormat::Csv => Text::Csv,
        FileFormat::Tsv => Text::Tsv,
        FileFormat::List => Text::List,
        FileFormat::Latex => Text::Latex,
        FileFormat::Npy => return npy::write(a, out),
        FileFormat::Packed => {
            let mut encoder = Encoder::new(a);
            return std::iter::from_fn(|| encoder.next_piece()).try_for_each(|p| out.write_all(&p));
        }
    };
    lincert_formats::write(a, text, |piece| out.write_all(piece))
}

/// Whether `input` is the regular file `output`, by any name or link.
fn is_same(input: &Path, output: &Path) -> bool {
    let input = match input {
        _ if is_standard(input) => Handle::stdin(),
        _ if input.is_file() => Handle::from_path(input),
        _ => return false,
    };
    matches!((input, Handle::from_path(output)), (Ok(input), Ok(output)) if input == output)
}
