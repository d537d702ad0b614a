//! Ways around two faults of lavapipe, Mesa's software driver, as seen in Mesa 22.3. They are
//! valid Vulkan, so they stay on for every version of it.

use std::mem::discriminant;

use ash::vk;

use super::{
    VulkanDriver,
    device::Gpu,
    render_pass::Operations,
    sync::Touch,
    transfer::{DESTINATION, SOURCE, locate},
};
use crate::{
    Area, Error, IndexFormat, PassDesc, Result, Viewport,
    backend::{
        AttachmentInfo, BindingsId, BufferSlice, Passes, PipelineId, TargetId, TargetInfo,
        TextureRegion,
    },
};

/// A resolve that runs as a command after its pass.
#[derive(Clone, Copy)]
pub(super) struct LateResolve {
    from: TextureRegion,
    to: TextureRegion,
    layers: u32,
}

/// A part of a pass's state. A multiview pass loses it all when it is paused.
pub(super) enum Setting {
    Pipeline(PipelineId),
    Bindings(BindingsId, Vec<usize>),
    PushConstants(Vec<u8>),
    VertexBuffer(usize, BufferSlice),
    Viewport(Viewport),
    Scissor([u32; 2], [u32; 2]),
    BlendConstants([f32; 4]),
    StencilReference(u8),
}

impl Setting {
    #[cold]
    fn add_to(self, settings: &mut Vec<Self>) {
        settings.retain(|old| match (&self, old) {
            (Self::Pipeline(_), Self::Bindings(..) | Self::PushConstants(_)) => false,
            (Self::VertexBuffer(slot, _), Self::VertexBuffer(other, _)) => slot != other,
            _ => discriminant(&self) != discriminant(old),
        });
        settings.push(self);
    }
}

impl Gpu {
    pub fn is_lavapipe(&self) -> bool {
        self.properties.vendor_id == vk::VendorId::MESA.as_raw() as u32
            && self.properties.device_type == vk::PhysicalDeviceType::CPU
    }
}

/// A pass resolves the first layer to the first level and layer, whatever its views say. This
/// takes every other resolve out of the target.
pub(super) fn take_late_resolves(info: &mut TargetInfo) -> Result<Vec<LateResolve>> {
    let (size, layers) = (info.size, info.layout.views);
    let take = |attachment: &mut AttachmentInfo| {
        let from = attachment.image;
        let to =
            attachment.resolve.take_if(|to| layers > 1 || from.layer + to.layer + to.level > 0)?;
        let [from, to] = [from, to].map(|image| TextureRegion { image, origin: [0, 0], size });
        Some(LateResolve { from, to, layers })
    };
    if info.depth_stencil.as_mut().and_then(take).is_some() {
        let reason = "lavapipe resolves depth only within the first level and layer".to_owned();
        return Err(Error::InvalidTarget { reason });
    }
    Ok(info.colors.iter_mut().filter_map(take).collect())
}

impl VulkanDriver {
    pub(super) fn resolve_late(&mut self, target: TargetId) {
        for index in 0..self.targets[target].late_resolves.len() {
            let LateResolve { from, to, layers } = self.targets[target].late_resolves[index];
            let Area { origin, size } = self.area;
            let [from, to] = [from, to].map(|it| TextureRegion { origin, size, ..it });
            self.before_transfer(&[
                Touch::ReadTexture(from.image.texture),
                Touch::WriteTexture(&to),
            ]);
            let [source, target] = [from, to].map(|it| &self.textures[it.image.texture]);
            let resolve = [vk::ImageResolve::default()
                .src_offset(locate(source, &from).1)
                .dst_offset(locate(target, &to).1)
                .src_subresource(locate(source, &from).0.layer_count(layers))
                .dst_subresource(locate(target, &to).0.layer_count(layers))
                .extent(super::convert::extent(from.size).into())];
            let (device, commands) = (&self.gpu.device, self.commands);
            // SAFETY: the images are in those layouts, and on this driver have transfer usages.
            unsafe {
                device.cmd_resolve_image(
                    commands,
                    source.image,
                    SOURCE,
                    target.image,
                    DESTINATION,
                    &resolve,
                )
            };
            // The batch knows of the first layer only.
            self.transfer_barrier();
        }
    }

    #[inline]
    pub(super) fn keep_for_resuming(&mut self, setting: impl FnOnce() -> Setting) {
        if let Some(settings) = &mut self.settings {
            setting().add_to(settings);
        }
    }

    fn restore(&mut self, setting: Setting) {
        match setting {
            Setting::Pipeline(pipeline) => self.set_pipeline(pipeline),
            Setting::Bindings(bindings, offsets) => self.set_bindings(bindings, &offsets),
            Setting::PushConstants(data) => self.set_push_constants(&data),
            Setting::VertexBuffer(slot, buffer) => self.set_vertex_buffer(slot, buffer, 0),
            Setting::Viewport(viewport) => self.set_viewport(&viewport),
            Setting::Scissor(origin, size) => self.set_scissor(origin, size),
            Setting::BlendConstants(color) => self.set_blend_constants(color),
            Setting::StencilReference(reference) => self.set_stencil_reference(reference),
        }
    }

    /// An indirect draw ignores the index buffer's offset. This pauses the pass, copies the indices
    /// to the start of a buffer of their own, and has `draw` use that. The driver draws straight
    /// into its attachments, so even transient ones outlast the pause.
    pub(super) fn with_indices_at_start(
        &mut self,
        (indices, format): (BufferSlice, IndexFormat),
        draw: impl FnOnce(&mut Self),
    ) -> Result<()> {
        let size = self.buffers[indices.buffer].size - indices.offset;
        let copy = self.uploads.take_from_start(&self.gpu, &mut self.memory, size.max(4))?;
        let (target, resume) = (self.target, PassDesc::preserve().area(self.area));
        self.render_pass_for(target, Operations::of(&resume))?;
        let settings = self.settings.take();
        self.end_render_pass();
        self.before_transfer(&[Touch::ReadBuffer(indices.buffer)]);
        self.copy_bytes(self.native_slice(indices), (copy.buffer, 0), size);
        self.begin_render_pass(target, &resume)?;
        settings.into_iter().flatten().for_each(|setting| self.restore(setting));
        self.bind_indices((copy.buffer, 0), format);
        draw(self);
        self.set_index_buffer(indices, format);
        Ok(())
    }
}
