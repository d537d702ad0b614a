//! What the hooks of all types share in one engine, and the work that waits for the next frame.

use std::cell::{Cell, RefCell};
use std::time::Duration;

use oriel_qml::{Engine, Error, ObjectId};
use rustc_hash::FxHashSet;

use crate::item::tree::Tree;

type Ticker = fn(&Engine, ObjectId, Duration) -> bool;

#[derive(Default)]
pub(crate) struct World {
    pub tree: RefCell<Tree>,
    pub application: Cell<Option<ObjectId>>,
    pub windows: super::window::Windows,
    pub animation_driver: Cell<Option<super::frame::AnimationDriver>>,
    pub focus: super::input::focus::Focus,
    pub uses_mirroring: Cell<bool>,
    tickers: RefCell<Queue<Ticker>>,
}

/// Functions to call for objects, in order and each pair once.
struct Queue<F> {
    entries: Vec<(ObjectId, F)>,
    queued: FxHashSet<(ObjectId, F)>,
}

impl<F> Default for Queue<F> {
    fn default() -> Self {
        Self { entries: Vec::new(), queued: FxHashSet::default() }
    }
}

impl<F: Copy + Eq + std::hash::Hash> Queue<F> {
    fn add(&mut self, object: ObjectId, function: F) {
        if self.queued.insert((object, function)) {
            self.entries.push((object, function));
        }
    }
}

/// Turns a failure that the scene survives into a warning.
pub(crate) trait Warn<T> {
    fn or_warn(self, engine: &Engine, object: ObjectId) -> Option<T>;
}

impl<T> Warn<T> for Result<T, Error> {
    fn or_warn(self, engine: &Engine, object: ObjectId) -> Option<T> {
        self.map_err(|error| engine.warn(object, error)).ok()
    }
}

#[inline]
pub(crate) fn of(engine: &Engine) -> &World {
    engine.host_data()
}

/// Calls `ticker` in each frame, with the time since the last, for as long as it returns true and
/// the object lives. Frames keep coming while any is left. It runs after the animations and before
/// [`polish`](crate::polish). Asking again for the same object and function changes nothing.
pub fn tick_each_frame(
    engine: &Engine,
    object: ObjectId,
    ticker: fn(&Engine, ObjectId, Duration) -> bool,
) {
    of(engine).tickers.borrow_mut().add(object, ticker);
}

impl World {
    pub fn is_ticking(&self) -> bool {
        !self.tickers.borrow().entries.is_empty()
    }

    pub fn tick(&self, engine: &Engine, elapsed: Duration) {
        let entries = std::mem::take(&mut self.tickers.borrow_mut().entries);
        for (object, ticker) in entries {
            self.tickers.borrow_mut().queued.remove(&(object, ticker));
            if engine.is_alive(object) && ticker(engine, object, elapsed) {
                self.tickers.borrow_mut().add(object, ticker);
            }
        }
    }
}
