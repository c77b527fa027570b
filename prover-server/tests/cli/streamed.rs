//! Files that the command line and the client read in passes.

use lincert_client::verifier::LinkError;
use lincert_client::{
    Claim, Error, PrimeField, Security, Server, Statement, Transport, stream, verify,
};

use crate::support::{Desk, Served};

/// Two bands each, in both formats.
const FILES: [&str; 2] = ["a.packed", "a.npy"];
const P: u64 = (1 << 61) - 1;

fn desk() -> Desk {
    let desk = Desk::new();
    desk.run(&format!("random --rows 9001 --cols 63 --rank 40 --mod {P} -o a.packed")).says(0, &[]);
    desk.run(&format!("convert a.packed --mod {P} -o a.npy")).says(0, &[]);
    desk
}

#[test]
fn a_streamed_file_gives_what_a_stored_one_does() {
    let desk = desk();
    let held = desk.run(&format!("prove rank a.packed --mod {P} -o held --json")).accepted();
    for (file, transport) in FILES.into_iter().zip(["ws", "http"]) {
        let server = Served::start("serve --port 0");
        // Neither limit would let the matrix be stored.
        let question = format!("rank {file} --mod {P} --max-entries 1000 --json");
        let remote = format!("--stream yes --server {} --transport {transport}", server.url);
        let live = desk.run(&format!("check {question} {remote}")).accepted();
        assert_eq!(live["value"], 40);
        for key in ["rows", "cols", "nonzeros", "corner"] {
            assert_eq!(live["matrices"][0][key], held["matrices"][0][key]);
        }
        desk.run(&format!("check {question} {remote} --cheat wrong-answer")).rejected();
        desk.run(&format!("prove {question} {remote} -o {file}.cert")).accepted();
        assert_eq!(desk.read(&format!("{file}.cert")), desk.read("held"));
        desk.run(&format!("verify {question} --stream yes --cert held")).accepted();
        let stored = desk.run(&format!("verify {question} --stream no --cert held"));
        assert!(stored.status == Some(2) && (stored.out + &stored.err).contains("--max-entries"));
    }
    for line in ["verify rank s --mod 7 --cert held", &format!("check rank a.npy --mod {P}")] {
        desk.run(&format!("{line} --stream yes")).fails(2, "--stream");
    }
}

#[test]
fn a_file_that_changes_gives_an_error_and_no_verdict() {
    let (desk, field) = (desk(), PrimeField::new(P).unwrap());
    desk.run(&format!("prove rank a.packed --mod {P} -o cert")).says(0, &[]);
    let (served, certificate) = (Served::start("serve --port 0"), desk.read("cert"));
    let code = |error| match error {
        Error::Link(LinkError::Input { code, .. }) => code,
        error => panic!("{error}"),
    };
    for (file, transport) in FILES.into_iter().zip([Transport::Http, Transport::WebSocket]) {
        let (a, bytes) = (stream(desk.path(file), field).unwrap(), desk.read(file));
        let statement = Statement::of(Claim::Rank, &[(&a).into()]).unwrap();
        let server = Server::new(&served.url).unwrap().transport(transport);
        let flipped = |at: usize| [&bytes[..at], &[bytes[at] ^ 1], &bytes[at + 1..]].concat();
        let (longer, shorter) = ([&bytes[..], &[0]].concat(), bytes[..bytes.len() - 1].to_vec());
        for changed in [flipped(20), flipped(bytes.len() - 8), longer, shorter] {
            desk.write(file, changed);
            assert_eq!(code(server.check(&statement).unwrap_err()), "changed");
            assert_eq!(
                code(verify(&statement, &certificate, Security::STORED).unwrap_err()),
                "changed"
            );
        }
        assert_eq!(code(stream(desk.path(file), field).unwrap_err()), "truncated");
        desk.write(file, &bytes);
        verify(&statement, &certificate, Security::STORED).unwrap();
    }
    assert_eq!(code(stream(desk.path("s"), field).unwrap_err()), "streamed");
}
