//! The public interface, with the thresholds of a real build.

use std::thread;

use lincert_algebra::{Matrix, PrimeField};
use lincert_elimination::{Cancelled, Control, KernelError, KernelPath, Pluq, multiply};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

fn random(p: u64, rows: usize, cols: usize) -> Matrix {
    let mut rng = ChaCha8Rng::seed_from_u64(p ^ (rows * cols) as u64);
    Matrix::from_fn(PrimeField::new(p).unwrap(), rows, cols, |_, _| rng.random())
}

/// The product of a vector and the matrix with these entries, by its definition.
fn apply(
    field: PrimeField,
    rows: usize,
    entry: impl Fn(usize, usize) -> u64,
    x: &[u64],
) -> Vec<u64> {
    let term = |i, j| field.mul(entry(i, j), x[j]);
    (0..rows).map(|i| (0..x.len()).fold(0, |sum, j| field.add(sum, term(i, j)))).collect()
}

#[test]
fn large_factors_multiply_back_on_a_random_vector() {
    for (p, m, n) in [(251, 3301, 3333), (131_071, 1701, 1803), (u64::MAX - 58, 1801, 1703)] {
        let a = random(p, m, n);
        let (field, pluq) = (a.field(), Pluq::new(&a, &Control::default()).unwrap());
        let (f, r, x) = (pluq.factors(), pluq.rank(), random(p, 1, n).to_dense());
        let x: Vec<u64> = x.iter().collect();
        let ux = apply(field, r, |i, j| if j < i { 0 } else { f.get(i, j) }, &x);
        let lux = apply(field, m, |i, j| if j < i { f.get(i, j) } else { u64::from(i == j) }, &ux);
        let permuted = |i: usize, j: usize| a.get(pluq.row_order()[i], pluq.col_order()[j]);
        assert!(r == m.min(n) && lux == apply(field, m, permuted, &x), "modulo {p}");
        assert!((a.memory()..a.memory() + 24 * m.max(n)).contains(&pluq.memory()));
    }
}

#[test]
fn a_cancelled_control_stops_every_job() {
    let (a, control) = (random(131_071, 3, 3), Control::default());
    let pluq = Pluq::new(&a, &control).unwrap();
    assert!(!control.is_cancelled());
    control.clone().cancel();
    assert!(control.is_cancelled());
    assert_eq!(Pluq::new(&a, &control).err(), Some(Cancelled));
    assert_eq!(multiply(&a, &a, &control), Err(Cancelled));
    assert_eq!(pluq.solve(&a, &control), Err(Cancelled));
    assert_eq!(pluq.solve_transposed(&a, &control), Err(Cancelled));
    assert_eq!(pluq.col_dependencies(&control), Err(Cancelled));
    assert_eq!(pluq.row_dependencies(&control), Err(Cancelled));
}

#[test]
fn a_running_elimination_reports_progress_and_can_be_cancelled() {
    // The whole job would take many seconds, so the watcher cannot be too late.
    let a = random(u64::MAX - 58, 3000, 3000);
    let control = Control::default().with_kernel("portable".parse().unwrap());
    thread::scope(|scope| {
        let job = scope.spawn(|| Pluq::new(&a, &control).err());
        while control.progress() < 0.005 && !job.is_finished() {
            thread::sleep(std::time::Duration::from_millis(1));
        }
        control.cancel();
        assert_eq!(job.join().unwrap(), Some(Cancelled));
    });
    assert!((0.005..1.0).contains(&control.progress()));
}

#[test]
fn kernel_paths_are_chosen_by_name() {
    let supported = KernelPath::supported();
    assert_eq!(supported[0].name(), "portable");
    for name in ["portable", "avx2", "avx512", "avx512-vnni"] {
        let path = supported.iter().copied().find(|path| path.name() == name);
        let expected = path.ok_or(KernelError::Unsupported(name.to_string()));
        assert_eq!(name.to_uppercase().parse(), expected);
    }
    for name in ["", "auto"] {
        assert_eq!(name.parse().ok(), supported.last().copied());
    }
    let message = "sse9".parse::<KernelPath>().unwrap_err().to_string();
    assert!(message.contains("`sse9` is not a kernel path") && message.contains("portable"));
}
