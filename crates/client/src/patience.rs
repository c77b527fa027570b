//! How long a run waits. Every wait has a deadline that no byte from the server can move.

use std::io;
use std::time::{Duration, Instant};

use lincert_verifier::{Family, Statement};

/// Longer timeouts are cut to this, so that adding one to the clock cannot overflow.
const YEAR: Duration = Duration::from_secs(365 * 86_400);

/// The timeouts that a user can set.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Timeouts {
    pub connect: Duration,
    pub idle: Duration,
    /// `None` for one that grows with the statement.
    pub run: Option<Duration>,
}

impl Default for Timeouts {
    fn default() -> Self {
        Self { connect: Duration::from_secs(10), idle: Duration::from_secs(30), run: None }
    }
}

/// The timeouts of a run that has begun.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Patience {
    timeouts: Timeouts,
    /// What a slow, honest prover may spend on one turn.
    work: Duration,
    run: Deadline,
}

impl Patience {
    pub fn start(timeouts: Timeouts, statement: &Statement<'_>, family: Family) -> Self {
        let shapes = || statement.matrices().iter().map(|a| a.shape());
        let (m, n) = statement.matrices()[0].shape();
        let longest = shapes().map(|(rows, cols)| rows.max(cols)).max().unwrap_or(0);
        let primes = statement.matrices()[0].as_integer().map_or(1, |a| 1 + a.minor_bits() / 60);
        // 10^8 multiply-adds a second, 100 kB a second, and half a second for each round trip.
        let work = m as f64 * n as f64 * longest as f64 * primes as f64 / 1e8;
        let upload = statement.matrices().iter().map(|a| a.memory() as f64).sum::<f64>() / 1e5;
        let trips = if family == Family::Paper { 4.0 * (m + n) as f64 } else { 0.0 };
        let seconds = |count: f64| Duration::try_from_secs_f64(count).unwrap_or(YEAR);
        let run = timeouts.run.unwrap_or(seconds((120.0 + work + upload + trips / 2.0).round()));
        Self { timeouts, work: seconds(work), run: Deadline::after("whole-run", run) }
    }

    /// For the name look-up, the connection and the handshakes together.
    pub fn connect(&self) -> Deadline {
        self.within("connect", self.timeouts.connect)
    }

    /// For one whole frame, or one piece of an HTTP body.
    pub fn idle(&self) -> Deadline {
        self.within("idle", self.timeouts.idle)
    }

    /// For the head of an HTTP answer: unlike a WebSocket, HTTP is silent while the prover works.
    pub fn answer(&self) -> Deadline {
        self.within("idle", self.timeouts.idle.saturating_add(self.work))
    }

    /// What is left once the run is over.
    pub fn closing(self) -> Self {
        Self { run: Deadline::farewell(), ..self }
    }

    fn within(&self, name: &'static str, length: Duration) -> Deadline {
        let deadline = Deadline::after(name, length);
        if deadline.end < self.run.end { deadline } else { self.run }
    }
}

/// The moment at which a named timeout passes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Deadline {
    name: &'static str,
    length: Duration,
    end: Instant,
}

impl Deadline {
    /// For last words on a connection that is ending.
    pub fn farewell() -> Self {
        Self::after("closing", Duration::from_millis(200))
    }

    fn after(name: &'static str, length: Duration) -> Self {
        Self { name, length, end: Instant::now() + length.min(YEAR) }
    }

    /// The time that is left, which is never zero.
    pub fn left(&self) -> io::Result<Duration> {
        let left = self.end.saturating_duration_since(Instant::now());
        if left.is_zero() { Err(self.passed()) } else { Ok(left) }
    }

    pub fn passed(&self) -> io::Error {
        let (name, seconds) = (self.name, self.length.as_millis() as f64 / 1e3);
        io::Error::new(io::ErrorKind::TimedOut, format!("the {name} timeout of {seconds} s passed"))
    }
}
