//! Seeded round trips, spellings and mutations.

use lincert_algebra::{BigInt, Domain, IntMatrix, packed};
use lincert_formats::{Limits, Output, read, to_vec, write};
use rand::{Rng, SeedableRng, seq::IndexedRandom};
use rand_chacha::ChaCha8Rng;

use crate::support::{gzip, in_chunks, load, matrix, modulo, npy, utf16, within};

pub const OUTPUTS: [Output; 7] = [
    Output::MatrixMarket,
    Output::Sms,
    Output::Dense,
    Output::Csv,
    Output::Tsv,
    Output::List,
    Output::Latex,
];

pub fn any_domain(rng: &mut ChaCha8Rng) -> Domain {
    let p = *[0, 0, 2, 7, 257, 131071, u64::MAX - 58].choose(rng).unwrap();
    if p == 0 { Domain::Integers } else { modulo(p) }
}

pub fn any_matrix(rng: &mut ChaCha8Rng, rows: usize, cols: usize) -> IntMatrix {
    let bits = *[2, 2, 12, 63, 64, 100].choose(rng).unwrap();
    let mut entry = || BigInt::from(rng.random::<i128>() >> (127 - rng.random_range(0..=bits)));
    let entries: Vec<_> = (0..rows * cols).map(|_| entry()).collect();
    if rng.random() {
        return IntMatrix::dense_big(rows, cols, entries);
    }
    let triples =
        entries.into_iter().enumerate().map(|(at, x)| ((at / cols) as u32, (at % cols) as u32, x));
    IntMatrix::sparse(rows, cols, triples.collect())
}

fn round_trip(a: &IntMatrix, domain: Domain) {
    let a = within(a, domain);
    for text in OUTPUTS.map(|output| to_vec(&a, output)) {
        assert_eq!(
            load(&text, domain).map(|loaded| loaded.matrix).as_ref(),
            Ok(&a),
            "{}",
            text.escape_ascii()
        );
    }
}

#[test]
fn what_is_written_reads_back() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    for case in 0..1000 {
        round_trip(&any_matrix(rng, case % 6, case / 6 % 6), any_domain(rng));
    }
    round_trip(&matrix("0 1 2; 3 4 5; 6 7 8; 9 10 11"), Domain::Integers);
    // Alone, these rows would be taken for bits, and for a graph's edges.
    round_trip(&matrix("1101; 1011; 1110"), Domain::Integers);
    round_trip(&matrix("1101 1011; 1110 1001"), Domain::Integers);
    round_trip(&matrix("0 1; 0 4; 0 5; 1 2; 1 6; 2 3; 2 7; 3 4; 3 8; 4 9"), Domain::Integers);
}

/// These are the matrices whose first row can look like a size line or a header.
#[test]
fn every_narrow_matrix_of_small_entries_reads_back() {
    for (rows, cols) in [(1, 1), (1, 2), (2, 1), (2, 2), (3, 1), (3, 2), (1, 3)] {
        for code in 0..1 << (2 * rows * cols) {
            let entries = (0..rows * cols).map(|at| code >> (2 * at) & 3).collect();
            round_trip(&IntMatrix::dense(rows, cols, entries), Domain::Integers);
        }
    }
}

#[test]
fn writing_streams_and_stops_at_an_error() {
    let (a, mut pieces) = (IntMatrix::dense(400, 400, vec![-12345; 160_000]).into(), Vec::new());
    let written = write(&a, Output::Dense, |piece| {
        pieces.push(piece.len());
        if pieces.len() < 3 { Ok(()) } else { Err("full") }
    });
    assert!(
        written == Err("full")
            && pieces.len() == 3
            && pieces.iter().all(|&length| length < 100_000)
    );
}

/// A random spelling of a matrix of at least three columns.
fn spell(rng: &mut ChaCha8Rng, a: &IntMatrix) -> Vec<u8> {
    let [open, start, gap, end, between, close] = *[
        ["", "", " ", "", "\n", ""],
        ["# c\n", "  ", "   ", " ", "\n\n", "\n"],
        ["", "", ",", "", "\n", "\n"],
        ["My title\n", "", ", ", ",", "\n", ""],
        ["", "row;", ";", "", "\n", ""],
        ["", "\"", "\",\"", "\"", "\n", ""],
        ["", "", "\t", "", " % c\n", ""],
        ["[", "[", ", ", "]", ", ", "]"],
        ["array([", "[", ",\n ", "]", ",\n", "], dtype=object)"],
        ["[", "[", " ", "]", "\n ", "]"],
        ["", "[", " ", "]", "\n", ""],
        ["{", "{", ", ", "}", ", ", "}"],
        ["A = [", "", " ", "", "; ", "];"],
    ]
    .choose(rng)
    .unwrap();
    let plain = rng.random();
    let mut entry =
        |i, j| match (a.get(i, j).to_string(), if plain { 9 } else { rng.random_range(0..6) }) {
            (text, 0) => text.replace('-', "\u{2212}"),
            (text, 1) => text + ".0",
            (text, 2) if !text.starts_with('-') => format!("+{text}"),
            (text, 3) if text.len() < 15 => format!("{:.16e}", text.parse::<f64>().unwrap()),
            (text, _) => text,
        };
    let row = |i| {
        [start, &(0..a.cols()).map(|j| entry(i, j)).collect::<Vec<_>>().join(gap), end].concat()
    };
    let text = [open, &(0..a.rows()).map(row).collect::<Vec<_>>().join(between), close].concat();
    let text = text.replace('\n', ["\n", "\r\n", "\r"].choose(rng).unwrap());
    match rng.random_range(0..8) {
        0 => format!("\u{feff}{text}").into(),
        1 => utf16(&format!("\u{feff}{text}"), u16::to_be_bytes),
        2 => gzip(text),
        _ => text.into(),
    }
}

#[test]
fn spelling_and_chunking_change_nothing() {
    let rng = &mut ChaCha8Rng::seed_from_u64(2);
    for case in 0..4000 {
        let (a, domain) = (any_matrix(rng, 3 + case % 3, 5 + case % 7), any_domain(rng));
        let bytes = spell(rng, &a);
        let loaded = in_chunks(&bytes, domain, &Limits::default(), rng.random_range(1..200));
        assert_eq!(
            loaded.map(|loaded| loaded.matrix),
            Ok(within(&a, domain)),
            "{}",
            bytes.escape_ascii()
        );
    }
}

#[test]
fn mutated_and_random_bytes_read_alike_in_any_chunks() {
    const ALPHABET: &[u8] = b"0012 ,;|\t\n\r\"'[]{}()=#%/.-+eMSx\0\xe2\xff";
    let rng = &mut ChaCha8Rng::seed_from_u64(3);
    let mut limits = Limits::default();
    (limits.dimension, limits.digits) = (1000, 1000);
    let mut accepted = 0;
    for case in 0..60_000 {
        let (a, domain) = (any_matrix(rng, 1 + case % 3, 1 + case / 3 % 4), any_domain(rng));
        let mut bytes = match rng.random_range(0..10) {
            0 => packed::to_vec(&a.into()),
            1 => npy("<f2", "True", "(2, 1)", &[0, 0x3c, 0, 0xc2]),
            2 => (0..rng.random_range(1..30)).map(|_| *ALPHABET.choose(rng).unwrap()).collect(),
            3 => crate::spellings::any(rng, &a).into(),
            4..6 => to_vec(&a.into(), *OUTPUTS.choose(rng).unwrap()),
            _ => spell(rng, &a),
        };
        for _ in 0..rng.random_range(1..4) {
            let at = rng.random_range(0..=bytes.len());
            let end = bytes.len().min(at + rng.random_range(0..3));
            let byte =
                if rng.random_ratio(1, 5) { rng.random() } else { *ALPHABET.choose(rng).unwrap() };
            bytes.splice(at..end, rng.random::<bool>().then_some(byte));
        }
        let whole = read(&bytes, domain, &limits);
        assert_eq!(
            whole,
            in_chunks(&bytes, domain, &limits, rng.random_range(1..9)),
            "{}",
            bytes.escape_ascii()
        );
        accepted += usize::from(whole.is_ok());
    }
    assert!(accepted > 5000, "only {accepted} mutants reach the end of the reader");
}
