//! Making egui's primitives by hand, and drawing them.

pub use oriel_egui::{
    Error, Renderer,
    egui::{
        self, ClippedPrimitive, Color32, ColorImage, Mesh, Rect, TextureId, TextureOptions,
        TexturesDelta,
        epaint::{ImageDelta, Primitive},
        pos2, vec2,
    },
    rhi::{self, *},
};
pub use oriel_testkit::{Gpu, Image, Outcome, Profile, Rgba, Stop, Suite, tests};

pub const SIZE: [u32; 2] = [32, 16];
pub const BLACK: Rgba = [0, 0, 0, 255];
pub const WHITE: Rgba = [255; 4];
pub const RED: Rgba = [255, 0, 0, 255];
pub const GREEN: Rgba = [0, 255, 0, 255];
pub const BLUE: Rgba = [0, 0, 255, 255];

/// A texture of one white texel, which [`Canvas::new`] makes.
pub const PLAIN: TextureId = TextureId::Managed(0);

pub fn rect([x, y, width, height]: [i32; 4]) -> Rect {
    Rect::from_min_size(pos2(x as f32, y as f32), vec2(width as f32, height as f32))
}

pub fn color([red, green, blue, alpha]: Rgba) -> Color32 {
    Color32::from_rgba_premultiplied(red, green, blue, alpha)
}

pub fn unclipped(primitive: Primitive) -> ClippedPrimitive {
    ClippedPrimitive { clip_rect: Rect::EVERYTHING, primitive }
}

pub fn textured(place: [i32; 4], texture: TextureId, uv: Rect, tint: Rgba) -> ClippedPrimitive {
    let mut mesh = Mesh::with_texture(texture);
    mesh.add_rect_with_uv(rect(place), uv, color(tint));
    unclipped(Primitive::Mesh(mesh))
}

pub fn showing(place: [i32; 4], texture: TextureId) -> ClippedPrimitive {
    textured(place, texture, rect([0, 0, 1, 1]), WHITE)
}

pub fn fill(place: [i32; 4], tint: Rgba) -> ClippedPrimitive {
    textured(place, PLAIN, rect([0, 0, 1, 1]), tint)
}

pub fn texels(size: [usize; 2], texels: &[Rgba]) -> ColorImage {
    ColorImage::new(size, texels.iter().copied().map(color).collect())
}

/// Black, with these rectangles over it.
pub fn picture(rects: &[([u32; 4], Rgba)]) -> Image {
    let black = Image::filled(SIZE, BLACK);
    rects.iter().fold(black, |image, &(place, color)| image.with_rect(place, color))
}

/// A renderer, and a texture for it to draw to.
pub struct Canvas<'a> {
    device: &'a Device,
    pub renderer: Renderer,
    pub texture: Texture,
    pub target: RenderTarget,
    /// What the next frame is given.
    pub delta: TexturesDelta,
    pub pixels_per_point: f32,
}

impl<'a> Canvas<'a> {
    pub fn new(device: &'a Device) -> Outcome<Self> {
        Self::of(device, Format::Rgba8, SIZE)
    }

    pub fn of(device: &'a Device, format: Format, size: [u32; 2]) -> Outcome<Self> {
        let texture = device.create_texture(&TextureDesc::render_target(format, size))?;
        let target = device.create_render_target(&RenderTargetDesc::new().color(&texture))?;
        let white = ImageDelta::full(texels([1, 1], &[WHITE]), TextureOptions::NEAREST);
        let delta = TexturesDelta { set: vec![(PLAIN, white)], free: Vec::new() };
        Ok(Self {
            device,
            renderer: Renderer::new(),
            texture,
            target,
            delta,
            pixels_per_point: 1.0,
        })
    }

    /// Prepares the primitives, and draws them over black. It gives the first error of the two.
    pub fn record(
        &mut self,
        frame: &mut Frame<'_>,
        primitives: &[ClippedPrimitive],
    ) -> oriel_egui::Result<()> {
        let delta = std::mem::take(&mut self.delta);
        let prepared = self.renderer.prepare(frame, primitives, &delta, self.pixels_per_point);
        let mut pass = frame.begin_pass(&self.target, PassDesc::clear([0.0, 0.0, 0.0, 1.0]))?;
        prepared.and(self.renderer.draw(&mut pass))
    }

    /// Runs a frame, and gives its picture and its error.
    pub fn try_draw(&mut self, primitives: &[ClippedPrimitive]) -> Outcome<(Image, Option<Error>)> {
        let mut frame = self.device.begin_offscreen_frame()?;
        let error = self.record(&mut frame, primitives).err();
        let readback = frame.read_texture(&self.texture, Region::WHOLE)?;
        frame.end()?;
        Ok((readback.wait()?.into(), error))
    }

    pub fn draw(&mut self, primitives: &[ClippedPrimitive]) -> Outcome<Image> {
        match self.try_draw(primitives)? {
            (image, None) => Ok(image),
            (_, Some(error)) => Err(error.into()),
        }
    }
}
