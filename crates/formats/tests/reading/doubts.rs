//! Files with two readings: the doubt is never silent, and the choice that it names settles it.

use lincert_algebra::Domain;
use lincert_formats::{Choices, Reading};

use crate::support::{load, load_with, matrix, modulo, reads, refuses, within};

/// Asserts the matrix that `text` is read as, or a refusal; that `flags` are offered in words and as
/// data; and the matrix that they give. Every other reading on offer must work too.
#[track_caller]
fn doubt(text: &str, first: Option<&str>, flags: &str, second: &str) {
    let domain = modulo(131071);
    let (said, offered): (String, Vec<Reading>) = match (load(text, domain), first) {
        (Ok(loaded), Some(rows)) => {
            assert_eq!(loaded.matrix, within(&matrix(rows), domain), "{text}");
            let notes = loaded.notes.iter();
            (
                notes.clone().map(ToString::to_string).collect(),
                notes.flat_map(|note| note.readings().to_vec()).collect(),
            )
        }
        (Err(error), None) => (error.to_string(), error.readings().to_vec()),
        (read, _) => panic!("{text}: {read:?}"),
    };
    let offered: Vec<_> = offered.iter().map(|reading| reading.choices().to_string()).collect();
    assert!(
        said.contains(&format!("`{flags}`")) && offered.iter().any(|f| f == flags),
        "{text}: {said}"
    );
    for flags in offered {
        load_with(text, domain, &flags).unwrap_or_else(|error| panic!("{text} {flags}: {error}"));
    }
    chosen(text, flags, second);
}

#[track_caller]
fn chosen(text: &str, flags: &str, rows: &str) {
    for domain in [Domain::Integers, modulo(131071)] {
        let read = load_with(text, domain, flags).map(|loaded| loaded.matrix);
        assert_eq!(read, Ok(within(&matrix(rows), domain)), "{text} {flags}");
    }
}

#[test]
fn bits_or_numbers() {
    doubt("110\n101", Some("1 1 0; 1 0 1"), "--as table", "110; 101");
    doubt("[110]\n[101]", Some("1 1 0; 1 0 1"), "--as list", "110; 101");
    doubt("2\n110\n101", Some("1 1 0; 1 0 1"), "--as table", "2; 110; 101");
    doubt("7\n1101\n0110", Some("7; 1101; 110"), "--as bits --header yes", "1 1 0 1; 0 1 1 0");
    doubt("10\n11", Some("10; 11"), "--as bits", "1 0; 1 1");
    doubt("1011", Some("1011"), "--as bits", "1 0 1 1");
    doubt("110 1\n011 0", None, "--as bits", "1 1 0 1; 0 1 1 0");
    doubt("110 1\n101 0", Some("110 1; 101 0"), "--as bits", "1 1 0 1; 1 0 1 0");
    doubt("[\"1101\", \"0110\"]", None, "--as bits", "1 1 0 1; 0 1 1 0");
    doubt("[1101; 1010]", Some("1101; 1010"), "--as bits", "1 1 0 1; 1 0 1 0");
    doubt("a 110\nb 011", Some("110; 11"), "--as bits --labels yes", "1 1 0; 0 1 1");
    doubt("102\n012", Some("102; 12"), "--as digits", "1 0 2; 0 1 2");
    assert_eq!(load("102\n012", modulo(3)).unwrap_err().code(), "ambiguous");
    assert_eq!(load("1011", modulo(2)).unwrap().matrix.shape(), (1, 4));
    // The guess is made on the first lines, and a later one may undo it.
    let column = "110\n".repeat(20) + "112";
    doubt(&column, None, "--as table", &column.replace('\n', ";"));
}

#[test]
fn positions_or_a_table() {
    doubt("0 1\n1 2\n0 2", Some("0 1; 1 2; 0 2"), "--as edges", "0 1 1; 1 0 1; 1 1 0");
    doubt("from,to\n1,2\n2,3\n1,1", Some("1 2; 2 3; 1 1"), "--as arcs", "1 1 0; 0 0 1; 0 0 0");
    doubt("1 1 5\n2 1 -6\n2 3 7", Some("1 1 5; 2 1 -6; 2 3 7"), "--as triplets", "5 0 0; -6 0 7");
    doubt(
        "0 0 5\n1 0 6\n1 2 7\n0 2 1",
        Some("0 0 5; 1 0 6; 1 2 7; 0 2 1"),
        "--as triplets0",
        "5 0 1; 6 0 7",
    );
    doubt(
        "3,3,2\n1,1,5\n2,2,7",
        Some("3 3 2; 1 1 5; 2 2 7"),
        "--as matrix-market",
        "5 0 0; 0 7 0; 0 0 0",
    );
    doubt("0 1 {}\n1 2 {'weight': 3}", None, "--as edges", "0 1 0; 1 0 3; 0 3 0");
    doubt(
        "# GMT today\n0 1 2\n1\n2\n3",
        None,
        "--as adjlist",
        "0 1 1 0; 1 0 0 0; 1 0 0 0; 0 0 0 0",
    );
    let complete = "1 2; 1 3; 1 4; 1 5; 2 3; 2 4; 2 5; 3 4; 3 5; 4 5";
    doubt(&complete.replace("; ", "\n"), None, "--as table", complete);
    // Every combination of two factors is an experiment's table.
    let design = Vec::from_iter((0..12).map(|k| format!("{} {} {}", k / 4 + 1, k % 4 + 1, 50 - k)));
    doubt(
        &design.join("\n"),
        Some(&design.join(";")),
        "--as triplets",
        "50 49 48 47; 46 45 44 43; 42 41 40 39",
    );
}

#[test]
fn how_positions_are_read() {
    chosen("1 2\n2 1\n2 2", "--as edges", "0 1; 1 1");
    chosen("1 2\n1 2", "--as edges", "0 2; 2 0");
    chosen("3 1\n1 2", "--as edges --header yes", "0 1 0; 1 0 0; 0 0 0");
    chosen("1.0e+00 2.0e+00 5\n2 3 0", "--as triplets", "0 5 0; 0 0 0");
    for (text, flags, code) in [
        ("1 2 5\n2 1 6", "--as edges", "ambiguous"),
        ("0 1 5", "--as triplets", "out-of-range"),
        ("1 2", "--as triplets", "syntax"),
        ("1 2 3 4", "--as edges", "syntax"),
        ("2 1\n1 3", "--as edges --header yes", "out-of-range"),
        ("1 99999999999", "--as edges", "limit-dimension"),
    ] {
        assert_eq!(load_with(text, Domain::Integers, flags).unwrap_err().code(), code, "{text}");
    }
}

#[test]
fn headers_labels_and_sizes() {
    doubt("0,1,2\n5,2,3\n4,7,6", Some("0 1 2; 5 2 3; 4 7 6"), "--header yes", "5 2 3; 4 7 6");
    doubt("0,1\n9,-8\n7,6\n5,4", Some("0 1; 9 -8; 7 6; 5 4"), "--header yes", "9 -8; 7 6; 5 4");
    doubt("Sales\n1 2 3 4\n9 2 3 1", Some("1 2 3 4; 9 2 3 1"), "--header yes", "9 2 3 1");
    doubt("0,1,2\n5,-2,3\n4,7,6\n1,1,1", None, "--header no", "0 1 2; 5 -2 3; 4 7 6; 1 1 1");
    doubt("x,y,1\n5,2,3", None, "--header yes", "5 2 3");
    doubt("1 9 8\n2 7 6\n3 5 5", Some("1 9 8; 2 7 6; 3 5 5"), "--labels yes", "9 8; 7 6; 5 5");
    doubt("0,9,8\n1,7,6", Some("0 9 8; 1 7 6"), "--labels yes", "9 8; 7 6");
    doubt("\"1\" 9 8\n\"2\" 7 6", Some("9 8; 7 6"), "--labels no", "1 9 8; 2 7 6");
    doubt(",10,20\n10,9,8\n20,7,6", None, "--header yes --labels yes", "9 8; 7 6");
    doubt("a,9,8\nTotal,9,8", None, "--as table", "9 8; 9 8");
    doubt("2 2\n5 6\n7 -8", Some("5 6; 7 -8"), "--header no", "2 2; 5 6; 7 -8");
    doubt("1 2\n3 4", Some("1 2; 3 4"), "--as sized", "3 4");
    doubt("1 2  5 6", Some("5 6"), "--as table", "1 2 5 6");
    doubt("2 2 5 6 7 8", Some("2 2 5 6 7 8"), "--as sized", "5 6; 7 8");
    for flags in ["--header yes", "--labels yes"] {
        chosen(",10,20\n10,9,8\n20,7,6", flags, "9 8; 7 6");
    }
    // A header of words is the header: no row of numbers is taken for one.
    chosen("x,y\n9,8\n7,6", "--header yes", "9 8; 7 6");
    chosen("First one Second one\n9 8\n7 6", "--header yes", "9 8; 7 6");
    chosen("2024-01-01,9,8\n2024-01-02,7,6", "--labels yes", "9 8; 7 6");
}

#[test]
fn several_matrices() {
    let market = |x| format!("%%MatrixMarket matrix array integer general\n1 1\n{x}\n");
    let octave = |name, x| format!("# name: {name}\n# type: scalar\n{x}\n\n\n");
    for (text, flags, rows) in [
        ("A = [1 2]\nB = [3 4]", "--name B", "3 4"),
        ("A = [1; 2]; B = [3; 4];", "--name A", "1; 2"),
        ("A = [1 2]\nA = [3 4]", "--name 2", "3 4"),
        ("[[1, 2]]\n[[3, 4]]", "--name 2", "3 4"),
        ("A =\n\n 9 8 7\n\nB =\n\n 6 5 4\n", "--name B", "6 5 4"),
        ("%1 = [1, 2; 3, 4]\n? %~\n%2 = [1, 3; 2, 4]", "--name %2", "1 3; 2 4"),
        ("G\n110\n011\n\nH\n1111\n1010", "--name 2", "1 1 1 1; 1 0 1 0"),
        ("9 8 7\n6 5 4\n\n3 1\n0 2", "--name 1", "9 8 7; 6 5 4"),
        (r"$A=\begin{matrix}1\end{matrix}, B=\begin{matrix}2\end{matrix}$", "--name B", "2"),
        ("sage: A = matrix([[1, 2]])\nsage: A = A.T", "--name A", "1 2"),
        ("1 1 M\n1 1 5\n0 0 0\n1 1 M\n1 1 6\n0 0 0", "--name 2", "6"),
        (&(market(5) + &market(6)), "--name 2", "6"),
        (&(octave("tolerance", "0.5") + &octave("x", "6")), "--name x", "6"),
    ] {
        doubt(text, None, flags, rows);
    }
    for gap in ["\n\n", "\n# another\n"] {
        let text = format!("9 -8 7\n6 5 4{gap}3 1 0\n0 2 2");
        doubt(&text, Some("9 -8 7; 6 5 4; 3 1 0; 0 2 2"), "--name 2", "3 1 0; 0 2 2");
    }
    doubt("[9 8]\n[7 6]\n\n[5 4]\n[3 2]", Some("9 8; 7 6; 5 4; 3 2"), "--name 1", "9 8; 7 6");
    assert_eq!(
        load("2 2  1 2 3 4\n2 2  5 6 7 8", Domain::Integers).unwrap().notes[0].code(),
        "size-line"
    );
    chosen("2 2  1 2 3 4\n2 2  5 6 7 8", "--as sized --name 2", "5 6; 7 8");
    // A name takes the whole of its matrix.
    chosen("A =\n9 8 7\n6 5 4\n\n3 1 0\nB =\n1 1 1", "--name A", "9 8 7; 6 5 4; 3 1 0");
    reads(">> A = [9 8; 7 6]\nA =\n 9 8\n 7 6\n>>", "9 8; 7 6", "several");
    reads("gap> A := [[1]] * Z(2);;\ngap> Display(A);\n 1\ngap>", "1", "title");
}

#[test]
fn a_plain_table_raises_no_doubt() {
    for rows in [
        "1 2 3; 4 5 6; 7 8 9",
        "1 2 3 4; 5 6 7 8",
        "1 0 0; 0 1 0; 0 0 1",
        "2 1 0; 1 3 1; 0 1 4",
        "1 0; 0 1; 1 1; 0 0",
        "10 0; 0 10",
        "1; 10; 100; 1000",
        "123; 456",
        "97; 2; 88",
    ] {
        for gap in [" ", ",", "\t"] {
            reads(rows.replace("; ", "\n").replace(' ', gap), rows, "");
        }
    }
}

#[test]
fn a_choice_that_does_not_fit_is_never_ignored() {
    for (text, flags) in [
        ("9 8 7", "--as latex"),
        ("9 8 7", "--name A"),
        ("A = [1 2]", "--name B"),
        ("1 1 M\n0 0 0", "--as sparse-row"),
    ] {
        assert_eq!(
            load_with(text, Domain::Integers, flags).unwrap_err().code(),
            "choice",
            "{flags}"
        );
    }
    let notes = load_with("[[1, 2], [3, 4]]", Domain::Integers, "--header yes").unwrap().notes;
    assert_eq!(notes[0].code(), "unused-choice");
    for (key, value) in [("as", "pdf"), ("header", "1"), ("colour", "yes")] {
        assert_eq!(Choices::default().set(key, value).unwrap_err().code(), "choice");
    }
}

#[test]
fn the_advice_about_titles_works() {
    let text = "Results 2023 2024\n9 8 7 6\n5 4 3 2";
    refuses(text, "not-integer", 1, "start it with `#`");
    reads(format!("#{text}"), "9 8 7 6; 5 4 3 2", "");
    for text in
        ["l 2 3\n4 5 6", "A = 1 2\n3 4", "The matrix is [1 2]\n[3 4]", "1 2 x 4\n1 2 3 4", "e 1 2"]
    {
        let error = load(text, Domain::Integers).unwrap_err();
        assert!(!error.cause().contains('#'), "{text}: {error}");
    }
    for text in ["about 2,3,4\n5,6,7", "x,y,z\noops,3,4\n5,6,7", "x,y,z\n,3,4\n5,6,7"] {
        assert_eq!(load(text, Domain::Integers).unwrap_err().readings(), [], "{text}");
    }
}
