//! Frames, and the verifier's end of a socket against scripted servers.

use std::future::ready;

use lincert_algebra::{Matrix, packed};
use lincert_verifier::wire::*;
use lincert_verifier::*;

use crate::harness::*;

struct Scripted<I> {
    frames: I,
    sent: Vec<Vec<u8>>,
    progress: Vec<Progress>,
}

impl<I: Iterator<Item = Vec<u8>>> Socket for Scripted<I> {
    fn send(&mut self, frame: Vec<u8>) -> Pending<'_, ()> {
        self.sent.push(frame);
        Box::pin(ready(Ok(())))
    }

    fn receive(&mut self) -> Pending<'_, Vec<u8>> {
        Box::pin(ready(self.frames.next().ok_or(LinkError::Lost("closed".into()))))
    }

    fn progress(&mut self, progress: Progress) {
        self.progress.truncate(8);
        self.progress.push(progress);
    }
}

fn against<I: Iterator<Item = Vec<u8>>>(
    case: &Case,
    frames: I,
) -> (Result<Report, LinkError>, ProverTime, Scripted<I>) {
    let (a, mut socket) =
        (case.subjects[0].matrix(), Scripted { frames, sent: Vec::new(), progress: Vec::new() });
    let mut remote = Remote::new(&mut socket, &[(a, Digest::of(a))], Some("lie"));
    (case.over(&mut remote, 1), remote.prover_time(), socket)
}

fn reply(bytes: &[u8]) -> Vec<u8> {
    ServerFrame::Reply { eliminate_micros: 1_500_000, respond_micros: 250_000, bytes }.encode()
}

#[test]
fn frames_have_their_documented_bytes() {
    let setup = Setup::new(Claim::Rpm, Family::Paper, Security::new(256).unwrap());
    let open = [&[1, 1, 4, 0, 1, 0, 1, 2][..], &[7; 32], &[9; 32], b"x"].concat();
    let client: [(ClientFrame, &[u8]); 5] = [
        (
            ClientFrame::Open {
                setup,
                digests: vec![Digest([7; 32]), Digest([9; 32])],
                cheat: "x",
            },
            &open,
        ),
        (ClientFrame::MatrixPiece(&[9]), &[2, 9]),
        (ClientFrame::MatrixEnd, &[3]),
        (ClientFrame::Challenges(&[]), &[4]),
        (ClientFrame::ChallengePiece(&[9]), &[5, 9]),
    ];
    for (frame, bytes) in client {
        assert_eq!((&frame.encode()[..], ClientFrame::decode(bytes)), (bytes, Some(frame)));
    }
    let times = [&[131, 1][..], &[0; 7], &[2], &[0; 7], &[9]].concat();
    let server: [(ServerFrame, &[u8]); 5] = [
        (ServerFrame::NeedMatrix(2), &[129, 2]),
        (ServerFrame::Progress(Stage::Eliminating, 1000), &[130, 2, 232, 3]),
        (ServerFrame::Reply { eliminate_micros: 1, respond_micros: 2, bytes: &[9] }, &times),
        (ServerFrame::ReplyPiece(&[9]), &[132, 9]),
        (ServerFrame::Error { code: "a", message: "b" }, b"\x85a\nb"),
    ];
    for (frame, bytes) in server {
        assert_eq!((&frame.encode()[..], ServerFrame::decode(bytes)), (bytes, Some(frame)));
    }
    for bytes in [&[][..], &[2], &[5], &[3, 0], &open[..40], &[1, 2], &vec![4; MAX_FRAME + 1]] {
        assert_eq!(ClientFrame::decode(bytes), None);
    }
    for bytes in [
        &[][..],
        &[132],
        &[130, 2, 233, 3],
        &[130, 3, 0, 0],
        &times[..16],
        b"\x85a",
        &vec![132; MAX_FRAME + 1],
    ] {
        assert_eq!(ServerFrame::decode(bytes), None);
    }
    assert_eq!((MAX_PIECE, MAX_FRAME), (262_144, 262_208));
    assert!(ServerFrame::decode(&vec![132; MAX_FRAME]).is_some());
}

#[test]
fn a_session_uploads_on_request_and_joins_pieces() {
    let case = Case::parse(Claim::Det, 7, "3");
    let frames = [vec![129, 0], vec![130, 2, 250, 0], vec![132, 0b0110], reply(&[])];
    let (report, time, socket) = against(&case, frames.into_iter());
    assert_eq!(report.unwrap().verdict, Ok(Value::Det(3.into())));
    assert_eq!(time, ProverTime { eliminate: 1.5, respond: 0.25 });
    assert!(socket.sent[0].ends_with(b"lie"));
    assert_eq!(
        socket.sent[1..],
        [[&[2][..], &packed::to_vec(case.subjects[0].matrix())].concat(), vec![3]]
    );
    let stages = [(Stage::Uploading, 1.0), (Stage::Eliminating, 0.25)];
    assert_eq!(socket.progress, stages.map(|(stage, done)| Progress { stage, done }));
}

#[test]
fn long_challenges_go_in_pieces_and_no_matrix_follows_them() {
    let a = Matrix::sparse(field(BIG), 1, 40_000, vec![(0, 0, 1)]);
    let commitment = reply(&[1, 0, 0, 0, 0, 0]);
    let (report, _, socket) =
        against(&Case::new(Claim::Rank, &[a]), [commitment, vec![129, 0]].into_iter());
    assert!(matches!(report, Err(LinkError::Protocol(_))));
    let sent: Vec<_> = socket.sent[1..].iter().map(|frame| (frame[0], frame.len() - 1)).collect();
    assert_eq!(sent, [(5, MAX_PIECE), (4, 40_000 * 61 / 8 - MAX_PIECE)]);
}

#[test]
fn a_server_that_misbehaves_gets_no_verdict() {
    let case = Case::parse(Claim::Det, 7, "3");
    let endless = [
        (vec![129, 0], "out of turn"),
        (vec![129, 1], "out of turn"),
        (vec![0], "malformed"),
        (vec![132, 0], "longer"),
        (vec![130, 1, 0, 0], "without end"),
    ];
    for (frame, cause) in endless {
        let error = against(&case, std::iter::repeat_n(frame, 1 << 21)).0.unwrap_err();
        assert!(matches!(&error, LinkError::Protocol(how) if how.contains(cause)), "{error}");
    }
    assert_eq!(against(&case, std::iter::empty()).0.err(), Some(LinkError::Lost("closed".into())));
    let message = format!("\x1b[2J{}", "x".repeat(5000));
    let refusal = ServerFrame::Error { code: "busy\r", message: &message }.encode();
    let expected =
        LinkError::Refused { code: "busy ".into(), message: format!(" [2J{}", "x".repeat(996)) };
    assert_eq!(against(&case, [refusal].into_iter()).0.err(), Some(expected));
}

#[test]
fn the_reply_limit_follows_the_size_of_an_honest_reply() {
    struct Asked(u64);
    impl Link for Asked {
        fn open(&mut self, _: Setup, reply_limit: u64) -> Pending<'_, Turn> {
            self.0 = reply_limit;
            self.exchange(Vec::new())
        }
        fn exchange(&mut self, _: Vec<Message>) -> Pending<'_, Turn> {
            Box::pin(ready(Err(LinkError::Cancelled)))
        }
    }
    let limit = |case: Case| {
        let mut link = Asked(0);
        assert!(case.over(&mut link, 1).is_err());
        link.0
    };
    // Each row and column allows 4 elements of 2 * 40 + 320 bits, and a scalar has 8.
    let (wide, linear) = (Matrix::sparse(field(251), 30, 70, Vec::new()), 104 * 200);
    let one = Case::new(Claim::Rank, std::slice::from_ref(&wide));
    assert_eq!(limit(one.clone()), linear);
    assert_eq!(limit(one.family(Family::Factors)), linear + 30 * 100);
    assert_eq!(
        limit(Case::new(LOWER, &[wide.clone(), wide.clone()]).family(Family::Factors)),
        linear + 71 * 71
    );
    let factors = [wide.clone(), wide.transpose(), Matrix::sparse(field(251), 30, 30, Vec::new())];
    assert_eq!(limit(Case::new(Claim::Product, &factors[..2])), linear + 30 * 30);
    assert_eq!(limit(Case::new(Claim::Product, &factors).family(Family::Factors)), linear);
    // Over the integers: that for two primes, and minors of 32 + 16 bits.
    let diagonal = Case::integer(Claim::Signature, ints("8192 0; 0 1"));
    assert_eq!(limit(diagonal), 2 * 8 * 200 + 2 * 6);
}

#[test]
fn a_reply_may_reach_its_limit_but_not_pass_it() {
    // 4 elements of 400 bits for the row, the column and 4 more.
    let (case, limit) = (Case::parse(Claim::Det, 7, "3"), 6 * 200);
    let outcome = |len: usize| against(&case, [reply(&vec![0; len])].into_iter()).0;
    assert_eq!(failed(&outcome(limit).unwrap()), Some(Check::NonzeroPivots));
    for len in [limit + 1, limit + 1000] {
        assert!(matches!(outcome(len), Err(LinkError::Protocol(_))));
    }
}
