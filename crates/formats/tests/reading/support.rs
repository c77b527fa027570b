//! Assertions that read every input whole and byte by byte.

use std::io::Write;

use lincert_algebra::{AnyMatrix, Domain, IntMatrix, PrimeField};
use lincert_formats::{Choices, Limits, Loaded, ReadError, Reader, read, read_with};

pub fn modulo(p: u64) -> Domain {
    Domain::Modular(PrimeField::new(p).unwrap())
}

/// The integer matrix that is written as `1 2; 3 4`.
pub fn matrix(rows: &str) -> IntMatrix {
    let entries: Vec<_> = rows.split([' ', ';']).filter(|x| !x.is_empty()).collect();
    let (count, entries) = (rows.split(';').count(), entries.iter().map(|x| x.parse().unwrap()));
    IntMatrix::dense_big(count, entries.len() / count, entries.collect())
}

pub fn within(a: &IntMatrix, domain: Domain) -> AnyMatrix {
    match domain {
        Domain::Modular(field) => a.reduce(field).into(),
        Domain::Integers => a.clone().into(),
    }
}

pub fn in_chunks(
    bytes: &[u8],
    domain: Domain,
    limits: &Limits,
    size: usize,
) -> Result<Loaded, ReadError> {
    let mut reader = Reader::new(domain, limits);
    bytes.chunks(size).try_for_each(|chunk| reader.feed(chunk))?;
    reader.finish()
}

#[track_caller]
pub fn load(input: impl AsRef<[u8]>, domain: Domain) -> Result<Loaded, ReadError> {
    let (bytes, limits) = (input.as_ref(), Limits::default());
    let whole = read(bytes, domain, &limits);
    assert_eq!(whole, in_chunks(bytes, domain, &limits, 1), "{}", bytes.escape_ascii());
    whole
}

/// Reads with flags such as `--as bits --header yes`.
#[track_caller]
pub fn load_with(input: &str, domain: Domain, flags: &str) -> Result<Loaded, ReadError> {
    let (mut choices, limits) = (Choices::default(), Limits::default());
    for flag in flags.split("--").skip(1) {
        let (key, value) = flag.trim().split_once(' ').unwrap();
        choices.set(key, value).unwrap();
    }
    let whole = read_with(input.as_bytes(), domain, &limits, &choices);
    let mut reader = Reader::with_choices(domain, &limits, &choices);
    _ = input.bytes().try_for_each(|byte| reader.feed(&[byte]));
    assert_eq!(whole, reader.finish(), "{input}");
    whole
}

/// Asserts the matrix, over the integers and two primes, and the codes of all notes.
#[track_caller]
pub fn reads(input: impl AsRef<[u8]>, rows: &str, notes: &str) {
    reads_as(input, &matrix(rows), notes);
}

#[track_caller]
pub fn reads_as(input: impl AsRef<[u8]>, expected: &IntMatrix, notes: &str) {
    let shown = input.as_ref().escape_ascii();
    for domain in [Domain::Integers, modulo(131071), modulo(u64::MAX - 58)] {
        let loaded = match load(&input, domain) {
            Ok(loaded) => loaded,
            Err(error) => panic!("{shown}: {error}"),
        };
        assert_eq!(loaded.matrix, within(expected, domain), "{shown}");
        let codes: Vec<_> = loaded.notes.iter().map(|note| note.code()).collect();
        assert_eq!(codes.join(" "), notes, "{shown}");
    }
}

/// Asserts a refusal over the integers: its code, its line (0 for none) and a part of its cause.
#[track_caller]
pub fn refuses(input: impl AsRef<[u8]>, code: &str, line: u64, cause: &str) {
    let shown = input.as_ref().escape_ascii();
    let Err(error) = load(&input, Domain::Integers) else { panic!("{shown} was read") };
    assert_eq!((error.code(), error.line().unwrap_or(0)), (code, line), "{shown}: {error}");
    assert!(error.to_string().contains(cause), "{shown}: {error}");
}

pub fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes.as_ref()).unwrap();
    encoder.finish().unwrap()
}

pub fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

pub fn npy(dtype: &str, fortran: &str, shape: &str, data: &[u8]) -> Vec<u8> {
    let header =
        format!("{{'descr': '{dtype}', 'fortran_order': {fortran}, 'shape': {shape}, }}  \n");
    [b"\x93NUMPY\x01\x00", &(header.len() as u16).to_le_bytes()[..], header.as_bytes(), data]
        .concat()
}
