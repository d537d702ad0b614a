//! The order in which test cases run: that in which their `when` became true.

use std::{cell::RefCell, collections::VecDeque};

use oriel_qml::{Engine, ObjectId};

#[derive(Default)]
pub(super) struct Schedule {
    /// The cases that have not run yet.
    waiting: RefCell<Vec<ObjectId>>,
    ready: RefCell<VecDeque<ObjectId>>,
}

pub(super) fn is_true(engine: &Engine, case: ObjectId, property: &str) -> bool {
    engine.get_named(case, property).is_ok_and(|value| value.is_truthy())
}

impl Schedule {
    pub fn enroll(&self, engine: &Engine, case: ObjectId) {
        self.waiting.borrow_mut().push(case);
        self.update(engine, case);
    }

    /// Takes note of a case's `when`.
    pub fn update(&self, engine: &Engine, case: ObjectId) {
        let is_ready = self.waiting.borrow().contains(&case) && is_true(engine, case, "when");
        let mut ready = self.ready.borrow_mut();
        if is_ready && !ready.contains(&case) {
            ready.push_back(case);
        }
    }

    pub fn waiting(&self, engine: &Engine) -> Vec<ObjectId> {
        self.waiting.borrow().iter().copied().filter(|&case| engine.is_alive(case)).collect()
    }

    pub fn take_next(&self, engine: &Engine) -> Option<ObjectId> {
        let mut ready = std::iter::from_fn(|| self.ready.borrow_mut().pop_front());
        let next = ready.find(|&case| is_true(engine, case, "when"))?;
        self.waiting.borrow_mut().retain(|&case| case != next);
        Some(next)
    }
}
