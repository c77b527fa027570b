//! Holds the tests' traffic to the OpenAPI document. A field that it does not list is a failure.

use std::sync::LazyLock;

use serde_json::Value;

use super::Response;

pub static OPENAPI: LazyLock<Value> =
    LazyLock::new(|| serde_json::from_str(&lincert::server::openapi()).unwrap());

fn resolve(value: &Value) -> &Value {
    value["$ref"].as_str().map_or(value, |path| OPENAPI.pointer(&path[1..]).expect(path))
}

fn operation(line: &str) -> Option<&'static Value> {
    let (method, target) = line.split_once(' ').unwrap();
    let mut parts: Vec<_> = target.split('?').next().unwrap().split('/').collect();
    if parts.len() > 4 {
        parts[4] = "{id}";
    }
    OPENAPI["paths"].get(parts.join("/"))?.get(method.to_lowercase())
}

fn fits(schema: &Value, value: &Value) -> bool {
    let schema = resolve(schema);
    let list = |key: &str| schema[key].as_array().into_iter().flatten();
    if schema.get("oneOf").is_some() {
        return list("oneOf").filter(|option| fits(option, value)).count() == 1;
    }
    let typed = |name: &str| schema["type"] == name || list("type").any(|kind| kind == name);
    (schema.get("enum").is_none() || list("enum").any(|known| known == value))
        && match value {
            Value::Null => typed("null"),
            Value::Bool(_) => typed("boolean"),
            Value::String(_) => typed("string"),
            Value::Number(number) => typed("number") || typed("integer") && !number.is_f64(),
            Value::Array(items) => {
                let item_fits = |item| schema.get("items").is_none_or(|kind| fits(kind, item));
                typed("array") && items.iter().all(item_fits)
            }
            Value::Object(fields) => {
                let listed = |known: &Value| {
                    fields.iter().all(|(name, x)| known.get(name).is_some_and(|kind| fits(kind, x)))
                };
                typed("object")
                    && list("required").all(|name| fields.contains_key(name.as_str().unwrap()))
                    && schema.get("properties").is_none_or(listed)
            }
        }
}

#[track_caller]
pub fn check_request(line: &str, body: &Value) {
    let schema = &operation(line).unwrap()["requestBody"]["content"]["application/json"]["schema"];
    assert!(fits(schema, body), "{line} took what the document does not describe: {body}");
}

#[track_caller]
pub fn check_response(line: &str, response: &Response) {
    let described = match operation(line) {
        _ if response.status >= 400 => &OPENAPI["components"]["responses"]["Error"],
        Some(operation) => operation["responses"].get(response.status.to_string()).expect(line),
        None => return,
    };
    let Some(media) = response.header("content-type") else {
        return assert!(described.get("content").is_none(), "{line}: {response:?}");
    };
    let content = described["content"].get(media.split(';').next().unwrap()).expect(media);
    if media == "application/json" {
        assert!(fits(&content["schema"], &response.json()), "{line}: {}", response.text());
    }
}

#[test]
fn the_checker_refuses_what_is_not_described() {
    let schema = &OPENAPI["components"]["schemas"]["Message"];
    let fits = |text: &str| fits(schema, &serde_json::from_str(text).unwrap());
    assert!(fits(r#"{"label": "x", "values": [1, "2"]}"#));
    assert!(!fits(r#"{"label": "x"}"#));
    assert!(!fits(r#"{"label": "x", "values": [1.5]}"#));
    assert!(!fits(r#"{"label": "x", "values": [], "more": 1}"#));
}
