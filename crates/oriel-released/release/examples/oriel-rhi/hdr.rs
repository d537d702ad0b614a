//! Lamps that are brighter than white, beside a strip of SDR white. It uses the first HDR colour
//! space that the window has, and otherwise tone maps to SDR.

mod common;

use common::{Example, Result};
use oriel_rhi::{color::DisplayTransform, *};

/// The brightest light in the scene, as a multiple of SDR white.
const PEAK: f32 = 8.0;

/// One triangle that covers the window.
const CORNERS: [[f32; 2]; 3] = [[-1.0, -1.0], [3.0, -1.0], [-1.0, 3.0]];

struct Lamps {
    corners: Buffer,
    uniforms: Buffer,
    bindings: BindingSet,
    pipeline: GraphicsPipeline,
    transform: DisplayTransform,
}

impl Example for Lamps {
    fn new(device: &Device, swapchain: &mut Swapchain) -> Result<Self> {
        use ColorSpace::*;
        let mut wishes = [ExtendedDisplayP3Linear, ExtendedSrgbLinear, Hdr10].into_iter();
        let color_space = wishes.find(|&wish| swapchain.supports(wish)).unwrap_or(Sdr);
        swapchain.recreate(&swapchain.desc().clone().color_space(color_space))?;

        // The shader tone maps to the display's peak, so tell the display that nothing is above it.
        let display = swapchain.hdr_info();
        swapchain.set_hdr_metadata(HdrMetadata::new(display.max_nits()));
        let transform = DisplayTransform::for_swapchain(swapchain, PEAK);
        println!("colour space: {color_space:?}, display: {display:?}");

        let vertex = ShaderPack::from_bytes(b"")?;
        let fragment = ShaderPack::from_bytes(b"")?;
        let pipeline = device.create_graphics_pipeline(
            &GraphicsPipelineDesc::new(&[&vertex, &fragment], swapchain.layout())
                .vertex_buffer(VertexLayout::packed(&[VertexFormat::Float2])),
        )?;
        let corners =
            device.create_buffer_with(BufferKind::Immutable, BufferUsage::VERTEX, &CORNERS)?;
        let uniforms = device.create_buffer(&BufferDesc::uniform(32))?;
        let bindings = device.create_binding_set(&[Binding::uniform_buffer(0, &uniforms)])?;
        Ok(Self { corners, uniforms, bindings, pipeline, transform })
    }

    fn draw(&mut self, frame: &mut Frame, seconds: f32) -> Result {
        let [width, height] = frame.backbuffer_size()?.map(|side| side as f32);
        let scene = [self.transform.to_uniform(), [PEAK, seconds, width / height, 0.0]];
        frame.write_buffer(&self.uniforms, 0, &scene)?;

        let mut pass =
            frame.begin_pass(Target::Backbuffer, PassDesc::clear([0.0, 0.0, 0.0, 1.0]))?;
        pass.set_pipeline(&self.pipeline)?;
        pass.set_bindings(&self.bindings, &[])?;
        pass.set_vertex_buffer(0, &self.corners, 0)?;
        pass.draw(0..3, 0..1)?;
        Ok(())
    }
}

fn main() -> std::process::ExitCode {
    common::run::<Lamps>("HDR")
}
