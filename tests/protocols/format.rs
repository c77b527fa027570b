//! A second implementation of one certificate, written from `docs/certificates.md` alone.

use lincert_verifier::{Claim, Digest, Value};

use crate::harness::*;

fn pack(numbers: &[(u64, u32)]) -> Vec<u8> {
    let bits: Vec<u8> = numbers
        .iter()
        .flat_map(|&(x, width)| (0..width).map(move |i| (x >> i & 1) as u8))
        .collect();
    bits.chunks(8).map(|byte| byte.iter().rev().fold(0, |all, bit| all * 2 + bit)).collect()
}

fn record(transcript: &mut blake3::Hasher, kind: u8, name: &str, data: &[u8]) {
    transcript.update(
        &[&[kind, name.len() as u8], name.as_bytes(), &(data.len() as u64).to_le_bytes(), data]
            .concat(),
    );
}

#[test]
fn a_certificate_can_be_written_from_the_manual() {
    // The rank of [1 3] modulo 5 at 3 bits: 2 * 2^3 <= 5^2, and x^2 + x + 1 is the modulus.
    let case = Case::parse(Claim::Rank, 5, "1 3").bits(3);
    let matrix = [
        &b"\x89LCMAT\n\x01"[..],
        &pack(&[(5, 64), (1, 32), (2, 32), (2, 64), (0, 8), (1, 3), (3, 3)]),
    ]
    .concat();
    let digest = *blake3::hash(&matrix).as_bytes();
    assert_eq!(Digest::of(case.subjects[0].matrix()), Digest(digest));
    assert_eq!(Digest::from_hex(&Digest(digest).to_string()), Some(Digest(digest)));
    assert_eq!(Digest::from_hex("abc"), None);
    let matrices = blake3::hash(&[&pack(&[(1, 64), (2, 64)])[..], &digest].concat());
    let header =
        [&b"\x89LCCERT\n\x01"[..], &[0, 8, 0, 3, 0], &5u64.to_le_bytes(), matrices.as_bytes()]
            .concat();

    let transcript = &mut blake3::Hasher::new_derive_key("lincert certificate version 1");
    record(transcript, b'H', "", &header);
    record(transcript, b'F', "", &pack(&[(5, 64), (1, 64), (1, 64), (1, 64)]));
    let mut body = Vec::new();
    let mut say = |transcript: &mut blake3::Hasher, name: &str, numbers: &[(u64, u32)]| {
        record(transcript, b'M', name, &pack(numbers));
        body.extend_from_slice(numbers);
    };
    say(transcript, "rank", &[(1, 32)]);
    say(transcript, "cols", &[(0, 1)]);
    say(transcript, "rows", &[(0, 0)]);
    let [b, free] = ["b", "z-free"].map(|name| {
        record(transcript, b'C', name, &2u64.to_le_bytes());
        let mut bytes = [0; 64];
        transcript.finalize_xof().fill(&mut bytes);
        bytes.iter().map(|&byte| u64::from(byte & 7)).filter(|&x| x < 5).take(2).collect::<Vec<_>>()
    });
    say(transcript, "z-bound", &[(free[0] * 2 % 5, 3), (free[1] * 2 % 5, 3)]);
    say(transcript, "x", &[(b[0], 3), (b[1], 3)]);
    record(transcript, b'S', "", &[]);

    let certificate = [&header[..], &pack(&body), transcript.finalize().as_bytes()].concat();
    assert_eq!(case.verify(&certificate).verdict, Ok(Value::Rank(1)));
}
