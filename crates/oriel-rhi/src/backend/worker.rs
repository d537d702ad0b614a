//! Threads that compile pipelines. They start when there is work, and end when there is none.

use std::{
    collections::VecDeque,
    panic::{self, AssertUnwindSafe},
    sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError},
    thread,
};

/// Compilers are hungry for memory, so a large machine does not get one on each core.
const MAX_THREADS: usize = 4;

struct Pool {
    queue: VecDeque<Box<dyn FnOnce() + Send>>,
    threads: usize,
}

static POOL: Mutex<Pool> = Mutex::new(Pool { queue: VecDeque::new(), threads: 0 });

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn serve() {
    let next = || {
        let mut pool = lock(&POOL);
        let work = pool.queue.pop_front();
        pool.threads -= usize::from(work.is_none());
        work
    };
    std::iter::from_fn(next).for_each(|work| work());
}

enum State<T> {
    Queued(Box<dyn FnOnce() -> T + Send>),
    Running,
    Done(thread::Result<T>),
}

struct Shared<T> {
    state: Mutex<State<T>>,
    done: Condvar,
}

impl<T> Shared<T> {
    /// Does the work on this thread, unless another has taken it.
    fn run(&self) {
        let mut state = lock(&self.state);
        match std::mem::replace(&mut *state, State::Running) {
            State::Queued(work) => {
                drop(state);
                let result = panic::catch_unwind(AssertUnwindSafe(work));
                *lock(&self.state) = State::Done(result);
                self.done.notify_all();
            }
            other => *state = other,
        }
    }
}

/// Work on another thread. Dropping the job does not stop it, so a driver waits for its jobs
/// before it frees what they use.
pub(crate) struct Job<T>(Arc<Shared<T>>);

impl<T: Send + 'static> Job<T> {
    pub fn spawn(work: impl FnOnce() -> T + Send + 'static) -> Self {
        let state = Mutex::new(State::Queued(Box::new(work)));
        let shared = Arc::new(Shared { state, done: Condvar::new() });
        let (queued, mut pool) = (shared.clone(), lock(&POOL));
        pool.queue.push_back(Box::new(move || queued.run()));
        // One core is left for the thread that draws.
        let cores = thread::available_parallelism().map_or(1, usize::from);
        if pool.threads < (cores - 1).clamp(1, MAX_THREADS) {
            pool.threads += 1;
            drop(pool);
            if thread::Builder::new().name("oriel-compile".into()).spawn(serve).is_err() {
                serve();
            }
        }
        Self(shared)
    }

    pub fn is_done(&self) -> bool {
        matches!(*lock(&self.0.state), State::Done(_))
    }

    /// Returns once the work is done. Work that is still queued runs on this thread.
    pub fn finish(&self) {
        self.0.run();
        drop(self.0.done.wait_while(lock(&self.0.state), |it| matches!(it, State::Running)));
    }

    pub fn wait(self) -> T {
        self.finish();
        let state = std::mem::replace(&mut *lock(&self.0.state), State::Running);
        let State::Done(result) = state else { unreachable!("the work has finished") };
        result.unwrap_or_else(|payload| panic::resume_unwind(payload))
    }
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;

    use super::*;

    #[test]
    fn a_job_runs_on_another_thread_and_can_be_polled() {
        let ((started, has_started), (release, released)) = (mpsc::channel(), mpsc::channel());
        let job = Job::spawn(move || {
            started.send(()).unwrap();
            released.recv().map(|()| thread::current().id())
        });
        has_started.recv().unwrap();
        assert!(!job.is_done());
        // A later job need not wait its turn behind the blocked one.
        assert_eq!(Job::spawn(|| 7).wait(), 7);
        release.send(()).unwrap();
        assert_ne!(job.wait().unwrap(), thread::current().id());
    }
}
