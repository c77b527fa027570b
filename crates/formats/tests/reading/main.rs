//! The reader, the writers and the generators, through the public interface.

mod binary;
mod corpus;
mod entries;
mod generators;
mod limits;
mod lists;
mod properties;
mod sparse;
mod support;
mod tables;
