//! What a device can do.

use crate::{Error, Format, FormatSupport, Result, error::ensure};

pub(crate) const MAX_COLOR_ATTACHMENTS: usize = 8;
pub(crate) const MAX_VERTEX_BUFFERS: usize = 8;
pub(crate) const MAX_UNIFORM_BUFFERS: usize = 12;
pub(crate) const MAX_FRAMES_IN_FLIGHT: usize = 2;
pub(crate) const MAX_PUSH_CONSTANT_SIZE: usize = 128;
/// Small enough that any offset into a buffer, or into its copies, fits 32 bits.
pub(crate) const MAX_BUFFER_SIZE: usize = (1 << 31) - 256;

macro_rules! features {
    ($($(#[$doc:meta])+ $name:ident,)+) => {
        /// Something that only some devices can do. Using one that
        /// [`Device::supports`](crate::Device::supports) denies gives [`Error::Unsupported`].
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Feature { $($(#[$doc])+ $name,)+ }

        impl Feature {
            /// Every feature.
            pub const ALL: &[Self] = &[$(Self::$name),+];
        }
    };
}

features! {
    /// Multisample textures that are more than renderbuffers.
    MultisampleTexture,
    /// Multisample renderbuffers, and so multisample swapchains.
    MultisampleRenderbuffer,
    /// Debug groups and labels reach graphics debuggers. Without it they are accepted and dropped.
    DebugMarkers,
    /// The GPU time of each frame.
    Timestamps,
    /// Per-instance vertex buffers, and draws of several instances.
    Instancing,
    /// Per-instance buffers that advance only every few instances.
    InstanceStepRate,
    /// The all-ones index starts a new strip. It cannot be switched off.
    PrimitiveRestart,
    /// An indexed draw may start at a byte that is no multiple of 4.
    UnalignedIndexOffset,
    /// Repeat and mipmaps for textures whose sides are not powers of two.
    NpotTextureRepeat,
    /// 32-bit indices.
    Index32,
    /// Compute passes, indirect dispatch, storage buffers and storage images.
    Compute,
    /// Lines wider than one pixel.
    WideLines,
    /// `gl_PointSize` other than 1 takes effect.
    PointSize,
    /// Indexed draws with a base vertex.
    BaseVertex,
    /// Draws whose first instance is not 0.
    BaseInstance,
    /// `gl_InstanceIndex` counts from the first instance, not from 0.
    InstanceIndexIncludesBase,
    /// Triangle fans.
    TriangleFan,
    /// Readback of buffers that are neither dynamic nor uniform.
    BufferReadback,
    /// Copies from buffer to buffer.
    BufferCopy,
    /// Readback of, and copies from, mip levels other than 0.
    MipReadback,
    /// Rendering to mip levels other than 0.
    RenderToMip,
    /// `texelFetch` and `textureLod` in fragment shaders.
    TexelFetch,
    /// `dFdx`, `dFdy` and `fwidth` in fragment shaders.
    Derivatives,
    /// `gl_SampleID`, `gl_SamplePosition` and `gl_SampleMask`.
    SampleVariables,
    /// `gl_BaseVertexARB`, `gl_BaseInstanceARB` and `gl_DrawIDARB`.
    DrawParameters,
    /// Integer vertex attributes.
    IntAttributes,
    /// 16-bit float vertex attributes.
    HalfAttributes,
    /// The pipeline cache holds something that is worth saving.
    PipelineCache,
    /// 1D textures, and with [`Feature::TextureArrays`] arrays of them.
    Texture1d,
    /// Mipmapped 1D textures.
    Texture1dMips,
    /// Rendering to 1D textures.
    RenderTo1d,
    /// 3D textures.
    Texture3d,
    /// Generating the mip levels of 3D textures.
    Texture3dMips,
    /// Rendering to a slice of a 3D texture.
    RenderTo3dSlice,
    /// Texture arrays. Several textures at one binding always work.
    TextureArrays,
    /// Showing shaders only some layers of an array.
    TextureArrayRange,
    /// OpenGL's `GL_TEXTURE_EXTERNAL_OES` textures.
    ExternalTextures,
    /// OpenGL's `GL_TEXTURE_RECTANGLE` textures.
    RectangleTextures,
    /// Importing OpenGL renderbuffers.
    RenderbufferImport,
    /// Reading or writing a texture as its sRGB or linear twin.
    ViewFormats,
    /// Anisotropic filtering.
    Anisotropy,
    /// Samplers that clamp the level of detail.
    LodClamp,
    /// Samplers that compare depth.
    CompareSamplers,
    /// Tessellation stages.
    Tessellation,
    /// The geometry stage.
    GeometryShader,
    /// Drawing triangles as outlines.
    Wireframe,
    /// Clamping depth in place of clipping at the near and far planes.
    DepthClamp,
    /// Drawing to several array layers at once, with `gl_ViewIndex`.
    Multiview,
    /// Resolving multisample depth and stencil.
    ResolveDepthStencil,
    /// A shading rate for each draw.
    ShadingRate,
    /// A shading rate for each tile, from a texture.
    ShadingRateMap,
    /// Blending and write masks that differ between colour attachments.
    PerTargetBlending,
    /// The blend factors that read a second fragment output.
    DualSourceBlending,
    /// The minimum and maximum blend operations.
    BlendMinMax,
    /// Draws whose arguments are in a buffer.
    DrawIndirect,
    /// Several indirect draws are one native command. Without it they are a loop on the CPU.
    MultiDrawIndirect,
    /// Indirect draws whose number is in a buffer too.
    DrawIndirectCount,
}

/// A device's largest sizes and counts, and its alignments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The longest side of a 1D or 2D texture.
    pub max_texture_size: u32,
    /// The longest side of a cube map.
    pub max_cube_size: u32,
    /// The longest side of a 3D texture.
    pub max_texture_3d_size: u32,
    /// Layers in a texture array.
    pub max_array_layers: u32,
    /// Colour attachments of a render target.
    pub max_color_attachments: u32,
    /// Views of a multiview target.
    pub max_views: u32,
    /// Bytes in a buffer.
    pub max_buffer_size: usize,
    /// Bytes in one uniform buffer binding.
    pub max_uniform_range: usize,
    /// Bytes in one storage buffer binding.
    pub max_storage_range: usize,
    /// Uniform buffer offsets are multiples of this power of two, which is at most 256.
    pub uniform_alignment: usize,
    /// Storage buffer offsets are multiples of this power of two, which is at most 256.
    pub storage_alignment: usize,
    /// Bytes of push constants.
    pub max_push_constant_size: usize,
    /// Uniform buffers in a binding set.
    pub max_uniform_buffers: u32,
    /// Sampled textures in a binding set, and samplers in it, counting each array element.
    pub max_textures: u32,
    /// Storage buffers in a binding set.
    pub max_storage_buffers: u32,
    /// Storage images in a binding set.
    pub max_storage_images: u32,
    /// Storage buffers in a stage before the fragment stage. If 0, those take no storage images either.
    pub max_vertex_storage_buffers: u32,
    /// Storage buffers in the fragment stage. If 0, it takes no storage images either.
    pub max_fragment_storage_buffers: u32,
    /// Vertex buffers of a pipeline.
    pub max_vertex_buffers: u32,
    /// Input locations of a vertex shader.
    pub max_vertex_inputs: u32,
    /// Output locations of a vertex shader.
    pub max_vertex_outputs: u32,
    /// Control points in a patch.
    pub max_patch_size: u32,
    /// Work groups of a dispatch, along each axis.
    pub max_work_groups: u32,
    /// Invocations in a work group.
    pub max_work_group_invocations: u32,
    /// A work group's size along X, Y and Z.
    pub max_work_group_size: [u32; 3],
    /// Anisotropy above this is lowered to it.
    pub max_anisotropy: u32,
    /// Pixels along the side of a shading rate map's tile, or 0 where there are no such maps.
    pub shading_rate_tile_size: u32,
    /// Frames that can be under way at once. A readback is ready, at the latest, when this many
    /// further frames have begun. It is 1 where the driver does its own buffering.
    pub frames_in_flight: usize,
}

impl Limits {
    /// What OpenGL ES 2.0 promises. A backend raises these to its own.
    pub(crate) const MINIMAL: Self = Self {
        max_texture_size: 2048,
        max_cube_size: 16,
        max_texture_3d_size: 0,
        max_array_layers: 0,
        max_color_attachments: 1,
        max_views: 1,
        max_buffer_size: MAX_BUFFER_SIZE,
        max_uniform_range: 3584,
        max_storage_range: 0,
        uniform_alignment: 256,
        storage_alignment: 256,
        max_push_constant_size: MAX_PUSH_CONSTANT_SIZE,
        max_uniform_buffers: MAX_UNIFORM_BUFFERS as u32,
        max_textures: 8,
        max_storage_buffers: 0,
        max_storage_images: 0,
        max_vertex_storage_buffers: 0,
        max_fragment_storage_buffers: 0,
        max_vertex_buffers: MAX_VERTEX_BUFFERS as u32,
        max_vertex_inputs: 8,
        max_vertex_outputs: 8,
        max_patch_size: 0,
        max_work_groups: 0,
        max_work_group_invocations: 0,
        max_work_group_size: [0; 3],
        max_anisotropy: 1,
        shading_rate_tile_size: 0,
        frames_in_flight: 1,
    };

    /// Rounds a size up to the next offset at which a uniform buffer can be bound.
    pub fn align_uniform(&self, size: usize) -> usize {
        size.checked_next_multiple_of(self.uniform_alignment).unwrap_or(usize::MAX)
    }

    /// Lowers what a driver reports to what our fixed-size tables hold.
    pub(crate) fn capped(self) -> Self {
        Self {
            max_color_attachments: self.max_color_attachments.min(MAX_COLOR_ATTACHMENTS as u32),
            max_views: self.max_views.min(31),
            max_buffer_size: self.max_buffer_size.min(MAX_BUFFER_SIZE),
            max_push_constant_size: self.max_push_constant_size.min(MAX_PUSH_CONSTANT_SIZE),
            max_uniform_buffers: self.max_uniform_buffers.min(MAX_UNIFORM_BUFFERS as u32),
            max_vertex_buffers: self.max_vertex_buffers.min(MAX_VERTEX_BUFFERS as u32),
            frames_in_flight: self.frames_in_flight.clamp(1, MAX_FRAMES_IN_FLIGHT),
            ..self
        }
    }
}

/// What a device can do with one format.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct FormatCapabilities {
    pub support: FormatSupport,
    /// The sum of the sample counts above 1 that an attachment can have.
    pub sample_counts: u32,
}

/// A coarse shading rate, and the sum of the sample counts at which it works.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ShadingRate {
    pub size: [u32; 2],
    pub sample_counts: u32,
}

/// All that a backend tells about a device when it opens.
#[derive(Clone, Debug)]
pub(crate) struct Capabilities {
    features: u128,
    pub limits: Limits,
    formats: Vec<FormatCapabilities>,
    pub shading_rates: Vec<ShadingRate>,
    /// Whether clears, resolves and discards keep within `PassDesc::area`.
    pub pass_areas: bool,
}

impl Capabilities {
    pub fn new(
        limits: Limits,
        mut supports: impl FnMut(Feature) -> bool,
        format: impl FnMut(Format) -> FormatCapabilities,
    ) -> Self {
        let supported = Feature::ALL.iter().filter(|&&feature| supports(feature));
        Self {
            features: supported.fold(0, |bits, &feature| bits | 1 << feature as u32),
            limits: limits.capped(),
            formats: Format::ALL.iter().copied().map(format).collect(),
            shading_rates: Vec::new(),
            pass_areas: false,
        }
    }

    #[inline]
    pub fn supports(&self, feature: Feature) -> bool {
        self.features >> feature as u32 & 1 != 0
    }

    #[inline]
    pub fn require(&self, feature: Feature) -> Result<()> {
        self.require_if(true, feature)
    }

    #[inline]
    pub fn require_if(&self, needed: bool, feature: Feature) -> Result<()> {
        ensure!(!needed || self.supports(feature), Error::Unsupported { feature });
        Ok(())
    }

    pub fn format_support(&self, format: Format) -> FormatSupport {
        self.formats[format as usize].support
    }

    pub fn require_format(&self, format: Format, needed: FormatSupport) -> Result<()> {
        let missing = needed - self.format_support(format);
        ensure!(missing.is_empty(), Error::UnsupportedFormat { format, missing });
        Ok(())
    }

    pub fn sample_counts(&self, format: Format) -> impl Iterator<Item = u32> + use<> {
        let counts = self.formats[format as usize].sample_counts | 1;
        (0..7).map(|bit| 1 << bit).filter(move |count| counts & count != 0)
    }

    pub fn require_samples(&self, format: Format, samples: u32) -> Result<()> {
        ensure!(
            self.sample_counts(format).any(|count| count == samples),
            Error::UnsupportedSampleCount {
                format,
                samples,
                supported: self.sample_counts(format).collect(),
            }
        );
        Ok(())
    }

    pub fn shading_rates(&self, samples: u32) -> impl Iterator<Item = [u32; 2]> {
        let coarse = self.shading_rates.iter().filter(move |rate| {
            rate.size != [1, 1] && samples.is_power_of_two() && rate.sample_counts & samples != 0
        });
        std::iter::once([1, 1]).chain(coarse.map(|rate| rate.size))
    }
}
