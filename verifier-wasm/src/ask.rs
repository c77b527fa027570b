//! A person who types the challenges, or the prover's messages.

use lincert_algebra::BigInt;
use lincert_verifier::{Expected, Pending, Prompt};
use serde::Serialize;

use crate::events::is_index;
use crate::host::{Host, Waited, now, pause};
use crate::to_js;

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
    /// The last answer, with indices that start at 0, or what is wrong with it.
    fn answer(&self, expected: Expected, first: u32) -> Result<Vec<BigInt>, String> {
        let mut numbers = Vec::new();
        while let Some(text) = self.host.answer(numbers.len()) {
            let number: BigInt = text.parse().map_err(|_| format!("`{text}` is not an integer"))?;
            let number = number - first;
            if expected.bound.is_some_and(|bound| !u64::try_from(&number).is_ok_and(|x| x < bound))
            {
                return Err(format!("{text} is out of range"));
            }
            numbers.push(number);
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
            let (start, first) = (now(), u32::from(is_index(expected.label)));
            let range = |bound: u64| [0, bound - 1].map(|x| (x + u64::from(first)).to_string());
            let mut question = Question {
                label: expected.label.name(),
                count: expected.count,
                range: expected.bound.map(range),
                problem: None,
            };
            loop {
                self.host.ask(self.side, to_js(&question));
                pause().await;
                match self.answer(expected, first) {
                    Ok(numbers) => {
                        self.waited.since(start);
                        return Ok(numbers);
                    }
                    Err(problem) => question.problem = Some(problem),
                }
            }
        })
    }
}
