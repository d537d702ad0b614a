//! The jobs that are playing, and the step that moves them all.

use super::job::{FOREVER, Job, Segment};
use oriel_qml::{Engine, ObjectId};
use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

pub(crate) type Callback = fn(&Engine, ObjectId);

#[derive(Default)]
pub(crate) struct Timeline(Rc<Entries>);

/// The running animations, in the order in which they began.
type Entries = RefCell<Vec<Entry>>;

struct Entry {
    /// `None` once it has ended.
    run: Option<Rc<Run>>,
    /// Until this segment ends, a frame plays it and need not look at the run.
    segment: Option<Segment>,
}

pub(crate) struct Run {
    pub job: Job,
    owner: ObjectId,
    finished: Callback,
    /// Called in place of beginning the next loop.
    pub at_next_loop: Cell<Option<Callback>>,
    /// The clock's time at the job's 0.
    origin: Cell<i64>,
    paused_at: Cell<Option<i64>>,
    live: Cell<bool>,
    is_seeking: Cell<bool>,
    entries: Weak<Entries>,
    index: Cell<usize>,
}

/// A job that plays until it ends or this is dropped.
pub(crate) struct Playing(Rc<Run>);

impl Drop for Playing {
    fn drop(&mut self) {
        self.0.live.set(false);
        self.0.end_segment();
    }
}

impl Playing {
    /// Nothing is written before [`Run::step`] or the next frame.
    pub fn new(engine: &Engine, job: Job, owner: ObjectId, finished: Callback) -> Self {
        let entries = &engine.shared::<Timeline>().0;
        let run = Rc::new(Run {
            job,
            owner,
            finished,
            at_next_loop: None.into(),
            origin: now(engine).into(),
            paused_at: None.into(),
            live: true.into(),
            is_seeking: false.into(),
            entries: Rc::downgrade(entries),
            index: entries.borrow().len().into(),
        });
        entries.borrow_mut().push(Entry { run: Some(run.clone()), segment: None });
        Self(run)
    }

    pub fn run(&self) -> Rc<Run> {
        self.0.clone()
    }
}

impl Run {
    #[inline]
    fn is_moving(&self) -> bool {
        self.live.get() && self.paused_at.get().is_none()
    }

    fn end_segment(&self) {
        if let Some(entries) = self.entries.upgrade()
            && let Some(entry) = entries.borrow_mut().get_mut(self.index.get())
        {
            entry.segment = None;
        }
    }

    pub fn set_paused(&self, engine: &Engine, paused: bool) {
        self.end_segment();
        if let Some(since) = self.paused_at.replace(paused.then(|| now(engine))) {
            self.origin.set(self.origin.get() + now(engine) - since);
        }
    }

    /// Shows the present moment.
    pub fn step(&self, engine: &Engine) {
        self.seek(engine, now(engine) - self.origin.get());
    }

    /// Jumps to the end; that of the current loop if there is no other.
    pub fn complete(&self, engine: &Engine) {
        if self.job.length() == FOREVER {
            self.job.loops.set(self.job.loops_begun());
        }
        self.seek(engine, self.job.length());
    }

    #[inline]
    fn seek(&self, engine: &Engine, time: i64) {
        if self.is_seeking.get() || !self.live.get() {
            return;
        }
        self.end_segment();
        if let Some(callback) = self.at_next_loop.get()
            && (self.job.loop_end()..self.job.length()).contains(&time)
            && self.job.loop_end() < self.job.length()
        {
            self.seek_job(engine, self.job.loop_end() - 1);
            return callback(engine, self.owner);
        }
        self.seek_job(engine, time);
        if self.job.is_done() && self.live.replace(false) {
            (self.finished)(engine, self.owner);
        }
    }

    #[inline]
    fn seek_job(&self, engine: &Engine, time: i64) {
        self.is_seeking.set(true);
        self.job.seek(engine, &self.live, time, true);
        self.is_seeking.set(false);
    }
}

/// The clock in whole milliseconds. Sixtieths of a second add up to slightly less than the exact sum.
pub(crate) fn now(engine: &Engine) -> i64 {
    ((engine.now().as_micros() + 20) / 1000).min(1 << 56) as i64
}

/// Brings every animation to the engine's time.
pub(crate) fn advance(engine: &Engine) {
    let (timeline, now) = (engine.shared::<Timeline>(), now(engine));
    let entries = &*timeline.0;
    // Runs that these steps start have shown their first moment, and wait for the next frame.
    let (count, mut ended) = (entries.borrow().len(), 0);
    for at in 0..count {
        let segment = entries.borrow().get(at).and_then(|entry| entry.segment);
        let write = segment.and_then(|it| Some((it.property, it.value_at(now)?)));
        match write {
            Some((property, value)) => engine.drive_animated(at, property, value),
            None => ended += usize::from(!step_entry(engine, entries, at, now)),
        }
    }
    // Closing the gaps touches every run, so it waits until there are many.
    if ended * 4 > count {
        let mut entries = entries.borrow_mut();
        entries.retain(|entry| entry.run.is_some());
        entries
            .iter()
            .flat_map(|entry| &entry.run)
            .zip(0..)
            .for_each(|(run, at)| run.index.set(at));
    }
}

/// Says whether the entry is still in use.
fn step_entry(engine: &Engine, entries: &Entries, at: usize, now: i64) -> bool {
    let Some(run) = entries.borrow().get(at).and_then(|entry| entry.run.clone()) else {
        return false;
    };
    if run.is_moving() {
        run.seek(engine, now - run.origin.get());
    }
    if let Some(entry) = entries.borrow_mut().get_mut(run.index.get()) {
        entry.segment = run.job.segment(run.origin.get()).filter(|_| run.is_moving());
        if !run.live.get() {
            entry.run = None;
            run.index.set(usize::MAX);
        }
    }
    run.live.get()
}

/// Whether any animation needs another frame.
pub(crate) fn is_running(engine: &Engine) -> bool {
    let timeline = engine.shared::<Timeline>();
    let entries = timeline.0.borrow();
    entries.iter().flat_map(|entry| &entry.run).any(|run| run.is_moving())
}
