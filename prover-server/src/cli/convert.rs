//! `convert`.

use lincert_algebra::Domain;

use super::args::{Common, Convert};
use super::input::Input;
use super::memory::Memory;
use super::meter::Meter;
use super::output::Output;
use super::terminal::{self, printable};
use super::{Failure, Result};

/// Extensions that name a format which is not written.
const UNWRITTEN: &str = "alist bz2 h5 hb mat npz ods rb tar tgz xls xlsx xz zip zst";

pub fn convert(args: &Convert, common: Common) -> Result {
    let path = args.target.output.to_string_lossy().to_lowercase();
    if let Some((_, extension)) = path.trim_end_matches(".gz").rsplit_once('.')
        && args.target.format.is_none()
        && UNWRITTEN.split(' ').any(|known| known == extension)
    {
        let cause = format_args!(
            ".{extension} is not written: choose .mtx, .sms, .csv, .tsv, .txt, .json, .tex, .npy or .packed"
        );
        return Err(Failure::file(args.target.output.display(), cause));
    }
    let (domain, choices) =
        (args.domain.get().unwrap_or(Domain::Integers), args.reading.choices(1)?);
    let (input, output) =
        (Input::open(&args.file)?, Output::new(&args.target.output, &[&args.file], common)?);
    let meter = Meter::default();
    let display = if output.is_standard() { None } else { meter.display() };
    let limits = args.limits.reading(Memory::new(args.limits.max_memory).left());
    let (a, origin) = input.matrix(domain, &limits, &choices[0], &meter)?;
    meter.show("writing", None);
    output.matrix(&a, args.target.format)?;
    drop(display);

    let ((rows, cols), name) = (a.shape(), printable(output.path.display()));
    if common.json {
        let modulus = domain.modulus().map(|p| p.to_string());
        let json = serde_json::json!({
            "output": name, "rows": rows, "cols": cols, "modulus": modulus, "matrices": [origin.info],
        });
        return terminal::print(&format!("{json}\n"));
    }
    let lines = origin.lines().into_iter();
    if output.is_standard() {
        // The matrix itself has been shown, so only the notes are left.
        let notes = lines.filter(|(heading, _)| !heading.is_empty());
        notes.for_each(|(heading, text)| terminal::tell(&format!("{heading}: {text}\n")));
        return Ok(());
    }
    let (file, format) = (printable(&origin.name), origin.format);
    let lines = String::from_iter(lines.map(|(heading, text)| format!("  {heading:8}{text}\n")));
    terminal::print(&format!(
        "wrote {name}: {rows} x {cols} {domain}, from {file} ({format})\n{lines}"
    ))
}
