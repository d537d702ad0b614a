//! A context's version and extensions, and the facilities that follow from them.

use std::collections::HashSet;

/// The version of an API that never made a facility part of its core.
pub(super) const NEVER: u32 = u32::MAX;

#[derive(Debug)]
pub(super) struct Profile {
    pub es: bool,
    /// Ten times the version: 21 for 2.1.
    pub version: u32,
    /// Without their `GL_`.
    extensions: HashSet<String>,
}

impl Profile {
    /// Reads a `GL_VERSION` such as `4.5 (Core Profile) Mesa` or `OpenGL ES 3.2 Mesa`.
    pub fn new(version: &str, extensions: &str) -> Option<Self> {
        let number = version.trim_start_matches(|it: char| !it.is_ascii_digit());
        let (major, rest) = number.split_once('.')?;
        let (major, minor) = (major.parse::<u8>().ok()?, rest.chars().next()?.to_digit(10)?);
        let names = extensions.split_whitespace().filter_map(|name| name.strip_prefix("GL_"));
        Some(Self {
            es: version.starts_with("OpenGL ES"),
            version: u32::from(major) * 10 + minor,
            extensions: names.map(str::to_owned).collect(),
        })
    }

    /// Whether this is at least the given version of OpenGL, or of OpenGL ES.
    pub fn since(&self, gl: u32, es: u32) -> bool {
        self.version >= if self.es { es } else { gl }
    }

    /// OpenGL 2.1 or ES 2.0, whose shaders know no integers and no texture arrays.
    pub fn is_legacy(&self) -> bool {
        self.version < 30
    }

    /// Whether it has any of these extensions, which are separated by spaces.
    pub fn lists(&self, extensions: &str) -> bool {
        extensions.split(' ').any(|name| self.extensions.contains(name))
    }

    /// The newest `#version` that the context must accept.
    pub fn glsl_version(&self) -> u32 {
        match (self.es, self.version) {
            (true, ..30) => 100,
            (false, ..30) => 120,
            (false, 30..=32) => 130 + (self.version - 30) * 10,
            (_, version) => version * 10,
        }
    }

    /// What a function is called here, if an extension brings it under another name.
    pub fn alias(&self, function: &str) -> Option<String> {
        let bare = function.strip_prefix("gl")?;
        let source = SOURCES.iter().find(|it| it.functions.split(' ').any(|name| name == bare))?;
        let suffix = source.suffix(self).filter(|suffix| !suffix.is_empty())?;
        Some(format!("{function}{suffix}"))
    }
}

/// Where a facility comes from.
struct Source {
    gl: u32,
    es: u32,
    /// Functions end in their extension's vendor. Those of ARB do so only where marked with `*`.
    extensions: &'static str,
    functions: &'static str,
}

impl Source {
    /// What the facility's functions end in, or `None` if the context lacks it.
    fn suffix(&self, profile: &Profile) -> Option<&'static str> {
        if profile.since(self.gl, self.es) {
            return Some("");
        }
        let mut extensions = self.extensions.split(' ');
        let extension = extensions.find(|name| profile.lists(name.trim_end_matches('*')))?;
        Some(match extension.split_once('_')?.0 {
            "ARB" if !extension.ends_with('*') => "",
            "KHR" if !profile.es => "",
            vendor => vendor,
        })
    }
}

macro_rules! facilities {
    ($($name:ident: $gl:expr, $es:expr, $extensions:literal, $functions:literal;)+) => {
        /// What the backend may call, whether it is core or an extension.
        #[derive(Clone, Copy, Debug)]
        pub(super) struct Facilities { $(pub $name: bool,)+ }

        const SOURCES: &[Source] =
            &[$(Source { gl: $gl, es: $es, extensions: $extensions, functions: $functions },)+];

        impl Facilities {
            pub fn of(profile: &Profile) -> Self {
                let mut present = SOURCES.iter().map(|source| source.suffix(profile).is_some());
                Self { $($name: present.next() == Some(true),)+ }
            }
        }
    };
}

facilities! {
    framebuffers: 30, 20, "ARB_framebuffer_object EXT_framebuffer_object",
        "GenFramebuffers DeleteFramebuffers BindFramebuffer CheckFramebufferStatus GenerateMipmap \
         FramebufferTexture1D FramebufferTexture2D FramebufferTexture3D FramebufferRenderbuffer \
         GenRenderbuffers DeleteRenderbuffers BindRenderbuffer RenderbufferStorage";
    blit: 30, 30, "ARB_framebuffer_object EXT_framebuffer_blit", "BlitFramebuffer";
    multisample_renderbuffers: 30, 30, "ARB_framebuffer_object EXT_framebuffer_multisample",
        "RenderbufferStorageMultisample";
    multisample_arrays: 32, 32, "OES_texture_storage_multisample_2d_array",
        "TexStorage3DMultisample";
    sample_count_query: 42, 30, "ARB_internalformat_query", "";
    draw_buffers: 20, 30, "EXT_draw_buffers", "DrawBuffers";
    srgb_switch: 30, NEVER, "ARB_framebuffer_sRGB EXT_framebuffer_sRGB EXT_sRGB_write_control", "";
    invalidate: 43, 30, "ARB_invalidate_subdata", "";
    discard: NEVER, NEVER, "EXT_discard_framebuffer", "";
    implicit_resolve: NEVER, NEVER, "EXT_multisampled_render_to_texture", "";
    multiview: NEVER, NEVER, "OVR_multiview2", "";
    vertex_arrays: 30, 30, "ARB_vertex_array_object OES_vertex_array_object",
        "GenVertexArrays DeleteVertexArrays BindVertexArray";
    fences: 32, 30, "ARB_sync", "";
    timers: 33, NEVER, "ARB_timer_query EXT_disjoint_timer_query",
        "GenQueries DeleteQueries QueryCounter GetQueryObjectuiv GetQueryObjectui64v";
    samplers: 33, 30, "ARB_sampler_objects", "";
    anisotropy: 46, NEVER, "ARB_texture_filter_anisotropic EXT_texture_filter_anisotropic", "";
    // Mesa 25.0 lists EXT_shadow_samplers on ES 2.0, and then refuses its texture parameters.
    shadow_samplers: 20, 30, "", "";
    seamless_switch: 32, NEVER, "ARB_seamless_cube_map", "";
    red_green: 30, 30, "ARB_texture_rg EXT_texture_rg", "";
    texture_storage: 42, 30, "ARB_texture_storage", "";
    texture_views: 43, NEVER, "OES_texture_view EXT_texture_view", "TextureView";
    row_length: 20, 30, "EXT_unpack_subimage", "";
    copy_image: 43, 32, "ARB_copy_image OES_copy_image EXT_copy_image", "CopyImageSubData";
    copy_buffer: 31, 30, "ARB_copy_buffer", "";
    map_buffer: 30, 30, "ARB_map_buffer_range", "";
    divisors: 33, 30,
        "ARB_instanced_arrays* EXT_instanced_arrays ANGLE_instanced_arrays NV_instanced_arrays",
        "VertexAttribDivisor";
    instanced_draws: 31, 30,
        "ARB_draw_instanced* EXT_instanced_arrays EXT_draw_instanced ANGLE_instanced_arrays \
         NV_draw_instanced",
        "DrawArraysInstanced DrawElementsInstanced";
    base_vertex: 32, 32,
        "ARB_draw_elements_base_vertex OES_draw_elements_base_vertex EXT_draw_elements_base_vertex",
        "DrawElementsBaseVertex DrawElementsInstancedBaseVertex";
    base_instance: 42, NEVER, "ARB_base_instance EXT_base_instance",
        "DrawArraysInstancedBaseInstance DrawElementsInstancedBaseVertexBaseInstance";
    fixed_restart: 43, 30, "", "";
    restart_index: 31, NEVER, "", "";
    multi_draw_indirect: 43, NEVER, "ARB_multi_draw_indirect EXT_multi_draw_indirect",
        "MultiDrawArraysIndirect MultiDrawElementsIndirect";
    indirect_count: 46, NEVER, "ARB_indirect_parameters*",
        "MultiDrawArraysIndirectCount MultiDrawElementsIndirectCount";
    indexed_blend: 40, 32, "OES_draw_buffers_indexed EXT_draw_buffers_indexed",
        "Enablei Disablei BlendEquationSeparatei BlendFuncSeparatei ColorMaski";
    depth_clamp: 32, NEVER, "ARB_depth_clamp EXT_depth_clamp", "";
    clip_control: 45, NEVER, "ARB_clip_control EXT_clip_control", "ClipControl";
    provoking_vertex: 32, NEVER, "ANGLE_provoking_vertex", "ProvokingVertex";
    compute: 43, 31, "", "";
    program_binaries: 41, 30, "ARB_get_program_binary OES_get_program_binary",
        "GetProgramBinary ProgramBinary";
    parallel_compile: NEVER, NEVER, "KHR_parallel_shader_compile ARB_parallel_shader_compile", "";
    reset_status: 45, 32, "KHR_robustness ARB_robustness* EXT_robustness", "GetGraphicsResetStatus";
    debug: 43, 32, "KHR_debug",
        "DebugMessageCallback DebugMessageControl DebugMessageInsert PushDebugGroup PopDebugGroup \
         ObjectLabel GetPointerv";
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn versions_are_read_from_the_drivers_words() {
        let read = |text| Profile::new(text, "").map(|it| (it.es, it.version, it.glsl_version()));
        assert_eq!(read("4.6.0 NVIDIA 550.54"), Some((false, 46, 460)));
        assert_eq!(read("3.1 Mesa 22.3.6"), Some((false, 31, 140)));
        assert_eq!(read("OpenGL ES 2.0 (ANGLE 2.1.0)"), Some((true, 20, 100)));
        assert_eq!(read("OpenGL ES-CM 1.1"), Some((true, 11, 100)));
        assert_eq!(read("unknown"), None);
    }

    #[test]
    fn functions_take_the_suffix_of_their_extension() {
        let extensions = "GL_KHR_debug GL_ARB_instanced_arrays GL_ARB_vertex_array_object";
        let old = Profile::new("2.1", extensions).unwrap();
        assert_eq!(old.alias("glVertexAttribDivisor").unwrap(), "glVertexAttribDivisorARB");
        assert_eq!(old.alias("glBindVertexArray"), None);
        assert_eq!(old.alias("glObjectLabel"), None);
        let es = |version| Profile::new(version, "GL_KHR_debug").unwrap().alias("glObjectLabel");
        assert_eq!(es("OpenGL ES 3.1").unwrap(), "glObjectLabelKHR");
        assert_eq!(es("OpenGL ES 3.2"), None);
    }
}
