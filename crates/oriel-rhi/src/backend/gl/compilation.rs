//! Pipelines whose programs the driver links on its own threads.

use oriel_shader::{ShaderPack, Variant};

use super::{
    GlDriver,
    pipeline::{GlPipeline, Graphics},
    program::Linking,
};
use crate::{
    BindingLayout, Result,
    backend::{Compilation, CompilationId, PipelineId, ProgramInfo, shader_code::StageCode},
};

/// It keeps the packs, because older GLSL is tried if the driver refuses the newest.
pub(super) struct GlCompilation {
    pub linking: Linking,
    stages: Vec<(ShaderPack, Variant)>,
    layout: BindingLayout,
    push_constant_size: usize,
    graphics: Option<Graphics>,
}

impl GlDriver {
    pub(super) fn new_pipeline(
        &mut self,
        info: &ProgramInfo<'_>,
        graphics: Option<Graphics>,
        mut started: Option<Linking>,
    ) -> Result<PipelineId> {
        let program = self.create(|it| {
            let program = it.programs.acquire(&it.gl, info, &mut started);
            started.into_iter().for_each(|unused| unused.discard(&it.gl));
            program
        })?;
        Ok(self.objects.pipelines.insert(GlPipeline { program, graphics }))
    }

    pub(super) fn start_pipeline(
        &mut self,
        info: &ProgramInfo<'_>,
        graphics: Option<Graphics>,
    ) -> Result<Compilation> {
        let Some(linking) = self.create(|it| it.programs.start(&it.gl, info))? else {
            return self.new_pipeline(info, graphics, None).map(Compilation::Done);
        };
        Ok(Compilation::Running(self.compilations.insert(GlCompilation {
            linking,
            stages: info.stages.iter().map(|it| (it.pack.clone(), it.variant)).collect(),
            layout: info.layout.clone(),
            push_constant_size: info.push_constant_size,
            graphics,
        })))
    }

    pub(super) fn finish_pipeline(&mut self, id: CompilationId) -> Result<PipelineId> {
        let GlCompilation { linking, stages, layout, push_constant_size, graphics } =
            self.compilations.remove(id);
        let stages: Vec<_> =
            stages.iter().map(|(pack, variant)| StageCode { pack, variant: *variant }).collect();
        let info =
            ProgramInfo { stages: &stages, layout: &layout, push_constant_size, debug_info: false };
        self.new_pipeline(&info, graphics, Some(linking))
    }
}
