//! Decoys for a sparse elimination. They have a few entries more or fewer than A, so they stay sparse.

use std::sync::Arc;

use lincert_algebra::indices::complement;
use lincert_algebra::{Extension, Matrix, NarrowVector, Words};
use lincert_elimination::sparse::{SparseEchelon, SparseLu};
use lincert_elimination::{Cancelled, Control};
use rand::Rng;

use super::decoy::{Decoy, false_rank};
use crate::Cheat;
use crate::basis::{Basis, Factorisation};
use crate::error::Step;
use crate::sparse::{Leftmost, Whole};

/// The entries of `a` that `keep` wants, plus a 1 at each position `added`.
pub(super) fn altered(
    a: &Matrix,
    keep: impl Fn(usize, usize) -> bool,
    added: &[(usize, usize)],
) -> Matrix {
    let entries = (0..a.rows()).flat_map(|i| a.row(i).map(move |(j, x)| (i, j, x)));
    let entries =
        entries.filter(|&(i, j, _)| keep(i, j)).chain(added.iter().map(|&(i, j)| (i, j, 1)));
    let entries = entries.map(|(i, j, x)| (i as u32, j as u32, x)).collect();
    Matrix::sparse(a.field(), a.rows(), a.cols(), entries)
}

/// Only the first `rank` pivot rows of A, or A with new pivots where it has none. The verifier sees
/// the block for itself, so that stays a true one.
pub(super) fn with_rank(
    lu: Arc<SparseLu>,
    rank: usize,
    control: &Control,
) -> Result<Decoy, Cancelled> {
    let (a, whole) = (&lu.matrix, Whole::new(lu.clone()));
    let [rows, cols] = whole.pivots();
    let mut kept = vec![rank > rows.len(); a.rows()];
    rows.iter().take(rank).for_each(|&i| kept[i] = true);
    let free = complement(rows, a.rows()).into_iter().zip(complement(cols, a.cols()));
    let added = Vec::from_iter(free.take(rank.saturating_sub(rows.len())));
    let block = lu.block.truncated(lu.block.len().min(rank));
    let decoy = SparseLu::with_block(&altered(a, |i, _| kept[i], &added), block, control)?;
    let core = decoy.core.rows.iter().copied().zip(decoy.core.cols.iter().copied());
    let raised = core.enumerate().filter(|(_, at)| added.binary_search(at).is_ok());
    let raised = raised.map(|(k, _)| (k, 1)).collect();
    Ok(Decoy { factorisation: Factorisation::Sparse(Arc::new(decoy)), raised })
}

/// The same elimination with a block that leaves two pivots, if there are two: no lie about a pivot
/// gets past the block, or past a tree without levels.
pub(super) fn with_room_to_lie(
    a: Factorisation,
    control: &Control,
) -> Result<Factorisation, Cancelled> {
    let most = a.rank().saturating_sub(2);
    Ok(match a {
        Factorisation::Sparse(lu) if lu.block.len() > most => {
            let lu = SparseLu::with_block(&lu.matrix, lu.block.truncated(most), control)?;
            Factorisation::Sparse(Arc::new(lu))
        }
        a => a,
    })
}

/// The decoy with which `cheat` lies about the column profile.
pub(super) fn for_profile(
    cheat: Cheat,
    lu: Arc<SparseLu>,
    control: &Control,
) -> Step<Arc<SparseLu>> {
    let a = &lu.matrix;
    let hidden = match cheat {
        Cheat::HiddenColumn => {
            a.occupied()[1].first().copied().ok_or(cheat.stuck("the matrix is zero"))?
        }
        Cheat::NonMinimalProfile => {
            last_replaceable(&lu, control)?.ok_or(cheat.stuck("no other independent set spans"))?
        }
        _ => {
            let rank = false_rank(cheat, lu.rank(), a.rows().min(a.cols()))?;
            return match with_rank(lu, rank, control)?.factorisation {
                Factorisation::Sparse(decoy) => Ok(decoy),
                Factorisation::Dense(_) => unreachable!("a sparse decoy is sparse"),
            };
        }
    };
    Ok(Arc::new(SparseLu::new(&altered(a, |_, j| j != hidden, &[]), control)?))
}

/// The last column of the profile that another column depends on: a random kernel vector shows it.
fn last_replaceable(lu: &SparseLu, control: &Control) -> Result<Option<usize>, Cancelled> {
    let (field, mut rng) = (lu.matrix.field(), rand::rng());
    let basis = Leftmost::new(Arc::new(SparseEchelon::new(lu, control)?), lu.matrix.rows());
    let k = Extension::new(field, 32u32.div_ceil(field.modulus().ilog2()) as usize);
    let free = (0..(lu.matrix.cols() - lu.rank()) * k.degree())
        .map(|_| rng.random_range(0..field.modulus()));
    let free = NarrowVector::new(field, k.degree(), Words::collect(field.modulus(), free));
    let z = basis.complete_kernel(&k, &free).to_vector();
    let used = basis.pivots()[1].iter().zip(z.iter()).filter(|(_, z)| z.iter().any(|&x| x != 0));
    Ok(used.map(|(&j, _)| j).max())
}
