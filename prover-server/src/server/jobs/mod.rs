//! Running a client's work within the limits, whatever carries its bytes.
//!
//! One of the [`clients`] takes a [`ticket`], brings its matrices into the [`store`] by an [`upload`], passes
//! [`admission`] by its estimated cost, and gets a [`session`] or a [`certificate`]. All computing is done
//! in the [`lanes`].

mod admission;
mod allowance;
mod certificate;
mod clients;
mod counters;
mod failure;
mod lanes;
mod matrices;
mod resources;
mod session;
mod store;
mod ticket;
mod upload;

pub use admission::{Ask, packed_bytes};
pub use certificate::Certificate;
pub use clients::Client;
pub use failure::{Failure, Kind, Result};
pub use lanes::Lane;
pub use matrices::resolve;
pub use resources::Resources;
pub use session::{Session, Step};
pub use store::{Held, Reservation};
pub use ticket::{Ticket, Watch};
pub use upload::{Announced, Upload, Uploaded};

/// Locks a mutex, whether or not a thread has panicked under it.
pub fn lock<T>(mutex: &std::sync::Mutex<T>) -> std::sync::MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(std::sync::PoisonError::into_inner)
}
