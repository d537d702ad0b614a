//! The checked values that pass between the front end and a backend.

use super::{BufferId, CompilationId, PipelineId, SamplerId, TextureId, shader_code::StageCode};
use crate::{
    AlphaMode, BindingLayout, Format, Rotation, TargetLayout, VertexLayout, pipeline::FixedState,
};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct BufferSlice {
    pub buffer: BufferId,
    pub offset: usize,
}

/// One level of one layer, cube face or 3D slice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Subresource {
    pub texture: TextureId,
    pub level: u32,
    pub layer: u32,
}

/// A rectangle in texels from the top left. In a compressed texture it starts on a block, and
/// ends on one or at the level's edge.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TextureRegion {
    pub image: Subresource,
    pub origin: [u32; 2],
    pub size: [u32; 2],
}

/// An attachment is written in its texture's `write_format`. With multiview, `layer` is the first.
#[derive(Clone, Copy, Debug)]
pub(crate) struct AttachmentInfo {
    pub image: Subresource,
    /// Depth and stencil resolve to sample 0.
    pub resolve: Option<Subresource>,
}

#[derive(Clone, Debug)]
pub(crate) struct TargetInfo {
    pub layout: TargetLayout,
    /// The size of every attachment.
    pub size: [u32; 2],
    pub colors: Vec<AttachmentInfo>,
    pub depth_stencil: Option<AttachmentInfo>,
    pub shading_rate_map: Option<TextureId>,
}

/// Textures are sampled in their `read_format`, and stored to in their `write_format`.
#[derive(Clone, Copy, Debug)]
pub(crate) enum BoundResource {
    UniformBuffer {
        slice: BufferSlice,
        size: usize,
        dynamic_offset: bool,
    },
    StorageBuffer {
        slice: BufferSlice,
        size: usize,
    },
    /// A mip filter on a texture with one level must act as none.
    SampledTexture(TextureId, SamplerId),
    Texture(TextureId),
    Sampler(SamplerId),
    /// All layers of one level.
    StorageImage {
        texture: TextureId,
        level: u32,
    },
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct BoundElement {
    pub binding: u32,
    /// The index within an array of textures; 0 for anything else.
    pub element: u32,
    pub resource: BoundResource,
}

pub(crate) struct BindingsInfo<'a> {
    pub layout: &'a BindingLayout,
    /// Sorted by binding, then element.
    pub elements: &'a [BoundElement],
}

/// The shaders of a pipeline, and what is bound to them.
pub(crate) struct ProgramInfo<'a> {
    /// In pipeline order. Each stage's inputs are among the outputs of the one before, by location.
    pub stages: &'a [StageCode<'a>],
    /// Covers all that the shaders declare, and perhaps more.
    pub layout: &'a BindingLayout,
    /// A multiple of 4, and 0 if no stage has push constants.
    pub push_constant_size: usize,
    /// Whether a backend that compiles source should keep what a debugger needs.
    #[cfg_attr(not(any(d3d11, d3d12)), allow(dead_code))]
    pub debug_info: bool,
}

pub(crate) struct GraphicsInfo<'a> {
    pub program: ProgramInfo<'a>,
    /// By slot, with only the attributes that the shader reads, so some may have none.
    pub vertex_buffers: &'a [VertexLayout],
    /// Colour outputs past the target's attachments are to be ignored.
    pub state: &'a FixedState,
    pub target: TargetLayout,
}

/// A pipeline that has been started.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Compilation {
    Done(PipelineId),
    Running(CompilationId),
}

/// Records laid out as in Vulkan: four words for a draw, five for an indexed one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct IndirectDraws {
    pub indexed: bool,
    pub records: BufferSlice,
    pub stride: u32,
    /// Never 0. With `count_from` it is the most that are drawn.
    pub count: u32,
    pub count_from: Option<BufferSlice>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Marker<'a> {
    Push(&'a str),
    Pop,
    Insert(&'a str),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wait {
    /// Do not block.
    Poll,
    /// Block until the slot can be recorded to again, and its readbacks taken.
    ForReuse,
    /// Block until the GPU has finished.
    ForCompletion,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Presented {
    /// Also when there was nothing to present.
    Done,
    /// The commands were submitted, but the swapchain must be rebuilt.
    OutOfDate,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Acquired {
    /// An index into [`SurfaceImages::textures`]. Its contents are undefined, unless
    /// `buffer_age` says otherwise.
    Image(usize),
    /// The swapchain must be rebuilt first.
    OutOfDate,
    /// No image came in time, so the frame is skipped.
    NotReady,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SurfaceFormat {
    pub format: Format,
    pub alpha: AlphaMode,
    /// If so, each image is an array of two layers, the left eye first.
    pub stereo: bool,
}

pub(crate) struct SurfaceImages {
    pub size: [u32; 2],
    pub rotation: Rotation,
    /// Each is as `SwapchainDesc::image_desc` says. The front end destroys them as it does any
    /// texture. Where the API hands out a new image each frame, one id can stand for them all.
    pub textures: Vec<TextureId>,
}
