//! The renderer.
//!
//! A frame follows the scene's changes into each view (`view`, `tessellate`), sorts what must be
//! painted into batches (`batch`), turns those into commands (`plan`), uploads what differs
//! (`gpu`), and records the passes of the layers and of the window (`layers`, `output`).

mod batch;
mod gpu;
mod hooks;
mod layers;
mod options;
mod output;
mod passes;
mod plan;
mod tessellate;
mod view;

use std::{fmt, time::Instant};

use oriel_rhi::{
    Device, Feature, Format, FormatSupport, Frame, RenderPass, Target, TargetLayout, Texture,
    TextureKind, TextureUsage,
};

use self::{
    gpu::{Capabilities, Gpu},
    layers::{LayerSettings, Layers},
    output::Presenter,
    passes::Keeping,
    plan::{Planner, commands::Commands},
    tessellate::Tessellator,
    view::{Context, Framing, View, runs::Scratch},
};
pub use self::{
    hooks::{Hooks, PassInfo},
    options::{FrameStatistics, Options, Problem, Visualizer},
    output::Output,
};
use crate::{Error, Image, Result, Scene, Transform, error::ensure, image::Source};

/// Draws a [`Scene`] on one device, and keeps its vertices, textures and pipelines there.
///
/// Use one renderer for one scene and one output, once in a frame. It notices when it is given
/// another scene, or when another renderer has drawn this one, and then starts anew.
///
/// [`render`](Self::render) makes the passes itself. To draw inside a pass of your own, call
/// [`prepare`](Self::prepare) before it and [`record`](Self::record) in it.
pub struct Renderer {
    options: Options,
    gpu: Gpu,
    view: View,
    layers: Layers,
    presenter: Presenter,
    commands: Commands,
    /// The pass that the commands are for.
    prepared: Option<PassInfo>,
    /// The scene's revision after the last frame, unless that failed.
    revision: Option<u64>,
    /// Whether the next frame will differ though nothing is edited.
    has_pending_frame: bool,
    tessellator: Tessellator,
    scratch: Scratch,
}

/// Whether the main pass has a depth buffer.
#[derive(Clone, Copy, PartialEq)]
enum DepthBuffer {
    Missing,
    Given,
    /// The target has one, but the pass skips it until the scene would draw faster with it.
    Skipped,
}

impl Renderer {
    /// A renderer with the default [`Options`].
    pub fn new(device: &Device) -> Result<Self> {
        Self::without_features(device, &[])
    }

    /// A renderer that acts as if the device lacked some features, for tests. It looks for
    /// `Index32`, `NpotTextureRepeat` and `WideLines`.
    #[doc(hidden)]
    pub fn without_features(device: &Device, features: &[Feature]) -> Result<Self> {
        Ok(Self {
            options: Options::default(),
            gpu: Gpu::new(device, Capabilities::new(device, features))?,
            view: View::new(0, false),
            layers: Layers::default(),
            presenter: Presenter::new(device)?,
            commands: Commands::default(),
            prepared: None,
            revision: None,
            has_pending_frame: true,
            tessellator: Tessellator::default(),
            scratch: Scratch::default(),
        })
    }

    /// How it draws.
    pub fn options(&self) -> Options {
        self.options
    }

    /// Changes how it draws. Setting the options that it has is no change.
    pub fn set_options(&mut self, options: Options) {
        if std::mem::replace(&mut self.options, options) != options {
            self.repaint_all();
        }
    }

    /// Has the next frame paint everything.
    pub fn repaint_all(&mut self) {
        self.view.damage.add_all();
        self.has_pending_frame = true;
    }

    /// Whether a frame would differ from the last one. While this is false, an idle window need
    /// not draw, unless it is resized or exposed.
    pub fn needs_frame(&self, scene: &Scene) -> bool {
        let mut views = self.layers.views().chain([&self.view]);
        self.has_pending_frame
            || scene.has_changes()
            || self.revision != Some(scene.revision)
            || views.any(|view| view.outdated(&self.gpu).next().is_some())
    }

    /// Supplies the texture of an [external](Image::external) image, or with `None` takes it away.
    /// Call it again whenever the texture's contents change, and on each new renderer.
    ///
    /// It is a 2D texture of premultiplied sRGB values, with the top row first. For one made by
    /// native code, see [`Device::import_texture`].
    pub fn set_texture<'t>(
        &mut self,
        device: &Device,
        image: &Image,
        texture: impl Into<Option<&'t Texture>>,
    ) -> Result<()> {
        let invalid = |reason: &str| Error::InvalidImage { reason: reason.into() };
        ensure!(
            matches!(image.source(), Source::External),
            invalid("only an external image takes a texture")
        );
        let texture = texture.into();
        if let Some(desc) = texture.map(Texture::desc) {
            ensure!(
                desc.kind == TextureKind::D2
                    && desc.samples == 1
                    && desc.usage.contains(TextureUsage::SAMPLED),
                invalid("its texture must be 2D, with one sample and the usage SAMPLED")
            );
            ensure!(
                device
                    .format_support(desc.read_view.unwrap_or(desc.format))
                    .contains(FormatSupport::FILTERED),
                invalid("the device cannot filter its texture's format")
            );
        }
        self.gpu.textures.supply(image, texture);
        Ok(())
    }

    /// Draws a scene, with the passes of its layers, to a texture or to the frame's backbuffer.
    pub fn render<'o>(
        &mut self,
        frame: &mut Frame<'_>,
        scene: &mut Scene,
        output: impl Into<Output<'o>>,
    ) -> Result<FrameStatistics> {
        self.draw(frame, scene, output.into(), None)
    }

    /// As [`render`](Self::render), with commands of your own around the scene. The renderer
    /// cannot know what those change, so it paints everything.
    pub fn render_with<'o>(
        &mut self,
        frame: &mut Frame<'_>,
        scene: &mut Scene,
        output: impl Into<Output<'o>>,
        hooks: &mut dyn Hooks,
    ) -> Result<FrameStatistics> {
        self.draw(frame, scene, output.into(), Some(hooks))
    }

    /// Uploads what has changed and draws the layers, for a pass of this size and layout.
    ///
    /// Shaped clips need a stencil buffer, and the opaque pass a depth buffer. The background and
    /// the samples of the [`Options`] do not count, and nothing is converted for HDR.
    pub fn prepare(
        &mut self,
        frame: &mut Frame<'_>,
        scene: &mut Scene,
        size: [u32; 2],
        layout: TargetLayout,
    ) -> Result<()> {
        let started = Instant::now();
        let reason = "it must have a size, one view and one colour attachment";
        let is_usable =
            !size.contains(&0) && layout.views == 1 && layout.color_formats().len() == 1;
        ensure!(is_usable, Error::InvalidTarget { reason });
        let has_depth = layout.depth_stencil.is_some_and(|format| format != Format::Depth16);
        let is_hdr = matches!(layout.color_formats(), [Format::Rgba16Float | Format::Rgba32Float]);
        self.presenter.forget_picture();
        let traffic_before = frame.device().traffic();
        let buffer = if has_depth { DepthBuffer::Given } else { DepthBuffer::Missing };
        self.update(frame.device(), scene, size, buffer, is_hdr)?;
        self.view.damage.add_all();
        self.plan(frame, scene, PassInfo { size, layout })?;
        self.clear_changes(scene);
        self.gpu.statistics.traffic = frame.device().traffic() - traffic_before;
        self.gpu.statistics.prepare_time = started.elapsed();
        Ok(())
    }

    /// Draws what was [prepared](Self::prepare) in this frame over what a pass holds. Its depth
    /// must be 1 and its stencil 0, as [`PassDesc::clear`](oriel_rhi::PassDesc::clear) leaves them.
    pub fn record(&mut self, pass: &mut RenderPass<'_>) -> Result<FrameStatistics> {
        let started = Instant::now();
        let reason = "the scene was not prepared for a pass of this size and layout";
        let given = PassInfo { size: pass.size(), layout: pass.layout() };
        ensure!(self.prepared == Some(given), Error::InvalidTarget { reason });
        pass.push_debug_group("scene");
        self.commands.record(pass, &self.gpu)?;
        pass.pop_debug_group()?;
        self.gpu.statistics.draws += self.commands.draws();
        self.gpu.statistics.record_time += started.elapsed();
        Ok(self.gpu.statistics)
    }

    /// Takes the reasons why nodes were left out of the frames so far, such as a pack with no code
    /// for this backend. Each is also logged through `tracing`.
    pub fn take_problems(&mut self) -> Vec<Problem> {
        std::mem::take(&mut self.gpu.problems)
    }

    /// Frees the images, glyphs and pipelines that nothing uses, and the canvas. Call it when
    /// memory is short or the window is hidden.
    pub fn release_cached_resources(&mut self) {
        (self.commands, self.prepared) = (Commands::default(), None);
        self.presenter.release(&mut self.gpu);
        self.gpu.textures.trim();
        self.gpu.pipelines.trim();
        self.gpu.bindings.forget(&mut self.gpu.textures.dropped);
    }

    fn draw(
        &mut self,
        frame: &mut Frame<'_>,
        scene: &mut Scene,
        output: Output<'_>,
        mut hooks: Option<&mut dyn Hooks>,
    ) -> Result<FrameStatistics> {
        let (device, options) = (frame.device(), self.options);
        let to = self.presenter.choose_destination(frame, &mut self.gpu, output, &options)?;
        let pass_of = |target: &Option<oriel_rhi::RenderTarget>| PassInfo {
            size: to.size,
            layout: target.as_ref().map_or(to.backbuffer_layout(), |it| it.layout()),
        };
        if let Some(hooks) = &mut hooks {
            hooks.before_frame(
                frame,
                &pass_of(&self.presenter.target(device, &mut self.gpu, &to, true)?),
            )?;
        }

        let (started, traffic_before) = (Instant::now(), device.traffic());
        let is_overlaid = hooks.is_some() || options.visualizer.is_some();
        let skips_depth = self.gpu.capabilities.is_software && to.is_window() && !is_overlaid;
        let buffer = if skips_depth { DepthBuffer::Skipped } else { DepthBuffer::Given };
        self.update(device, scene, to.size, buffer, to.is_hdr)?;
        let paints_all = is_overlaid || !options.damage_tracking || self.view.damage.is_total();
        let target = self.presenter.target(device, &mut self.gpu, &to, paints_all)?;
        if paints_all {
            self.view.damage.add_all();
        }
        self.presenter.begin_frame(frame, &to, &mut self.view.damage, target.is_some());
        let mut pass = pass_of(&target);
        let keeping = match target {
            Some(_) => Keeping::of_texture(&self.gpu.capabilities, pass.layout),
            None => Keeping::of_backbuffer(&self.gpu.capabilities, pass.layout),
        };
        keeping.widen_damage(&mut self.view);
        let has_changed = !self.view.damage.regions().is_empty();
        self.presenter.plan(&mut self.gpu, &to);
        pass.layout.depth_stencil.take_if(|_| self.view.is_without_depth());
        self.plan(frame, scene, pass)?;
        self.gpu.statistics.prepare_time = started.elapsed();

        if has_changed {
            let background = options.background.to_bytes(1.0).map(|it| f32::from(it) / 255.0);
            let desc = keeping.pass(&self.view, background).discard_transient(target.is_none());
            let mut pass = frame
                .begin_pass(target.as_ref().map_or(Target::Backbuffer, Target::Texture), desc)?;
            hooks.as_mut().map_or(Ok(()), |hooks| hooks.under_scene(&mut pass))?;
            self.record(&mut pass)?;
            hooks.as_mut().map_or(Ok(()), |hooks| hooks.over_scene(&mut pass))?;
        }
        if target.is_some() {
            self.presenter.copy(frame, &mut self.gpu, &to, has_changed)?;
        }
        self.presenter.end_frame(frame, &to, target.is_some(), is_overlaid)?;
        self.gpu.statistics.traffic += device.traffic() - traffic_before;
        self.prepared = None;
        self.clear_changes(scene);
        hooks.map_or(Ok(()), |hooks| hooks.after_frame(frame))?;
        Ok(self.gpu.statistics)
    }

    /// Applies the scene's changes to every view, and finds the window's damage.
    fn update(
        &mut self,
        device: &Device,
        scene: &Scene,
        size: [u32; 2],
        buffer: DepthBuffer,
        is_hdr: bool,
    ) -> Result<()> {
        let Options { device_pixel_ratio, opaque_pass, damage_tracking, visualizer, .. } =
            self.options;
        let reason = "the device pixel ratio must be a positive number";
        ensure!(
            device_pixel_ratio.is_normal() && device_pixel_ratio > 0.0,
            Error::InvalidTarget { reason }
        );
        (self.prepared, self.gpu.statistics) = (None, FrameStatistics::default());
        if self.revision.take() != Some(scene.revision) || self.gpu.is_wasteful() {
            self.view = View::new(0, false);
            self.layers.forget_views();
            self.gpu.release_all()?;
        }
        self.gpu.uniforms.rewind();
        self.gpu.triangles.rewind();
        self.view.tessellated = (visualizer == Some(Visualizer::Changes)).then(Vec::new);

        let cx =
            &mut Context { device, scene, gpu: &mut self.gpu, tessellator: &mut self.tessellator };
        let scale = Transform::scale(device_pixel_ratio, device_pixel_ratio);
        let base = *scale.as_affine().expect("a scale is flat");
        let has_depth = buffer != DepthBuffer::Missing && opaque_pass;
        self.view.skips_depth = buffer == DepthBuffer::Skipped;
        self.view.update(cx, Framing { base, size, device_pixel_ratio, has_depth });
        let settings = LayerSettings {
            device_pixel_ratio,
            is_hdr,
            has_depth: opaque_pass,
            tracks_damage: damage_tracking,
            memory: self.options.layer_memory,
        };
        self.layers.update(cx, &self.view, settings)?;
        self.view.follow_textures(cx);
        if cx.gpu.textures.repack() {
            self.layers
                .views_mut()
                .chain([&mut self.view])
                .for_each(|view| view.follow_atlases(cx));
        }
        self.view.finish(cx.gpu, &mut self.scratch);
        Ok(())
    }

    /// Plans the main pass, uploads what has changed, and draws the layers.
    fn plan(&mut self, frame: &mut Frame<'_>, scene: &Scene, pass: PassInfo) -> Result<()> {
        let (device, background) = (frame.device(), self.options.background.to_bytes(1.0));
        self.gpu.upload_textures(frame)?;
        let mut planner = Planner::new(
            (device, scene),
            &mut self.gpu,
            &self.view,
            pass.layout,
            background,
            &mut self.commands,
        );
        planner.plan(&mut self.scratch.batches, self.options.visualizer)?;
        self.gpu.statistics = planner.counts;

        let cx =
            &mut Context { device, scene, gpu: &mut self.gpu, tessellator: &mut self.tessellator };
        self.layers.plan(cx, &mut self.scratch)?;
        self.gpu.upload_buffers(frame)?;
        self.layers.draw(frame, &mut self.gpu)?;
        self.commands.prepare_painters(frame)?;
        self.prepared = Some(pass);
        Ok(())
    }

    fn clear_changes(&mut self, scene: &mut Scene) {
        // A flash of the visualizer takes one more frame to go.
        self.has_pending_frame =
            self.view.tessellated.as_ref().is_some_and(|it| !it.is_empty() || scene.has_changes());
        self.view.clear_changes();
        scene.clear_changes();
        self.revision = Some(scene.revision);
    }
}

impl fmt::Debug for Renderer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Renderer").field("options", &self.options).finish_non_exhaustive()
    }
}
