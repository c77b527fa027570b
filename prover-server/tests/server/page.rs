//! The files of the page.

use std::fs;
use std::io::Read;
use std::path::Path;

use flate2::read::GzDecoder;

use crate::support::*;

fn assert_serves(server: &Lincert, folder: &Path, prefix: &str) {
    for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let name = entry.file_name().into_string().unwrap();
        let path = format!("{prefix}/{name}");
        match entry.path() {
            _ if name.starts_with('.') => server.get(&path).is(404, "not-found", ""),
            folder if folder.is_dir() => assert_serves(server, &folder, &path),
            file => assert!(server.get(&path).body == fs::read(file).unwrap(), "{path}"),
        }
    }
}

#[test]
fn the_page_is_in_the_binary() {
    let elsewhere = tempfile::tempdir().unwrap();
    let server = Lincert::spawn(serve().args(["--port", "0"]).current_dir(&elsewhere));
    let assets = Path::new(env!("CARGO_MANIFEST_DIR")).join("assets");
    if !assets.exists() {
        return server.get("/").is(404, "not-found", "");
    }
    assert_serves(&server, &assets, "");
    assert_eq!(server.get("/").body, fs::read(assets.join("index.html")).unwrap());
}

#[test]
fn files_are_typed_compressed_and_revalidated() {
    let root = tempfile::tempdir().unwrap();
    let (folder, script) = (root.path().join("page"), "let a = 1;\n".repeat(100));
    fs::create_dir_all(folder.join("lib")).unwrap();
    let files = [
        ("index.html", "text/html; charset=utf-8"),
        ("app.js", "text/javascript; charset=utf-8"),
        ("app.css", "text/css; charset=utf-8"),
        ("lib/a.wasm", "application/wasm"),
    ];
    for name in files.iter().map(|file| file.0).chain([".hidden", "../outside"]) {
        fs::write(folder.join(name), &script).unwrap();
    }
    let server = Lincert::spawn(serve().args(["--port", "0", "--assets"]).arg(&folder));
    assert_serves(&server, &folder, "");
    for (name, media) in files {
        assert_eq!(server.get(&format!("/{name}?v=1")).header("content-type"), Some(media));
    }
    let absolute = format!("/{}", root.path().join("outside").display());
    for path in ["/../outside", "/lib/../../outside", "/%2e%2e/outside", &absolute, "/lib"] {
        server.get(path).is(404, "not-found", "");
    }
    server.request("POST /", &[], b"").is(405, "method-not-allowed", "");

    let get = |header: &str| server.request("GET /app.js", &[header], b"");
    let (compressed, mut text) = (get("Accept-Encoding: br, gzip;q=0.5"), String::new());
    GzDecoder::new(&compressed.body[..]).read_to_string(&mut text).unwrap();
    assert_eq!((compressed.header("content-encoding"), &text), (Some("gzip"), &script));
    assert_eq!(get("Accept-Encoding: gzip;q=0").text(), script);

    assert_eq!(compressed.header("cache-control"), Some("no-cache"));
    let known = format!("If-None-Match: {}", compressed.header("etag").unwrap());
    assert_eq!((get(&known).status, get(&known).body.len()), (304, 0));
    fs::write(folder.join("app.js"), "changed").unwrap();
    assert_eq!(get(&known).text(), "changed");
}
