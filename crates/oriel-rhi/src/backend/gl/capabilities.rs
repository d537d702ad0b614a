//! A context's features and limits.

use glow::HasContext;

use super::{api::Api, format, profile::NEVER};
use crate::{Feature, Limits, capabilities::Capabilities};

/// What the tables of a replay hold.
pub(super) const MAX_TEXTURE_UNITS: usize = 32;
pub(super) const MAX_ATTRIBUTES: usize = 32;

const MAX_VIEWS_OVR: u32 = 0x9631;

pub(super) fn query(gl: &Api) -> Capabilities {
    let mut capabilities =
        Capabilities::new(limits(gl), |it| supports(gl, it), |it| format::capabilities(gl, it));
    capabilities.pass_areas = true;
    capabilities
}

fn has_wide_lines(gl: &Api) -> bool {
    let forward_compatible = gl.profile.since(30, NEVER)
        && gl.integer(glow::CONTEXT_FLAGS) & glow::CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT != 0;
    let mut range = [0.0; 2];
    // SAFETY: the parameter has two values.
    unsafe { gl.get_parameter_f32_slice(glow::ALIASED_LINE_WIDTH_RANGE, &mut range) };
    range[1] > 1.0 && !forward_compatible
}

/// A feature that shaders take part in needs a version in which the baker can write it, not only an
/// extension.
pub(super) fn supports(gl: &Api, feature: Feature) -> bool {
    use Feature::*;
    let (profile, has) = (&gl.profile, &gl.has);
    let (desktop, modern) = (!profile.es, !profile.is_legacy());
    let beyond_es2 = desktop || modern;
    match feature {
        PointSize | TriangleFan | UnalignedIndexOffset | RenderbufferImport => true,
        ShadingRate | ShadingRateMap => false,
        MultisampleTexture => profile.since(32, 31),
        MultisampleRenderbuffer | ResolveDepthStencil => has.multisample_renderbuffers && has.blit,
        DebugMarkers => has.debug,
        Timestamps => has.timers,
        Instancing | InstanceStepRate => has.divisors && has.instanced_draws,
        PrimitiveRestart => has.fixed_restart || has.restart_index,
        NpotTextureRepeat => beyond_es2 || profile.lists("OES_texture_npot"),
        Index32 => beyond_es2 || profile.lists("OES_element_index_uint"),
        Compute => has.compute,
        WideLines => has_wide_lines(gl),
        // On ES 2.0 the extension has no instanced form.
        BaseVertex => has.base_vertex && beyond_es2,
        BaseInstance => has.base_instance && has.base_vertex && profile.since(33, 30),
        InstanceIndexIncludesBase => {
            supports(gl, BaseInstance) && profile.lists("ARB_shader_draw_parameters")
        }
        DrawParameters => supports(gl, InstanceIndexIncludesBase) && profile.since(43, NEVER),
        BufferReadback | Texture3d | Texture3dMips | RenderTo3dSlice | LodClamp => beyond_es2,
        BufferCopy => has.copy_buffer,
        MipReadback | RenderToMip => beyond_es2 || profile.lists("OES_fbo_render_mipmap"),
        TexelFetch | IntAttributes | TextureArrays => modern,
        Derivatives => beyond_es2 || profile.lists("OES_standard_derivatives"),
        SampleVariables => {
            profile.since(40, 32)
                || profile.since(NEVER, 31) && profile.lists("OES_sample_variables")
        }
        HalfAttributes => modern || profile.lists("ARB_half_float_vertex OES_vertex_half_float"),
        PipelineCache => has.program_binaries && gl.integer(glow::NUM_PROGRAM_BINARY_FORMATS) > 0,
        Texture1d | Texture1dMips | RenderTo1d | Wireframe => desktop,
        TextureArrayRange | ViewFormats => has.texture_views && modern,
        ExternalTextures => profile.es && profile.lists("OES_EGL_image_external"),
        RectangleTextures => profile.since(31, NEVER) || profile.lists("ARB_texture_rectangle"),
        Anisotropy => has.anisotropy,
        CompareSamplers => has.shadow_samplers,
        Tessellation => profile.since(40, 32),
        GeometryShader => profile.since(32, 32),
        DepthClamp => has.depth_clamp,
        Multiview => has.multiview && modern,
        PerTargetBlending => has.indexed_blend && modern,
        DualSourceBlending => {
            profile.since(33, NEVER)
                || profile.since(NEVER, 31) && profile.lists("EXT_blend_func_extended")
        }
        BlendMinMax => beyond_es2 || profile.lists("EXT_blend_minmax"),
        DrawIndirect => profile.since(40, 31),
        MultiDrawIndirect => supports(gl, DrawIndirect) && has.multi_draw_indirect,
        DrawIndirectCount => supports(gl, MultiDrawIndirect) && has.indirect_count,
    }
}

fn limits(gl: &Api) -> Limits {
    let get = |name| gl.integer(name);
    let least = |names: &[u32]| names.iter().map(|&name| get(name)).min().unwrap_or(0);
    let with = |feature, name, otherwise| if supports(gl, feature) { get(name) } else { otherwise };
    let (uniform_vectors, varyings) = if gl.profile.es {
        let uniforms = [glow::MAX_VERTEX_UNIFORM_VECTORS, glow::MAX_FRAGMENT_UNIFORM_VECTORS];
        (least(&uniforms), get(glow::MAX_VARYING_VECTORS))
    } else {
        let uniforms = [glow::MAX_VERTEX_UNIFORM_COMPONENTS, glow::MAX_FRAGMENT_UNIFORM_COMPONENTS];
        let varyings = if gl.profile.version >= 32 {
            // The position takes one vector of the outputs.
            let outputs = get(glow::MAX_VERTEX_OUTPUT_COMPONENTS).saturating_sub(4);
            outputs.min(get(glow::MAX_FRAGMENT_INPUT_COMPONENTS))
        } else {
            get(glow::MAX_VARYING_COMPONENTS)
        };
        (least(&uniforms) / 4, varyings / 4)
    };
    let attachments = [glow::MAX_DRAW_BUFFERS, glow::MAX_COLOR_ATTACHMENTS];
    let limits = Limits {
        max_texture_size: least(&[glow::MAX_TEXTURE_SIZE, glow::MAX_RENDERBUFFER_SIZE]),
        max_cube_size: get(glow::MAX_CUBE_MAP_TEXTURE_SIZE),
        max_texture_3d_size: with(Feature::Texture3d, glow::MAX_3D_TEXTURE_SIZE, 0),
        max_array_layers: with(Feature::TextureArrays, glow::MAX_ARRAY_TEXTURE_LAYERS, 0),
        max_color_attachments: if gl.has.draw_buffers { least(&attachments) } else { 1 },
        max_views: with(Feature::Multiview, MAX_VIEWS_OVR, 1),
        max_uniform_range: uniform_vectors as usize * 16,
        // Uniform buffers are our own memory.
        uniform_alignment: 16,
        max_textures: get(glow::MAX_TEXTURE_IMAGE_UNITS).min(MAX_TEXTURE_UNITS as u32),
        max_vertex_inputs: get(glow::MAX_VERTEX_ATTRIBS).min(MAX_ATTRIBUTES as u32),
        max_vertex_outputs: varyings,
        max_patch_size: with(Feature::Tessellation, glow::MAX_PATCH_VERTICES, 0),
        max_anisotropy: with(Feature::Anisotropy, glow::MAX_TEXTURE_MAX_ANISOTROPY, 1),
        frames_in_flight: if gl.has.fences { 2 } else { 1 },
        ..Limits::MINIMAL
    };
    if gl.has.compute { with_compute(gl, limits) } else { limits }
}

fn with_compute(gl: &Api, limits: Limits) -> Limits {
    let get = |name| gl.integer(name);
    // SAFETY: both parameters that this is used for have a value for each axis.
    let axes =
        |name| [0, 1, 2].map(|axis| unsafe { gl.get_parameter_indexed_i32(name, axis) } as u32);
    // The front end lets a stage with storage buffers have storage images too.
    let stage = |blocks, images| if get(images) == 0 { 0 } else { get(blocks) };
    // SAFETY: the parameter has one value.
    let range = unsafe { gl.get_parameter_i64(glow::MAX_SHADER_STORAGE_BLOCK_SIZE) };
    Limits {
        max_storage_range: range.clamp(0, limits.max_buffer_size as i64) as usize,
        storage_alignment: (get(glow::SHADER_STORAGE_BUFFER_OFFSET_ALIGNMENT) as usize)
            .next_power_of_two()
            .max(4),
        max_storage_buffers: get(glow::MAX_COMPUTE_SHADER_STORAGE_BLOCKS)
            .min(get(glow::MAX_SHADER_STORAGE_BUFFER_BINDINGS)),
        max_storage_images: get(glow::MAX_COMPUTE_IMAGE_UNIFORMS).min(get(glow::MAX_IMAGE_UNITS)),
        max_vertex_storage_buffers: stage(
            glow::MAX_VERTEX_SHADER_STORAGE_BLOCKS,
            glow::MAX_VERTEX_IMAGE_UNIFORMS,
        ),
        max_fragment_storage_buffers: stage(
            glow::MAX_FRAGMENT_SHADER_STORAGE_BLOCKS,
            glow::MAX_FRAGMENT_IMAGE_UNIFORMS,
        ),
        max_work_groups: axes(glow::MAX_COMPUTE_WORK_GROUP_COUNT).into_iter().min().unwrap_or(0),
        max_work_group_invocations: get(glow::MAX_COMPUTE_WORK_GROUP_INVOCATIONS),
        max_work_group_size: axes(glow::MAX_COMPUTE_WORK_GROUP_SIZE),
        ..limits
    }
}
