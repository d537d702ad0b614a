//! Graphics pipelines.

use std::rc::Rc;

use oriel_shader::{ShaderPack, Stage, Variant};

use super::{
    Blend, ColorMask, ColorOutput, CompareOp, CullMode, FixedState, FrontFace, PendingPipeline,
    Program, ProgramDesc, Stencil, Topology, VertexLayout, VertexReach, linkage, program_setters,
    state::invalid,
};
use crate::{
    BindingLayout, Device, Feature, Result, TargetLayout,
    backend::{Compilation, Driver, GraphicsInfo, PipelineId},
    capabilities::{Capabilities, MAX_VERTEX_BUFFERS},
    error::{check_range, ensure},
    resource::{Owned, handle},
};

/// Describes a [`GraphicsPipeline`]. By default it draws filled triangles, with no culling, depth
/// test, stencil test or blending.
///
/// ```
/// # use oriel_rhi::*;
/// # let device = Device::new(&DeviceDesc::new().backend(Backend::Null))?;
/// # let pack = |path| ShaderPack::from_bytes(&std::fs::read(path).unwrap()).unwrap();
/// # let vertex_shader = pack("examples/shaders/triangle.vert.qsb");
/// # let fragment_shader = pack("examples/shaders/triangle.frag.qsb");
/// let target = TargetLayout::new().color(Format::Rgba8).depth_stencil(Format::Depth16);
/// let pipeline = device.create_graphics_pipeline(
///     &GraphicsPipelineDesc::new(&[&vertex_shader, &fragment_shader], target)
///         .vertex_buffer(VertexLayout::packed(&[VertexFormat::Float2, VertexFormat::Float3]))
///         .cull_mode(CullMode::Back)
///         .depth_test(CompareOp::Less)
///         .depth_write(true)
///         .blend(Blend::PREMULTIPLIED),
/// )?;
/// assert_eq!(pipeline.target_layout(), target);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct GraphicsPipelineDesc<'a> {
    program: ProgramDesc<'a>,
    target: TargetLayout,
    vertex_buffers: Vec<VertexLayout>,
    state: FixedState,
    /// Attachments with a blend and mask of their own.
    attachments: Vec<(usize, ColorOutput)>,
}

macro_rules! state_setters {
    ($($(#[$doc:meta])+ $name:ident: $type:ty,)+) => {$(
        $(#[$doc])+
        #[must_use]
        pub fn $name(mut self, $name: $type) -> Self {
            self.state.$name = $name.into();
            self
        }
    )+};
}

impl<'a> GraphicsPipelineDesc<'a> {
    /// A pipeline of these shaders, in any order, that draws to targets of this layout. Only the
    /// vertex stage is required.
    pub fn new(shaders: &[&'a ShaderPack], target: TargetLayout) -> Self {
        Self {
            program: ProgramDesc::new(shaders),
            target,
            vertex_buffers: Vec::new(),
            state: FixedState::default(),
            attachments: Vec::new(),
        }
    }

    program_setters!();

    /// Uses the vertex shader's batchable variant, which reads its depth from `_qt_order`.
    #[must_use]
    pub fn batchable(mut self, batchable: bool) -> Self {
        self.program.vertex_variant =
            if batchable { Variant::BATCHABLE } else { Variant::STANDARD };
        self
    }

    /// Describes the vertex buffer in the next slot, counting from 0.
    #[must_use]
    pub fn vertex_buffer(mut self, layout: VertexLayout) -> Self {
        self.vertex_buffers.push(layout);
        self
    }

    state_setters! {
        /// Sets how vertices make primitives.
        topology: Topology,
        /// Sets which triangles are dropped.
        cull_mode: CullMode,
        /// Sets which triangles face the viewer. The default is counter-clockwise.
        front_face: FrontFace,
        /// Draws triangles as outlines.
        wireframe: bool,
        /// Sets the width of lines in pixels.
        line_width: f32,
        /// Draws only the fragments whose depth compares so with the stored one.
        depth_test: impl Into<Option<CompareOp>>,
        /// Stores the depth of drawn fragments.
        depth_write: bool,
        /// Clamps depth in place of clipping at the near and far planes.
        depth_clamp: bool,
        /// Sets the stencil test.
        stencil: impl Into<Option<Stencil>>,
    }

    /// Adds to each triangle's depth: `constant` of the format's smallest steps, and `slope` times
    /// the triangle's steepest change of depth across a pixel.
    #[must_use]
    pub fn depth_bias(mut self, constant: i32, slope: f32) -> Self {
        (self.state.depth_bias, self.state.depth_bias_slope) = (constant, slope);
        self
    }

    /// Sets how the colour attachments blend.
    #[must_use]
    pub fn blend(mut self, blend: impl Into<Option<Blend>>) -> Self {
        let blend = blend.into();
        self.state.colors.iter_mut().for_each(|output| output.blend = blend);
        self
    }

    /// Sets the channels of the colour attachments that are written.
    #[must_use]
    pub fn color_mask(mut self, mask: ColorMask) -> Self {
        self.state.colors.iter_mut().for_each(|output| output.mask = mask);
        self
    }

    /// Gives one colour attachment a blend and mask of its own.
    #[must_use]
    pub fn attachment_blend(
        mut self,
        attachment: usize,
        blend: impl Into<Option<Blend>>,
        mask: ColorMask,
    ) -> Self {
        self.attachments.push((attachment, ColorOutput { blend: blend.into(), mask }));
        self
    }

    fn check_stages(&self, capabilities: &Capabilities) -> Result<()> {
        let packs = &self.program.packs;
        let has = |stage| self.program.pack(stage).is_some();
        ensure!(has(Stage::Vertex), invalid("it has no vertex shader"));
        ensure!(!has(Stage::Compute), invalid("a graphics pipeline was given a compute shader"));
        if let Some(pair) = packs.windows(2).find(|pair| pair[0].stage() == pair[1].stage()) {
            return Err(invalid(format!("it has two {} shaders", pair[0].stage())));
        }
        let patches = matches!(self.state.topology, Topology::Patches(_));
        ensure!(
            [has(Stage::TessellationControl), has(Stage::TessellationEvaluation)] == [patches; 2],
            invalid("patches and the two tessellation stages come together or not at all")
        );
        capabilities.require_if(patches, Feature::Tessellation)?;
        capabilities.require_if(has(Stage::Geometry), Feature::GeometryShader)?;
        ensure!(
            self.target.views == 1 || !(patches || has(Stage::Geometry)),
            invalid("multiview does not combine with tessellation or geometry stages")
        );
        for pack in packs {
            linkage::check_storage(pack, &capabilities.limits)?;
        }
        linkage::link_stages(packs, &capabilities.limits)
    }

    fn fixed_state(&self, capabilities: &Capabilities) -> Result<FixedState> {
        let mut state = self.state;
        // APIs write depth only while they test it.
        state.depth_test = state.depth_test.or(state.depth_write.then_some(CompareOp::Always));
        for &(index, output) in &self.attachments {
            check_range("colour attachments", index, 1, self.target.color_formats().len())?;
            state.colors[index] = output;
        }
        // An attachment that the shader leaves out would otherwise be filled with garbage.
        let written = linkage::link_attachments(self.program.pack(Stage::Fragment), &self.target)?;
        for (output, _) in state.colors.iter_mut().zip(written).filter(|(_, written)| !written) {
            *output = ColorOutput { blend: None, mask: ColorMask::empty() };
        }
        state.check(capabilities, &self.target)?;
        Ok(state)
    }
}

/// Shaders with their vertex layouts and fixed state, ready for a [`RenderPass`](crate::RenderPass).
pub struct GraphicsPipeline(pub(crate) Rc<GraphicsState>);
handle!(GraphicsPipeline);

pub(crate) struct GraphicsState {
    pub owned: Owned<PipelineId>,
    pub program: Program,
    pub target: TargetLayout,
    pub vertex_buffers: [VertexReach; MAX_VERTEX_BUFFERS],
}

impl GraphicsPipeline {
    /// The layout of the sets that it takes.
    pub fn binding_layout(&self) -> BindingLayout {
        self.0.program.layout.clone()
    }

    /// The layout of the targets that it draws to.
    pub fn target_layout(&self) -> TargetLayout {
        self.0.target
    }
}

impl Device {
    /// Creates a graphics pipeline, after checking its layouts against its shaders' reflection.
    pub fn create_graphics_pipeline(
        &self,
        desc: &GraphicsPipelineDesc<'_>,
    ) -> Result<GraphicsPipeline> {
        self.graphics_pipeline(desc, |it, info| {
            it.create_graphics_pipeline(info).map(Compilation::Done)
        })?
        .wait()
    }

    /// Checks the description now, and has the pipeline compiled on another thread, so that no
    /// frame waits for it. A driver that cannot do that compiles it at once.
    pub fn start_graphics_pipeline(
        &self,
        desc: &GraphicsPipelineDesc<'_>,
    ) -> Result<PendingPipeline<GraphicsPipeline>> {
        self.graphics_pipeline(desc, |driver, info| driver.start_graphics_pipeline(info))
    }

    fn graphics_pipeline(
        &self,
        desc: &GraphicsPipelineDesc<'_>,
        compile: fn(&mut dyn Driver, &GraphicsInfo<'_>) -> Result<Compilation>,
    ) -> Result<PendingPipeline<GraphicsPipeline>> {
        let (capabilities, target) = (&self.core.capabilities, desc.target);
        target.check(capabilities)?;
        desc.check_stages(capabilities)?;
        let state = &desc.fixed_state(capabilities)?;
        VertexLayout::check_all(&desc.vertex_buffers, capabilities)?;
        let (shader, variant) = (desc.program.packs[0], desc.program.vertex_variant);
        let layouts = linkage::link_vertex_inputs(shader, variant, &desc.vertex_buffers)?;
        let (compilation, program) = desc.program.create(&self.core, |driver, program| {
            compile(driver, &GraphicsInfo { program, vertex_buffers: &layouts, state, target })
        })?;
        let reach = |slot| layouts.get(slot).map(VertexLayout::reach).unwrap_or_default();
        let vertex_buffers = std::array::from_fn(reach);
        Ok(PendingPipeline::new(&self.core, compilation, move |owned| {
            GraphicsPipeline(Rc::new(GraphicsState { owned, program, target, vertex_buffers }))
        }))
    }
}
