//! Numbers, primes and bytes in JSON.

use std::fmt;
use std::marker::PhantomData;
use std::str::FromStr;

use base64::prelude::{BASE64_STANDARD, Engine};
use lincert_algebra::PrimeField;
use serde::de::{self, Deserialize, Deserializer};
use serde::{Serialize, Serializer};

/// Every JSON parser holds the integers below this exactly.
pub(crate) const EXACT: u64 = 1 << 53;

/// A number below 2^64. It is read from a JSON number or a decimal string, and written as a string
/// from 2^53 on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Number(pub u64);

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        if self.0 < EXACT { out.serialize_u64(self.0) } else { out.collect_str(&self.0) }
    }
}

impl<'de> Deserialize<'de> for Number {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        parse(input, "an integer from 0 to 2^64 - 1, as a number or a decimal string").map(Self)
    }
}

/// A prime. It is read from a JSON number or from any spelling that `--mod` takes, and written as
/// a decimal string.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Modulus(pub PrimeField);

impl Serialize for Modulus {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_str(&self.0.modulus())
    }
}

impl<'de> Deserialize<'de> for Modulus {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        parse(input, "a prime below 2^64, as a number or a string").map(Self)
    }
}

/// Bytes, as a Base64 string with padding.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Base64(pub Vec<u8>);

impl Serialize for Base64 {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_str(&base64::display::Base64Display::new(&self.0, &BASE64_STANDARD))
    }
}

impl<'de> Deserialize<'de> for Base64 {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let bytes = BASE64_STANDARD.decode(String::deserialize(input)?);
        bytes.map(Self).map_err(|error| de::Error::custom(format_args!("bad Base64: {error}")))
    }
}

/// Parses a string, or the digits of a JSON integer. A float is refused: it may have been rounded.
pub(crate) fn parse<'de, D: Deserializer<'de>, T: FromStr<Err: fmt::Display>>(
    input: D,
    expecting: &'static str,
) -> Result<T, D::Error> {
    struct Text<T>(&'static str, PhantomData<T>);

    impl<T: FromStr<Err: fmt::Display>> de::Visitor<'_> for Text<T> {
        type Value = T;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str(self.0)
        }

        fn visit_u64<E: de::Error>(self, value: u64) -> Result<T, E> {
            self.visit_str(&value.to_string())
        }

        fn visit_i64<E: de::Error>(self, value: i64) -> Result<T, E> {
            self.visit_str(&value.to_string())
        }

        fn visit_str<E: de::Error>(self, text: &str) -> Result<T, E> {
            text.parse().map_err(|error| E::custom(format_args!("{error}: expected {}", self.0)))
        }
    }

    input.deserialize_any(Text(expecting, PhantomData))
}
