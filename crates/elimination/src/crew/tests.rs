use std::sync::{Arc, Barrier, Mutex};
use std::thread;
use std::time::{Duration, Instant};

use super::{Crew, PATIENCE, Tasks};

/// The seats that take part in a step.
fn muster(crew: &Crew, hands: usize) -> Vec<usize> {
    let seats = Mutex::new(Vec::new());
    crew.run(hands, &|seat| seats.lock().unwrap().push(seat));
    let mut seats = seats.into_inner().unwrap();
    seats.sort_unstable();
    seats
}

#[test]
fn each_seat_works_once_unless_the_job_is_backing_off() {
    let until = |end| Crew { alone_until: Mutex::new(Some(end)) };
    assert_eq!(muster(&Crew::default(), 5), [0, 1, 2, 3, 4]);
    assert_eq!(muster(&until(Instant::now()), 3), [0, 1, 2]);
    assert_eq!(muster(&until(Instant::now() + Duration::from_secs(3600)), 3), [0]);
}

#[test]
fn a_job_backs_off_after_waiting_for_a_busy_pool() {
    // An attempt shows nothing if this thread happens to stall until the pool is free again.
    let backs_off = |_| {
        let (crew, gate) =
            (Crew::default(), Arc::new(Barrier::new(rayon::current_num_threads() + 1)));
        let pool_gate = gate.clone();
        rayon::spawn_broadcast(move |_| {
            pool_gate.wait();
            thread::sleep(40 * PATIENCE);
        });
        gate.wait();
        muster(&crew, 2);
        crew.alone_until.into_inner().unwrap().is_some()
    };
    assert!((0..100).any(backs_off));
}

#[test]
fn a_helper_that_is_slow_at_its_work_causes_no_backing_off() {
    let (crew, gate) = (Crew::default(), Barrier::new(2));
    crew.run(2, &|seat| {
        gate.wait();
        thread::sleep(10 * PATIENCE * seat as u32);
    });
    assert_eq!(crew.alone_until.into_inner().unwrap(), None);
}

/// Whatever a step left there would pile up, to be run one inside another.
#[test]
fn a_step_inside_the_pool_leaves_nothing_in_its_queue() {
    rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap().install(|| {
        assert_eq!(muster(&Crew::default(), 3), [0, 1, 2]);
        assert_eq!(rayon::yield_local(), Some(rayon::Yield::Idle));
    });
}

#[test]
fn a_seat_takes_its_own_tasks_and_then_the_last_of_the_others() {
    let tasks = Tasks::new(Vec::from_iter(0..8), 3);
    assert_eq!(Vec::from_iter(tasks.take(0).take(1)), [0]);
    assert_eq!(Vec::from_iter(tasks.take(1)), [3, 4, 5, 7, 6, 2, 1]);
    assert_eq!(tasks.take(2).count(), 0);
    assert_eq!(Vec::from_iter(Tasks::new(vec![0], 3).take(2)), [0]);
}
