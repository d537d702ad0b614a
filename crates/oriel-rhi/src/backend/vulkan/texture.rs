//! Images, their views, and samplers.

use ash::vk;
use gpu_allocator::vulkan::Allocation;

use super::{
    Named, VulkanDriver, capabilities::image_properties, convert, device::Gpu,
    memory_types::Purpose,
};
use crate::{
    Error, Filter, Format, Result, SamplerDesc, TextureDesc, TextureKind, TextureUsage,
    backend::{Subresource, TextureId},
};

pub(super) struct Texture {
    pub image: vk::Image,
    /// `None` for an image that is imported, or a swapchain's.
    allocation: Option<Allocation>,
    pub desc: TextureDesc,
    /// What shaders sample, or null.
    pub sampled_view: vk::ImageView,
    pub resting: vk::ImageLayout,
    /// The layout after all that has been recorded.
    pub layout: vk::ImageLayout,
    /// Whether `Hazards` lists it as displaced, and as new.
    pub displaced: bool,
    pub new: bool,
}

fn attachment_usage(format: Format) -> vk::ImageUsageFlags {
    if format.has_depth() {
        vk::ImageUsageFlags::DEPTH_STENCIL_ATTACHMENT
    } else {
        vk::ImageUsageFlags::COLOR_ATTACHMENT
    }
}

pub(super) fn attachment_layout(format: Format) -> vk::ImageLayout {
    if format.has_depth() {
        vk::ImageLayout::DEPTH_STENCIL_ATTACHMENT_OPTIMAL
    } else {
        vk::ImageLayout::COLOR_ATTACHMENT_OPTIMAL
    }
}

fn resting_layout(desc: &TextureDesc) -> vk::ImageLayout {
    let by_precedence = [
        (TextureUsage::STORAGE, vk::ImageLayout::GENERAL),
        (TextureUsage::SAMPLED, vk::ImageLayout::SHADER_READ_ONLY_OPTIMAL),
        (TextureUsage::RENDER_TARGET, attachment_layout(desc.format)),
        (
            TextureUsage::SHADING_RATE_MAP,
            vk::ImageLayout::FRAGMENT_SHADING_RATE_ATTACHMENT_OPTIMAL_KHR,
        ),
    ];
    let found = by_precedence.into_iter().find(|(usage, _)| desc.usage.contains(*usage));
    found.map_or(vk::ImageLayout::TRANSFER_SRC_OPTIMAL, |(_, layout)| layout)
}

fn image_info(desc: &TextureDesc) -> vk::ImageCreateInfo<'static> {
    use vk::{ImageCreateFlags as Flags, ImageUsageFlags as Usage};
    let has = |usage| desc.usage.intersects(usage);
    let usage = [
        (has(TextureUsage::SAMPLED), Usage::SAMPLED),
        (has(TextureUsage::RENDER_TARGET), attachment_usage(desc.format)),
        (has(TextureUsage::STORAGE), Usage::STORAGE),
        (has(TextureUsage::COPY_SOURCE | TextureUsage::GENERATE_MIPS), Usage::TRANSFER_SRC),
        (has(TextureUsage::SHADING_RATE_MAP), Usage::FRAGMENT_SHADING_RATE_ATTACHMENT_KHR),
        (desc.is_copy_destination(), Usage::TRANSFER_DST),
    ];
    let flags = [
        (desc.kind == TextureKind::Cube, Flags::CUBE_COMPATIBLE),
        (desc.is_3d() && has(TextureUsage::RENDER_TARGET), Flags::TYPE_2D_ARRAY_COMPATIBLE),
        (desc.has_other_views(), Flags::MUTABLE_FORMAT),
        (desc.format.is_srgb() && has(TextureUsage::STORAGE), Flags::EXTENDED_USAGE),
    ];
    let image_type = match desc.kind {
        TextureKind::D1 | TextureKind::D1Array(_) => vk::ImageType::TYPE_1D,
        TextureKind::D3(_) => vk::ImageType::TYPE_3D,
        _ => vk::ImageType::TYPE_2D,
    };
    vk::ImageCreateInfo::default()
        .flags(flags.into_iter().filter(|it| it.0).fold(Flags::empty(), |all, it| all | it.1))
        .usage(usage.into_iter().filter(|it| it.0).fold(Usage::empty(), |all, it| all | it.1))
        .image_type(image_type)
        .format(convert::format(desc.format))
        .extent(vk::Extent3D { width: desc.size[0], height: desc.size[1], depth: desc.depth() })
        .mip_levels(desc.levels())
        .array_layers(desc.array_layers())
        .samples(convert::samples(desc.samples))
}

/// Support for a format is reported for 2D textures, and Vulkan lets other shapes fall short.
fn check_image(gpu: &Gpu, desc: &TextureDesc, info: &vk::ImageCreateInfo<'_>) -> Result<()> {
    let refused = Error::InvalidTexture {
        reason: "the driver does not have this format in this shape and for this usage",
    };
    // Older drivers judge extended usage by the image's own format, so ask about the view's.
    let extended = info.flags.contains(vk::ImageCreateFlags::EXTENDED_USAGE);
    let asked = if extended { info.format(convert::format(desc.write_format())) } else { *info };
    let most = match image_properties(gpu, &asked) {
        Err(vk::Result::ERROR_FORMAT_NOT_SUPPORTED) => return Err(refused),
        result => result.named("vkGetPhysicalDeviceImageFormatProperties")?,
    };
    if info.mip_levels > most.max_mip_levels
        || info.array_layers > most.max_array_layers
        || !most.sample_counts.contains(info.samples)
    {
        return Err(refused);
    }
    let level_bytes = |level| {
        let bytes = desc.format.image_bytes(desc.level_size(level)) as u64;
        bytes * u64::from(desc.layers(level)) * u64::from(desc.samples)
    };
    let bytes: u64 = (0..desc.levels()).map(level_bytes).sum();
    if bytes > most.max_resource_size { Err(Error::OutOfMemory) } else { Ok(()) }
}

impl Texture {
    pub fn whole(&self) -> vk::ImageSubresourceRange {
        vk::ImageSubresourceRange::default()
            .aspect_mask(convert::aspects(self.desc.format))
            .level_count(self.desc.levels())
            .layer_count(self.desc.array_layers())
    }

    /// The same for a barrier, which must name all slices of a 3D texture.
    pub fn barrier_range(&self) -> vk::ImageSubresourceRange {
        let whole = self.whole();
        if self.desc.is_3d() { whole.layer_count(vk::REMAINING_ARRAY_LAYERS) } else { whole }
    }

    fn view_type(&self) -> vk::ImageViewType {
        match self.desc.kind {
            TextureKind::D1 => vk::ImageViewType::TYPE_1D,
            TextureKind::D1Array(_) => vk::ImageViewType::TYPE_1D_ARRAY,
            TextureKind::D2Array(_) => vk::ImageViewType::TYPE_2D_ARRAY,
            TextureKind::D3(_) => vk::ImageViewType::TYPE_3D,
            TextureKind::Cube => vk::ImageViewType::CUBE,
            _ => vk::ImageViewType::TYPE_2D,
        }
    }

    fn create_view(
        &self,
        gpu: &Gpu,
        view_type: vk::ImageViewType,
        (format, usage): (Format, vk::ImageUsageFlags),
        range: vk::ImageSubresourceRange,
    ) -> Result<vk::ImageView> {
        let mut info = vk::ImageViewCreateInfo::default()
            .image(self.image)
            .view_type(view_type)
            .format(convert::format(format))
            .subresource_range(range);
        // An sRGB view cannot inherit the image's storage usage. It keeps the usage of the resting
        // layout, in which a render pass finds and leaves it.
        let resting = match self.resting {
            vk::ImageLayout::SHADER_READ_ONLY_OPTIMAL => vk::ImageUsageFlags::SAMPLED,
            _ => vk::ImageUsageFlags::empty(),
        };
        let mut usage = vk::ImageViewUsageCreateInfo::default().usage(usage | resting);
        if self.desc.has_other_views() {
            info = info.push_next(&mut usage);
        }
        // SAFETY: the format, usage and range were checked against the texture's description.
        unsafe { gpu.device.create_image_view(&info, None) }.named("vkCreateImageView")
    }

    fn create_sampled_view(&self, gpu: &Gpu) -> Result<vk::ImageView> {
        let mut range = self.whole();
        range.aspect_mask &= !vk::ImageAspectFlags::STENCIL;
        if let Some([first, count]) = self.desc.array_range {
            range = range.base_array_layer(first).layer_count(count);
        }
        let how = (self.desc.read_format(), vk::ImageUsageFlags::SAMPLED);
        self.create_view(gpu, self.view_type(), how, range)
    }

    pub fn create_storage_view(&self, gpu: &Gpu, level: u32) -> Result<vk::ImageView> {
        let how = (self.desc.write_format(), vk::ImageUsageFlags::STORAGE);
        self.create_view(
            gpu,
            self.view_type(),
            how,
            self.whole().base_mip_level(level).level_count(1),
        )
    }

    pub fn create_attachment_view(
        &self,
        gpu: &Gpu,
        Subresource { level, layer, .. }: Subresource,
        views: u32,
    ) -> Result<vk::ImageView> {
        let view_type = match views {
            _ if self.desc.is_1d() => vk::ImageViewType::TYPE_1D,
            1 => vk::ImageViewType::TYPE_2D,
            _ => vk::ImageViewType::TYPE_2D_ARRAY,
        };
        let format = self.desc.write_format();
        let range = self.whole().base_mip_level(level).level_count(1);
        let range = range.base_array_layer(layer).layer_count(views);
        self.create_view(gpu, view_type, (format, attachment_usage(format)), range)
    }
}

impl VulkanDriver {
    pub(super) fn new_texture(&mut self, desc: &TextureDesc) -> Result<TextureId> {
        let (gpu, mut info) = (&self.gpu, image_info(desc));
        let mut purpose = Purpose::Device;
        if gpu.is_lavapipe() && desc.usage.contains(TextureUsage::RENDER_TARGET) {
            info.usage |= vk::ImageUsageFlags::TRANSFER_SRC | vk::ImageUsageFlags::TRANSFER_DST;
        } else if desc.transient {
            info.usage |= vk::ImageUsageFlags::TRANSIENT_ATTACHMENT;
            purpose = Purpose::Transient;
        }
        check_image(gpu, desc, &info)?;
        // SAFETY: the driver has just said that it can make such an image.
        let image = unsafe { gpu.device.create_image(&info, None) }.named("vkCreateImage")?;
        let allocation = self.memory.bind_image(gpu, image, purpose);
        // SAFETY: nothing has used it.
        let allocation =
            allocation.inspect_err(|_| unsafe { gpu.device.destroy_image(image, None) })?;
        let id = self.wrap_image(image, Some(allocation), desc)?;
        self.move_ahead_of_frame(id, vk::ImageLayout::UNDEFINED);
        Ok(id)
    }

    /// The texture counts as resting, until `note_layout` says otherwise.
    pub(super) fn wrap_image(
        &mut self,
        image: vk::Image,
        allocation: Option<Allocation>,
        desc: &TextureDesc,
    ) -> Result<TextureId> {
        let resting = resting_layout(desc);
        self.hazards.is_strict |= desc.usage.contains(TextureUsage::STORAGE);
        let id = self.textures.insert(Texture {
            image,
            allocation,
            desc: *desc,
            sampled_view: vk::ImageView::null(),
            resting,
            layout: resting,
            displaced: false,
            new: false,
        });
        if desc.usage.contains(TextureUsage::SAMPLED) {
            let view = self.textures[id].create_sampled_view(&self.gpu);
            self.textures[id].sampled_view = view.inspect_err(|_| self.destroy_texture(id))?;
        }
        Ok(id)
    }

    pub(super) fn destroy_texture(&mut self, id: TextureId) {
        let texture = self.textures.remove(id);
        self.hazards.forget(id, &texture);
        self.submissions.forget(id);
        // SAFETY: no unfinished frame uses it, and the image is ours if its memory is.
        unsafe {
            self.gpu.device.destroy_image_view(texture.sampled_view, None);
            if let Some(allocation) = texture.allocation {
                self.gpu.device.destroy_image(texture.image, None);
                self.memory.free(allocation);
            }
        }
    }
}

pub(super) fn create_sampler(gpu: &Gpu, desc: &SamplerDesc) -> Result<vk::Sampler> {
    let [min_lod, max_lod] = match desc.mip_filter {
        Some(_) => desc.lod_clamp.unwrap_or([0.0, vk::LOD_CLAMP_NONE]),
        // Nothing then depends on the level of detail, and the driver need not work it out.
        None if desc.min_filter == desc.mag_filter && desc.anisotropy <= 1 => [0.0; 2],
        // At 0.25 the nearest level is still 0, yet the minification filter can be chosen.
        None => [0.0, 0.25],
    };
    let [u, v, w] = desc.address_modes.map(convert::address_mode);
    let info = vk::SamplerCreateInfo::default()
        .mag_filter(convert::filter(desc.mag_filter))
        .min_filter(convert::filter(desc.min_filter))
        .mipmap_mode(match desc.mip_filter {
            Some(Filter::Linear) => vk::SamplerMipmapMode::LINEAR,
            _ => vk::SamplerMipmapMode::NEAREST,
        })
        .address_mode_u(u)
        .address_mode_v(v)
        .address_mode_w(w)
        .anisotropy_enable(desc.anisotropy > 1)
        .max_anisotropy(desc.anisotropy as f32)
        .compare_enable(desc.compare.is_some())
        .compare_op(desc.compare.map_or(vk::CompareOp::NEVER, convert::compare_op))
        .min_lod(min_lod)
        .max_lod(max_lod);
    // SAFETY: the description was checked.
    unsafe { gpu.device.create_sampler(&info, None) }.named("vkCreateSampler")
}
