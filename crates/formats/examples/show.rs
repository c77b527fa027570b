//! Prints a file's matrix as the reader understands it: `show FILE [PRIME]`.

use std::{error::Error, io::Write, process::ExitCode};

use lincert_algebra::Domain;
use lincert_formats::{Limits, Output, read, write};

fn show() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let path = arguments.next().ok_or("usage: show FILE [PRIME]")?;
    let prime = arguments.next().map(|text| text.parse()).transpose()?;
    let domain = prime.map_or(Domain::Integers, Domain::Modular);
    let loaded = read(&std::fs::read(path)?, domain, &Limits::default())?;
    loaded.notes.iter().for_each(|note| eprintln!("note: {note}"));
    Ok(write(&loaded.matrix, Output::Sms, |piece| std::io::stdout().write_all(piece))?)
}

fn main() -> ExitCode {
    show().map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::from(2)
        },
        |()| ExitCode::SUCCESS,
    )
}
