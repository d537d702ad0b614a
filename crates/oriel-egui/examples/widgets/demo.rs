//! What the window shows: widgets, a texture of the program's, and a paint callback.

use std::error::Error;

use oriel_egui::{Renderer, egui, rhi::*};

/// Each corner's position and colour.
const CORNERS: [[f32; 5]; 3] =
    [[0.0, 0.9, 1.0, 0.0, 0.0], [-0.78, -0.45, 0.0, 1.0, 0.0], [0.78, -0.45, 0.0, 0.0, 1.0]];

pub struct Demo {
    name: String,
    angle: f32,
    checks: egui::TextureId,
    corners: Buffer,
    pipeline: GraphicsPipeline,
}

impl Demo {
    pub fn new(
        device: &Device,
        layout: TargetLayout,
        renderer: &mut Renderer,
    ) -> std::result::Result<Self, Box<dyn Error>> {
        let (orange, blue) = ([255u8, 160, 40, 255], [30u8, 70, 140, 255]);
        let texels: Vec<_> = (0..16).map(|at| [orange, blue][(at + at / 4) % 2]).collect();
        let checks =
            device.create_texture_with(&TextureDesc::new(Format::Rgba8, [4, 4]), &texels)?;
        let sampler = device.create_sampler(&SamplerDesc::nearest())?;

        let vertex = ShaderPack::from_bytes(include_bytes!("shaders/spin.vert.qsb"))?;
        let fragment = ShaderPack::from_bytes(include_bytes!("shaders/spin.frag.qsb"))?;
        let desc = GraphicsPipelineDesc::new(&[&vertex, &fragment], layout)
            .vertex_buffer(VertexLayout::packed(&[VertexFormat::Float2, VertexFormat::Float3]));
        Ok(Self {
            name: "Oriel".to_owned(),
            angle: 0.0,
            checks: renderer.register_texture(device, &checks, &sampler)?,
            corners: device.create_buffer_with(
                BufferKind::Immutable,
                BufferUsage::VERTEX,
                &CORNERS,
            )?,
            pipeline: device.create_graphics_pipeline(&desc)?,
        })
    }

    pub fn show(&mut self, context: &egui::Context, renderer: &mut Renderer) {
        egui::CentralPanel::default().show(context, |ui| {
            ui.heading(format!("Hello, {}", self.name));
            ui.text_edit_singleline(&mut self.name);
            ui.add(egui::Slider::new(&mut self.angle, 0.0..=360.0).text("degrees"));
            ui.horizontal(|ui| {
                let size = egui::vec2(128.0, 128.0);
                ui.image((self.checks, size));
                let (rect, _) = ui.allocate_exact_size(size, egui::Sense::hover());
                ui.painter().add(self.triangle(rect, renderer));
            });
        });
    }

    fn triangle(&self, rect: egui::Rect, renderer: &mut Renderer) -> egui::PaintCallback {
        let (pipeline, corners) = (self.pipeline.clone(), self.corners.clone());
        let angle = self.angle.to_radians();
        renderer.callback(rect, move |pass, _| {
            pass.set_pipeline(&pipeline)?;
            pass.set_push_constants(&[angle])?;
            pass.set_vertex_buffer(0, &corners, 0)?;
            pass.draw(0..3, 0..1)
        })
    }
}
