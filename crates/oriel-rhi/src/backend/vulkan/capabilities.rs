//! What a Vulkan device can do, in our terms.

use std::ptr;

use ash::{ext, khr, vk};

use super::{adapter::more_properties, convert, device::Gpu};
use crate::{
    Feature, Format, FormatSupport, Limits,
    capabilities::{Capabilities, FormatCapabilities, MAX_FRAMES_IN_FLIGHT, ShadingRate},
};

pub(super) fn query(gpu: &Gpu) -> Capabilities {
    let limits = limits(gpu);
    let supports = |feature| supports(gpu, &limits, feature);
    let mut capabilities = Capabilities::new(limits, supports, |it| format_capabilities(gpu, it));
    capabilities.pass_areas = true;
    if gpu.shading_rate.is_some() {
        capabilities.shading_rates = shading_rates(gpu);
    }
    capabilities
}

fn supports(gpu: &Gpu, limits: &Limits, feature: Feature) -> bool {
    use Feature::*;
    let (enabled, core) = (&*gpu.enabled, &gpu.enabled.core.features);
    let on = |flag| flag == vk::TRUE;
    let in_subset = |flag| !enabled.is_subset() || on(flag);
    match feature {
        MultisampleRenderbuffer
        | Instancing
        | PrimitiveRestart
        | UnalignedIndexOffset
        | NpotTextureRepeat
        | Index32
        | Compute
        | BaseVertex
        | InstanceIndexIncludesBase
        | BufferReadback
        | BufferCopy
        | MipReadback
        | RenderToMip
        | TexelFetch
        | Derivatives
        | IntAttributes
        | HalfAttributes
        | PipelineCache
        | Texture1d
        | Texture3d
        | Texture3dMips
        | TextureArrays
        | TextureArrayRange
        | ViewFormats
        | LodClamp
        | BlendMinMax
        | DrawIndirect => true,
        ExternalTextures | RectangleTextures | RenderbufferImport => false,
        // Metal, under MoltenVK, has neither.
        Texture1dMips | RenderTo1d => !enabled.is_subset(),
        MultisampleTexture => in_subset(enabled.portability.multisample_array_image),
        TriangleFan => in_subset(enabled.portability.triangle_fans),
        RenderTo3dSlice => in_subset(enabled.portability.image_view2_d_on3_d_image),
        CompareSamplers => in_subset(enabled.portability.mutable_comparison_samplers),
        DebugMarkers => gpu.debug.is_some(),
        Timestamps => gpu.timestamp_bits > 0,
        InstanceStepRate => {
            enabled.extensions.has(ext::vertex_attribute_divisor::NAME)
                && on(enabled.divisor.vertex_attribute_instance_rate_divisor)
        }
        WideLines => on(core.wide_lines),
        PointSize => on(core.large_points),
        BaseInstance => on(core.draw_indirect_first_instance),
        SampleVariables => on(core.sample_rate_shading),
        DrawParameters => on(enabled.draw_parameters.shader_draw_parameters),
        Anisotropy => limits.max_anisotropy > 1,
        Tessellation => on(core.tessellation_shader),
        GeometryShader => on(core.geometry_shader),
        Wireframe => on(core.fill_mode_non_solid),
        DepthClamp => on(core.depth_clamp),
        Multiview => limits.max_views > 1,
        ResolveDepthStencil => {
            gpu.render_pass2.is_some() && enabled.extensions.has(khr::depth_stencil_resolve::NAME)
        }
        ShadingRate => gpu.shading_rate.is_some(),
        ShadingRateMap => limits.shading_rate_tile_size > 0,
        PerTargetBlending => on(core.independent_blend),
        DualSourceBlending => on(core.dual_src_blend),
        MultiDrawIndirect => on(core.multi_draw_indirect),
        DrawIndirectCount => gpu.indirect_count.is_some() && on(core.multi_draw_indirect),
    }
}

fn limits(gpu: &Gpu) -> Limits {
    let (native, core) = (&gpu.properties.limits, &gpu.enabled.core.features);
    let only_if = |flag, value: u32| if flag == vk::TRUE { value } else { 0 };
    let multiview: vk::PhysicalDeviceMultiviewProperties<'_> =
        more_properties(&gpu.instance, gpu.physical);
    let least = |values: &[u32]| values.iter().copied().min().unwrap_or(0);
    // Every stage sees every binding, so the limits of one stage hold for a whole set.
    let storage_buffers = native.max_per_stage_descriptor_storage_buffers.min(32);
    Limits {
        max_texture_size: least(&[
            native.max_image_dimension1_d,
            native.max_image_dimension2_d,
            native.max_framebuffer_width,
            native.max_framebuffer_height,
        ]),
        max_cube_size: native.max_image_dimension_cube,
        max_texture_3d_size: native.max_image_dimension3_d,
        max_array_layers: native.max_image_array_layers,
        max_color_attachments: native.max_color_attachments,
        max_views: only_if(gpu.enabled.multiview.multiview, multiview.max_multiview_view_count)
            .max(1),
        max_uniform_range: native.max_uniform_buffer_range as usize,
        max_storage_range: native.max_storage_buffer_range as usize,
        uniform_alignment: native.min_uniform_buffer_offset_alignment as usize,
        storage_alignment: native.min_storage_buffer_offset_alignment as usize,
        max_uniform_buffers: least(&[
            native.max_per_stage_descriptor_uniform_buffers,
            native.max_descriptor_set_uniform_buffers_dynamic,
        ]),
        max_textures: least(&[
            native.max_per_stage_descriptor_sampled_images,
            native.max_per_stage_descriptor_samplers,
            128,
        ]),
        max_storage_buffers: storage_buffers,
        max_storage_images: native.max_per_stage_descriptor_storage_images.min(32),
        max_vertex_storage_buffers: only_if(
            core.vertex_pipeline_stores_and_atomics,
            storage_buffers,
        ),
        max_fragment_storage_buffers: only_if(core.fragment_stores_and_atomics, storage_buffers),
        max_vertex_inputs: native.max_vertex_input_attributes,
        max_vertex_outputs: native.max_vertex_output_components / 4,
        max_patch_size: only_if(core.tessellation_shader, native.max_tessellation_patch_size),
        max_work_groups: least(&native.max_compute_work_group_count),
        max_work_group_invocations: native.max_compute_work_group_invocations,
        max_work_group_size: native.max_compute_work_group_size,
        max_anisotropy: only_if(core.sampler_anisotropy, native.max_sampler_anisotropy as u32)
            .max(1),
        shading_rate_tile_size: shading_rate_tile_size(gpu),
        frames_in_flight: MAX_FRAMES_IN_FLIGHT,
        ..Limits::MINIMAL
    }
}

fn shading_rate_tile_size(gpu: &Gpu) -> u32 {
    if gpu.shading_rate.is_none()
        || gpu.render_pass2.is_none()
        || gpu.enabled.shading_rate.attachment_fragment_shading_rate == vk::FALSE
    {
        return 0;
    }
    let properties: vk::PhysicalDeviceFragmentShadingRatePropertiesKHR<'_> =
        more_properties(&gpu.instance, gpu.physical);
    let tile = properties.min_fragment_shading_rate_attachment_texel_size;
    // Without those combiners, the coarser of a draw's rate and the map's cannot be taken.
    let combines = properties.fragment_shading_rate_non_trivial_combiner_ops == vk::TRUE;
    if combines { tile.width.max(tile.height) } else { 0 }
}

fn shading_rates(gpu: &Gpu) -> Vec<ShadingRate> {
    let table = khr::fragment_shading_rate::Instance::new(&gpu.instance.entry, &gpu.instance.raw);
    let list = table.fp().get_physical_device_fragment_shading_rates_khr;
    let (mut count, mut rates) = (0, Vec::new());
    // SAFETY: the extension is on, and the array has room for the count that is passed with it.
    let listed = unsafe {
        list(gpu.physical, &mut count, ptr::null_mut()).result().and_then(|()| {
            rates.resize(count as usize, vk::PhysicalDeviceFragmentShadingRateKHR::default());
            list(gpu.physical, &mut count, rates.as_mut_ptr()).result()
        })
    };
    rates.truncate(if listed.is_ok() { count as usize } else { 0 });
    let ours = |rate: &vk::PhysicalDeviceFragmentShadingRateKHR<'_>| ShadingRate {
        size: [rate.fragment_size.width, rate.fragment_size.height],
        sample_counts: rate.sample_counts.as_raw(),
    };
    rates.iter().map(ours).collect()
}

fn format_capabilities(gpu: &Gpu, format: Format) -> FormatCapabilities {
    use {FormatSupport as S, vk::FormatFeatureFlags as F};
    let core = &gpu.enabled.core.features;
    let native = convert::format(format);
    // An adopted device may have a family of compressed formats switched off.
    let family_is_on = match native {
        _ if !format.is_compressed() => vk::TRUE,
        _ if native <= vk::Format::BC7_SRGB_BLOCK => core.texture_compression_bc,
        _ if native < vk::Format::ASTC_4X4_UNORM_BLOCK => core.texture_compression_etc2,
        _ => core.texture_compression_astc_ldr,
    };
    if family_is_on == vk::FALSE {
        return FormatCapabilities::default();
    }
    let features = gpu.format_properties(native).optimal_tiling_features;
    let (attachment, attachment_usage) = if format.has_depth() {
        (F::DEPTH_STENCIL_ATTACHMENT, vk::ImageUsageFlags::DEPTH_STENCIL_ATTACHMENT)
    } else {
        (F::COLOR_ATTACHMENT, vk::ImageUsageFlags::COLOR_ATTACHMENT)
    };
    let needs = [
        (S::SAMPLED, F::SAMPLED_IMAGE),
        (S::FILTERED, F::SAMPLED_IMAGE_FILTER_LINEAR),
        (S::UPLOAD, F::TRANSFER_DST),
        (S::RENDER_TARGET, attachment),
        (S::BLENDED, F::COLOR_ATTACHMENT_BLEND),
        (S::STORAGE, F::STORAGE_IMAGE),
        (S::COPY, F::TRANSFER_SRC | F::TRANSFER_DST),
        (S::READBACK, F::TRANSFER_SRC),
        (S::GENERATE_MIPS, F::BLIT_SRC | F::BLIT_DST | F::SAMPLED_IMAGE_FILTER_LINEAR),
    ];
    let met = needs.into_iter().filter(|&(_, needed)| features.contains(needed));
    let mut support: S = met.map(|(support, _)| support).collect();
    if format.has_depth() {
        support -= S::UPLOAD | S::GENERATE_MIPS | S::STORAGE;
    }
    if format.has_stencil() || format == Format::Depth24 {
        support -= S::READBACK;
    }
    if format.is_integer() {
        support -= S::FILTERED | S::BLENDED | S::GENERATE_MIPS;
    }
    // GLSL has no image format with blue first.
    if format.is_srgb() || matches!(format, Format::Bgra8 | Format::Bgr10A2) {
        support -= S::STORAGE;
    }
    let mut sample_counts = 0;
    if support.contains(S::RENDER_TARGET) {
        let mut usage = attachment_usage;
        if support.contains(S::SAMPLED) {
            usage |= vk::ImageUsageFlags::SAMPLED;
        }
        let info = vk::ImageCreateInfo::default().format(native).usage(usage);
        let properties = image_properties(gpu, &info.image_type(vk::ImageType::TYPE_2D));
        sample_counts = properties.map_or(0, |it| it.sample_counts.as_raw() & !1);
    }
    FormatCapabilities { support, sample_counts }
}

pub(super) fn image_properties(
    gpu: &Gpu,
    info: &vk::ImageCreateInfo<'_>,
) -> ash::prelude::VkResult<vk::ImageFormatProperties> {
    // SAFETY: the physical device is the instance's, and the usage is not empty.
    unsafe {
        gpu.instance.raw.get_physical_device_image_format_properties(
            gpu.physical,
            info.format,
            info.image_type,
            info.tiling,
            info.usage,
            info.flags,
        )
    }
}
