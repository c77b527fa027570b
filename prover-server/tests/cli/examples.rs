//! The examples in `--help` and in the manual are run as they stand.
#![cfg(unix)]

use std::path::Path;

use crate::support::{BINARY, Desk, Run, Served, isolated};

fn shell(desk: &Desk, script: &str) -> Run {
    let script = format!("lincert() {{ \"$0\" \"$@\"; }}; {script}");
    Run::of(isolated("sh").args(["-c", &script, BINARY]).current_dir(desk.path("")))
}

fn manual() -> String {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs/command-line.md");
    std::fs::read_to_string(path).unwrap()
}

/// Runs the `lincert` commands among `lines` in order, in one folder, except those that serve.
fn run_all<'a>(lines: impl Iterator<Item = &'a str>) -> usize {
    let (desk, server) = (Desk::new(), Served::start("serve --port 0"));
    let commands = lines.map(|line| line.trim().split("  ").next().unwrap());
    let commands = commands.filter(|line| line.starts_with("lincert ") && !line.contains("serve "));
    let run = |line: &&str| {
        shell(&desk, &line.replace("http://127.0.0.1:8080", &server.url))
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
    let manual = manual();
    let blocks = manual.split("```sh\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    assert!(run_all(blocks.flat_map(str::lines)) > 10);
}

/// Each command in a `console` block prints the lines below it, and perhaps more.
#[test]
fn the_answers_of_the_manual() {
    let (desk, manual) = (Desk::new(), manual());
    let blocks = manual.split("```console\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    let examples = Vec::from_iter(blocks.flat_map(|block| block.split("$ ").skip(1)));
    for (command, printed) in examples.iter().map(|example| example.split_once('\n').unwrap()) {
        let run = shell(&desk, command);
        assert!(run.says(0, &[]).out.starts_with(printed), "{run:#?}");
    }
    for claim in ["rref", "kernel", "solve", "inverse"] {
        assert!(examples.iter().any(|example| example.contains(&format!("check {claim} "))));
    }
}

#[test]
fn completions_know_the_claims_and_the_cheats() {
    for shell in ["bash", "zsh"] {
        Desk::new()
            .run(&format!("completions {shell}"))
            .says(0, &["row-profile", "false-zero", "--mod"]);
    }
}
