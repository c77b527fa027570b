//! Building statements, and running them over each kind of channel.

use std::future::ready;

use lincert_algebra::{AnyMatrix, BigInt, Fraction, IntMatrix, Matrix, PrimeField};
use lincert_prover::{Cheat, Control, Local, Session, Subject};
use lincert_verifier::*;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

pub const BIG: u64 = (1 << 61) - 1;
pub const LOWER: Claim =
    Claim::Triangular(Triangle { upper: false, left: false, invertible: false });

pub fn rng(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}

pub fn field(p: u64) -> PrimeField {
    PrimeField::new(p).unwrap()
}

/// Reads `1 2; 3 4`.
pub fn ints(text: &str) -> IntMatrix {
    let rows = text.split(';').count();
    let entries: Vec<BigInt> = text.split([' ', ';']).filter_map(|x| x.parse().ok()).collect();
    IntMatrix::dense_big(rows, entries.len() / rows, entries)
}

/// Reads `1/2 2; 3 -4/5`.
pub fn fractions(text: &str) -> IntMatrix {
    let entry = |word: &str| {
        let (top, bottom) = word.split_once('/').unwrap_or((word, "1"));
        Fraction::new(top.parse().ok()?, bottom.parse().ok()?)
    };
    let (rows, entries) =
        (text.split(';').count(), Vec::from_iter(text.split([' ', ';']).filter_map(entry)));
    IntMatrix::dense_fractions(rows, entries.len() / rows, entries, usize::MAX).unwrap()
}

pub fn matrix(p: u64, text: &str) -> Matrix {
    ints(text).reduce(field(p))
}

pub fn random(rng: &mut ChaCha8Rng, p: u64, m: usize, n: usize) -> Matrix {
    Matrix::from_fn(field(p), m, n, |_, _| rng.random_range(0..p))
}

/// A matrix of rank `r` whose rank profile matrix is random.
pub fn of_rank(rng: &mut ChaCha8Rng, p: u64, m: usize, n: usize, r: usize) -> Matrix {
    let mut pick = |len: usize| {
        let mut all: Vec<usize> = (0..len).collect();
        (0..r).map(|_| all.swap_remove(rng.random_range(0..all.len()))).collect::<Vec<_>>()
    };
    let (rows, cols) = (pick(m), pick(n));
    let mut entry = |at: usize, pivot: usize| {
        if at < pivot { 0 } else { rng.random_range(u64::from(at == pivot)..p) }
    };
    let left = Matrix::from_fn(field(p), m, r, |i, k| entry(i, rows[k]));
    let right = Matrix::from_fn(field(p), r, n, |k, j| entry(j, cols[k]));
    crate::oracle::product(&left, &right)
}

pub fn triangles() -> impl Iterator<Item = Triangle> {
    (0..8).map(|bits| Triangle {
        upper: bits & 1 != 0,
        left: bits & 2 != 0,
        invertible: bits & 4 != 0,
    })
}

/// A statement, and how to run it.
#[derive(Clone, Debug)]
pub struct Case {
    pub claim: Claim,
    pub subjects: Vec<Subject>,
    pub family: Family,
    pub security: Security,
    pub cheat: Option<Cheat>,
}

impl Case {
    pub fn new(claim: Claim, matrices: &[Matrix]) -> Self {
        Self::of(claim, matrices.iter().map(|a| a.clone().into()).collect())
    }

    pub fn of(claim: Claim, matrices: Vec<AnyMatrix>) -> Self {
        let subjects = matrices.into_iter().map(Subject::new).collect();
        Self { claim, subjects, family: Family::Fast, security: Security::INTERACTIVE, cheat: None }
    }

    /// Matrices are apart by `|`.
    pub fn parse(claim: Claim, p: u64, text: &str) -> Self {
        Self::new(claim, &text.split('|').map(|text| matrix(p, text)).collect::<Vec<_>>())
    }

    pub fn integer(claim: Claim, a: IntMatrix) -> Self {
        Self::of(claim, vec![a.into()])
    }

    /// Matrices are apart by `|`.
    pub fn rational(claim: Claim, text: &str) -> Self {
        Self::of(claim, text.split('|').map(|text| fractions(text).into()).collect())
    }

    pub fn claim(&self, claim: Claim) -> Self {
        Self { claim, ..self.clone() }
    }

    pub fn family(&self, family: Family) -> Self {
        Self { family, ..self.clone() }
    }

    pub fn bits(&self, bits: u32) -> Self {
        Self { security: Security::new(bits).unwrap(), ..self.clone() }
    }

    pub fn base_field(&self) -> Self {
        Self { security: Security::BASE_FIELD, ..self.clone() }
    }

    pub fn cheat(&self, cheat: Cheat) -> Self {
        Self { cheat: Some(cheat), ..self.clone() }
    }

    pub fn families(&self) -> impl Iterator<Item = Self> + '_ {
        Family::ALL.iter().map(|&family| self.family(family))
    }

    pub fn statement(&self) -> Statement<'_> {
        Statement::new(self.claim, &self.subjects.iter().map(Subject::matrix).collect::<Vec<_>>())
            .unwrap()
    }

    pub fn verifier<'a>(&self, statement: &'a Statement<'a>) -> Verifier<'a> {
        Verifier::new(statement).family(self.family).security(self.security)
    }

    pub fn local(&self) -> Local {
        Local::new(&self.subjects).cheat(self.cheat)
    }

    pub fn over(&self, link: &mut dyn Link, seed: u64) -> Result<Report, LinkError> {
        block_on(self.verifier(&self.statement()).check(link, Coins::seeded(seed)))
    }

    pub fn run(&self, seed: u64) -> Report {
        self.over(&mut self.local(), seed).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }

    pub fn watch(&self, seed: u64) -> (Report, Vec<Event>) {
        let (statement, mut link, mut events) = (self.statement(), self.local(), Vec::new());
        let run =
            self.verifier(&statement).observer(&mut events).check(&mut link, Coins::seeded(seed));
        (block_on(run).unwrap(), events)
    }

    /// Runs with listed turns, each of which `edit` may change first.
    pub fn edited(&self, seed: u64, edit: impl FnMut(&mut Vec<Message>)) -> Report {
        self.over(&mut Listed { case: self, session: None, edit, reply_limit: 0 }, seed).unwrap()
    }

    pub fn prove(&self) -> (Report, Option<Vec<u8>>) {
        block_on(self.verifier(&self.statement()).prove(&mut self.local())).unwrap()
    }

    pub fn verify(&self, certificate: &[u8]) -> Report {
        block_on(Verifier::new(&self.statement()).security(self.security).verify(certificate))
            .unwrap()
    }

    /// Runs against a person who types these messages, apart by `|`, and then only zeros.
    pub fn typed(&self, script: &str) -> Report {
        self.typing(script, Coins::seeded(1), 0)
    }

    /// [`typed`](Self::typed), with only ones for challenges and after the script. That answers
    /// NONSING rightly where its submatrix is the identity, and wrongly where it is singular.
    pub fn scripted(&self, script: &str) -> Report {
        let mut ones = Person(|expected: Expected| {
            // 2^61 + 15 is prime.
            vec![BigInt::from(if expected.label == Label::Primes { 15 } else { 1 }); expected.count]
        });
        self.typing(script, Coins::typed(&mut ones), 1)
    }

    fn typing(&self, script: &str, coins: Coins<'_>, then: u8) -> Report {
        let mut lines = script
            .split('|')
            .map(|line| line.split_whitespace().map(|x| x.parse().unwrap()).collect());
        let mut person =
            Person(|expected: Expected| lines.next().unwrap_or(vec![then.into(); expected.count]));
        block_on(self.verifier(&self.statement()).check_typed(&mut person, coins)).unwrap()
    }

    /// Asserts that `value` is accepted over packed turns, listed turns and as a certificate.
    pub fn assert_certifies(&self, value: &Value, seed: u64) {
        let (made, certificate) = self.prove();
        let stored = self.verify(&certificate.unwrap_or_else(|| panic!("{made:?}: {self:?}")));
        for report in [self.run(seed), self.edited(seed + 1, |_| {}), made, stored] {
            assert_eq!(report.verdict.as_ref(), Ok(value), "{self:?}");
            assert!(
                report.error <= 0.5f64.powi(self.security.bits() as i32),
                "{report:?}: {self:?}"
            );
        }
    }
}

pub fn failed(report: &Report) -> Option<Check> {
    report.verdict.as_ref().err().map(|rejection| rejection.check)
}

/// The messages among `events`.
pub fn messages(events: &[Event]) -> Vec<(Speaker, &Message)> {
    fn message(event: &Event) -> Option<(Speaker, &Message)> {
        if let Event::Message { speaker, message, .. } = event {
            Some((*speaker, message))
        } else {
            None
        }
    }
    events.iter().filter_map(message).collect()
}

pub struct Person<F>(pub F);

impl<F: FnMut(Expected) -> Vec<BigInt>> Prompt for Person<F> {
    fn ask(&mut self, expected: Expected) -> Pending<'_, Vec<BigInt>> {
        Box::pin(ready(Ok(self.0(expected))))
    }
}

struct Listed<'a, F> {
    case: &'a Case,
    session: Option<Session>,
    edit: F,
    reply_limit: u64,
}

impl<F: FnMut(&mut Vec<Message>)> Listed<'_, F> {
    fn deliver(&mut self, mut messages: Vec<Message>) -> Pending<'_, Turn> {
        assert!(Message::pack(&messages).len() as u64 <= self.reply_limit, "{:?}", self.case);
        (self.edit)(&mut messages);
        Box::pin(ready(Ok(Turn::Listed(messages))))
    }
}

impl<F: FnMut(&mut Vec<Message>)> Link for Listed<'_, F> {
    fn open(&mut self, setup: Setup, reply_limit: u64) -> Pending<'_, Turn> {
        let session = Session::new(setup, &self.case.subjects, self.case.cheat, Control::default());
        let commitment = self.session.insert(session.unwrap()).commit().unwrap();
        self.reply_limit = reply_limit;
        self.deliver(commitment)
    }

    fn exchange(&mut self, challenges: Vec<Message>) -> Pending<'_, Turn> {
        let reply = self.session.as_mut().unwrap().reply(Turn::Listed(challenges)).unwrap();
        self.deliver(reply)
    }
}
