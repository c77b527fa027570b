//! The operands of a product modulo 2. A *tile* is a word that holds 8 by 8 bits, a row in each byte.

/// 512 neighbouring entries of a row modulo 2: a cache line.
pub(crate) type Line = [u64; 8];

/// The left operand has room for a multiple of this many rows.
pub(crate) const ROWS: usize = 16;

/// The left operand of `C += A B` modulo 2, where each row of `B` and of `C` is one [`Line`].
#[derive(Default)]
pub(crate) struct Tiles {
    /// The row of `C` that each row belongs to.
    pub rows: Vec<u32>,
    /// The bytes of a row that take part: a multiple of 8 of them, and 64 at most.
    pub depth: Vec<usize>,
    /// For each eight rows, the tile at each of those bytes.
    pub tiles: Vec<u64>,
}
