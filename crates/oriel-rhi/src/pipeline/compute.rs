//! Compute pipelines.

use std::rc::Rc;

use oriel_shader::{ShaderPack, Stage};

use super::{PendingPipeline, Program, ProgramDesc, program_setters};
use crate::{
    BindingLayout, Device, Error, Feature, Result,
    backend::{Compilation, Driver, PipelineId, ProgramInfo},
    error::{check_limit, ensure},
    resource::{Owned, handle},
};

/// Describes a [`ComputePipeline`].
#[derive(Clone, Debug)]
pub struct ComputePipelineDesc<'a> {
    program: ProgramDesc<'a>,
}

impl<'a> ComputePipelineDesc<'a> {
    /// A pipeline that runs this compute shader.
    pub fn new(shader: &'a ShaderPack) -> Self {
        Self { program: ProgramDesc::new(&[shader]) }
    }

    program_setters!();
}

/// A compute shader, ready for a [`ComputePass`](crate::ComputePass).
pub struct ComputePipeline(pub(crate) Rc<ComputeState>);
handle!(ComputePipeline);

pub(crate) struct ComputeState {
    pub owned: Owned<PipelineId>,
    pub program: Program,
}

impl ComputePipeline {
    /// The layout of the sets that it takes.
    pub fn binding_layout(&self) -> BindingLayout {
        self.0.program.layout.clone()
    }
}

impl Device {
    /// Creates a compute pipeline.
    pub fn create_compute_pipeline(
        &self,
        desc: &ComputePipelineDesc<'_>,
    ) -> Result<ComputePipeline> {
        self.compute_pipeline(desc, |it, info| {
            it.create_compute_pipeline(info).map(Compilation::Done)
        })?
        .wait()
    }

    /// Checks the description now, and has the pipeline compiled on another thread, as
    /// [`Device::start_graphics_pipeline`] does.
    pub fn start_compute_pipeline(
        &self,
        desc: &ComputePipelineDesc<'_>,
    ) -> Result<PendingPipeline<ComputePipeline>> {
        self.compute_pipeline(desc, |driver, info| driver.start_compute_pipeline(info))
    }

    fn compute_pipeline(
        &self,
        desc: &ComputePipelineDesc<'_>,
        compile: fn(&mut dyn Driver, &ProgramInfo<'_>) -> Result<Compilation>,
    ) -> Result<PendingPipeline<ComputePipeline>> {
        self.core.capabilities.require(Feature::Compute)?;
        let pack = desc.program.packs[0];
        let reason = || format!("a compute pipeline was given a {} shader", pack.stage());
        ensure!(pack.stage() == Stage::Compute, Error::InvalidPipeline { reason: reason() });
        let local_size = pack.reflection().local_size.map(u64::from);
        for (value, max) in local_size.into_iter().zip(self.limits().max_work_group_size) {
            let (limit, max) = ("max_work_group_size", u64::from(max));
            ensure!(value <= max, Error::LimitExceeded { limit, value, max });
        }
        let invocations = local_size.into_iter().fold(1, u64::saturating_mul);
        check_limit!(self.limits(), max_work_group_invocations, invocations);
        let (compilation, program) =
            desc.program.create(&self.core, |driver, info| compile(driver, &info))?;
        let wrap = |owned| ComputePipeline(Rc::new(ComputeState { owned, program }));
        Ok(PendingPipeline::new(&self.core, compilation, wrap))
    }
}
