//! The product kernel modulo 2, on GFNI, written once for vectors of any width.
//!
//! One instruction multiplies a tile of `A`, which is 8 by 8 bits, by each tile in a vector of `B`.

use super::{Line, Tiles};

/// Vectors of tiles.
pub(super) trait Affine: Copy {
    type Vector: Copy;
    const WORDS: usize;

    /// The first `WORDS` words.
    fn load(self, words: &[u64]) -> Self::Vector;
    /// Writes the first `WORDS` words.
    fn store(self, vector: Self::Vector, words: &mut [u64]);
    fn splat(self, word: u64) -> Self::Vector;
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Bytes of `a` and `b` in turn: from the first half of each 16 bytes, and from the second.
    fn interleave(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];
    /// In each word, bit `j` of byte `i` is the parity of byte `i` of `a` and byte `7 - j` of `b`.
    fn times(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
}

/// Rotates the 7 bits that number a vector and a byte within 16. Three turns make tiles of eight
/// rows, and four more make rows of them again.
#[inline(always)]
fn turn<A: Affine, const TURNS: usize>(lanes: A, mut vectors: [A::Vector; 8]) -> [A::Vector; 8] {
    for _ in 0..TURNS {
        let old = vectors;
        for i in 0..4 {
            [vectors[2 * i], vectors[2 * i + 1]] = lanes.interleave(old[i], old[i + 4]);
        }
    }
    vectors
}

/// `C += A B`, with the sums of `GROUPS` times eight rows in registers.
#[inline(always)]
pub(super) fn add_product<A: Affine, const GROUPS: usize>(
    lanes: A,
    c: &mut [Line],
    a: &Tiles,
    b: &[Line],
) {
    let (zero, depth) = (lanes.splat(0), a.depth.len());
    let mut packed = [[zero; 8]; 64];
    for part in (0..8).step_by(A::WORDS) {
        for (tiles, &byte) in packed.iter_mut().zip(&a.depth) {
            let mut rows = [zero; 8];
            for k in 0..8 {
                rows[7 - k] = lanes.load(&b[8 * byte + k][part..]);
            }
            // This product transposes a tile into the form that `times` takes on its right.
            for (tile, plain) in tiles.iter_mut().zip(turn::<A, 3>(lanes, rows)) {
                *tile = lanes.times(lanes.splat(0x0102_0408_1020_4080), plain);
            }
        }
        let packed = packed[..depth].as_chunks::<2>().0;
        for (rows, tiles) in a.rows.chunks(8 * GROUPS).zip(a.tiles.chunks_exact(GROUPS * depth)) {
            for &i in rows {
                super::prefetch(&c[i as usize]);
            }
            let mut sums = [[zero; 8]; GROUPS];
            let tiles: [_; GROUPS] =
                std::array::from_fn(|g| &tiles[g * depth..].as_chunks::<2>().0[..packed.len()]);
            for (at, [first, second]) in packed.iter().enumerate() {
                for v in 0..8 {
                    for g in 0..GROUPS {
                        let (x, y) = (lanes.splat(tiles[g][at][0]), lanes.splat(tiles[g][at][1]));
                        let pair = lanes.xor(lanes.times(x, first[v]), lanes.times(y, second[v]));
                        sums[g][v] = lanes.xor(sums[g][v], pair);
                    }
                }
            }
            for (g, sums) in sums.into_iter().enumerate() {
                for (k, sum) in turn::<A, 4>(lanes, sums).into_iter().enumerate() {
                    if let Some(&i) = rows.get(8 * g + k) {
                        let words = &mut c[i as usize][part..];
                        lanes.store(lanes.xor(lanes.load(words), sum), words);
                    }
                }
            }
        }
    }
}
