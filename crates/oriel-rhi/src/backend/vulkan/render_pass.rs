//! Render pass objects. Those for one `TargetLayout` are all compatible, because each has one
//! subpass and the same dependencies.

use std::{collections::HashMap, slice};

use ash::vk::{self, AttachmentLoadOp as Load, AttachmentStoreOp as Store};

use super::{
    Named, convert,
    device::Gpu,
    sync::{ANY_ACCESS, PIXEL_STAGES},
    texture::attachment_layout,
};
use crate::{Format, PassDesc, Result, TargetLayout};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Role {
    Color,
    DepthStencil,
    /// Of the attachment just before it.
    Resolve,
    ShadingRateMap,
}

/// One attachment of a framebuffer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Slot {
    pub role: Role,
    pub format: Format,
    pub resting: vk::ImageLayout,
    /// A change of layout covers all slices of a 3D level, so it must keep their contents.
    pub is_slice: bool,
    pub is_transient: bool,
}

/// The part of a `PassDesc` that a render pass object holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Operations {
    clear_color: bool,
    clear_depth_stencil: bool,
    discard_transient: bool,
    overwrite: bool,
    /// Whether the pass has an area, outside which a change of layout must keep the contents.
    is_partial: bool,
}

impl Operations {
    pub const COUNT: usize = 32;

    pub fn of(desc: &PassDesc) -> Self {
        Self {
            clear_color: desc.color.is_some(),
            clear_depth_stencil: desc.depth_stencil.is_some(),
            discard_transient: desc.discard_transient,
            overwrite: desc.overwrite,
            is_partial: desc.area.is_some(),
        }
    }

    pub fn index(self) -> usize {
        usize::from(self.clear_color)
            | usize::from(self.clear_depth_stencil) << 1
            | usize::from(self.discard_transient) << 2
            | usize::from(self.overwrite) << 3
            | usize::from(self.is_partial) << 4
    }
}

/// A framebuffer's attachments, in order.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Shape {
    pub slots: Vec<Slot>,
    pub samples: u32,
    pub views: u32,
}

impl Shape {
    /// The simplest shape that has the layout.
    pub fn of(layout: &TargetLayout) -> Self {
        let slot = |role, format| Slot {
            role,
            format,
            resting: subpass_layout(role, format),
            is_slice: false,
            is_transient: false,
        };
        let colors = layout.color_formats().iter().map(|&format| slot(Role::Color, format));
        let slots = colors
            .chain(layout.depth_stencil.map(|format| slot(Role::DepthStencil, format)))
            .chain(layout.shading_rate_map.then(|| slot(Role::ShadingRateMap, Format::R8Uint)));
        Self { slots: slots.collect(), samples: layout.samples, views: layout.views }
    }

    fn describe(
        &self,
        index: usize,
        operations: Operations,
    ) -> vk::AttachmentDescription2<'static> {
        let slot = self.slots[index];
        let resolved = self.slots.get(index + 1).is_some_and(|next| next.role == Role::Resolve);
        let load = |clear| match clear {
            true => Load::CLEAR,
            false if operations.overwrite || slot.is_transient => Load::DONT_CARE,
            false => Load::LOAD,
        };
        let store = |can_discard| {
            let discards = slot.is_transient || can_discard && operations.discard_transient;
            if discards { Store::DONT_CARE } else { Store::STORE }
        };
        let (samples, load, store) = match slot.role {
            Role::Color => (self.samples, load(operations.clear_color), store(resolved)),
            Role::DepthStencil => (self.samples, load(operations.clear_depth_stencil), store(true)),
            Role::Resolve => (1, Load::DONT_CARE, Store::STORE),
            Role::ShadingRateMap => (1, Load::LOAD, Store::STORE),
        };
        let (stencil_load, stencil_store) = if slot.format.has_stencil() {
            (load, store)
        } else {
            (Load::DONT_CARE, Store::DONT_CARE)
        };
        let keeps =
            load == Load::LOAD || slot.is_slice || operations.is_partial && store == Store::STORE;
        vk::AttachmentDescription2::default()
            .format(convert::format(slot.format))
            .samples(convert::samples(samples))
            .load_op(load)
            .store_op(store)
            .stencil_load_op(stencil_load)
            .stencil_store_op(stencil_store)
            .initial_layout(if keeps { slot.resting } else { vk::ImageLayout::UNDEFINED })
            .final_layout(slot.resting)
    }

    /// The references to the attachments of a role, and to their resolves.
    fn references(&self, role: Role) -> [Vec<vk::AttachmentReference2<'static>>; 2] {
        let reference = |index: usize, role| {
            let unused = vk::AttachmentReference2::default().attachment(vk::ATTACHMENT_UNUSED);
            self.slots.get(index).filter(|slot| slot.role == role).map_or(unused, |slot| {
                unused.attachment(index as u32).layout(subpass_layout(role, slot.format))
            })
        };
        let indices = (0..self.slots.len()).filter(|&index| self.slots[index].role == role);
        let pairs =
            indices.map(|index| (reference(index, role), reference(index + 1, Role::Resolve)));
        <(Vec<_>, Vec<_>)>::into(pairs.unzip())
    }
}

fn subpass_layout(role: Role, format: Format) -> vk::ImageLayout {
    match role {
        Role::ShadingRateMap => vk::ImageLayout::FRAGMENT_SHADING_RATE_ATTACHMENT_OPTIMAL_KHR,
        _ => attachment_layout(format),
    }
}

/// Render passes last as long as the device, so native pipelines can be made against them.
pub(super) struct RenderPasses {
    made: HashMap<(Shape, Operations), vk::RenderPass>,
    shading_rate_tile_size: u32,
}

impl RenderPasses {
    pub fn new(shading_rate_tile_size: u32) -> Self {
        Self { made: HashMap::new(), shading_rate_tile_size }
    }

    pub fn get(
        &mut self,
        gpu: &Gpu,
        shape: &Shape,
        operations: Operations,
    ) -> Result<vk::RenderPass> {
        let key = (shape.clone(), operations);
        if let Some(&found) = self.made.get(&key) {
            return Ok(found);
        }
        let made = self.create(gpu, shape, operations)?;
        self.made.insert(key, made);
        Ok(made)
    }

    pub fn destroy(&mut self, gpu: &Gpu) {
        for (_, render_pass) in self.made.drain() {
            // SAFETY: the GPU is idle.
            unsafe { gpu.device.destroy_render_pass(render_pass, None) };
        }
    }

    fn create(&self, gpu: &Gpu, shape: &Shape, operations: Operations) -> Result<vk::RenderPass> {
        let attachments: Vec<_> =
            (0..shape.slots.len()).map(|it| shape.describe(it, operations)).collect();
        let [colors, resolves] = shape.references(Role::Color);
        let [depth, depth_resolve] = shape.references(Role::DepthStencil);
        let [map, _] = shape.references(Role::ShadingRateMap);
        let view_mask = if shape.views > 1 { (1 << shape.views) - 1 } else { 0 };
        let mut subpass = vk::SubpassDescription2::default().view_mask(view_mask);
        subpass = subpass.color_attachments(&colors);
        if resolves.iter().any(is_used) {
            subpass = subpass.resolve_attachments(&resolves);
        }
        if let Some(depth) = depth.first() {
            subpass = subpass.depth_stencil_attachment(depth);
        }
        let Some(table) = &gpu.render_pass2 else {
            return create_first_version(
                gpu,
                &attachments,
                view_mask,
                [&colors, &resolves, &depth],
            );
        };

        let mut resolve = vk::SubpassDescriptionDepthStencilResolve::default()
            .depth_resolve_mode(vk::ResolveModeFlags::SAMPLE_ZERO)
            .stencil_resolve_mode(vk::ResolveModeFlags::SAMPLE_ZERO);
        if let Some(reference) = depth_resolve.first().filter(|it| is_used(it)) {
            resolve = resolve.depth_stencil_resolve_attachment(reference);
            subpass = subpass.push_next(&mut resolve);
        }
        let mut rates = vk::FragmentShadingRateAttachmentInfoKHR::default()
            .shading_rate_attachment_texel_size(convert::extent([self.shading_rate_tile_size; 2]));
        if let Some(reference) = map.first() {
            rates = rates.fragment_shading_rate_attachment(reference);
            subpass = subpass.push_next(&mut rates);
        }
        let dependencies = DEPENDENCIES.map(|it| {
            vk::SubpassDependency2::default()
                .src_subpass(it.src_subpass)
                .dst_subpass(it.dst_subpass)
                .src_stage_mask(it.src_stage_mask)
                .dst_stage_mask(it.dst_stage_mask)
                .src_access_mask(it.src_access_mask)
                .dst_access_mask(it.dst_access_mask)
        });
        let info = vk::RenderPassCreateInfo2::default()
            .attachments(&attachments)
            .subpasses(slice::from_ref(&subpass))
            .dependencies(&dependencies);
        // SAFETY: the formats and features were checked, and all that `info` points to is alive.
        unsafe { table.create_render_pass2(&info, None) }.named("vkCreateRenderPass2KHR")
    }
}

fn is_used(reference: &vk::AttachmentReference2<'_>) -> bool {
    reference.attachment != vk::ATTACHMENT_UNUSED
}

/// The pixels of one pass wait for those of the pass before, and its vertices do not. Barriers see
/// to all else.
const DEPENDENCIES: [vk::SubpassDependency; 2] = {
    let before = vk::SubpassDependency {
        src_subpass: vk::SUBPASS_EXTERNAL,
        dst_subpass: 0,
        src_stage_mask: PIXEL_STAGES,
        dst_stage_mask: PIXEL_STAGES,
        src_access_mask: vk::AccessFlags::MEMORY_WRITE,
        dst_access_mask: ANY_ACCESS,
        dependency_flags: vk::DependencyFlags::empty(),
    };
    let after =
        vk::SubpassDependency { src_subpass: 0, dst_subpass: vk::SUBPASS_EXTERNAL, ..before };
    [before, after]
};

/// For drivers without VK_KHR_create_renderpass2, and so without depth resolves and rate maps.
fn create_first_version(
    gpu: &Gpu,
    attachments: &[vk::AttachmentDescription2<'_>],
    view_mask: u32,
    references: [&[vk::AttachmentReference2<'_>]; 3],
) -> Result<vk::RenderPass> {
    let describe = |it: &vk::AttachmentDescription2<'_>| vk::AttachmentDescription {
        flags: it.flags,
        format: it.format,
        samples: it.samples,
        load_op: it.load_op,
        store_op: it.store_op,
        stencil_load_op: it.stencil_load_op,
        stencil_store_op: it.stencil_store_op,
        initial_layout: it.initial_layout,
        final_layout: it.final_layout,
    };
    let attachments: Vec<_> = attachments.iter().map(describe).collect();
    let refer = |it: &vk::AttachmentReference2<'_>| vk::AttachmentReference {
        attachment: it.attachment,
        layout: it.layout,
    };
    let [colors, resolves, depth] =
        references.map(|list| list.iter().map(refer).collect::<Vec<_>>());
    let mut subpass = vk::SubpassDescription::default().color_attachments(&colors);
    if references[1].iter().any(is_used) {
        subpass = subpass.resolve_attachments(&resolves);
    }
    if let Some(depth) = depth.first() {
        subpass = subpass.depth_stencil_attachment(depth);
    }
    let mut info = vk::RenderPassCreateInfo::default()
        .attachments(&attachments)
        .subpasses(slice::from_ref(&subpass))
        .dependencies(&DEPENDENCIES);
    let mut multiview =
        vk::RenderPassMultiviewCreateInfo::default().view_masks(slice::from_ref(&view_mask));
    if view_mask != 0 {
        info = info.push_next(&mut multiview);
    }
    // SAFETY: the formats and features were checked, and all that `info` points to is alive.
    unsafe { gpu.device.create_render_pass(&info, None) }.named("vkCreateRenderPass")
}
