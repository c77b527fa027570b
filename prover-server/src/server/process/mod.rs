//! What belongs to the whole process.

pub mod allocator;
mod log;
mod signal;

pub use log::Log;
pub use signal::stop_signal;
