//! A compute shader moves particles, and the same frame draws them from the same buffer. Oriel puts
//! the barriers in.

mod common;

use common::{Example, Result};
use oriel_rhi::*;

/// The `local_size_x` of the compute shader.
const GROUP_SIZE: u32 = 64;
const PARTICLES: u32 = 512 * GROUP_SIZE;

struct Galaxy {
    particles: Buffer,
    simulate: ComputePipeline,
    storage: BindingSet,
    show: GraphicsPipeline,
    last_seconds: f32,
}

impl Example for Galaxy {
    fn new(device: &Device, swapchain: &mut Swapchain) -> Result<Self> {
        if !device.supports(Feature::Compute) {
            return Err(format!("{} has no compute shaders", device.adapter().driver).into());
        }
        let start: Vec<_> = (0..PARTICLES).map(particle).collect();
        let usage = BufferUsage::STORAGE | BufferUsage::VERTEX;
        let particles = device.create_buffer_with(BufferKind::Static, usage, &start)?;
        let storage = device.create_binding_set(&[Binding::storage_buffer(0, &particles)])?;

        let compute = ShaderPack::from_bytes(b"")?;
        let simulate = device.create_compute_pipeline(&ComputePipelineDesc::new(&compute))?;

        let vertex = ShaderPack::from_bytes(b"")?;
        let fragment = ShaderPack::from_bytes(b"")?;
        let show = device.create_graphics_pipeline(
            &GraphicsPipelineDesc::new(&[&vertex, &fragment], swapchain.layout())
                .vertex_buffer(VertexLayout::packed(&[VertexFormat::Float2; 2]))
                .topology(Topology::Points)
                .blend(Blend::ADDITIVE),
        )?;
        Ok(Self { particles, simulate, storage, show, last_seconds: 0.0 })
    }

    fn draw(&mut self, frame: &mut Frame, seconds: f32) -> Result {
        let step = (seconds - self.last_seconds).min(0.03);
        self.last_seconds = seconds;

        let mut pass = frame.begin_compute_pass()?;
        pass.set_pipeline(&self.simulate)?;
        pass.set_bindings(&self.storage, &[])?;
        pass.set_push_constants(&[step])?;
        pass.dispatch([PARTICLES / GROUP_SIZE, 1, 1])?;
        pass.end();

        let mut pass =
            frame.begin_pass(Target::Backbuffer, PassDesc::clear([0.0, 0.0, 0.03, 1.0]))?;
        pass.set_pipeline(&self.show)?;
        pass.set_vertex_buffer(0, &self.particles, 0)?;
        pass.draw(0..PARTICLES, 0..1)?;
        Ok(())
    }
}

/// A position on one of two spiral arms, and the velocity of an orbit through it.
fn particle(index: u32) -> [f32; 4] {
    let radius = 0.9 * index as f32 / PARTICLES as f32;
    let scatter = ((index as f32 * 12.9898).sin() * 43758.547).fract();
    let angle = std::f32::consts::PI * (index % 2) as f32 - 5.0 * radius
        + scatter * (0.3 + scatter * scatter);
    let (sin, cos) = angle.sin_cos();
    let speed = 0.2 * radius / (radius * radius + 0.04).sqrt();
    [radius * cos, radius * sin, -speed * sin, speed * cos]
}

fn main() -> std::process::ExitCode {
    common::run::<Galaxy>("Compute")
}
