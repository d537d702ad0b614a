//! The program of a new project that depends on `oriel-egui` alone. See `scripts/check-packages`.

use oriel_egui::{Renderer, egui, rhi::*};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let device = Device::new(&DeviceDesc::new())?;
    let image = device.create_texture(&TextureDesc::render_target(Format::Rgba8, [128, 64]))?;
    let target = device.create_render_target(&RenderTargetDesc::new().color(&image))?;
    let (context, mut renderer) = (egui::Context::default(), Renderer::new());
    let output = context.run(egui::RawInput::default(), |context| {
        let label = egui::RichText::new("HH").size(40.0).color(egui::Color32::GREEN);
        egui::CentralPanel::default().show(context, |ui| ui.label(label));
    });
    let primitives = context.tessellate(output.shapes, 1.0);

    let mut frame = device.begin_offscreen_frame()?;
    renderer.prepare(&mut frame, &primitives, &output.textures_delta, 1.0)?;
    let mut pass = frame.begin_pass(&target, PassDesc::clear([0.0, 0.0, 1.0, 1.0]))?;
    renderer.draw(&mut pass)?;
    pass.end();
    let readback = frame.read_texture(&image, Region::WHOLE)?;
    frame.end()?;

    let bytes = readback.wait()?.bytes;
    let green = bytes.chunks(4).filter(|pixel| pixel[0] < 10 && pixel[1] > 200).count();
    assert!((100..600).contains(&green), "the letters have {green} pixels");
    println!("the label is drawn on {}", device.backend());
    Ok(())
}
