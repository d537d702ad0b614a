//! Describing a swapchain.

use crate::{
    Texture, TextureDesc, TextureKind, TextureUsage, backend::SurfaceFormat, resource::setters,
};

/// What a window's pixel values mean. Beyond SDR, the program owns white level and tone mapping.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ColorSpace {
    /// 8-bit sRGB values. Every window has it.
    Sdr,
    /// scRGB: 16-bit floats, linear, with Rec. 709 primaries. The first choice on desktops.
    ExtendedSrgbLinear,
    /// 10-bit values with Rec. 2020 primaries, encoded with ST 2084 (PQ).
    Hdr10,
    /// 16-bit floats, linear, with Display P3 primaries. The first choice on Apple's devices.
    ExtendedDisplayP3Linear,
}

/// How the window system treats a window's alpha.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AlphaMode {
    /// It is ignored.
    Opaque,
    /// The window is transparent, and its colour has been multiplied by its alpha.
    Premultiplied,
    /// The window is transparent, and the window system multiplies.
    Straight,
}

/// How far clockwise a program must turn its picture so that it appears upright.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rotation {
    /// Not at all.
    #[default]
    None,
    /// A quarter turn.
    Clockwise90,
    /// A half turn.
    Clockwise180,
    /// Three quarter turns.
    Clockwise270,
}

impl Rotation {
    /// The column-major matrix that turns clip space so. Multiply the projection by it from the left.
    pub fn matrix(self) -> [[f32; 4]; 4] {
        let (cos, sin) = match self {
            Self::None => (1.0, 0.0),
            Self::Clockwise90 => (0.0, 1.0),
            Self::Clockwise180 => (-1.0, 0.0),
            Self::Clockwise270 => (0.0, -1.0),
        };
        [[cos, -sin, 0.0, 0.0], [sin, cos, 0.0, 0.0], [0.0, 0.0, 1.0, 0.0], [0.0, 0.0, 0.0, 1.0]]
    }
}

/// Describes a [`Swapchain`](crate::Swapchain).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SwapchainDesc {
    /// The window's size in pixels. It counts only where the surface has none, as on Wayland.
    pub window_size: [u32; 2],
    /// What pixel values mean.
    pub color_space: ColorSpace,
    /// Whether output is encoded to sRGB, and blended in linear light.
    pub srgb: bool,
    /// The wish for how alpha is treated.
    pub alpha: AlphaMode,
    /// Whether frames wait for the display's refresh.
    pub vsync: bool,
    /// Whether it has as few images as it can.
    pub minimal_buffering: bool,
    /// Whether the backbuffer can be read back.
    pub readback: bool,
    /// Whether it has a depth and stencil buffer.
    pub depth_stencil: bool,
    /// Samples in each pixel.
    pub samples: u32,
    /// The wish for an image for each eye.
    pub stereo: bool,
    /// Whether the program turns its picture for a rotated display.
    pub pre_transform: bool,
    /// Whether its depth and multisample buffers last only for a pass.
    pub transient_buffers: bool,
    /// Whether frames may repaint only what has changed.
    pub partial_updates: bool,
    /// The shading rate of each tile.
    pub shading_rate_map: Option<Texture>,
}

impl SwapchainDesc {
    /// An opaque SDR swapchain with vsync, for a window of this size in pixels.
    pub fn new(window_size: [u32; 2]) -> Self {
        Self {
            window_size,
            color_space: ColorSpace::Sdr,
            srgb: false,
            alpha: AlphaMode::Opaque,
            vsync: true,
            minimal_buffering: false,
            readback: false,
            depth_stencil: false,
            samples: 1,
            stereo: false,
            pre_transform: false,
            transient_buffers: false,
            partial_updates: false,
            shading_rate_map: None,
        }
    }

    setters! {
        /// Sets what pixel values mean. Ask [`Swapchain::supports`](crate::Swapchain::supports) first.
        color_space: ColorSpace,
        /// Encodes all output to sRGB, and blends in linear light. For SDR only.
        srgb: bool,
        /// Asks for a transparent window, which must itself have an alpha channel.
        /// [`Swapchain::alpha`](crate::Swapchain::alpha) tells what was granted.
        alpha: AlphaMode,
        /// With `false`, frames do not wait for the display's refresh, where that can be had.
        vsync: bool,
        /// Uses two images, or the driver's least, for less latency and memory.
        minimal_buffering: bool,
        /// Allows [`Frame::read_backbuffer`](crate::Frame::read_backbuffer).
        readback: bool,
        /// Adds a depth and stencil buffer that is sized with the swapchain.
        depth_stencil: bool,
        /// Draws with this many samples, and resolves at the end of each pass. Take the number
        /// from [`Device::best_sample_count`](crate::Device::best_sample_count).
        samples: u32,
        /// Asks for an image for each eye. [`Swapchain::is_stereo`](crate::Swapchain::is_stereo)
        /// tells whether it was granted.
        stereo: bool,
        /// Promises to turn the picture by [`Swapchain::rotation`](crate::Swapchain::rotation),
        /// which saves the window system a copy on a rotated display.
        pre_transform: bool,
        /// Makes the depth and multisample buffers [transient](TextureDesc::transient).
        transient_buffers: bool,
        /// Keeps what the images hold, where the window system can, so that a frame need repaint
        /// only its changes and the [stale areas](crate::Frame::stale_areas).
        partial_updates: bool,
        /// Shades each tile at the rate in this map, which must cover the window at every size
        /// that it takes.
        shading_rate_map: Texture => Some,
    }

    /// What each of the swapchain's images is.
    pub(crate) fn image_desc(&self, format: &SurfaceFormat, size: [u32; 2]) -> TextureDesc {
        let mut usage = TextureUsage::RENDER_TARGET;
        usage.set(TextureUsage::COPY_SOURCE, self.readback);
        let kind = if format.stereo { TextureKind::D2Array(2) } else { TextureKind::D2 };
        TextureDesc::new(format.format, size).usage(usage).kind(kind)
    }
}
