//! The log on standard error. A thread of its own writes it, so that a slow terminal or a pipe that
//! nobody reads costs lines, and never stalls a session.

use std::time::Duration;

use tracing_appender::non_blocking::{NonBlockingBuilder, WorkerGuard};

use crate::server::settings::{Config, LogFormat};

/// The lines that may wait to be written.
const BACKLOG: usize = 4096;

/// How long the last lines get when the server stops.
const LAST_LINES: Duration = Duration::from_secs(1);

/// Dropping this waits for the lines that are not written yet.
pub struct Log(Option<WorkerGuard>);

impl Log {
    pub fn start(config: &Config) -> Self {
        let builder = NonBlockingBuilder::default().lossy(true).buffered_lines_limit(BACKLOG);
        let (writer, guard) = builder.thread_name("lincert-log").finish(std::io::stderr());
        let log = tracing_subscriber::fmt().with_writer(writer).with_target(false);
        let log = log.with_max_level(config.log_level);
        // A program that has a subscriber already keeps it.
        let _ = match config.log_format {
            LogFormat::Text => log.try_init(),
            LogFormat::Json => log.json().flatten_event(true).try_init(),
        };
        Self(Some(guard))
    }
}

impl Drop for Log {
    fn drop(&mut self) {
        // A guard that finds the backlog full says so on standard output, which may be blocked or
        // closed too. So it is dropped by a thread that can be left behind.
        let (guard, (done, written)) = (self.0.take(), std::sync::mpsc::channel::<()>());
        let _ = std::thread::Builder::new().spawn(move || drop((guard, done)));
        let _ = written.recv_timeout(LAST_LINES);
    }
}
