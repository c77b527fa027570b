//! The server and the commands under the system's own limits, and under its signals.
#![cfg(target_os = "linux")]

use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::{Command, Stdio};

use lincert_algebra::{AnyMatrix, Matrix, packed};
use lincert_client::Claim;

use crate::support::*;

/// `lincert` with these arguments, after a shell's `prelude`.
fn after(prelude: &str, line: &str, folder: &Path) -> Command {
    let mut command = Command::new("/bin/sh");
    command
        .env_clear()
        .env("RAYON_NUM_THREADS", "2")
        .env("TOKIO_WORKER_THREADS", "2")
        .current_dir(folder);
    command.args(["-c", &format!("{prelude}; exec \"$0\" {line}"), BINARY]);
    command
}

/// A few entries, whose dense factors take 3.6 GB.
fn identity() -> AnyMatrix {
    Matrix::sparse(field(), 30_000, 30_000, (0..30_000).map(|i| (i, i, 1)).collect()).into()
}

#[test]
fn a_command_that_cannot_fit_ends_cleanly() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a"), packed::to_vec(&identity())).unwrap();
    for (limit, line, words) in [
        ("ulimit -v 2000000", "check rpm a --mod 131071", "that ulimit -v allows"),
        ("ulimit -d 2000000", "check rpm a --mod 131071", "that ulimit -d allows"),
        ("ulimit -v 2000000", "check rpm a --mod 131071 --max-memory 100GiB", "out of memory"),
        ("ulimit -v 2000000", "random --rows 20000 --cols 20000 --mod 2^61-1 -o b", "memory"),
    ] {
        let output = after(limit, line, folder.path()).output().unwrap();
        let error = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(2) && error.contains(words), "{line}: {output:?}");
    }
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}

#[test]
fn a_server_keeps_within_the_systems_limit() {
    for (flags, words) in [("", "one job may take"), ("--max-memory 100GiB", "the system refuses")]
    {
        let line = format!("serve --port 0 {flags}");
        let server = Lincert::spawn(&mut after("ulimit -v 2000000", &line, Path::new("/")));
        let (client, budget) = (server.client(TRANSPORTS[0]), server.metric("memory_limit_bytes"));
        assert_eq!((1 << 30..=1_536_000_000).contains(&budget), flags.is_empty(), "{budget}");
        let (code, message) = refusal(check(&client, Claim::Rpm, &identity()));
        assert!(code == "limit-memory" && message.contains(words), "{message}");
        check(&client, Claim::Det, &random(300, 0)).unwrap();
    }
}

#[test]
fn an_interrupted_write_leaves_nothing_and_keeps_the_old_file() {
    let line = "random --rows 4000 --cols 4000 --mod 2^61-1 --seed 1 -o old.gz";
    for (name, number) in [("INT", 2), ("TERM", 15), ("XFSZ", 25)] {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("old.gz"), "old").unwrap();
        let files = || folder.path().read_dir().unwrap().flatten();
        let prelude = if name == "XFSZ" { "ulimit -c 0; ulimit -f 8" } else { "true" };
        let mut command = after(prelude, line, folder.path());
        // The tests may run in the background, where Ctrl-C is ignored.
        #[allow(unsafe_code)]
        // SAFETY: `signal` may be called between a fork and an exec.
        unsafe {
            std::os::unix::process::CommandExt::pre_exec(&mut command, move || {
                libc::signal(number, libc::SIG_DFL);
                Ok(())
            });
        }
        let mut child = command.stderr(Stdio::null()).spawn().unwrap();
        let status = if name == "XFSZ" {
            child.wait().unwrap()
        } else {
            eventually("it writes", || {
                files().any(|file| file.metadata().is_ok_and(|m| m.len() > 3))
            });
            signal(&mut child, name)
        };
        assert_eq!((status.signal(), files().count()), (Some(number), 1), "{name}");
        assert_eq!(std::fs::read(folder.path().join("old.gz")).unwrap(), b"old");
    }
}
