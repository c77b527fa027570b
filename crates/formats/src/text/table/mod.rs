//! Tables: dense text, CSV and TSV.

mod cells;
mod doubts;

mod preamble;
mod rows;
mod shape;

pub(super) use preamble::Preamble;
pub(super) use rows::Table;
