//! Whole files, as programs write them. `../README.md` says where they come from.

mod damage;
mod expected;
mod written;

use std::path::{Path, PathBuf};

use lincert_algebra::{AnyMatrix, Domain, IntMatrix};
use lincert_containers::{Reader, read};
use lincert_formats::{Choices, Limits, Loaded, ReadError};

fn path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests").join(name)
}

fn file(name: &str) -> Vec<u8> {
    std::fs::read(path(name)).unwrap()
}

/// Reads whole and in chunks, which must agree.
#[track_caller]
fn load(bytes: &[u8], domain: Domain, choices: &Choices) -> Result<Loaded, ReadError> {
    let mut reader = Reader::new(domain, &Limits::default(), choices);
    _ = bytes.chunks(7).try_for_each(|chunk| reader.feed(chunk));
    let whole = read(bytes, domain, &Limits::default(), choices);
    assert_eq!(whole, reader.finish());
    whole
}

fn matrix(rows: &[Vec<i64>], domain: Domain) -> AnyMatrix {
    let a = IntMatrix::dense(rows.len(), rows[0].len(), rows.concat());
    match domain {
        Domain::Modular(field) => a.reduce(field).into(),
        Domain::Integers => a.into(),
    }
}
