//! The choice of vector instructions.

use std::sync::LazyLock;
use std::{env, fmt, str::FromStr};

use crate::simd::{Isa, Level};

/// A set of instructions that the kernels may use. A value exists only if this processor has them.
///
/// Every path gives the same results. The names are `portable`, `avx2`, `avx512` and `avx512-vnni`.
/// Modulo 2, `avx2` and `avx512-vnni` also use GFNI if the processor has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct KernelPath(pub(crate) Isa);

/// Why a kernel path cannot be used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum KernelError {
    /// No path has this name.
    #[error("LINCERT_KERNEL: `{0}` is not a kernel path: on this processor, use {all}", all = choices())]
    Unknown(String),
    /// The processor lacks the instructions of this path.
    #[error("LINCERT_KERNEL: this processor cannot run `{0}`: use {all}", all = choices())]
    Unsupported(String),
}

fn choices() -> String {
    let names: Vec<_> = KernelPath::supported().into_iter().map(KernelPath::name).collect();
    format!("{} or auto", names.join(", "))
}

impl KernelPath {
    /// The path in use: the one that `LINCERT_KERNEL` names, or the fastest if that is unset, empty
    /// or `auto`.
    ///
    /// # Errors
    /// If the variable names a path that does not exist, or that this processor cannot run. Jobs
    /// then take the fastest path, so a program should call this first and report the error.
    pub fn from_env() -> Result<Self, KernelError> {
        env::var_os("LINCERT_KERNEL").unwrap_or_default().to_string_lossy().parse()
    }

    /// Every path that this processor can run, slowest first.
    pub fn supported() -> Vec<Self> {
        Level::ALL.into_iter().filter_map(Isa::detect).map(Self).collect()
    }

    /// The name that `LINCERT_KERNEL` takes.
    pub fn name(self) -> &'static str {
        self.0.level().name()
    }

    /// Whether this path keeps to the instructions that need no detection.
    #[doc(hidden)]
    pub fn is_portable(self) -> bool {
        self.0.level() == Level::Portable
    }

    /// Runs `work` compiled for this path. It must be `#[inline(always)]`, as must all that it calls.
    #[doc(hidden)]
    #[inline(always)]
    pub fn vectorize<R>(self, work: impl FnOnce() -> R) -> R {
        self.0.vectorize(
            &(),
            #[inline(always)]
            |()| work(),
        )
    }

    /// The path of jobs that force none, and of a prover's replies. The environment is read once.
    #[doc(hidden)]
    #[inline]
    pub fn ambient() -> Self {
        static PATH: LazyLock<KernelPath> =
            LazyLock::new(|| KernelPath::from_env().unwrap_or_else(|_| KernelPath::fastest()));
        *PATH
    }

    fn fastest() -> Self {
        Self::supported().pop().expect("the portable path runs everywhere")
    }
}

impl FromStr for KernelPath {
    type Err = KernelError;

    fn from_str(text: &str) -> Result<Self, KernelError> {
        let name = text.trim().to_ascii_lowercase();
        if name.is_empty() || name == "auto" {
            return Ok(Self::fastest());
        }
        let level = Level::ALL.into_iter().find(|level| level.name() == name);
        let level = level.ok_or_else(|| KernelError::Unknown(text.to_string()))?;
        Isa::detect(level).map(Self).ok_or(KernelError::Unsupported(name))
    }
}

impl fmt::Display for KernelPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
