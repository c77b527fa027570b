//! The matrix reader: `cargo fuzz run -s none readers`.
//!
//! Beyond not panicking, the reader must agree with itself across chunk sizes, across domains, and
//! between its quick and general paths, and must read back what the writers make of its result.
#![no_main]

use libfuzzer_sys::fuzz_target;
use lincert_algebra::{AnyMatrix, Domain, PrimeField};
use lincert_formats::{Limits, Loaded, Output, ReadError, Reader, read, to_vec};

const PRIMES: [u64; 4] = [2, 257, 131071, u64::MAX - 58];
const OUTPUTS: [Output; 4] = [Output::MatrixMarket, Output::Sms, Output::Dense, Output::Csv];

fn in_chunks(bytes: &[u8], domain: Domain, limits: &Limits) -> Result<Loaded, ReadError> {
    let mut reader = Reader::new(domain, limits);
    bytes.chunks(1 + bytes.len() % 7).try_for_each(|chunk| reader.feed(chunk))?;
    reader.finish()
}

/// Two readings agree, unless one of them meets the limit `except`.
fn agree(a: &Result<Loaded, ReadError>, b: &Result<Loaded, ReadError>, except: &str) {
    if ![a, b].iter().any(|read| read.as_ref().is_err_and(|error| error.code() == except)) {
        assert_eq!(a, b);
    }
}

fuzz_target!(|bytes: &[u8]| {
    let mut limits = Limits::default();
    (limits.bytes, limits.dimension, limits.entries, limits.digits) = (1 << 16, 99, 2000, 200);
    let field = PrimeField::new(PRIMES[bytes.len() % 4]).unwrap();
    let domain = Domain::Modular(field);

    let residues = read(bytes, domain, &limits);
    agree(&residues, &in_chunks(bytes, domain, &limits), "limit-bytes");
    // A limit below 20 digits turns the quick path off.
    let mut short = limits;
    short.digits = 19;
    agree(&residues, &read(bytes, domain, &short), "limit-digits");

    if let Ok(Loaded { matrix, .. }) = read(bytes, Domain::Integers, &limits) {
        let reduced = AnyMatrix::from(matrix.as_integer().unwrap().reduce(field));
        assert_eq!(residues.unwrap().matrix, reduced);
        let text = to_vec(&matrix, OUTPUTS[bytes.len() / 4 % 4]);
        assert_eq!(read(&text, Domain::Integers, &Limits::default()).unwrap().matrix, matrix);
    }
});
