//! Large sparse matrices from topology and coding theory.

use alloc::{vec, vec::Vec};

use lincert_algebra::IntMatrix;

use super::random::Stream;
use super::{GenerateError, Result, check_size};

/// The boundary map of the matching complex of the complete graph on `n` vertices. A row is a set
/// of `k + 1` disjoint edges and a column a set of `k`, both in lexicographic order. Leaving out a
/// row's `i`-th edge gives a column, where the entry is (-1)^i. It is known as `mkN.bK`.
///
/// # Errors
/// If the graph has no such set, or the matrix is too large.
pub fn matching(n: usize, k: usize) -> Result<IntMatrix> {
    let choices = |free: u128| free * free.saturating_sub(1) / 2;
    check_faces(k, |taken| choices((n as u128).saturating_sub(2 * taken)))?;
    Ok(boundary(&Vec::from_iter((0..n).flat_map(|a| (a + 1..n).map(move |b| [a, b]))), n, k))
}

/// As [`matching`], for sets of rooks on an `m` x `n` board of which none attacks another. It is
/// known as `chM-N.bK`.
///
/// # Errors
/// If the board has no room for `k + 1` rooks, or the matrix is too large.
pub fn chessboard(m: usize, n: usize, k: usize) -> Result<IntMatrix> {
    check_faces(k, |taken| (m as u128).saturating_sub(taken) * (n as u128).saturating_sub(taken))?;
    Ok(boundary(&Vec::from_iter((0..m).flat_map(|a| (0..n).map(move |b| [a, m + b]))), m + n, k))
}

/// Checks the sets of each size up to `k + 1`, given how many edges can join a set of each size.
fn check_faces(k: usize, choices: impl Fn(u128) -> u128) -> Result<()> {
    let mut smaller = 1;
    for size in 1..=k as u128 + 1 {
        let faces = choices(size - 1).saturating_mul(smaller as u128) / size;
        if faces == 0 {
            return Err(GenerateError::Argument(
                "K is too large: there is no face of that dimension",
            ));
        }
        let faces = usize::try_from(faces).unwrap_or(usize::MAX);
        check_size(faces, smaller, size as usize)?;
        smaller = faces;
    }
    Ok(())
}

fn boundary(edges: &[[usize; 2]], vertices: usize, k: usize) -> IntMatrix {
    let mut smaller = Vec::new();
    each_face(edges, k, &mut Vec::new(), &mut vec![false; vertices], &mut |face| {
        smaller.extend_from_slice(face);
    });
    let columns: Vec<&[u32]> = if k == 0 { vec![&[]] } else { smaller.chunks(k).collect() };
    let (mut cols, mut values, mut rest) = (Vec::new(), Vec::new(), Vec::new());
    each_face(edges, k + 1, &mut Vec::new(), &mut vec![false; vertices], &mut |face| {
        for i in (0..=k).rev() {
            rest.clear();
            rest.extend(face[..i].iter().chain(&face[i + 1..]));
            cols.push(columns.partition_point(|&column| column < &rest[..]) as u32);
            values.push(if i % 2 == 0 { 1 } else { -1 });
        }
    });
    IntMatrix::with_equal_rows(columns.len(), k + 1, cols, values)
}

/// Visits, in lexicographic order, the sets of `size` disjoint edges that begin with `face`.
fn each_face(
    edges: &[[usize; 2]],
    size: usize,
    face: &mut Vec<u32>,
    used: &mut [bool],
    visit: &mut dyn FnMut(&[u32]),
) {
    if face.len() == size {
        return visit(face);
    }
    for edge in face.last().map_or(0, |last| last + 1)..edges.len() as u32 {
        let [a, b] = edges[edge as usize];
        if !used[a] && !used[b] {
            (used[a], used[b]) = (true, true);
            face.push(edge);
            each_face(edges, size, face, used, visit);
            face.pop();
            (used[a], used[b]) = (false, false);
        }
    }
}

/// The X checks of the toric code: a row for each vertex of an `l` x `l` grid on a torus, with a 1
/// for each of its four edges. Modulo 2 its rank is l^2 - 1.
///
/// # Errors
/// If `l` is below 2, or too large.
pub fn toric(l: usize) -> Result<IntMatrix> {
    if l < 2 {
        return Err(GenerateError::Argument("a torus needs a side of at least 2"));
    }
    let cells = l.saturating_mul(l);
    check_size(cells, cells.saturating_mul(2), 4)?;
    let edges = |cell: usize| {
        let (down, right) = ((cell + l) % cells, cell / l * l + (cell + 1) % l);
        [cell, down, cells + cell, cells + right].map(|edge| edge as u32)
    };
    Ok(checks(2 * cells, 4, (0..cells).flat_map(edges).collect()))
}

/// The parity checks of a random low-density code on `n` bits. Each of the n/2 checks has six bits,
/// and each bit is in three checks.
///
/// # Errors
/// If `n` is odd, below 12 or too large.
pub fn ldpc(n: usize, seed: u64) -> Result<IntMatrix> {
    if n < 12 || n % 2 == 1 {
        return Err(GenerateError::Argument("this code needs an even number of bits, at least 12"));
    }
    check_size(n / 2, n, 6)?;
    let mut stream = Stream(seed);
    let mut bits = Vec::from_iter(stream.choose(3 * n, 3 * n).into_iter().map(|x| (x / 3) as u32));
    // A bit that a check has twice moves away, though not to an earlier check that has it too.
    let check = |bits: &[u32], at: usize| {
        <[u32; 6]>::try_from(&bits[at / 6 * 6..][..6]).unwrap_or_default()
    };
    for at in 0..3 * n {
        while check(&bits, at)[..at % 6].contains(&bits[at]) {
            let other = stream.below(3 * n as u64) as usize;
            if other / 6 > at / 6 || !check(&bits, other).contains(&bits[at]) {
                bits.swap(at, other);
            }
        }
    }
    Ok(checks(n, 6, bits))
}

/// Rows of `weight` ones each, in these columns.
fn checks(n: usize, weight: usize, mut cols: Vec<u32>) -> IntMatrix {
    cols.chunks_mut(weight).for_each(<[u32]>::sort_unstable);
    let values = vec![1; cols.len()];
    IntMatrix::with_equal_rows(n, weight, cols, values)
}
