//! The verifier's events as JavaScript data: `RunEvent` in `npm/src/events.ts`.

use alloc::{boxed::Box, string::ToString, vec::Vec};

use lincert_algebra::Vector;
use lincert_verifier::{Body, Event, Label, Message, Observer, Part, Pending, Speaker};
use wasm_bindgen::JsValue;

use crate::host::{Host, Waited, now, pause};
use crate::record::{Record, decimals, list, nullable};
use crate::text::decimal;

/// Passes each event to the host.
pub struct Watcher<'a> {
    host: &'a Host,
    waited: &'a Waited,
    /// The most elements of a vector that are shown. Indices are never cut.
    most: usize,
    /// The degree of the current challenge field.
    degree: usize,
    /// Whether the innermost part is LDU-TREE, which holds no other and steps by widths.
    in_tree: bool,
}

impl<'a> Watcher<'a> {
    pub fn new(host: &'a Host, waited: &'a Waited, most: usize) -> Self {
        Self { host, waited, most, degree: 1, in_tree: false }
    }

    fn describe(&mut self, event: &Event) -> Option<Record> {
        let of_type = |name| Record::new().text("type", name);
        Some(match event {
            Event::Field(field) => {
                self.degree = field.degree();
                of_type("field")
                    .text("modulus", &field.base().modulus().to_string())
                    .count("degree", self.degree)
                    .value("polynomial", decimals(&field.modulus()))
            }
            Event::Enter { part, transposed } => {
                self.in_tree = *part == Part::LduTree;
                of_type("enter")
                    .text("part", part.name())
                    .value("number", nullable(part.number().map(f64::from)))
                    .flag("transposed", *transposed)
            }
            Event::Leave => {
                self.in_tree = false;
                of_type("leave")
            }
            Event::Focus { step, rows, cols } => of_type("focus")
                .value("step", nullable(step.map(|at| (at + usize::from(!self.in_tree)) as f64)))
                .value("rows", runs(rows))
                .value("cols", runs(cols)),
            Event::Message { speaker, round, message } => {
                let speaker = match speaker {
                    Speaker::Prover => "prover",
                    Speaker::Verifier => "verifier",
                    Speaker::Private => "private",
                };
                self.message(of_type("message").text("speaker", speaker), message)
                    .number("round", *round as f64)
            }
            Event::Check { check, passed, sides } => {
                let both = |sides: &[Vector; 2]| list(2, &|i| self.side(&sides[i]).into());
                of_type("check")
                    .text("check", check.name())
                    .flag("passed", *passed)
                    .value("sides", sides.as_ref().map_or(JsValue::NULL, both))
                    .value("difference", sides.as_ref().map_or(JsValue::NULL, difference))
            }
            _ => return None,
        })
    }

    fn message(&self, event: Record, message: &Message) -> Record {
        // The labels of flags, counts, indices, scalars and integers come first.
        let degree = if message.label < Label::FreeCoordinates { 1 } else { self.degree };
        let (length, index) = (message.len() / degree, message.label.is_index());
        let shown = if index { length } else { length.min(self.most) };
        let values = list(shown * degree, &|i| match &message.body {
            Body::Numbers { values, .. } => (values.get(i) + u64::from(index)).to_string().into(),
            Body::Integers(values) => decimal(&values[i]).into(),
        });
        let event = event.text("label", message.label.name()).number("bits", message.bits() as f64);
        numbers(event, degree, length, values)
    }

    fn side(&self, x: &Vector) -> Record {
        numbers(Record::new(), x.degree(), x.len(), decimals(&x[0..x.len().min(self.most)]))
    }
}

impl Observer for Watcher<'_> {
    fn observe(&mut self, event: Event) -> Pending<'_, ()> {
        let start = now();
        let held = self.describe(&event).is_some_and(|event| self.host.observe(&event));
        Box::pin(async move {
            if held {
                pause().await;
            }
            self.waited.since(start);
            Ok(())
        })
    }
}

fn numbers(record: Record, degree: usize, length: usize, values: JsValue) -> Record {
    record.count("degree", degree).count("length", length).value("values", values)
}

/// The first and the last index, from 1, of each run of consecutive ones.
fn runs(indices: &[usize]) -> JsValue {
    let runs: Vec<_> = indices.chunk_by(|a, b| a + 1 == *b).collect();
    list(runs.len(), &|i| list(2, &|end| (runs[i][0] + [1, runs[i].len()][end]).into()))
}

fn difference([left, right]: &[Vector; 2]) -> JsValue {
    let Some(at) = (0..left.len().min(right.len())).find(|&i| left[i] != right[i]) else {
        return JsValue::NULL;
    };
    let record = Record::new().count("at", at + 1).value("left", decimals(&left[at]));
    record.value("right", decimals(&right[at])).into()
}
