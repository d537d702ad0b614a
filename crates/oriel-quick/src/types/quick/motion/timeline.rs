//! The jobs that are playing, and the step that moves them all.

use super::job::{FOREVER, Glide, Job};
use crate::world;
use oriel_qml::{Engine, ObjectId};
use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

pub(crate) type Callback = fn(&Engine, ObjectId);

#[derive(Default)]
pub(crate) struct Timeline(Rc<Lanes>);

/// In the order in which their runs began.
type Lanes = RefCell<Vec<Lane>>;

struct Lane {
    /// `None` once it has ended.
    run: Option<Rc<Run>>,
    /// While this lasts, a frame need not look at the run.
    glide: Option<Glide>,
}

pub(crate) struct Run {
    pub job: Job,
    owner: ObjectId,
    finished: Callback,
    /// Called in place of beginning the next loop.
    pub at_next_lap: Cell<Option<Callback>>,
    /// The clock's time at the job's 0.
    origin: Cell<i64>,
    paused_at: Cell<Option<i64>>,
    live: Cell<bool>,
    is_seeking: Cell<bool>,
    lanes: Weak<Lanes>,
    lane: Cell<usize>,
}

/// A job that plays until it ends or this is dropped.
pub(crate) struct Playing(Rc<Run>);

impl Drop for Playing {
    fn drop(&mut self) {
        self.0.live.set(false);
        self.0.end_glide();
    }
}

impl Playing {
    /// Nothing is written before [`Run::step`] or the next frame.
    pub fn new(engine: &Engine, job: Job, owner: ObjectId, finished: Callback) -> Self {
        let lanes = &world::of(engine).timeline.0;
        let run = Rc::new(Run {
            job,
            owner,
            finished,
            at_next_lap: None.into(),
            origin: now(engine).into(),
            paused_at: None.into(),
            live: true.into(),
            is_seeking: false.into(),
            lanes: Rc::downgrade(lanes),
            lane: lanes.borrow().len().into(),
        });
        lanes.borrow_mut().push(Lane { run: Some(run.clone()), glide: None });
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

    fn end_glide(&self) {
        if let Some(lanes) = self.lanes.upgrade()
            && let Some(lane) = lanes.borrow_mut().get_mut(self.lane.get())
        {
            lane.glide = None;
        }
    }

    pub fn set_paused(&self, engine: &Engine, paused: bool) {
        self.end_glide();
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
            self.job.loops.set(self.job.laps_begun());
        }
        self.seek(engine, self.job.length());
    }

    #[inline]
    fn seek(&self, engine: &Engine, time: i64) {
        if self.is_seeking.get() || !self.live.get() {
            return;
        }
        self.end_glide();
        if let Some(callback) = self.at_next_lap.get()
            && (self.job.lap_end()..self.job.length()).contains(&time)
            && self.job.lap_end() < self.job.length()
        {
            self.seek_job(engine, self.job.lap_end() - 1);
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

/// The clock in whole milliseconds. Sixtieths of a second add up to a hair under the exact sum.
pub(crate) fn now(engine: &Engine) -> i64 {
    ((engine.now().as_micros() + 20) / 1000).min(1 << 56) as i64
}

/// Brings every animation to the engine's time.
pub(crate) fn advance(engine: &Engine) {
    let (lanes, now) = (&*world::of(engine).timeline.0, now(engine));
    // Runs that these steps start have shown their first moment, and wait for the next frame.
    let (count, mut ended) = (lanes.borrow().len(), 0);
    for at in 0..count {
        let glide = lanes.borrow().get(at).and_then(|lane| lane.glide);
        let write = glide.and_then(|it| Some((it.property, it.value_at(now)?)));
        match write {
            Some((property, value)) => engine.drive_animated(at, property, value),
            None => ended += usize::from(!step_lane(engine, lanes, at, now)),
        }
    }
    // Closing the gaps touches every run, so it waits until there are many.
    if ended * 4 > count {
        let mut lanes = lanes.borrow_mut();
        lanes.retain(|lane| lane.run.is_some());
        lanes.iter().flat_map(|lane| &lane.run).zip(0..).for_each(|(run, at)| run.lane.set(at));
    }
}

/// Says whether the lane is still in use.
fn step_lane(engine: &Engine, lanes: &Lanes, at: usize, now: i64) -> bool {
    let Some(run) = lanes.borrow().get(at).and_then(|lane| lane.run.clone()) else { return false };
    if run.is_moving() {
        run.seek(engine, now - run.origin.get());
    }
    if let Some(lane) = lanes.borrow_mut().get_mut(run.lane.get()) {
        lane.glide = run.job.glide(run.origin.get()).filter(|_| run.is_moving());
        if !run.live.get() {
            lane.run = None;
            run.lane.set(usize::MAX);
        }
    }
    run.live.get()
}

/// Whether any animation needs another frame.
pub(crate) fn is_running(engine: &Engine) -> bool {
    let lanes = world::of(engine).timeline.0.borrow();
    lanes.iter().flat_map(|lane| &lane.run).any(|run| run.is_moving())
}
