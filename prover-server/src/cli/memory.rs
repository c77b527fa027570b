//! Refusing a run that cannot fit, before anything is allocated for it.

use lincert::server::units::Size;
use lincert_verifier::shared::Plan;
use lincert_verifier::{Setup, Statement};
use sysinfo::{MemoryRefreshKind, System};

use super::{Failure, Result};

/// The limit where the system does not tell its memory.
const FALLBACK: u64 = 8 << 30;

/// The bytes that a run may still take.
#[derive(Clone, Copy)]
pub struct Memory {
    limit: u64,
    held: u64,
}

impl Memory {
    /// `limit`, or else the memory of this machine or container.
    pub fn new(limit: Option<Size>) -> Self {
        let machine = || {
            let mut system = System::new();
            system.refresh_memory_specifics(MemoryRefreshKind::nothing().with_ram());
            let total = Some(system.total_memory()).filter(|&total| total > 0);
            let container = total.and_then(|_| system.cgroup_limits()).map(|c| c.total_memory);
            container.or(total).unwrap_or(FALLBACK)
        };
        Self { limit: limit.map_or_else(machine, |size| size.0), held: 0 }
    }

    pub fn left(self) -> u64 {
        self.limit.saturating_sub(self.held)
    }

    /// Whether `bytes` for `what` would fit.
    pub fn allows(mut self, bytes: u64, what: &str) -> Result {
        self.take(bytes, what)
    }

    /// Counts `bytes` for `what`, if they fit.
    pub fn take(&mut self, bytes: u64, what: &str) -> Result {
        self.held = self.held.saturating_add(bytes);
        if self.held <= self.limit {
            return Ok(());
        }
        let (needed, limit) = (Size(self.held), Size(self.limit));
        Err(Failure::input(format_args!(
            "{what} needs about {needed} of memory, over the limit of {limit} (see --max-memory)"
        )))
    }
}

/// An estimate of the verifier's own needs: a few vectors over the challenge field.
pub fn verifier_needs(statement: &Statement<'_>, setup: Setup) -> u64 {
    let (plan, a) = (Plan::new(statement, setup), statement.matrices()[0]);
    // Integer claims work modulo primes of 62 bits, whose extensions have a small degree.
    let degree = a.as_modular().map_or(5, |a| plan.degree(a.field())) as u64;
    let longest = statement.matrices().iter().map(|a| a.shape().0.max(a.shape().1)).max();
    longest.unwrap_or(0) as u64 * degree * 8 * 8
}

/// No honest certificate is longer: none has 64 turns of the longest kind, since the protocols with
/// more rounds than that send a few elements in each.
pub fn longest_certificate(statement: &Statement<'_>, setup: Setup) -> u64 {
    Plan::new(statement, setup).reply_limit.saturating_mul(64)
}
