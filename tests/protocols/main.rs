//! The provers against the verifier, in one process.

mod best_prover;
mod certificates;
mod checks;
mod completeness;
mod costs;
mod counterexamples;
mod format;
mod harness;
mod integers;
mod observer;
mod oracle;
mod soundness;
mod sparse;
mod statements;
mod wire;
