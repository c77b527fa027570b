//! The verifier's events as JavaScript data: `RunEvent` in `npm/src/events.ts`.

use std::fmt::{Display, Write};

use js_sys::{Array, JsString};
use lincert_algebra::Vector;
use lincert_verifier::{Body, Event, Label, Message, Observer, Part, Pending, Speaker};
use serde::{Serialize, Serializer};
use serde_wasm_bindgen::preserve;

use crate::host::{Host, Waited, now, pause};
use crate::to_js;

#[derive(Serialize)]
#[serde(tag = "type", rename_all = "lowercase")]
enum Shown {
    Field {
        modulus: String,
        degree: usize,
        polynomial: Decimals,
    },
    Enter {
        part: &'static str,
        number: Option<u8>,
        transposed: bool,
    },
    Leave,
    Focus {
        step: Option<usize>,
        rows: Vec<[usize; 2]>,
        cols: Vec<[usize; 2]>,
    },
    Message {
        speaker: &'static str,
        round: u64,
        label: &'static str,
        bits: u64,
        degree: usize,
        length: usize,
        values: Decimals,
    },
    Check {
        check: &'static str,
        passed: bool,
        sides: Option<[Side; 2]>,
        difference: Option<Difference>,
    },
}

#[derive(Serialize)]
struct Side {
    degree: usize,
    length: usize,
    values: Decimals,
}

#[derive(Serialize)]
struct Difference {
    at: usize,
    left: Decimals,
    right: Decimals,
}

/// An array of decimal strings. It crosses as one string, since it may hold a million indices.
struct Decimals(String);

impl Decimals {
    fn of(numbers: impl IntoIterator<Item = impl Display>) -> Self {
        let mut text = String::new();
        numbers.into_iter().for_each(|number| _ = write!(text, "{number} "));
        Self(text)
    }
}

impl Serialize for Decimals {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let split = |text| JsString::from(text).split(" ");
        preserve::serialize(&self.0.strip_suffix(' ').map_or_else(Array::new, split), out)
    }
}

/// Passes each event to the host.
pub struct Watcher<'a> {
    host: &'a Host,
    waited: &'a Waited,
    /// The most elements of a vector that are shown. Of indices, only an answer's are cut.
    most: usize,
    /// The degree of the current challenge field.
    degree: usize,
    /// Whether the innermost part is a tree that holds no other part and steps by widths.
    in_tree: bool,
}

impl<'a> Watcher<'a> {
    pub fn new(host: &'a Host, waited: &'a Waited, most: usize) -> Self {
        Self { host, waited, most, degree: 1, in_tree: false }
    }

    fn describe(&mut self, event: Event) -> Option<Shown> {
        Some(match event {
            Event::Field(field) => {
                self.degree = field.degree();
                let (modulus, polynomial) =
                    (field.base().modulus().to_string(), Decimals::of(field.modulus()));
                Shown::Field { modulus, degree: self.degree, polynomial }
            }
            Event::Enter { part, transposed } => {
                self.in_tree = matches!(part, Part::LduTree | Part::ProfileTree);
                Shown::Enter { part: part.name(), number: part.number(), transposed }
            }
            Event::Leave => {
                self.in_tree = false;
                Shown::Leave
            }
            Event::Focus { step, rows, cols } => {
                let step = step.map(|at| at + usize::from(!self.in_tree));
                Shown::Focus { step, rows: runs(&rows), cols: runs(&cols) }
            }
            Event::Message { speaker, round, message } => self.message(speaker, round, &message),
            Event::Check { check, passed, sides } => Shown::Check {
                check: check.name(),
                passed,
                sides: sides.as_ref().map(|both| both.each_ref().map(|side| self.side(side))),
                difference: sides.as_ref().and_then(difference),
            },
            _ => return None,
        })
    }

    fn message(&self, speaker: Speaker, round: u64, message: &Message) -> Shown {
        let speaker = match speaker {
            Speaker::Prover => "prover",
            Speaker::Verifier => "verifier",
            Speaker::Private => "private",
        };
        let degree = if message.label.is_element() { self.degree } else { 1 };
        let (length, index) = (message.len() / degree, message.label.is_index());
        let whole = index && message.label != Label::Positions;
        let shown = degree * if whole { length } else { length.min(self.most) };
        let values = match &message.body {
            Body::Numbers { values, .. } => {
                Decimals::of(values.iter().take(shown).map(|x| x + u64::from(index)))
            }
            Body::Integers(values) => Decimals::of(&values[..shown]),
        };
        let (label, bits) = (message.label.name(), message.bits());
        Shown::Message { speaker, round, label, bits, degree, length, values }
    }

    fn side(&self, x: &Vector) -> Side {
        let values = Decimals::of(&x[0..x.len().min(self.most)]);
        Side { degree: x.degree(), length: x.len(), values }
    }
}

impl Observer for Watcher<'_> {
    fn observe(&mut self, event: Event) -> Pending<'_, ()> {
        let start = now();
        let held = self.describe(event).is_some_and(|event| self.host.observe(to_js(&event)));
        Box::pin(async move {
            if held {
                pause().await;
            }
            self.waited.since(start);
            Ok(())
        })
    }
}

/// The first and the last index, from 1, of each run of consecutive ones.
fn runs(indices: &[usize]) -> Vec<[usize; 2]> {
    indices.chunk_by(|a, b| a + 1 == *b).map(|run| [run[0] + 1, run[0] + run.len()]).collect()
}

fn difference([left, right]: &[Vector; 2]) -> Option<Difference> {
    let at = (0..left.len().min(right.len())).find(|&i| left[i] != right[i])?;
    Some(Difference { at: at + 1, left: Decimals::of(&left[at]), right: Decimals::of(&right[at]) })
}
