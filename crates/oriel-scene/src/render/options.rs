//! How a renderer draws, and what it tells about each frame.

use std::{fmt, time::Duration};

use oriel_rhi::{HdrInfo, Traffic};

use crate::{Color, Error, NodeId};

/// How a [`Renderer`](crate::Renderer) draws. Any of it can change between frames.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// Device pixels to a logical one. The default is 1.
    pub device_pixel_ratio: f32,
    /// What lies behind the scene. The default is transparent.
    pub background: Color,
    /// The requested number of samples in each pixel. The default is 1.
    pub samples: u32,
    /// Whether only what has changed is painted again. The default is true.
    pub damage_tracking: bool,
    /// Whether opaque content is drawn first and front to back, where the target has a depth
    /// buffer of 24 bits or more. The default is true. In a window, a software rasteriser does so
    /// only once the scene gains from it.
    pub opaque_pass: bool,
    /// What an HDR display can show. By default a swapchain is asked when it is first drawn to.
    pub hdr_info: Option<HdrInfo>,
    /// The brightest content, as a multiple of SDR white. With it, highlights are tone mapped to
    /// the display's peak. By default they reach the display unchanged.
    pub hdr_content_peak: Option<f32>,
    /// The most bytes for the layers of one frame. One that does not fit is transparent, and a
    /// [`Problem`]. The default is 1.5 GiB.
    pub layer_memory: u64,
    /// What is drawn over the scene for debugging.
    pub visualizer: Option<Visualizer>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            device_pixel_ratio: 1.0,
            background: Color::TRANSPARENT,
            samples: 1,
            damage_tracking: true,
            opaque_pass: true,
            hdr_info: None,
            hdr_content_peak: None,
            layer_memory: 1536 << 20,
            visualizer: None,
        }
    }
}

impl Options {
    setters! {
        /// Sets the device pixels to a logical one, which need not be whole.
        device_pixel_ratio: f32,
        /// Sets what lies behind the scene.
        background: Color,
        /// Draws with up to this many samples in each pixel.
        samples: u32,
        /// With `false`, every frame paints everything.
        damage_tracking: bool,
        /// With `false`, all is drawn back to front, and the depth buffer is left alone.
        opaque_pass: bool,
        /// Says what an HDR display can show.
        hdr_info: HdrInfo => Some,
        /// Has highlights up to this multiple of SDR white tone mapped to the display's peak.
        hdr_content_peak: f32 => Some,
        /// Sets the most bytes for the layers of one frame.
        layer_memory: u64,
        /// Draws a debugging overlay, or with `None` takes it away.
        visualizer: impl Into<Option<Visualizer>>,
    }
}

/// An overlay that shows how a scene is drawn. Every frame is painted whole while one is on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Visualizer {
    /// A colour for each batch. Those that take a draw for each node are hatched.
    Batches,
    /// Red over every clip.
    Clip,
    /// A flash over what has changed. It is hatched where only an ancestor has.
    Changes,
    /// The scene from the side: opaque content in green, blended in red, the viewport in blue.
    Overdraw,
}

/// What one frame took.
///
/// The counts of batches and clips are those of the main pass, without the layers'. A frame that
/// repaints only a part counts only what it draws.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct FrameStatistics {
    /// Groups of nodes that were drawn with one pipeline and one set of textures.
    pub batches: usize,
    /// Those of them in the opaque pass.
    pub opaque_batches: usize,
    /// Those of them that took a draw for each node.
    pub unmerged_batches: usize,
    /// Those of them that were clipped in the shader.
    pub shader_clipped_batches: usize,
    /// Clips drawn to the stencil buffer.
    pub stencil_clips: usize,
    /// All draws, with those of layers, clips, the background and the copy to the output.
    pub draws: usize,
    /// Layers that were drawn.
    pub layers_drawn: usize,
    /// Nodes whose vertices were worked out again. All others were retained.
    pub nodes_baked: usize,
    /// Pixels of the main pass that were painted.
    pub repainted_pixels: usize,
    /// Bytes of vertices that were uploaded.
    pub vertex_bytes: usize,
    /// Bytes of indices that were uploaded.
    pub index_bytes: usize,
    /// Bytes of uniforms that were uploaded.
    pub uniform_bytes: usize,
    /// Bytes of images and glyphs that were uploaded.
    pub texture_bytes: usize,
    /// The size of the image and glyph atlases.
    pub atlas_bytes: usize,
    /// Bytes of attachments that the renderer's passes loaded, stored and copied, with those of
    /// layers. The pass that is given to [`record`](crate::Renderer::record) is not counted.
    pub traffic: Traffic,
    /// The time to follow the scene's changes, batch, upload, and record the layers.
    pub prepare_time: Duration,
    /// The time to record the main pass.
    pub record_time: Duration,
}

impl FrameStatistics {
    /// All the bytes that were uploaded.
    pub fn uploaded_bytes(&self) -> usize {
        self.vertex_bytes + self.index_bytes + self.uniform_bytes + self.texture_bytes
    }
}

/// Why a node could not be drawn. The rest of its frame was.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Problem {
    /// The node, or the first of several with the same material.
    pub node: NodeId,
    /// What went wrong.
    pub error: Error,
}

impl fmt::Display for Problem {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} is not drawn: {}", self.node, self.error)
    }
}
