//! Rows modulo 2, as one bit or one byte for each entry.

use std::array::from_fn;
use std::sync::LazyLock;

use lincert_algebra::{Matrix, Word};

/// Writes row `i` of `a` into words that are zero.
pub(super) fn pack(a: &Matrix, i: usize, words: &mut [u64]) {
    let Some(entries) = a.as_dense().and_then(u8::slice) else {
        return a.row(i).for_each(|(j, _)| words[j / 64] |= 1 << (j % 64));
    };
    let (wholes, tail) = entries[i * a.cols()..][..a.cols()].as_chunks::<64>();
    let mut last = [0; 64];
    last[..tail.len()].copy_from_slice(tail);
    for (word, entries) in words.iter_mut().zip(wholes.iter().chain([&last])) {
        // The product gathers the low bit of each byte in its top byte.
        let gather = |eight| u64::from_le_bytes(eight).wrapping_mul(0x0102_0408_1020_4080) >> 56;
        *word = entries.as_chunks().0.iter().rfold(0, |word, &eight| word << 8 | gather(eight));
    }
}

/// Spreads bits over bytes, given the word at each place.
#[inline(always)]
pub(super) fn unpack(word: impl Fn(usize) -> u64, out: &mut [u8]) {
    static SPREAD: LazyLock<[[u8; 8]; 256]> =
        LazyLock::new(|| from_fn(|byte| from_fn(|bit| (byte >> bit & 1) as u8)));
    let (table, (wholes, tail)) = (&*SPREAD, out.as_chunks_mut::<64>());
    let mut last = [0; 64];
    let partial = (!tail.is_empty()).then_some(&mut last);
    for (at, out) in wholes.iter_mut().chain(partial).enumerate() {
        for (eight, byte) in out.as_chunks_mut().0.iter_mut().zip(word(at).to_le_bytes()) {
            *eight = table[usize::from(byte)];
        }
    }
    tail.copy_from_slice(&last[..tail.len()]);
}

/// A permutation of the bits of a row. Pivots are mostly near the diagonal, so many bits of a word
/// move by the same distance, and those move together.
pub(super) struct Shuffle(Vec<Vec<Move>>);

/// The bits `mask` of a word of the result come from word `from`, rotated right by `turn`.
struct Move {
    from: usize,
    turn: u32,
    mask: u64,
}

impl Shuffle {
    /// Brings bit `order[k]` to place `k`.
    pub fn new(order: &[usize]) -> Self {
        let moves = |sources: &[usize]| {
            let mut moves: Vec<Move> = Vec::new();
            for (bit, &source) in sources.iter().enumerate() {
                let (from, turn, mask) = (source / 64, ((source + 64 - bit) % 64) as u32, 1 << bit);
                match moves.iter_mut().find(|other| (other.from, other.turn) == (from, turn)) {
                    Some(other) => other.mask |= mask,
                    None => moves.push(Move { from, turn, mask }),
                }
            }
            moves
        };
        Self(order.chunks(64).map(moves).collect())
    }

    /// Word `at` of the permuted row.
    #[inline(always)]
    pub fn word(&self, row: &[u64], at: usize) -> u64 {
        self.0[at].iter().fold(0, |word, m| word | row[m.from].rotate_right(m.turn) & m.mask)
    }
}
