//! Writing JSON that may quote a client.

use serde::Serialize;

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
