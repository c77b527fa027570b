//! The progress bar. It appears only on a terminal, and only once the work has taken a while.

use std::io::{IsTerminal, stderr};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use lincert_prover::Control;

const DELAY: Duration = Duration::from_millis(300);
const TICK: Duration = Duration::from_millis(100);

#[derive(Clone, Default)]
enum Doing {
    #[default]
    Nothing,
    /// A stage, and the share of it that is done, if that is known.
    Stage(&'static str, Option<f64>),
    Eliminating(Control),
    Round(u64),
}

/// Where the work reports. Clones share one bar.
#[derive(Clone, Default)]
pub struct Meter(Arc<Mutex<Doing>>);

impl Meter {
    pub fn show(&self, stage: &'static str, done: Option<f64>) {
        self.set(Doing::Stage(stage, done));
    }

    /// Follows an elimination in this process.
    pub fn follow(&self, control: Control) {
        self.set(Doing::Eliminating(control));
    }

    pub fn round(&self, round: u64) {
        self.set(Doing::Round(round));
    }

    fn set(&self, doing: Doing) {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = doing;
    }

    fn read(&self) -> (String, Option<f64>) {
        match &*self.0.lock().unwrap_or_else(PoisonError::into_inner) {
            Doing::Nothing => ("working".into(), None),
            Doing::Stage(stage, done) => (stage.to_string(), *done),
            Doing::Eliminating(control) => ("eliminating".into(), Some(control.progress())),
            Doing::Round(round) => (format!("round {round}"), None),
        }
    }

    /// Draws on standard error until the result is dropped.
    pub fn display(&self) -> Option<Display> {
        let ((stop, stopped), meter) = (mpsc::channel::<()>(), self.clone());
        let draw = move || {
            let (start, mut shown, mut wait) = (Instant::now(), None, DELAY);
            while stopped.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                let new = || ProgressBar::new(1000).with_elapsed(start.elapsed());
                let ((stage, done), bar) = (meter.read(), shown.get_or_insert_with(new));
                let template = match done {
                    Some(_) => "{msg:11} [{bar:30}] {percent:>3}% {elapsed}",
                    None => "{msg:11} {spinner} {elapsed}",
                };
                let style = ProgressStyle::with_template(template).expect("a valid template");
                bar.set_style(style.progress_chars("=> "));
                bar.set_message(stage);
                bar.set_position((done.unwrap_or(0.0) * 1000.0) as u64);
                bar.tick();
                wait = TICK;
            }
            shown.iter().for_each(ProgressBar::finish_and_clear);
        };
        let thread = stderr().is_terminal().then(|| std::thread::Builder::new().spawn(draw))?;
        Some(Display(Some((stop, thread.ok()?))))
    }
}

/// Dropping this clears the bar, so that what is printed next has the line to itself.
pub struct Display(Option<(mpsc::Sender<()>, JoinHandle<()>)>);

impl Drop for Display {
    fn drop(&mut self) {
        if let Some((stop, thread)) = self.0.take() {
            drop(stop);
            _ = thread.join();
        }
    }
}
