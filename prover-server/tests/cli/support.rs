//! A folder of matrices to run the binary in, and a server to run it against.

use std::io::{BufRead, BufReader, Write};
use std::path::PathBuf;
use std::process::{Child, Command, Output, Stdio};
use std::sync::Mutex;

use serde_json::Value;
use tempfile::TempDir;

pub const BINARY: &str = env!("CARGO_BIN_EXE_lincert");
pub const FAMILIES: [&str; 3] = ["fast", "paper", "factors"];

/// `wide` has rank 2, `s` has determinant -114, `l` is lower triangular, and `sl` is their product.
const MATRICES: [(&str, &str); 7] = [
    ("wide", "0 1 2 3\n0 2 4 6\n1 0 1 0\n"),
    ("s", "2 7 1\n8 2 8\n1 8 2\n"),
    ("l", "1 0 0\n2 1 0\n3 4 1\n"),
    ("sl", "19 11 1\n36 34 8\n23 16 2\n"),
    ("id", "1 0 0\n0 1 0\n0 0 1\n"),
    ("zero", "0 0 0\n0 0 0\n0 0 0\n"),
    // Its eigenvalues are 1, -1 and 0.
    ("swap", "0 1 0\n1 0 0\n0 0 0\n"),
];

pub struct Desk(TempDir);

impl Desk {
    pub fn new() -> Self {
        let desk = Self(TempDir::new().unwrap());
        MATRICES.iter().for_each(|(name, text)| desk.write(name, text));
        desk
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), bytes).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    /// The files besides the standard matrices.
    pub fn others(&self) -> Vec<String> {
        let names = self.0.path().read_dir().unwrap().map(|entry| entry.unwrap().file_name());
        let mut names = Vec::from_iter(names.map(|name| name.into_string().unwrap()));
        names.retain(|name| MATRICES.iter().all(|standard| standard.0 != name));
        names.sort();
        names
    }

    /// The binary with these blank-separated arguments.
    pub fn command(&self, line: &str) -> Command {
        let mut command = isolated(BINARY);
        command.args(line.split_whitespace()).current_dir(&self.0);
        command
    }

    pub fn run(&self, line: &str) -> Run {
        Run::of(&mut self.command(line))
    }

    pub fn pipe(&self, line: &str, input: &[u8]) -> Run {
        let mut child = self.command(line).stdin(Stdio::piped()).spawn().unwrap();
        // A command may refuse its arguments and leave without reading.
        _ = child.stdin.take().unwrap().write_all(input);
        Run::new(line.into(), child.wait_with_output().unwrap())
    }

    /// The value that a `check`, `prove` or `verify` accepts.
    pub fn value(&self, line: &str) -> Value {
        self.run(&format!("{line} --json")).accepted()["value"].take()
    }
}

/// A command that the settings of whoever runs the tests cannot change.
pub fn isolated(program: &str) -> Command {
    let mut command = Command::new(program);
    for (name, _) in std::env::vars_os() {
        let text = name.to_string_lossy();
        if text.starts_with("LINCERT_") && text != "LINCERT_KERNEL"
            || text == "CLICOLOR_FORCE"
            || text.to_lowercase().ends_with("_proxy")
        {
            command.env_remove(&name);
        }
    }
    command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

#[derive(Debug)]
pub struct Run {
    #[allow(dead_code, reason = "it is shown when an assertion fails")]
    line: String,
    pub status: Option<i32>,
    pub out: String,
    pub err: String,
}

impl Run {
    pub fn of(command: &mut Command) -> Self {
        Self::new(format!("{:?}", command.get_args()), command.output().unwrap())
    }

    fn new(line: String, output: Output) -> Self {
        let [out, err] =
            [output.stdout, output.stderr].map(|text| String::from_utf8_lossy(&text).into());
        Self { line, status: output.status.code(), out, err }
    }

    #[track_caller]
    pub fn says(&self, status: i32, texts: &[&str]) -> &Self {
        assert_eq!(self.status, Some(status), "{self:#?}");
        texts.iter().for_each(|text| assert!(self.out.contains(text), "no `{text}` in {self:#?}"));
        self
    }

    /// It ended without a verdict, and named the cause on standard error.
    #[track_caller]
    pub fn fails(&self, status: i32, cause: &str) {
        assert_eq!((self.status, &*self.out), (Some(status), ""), "{self:#?}");
        assert!(self.err.contains(cause), "no `{cause}` in {self:#?}");
    }

    #[track_caller]
    pub fn json(&self, status: i32) -> Value {
        serde_json::from_str(&self.says(status, &[]).out).unwrap_or_else(|_| panic!("{self:#?}"))
    }

    #[track_caller]
    pub fn accepted(&self) -> Value {
        let json = self.json(0);
        assert_eq!(json["verdict"], "accepted");
        json
    }

    #[track_caller]
    pub fn rejected(&self) -> Value {
        let json = self.json(1);
        assert_eq!((&json["verdict"], json.get("value")), (&"rejected".into(), None));
        assert!(json["failed_check"].is_string() && json["reason"].is_string(), "{json}");
        json
    }
}

pub struct Served {
    child: Child,
    /// The first line that it printed.
    pub url: String,
}

impl Served {
    pub fn start(line: &str) -> Self {
        let mut command = isolated(BINARY);
        let mut child =
            command.args(line.split_whitespace()).stderr(Stdio::null()).spawn().unwrap();
        let url = BufReader::new(child.stdout.take().unwrap()).lines().next();
        Self { child, url: url.expect("the server prints its URL").unwrap() }
    }
}

impl Drop for Served {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}

/// Runs `test` on every case, on a few threads.
pub fn spread<T: Send>(cases: Vec<T>, test: impl Fn(T) + Sync) {
    let cases = Mutex::new(cases);
    let next = || cases.lock().unwrap().pop();
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| std::iter::from_fn(next).for_each(&test));
        }
    });
}
