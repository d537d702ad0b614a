//! What a scene may use, and what happens when it wants more.

mod memory;
mod meter;
mod stack;

use crate::{Engine, Error, Result};
pub use memory::MemoryCharge;
pub(crate) use meter::Meter;
pub(crate) use stack::Stack;
use std::time::Duration;

/// Bounds on what a scene may use. Going over one is an error that names it.
///
/// A *step* is one call into the engine with all that it sets off, such as a load or a frame.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Limits {
    /// How deeply objects may nest in a file, and components within components. 128.
    pub nesting: u32,
    /// Live objects, counting two for a delegate. The scripts of one step may create an eighth as
    /// many. 2,000,000.
    pub objects: usize,
    /// Processor time for one script. A whole step has as much, and 100 µs more for each object,
    /// or 1 ms with debug assertions. 5 seconds.
    pub script_time: Duration,
    /// Bytes of JavaScript heap. 512 MiB.
    pub script_memory: usize,
    /// Bytes by which [the memory that the engine owns](Engine::owned_memory) may grow during one
    /// step. 1.5 GiB.
    pub step_memory: usize,
    /// Bytes of the thread's stack that a step may use. 768 KiB, or 1.5 MiB with debug assertions,
    /// where frames are larger.
    pub stack: usize,
}

impl Default for Limits {
    fn default() -> Self {
        let stack = if cfg!(debug_assertions) { 1536 << 10 } else { 768 << 10 };
        Self {
            nesting: 128,
            objects: 2_000_000,
            script_time: Duration::from_secs(5),
            script_memory: 512 << 20,
            step_memory: 1536 << 20,
            stack,
        }
    }
}

impl Engine {
    /// Records that a limit was hit, which stops scripts and creation until it is taken.
    pub(crate) fn abort(&self, error: Error) -> Error {
        self.0.meter.report(None);
        self.0.failure.borrow_mut().get_or_insert(error).clone()
    }

    /// Lets `place` say where the limit was hit, if one was and nothing has said so yet.
    pub(crate) fn place_failure(&self, place: impl FnOnce(Error) -> Error) {
        if let Err(failure) = self.check_running()
            && failure.file().is_none()
        {
            self.0.failure.replace(Some(place(failure)));
        }
    }

    #[inline]
    pub(crate) fn check_running(&self) -> Result<()> {
        self.0.failure.borrow().clone().map_or(Ok(()), Err)
    }

    /// The limit that the scene has hit since the last call, if any. Until it is taken, no script
    /// runs and no object is made. [`load`](Self::load) and [`advance`](Self::advance) take it too.
    pub fn take_failure(&self) -> Option<Error> {
        self.0.failure.take().inspect(|_| self.0.meter.restart())
    }

    /// Runs `work` as one step, so that all its calls into the engine share the [`Limits`].
    ///
    /// # Errors
    /// The limit that it has hit, which is [taken](Self::take_failure); or else its own error.
    pub fn step<R, E: From<Error>>(&self, work: impl FnOnce() -> Result<R, E>) -> Result<R, E> {
        let _entry = self.0.stack.enter();
        self.0.meter.report(Some(self.step_time(self.object_count())));
        let result = work();
        self.take_failure().map_or(result, |failure| Err(failure.into()))
    }
}
