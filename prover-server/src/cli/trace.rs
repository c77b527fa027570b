//! `--verbose`: each message and check of a run, as it happens.

use std::future::ready;
use std::time::{Duration, Instant};

use lincert_algebra::Extension;
use lincert_verifier::{Event, Message, Observer, Pending, Speaker};

use super::terminal::{self, BAD, GOOD, STRONG};

/// The most numbers shown of one message, and the most digits of one number.
const NUMBERS: usize = 8;
const DIGITS: usize = 40;

pub struct Trace {
    to_stderr: bool,
    depth: usize,
    round: Option<u64>,
    spent: Duration,
}

impl Trace {
    pub fn new(to_stderr: bool) -> Self {
        Self { to_stderr, depth: 0, round: None, spent: Duration::ZERO }
    }

    /// The time spent printing, which is not the verifier's.
    pub fn seconds(&self) -> f64 {
        self.spent.as_secs_f64()
    }

    fn describe(&mut self, event: Event) -> Option<String> {
        let (indent, mut heading) = ("  ".repeat(self.depth + 1), String::new());
        let line = match event {
            Event::Field(field) => format!("challenges are in {}", name(&field)),
            Event::Enter { part, transposed } => {
                self.depth += 1;
                let number = part.number().map(|n| format!(" (P{n})")).unwrap_or_default();
                format!("{part}{number}{}:", if transposed { ", on the transpose" } else { "" })
            }
            Event::Leave => {
                self.depth = self.depth.saturating_sub(1);
                return None;
            }
            Event::Message { speaker, round, message } => {
                if self.round.replace(round) != Some(round) {
                    let what = if round == 0 { ": the commitment" } else { "" };
                    heading = format!("{STRONG}round {round}{what}{STRONG:#}\n");
                }
                let who = match speaker {
                    Speaker::Prover => "prover sends",
                    Speaker::Verifier => "verifier sends",
                    Speaker::Private => "verifier keeps",
                };
                format!("{who:14}  {} = {}", message.label, values(&message))
            }
            Event::Check { check, passed: true, .. } => format!("{GOOD}passed{GOOD:#} {check}"),
            Event::Check { check, .. } => format!("{BAD}FAILED{BAD:#} {check}: {}", check.reason()),
            _ => return None,
        };
        Some(format!("{heading}{indent}{line}\n"))
    }
}

impl Observer for Trace {
    fn observe(&mut self, event: Event) -> Pending<'_, ()> {
        let start = Instant::now();
        match self.describe(event) {
            Some(text) if self.to_stderr => terminal::tell(&text),
            // If standard output is broken, printing the verdict will say so.
            Some(text) => _ = terminal::print(&text),
            None => {}
        }
        self.spent += start.elapsed();
        Box::pin(ready(Ok(())))
    }
}

fn name(field: &Extension) -> String {
    match (field.base().modulus(), field.degree()) {
        (p, 1) => format!("F_{p}"),
        (p, k) => format!("F_({p}^{k}), whose elements are {k} numbers each"),
    }
}

fn values(message: &Message) -> String {
    let first = u8::from(message.label.is_index());
    let shown = message.values().take(NUMBERS).map(|x| match (x + first).to_string() {
        digits if digits.len() > DIGITS => format!("{}...", &digits[..DIGITS]),
        digits => digits,
    });
    let shown = Vec::from_iter(shown).join(", ");
    match message.len() {
        1 => shown,
        ..=NUMBERS => format!("[{shown}]"),
        count => format!("[{shown}, ...] ({count} numbers)"),
    }
}
