//! What the server answers. Readers ignore fields that they do not know.

use lincert_algebra::{Domain, Extension, PrimeField};
use lincert_verifier::{self as verifier, Claim, Label, LinkError, ProverTime, Turn};
use serde::{Deserialize, Serialize};

use crate::{Base64, Encoding, Message, Modulus, Number};

/// The body of every error.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ErrorBody {
    /// A stable name for the cause.
    pub code: String,
    /// The cause, in words.
    pub message: String,
}

impl From<ErrorBody> for LinkError {
    /// The server's words, cut short and without characters that could steer a terminal.
    fn from(error: ErrorBody) -> Self {
        let printable = |text: String| text.replace(char::is_control, " ");
        let [code, message] =
            [error.code, error.message].map(|text| printable(text.chars().take(1000).collect()));
        Self::Refused { code, message }
    }
}

/// The media type that a client accepts to get a [`Line`] now and then while it waits.
pub const PROGRESS_LINES: &str = "application/x-ndjson";

/// A line of a slow answer, other than the result that ends it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Line {
    /// The job is alive.
    Progress {
        /// The name of its stage.
        stage: String,
        /// The share of that stage which is done, from 0 to 1.
        done: f64,
    },
    /// The job has failed, and no line follows.
    Error(ErrorBody),
}

/// A matrix that the server has: the answer to `POST /api/v1/matrices`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct MatrixInfo {
    /// Its digest, in hexadecimal.
    pub digest: String,
    /// The number of rows.
    pub rows: usize,
    /// The number of columns.
    pub cols: usize,
    /// The prime, or `null` over the integers.
    pub modulus: Option<Modulus>,
    /// The format that it was read from, if this request carried it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub format: Option<String>,
    /// What the reader skipped or interpreted.
    #[serde(default)]
    pub notes: Vec<Note>,
}

/// Something that the reader skipped or interpreted.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Note {
    /// A stable name for its kind.
    pub code: String,
    /// The line and a sentence.
    pub message: String,
}

/// One turn of the prover: the answer to the request that opens a session, and to each round.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Reply {
    /// The session.
    pub id: String,
    /// The round that this answers; 0 for the commitment.
    pub round: u64,
    /// With the commitment, the matrices as the server has them.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub matrices: Vec<MatrixInfo>,
    /// The turn, if the encoding is `listed`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub messages: Option<Vec<Message>>,
    /// The turn, if the encoding is `packed`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub packed: Option<Base64>,
    /// What the prover waits for, or `null` once it has said everything.
    pub next: Option<Next>,
    /// The session's computing so far.
    pub seconds: Seconds,
}

impl Reply {
    /// This reply, carrying the prover's `messages`.
    #[must_use]
    pub fn with_turn(self, messages: Vec<verifier::Message>, encoding: Encoding) -> Self {
        match encoding {
            Encoding::Listed => {
                Self { messages: Some(messages.into_iter().map(Message).collect()), ..self }
            }
            Encoding::Packed => {
                Self { packed: Some(Base64(verifier::Message::pack(&messages))), ..self }
            }
        }
    }

    /// The prover's turn. It is as hostile as any other: a verifier checks all of it.
    pub fn into_turn(self) -> Turn {
        let listed = || Turn::Listed(self.messages.into_iter().flatten().map(|m| m.0).collect());
        self.packed.map_or_else(listed, |packed| Turn::Packed(packed.0))
    }
}

/// The challenge that the prover waits for.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Next {
    /// The number that the round must carry.
    pub round: u64,
    /// The label of its first message.
    #[serde(with = "crate::message::label")]
    pub label: Label,
    /// How many numbers that message holds.
    pub count: usize,
    /// Each is below this.
    pub bound: Number,
    /// The field whose elements they are, or `null` if they are primes to work modulo.
    pub field: Option<Field>,
}

/// A challenge field, F_p\[x\] modulo a polynomial.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Field {
    /// `p`.
    pub prime: Modulus,
    /// How many numbers make one element.
    pub degree: usize,
    /// The coefficients of the polynomial, constant term first.
    pub polynomial: Vec<Number>,
}

impl From<&Extension> for Field {
    fn from(field: &Extension) -> Self {
        let polynomial = field.modulus().into_iter().map(Number).collect();
        Self { prime: Modulus(field.base()), degree: field.degree(), polynomial }
    }
}

/// The seconds that a prover has computed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Seconds {
    /// On factorisation.
    pub eliminate: f64,
    /// On replies.
    pub respond: f64,
}

impl From<ProverTime> for Seconds {
    fn from(time: ProverTime) -> Self {
        Self { eliminate: time.eliminate, respond: time.respond }
    }
}

impl From<Seconds> for ProverTime {
    fn from(time: Seconds) -> Self {
        Self { eliminate: time.eliminate, respond: time.respond }
    }
}

/// The answer to `POST /api/v1/certificates` with `Accept: application/json`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Certified {
    /// The certificate.
    pub certificate: Base64,
    /// The value that it states. Only verifying the certificate shows that this is true.
    pub value: serde_json::Value,
    /// The matrices as the server has them.
    pub matrices: Vec<MatrixInfo>,
    /// The prover's computing.
    pub seconds: Seconds,
}

/// The answer to `GET /api/v1/cheats`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Cheats {
    /// Every cheating prover.
    pub cheats: Vec<CheatInfo>,
}

/// A cheating prover.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct CheatInfo {
    /// The name to ask for.
    pub name: String,
    /// What it does, in one sentence.
    pub description: String,
    /// The claims that it can lie about.
    pub claims: CheatClaims,
}

impl CheatInfo {
    /// The description of a cheat that `applies` to some claims and domains.
    #[doc(hidden)]
    pub fn new(name: &str, description: &str, applies: impl Fn(Claim, Domain) -> bool) -> Self {
        let claims = |domain| {
            let claims = Claim::ALL.iter().filter(|&&c| c.exists_in(domain) && applies(c, domain));
            claims.map(|claim| claim.name().into()).collect()
        };
        let modular = Domain::Modular(PrimeField::new(2).expect("2 is prime"));
        let claims = CheatClaims { modular: claims(modular), integers: claims(Domain::Integers) };
        Self { name: name.into(), description: description.into(), claims }
    }
}

/// The names of some claims, in each domain.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct CheatClaims {
    /// Modulo a prime.
    pub modular: Vec<String>,
    /// Over the integers.
    pub integers: Vec<String>,
}
