//! What a client can send a prover: `cargo fuzz run -s none wire_server`.
//!
//! The input is cut into records, each a length byte and that many bytes. Every record goes to the
//! frame decoder and to the JSON parsers, which must read back what they write. The records also
//! drive a real session: the first is the setup, the next are its matrices, and the rest are rounds.
#![no_main]

use libfuzzer_sys::fuzz_target;
use lincert_algebra::{AnyMatrix, Domain, IntMatrix, PrimeField, packed};
use lincert_api::{Encoding, Open, Reply, Round};
use lincert_prover::{Cheat, Control, Session, Subject};
use lincert_verifier::shared::Plan;
use lincert_verifier::wire::ClientFrame;
use lincert_verifier::{Claim, Family, Message, Security, Setup, Statement, Triangle, Turn};

const PRIMES: [u64; 5] = [2, 3, 101, 131071, u64::MAX - 58];

/// Primes of each length that an integer claim about a small matrix can ask for, and two that it
/// would not.
const DRAWN: [u64; 12] = [2, 3, 37, 67, 131, 257, 521, 1031, 2053, 4099, 8209, (1 << 62) - 57];

fn records(mut bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    std::iter::from_fn(move || {
        let (&length, rest) = bytes.split_first()?;
        let record;
        (record, bytes) = rest.split_at(rest.len().min(length.into()));
        Some(record)
    })
}

fn parse(record: &[u8]) {
    if let Some(frame) = ClientFrame::decode(record) {
        assert_eq!(frame.encode(), record);
    }
    if let Ok(open) = serde_json::from_slice::<Open>(record) {
        let again: Open = serde_json::from_slice(&serde_json::to_vec(&open).unwrap()).unwrap();
        assert_eq!((again.setup(), again.domain()), (open.setup(), open.domain()));
    }
    if let Ok(round) = serde_json::from_slice::<Round>(record) {
        assert_eq!(
            serde_json::to_vec(&round).map(|v| serde_json::from_slice(&v).ok()).unwrap(),
            Some(round)
        );
    }
}

/// An opening frame, the JSON that opens a session, or else one byte for each choice.
fn opening(record: &[u8]) -> Option<(Setup, Option<Cheat>, usize)> {
    if let Some(ClientFrame::Open { setup, digests, cheat }) = ClientFrame::decode(record) {
        return Some((setup, Cheat::from_name(cheat), digests.len()));
    }
    if let Ok(open) = serde_json::from_slice::<Open>(record) {
        let cheat = open.cheat.as_deref().and_then(Cheat::from_name);
        return Some((open.setup().ok()?, cheat, open.matrices.len()));
    }
    let [claim, family, security, cheat, flags] = record.first_chunk()?.map(usize::from);
    let flag = |bit: u8| flags >> bit & 1 == 1;
    let (claim, count) = match Claim::ALL[claim % Claim::ALL.len()] {
        Claim::Triangular(_) => {
            (Claim::Triangular(Triangle { upper: flag(0), left: flag(1), invertible: flag(2) }), 2)
        }
        Claim::Product => (Claim::Product, 2 + flags % 2),
        claim => (claim, 1),
    };
    let security = Security::new(security as u32 % 80).unwrap_or(Security::BASE_FIELD);
    let mut setup = Setup::new(claim, Family::ALL[family % Family::ALL.len()], security);
    setup.stored = flag(3);
    Some((setup, Cheat::ALL.get(cheat % 16).copied(), count))
}

/// A small packed matrix, or else a domain, a shape and one byte for each entry.
fn matrix(record: &[u8]) -> Option<AnyMatrix> {
    if let Ok(header) = packed::Header::read(record) {
        return (header.rows.max(header.cols) <= 16).then(|| packed::decode(record).ok())?;
    }
    let (&[domain, rows, cols], entries) = record.split_first_chunk()?;
    let (rows, cols) = (usize::from(rows % 7), usize::from(cols % 7));
    let entry = |i| entries.get(i).map_or(0, |&byte| i64::from(byte as i8));
    let a = IntMatrix::dense(rows, cols, (0..rows * cols).map(entry).collect());
    Some(match PRIMES.get(usize::from(domain % 7)) {
        Some(&p) => a.reduce(PrimeField::new(p).unwrap()).into(),
        None => a.into(),
    })
}

/// A frame of challenges, a round in JSON, or else the expected message with the record's values.
fn challenges(record: &[u8], session: &Session, domain: Domain) -> Option<Turn> {
    if let Some(ClientFrame::Challenges(bytes)) = ClientFrame::decode(record) {
        return Some(Turn::Packed(bytes.to_vec()));
    }
    if let Ok(round) = serde_json::from_slice::<Round>(record) {
        return round.into_turn().ok();
    }
    let next = session.expects()?;
    let bound = next.bound?;
    let value = |i: usize| {
        let byte = record.get(i % record.len().max(1)).map_or(0, |&byte| usize::from(byte));
        let drawn = domain == Domain::Integers && bound.is_power_of_two();
        (if drawn { DRAWN[byte % DRAWN.len()] } else { byte as u64 }) % bound
    };
    let message = Message::numbers(next.label, bound, (0..next.count).map(value));
    let json = serde_json::to_vec(&Round::new(1, &[message], Encoding::Listed)).unwrap();
    serde_json::from_slice::<Round>(&json).unwrap().into_turn().ok()
}

fn converse(bytes: &[u8]) -> Option<()> {
    let mut records = records(bytes);
    let (setup, cheat, count) = opening(records.next()?)?;
    let subjects: Option<Vec<_>> =
        records.by_ref().take(count).map(|record| matrix(record).map(Subject::new)).collect();
    let subjects = subjects?;
    let matrices: Vec<_> = subjects.iter().map(Subject::matrix).collect();
    let statement = Statement::new(setup.claim, &matrices).ok()?;
    let mut session = Session::new(setup, &subjects, cheat, Control::default()).ok()?;
    let mut turn = session.commit().ok()?;
    loop {
        let packed = Message::pack(&turn).len() as u64;
        assert!(cheat.is_some() || packed <= Plan::new(&statement, setup).reply_limit);
        let size: u64 = turn.iter().map(lincert_api::Message::json_bytes).sum();
        let json = serde_json::to_vec(&Reply::default().with_turn(turn, Encoding::Listed)).unwrap();
        assert!(json.len() as u64 <= size + 128);
        let challenges = challenges(records.next()?, &session, statement.domain())?;
        turn = session.reply(challenges).ok()?;
    }
}

fuzz_target!(|bytes: &[u8]| {
    parse(bytes);
    records(bytes).for_each(parse);
    converse(bytes);
});
