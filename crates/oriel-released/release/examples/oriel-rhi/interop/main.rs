//! Raw Vulkan (`ash`) or OpenGL (`glow`) draws a triangle inside Oriel's pass, from Oriel's vertex
//! buffer. Then Oriel draws the same triangle over it.
//!
//! The two make a star, because native code on these APIs has Y down in our targets. A program that
//! wants them to agree multiplies by `Device::native_convention().clip_matrix()`.

#[path = "../common/mod.rs"]
mod common;
mod gl;
mod vulkan;

use common::{Example, Result};
use oriel_rhi::{
    native::{NativeCommands, NativeDevice},
    *,
};

const CORNERS: [[f32; 5]; 3] =
    [[0.0, 0.8, 1.0, 0.0, 0.0], [-0.52, -0.4, 0.0, 1.0, 0.0], [0.52, -0.4, 0.0, 0.0, 1.0]];
const STRIDE: u32 = 20;
const COLOR_OFFSET: u32 = 8;

enum NativeTriangle {
    Vulkan(Box<vulkan::Triangle>),
    Gl(gl::Triangle),
}

struct Star {
    native: NativeTriangle,
    corners: Buffer,
    pipeline: GraphicsPipeline,
}

impl Example for Star {
    fn new(device: &Device, swapchain: &mut Swapchain) -> Result<Self> {
        let vertex = ShaderPack::from_bytes(b"")?;
        let fragment = ShaderPack::from_bytes(b"")?;
        let shaders = [&vertex, &fragment];
        let pipeline = device.create_graphics_pipeline(
            &GraphicsPipelineDesc::new(&shaders, swapchain.layout())
                .vertex_buffer(VertexLayout::packed(&[VertexFormat::Float2, VertexFormat::Float3])),
        )?;
        let corners =
            device.create_buffer_with(BufferKind::Immutable, BufferUsage::VERTEX, &CORNERS)?;

        let native = match device.native() {
            NativeDevice::Vulkan(handles) => {
                let triangle = vulkan::Triangle::new(device, &handles, shaders)?;
                NativeTriangle::Vulkan(Box::new(triangle))
            }
            NativeDevice::Gl(context) => NativeTriangle::Gl(gl::Triangle::new(&context, shaders)?),
            _ => return Err("run this with ORIEL_BACKEND=vulkan or ORIEL_BACKEND=opengl".into()),
        };
        Ok(Self { native, corners, pipeline })
    }

    fn draw(&mut self, frame: &mut Frame, _seconds: f32) -> Result {
        let corners = self.corners.native(frame.slot()).ok_or("the buffer has no native handle")?;
        let mut pass =
            frame.begin_pass(Target::Backbuffer, PassDesc::clear([0.1, 0.1, 0.1, 1.0]))?;
        let (device, size) = (pass.device(), pass.size());

        // SAFETY: the commands are one draw from a live buffer of this device, in a pass whose
        // layout never changes.
        unsafe {
            pass.external(|commands| match (&mut self.native, commands) {
                (NativeTriangle::Vulkan(triangle), NativeCommands::Vulkan(commands)) => {
                    triangle.draw(device, commands, corners, size)
                }
                (NativeTriangle::Gl(triangle), _) => {
                    triangle.draw(corners);
                    Ok(())
                }
                _ => unreachable!("a device keeps its backend"),
            })??;
        }

        pass.set_pipeline(&self.pipeline)?;
        pass.set_vertex_buffer(0, &self.corners, 0)?;
        pass.draw(0..3, 0..1)?;
        Ok(())
    }
}

fn main() -> std::process::ExitCode {
    common::run::<Star>("Interop")
}
