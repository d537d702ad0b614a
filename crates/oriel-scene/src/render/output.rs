//! The output of a frame, and the copy that brings the picture there.
//!
//! A backbuffer forgets its picture, so a frame that repaints only a part is drawn to a canvas,
//! which is then copied. HDR always takes that way: the canvas holds sRGB values that may pass 1,
//! so that everything blends as it does in SDR, and the copy converts them.

use oriel_rhi::{
    AlphaMode, Buffer, BufferKind, BufferUsage, ColorSpace, Device, Format, Frame, HdrInfo,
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
    view::View,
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
    /// samples as the [`Options`] ask for, frames that change much are drawn straight to it.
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
    is_stereo: bool,
    program: Program,
    finish: FinishBlock,
}

/// How a pass starts: cleared if everything is painted, and otherwise with the last picture.
pub(crate) fn begin(view: &View, background: [f32; 4]) -> PassDesc {
    let desc = match view.damage.is_total() {
        true => PassDesc::clear(background),
        false => PassDesc::preserve().clear_depth_stencil(1.0, 0),
    };
    desc.without_depth_stencil(view.is_without_depth())
}

pub(crate) struct Presenter {
    destination: Option<Destination>,
    /// The texture that keeps the picture: a canvas, or the output itself.
    surface: Option<Surface>,
    /// Whether `surface` shows the last frame.
    pub is_current: bool,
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
        (self.destination, self.copy_target, self.display, self.is_current) =
            (None, None, None, false);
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

    /// The target that keeps the picture. `None` is the backbuffer, for a frame that paints all.
    pub fn target(
        &mut self,
        device: &Device,
        gpu: &mut Gpu,
        to: &Destination,
        paints_all: bool,
    ) -> Result<Option<RenderTarget>> {
        if to.is_direct && to.texture.is_none() && paints_all {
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
        let is_due = to.texture.is_none() || has_changed && !to.is_direct;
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
            // Every pixel is overwritten, and nothing reads depth.
            let mut pass =
                frame.begin_pass(target, PassDesc::preserve().discard_transient(true))?;
            pass.set_pipeline(&pipeline)?;
            pass.set_bindings(&set, &[self.finish_offset])?;
            pass.set_vertex_buffer(0, &self.corners, 0)?;
            pass.draw(0..3, 0..1)?;
            gpu.statistics.draws += 1;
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
