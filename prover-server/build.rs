//! Lists the files of the page, so that the server embeds them.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let variable = |name| PathBuf::from(env::var_os(name).expect("cargo sets it"));
    let root = variable("CARGO_MANIFEST_DIR").join("assets");
    let mut files = Vec::new();
    if root.is_dir() {
        println!("cargo::rerun-if-changed=assets");
        list(&root, "", &mut files)?;
    }
    files.sort();
    let entry = |name: &String| {
        format!(
            "({name:?}, include_bytes!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/assets/\", {name:?}))),\n"
        )
    };
    let entries: String = files.iter().map(entry).collect();
    fs::write(variable("OUT_DIR").join("assets.rs"), format!("&[\n{entries}]\n"))
}

/// Adds the names of the files under `folder`, apart from hidden ones.
fn list(folder: &Path, prefix: &str, files: &mut Vec<String>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        match entry.path().is_dir() {
            _ if name.starts_with('.') => {}
            true => list(&entry.path(), &format!("{prefix}{name}/"), files)?,
            false => files.push(format!("{prefix}{name}")),
        }
    }
    Ok(())
}
