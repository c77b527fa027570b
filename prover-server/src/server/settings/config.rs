//! The flags of `lincert serve`.

use std::fmt;
use std::net::IpAddr;
use std::path::PathBuf;
use std::str::FromStr;

use axum::http::HeaderName;
use clap::{Args, ValueEnum};
use tracing::level_filters::LevelFilter;

use super::limits::Limits;
use super::names::{parse_framer, parse_host, parse_origin};

/// How to run the server. Every flag has an environment variable.
#[derive(Args, Clone, Debug)]
#[group(id = "server-config")]
#[command(about = None, long_about = None)]
pub struct Config {
    /// The address to listen on; 0.0.0.0 lets other machines in
    #[arg(long, env = "LINCERT_HOST", default_value = "127.0.0.1", value_name = "ADDRESS")]
    pub(crate) host: String,

    /// The port to listen on; 0 takes a free one
    #[arg(long, env = "LINCERT_PORT", default_value_t = 8080)]
    pub(crate) port: u16,

    /// Require this bearer token of everyone who uses the prover
    #[arg(long, env = "LINCERT_TOKEN", hide_env_values = true)]
    pub(crate) token: Option<Token>,

    /// Also answer to this host name, or to any for '*' (repeatable)
    #[arg(long, env = "LINCERT_ALLOW_HOST", value_name = "NAME", value_delimiter = ',', value_parser = parse_host)]
    pub(crate) allow_host: Vec<String>,

    /// Let pages from this origin use the prover, or from any for '*' (repeatable)
    #[arg(long, env = "LINCERT_ALLOW_ORIGIN", value_name = "ORIGIN", value_delimiter = ',', value_parser = parse_origin)]
    pub(crate) allow_origin: Vec<String>,

    /// Let pages from this origin show the page in a frame, or from any for '*' (repeatable)
    #[arg(long, env = "LINCERT_ALLOW_FRAME", value_name = "ORIGIN", value_delimiter = ',', value_parser = parse_framer)]
    pub(crate) allow_frame: Vec<String>,

    /// Believe the proxy at this IP address about who its clients are (repeatable)
    #[arg(long, env = "LINCERT_TRUSTED_PROXY", value_name = "ADDRESS", value_delimiter = ',')]
    pub(crate) trusted_proxy: Vec<IpAddr>,

    /// The header in which a trusted proxy names the client
    #[arg(
        long,
        env = "LINCERT_CLIENT_HEADER",
        default_value = "X-Forwarded-For",
        value_name = "NAME",
        requires = "trusted_proxy"
    )]
    pub(crate) client_header: HeaderName,

    /// Serve the page from this folder instead of the built-in one
    #[arg(long, env = "LINCERT_ASSETS", value_name = "DIR")]
    pub(crate) assets: Option<PathBuf>,

    /// The form of the log on standard error, and of the URL on standard output
    #[arg(long, env = "LINCERT_LOG_FORMAT", default_value = "text", value_name = "FORMAT")]
    pub(crate) log_format: LogFormat,

    /// How much to log: off, error, warn, info or debug
    #[arg(long, env = "LINCERT_LOG_LEVEL", default_value = "info", value_name = "LEVEL")]
    pub(crate) log_level: LevelFilter,

    #[command(flatten)]
    pub(crate) limits: Limits,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum LogFormat {
    Text,
    Json,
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
