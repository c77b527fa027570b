//! Each of `files/` behaves as `expected.json` says.

use lincert_algebra::Domain;
use lincert_formats::{Choices, Note};
use serde_json::{Map, Value};

use crate::{file, load, matrix};

/// The files that are refused by name: the program, and a word of the way to export.
const NAMED: [(&str, &str, &str); 6] = [
    ("gap_ffe.txt", "GAP", "Display(A)"),
    ("magma_sparse.txt", "Magma", "Matrix(A)"),
    ("r_matrix_call.txt", "R code", "write.csv"),
    ("r_print_wrapped.txt", "R's display", "write.csv"),
    ("scipy_print.txt", "sparse matrix", "mmwrite"),
    ("sympy_dm.txt", "SymPy", "to_Matrix"),
];

#[test]
fn every_file_is_read_or_settled_or_named() {
    let all: Map<String, Value> = serde_json::from_slice(&file("files/expected.json")).unwrap();
    assert_eq!(all.len(), 41);
    for (name, expected) in all {
        let domain = Domain::Modular(expected["mod"].as_str().unwrap().parse().unwrap());
        let rows: Vec<Vec<i64>> = serde_json::from_value(expected["rows"].clone()).unwrap();
        let (bytes, a) = (file(&format!("files/{name}")), matrix(&rows, domain));
        let (said, readings) = match load(&bytes, domain, &Choices::default()) {
            Ok(loaded) if loaded.matrix == a => continue,
            read if expected["want"] == "read" => panic!("{name}: {read:?}"),
            Ok(loaded) => {
                assert_eq!(expected["want"], "choice", "{name} is misread");
                let notes = loaded.notes.iter();
                (
                    notes.clone().map(Note::to_string).collect(),
                    notes.flat_map(Note::readings).cloned().collect(),
                )
            }
            Err(error) => (error.to_string(), error.readings().to_vec()),
        };
        if let Some((_, program, way)) = NAMED.iter().find(|named| named.0 == name) {
            assert!(
                expected["want"] == "named" && said.contains(program) && said.contains(way),
                "{name}: {said}"
            );
        } else {
            let choices = readings.first().unwrap_or_else(|| panic!("{name}: {said}")).choices();
            assert!(said.contains(&choices.to_string()), "{name}: {said}");
            assert_eq!(load(&bytes, domain, choices).unwrap().matrix, a, "{name}");
        }
    }
}
