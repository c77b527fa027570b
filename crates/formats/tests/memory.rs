//! The reader's peak memory, counted by an allocator that copies on every growth, as Wasm's may.

use lincert_algebra::{Domain, PrimeField};
use lincert_formats::{Limits, Output, Reader, generate, read, to_vec};
use peak_alloc::PeakAlloc;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

fn peak<T>(work: impl FnOnce() -> T) -> (T, usize) {
    let base = HEAP.current_usage();
    HEAP.reset_peak_usage();
    (work(), HEAP.peak_usage().saturating_sub(base))
}

/// One test, because the counter is shared by all threads.
#[test]
fn memory_follows_the_matrix_and_never_a_declared_size() {
    let field = PrimeField::new(131071).unwrap();
    let (domain, limits) = (Domain::Modular(field), Limits::default());
    for (rows, cols) in [(600, 600), (200, 1800), (1800, 200)] {
        let a = generate::random(field, rows, cols, 1).unwrap().into();
        let [dense, csv, market] =
            [Output::Dense, Output::Csv, Output::MatrixMarket].map(|output| to_vec(&a, output));
        let one_line = format!("[[{}]]", str::from_utf8(&csv).unwrap().trim().replace('\n', "],["));
        for text in [dense, csv, market, one_line.into()] {
            let (loaded, used) = peak(|| {
                let mut reader = Reader::new(domain, &limits);
                text.chunks(1 << 16).try_for_each(|chunk| reader.feed(chunk)).unwrap();
                reader.finish().unwrap()
            });
            assert_eq!(loaded.matrix, a);
            assert!(used * 10 <= a.memory() * 23, "{}: {used} for {}", loaded.format, a.memory());
        }
    }
    for text in [
        "1000000000 1000000000 M\n0 0 0\n",
        "4000000 4000000 M\n1 1 1\n",
        "20000 20000\n1 2 3\n",
        "%%MatrixMarket matrix array integer general\n20000 20000\n1\n",
        "%%MatrixMarket matrix coordinate integer general\n9 9 400000000\n1 1 1\n",
    ] {
        let (outcome, used) = peak(|| read(text.as_bytes(), domain, &limits));
        assert!(outcome.is_err() && used < 50_000, "{text}: {used}");
    }
}
