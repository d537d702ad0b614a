//! Compute passes.

use std::fmt;

use bytemuck::NoUninit;

use super::{debug_markers, desc::arguments, program::BoundProgram};
use crate::{
    BindingSet, Buffer, ComputePipeline, Device, Feature, Result,
    buffer::StaleBuffers,
    device::{Core, PassKind},
    error::check_limit,
};

/// Runs compute shaders. Each dispatch sees all that came before it, with no barriers to write.
/// It ends with [`ComputePass::end`], or when it is dropped.
///
/// ```
/// # use oriel_rhi::*;
/// fn step(frame: &mut Frame, simulate: &ComputePipeline, particles: &BindingSet) -> Result<()> {
///     let mut pass = frame.begin_compute_pass()?;
///     pass.set_pipeline(simulate)?;
///     pass.set_bindings(particles, &[])?;
///     pass.dispatch([64, 1, 1])
/// }
/// ```
///
/// The pass borrows its frame, so a readback must wait until it has ended:
///
/// ```compile_fail,E0499
/// # use oriel_rhi::*;
/// # fn step(frame: &mut Frame, results: &Buffer) -> Result<()> {
/// let mut pass = frame.begin_compute_pass()?;
/// let early = frame.read_buffer(results, 0..4)?;
/// pass.dispatch([64, 1, 1])
/// # }
/// ```
pub struct ComputePass<'a> {
    device: &'a Device,
    program: BoundProgram,
    barriers: bool,
    has_dispatched: bool,
}

impl<'a> ComputePass<'a> {
    pub(crate) fn begin(device: &'a Device) -> Result<Self> {
        let core = &*device.core;
        core.capabilities.require(Feature::Compute)?;
        StaleBuffers::flush(core)?;
        core.call(|driver| driver.begin_compute_pass())?;
        core.open_pass(PassKind::Compute);
        Ok(Self { device, program: BoundProgram::new(), barriers: true, has_dispatched: false })
    }

    /// Unbinds everything, after native commands that may have bound or written anything.
    pub(crate) fn reset(&mut self) {
        self.program = BoundProgram::new();
        self.core().advance_bind_stamp();
        self.has_dispatched = true;
    }

    pub(crate) fn core(&self) -> &'a Core {
        &self.device.core
    }

    /// The device, which can create resources in the middle of a pass.
    pub fn device(&self) -> &'a Device {
        self.device
    }

    /// Sets the pipeline. Push constants are unset. The binding set stays if the new shader
    /// declares the same resources as the old.
    pub fn set_pipeline(&mut self, pipeline: &ComputePipeline) -> Result<()> {
        let state = &*pipeline.0;
        state.owned.check_device(self.core(), "pipeline")?;
        if !self.program.has_pipeline(state.owned.id()) {
            self.program.set_pipeline(self.core(), state.owned.id(), &state.program);
        }
        Ok(())
    }

    /// Binds resources to the current pipeline, as [`RenderPass::set_bindings`](crate::RenderPass::set_bindings) does.
    pub fn set_bindings(&mut self, set: &BindingSet, offsets: &[usize]) -> Result<()> {
        self.program.set_bindings(self.core(), set, offsets, false)
    }

    /// Sets the current pipeline's whole push constant block.
    pub fn set_push_constants<T: NoUninit>(&mut self, data: &[T]) -> Result<()> {
        self.program.set_push_constants(self.core(), bytemuck::cast_slice(data))
    }

    /// With `false`, later dispatches may overlap earlier ones of this pass. That is faster, and
    /// right only while none touches what another writes.
    pub fn set_barriers(&mut self, barriers: bool) {
        self.barriers = barriers;
    }

    fn settle(&mut self) -> Result<()> {
        self.program.settle(self.core())?;
        if std::mem::replace(&mut self.has_dispatched, true) && self.barriers {
            self.core().driver().compute_barrier();
        }
        Ok(())
    }

    /// Runs this many work groups along X, Y and Z.
    pub fn dispatch(&mut self, groups: [u32; 3]) -> Result<()> {
        for count in groups {
            check_limit!(self.device.limits(), max_work_groups, count);
        }
        self.settle()?;
        if !groups.contains(&0) {
            self.core().driver().dispatch(groups);
        }
        Ok(())
    }

    /// Runs as many work groups as three `u32` in a buffer say. The values are not checked.
    pub fn dispatch_indirect(&mut self, buffer: &Buffer, offset: usize) -> Result<()> {
        let groups = arguments(self.core(), buffer, offset, 12)?;
        self.settle()?;
        self.core().driver().dispatch_indirect(groups);
        Ok(())
    }

    debug_markers!();

    /// Ends the pass and gives the frame back.
    pub fn end(self) {}
}

impl Drop for ComputePass<'_> {
    fn drop(&mut self) {
        self.core().close_pass();
    }
}

impl fmt::Debug for ComputePass<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("ComputePass").finish_non_exhaustive()
    }
}
