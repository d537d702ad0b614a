//! The output of a frame, and the copy that brings the picture there.
//!
//! A GPU draws straight to the backbuffer: only what that lacks if the swapchain can tell, and
//! otherwise everything. A software rasteriser pays more for painting than for a copy, so there a
//! frame that repaints only a part is drawn to a canvas, which is then copied. HDR always takes
//! that way: the canvas holds sRGB values that may pass 1, so that everything blends as it does in
//! SDR, and the copy converts them.

use oriel_rhi::{
    AlphaMode, Area, Buffer, BufferKind, BufferUsage, ColorSpace, Device, Format, Frame, HdrInfo,
    PassDesc, RenderTarget, RenderTargetDesc, Rotation, Target, TargetLayout, Texture, TextureDesc,
    color::DisplayTransform,
};

use super::{
    Options,
    gpu::{
        Gpu,
        pipelines::{FixedState, Program},
        surface::{Surface, can_draw_to, sample_count},
    },
    view::damage::Damage,
};
use crate::{Error, Result, Sampling, error::ensure};

/// What [`Renderer::render`](crate::Renderer::render) draws to. A `&Texture` converts to it.
#[derive(Clone, Copy, Debug)]
pub struct Output<'a> {
    texture: Option<&'a Texture>,
    color_space: ColorSpace,
}

impl<'a> Output<'a> {
    /// The frame's swapchain, in its colour space. With a depth and stencil buffer, and as many
    /// samples as the [`Options`] ask for, a GPU draws straight to it. With
    /// [`partial_updates`](oriel_rhi::SwapchainDesc::partial_updates) too, only what has changed is
    /// painted, so nothing else may draw to it.
    pub const BACKBUFFER: Self = Self { texture: None, color_space: ColorSpace::Sdr };

    /// A single-sample 2D render target, whose values mean what a window's would in a colour space.
    ///
    /// Only what has changed is painted, so after anything else has written to the texture, call
    /// [`Renderer::repaint_all`](crate::Renderer::repaint_all).
    pub fn texture(texture: &'a Texture, color_space: ColorSpace) -> Self {
        Self { texture: Some(texture), color_space }
    }
}

impl<'a> From<&'a Texture> for Output<'a> {
    fn from(texture: &'a Texture) -> Self {
        Self::texture(texture, ColorSpace::Sdr)
    }
}

/// The `Finish` block of `output_block.glsl`.
type FinishBlock = [[f32; 4]; 3];

/// How a frame reaches its output, as derived from the output and the options.
#[derive(Clone, PartialEq)]
pub(crate) struct Destination {
    texture: Option<(Texture, TextureDesc)>,
    /// Upright.
    pub size: [u32; 2],
    pub is_hdr: bool,
    samples: u32,
    /// The output's layout, as the copy sees it.
    layout: TargetLayout,
    /// Whether the scene can be drawn straight to it.
    is_direct: bool,
    /// Whether even a frame that changes little goes straight to the backbuffer.
    needs_no_canvas: bool,
    /// Whether its pixels are where the scene's are.
    is_upright: bool,
    is_stereo: bool,
    program: Program,
    finish: FinishBlock,
}

pub(crate) struct Presenter {
    destination: Option<Destination>,
    /// The texture that keeps the picture: a canvas, or the output itself.
    surface: Option<Surface>,
    /// Whether `surface` shows the last frame.
    is_current: bool,
    /// The swapchain's number for the last frame, if that showed the scene alone.
    last_frame: Option<u64>,
    /// Where this frame differs from the last one, and where the output does. `None` is everywhere.
    changes: Option<Vec<Area>>,
    outdated: Option<Area>,
    /// For the copy to an output texture.
    copy_target: Option<RenderTarget>,
    /// The display's HDR abilities, cached because the query is slow.
    display: Option<(ColorSpace, HdrInfo)>,
    corners: Buffer,
    finish_offset: usize,
}

impl Presenter {
    pub fn new(device: &Device) -> Result<Self> {
        let corners = [[-1.0f32, 1.0], [3.0, 1.0], [-1.0, -3.0]];
        Ok(Self {
            destination: None,
            surface: None,
            is_current: false,
            last_frame: None,
            changes: None,
            outdated: None,
            copy_target: None,
            display: None,
            corners: device.create_buffer_with(
                BufferKind::Immutable,
                BufferUsage::VERTEX,
                &corners,
            )?,
            finish_offset: 0,
        })
    }

    /// Drops the canvas, and what is known of the display.
    pub fn release(&mut self, gpu: &mut Gpu) {
        gpu.textures.dropped.extend(self.surface.take().map(|it| it.texture.id()));
        (self.destination, self.copy_target, self.display) = (None, None, None);
        self.forget_picture();
    }

    /// Says that neither the canvas nor the window shows the scene as it was last drawn.
    pub fn forget_picture(&mut self) {
        (self.is_current, self.last_frame) = (false, None);
    }

    /// Notes the frame's own changes, and adds to them what its target lacks of the last picture.
    pub fn begin_frame(
        &mut self,
        frame: &Frame<'_>,
        to: &Destination,
        damage: &mut Damage,
        has_surface: bool,
    ) {
        let window = frame.swapchain().filter(|_| to.is_window());
        let follows = match window {
            Some(it) => it.desc().partial_updates && self.last_frame == Some(it.frame_number() - 1),
            None => self.is_current,
        };
        let is_partial = follows && to.is_upright && !damage.is_total();
        self.changes = is_partial.then(|| damage.areas().collect());
        let stale = match window {
            _ if !is_partial => None,
            Some(_) => frame.stale_areas().map(Vec::from_iter),
            None => Some(Vec::new()),
        };
        self.outdated =
            stale.as_ref().map(|it| Area::around(damage.areas().chain(it.iter().copied())));
        match stale {
            _ if has_surface && self.is_current => {}
            Some(stale) if !has_surface => stale.into_iter().for_each(|it| damage.add_area(it)),
            _ => damage.add_all(),
        }
        self.forget_picture();
    }

    /// Tells the window what has changed. A frame with an overlay leaves no picture to build on.
    pub fn end_frame(
        &mut self,
        frame: &mut Frame<'_>,
        to: &Destination,
        has_surface: bool,
        is_overlaid: bool,
    ) -> Result<()> {
        let window = frame.swapchain().filter(|_| to.is_window() && !is_overlaid);
        (self.is_current, self.last_frame) =
            (has_surface && !is_overlaid, window.map(|it| it.frame_number()));
        match self.changes.take().filter(|_| to.is_window()) {
            Some(changes) => Ok(frame.set_damage(changes)?),
            None => Ok(()),
        }
    }

    pub fn choose_destination(
        &mut self,
        frame: &Frame<'_>,
        gpu: &mut Gpu,
        output: Output<'_>,
        options: &Options,
    ) -> Result<Destination> {
        let (mut rotation, mut is_straight, mut is_stereo) = (Rotation::None, false, false);
        let (layout, size, color_space, display) = match (output.texture, frame.swapchain()) {
            (Some(texture), _) => {
                let desc = texture.desc();
                let reason = "it must be a single-sample colour texture";
                ensure!(
                    desc.samples == 1 && !desc.format.has_depth(),
                    Error::InvalidTarget { reason }
                );
                let layout = TargetLayout::new().color(desc.write_view.unwrap_or(desc.format));
                (layout, desc.size, output.color_space, HdrInfo::Unknown)
            }
            (None, Some(swapchain)) => {
                let color_space = swapchain.desc().color_space;
                self.display.take_if(|it| it.0 != color_space);
                let ask = || {
                    if color_space == ColorSpace::Sdr {
                        HdrInfo::Unknown
                    } else {
                        swapchain.hdr_info()
                    }
                };
                let display = self.display.get_or_insert_with(|| (color_space, ask())).1;
                (rotation, is_stereo) = (swapchain.rotation(), swapchain.is_stereo());
                is_straight = swapchain.alpha() == AlphaMode::Straight;
                (swapchain.layout(), swapchain.size(), color_space, display)
            }
            (None, None) => return Err(oriel_rhi::Error::NoBackbuffer.into()),
        };
        let (device, format) = (frame.device(), layout.color_formats()[0]);
        let is_hdr = color_space != ColorSpace::Sdr;
        let reason = "HDR needs a device that can blend and copy 16-bit floats";
        ensure!(
            !is_hdr || can_draw_to(device, Format::Rgba16Float),
            Error::InvalidTarget { reason }
        );

        // A format that encodes sRGB itself takes linear light, with white at 1.
        let plain = HdrInfo::DisplayReferred { headroom: 1.0, potential_headroom: 1.0 };
        let (space, display) = match is_hdr {
            true => (color_space, options.hdr_info.unwrap_or(display)),
            false => (ColorSpace::ExtendedSrgbLinear, plain),
        };
        let peak = options.hdr_content_peak.filter(|peak| is_hdr && *peak > 0.0);
        let mut transform = DisplayTransform::new(space, display, peak.unwrap_or(1.0)).to_uniform();
        if peak.is_none() {
            // With both peaks out of reach, the tone map changes nothing.
            transform[2..].fill(1e5);
        }
        let converts = is_hdr || format.is_srgb();
        let [across, down, ..] = rotation.matrix();
        let flags = [converts, is_straight, false, false].map(f32::from);
        let is_sideways = matches!(rotation, Rotation::Clockwise90 | Rotation::Clockwise270);

        let is_plain = !converts && !is_straight;
        let is_alike = is_plain && rotation == Rotation::None && !is_stereo;
        let drawn =
            if is_alike && output.texture.is_some() { format } else { canvas_format(is_hdr) };
        let samples = sample_count(device, drawn, options.samples.max(layout.samples));
        let has_buffers = layout.depth_stencil.is_some() && layout.samples == samples;
        let destination = Destination {
            texture: output.texture.map(|it| (it.clone(), it.desc())),
            size: if is_sideways { [size[1], size[0]] } else { size },
            is_hdr,
            samples,
            layout,
            is_direct: is_alike && (has_buffers || output.texture.is_some()),
            needs_no_canvas: !gpu.capabilities.is_software
                || frame.swapchain().is_some_and(|it| it.desc().partial_updates),
            is_upright: rotation == Rotation::None,
            is_stereo,
            program: if is_plain { Program::Copy } else { Program::Convert },
            finish: [[across[0], across[1], down[0], down[1]], transform, flags],
        };
        if self.destination.as_ref() != Some(&destination) {
            let display = self.display;
            self.release(gpu);
            (self.destination, self.display) = (Some(destination.clone()), display);
        }
        Ok(destination)
    }

    /// The target that keeps the picture. `None` is the backbuffer.
    pub fn target(
        &mut self,
        device: &Device,
        gpu: &mut Gpu,
        to: &Destination,
        paints_all: bool,
    ) -> Result<Option<RenderTarget>> {
        if to.is_direct && to.is_window() && (paints_all || to.needs_no_canvas) {
            return Ok(None);
        }
        if self.surface.is_none() {
            let texture = match &to.texture {
                Some((texture, _)) if to.is_direct => texture.clone(),
                _ => {
                    let canvas = device.create_texture(&TextureDesc::render_target(
                        canvas_format(to.is_hdr),
                        to.size,
                    ))?;
                    canvas.set_label("scene canvas");
                    canvas
                }
            };
            self.surface = Some(gpu.depth_buffers.surface(device, texture, to.samples)?);
        }
        Ok(self.surface.as_ref().map(|surface| surface.target.clone()))
    }

    /// Pushes the copy's uniform block. It is first in every frame, so its offset never changes.
    pub fn plan(&mut self, gpu: &mut Gpu, to: &Destination) {
        self.finish_offset = gpu.uniforms.push(&to.finish).start * size_of::<[f32; 4]>();
    }

    /// Copies the canvas to the output, unless the output has its picture already.
    pub fn copy(
        &mut self,
        frame: &mut Frame<'_>,
        gpu: &mut Gpu,
        to: &Destination,
        has_changed: bool,
    ) -> Result<()> {
        // A swapchain's samples are not kept, so all of them are written.
        let area = self.outdated.filter(|_| to.layout.samples == 1);
        let is_due =
            (to.is_window() || has_changed && !to.is_direct) && area != Some(Area::default());
        let Some(surface) = self.surface.as_ref().filter(|_| is_due) else { return Ok(()) };
        let device = frame.device();
        if let (Some((texture, _)), None) = (&to.texture, &self.copy_target) {
            self.copy_target =
                Some(device.create_render_target(&RenderTargetDesc::new().color(texture))?);
        }
        let pipeline = gpu.pipelines.builtin(device, to.program, FixedState::plain(to.layout))?;
        let canvas = [(1, Some((&surface.texture, Sampling::NEAREST)))];
        let set =
            gpu.binding_set(device, Some((0, size_of::<FinishBlock>())), |_| canvas.into_iter())?;
        let first = self.copy_target.as_ref().map_or(Target::Backbuffer, Target::Texture);
        for target in std::iter::once(first).chain(to.is_stereo.then_some(Target::RightBackbuffer))
        {
            let desc = PassDesc::overwrite().discard_transient(true);
            let mut pass = frame.begin_pass(target, area.map_or(desc, |area| desc.area(area)))?;
            pass.set_pipeline(&pipeline)?;
            pass.set_bindings(&set, &[self.finish_offset])?;
            pass.set_vertex_buffer(0, &self.corners, 0)?;
            pass.draw(0..3, 0..1)?;
            gpu.statistics.draws += 1;
            let [width, height] = area.map_or(to.size, |area| area.size).map(u64::from);
            gpu.statistics.traffic.copied +=
                width * height * to.layout.color_formats()[0].block_bytes() as u64;
        }
        Ok(())
    }
}

impl Destination {
    pub fn is_window(&self) -> bool {
        self.texture.is_none()
    }

    pub fn backbuffer_layout(&self) -> TargetLayout {
        self.layout
    }
}

fn canvas_format(is_hdr: bool) -> Format {
    if is_hdr { Format::Rgba16Float } else { Format::Rgba8 }
}
