//! Work on other threads, and the delivery of its results to the engine's thread.

use crate::{Engine, ObjectId};
use std::collections::{BTreeMap, BTreeSet};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::{any::Any, cell::Cell, cell::RefCell, thread};

/// Most of these wait for a server, so there may be more of them than processors.
const MOST_THREADS: usize = 6;
/// No job starts while this many results wait, so that memory stays bounded until the engine has
/// counted them.
const MOST_RESULTS: usize = 32;
/// A result may start another job. After this many rounds, the rest waits for the next call.
const MOST_ROUNDS: usize = 64;

type Output = Box<dyn Any + Send>;
type Work = Box<dyn FnOnce() -> Output + Send>;
type Done = Box<dyn FnOnce(&Engine, Output)>;
type Waker = Arc<dyn Fn() + Send + Sync>;

/// Work that [`Engine::spawn`] has started, for [`Engine::cancel_job`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Job(u64);

#[derive(Default)]
struct Queue {
    waiting: BTreeMap<Job, Work>,
    /// The jobs that a thread has taken, and whose results are still wanted.
    running: BTreeSet<Job>,
    results: BTreeMap<Job, thread::Result<Output>>,
    threads: usize,
    waker: Option<Waker>,
}

#[derive(Default)]
struct Pool {
    queue: Mutex<Queue>,
    finished: Condvar,
}

impl Pool {
    fn lock(&self) -> MutexGuard<'_, Queue> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Adds a thread if there is work for one.
    fn start_thread(self: &Arc<Self>) {
        let mut queue = self.lock();
        if queue.waiting.is_empty()
            || queue.threads >= MOST_THREADS
            || queue.results.len() >= MOST_RESULTS
        {
            return;
        }
        queue.threads += 1;
        drop(queue);
        let pool = self.clone();
        if thread::Builder::new().name("oriel-job".into()).spawn(move || pool.work()).is_err() {
            // Some platforms have no threads.
            self.work();
        }
    }

    /// Runs jobs in the order in which they were started, and ends when there is none to take.
    fn work(&self) {
        let mut queue = self.lock();
        while queue.results.len() < MOST_RESULTS
            && let Some((job, work)) = queue.waiting.pop_first()
        {
            queue.running.insert(job);
            drop(queue);
            let result = catch_unwind(AssertUnwindSafe(work));
            queue = self.lock();
            if queue.running.remove(&job) {
                queue.results.insert(job, result);
                let waker = queue.waker.clone();
                drop(queue);
                self.finished.notify_all();
                waker.inspect(|wake| wake());
                queue = self.lock();
            }
        }
        queue.threads -= 1;
    }

    fn wait_for(&self, job: Job) {
        let is_pending = |queue: &mut Queue| !queue.results.contains_key(&job);
        drop(self.finished.wait_while(self.lock(), is_pending));
    }
}

#[derive(Default)]
pub(crate) struct Jobs {
    pool: Arc<Pool>,
    /// The jobs that are not yet delivered, with their owners.
    pending: RefCell<BTreeMap<Job, (Option<ObjectId>, Done)>>,
    last: Cell<u64>,
    has_waker: Cell<bool>,
}

impl Drop for Jobs {
    fn drop(&mut self) {
        let mut queue = self.pool.lock();
        queue.waiting.clear();
        queue.running.clear();
    }
}

impl Engine {
    /// Runs `work` on another thread, and gives its result to `done` in a later
    /// [`advance`](Self::advance). If the job has an owner and that is destroyed first, `done` is
    /// not called. A panic in `work` goes on in the engine's thread.
    ///
    /// ```
    /// use oriel_qml::{Engine, qt_object};
    ///
    /// let engine = Engine::new();
    /// let root = engine.load_source("QtObject {}", "main.qml")?;
    /// engine.spawn(root, || "ab".repeat(2), move |engine, text| {
    ///     engine.set(root, qt_object::OBJECT_NAME, text);
    /// });
    /// engine.wait_for_background_work();
    /// assert_eq!(&*engine.get(root, qt_object::OBJECT_NAME), "abab");
    /// # Ok::<(), oriel_qml::Error>(())
    /// ```
    pub fn spawn<R: Send + 'static>(
        &self,
        owner: impl Into<Option<ObjectId>>,
        work: impl FnOnce() -> R + Send + 'static,
        done: impl FnOnce(&Engine, R) + 'static,
    ) -> Job {
        let jobs = &self.0.jobs;
        let job = Job(jobs.last.get() + 1);
        jobs.last.set(job.0);
        let done: Done = Box::new(|engine, result| {
            done(engine, *result.downcast().expect("the result of this job's own work"));
        });
        jobs.pending.borrow_mut().insert(job, (owner.into(), done));
        jobs.pool.lock().waiting.insert(job, Box::new(|| Box::new(work())));
        jobs.pool.start_thread();
        job
    }

    /// Drops a job's result, and its work too if that has not begun.
    pub fn cancel_job(&self, job: Job) {
        let jobs = &self.0.jobs;
        let _done = jobs.pending.borrow_mut().remove(&job);
        let mut queue = jobs.pool.lock();
        let _dropped =
            (queue.waiting.remove(&job), queue.running.remove(&job), queue.results.remove(&job));
        drop(queue);
        jobs.pool.start_thread();
    }

    /// Has other threads call `wake` whenever a job is finished, so that an event loop can call
    /// [`advance`](Self::advance).
    ///
    /// With a waker, `advance` never waits for a job. Without one it waits for them all, so that a
    /// scene on a virtual clock does the same in every run.
    pub fn set_waker(&self, wake: impl Fn() + Send + Sync + 'static) {
        self.0.jobs.has_waker.set(true);
        self.0.jobs.pool.lock().waker = Some(Arc::new(wake));
    }

    /// Whether the result of a job has yet to be delivered.
    pub fn has_background_work(&self) -> bool {
        !self.0.jobs.pending.borrow().is_empty()
    }

    /// Waits for all jobs and delivers their results, in the order in which they were started. It
    /// follows a chain of jobs that start each other for 64 rounds.
    pub fn wait_for_background_work(&self) {
        let jobs = &self.0.jobs;
        for _ in 0..MOST_ROUNDS {
            let last = Job(jobs.last.get());
            let next =
                || jobs.pending.borrow().first_key_value().map(|(&job, entry)| (job, entry.0));
            while let Some((job, owner)) = next().filter(|next| next.0 <= last) {
                if self.check_running().is_err() {
                    return;
                }
                if owner.is_none_or(|owner| self.is_alive(owner)) {
                    if !jobs.pool.lock().results.contains_key(&job) {
                        self.untimed(|| jobs.pool.wait_for(job));
                    }
                    self.deliver(job);
                } else {
                    self.cancel_job(job);
                }
            }
        }
    }

    /// Delivers results as [`advance`](Self::advance) does, without moving the clock: those that
    /// are ready if there is a [waker](Self::set_waker), and otherwise all.
    pub fn deliver_background_work(&self) {
        if !self.has_background_work() {
            return;
        }
        if !self.0.jobs.has_waker.get() {
            return self.wait_for_background_work();
        }
        let ready: Vec<_> = self.0.jobs.pool.lock().results.keys().copied().collect();
        ready.into_iter().for_each(|job| self.deliver(job));
    }

    /// Whether the next [`advance`](Self::advance) would deliver a result.
    pub(crate) fn has_results_to_deliver(&self) -> bool {
        let jobs = &self.0.jobs;
        self.has_background_work() && !(jobs.has_waker.get() && jobs.pool.lock().results.is_empty())
    }

    fn deliver(&self, job: Job) {
        let jobs = &self.0.jobs;
        let (result, entry) =
            (jobs.pool.lock().results.remove(&job), jobs.pending.borrow_mut().remove(&job));
        jobs.pool.start_thread();
        if let (Some(result), Some((owner, done))) = (result, entry)
            && owner.is_none_or(|owner| self.is_alive(owner))
        {
            let _entry = self.0.stack.enter();
            self.untracked(|| done(self, result.unwrap_or_else(|panic| resume_unwind(panic))));
        }
    }
}
