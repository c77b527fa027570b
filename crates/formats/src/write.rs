//! Matrices as text. Whatever is written here reads back as the same matrix.

use alloc::{format, vec::Vec};
use core::convert::Infallible;

use lincert_algebra::{AnyMatrix, BigInt, Fraction, IntMatrix};

use crate::{Choices, Limits, Reader};

/// Output is handed over in pieces of about this many bytes.
const PIECE: usize = 1 << 16;

/// A format that can be written. [`lincert_algebra::packed`] writes the binary one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Output {
    /// Matrix Market: an array if the matrix is stored dense, and coordinates otherwise. The
    /// standard has no fractions, so they get the field `rational`.
    MatrixMarket,
    /// SMS.
    Sms,
    /// A size line, then rows of entries between spaces.
    Dense,
    /// Rows of entries between commas.
    Csv,
    /// Rows of entries between tabs.
    Tsv,
    /// A list of rows, which is also JSON, Python, GAP and more. With a fraction in the matrix,
    /// every entry is a string.
    List,
    /// LaTeX's `pmatrix`.
    Latex,
}

/// Hands the text of `a` to `sink` in pieces. Residues are written from 0 to p - 1, and
/// fractions as `-3/4`, in lowest terms.
///
/// ```
/// use std::io::Write;
/// use lincert_algebra::IntMatrix;
/// use lincert_formats::{Output, write};
///
/// let (a, mut file) = (IntMatrix::dense(1, 3, vec![4, 0, -5]).into(), Vec::new());
/// write(&a, Output::Sms, |piece| file.write_all(piece))?;
/// assert_eq!(file, b"1 3 M\n1 1 4\n1 3 -5\n0 0 0\n");
/// # Ok::<(), std::io::Error>(())
/// ```
///
/// # Errors
/// The first error of `sink`.
pub fn write<E>(
    a: &AnyMatrix,
    output: Output,
    mut sink: impl FnMut(&[u8]) -> Result<(), E>,
) -> Result<(), E> {
    body(a, output, head(a, output).into(), &mut sink)
}

/// Writes the entries after `text`.
fn body<E>(
    a: &AnyMatrix,
    output: Output,
    mut text: Vec<u8>,
    sink: &mut dyn FnMut(&[u8]) -> Result<(), E>,
) -> Result<(), E> {
    let (rows, cols) = a.shape();
    let lines = match () {
        () if rows == 0 || cols == 0 => {
            return sink(
                &[&text[..], if output == Output::Sms { b"0 0 0\n" } else { b"" }].concat(),
            );
        }
        () if is_array(a, output) => cols,
        () => rows,
    };
    for k in 0..lines {
        let (row, last) = ((0..cols).map(|j| (k, j)), k + 1 == lines);
        let (gap, end) = match output {
            Output::Csv => (",", "\n"),
            Output::Tsv => ("\t", "\n"),
            Output::List => (", ", if last { "]]\n" } else { "],\n [" }),
            Output::Latex => (" & ", if last { "\n\\end{pmatrix}\n" } else { " \\\\\n" }),
            _ => (" ", "\n"),
        };
        match (output, a) {
            _ if is_array(a, output) => cells(&mut text, a, (0..rows).map(|i| (i, k)), "\n", "\n"),
            (Output::MatrixMarket | Output::Sms, _) => triples(&mut text, a, k),
            (_, AnyMatrix::Integer(a)) if a.has_fractions() => {
                fractions(&mut text, a, k, output, gap);
                text.extend_from_slice(end.as_bytes());
            }
            _ => cells(&mut text, a, row, gap, end),
        }
        if text.len() >= PIECE {
            sink(&text)?;
            text.clear();
        }
    }
    if output == Output::Sms {
        text.extend_from_slice(b"0 0 0\n");
    }
    sink(&text)
}

/// The whole text of `a`.
pub fn to_vec(a: &AnyMatrix, output: Output) -> Vec<u8> {
    let mut text = Vec::new();
    let Ok(()) = write::<Infallible>(a, output, |piece| {
        text.extend_from_slice(piece);
        Ok(())
    });
    text
}

fn is_array(a: &AnyMatrix, output: Output) -> bool {
    output == Output::MatrixMarket
        && match a {
            AnyMatrix::Modular(a) => a.is_dense(),
            AnyMatrix::Integer(a) => a.as_dense().is_some(),
        }
}

/// Whether the rows alone are read as `a`, and not as a header, bits or positions.
fn is_plain(a: &AnyMatrix, output: Output) -> bool {
    let limits = Limits {
        bytes: u64::MAX,
        dimension: usize::MAX,
        entries: u64::MAX,
        digits: usize::MAX,
        ..Limits::default()
    };
    let mut reader = Reader::with_choices(a.domain(), &limits, &Choices::rationals());
    let fed = body(a, output, Vec::new(), &mut |piece| reader.feed(piece));
    fed.and_then(|()| reader.finish()).is_ok_and(|loaded| loaded.matrix == *a)
}

/// What comes before the entries.
fn head(a: &AnyMatrix, output: Output) -> alloc::string::String {
    const BANNER: &str = "%%MatrixMarket matrix";
    let (rows, cols) = a.shape();
    let counts = |j| match a {
        AnyMatrix::Modular(a) => a.get(0, j) == j as u64,
        AnyMatrix::Integer(a) => a.fraction(0, j) == BigInt::from(j).into(),
    };
    let doubtful = || (cols < 4 || (0..cols).all(counts)) && !is_plain(a, output);
    match output {
        Output::MatrixMarket if is_array(a, output) => {
            format!("{BANNER} array integer general\n{rows} {cols}\n")
        }
        Output::MatrixMarket => {
            let field = if a.has_fractions() { "rational" } else { "integer" };
            format!("{BANNER} coordinate {field} general\n{rows} {cols} {}\n", a.count_nonzero())
        }
        Output::Sms => format!("{rows} {cols} M\n"),
        _ if rows == 0 || cols == 0 => format!("shape {rows} x {cols}\n"),
        Output::List => "[[".into(),
        Output::Latex => "\\begin{pmatrix}\n".into(),
        Output::Dense if (rows, cols) != (1, 2) => format!("{rows} {cols}\n"),
        Output::Csv | Output::Tsv if !doubtful() => "".into(),
        _ => format!("shape {rows} x {cols}\n"),
    }
}

/// Appends some entries, at least one, and then `end`.
fn cells(
    text: &mut Vec<u8>,
    a: &AnyMatrix,
    at: impl Iterator<Item = (usize, usize)>,
    gap: &str,
    end: &str,
) {
    for (i, j) in at {
        match a {
            AnyMatrix::Modular(a) => word(text, a.get(i, j)),
            AnyMatrix::Integer(a) => match a.as_dense() {
                Some(all) => signed(text, all[i * a.cols() + j]),
                None => big(text, &a.get(i, j)),
            },
        }
        text.extend_from_slice(gap.as_bytes());
    }
    text.truncate(text.len() - gap.len());
    text.extend_from_slice(end.as_bytes());
}

/// Appends row `i` of a matrix that holds fractions.
fn fractions(text: &mut Vec<u8>, a: &IntMatrix, i: usize, output: Output, gap: &str) {
    let mut nonzero = a.fractions(i).peekable();
    for j in 0..a.cols() {
        text.extend_from_slice(if j > 0 { gap.as_bytes() } else { b"" });
        fraction(text, &nonzero.next_if(|entry| entry.0 == j).unwrap_or_default().1, output);
    }
}

fn fraction(text: &mut Vec<u8>, x: &Fraction, output: Output) {
    let written = match output {
        Output::List => format!("\"{x}\""),
        Output::Latex if !x.is_integer() => {
            let sign = if *x.numerator() < BigInt::ZERO { "-" } else { "" };
            format!("{sign}\\frac{{{}}}{{{}}}", x.numerator().magnitude(), x.denominator())
        }
        _ => format!("{x}"),
    };
    text.extend_from_slice(written.as_bytes());
}

/// Appends a line for each non-zero entry of row `i`.
fn triples(text: &mut Vec<u8>, a: &AnyMatrix, i: usize) {
    let mut line = |j: usize, value: &dyn Fn(&mut Vec<u8>)| {
        for index in [i, j] {
            word(text, index as u64 + 1);
            text.push(b' ');
        }
        value(text);
        text.push(b'\n');
    };
    match a {
        AnyMatrix::Modular(a) => a.row(i).for_each(|(j, x)| line(j, &|text| word(text, x))),
        AnyMatrix::Integer(a) if a.has_fractions() => {
            a.fractions(i).for_each(|(j, x)| line(j, &|text| fraction(text, &x, Output::Sms)))
        }
        AnyMatrix::Integer(a) => a.row(i).for_each(|(j, x)| line(j, &|text| big(text, &x))),
    }
}

fn word(text: &mut Vec<u8>, value: u64) {
    text.extend_from_slice(itoa::Buffer::new().format(value).as_bytes());
}

fn signed(text: &mut Vec<u8>, value: i64) {
    text.extend((value < 0).then_some(b'-'));
    word(text, value.unsigned_abs());
}

fn big(text: &mut Vec<u8>, value: &BigInt) {
    match i64::try_from(value) {
        Ok(small) => signed(text, small),
        Err(_) => text.extend_from_slice(value.to_str_radix(10).as_bytes()),
    }
}
