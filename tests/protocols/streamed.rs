//! Matrices that the verifier reads in passes.

use std::future::ready;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use lincert_algebra::{Matrix, packed};
use lincert_verifier::shared::Source;
use lincert_verifier::*;

use crate::harness::{BIG, Case, LOWER, field, of_rank, random, rng};
use crate::oracle::product;

/// Gives three rows at a time: of `other` in the pass numbered `odd`, and else of `a`.
struct File {
    a: Matrix,
    other: Matrix,
    odd: usize,
    passes: Arc<AtomicUsize>,
}

impl Source for File {
    fn band(&self, index: usize) -> Pending<'_, Option<Matrix>> {
        let pass =
            self.passes.fetch_add(usize::from(index == 0), Relaxed) + usize::from(index == 0);
        let a = if pass == self.odd { &self.other } else { &self.a };
        let height = a.rows().saturating_sub(3 * index).min(3);
        let band = Matrix::from_fn(a.field(), height, a.cols(), |i, j| a.get(3 * index + i, j));
        Box::pin(ready(Ok((height > 0).then_some(band))))
    }
}

/// Opening takes the passes 1 and 2.
fn open(a: &Matrix, other: &Matrix, odd: usize) -> (Result<Streamed, LinkError>, Arc<AtomicUsize>) {
    let passes = Arc::<AtomicUsize>::default();
    let file = File { a: a.clone(), other: other.clone(), odd, passes: passes.clone() };
    (block_on(Streamed::open(Box::new(file), a.field(), (a.rows(), a.cols()), None)), passes)
}

fn steady(a: &Matrix) -> Streamed {
    open(a, a, 0).0.unwrap()
}

fn packed_form(a: &Streamed) -> Result<Vec<u8>, LinkError> {
    let (mut pieces, mut bytes) = (Operand::from(a).pieces(), Vec::new());
    while let Some(piece) = block_on(pieces.next())? {
        bytes.extend(piece);
    }
    Ok(bytes)
}

fn code<T>(result: Result<T, LinkError>) -> String {
    match result {
        Err(LinkError::Input { code, .. }) => code,
        Err(error) => panic!("{error}"),
        Ok(_) => panic!("there was no error"),
    }
}

#[test]
fn a_streamed_matrix_gives_the_certificates_of_a_stored_one() {
    for p in [2, 5, 131071, BIG] {
        let rng = &mut rng(p);
        let (wide, square, b) =
            (of_rank(rng, p, 7, 10, 4), of_rank(rng, p, 10, 10, 10), random(rng, p, 10, 10));
        // So few entries take the other packed form.
        let thin = Matrix::from_fn(field(p), 10, 10, |i, j| u64::from(j == 3 * i % 10));
        for &claim in Claim::ALL.iter().filter(|&&claim| claim != Claim::Signature) {
            let statements = match claim {
                LOWER | Claim::Solve => {
                    vec![vec![square.clone(), b.clone()], vec![thin.clone(); 2]]
                }
                Claim::Product => vec![vec![wide.clone(), b.clone(), product(&wide, &b)]],
                Claim::Det | Claim::Inverse => vec![vec![square.clone()], vec![thin.clone()]],
                _ => vec![vec![wide.clone()], vec![thin.clone()]],
            };
            for (matrices, family) in statements
                .iter()
                .flat_map(|m| [Family::Fast, Family::Paper, Family::Factors].map(|f| (m, f)))
            {
                let case = Case::new(claim, matrices).family(family);
                let files = Vec::from_iter(matrices.iter().map(steady));
                let statement =
                    Statement::of(claim, &Vec::from_iter(files.iter().map(Operand::from))).unwrap();
                let (report, made) =
                    block_on(case.verifier(&statement).prove(&mut case.local())).unwrap();
                assert!(made.is_some() && made == case.prove().1, "{case:?}");
                let stored = block_on(case.verifier(&statement).verify(&made.unwrap())).unwrap();
                assert_eq!(stored.verdict, report.verdict);
            }
        }
        for a in [wide, thin] {
            assert_eq!(packed_form(&steady(&a)), Ok(packed::to_vec(&a.into())));
        }
    }
}

#[test]
fn a_change_in_any_one_pass_is_an_error() {
    let a = Matrix::from_fn(field(131071), 8, 8, |i, j| ((i + 2) as u64).pow(j as u32));
    let shaped = |p, rows, cols, change| {
        let entry = |i, j| a.get(i % 8, j % 8) + u64::from((i, j) == change);
        Matrix::from_fn(field(p), rows, cols, entry)
    };
    let changes = [
        shaped(131071, 8, 8, (0, 0)),
        shaped(131071, 8, 8, (7, 7)),
        shaped(131071, 6, 8, (9, 9)),
        shaped(131071, 9, 8, (9, 9)),
        shaped(131071, 8, 9, (9, 9)),
        shaped(524287, 8, 8, (9, 9)),
    ];
    // This takes more than one product, and some with the transpose.
    let case = Case::new(Claim::Rpm, std::slice::from_ref(&a)).family(Family::Paper);
    let run = |a: &Streamed| {
        let statement = Statement::of(Claim::Rpm, &[a.into()]).unwrap();
        block_on(case.verifier(&statement).check(&mut case.local(), Coins::seeded(1)))
    };
    let (same, passes) = open(&a, &a, 0);
    let report = run(&same.unwrap()).unwrap();
    assert!(report.verdict.is_ok() && report.products > 1);
    assert_eq!(passes.load(Relaxed) as u64, 2 + report.products);
    for other in &changes {
        for odd in 3..=passes.load(Relaxed) {
            assert_eq!(code(run(&open(&a, other, odd).0.unwrap())), "changed");
        }
        assert_eq!(code(packed_form(&open(&a, other, 3).0.unwrap())), "changed");
    }
    let emptier = Matrix::from_fn(a.field(), 8, 8, |i, j| a.get(i, j) * (i as u64).min(1));
    assert_eq!(code(open(&a, &emptier, 1).0), "damaged");
}

#[test]
fn the_family_sparse_is_an_error_and_no_rejection() {
    let a = of_rank(&mut rng(1), 7, 5, 5, 3);
    let (case, file) = (Case::new(Claim::Rank, std::slice::from_ref(&a)), steady(&a));
    let statement = Statement::of(Claim::Rank, &[(&file).into()]).unwrap();
    let certificate = case.family(Family::Sparse).prove().1.unwrap();
    assert_eq!(code(block_on(case.verifier(&statement).verify(&certificate))), "streamed");
}
