//! An exact model of the x86 instructions, lane by lane, to test the paths that a processor lacks.

use super::tile::Lanes;

/// `N` lanes. Bytes are multiplied as by `vpdpbusd` if `VNNI`, else as by `vpmaddubsw` and `vpaddw`,
/// which saturate and wrap at 16 bits.
#[derive(Clone, Copy)]
pub(super) struct Model<const N: usize, const VNNI: bool>;

#[inline(always)]
fn join(low: i16, high: i16) -> i32 {
    i32::from(low as u16) | i32::from(high) << 16
}

#[inline(always)]
fn halves(lane: i32) -> [i32; 2] {
    [lane << 16 >> 16, lane >> 16]
}

impl<const N: usize, const VNNI: bool> Lanes for Model<N, VNNI> {
    type Vector = [i32; N];
    const LANES: usize = N;

    #[inline(always)]
    fn zero(self) -> [i32; N] {
        [0; N]
    }

    #[inline(always)]
    fn load(self, halves: &[i16]) -> [i32; N] {
        std::array::from_fn(|i| join(halves[2 * i], halves[2 * i + 1]))
    }

    #[inline(always)]
    fn splat(self, halves: &[i16]) -> [i32; N] {
        [join(halves[0], halves[1]); N]
    }

    #[inline(always)]
    fn store(self, vector: [i32; N], sums: &mut [i32]) {
        sums[..N].copy_from_slice(&vector);
    }

    #[inline(always)]
    fn dot_halves(self, sum: [i32; N], a: [i32; N], b: [i32; N]) -> [i32; N] {
        std::array::from_fn(|i| {
            let ([a0, a1], [b0, b1]) = (halves(a[i]), halves(b[i]));
            sum[i].wrapping_add((a0 * b0).wrapping_add(a1 * b1))
        })
    }

    fn dot_bytes(self, sum: [i32; N], a: [i32; N], b: [i32; N]) -> [i32; N] {
        std::array::from_fn(|i| {
            let (a, b) = (a[i].to_le_bytes(), b[i].to_le_bytes());
            let term = |k: usize| i32::from(a[k]) * i32::from(b[k] as i8);
            let (low, high) = (term(0) + term(1), term(2) + term(3));
            if VNNI {
                return sum[i].wrapping_add(low + high);
            }
            let add = |sum: i32, pair: i32| (sum + pair.clamp(-0x8000, 0x7fff)) as i16;
            let [sum_low, sum_high] = halves(sum[i]);
            join(add(sum_low, low), add(sum_high, high))
        })
    }

    fn finish_bytes(self, sum: [i32; N]) -> [i32; N] {
        if VNNI { sum } else { sum.map(|lane| halves(lane).iter().sum()) }
    }
}
