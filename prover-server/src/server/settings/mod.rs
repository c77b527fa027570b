//! What an operator can set.

mod config;
mod limits;
mod machine;
mod names;
pub mod units;

pub use config::{Config, LogFormat, Token};
pub use limits::Limits;
pub use machine::{Cap, process_bytes};
pub use names::host_name;
