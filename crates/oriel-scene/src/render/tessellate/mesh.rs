//! Geometry nodes: what their materials give, and their vertices on the GPU.

use std::{
    hash::{DefaultHasher, Hash, Hasher},
    sync::Arc,
};

use glam::{Mat4, Vec2};
use oriel_rhi::{Blend, ColorMask, IndexFormat, Topology, VertexFormat};

use super::{MIN_OPACITY, Paint, Placement, Sensitivity, Tessellator};
use crate::{
    Geometry, GeometryNode, Material, PipelineState, RenderState, Transform,
    rect::Bounds,
    render::gpu::{
        Gpu,
        buffers::Allocation,
        pipelines::MeshKind,
        textures::{Claim, Sampled},
    },
};

/// The most vertices of a mesh that is merged. A chunk of such meshes fits short indices.
const MAX_MERGED: usize = 255;

pub(crate) struct Mesh {
    pub material: Arc<dyn Material>,
    pub geometry: Geometry,
    pub kind: MeshKind,
    pub state: PipelineState,
    pub images: Vec<(u32, Option<Sampled>)>,
    pub world: Transform,
    pub opacity: f32,
    /// Its own vertices, unless it is merged.
    pub stored: MeshBuffers,
}

/// Vertices and indices on the GPU.
#[derive(Default)]
pub(crate) struct MeshBuffers {
    pub vertices: Allocation,
    pub indices: Allocation,
    /// `None` if it is not indexed.
    pub format: Option<IndexFormat>,
    pub count: u32,
    /// The word at which the depths of merged vertices start.
    pub depths: u32,
}

impl MeshBuffers {
    pub fn release(&mut self, gpu: &mut Gpu) {
        gpu.meshes.release(&mut self.vertices);
        gpu.indices.release(&mut self.indices);
    }

    fn store_indices(&mut self, gpu: &mut Gpu, indices: &[u32], format: IndexFormat) {
        (self.format, self.count) = (Some(format), indices.len() as u32);
        if format == IndexFormat::Uint32 {
            gpu.indices.store(&mut self.indices, indices);
        } else {
            gpu.indices.store(&mut self.indices, &pack_short_indices(indices).collect::<Vec<_>>());
        }
    }

    /// Stores one geometry as it is, or as near to that as the device can draw.
    fn store(&mut self, gpu: &mut Gpu, geometry: &Geometry) {
        let data = &geometry.0;
        let fan: Option<Vec<u32>> = (data.topology == Topology::TriangleFan)
            .then(|| geometry.triangles().flatten().collect());
        let is_short = geometry.vertex_count() <= usize::from(u16::MAX);
        match fan.as_ref().or(data.indices.as_ref()) {
            Some(indices) if is_short || gpu.capabilities.has_long_indices() => {
                gpu.meshes.store(&mut self.vertices, &data.words);
                let format = if is_short { IndexFormat::Uint16 } else { IndexFormat::Uint32 };
                self.store_indices(gpu, indices, format);
            }
            Some(indices) => {
                let vertex =
                    |&index: &u32| &data.words[index as usize * data.stride..][..data.stride];
                let words: Vec<u32> = indices.iter().flat_map(vertex).copied().collect();
                gpu.meshes.store(&mut self.vertices, &words);
                (self.format, self.count) = (None, indices.len() as u32);
            }
            None => {
                gpu.meshes.store(&mut self.vertices, &data.words);
                (self.format, self.count) = (None, geometry.vertex_count() as u32);
            }
        }
    }

    /// Stores meshes as one, each moved to its place and given its depth.
    pub fn merge<'a>(&mut self, gpu: &mut Gpu, meshes: impl Iterator<Item = (&'a Mesh, f32)>) {
        let (mut words, mut depths, mut indices) = (Vec::new(), Vec::new(), Vec::new());
        for (Mesh { geometry, world, .. }, depth) in meshes {
            let (first, start) = (depths.len() as u32, words.len());
            indices.extend(geometry.triangles().flatten().map(|index| first + index));
            depths.resize(depths.len() + geometry.vertex_count(), depth.to_bits());
            words.extend_from_slice(&geometry.0.words);
            for vertex in words[start..].chunks_exact_mut(geometry.0.stride) {
                let position = world.apply([vertex[0], vertex[1]].map(f32::from_bits));
                vertex[..2].copy_from_slice(&position.map(f32::to_bits));
            }
        }
        self.depths = words.len() as u32;
        words.append(&mut depths);
        gpu.meshes.store(&mut self.vertices, &words);
        self.store_indices(gpu, &indices, IndexFormat::Uint16);
    }
}

/// Packs two indices into each word.
pub(crate) fn pack_short_indices(indices: &[u32]) -> impl Iterator<Item = u32> {
    indices.chunks(2).map(|pair| bytemuck::cast([pair[0] as u16, pair[pair.len() - 1] as u16]))
}

impl Mesh {
    /// Hashes all that its material gives, but for the matrix.
    pub fn paint(&self, clip: u32, state: &RenderState) -> Paint {
        let matrix = Mat4::IDENTITY.to_cols_array_2d();
        let mut block = vec![0; self.material.shader().block_size()];
        self.material
            .write_uniforms(&RenderState { matrix, opacity: self.opacity, ..*state }, &mut block);
        let constants = self.state.blend_constants.map(f32::to_bits);
        let mut hasher = DefaultHasher::new();
        (&self.kind, self.state.blend, constants, &self.images, block).hash(&mut hasher);
        let blended = self.state.blend.is_some() || self.state.color_mask != ColorMask::all();
        Paint::Mesh { material: hasher.finish(), clip, merged: self.kind.merged, blended }
    }
}

impl Tessellator {
    /// Gives the mesh, which takes over the vertices of the one before, and its bounds.
    pub fn mesh(
        &mut self,
        node: &GeometryNode,
        placement: &Placement<'_>,
        before: Option<Mesh>,
        gpu: &mut Gpu,
    ) -> (Mesh, Bounds) {
        let GeometryNode { geometry, material } = node;
        let (data, shader) = (&geometry.0, material.shader());
        let mut state = PipelineState::default();
        material.pipeline_state(&mut state);
        if placement.opacity < 1.0 - MIN_OPACITY {
            state.blend = state.blend.or(Some(Blend::PREMULTIPLIED));
        }
        let mut claim = |(image, sampling)| {
            let (index, sampling) = gpu.textures.claim_dedicated(&image, sampling);
            self.claims.push(Claim::Dedicated(index));
            Sampled::Dedicated(index, sampling)
        };
        let images =
            shader.samplers().map(|(_, at)| (at, material.sampled_image(at).map(&mut claim)));
        let images = images.collect();

        let is_filled = matches!(
            data.topology,
            Topology::Triangles | Topology::TriangleStrip | Topology::TriangleFan
        );
        let is_lines = matches!(data.topology, Topology::Lines | Topology::LineStrip);
        let is_movable =
            !material.needs_full_matrix() && data.attributes[0] == VertexFormat::Float2;
        let merged = is_movable
            && is_filled
            && shader.0.order_location.is_some()
            && placement.world.as_affine().is_some()
            && geometry.vertex_count() <= MAX_MERGED;
        let is_wide = is_lines && gpu.capabilities.wide_lines && data.line_width.is_normal();
        let line_width = if is_wide { data.line_width.abs() } else { 1.0 };
        let kind = MeshKind {
            shader: shader.0.id,
            attributes: data.attributes.clone(),
            topology: if merged || data.topology == Topology::TriangleFan {
                Topology::Triangles
            } else {
                data.topology
            },
            line_width_bits: line_width.to_bits(),
            color_mask: state.color_mask,
            cull_mode: state.cull_mode,
            merged,
        };

        let is_stored =
            before.as_ref().is_some_and(|it| it.geometry == *geometry && !it.kind.merged);
        let mut stored = before.map(|mesh| mesh.stored).unwrap_or_default();
        if merged {
            stored.release(gpu);
        } else if !is_stored {
            stored.store(gpu, geometry);
        }

        let promised = data.bounds.map(|rect| rect.bounds());
        let known = promised.or_else(|| {
            geometry.position_bounds().filter(|_| is_movable && (is_filled || is_lines))
        });
        let bounds = match known {
            _ if geometry.drawn_count() == 0 => Bounds::EMPTY,
            Some(bounds) if is_lines && promised.is_none() => {
                self.sensitivity = Sensitivity::Scale;
                let reach = placement.pixel(Vec2::ZERO).max_element() * (line_width + 1.0);
                placement.world.map_bounds(bounds.inflated(Vec2::splat(reach)))
            }
            Some(bounds) => placement.world.map_bounds(bounds),
            None => Bounds::EVERYTHING,
        };
        let (material, geometry) = (material.clone(), geometry.clone());
        let (world, opacity) = (placement.world.clone(), placement.opacity);
        (Mesh { material, geometry, kind, state, images, world, opacity, stored }, bounds)
    }
}
