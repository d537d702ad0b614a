//! Time, which passes only when the host says so, and the work that waits for it.

use crate::{Engine, ObjectId, Result, Value};
use std::{collections::BTreeMap, time::Duration};

/// When a task is due, and a serial number that keeps tasks due together in order.
pub(super) type Ticket = (Duration, u64);

pub(super) enum Task {
    Native(fn(&Engine, ObjectId), ObjectId),
    Call(Value, Vec<Value>),
}

#[derive(Default)]
pub(crate) struct Clock {
    now: Duration,
    serial: u64,
    tasks: BTreeMap<Ticket, Task>,
}

impl Engine {
    /// The sum of all that was passed to [`advance`](Self::advance).
    pub fn now(&self) -> Duration {
        self.0.clock.borrow().now
    }

    pub(super) fn schedule(&self, delay: Duration, task: Task) -> Ticket {
        let mut clock = self.0.clock.borrow_mut();
        clock.serial += 1;
        let ticket = (clock.now.saturating_add(delay), clock.serial);
        clock.tasks.insert(ticket, task);
        ticket
    }

    pub(super) fn cancel(&self, ticket: Ticket) {
        self.0.clock.borrow_mut().tasks.remove(&ticket);
    }

    /// Calls `task` in the next [`advance`](Self::advance), if the object is still alive.
    pub fn defer(&self, object: ObjectId, task: fn(&Engine, ObjectId)) {
        self.defer_by(Duration::ZERO, object, task);
    }

    /// As [`defer`](Self::defer), for an [`advance`](Self::advance) at least `delay` from now.
    pub fn defer_by(&self, delay: Duration, object: ObjectId, task: fn(&Engine, ObjectId)) {
        self.schedule(delay, Task::Native(task, object));
    }

    /// Destroys the object in an [`advance`](Self::advance) at least `delay` from now.
    pub(crate) fn destroy_later(&self, object: ObjectId, delay: Duration) {
        self.schedule(delay, Task::Native(Engine::destroy, object));
    }

    /// `Qt.callLater`: a second request for one function replaces the first.
    pub(crate) fn call_later(&self, function: Value, arguments: Vec<Value>) {
        self.0
            .clock
            .borrow_mut()
            .tasks
            .retain(|_, task| !matches!(task, Task::Call(other, _) if *other == function));
        self.schedule(Duration::ZERO, Task::Call(function, arguments));
    }

    /// How long the host may sleep before it must call [`advance`](Self::advance); `None` if
    /// nothing is waiting.
    pub fn time_to_next_task(&self) -> Option<Duration> {
        if self.has_promise_jobs() || self.has_results_to_deliver() {
            return Some(Duration::ZERO);
        }
        let clock = self.0.clock.borrow();
        clock.tasks.first_key_value().map(|(ticket, _)| ticket.0.saturating_sub(clock.now))
    }

    /// Moves the clock on and runs what is due: timers, `Qt.callLater`, `destroy()`, promises, and
    /// the results of [background work](Self::spawn).
    ///
    /// As in Qt, a repeating timer fires at most once for each call, so step frame by frame to
    /// reach a given time. Work that these tasks queue waits for the next call.
    ///
    /// # Errors
    /// The limit that the scene has hit, now or since the last call.
    pub fn advance(&self, elapsed: Duration) -> Result<()> {
        let mut clock = self.0.clock.borrow_mut();
        clock.now = clock.now.saturating_add(elapsed);
        let last = (clock.now, clock.serial);
        drop(clock);
        let _entry = self.0.stack.enter();
        self.deliver_background_work();
        self.run_promise_jobs();
        let next = || {
            self.0
                .clock
                .borrow_mut()
                .tasks
                .first_entry()
                .filter(|entry| *entry.key() <= last)
                .map(|entry| entry.remove())
        };
        while let Some(task) = next() {
            match task {
                Task::Native(task, object) if self.is_alive(object) => task(self, object),
                Task::Native(..) => {}
                Task::Call(function, arguments) => {
                    _ = self
                        .call(&function, &arguments)
                        .map_err(|error| self.warn(ObjectId::NONE, error))
                }
            }
        }
        self.take_failure().map_or(Ok(()), Err)
    }
}
