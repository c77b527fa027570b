//! Small statements of every claim, in every family, with what the honest prover certifies.

use std::sync::LazyLock;

use lincert_algebra::{Domain, PrimeField};
use lincert_formats::{Limits, read};
use lincert_prover::{Local, Subject};
use lincert_verifier::{Claim, Family, Statement, Triangle, Value, Verifier, block_on};

const INVERTIBLE: &str = "[[0, 1, 2], [1, 0, 3], [2, 3, 1]]";
const SINGULAR: &str = "[[0, 1, 1, 0], [1, 0, 0, 2], [1, 0, 0, 2], [0, 2, 2, 0]]";
const WIDE: &str = "[[0, 1, 2, 3, 1], [0, 2, 4, 6, 2], [1, 0, 1, 0, 5]]";
const LOWER: &str = "[[1, 0, 0], [2, 1, 0], [3, 4, 1]]";

pub struct Case {
    claim: Claim,
    pub subjects: Vec<Subject>,
    pub family: Family,
    pub value: Value,
    #[allow(dead_code, reason = "only one target reads it")]
    pub certificate: Vec<u8>,
}

impl Case {
    /// The case that two bytes of input choose.
    pub fn pick(choice: [u8; 2]) -> &'static Self {
        static ALL: LazyLock<Vec<Case>> = LazyLock::new(all);
        &ALL[usize::from(u16::from_le_bytes(choice)) % ALL.len()]
    }

    pub fn statement(&self) -> Statement<'_> {
        statement(self.claim, &self.subjects).unwrap()
    }
}

fn statement(claim: Claim, subjects: &[Subject]) -> Option<Statement<'_>> {
    Statement::new(claim, &Vec::from_iter(subjects.iter().map(Subject::matrix))).ok()
}

fn all() -> Vec<Case> {
    let modular = [3, 131071, u64::MAX - 58].map(|p| Domain::Modular(PrimeField::new(p).unwrap()));
    let kind = Claim::Triangular(Triangle { upper: true, left: true, invertible: true });
    let operands: [&[&str]; 7] = [
        &[INVERTIBLE],
        &[SINGULAR],
        &[WIDE],
        &[LOWER],
        &[INVERTIBLE, LOWER],
        &[WIDE, WIDE],
        &[LOWER, WIDE, WIDE],
    ];
    let mut cases = Vec::new();
    for domain in modular.into_iter().chain([Domain::Integers]) {
        for texts in operands {
            let matrix = |text: &&str| read(text.as_bytes(), domain, &Limits::default()).unwrap();
            let subjects =
                Vec::from_iter(texts.iter().map(|text| Subject::new(matrix(text).matrix)));
            for &claim in Claim::ALL.iter().chain([&kind]) {
                let Some(statement) = statement(claim, &subjects) else { continue };
                for &family in Family::ALL {
                    let mut prover = Local::new(&subjects);
                    let verifier = Verifier::new(&statement).family(family);
                    let (report, certificate) = block_on(verifier.prove(&mut prover)).unwrap();
                    let (value, certificate) = (report.verdict.unwrap(), certificate.unwrap());
                    cases.push(Case {
                        claim,
                        subjects: subjects.clone(),
                        family,
                        value,
                        certificate,
                    });
                }
            }
        }
    }
    cases
}
