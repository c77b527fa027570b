//! Plain JavaScript objects and arrays, built field by field.

use alloc::string::ToString;

use js_sys::{Array, Object};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// A plain object.
    pub type Record;

    #[wasm_bindgen(method, indexing_setter)]
    fn set_text(this: &Record, key: &str, value: &str);
    #[wasm_bindgen(method, indexing_setter)]
    fn set_number(this: &Record, key: &str, value: f64);
    #[wasm_bindgen(method, indexing_setter)]
    fn set_flag(this: &Record, key: &str, value: bool);
    #[wasm_bindgen(method, indexing_setter)]
    fn set(this: &Record, key: &str, value: &JsValue);
}

impl Record {
    pub(crate) fn new() -> Self {
        Object::new().unchecked_into()
    }

    pub(crate) fn text(self, key: &str, value: &str) -> Self {
        self.set_text(key, value);
        self
    }

    pub(crate) fn number(self, key: &str, value: f64) -> Self {
        self.set_number(key, value);
        self
    }

    pub(crate) fn count(self, key: &str, value: usize) -> Self {
        self.number(key, value as f64)
    }

    pub(crate) fn flag(self, key: &str, value: bool) -> Self {
        self.set_flag(key, value);
        self
    }

    pub(crate) fn value(self, key: &str, value: JsValue) -> Self {
        self.set(key, &value);
        self
    }
}

/// An array of `item(0)`, `item(1)` and so on.
pub fn list(len: usize, item: &dyn Fn(usize) -> JsValue) -> JsValue {
    let array = Array::new();
    (0..len).for_each(|i| _ = array.push(&item(i)));
    array.into()
}

/// An array of decimal strings.
pub fn decimals(numbers: &[u64]) -> JsValue {
    list(numbers.len(), &|i| numbers[i].to_string().into())
}

/// A number, or `null`.
pub fn nullable(number: Option<f64>) -> JsValue {
    number.map_or(JsValue::NULL, JsValue::from_f64)
}
