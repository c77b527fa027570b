//! Unpacking many numbers of one width.
//!
//! Eight numbers of `width` bits take `width` whole bytes, so in every group of eight they lie at
//! the same places. The last few, which leave no room for a wide load, are read one by one.
//! The loops over a group are written out, because a build for size unrolls none.

use super::BitReader;
use crate::Word;

/// Numbers of `width` bits each, from a bit of `bytes` on. Whoever reads them knows how many.
#[derive(Clone, Copy)]
pub(crate) struct Run<'a> {
    pub bytes: &'a [u8],
    pub first_bit: u64,
    pub width: u32,
}

impl<'a> Run<'a> {
    /// Fills `out` with the first numbers.
    #[cfg_attr(target_arch = "wasm32", inline(never))]
    pub fn fill<T: Word>(self, out: &mut [T]) {
        let groups = out.as_chunks_mut().0;
        let done = match self.width {
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            ..=vectors::WIDEST if size_of::<T>() <= 4 => vectors::fill(self, groups),
            ..=57 => self.fill_by_words(groups),
            _ => 0,
        };
        let mut reader = self.skip(8 * done).reader();
        out[8 * done..].fill_with(|| T::truncate(reader.take(self.width)));
    }

    /// For reading the numbers one by one.
    pub fn reader(self) -> BitReader<&'a [u8]> {
        BitReader { bytes: self.bytes, position: self.first_bit }
    }

    /// The largest of the first `count` numbers, and how many of them are not zero.
    pub fn survey(self, count: usize) -> (u64, usize) {
        let (done, mut largest, mut nonzero) = match self.width {
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            ..=vectors::WIDEST => vectors::survey(self, count / 8),
            _ => (0, 0, 0),
        };
        let mut batch = [0u64; 512];
        for start in (8 * done..count).step_by(batch.len()) {
            let batch = &mut batch[..512.min(count - start)];
            self.skip(start).fill(batch);
            for &number in &*batch {
                (largest, nonzero) = (largest.max(number), nonzero + usize::from(number != 0));
            }
        }
        (largest, nonzero)
    }

    /// The numbers after the first `count`.
    pub fn skip(self, count: usize) -> Self {
        Self { first_bit: self.first_bit + count as u64 * u64::from(self.width), ..self }
    }

    /// The `N` bytes from the start of each group on, for as long as there are so many.
    #[inline(always)]
    fn windows<const N: usize>(self) -> impl Iterator<Item = &'a [u8; N]> {
        let (mut rest, step) = (&self.bytes[(self.first_bit / 8) as usize..], self.width as usize);
        core::iter::from_fn(
            #[inline(always)]
            move || {
                let window = rest.first_chunk()?;
                rest = &rest[step.min(N)..];
                Some(window)
            },
        )
    }

    /// A number of up to 57 bits lies within the word that starts at its first byte. Gives the
    /// number of groups that it has filled.
    fn fill_by_words<T: Word>(self, groups: &mut [[T; 8]]) -> usize {
        let (offset, mask, mut done) = (self.first_bit as u32 % 8, (1 << self.width) - 1, 0);
        for (group, window) in groups.iter_mut().zip(self.windows::<72>()) {
            let at = |j: u32| number(window, offset + j * self.width, mask);
            *group = [at(0), at(1), at(2), at(3), at(4), at(5), at(6), at(7)];
            done += 1;
        }
        done
    }
}

#[inline(always)]
fn number<T: Word>(window: &[u8; 72], bit: u32, mask: u64) -> T {
    T::truncate(word(window, bit as usize / 8 % 64) >> (bit % 8) & mask)
}

/// The eight bytes from `at` on.
#[inline(always)]
fn word(window: &[u8], at: usize) -> u64 {
    u64::from_le_bytes(*window[at..].first_chunk().expect("the window has room"))
}

/// The same on Wasm's vectors. Each function gives first the number of groups that it has done.
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod vectors {
    use core::arch::wasm32::*;

    use super::{Run, Word, word};

    /// A number of this many bits lies within four bytes, and four of them within a vector.
    pub const WIDEST: u32 = 25;

    /// Where four numbers of a group lie.
    struct Half {
        start: usize,
        /// The four bytes that hold each number.
        picks: v128,
        /// Wasm shifts all lanes alike, so these first move each number up to bit 7 of its lane.
        scales: v128,
        mask: v128,
    }

    impl Half {
        /// For the numbers from `first` on.
        fn new(run: Run<'_>, first: u32) -> Self {
            let start = run.first_bit as u32 % 8 + first * run.width;
            let lanes = |of: fn(u32) -> u32| {
                let lane = |j: u32| of(start % 8 + j * run.width);
                u32x4(lane(0), lane(1), lane(2), lane(3))
            };
            Self {
                start: start as usize / 8,
                picks: lanes(|bit| bit / 8 * 0x0101_0101 + 0x0302_0100),
                scales: lanes(|bit| 128 >> (bit % 8)),
                mask: u32x4_splat((1 << run.width) - 1),
            }
        }

        #[inline(always)]
        fn read(&self, window: &[u8; 32]) -> v128 {
            let bytes = u64x2(word(window, self.start % 16), word(window, self.start % 16 + 8));
            let lanes = u32x4_mul(u8x16_swizzle(bytes, self.picks), self.scales);
            v128_and(u32x4_shr(lanes, 7), self.mask)
        }
    }

    #[inline(never)]
    pub fn fill<T: Word>(run: Run<'_>, groups: &mut [[T; 8]]) -> usize {
        macro_rules! lanes {
            ($extract:ident: $($vector:ident $($lane:literal)*),*) => {
                [$($(T::truncate($extract::<$lane>($vector).into())),*),*]
            };
        }
        let (first, second, mut done) = (Half::new(run, 0), Half::new(run, 4), 0);
        for (group, window) in groups.iter_mut().zip(run.windows()) {
            let (low, high) = (first.read(window), second.read(window));
            let shorts = u16x8_narrow_i32x4(low, high);
            let bytes = u8x16_narrow_i16x8(shorts, shorts);
            *group = match size_of::<T>() {
                1 => lanes!(u8x16_extract_lane: bytes 0 1 2 3 4 5 6 7),
                2 => lanes!(u16x8_extract_lane: shorts 0 1 2 3 4 5 6 7),
                _ => lanes!(u32x4_extract_lane: low 0 1 2 3, high 0 1 2 3),
            };
            done += 1;
        }
        done
    }

    /// A count fits in a lane, as it does in a `usize`.
    #[inline(never)]
    pub fn survey(run: Run<'_>, groups: usize) -> (usize, u64, usize) {
        let (first, second, mut done) = (Half::new(run, 0), Half::new(run, 4), 0);
        let [one, mut largest, mut nonzero] = [u32x4_splat(1), u32x4_splat(0), u32x4_splat(0)];
        for (_, window) in (0..groups).zip(run.windows()) {
            let (low, high) = (first.read(window), second.read(window));
            largest = u32x4_max(largest, u32x4_max(low, high));
            nonzero = u32x4_add(nonzero, u32x4_add(u32x4_min(low, one), u32x4_min(high, one)));
            done += 1;
        }
        let lanes = |x| {
            let (a, b) = (u32x4_extract_lane::<0>(x), u32x4_extract_lane::<1>(x));
            [a, b, u32x4_extract_lane::<2>(x), u32x4_extract_lane::<3>(x)].into_iter()
        };
        (done, lanes(largest).fold(0, u32::max).into(), lanes(nonzero).sum::<u32>() as usize)
    }
}
