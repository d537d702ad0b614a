//! Pipelines: shaders, with all the state that is fixed while they run.

mod compute;
mod graphics;
mod linkage;
mod pending;
mod state;
mod vertex;

use std::time::Instant;

use oriel_shader::{ShaderPack, Stage, Variant};

pub use self::{
    compute::{ComputePipeline, ComputePipelineDesc},
    graphics::{GraphicsPipeline, GraphicsPipelineDesc},
    pending::PendingPipeline,
    state::{
        Blend, BlendEquation, BlendFactor, BlendOp, ColorMask, CompareOp, CullMode, FrontFace,
        Stencil, StencilFace, StencilOp, Topology,
    },
    vertex::{VertexFormat, VertexLayout},
};
#[allow(unused_imports, reason = "only backends name these")]
pub(crate) use self::{
    state::{ColorOutput, FixedState},
    vertex::{VertexAttribute, VertexReach, VertexScalar},
};
use crate::{
    BindingLayout, Result,
    backend::{Compilation, Driver, ProgramInfo, shader_code::StageCode},
    binding::{Interface, InterfaceId},
    device::Core,
    error::check_limit,
};

/// What a pass needs to know about the shaders of either kind of pipeline.
pub(crate) struct Program {
    pub layout: BindingLayout,
    pub interface: InterfaceId,
    pub push_constant_size: usize,
}

/// The shader half of a pipeline's description.
#[derive(Clone, Debug)]
struct ProgramDesc<'a> {
    /// In pipeline order.
    packs: Vec<&'a ShaderPack>,
    vertex_variant: Variant,
    layout: Option<BindingLayout>,
    debug_info: bool,
}

impl<'a> ProgramDesc<'a> {
    fn new(packs: &[&'a ShaderPack]) -> Self {
        let mut packs = packs.to_vec();
        packs.sort_unstable_by_key(|pack| pack.stage());
        Self { packs, vertex_variant: Variant::STANDARD, layout: None, debug_info: false }
    }

    fn pack(&self, stage: Stage) -> Option<&'a ShaderPack> {
        self.packs.iter().copied().find(|pack| pack.stage() == stage)
    }

    /// Checks the shaders' resources, then has `create` make the native pipeline, or start to.
    fn create(
        &self,
        core: &Core,
        create: impl FnOnce(&mut dyn Driver, ProgramInfo<'_>) -> Result<Compilation>,
    ) -> Result<(Compilation, Program)> {
        let interface = Interface::new(&self.packs, self.layout.as_ref())?;
        interface.layout.check(&core.capabilities)?;
        let blocks = self.packs.iter().flat_map(|pack| &pack.reflection().push_constant_blocks);
        let push_constant_size = blocks.map(|block| block.size as usize).max().unwrap_or(0);
        check_limit!(core.capabilities.limits, max_push_constant_size, push_constant_size);
        for block in self.packs.iter().flat_map(|pack| &pack.reflection().uniform_blocks) {
            check_limit!(core.capabilities.limits, max_uniform_range, block.size);
        }

        let code = |&pack: &&'a ShaderPack| {
            let is_vertex = pack.stage() == Stage::Vertex;
            StageCode {
                pack,
                variant: if is_vertex { self.vertex_variant } else { Variant::STANDARD },
            }
        };
        let stages: Vec<_> = self.packs.iter().map(code).collect();
        let info = ProgramInfo {
            stages: &stages,
            layout: &interface.layout,
            push_constant_size: push_constant_size.next_multiple_of(4),
            debug_info: self.debug_info,
        };
        let start = Instant::now();
        let id = core.call(|driver| create(driver, info))?;
        core.pipeline_creation_time.set(core.pipeline_creation_time.get() + start.elapsed());
        let layout = interface.layout.clone();
        let interface = core.interfaces.borrow_mut().intern(interface);
        Ok((id, Program { layout, interface, push_constant_size }))
    }
}

/// Writes the builder methods that both kinds of description have.
macro_rules! program_setters {
    () => {
        /// Takes sets of this layout, which must cover all that the shaders declare. Without it,
        /// the layout is exactly what they declare.
        #[must_use]
        pub fn binding_layout(mut self, layout: BindingLayout) -> Self {
            self.program.layout = Some(layout);
            self
        }

        /// Keeps debug information where the backend compiles the shaders' source.
        #[must_use]
        pub fn shader_debug_info(mut self, keep: bool) -> Self {
            self.program.debug_info = keep;
            self
        }
    };
}
use program_setters;
