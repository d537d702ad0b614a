//! Describing a texture, and checking the description against a device.

use crate::{
    Error, Feature, Format, FormatSupport, Result,
    capabilities::Capabilities,
    error::{check_limit, check_range, ensure},
    resource::setters,
};

/// A texture's shape. "Layer" means an array element, a cube face or a 3D slice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TextureKind {
    /// One row. The height is 1.
    D1,
    /// An array of this many rows.
    D1Array(u32),
    /// One image.
    D2,
    /// An array of this many images. It stays an array even with one layer, or six.
    D2Array(u32),
    /// A volume of this depth.
    D3(u32),
    /// Six square faces: +X, -X, +Y, -Y, +Z, -Z.
    Cube,
    /// OpenGL's `GL_TEXTURE_EXTERNAL_OES`, which native code fills and shaders only sample.
    External,
    /// OpenGL's `GL_TEXTURE_RECTANGLE`, which shaders address in texels.
    Rectangle,
}

bitflags::bitflags! {
    /// What a texture is for. Uploads, and copies into it, need no flag.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    pub struct TextureUsage: u32 {
        /// Shaders sample it.
        const SAMPLED = 1;
        /// Passes draw or resolve to it. With this usage alone, a 2D texture is a renderbuffer.
        const RENDER_TARGET = 1 << 1;
        /// Shaders load and store its texels.
        const STORAGE = 1 << 2;
        /// It is copied from, or read back.
        const COPY_SOURCE = 1 << 3;
        /// Its mip levels are generated.
        const GENERATE_MIPS = 1 << 4;
        /// It holds a shading rate for each tile of a target, in [`Format::R8Uint`]: the base-2
        /// logarithm of a fragment's width times four, plus that of its height.
        const SHADING_RATE_MAP = 1 << 5;
    }
}

/// Describes a [`Texture`](crate::Texture).
///
/// ```
/// use oriel_rhi::{Format, TextureDesc, TextureKind};
///
/// let desc = TextureDesc::new(Format::Rgba8, [512, 300]).kind(TextureKind::D2Array(4)).mipmaps(true);
/// assert_eq!(desc.levels(), 10);
/// assert_eq!(desc.level_size(3), [64, 37]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct TextureDesc {
    /// How texels are stored.
    pub format: Format,
    /// The width and height of level 0.
    pub size: [u32; 2],
    /// Its shape.
    pub kind: TextureKind,
    /// What it is for.
    pub usage: TextureUsage,
    /// Whether it has every mip level down to one texel.
    pub mipmaps: bool,
    /// Samples in each texel.
    pub samples: u32,
    /// The first layer that shaders sample, and how many.
    pub array_range: Option<[u32; 2]>,
    /// The format in which shaders sample it, if not its own.
    pub read_view: Option<Format>,
    /// The format in which it is an attachment or a storage image, if not its own.
    pub write_view: Option<Format>,
    /// Whether its contents last only for a pass.
    pub transient: bool,
}

impl TextureDesc {
    /// A 2D texture to upload to and sample.
    pub fn new(format: Format, size: [u32; 2]) -> Self {
        Self {
            format,
            size,
            kind: TextureKind::D2,
            usage: TextureUsage::SAMPLED,
            mipmaps: false,
            samples: 1,
            array_range: None,
            read_view: None,
            write_view: None,
            transient: false,
        }
    }

    /// A 2D texture to draw to and sample. If it holds colour, it can be read back too.
    pub fn render_target(format: Format, size: [u32; 2]) -> Self {
        let mut usage = TextureUsage::SAMPLED | TextureUsage::RENDER_TARGET;
        usage.set(TextureUsage::COPY_SOURCE, !format.has_depth());
        Self::new(format, size).usage(usage)
    }

    /// An attachment and nothing else, such as a depth buffer or a multisample colour buffer.
    pub fn renderbuffer(format: Format, size: [u32; 2]) -> Self {
        Self::new(format, size).usage(TextureUsage::RENDER_TARGET)
    }

    setters! {
        /// Sets the width and height.
        size: [u32; 2],
        /// Sets the shape.
        kind: TextureKind,
        /// Replaces the usage.
        usage: TextureUsage,
        /// Gives it every mip level down to one texel.
        mipmaps: bool,
        /// Sets the samples in each texel, from [`Device::sample_counts`](crate::Device::sample_counts).
        samples: u32,
        /// Has shaders sample only some layers of an array: the first, and how many.
        array_range: [u32; 2] => Some,
        /// Has shaders sample it as its format's sRGB or linear twin.
        read_view: Format => Some,
        /// Has passes and storage bindings write it as its format's sRGB or linear twin.
        write_view: Format => Some,
        /// Makes it a renderbuffer that holds nothing when a pass begins, and is never stored. A
        /// tile-based GPU then needs no memory for it. It suits depth, and colour that is resolved.
        transient: bool,
    }

    /// The number of mip levels.
    pub fn levels(&self) -> u32 {
        let longest = self.size[0].max(self.size[1]).max(self.depth()).max(1);
        if self.mipmaps { longest.ilog2() + 1 } else { 1 }
    }

    /// The width and height of a mip level.
    pub fn level_size(&self, level: u32) -> [u32; 2] {
        self.size.map(|side| shrink(side, level))
    }

    /// The layers, cube faces or 3D slices of a mip level.
    pub fn layers(&self, level: u32) -> u32 {
        self.array_layers().max(shrink(self.depth(), level))
    }

    /// The depth of a 3D texture, and 1 for any other.
    pub(crate) fn depth(&self) -> u32 {
        if let TextureKind::D3(depth) = self.kind { depth } else { 1 }
    }

    /// Array elements or cube faces, and 1 for a 3D texture.
    pub(crate) fn array_layers(&self) -> u32 {
        match self.kind {
            TextureKind::D1Array(layers) | TextureKind::D2Array(layers) => layers,
            TextureKind::Cube => 6,
            _ => 1,
        }
    }

    pub(crate) fn is_1d(&self) -> bool {
        matches!(self.kind, TextureKind::D1 | TextureKind::D1Array(_))
    }

    pub(crate) fn is_3d(&self) -> bool {
        matches!(self.kind, TextureKind::D3(_))
    }

    pub(crate) fn is_array(&self) -> bool {
        matches!(self.kind, TextureKind::D1Array(_) | TextureKind::D2Array(_))
    }

    pub(crate) fn is_renderbuffer(&self) -> bool {
        self.usage == TextureUsage::RENDER_TARGET && self.kind == TextureKind::D2 && !self.mipmaps
    }

    /// Whether uploads and copies can write to it.
    pub(crate) fn is_copy_destination(&self) -> bool {
        self.samples == 1
            && self.usage != TextureUsage::RENDER_TARGET
            && self.kind != TextureKind::External
    }

    pub(crate) fn is_power_of_two(&self) -> bool {
        self.size.iter().all(|side| side.is_power_of_two())
    }

    pub(crate) fn read_format(&self) -> Format {
        self.read_view.unwrap_or(self.format)
    }

    pub(crate) fn write_format(&self) -> Format {
        self.write_view.unwrap_or(self.format)
    }

    pub(crate) fn has_other_views(&self) -> bool {
        [self.read_format(), self.write_format()] != [self.format; 2]
    }

    pub(crate) fn check(&self, capabilities: &Capabilities) -> Result<()> {
        self.check_shape(capabilities)?;
        self.check_usage(capabilities)?;
        self.check_samples(capabilities)
    }

    fn check_shape(&self, capabilities: &Capabilities) -> Result<()> {
        let limits = &capabilities.limits;
        let [width, height] = self.size;
        let sides = [width, height, self.depth(), self.array_layers()];
        ensure!(!sides.contains(&0), invalid("its size, depth or number of layers is 0"));
        check_limit!(limits, max_texture_size, width.max(height));
        if self.is_array() {
            capabilities.require(Feature::TextureArrays)?;
            check_limit!(limits, max_array_layers, self.array_layers());
        }
        match self.kind {
            TextureKind::D1 | TextureKind::D1Array(_) => {
                capabilities.require(Feature::Texture1d)?;
                capabilities.require_if(self.mipmaps, Feature::Texture1dMips)?;
                ensure!(height == 1, invalid("a 1D texture's height is 1"));
            }
            TextureKind::D3(depth) => {
                capabilities.require(Feature::Texture3d)?;
                check_limit!(limits, max_texture_3d_size, width.max(height).max(depth));
            }
            TextureKind::Cube => {
                ensure!(width == height, invalid("a cube map's faces are square"));
                check_limit!(limits, max_cube_size, width);
            }
            TextureKind::External => capabilities.require(Feature::ExternalTextures)?,
            TextureKind::Rectangle => capabilities.require(Feature::RectangleTextures)?,
            TextureKind::D2 | TextureKind::D2Array(_) => {}
        }
        let platform_kind = matches!(self.kind, TextureKind::External | TextureKind::Rectangle);
        ensure!(
            !(platform_kind && self.mipmaps),
            invalid("external and rectangle textures have no mip levels")
        );
        let plain_kind = !(platform_kind || self.is_1d() || self.is_3d());
        ensure!(
            plain_kind || !(self.format.is_compressed() || self.format.has_depth()),
            invalid("compressed and depth formats need a 2D, 2D array or cube texture")
        );
        let npot_mips = self.mipmaps && !self.is_power_of_two();
        capabilities.require_if(npot_mips, Feature::NpotTextureRepeat)?;
        if let Some([first, count]) = self.array_range {
            capabilities.require(Feature::TextureArrayRange)?;
            ensure!(self.is_array() && count > 0, invalid("an array range needs array layers"));
            check_range("layers", first as usize, count as usize, self.array_layers() as usize)?;
        }
        Ok(())
    }

    fn check_usage(&self, capabilities: &Capabilities) -> Result<()> {
        let has = |usage| self.usage.contains(usage);
        ensure!(!self.usage.is_empty(), invalid("it has no usage"));
        ensure!(TextureUsage::all().contains(self.usage), invalid("its usage has unknown bits"));
        ensure!(
            self.kind != TextureKind::External || self.usage == TextureUsage::SAMPLED,
            invalid("an external texture can only be sampled")
        );
        ensure!(
            !self.transient || self.is_renderbuffer(),
            invalid("only a renderbuffer can be transient")
        );
        let views = [self.read_format(), self.write_format()];
        ensure!(
            views.map(Format::to_linear) == [self.format.to_linear(); 2],
            invalid("a view format must be the texture's own, or its sRGB or linear twin")
        );
        capabilities.require_if(self.has_other_views(), Feature::ViewFormats)?;
        if has(TextureUsage::SAMPLED) {
            capabilities.require_format(self.read_format(), FormatSupport::SAMPLED)?;
        }
        if has(TextureUsage::RENDER_TARGET) {
            capabilities.require_format(self.write_format(), FormatSupport::RENDER_TARGET)?;
            capabilities.require_if(self.is_1d(), Feature::RenderTo1d)?;
            capabilities.require_if(self.is_3d(), Feature::RenderTo3dSlice)?;
        }
        if has(TextureUsage::STORAGE) {
            capabilities.require(Feature::Compute)?;
            capabilities.require_format(self.write_format(), FormatSupport::STORAGE)?;
            ensure!(self.array_range.is_none(), invalid("a storage image has no array range"));
        }
        if has(TextureUsage::COPY_SOURCE)
            && !capabilities.format_support(self.format).contains(FormatSupport::COPY)
        {
            capabilities.require_format(self.format, FormatSupport::READBACK)?;
        }
        if has(TextureUsage::GENERATE_MIPS) {
            ensure!(self.mipmaps, invalid("only a mipmapped texture has levels to generate"));
            capabilities.require_format(self.format, FormatSupport::GENERATE_MIPS)?;
            capabilities.require_if(self.is_3d(), Feature::Texture3dMips)?;
        }
        if has(TextureUsage::SHADING_RATE_MAP) {
            capabilities.require(Feature::ShadingRateMap)?;
            ensure!(
                (self.format, self.kind, self.mipmaps, self.samples)
                    == (Format::R8Uint, TextureKind::D2, false, 1),
                invalid("a shading rate map is a plain 2D texture of R8Uint")
            );
        }
        Ok(())
    }

    fn check_samples(&self, capabilities: &Capabilities) -> Result<()> {
        if self.samples != 1 {
            ensure!(
                matches!(self.kind, TextureKind::D2 | TextureKind::D2Array(_)) && !self.mipmaps,
                invalid("only 2D textures and arrays without mip levels can be multisampled")
            );
            ensure!(
                self.usage - TextureUsage::SAMPLED == TextureUsage::RENDER_TARGET,
                invalid("a multisample texture's usage is RENDER_TARGET, with or without SAMPLED")
            );
            capabilities.require(if self.is_renderbuffer() {
                Feature::MultisampleRenderbuffer
            } else {
                Feature::MultisampleTexture
            })?;
        }
        capabilities.require_samples(self.write_format(), self.samples)
    }
}

fn invalid(reason: &'static str) -> Error {
    Error::InvalidTexture { reason }
}

fn shrink(side: u32, level: u32) -> u32 {
    side.checked_shr(level).unwrap_or(0).max(1)
}
