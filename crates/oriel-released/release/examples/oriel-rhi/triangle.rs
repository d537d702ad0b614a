//! A triangle in a window. `ORIEL_BACKEND=opengl` picks a backend.

mod common;

use common::{Example, Result};
use oriel_rhi::*;

/// Each corner's position and colour. Y is up on every backend.
const CORNERS: [[f32; 5]; 3] =
    [[0.0, 0.7, 1.0, 0.0, 0.0], [-0.7, -0.7, 0.0, 1.0, 0.0], [0.7, -0.7, 0.0, 0.0, 1.0]];

struct Triangle {
    corners: Buffer,
    pipeline: GraphicsPipeline,
}

impl Example for Triangle {
    fn new(device: &Device, swapchain: &mut Swapchain) -> Result<Self> {
        let vertex = ShaderPack::from_bytes(b"")?;
        let fragment = ShaderPack::from_bytes(b"")?;
        let pipeline = device.create_graphics_pipeline(
            &GraphicsPipelineDesc::new(&[&vertex, &fragment], swapchain.layout())
                .vertex_buffer(VertexLayout::packed(&[VertexFormat::Float2, VertexFormat::Float3])),
        )?;
        let corners =
            device.create_buffer_with(BufferKind::Immutable, BufferUsage::VERTEX, &CORNERS)?;
        Ok(Self { corners, pipeline })
    }

    fn draw(&mut self, frame: &mut Frame, _seconds: f32) -> Result {
        let mut pass =
            frame.begin_pass(Target::Backbuffer, PassDesc::clear([0.1, 0.1, 0.1, 1.0]))?;
        pass.set_pipeline(&self.pipeline)?;
        pass.set_vertex_buffer(0, &self.corners, 0)?;
        pass.draw(0..3, 0..1)?;
        Ok(())
    }
}

fn main() -> std::process::ExitCode {
    common::run::<Triangle>("Triangle")
}
