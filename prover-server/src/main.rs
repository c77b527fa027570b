//! The `lincert` command.

fn main() {}
