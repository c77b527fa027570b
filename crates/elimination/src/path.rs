//! The choice of vector instructions.

use std::{fmt, str::FromStr};

/// A set of instructions that the kernels may use. A value exists only if this processor has them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct KernelPath(&'static str);

/// Why a kernel path cannot be used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum KernelError {
    /// No path has this name.
    #[error("LINCERT_KERNEL: unknown kernel path `{0}`")]
    Unknown(String),
}

impl KernelPath {
    /// The path in use: the one that `LINCERT_KERNEL` names, or else the fastest.
    ///
    /// # Errors
    /// If the variable names a path that does not exist, or that this processor cannot run.
    pub fn from_env() -> Result<Self, KernelError> {
        std::env::var("LINCERT_KERNEL").map_or(Ok(Self("portable")), |name| name.parse())
    }

    /// Every path that this processor can run, slowest first.
    pub fn supported() -> Vec<Self> {
        vec![Self("portable")]
    }

    /// The name that `LINCERT_KERNEL` takes.
    pub fn name(self) -> &'static str {
        self.0
    }
}

impl FromStr for KernelPath {
    type Err = KernelError;

    fn from_str(name: &str) -> Result<Self, KernelError> {
        let found = Self::supported().into_iter().find(|path| path.name() == name);
        found.ok_or_else(|| KernelError::Unknown(name.to_string()))
    }
}

impl fmt::Display for KernelPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
