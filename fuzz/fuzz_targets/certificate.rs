//! The certificate verifier: `cargo fuzz run -s none certificate`.
//!
//! It must not panic, must accept the real certificate, and must accept no other bytes: a change
//! that leaves the proof valid still breaks the seal. The input is a change to a real certificate,
//! so no seed files are needed, and most changes keep the header valid.
#![no_main]

mod cases;

use libfuzzer_sys::fuzz_target;
use lincert_verifier::{Verifier, block_on};

const HEADER_BYTES: usize = 54;
const SEAL_BYTES: usize = 32;

fuzz_target!(|input: &[u8]| {
    let &[low, high, mode, at_low, at_high, ref bytes @ ..] = input else { return };
    let case = cases::Case::pick([low, high]);
    let mut certificate = case.certificate.clone();
    let messages = HEADER_BYTES..certificate.len() - SEAL_BYTES;
    let at = usize::from(u16::from_le_bytes([at_low, at_high]));
    let inside = messages.start + at % (messages.len() + 1);
    let flip = |target: &mut [u8]| target.iter_mut().zip(bytes).for_each(|(x, y)| *x ^= y);
    match mode % 8 {
        0 => certificate = bytes.to_vec(),
        1 => flip(&mut certificate[at % HEADER_BYTES..]),
        2 => drop(certificate.splice(messages, bytes.iter().copied())),
        3 => drop(certificate.splice(inside..messages.end, bytes.iter().copied())),
        4 => drop(certificate.splice(inside..inside, bytes.iter().copied())),
        _ => flip(&mut certificate[inside..]),
    }

    let statement = case.statement();
    let verdict = block_on(Verifier::new(&statement).verify(&certificate)).unwrap().verdict;
    if let Ok(value) = &verdict {
        assert_eq!(value, &case.value);
    }
    // Whole inputs aside, which could be a real certificate in another family.
    if mode % 8 != 0 {
        assert_eq!(verdict.is_ok(), certificate == case.certificate, "{}", case.family);
    }
});
