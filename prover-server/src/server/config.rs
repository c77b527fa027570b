//! The flags of `lincert serve`.

use std::fmt;
use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

use clap::{Args, ValueEnum, value_parser};
use tracing::level_filters::LevelFilter;

use super::guard::{parse_host, parse_origin};
use super::units::{Size, amount, seconds};

/// How to run the server. Every flag has an environment variable.
#[derive(Args, Clone, Debug)]
#[group(id = "server-config")]
#[command(about = None, long_about = None)]
pub struct Config {
    /// The address to listen on; 0.0.0.0 lets other machines in
    #[arg(long, env = "LINCERT_HOST", default_value = "127.0.0.1", value_name = "ADDRESS")]
    pub(super) host: String,

    /// The port to listen on; 0 takes a free one
    #[arg(long, env = "LINCERT_PORT", default_value_t = 8080)]
    pub(super) port: u16,

    /// Require this bearer token of everyone who uses the prover
    #[arg(long, env = "LINCERT_TOKEN", hide_env_values = true)]
    pub(super) token: Option<Token>,

    /// Also answer to this host name, or to any for '*' (repeatable)
    #[arg(long, env = "LINCERT_ALLOW_HOST", value_name = "NAME", value_delimiter = ',', value_parser = parse_host)]
    pub(super) allow_host: Vec<String>,

    /// Let pages from this origin use the prover, or from any for '*' (repeatable)
    #[arg(long, env = "LINCERT_ALLOW_ORIGIN", value_name = "ORIGIN", value_delimiter = ',', value_parser = parse_origin)]
    pub(super) allow_origin: Vec<String>,

    /// Serve the page from this folder instead of the built-in one
    #[arg(long, env = "LINCERT_ASSETS", value_name = "DIR")]
    pub(super) assets: Option<PathBuf>,

    /// The form of the log on standard error, and of the URL on standard output
    #[arg(long, env = "LINCERT_LOG_FORMAT", default_value = "text", value_name = "FORMAT")]
    pub(super) log_format: LogFormat,

    /// How much to log: off, error, warn, info or debug
    #[arg(long, env = "LINCERT_LOG_LEVEL", default_value = "info", value_name = "LEVEL")]
    pub(super) log_level: LevelFilter,

    #[command(flatten)]
    pub(super) limits: Limits,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum LogFormat {
    Text,
    Json,
}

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

/// The hash of the bearer token. Hashes have one length, and compare in constant time.
#[derive(Clone, Copy)]
pub struct Token(blake3::Hash);

impl Token {
    pub fn matches(&self, offered: &str) -> bool {
        self.0 == blake3::hash(offered.as_bytes())
    }
}

impl FromStr for Token {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        // A browser sends it as a WebSocket subprotocol, where other characters are not allowed.
        let allowed = |byte: u8| byte.is_ascii_alphanumeric() || b"-._~+".contains(&byte);
        let valid = !text.is_empty() && text.bytes().all(allowed);
        valid.then(|| Self(blake3::hash(text.as_bytes()))).ok_or(
            "a token is made of letters, digits and -._~+ (`openssl rand -hex 16` gives one)",
        )
    }
}

impl fmt::Debug for Token {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Token(..)")
    }
}
