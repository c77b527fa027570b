//! The body that opens a session, with the field that [`Open`] lacks.

use lincert_algebra::Domain;
use serde::de::value::MapAccessDeserializer;
use serde::de::{Deserialize, DeserializeSeed, Deserializer, IntoDeserializer, MapAccess, Visitor};

use crate::{Invalid, Open};

/// What a server reads. A new field of [`Open`] would break the programs that build one.
#[derive(Clone, Debug)]
pub struct Opening {
    /// All other fields.
    pub open: Open,
    /// Work over the rationals.
    pub rationals: bool,
}

impl Opening {
    /// The domain that is asked for, if one is. It admits fractions unless `integers` is set.
    ///
    /// # Errors
    /// If several are.
    pub fn domain(&self) -> Result<Option<Domain>, Invalid> {
        match (self.rationals, self.open.integers || self.open.modulus.is_some()) {
            (false, _) => self.open.domain(),
            (true, false) => Ok(Some(Domain::Integers)),
            (true, true) => Err(Invalid("`rationals` goes with no `modulus` or `integers`".into())),
        }
    }
}

impl<'de> Deserialize<'de> for Opening {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_map(Object)
    }
}

struct Object;

impl<'de> Visitor<'de> for Object {
    type Value = Opening;

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("an object with a claim and its matrices")
    }

    fn visit_map<A: MapAccess<'de>>(self, fields: A) -> Result<Opening, A::Error> {
        let mut others = Others { fields, rationals: false };
        let open = Open::deserialize(MapAccessDeserializer::new(&mut others))?;
        Ok(Opening { open, rationals: others.rationals })
    }
}

/// The fields of an object, but for `rationals`.
struct Others<A> {
    fields: A,
    rationals: bool,
}

impl<'de, A: MapAccess<'de>> MapAccess<'de> for Others<A> {
    type Error = A::Error;

    fn next_key_seed<K: DeserializeSeed<'de>>(
        &mut self,
        seed: K,
    ) -> Result<Option<K::Value>, A::Error> {
        while let Some(key) = self.fields.next_key::<String>()? {
            if key != "rationals" {
                return seed.deserialize(key.into_deserializer()).map(Some);
            }
            self.rationals = self.fields.next_value()?;
        }
        Ok(None)
    }

    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value, A::Error> {
        self.fields.next_value_seed(seed)
    }
}
