//! The server's imports go one way.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// From the bottom up.
const LAYERS: [&str; 4] = ["settings", "process", "jobs", "transport"];

/// The text of each file under `folder`, by its path without `.rs`, apart from its tests.
fn sources(folder: &Path, prefix: &str) -> BTreeMap<String, String> {
    let mut files = BTreeMap::new();
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        let name = format!("{prefix}::{}", path.file_stem().unwrap().display());
        if path.is_dir() {
            files.extend(sources(&path, &name));
        } else {
            let text = std::fs::read_to_string(path).unwrap();
            files.insert(name, text.split("#[cfg(test)]").next().unwrap().into());
        }
    }
    files
}

fn layer(name: &str) -> BTreeMap<String, String> {
    sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src/server").join(name), name)
}

#[test]
fn a_folder_uses_only_those_below_it_and_jobs_know_no_http() {
    for (height, name) in LAYERS.iter().enumerate() {
        for (file, text) in layer(name) {
            for used in text.split("crate::server::").skip(1) {
                assert!(LAYERS[..=height].iter().any(|below| used.starts_with(below)), "{file}");
            }
            let http = ["axum", "hyper", "tungstenite"].iter().any(|word| text.contains(word));
            assert!(!(http && *name == "jobs"), "{file}");
        }
    }
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let files: BTreeMap<_, _> = LAYERS.into_iter().flat_map(layer).collect();
    let imports = |(file, text): (&String, &String)| {
        let text = text.replace("super::", &format!("{}::", file.rsplit_once("::").unwrap().0));
        let used = |other: &&String| text.contains(&format!("{other}::"));
        (file.clone(), files.keys().filter(used).collect())
    };
    let mut left: BTreeMap<String, BTreeSet<&String>> = files.iter().map(imports).collect();
    assert!(left.values().map(BTreeSet::len).sum::<usize>() > 40);
    while let Some((leaf, _)) =
        left.iter().find(|file| file.1.iter().all(|f| !left.contains_key(*f)))
    {
        left.remove(&leaf.clone());
    }
    assert!(left.is_empty(), "{left:#?}");
}
