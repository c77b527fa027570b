//! The 128-bit vectors that need no detection: SSE2, NEON, or plain integers where there are none.

use bytemuck::{cast, pod_read_unaligned};
use wide::{i16x8, i32x4};

use super::tile::Lanes;

#[derive(Clone, Copy)]
pub(super) struct Portable;

impl Lanes for Portable {
    type Vector = i32x4;
    const LANES: usize = 4;

    #[inline(always)]
    fn zero(self) -> i32x4 {
        i32x4::splat(0)
    }

    #[inline(always)]
    fn load(self, halves: &[i16]) -> i32x4 {
        pod_read_unaligned(bytemuck::cast_slice(&halves[..8]))
    }

    #[inline(always)]
    fn splat(self, halves: &[i16]) -> i32x4 {
        i32x4::splat(cast([halves[0], halves[1]]))
    }

    #[inline(always)]
    fn store(self, vector: i32x4, sums: &mut [i32]) {
        sums[..4].copy_from_slice(&vector.to_array());
    }

    #[inline(always)]
    fn dot_halves(self, sum: i32x4, a: i32x4, b: i32x4) -> i32x4 {
        sum + cast::<_, i16x8>(a).dot(cast(b))
    }

    fn dot_bytes(self, _: i32x4, _: i32x4, _: i32x4) -> i32x4 {
        unreachable!("this level has no capacity for bytes")
    }

    fn finish_bytes(self, sum: i32x4) -> i32x4 {
        sum
    }
}
