//! Random matrices, written out as each format's description says, must be read back.

use lincert_algebra::{BigInt, Domain, IntMatrix};
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::properties::{any_domain, any_matrix};
use crate::support::{load_with, modulo, within};

type Spelling = fn(&mut ChaCha8Rng, &IntMatrix) -> String;

fn joined<T: ToString>(items: impl IntoIterator<Item = T>, gap: &str) -> String {
    Vec::from_iter(items.into_iter().map(|item| item.to_string())).join(gap)
}

fn rows(a: &IntMatrix, gap: &str, between: &str) -> String {
    joined((0..a.rows()).map(|i| joined((0..a.cols()).map(|j| a.get(i, j)), gap)), between)
}

/// The entries that are not zero, column by column and from 1.
fn entries(a: &IntMatrix) -> Vec<(usize, usize, BigInt)> {
    let all = (0..a.cols()).flat_map(|j| (0..a.rows()).map(move |i| (i + 1, j + 1, a.get(i, j))));
    all.filter(|entry| entry.2 != BigInt::ZERO).collect()
}

fn triplets(a: &IntMatrix) -> String {
    joined(entries(a).iter().map(|(i, j, x)| format!("{i} {j} {x}")), "\n")
}

/// Numbers in the narrowest fields that hold them, so that some touch, and their Fortran format.
fn fortran(rng: &mut ChaCha8Rng, numbers: Vec<String>) -> (String, String) {
    let (repeat, width) =
        (rng.random_range(1..6), numbers.iter().map(String::len).max().unwrap_or(1));
    let lines = numbers
        .chunks(repeat)
        .map(|line| joined(line.iter().map(|x| format!("{x:>width$}")), "") + "\n");
    (format!("({repeat}I{width})"), lines.collect())
}

const OF_INTEGERS: [Spelling; 9] = [
    |_, a| format!("\\begin{{bmatrix}}\n{}\n\\end{{bmatrix}}", rows(a, " & ", " \\\\\n")),
    |_, a| {
        format!("o1 = {{0}} | {} |\n\n   1  1\no1 : Matrix ZZ <-- ZZ", rows(a, " ", " |\n {1} | "))
    },
    |_, a| format!("{} {}  {}", a.rows(), a.cols(), rows(a, " ", " ")),
    |_, a| format!("integer matrix rows={} cols={}\n{}", a.rows(), a.cols(), rows(a, " ", "\n")),
    |_, a| {
        format!(
            "# name: A\n# type: matrix\n# rows: {}\n# columns: {}\n {}\n\n",
            a.rows(),
            a.cols(),
            rows(a, " ", "\n ")
        )
    },
    |_, a| {
        let (count, m, n) = (entries(a).len(), a.rows(), a.cols());
        format!(
            "# name: A\n# type: sparse matrix\n# nnz: {count}\n# rows: {m}\n# columns: {n}\n{}",
            triplets(a)
        )
    },
    |_, a| {
        let row = |i| joined((0..a.cols()).map(|j| format!("{:#x}", a.get(i, j))), ", ");
        format!("[[{}]]", joined((0..a.rows()).map(row), "], ["))
    },
    |rng, a| {
        let mut entries = entries(a);
        entries.shuffle(rng);
        let entries = joined(entries.iter().map(|(i, j, x)| format!("({i},{j})={x}")), ",");
        format!("Matrix({},{},{{{entries}}})", a.rows(), a.cols())
    },
    |rng, a| {
        let entries = entries(a);
        let start = |j| (1 + entries.iter().filter(|entry| entry.1 <= j).count()).to_string();
        let (f, starts) = fortran(rng, (0..=a.cols()).map(start).collect());
        let (g, places) = fortran(rng, entries.iter().map(|entry| entry.0.to_string()).collect());
        let (h, values) = fortran(rng, entries.iter().map(|entry| entry.2.to_string()).collect());
        let size = format!("iua {} {} {} 0", a.rows(), a.cols(), entries.len());
        format!("Title 1\n 3 1 1 1\n{size}\n{f} {g} {h}\n{starts}{places}{values}")
    },
];

const OF_BITS: [Spelling; 5] = [
    |_, a| rows(a, "", "\n"),
    |_, a| format!("{} {}\n[{}]", a.rows(), a.cols(), rows(a, "", "]\n[")),
    |_, a| format!("1 2 {} {}\n{}", a.rows(), a.cols(), rows(a, "", "\n")),
    |_, a| rows(a, " ", "\n").replace('0', "."),
    |rng, a| {
        let ones = entries(a);
        let by_column =
            (1..=a.cols()).map(|j| ones.iter().filter(|one| one.1 == j).map(|one| one.0).collect());
        let by_row =
            (1..=a.rows()).map(|i| ones.iter().filter(|one| one.0 == i).map(|one| one.1).collect());
        let halves: [Vec<Vec<usize>>; 2] = [by_column.collect(), by_row.collect()];
        let most = halves.each_ref().map(|half| half.iter().map(Vec::len).max().unwrap());
        let weights = halves.iter().map(|half| joined(half.iter().map(Vec::len), " "));
        let padding = if rng.random() { " 0" } else { "" };
        let lists = halves.iter().zip(most).flat_map(|(half, most)| {
            half.iter().map(move |list| joined(list, " ") + &padding.repeat(most - list.len()))
        });
        format!(
            "{} {}\n{}\n{}\n{}",
            a.cols(),
            a.rows(),
            joined(most, " "),
            joined(weights, "\n"),
            joined(lists, "\n")
        )
    },
];

fn parities(a: &IntMatrix) -> IntMatrix {
    let bits = (0..a.rows() * a.cols()).map(|at| a.get(at / a.cols(), at % a.cols()).bit(0).into());
    IntMatrix::dense(a.rows(), a.cols(), bits.collect())
}

/// `a` or its parities, in one of these formats.
pub fn any(rng: &mut ChaCha8Rng, a: &IntMatrix) -> String {
    match rng.random_ratio(2, 3) {
        true => OF_INTEGERS.choose(rng).unwrap()(rng, a),
        false => OF_BITS.choose(rng).unwrap()(rng, &parities(a)),
    }
}

#[track_caller]
fn check(text: &str, flags: &str, a: &IntMatrix, domain: Domain) {
    assert_eq!(
        load_with(text, domain, flags).map(|loaded| loaded.matrix),
        Ok(within(a, domain)),
        "{text}"
    );
}

#[test]
fn every_format_reads_back() {
    let rng = &mut ChaCha8Rng::seed_from_u64(4);
    for case in 0..300 {
        let a = any_matrix(rng, 1 + case % 5, 1 + case / 5 % 5);
        for spell in OF_INTEGERS {
            check(&spell(rng, &a), "", &a, any_domain(rng));
        }
        let a = parities(&any_matrix(rng, 2 + case % 20, 3 + case % 7));
        for spell in OF_BITS {
            check(&spell(rng, &a), "", &a, modulo(2));
        }
    }
}

#[test]
fn lists_of_positions_read_back() {
    let rng = &mut ChaCha8Rng::seed_from_u64(5);
    for case in 0..300 {
        let (n, domain) = (1 + case % 6, any_domain(rng));
        let a = any_matrix(rng, n, n);
        let last = format!("\n{n} {n} 0");
        check(&(triplets(&a) + &last), "--as triplets", &a, domain);
        check(&(triplets(&a) + &last), "--as arcs", &a, domain);

        let mirrored = |at: usize| a.get((at / n).min(at % n), (at / n).max(at % n));
        let graph = IntMatrix::dense_big(n, n, (0..n * n).map(mirrored).collect());
        // Each edge is listed one way, or both.
        let edges = entries(&graph).into_iter().filter(|(i, j, _)| i <= j || rng.random());
        let edges = joined(edges.map(|(i, j, x)| format!("{j},{i},{x}")), "\n");
        check(&(edges + &last), "--as edges", &graph, domain);
    }
}
