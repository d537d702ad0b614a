//! Text as quads.

use glam::Vec2;

use super::{
    Placement, QuadPaint, Sensitivity, Tessellator,
    quads::{Rgba, ShaderParameters},
};
use crate::{
    Color, Rect, Sampling, TextNode,
    rect::Bounds,
    render::gpu::{
        atlas::{Bitmap, EntryKey},
        textures::{Claim, Sampled, Textures},
    },
    text::{GlyphFormat, GlyphImage, GlyphKey, GlyphRun},
    transform::Affine,
};

/// One pass over the glyphs: the text itself, or its outline or shadow.
struct GlyphPass {
    origin: Vec2,
    /// Device pixels to a unit of the node.
    scale: f32,
    /// The transform to device pixels, where glyphs are to be aligned to those.
    aligned: Option<Affine>,
    /// How far the glyphs grow, in device pixels.
    growth: f32,
    resolution: u16,
}

impl Tessellator {
    pub(super) fn text(
        &mut self,
        node: &TextNode,
        placement: &Placement<'_>,
        textures: &mut Textures,
    ) {
        let (layout, origin) = (&node.layout, Vec2::from(node.origin));
        let [across, down] =
            placement.axes(origin + Vec2::new(layout.width(), layout.height()) / 2.0);
        let scale = across.perp_dot(down).abs().sqrt();
        self.sensitivity =
            if node.pixel_aligned { Sensitivity::Position } else { Sensitivity::Scale };
        if !scale.is_normal() {
            return;
        }
        let is_upright = |it: &Affine| {
            (it.x - Vec2::X * scale).abs().max((it.y - Vec2::Y * scale).abs()).max_element()
                < scale * 1e-4
        };
        let aligned = placement
            .to_device()
            .as_affine()
            .copied()
            .filter(|it| node.pixel_aligned && is_upright(it));

        let resolution = node.resolution;
        if let Some(backdrop) = &node.backdrop {
            let (origin, growth) = (origin + Vec2::from(backdrop.offset), backdrop.growth * scale);
            let pass = GlyphPass {
                origin,
                scale,
                aligned: aligned.filter(|_| growth == 0.0),
                growth,
                resolution,
            };
            let color = backdrop.color.to_bytes(placement.opacity);
            for run in layout.runs().filter(|run| !run.is_color) {
                self.glyphs(&run, &pass, color, textures);
            }
        }
        let pass = GlyphPass { origin, scale, aligned, growth: 0.0, resolution };
        let color_of = |own: Option<Color>| own.unwrap_or(node.color);
        for run in layout.runs() {
            let color = color_of(run.color);
            let color = if run.is_color { Color::WHITE.with_alpha(color.alpha) } else { color };
            self.glyphs(&run, &pass, color.to_bytes(placement.opacity), textures);
        }
        for line in layout.decorations() {
            let rect = Rect::new(origin.x + line.x, origin.y + line.y, line.width, line.height);
            let color = color_of(line.color).to_bytes(placement.opacity);
            self.quads.push_flat(rect.bounds().corners(), [color; 4]);
        }
    }

    fn glyphs(
        &mut self,
        run: &GlyphRun<'_>,
        pass: &GlyphPass,
        color: Rgba,
        textures: &mut Textures,
    ) {
        if color == [0; 4] {
            return;
        }
        let shown = run.size * pass.scale;
        let aligned = pass.aligned.filter(|_| shown <= GlyphKey::MAX_BITMAP_SIZE);
        let atlas = if run.is_color { &mut textures.colors } else { &mut textures.glyphs };
        for glyph in run.glyphs {
            let origin = pass.origin + Vec2::new(glyph.x, glyph.y);
            let (key, origin) = match aligned {
                None => (
                    GlyphKey::scalable(run, glyph.id, pass.scale).refined(shown, pass.resolution),
                    origin,
                ),
                Some(to_device) => {
                    let (key, pixel) =
                        GlyphKey::bitmap(run, glyph.id, pass.scale, to_device.map(origin).into());
                    (key, (Vec2::from(pixel) - to_device.origin) / pass.scale)
                }
            };
            let make = || run.face.rasterize(key).map(Bitmap::Glyph);
            let Some(index) = atlas.acquire(EntryKey::Glyph(key), make) else { continue };
            self.claims.push(if run.is_color { Claim::Color(index) } else { Claim::Glyph(index) });
            let entry = atlas.entry(index);
            let Bitmap::Glyph(image) = &entry.bitmap else { continue };

            let texel = if aligned.is_some() { pass.scale.recip() } else { run.size / image.size };
            let (parameters, spare) = match image.format {
                GlyphFormat::Color => (ShaderParameters::IMAGE, 0.0),
                GlyphFormat::Coverage => (ShaderParameters([1.0, 0.0, 0.0, -2.0], [0; 4]), 0.0),
                GlyphFormat::DistanceField => {
                    field_parameters(texel * pass.scale, GlyphImage::bias(shown) + pass.growth)
                }
            };
            self.quads.paint(match run.is_color {
                true => QuadPaint {
                    image: Some(Sampled::Page(entry.location.page, Sampling::LINEAR)),
                    ..QuadPaint::BLENDED
                },
                false => QuadPaint { glyphs: Some(entry.location.page), ..QuadPaint::BLENDED },
            });
            let texels = Bounds::of_size([image.width, image.height])
                .inflated(Vec2::splat(-spare))
                .corners();
            let corner = Vec2::new(image.left as f32, image.top as f32);
            let corners = texels.map(|it| origin + (corner + it) * texel);
            self.quads.push(
                corners,
                [color; 4],
                texels.map(|it| entry.location.coordinate(it)),
                parameters,
            );
        }
    }
}

/// How a distance field gives coverage when a texel is `texel` pixels wide and the glyph grows by
/// `growth` pixels. Also returns how many texels at its rim then stay clear, and need not be drawn.
fn field_parameters(texel: f32, growth: f32) -> (ShaderParameters, f32) {
    let range = GlyphImage::FIELD_RANGE * texel;
    // The soft edge must end before the field does, or tiny text would show as boxes.
    let edge = GlyphImage::EDGE.min(range);
    let growth = growth.min(range - edge);
    let parameters = [range / edge, 0.5 + (growth - range) / (2.0 * edge), 1.0, -2.0];
    (ShaderParameters(parameters, [0; 4]), (range - edge - growth) / texel)
}
