//! A pass's commands, prepared ahead so that recording them looks nothing up.

use std::{ops::Range, rc::Rc};

use oriel_rhi::{BindingSet, Frame, GraphicsPipeline, IndexFormat, RenderPass, Viewport};

use crate::{
    PaintState, Result,
    render::{gpu::Gpu, view::element::SharedPainter},
};

#[derive(Clone, Copy)]
pub(crate) enum VertexSource {
    Quads,
    Details,
    Meshes,
    Triangles,
}

pub(crate) enum Command {
    Scissor([i32; 2], [u32; 2]),
    StencilReference(u8),
    BlendConstants([f32; 4]),
    Pipeline(GraphicsPipeline),
    /// With the offset of its uniform block, if it has one.
    Bindings(BindingSet, Option<usize>),
    /// A slot, a buffer and an offset.
    Vertices(usize, VertexSource, usize),
    Indices(usize, IndexFormat),
    Draw(Range<u32>),
    DrawIndexed(Range<u32>),
    Paint(SharedPainter, Box<PaintState>),
}

#[derive(Default)]
pub(crate) struct Commands(pub Vec<Command>);

impl Commands {
    pub fn draws(&self) -> usize {
        let draws = |it: &&Command| {
            matches!(it, Command::Draw(_) | Command::DrawIndexed(_) | Command::Paint(..))
        };
        self.0.iter().filter(draws).count()
    }

    pub fn prepare_painters(&self, frame: &mut Frame<'_>) -> Result<()> {
        let mut prepared = rustc_hash::FxHashSet::default();
        for command in &self.0 {
            if let Command::Paint(painter, state) = command
                && prepared.insert(Rc::as_ptr(painter))
            {
                painter.borrow_mut().prepare(frame, state)?;
            }
        }
        Ok(())
    }

    /// Leaves the viewport and the scissor on the whole target.
    pub fn record(&self, pass: &mut RenderPass<'_>, gpu: &Gpu) -> Result<()> {
        let whole = Viewport::new([0.0; 2], pass.size().map(|side| side as f32));
        pass.set_viewport(whole)?;
        for command in &self.0 {
            match command {
                Command::Scissor(origin, size) => pass.set_scissor(*origin, *size),
                Command::StencilReference(reference) => pass.set_stencil_reference(*reference),
                Command::BlendConstants(color) => pass.set_blend_constants(*color),
                Command::Pipeline(pipeline) => pass.set_pipeline(pipeline)?,
                Command::Bindings(set, offset) => pass.set_bindings(set, offset.as_slice())?,
                Command::Vertices(slot, source, offset) => {
                    let buffer = match source {
                        VertexSource::Quads => &gpu.quads.shadowed.buffer,
                        VertexSource::Details => &gpu.details.buffer,
                        VertexSource::Meshes => &gpu.meshes.shadowed.buffer,
                        VertexSource::Triangles => &gpu.triangles.shadowed.buffer,
                    };
                    pass.set_vertex_buffer(*slot, buffer, *offset)?;
                }
                Command::Indices(offset, format) => {
                    pass.set_index_buffer(&gpu.indices.shadowed.buffer, *offset, *format)?;
                }
                Command::Draw(vertices) => pass.draw(vertices.clone(), 0..1)?,
                Command::DrawIndexed(indices) => pass.draw_indexed(indices.clone(), 0, 0..1)?,
                Command::Paint(painter, state) => {
                    painter.borrow_mut().record(pass, state)?;
                    pass.set_viewport(whole)?;
                }
            }
        }
        pass.set_scissor([0; 2], pass.size());
        Ok(())
    }
}
