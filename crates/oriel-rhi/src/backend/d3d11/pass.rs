//! Render and compute passes, which go straight to the immediate context.

use std::{ops::Range, ptr};

use windows::{Win32::Graphics::Direct3D11::*, core::Interface};

use super::{D3d11Driver, bindings::set_constant_buffers, pipeline::Graphics, texture::Target};
use crate::{
    IndexFormat, PassDesc, Result, Viewport,
    backend::{
        BindingsId, BufferId, BufferSlice, IndirectDraws, Passes, PipelineId, TargetId,
        dxgi::{format, state},
        hlsl::Class,
    },
};

#[derive(Default)]
pub(super) struct PassState {
    /// `None` in a compute pass, and between passes.
    pub target: Option<TargetId>,
    discard_transient: bool,
    pipeline: Option<PipelineId>,
    /// The set whose textures and storage are in the pipeline's registers.
    bindings: Option<BindingsId>,
    blend_constants: [f32; 4],
    stencil_reference: u8,
    reads_first_vertex: bool,
    /// What the first vertex input holds, if that is known.
    first_vertex: Option<i32>,
    /// How many `t` and `u` registers of the compute stage may hold something.
    compute_registers: [usize; 2],
}

/// An interface as an array of one, with no reference counting.
fn alone<T: Interface>(object: &T) -> &[Option<T>] {
    // SAFETY: an interface is a pointer that is never null, so its `Option` has the same layout.
    std::slice::from_ref(unsafe { &*ptr::from_ref(object).cast() })
}

impl D3d11Driver {
    /// The current slot's copy.
    #[inline]
    pub(super) fn buffer(&self, id: BufferId) -> &ID3D11Buffer {
        &self.objects.buffers[id].copies[self.slot]
    }

    pub(super) fn unbind_all(&mut self) {
        // SAFETY: the call takes no arguments.
        unsafe { self.context.ClearState() };
        let PassState { target, discard_transient, .. } = self.pass;
        self.pass = PassState { target, discard_transient, ..PassState::default() };
    }

    pub(super) fn bind_target(&self) {
        if let Some(target) = self.pass.target.map(|id| &self.objects.targets[id]) {
            // SAFETY: the views are this device's.
            unsafe {
                self.context
                    .OMSetRenderTargets(Some(&target.colors), target.depth_stencil.as_ref());
            }
        }
    }

    fn graphics(&self) -> Option<&Graphics> {
        self.objects.pipelines[self.pass.pipeline?].graphics.as_ref()
    }

    fn send_blend(&self) {
        if let Some(graphics) = self.graphics() {
            let constants =
                state::blend_constants(self.pass.blend_constants, graphics.spreads_constant_alpha);
            // SAFETY: the state is this device's.
            unsafe { self.context.OMSetBlendState(&graphics.blend, Some(&constants), u32::MAX) };
        }
    }

    fn send_depth_stencil(&self) {
        if let Some(graphics) = self.graphics() {
            let reference = self.pass.stencil_reference.into();
            // SAFETY: the state is this device's.
            unsafe { self.context.OMSetDepthStencilState(&graphics.depth_stencil, reference) };
        }
    }

    #[inline]
    fn bind_vertices(&self, slot: u32, buffer: &ID3D11Buffer, offset: usize, stride: u32) {
        let (buffers, offset) = (alone(buffer).as_ptr(), offset as u32);
        // SAFETY: each array has one element.
        unsafe {
            self.context.IASetVertexBuffers(slot, 1, Some(buffers), Some(&stride), Some(&offset));
        }
    }

    /// Fills one of our two small buffers. That fails only on a lost device, which `submit` reports.
    fn refill(&self, buffer: &ID3D11Buffer, data: &[u8]) {
        let whole = 0..data.len();
        // SAFETY: both buffers have room for the largest push constant block.
        let _ = unsafe {
            self.write_mapped(buffer, D3D11_MAP_WRITE_DISCARD, data, std::slice::from_ref(&whole))
        };
    }

    #[inline]
    fn set_first_vertex(&mut self, first: i32) {
        if self.pass.reads_first_vertex && self.pass.first_vertex.replace(first) != Some(first) {
            self.refill(&self.first_vertex, &first.to_ne_bytes());
            self.bind_vertices(state::FIRST_VERTEX_SLOT, &self.first_vertex, 0, 0);
        }
    }

    /// The runtime would unbind a resource that goes from written to read, or back, by itself,
    /// but it may drop the new binding in place of the old.
    fn unbind_compute_resources(&mut self, next: [usize; 2]) {
        let [textures, storage] = std::mem::replace(&mut self.pass.compute_registers, next);
        let no_textures = &const { [const { None }; Class::Texture.registers()] }[..textures];
        let no_storage = &const { [const { None }; Class::Storage.registers()] }[..storage];
        // SAFETY: the arrays have these lengths.
        unsafe {
            if textures > 0 {
                self.context.CSSetShaderResources(0, Some(no_textures));
            }
            if storage > 0 {
                let views = Some(no_storage.as_ptr());
                self.context.CSSetUnorderedAccessViews(0, storage as u32, views, None);
            }
        }
    }

    fn bind_views(&mut self, pipeline: PipelineId, bindings: BindingsId) {
        if self.pass.target.is_none() {
            let next = &self.objects.pipelines[pipeline];
            self.unbind_compute_resources([next.stages[0].textures.len(), next.storage.len()]);
        }
        let (context, objects) = (&self.context, &self.objects);
        let (pipeline, set) = (&objects.pipelines[pipeline], &objects.bindings[bindings]);
        set.bind_textures(context, pipeline);
        set.with_storage(&pipeline.storage, |views| {
            let (count, views) = (views.len() as u32, Some(views.as_ptr()));
            // SAFETY: the array has this length, and its registers follow the attachments'.
            unsafe {
                match self.pass.target.map(|id| &objects.targets[id]) {
                    Some(target) => context.OMSetRenderTargetsAndUnorderedAccessViews(
                        Some(&target.colors),
                        target.depth_stencil.as_ref(),
                        target.colors.len() as u32,
                        count,
                        views,
                        None,
                    ),
                    None => context.CSSetUnorderedAccessViews(0, count, views, None),
                }
            }
        });
    }

    fn resolve(&self, target: &Target) {
        let attachments = target.info.colors.iter().zip(&target.colors).zip(&target.detours);
        for ((attachment, view), detour) in attachments {
            let Some(resolved) = attachment.resolve else { continue };
            let [(from, from_index), (to, to_index)] = [attachment.image, resolved].map(|image| {
                let texture = &self.objects.textures[image.texture];
                (texture, texture.image.subresource(image.level, image.layer))
            });
            let (context, format) = (&self.context, format::typed(from.image.desc.write_format()));
            // SAFETY: the images have one size and one family of formats.
            unsafe {
                if let Some(detour) = detour {
                    context.ResolveSubresource(detour, 0, &from.raw, from_index, format);
                    context.CopySubresourceRegion(&to.raw, to_index, 0, 0, 0, detour, 0, None);
                } else {
                    context.ResolveSubresource(&to.raw, to_index, &from.raw, from_index, format);
                }
                if let Some(view) = view.as_ref().filter(|_| self.pass.discard_transient) {
                    context.DiscardView(view);
                }
            }
        }
    }
}

impl Passes for D3d11Driver {
    fn begin_render_pass(&mut self, id: TargetId, desc: &PassDesc) -> Result<()> {
        self.unbind_if_shared();
        (self.pass.target, self.pass.discard_transient) = (Some(id), desc.discard_transient);
        self.bind_target();
        let target = &self.objects.targets[id];
        let layout = &target.info.layout;
        // SAFETY: the views are this device's.
        unsafe {
            for (view, &format) in target.colors.iter().flatten().zip(layout.color_formats()) {
                if let Some(color) = desc.color {
                    self.context.ClearRenderTargetView(view, &state::clear_color(color, format));
                } else if desc.overwrite {
                    self.context.DiscardView(view);
                }
            }
            if let (Some(view), Some((depth, stencil))) =
                (&target.depth_stencil, desc.depth_stencil)
            {
                let both = D3D11_CLEAR_DEPTH.0 | D3D11_CLEAR_STENCIL.0;
                self.context.ClearDepthStencilView(view, both, depth, stencil);
            } else if let Some(view) = target.depth_stencil.as_ref().filter(|_| desc.overwrite) {
                self.context.DiscardView(view);
            }
        }
        Ok(())
    }

    fn end_render_pass(&mut self) {
        self.unbind_all();
        let Some(target) = self.pass.target.take().map(|id| &self.objects.targets[id]) else {
            return;
        };
        self.resolve(target);
        if let Some(view) = target.depth_stencil.as_ref().filter(|_| self.pass.discard_transient) {
            // SAFETY: the view is this device's.
            unsafe { self.context.DiscardView(view) };
        }
    }

    fn begin_compute_pass(&mut self) -> Result<()> {
        self.unbind_if_shared();
        Ok(())
    }

    fn end_compute_pass(&mut self) {
        self.unbind_all();
    }

    fn set_pipeline(&mut self, id: PipelineId) {
        (self.pass.pipeline, self.pass.bindings) = (Some(id), None);
        let (context, pipeline) = (&self.context, &self.objects.pipelines[id]);
        let shaders = &pipeline.shaders;
        // SAFETY: the shaders and states are this device's.
        unsafe {
            if let Some(graphics) = &pipeline.graphics {
                context.VSSetShader(shaders.vertex.as_ref(), None);
                context.HSSetShader(shaders.hull.as_ref(), None);
                context.DSSetShader(shaders.domain.as_ref(), None);
                context.GSSetShader(shaders.geometry.as_ref(), None);
                context.PSSetShader(shaders.pixel.as_ref(), None);
                context.IASetInputLayout(graphics.input_layout.as_ref());
                context.IASetPrimitiveTopology(graphics.topology);
                context.RSSetState(&graphics.rasterizer);
                self.pass.reads_first_vertex = graphics.reads_first_vertex;
            } else {
                context.CSSetShader(shaders.compute.as_ref(), None);
            }
        }
        for stage in &pipeline.stages {
            if let Some(register) = stage.push_constants {
                set_constant_buffers(
                    context,
                    stage.stage,
                    register,
                    alone(&self.push_constants),
                    None,
                );
            }
        }
        self.send_blend();
        self.send_depth_stencil();
    }

    fn set_bindings(&mut self, id: BindingsId, offsets: &[usize]) {
        let Some(pipeline) = self.pass.pipeline else { return };
        if self.pass.bindings.replace(id) != Some(id) {
            self.bind_views(pipeline, id);
        }
        let pipeline = &self.objects.pipelines[pipeline];
        self.objects.bindings[id].bind_uniforms(&self.context, pipeline, self.slot, offsets);
    }

    fn set_push_constants(&mut self, data: &[u8]) {
        self.refill(&self.push_constants, data);
    }

    fn set_vertex_buffer(&mut self, slot: usize, buffer: BufferSlice, stride: u32) {
        self.bind_vertices(slot as u32, self.buffer(buffer.buffer), buffer.offset, stride);
    }

    fn set_index_buffer(&mut self, slice: BufferSlice, format: IndexFormat) {
        let (buffer, format) = (self.buffer(slice.buffer), format::index(format));
        // SAFETY: the buffer is this device's.
        unsafe { self.context.IASetIndexBuffer(buffer, format, slice.offset as u32) };
    }

    fn set_viewport(&mut self, Viewport { origin, size, depth }: &Viewport) {
        let viewport = D3D11_VIEWPORT {
            TopLeftX: origin[0],
            TopLeftY: origin[1],
            Width: size[0],
            Height: size[1],
            MinDepth: depth[0],
            MaxDepth: depth[1],
        };
        // SAFETY: the front end has checked the values.
        unsafe { self.context.RSSetViewports(Some(&[viewport])) };
    }

    fn set_scissor(&mut self, origin: [u32; 2], size: [u32; 2]) {
        let scissor = state::rectangle(origin, size);
        // SAFETY: any rectangle is valid.
        unsafe { self.context.RSSetScissorRects(Some(&[scissor])) };
    }

    fn set_blend_constants(&mut self, color: [f32; 4]) {
        self.pass.blend_constants = color;
        self.send_blend();
    }

    fn set_stencil_reference(&mut self, reference: u8) {
        self.pass.stencil_reference = reference;
        self.send_depth_stencil();
    }

    /// Direct3D 11 has no shading rates, so this never comes.
    fn set_shading_rate(&mut self, _rate: [u32; 2]) {}

    fn draw(&mut self, vertices: Range<u32>, instances: Range<u32>) {
        self.set_first_vertex(vertices.start as i32);
        let [count, copies] = [&vertices, &instances].map(|range| range.end - range.start);
        // SAFETY: the front end has set all that the draw reads.
        unsafe { self.context.DrawInstanced(count, copies, vertices.start, instances.start) };
    }

    fn draw_indexed(&mut self, indices: Range<u32>, base_vertex: i32, instances: Range<u32>) {
        self.set_first_vertex(base_vertex);
        let [count, copies] = [&indices, &instances].map(|range| range.end - range.start);
        let (context, first) = (&self.context, indices.start);
        // SAFETY: as in `draw`.
        unsafe { context.DrawIndexedInstanced(count, copies, first, base_vertex, instances.start) };
    }

    fn draw_indirect(&mut self, draws: &IndirectDraws) {
        self.pass.first_vertex = None;
        let records = self.buffer(draws.records.buffer);
        for index in 0..draws.count as usize {
            let offset = draws.records.offset + index * draws.stride as usize;
            if self.pass.reads_first_vertex {
                let first_vertex = offset + state::first_vertex_offset(draws);
                self.bind_vertices(state::FIRST_VERTEX_SLOT, records, first_vertex, 0);
            }
            // SAFETY: as in `draw`, and the record lies within the buffer.
            unsafe {
                if draws.indexed {
                    self.context.DrawIndexedInstancedIndirect(records, offset as u32);
                } else {
                    self.context.DrawInstancedIndirect(records, offset as u32);
                }
            }
        }
    }

    /// The runtime orders dispatches by itself.
    fn compute_barrier(&mut self) {}

    fn dispatch(&mut self, [x, y, z]: [u32; 3]) {
        // SAFETY: the front end has set all that the dispatch reads.
        unsafe { self.context.Dispatch(x, y, z) };
    }

    fn dispatch_indirect(&mut self, arguments: BufferSlice) {
        let buffer = self.buffer(arguments.buffer);
        // SAFETY: as in `dispatch`, and the arguments lie within the buffer.
        unsafe { self.context.DispatchIndirect(buffer, arguments.offset as u32) };
    }
}
