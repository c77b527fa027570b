//! Times the elimination of a random square matrix, and prints JSON. `scripts/bench` runs this.
//!
//! Usage: `pluq PRIME SIZE RUNS [RANK]`. With a rank, the pivots are at random places.

use std::error::Error;
use std::time::Instant;

use lincert_algebra::{Matrix, PrimeField};
use lincert_elimination::{Cancelled, Control, KernelPath, Pluq, multiply};
use rand::{Rng, SeedableRng, seq::SliceRandom};
use rand_chacha::ChaCha8Rng;

/// The product of two factors whose rows, and columns, start at distinct random places.
fn scattered(
    field: PrimeField,
    size: usize,
    rank: usize,
    rng: &mut impl Rng,
) -> Result<Matrix, Cancelled> {
    let [left, right] = [(); 2].map(|()| {
        let mut starts = Vec::from_iter(0..size);
        starts.shuffle(rng);
        Matrix::from_fn(field, rank, size, |k, j| match j.checked_sub(starts[k]) {
            None => 0,
            Some(0) => 1,
            Some(_) => rng.random(),
        })
    });
    multiply(&left.transpose(), &right, &Control::default())
}

/// The most memory that this process has held, where Linux tells.
fn peak_bytes() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kibibytes = status.split_once("VmHWM:")?.1.split_whitespace().next()?;
    Some(kibibytes.parse::<u64>().ok()? << 10)
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [prime, size, runs, rank @ ..] = &arguments[..] else {
        return Err("usage: pluq PRIME SIZE RUNS [RANK]".into());
    };
    let (field, size, kernel) = (prime.parse()?, size.parse()?, KernelPath::from_env()?);
    let rank: Option<usize> = rank.first().map(|rank| rank.parse()).transpose()?;
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    let a = match rank {
        Some(rank) if rank > size => return Err("the rank is above the size".into()),
        Some(rank) => scattered(field, size, rank, rng)?,
        None => Matrix::from_fn(field, size, size, |_, _| rng.random()),
    };
    let mut seconds = f64::INFINITY;
    for _ in 0..runs.parse::<u32>()?.max(1) {
        let start = Instant::now();
        let pluq = Pluq::new(&a, &Control::default())?;
        seconds = seconds.min(start.elapsed().as_secs_f64());
        assert!(rank.is_none_or(|rank| rank == pluq.rank()), "the planted rank was not found");
    }
    let peak = peak_bytes().unwrap_or(0);
    println!(r#"{{"kernel": "{kernel}", "seconds": {seconds}, "peak_bytes": {peak}}}"#);
    Ok(())
}
