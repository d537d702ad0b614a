//! The vertices and indices of a frame's meshes, in one dynamic buffer each.

use std::mem::offset_of;

use egui::{Mesh, epaint::Vertex};
use oriel_rhi::{
    Buffer, BufferDesc, BufferKind, BufferUsage, Frame, IndexFormat, RenderPass, VertexFormat,
    VertexLayout,
};

use crate::{Error, Result};

pub(crate) fn vertex_layout() -> VertexLayout {
    // egui's feature `unity` changes the order of the fields.
    VertexLayout::new(size_of::<Vertex>() as u32)
        .attribute(0, VertexFormat::Float2, offset_of!(Vertex, pos) as u32)
        .attribute(1, VertexFormat::Float2, offset_of!(Vertex, uv) as u32)
        .attribute(2, VertexFormat::UnormByte4, offset_of!(Vertex, color) as u32)
}

/// A buffer, and an offset in it.
type Slice = (Buffer, usize);

/// A mesh that has been written to the buffers.
pub(crate) struct UploadedMesh {
    vertices: Slice,
    indices: Slice,
    index_format: IndexFormat,
    index_count: u32,
}

impl UploadedMesh {
    /// Each mesh binds the buffers at its own offsets, because old OpenGL has no base vertex.
    pub fn draw(&self, pass: &mut RenderPass<'_>) -> Result<()> {
        pass.set_vertex_buffer(0, &self.vertices.0, self.vertices.1)?;
        pass.set_index_buffer(&self.indices.0, self.indices.1, self.index_format)?;
        Ok(pass.draw_indexed(0..self.index_count, 0, 0..1)?)
    }
}

#[derive(Default)]
pub(crate) struct Meshes {
    vertices: FrameBuffer,
    indices: FrameBuffer,
    short_indices: Vec<u16>,
}

impl Meshes {
    pub fn upload(&mut self, frame: &mut Frame<'_>, mesh: &Mesh) -> Result<UploadedMesh> {
        // The RHI trusts the values of indices.
        if mesh.indices.iter().any(|&index| index as usize >= mesh.vertices.len()) {
            return Err(Error::InvalidMesh);
        }
        // Every device takes 16 bits. Their highest value would restart a strip.
        let (index_format, indices) = if mesh.vertices.len() <= usize::from(u16::MAX) {
            self.short_indices.clear();
            self.short_indices.extend(mesh.indices.iter().map(|&index| index as u16));
            (IndexFormat::Uint16, bytemuck::cast_slice(&self.short_indices))
        } else {
            (IndexFormat::Uint32, bytemuck::cast_slice(&mesh.indices))
        };
        let vertices = bytemuck::cast_slice(&mesh.vertices);
        Ok(UploadedMesh {
            vertices: self.vertices.append(frame, BufferUsage::VERTEX, vertices)?,
            indices: self.indices.append(frame, BufferUsage::INDEX, indices)?,
            index_format,
            index_count: mesh.indices.len() as u32,
        })
    }
}

/// A dynamic buffer that each frame fills from its start.
#[derive(Default)]
struct FrameBuffer {
    buffer: Option<Buffer>,
    /// The number of the frame that wrote to it last, and how many bytes that frame has used.
    filled: (u64, usize),
}

impl FrameBuffer {
    const LEAST_SIZE: usize = 1 << 16;

    /// A frame has one version of each byte, so a second `prepare` must write after the first.
    fn append(&mut self, frame: &mut Frame<'_>, usage: BufferUsage, bytes: &[u8]) -> Result<Slice> {
        let start = if self.filled.0 == frame.number() { self.filled.1 } else { 0 };
        let (buffer, offset) = match &self.buffer {
            Some(buffer) if start + bytes.len() <= buffer.size() => (buffer.clone(), start),
            // Earlier meshes keep the old buffer. The new one has room for them in the next frame.
            _ => {
                let wanted = (start + bytes.len()).next_power_of_two().max(Self::LEAST_SIZE);
                let size = wanted.min(frame.device().limits().max_buffer_size).max(bytes.len());
                let desc = BufferDesc::new(BufferKind::Dynamic, usage, size);
                (self.buffer.insert(frame.device().create_buffer(&desc)?).clone(), 0)
            }
        };
        frame.write_buffer(&buffer, offset, bytes)?;
        self.filled = (frame.number(), (offset + bytes.len()).next_multiple_of(4));
        Ok((buffer, offset))
    }
}
