//! Render passes.

use std::{fmt, ops::Range};

use bytemuck::NoUninit;

use super::{
    IndexFormat, Indirect, PassDesc, Use, Viewport, debug_markers,
    program::{BoundProgram, Pending},
    vertex_input::VertexInput,
};
use crate::{
    Area, BindingSet, Buffer, Device, Error, Feature, GraphicsPipeline, RenderTarget, Result,
    TargetLayout,
    buffer::StaleBuffers,
    device::{Core, PassKind},
    error::ensure,
};

/// Draws to one target. It ends with [`RenderPass::end`], or when it is dropped.
///
/// It starts with the viewport and scissor on the whole target, zero blend constants and stencil
/// reference, and nothing bound. Setting what is already set costs nothing, and what is bound may
/// be dropped at once.
///
/// The pass borrows its frame, so a copy cannot come between draws:
///
/// ```compile_fail,E0499
/// # use oriel_rhi::*;
/// # fn draw(frame: &mut Frame, buffer: &Buffer) -> Result<()> {
/// let mut pass = frame.begin_pass(Target::Backbuffer, PassDesc::preserve())?;
/// frame.write_buffer(buffer, 0, &[0u8; 4])?;
/// pass.draw(0..3, 0..1)
/// # }
/// ```
///
/// Nor can a clear, which only the start of another pass could make:
///
/// ```compile_fail,E0499
/// # use oriel_rhi::*;
/// # fn draw(frame: &mut Frame) -> Result<()> {
/// let mut pass = frame.begin_pass(Target::Backbuffer, PassDesc::preserve())?;
/// frame.begin_pass(Target::Backbuffer, PassDesc::clear([0.0; 4]))?;
/// pass.draw(0..3, 0..1)
/// # }
/// ```
///
/// And a pass on the backbuffer cannot be kept for after the frame:
///
/// ```compile_fail,E0505
/// # use oriel_rhi::*;
/// # fn draw(mut frame: Frame) -> Result<()> {
/// let mut pass = frame.begin_pass(Target::Backbuffer, PassDesc::preserve())?;
/// frame.end()?;
/// pass.draw(0..3, 0..1)
/// # }
/// ```
pub struct RenderPass<'a> {
    device: &'a Device,
    core: &'a Core,
    size: [u32; 2],
    area: Area,
    layout: TargetLayout,
    program: BoundProgram,
    input: VertexInput,
    dynamic: DynamicState,
}

#[derive(Clone, Copy)]
struct DynamicState {
    viewport: Viewport,
    scissor: [[u32; 2]; 2],
    blend_constants: [f32; 4],
    stencil_reference: u8,
    shading_rate: [u32; 2],
}

impl<'a> RenderPass<'a> {
    pub(crate) fn begin(
        device: &'a Device,
        target: &RenderTarget,
        desc: &PassDesc,
    ) -> Result<Self> {
        let core = &*device.core;
        let reduced = desc.without_depth_stencil.then(|| target.without_depth_stencil());
        let reduced = reduced.transpose()?;
        let target = reduced.as_ref().unwrap_or(target);
        let id = target.current(core)?;
        let (desc, area) = desc.for_backend(core, target)?;
        StaleBuffers::flush(core)?;
        core.call(|driver| driver.begin_render_pass(id, &desc))?;
        let traffic = core.driver().pass_traffic(target.traffic(&desc));
        core.count_traffic(traffic);
        core.open_pass(PassKind::Render);
        target.claim_textures(core);
        let size = target.size();
        let pass = Self {
            device,
            core,
            size,
            area,
            layout: target.layout(),
            program: BoundProgram::new(),
            input: VertexInput::default(),
            dynamic: DynamicState {
                viewport: Viewport::new([0.0; 2], size.map(|side| side as f32)),
                scissor: [area.origin, area.size],
                blend_constants: [0.0; 4],
                stencil_reference: 0,
                shading_rate: [1, 1],
            },
        };
        pass.send_dynamic_state();
        Ok(pass)
    }

    fn send_dynamic_state(&self) {
        let (mut driver, state) = (self.core.driver(), &self.dynamic);
        driver.set_viewport(&state.viewport);
        driver.set_scissor(state.scissor[0], state.scissor[1]);
        driver.set_blend_constants(state.blend_constants);
        driver.set_stencil_reference(state.stencil_reference);
        if self.device.supports(Feature::ShadingRate) {
            driver.set_shading_rate(state.shading_rate);
        }
    }

    /// Unbinds everything, after native commands that may have bound anything.
    pub(crate) fn reset(&mut self) {
        self.program = BoundProgram::new();
        self.core.advance_bind_stamp();
        self.input = VertexInput::default();
        self.send_dynamic_state();
    }

    pub(crate) fn core(&self) -> &'a Core {
        self.core
    }

    /// The device, which can create resources in the middle of a pass.
    pub fn device(&self) -> &'a Device {
        self.device
    }

    /// The target's size in pixels.
    pub fn size(&self) -> [u32; 2] {
        self.size
    }

    /// What this pass's pipelines must be made for.
    pub fn layout(&self) -> TargetLayout {
        self.layout
    }

    /// Sets the pipeline. Vertex and index buffers stay bound, and push constants do not. The
    /// binding set stays if the new shaders declare the same resources as the old.
    #[inline]
    pub fn set_pipeline(&mut self, pipeline: &GraphicsPipeline) -> Result<()> {
        let state = &*pipeline.0;
        state.owned.check_device(self.core, "pipeline")?;
        if !self.program.has_pipeline(state.owned.id()) {
            let (pipeline, target) = (state.target, self.layout);
            ensure!(pipeline == target, Error::TargetMismatch { pipeline, target });
            self.program.set_pipeline(self.core, state.owned.id(), &state.program);
            self.program.pending.insert(Pending::VERTEX_BUFFERS);
            self.input.set_pipeline(&state.vertex_buffers);
        }
        Ok(())
    }

    /// Binds resources to the current pipeline. `offsets` has one byte offset for each
    /// [`Binding::dynamic_uniform`](crate::Binding::dynamic_uniform), by ascending binding number.
    #[inline(always)]
    pub fn set_bindings(&mut self, set: &BindingSet, offsets: &[usize]) -> Result<()> {
        self.program.set_bindings(self.core, set, offsets, true)
    }

    /// Sets the current pipeline's whole push constant block.
    pub fn set_push_constants<T: NoUninit>(&mut self, data: &[T]) -> Result<()> {
        self.program.set_push_constants(self.core, bytemuck::cast_slice(data))
    }

    /// Binds a vertex buffer from a byte offset that is a multiple of 4.
    #[inline]
    pub fn set_vertex_buffer(&mut self, slot: usize, buffer: &Buffer, offset: usize) -> Result<()> {
        if self.input.set_vertex_buffer(self.core, slot, buffer, offset)? {
            self.program.pending.insert(Pending::VERTEX_BUFFERS);
        }
        Ok(())
    }

    /// Binds the index buffer from a byte offset.
    #[inline]
    pub fn set_index_buffer(
        &mut self,
        buffer: &Buffer,
        offset: usize,
        format: IndexFormat,
    ) -> Result<()> {
        self.input.set_index_buffer(self.core, buffer, offset, format)
    }

    /// Sets where clip space lands.
    pub fn set_viewport(&mut self, viewport: Viewport) -> Result<()> {
        if viewport != self.dynamic.viewport {
            viewport.check(self.device.limits())?;
            self.dynamic.viewport = viewport;
            self.core.driver().set_viewport(&viewport);
        }
        Ok(())
    }

    /// Draws only within a rectangle, in pixels from the top left. It may reach past the target,
    /// or past the pass's [area](PassDesc::area).
    pub fn set_scissor(&mut self, origin: [i32; 2], size: [u32; 2]) {
        let edge = |axis: usize, along: u32| {
            let (least, most) = (self.area.origin[axis], self.area.end(axis));
            (i64::from(origin[axis]) + i64::from(along)).clamp(least.into(), most.into()) as u32
        };
        let start = [0, 1].map(|axis| edge(axis, 0));
        let scissor = [start, [0, 1].map(|axis| edge(axis, size[axis]) - start[axis])];
        if std::mem::replace(&mut self.dynamic.scissor, scissor) != scissor {
            self.core.driver().set_scissor(scissor[0], scissor[1]);
        }
    }

    /// Sets the colour that the `Constant` blend factors read.
    pub fn set_blend_constants(&mut self, color: [f32; 4]) {
        if std::mem::replace(&mut self.dynamic.blend_constants, color) != color {
            self.core.driver().set_blend_constants(color);
        }
    }

    /// Sets the value that the stencil test compares and writes.
    pub fn set_stencil_reference(&mut self, reference: u8) {
        if std::mem::replace(&mut self.dynamic.stencil_reference, reference) != reference {
            self.core.driver().set_stencil_reference(reference);
        }
    }

    /// Shades one fragment for each block of this many pixels, from [`Device::shading_rates`].
    /// Where the target has a shading rate map too, the coarser rate wins.
    pub fn set_shading_rate(&mut self, rate: [u32; 2]) -> Result<()> {
        if rate != self.dynamic.shading_rate {
            self.core.capabilities.require(Feature::ShadingRate)?;
            let mut rates = self.core.capabilities.shading_rates(self.layout.samples);
            ensure!(rates.any(|it| it == rate), Error::UnsupportedShadingRate { rate });
            self.dynamic.shading_rate = rate;
            self.core.driver().set_shading_rate(rate);
        }
        Ok(())
    }

    #[inline]
    fn settle(&mut self) -> Result<()> {
        if self.program.pending.is_empty() { Ok(()) } else { self.settle_pending() }
    }

    fn settle_pending(&mut self) -> Result<()> {
        self.program.settle(self.core)?;
        if self.program.pending.contains(Pending::VERTEX_BUFFERS) {
            self.input.settle(self.core)?;
        }
        self.program.pending = Pending::empty();
        Ok(())
    }

    /// Draws a range of vertices for each of a range of instances: `draw(0..3, 0..1)` is one
    /// triangle.
    #[inline(always)]
    pub fn draw(&mut self, vertices: Range<u32>, instances: Range<u32>) -> Result<()> {
        if self.input.covers(&vertices, &instances) && !vertices.is_empty() && !instances.is_empty()
        {
            if instances.end == 1
                && let Some((bindings, offset)) = self.program.take_offset()
            {
                self.core.driver().draw_at_offset(bindings, offset, vertices);
                return Ok(());
            }
            if self.program.pending.is_empty() {
                self.core.driver().draw(vertices, instances);
                return Ok(());
            }
        }
        self.check_and_draw(vertices, instances)
    }

    /// Apart from `draw`, so that the common case is small enough to be inlined.
    #[inline(never)]
    fn check_and_draw(&mut self, vertices: Range<u32>, instances: Range<u32>) -> Result<()> {
        self.settle()?;
        self.input.check_vertices(&vertices)?;
        self.input.check_instances(self.core, &instances)?;
        if !vertices.is_empty() && !instances.is_empty() {
            self.core.driver().draw(vertices, instances);
        }
        Ok(())
    }

    /// Draws a range of indices, adding `base_vertex` to each. The sums are trusted to lie within
    /// the vertex buffers; where the driver offers robust access, others read no foreign memory.
    #[inline]
    pub fn draw_indexed(
        &mut self,
        indices: Range<u32>,
        base_vertex: i32,
        instances: Range<u32>,
    ) -> Result<()> {
        self.settle()?;
        self.input.check_indices(self.core, &indices, base_vertex)?;
        self.input.check_instances(self.core, &instances)?;
        if !indices.is_empty() && !instances.is_empty() {
            self.core.driver().draw_indexed(indices, base_vertex, instances);
        }
        Ok(())
    }

    /// Draws with arguments from a buffer.
    pub fn draw_indirect(&mut self, draws: Indirect<'_>) -> Result<()> {
        self.draw_from_buffer(draws, false)
    }

    /// Draws indices with arguments from a buffer.
    pub fn draw_indexed_indirect(&mut self, draws: Indirect<'_>) -> Result<()> {
        self.draw_from_buffer(draws, true)
    }

    fn draw_from_buffer(&mut self, draws: Indirect<'_>, indexed: bool) -> Result<()> {
        let checked = draws.check(self.core, indexed)?;
        self.settle()?;
        if indexed {
            self.input.check_indices(self.core, &(0..0), 0)?;
        }
        draws.buffers().try_for_each(|buffer| buffer.0.use_in_pass.claim(self.core, Use::Read))?;
        if checked.count > 0 {
            self.core.driver().draw_indirect(&checked);
        }
        Ok(())
    }

    debug_markers!();

    /// Ends the pass and gives the frame back.
    pub fn end(self) {}
}

impl Drop for RenderPass<'_> {
    fn drop(&mut self) {
        self.core.close_pass();
    }
}

impl fmt::Debug for RenderPass<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple("RenderPass").field(&self.size).field(&self.layout).finish()
    }
}
