//! Framebuffers.

use ash::vk::{self, Handle};

use super::{
    Named, VulkanDriver,
    lavapipe::{self, LateResolve},
    render_pass::{Operations, Role, Shape, Slot},
};
use crate::{
    Result, TextureUsage,
    backend::{AttachmentInfo, Subresource, TargetId, TargetInfo, TextureId},
};

pub(super) struct Target {
    pub framebuffer: vk::Framebuffer,
    pub size: [u32; 2],
    pub shape: Shape,
    /// By `Operations::index`, and null until first used.
    render_passes: [vk::RenderPass; Operations::COUNT],
    pub late_resolves: Vec<LateResolve>,
    /// What its passes write, late resolves included.
    pub textures: Vec<TextureId>,
    /// Whether a later pass can read one of those before its pixel stages.
    pub is_read_by_passes: bool,
    views: Vec<vk::ImageView>,
}

/// The images in the framebuffer's order.
fn images(info: &TargetInfo) -> impl Iterator<Item = (Role, Subresource)> {
    let with_resolve = |role, attachment: &AttachmentInfo| {
        let resolve = attachment.resolve.map(|image| (Role::Resolve, image));
        [(role, attachment.image)].into_iter().chain(resolve)
    };
    let map = info.shading_rate_map.map(|texture| Subresource { texture, level: 0, layer: 0 });
    (info.colors.iter().flat_map(move |it| with_resolve(Role::Color, it)))
        .chain(info.depth_stencil.iter().flat_map(move |it| with_resolve(Role::DepthStencil, it)))
        .chain(map.map(|image| (Role::ShadingRateMap, image)))
}

impl VulkanDriver {
    pub(super) fn new_target(&mut self, info: &TargetInfo) -> Result<TargetId> {
        let textures: Vec<_> = images(info).map(|(_, image)| image.texture).collect();
        let read = TextureUsage::SAMPLED | TextureUsage::SHADING_RATE_MAP;
        let is_read_by_passes =
            textures.iter().any(|&it| self.textures[it].desc.usage.intersects(read));
        let mut info = info.clone();
        let late_resolves = if self.gpu.is_lavapipe() {
            lavapipe::take_late_resolves(&mut info)?
        } else {
            Vec::new()
        };
        let mut target = Target {
            late_resolves,
            textures,
            is_read_by_passes,
            framebuffer: vk::Framebuffer::null(),
            size: info.size,
            shape: Shape {
                slots: Vec::new(),
                samples: info.layout.samples,
                views: info.layout.views,
            },
            render_passes: Default::default(),
            views: Vec::new(),
        };
        let built = self.build_target(&mut target, &info);
        let id = self.targets.insert(target);
        built.inspect_err(|_| self.destroy_target(id)).map(|()| id)
    }

    fn build_target(&mut self, target: &mut Target, info: &TargetInfo) -> Result<()> {
        for (role, image) in images(info) {
            let texture = &self.textures[image.texture];
            let views = if role == Role::ShadingRateMap { 1 } else { info.layout.views };
            target.views.push(texture.create_attachment_view(&self.gpu, image, views)?);
            let (format, is_slice) = (texture.desc.write_format(), texture.desc.is_3d());
            // On lavapipe a pass can be paused, or resolved after its end.
            let is_transient = texture.desc.transient && !self.gpu.is_lavapipe();
            target.shape.slots.push(Slot {
                role,
                format,
                resting: texture.resting,
                is_slice,
                is_transient,
            });
        }
        let info = vk::FramebufferCreateInfo::default()
            .render_pass(self.render_passes.get(&self.gpu, &target.shape, Operations::default())?)
            .attachments(&target.views)
            .width(info.size[0])
            .height(info.size[1])
            .layers(1);
        // SAFETY: the views match the render pass, and their sizes were checked.
        let framebuffer = unsafe { self.gpu.device.create_framebuffer(&info, None) };
        target.framebuffer = framebuffer.named("vkCreateFramebuffer")?;
        Ok(())
    }

    pub(super) fn render_pass_for(
        &mut self,
        id: TargetId,
        operations: Operations,
    ) -> Result<vk::RenderPass> {
        let target = &mut self.targets[id];
        let render_pass = &mut target.render_passes[operations.index()];
        if render_pass.is_null() {
            *render_pass = self.render_passes.get(&self.gpu, &target.shape, operations)?;
        }
        Ok(*render_pass)
    }

    pub(super) fn destroy_target(&mut self, id: TargetId) {
        let (target, device) = (self.targets.remove(id), &self.gpu.device);
        // SAFETY: no unfinished frame uses it.
        unsafe {
            device.destroy_framebuffer(target.framebuffer, None);
            target.views.into_iter().for_each(|view| device.destroy_image_view(view, None));
        }
    }
}
