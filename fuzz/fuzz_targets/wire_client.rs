//! The verifier's end of the wire: `cargo fuzz run -s none wire_client`.
//!
//! The input is a script for a server. Its steps send arbitrary frames, or the replies of a real
//! prover, honest or cheating, as they are or changed. The verifier must not panic, must accept no
//! false value, and must accept an honest prover that was left alone. The challenges come from a
//! hash of the script, so that the fuzzer cannot learn them.
#![no_main]

mod cases;

use std::future::ready;
use std::hash::{DefaultHasher, Hash, Hasher};

use libfuzzer_sys::fuzz_target;
use lincert_prover::{Cheat, Control, Session, Subject};
use lincert_verifier::wire::{ClientFrame, Remote, ServerFrame, Socket};
use lincert_verifier::{
    Coins, Digest, LinkError, Message, Pending, Security, Turn, Verifier, block_on,
};

struct Scripted<'a> {
    script: &'a [u8],
    subjects: &'a [Subject],
    cheat: Option<Cheat>,
    session: Option<Session>,
    /// What the real prover has still to send.
    reply: Option<Vec<u8>>,
}

impl Scripted<'_> {
    fn hear(&mut self, frame: &[u8]) {
        let turn = match ClientFrame::decode(frame).expect("the client's frames are well formed") {
            ClientFrame::Open { setup, .. } => {
                self.session =
                    Session::new(setup, self.subjects, self.cheat, Control::default()).ok();
                self.session.as_mut().map(Session::commit)
            }
            ClientFrame::Challenges(bytes) => {
                self.session.as_mut().map(|session| session.reply(Turn::Packed(bytes.to_vec())))
            }
            _ => return,
        };
        self.reply = turn.and_then(Result::ok).map(|messages| Message::pack(&messages));
    }

    /// Plays one step: a kind, a position, a length and that many bytes.
    fn speak(&mut self) -> Option<Vec<u8>> {
        let (&[kind, at, length], rest) = self.script.split_first_chunk().unwrap_or((&[0; 3], &[]));
        let (bytes, rest) = rest.split_at(rest.len().min(length.into()));
        self.script = rest;
        if kind % 8 == 1 {
            return Some(bytes.to_vec());
        }
        let mut reply = self.reply.take().unwrap_or_default();
        let at = usize::from(at) * reply.len().div_ceil(256) % (reply.len() + 1);
        match kind % 8 {
            0 if reply.is_empty() && self.session.is_none() => return None,
            0 => {}
            2 => return Some(self.piece(reply, at)),
            3 => drop(reply.splice(at.., bytes.iter().copied())),
            _ => reply[at..].iter_mut().zip(bytes).for_each(|(x, y)| *x ^= y),
        }
        Some(ServerFrame::Reply { eliminate_micros: 0, respond_micros: 0, bytes: &reply }.encode())
    }

    fn piece(&mut self, mut reply: Vec<u8>, length: usize) -> Vec<u8> {
        self.reply = Some(reply.split_off(length));
        ServerFrame::ReplyPiece(&reply).encode()
    }
}

impl Socket for Scripted<'_> {
    fn send(&mut self, frame: Vec<u8>) -> Pending<'_, ()> {
        self.hear(&frame);
        Box::pin(ready(Ok(())))
    }

    fn receive(&mut self) -> Pending<'_, Vec<u8>> {
        Box::pin(ready(self.speak().ok_or(LinkError::Lost("the script is over".into()))))
    }
}

fuzz_target!(|input: &[u8]| {
    let &[low, high, cheat, ref script @ ..] = input else { return };
    let case = cases::Case::pick([low, high]);
    let cheat = Cheat::ALL.get(usize::from(cheat) % (2 * Cheat::ALL.len())).copied();
    let mut socket =
        Scripted { script, subjects: &case.subjects, cheat, session: None, reply: None };

    let mut hasher = DefaultHasher::new();
    input.hash(&mut hasher);
    let statement = case.statement();
    let matrices = Vec::from_iter(statement.matrices().iter().map(|&a| (a, Digest([0; 32]))));
    let mut link = Remote::new(&mut socket, &matrices, None);
    let verifier =
        Verifier::new(&statement).family(case.family).security(Security::new(64).unwrap());
    let report = block_on(verifier.check(&mut link, Coins::seeded(hasher.finish())));

    match report.map(|report| report.verdict) {
        Ok(Ok(value)) => assert_eq!(value, case.value),
        failed => assert!(cheat.is_some() || !script.is_empty(), "{failed:?}"),
    }
});
