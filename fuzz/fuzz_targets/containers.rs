//! The containers: `cargo fuzz run -s none containers`.
//!
//! Nothing may panic, or pass the limit on memory. A mutation would seldom get past a checksum, so
//! an input of the form `\0name\0\0\xffcontent\0\0\xffname...` is made into a zip archive first.
#![no_main]

use std::io::Write;

use libfuzzer_sys::fuzz_target;
use lincert_algebra::Domain;
use lincert_containers::read;
use lincert_formats::{Choices, Limits, printable};

const BETWEEN: &[u8] = b"\0\0\xff";

fn zip(mut parts: &[u8]) -> Option<Vec<u8>> {
    let mut next = || {
        let end = parts.windows(BETWEEN.len()).position(|here| here == BETWEEN)?;
        let part = &parts[..end];
        parts = &parts[end + BETWEEN.len()..];
        Some(part)
    };
    let mut bytes = Vec::new();
    let mut archive = rawzip::ZipArchiveWriter::new(&mut bytes);
    while let Some((name, content)) = next().zip(next()) {
        let (mut entry, config) = archive.new_file(str::from_utf8(name).ok()?).start().ok()?;
        let mut writer = config.wrap(&mut entry);
        writer.write_all(content).ok()?;
        let descriptor = writer.finish().ok()?.1;
        entry.finish(descriptor).ok()?;
    }
    archive.finish().ok()?;
    Some(bytes)
}

fuzz_target!(|bytes: &[u8]| {
    let zipped = bytes.strip_prefix(b"\0").and_then(zip);
    let bytes = zipped.as_deref().unwrap_or(bytes);
    let mut limits = Limits::default();
    (limits.bytes, limits.dimension, limits.entries, limits.memory) = (1 << 16, 99, 2000, 1 << 27);
    if let Err(error) = read(bytes, Domain::Integers, &limits, &Choices::rationals()) {
        assert_eq!(error.cause(), printable(error.cause()));
        if let Some(reading) = error.readings().last() {
            let mut choices = reading.choices().clone();
            choices.rationals = !bytes.len().is_multiple_of(4);
            _ = read(bytes, Domain::Integers, &limits, &choices);
        }
    }
});
