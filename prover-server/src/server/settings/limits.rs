//! The limits of `lincert serve`.

use std::time::Duration;

use clap::{Args, value_parser};

use super::units::{Size, amount, seconds};

const LIMITS: &str = "Server limits";

#[derive(Args, Clone, Debug)]
#[group(id = "server-limits")]
pub struct Limits {
    /// The size of one matrix as sent, and after decompression
    #[arg(long, env = "LINCERT_MAX_UPLOAD", default_value = "4GiB", value_name = "SIZE", help_heading = LIMITS)]
    pub max_upload: Size,

    /// The size of a JSON request
    #[arg(long, env = "LINCERT_MAX_JSON", default_value = "32MiB", value_name = "SIZE", help_heading = LIMITS)]
    pub max_json: Size,

    /// The rows of a matrix, and its columns
    #[arg(long, env = "LINCERT_MAX_DIMENSION", default_value_t = 1_000_000, value_name = "N", help_heading = LIMITS)]
    pub max_dimension: usize,

    /// The entries that a matrix stores
    #[arg(long, env = "LINCERT_MAX_ENTRIES", default_value_t = 400_000_000, value_name = "N", help_heading = LIMITS)]
    pub max_entries: u64,

    /// The decimal digits of one entry
    #[arg(long, env = "LINCERT_MAX_DIGITS", default_value_t = 10_000, value_name = "N", help_heading = LIMITS)]
    pub max_digits: usize,

    /// The estimated multiply-adds of one claim
    #[arg(long, env = "LINCERT_MAX_WORK", default_value = "5e13", value_name = "N", value_parser = amount, help_heading = LIMITS)]
    pub max_work: f64,

    /// The memory of all uploads, jobs and cached matrices together
    #[arg(long, env = "LINCERT_MAX_MEMORY", default_value = "8GiB", value_name = "SIZE", help_heading = LIMITS)]
    pub max_memory: Size,

    /// The memory of the cached matrices and factorisations that no session is using
    #[arg(long, env = "LINCERT_MAX_CACHE", default_value = "2GiB", value_name = "SIZE", help_heading = LIMITS)]
    pub max_cache: Size,

    /// The large eliminations that run at once; small ones have threads of their own
    #[arg(long, env = "LINCERT_MAX_ELIMINATIONS", default_value_t = 2, value_name = "N", value_parser = value_parser!(u16).range(1..), help_heading = LIMITS)]
    pub max_eliminations: u16,

    /// The sessions, uploads and certificates in progress
    #[arg(long, env = "LINCERT_MAX_SESSIONS", default_value_t = 1000, value_name = "N", value_parser = value_parser!(u32).range(1..=1 << 24), help_heading = LIMITS)]
    pub max_sessions: u32,

    /// The open connections
    #[arg(long, env = "LINCERT_MAX_CONNECTIONS", default_value_t = 4000, value_name = "N", value_parser = value_parser!(u32).range(1..=1 << 24), help_heading = LIMITS)]
    pub max_connections: u32,

    /// How long a client may be silent when it is its turn
    #[arg(long, env = "LINCERT_IDLE_TIMEOUT", default_value = "600", value_name = "SECONDS", value_parser = seconds, help_heading = LIMITS)]
    pub idle_timeout: Duration,

    /// How long a job may wait for a thread and for memory
    #[arg(long, env = "LINCERT_QUEUE_TIMEOUT", default_value = "600", value_name = "SECONDS", value_parser = seconds, help_heading = LIMITS)]
    pub queue_timeout: Duration,

    /// How long an unused matrix stays in the cache
    #[arg(long, env = "LINCERT_CACHE_TIMEOUT", default_value = "1800", value_name = "SECONDS", value_parser = seconds, help_heading = LIMITS)]
    pub cache_timeout: Duration,
}

impl Limits {
    /// Those that the matrix reader enforces.
    pub fn of_reader(&self) -> lincert_formats::Limits {
        let mut limits = lincert_formats::Limits::default();
        limits.bytes = self.max_upload.0;
        limits.dimension = self.max_dimension;
        limits.entries = self.max_entries;
        limits.digits = self.max_digits;
        limits.memory = self.max_memory.0;
        limits
    }
}
