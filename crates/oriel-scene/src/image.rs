//! Images: pixels, layers and textures from elsewhere, as plain data.

use std::{
    fmt,
    sync::{
        Arc,
        atomic::{AtomicU64, Ordering},
    },
};

use half::f16;
use oriel_rhi::{AddressMode, Filter, color::linear_to_srgb};

use crate::{Error, Result, error::ensure};

/// A number that nothing else in this process has.
pub(crate) fn unique_id() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(1);
    NEXT.fetch_add(1, Ordering::Relaxed)
}

/// Something to sample: pixels, a [`Layer`](crate::Layer) or a texture from elsewhere.
///
/// It belongs to no device. Clones share it, and only clones are equal.
///
/// ```
/// use oriel_scene::Image;
///
/// let image = Image::from_rgba8([2, 1], vec![255, 0, 0, 255, 0, 0, 255, 128])?;
/// assert_eq!((image.size(), image.is_opaque()), (Some([2, 1]), false));
/// # Ok::<(), oriel_scene::Error>(())
/// ```
#[derive(Clone)]
pub struct Image(Arc<Shared>);

struct Shared {
    id: u64,
    opaque: bool,
    source: Source,
}

pub(crate) enum Source {
    Pixels(Pixels),
    Layer,
    External,
}

/// Premultiplied sRGB, in rows from the top.
pub(crate) struct Pixels {
    pub size: [u32; 2],
    pub texels: Texels,
}

pub(crate) enum Texels {
    Bytes(Vec<u8>),
    /// The sRGB curve goes on past 1, so these blend with other content as any image does.
    Halves(Vec<f16>),
    Compressed(Box<Blocks>),
}

pub(crate) struct Blocks {
    pub format: oriel_rhi::Format,
    pub bytes: Vec<u8>,
    pub is_opaque: bool,
    pub decompress: Decompress,
}

type Decompress = fn(oriel_rhi::Format, [u32; 2], &[u8]) -> Vec<u8>;

impl Image {
    fn new(source: Source, opaque: bool) -> Self {
        Self(Arc::new(Shared { id: unique_id(), opaque, source }))
    }

    /// An image of sRGB pixels with straight alpha, as a PNG file has them, in rows from the top.
    pub fn from_rgba8(size: [u32; 2], mut bytes: Vec<u8>) -> Result<Self> {
        for [color @ .., alpha] in bytes.as_chunks_mut::<4>().0 {
            *color = color.map(|it| ((u16::from(it) * u16::from(*alpha) + 127) / 255) as u8);
        }
        Self::from_premultiplied_rgba8(size, bytes)
    }

    /// An image of sRGB pixels whose colour has been multiplied by their alpha.
    pub fn from_premultiplied_rgba8(size: [u32; 2], bytes: Vec<u8>) -> Result<Self> {
        check_size(size, bytes.len())?;
        let opaque = bytes.as_chunks::<4>().0.iter().all(|pixel| pixel[3] == u8::MAX);
        Ok(Self::new(Source::Pixels(Pixels { size, texels: Texels::Bytes(bytes) }), opaque))
    }

    /// An HDR image of linear light with Rec. 709 primaries and straight alpha. 1 is SDR white.
    /// Brighter and negative values show on an HDR target, and are clipped on any other.
    pub fn from_linear_rgba(size: [u32; 2], values: &[f32]) -> Result<Self> {
        check_size(size, values.len())?;
        let pixels = values.as_chunks::<4>().0;
        let encode = |&[red, green, blue, alpha]: &[f32; 4]| {
            let alpha = if alpha > 0.0 { alpha.min(1.0) } else { 0.0 };
            let channel = |light: f32| match light.is_nan() {
                true => 0.0,
                false => linear_to_srgb(light.clamp(-1e4, 1e4)) * alpha,
            };
            [channel(red), channel(green), channel(blue), alpha].map(f16::from_f32)
        };
        let texels = Texels::Halves(pixels.iter().flat_map(encode).collect());
        let opaque = pixels.iter().all(|pixel| pixel[3] >= 1.0);
        Ok(Self::new(Source::Pixels(Pixels { size, texels }), opaque))
    }

    /// An image of blocks in a compressed format, which hold sRGB colour that has been multiplied
    /// by its alpha. `opaque` promises that alpha is 1 everywhere.
    ///
    /// It stays compressed on a device that can sample the format. On any other, and for mipmaps,
    /// `decompress` gets the format, the size and the blocks, and must give 8-bit RGBA.
    pub fn from_compressed(
        format: oriel_rhi::Format,
        size: [u32; 2],
        bytes: Vec<u8>,
        opaque: bool,
        decompress: fn(oriel_rhi::Format, [u32; 2], &[u8]) -> Vec<u8>,
    ) -> Result<Self> {
        let ([width, height], length) = (size, bytes.len());
        let is_whole = format.is_compressed() && length > 0 && format.image_bytes(size) == length;
        let reason =
            format!("{length} bytes are not {width} by {height} pixels of compressed {format:?}");
        ensure!(is_whole, Error::InvalidImage { reason });
        let texels =
            Texels::Compressed(Box::new(Blocks { format, bytes, is_opaque: opaque, decompress }));
        Ok(Self::new(Source::Pixels(Pixels { size, texels }), opaque))
    }

    /// Stands for a texture that [`Renderer::set_texture`](crate::Renderer::set_texture) supplies:
    /// one drawn with the RHI, or imported from native code. Until then it is transparent.
    ///
    /// `opaque` promises that the texture's alpha is 1 everywhere, which saves blending.
    pub fn external(opaque: bool) -> Self {
        Self::new(Source::External, opaque)
    }

    pub(crate) fn for_layer() -> Self {
        Self::new(Source::Layer, false)
    }

    /// The width and height, if it is made of pixels.
    pub fn size(&self) -> Option<[u32; 2]> {
        self.pixels().map(|pixels| pixels.size)
    }

    /// Whether it hides what lies behind it.
    pub fn is_opaque(&self) -> bool {
        self.0.opaque
    }

    pub(crate) fn id(&self) -> u64 {
        self.0.id
    }

    pub(crate) fn source(&self) -> &Source {
        &self.0.source
    }

    pub(crate) fn pixels(&self) -> Option<&Pixels> {
        match self.source() {
            Source::Pixels(pixels) => Some(pixels),
            _ => None,
        }
    }

    pub(crate) fn clone_count(&self) -> usize {
        Arc::strong_count(&self.0)
    }
}

fn check_size([width, height]: [u32; 2], given: usize) -> Result<()> {
    let invalid = |reason| Error::InvalidImage { reason };
    ensure!(width > 0 && height > 0, invalid(format!("{width} by {height} pixels is no area")));
    let expected = u128::from(width) * u128::from(height) * 4;
    ensure!(
        expected == given as u128,
        invalid(format!("{width} by {height} pixels have {expected} channels, not {given}"))
    );
    Ok(())
}

impl PartialEq for Image {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Image {}

impl fmt::Debug for Image {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.source() {
            Source::Pixels(Pixels { size: [width, height], .. }) => {
                write!(formatter, "image {width}x{height}")
            }
            Source::Layer => formatter.write_str("layer image"),
            Source::External => formatter.write_str("external image"),
        }
    }
}

/// How a [`Material`](crate::Material) samples an image.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Sampling {
    /// How it is enlarged and shrunk.
    pub filter: Filter,
    /// Whether mip levels smooth it when it is shrunk. A layer or texture must have them.
    pub mipmaps: bool,
    /// What lies beyond its edges, along X and along Y.
    pub address_modes: [AddressMode; 2],
}

impl Sampling {
    /// Linear filtering, clamped to the edge. This is the default.
    pub const LINEAR: Self = Self {
        filter: Filter::Linear,
        mipmaps: false,
        address_modes: [AddressMode::ClampToEdge; 2],
    };
    /// The nearest pixel, clamped to the edge.
    pub const NEAREST: Self = Self { filter: Filter::Nearest, ..Self::LINEAR };

    setters! {
        /// Sets how it is enlarged and shrunk.
        filter: Filter,
        /// Smooths it with mip levels when it is shrunk.
        mipmaps: bool,
        /// Sets what lies beyond its edges, along X and along Y.
        address_modes: [AddressMode; 2],
    }

    pub(crate) fn wraps(&self) -> bool {
        self.address_modes != Self::LINEAR.address_modes
    }
}

impl Default for Sampling {
    fn default() -> Self {
        Self::LINEAR
    }
}
