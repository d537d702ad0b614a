//! Render and compute passes.

use std::ops::Range;

use objc2::{rc::Retained, runtime::ProtocolObject};
use objc2_metal::*;

use super::{
    Bindables, MetalDriver,
    encoder::{ComputeStage, Encoder, FragmentStage, Render, VertexStage},
    logic::{
        arguments::ArgumentTables,
        attachment::{Actions, Load},
        format::clear_color,
    },
    pooled,
    state::Rasterizer,
};
use crate::{
    IndexFormat, PassDesc, Result, Viewport,
    backend::{
        AttachmentInfo, BindingsId, BufferSlice, IndirectDraws, Passes, PipelineId, TargetId,
        TargetInfo,
    },
};

/// What the open pass's encoder has. The default knows nothing.
#[derive(Default)]
pub struct PassState {
    pipeline: PipelineId,
    /// A compute pass uses the first.
    tables: [ArgumentTables; 2],
    rasterizer: Option<Rasterizer>,
    /// It is only compared, and its pipeline outlives the pass.
    depth_stencil: Option<*const ProtocolObject<dyn MTLDepthStencilState>>,
    /// Metal takes the index buffer with each draw.
    indices: Option<(BufferSlice, IndexFormat)>,
    /// Not every version of Metal takes an empty scissor, so draws are dropped in its place.
    scissor_is_empty: bool,
}

fn attach(
    descriptor: &MTLRenderPassAttachmentDescriptor,
    bindables: &Bindables,
    AttachmentInfo { image, resolve }: &AttachmentInfo,
    desc: &PassDesc,
) {
    let texture = &bindables.textures[image.texture];
    let (slice, plane) = texture.slice_and_plane(image.layer);
    descriptor.setTexture(Some(texture.written()));
    descriptor.setLevel(image.level as usize);
    descriptor.setSlice(slice);
    descriptor.setDepthPlane(plane);
    if let Some(resolve) = resolve {
        descriptor.setResolveTexture(Some(bindables.textures[resolve.texture].written()));
        descriptor.setResolveLevel(resolve.level as usize);
        descriptor.setResolveSlice(resolve.layer as usize);
    }
    let Actions { load, stores } = Actions::new(desc, &texture.desc, resolve.is_some());
    descriptor.setLoadAction(match load {
        Load::Clear => MTLLoadAction::Clear,
        Load::Keep => MTLLoadAction::Load,
        Load::DontCare => MTLLoadAction::DontCare,
    });
    descriptor.setStoreAction(match (resolve.is_some(), stores) {
        (true, false) => MTLStoreAction::MultisampleResolve,
        (true, true) => MTLStoreAction::StoreAndMultisampleResolve,
        (false, false) => MTLStoreAction::DontCare,
        (false, true) => MTLStoreAction::Store,
    });
}

fn pass_descriptor(
    bindables: &Bindables,
    target: &TargetInfo,
    desc: &PassDesc,
) -> Retained<MTLRenderPassDescriptor> {
    let descriptor = MTLRenderPassDescriptor::new();
    for (index, (info, &format)) in
        target.colors.iter().zip(target.layout.color_formats()).enumerate()
    {
        // SAFETY: there are at most eight, as the array has.
        let color = unsafe { descriptor.colorAttachments().objectAtIndexedSubscript(index) };
        attach(&color, bindables, info, desc);
        let [red, green, blue, alpha] = clear_color(format, desc.color.unwrap_or_default());
        color.setClearColor(MTLClearColor { red, green, blue, alpha });
    }
    // Both resolve to sample 0 by default.
    if let Some((info, format)) = target.depth_stencil.as_ref().zip(target.layout.depth_stencil) {
        let (clear_depth, clear_stencil) = desc.depth_stencil.unwrap_or_default();
        let depth = descriptor.depthAttachment();
        attach(&depth, bindables, info, desc);
        depth.setClearDepth(clear_depth.into());
        if format.has_stencil() {
            let stencil = descriptor.stencilAttachment();
            attach(&stencil, bindables, info, desc);
            stencil.setClearStencil(clear_stencil.into());
        }
    }
    if target.layout.views > 1 {
        descriptor.setRenderTargetArrayLength(target.layout.views as usize);
    }
    descriptor
}

fn index_type(format: IndexFormat) -> MTLIndexType {
    match format {
        IndexFormat::Uint16 => MTLIndexType::UInt16,
        IndexFormat::Uint32 => MTLIndexType::UInt32,
    }
}

/// Runs `$body` for each stage of the current pipeline, with its tables, encoder and slots.
macro_rules! each_stage {
    ($driver:ident, |$tables:ident, $encoder:ident, $slots:ident| $body:expr) => {{
        let (pipeline, bindables) =
            (&$driver.objects.pipelines[$driver.pass.pipeline], &$driver.objects.bindables);
        let [first, second] = &mut $driver.pass.tables;
        if let Encoder::Render(encoder) = &$driver.commands.encoder {
            let pipeline = pipeline.graphics();
            let ($tables, $encoder, $slots) =
                (first, &VertexStage(encoder, bindables), &pipeline.vertex);
            $body;
            let ($tables, $encoder, $slots) =
                (second, &FragmentStage(encoder, bindables), &pipeline.fragment);
            $body;
        } else {
            let $encoder = &ComputeStage($driver.commands.compute(), bindables);
            let ($tables, $slots) = (first, &pipeline.compute().slots);
            $body;
        }
    }};
}

impl MetalDriver {
    /// Has `draw` encode its draw once for each view.
    #[inline]
    fn draw_views(&mut self, draw: impl Fn(&Render, MTLPrimitiveType, &Bindables)) {
        if self.pass.scissor_is_empty {
            return;
        }
        let (encoder, bindables) = (self.commands.render(), &self.objects.bindables);
        let pipeline = self.objects.pipelines[self.pass.pipeline].graphics();
        if pipeline.views == 1 {
            return draw(encoder, pipeline.primitive, bindables);
        }
        for view in 0..pipeline.views {
            let stage = VertexStage(encoder, bindables);
            self.pass.tables[0].set_words(&stage, pipeline.vertex.view_mask, &[view, 1]);
            draw(encoder, pipeline.primitive, bindables);
        }
    }

    fn set_draw_index(&mut self, index: u32) {
        let stage = VertexStage(self.commands.render(), &self.objects.bindables);
        let slots = &self.objects.pipelines[self.pass.pipeline].graphics().vertex;
        self.pass.tables[0].set_words(&stage, slots.draw_index, &[index]);
    }

    #[inline]
    fn indices(&self) -> (BufferSlice, IndexFormat) {
        self.pass.indices.expect("the front end has set an index buffer")
    }
}

impl Passes for MetalDriver {
    fn begin_render_pass(&mut self, target: TargetId, desc: &PassDesc) -> Result<()> {
        self.pass = PassState::default();
        let target = &self.objects.targets[target];
        pooled(|| {
            self.commands.begin_render(&pass_descriptor(
                &self.objects.bindables,
                &target.info,
                desc,
            ))?;
            if let Some(label) = &target.label {
                self.commands.render().setLabel(Some(label));
            }
            Ok(())
        })
    }

    fn end_render_pass(&mut self) {
        pooled(|| self.commands.end_encoder());
    }

    fn begin_compute_pass(&mut self) -> Result<()> {
        self.pass = PassState::default();
        pooled(|| self.commands.begin_compute())
    }

    fn end_compute_pass(&mut self) {
        pooled(|| self.commands.end_encoder());
    }

    fn set_pipeline(&mut self, id: PipelineId) {
        self.pass.pipeline = id;
        if let Encoder::Render(encoder) = &self.commands.encoder {
            let pipeline = self.objects.pipelines[id].graphics();
            encoder.setRenderPipelineState(&pipeline.raw);
            let depth_stencil = Retained::as_ptr(&pipeline.depth_stencil);
            if self.pass.depth_stencil.replace(depth_stencil) != Some(depth_stencil) {
                encoder.setDepthStencilState(Some(&pipeline.depth_stencil));
            }
            if self.pass.rasterizer.replace(pipeline.rasterizer) != Some(pipeline.rasterizer) {
                pipeline.rasterizer.apply(encoder);
            }
        } else {
            self.commands
                .compute()
                .setComputePipelineState(&self.objects.pipelines[id].compute().raw);
        }
        each_stage!(self, |tables, encoder, slots| tables.set_defaults(encoder, slots));
    }

    fn set_bindings(&mut self, bindings: BindingsId, offsets: &[usize]) {
        let (set, slot) = (&self.objects.bindings[bindings], self.slot);
        each_stage!(self, |tables, encoder, slots| tables.bind(encoder, slots, set, offsets, slot));
    }

    fn set_push_constants(&mut self, data: &[u8]) {
        each_stage!(self, |tables, encoder, slots| tables.set_push_constants(encoder, slots, data));
    }

    fn set_vertex_buffer(&mut self, slot: usize, buffer: BufferSlice, _stride: u32) {
        let index = self.objects.pipelines[self.pass.pipeline].graphics().vertex_buffers[slot];
        let (stage, buffer) =
            (VertexStage(self.commands.render(), &self.objects.bindables), self.in_slot(buffer));
        self.pass.tables[0].set_buffer(&stage, index, buffer);
    }

    fn set_index_buffer(&mut self, buffer: BufferSlice, format: IndexFormat) {
        self.pass.indices = Some((self.in_slot(buffer), format));
    }

    fn set_viewport(&mut self, viewport: &Viewport) {
        let [[x, y], [width, height], [znear, zfar]] =
            [viewport.origin, viewport.size, viewport.depth].map(|pair| pair.map(f64::from));
        let viewport = MTLViewport { originX: x, originY: y, width, height, znear, zfar };
        self.commands.render().setViewport(viewport);
    }

    fn set_scissor(&mut self, origin: [u32; 2], size: [u32; 2]) {
        self.pass.scissor_is_empty = size.contains(&0);
        if !self.pass.scissor_is_empty {
            let [[x, y], [width, height]] = [origin, size].map(|pair| pair.map(|it| it as usize));
            self.commands.render().setScissorRect(MTLScissorRect { x, y, width, height });
        }
    }

    fn set_blend_constants(&mut self, [red, green, blue, alpha]: [f32; 4]) {
        self.commands.render().setBlendColorRed_green_blue_alpha(red, green, blue, alpha);
    }

    fn set_stencil_reference(&mut self, reference: u8) {
        self.commands.render().setStencilReferenceValue(reference.into());
    }

    fn set_shading_rate(&mut self, _rate: [u32; 2]) {}

    fn draw(&mut self, vertices: Range<u32>, instances: Range<u32>) {
        let (first, count) = (vertices.start as usize, vertices.len());
        let (base_instance, instances) = (instances.start as usize, instances.len());
        // SAFETY: the front end has checked the ranges against the vertex buffers. The form with a
        // base instance, which Apple2 lacks, is used only with its feature.
        self.draw_views(|encoder, primitive, _| unsafe {
            if base_instance == 0 {
                encoder.drawPrimitives_vertexStart_vertexCount_instanceCount(
                    primitive, first, count, instances,
                );
            } else {
                encoder.drawPrimitives_vertexStart_vertexCount_instanceCount_baseInstance(
                    primitive,
                    first,
                    count,
                    instances,
                    base_instance,
                );
            }
        });
    }

    fn draw_indexed(&mut self, indices: Range<u32>, base_vertex: i32, instances: Range<u32>) {
        let (slice, format) = self.indices();
        let (offset, count) =
            (slice.offset + indices.start as usize * format.size(), indices.len());
        let (base_instance, instances) = (instances.start as usize, instances.len());
        let index_type = index_type(format);
        // SAFETY: as for `draw`. The indices lie in their buffer, which outlives the frame, from a
        // multiple of 4 bytes. Their values are trusted.
        self.draw_views(|encoder, primitive, bindables| unsafe {
            let buffer = &bindables.buffers[slice.buffer].memory.raw;
            if base_instance == 0 && base_vertex == 0 {
                encoder.drawIndexedPrimitives_indexCount_indexType_indexBuffer_indexBufferOffset_instanceCount(
                    primitive, count, index_type, buffer, offset, instances,
                );
            } else {
                encoder.drawIndexedPrimitives_indexCount_indexType_indexBuffer_indexBufferOffset_instanceCount_baseVertex_baseInstance(
                    primitive, count, index_type, buffer, offset, instances, base_vertex as isize, base_instance,
                );
            }
        });
    }

    fn draw_indirect(&mut self, draws: &IndirectDraws) {
        let (records, indices) =
            (self.in_slot(draws.records), draws.indexed.then(|| self.indices()));
        for record in 0..draws.count {
            self.set_draw_index(record);
            let offset = records.offset + record as usize * draws.stride as usize;
            // SAFETY: the record lies in its buffer, and has the layout of Metal's own. Both
            // buffers outlive the frame. The values are trusted.
            self.draw_views(|encoder, primitive, bindables| unsafe {
                let buffer = &bindables.buffers[records.buffer].memory.raw;
                let Some((slice, format)) = indices else {
                    return encoder.drawPrimitives_indirectBuffer_indirectBufferOffset(primitive, buffer, offset);
                };
                let index_buffer = &bindables.buffers[slice.buffer].memory.raw;
                encoder.drawIndexedPrimitives_indexType_indexBuffer_indexBufferOffset_indirectBuffer_indirectBufferOffset(
                    primitive, index_type(format), index_buffer, slice.offset, buffer, offset,
                );
            });
        }
        self.set_draw_index(0);
    }

    fn compute_barrier(&mut self) {
        let scope = MTLBarrierScope::Buffers | MTLBarrierScope::Textures;
        self.commands.compute().memoryBarrierWithScope(scope);
    }

    fn dispatch(&mut self, groups: [u32; 3]) {
        let [width, height, depth] = groups.map(|count| count as usize);
        let group_size = self.objects.pipelines[self.pass.pipeline].compute().group_size;
        let groups = MTLSize { width, height, depth };
        self.commands.compute().dispatchThreadgroups_threadsPerThreadgroup(groups, group_size);
    }

    fn dispatch_indirect(&mut self, arguments: BufferSlice) {
        let group_size = self.objects.pipelines[self.pass.pipeline].compute().group_size;
        let buffer = &self.objects.bindables.buffers[arguments.buffer].memory.raw;
        let (encoder, offset) = (self.commands.compute(), self.in_slot(arguments).offset);
        // SAFETY: the three counts lie in the buffer, which outlives the frame.
        unsafe {
            encoder
                .dispatchThreadgroupsWithIndirectBuffer_indirectBufferOffset_threadsPerThreadgroup(
                    buffer, offset, group_size,
                );
        }
    }
}
