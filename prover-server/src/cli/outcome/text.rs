//! A result in words.

use lincert::server::units::Size;
use lincert_verifier::{Claim, Value};

use super::{Outcome, Seconds};
use crate::cli::input::is_standard;
use crate::cli::terminal::{BAD, GOOD, STRONG, WARNING, count, printable};

impl Outcome<'_> {
    pub fn text(&self) -> String {
        let (report, domain) = (self.report, self.domain);
        let mut text = match &report.verdict {
            Ok(value) => {
                format!("{GOOD}accepted{GOOD:#}  {STRONG}{}{STRONG:#}\n", self.answer(value))
            }
            Err(why) => format!("{BAD}rejected{BAD:#}  {why}\n"),
        };
        let mut line = |name: &str, value: &str| text += &format!("  {name:8}{value}\n");
        if let Err(why) = &report.verdict {
            line(
                "check",
                &format!("`{}` failed, so `{}` is not certified", why.check, self.setup.claim),
            );
        }
        if !report.evidence {
            let why = "the challenges were seeded, so the prover could have known them";
            line("warning", &format!("{WARNING}this run is not evidence{WARNING:#}: {why}"));
        }
        for (origin, letter) in self.origins.iter().zip(["A", "B", "C"]) {
            let ((rows, cols), name, format) =
                (origin.shape, printable(&origin.name), origin.format);
            line(letter, &format!("{rows} x {cols} {domain}, from {name} ({format})"));
            origin.lines().iter().for_each(|(name, value)| line(name, value));
        }
        if report.verdict.is_ok() {
            line("error", &self.bound());
        }
        if let Some(family) = self.family {
            let (rounds, products) =
                (count(report.rounds, "round"), count(report.products, "matrix-vector product"));
            line(
                "cost",
                &format!("{rounds}, {}, {products} (protocol {family})", Size(report.bytes)),
            );
        }
        let Seconds { read, eliminate, respond, verify } = self.seconds;
        let times =
            [("read", read), ("eliminate", eliminate), ("respond", respond), ("verify", verify)];
        let times = times.iter().filter(|time| time.1 > 0.0).map(|&(name, t)| duration(name, t));
        line("time", &Vec::from_iter(times).join(", "));
        if let Some(path) = self.written.filter(|path| !is_standard(path)) {
            line("wrote", &printable(path.display()));
        }
        text
    }

    fn answer(&self, value: &Value) -> String {
        let (claim, json) = (self.setup.claim, value.to_json());
        let Value::Bool(holds) = value else {
            return match value {
                Value::Det(det) => format!("det = {det}"),
                Value::Product(c) => {
                    format!("the product A B, which is {} x {}", c.rows(), c.cols())
                }
                Value::Signature([plus, minus, zero]) => format!(
                    "signature = ({plus}, {minus}, {zero}): {}",
                    value.definiteness().unwrap_or_default()
                ),
                _ => format!("{claim} = {json}"),
            };
        };
        let meaning = match claim {
            Claim::Triangular(t) => format!(
                "{} {}{} triangular T has {} = B",
                if *holds { "some" } else { "no" },
                if t.invertible { "invertible " } else { "" },
                if t.upper { "upper" } else { "lower" },
                if t.left { "T A" } else { "A T" },
            ),
            Claim::Product => format!("A B {} C", if *holds { "equals" } else { "differs from" }),
            _ => format!("A {} generic rank profile", if *holds { "has" } else { "does not have" }),
        };
        format!("{} = {json}: {meaning}", claim.name())
    }

    fn bound(&self) -> String {
        let Some(bits) = self.report.error_bits() else {
            return "none: the check is deterministic".into();
        };
        // Rounded down, so that the bound shown is still true.
        let bits = (bits * 10.0).floor() / 10.0;
        match (bits == 0.0, self.setup.stored) {
            (true, _) => "no bound: the challenges are too few to prove anything".into(),
            (false, true) => format!("at most 2^-{bits:.1} for each hash that a forger computes"),
            (false, false) => {
                format!("a false answer passes with probability at most 2^-{bits:.1}")
            }
        }
    }
}

fn duration(name: &str, seconds: f64) -> String {
    match seconds {
        ..0.01 => format!("{name} {:.2} ms", seconds * 1e3),
        ..1.0 => format!("{name} {:.0} ms", seconds * 1e3),
        // A server can claim any time at all.
        _ => format!("{name} {:.2} s", seconds.min(1e9)),
    }
}
