//! A turning, textured cube, with a depth buffer, multisampling and mipmaps.

mod common;

use common::{Example, Result};
use glam::{Mat4, Vec3, camera::rh::proj::directx::perspective};
use oriel_rhi::{VertexFormat::*, *};

const TEXTURE_SIDE: u32 = 256;

struct Cube {
    vertices: Buffer,
    indices: Buffer,
    uniforms: Buffer,
    bindings: BindingSet,
    pipeline: GraphicsPipeline,
    uploads: UpdateBatch,
}

impl Example for Cube {
    fn new(device: &Device, swapchain: &mut Swapchain) -> Result<Self> {
        // The swapchain owns the depth and multisample buffers, and sizes them with the window.
        let samples = device.best_sample_count(4);
        swapchain.recreate(&swapchain.desc().clone().depth_stencil(true).samples(samples))?;

        let texture = device.create_texture(
            &TextureDesc::new(Format::Rgba8, [TEXTURE_SIDE; 2])
                .mipmaps(true)
                .usage(TextureUsage::SAMPLED | TextureUsage::GENERATE_MIPS),
        )?;
        let mut uploads = UpdateBatch::new();
        uploads.write_texture(&texture, Region::WHOLE, &tiles());
        uploads.generate_mips(&texture);

        let sampler = device.create_sampler(&SamplerDesc::linear().mip_filter(Filter::Linear))?;
        let uniforms = device.create_buffer(&BufferDesc::uniform(2 * size_of::<Mat4>()))?;
        let bindings = device.create_binding_set(&[
            Binding::uniform_buffer(0, &uniforms),
            Binding::sampled_texture(1, &texture, &sampler),
        ])?;

        let vertex = ShaderPack::from_bytes(b"")?;
        let fragment = ShaderPack::from_bytes(b"")?;
        let pipeline = device.create_graphics_pipeline(
            &GraphicsPipelineDesc::new(&[&vertex, &fragment], swapchain.layout())
                .vertex_buffer(VertexLayout::packed(&[Float3, Float3, Float2]))
                .depth_test(CompareOp::Less)
                .depth_write(true)
                .cull_mode(CullMode::Back),
        )?;

        let (vertices, indices) = mesh();
        let kind = BufferKind::Immutable;
        let vertices = device.create_buffer_with(kind, BufferUsage::VERTEX, &vertices)?;
        let indices = device.create_buffer_with(kind, BufferUsage::INDEX, &indices)?;
        Ok(Self { vertices, indices, uniforms, bindings, pipeline, uploads })
    }

    fn draw(&mut self, frame: &mut Frame, seconds: f32) -> Result {
        // The batch is empty after the first frame.
        frame.apply(&mut self.uploads)?;

        // Clip space is Direct3D's on every backend, so one projection serves them all.
        let [width, height] = frame.backbuffer_size()?.map(|side| side as f32);
        let camera = perspective(0.7, width / height, 0.1, 20.0)
            * Mat4::from_translation(Vec3::new(0.0, 0.0, -6.0));
        let model = Mat4::from_rotation_x(0.5) * Mat4::from_rotation_y(0.6 + 0.5 * seconds);
        frame.write_buffer(&self.uniforms, 0, &[camera.to_cols_array(), model.to_cols_array()])?;

        let clear = PassDesc::clear([0.08, 0.09, 0.12, 1.0]).discard_transient(true);
        let mut pass = frame.begin_pass(Target::Backbuffer, clear)?;
        pass.set_pipeline(&self.pipeline)?;
        pass.set_bindings(&self.bindings, &[])?;
        pass.set_vertex_buffer(0, &self.vertices, 0)?;
        pass.set_index_buffer(&self.indices, 0, IndexFormat::Uint16)?;
        pass.draw_indexed(0..36, 0, 0..1)?;
        Ok(())
    }
}

/// Each vertex has a position, a normal and texture coordinates.
fn mesh() -> (Vec<[f32; 8]>, Vec<u16>) {
    let (mut vertices, mut indices) = (Vec::new(), Vec::new());
    for normal in [Vec3::X, Vec3::NEG_X, Vec3::Y, Vec3::NEG_Y, Vec3::Z, Vec3::NEG_Z] {
        let up = if normal.y == 0.0 { Vec3::Y } else { Vec3::Z };
        let right = up.cross(normal);
        indices.extend([0, 1, 2, 0, 2, 3].map(|corner| vertices.len() as u16 + corner));
        for [u, v] in [[0.0, 0.0], [0.0, 1.0], [1.0, 1.0], [1.0, 0.0]] {
            let at = normal + right * (2.0 * u - 1.0) + up * (1.0 - 2.0 * v);
            vertices.push([at.x, at.y, at.z, normal.x, normal.y, normal.z, u, v]);
        }
    }
    (vertices, indices)
}

/// Coloured tiles with pale joints, top row first.
fn tiles() -> Vec<[u8; 4]> {
    let texel = |x: u32, y: u32| {
        let (column, row) = ((x / 64) as u8, (y / 64) as u8);
        let in_tile = (3..61).contains(&(x % 64)) && (3..61).contains(&(y % 64));
        if in_tile { [255 - 70 * row, 90 + 40 * column, 60 + 60 * row, 255] } else { [240; 4] }
    };
    (0..TEXTURE_SIDE).flat_map(|y| (0..TEXTURE_SIDE).map(move |x| texel(x, y))).collect()
}

fn main() -> std::process::ExitCode {
    common::run::<Cube>("Cube")
}
