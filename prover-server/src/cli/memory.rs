//! Refusing a run that cannot fit, before anything is allocated for it, and ending one cleanly
//! if the system refuses memory all the same.

use std::io::{Write, stderr};
use std::sync::Once;

use lincert::server::units::Size;
use lincert::server::{Allocator, Cap};
use lincert_algebra::{Domain, Words};
use lincert_verifier::shared::Plan;
use lincert_verifier::{Claim, Family, Setup, Statement};

use super::failure::Status;
use super::{Failure, Result, output};

/// The limit where the system does not tell its memory.
const FALLBACK: u64 = 8 << 30;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator(out_of_memory);

extern "C" fn out_of_memory(bytes: usize) -> ! {
    // Other threads that run out wait here for the end.
    static FIRST: Once = Once::new();
    FIRST.call_once(|| {
        output::discard_draft();
        let advice = "use a smaller matrix, or raise the limit that applies (see `ulimit -a`)";
        let size = Size(bytes as u64);
        let _ =
            writeln!(stderr(), "error: out of memory: the system refused {size} more: {advice}");
        std::process::exit(Status::BadInput as i32);
    });
    std::process::abort()
}

/// The bytes that a run may still take.
#[derive(Clone, Copy)]
pub struct Memory {
    limit: u64,
    held: u64,
    /// Where the limit comes from, unless the user set it.
    cap: Option<Cap>,
}

impl Memory {
    /// `limit`, or else the tightest that the system sets.
    pub fn new(limit: Option<Size>) -> Self {
        let cap = if limit.is_none() { Cap::tightest() } else { None };
        let limit = limit.map(|size| size.0).or(cap.map(|cap| cap.bytes));
        Self { limit: limit.unwrap_or(FALLBACK), held: 0, cap }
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
        let needed = Size(self.held);
        let limit = self.cap.map_or_else(|| Size(self.limit).to_string(), |cap| cap.to_string());
        Err(Failure::input(format_args!(
            "{what} needs about {needed} of memory, over the limit of {limit} (see --max-memory)"
        )))
    }
}

/// An estimate of the verifier's own needs: a few vectors over the challenge field.
pub fn verifier_needs(statement: &Statement<'_>, setup: Setup) -> u64 {
    let (plan, a) = (Plan::new(statement, setup), statement.operands()[0]);
    // Integer claims work modulo primes of 62 bits, whose extensions have a small degree.
    let degree = match a.domain() {
        Domain::Modular(field) => plan.degree(field) as u64,
        Domain::Integers => 5,
    };
    let longest = statement.operands().iter().map(|a| a.shape().0.max(a.shape().1)).max();
    // The coordinates of a rank's vectors are no wider than the prime.
    let narrow =
        setup.claim == Claim::Rank && matches!(setup.family, Family::Fast | Family::Sparse);
    let width = a.domain().modulus().filter(|_| narrow).map_or(8, |p| Words::zeros(p, 0).width());
    longest.unwrap_or(0) as u64 * degree * width as u64 * 8
}

/// No honest certificate is longer: none has 64 turns of the longest kind, since the protocols with
/// more rounds than that send a few elements in each.
///
/// The matrix of an answer comes once, and is held to `max_answer`. The flag says that this cuts it.
pub fn longest_certificate(
    statement: &Statement<'_>,
    setup: Setup,
    max_answer: u64,
) -> (u64, bool) {
    let Plan { reply_limit, answer_limit, .. } = Plan::new(statement, setup);
    let turns = (reply_limit - answer_limit).saturating_mul(64);
    (turns.saturating_add(answer_limit.min(max_answer)), max_answer < answer_limit)
}
