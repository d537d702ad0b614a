//! Pipelines: a program, vertex attributes, and fixed state that is applied as a difference.

use std::rc::Rc;

use glow::HasContext;

use super::{api::Api, baseline, format::HALF_FLOAT_OES, program::Program};
use crate::{
    BlendFactor, BlendOp, ColorMask, CompareOp, CullMode, FrontFace, Stencil, StencilOp, Topology,
    VertexLayout,
    backend::GraphicsInfo,
    pipeline::{ColorOutput, FixedState, VertexScalar},
};

pub(super) struct GlPipeline {
    pub program: Rc<Program>,
    /// `None` for a compute pipeline.
    pub graphics: Option<Graphics>,
}

pub(super) struct Graphics {
    pub state: FixedState,
    pub mode: u32,
    /// The colour attachments, if they do not all blend alike.
    separate_colors: Option<usize>,
    /// By vertex buffer slot.
    pub attributes: Vec<Vec<Attribute>>,
    /// A bit for each location that is read.
    pub locations: u32,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Attribute {
    pub location: u32,
    pub components: i32,
    pub ty: u32,
    pub integer: bool,
    pub stride: i32,
    pub offset: i32,
    pub divisor: u32,
}

fn attributes(gl: &Api, layout: &VertexLayout) -> Vec<Attribute> {
    let attributes = layout.attributes.iter().map(|attribute| {
        let (scalar, components) = attribute.format.parts();
        Attribute {
            location: attribute.location,
            components: components as i32,
            ty: match scalar {
                VertexScalar::Float => glow::FLOAT,
                VertexScalar::Half if gl.profile.since(21, 30) => glow::HALF_FLOAT,
                VertexScalar::Half => HALF_FLOAT_OES,
                VertexScalar::Uint => glow::UNSIGNED_INT,
                VertexScalar::Sint => glow::INT,
                VertexScalar::Ushort => glow::UNSIGNED_SHORT,
                VertexScalar::Sshort => glow::SHORT,
                VertexScalar::UnormByte => glow::UNSIGNED_BYTE,
            },
            integer: attribute.format.is_integer(),
            stride: layout.stride as i32,
            offset: attribute.offset as i32,
            divisor: layout.instance_step.unwrap_or(0),
        }
    });
    attributes.collect()
}

pub(super) fn compare_function(op: CompareOp) -> u32 {
    match op {
        CompareOp::Never => glow::NEVER,
        CompareOp::Less => glow::LESS,
        CompareOp::Equal => glow::EQUAL,
        CompareOp::LessOrEqual => glow::LEQUAL,
        CompareOp::Greater => glow::GREATER,
        CompareOp::NotEqual => glow::NOTEQUAL,
        CompareOp::GreaterOrEqual => glow::GEQUAL,
        CompareOp::Always => glow::ALWAYS,
    }
}

fn stencil_operation(op: StencilOp) -> u32 {
    match op {
        StencilOp::Keep => glow::KEEP,
        StencilOp::Zero => glow::ZERO,
        StencilOp::Replace => glow::REPLACE,
        StencilOp::IncrementAndClamp => glow::INCR,
        StencilOp::DecrementAndClamp => glow::DECR,
        StencilOp::Invert => glow::INVERT,
        StencilOp::IncrementAndWrap => glow::INCR_WRAP,
        StencilOp::DecrementAndWrap => glow::DECR_WRAP,
    }
}

fn blend_factor(factor: BlendFactor) -> u32 {
    match factor {
        BlendFactor::Zero => glow::ZERO,
        BlendFactor::One => glow::ONE,
        BlendFactor::SrcColor => glow::SRC_COLOR,
        BlendFactor::OneMinusSrcColor => glow::ONE_MINUS_SRC_COLOR,
        BlendFactor::DstColor => glow::DST_COLOR,
        BlendFactor::OneMinusDstColor => glow::ONE_MINUS_DST_COLOR,
        BlendFactor::SrcAlpha => glow::SRC_ALPHA,
        BlendFactor::OneMinusSrcAlpha => glow::ONE_MINUS_SRC_ALPHA,
        BlendFactor::DstAlpha => glow::DST_ALPHA,
        BlendFactor::OneMinusDstAlpha => glow::ONE_MINUS_DST_ALPHA,
        BlendFactor::ConstantColor => glow::CONSTANT_COLOR,
        BlendFactor::OneMinusConstantColor => glow::ONE_MINUS_CONSTANT_COLOR,
        BlendFactor::ConstantAlpha => glow::CONSTANT_ALPHA,
        BlendFactor::OneMinusConstantAlpha => glow::ONE_MINUS_CONSTANT_ALPHA,
        BlendFactor::SrcAlphaSaturate => glow::SRC_ALPHA_SATURATE,
        BlendFactor::Src1Color => glow::SRC1_COLOR,
        BlendFactor::OneMinusSrc1Color => glow::ONE_MINUS_SRC1_COLOR,
        BlendFactor::Src1Alpha => glow::SRC1_ALPHA,
        BlendFactor::OneMinusSrc1Alpha => glow::ONE_MINUS_SRC1_ALPHA,
    }
}

fn blend_equation(op: BlendOp) -> u32 {
    match op {
        BlendOp::Add => glow::FUNC_ADD,
        BlendOp::Subtract => glow::FUNC_SUBTRACT,
        BlendOp::ReverseSubtract => glow::FUNC_REVERSE_SUBTRACT,
        BlendOp::Min => glow::MIN,
        BlendOp::Max => glow::MAX,
    }
}

/// Sets one attachment's blend and mask, or with `None` those of all.
fn set_color_output(gl: &Api, attachment: Option<u32>, output: &ColorOutput) {
    let [red, green, blue, alpha] =
        [ColorMask::RED, ColorMask::GREEN, ColorMask::BLUE, ColorMask::ALPHA]
            .map(|channel| output.mask.contains(channel));
    let blend = output.blend.map(|blend| {
        ([blend.color.op, blend.alpha.op].map(blend_equation), blend.factors().map(blend_factor))
    });
    // SAFETY: these calls only set state, and attachments differ only where the context lets them.
    unsafe {
        match attachment {
            None => gl.color_mask(red, green, blue, alpha),
            Some(index) => gl.color_mask_draw_buffer(index, red, green, blue, alpha),
        }
        match (attachment, blend) {
            (None, None) => gl.disable(glow::BLEND),
            (Some(index), None) => gl.disable_draw_buffer(glow::BLEND, index),
            (None, Some((ops, factors))) => {
                gl.enable(glow::BLEND);
                gl.blend_equation_separate(ops[0], ops[1]);
                gl.blend_func_separate(factors[0], factors[1], factors[2], factors[3]);
            }
            (Some(index), Some((ops, factors))) => {
                gl.enable_draw_buffer(glow::BLEND, index);
                gl.blend_equation_separate_draw_buffer(index, ops[0], ops[1]);
                gl.blend_func_separate_draw_buffer(
                    index, factors[0], factors[1], factors[2], factors[3],
                );
            }
        }
    }
}

/// OpenGL sets the reference together with the comparison.
pub(super) fn set_stencil_test(gl: &Api, stencil: &Stencil, reference: u8) {
    for (side, face) in [(glow::FRONT, stencil.front), (glow::BACK, stencil.back)] {
        let compare = compare_function(face.compare);
        // SAFETY: the call only sets state.
        unsafe {
            gl.stencil_func_separate(side, compare, reference.into(), stencil.read_mask.into())
        }
    }
}

impl Graphics {
    pub fn new(gl: &Api, info: &GraphicsInfo<'_>) -> Self {
        let colors = &info.state.colors[..info.target.color_formats().len()];
        let attributes: Vec<_> = info.vertex_buffers.iter().map(|it| attributes(gl, it)).collect();
        Self {
            state: *info.state,
            mode: match info.state.topology {
                Topology::Triangles => glow::TRIANGLES,
                Topology::TriangleStrip => glow::TRIANGLE_STRIP,
                Topology::TriangleFan => glow::TRIANGLE_FAN,
                Topology::Lines => glow::LINES,
                Topology::LineStrip => glow::LINE_STRIP,
                Topology::Points => glow::POINTS,
                Topology::Patches(_) => glow::PATCHES,
            },
            separate_colors: colors.iter().any(|it| *it != colors[0]).then_some(colors.len()),
            locations: attributes.iter().flatten().fold(0, |bits, it| bits | 1 << it.location),
            attributes,
        }
    }

    /// Sets the state that differs from `previous`, or all of it.
    pub fn apply(
        &self,
        gl: &Api,
        previous: Option<&Self>,
        stencil_reference: u8,
        is_upright: bool,
    ) {
        let state = &self.state;
        macro_rules! changed {
            ($($field:ident),+) => { previous.is_none_or(|it| $(it.state.$field != state.$field)||+) };
        }
        if changed!(topology) {
            self.apply_topology(gl);
        }
        // SAFETY: these calls only set state, and each is made only where the context has it.
        unsafe {
            if changed!(cull_mode, front_face) {
                gl.switch(glow::CULL_FACE, state.cull_mode != CullMode::None);
                gl.cull_face(if state.cull_mode == CullMode::Front {
                    glow::FRONT
                } else {
                    glow::BACK
                });
                // A texture is drawn upside down, which reverses each triangle.
                gl.front_face(if (state.front_face == FrontFace::Clockwise) != is_upright {
                    glow::CCW
                } else {
                    glow::CW
                });
            }
            if changed!(wireframe) && !gl.profile.es {
                gl.polygon_mode(
                    glow::FRONT_AND_BACK,
                    if state.wireframe { glow::LINE } else { glow::FILL },
                );
            }
            if changed!(line_width) {
                gl.line_width(state.line_width);
            }
            if changed!(depth_test, depth_write) {
                gl.switch(glow::DEPTH_TEST, state.depth_test.is_some());
                gl.depth_func(state.depth_test.map_or(glow::ALWAYS, compare_function));
                gl.depth_mask(state.depth_write);
            }
            if changed!(depth_clamp) && gl.has.depth_clamp {
                gl.switch(glow::DEPTH_CLAMP, state.depth_clamp);
            }
            if changed!(depth_bias, depth_bias_slope) {
                gl.switch(glow::POLYGON_OFFSET_FILL, state.has_depth_bias());
                if !gl.profile.es {
                    gl.switch(glow::POLYGON_OFFSET_LINE, state.has_depth_bias());
                }
                gl.polygon_offset(state.depth_bias_slope, state.depth_bias as f32);
            }
        }
        if changed!(stencil) {
            self.apply_stencil(gl, stencil_reference);
        }
        if let Some(count) = self.separate_colors {
            let outputs = state.colors[..count].iter().zip(0..);
            outputs.for_each(|(output, index)| set_color_output(gl, Some(index), output));
        } else if previous
            .is_none_or(|it| it.separate_colors.is_some() || it.state.colors[0] != state.colors[0])
        {
            set_color_output(gl, None, &state.colors[0]);
        }
    }

    fn apply_topology(&self, gl: &Api) {
        // Looking for the restart index costs some drivers a pass over the indices.
        let strips =
            matches!(self.mode, glow::TRIANGLE_STRIP | glow::TRIANGLE_FAN | glow::LINE_STRIP);
        baseline::restart_switch(gl).into_iter().for_each(|name| gl.switch(name, strips));
        if let Topology::Patches(size) = self.state.topology {
            // SAFETY: the front end allows patches only where the context has them.
            unsafe { gl.patch_parameter_i32(glow::PATCH_VERTICES, size as i32) }
        }
    }

    fn apply_stencil(&self, gl: &Api, reference: u8) {
        gl.switch(glow::STENCIL_TEST, self.state.stencil.is_some());
        let Some(stencil) = &self.state.stencil else { return };
        set_stencil_test(gl, stencil, reference);
        for (side, face) in [(glow::FRONT, stencil.front), (glow::BACK, stencil.back)] {
            let [fail, depth_fail, pass] =
                [face.fail, face.depth_fail, face.pass].map(stencil_operation);
            // SAFETY: these calls only set state.
            unsafe {
                gl.stencil_op_separate(side, fail, depth_fail, pass);
                gl.stencil_mask_separate(side, stencil.write_mask.into());
            }
        }
    }
}
