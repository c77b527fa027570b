//! The result of a run, for programs and for people.

mod json;
mod text;

use std::path::Path;

use lincert_algebra::Domain;
pub use lincert_outcome::Seconds;
use lincert_verifier::{Family, Report, Setup};

use super::input::Origin;

pub struct Outcome<'a> {
    pub setup: Setup,
    pub family: Option<Family>,
    pub domain: Domain,
    pub origins: &'a [Origin],
    pub report: &'a Report,
    pub seconds: Seconds,
    /// The certificate or the product that was written.
    pub written: Option<&'a Path>,
}
