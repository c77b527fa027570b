//! Messages as `{"label": ..., "values": [...]}`.

use lincert_algebra::BigInt;
use lincert_verifier::{self as verifier, Body, Label};
use serde::ser::SerializeStruct;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::Number;
use crate::scalar::{EXACT, parse};

/// The most characters of an integer that are parsed, since parsing takes quadratic time.
const MAX_DIGITS: usize = 1 << 20;

/// One message of the verifier.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Challenge {
    /// What it holds.
    #[serde(with = "label")]
    pub label: Label,
    /// The numbers. An element of F_{p^k} is `k` of them.
    pub values: Vec<Number>,
}

impl From<Challenge> for verifier::Message {
    fn from(challenge: Challenge) -> Self {
        Self::numbers(challenge.label, u64::MAX, challenge.values.into_iter().map(|x| x.0))
    }
}

/// One message of the prover. In JSON, indices start at 1, and the values are strings if they are
/// integers of any size or their bound is above 2^53.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message(pub verifier::Message);

impl Message {
    /// No JSON of `message` has more bytes.
    pub fn json_bytes(message: &verifier::Message) -> u64 {
        64 + message.bits() / 3 + 4 * message.len() as u64
    }
}

/// What JSON adds to each value under this label.
fn offset(label: Label) -> u64 {
    label.is_index().into()
}

impl Serialize for Message {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let mut object = out.serialize_struct("Message", 2)?;
        object.serialize_field("label", self.0.label.name())?;
        object.serialize_field("values", &Values(&self.0))?;
        object.end()
    }
}

struct Values<'a>(&'a verifier::Message);

impl Serialize for Values<'_> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let offset = offset(self.0.label);
        match &self.0.body {
            Body::Numbers { values, bound } if *bound <= EXACT => {
                out.collect_seq(values.iter().map(|x| x + offset))
            }
            _ => out.collect_seq(self.0.values().map(|x| (x + offset).to_string())),
        }
    }
}

impl<'de> Deserialize<'de> for Message {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        struct Listed {
            #[serde(with = "label")]
            label: Label,
            values: Vec<Integer>,
        }

        let Listed { label, values } = Listed::deserialize(input)?;
        let body = Body::Integers(values.into_iter().map(|x| x.0 - offset(label)).collect());
        Ok(Self(verifier::Message { label, body }))
    }
}

struct Integer(BigInt);

impl std::str::FromStr for Integer {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let digits = text.strip_prefix('-').unwrap_or(text);
        let plain = digits.len() <= MAX_DIGITS && digits.bytes().all(|byte| byte.is_ascii_digit());
        plain.then(|| text.parse().ok().map(Self)).flatten().ok_or("bad digits")
    }
}

impl<'de> Deserialize<'de> for Integer {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        parse(input, "an integer of at most 2^20 digits, as a number or a decimal string")
    }
}

pub(crate) mod label {
    use super::{Deserialize, Deserializer, Label, Serializer, de};

    pub fn serialize<S: Serializer>(label: &Label, out: S) -> Result<S::Ok, S::Error> {
        out.serialize_str(label.name())
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(input: D) -> Result<Label, D::Error> {
        let name = String::deserialize(input)?;
        Label::from_name(&name)
            .ok_or_else(|| de::Error::custom(format_args!("unknown label `{name}`")))
    }
}
