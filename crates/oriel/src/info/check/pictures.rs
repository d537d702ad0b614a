//! The pictures: how a device draws each, and what each pixel must then be.
//!
//! Edges lie on pixel boundaries, or halve a pixel, so no rule of rasterising is left to the driver.

use anyhow::{Result, bail};
use oriel_quick::scene::{
    Color, ImageNode, Layer, Node, Options, Rect, Rectangle, Renderer, Scene,
};
use oriel_rhi::{
    Attachment, Binding, Blend, CompareOp, ComputePipelineDesc, CullMode, Device, Feature, Format,
    Frame, PassDesc, RenderPass, RenderTargetDesc, ShaderPack, Stencil, StencilFace, StencilOp,
    Texture, TextureDesc, TextureUsage,
};

use super::quads::{Quad, Rgba, SIDE};
use crate::gpu::Canvas;

const SIZE: [u32; 2] = [SIDE; 2];
const ALL: [u32; 4] = [0, 0, SIDE, SIDE];
/// Drivers round differently when they interpolate, blend and average.
const TOLERANCE: u8 = 2;

const BLACK: Rgba = [0, 0, 0, 255];
const WHITE: Rgba = [255; 4];
const RED: Rgba = [255, 0, 0, 255];
const GREEN: Rgba = [0, 255, 0, 255];
const BLUE: Rgba = [0, 0, 255, 255];

pub struct Picture {
    pub name: &'static str,
    pub needs: Option<Feature>,
    draw: fn(&mut Frame<'_>, &Texture) -> Result<()>,
    /// The pixel at an x and a y.
    expected: fn(u32, u32) -> Rgba,
}

pub const PICTURES: &[Picture] = &[
    Picture::new("clear", draw_clear, |_, _| [51, 102, 153, 204]),
    Picture::new("culling and scissor", draw_culling, |x, y| match (x, y) {
        (0..8, 0..4) => RED,
        (16..28, 20..24) => GREEN,
        _ => BLACK,
    }),
    Picture::new("interpolation", draw_gradient, |x, _| {
        let red = ((x as f32 + 0.5) / SIDE as f32 * 255.0).round() as u8;
        [red, 0, 255 - red, 255]
    }),
    Picture::new("texture upload", draw_upload, ramp),
    Picture::new("blending", draw_blending, |x, _| if x < 16 { [128, 0, 127, 255] } else { BLUE }),
    Picture::new("depth and stencil", draw_depth_stencil, |x, y| match (x, y) {
        (0..16, 24..) => BLUE,
        (0..16, _) => GREEN,
        _ => RED,
    }),
    Picture::new("drawing to a texture", draw_through_texture, |x, y| match (x, y) {
        (0..8, 0..4) => RED,
        _ => BLACK,
    }),
    Picture::new("mip levels", draw_mips, |_, _| [128, 128, 128, 255]),
    Picture::new("multisampling", draw_multisampled, |x, _| match x {
        0..16 => WHITE,
        16 => [128, 128, 128, 255],
        _ => BLACK,
    })
    .needing(Feature::MultisampleRenderbuffer),
    Picture::new("compute", draw_computed, ramp).needing(Feature::Compute),
    Picture::new("scene graph", draw_scene, |x, y| match (x, y) {
        (4..12, 2..10) => RED,
        (16..24, 16..28) => [128, 128, 255, 255],
        _ => WHITE,
    }),
];

impl Picture {
    const fn new(
        name: &'static str,
        draw: fn(&mut Frame<'_>, &Texture) -> Result<()>,
        expected: fn(u32, u32) -> Rgba,
    ) -> Self {
        Self { name, needs: None, draw, expected }
    }

    const fn needing(self, feature: Feature) -> Self {
        Self { needs: Some(feature), ..self }
    }

    /// Draws it, and fails if a pixel is wrong.
    pub fn check(&self, device: &Device) -> Result<()> {
        let canvas = Canvas::new(device, SIZE)?;
        let drawn = canvas.render(device, |frame, _, _| (self.draw)(frame, canvas.texture()))?;
        let pixels = places().zip(drawn.rgba.chunks(4));
        let mut wrong = pixels.filter(|&((x, y), pixel)| {
            pixel.iter().zip((self.expected)(x, y)).any(|(is, due)| is.abs_diff(due) > TOLERANCE)
        });
        let Some(((x, y), pixel)) = wrong.next() else { return Ok(()) };
        let (count, all, due) = (1 + wrong.count(), SIDE * SIDE, (self.expected)(x, y));
        bail!("{count} of {all} pixels are wrong; at {x}, {y} it has {pixel:?}, not {due:?}")
    }
}

/// Each pixel's x and y, row by row.
fn places() -> impl Iterator<Item = (u32, u32)> {
    (0..SIDE).flat_map(|y| (0..SIDE).map(move |x| (x, y)))
}

fn ramp(x: u32, y: u32) -> Rgba {
    [8 * x as u8, 8 * y as u8, 0, 255]
}

/// Begins a pass that starts from black.
fn begin<'a>(frame: &'a mut Frame<'_>, desc: RenderTargetDesc) -> Result<RenderPass<'a>> {
    let target = frame.device().create_render_target(&desc)?;
    Ok(frame.begin_pass(&target, PassDesc::clear([0.0, 0.0, 0.0, 1.0]))?)
}

fn only(output: &Texture) -> RenderTargetDesc {
    RenderTargetDesc::new().color(output)
}

fn draw_clear(frame: &mut Frame<'_>, output: &Texture) -> Result<()> {
    let target = frame.device().create_render_target(&only(output))?;
    frame.begin_pass(&target, PassDesc::clear([0.2, 0.4, 0.6, 0.8]))?.end();
    Ok(())
}

fn draw_culling(frame: &mut Frame<'_>, output: &Texture) -> Result<()> {
    let pass = &mut begin(frame, only(output))?;
    Quad::new([0, 0, 8, 4], RED).draw_with(pass, |it| it.cull_mode(CullMode::Back))?;
    Quad::new(ALL, BLUE).draw_with(pass, |it| it.cull_mode(CullMode::Front))?;
    pass.set_scissor([16, 20], [12, 4]);
    Quad::new(ALL, GREEN).draw(pass)
}

fn draw_gradient(frame: &mut Frame<'_>, output: &Texture) -> Result<()> {
    Quad { colors: [BLUE, RED], ..Quad::new(ALL, BLACK) }.draw(&mut begin(frame, only(output))?)
}

fn draw_upload(frame: &mut Frame<'_>, output: &Texture) -> Result<()> {
    let texels: Vec<Rgba> = places().map(|(x, y)| ramp(x, y)).collect();
    let desc = TextureDesc::new(Format::Rgba8, SIZE);
    let texture = frame.device().create_texture_with(&desc, &texels)?;
    Quad::showing(&texture).draw(&mut begin(frame, only(output))?)
}

fn draw_blending(frame: &mut Frame<'_>, output: &Texture) -> Result<()> {
    let pass = &mut begin(frame, only(output))?;
    Quad::new(ALL, BLUE).draw(pass)?;
    Quad::new([0, 0, 16, SIDE], [128, 0, 0, 128])
        .draw_with(pass, |it| it.blend(Blend::PREMULTIPLIED))
}

fn draw_depth_stencil(frame: &mut Frame<'_>, output: &Texture) -> Result<()> {
    let device = frame.device();
    let depth = TextureDesc::renderbuffer(device.depth_stencil_format(), SIZE);
    let pass = &mut begin(frame, only(output).depth_stencil(&device.create_texture(&depth)?))?;
    let stencil = |compare, then| Stencil::new(StencilFace::new(compare, then));
    pass.set_stencil_reference(7);
    let near = Quad { depth: 0.25, ..Quad::new([0, 0, 16, SIDE], GREEN) };
    near.draw_with(pass, |it| {
        let marking = stencil(CompareOp::Always, StencilOp::Replace);
        it.depth_test(CompareOp::Less).depth_write(true).stencil(marking)
    })?;
    let far = Quad { depth: 0.75, ..Quad::new(ALL, RED) };
    far.draw_with(pass, |it| it.depth_test(CompareOp::Less))?;
    let band = Quad::new([0, 24, SIDE, SIDE], BLUE);
    band.draw_with(pass, |it| it.stencil(stencil(CompareOp::Equal, StencilOp::Keep)))
}

fn draw_through_texture(frame: &mut Frame<'_>, output: &Texture) -> Result<()> {
    let between =
        frame.device().create_texture(&TextureDesc::render_target(Format::Rgba8, SIZE))?;
    Quad::new([0, 0, 8, 4], RED).draw(&mut begin(frame, only(&between))?)?;
    Quad::showing(&between).draw(&mut begin(frame, only(output))?)
}

/// Level 0 is a checkerboard with twice the picture's side, so level 1 shows, and is grey.
fn draw_mips(frame: &mut Frame<'_>, output: &Texture) -> Result<()> {
    let side = 2 * SIDE;
    let checks: Vec<Rgba> =
        (0..side * side).map(|at| [BLACK, WHITE][(at + at / side) as usize % 2]).collect();
    let usage = TextureUsage::SAMPLED | TextureUsage::GENERATE_MIPS;
    let desc = TextureDesc::new(Format::Rgba8, [side; 2]).mipmaps(true).usage(usage);
    let texture = frame.device().create_texture_with(&desc, &checks)?;
    frame.generate_mips(&texture)?;
    Quad::showing(&texture).draw(&mut begin(frame, only(output))?)
}

/// The standard patterns of 2 and 4 samples have half of them on each side of a pixel's centre.
fn draw_multisampled(frame: &mut Frame<'_>, output: &Texture) -> Result<()> {
    let device = frame.device();
    let desc = TextureDesc::renderbuffer(Format::Rgba8, SIZE).samples(device.best_sample_count(4));
    let samples = Attachment::new(&device.create_texture(&desc)?).resolve_to(output);
    let quad = Quad { edges: [0.0, 0.0, 16.5, SIDE as f32], ..Quad::new(ALL, WHITE) };
    quad.draw(&mut begin(frame, RenderTargetDesc::new().color(samples))?)
}

fn draw_computed(frame: &mut Frame<'_>, output: &Texture) -> Result<()> {
    let device = frame.device();
    let usage = TextureUsage::SAMPLED | TextureUsage::STORAGE;
    let texture = device.create_texture(&TextureDesc::new(Format::Rgba8, SIZE).usage(usage))?;
    let shader = ShaderPack::from_bytes(include_bytes!("shaders/ramp.comp.qsb"))?;
    let mut pass = frame.begin_compute_pass()?;
    pass.set_pipeline(&device.create_compute_pipeline(&ComputePipelineDesc::new(&shader))?)?;
    pass.set_bindings(&device.create_binding_set(&[Binding::storage_image(0, &texture, 0)])?, &[])?;
    pass.dispatch([SIDE / 8, SIDE / 8, 1])?;
    pass.end();
    Quad::showing(&texture).draw(&mut begin(frame, only(output))?)
}

/// A clipped rectangle, and another that fades through a layer, with the renderer's own shaders.
fn draw_scene(frame: &mut Frame<'_>, output: &Texture) -> Result<()> {
    let mut scene = Scene::new();
    let clip = scene.add(scene.root(), Node::new().at(4.0, 2.0).clip(Rect::sized(8.0, 8.0)))?;
    scene.add(clip, Rectangle::new([-4.0, -4.0, 40.0, 40.0], Color::hex(0xff0000)))?;

    let area = Rect::sized(8.0, 12.0);
    let source = scene.add(scene.root(), Rectangle::new(area, Color::hex(0x0000ff)))?;
    scene.set_visible(source, false)?;
    let layer = scene.add_layer(Layer::new(source, area));
    let faded = Node::from(ImageNode::new(area, scene.layer_image(layer)?));
    scene.add(scene.root(), faded.at(16.0, 16.0).opacity(0.5))?;

    let mut renderer = Renderer::new(frame.device())?;
    renderer.set_options(Options::default().background(Color::WHITE));
    renderer.render(frame, &mut scene, output)?;
    match renderer.take_problems().first() {
        Some(problem) => bail!("{problem}"),
        None => Ok(()),
    }
}
