//! Render targets: binding, clearing and resolving them.

use std::rc::Rc;

use windows::Win32::Graphics::Direct3D12::*;

use super::{
    D3d12Driver,
    descriptors::{Heap, HeapKind},
    memory::Resource,
    pool::Lease,
    texture::{Drawn, Texture},
    transfer::subresource_location,
};
use crate::{
    PassDesc, Result,
    backend::{
        AttachmentInfo, TargetId, TargetInfo,
        dxgi::{format, state},
    },
};

pub(super) struct Target {
    colors: Option<Lease<Heap>>,
    depth_stencil: Option<Lease<Heap>>,
    /// For each colour attachment, the texture that its resolve goes through, if any.
    detours: Vec<Option<Texture>>,
    info: TargetInfo,
}

impl Target {
    pub fn has_shading_rate_map(&self) -> bool {
        self.info.shading_rate_map.is_some()
    }
}

impl D3d12Driver {
    pub(super) fn new_target(&mut self, info: &TargetInfo) -> Result<Target> {
        let mut lease = |kind, count| (count > 0).then(|| self.descriptors.lease(kind, count));
        let mut target = Target {
            colors: lease(HeapKind::Colors, info.colors.len()).transpose()?,
            depth_stencil: lease(HeapKind::DepthStencils, info.depth_stencil.iter().len())
                .transpose()?,
            detours: Vec::new(),
            info: info.clone(),
        };
        let drawn = |AttachmentInfo { image, .. }: &AttachmentInfo| Drawn {
            level: image.level,
            layer: image.layer,
            count: info.layout.views,
        };
        for (index, color) in info.colors.iter().enumerate() {
            let (texture, format) =
                (&self.textures[color.image.texture], info.layout.color_formats()[index]);
            if let Some(views) = &target.colors {
                texture.write_color_view(&self.device, format, drawn(color), views.cpu(index));
            }
            let resolved = color.resolve.map(|it| &self.textures[it.texture].image);
            let detour = resolved.and_then(|image| image.resolve_detour(info.size));
            target.detours.push(detour.map(|desc| self.new_texture(&desc)).transpose()?);
        }
        if let (Some(depth), Some(view)) = (&info.depth_stencil, &target.depth_stencil) {
            self.textures[depth.image.texture].write_depth_view(
                &self.device,
                drawn(depth),
                view.cpu(0),
            );
        }
        Ok(target)
    }

    /// Puts the target's textures in their states, and every other resource at rest.
    pub(super) fn prepare_target(&mut self, id: TargetId) {
        let info = &self.targets[id].info;
        let colors =
            info.colors.iter().map(|it| (it.image.texture, D3D12_RESOURCE_STATE_RENDER_TARGET));
        let uses = colors
            .chain(
                info.depth_stencil.map(|it| (it.image.texture, D3D12_RESOURCE_STATE_DEPTH_WRITE)),
            )
            .chain(info.shading_rate_map.map(|it| (it, D3D12_RESOURCE_STATE_SHADING_RATE_SOURCE)))
            .map(|(texture, state)| (&self.textures[texture].resource, state));
        let commands = &mut self.commands;
        uses.clone().for_each(|(resource, state)| commands.states.require(resource, state));
        let is_used = |it: &Rc<Resource>| uses.clone().any(|(used, _)| Rc::ptr_eq(used, it));
        commands.states.settle(&commands.list, is_used);
    }

    pub(super) fn bind_target(&self, id: TargetId) {
        let target = &self.targets[id];
        let [colors, depth] =
            [&target.colors, &target.depth_stencil].map(|it| Some(it.as_ref()?.cpu(0)));
        let [colors, depth] = [&colors, &depth].map(|it| it.as_ref().map(std::ptr::from_ref));
        let count = target.info.colors.len() as u32;
        // SAFETY: that many colour descriptors follow the first.
        unsafe { self.commands.list.OMSetRenderTargets(count, colors, true, depth) };
        self.bind_shading_rate_map(id, true);
    }

    fn bind_shading_rate_map(&self, id: TargetId, bound: bool) {
        if let (Some(map), Some(list)) =
            (self.targets[id].info.shading_rate_map, &self.commands.rate_list)
        {
            let map = bound.then_some(&self.textures[map].resource.raw);
            // SAFETY: the texture was made for this, and is in its state.
            unsafe { list.RSSetShadingRateImage(map) };
        }
    }

    /// Says that the contents of an attachment, which is in its state, are not needed.
    fn discard(&self, AttachmentInfo { image: drawn, .. }: &AttachmentInfo, views: u32) {
        let Texture { resource, image } = &self.textures[drawn.texture];
        let list = &self.commands.list;
        if image.desc.is_renderbuffer() {
            // SAFETY: the attachment is the whole resource.
            unsafe { list.DiscardResource(&resource.raw, None) };
        } else if !image.desc.is_3d() {
            // A slice of a volume shares its subresource with the other slices, so it is kept.
            for layer in drawn.layer..drawn.layer + views {
                let region = D3D12_DISCARD_REGION {
                    FirstSubresource: image.subresource(drawn.level, layer),
                    NumSubresources: 1,
                    ..Default::default()
                };
                // SAFETY: the texture has this subresource.
                unsafe { list.DiscardResource(&resource.raw, Some(&region)) };
            }
        }
    }

    pub(super) fn clear_target(&self, id: TargetId, desc: &PassDesc) {
        let (list, target) = (&self.commands.list, &self.targets[id]);
        let layout = &target.info.layout;
        if desc.overwrite {
            let colors = target.info.colors.iter().filter(|_| desc.color.is_none());
            let depth = target.info.depth_stencil.iter().filter(|_| desc.depth_stencil.is_none());
            colors.chain(depth).for_each(|attachment| self.discard(attachment, layout.views));
        }
        if let (Some(views), Some(color)) = (&target.colors, desc.color) {
            for (index, &format) in layout.color_formats().iter().enumerate() {
                let color = state::clear_color(color, format);
                // SAFETY: the attachment is in its state.
                unsafe { list.ClearRenderTargetView(views.cpu(index), &color, None) };
            }
        }
        if let (Some(view), Some((depth, stencil))) = (&target.depth_stencil, desc.depth_stencil) {
            let mut planes = D3D12_CLEAR_FLAG_DEPTH;
            if layout.depth_stencil.is_some_and(|it| it.has_stencil()) {
                planes |= D3D12_CLEAR_FLAG_STENCIL;
            }
            // SAFETY: the attachment is in its state.
            unsafe { list.ClearDepthStencilView(view.cpu(0), planes, depth, stencil, None) };
        }
    }

    pub(super) fn finish_target(&mut self, id: TargetId, discard_transient: bool) {
        self.bind_shading_rate_map(id, false);
        let Target { info, detours, .. } = &self.targets[id];
        let commands = &mut self.commands;
        if let Some(depth) = info.depth_stencil.filter(|_| discard_transient) {
            let Texture { resource, image } = &self.textures[depth.image.texture];
            if image.desc.is_renderbuffer() {
                // SAFETY: the attachment is in its state, and is the whole resource.
                unsafe { commands.list.DiscardResource(&resource.raw, None) };
            }
        }
        for (color, detour) in info.colors.iter().zip(detours) {
            let Some(resolved) = color.resolve else { continue };
            let [from, to] = [color.image, resolved].map(|it| &self.textures[it.texture]);
            let format = format::typed(from.image.desc.write_format());
            for view in 0..info.layout.views {
                let from_index = from.image.subresource(0, color.image.layer + view);
                let to_index = to.image.subresource(resolved.level, resolved.layer + view);
                let (into, index) = detour.as_ref().map_or((to, to_index), |detour| (detour, 0));
                commands.require([
                    (&from.resource, D3D12_RESOURCE_STATE_RESOLVE_SOURCE),
                    (&into.resource, D3D12_RESOURCE_STATE_RESOLVE_DEST),
                ]);
                let (into_raw, from_raw) = (&into.resource.raw, &from.resource.raw);
                // SAFETY: the images have one size and one family of formats, and their states.
                unsafe {
                    commands.list.ResolveSubresource(into_raw, index, from_raw, from_index, format)
                };
                if detour.is_some() {
                    commands.require([
                        (&into.resource, D3D12_RESOURCE_STATE_COPY_SOURCE),
                        (&to.resource, D3D12_RESOURCE_STATE_COPY_DEST),
                    ]);
                    let source = subresource_location(&into.resource, 0);
                    let destination = subresource_location(&to.resource, to_index);
                    // SAFETY: as above.
                    unsafe {
                        commands.list.CopyTextureRegion(&destination, 0, 0, 0, &source, None)
                    };
                }
            }
        }
    }
}
