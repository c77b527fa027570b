//! The prover as a server: the page, and sessions over a WebSocket or plain HTTP.
//!
//! A request passes the [`guard`], takes a [`ticket`], brings its matrices into the [`store`] by an
//! [`upload`], has its [`cost`] checked, and runs as a [`session`] in one of the [`lanes`]. The
//! async threads only move bytes.

mod allocator;
mod app;
mod assets;
mod config;
mod connection;
mod cost;
mod failure;
mod guard;
mod http;
mod lanes;
mod listen;
mod log;
mod metrics;
mod session;
mod store;
mod ticket;
pub mod units;
mod upload;
mod ws;

use std::io;
use std::path::PathBuf;
use std::time::Duration;

pub use config::Config;
pub use http::cheats;

/// Why the server did not start.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Another program listens on the port.
    #[error(
        "port {1} on {0} is already in use, perhaps by another lincert: stop that program, choose \
         another port with --port, or use --port 0 to take a free one"
    )]
    PortTaken(String, u16),
    /// The address is not this machine's, or not this user's to take.
    #[error("cannot listen on {0}, port {1}: {2} (see --host and --port)")]
    Listen(String, u16, io::Error),
    /// The folder given to `--assets` is not one.
    #[error("--assets: {} is not a folder", .0.display())]
    Assets(PathBuf),
    /// The system refused a thread or a signal handler.
    #[error("cannot start the server: {0}")]
    System(#[from] io::Error),
}

/// Prints the URL on standard output, and serves until SIGINT or SIGTERM.
///
/// Large eliminations run on rayon's global pool, so size that first.
///
/// # Errors
/// If the server cannot start.
pub fn run(config: Config) -> Result<(), Error> {
    if let Some(folder) = config.assets.as_ref().filter(|folder| !folder.is_dir()) {
        return Err(Error::Assets(folder.clone()));
    }
    let _log = log::Log::start(&config)?;
    allocator::return_large_blocks();
    // Each connection is a file, and some systems start a process with room for 256.
    let _ = rlimit::increase_nofile_limit(config.limits.max_connections as u64 + 64);

    let runtime = tokio::runtime::Builder::new_multi_thread()
        .enable_all()
        .thread_name("lincert-server")
        .max_blocking_threads(config.limits.max_sessions as usize + 16)
        .build()?;
    let result = runtime.block_on(listen::serve(config));
    runtime.shutdown_timeout(Duration::from_secs(1));
    result
}

/// Locks a mutex, whether or not a thread has panicked under it.
fn lock<T>(mutex: &std::sync::Mutex<T>) -> std::sync::MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(std::sync::PoisonError::into_inner)
}
