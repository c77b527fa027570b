//! The log on standard error. A thread of its own writes it, so that a slow terminal or a pipe that
//! nobody reads costs lines, and never stalls a session.

use std::io::{self, Write};
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::time::Duration;

use crate::server::settings::{Config, LogFormat};

/// The lines that may wait to be written.
const BACKLOG: usize = 4096;

/// How long the last lines get when the server stops.
const LAST_LINES: Duration = Duration::from_secs(1);

/// Dropping this waits for the lines that are not written yet.
pub struct Log {
    lines: Lines,
    written: Receiver<()>,
}

/// Takes one line at each write. `None` stops the thread.
struct Lines(SyncSender<Option<Vec<u8>>>);

impl Write for Lines {
    fn write(&mut self, line: &[u8]) -> io::Result<usize> {
        let _ = self.0.try_send(Some(line.to_vec()));
        Ok(line.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Log {
    pub fn start(config: &Config) -> io::Result<Self> {
        let (sender, queue) = mpsc::sync_channel::<Option<Vec<u8>>>(BACKLOG);
        let (done, written) = mpsc::channel();
        std::thread::Builder::new().name("lincert-log".into()).spawn(move || {
            queue.iter().map_while(|line| line).for_each(|line| _ = io::stderr().write_all(&line));
            drop(done);
        })?;
        let (lines, writer) = (Lines(sender.clone()), move || Lines(sender.clone()));
        let log = tracing_subscriber::fmt().with_writer(writer).with_target(false);
        let log = log.with_max_level(config.log_level);
        // A program that has a subscriber already keeps it.
        let _ = match config.log_format {
            LogFormat::Text => log.try_init(),
            LogFormat::Json => log.json().flatten_event(true).try_init(),
        };
        Ok(Self { lines, written })
    }
}

impl Drop for Log {
    fn drop(&mut self) {
        let _ = self.lines.0.try_send(None);
        let _ = self.written.recv_timeout(LAST_LINES);
    }
}
