//! MATLAB's `.mat` of version 5, which `save -v6` and `save -v7` write.
//!
//! After a header of 128 bytes, the file is a run of elements: a type, a length and the data. A
//! variable is an element made of others, perhaps compressed. Its numbers are handed to the reader
//! as a `.npy` array, so the same rules decide whether a float is exact.

use std::borrow::Cow;
use std::io::Read;

use lincert_formats::{Choices, Format, Loaded, ReadError};

use crate::Result;
use crate::pick::{NAME_BYTES, Picked, pick};
use crate::sparse::{Sparse, indices};
use crate::unpack::{Unpack, damaged, found, inside};

const KIND: &str = ".mat file";

/// Types of elements.
const UINT8: u32 = 2;
const MATRIX: u32 = 14;
const COMPRESSED: u32 = 15;

/// Classes of arrays. Those from `SPARSE` to `LAST_NUMERIC` hold numbers.
const STRUCT: u32 = 2;
const SPARSE: u32 = 5;
const LAST_NUMERIC: u32 = 15;

/// Flags of arrays.
const LOGICAL: u32 = 1 << 9;
const COMPLEX: u32 = 1 << 11;

/// The most structures, one inside another, that are searched.
const DEEPEST: usize = 4;

fn cut_short() -> ReadError {
    damaged(KIND, "an element is not whole")
}

#[derive(Clone, Copy)]
struct Elements<'a> {
    rest: &'a [u8],
    big_endian: bool,
}

impl<'a> Elements<'a> {
    fn word(&self, bytes: &[u8], at: usize) -> Result<u32> {
        let bytes = *bytes.as_chunks().0.get(at).ok_or_else(cut_short)?;
        Ok(if self.big_endian { u32::from_be_bytes(bytes) } else { u32::from_le_bytes(bytes) })
    }

    /// The type and the data of the next element.
    fn next(&mut self) -> Result<(u32, &'a [u8])> {
        let tag = self.word(self.rest, 0)?;
        // Up to four bytes of data share eight with their type and length.
        let (kind, start, length) = match tag >> 16 {
            0 => (tag, 8, self.word(self.rest, 1)? as usize),
            length => (tag & 0xffff, 4, length as usize),
        };
        let data =
            self.rest.get(start..).and_then(|rest| rest.get(..length)).ok_or_else(cut_short)?;
        let end =
            if kind == COMPRESSED { start + length } else { (start + length).next_multiple_of(8) };
        self.rest = self.rest.get(end..).unwrap_or_default();
        Ok((kind, data))
    }

    /// An element's data as a `.npy` file: of this shape column by column, or else one row.
    fn npy(
        &self,
        (kind, data): (u32, &'a [u8]),
        shape: Option<[u64; 2]>,
    ) -> Result<impl Read + use<'a>> {
        const TYPES: [&str; 14] =
            ["", "i1", "u1", "i2", "u2", "i4", "u4", "f4", "", "f8", "", "", "i8", "u8"];
        let Some(&dtype @ &[_, width]) =
            TYPES.get(kind as usize).map(|name| name.as_bytes()).as_ref()
        else {
            return Err(damaged(KIND, "an array's data are not numbers"));
        };
        let (width, order) = (usize::from(width - b'0'), if self.big_endian { '>' } else { '<' });
        let [rows, cols] = shape.unwrap_or([1, (data.len() / width) as u64]);
        if (rows * cols).checked_mul(width as u64) != Some(data.len() as u64) {
            return Err(damaged(KIND, "an array's data do not fill its shape"));
        }
        let (dtype, by_columns) =
            (dtype.escape_ascii(), if shape.is_some() { "True" } else { "False" });
        let header = format!(
            "{{'descr':'{order}{dtype}','fortran_order':{by_columns},'shape':({rows},{cols})}}"
        );
        let start =
            [b"\x93NUMPY\x01\x00", &[header.len() as u8, 0][..], header.as_bytes()].concat();
        Ok(std::io::Cursor::new(start).chain(data))
    }
}

/// An array of numbers.
struct Variable<'a> {
    name: String,
    flags: u32,
    /// `None` with more than two dimensions.
    shape: Option<[u64; 2]>,
    parts: Elements<'a>,
}

/// Adds the array in `parts` to `all` if it holds numbers, or its fields if it is one structure.
/// A field has its `path` as its name.
fn collect<'a>(
    unpack: &mut Unpack,
    mut parts: Elements<'a>,
    path: &[&[u8]],
    all: &mut Vec<Variable<'a>>,
) -> Result {
    if parts.rest.is_empty() {
        return Ok(());
    }
    let flags = parts.next()?.1;
    let flags = parts.word(flags, 0)?;
    if !matches!(flags & 0xff, STRUCT | SPARSE..=LAST_NUMERIC) {
        return Ok(());
    }
    let (sizes, name) = (parts.next()?.1, parts.next()?.1);
    let shape = Some([parts.word(sizes, 0)?.into(), parts.word(sizes, 1)?.into()])
        .filter(|_| sizes.len() == 8);
    let path = if path.is_empty() { &[name] } else { path };
    if flags & 0xff != STRUCT && !path[0].is_empty() {
        let name = String::from_utf8_lossy(&path.join(&b'.')).into_owned();
        unpack.keep(NAME_BYTES + 3 * name.len() as u64)?;
        all.push(Variable { name, flags, shape, parts });
    } else if flags & 0xff == STRUCT && shape == Some([1, 1]) && path.len() <= DEEPEST {
        let (length, names) = (parts.next()?.1, parts.next()?.1);
        for name in names.chunks(parts.word(length, 0)?.max(1) as usize) {
            let name = name.split(|&c| c == 0).next().unwrap_or(name);
            let field = Elements { rest: parts.next()?.1, ..parts };
            collect(unpack, field, &[path, &[name]].concat(), all)?;
        }
    }
    Ok(())
}

pub fn read(unpack: &mut Unpack, bytes: &[u8], choices: &Choices) -> Result<Loaded> {
    let mut file = match bytes.get(126..) {
        Some([first @ (b'I' | b'M'), b'M' | b'I', rest @ ..]) => {
            Elements { rest, big_endian: *first == b'M' }
        }
        _ => return Err(damaged(KIND, "its header is not whole")),
    };
    let mut elements = Vec::new();
    while !file.rest.is_empty() {
        let start = file.rest;
        unpack.keep(NAME_BYTES)?;
        elements.push(match file.next()? {
            (COMPRESSED, data) => {
                Cow::Owned(unpack.bytes(&mut flate2::bufread::ZlibDecoder::new(data), KIND)?)
            }
            _ => Cow::Borrowed(start),
        });
    }
    let mut all = Vec::new();
    for element in &elements {
        if let (MATRIX, rest) = (Elements { rest: element, ..file }).next()? {
            collect(unpack, Elements { rest, ..file }, &[], &mut all)?;
        }
    }
    // The SuiteSparse collection's matrix, or the only variable that is more than one number.
    let names: Vec<_> = all.iter().map(|variable| &*variable.name).collect();
    let mut large =
        (0..all.len()).filter(|&at| all[at].shape.is_none_or(|[rows, cols]| rows * cols > 1));
    let main = names
        .iter()
        .position(|&name| name == "Problem.A")
        .or(large.next().filter(|_| large.next().is_none()));
    let Picked { index, choices, note } = pick(&names, main, &inside(choices, Format::Mat))?;
    let loaded =
        matrix(unpack, &all[index], &choices).map_err(|error| error.within(names[index]))?;
    Ok(found(loaded, Some(Format::Mat), note))
}

fn matrix(unpack: &mut Unpack, variable: &Variable, choices: &Choices) -> Result<Loaded> {
    let Variable { flags, mut parts, .. } = *variable;
    let Some(shape) = variable.shape.filter(|_| flags & COMPLEX == 0) else {
        return Err(error!(
            NotInteger,
            "not a matrix of integers: the array is complex, or has more than two dimensions"
        ));
    };
    let first = parts.next()?;
    // Octave gives a sparse logical array the class of a dense one, so go by its parts.
    if flags & 0xff != SPARSE && parts.rest.is_empty() {
        return unpack.matrix(&mut parts.npy(first, Some(shape))?, KIND, choices);
    }
    let [rows, starts, mut values] = [first, parts.next()?, parts.next()?];
    // MATLAB calls the bytes of a sparse logical array doubles.
    if flags & LOGICAL != 0 && values.1.len() <= rows.1.len() / 4 {
        values.0 = UINT8;
    }
    let mut array = |element, entries| unpack.array(&mut parts.npy(element, None)?, KIND, entries);
    let (rows, starts) = (array(rows, None)?, array(starts, None)?);
    let values = array(values, Some(choices)).map_err(|error| error.within("values"))?;
    let mut matrix = Sparse::new(unpack, choices, shape, &values)?;
    matrix.add_lines(false, shape[1], indices(&starts)?, indices(&rows)?)?;
    matrix.finish(Format::Mat)
}
