use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Barrier, Mutex, mpsc};
use std::thread;
use std::time::{Duration, Instant};

use super::{Crew, PATIENCE, Tasks};

/// Only a test that is failing waits this long.
const DEADLINE: Duration = Duration::from_secs(60);

fn in_pool<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
}

fn wait_until(condition: impl Fn() -> bool) {
    let start = Instant::now();
    while !condition() {
        assert!(start.elapsed() < DEADLINE, "the other threads never came");
        thread::yield_now();
    }
}

/// A step in which every seat takes part. Returns the seats.
fn muster(crew: &Crew, hands: usize) -> Vec<usize> {
    let seats = Mutex::new(Vec::new());
    crew.run(hands, &|seat| {
        seats.lock().unwrap().push(seat);
        wait_until(|| seats.lock().unwrap().len() >= hands);
    });
    let mut seats = seats.into_inner().unwrap();
    seats.sort_unstable();
    seats
}

#[test]
fn each_seat_of_a_step_works_once_whether_helpers_stayed_or_left() {
    in_pool(4, || {
        let crew = Crew::new(4);
        for step in 0..200 {
            let hands = [4, 2, 3, 1, 4][step % 5];
            assert_eq!(muster(&crew, hands), Vec::from_iter(0..hands));
            // Around the moment at which a helper gives up.
            thread::sleep(PATIENCE * (step as u32 % 7) / 4);
        }
    });
}

#[test]
fn a_step_outlasts_its_slowest_helper_even_in_a_panic() {
    for panics in [false, true] {
        let [started, finished] = [(); 2].map(|()| AtomicBool::new(false));
        let work = |seat| {
            if seat == 0 {
                wait_until(|| started.load(SeqCst));
                assert!(!panics, "planned");
            } else {
                started.store(true, SeqCst);
                thread::sleep(40 * PATIENCE);
                finished.store(true, SeqCst);
            }
        };
        in_pool(2, || {
            assert_eq!(catch_unwind(|| Crew::new(2).run(2, &work)).is_err(), panics);
            assert!(finished.load(SeqCst));
        });
    }
}

#[test]
fn the_panic_of_a_helper_reaches_the_job_and_spares_the_pool() {
    in_pool(2, || {
        let (crew, started) = (Crew::new(2), AtomicBool::new(false));
        let work = |seat| {
            if seat == 1 {
                started.store(true, SeqCst);
                panic!("planned");
            }
            wait_until(|| started.load(SeqCst));
        };
        let panic = catch_unwind(AssertUnwindSafe(|| crew.run(2, &work))).unwrap_err();
        assert_eq!(panic.downcast_ref(), Some(&"planned"));
        assert_eq!(muster(&crew, 2), [0, 1]);
    });
}

#[test]
fn a_job_does_not_wait_for_a_busy_pool() {
    let (calls, gate) = (AtomicUsize::new(0), Barrier::new(2));
    in_pool(2, || {
        rayon::broadcast(|thread| {
            gate.wait();
            if thread.index() == 0 {
                Crew::new(2).run(2, &|seat| _ = calls.fetch_add(1 + seat, SeqCst));
            }
            gate.wait();
        })
    });
    assert_eq!(calls.load(SeqCst), 1);
}

#[test]
fn other_work_of_the_pool_gets_a_turn_during_a_job() {
    in_pool(2, || {
        let (crew, (sender, receiver)) = (Crew::new(2), mpsc::channel());
        muster(&crew, 2);
        rayon::spawn(move || sender.send(()).unwrap());
        wait_until(|| muster(&crew, 2).len() == 2 && receiver.try_recv().is_ok());
    });
}

#[test]
fn a_seat_takes_its_own_tasks_and_then_the_last_of_the_others() {
    let tasks = Tasks::new(0..8, 3);
    assert_eq!(Vec::from_iter(tasks.take(0).take(1)), [0]);
    assert_eq!(Vec::from_iter(tasks.take(1)), [3, 4, 5, 7, 6, 2, 1]);
    assert_eq!(tasks.take(2).count(), 0);
    assert_eq!(Vec::from_iter(Tasks::new(0..1, 3).take(2)), [0]);
}
