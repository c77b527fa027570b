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

#[test]
fn a_rational_certificate_can_be_written_from_the_manual() {
    // The inverse of [2/3] at 3 bits: b is 2 + 2 + 1, so w is 0, one prime is drawn, and k is 1.
    let case = Case::rational(Claim::Inverse, "2/3").bits(3);
    // 2 and 3 each have the length 2, the sign 0, and then one bit.
    let [two, three] = [0, 1].map(|bit| move |prefix| [(2, prefix), (0, 1), (bit, 1)]);
    let shape = [(0, 64), (1, 32), (1, 32), (1, 64), (2, 8)];
    let fields = [&shape[..], &two(2), &[(1, 32), (2, 8)], &three(2)].concat();
    let digest = blake3::hash(&[&b"\x89LCMAT\n\x02"[..], &pack(&fields)].concat());
    let matrices = blake3::hash(&[&pack(&[(1, 64), (1, 64)])[..], digest.as_bytes()].concat());
    let header =
        [&b"\x89LCCERT\n\x01"[..], &[12, 8, 0, 3, 0], &[0; 8], matrices.as_bytes()].concat();

    let transcript = &mut blake3::Hasher::new_derive_key("lincert certificate version 1");
    record(transcript, b'H', "", &header);
    let said: [(_, &[_]); 4] = [
        ("answer", &[(1, 1)]),
        ("denominator", &two(32)),
        ("sparse", &[(0, 1)]),
        ("entries", &three(32)),
    ];
    said.iter().for_each(|(name, numbers)| record(transcript, b'M', name, &pack(numbers)));
    let candidate = || {
        record(transcript, b'C', "q", &1u64.to_le_bytes());
        let mut bytes = [0; 8];
        transcript.finalize_xof().fill(&mut bytes);
        u64::from_le_bytes(bytes) % (1 << 61) + (1 << 61)
    };
    let q = std::iter::repeat_with(candidate).find(|&q| lincert_algebra::is_prime(q)).unwrap();
    record(transcript, b'F', "", &pack(&[(q, 64), (0, 64), (1, 64)]));
    record(transcript, b'C', "v", &1u64.to_le_bytes());
    record(transcript, b'S', "", &[]);

    let body = pack(&said.map(|message| message.1).concat());
    let certificate = [&header[..], &body, transcript.finalize().as_bytes()].concat();
    let inverse = case.verify(&certificate).verdict.unwrap().matrix();
    assert_eq!(inverse, Some(fractions("3/2").into()));
}
