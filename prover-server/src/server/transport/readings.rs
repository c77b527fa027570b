//! The other readings of a file, in the JSON of a note or an error.

use lincert_formats::Reading;
use serde::Serialize;
use serde_json::{Map, Value, json};

#[derive(Serialize)]
pub struct WithReadings<T> {
    #[serde(flatten)]
    fields: T,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    readings: Vec<Value>,
}

impl<T> WithReadings<T> {
    pub fn new(fields: T, readings: &[Reading]) -> Self {
        let json = |reading: &Reading| {
            let pairs = reading.choices().pairs().into_iter();
            let choices = Map::from_iter(pairs.map(|(key, value)| (key.into(), value.into())));
            json!({"label": reading.label(), "choices": choices})
        };
        Self { fields, readings: readings.iter().map(json).collect() }
    }
}

/// `value` as a line of JSON. A choice can hold a name from a file, which must come back as it was,
/// so characters that could steer a terminal or turn the text around are written as escapes.
pub fn escaped_json(value: &impl Serialize) -> Vec<u8> {
    let escape = |c: char| match c.to_string() {
        plain if lincert_formats::printable(&plain) == plain => plain,
        _ => format!("\\u{:04x}", u32::from(c)),
    };
    let json = serde_json::to_string(value).expect("it is plain data");
    (json.chars().map(escape).collect::<String>() + "\n").into()
}
