//! The pipelines that a driver is building on worker threads.

use super::{Compilation, CompilationId, Slab, worker::Job};
use crate::Result;

/// Dropping it waits for the pipelines that are left, and frees them.
pub(super) struct Compilations<P: Send + 'static>(Slab<CompilationId, Job<Result<P>>>);

impl<P: Send> Default for Compilations<P> {
    fn default() -> Self {
        Self(Slab::default())
    }
}

impl<P: Send> Compilations<P> {
    pub fn start(&mut self, build: impl FnOnce() -> Result<P> + Send + 'static) -> Compilation {
        Compilation::Running(self.0.insert(Job::spawn(build)))
    }

    pub fn is_done(&self, id: CompilationId) -> bool {
        self.0[id].is_done()
    }

    pub fn finish(&mut self, id: CompilationId) -> Result<P> {
        self.0.remove(id).wait()
    }
}

impl<P: Send> Drop for Compilations<P> {
    fn drop(&mut self) {
        self.0.ids().into_iter().for_each(|id| drop(self.finish(id)));
    }
}
