//! `convert`.

use super::Result;
use super::args::{Common, Convert, FileFormat};
use super::input::Input;
use super::memory::Memory;
use super::meter::Meter;
use super::output::Output;
use super::terminal::{self, printable};

pub fn convert(args: &Convert, common: Common) -> Result {
    let numbers = args.domain.get();
    let (domain, choices) = (numbers.domain, args.reading.choices(1, numbers)?);
    let (input, output) =
        (Input::open(&args.file)?, Output::new(&args.target.output, &[&args.file], common)?);
    output.check_extension(args.target.format)?;
    let meter = Meter::default();
    let display = if output.is_standard() { None } else { meter.display() };
    let limits = args.limits.reading(Memory::new(args.limits.max_memory).left());
    let (a, origin) = input.matrix(domain, &limits, &choices[0], &meter)?;
    meter.show("writing", None);
    let format = output.format(args.target.format).unwrap_or(FileFormat::Dense);
    output.matrix(&a, format, limits.entries)?;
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
        "wrote {name}: {rows} x {cols} {numbers}, from {file} ({format})\n{lines}"
    ))
}
