//! The reader of containers (archives, `.npz`, `.mat`, `.xlsx`) as a Wasm module of its own, which
//! the npm package loads when it meets one. It hands the matrix to the verifier in packed form.

use lincert_algebra::{Domain, PrimeField, packed};
use lincert_formats::{Choices, Limits, Loaded, ReadError};
use lincert_outcome::{MatrixInfo, Note};
use serde::Serialize;
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::prelude::*;

/// The most bytes that unpacking may take, of the 4 GiB that a Wasm module can address.
const MAX_MEMORY: u64 = 3 << 30;

/// `Unpacked` in `verifier-wasm/npm/src/containers.ts`.
#[derive(Serialize)]
#[serde(untagged)]
enum Unpacked {
    Read {
        #[serde(with = "serde_wasm_bindgen::preserve")]
        packed: JsValue,
        info: MatrixInfo,
    },
    Refused {
        refusal: Note,
    },
}

/// Reads a whole file, and gives the packed matrix with its description, or the refusal.
///
/// # Errors
/// If the arguments are not ones that the verifier's own reader has taken.
#[wasm_bindgen]
pub fn unpack(
    bytes: &[u8],
    modulus: Option<String>,
    choices: JsValue,
    max_entries: f64,
) -> Result<JsValue, JsError> {
    let field = modulus.map(|modulus| modulus.parse::<PrimeField>()).transpose()?;
    let (domain, pairs) =
        (field.map_or(Domain::Integers, Domain::Modular), serde_wasm_bindgen::from_value(choices)?);
    let unpacked = match read(bytes, domain, pairs, max_entries as u64) {
        Ok(Loaded { matrix, format, notes, .. }) => Unpacked::Read {
            packed: packed::to_vec(&matrix).into(),
            info: MatrixInfo::new(&matrix, format.name(), &notes),
        },
        Err(error) => Unpacked::Refused { refusal: Note::from(&error) },
    };
    Ok(unpacked.serialize(&Serializer::json_compatible())?)
}

fn read(
    bytes: &[u8],
    domain: Domain,
    pairs: Vec<(String, String)>,
    max_entries: u64,
) -> Result<Loaded, ReadError> {
    let (mut limits, mut choices) = (Limits::default(), Choices::default());
    (limits.entries, limits.memory) = (max_entries, MAX_MEMORY);
    pairs.iter().try_for_each(|(key, value)| choices.set(key, value))?;
    lincert_containers::read(bytes, domain, &limits, &choices)
}
