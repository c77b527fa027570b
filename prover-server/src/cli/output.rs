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

/// Extensions that name a format which is not written.
const UNWRITTEN: &str = "alist bz2 h5 hb mat npz ods rb tar tgz xls xlsx xz zip zst";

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

    /// The extension in lower case, before any `.gz`, and whether there is one of those.
    fn extension(&self) -> (String, bool) {
        let name = self.path.to_string_lossy().to_lowercase();
        let plain = name.strip_suffix(".gz");
        let extension = plain.unwrap_or(&name).rsplit_once('.').unwrap_or_default().1;
        (extension.into(), plain.is_some())
    }

    /// The `chosen` format, or else the one that the extension names.
    pub fn format(&self, chosen: Option<FileFormat>) -> Option<FileFormat> {
        chosen.or(match &*self.extension().0 {
            "txt" => Some(FileFormat::Dense),
            "mtx" | "mm" => Some(FileFormat::MatrixMarket),
            "sms" => Some(FileFormat::Sms),
            "csv" => Some(FileFormat::Csv),
            "tsv" => Some(FileFormat::Tsv),
            "json" => Some(FileFormat::List),
            "tex" => Some(FileFormat::Latex),
            "npy" => Some(FileFormat::Npy),
            "packed" => Some(FileFormat::Packed),
            _ => None,
        })
    }

    /// Refuses an extension that names a format which is not written.
    pub fn check_extension(&self, chosen: Option<FileFormat>) -> Result {
        let extension = self.extension().0;
        if chosen.is_some() || UNWRITTEN.split(' ').all(|known| known != extension) {
            return Ok(());
        }
        let cause = format_args!(
            ".{extension} is not written: choose .mtx, .sms, .csv, .tsv, .txt, .json, .tex, .npy or .packed"
        );
        Err(Failure::file(self.path.display(), cause))
    }

    /// Writes `a`, unless its zeros would make that more than `most` entries.
    pub fn matrix(&self, a: &AnyMatrix, format: FileFormat, most: u64) -> Result {
        let (rows, cols) = a.shape();
        let lists =
            matches!(format, FileFormat::MatrixMarket | FileFormat::Sms | FileFormat::Packed);
        if !lists && rows as u64 * cols as u64 > most {
            let cause = format_args!(
                "all {rows} x {cols} entries are over the limit of {most} (see --max-entries): write .mtx or .sms, which leave zeros out"
            );
            return Err(Failure::file(self.path.display(), cause));
        }
        self.write(|out| {
            if !self.extension().1 {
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
