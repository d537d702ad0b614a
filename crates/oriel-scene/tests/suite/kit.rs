//! What the tests share.

use std::{
    path::PathBuf,
    sync::{Arc, Once},
};

pub use oriel_scene::{
    rhi::{Device, Format, Region, ShaderPack, Texture, TextureDesc, VertexFormat},
    *,
};
pub use oriel_testkit::{Gpu, Image as Picture, Outcome, Profile, Rgba, Suite, tests};

pub const RED: Color = Color::hex(0xff0000);
pub const GREEN: Color = Color::hex(0x00ff00);
pub const BLUE: Color = Color::hex(0x0000ff);
pub const WHITE: Color = Color::WHITE;
pub const BLACK: Color = Color::BLACK;

/// A scene, a renderer and a texture with a white background.
pub struct Stage<'a> {
    pub device: &'a Device,
    pub scene: Scene,
    pub renderer: Renderer,
    pub texture: Texture,
    /// Of the latest frame.
    pub statistics: FrameStatistics,
}

impl<'a> Stage<'a> {
    pub fn new(device: &'a Device, size: [u32; 2]) -> Outcome<Self> {
        Self::with_renderer(device, size, Renderer::new(device)?)
    }

    pub fn with_renderer(
        device: &'a Device,
        size: [u32; 2],
        mut renderer: Renderer,
    ) -> Outcome<Self> {
        renderer.set_options(Options::default().background(WHITE));
        let texture = device.create_texture(&TextureDesc::render_target(Format::Rgba8, size))?;
        Ok(Self { device, scene: Scene::new(), renderer, texture, statistics: Default::default() })
    }

    pub fn configure(&mut self, change: impl FnOnce(Options) -> Options) {
        self.renderer.set_options(change(self.renderer.options()));
    }

    pub fn add(&mut self, node: impl Into<Node>) -> NodeId {
        self.add_to(self.scene.root(), node)
    }

    #[track_caller]
    pub fn add_to(&mut self, parent: NodeId, node: impl Into<Node>) -> NodeId {
        self.scene.add(parent, node).unwrap()
    }

    pub fn render(&mut self) -> Outcome {
        let mut frame = self.device.begin_offscreen_frame()?;
        self.statistics = self.renderer.render(&mut frame, &mut self.scene, &self.texture)?;
        Ok(frame.end()?)
    }

    /// Draws a frame, in which every node must be drawable and every uploaded byte be counted.
    pub fn draw(&mut self) -> Outcome<FrameStatistics> {
        let before = self.device.statistics().uploaded_bytes;
        self.render()?;
        let uploaded = self.device.statistics().uploaded_bytes - before;
        assert_eq!(self.statistics.uploaded_bytes() as u64, uploaded);
        assert_eq!(self.renderer.take_problems(), []);
        Ok(self.statistics)
    }

    pub fn picture(&mut self) -> Outcome<Picture> {
        self.draw()?;
        read(self.device, &self.texture)
    }

    /// Draws to a window in place of the texture.
    pub fn present(&mut self, swapchain: &mut rhi::Swapchain) -> Outcome<Picture> {
        let mut frame = self.device.begin_frame(swapchain)?.expect("the window has a size");
        self.statistics = self.renderer.render(&mut frame, &mut self.scene, Output::BACKBUFFER)?;
        let pixels = frame.read_backbuffer(Region::WHOLE)?;
        frame.end()?;
        Ok(pixels.wait()?.into())
    }
}

pub fn read(device: &Device, texture: &Texture) -> Outcome<Picture> {
    let mut frame = device.begin_offscreen_frame()?;
    let pixels = frame.read_texture(texture, Region::WHOLE)?;
    frame.end()?;
    Ok(pixels.wait()?.into())
}

pub fn bytes(color: Color) -> Rgba {
    color.premultiplied().map(|channel| (channel * 255.0).round() as u8)
}

/// White, with some rectangles filled in turn.
pub fn picture(size: [u32; 2], fills: &[([u32; 4], Color)]) -> Picture {
    let blank = Picture::filled(size, [255; 4]);
    fills.iter().fold(blank, |picture, &(rect, color)| picture.with_rect(rect, bytes(color)))
}

/// How many pixels differ by more than `tolerance` in a channel.
pub fn differing(one: &Picture, other: &Picture, tolerance: u8) -> usize {
    let differs =
        |(a, b): &(&Rgba, &Rgba)| a != b && (0..4).any(|it| a[it].abs_diff(b[it]) > tolerance);
    one.pixels().iter().zip(other.pixels()).filter(differs).count()
}

/// Allows a few pixels on slanted edges to fall the other way.
#[track_caller]
pub fn expect_alike(gpu: &Gpu, actual: &Picture, expected: &Picture, strays: usize) -> Outcome {
    /// Each blend rounds, so deep stacks may drift by a few steps.
    const TOLERANCE: u8 = 4;
    if differing(actual, expected, TOLERANCE) <= strays {
        return Ok(());
    }
    gpu.expect_image_within(actual, expected, TOLERANCE)
}

pub fn fill(rect: impl Into<Rect>, color: Color) -> Node {
    Rectangle::new(rect, color).into()
}

pub fn image(size: [u32; 2], color: impl FnMut(u32, u32) -> Rgba) -> Image {
    Image::from_rgba8(size, Picture::from_fn(size, color).bytes().to_vec()).unwrap()
}

pub fn plain_image(size: [u32; 2], color: Color) -> Image {
    Image::from_premultiplied_rgba8(size, bytes(color).repeat((size[0] * size[1]) as usize))
        .unwrap()
}

/// A file among the scenes that Qt drew.
pub fn reference(name: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "..", "..", "conformance", "scenes", name].iter().collect()
}

pub fn asset(name: &str) -> Image {
    let picture = Picture::load(reference(&format!("assets/{name}.png"))).unwrap();
    Image::from_rgba8(picture.size(), picture.bytes().to_vec()).unwrap()
}

/// A pack that Qt's own tool baked.
pub fn qt_pack(name: &str) -> Option<Arc<ShaderPack>> {
    Some(Arc::new(ShaderPack::from_file(reference(&format!("assets/{name}.qsb"))).unwrap()))
}

/// A pack, by its path in this crate.
pub fn pack(name: &str) -> Arc<ShaderPack> {
    let path = format!("{}/{name}.qsb", env!("CARGO_MANIFEST_DIR"));
    Arc::new(ShaderPack::from_file(path).unwrap())
}

/// The system's fonts, with those in the folder `ORIEL_TEST_FONTS`. Wine lists no emoji font.
pub fn fonts() -> text::Fonts {
    static LOAD: Once = Once::new();
    LOAD.call_once(|| {
        let folder = std::env::var_os("ORIEL_TEST_FONTS").map(|it| std::fs::read_dir(it).unwrap());
        for file in folder.into_iter().flatten() {
            text::Fonts::system().load(file.unwrap().path()).unwrap();
        }
    });
    text::Fonts::system()
}

pub fn layout(words: &str, style: &text::TextStyle) -> text::TextLayout {
    fonts().layout(words, style, &text::TextOptions::default())
}

pub fn label(words: &str, size: f32, color: Color) -> TextNode {
    TextNode::new(layout(words, &text::TextStyle::new("DejaVu Sans", size)), color)
}

/// A rectangle as a geometry with only positions.
pub fn square(rect: impl Into<Rect>) -> Geometry {
    let Rect { x, y, width, height } = rect.into();
    let corners = [[x, y], [x, y + height], [x + width, y], [x + width, y + height]];
    Geometry::new(&[VertexFormat::Float2], &corners).unwrap().topology(rhi::Topology::TriangleStrip)
}

/// A rectangle as a clip that needs the stencil buffer.
pub fn stencil_clip(rect: impl Into<Rect>) -> Clip {
    let Rect { x, y, width, height } = rect.into();
    let [a, b, c, d] = [[x, y], [x + width, y], [x, y + height], [x + width, y + height]];
    Clip::triangles([[a, b, c], [c, b, d]])
}
