//! The manual against the server.

use std::path::Path;
use std::process::Command;

use crate::support::*;

pub fn project_file(name: &str) -> String {
    std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(name)).unwrap()
}

/// The commands in the `console` blocks, each with its output. A command runs on over lines that
/// are indented by four spaces.
fn examples(page: &str) -> Vec<(String, String)> {
    let mut examples: Vec<(String, String)> = Vec::new();
    let blocks = page.split("```console\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    for line in blocks.flat_map(str::lines) {
        match (line.strip_prefix("$ "), examples.last_mut()) {
            (None, Some((command, output))) if output.is_empty() && line.starts_with("    ") => {
                *command += &format!("\n{line}");
            }
            (None, Some((_, output))) => *output += line,
            (command, _) => examples.push((command.unwrap().into(), String::new())),
        }
    }
    examples
}

/// Whether `text` is `pattern`, apart from white space and with anything for each `...`.
fn matches(pattern: &str, text: &str) -> bool {
    let [pattern, text] = [pattern, text].map(|text| text.split_whitespace().collect::<String>());
    let Some((first, rest)) = pattern.split_once("...") else { return pattern == text };
    let after = |text: &str| {
        (0..=text.len()).any(|at| text.get(at..).is_some_and(|tail| matches(rest, tail)))
    };
    text.strip_prefix(first).is_some_and(after)
}

#[test]
fn the_curl_session_runs_as_printed() {
    assert!(matches("a, ...c", "a,bbc") && !matches("a, ...c", "a,bbd"));
    let (server, folder) = (Lincert::start(""), tempfile::tempdir().unwrap());
    let examples = examples(&project_file("docs/http.md"));
    let script: String =
        examples.iter().map(|(command, _)| format!("{command}\necho @@\n")).collect();
    let path = format!(
        "{}:{}",
        Path::new(BINARY).parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );
    let mut shell = Command::new("bash");
    shell.args(["-e", "-o", "pipefail", "-c", &script]).current_dir(&folder);
    let run = shell.env_clear().env("PATH", path).env("URL", server.url()).output().unwrap();
    assert!(run.status.success(), "{run:?}");

    let printed = String::from_utf8(run.stdout).unwrap();
    let outputs: Vec<_> = printed.split_terminator("@@\n").collect();
    assert!(outputs.len() == examples.len() && examples.len() >= 10);
    for ((command, expected), output) in examples.iter().zip(outputs) {
        assert!(matches(expected, output), "{command}\nprinted {output}\nand not {expected}");
    }
}

#[test]
fn every_limit_is_stated_with_its_default() {
    let page = project_file("docs/deployment.md");
    let help = String::from_utf8(serve().arg("--help").output().unwrap().stdout).unwrap();
    let limits = help.split("Server limits:").nth(1).unwrap().split("\n      --").skip(1);
    let limits: Vec<_> = limits.filter(|limit| limit.contains("[env: LINCERT_")).collect();
    assert!(limits.len() >= 14, "{help}");
    for limit in limits {
        let flag = limit.split(' ').next().unwrap();
        let default = limit.split("[default: ").nth(1).unwrap().split(']').next().unwrap();
        assert!(page.contains(&format!("| `--{flag}` | {default} |")), "--{flag} {default}");
    }
}
