//! The product kernel, written once for vectors of any width.

/// How many entries are packed, and reduced, at a time.
pub(crate) const CHUNK: usize = 16;

/// One value for each of [`CHUNK`] neighbouring entries.
pub(crate) type Chunk<T> = [T; CHUNK];

/// Vectors of 32-bit lanes. A lane holds a sum, two 16-bit factors or four 8-bit factors.
pub(super) trait Lanes: Copy {
    type Vector: Copy;
    const LANES: usize;

    fn zero(self) -> Self::Vector;
    /// The first `2 * LANES` halves.
    fn load(self, halves: &[i16]) -> Self::Vector;
    /// The first two halves, in every lane.
    fn splat(self, halves: &[i16]) -> Self::Vector;
    /// Writes the first `LANES` sums.
    fn store(self, vector: Self::Vector, sums: &mut [i32]);
    /// Adds each lane's two products of signed halves to `sum`, modulo 2^32.
    fn dot_halves(self, sum: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Adds each lane's four products of an unsigned byte of `a` and a signed byte of `b` to `sum`.
    /// Without VNNI, each half of the lane takes two of them.
    fn dot_bytes(self, sum: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Turns what [`dot_bytes`](Self::dot_bytes) built into one sum for each lane.
    fn finish_bytes(self, sum: Self::Vector) -> Self::Vector;
}

/// The arguments of the kernel, for a tile of `R` rows and `C` columns.
pub(crate) struct Operands<'a> {
    /// Whether each half holds two bytes.
    pub bytes: bool,
    /// `R` rows, indexed by chunk of the depth, row, and half within the chunk.
    pub left: &'a [i16],
    /// Panels of `C` columns, indexed by panel, pair of the depth, column, and half of the pair.
    pub right: &'a [i16],
    /// The result. Chunk `c` of row `i` goes to `sums[i * strides.0 + c * strides.1]`.
    pub sums: &'a mut [Chunk<i32>],
    pub strides: (usize, usize),
    /// Called before each tile, to prefetch a little. Many lines at once would stall the processor.
    pub look_ahead: &'a mut dyn FnMut(),
}

/// The kernel for a tile of `ROWS` rows and `VECTORS` vectors.
#[inline(always)]
pub(super) fn multiply<L: Lanes, const ROWS: usize, const VECTORS: usize>(
    lanes: L,
    Operands { bytes, left, right, sums, strides, look_ahead }: Operands,
) {
    let cols = VECTORS * L::LANES;
    for (panel, right) in right.chunks_exact(left.len() / ROWS * cols).enumerate() {
        look_ahead();
        let tile: [[_; VECTORS]; ROWS] = if bytes {
            tile::<L, ROWS, VECTORS, true>(lanes, left, right)
        } else {
            tile::<L, ROWS, VECTORS, false>(lanes, left, right)
        };
        for (i, row) in tile.into_iter().enumerate() {
            for (v, sum) in row.into_iter().enumerate() {
                let (chunk, offset) = (v * L::LANES / CHUNK, v * L::LANES % CHUNK);
                let at = i * strides.0 + (panel * (cols / CHUNK) + chunk) * strides.1;
                lanes.store(sum, &mut sums[at][offset..]);
            }
        }
    }
}

#[inline(always)]
fn tile<L: Lanes, const ROWS: usize, const VECTORS: usize, const BYTES: bool>(
    lanes: L,
    left: &[i16],
    right: &[i16],
) -> [[L::Vector; VECTORS]; ROWS] {
    let cols = VECTORS * L::LANES;
    let mut tile = [[lanes.zero(); VECTORS]; ROWS];
    for (left, right) in left.chunks_exact(ROWS * CHUNK).zip(right.chunks_exact(cols * CHUNK)) {
        for pair in 0..CHUNK / 2 {
            let mut b = [lanes.zero(); VECTORS];
            for v in 0..VECTORS {
                b[v] = lanes.load(&right[2 * (pair * cols + v * L::LANES)..]);
            }
            for i in 0..ROWS {
                let a = lanes.splat(&left[i * CHUNK + 2 * pair..]);
                for v in 0..VECTORS {
                    tile[i][v] = if BYTES {
                        lanes.dot_bytes(tile[i][v], a, b[v])
                    } else {
                        lanes.dot_halves(tile[i][v], a, b[v])
                    };
                }
            }
        }
    }
    if BYTES {
        for sum in tile.as_flattened_mut() {
            *sum = lanes.finish_bytes(*sum);
        }
    }
    tile
}
