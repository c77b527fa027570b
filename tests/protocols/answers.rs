//! The claims whose answer is a matrix, modulo a prime, and what they share with the rationals.

use lincert_algebra::{AnyMatrix, IntMatrix, Matrix};
use lincert_prover::{Cheat, Control, Limit, Usage};
use lincert_verifier::Check::*;
use lincert_verifier::*;
use rand::Rng;

use crate::harness::*;
use crate::oracle;
use crate::reference::{certified, is_true};
use crate::soundness::win_rate_of;

pub const KERNEL: Claim = Claim::Kernel { left: false };
pub const LEFT: Claim = Claim::Kernel { left: true };

/// The rows of a matrix modulo 2, each with column `j` in bit `j`.
fn bit_rows(a: &Matrix) -> Vec<u32> {
    (0..a.rows()).map(|i| a.row(i).map(|(j, _)| 1 << j).sum()).collect()
}

/// The sum of the `rows` that the bits of `weights` pick.
fn combine(rows: &[u32], weights: u32) -> u32 {
    (0..rows.len()).filter(|i| weights >> i & 1 == 1).fold(0, |sum, i| sum ^ rows[i])
}

/// The members of a `space` that have a single one among the bits at which some member has its `end`.
fn reduced_basis(space: &[u32], end: fn(u32) -> u32) -> Vec<u32> {
    let ends = space.iter().filter(|&&x| x != 0).fold(0, |ends, &x| ends | 1 << end(x));
    let member = |bit: u32| space.iter().copied().find(|x| x & ends == 1 << bit);
    (0..u32::BITS).filter_map(member).collect()
}

#[test]
fn slow_answers_match_brute_force_on_all_small_binary_matrices() {
    let shapes = (0..=3).flat_map(|m| (0..=3).map(move |n| (m, n))).chain([(2, 4), (4, 2)]);
    let all = shapes.flat_map(|(m, n)| (0..1u64 << (m * n)).map(move |bits| (m, n, bits)));
    for (seed, (m, n, bits)) in (0..).zip(all) {
        let a = Matrix::from_fn(field(2), m, n, |i, j| bits >> (i * n + j));
        let (rows, cols) = (bit_rows(&a), bit_rows(&a.transpose()));
        let kernel = |of: &[u32]| {
            let space = Vec::from_iter((0..1 << of.len()).filter(|&z| combine(of, z) == 0));
            reduced_basis(&space, u32::ilog2)
        };
        let mut form = reduced_basis(
            &Vec::from_iter((0..1 << m).map(|y| combine(&rows, y))),
            u32::trailing_zeros,
        );
        let pivots = Vec::from_iter(form.iter().map(|row| row.trailing_zeros() as usize));
        form.resize(m, 0);
        let solution = |b: u32| (0..1 << n).find(|&x| combine(&cols, x) == b);

        let one = Case::new(Claim::Rref, std::slice::from_ref(&a)).bits(4);
        let value = |case: &Case| case.run(seed).verdict.unwrap();
        let by_rows = |value: &Value| value.matrix().map(|x| bit_rows(x.as_modular().unwrap()));
        let by_cols =
            |value: &Value| value.matrix().map(|x| bit_rows(&x.as_modular().unwrap().transpose()));
        for one in one.families() {
            let rref = value(&one);
            assert_eq!(by_rows(&rref).as_ref(), Some(&form), "{one:?}");
            assert_eq!(rref.to_json(), Value::Profile(pivots.clone()).to_json());
            assert_eq!(by_cols(&value(&one.claim(KERNEL))), Some(kernel(&cols)), "{one:?}");
            assert_eq!(by_rows(&value(&one.claim(LEFT))), Some(kernel(&rows)), "{one:?}");
            if m == n {
                let inverse = (0..n).map(|j| solution(1 << j)).collect();
                assert_eq!(by_cols(&value(&one.claim(Claim::Inverse))), inverse, "{one:?}");
            }
        }
        for b in 0..1 << m {
            let column = Matrix::from_fn(field(2), m, 1, |i, _| u64::from(b >> i));
            let family = Family::ALL[(seed + u64::from(b)) as usize % Family::ALL.len()];
            let found =
                value(&Case::new(Claim::Solve, &[a.clone(), column]).bits(4).family(family));
            assert_eq!(by_cols(&found).map(|x| combine(&cols, x[0])), solution(b).map(|_| b));
            assert_eq!(found.nullity(), solution(b).map(|_| kernel(&cols).len()));
        }
    }
}

/// Every claim about `a`, with one system that has a solution and one that may have none.
fn statements(rng: &mut rand_chacha::ChaCha8Rng, a: &Matrix) -> Vec<Case> {
    let (p, t) = (a.field().modulus(), rng.random_range(0..3));
    let one = Case::new(Claim::Inverse, std::slice::from_ref(a));
    let sides = [oracle::product(a, &random(rng, p, a.cols(), t)), random(rng, p, a.rows(), 2)];
    let mut cases = Vec::from_iter([Claim::Rref, KERNEL, LEFT].map(|claim| one.claim(claim)));
    cases.extend(sides.map(|b| Case::new(Claim::Solve, &[a.clone(), b])));
    cases.extend((a.rows() == a.cols()).then_some(one));
    cases
}

#[test]
fn slow_answers_match_the_reference_modulo_any_prime() {
    let (mut rng, mut families) = (rng(21), Family::ALL.iter().cycle());
    for p in [2, 3, 131071, (1 << 31) - 1, 18446744069414584321] {
        for (m, n, r) in [(5, 5, 5), (5, 5, 4), (4, 9, 3), (9, 4, 4), (3, 8, 0), (0, 2, 0)] {
            let dense = of_rank(&mut rng, p, m, n, r);
            let few = (0..m as u32).map(|i| (i / 2, rng.random_range(0..n as u32), rng.random()));
            for a in [dense, Matrix::sparse(field(p), m, n, few.collect())] {
                for case in statements(&mut rng, &a) {
                    certified(&case.bits(12).family(*families.next().unwrap()), rng.random());
                }
                families.next();
            }
        }
    }
}

/// The claim, the matrices, what the prover types, and the check that must fail.
const LIES: &[(Claim, &str, &str, Check)] = &[
    // The second column is a basis too, and X is right for it. Only its place is wrong.
    (Claim::Rref, "2 1", "1 | 1 | 0 | 0 | 2", ReducedShape),
    (LEFT, "2; 1", "1 | 1 | 0 | 1 | 1 | 0 | 2", ReducedShape),
    (Claim::Rref, "1 1; 1 1", "2 | 0 1 | 0 1 | 0", Solves),
    (Claim::Rref, "0 1", "0 | 0", Substitution),
    (LEFT, "0; 1", "0 | 0", Substitution),
    (Claim::Rref, "1 2", "2", CountInRange),
    (Claim::Rref, "1 2", "1 | 0 | 0 | 0 | 3", Substitution),
    (Claim::Solve, "1 | 6", "1 | 0 | 4 | 1 | 0 | 0", Substitution),
    (Claim::Solve, "0 | 6", "1 | 0 | 4 | 0", Substitution),
    // X is right, and the nullity is not.
    (Claim::Solve, "2 | 6", "1 | 0 | 3 | 0", InKernel),
    (Claim::Solve, "0 | 0", "1 | 0 | 3 | 1 | 0 | 0", Solves),
    (Claim::Solve, "1; 1 | 2; 2", "0 | 0 0", WitnessSeparates),
    (Claim::Solve, "1; 1 | 2; 2", "0 | 1 0", WitnessKills),
    (Claim::Inverse, "1 0; 0 1", "1 | 0 | 1 0 1 1", Substitution),
    (Claim::Inverse, "1 0; 0 1", "0 | 0 0", NonzeroKernel),
    (Claim::Inverse, "1 0; 0 1", "0 | 0 1", InKernel),
    // A product would add up the two entries in one place, and a reader would see one of them.
    (Claim::Inverse, "1 0; 0 1", "1 | 1 | 2 1 | 0 0 1 | 0 1 1", Increasing),
    (Claim::Inverse, "1 0; 0 1", "1 | 1 | 3 0", Canonical),
    (Claim::Inverse, "1 0; 0 1", "1 | 1 | 1 1 | 0 2", Canonical),
];

#[test]
fn each_lie_about_an_answer_meets_its_check() {
    for &(claim, text, script, check) in LIES {
        let report = Case::parse(claim, BIG, text).scripted(script);
        assert_eq!(failed(&report), Some(check), "{claim} [{text}] {script}");
    }
    let sparse = Case::parse(Claim::Inverse, BIG, "0 1; 1 0");
    assert!(is_true(&sparse, &sparse.typed("1 | 1 | 1 1 | 1 0 | 1 1").verdict.unwrap()));
}

#[test]
fn slow_every_cheater_loses_or_says_why_it_has_no_lie() {
    let (mut rng, mut families) = (rng(22), Family::ALL.iter().cycle());
    for (p, m, n) in [2, 7].into_iter().flat_map(|p| (0..16).map(move |at| (p, at / 4, at % 4))) {
        for r in 0..=usize::min(m, n) {
            let a = of_rank(&mut rng, p, m, n, r);
            for case in statements(&mut rng, &a) {
                assert_cheaters_lose(&case.bits(30).family(*families.next().unwrap()));
            }
        }
    }
}

pub fn assert_cheaters_lose(case: &Case) {
    let domain = case.statement().domain();
    for &cheat in Cheat::ALL.iter().filter(|cheat| cheat.applies_to(case.claim, domain)) {
        match case.over(&mut case.cheat(cheat).local(), 1).map(|report| report.verdict) {
            Ok(Ok(value)) => {
                assert!(cheat == Cheat::CorruptReply && is_true(case, &value), "{cheat} {case:?}")
            }
            Ok(Err(_)) => {}
            Err(error) => {
                let excused = cheat != Cheat::WrongAnswer || case.claim == Claim::Product;
                assert!(excused && error.to_string().contains("does not apply"), "{error} {case:?}")
            }
        }
    }
}

#[test]
fn slow_a_wrong_entry_wins_exactly_as_often_as_the_bound_says() {
    let cases = [
        Case::parse(Claim::Rref, 5, "1 2 3; 0 1 4"),
        Case::parse(LEFT, 5, "1 2; 0 1; 3 3").cheat(Cheat::RankTooLow),
        Case::parse(Claim::Solve, 5, "1 2; 0 1 | 3; 4"),
        Case::parse(Claim::Inverse, 5, "1 2; 0 1"),
    ];
    for case in cases.map(|case| case.cheat(case.cheat.unwrap_or(Cheat::WrongAnswer))) {
        let (rate, bound) = win_rate_of(&case, |value| is_true(&case, value));
        assert!(bound == 0.2 && rate > 0.16, "{rate} {case:?}");
    }
}

/// `n` rows, in pairs `[1 k; 0 1]` down the diagonal, and `extra` columns that repeat the first ones.
fn paired(n: u32, extra: u32) -> IntMatrix {
    let pairs = (0..n / 2).map(|k| (2 * k, 2 * k + 1, k.into()));
    let ones = (0..n).map(|i| (i, i, 1.into())).chain((0..extra).map(|f| (2 * f, n + f, 3.into())));
    IntMatrix::sparse(n as usize, (n + extra) as usize, ones.chain(pairs).collect())
}

#[test]
fn slow_a_sparse_answer_stays_sparse_from_end_to_end() {
    // A dense answer would take at least 4000 * 2000 * 17 bits.
    let (n, extra) = (4000, 2000);
    let entries = |value: &Value| value.matrix().unwrap().count_nonzero();
    let small = |usage: Usage| match usage.memory < 8 << 20 {
        true => Ok(()),
        false => Err(Limit { code: "limit-memory", message: "dense".into() }),
    };
    let domains: [fn(IntMatrix) -> AnyMatrix; 2] = [|a| a.reduce(field(131071)).into(), Into::into];
    for domain in domains {
        let (square, wide) = (domain(paired(n, 0)), domain(paired(n, extra)));
        for (claim, matrices, count) in [
            (Claim::Rref, vec![wide.clone()], 6000),
            (KERNEL, vec![wide.clone()], 4000),
            (LEFT, vec![wide.clone()], 0),
            (Claim::Inverse, vec![square.clone()], 5999),
            (Claim::Solve, vec![square.clone(), square], 4000),
        ] {
            let case = Case::of(claim, matrices);
            let case = case.family(Family::suited_to(&case.statement()));
            let mut prover = case.local().control(Control::default().with_limit(small));
            let report = case.over(&mut prover, 1).unwrap();
            assert_eq!((case.family, entries(&report.verdict.unwrap())), (Family::Sparse, count));
            assert!(report.bytes < 300_000, "{claim}: {}", report.bytes);
        }
    }
}

#[test]
fn an_answer_too_large_is_refused_by_the_name_of_its_limit() {
    // A flag and 100 entries of 8 bits.
    let case = Case::new(Claim::Inverse, &[of_rank(&mut rng(23), 251, 10, 10, 10)]);
    let (statement, certificate) = (case.statement(), case.prove().1.unwrap());
    let verifier = |limit| case.verifier(&statement).max_answer(limit);
    for (limit, fits) in [(101, true), (100, false)] {
        let live = block_on(verifier(limit).check(&mut case.local(), Coins::seeded(1)));
        for outcome in [live, block_on(verifier(limit).verify(&certificate))] {
            let expected = if fits { Ok(true) } else { Err(LinkError::AnswerTooLarge(limit)) };
            assert_eq!(outcome.map(|report| report.verdict.is_ok()), expected);
        }
    }
    assert!(LinkError::AnswerTooLarge(100).to_string().contains("100 bytes that max-answer"));

    // It is refused before it is unpacked, be it dense or sparse.
    let diagonal = Matrix::from_fn(field(251), 64, 64, |i, j| (i == j).into());
    for (case, last) in
        [(case.clone(), Label::Sparse), (Case::new(Claim::Inverse, &[diagonal]), Label::RowLengths)]
    {
        let (statement, mut events, mut prover) = (case.statement(), Vec::new(), case.local());
        let verifier = case.verifier(&statement).max_answer(60).observer(&mut events);
        assert!(block_on(verifier.check(&mut prover, Coins::seeded(1))).is_err());
        assert_eq!(messages(&events).last().map(|said| said.1.label), Some(last));
    }

    // A link is told the limit, and one that gives up there is taken to have met it.
    struct Overrun(u64);
    impl Link for Overrun {
        fn open(&mut self, _: Setup, reply_limit: u64) -> Pending<'_, Turn> {
            self.0 = reply_limit;
            self.exchange(Vec::new())
        }
        fn exchange(&mut self, _: Vec<Message>) -> Pending<'_, Turn> {
            Box::pin(std::future::ready(Err(LinkError::too_long())))
        }
    }
    let [tight, loose] = [1, 101].map(|limit| {
        let mut link = Overrun(0);
        (block_on(verifier(limit).check(&mut link, Coins::seeded(1))).unwrap_err(), link.0)
    });
    assert_eq!((tight.0, loose.0), (LinkError::AnswerTooLarge(1), LinkError::too_long()));
    assert_eq!(loose.1 - tight.1, 100);

    let none = |_| Err(Limit { code: "limit-memory", message: "max-memory is 0".into() });
    let error = case.over(&mut case.local().control(Control::default().with_limit(none)), 1);
    assert!(matches!(error, Err(LinkError::Refused { code, .. }) if code == "limit-memory"));
}

#[test]
fn nothing_is_allocated_for_entries_that_are_only_announced() {
    // Both forms announce 10^12 entries, and the prover sends none.
    let n = 1_000_000;
    let case = Case::new(Claim::Inverse, &[Matrix::sparse(field(BIG), n, n, Vec::new())]);
    for sparse in [0, 1] {
        struct Says(Vec<Message>);
        impl Link for Says {
            fn open(&mut self, _: Setup, _: u64) -> Pending<'_, Turn> {
                self.exchange(Vec::new())
            }
            fn exchange(&mut self, _: Vec<Message>) -> Pending<'_, Turn> {
                Box::pin(std::future::ready(Ok(Turn::Packed(Message::pack(&self.0)))))
            }
        }
        let mut link = Says(vec![
            Message::numbers(Label::Answer, 2, [1]),
            Message::numbers(Label::Sparse, 2, [sparse]),
            Message::numbers(Label::RowLengths, n as u64 + 1, vec![n as u64; n]),
        ]);
        assert_eq!(failed(&case.over(&mut link, 1).unwrap()), Some(MessageShape));
    }
}
