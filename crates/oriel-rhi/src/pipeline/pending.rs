//! Pipelines that are compiled while the program goes on drawing.

use std::{fmt, rc::Rc, time::Instant};

use crate::{
    Result,
    backend::{Compilation, PipelineId},
    device::Core,
    resource::Owned,
};

/// A graphics or compute pipeline that is being compiled on another thread. Ask
/// [`is_ready`](Self::is_ready) in each frame, and draw something else until then. Dropping it
/// does not wait.
///
/// ```
/// # use oriel_rhi::*;
/// # let device = Device::new(&DeviceDesc::new().backend(Backend::Null))?;
/// # let pack = |path| ShaderPack::from_bytes(&std::fs::read(path).unwrap()).unwrap();
/// # let shader = pack("examples/shaders/particles.comp.qsb");
/// let pending = device.start_compute_pipeline(&ComputePipelineDesc::new(&shader))?;
/// while !pending.is_ready() {
///     device.begin_offscreen_frame()?.end()?;
/// }
/// let pipeline = pending.wait()?;
/// # Ok::<(), Error>(())
/// ```
#[must_use = "the pipeline is lost with it"]
pub struct PendingPipeline<P> {
    core: Rc<Core>,
    /// `None` once it has been waited for.
    work: Option<(Compilation, Box<Wrap<P>>)>,
}

type Wrap<P> = dyn FnOnce(Owned<PipelineId>) -> P;

impl<P> PendingPipeline<P> {
    pub(super) fn new(
        core: &Rc<Core>,
        compilation: Compilation,
        wrap: impl FnOnce(Owned<PipelineId>) -> P + 'static,
    ) -> Self {
        Self { core: core.clone(), work: Some((compilation, Box::new(wrap))) }
    }

    /// Whether [`wait`](Self::wait) would give the pipeline, or the reason for its failure, at once.
    pub fn is_ready(&self) -> bool {
        let Some((Compilation::Running(id), _)) = self.work else { return true };
        self.core.call(|driver| Ok(driver.is_compiled(id))).unwrap_or(true)
    }

    /// Gives the pipeline, waiting for it if need be.
    pub fn wait(mut self) -> Result<P> {
        let (compilation, wrap) = self.work.take().expect("only this method takes the work");
        let (core, start) = (&self.core, Instant::now());
        let id = core.call(|driver| match compilation {
            Compilation::Done(id) => Ok(id),
            Compilation::Running(id) => driver.finish_compilation(id),
        })?;
        core.pipeline_creation_time.set(core.pipeline_creation_time.get() + start.elapsed());
        Ok(wrap(Owned::new(core, id)))
    }
}

impl<P> Drop for PendingPipeline<P> {
    fn drop(&mut self) {
        match self.work {
            Some((Compilation::Done(id), _)) => drop(Owned::new(&self.core, id)),
            Some((Compilation::Running(id), _)) => {
                self.core.unwanted_compilations.borrow_mut().push(id);
            }
            None => {}
        }
    }
}

impl<P> fmt::Debug for PendingPipeline<P> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("PendingPipeline").finish_non_exhaustive()
    }
}
