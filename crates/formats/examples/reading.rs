//! Times the reader on a random dense matrix: `reading N PRIME STYLE`, where the style is `dense`,
//! `csv`, `list`, `market` or `sms`. It prints the bytes, the best seconds of three runs, the
//! reader's peak memory and the matrix's memory.

use std::{error::Error, time::Instant};

use lincert_algebra::{AnyMatrix, Domain};
use lincert_formats::{Limits, Output, Reader, generate, to_vec};
use peak_alloc::PeakAlloc;

/// It copies on every growth, so the peak is that of the least helpful allocator.
#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().collect();
    let [_, n, prime, style] = &arguments[..] else {
        return Err("usage: reading N PRIME STYLE".into());
    };
    let (n, field) = (n.parse()?, prime.parse()?);
    let a = AnyMatrix::from(generate::random(field, n, n, 1)?);
    let text = match style.as_str() {
        "dense" => to_vec(&a, Output::Dense),
        "csv" => to_vec(&a, Output::Csv),
        "market" => to_vec(&a, Output::MatrixMarket),
        "sms" => to_vec(&a, Output::Sms),
        "list" => {
            let rows = String::from_utf8(to_vec(&a, Output::Csv))?;
            format!("[[{}]]", rows.trim().replace('\n', "],[")).into()
        }
        _ => return Err("unknown style".into()),
    };

    let (base, mut best) = (HEAP.current_usage(), f64::INFINITY);
    HEAP.reset_peak_usage();
    for _ in 0..3 {
        let start = Instant::now();
        let mut reader = Reader::new(Domain::Modular(field), &Limits::default());
        text.chunks(1 << 20).try_for_each(|chunk| reader.feed(chunk))?;
        let loaded = reader.finish()?;
        best = best.min(start.elapsed().as_secs_f64());
        assert!(loaded.matrix == a, "the matrix read is not the one written");
    }
    println!("{} {best} {} {}", text.len(), HEAP.peak_usage() - base, a.memory());
    Ok(())
}
