//! What a renderer keeps on the device, for the window's pass and for every layer.

pub(crate) mod atlas;
pub(crate) mod bindings;
pub(crate) mod buffers;
pub(crate) mod pipelines;
mod pixels;
pub(crate) mod surface;
pub(crate) mod textures;

use bytemuck::{Pod, Zeroable};
use oriel_rhi::{BindingSet, BufferUsage, Device, Feature, Frame, IndexFormat};

use self::{
    bindings::{Bindings, BoundImage},
    buffers::{Pool, ShadowedBuffer, Stream},
    pipelines::Pipelines,
    surface::DepthBuffers,
    textures::Textures,
};
use super::{FrameStatistics, Problem};
use crate::{Error, NodeId, Result};

/// The part of a vertex that every quad has. It is all that moving one rewrites.
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Vertex {
    /// X, Y, the depth and W.
    pub position: [f32; 4],
    pub color: [u8; 4],
}

/// The rest of a vertex, which is zero in a flat quad. `quad_fragment.glsl` explains it.
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Detail {
    pub point: [f32; 2],
    pub parameters: [f32; 4],
    pub border: [u8; 4],
}

/// The triangles of a quad whose corners are top left, top right, bottom left and bottom right.
pub(crate) const QUAD_INDICES: [u32; 6] = [0, 1, 2, 2, 1, 3];

/// The optional features of the device that the renderer uses.
#[derive(Clone, Copy)]
pub(crate) struct Capabilities {
    pub index_format: IndexFormat,
    pub any_size_repeats: bool,
    pub wide_lines: bool,
    pub max_texture_size: u32,
    /// Whether the processor does the drawing. Null draws nothing, and stands for a GPU.
    pub is_software: bool,
    /// Whether a pass can resolve only a part, so that no samples need be kept between frames.
    pub resolves_areas: bool,
}

impl Capabilities {
    pub fn new(device: &Device, shunned: &[Feature]) -> Self {
        let has = |feature| device.supports(feature) && !shunned.contains(&feature);
        Self {
            index_format: if has(Feature::Index32) {
                IndexFormat::Uint32
            } else {
                IndexFormat::Uint16
            },
            any_size_repeats: has(Feature::NpotTextureRepeat),
            wide_lines: has(Feature::WideLines),
            max_texture_size: device.limits().max_texture_size,
            is_software: device.is_software(),
            resolves_areas: device.has_pass_areas() && !device.is_software(),
        }
    }

    pub fn has_long_indices(&self) -> bool {
        self.index_format == IndexFormat::Uint32
    }

    /// How many quads the indices of one draw can reach. The all-ones index is not free to use.
    pub fn quads_in_page(&self) -> u32 {
        if self.has_long_indices() { u32::MAX / 4 } else { u32::from(u16::MAX) / 4 }
    }
}

pub(crate) struct Gpu {
    pub capabilities: Capabilities,
    pub quads: Pool<[Vertex; 4]>,
    /// The details of each quad in `quads`. It ends after the last quad that has any.
    pub details: ShadowedBuffer<[Detail; 4]>,
    /// A word holds one long index or two short ones.
    pub indices: Pool<u32>,
    /// The vertices of geometry nodes, as words.
    pub meshes: Pool<u32>,
    /// Triangles in device pixels: the background, clip shapes and the visualizer's.
    pub triangles: Stream<Vertex>,
    pub uniforms: Stream<[f32; 4]>,
    pub textures: Textures,
    pub bindings: Bindings,
    pub pipelines: Pipelines,
    pub depth_buffers: DepthBuffers,
    pub statistics: FrameStatistics,
    pub problems: Vec<Problem>,
}

impl Gpu {
    pub fn new(device: &Device, capabilities: Capabilities) -> Result<Self> {
        Ok(Self {
            capabilities,
            quads: Pool::new(device, BufferUsage::VERTEX, "scene quads")?,
            details: ShadowedBuffer::new(device, BufferUsage::VERTEX, "scene quad details")?,
            indices: Pool::new(device, BufferUsage::INDEX, "scene indices")?,
            meshes: Pool::new(device, BufferUsage::VERTEX, "scene meshes")?,
            triangles: Stream::new(device, BufferUsage::VERTEX, "scene triangles")?,
            uniforms: Stream::new(device, BufferUsage::UNIFORM, "scene uniforms")?,
            textures: Textures::new(&capabilities),
            bindings: Bindings::new(device)?,
            pipelines: Pipelines::default(),
            depth_buffers: DepthBuffers::default(),
            statistics: FrameStatistics::default(),
            problems: Vec::new(),
        })
    }

    /// Notes why a node is left out.
    pub fn report(&mut self, node: NodeId, error: Error) {
        /// The limit keeps memory flat in a program that never takes its problems.
        const MAX_PROBLEMS: usize = 100;
        let problem = Problem { node, error };
        if self.problems.len() < MAX_PROBLEMS && !self.problems.contains(&problem) {
            tracing::warn!("{problem}");
            self.problems.push(problem);
        }
    }

    /// The set of a uniform block, as its binding and size, and of the images that `images` finds.
    pub fn binding_set<'a, I: Iterator<Item = BoundImage<'a>> + Clone>(
        &'a mut self,
        device: &Device,
        block: Option<(u32, usize)>,
        images: impl FnOnce(&'a Textures) -> I,
    ) -> Result<BindingSet> {
        let uniforms = &mut self.uniforms.shadowed;
        uniforms.reserve(block.map_or(0, |(_, size)| size / size_of::<[f32; 4]>()))?;
        self.bindings.set(device, &uniforms.buffer, block, images(&self.textures))
    }

    pub fn is_wasteful(&self) -> bool {
        self.quads.is_wasteful() || self.indices.is_wasteful() || self.meshes.is_wasteful()
    }

    /// Frees all the buffer space and texture claims of views that have been dropped.
    pub fn release_all(&mut self) -> Result<()> {
        self.textures.release_all();
        self.quads
            .clear()
            .and(self.details.clear())
            .and(self.indices.clear())
            .and(self.meshes.clear())
    }

    pub fn upload_textures(&mut self, frame: &mut Frame<'_>) -> Result<()> {
        self.statistics.texture_bytes +=
            self.textures.upload(frame)? + self.bindings.upload(frame)?;
        self.statistics.atlas_bytes = self.textures.colors.bytes() + self.textures.glyphs.bytes();
        self.bindings.forget(&mut self.textures.dropped);
        Ok(())
    }

    pub fn upload_buffers(&mut self, frame: &mut Frame<'_>) -> Result<()> {
        self.statistics.vertex_bytes += self.quads.shadowed.upload(frame)?
            + self.details.upload(frame)?
            + self.meshes.shadowed.upload(frame)?
            + self.triangles.shadowed.upload(frame)?;
        self.statistics.index_bytes += self.indices.shadowed.upload(frame)?;
        self.statistics.uniform_bytes += self.uniforms.shadowed.upload(frame)?;
        Ok(())
    }
}
