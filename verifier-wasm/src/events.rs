//! The verifier's events as JavaScript data: `RunEvent` in `npm/src/events.ts`.

use lincert_algebra::Vector;
use lincert_verifier::{Event, Label, Message, Observer, Part, Pending, Speaker};
use serde::Serialize;
use wasm_bindgen::JsValue;

use crate::host::{Host, Waited, now, pause};
use crate::to_js;

#[derive(Serialize)]
#[serde(tag = "type", rename_all = "lowercase")]
enum Shown {
    Field {
        modulus: String,
        degree: usize,
        polynomial: Vec<String>,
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
        round: f64,
        label: &'static str,
        bits: f64,
        degree: usize,
        length: usize,
        values: Vec<String>,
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
    values: Vec<String>,
}

#[derive(Serialize)]
struct Difference {
    at: usize,
    left: Vec<String>,
    right: Vec<String>,
}

/// Passes each event to the host.
pub struct Watcher<'a> {
    host: &'a Host,
    waited: &'a Waited,
    /// The most elements of a vector that are shown. Indices are never cut.
    most: usize,
    /// The degree of the current challenge field.
    degree: usize,
    parts: Vec<Part>,
}

impl<'a> Watcher<'a> {
    pub fn new(host: &'a Host, waited: &'a Waited, most: usize) -> Self {
        Self { host, waited, most, degree: 1, parts: Vec::new() }
    }

    fn describe(&mut self, event: Event) -> Option<JsValue> {
        Some(to_js(&match event {
            Event::Field(field) => {
                self.degree = field.degree();
                let modulus = field.base().modulus().to_string();
                Shown::Field { modulus, degree: self.degree, polynomial: decimal(&field.modulus()) }
            }
            Event::Enter { part, transposed } => {
                self.parts.push(part);
                Shown::Enter { part: part.name(), number: part.number(), transposed }
            }
            Event::Leave => {
                self.parts.pop();
                Shown::Leave
            }
            Event::Focus { step, rows, cols } => {
                let is_coordinate = self.parts.last() != Some(&Part::LduTree);
                let step = step.map(|step| step + usize::from(is_coordinate));
                Shown::Focus { step, rows: runs(&rows), cols: runs(&cols) }
            }
            Event::Message { speaker, round, message } => self.message(speaker, round, &message),
            Event::Check { check, passed, sides } => Shown::Check {
                check: check.name(),
                passed,
                difference: sides.as_ref().and_then(difference),
                sides: sides.map(|[left, right]| [self.side(&left), self.side(&right)]),
            },
            _ => return None,
        }))
    }

    fn message(&self, speaker: Speaker, round: u64, message: &Message) -> Shown {
        // The labels of flags, counts, indices, scalars and integers come first.
        let degree = if message.label < Label::FreeCoordinates { 1 } else { self.degree };
        let first = u32::from(is_index(message.label));
        let most = if is_index(message.label) { usize::MAX } else { self.most };
        let shown = message.values().take(most.saturating_mul(degree));
        Shown::Message {
            speaker: match speaker {
                Speaker::Prover => "prover",
                Speaker::Verifier => "verifier",
                Speaker::Private => "private",
            },
            round: round as f64,
            label: message.label.name(),
            bits: message.bits() as f64,
            degree,
            length: message.len() / degree,
            values: shown.map(|x| (x + first).to_string()).collect(),
        }
    }

    fn side(&self, x: &Vector) -> Side {
        Side { degree: x.degree(), length: x.len(), values: decimal(&x[0..x.len().min(self.most)]) }
    }
}

impl Observer for Watcher<'_> {
    fn observe(&mut self, event: Event) -> Pending<'_, ()> {
        Box::pin(async move {
            let start = now();
            if self.describe(event).is_some_and(|event| self.host.observe(event)) {
                pause().await;
            }
            self.waited.since(start);
            Ok(())
        })
    }
}

/// Whether a message holds indices, which start at 1 for people and at 0 for the verifier.
pub fn is_index(label: Label) -> bool {
    matches!(label, Label::Rows | Label::Cols | Label::Permutation | Label::Column | Label::Pairs)
}

fn decimal(numbers: &[u64]) -> Vec<String> {
    numbers.iter().map(u64::to_string).collect()
}

/// The first and the last index, from 1, of each run of consecutive ones.
fn runs(indices: &[usize]) -> Vec<[usize; 2]> {
    indices.chunk_by(|a, b| a + 1 == *b).map(|run| [run[0] + 1, run[0] + run.len()]).collect()
}

fn difference([left, right]: &[Vector; 2]) -> Option<Difference> {
    let at = left.iter().zip(right.iter()).position(|(a, b)| a != b)?;
    Some(Difference { at: at + 1, left: decimal(&left[at]), right: decimal(&right[at]) })
}
