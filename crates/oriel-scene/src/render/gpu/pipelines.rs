//! Pipelines, made once for each combination.

use std::sync::{Arc, Weak};

use oriel_rhi::{
    BindingKind, BindingLayout, Blend, ColorMask, CompareOp, CullMode, Device, GraphicsPipeline,
    GraphicsPipelineDesc, LayoutEntry, Stencil, StencilFace, StencilOp, TargetLayout, Topology,
    VertexFormat, VertexLayout,
};
use rustc_hash::FxHashMap;

use crate::{PaintState, Result, Shader, material::ShaderData, packs};

/// The built-in shaders, with the cheapest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Program {
    Flat,
    Images,
    Glyphs,
    Shapes,
    Mixed,
    /// As `Mixed`, within two turned rectangles.
    Clipped,
    Hatched,
    /// From the canvas to the output.
    Copy,
    Convert,
}

impl Program {
    pub fn reads_details(self) -> bool {
        matches!(self, Self::Images | Self::Glyphs | Self::Shapes | Self::Mixed | Self::Clipped)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum DepthUse {
    None,
    Test,
    Write,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum StencilUse {
    None,
    /// Draws where the stencil is the reference.
    Test,
    /// Stores the reference.
    Replace,
    /// Adds 1 where the stencil is the reference.
    Increment,
    /// Inverts it where it is the reference, and zeroes it elsewhere.
    Restart,
}

/// The fixed state that the renderer decides.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct FixedState {
    pub target: TargetLayout,
    pub blend: Option<Blend>,
    pub depth: DepthUse,
    pub stencil: StencilUse,
}

impl FixedState {
    /// Overwrites colour, and does nothing else.
    pub fn plain(target: TargetLayout) -> Self {
        Self { target, blend: None, depth: DepthUse::None, stencil: StencilUse::None }
    }

    fn apply(self, desc: GraphicsPipelineDesc<'_>) -> GraphicsPipelineDesc<'_> {
        // What overlaps itself has one depth, and must still be drawn in order.
        let compare = (self.depth != DepthUse::None).then_some(CompareOp::LessOrEqual);
        let desc = desc.blend(self.blend).depth_test(compare);
        let desc = desc.depth_write(self.depth == DepthUse::Write);
        let face = match self.stencil {
            StencilUse::None => return desc,
            StencilUse::Test => return desc.stencil(PaintState::STENCIL_TEST),
            StencilUse::Replace => StencilFace::new(CompareOp::Always, StencilOp::Replace),
            StencilUse::Increment => {
                StencilFace::new(CompareOp::Equal, StencilOp::IncrementAndClamp)
            }
            StencilUse::Restart => StencilFace {
                fail: StencilOp::Zero,
                ..StencilFace::new(CompareOp::Equal, StencilOp::Invert)
            },
        };
        desc.stencil(Stencil::new(face)).color_mask(ColorMask::empty())
    }
}

/// The pipeline state that a material and its geometry decide.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct MeshKind {
    pub shader: u64,
    pub attributes: Arc<[VertexFormat]>,
    pub topology: Topology,
    pub line_width_bits: u32,
    pub color_mask: ColorMask,
    pub cull_mode: CullMode,
    pub merged: bool,
}

#[derive(Default)]
pub(crate) struct Pipelines {
    builtin: FxHashMap<(Program, FixedState), GraphicsPipeline>,
    /// A failure is kept too, so that it is neither tried nor reported in every frame.
    custom: FxHashMap<(MeshKind, FixedState), (Weak<ShaderData>, Option<GraphicsPipeline>)>,
}

impl Pipelines {
    pub fn builtin(
        &mut self,
        device: &Device,
        program: Program,
        fixed: FixedState,
    ) -> Result<GraphicsPipeline> {
        if let Some(pipeline) = self.builtin.get(&(program, fixed)) {
            return Ok(pipeline.clone());
        }
        let pipeline =
            device.create_graphics_pipeline(&fixed.apply(describe(program, fixed.target)))?;
        pipeline.set_label(&format!("scene {program:?}"));
        self.builtin.insert((program, fixed), pipeline.clone());
        Ok(pipeline)
    }

    /// Fails the first time that a pipeline cannot be made, and gives `None` from then on.
    pub fn custom(
        &mut self,
        device: &Device,
        shader: &Shader,
        kind: &MeshKind,
        fixed: FixedState,
    ) -> Result<Option<GraphicsPipeline>> {
        let key = (kind.clone(), fixed);
        if let Some((_, pipeline)) = self.custom.get(&key) {
            return Ok(pipeline.clone());
        }
        self.trim();
        let data = &shader.0;
        let mut desc = GraphicsPipelineDesc::new(&[&data.vertex, &data.fragment], fixed.target)
            .vertex_buffer(VertexLayout::packed(&kind.attributes))
            .topology(kind.topology)
            .line_width(f32::from_bits(kind.line_width_bits))
            .color_mask(kind.color_mask)
            .cull_mode(kind.cull_mode);
        if let Some(location) = data.order_location.filter(|_| kind.merged) {
            let order = VertexLayout::new(4).attribute(location, VertexFormat::Float, 0);
            desc = desc.batchable(true).vertex_buffer(order);
        }
        let made = device.create_graphics_pipeline(&fixed.apply(desc));
        // Running out of memory is not cached, because a later try may succeed.
        if made.as_ref().err() != Some(&oriel_rhi::Error::OutOfMemory) {
            self.custom.insert(key, (Arc::downgrade(data), made.clone().ok()));
        }
        Ok(Some(made?))
    }

    /// Drops the pipelines of shaders that are gone.
    pub fn trim(&mut self) {
        self.custom.retain(|_, (shader, _)| shader.strong_count() > 0);
    }
}

fn describe(program: Program, target: TargetLayout) -> GraphicsPipelineDesc<'static> {
    use VertexFormat::{Float2, Float4, UnormByte4};
    let (vertex, fragment) = match program {
        Program::Flat => (&packs::FLAT_VERT, &packs::FLAT_FRAG),
        Program::Images => (&packs::DETAIL_VERT, &packs::IMAGES_FRAG),
        Program::Glyphs => (&packs::DETAIL_VERT, &packs::GLYPHS_FRAG),
        Program::Shapes => (&packs::DETAIL_VERT, &packs::SHAPES_FRAG),
        Program::Mixed => (&packs::DETAIL_VERT, &packs::MIXED_FRAG),
        Program::Clipped => (&packs::CLIPPED_VERT, &packs::CLIPPED_FRAG),
        Program::Hatched => (&packs::FLAT_VERT, &packs::HATCHED_FRAG),
        Program::Copy => (&packs::OUTPUT_VERT, &packs::COPY_FRAG),
        Program::Convert => (&packs::OUTPUT_VERT, &packs::CONVERT_FRAG),
    };
    let desc = GraphicsPipelineDesc::new(&[vertex, fragment], target);
    if matches!(program, Program::Copy | Program::Convert) {
        return desc.vertex_buffer(VertexLayout::packed(&[Float2]));
    }
    // One layout for all, so that they share binding sets.
    let kinds =
        [BindingKind::UniformBuffer, BindingKind::SampledTexture, BindingKind::SampledTexture];
    let layout = BindingLayout::new((0..).zip(kinds).map(|(at, kind)| LayoutEntry::new(at, kind)));
    let desc =
        desc.binding_layout(layout).vertex_buffer(VertexLayout::packed(&[Float4, UnormByte4]));
    if !program.reads_details() {
        return desc;
    }
    let details = VertexLayout::new(28).attribute(2, Float2, 0).attribute(3, Float4, 8);
    desc.vertex_buffer(details.attribute(4, UnormByte4, 24))
}
