//! Draws a triangle with no window and no display, and writes it to `triangle.png` or to the file
//! that is named.

use std::{env, error::Error, fs};

use oriel_rhi::*;

const SIZE: [u32; 2] = [640, 480];
const CORNERS: [[f32; 5]; 3] =
    [[0.0, 0.7, 1.0, 0.0, 0.0], [-0.7, -0.7, 0.0, 1.0, 0.0], [0.7, -0.7, 0.0, 0.0, 1.0]];

fn main() -> Result<(), Box<dyn Error>> {
    let device = Device::new(&DeviceDesc::new())?;
    let image = device.create_texture(&TextureDesc::render_target(Format::Rgba8, SIZE))?;
    let target = device.create_render_target(&RenderTargetDesc::new().color(&image))?;

    let corners =
        device.create_buffer_with(BufferKind::Immutable, BufferUsage::VERTEX, &CORNERS)?;
    let vertex = ShaderPack::from_bytes(b"")?;
    let fragment = ShaderPack::from_bytes(b"")?;
    let pipeline = device.create_graphics_pipeline(
        &GraphicsPipelineDesc::new(&[&vertex, &fragment], target.layout())
            .vertex_buffer(VertexLayout::packed(&[VertexFormat::Float2, VertexFormat::Float3])),
    )?;

    let mut frame = device.begin_offscreen_frame()?;
    let mut pass = frame.begin_pass(&target, PassDesc::clear([0.1, 0.1, 0.1, 1.0]))?;
    pass.set_pipeline(&pipeline)?;
    pass.set_vertex_buffer(0, &corners, 0)?;
    pass.draw(0..3, 0..1)?;
    pass.end();
    let readback = frame.read_texture(&image, Region::WHOLE)?;
    frame.end()?;

    // Rows come top first on every backend, as PNG wants them.
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, SIZE[0], SIZE[1]);
    encoder.set_color(png::ColorType::Rgba);
    encoder.write_header()?.write_image_data(&readback.wait()?.bytes)?;
    let path = env::args_os().nth(1).unwrap_or("triangle.png".into());
    fs::write(&path, file)?;
    println!("wrote {} with {}", path.display(), device.backend());
    Ok(())
}
