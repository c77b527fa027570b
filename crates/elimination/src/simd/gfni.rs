//! GFNI, on the vectors of AVX2 and of AVX-512.
#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::affine::{self, Affine};
use super::x86::{Avx2, Avx512};
use super::{Line, Tiles};

/// Proof that the processor has GFNI, and the vectors that `V` proves.
#[derive(Clone, Copy)]
pub(super) struct Gfni<V>(V);

macro_rules! gfni {
    (
        $proof:ty, $features:literal, $vector:ty, groups: $groups:literal,
        $load:ident, $store:ident, $splat:ident, $xor:ident, $low:ident, $high:ident, $affine:ident
    ) => {
        impl $proof {
            pub(super) fn gfni(self) -> Option<Gfni<Self>> {
                is_x86_feature_detected!("gfni").then_some(Gfni(self))
            }
        }

        impl Gfni<$proof> {
            pub(super) fn add_product(self, c: &mut [Line], a: &Tiles, b: &[Line]) {
                #[target_feature(enable = $features)]
                fn compiled(lanes: Gfni<$proof>, c: &mut [Line], a: &Tiles, b: &[Line]) {
                    affine::add_product::<_, $groups>(lanes, c, a, b);
                }
                // SAFETY: `self` proves these features.
                unsafe { compiled(self, c, a, b) }
            }
        }

        impl Affine for Gfni<$proof> {
            type Vector = $vector;
            const WORDS: usize = size_of::<$vector>() / 8;

            #[inline(always)]
            fn load(self, words: &[u64]) -> $vector {
                // SAFETY: `self` proves the instruction, and the slice is as long as a vector.
                unsafe { $load(words[..Self::WORDS].as_ptr().cast()) }
            }

            #[inline(always)]
            fn store(self, vector: $vector, words: &mut [u64]) {
                // SAFETY: `self` proves the instruction, and the slice is as long as a vector.
                unsafe { $store(words[..Self::WORDS].as_mut_ptr().cast(), vector) }
            }

            #[inline(always)]
            fn splat(self, word: u64) -> $vector {
                // SAFETY: `self` proves the instruction.
                unsafe { $splat(word as i64) }
            }

            #[inline(always)]
            fn xor(self, a: $vector, b: $vector) -> $vector {
                // SAFETY: `self` proves the instruction.
                unsafe { $xor(a, b) }
            }

            #[inline(always)]
            fn interleave(self, a: $vector, b: $vector) -> [$vector; 2] {
                // SAFETY: `self` proves the instructions.
                unsafe { [$low(a, b), $high(a, b)] }
            }

            #[inline(always)]
            fn times(self, a: $vector, b: $vector) -> $vector {
                // SAFETY: `self` proves the instruction.
                unsafe { $affine::<0>(a, b) }
            }
        }
    };
}

gfni!(
    Avx2, "avx2,gfni", __m256i, groups: 1,
    _mm256_loadu_si256, _mm256_storeu_si256, _mm256_set1_epi64x, _mm256_xor_si256,
    _mm256_unpacklo_epi8, _mm256_unpackhi_epi8, _mm256_gf2p8affine_epi64_epi8
);
gfni!(
    Avx512<true>, "avx512f,avx512bw,gfni", __m512i, groups: 2,
    _mm512_loadu_si512, _mm512_storeu_si512, _mm512_set1_epi64, _mm512_xor_si512,
    _mm512_unpacklo_epi8, _mm512_unpackhi_epi8, _mm512_gf2p8affine_epi64_epi8
);
