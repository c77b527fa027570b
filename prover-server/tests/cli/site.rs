//! `site`.

use lincert::server::PAGE;

use crate::support::Desk;

#[test]
fn the_site_is_the_page_with_its_own_prover() {
    let desk = Desk::new();
    let files = desk.run("site www/lincert --json").json(0)["files"].take();
    assert!(files.as_array().unwrap().contains(&"lincert.wasm".into()));
    for (name, bytes) in
        PAGE.iter().filter(|file| files.as_array().unwrap().contains(&file.0.into()))
    {
        let written = desk.read(&format!("www/lincert/{name}"));
        if *name == "index.html" {
            let served = String::from_utf8_lossy(bytes);
            assert_eq!(
                written,
                served.replace(r#"content="server""#, r#"content="page""#).as_bytes()
            );
        } else {
            assert!(written == *bytes, "{name}");
        }
    }
    desk.run("site www/lincert").says(0, &["static host"]);
}

#[test]
fn the_site_replaces_only_its_own_files() {
    let desk = Desk::new();
    desk.write("index.html", "mine");
    desk.run("site .").fails(2, "index.html: the site would overwrite");
    assert_eq!(
        (desk.read("index.html"), desk.others()),
        (b"mine".into(), vec!["index.html".into()])
    );
    desk.run("site s").fails(2, "cannot make the folder");

    desk.write("index.html", r#"<meta name="lincert-prover" content="page">"#);
    desk.write("lincert.wasm", "older");
    desk.run("site .").says(0, &[]);
    assert!(desk.read("lincert.wasm").starts_with(b"\0asm"));
}
