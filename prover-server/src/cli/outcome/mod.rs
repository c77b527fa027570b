//! The result of a run, for programs and for people.

mod json;
mod text;

use std::path::Path;

use lincert_algebra::Domain;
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

#[derive(Clone, Copy, Default, serde::Serialize)]
pub struct Seconds {
    pub read: f64,
    pub eliminate: f64,
    pub respond: f64,
    pub verify: f64,
}
