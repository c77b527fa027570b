//! A person who types the challenges, or the prover's messages.

use lincert_algebra::BigInt;
use lincert_verifier::{Expected, Pending, Prompt};
use serde::Serialize;

use crate::host::{Host, Waited, now, pause};
use crate::to_js;

/// `Question` in `npm/src/events.ts`.
#[derive(Serialize)]
struct Question {
    label: &'static str,
    count: usize,
    range: Option<[String; 2]>,
    problem: Option<String>,
}

/// Asks the host until the answer fits.
pub struct Person<'a> {
    pub host: &'a Host,
    pub waited: &'a Waited,
    /// `verifier` or `prover`.
    pub side: &'static str,
}

impl Person<'_> {
    fn question(&self, expected: Expected, first: u64, problem: Option<String>) {
        let range = expected.bound.map(|bound| [first, bound - 1 + first].map(|n| n.to_string()));
        let question =
            Question { label: expected.label.name(), count: expected.count, range, problem };
        self.host.ask(self.side, to_js(&question));
    }

    /// The last answer, with indices that start at 0, or what is wrong with it.
    fn answer(&self, expected: Expected, first: u64) -> Result<Vec<BigInt>, String> {
        let mut numbers = Vec::new();
        for text in self.host.answer() {
            let typed: i128 =
                text.parse().map_err(|_| format!("`{text}` is not an integer below 2^127"))?;
            let number = typed.saturating_sub(first.into());
            if expected.bound.is_some_and(|bound| !(0..bound.into()).contains(&number)) {
                return Err(format!("{text} is out of range"));
            }
            numbers.push(number.into());
        }
        if numbers.len() != expected.count {
            return Err(format!("expected {} numbers, but got {}", expected.count, numbers.len()));
        }
        Ok(numbers)
    }
}

impl Prompt for Person<'_> {
    fn ask(&mut self, expected: Expected) -> Pending<'_, Vec<BigInt>> {
        Box::pin(async move {
            if expected.bound == Some(0) {
                // No answer can fit, so the verifier gets none, and rejects.
                return Ok(Vec::new());
            }
            let (start, first) = (now(), u64::from(expected.label.is_index()));
            self.question(expected, first, None);
            loop {
                pause().await;
                match self.answer(expected, first) {
                    Ok(numbers) => {
                        self.waited.since(start);
                        return Ok(numbers);
                    }
                    Err(problem) => self.question(expected, first, Some(problem)),
                }
            }
        })
    }
}
