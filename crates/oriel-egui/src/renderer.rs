//! Turning egui's primitives into draws.

use std::{fmt, rc::Rc};

use egui::{ClippedPrimitive, PaintCallback, Rect, TextureId, TexturesDelta, epaint::Primitive};
use oriel_rhi::{
    self as rhi, Blend, Device, Frame, GraphicsPipeline, GraphicsPipelineDesc, RenderPass, Sampler,
    ShaderPack, Texture, Viewport,
};

use crate::{
    CallbackInfo, Result,
    callbacks::{Callback, Callbacks},
    meshes::{self, Meshes, UploadedMesh},
    textures::{self, BoundTexture, Textures},
};

/// Draws the output of one [`egui::Context`] on one device.
///
/// It makes its resources when it first needs them. After a device is lost, make a new renderer and
/// a new context, because egui sends each texture only once.
#[derive(Default)]
pub struct Renderer {
    textures: Textures,
    meshes: Meshes,
    callbacks: Callbacks,
    /// One for each layout of target that has been drawn to.
    pipelines: Vec<GraphicsPipeline>,
    prepared: Vec<Step>,
    pixels_per_point: f32,
}

/// One primitive, ready to be drawn.
struct Step {
    scissor: ([i32; 2], [u32; 2]),
    content: Content,
}

enum Content {
    Mesh(UploadedMesh, BoundTexture),
    Callback(Rc<Callback>, CallbackInfo),
}

impl Renderer {
    /// A renderer with no textures.
    pub fn new() -> Self {
        Self::default()
    }

    /// Gives a 2D texture an id, by which egui can show it as an image.
    ///
    /// Its colours must be multiplied by their alpha. sRGB and floating-point formats are taken to
    /// give linear light, and others to hold sRGB values. The id follows the texture and the sampler
    /// when they are re-created.
    pub fn register_texture(
        &mut self,
        device: &Device,
        texture: &Texture,
        sampler: &Sampler,
    ) -> Result<TextureId> {
        self.textures.register(device, texture, sampler)
    }

    /// Lets go of a registered texture. What is already prepared can still be drawn.
    pub fn unregister_texture(&mut self, id: TextureId) {
        if let TextureId::User(_) = id {
            self.textures.remove(id);
        }
    }

    /// The texture behind an id: a registered one, or one of egui's that has been prepared.
    pub fn texture(&self, id: TextureId) -> Option<&Texture> {
        self.textures.get(id).ok().map(|bound| &bound.texture)
    }

    /// A shape for [`egui::Painter::add`] that calls `draw` at its place in the order.
    ///
    /// The viewport is then `rect`, and the scissor is the part of it that egui does not clip.
    /// `draw` may change any state. It may hold the RHI's resources, and is dropped some time after
    /// the last copy of the shape.
    pub fn callback(
        &mut self,
        rect: Rect,
        draw: impl Fn(&mut RenderPass<'_>, CallbackInfo) -> rhi::Result<()> + 'static,
    ) -> PaintCallback {
        self.callback_with_prepare(rect, |_, _| Ok(()), draw)
    }

    /// Like [`Self::callback`], and [`Self::prepare`] first calls `prepare`, which can upload data
    /// and run passes of its own.
    pub fn callback_with_prepare(
        &mut self,
        rect: Rect,
        prepare: impl Fn(&mut Frame<'_>, CallbackInfo) -> rhi::Result<()> + 'static,
        draw: impl Fn(&mut RenderPass<'_>, CallbackInfo) -> rhi::Result<()> + 'static,
    ) -> PaintCallback {
        self.callbacks.add(rect, Callback { prepare: Box::new(prepare), draw: Box::new(draw) })
    }

    /// Uploads one run of egui, for [`Self::draw`] later in the same frame.
    ///
    /// Every [`TexturesDelta`] must come here once, in order. If a run is not drawn, append the next
    /// run's delta to its own.
    ///
    /// A texture or primitive that fails is left out, and the first error is returned. The rest is
    /// ready all the same.
    pub fn prepare(
        &mut self,
        frame: &mut Frame<'_>,
        primitives: &[ClippedPrimitive],
        textures: &TexturesDelta,
        pixels_per_point: f32,
    ) -> Result<()> {
        self.prepared.clear();
        self.callbacks.drop_unused();
        self.pixels_per_point = pixels_per_point;
        let mut result = Ok(());
        for (id, delta) in &textures.set {
            result = result.and(self.textures.set(frame, *id, delta));
        }
        for primitive in primitives {
            result = result.and(self.prepare_primitive(frame, primitive));
        }
        // The steps hold the textures that they show.
        textures.free.iter().for_each(|&id| self.textures.remove(id));
        result
    }

    fn prepare_primitive(
        &mut self,
        frame: &mut Frame<'_>,
        ClippedPrimitive { clip_rect, primitive }: &ClippedPrimitive,
    ) -> Result<()> {
        let visible = match primitive {
            Primitive::Mesh(mesh) if mesh.indices.is_empty() => return Ok(()),
            Primitive::Mesh(_) => *clip_rect,
            Primitive::Callback(callback) => clip_rect.intersect(callback.rect),
        };
        let Some(scissor) = self.in_pixels(visible) else { return Ok(()) };
        let content = match primitive {
            Primitive::Mesh(mesh) => {
                let texture = self.textures.get(mesh.texture_id)?.clone();
                Content::Mesh(self.meshes.upload(frame, mesh)?, texture)
            }
            Primitive::Callback(shape) => {
                let Some((origin, size)) = self.in_pixels(shape.rect) else { return Ok(()) };
                let info = CallbackInfo { origin, size, pixels_per_point: self.pixels_per_point };
                let callback = self.callbacks.get(shape)?;
                (callback.prepare)(frame, info)?;
                Content::Callback(callback, info)
            }
        };
        self.prepared.push(Step { scissor, content });
        Ok(())
    }

    /// A rectangle's origin and size, unless it is empty. A clip may be infinite.
    fn in_pixels(&self, rect: Rect) -> Option<([i32; 2], [u32; 2])> {
        let round = |points: f32| (points * self.pixels_per_point).round() as i32;
        let [min, max] = [rect.min, rect.max].map(|corner| [round(corner.x), round(corner.y)]);
        let size = [0, 1].map(|axis| max[axis].abs_diff(min[axis]));
        (min[0] < max[0] && min[1] < max[1]).then_some((min, size))
    }

    /// Draws what was last prepared over what the pass has, with egui's origin at the top left.
    ///
    /// The viewport and the scissor are left covering the whole target. As in [`Self::prepare`], a
    /// primitive that fails does not stop the others.
    pub fn draw(&mut self, pass: &mut RenderPass<'_>) -> Result<()> {
        let pipeline = self.pipeline_for(pass)?;
        let mut result = Ok(());
        for step in &self.prepared {
            result = result.and(self.draw_step(pass, &pipeline, step));
        }
        pass.set_scissor([0, 0], pass.size());
        pass.set_viewport(whole_viewport(pass))?;
        result
    }

    fn draw_step(
        &self,
        pass: &mut RenderPass<'_>,
        pipeline: &GraphicsPipeline,
        Step { scissor, content }: &Step,
    ) -> Result<()> {
        pass.set_scissor(scissor.0, scissor.1);
        match content {
            Content::Mesh(mesh, texture) => {
                // A callback may have changed any state. The RHI skips what is already set.
                pass.set_viewport(whole_viewport(pass))?;
                pass.set_pipeline(pipeline)?;
                pass.set_bindings(&texture.bindings, &[])?;
                let [x, y] = pass.size().map(|side| 2.0 * self.pixels_per_point / side as f32);
                let layout = pass.layout();
                let to_linear = layout.color_formats().iter().any(|&it| textures::is_linear(it));
                pass.set_push_constants(&[x, y, texture.is_linear().into(), to_linear.into()])?;
                mesh.draw(pass)
            }
            Content::Callback(callback, info) => {
                let (origin, size) =
                    (info.origin.map(|it| it as f32), info.size.map(|it| it as f32));
                pass.set_viewport(Viewport::new(origin, size))?;
                Ok((callback.draw)(pass, *info)?)
            }
        }
    }

    fn pipeline_for(&mut self, pass: &RenderPass<'_>) -> Result<GraphicsPipeline> {
        if let Some(found) = self.pipelines.iter().find(|it| it.target_layout() == pass.layout()) {
            return Ok(found.clone());
        }
        let load = |bytes| ShaderPack::from_bytes(bytes).expect("the crate's own pack is valid");
        let vertex = load(&include_bytes!("../shaders/egui.vert.qsb")[..]);
        let fragment = load(&include_bytes!("../shaders/egui.frag.qsb")[..]);
        let desc = GraphicsPipelineDesc::new(&[&vertex, &fragment], pass.layout())
            .vertex_buffer(meshes::vertex_layout())
            .blend(Blend::PREMULTIPLIED);
        let pipeline = pass.device().create_graphics_pipeline(&desc)?;
        pipeline.set_label("egui");
        self.pipelines.push(pipeline.clone());
        Ok(pipeline)
    }
}

impl fmt::Debug for Renderer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Renderer").finish_non_exhaustive()
    }
}

fn whole_viewport(pass: &RenderPass<'_>) -> Viewport {
    Viewport::new([0.0; 2], pass.size().map(|side| side as f32))
}
