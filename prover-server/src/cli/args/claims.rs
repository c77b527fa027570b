//! The arguments of `check`, `prove` and `verify`.

use std::path::PathBuf;

use clap::builder::TypedValueParser;
use clap::{Args, value_parser};
use lincert_algebra::Domain;
use lincert_verifier::{Claim, Security, Triangle};

use super::{DomainArgs, FileFormat, Limits, Prover, ReadingArgs, one_of};
use crate::cli::{Failure, Result};

const CHECK: &str = "\
Examples:
  lincert check det a.sms --mod 2^31-1
  lincert check signature a.sms --json
  lincert check rpm a.sms --mod 7 --protocol paper --verbose
  lincert check rank a.sms --integers --cheat wrong-answer
  lincert check product a.sms a.sms --mod 7 -o square.sms
  lincert check triangular a.sms square.sms --mod 7 --upper
  lincert check det a.sms --mod 131071 --server http://127.0.0.1:8080";

const PROVE: &str = "\
Examples:
  lincert prove det a.sms --mod 131071 -o det.cert
  lincert prove signature a.sms -o signature.cert --server http://127.0.0.1:8080
  lincert prove product a.sms a.sms --mod 7 -o product.cert";

const VERIFY: &str = "\
You name the statement and the security level. The certificate can set neither.

Examples:
  lincert verify det a.sms --mod 131071 --cert det.cert
  lincert verify product a.sms a.sms --mod 7 --cert product.cert -o square.sms";

#[derive(Args)]
#[command(after_help = CHECK)]
pub struct Check {
    #[command(flatten)]
    pub question: Question,

    #[command(flatten)]
    pub product: Product,

    /// For lessons: draw the challenges from this seed. Such a run is not evidence
    #[arg(long, value_name = "S")]
    pub seed: Option<u64>,

    /// For lessons: keep the challenges in the prime field, however weak that makes the bound
    #[arg(long, conflicts_with = "security")]
    pub base_field: bool,

    #[command(flatten)]
    pub prover: Prover,
}

#[derive(Args)]
#[command(after_help = PROVE)]
pub struct Prove {
    #[command(flatten)]
    pub question: Question,

    /// The certificate to write, or - for standard output
    #[arg(short, long, value_name = "CERT")]
    pub output: PathBuf,

    #[command(flatten)]
    pub prover: Prover,
}

#[derive(Args)]
#[command(after_help = VERIFY)]
pub struct Verify {
    #[command(flatten)]
    pub question: Question,

    /// The certificate to check, or - for standard input
    #[arg(long, value_name = "CERT")]
    pub cert: PathBuf,

    #[command(flatten)]
    pub product: Product,
}

/// A statement, and how sure the answer must be.
#[derive(Args)]
pub struct Question {
    /// What to certify
    #[arg(value_parser = claims())]
    claim: Claim,

    /// The matrices, in any format that lincert reads; - is standard input
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,

    #[command(flatten)]
    domain: DomainArgs,

    /// For `triangular`: T is upper triangular, not lower
    #[arg(long)]
    upper: bool,

    /// For `triangular`: T A = B, not A T = B
    #[arg(long)]
    left: bool,

    /// For `triangular`: T must be invertible
    #[arg(long)]
    invertible: bool,

    /// Accept a false answer with probability at most 2^-BITS [default: 40 for check, else 128]
    #[arg(long, value_name = "BITS")]
    #[arg(value_parser = value_parser!(u32).try_map(Security::new))]
    pub security: Option<Security>,

    #[command(flatten)]
    pub reading: ReadingArgs,

    #[command(flatten)]
    pub limits: Limits,
}

impl Question {
    pub fn claim(&self) -> Result<Claim> {
        let kind = Triangle { upper: self.upper, left: self.left, invertible: self.invertible };
        match self.claim {
            Claim::Triangular(_) => Ok(Claim::Triangular(kind)),
            claim if kind == Triangle::default() => Ok(claim),
            _ => Err(Failure::input("--upper, --left and --invertible are for `triangular` only")),
        }
    }

    pub fn domain(&self) -> Result<Domain> {
        let flags = match self.claim {
            Claim::Signature => return Ok(self.domain.get().unwrap_or(Domain::Integers)),
            Claim::Rank | Claim::Det => "--mod P or --integers",
            _ => "--mod P",
        };
        let missing = || Failure::input(format_args!("`{}` needs a domain: {flags}", self.claim));
        self.domain.get().ok_or_else(missing)
    }
}

/// Where a computed product goes.
#[derive(Args)]
pub struct Product {
    /// For `product A B`: write the verified product here, or to standard output for -
    #[arg(short, long, value_name = "C")]
    pub output: Option<PathBuf>,

    /// The format of that file [default: by its extension, else dense]
    #[arg(long, requires = "output")]
    pub format: Option<FileFormat>,
}

fn claims() -> impl TypedValueParser<Value = Claim> {
    one_of(Claim::ALL, |claim| {
        let help = match claim {
            Claim::Rank => "The rank of A",
            Claim::Det => "The determinant of A",
            Claim::RowProfile => "The first rows of A that span all its rows",
            Claim::ColProfile => "The first columns of A that span all its columns",
            Claim::Rpm => "The rank profile matrix of A",
            Claim::Generic => "Whether A has generic rank profile",
            Claim::Triangular(_) => "Whether a triangular T has A T = B",
            Claim::Product => "Whether A B = C or, given A and B alone, their product",
            Claim::Signature => {
                "How many eigenvalues of a symmetric A are positive, negative and zero"
            }
            _ => "",
        };
        (claim.name(), help)
    })
}
