//! The examples in `--help` and in the manual are run as they stand.
#![cfg(unix)]

use std::path::Path;

use crate::support::{BINARY, Desk, Run, Served, isolated};

/// Runs the `lincert` commands among `lines` in order, in one folder, except those that serve.
fn run_all<'a>(lines: impl Iterator<Item = &'a str>) -> usize {
    let (desk, server) = (Desk::new(), Served::start("serve --port 0"));
    let commands = lines.map(|line| line.trim().split("  ").next().unwrap());
    let commands = commands.filter(|line| line.starts_with("lincert ") && !line.contains("serve "));
    let run = |line: &&str| {
        let script = line.replace("http://127.0.0.1:8080", &server.url);
        let script = format!("lincert() {{ \"$0\" \"$@\"; }}; {script}");
        Run::of(isolated("sh").args(["-c", &script, BINARY]).current_dir(desk.path("")))
            .says(line.contains("--cheat ").into(), &[]);
    };
    commands.inspect(run).count()
}

#[test]
fn those_of_the_help() {
    let desk = Desk::new();
    let help = [
        "",
        "check",
        "prove",
        "verify",
        "random",
        "example",
        "convert",
        "site",
        "completions",
        "serve",
    ]
    .map(|command| desk.run(&format!("{command} --help")).says(0, &["Examples:"]).out.clone());
    assert!(
        run_all(help.iter().flat_map(|text| text.split("Examples:").last().unwrap().lines())) > 20
    );
}

#[test]
fn those_of_the_manual() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs/command-line.md");
    let manual = std::fs::read_to_string(path).unwrap();
    let blocks = manual.split("```sh\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    assert!(run_all(blocks.flat_map(str::lines)) > 10);
}

#[test]
fn completions_know_the_claims_and_the_cheats() {
    for shell in ["bash", "zsh"] {
        Desk::new()
            .run(&format!("completions {shell}"))
            .says(0, &["row-profile", "false-zero", "--mod"]);
    }
}
