//! AVX2 and AVX-512. A value of either type is proof that the processor has the instructions.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::tile::{self, Lanes, Operands};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Avx2(());

/// AVX-512 F, BW, DQ and VL, and VNNI if the parameter says so.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Avx512<const VNNI: bool>(());

#[target_feature(enable = "avx2")]
fn with_avx2<S, R>(state: &S, work: impl FnOnce(&S) -> R) -> R {
    work(state)
}

#[target_feature(enable = "avx512f,avx512bw,avx512dq,avx512vl")]
fn with_avx512<S, R>(state: &S, work: impl FnOnce(&S) -> R) -> R {
    work(state)
}

#[target_feature(enable = "avx512f,avx512bw,avx512dq,avx512vl,avx512vnni")]
fn multiply_with_vnni<const VNNI: bool>(lanes: Avx512<VNNI>, operands: Operands) {
    tile::multiply::<_, 12, 2>(lanes, operands);
}

impl Avx2 {
    pub(super) fn detect() -> Option<Self> {
        is_x86_feature_detected!("avx2").then_some(Self(()))
    }

    #[inline(always)]
    pub(super) fn vectorize<S, R>(self, state: &S, work: impl FnOnce(&S) -> R) -> R {
        // SAFETY: `self` exists, so the processor has AVX2.
        unsafe { with_avx2(state, work) }
    }

    pub(super) fn multiply(self, operands: Operands) {
        self.vectorize(
            &(),
            #[inline(always)]
            |()| tile::multiply::<_, 6, 2>(self, operands),
        );
    }
}

impl<const VNNI: bool> Avx512<VNNI> {
    pub(super) fn detect() -> Option<Self> {
        let found = is_x86_feature_detected!("avx512f")
            && is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512dq")
            && is_x86_feature_detected!("avx512vl")
            && (!VNNI || is_x86_feature_detected!("avx512vnni"));
        found.then_some(Self(()))
    }

    #[inline(always)]
    pub(super) fn vectorize<S, R>(self, state: &S, work: impl FnOnce(&S) -> R) -> R {
        // SAFETY: `self` exists, so the processor has these four parts of AVX-512.
        unsafe { with_avx512(state, work) }
    }

    pub(super) fn multiply(self, operands: Operands) {
        if VNNI {
            // SAFETY: `self` exists and `VNNI` is set, so the processor has VNNI too.
            unsafe { multiply_with_vnni(self, operands) }
        } else {
            self.vectorize(
                &(),
                #[inline(always)]
                |()| tile::multiply::<_, 12, 2>(self, operands),
            );
        }
    }
}

/// The first two halves as one lane.
#[inline(always)]
fn lane(halves: &[i16]) -> i32 {
    // SAFETY: the slice has 4 bytes, any bits are an `i32`, and the read needs no alignment.
    unsafe { halves[..2].as_ptr().cast::<i32>().read_unaligned() }
}

#[inline(always)]
pub(super) fn prefetch<T>(data: &[T]) {
    let (start, bytes) = (data.as_ptr().cast::<i8>(), size_of_val(data));
    let before = start.addr() % 64;
    for line in 0..(before + bytes).div_ceil(64) {
        // SAFETY: every x86-64 processor has SSE, and a prefetch reads nothing.
        unsafe { _mm_prefetch::<_MM_HINT_T1>(start.wrapping_sub(before).wrapping_add(64 * line)) }
    }
}

impl Lanes for Avx2 {
    type Vector = __m256i;
    const LANES: usize = 8;

    #[inline(always)]
    fn zero(self) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_setzero_si256() }
    }

    #[inline(always)]
    fn load(self, halves: &[i16]) -> __m256i {
        // SAFETY: `self` proves AVX2, and the slice has 32 bytes.
        unsafe { _mm256_loadu_si256(halves[..16].as_ptr().cast()) }
    }

    #[inline(always)]
    fn splat(self, halves: &[i16]) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_set1_epi32(lane(halves)) }
    }

    #[inline(always)]
    fn store(self, vector: __m256i, sums: &mut [i32]) {
        // SAFETY: `self` proves AVX2, and the slice has 32 bytes.
        unsafe { _mm256_storeu_si256(sums[..8].as_mut_ptr().cast(), vector) }
    }

    #[inline(always)]
    fn dot_halves(self, sum: __m256i, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_add_epi32(sum, _mm256_madd_epi16(a, b)) }
    }

    #[inline(always)]
    fn dot_bytes(self, sum: __m256i, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_add_epi16(sum, _mm256_maddubs_epi16(a, b)) }
    }

    #[inline(always)]
    fn finish_bytes(self, sum: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_madd_epi16(sum, _mm256_set1_epi16(1)) }
    }
}

impl<const VNNI: bool> Lanes for Avx512<VNNI> {
    type Vector = __m512i;
    const LANES: usize = 16;

    #[inline(always)]
    fn zero(self) -> __m512i {
        // SAFETY: `self` proves AVX-512 F.
        unsafe { _mm512_setzero_si512() }
    }

    #[inline(always)]
    fn load(self, halves: &[i16]) -> __m512i {
        // SAFETY: `self` proves AVX-512 F, and the slice has 64 bytes.
        unsafe { _mm512_loadu_si512(halves[..32].as_ptr().cast()) }
    }

    #[inline(always)]
    fn splat(self, halves: &[i16]) -> __m512i {
        // SAFETY: `self` proves AVX-512 F.
        unsafe { _mm512_set1_epi32(lane(halves)) }
    }

    #[inline(always)]
    fn store(self, vector: __m512i, sums: &mut [i32]) {
        // SAFETY: `self` proves AVX-512 F, and the slice has 64 bytes.
        unsafe { _mm512_storeu_si512(sums[..16].as_mut_ptr().cast(), vector) }
    }

    #[inline(always)]
    fn dot_halves(self, sum: __m512i, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512 F and BW, and VNNI if the parameter is set.
        unsafe {
            if VNNI {
                _mm512_dpwssd_epi32(sum, a, b)
            } else {
                _mm512_add_epi32(sum, _mm512_madd_epi16(a, b))
            }
        }
    }

    #[inline(always)]
    fn dot_bytes(self, sum: __m512i, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512 F and BW, and VNNI if the parameter is set.
        unsafe {
            if VNNI {
                _mm512_dpbusd_epi32(sum, a, b)
            } else {
                _mm512_add_epi16(sum, _mm512_maddubs_epi16(a, b))
            }
        }
    }

    #[inline(always)]
    fn finish_bytes(self, sum: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512 F and BW.
        if VNNI { sum } else { unsafe { _mm512_madd_epi16(sum, _mm512_set1_epi16(1)) } }
    }
}
