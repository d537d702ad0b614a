//! Render and compute passes. Each call is one Vulkan command.

use std::{ops::Range, slice};

use ash::vk::{self, Handle};

use super::{
    VulkanDriver, convert,
    lavapipe::Setting,
    render_pass::{Operations, Role, Slot},
    sync::PIXEL_STAGES,
};
use crate::{
    Area, IndexFormat, PassDesc, Result, Viewport,
    backend::{BindingsId, BufferSlice, IndirectDraws, Passes, PipelineId, TargetId},
    capabilities::{MAX_COLOR_ATTACHMENTS, MAX_UNIFORM_BUFFERS},
    format::FormatClass,
};

/// Colour and depth, each with a resolve, and a shading rate map.
const MAX_ATTACHMENTS: usize = 2 * (MAX_COLOR_ATTACHMENTS + 1) + 1;

fn clear_value(slot: &Slot, desc: &PassDesc) -> vk::ClearValue {
    let color = desc.color.unwrap_or_default();
    let color = match slot.format.class() {
        FormatClass::Float => vk::ClearColorValue { float32: color },
        FormatClass::Uint => vk::ClearColorValue { uint32: color.map(|it| it as u32) },
        FormatClass::Sint => vk::ClearColorValue { int32: color.map(|it| it as i32) },
        FormatClass::Depth | FormatClass::DepthStencil => {
            let (depth, stencil) = desc.depth_stencil.unwrap_or_default();
            let depth_stencil = vk::ClearDepthStencilValue { depth, stencil: stencil.into() };
            return vk::ClearValue { depth_stencil };
        }
    };
    vk::ClearValue { color }
}

/// Records a command in the open pass.
macro_rules! record {
    ($driver:ident.$command:ident($($argument:expr),*)) => {
        // SAFETY: a pass of the right kind is open, and the arguments were checked.
        unsafe { $driver.gpu.device.$command($driver.commands, $($argument),*) }
    };
}

impl VulkanDriver {
    pub(super) fn bind_indices(&self, (buffer, offset): (vk::Buffer, u64), format: IndexFormat) {
        let format = match format {
            IndexFormat::Uint16 => vk::IndexType::UINT16,
            IndexFormat::Uint32 => vk::IndexType::UINT32,
        };
        record!(self.cmd_bind_index_buffer(buffer, offset, format));
    }

    /// Apart from `draw_at_offset`, so that the common case saves few registers.
    #[inline(never)]
    fn bind_then_draw(&mut self, bindings: BindingsId, offset: usize, vertices: Range<u32>) {
        self.set_bindings(bindings, &[offset]);
        self.draw(vertices, 0..1);
    }

    fn record_indirect(&self, draws: &IndirectDraws) {
        let ((buffer, offset), stride) = (self.native_slice(draws.records), draws.stride);
        if let (Some(count_from), Some(table)) = (draws.count_from, &self.gpu.indirect_count) {
            let (counter, at) = self.native_slice(count_from);
            let draw = match draws.indexed {
                true => table.fp().cmd_draw_indexed_indirect_count_khr,
                false => table.fp().cmd_draw_indirect_count_khr,
            };
            // SAFETY: a render pass is open, and both ranges were checked.
            return unsafe {
                draw(self.commands, buffer, offset, counter, at, draws.count, stride)
            };
        }
        let multi = self.gpu.enabled.core.features.multi_draw_indirect == vk::TRUE;
        let most = if multi { self.gpu.properties.limits.max_draw_indirect_count } else { 1 };
        for first in (0..draws.count).step_by(most as usize) {
            let offset = offset + u64::from(first) * u64::from(stride);
            let count = most.min(draws.count - first);
            if draws.indexed {
                record!(self.cmd_draw_indexed_indirect(buffer, offset, count, stride));
            } else {
                record!(self.cmd_draw_indirect(buffer, offset, count, stride));
            }
        }
    }
}

impl Passes for VulkanDriver {
    fn begin_render_pass(&mut self, id: TargetId, desc: &PassDesc) -> Result<()> {
        self.render_pass = self.render_pass_for(id, Operations::of(desc))?;
        self.target = id;
        self.area = desc.area.unwrap_or(Area::whole(self.targets[id].size));
        if let Some(image) = self.untouched_backbuffer(&self.targets[id].textures) {
            self.before_using(image);
        }
        self.before_pass();
        self.submissions.has_passes = true;

        let target = &self.targets[id];
        self.settings = (target.shape.views > 1 && self.gpu.is_lavapipe()).then(Vec::new);
        let slots = &target.shape.slots;
        let mut clears = [vk::ClearValue::default(); MAX_ATTACHMENTS];
        clears.iter_mut().zip(slots).for_each(|(clear, slot)| *clear = clear_value(slot, desc));
        let info = vk::RenderPassBeginInfo::default()
            .render_pass(self.render_pass)
            .framebuffer(target.framebuffer)
            .render_area(convert::rect(self.area))
            .clear_values(&clears[..slots.len()]);
        // SAFETY: no pass is open, and the attachments are in their resting layouts.
        unsafe {
            self.gpu.device.cmd_begin_render_pass(self.commands, &info, vk::SubpassContents::INLINE)
        };
        Ok(())
    }

    fn end_render_pass(&mut self) {
        record!(self.cmd_end_render_pass());
        (self.render_pass, self.settings) = (vk::RenderPass::null(), None);
        self.hazards.in_pass = false;
        if self.hazards.is_strict || self.targets[self.target].is_read_by_passes {
            // The next pass's pipelines are not known yet, and their vertex shaders may sample.
            self.barrier(self.commands, [PIXEL_STAGES, vk::PipelineStageFlags::ALL_COMMANDS]);
        }
        self.resolve_late(self.target);
    }

    fn begin_compute_pass(&mut self) -> Result<()> {
        self.before_pass();
        self.submissions.has_passes = true;
        Ok(())
    }

    fn end_compute_pass(&mut self) {
        self.hazards.in_pass = false;
        self.full_barrier();
    }

    fn set_pipeline(&mut self, pipeline: PipelineId) {
        self.keep_for_resuming(|| Setting::Pipeline(pipeline));
        self.bound = self.pipelines[pipeline];
        record!(self.cmd_bind_pipeline(self.bound.bind_point, self.bound.raw));
    }

    fn set_bindings(&mut self, bindings: BindingsId, offsets: &[usize]) {
        self.keep_for_resuming(|| Setting::Bindings(bindings, offsets.to_vec()));
        let (bindings, bound) = (&self.bindings[bindings], &self.bound);
        self.simple_set =
            bindings.with_single_uniform(self.slot).filter(|_| self.settings.is_none());
        if !bindings.set.is_null() {
            let mut native = [0; MAX_UNIFORM_BUFFERS];
            let offsets = bindings.native_offsets(self.slot, offsets, &mut native);
            record!(self.cmd_bind_descriptor_sets(
                bound.bind_point,
                bound.layout,
                0,
                &[bindings.set],
                offsets
            ));
        }
    }

    fn set_push_constants(&mut self, data: &[u8]) {
        self.keep_for_resuming(|| Setting::PushConstants(data.to_vec()));
        record!(self.cmd_push_constants(self.bound.layout, vk::ShaderStageFlags::ALL, 0, data));
    }

    fn set_vertex_buffer(&mut self, slot: usize, buffer: BufferSlice, _stride: u32) {
        self.keep_for_resuming(|| Setting::VertexBuffer(slot, buffer));
        let (buffer, offset) = self.native_slice(buffer);
        record!(self.cmd_bind_vertex_buffers(slot as u32, &[buffer], &[offset]));
    }

    fn set_index_buffer(&mut self, buffer: BufferSlice, format: IndexFormat) {
        self.indices = Some((buffer, format));
        self.bind_indices(self.native_slice(buffer), format);
    }

    fn set_viewport(&mut self, viewport: &Viewport) {
        self.keep_for_resuming(|| Setting::Viewport(*viewport));
        let Viewport { origin: [x, y], size: [width, height], depth: [min_depth, max_depth] } =
            *viewport;
        let flipped =
            vk::Viewport { x, y: y + height, width, height: -height, min_depth, max_depth };
        record!(self.cmd_set_viewport(0, &[flipped]));
    }

    fn set_scissor(&mut self, origin: [u32; 2], size: [u32; 2]) {
        self.keep_for_resuming(|| Setting::Scissor(origin, size));
        record!(self.cmd_set_scissor(0, &[convert::rect(Area::new(origin, size))]));
    }

    fn set_blend_constants(&mut self, color: [f32; 4]) {
        self.keep_for_resuming(|| Setting::BlendConstants(color));
        record!(self.cmd_set_blend_constants(&color));
    }

    fn set_stencil_reference(&mut self, reference: u8) {
        self.keep_for_resuming(|| Setting::StencilReference(reference));
        record!(
            self.cmd_set_stencil_reference(vk::StencilFaceFlags::FRONT_AND_BACK, reference.into())
        );
    }

    fn set_shading_rate(&mut self, rate: [u32; 2]) {
        use vk::FragmentShadingRateCombinerOpKHR as Combiner;
        let last = self.targets[self.target].shape.slots.last();
        let with_map = if last.is_some_and(|it| it.role == Role::ShadingRateMap) {
            Combiner::MAX
        } else {
            Combiner::KEEP
        };
        if let Some(table) = &self.gpu.shading_rate {
            let set = table.fp().cmd_set_fragment_shading_rate_khr;
            // SAFETY: the rate was checked, and there are maps only where `MAX` can be used.
            unsafe { set(self.commands, &convert::extent(rate), &[Combiner::KEEP, with_map]) };
        }
    }

    fn draw(&mut self, vertices: Range<u32>, instances: Range<u32>) {
        let (count, instance_count) =
            (vertices.end - vertices.start, instances.end - instances.start);
        record!(self.cmd_draw(count, instance_count, vertices.start, instances.start));
    }

    fn draw_at_offset(&mut self, bindings: BindingsId, offset: usize, vertices: Range<u32>) {
        let Some((set, start)) = &self.simple_set else {
            return self.bind_then_draw(bindings, offset, vertices);
        };
        let (point, sets) = (vk::PipelineBindPoint::GRAPHICS, slice::from_ref(set));
        record!(self.cmd_bind_descriptor_sets(
            point,
            self.bound.layout,
            0,
            sets,
            &[start + offset as u32]
        ));
        record!(self.cmd_draw(vertices.end - vertices.start, 1, vertices.start, 0));
    }

    fn draw_indexed(&mut self, indices: Range<u32>, base_vertex: i32, instances: Range<u32>) {
        let (count, instance_count) =
            (indices.end - indices.start, instances.end - instances.start);
        record!(self.cmd_draw_indexed(
            count,
            instance_count,
            indices.start,
            base_vertex,
            instances.start
        ));
    }

    fn draw_indirect(&mut self, draws: &IndirectDraws) {
        let offset_is_lost = |(indices, _): &_| {
            draws.indexed && self.gpu.is_lavapipe() && self.native_slice(*indices).1 != 0
        };
        let Some(indices) = self.indices.filter(offset_is_lost) else {
            return self.record_indirect(draws);
        };
        if let Err(error) = self.with_indices_at_start(indices, |it| it.record_indirect(draws)) {
            self.failure.get_or_insert(error);
        }
    }

    fn compute_barrier(&mut self) {
        self.full_barrier();
    }

    fn dispatch(&mut self, [x, y, z]: [u32; 3]) {
        record!(self.cmd_dispatch(x, y, z));
    }

    fn dispatch_indirect(&mut self, arguments: BufferSlice) {
        let (buffer, offset) = self.native_slice(arguments);
        record!(self.cmd_dispatch_indirect(buffer, offset));
    }
}
