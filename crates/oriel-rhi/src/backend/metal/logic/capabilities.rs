//! What each family of GPU can do, after Apple's Metal feature set tables.

use oriel_shader::ImageFormat;

use super::{format, slots::ATTRIBUTES};
use crate::{
    Error, Feature, Limits, Result, TargetLayout,
    capabilities::{Capabilities, MAX_FRAMES_IN_FLIGHT},
    error::ensure,
};

/// A device's answers. Apple silicon in a Mac is in both an Apple and a Mac family.
#[derive(Clone, Copy, Debug, Default)]
pub struct Gpu {
    /// N of the newest `MTLGPUFamilyAppleN`, or 0.
    pub apple: u32,
    /// N of the newest `MTLGPUFamilyMacN`, or 0.
    pub mac: u32,
    /// Ten times the newest shading language that the system compiles.
    pub msl_version: u32,
    pub unified_memory: bool,
    pub max_buffer_length: usize,
    pub max_threads: [u32; 3],
    /// The sum of the sample counts above 1.
    pub sample_counts: u32,
    pub float32_filtering: bool,
    pub bc_compression: bool,
    pub depth24_stencil8: bool,
    /// The number of its `MTLReadWriteTextureTier`.
    pub read_write_tier: usize,
}

impl Gpu {
    /// Whether it has what came with these two families.
    pub fn since(&self, apple: u32, mac: u32) -> bool {
        self.apple >= apple || self.mac >= mac
    }

    /// Whether it is more than Apple2, which is the A8 and the iOS simulator.
    fn is_complete(&self) -> bool {
        self.since(3, 1)
    }

    pub fn family(&self) -> String {
        if self.apple > 0 { format!("Apple{}", self.apple) } else { format!("Mac{}", self.mac) }
    }

    /// The bytes that all colour attachments may have for one sample. Only Apple's GPUs have such a
    /// limit, because they draw in tile memory.
    fn max_color_bytes(&self) -> Option<usize> {
        match self.apple {
            0 => None,
            1..=3 => Some(32),
            4..=6 => Some(64),
            _ => Some(128),
        }
    }

    /// Refuses the targets for which Metal would abort at the start of a pass.
    pub fn check_target(&self, layout: &TargetLayout) -> Result<()> {
        let reason = "this GPU cannot combine multiview with multisampling";
        ensure!(
            layout.views == 1 || layout.samples == 1 || self.since(7, 2),
            Error::InvalidTarget { reason: reason.to_owned() }
        );
        let bytes: usize = layout.color_formats().iter().map(|it| it.block_bytes()).sum();
        match self.max_color_bytes() {
            Some(max) if bytes > max => Err(Error::InvalidTarget {
                reason: format!(
                    "its colours take {bytes} bytes for each pixel, but this GPU has {max}"
                ),
            }),
            _ => Ok(()),
        }
    }

    pub fn has_texture_atomics(&self) -> bool {
        self.since(6, 2) && self.msl_version >= 31
    }

    /// Whether one shader can both load from and store to an image of this format.
    pub fn reads_and_writes(&self, format: ImageFormat) -> bool {
        use ImageFormat as F;
        let tier = match format {
            F::R32F | F::R32I | F::R32UI => 1,
            F::RGBA32F | F::RGBA32I | F::RGBA32UI | F::RGBA16F | F::RGBA16I | F::RGBA16UI => 2,
            F::RGBA8 | F::RGBA8I | F::RGBA8UI | F::R16F | F::R16I | F::R16UI => 2,
            F::R8 | F::R8I | F::R8UI => 2,
            _ => return false,
        };
        self.read_write_tier >= tier
    }

    pub fn supports(&self, feature: Feature) -> bool {
        use Feature::*;
        match feature {
            DebugMarkers
            | Timestamps
            | Instancing
            | InstanceStepRate
            | PrimitiveRestart
            | NpotTextureRepeat
            | Index32
            | PointSize
            | InstanceIndexIncludesBase
            | BufferReadback
            | BufferCopy
            | MipReadback
            | RenderToMip
            | TexelFetch
            | Derivatives
            | IntAttributes
            | HalfAttributes
            | Texture1d
            | Texture3d
            | Texture3dMips
            | RenderTo3dSlice
            | TextureArrays
            | TextureArrayRange
            | ViewFormats
            | Anisotropy
            | LodClamp
            | Wireframe
            | PerTargetBlending
            | BlendMinMax => true,
            // Apple2 cannot both store and resolve an attachment, which a pass may ask for.
            MultisampleTexture | MultisampleRenderbuffer | SampleVariables => self.is_complete(),
            Compute | BaseVertex | BaseInstance | DrawParameters | DrawIndirect
            | CompareSamplers | DepthClamp | DualSourceBlending => self.is_complete(),
            Multiview => self.since(5, 1),
            ResolveDepthStencil => self.since(5, 2),
            // Metal lacks these.
            UnalignedIndexOffset | WideLines | TriangleFan | Texture1dMips | RenderTo1d
            | ExternalTextures | RectangleTextures | RenderbufferImport | GeometryShader
            | ShadingRate | MultiDrawIndirect => false,
            // Metal's own forms of these work otherwise, and the system caches pipelines itself.
            Tessellation | ShadingRateMap | DrawIndirectCount | PipelineCache => false,
        }
    }

    pub fn max_texture_size(&self) -> u32 {
        match self.apple {
            10.. => 32768,
            _ if self.is_complete() => 16384,
            _ => 8192,
        }
    }

    fn limits(&self) -> Limits {
        // Mac1 and the simulator need 256, and 32 serves a GPU that is in Mac2 as well as Apple's.
        let alignment = if self.apple >= 3 { 32 } else { 256 };
        let limits = Limits {
            max_texture_size: self.max_texture_size(),
            max_cube_size: self.max_texture_size(),
            max_texture_3d_size: 2048,
            max_array_layers: 2048,
            max_color_attachments: 8,
            max_views: if self.supports(Feature::Multiview) { 16 } else { 1 },
            max_buffer_size: self.max_buffer_length / 256 * 256,
            max_uniform_range: 65536,
            uniform_alignment: alignment,
            storage_alignment: alignment,
            // A Mac's function has 14 constant buffers, and generated code adds up to four.
            max_uniform_buffers: 10,
            max_textures: 16,
            max_vertex_inputs: ATTRIBUTES,
            max_vertex_outputs: if self.since(4, 1) { 124 / 4 } else { 60 / 4 },
            max_anisotropy: 16,
            frames_in_flight: MAX_FRAMES_IN_FLIGHT,
            ..Limits::MINIMAL
        }
        .capped();
        if !self.supports(Feature::Compute) {
            return limits;
        }
        Limits {
            max_storage_range: limits.max_buffer_size,
            max_storage_buffers: 8,
            max_storage_images: 8,
            max_vertex_storage_buffers: 8,
            max_fragment_storage_buffers: 8,
            max_work_groups: 65535,
            max_work_group_invocations: self.max_threads[0],
            max_work_group_size: self.max_threads,
            ..limits
        }
    }

    pub fn capabilities(&self) -> Capabilities {
        Capabilities::new(
            self.limits(),
            |it| self.supports(it),
            |it| format::capabilities(self, it),
        )
    }
}

#[cfg(test)]
impl Gpu {
    pub const SIMULATOR: Self = Self {
        apple: 2,
        mac: 0,
        msl_version: 23,
        unified_memory: false,
        max_buffer_length: 256 << 20,
        max_threads: [512; 3],
        sample_counts: 4,
        float32_filtering: false,
        bc_compression: false,
        depth24_stencil8: false,
        read_write_tier: 0,
    };
    pub const A11: Self = Self {
        apple: 4,
        unified_memory: true,
        max_threads: [1024; 3],
        sample_counts: 2 | 4,
        read_write_tier: 2,
        ..Self::SIMULATOR
    };
    pub const M1: Self = Self {
        apple: 7,
        mac: 2,
        msl_version: 32,
        max_buffer_length: 8 << 30,
        float32_filtering: true,
        bc_compression: true,
        ..Self::A11
    };
    pub const RADEON: Self = Self {
        apple: 0,
        unified_memory: false,
        sample_counts: 2 | 4 | 8,
        depth24_stencil8: true,
        ..Self::M1
    };
    pub const SAMPLES: [Self; 4] = [Self::SIMULATOR, Self::A11, Self::M1, Self::RADEON];
}

#[cfg(test)]
mod tests {
    use super::{
        super::slots::{BUFFERS, SAMPLERS, TEXTURES},
        *,
    };
    use crate::Format;

    #[test]
    fn features_follow_the_family() {
        let having = |feature| Gpu::SAMPLES.map(|gpu| gpu.capabilities().supports(feature));
        assert_eq!(having(Feature::Instancing), [true; 4]);
        assert_eq!(having(Feature::Compute), [false, true, true, true]);
        assert_eq!(having(Feature::Multiview), [false, false, true, true]);
        assert_eq!(having(Feature::Tessellation), [false; 4]);
        assert!(!Gpu { mac: 1, ..Gpu::RADEON }.supports(Feature::ResolveDepthStencil));
    }

    #[test]
    fn colours_must_fit_in_tile_memory() {
        let layout = |format, count| (0..count).fold(TargetLayout::new(), |it, _| it.color(format));
        let fits = |format, count| {
            Gpu::SAMPLES.map(|gpu| gpu.check_target(&layout(format, count)).is_ok())
        };
        assert_eq!(fits(Format::Rgba8, 8), [true; 4]);
        assert_eq!(fits(Format::Rgba32Float, 3), [false, true, true, true]);
        assert_eq!(fits(Format::Rgba32Float, 5), [false, false, true, true]);
        let error = Gpu::A11.check_target(&layout(Format::Rgba32Float, 5)).unwrap_err().to_string();
        assert!(error.contains("80 bytes for each pixel, but this GPU has 64"), "{error}");
    }

    #[test]
    fn the_fullest_pipeline_fits_the_argument_tables() {
        // Push constants, buffer sizes, the view mask and the draw index.
        const GENERATED: u32 = 4;
        for limits in Gpu::SAMPLES.map(|gpu| gpu.capabilities().limits) {
            let constant = limits.max_uniform_buffers + GENERATED;
            assert!(constant <= 14);
            let buffers = constant + limits.max_storage_buffers + limits.max_vertex_buffers;
            assert!(buffers as usize <= BUFFERS);
            assert!((limits.max_textures + limits.max_storage_images) as usize <= TEXTURES);
            assert!(limits.max_textures as usize <= SAMPLERS);
        }
    }

    #[test]
    fn storage_ranges_stop_at_the_largest_buffer() {
        let limits = Gpu::M1.capabilities().limits;
        assert!(limits.max_buffer_size < 1 << 31);
        assert_eq!(limits.max_storage_range, limits.max_buffer_size);
        assert_eq!(Gpu::A11.capabilities().limits.max_buffer_size, 256 << 20);
        assert_eq!(Gpu::SIMULATOR.capabilities().limits.max_storage_range, 0);
    }
}
