//! Exit statuses, and the errors that end a command without a verdict.

use std::fmt::Display;
use std::process::ExitCode;

use lincert::server::units::Size;
use lincert_verifier::LinkError;

pub type Result<T = ()> = std::result::Result<T, Failure>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Accepted = 0,
    Rejected = 1,
    BadInput = 2,
    NoProver = 3,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}

#[derive(Debug)]
pub struct Failure {
    pub status: Status,
    pub message: String,
}

impl Failure {
    /// Bad input or usage.
    pub fn input(message: impl Display) -> Self {
        Self { status: Status::BadInput, message: message.to_string() }
    }

    /// A file that cannot be read or written.
    pub fn file(name: impl Display, cause: impl Display) -> Self {
        Self::input(format_args!("{name}: {cause}"))
    }
}

impl From<LinkError> for Failure {
    fn from(error: LinkError) -> Self {
        let hint = match &error {
            LinkError::AnswerTooLarge(limit) => {
                return Self::input(format_args!(
                    "the answer is over the limit of {} (see --max-answer)",
                    Size(*limit)
                ));
            }
            LinkError::Input { code, .. } => {
                let flag = code.strip_prefix("limit-").map(|limit| format!(" (see --max-{limit})"));
                return Self::input(format_args!("{error}{}", flag.unwrap_or_default()));
            }
            LinkError::Refused { code, .. } if code == "unauthorized" => "--token",
            LinkError::Lost(why) if why.contains("valid token") => "--token",
            LinkError::Lost(why) if why.contains("connect timeout") => "--connect-timeout",
            LinkError::Lost(why) if why.contains("idle timeout") => "--idle-timeout",
            LinkError::Lost(why) if why.contains("run timeout") => "--timeout",
            _ => return Self { status: Status::NoProver, message: error.to_string() },
        };
        Self { status: Status::NoProver, message: format!("{error} (see {hint})") }
    }
}
