//! Dense text, CSV and TSV.

use lincert_algebra::{Domain, IntMatrix};
use lincert_formats::Format;

use crate::support::{load, reads, reads_as, refuses};

const WIDE: &str = "5 2 3; 4 7 6";

#[test]
fn separators() {
    for (text, format) in [
        ("  5   2 3 \n4 7  6\n", Format::Dense),
        ("5\t2\t3\n4\t7\t6\t\n", Format::Tsv),
        ("5 2\t3\n4 7 6", Format::Tsv),
        ("5,2,3\n4,7,6", Format::Csv),
        ("5, 2 ,\t3\n4,7,6,,", Format::Csv),
        ("5;2;3\n4;7;6", Format::Csv),
        ("| 5 | 2 | 3 |\n| 4 | 7 | 6 |", Format::Csv),
        ("\"5\",\"2\",\" 3\"\n'4',7,6,\"\"", Format::Csv),
    ] {
        reads(text, WIDE, "");
        assert_eq!(load(text, Domain::Integers).unwrap().format, format);
    }
    reads("7", "7", "");
    let digits = "9 0 1 2 3 4 5 6 7 8 10 1 1 1 1";
    reads([digits; 3].join("\n"), &[digits; 3].join(";"), "");
    refuses([digits, digits, "1 2 : 4 5 6"].join("\n"), "not-integer", 3, "`:`");
    reads("5,2,3,\n4,7,6,", WIDE, "empty-cells");
    reads("```csv\n5,2,3\n4,7,6\n```\n", WIDE, "");
    reads("1\n5", "1; 5", "");
    reads(",,,\n,5,2,3\n,,,\n,4,7,6", WIDE, "empty-row empty-cells");
}

#[test]
fn size_lines() {
    for size in ["2 3", "2\t3", "shape 2 x 3", "Shape 2\u{d7}3"] {
        reads(format!("{size}\n5 2 3\n4 7 6"), WIDE, "");
        reads(format!("{size}\n5,2,3\n4,7,6"), WIDE, "");
    }
    reads("2 3\n5\n2\t\t3 4\n\n7 6", WIDE, "wrapped");
    reads("2\n5 6\n7 8", "5 6; 7 8", "size-line");
    reads("2,3,\n5,2,3\n4,7,6", WIDE, "size-line");
    refuses("x,y\n1,3\n4,5,6", "ragged", 3, "ragged");
    refuses("1,2\n3\n4", "ragged", 2, "ragged");
    reads("1 1\n5", "5", "");
    reads_as("shape 0 x 3", &IntMatrix::dense(0, 3, vec![]), "");
    refuses("3 3\n1 2 3\n4 5 6\n", "truncated", 3, "6 entries do not fill the 3 x 3 matrix");
    refuses("1 3\n1 2 3\n4 5 6\n7 8 9", "ragged", 3, "too many");
    refuses("3 2\n1 2 3\n4 5 6", "ambiguous", 1, "rows first");
    refuses("2,2\n1,2,3\n4", "ragged", 2, "3 entries");
}

#[test]
fn two_numbers_above_two_columns() {
    reads("2 2\n5 6\n7 8", "5 6; 7 8", "size-line");
    reads("3 2\n5 6\n7 8\n9 1", "5 6; 7 8; 9 1", "size-line");
    reads("shape 3 x 2\n2 2\n5 6\n7 8", "2 2; 5 6; 7 8", "");
    reads("3 2\n2 2\n5 6\n7 8", "2 2; 5 6; 7 8", "size-line");
    reads("2,2\n5,6\n7,8", "2 2; 5 6; 7 8", "size-line");
    reads("1 2\n3 4", "1 2; 3 4", "size-line");
    reads("2 1\n1 3", "2 1; 1 3", "size-line");
    reads("3 2\n5 6\n7 8", "3 2; 5 6; 7 8", "size-line");
    reads("5 6\n7 8", "5 6; 7 8", "");
    reads("1,2\n3,4", "1 2; 3 4", "");
    reads("3 4", "3 4", "size-line");
    reads_as("0 0", &IntMatrix::dense(0, 0, vec![]), "size-line");
    refuses("0 3", "ambiguous", 1, "`--as sized`");
    refuses("3 1\n1 2\n3", "ragged", 3, "ragged");
}

#[test]
fn ragged_rows_and_empty_cells() {
    refuses("1 2 3\n4 5 6\n7 8\n1 2 3", "ragged", 3, "has 2 entries, and those above have 3");
    refuses("1,2,3\n4,5,\n", "ragged", 2, "ragged");
    refuses("1,2,3\n4,,6", "syntax", 2, "column 2 is empty");
    refuses("a,1,2\nb,,6", "syntax", 2, "column 2 is empty");
    refuses("x,y,z\n1,2,\"\"", "syntax", 2, "column 3 is empty");
    refuses("x,y,z\n1,2,\n4,5,", "syntax", 2, "column 3 is empty");
    refuses("1\t\t3\n4\t5\t", "syntax", 1, "column 2 is empty");
    refuses("1\t2\t\n\t5\t6", "syntax", 2, "column 1 is empty");
    refuses(",2,3\n4,5,6\n7,8,9", "syntax", 1, "column 1 is empty");
    refuses(",1,2\n4,5,6\n7,8,9", "ambiguous", 2, "corner");
    refuses("1,2,3\n4 5 6", "not-integer", 2, "`4 5 6`");
}

#[test]
fn titles_and_headers() {
    reads("x,y,z\n5,2,3\n4,7,6", WIDE, "header");
    reads("sep=;\nSales, 2024;;\n\"a;\"\"b\";c;d\n5;2;3\n4;7;6", WIDE, "title title header");
    reads("A =\n\n     5     2     3\n     4     7     6\n", WIDE, "title");
    reads("Table 1\n5 2 3\n4 7 6", WIDE, "title");
    reads("Test matrix 1\n5 2 3\n4 7 6", WIDE, "header");
    reads("2024 results,,\n1st try\n5,2,3\n4,7,6", WIDE, "title title");
    refuses("x,y,1\n5,2,3\n4,7,6", "not-integer", 1, "`--header yes`");
    refuses("The matrix is [1 2]\n[3 4]", "not-integer", 1, "is not a number");
    reads("Table 1\n2 3\n5 2 3\n4 7 6", WIDE, "title");
    reads("2\u{d7}2 Matrix{Int64}:\n 5 6\n 7 8", "5 6; 7 8", "header");
    reads("| x | y | z |\n|---|:-:|---|\n| 5 | 2 | 3 |\n| 4 | 7 | 6 |", WIDE, "header empty-row");
    let notes = load("\nx,y\n5,6", Domain::Integers).unwrap().notes;
    assert_eq!(notes[0].to_string(), "line 2: skipped the header `x,y`");
}

#[test]
fn label_columns() {
    reads("a,5,2,3\nb,4,7,6", WIDE, "labels");
    reads("row 1\t5\t2\t3\nrow 2\t4\t7\t6", WIDE, "labels");
    for (header, first, second) in [
        (",x,y,z", "a", "b"),
        (",x,y,z", "17", "3"),
        (",0,1,2", "0", "1"),
        (",1,2,3", "1", "2"),
        (",2019,2021,2022", "a", "b"),
        ("\"\",\"V1\",\"V2\",\"V3\"", "\"1\"", "\"2\""),
        ("\"V1\",\"V2\",\"V3\"", "\"1\"", "\"2\""),
        ("who,x,y,z", "a", "b"),
        ("id,x,y,z", "10", "20"),
        ("#,x,y,z", "1", "2"),
        ("name,2019,2020,2021", "a", "b"),
    ] {
        reads(format!("{header}\n{first},5,2,3\n{second},4,7,6"), WIDE, "header labels");
    }
    reads("\t0\t1\t2\n0\t5\t2\t3\n1\t4\t7\t6", WIDE, "header labels");
    reads("     [,1] [,2] [,3]\n[1,]    5    2    3\n[2,]    4    7    6", WIDE, "header labels");
    reads(",x,y\na,5,6", "5 6", "header labels");
    refuses("a,1,2\nb,3,4\nTotal,4,6", "ambiguous", 3, "Total");
}

#[test]
fn numbers_that_may_be_a_header_or_an_index() {
    refuses("0,1,2\n5,2,3\n4,7,6\n1,1,1", "ambiguous", 1, "`--header no`");
    reads("shape 4 x 3\n0,1,2\n5,2,3\n4,7,6\n1,1,1", "0 1 2; 5 2 3; 4 7 6; 1 1 1", "");
    reads("0,1,2\n3,4,5\n6,7,8", "0 1 2; 3 4 5; 6 7 8", "counting-row");
    reads("k,x,y\n1,5,6\n2,7,8\n3,1,1", "1 5 6; 2 7 8; 3 1 1", "header counting-column");
    reads("k,x,y\n1,5,6\n2,7,8\n4,1,1\n5,-1,0", "1 5 6; 2 7 8; 4 1 1; 5 -1 0", "header");
    refuses("x y\n0 5 6\n1 7 8", "ambiguous", 2, "`--labels yes`");
    reads("   x  y\n0  5  6\n1  7  8", "5 6; 7 8", "header labels");
    reads("   0  1\n0  5  6\n1  7  8", "5 6; 7 8", "header labels");
    reads("3 3 2\n1 1 5\n2 2 7", "3 3 2; 1 1 5; 2 2 7", "triples");
}

/// Wherever a slip falls, it must not turn its row into a header or its column into labels.
#[test]
fn a_typing_error_is_never_skipped() {
    for (rows, cols) in [(1, 3), (2, 2), (3, 2), (2, 3), (3, 3), (4, 5)] {
        for slip in ["l", "O", "x", "oops", "1O", "?", "NaN", "#N/A", "$5", "(5)", "\u{2014}5", "-"]
        {
            for gap in [" ", ",", ";", "\t"] {
                for at in 0..rows * cols {
                    let cell =
                        |k: usize| if k == at { slip.to_string() } else { (k + 11).to_string() };
                    let cells: Vec<_> = (0..rows * cols).map(cell).collect();
                    let text =
                        cells.chunks(cols).map(|row| row.join(gap) + "\n").collect::<String>();
                    assert!(load(&text, Domain::Integers).is_err(), "{text}");
                }
            }
        }
    }
    refuses(",x,y\na,one,2\nb,3,4", "not-integer", 2, "`one`");
    refuses("l 2 3\n4 5 6", "not-integer", 1, "`l` is not a number");
    refuses("a,1,2\nb,3,4,5\nc,6,7,8", "not-integer", 1, "`a`");
    refuses("a,1,2\nb,3,4\n5,6,7", "ambiguous", 3, "label every row");
    refuses("1,2,3\n###,5,6", "not-integer", 2, "`###`");
}

#[test]
fn matlab_displays_that_hide_entries() {
    refuses("A =\n\n   1.0e+03 *\n\n    1.0000    2.0000", "unsupported", 3, "mat2str");
    refuses("  Columns 1 through 2\n1 2\n3 4\n  Column 3\n5\n6", "unsupported", 1, "block");
    refuses("1 2 ... 9\n1 2 ... 9", "truncated", 1, "not printed");
}
