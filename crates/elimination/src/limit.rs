//! Limits on jobs whose cost is not known in advance.

use std::fmt;
use std::panic::AssertUnwindSafe;
use std::sync::{Mutex, OnceLock, PoisonError};

use crate::Cancelled;

/// What the jobs under one [`Control`](crate::Control) have taken that was not known in advance:
/// the fill-in of sparse eliminations, and answers such as an inverse.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Usage {
    /// The bytes that they hold now.
    pub memory: u64,
    /// Their work so far, in multiply-adds of the dense kernels modulo a small prime. Slower
    /// operations count as several.
    pub work: f64,
}

/// Why a job may not grow.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Limit {
    /// A short, stable name for the cause.
    pub code: &'static str,
    /// The cause, with the name of the limit.
    pub message: String,
}

type Rule = Box<dyn Fn(Usage) -> Result<(), Limit> + Send + Sync>;

/// A rule, with the usage that it has allowed.
pub(crate) struct Budget {
    rule: AssertUnwindSafe<Rule>,
    usage: Mutex<Usage>,
    pub reached: OnceLock<Limit>,
}

impl Budget {
    pub fn new(rule: Rule) -> Self {
        Self { rule: AssertUnwindSafe(rule), usage: Mutex::default(), reached: OnceLock::new() }
    }
}

impl fmt::Debug for Budget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Budget").field("usage", &self.usage).finish_non_exhaustive()
    }
}

/// One job's share of the usage. Dropping it gives the memory back.
#[derive(Debug)]
pub struct Account<'a> {
    pub(crate) budget: Option<&'a Budget>,
    pub(crate) held: u64,
}

impl Account<'_> {
    /// Asks to hold `memory` bytes in all, and to do some more `work`.
    ///
    /// # Errors
    /// If the rule refuses. The control then keeps its words, followed by `how_far`.
    pub fn charge(
        &mut self,
        memory: u64,
        work: f64,
        how_far: impl FnOnce() -> String,
    ) -> Result<(), Cancelled> {
        let Some(budget) = self.budget else { return Ok(()) };
        let mut usage = budget.usage.lock().unwrap_or_else(PoisonError::into_inner);
        let others = usage.memory - self.held;
        let wanted = Usage { memory: others.saturating_add(memory), work: usage.work + work };
        if let Err(Limit { code, message }) = (budget.rule.0)(wanted) {
            budget.reached.get_or_init(|| Limit { code, message: message + "; " + &how_far() });
            return Err(Cancelled);
        }
        (*usage, self.held) = (wanted, wanted.memory - others);
        Ok(())
    }
}

impl Drop for Account<'_> {
    fn drop(&mut self) {
        if let Some(budget) = self.budget {
            budget.usage.lock().unwrap_or_else(PoisonError::into_inner).memory -= self.held;
        }
    }
}
