//! The vector instructions, behind a safe interface. Their `unsafe` is all in `x86` and `gfni`.
//!
//! The main kernel is [`tile::multiply`]: small integers in, sums modulo 2^32 out. `affine`
//! multiplies bits. Every other hot loop is plain Rust that [`Isa::vectorize`] compiles once for
//! each instruction set.

#[cfg(target_arch = "x86_64")]
mod affine;
#[cfg(target_arch = "x86_64")]
mod gfni;
mod lines;
#[cfg(test)]
mod model;
mod portable;
mod tile;
#[cfg(target_arch = "x86_64")]
mod x86;

pub(crate) use lines::{Line, ROWS, Tiles};
#[cfg(test)]
use model::Model;
use portable::Portable;
pub(crate) use tile::{CHUNK, Chunk, Operands};

/// A family of instructions, whether or not this processor has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Level {
    Portable,
    Avx2,
    Avx512,
    Avx512Vnni,
}

impl Level {
    pub const ALL: [Self; 4] = [Self::Portable, Self::Avx2, Self::Avx512, Self::Avx512Vnni];

    pub fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            Self::Avx2 => "avx2",
            Self::Avx512 => "avx512",
            Self::Avx512Vnni => "avx512-vnni",
        }
    }

    /// The rows and columns of the tile of sums that stays in registers.
    pub const fn tile(self) -> (usize, usize) {
        match self {
            Self::Portable => (2, 16),
            Self::Avx2 => (6, 16),
            Self::Avx512 | Self::Avx512Vnni => (12, 32),
        }
    }

    /// The bytes of the right operand to keep in the second-level cache.
    pub fn cache(self) -> usize {
        match self {
            Self::Portable | Self::Avx2 => 320 << 10,
            Self::Avx512 | Self::Avx512Vnni => 640 << 10,
        }
    }

    /// The largest sum that a product of bytes can hold in half a lane, or `None` if such products
    /// are not worth using.
    pub fn byte_capacity(self) -> Option<u64> {
        match self {
            Self::Portable => None,
            Self::Avx2 | Self::Avx512 => Some(i16::MAX as u64),
            Self::Avx512Vnni => Some(i32::MAX as u64 / 2),
        }
    }
}

/// A way to run a [`Level`] on this processor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Isa {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(x86::Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(x86::Avx512<false>),
    #[cfg(target_arch = "x86_64")]
    Avx512Vnni(x86::Avx512<true>),
    /// The level's tiles and limits, on a software model of its instructions.
    #[cfg(test)]
    Model(Level),
}

impl Isa {
    pub fn detect(level: Level) -> Option<Self> {
        match level {
            Level::Portable => Some(Self::Portable),
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => x86::Avx2::detect().map(Self::Avx2),
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => x86::Avx512::detect().map(Self::Avx512),
            #[cfg(target_arch = "x86_64")]
            Level::Avx512Vnni => x86::Avx512::detect().map(Self::Avx512Vnni),
            #[cfg(not(target_arch = "x86_64"))]
            _ => None,
        }
    }

    pub fn level(self) -> Level {
        match self {
            Self::Portable => Level::Portable,
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) => Level::Avx2,
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(_) => Level::Avx512,
            #[cfg(target_arch = "x86_64")]
            Self::Avx512Vnni(_) => Level::Avx512Vnni,
            #[cfg(test)]
            Self::Model(level) => level,
        }
    }

    /// Runs `work` compiled for these instructions. It must be `#[inline(always)]`, as must all
    /// that it calls. Passing `state` apart tells the compiler that it stays the same.
    #[inline(always)]
    pub fn vectorize<S, R>(self, state: &S, work: impl FnOnce(&S) -> R) -> R {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(isa) => isa.vectorize(state, work),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(isa) => isa.vectorize(state, work),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512Vnni(isa) => isa.vectorize(state, work),
            _ => work(state),
        }
    }

    /// `C += A B` modulo 2, if this path has GFNI. Otherwise it gives false.
    pub fn add_tiles(self, c: &mut [Line], a: &Tiles, b: &[Line]) -> bool {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(isa) => isa.gfni().map(|gfni| gfni.add_product(c, a, b)).is_some(),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512Vnni(isa) => isa.gfni().map(|gfni| gfni.add_product(c, a, b)).is_some(),
            _ => {
                let _ = (c, a, b);
                false
            }
        }
    }

    /// Multiplies one packed panel of rows by some packed panels of columns.
    pub fn multiply(self, operands: Operands) {
        match self {
            Self::Portable => tile::multiply::<_, 2, 4>(Portable, operands),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(isa) => isa.multiply(operands),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(isa) => isa.multiply(operands),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512Vnni(isa) => isa.multiply(operands),
            #[cfg(test)]
            Self::Model(level) => match level {
                Level::Portable => tile::multiply::<_, 2, 4>(Model::<4, true>, operands),
                Level::Avx2 => tile::multiply::<_, 6, 2>(Model::<8, false>, operands),
                Level::Avx512 => tile::multiply::<_, 12, 2>(Model::<16, false>, operands),
                Level::Avx512Vnni => tile::multiply::<_, 12, 2>(Model::<16, true>, operands),
            },
        }
    }
}

/// Hints that `data` will soon be needed.
#[inline(always)]
pub(crate) fn prefetch<T>(data: &[T]) {
    #[cfg(target_arch = "x86_64")]
    x86::prefetch(data);
    #[cfg(not(target_arch = "x86_64"))]
    let _ = data;
}
