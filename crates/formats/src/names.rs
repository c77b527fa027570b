//! Asking which of several matrices is meant.

use alloc::{format, string::String, string::ToString};

use crate::error::Shown;
use crate::{Choices, ReadError, Reading, printable};

/// The most matrices that one message offers.
pub(crate) const MOST_OFFERED: usize = 12;

/// One matrix of a file.
#[derive(Clone, Debug)]
pub struct Candidate {
    /// Its name, which may be empty.
    pub name: String,
    /// Its place in the file, from 1.
    pub number: usize,
    /// Its first line, or 0.
    pub line: u64,
}

/// A reading for each candidate: by its name if that can be typed and is its own, or else by its
/// number. `prefix` comes before either.
pub fn offers<'a>(prefix: &'a str, all: &'a [Candidate]) -> impl Iterator<Item = Reading> + 'a {
    all.iter().take(MOST_OFFERED).map(move |Candidate { name, number, line }| {
        let own = all.iter().filter(|other| other.name == *name).count() == 1;
        let typed = (1..200).contains(&name.len())
            && printable(name) == *name
            && !name.contains(['\'', '`', '\u{fffd}'])
            && !name.starts_with('-')
            && name != "auto";
        let label = match (own && typed, line) {
            (false, 1..) => format!("the matrix from line {line}"),
            _ => format!("the matrix {}", Shown(name.as_bytes())),
        };
        let key = if own && typed { name.clone() } else { number.to_string() };
        Reading {
            label,
            choices: Choices { name: Some(format!("{prefix}{key}")), ..Choices::default() },
        }
    })
}

/// The refusal of a file with `count` matrices, none of which is chosen or has the `missing` name.
pub fn unsettled(
    prefix: &str,
    first: &[Candidate],
    count: usize,
    missing: Option<&str>,
) -> ReadError {
    let error = match missing {
        Some(name) => error!(Choice, "the file holds no matrix named {}", Shown(name.as_bytes())),
        None => error!(Ambiguous, "the file holds {count} matrices"),
    };
    offers(prefix, first).fold(error, ReadError::or)
}
