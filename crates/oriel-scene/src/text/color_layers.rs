//! Colour glyphs that are painted from outlines and gradients, in the COLR table (versions 0 and
//! 1).

use skrifa::color::{self, Brush, ColorPainter, ColorStop, CompositeMode, Extend};
use skrifa::instance::Size;
use skrifa::outline::OutlinePen;
use skrifa::raw::types::{BoundingBox, Point};
use skrifa::{GlyphId, MetadataProvider};
use tiny_skia::{
    BlendMode, FillRule, GradientStop, LinearGradient, Mask, Paint, Path, PathBuilder, Pixmap,
    PixmapPaint, RadialGradient, Rect, Shader, SpreadMode, SweepGradient, Transform,
};

use super::Face;
use super::raster::Frame;

pub(super) fn rasterize(face: &Face, glyph: GlyphId, size: f32) -> Option<(Frame, Vec<u8>)> {
    let font = face.font()?;
    let glyph = font.color_glyphs().get(glyph)?;
    let palettes = font.color_palettes();
    let palette = palettes.get(0);
    let palette = palette.as_ref().map_or(&[][..], |palette| palette.colors());
    let scale = size * face.unit;
    let to_texels = Transform::from_row(scale, 0.0, face.slant * scale, -scale, 0.0, 0.0);
    let painter = |transform, layers| LayerRasterizer {
        face,
        palette,
        transforms: vec![transform],
        clips: Vec::new(),
        layers,
        bounds: [f32::MAX, f32::MAX, f32::MIN, f32::MIN],
    };

    // With no layer to paint on, a painter only finds the bounds.
    let mut measurer = painter(to_texels, Vec::new());
    match glyph.bounding_box(&face.location, Size::unscaled()) {
        Some(bounds) => measurer.push_clip_box(bounds),
        None => glyph.paint(&face.location, &mut measurer).ok()?,
    }
    let frame = Frame::around(measurer.bounds, 1.0)?;

    let to_frame = to_texels.post_translate(-frame.left as f32, -frame.top as f32);
    let mut painter = painter(to_frame, vec![Pixmap::new(frame.width, frame.height)?]);
    glyph.paint(&face.location, &mut painter).ok()?;
    Some((frame, painter.layers.into_iter().next()?.take()))
}

struct LayerRasterizer<'a> {
    face: &'a Face,
    palette: &'a [color::Color],
    /// Never empty. The last is the whole way from the current space to texels.
    transforms: Vec<Transform>,
    /// Each is the intersection of all up to it.
    clips: Vec<Mask>,
    layers: Vec<Pixmap>,
    /// Left, top, right and bottom of all clips so far.
    bounds: [f32; 4],
}

impl LayerRasterizer<'_> {
    fn transform(&self) -> Transform {
        self.transforms.last().copied().unwrap_or_default()
    }

    fn push_clip(&mut self, path: Option<Path>) {
        let path = path.and_then(|path| path.transform(self.transform()));
        if let Some(new) = path.as_ref().map(Path::bounds) {
            let [left, top, right, bottom] = self.bounds;
            self.bounds = [
                left.min(new.left()),
                top.min(new.top()),
                right.max(new.right()),
                bottom.max(new.bottom()),
            ];
        }
        let Some(mut mask) = self.layers.last().and_then(|l| Mask::new(l.width(), l.height()))
        else {
            return;
        };
        if let Some(path) = path {
            mask.fill_path(&path, FillRule::Winding, true, Transform::identity());
        }
        if let Some(outer) = self.clips.last() {
            for (inner, &outer) in mask.data_mut().iter_mut().zip(outer.data()) {
                *inner = outer.min(*inner);
            }
        }
        self.clips.push(mask);
    }

    /// A layer that asks for the text's own colour is black: one image serves every colour.
    fn color(&self, index: u16, alpha: f32) -> tiny_skia::Color {
        let mut color = self.palette.get(usize::from(index)).map_or(tiny_skia::Color::BLACK, |c| {
            tiny_skia::Color::from_rgba8(c.red, c.green, c.blue, c.alpha)
        });
        color.apply_opacity(alpha);
        color
    }

    fn shader(&self, brush: Brush<'_>) -> Option<Shader<'static>> {
        let point = |point: Point<f32>| tiny_skia::Point::from_xy(point.x, point.y);
        let stops = |stops: &[ColorStop]| {
            let stop =
                |s: &ColorStop| GradientStop::new(s.offset, self.color(s.palette_index, s.alpha));
            stops.iter().map(stop).collect()
        };
        let spread = |extend| match extend {
            Extend::Repeat => SpreadMode::Repeat,
            Extend::Reflect => SpreadMode::Reflect,
            _ => SpreadMode::Pad,
        };
        let transform = self.transform();
        match brush {
            Brush::Solid { palette_index, alpha } => {
                Some(Shader::SolidColor(self.color(palette_index, alpha)))
            }
            Brush::LinearGradient { p0, p1, color_stops, extend } => LinearGradient::new(
                point(p0),
                point(p1),
                stops(color_stops),
                spread(extend),
                transform,
            ),
            Brush::RadialGradient { c0, r0, c1, r1, color_stops, extend } => {
                let (r0, r1) = (r0.max(0.0), r1.max(0.0));
                RadialGradient::new(
                    point(c0),
                    r0,
                    point(c1),
                    r1,
                    stops(color_stops),
                    spread(extend),
                    transform,
                )
            }
            Brush::SweepGradient { c0, start_angle, end_angle, color_stops, extend } => {
                // The angles come clockwise, so turn Y down about the centre.
                let transform = transform.pre_translate(c0.x, c0.y).pre_scale(1.0, -1.0);
                let centre = tiny_skia::Point::zero();
                SweepGradient::new(
                    centre,
                    start_angle,
                    end_angle,
                    stops(color_stops),
                    spread(extend),
                    transform,
                )
            }
        }
    }
}

impl ColorPainter for LayerRasterizer<'_> {
    fn push_transform(&mut self, t: color::Transform) {
        let transform = Transform::from_row(t.xx, t.yx, t.xy, t.yy, t.dx, t.dy);
        self.transforms.push(self.transform().pre_concat(transform));
    }

    fn pop_transform(&mut self) {
        self.transforms.pop();
    }

    fn push_clip_glyph(&mut self, glyph: GlyphId) {
        let mut pen = Pen(PathBuilder::new());
        let drawn = self.face.draw(glyph, &mut pen);
        self.push_clip(drawn.and_then(|()| pen.0.finish()));
    }

    fn push_clip_box(&mut self, b: BoundingBox<f32>) {
        self.push_clip(
            Rect::from_ltrb(b.x_min, b.y_min, b.x_max, b.y_max).map(PathBuilder::from_rect),
        );
    }

    fn pop_clip(&mut self) {
        self.clips.pop();
    }

    fn fill(&mut self, brush: Brush<'_>) {
        if let Some(shader) = self.shader(brush)
            && let Some(layer) = self.layers.last_mut()
            && let Some(all) =
                Rect::from_xywh(0.0, 0.0, layer.width() as f32, layer.height() as f32)
        {
            let paint = Paint { shader, anti_alias: false, ..Paint::default() };
            layer.fill_rect(all, &paint, Transform::identity(), self.clips.last());
        }
    }

    fn push_layer(&mut self, _: CompositeMode) {
        let layer = self.layers.last().and_then(|below| Pixmap::new(below.width(), below.height()));
        self.layers.extend(layer);
    }

    fn pop_layer_with_mode(&mut self, mode: CompositeMode) {
        if let [.., below, layer] = self.layers.as_mut_slice() {
            let paint = PixmapPaint { blend_mode: blend_mode(mode), ..PixmapPaint::default() };
            below.draw_pixmap(0, 0, layer.as_ref(), &paint, Transform::identity(), None);
            self.layers.pop();
        }
    }
}

fn blend_mode(mode: CompositeMode) -> BlendMode {
    match mode {
        CompositeMode::Clear => BlendMode::Clear,
        CompositeMode::Src => BlendMode::Source,
        CompositeMode::Dest => BlendMode::Destination,
        CompositeMode::DestOver => BlendMode::DestinationOver,
        CompositeMode::SrcIn => BlendMode::SourceIn,
        CompositeMode::DestIn => BlendMode::DestinationIn,
        CompositeMode::SrcOut => BlendMode::SourceOut,
        CompositeMode::DestOut => BlendMode::DestinationOut,
        CompositeMode::SrcAtop => BlendMode::SourceAtop,
        CompositeMode::DestAtop => BlendMode::DestinationAtop,
        CompositeMode::Xor => BlendMode::Xor,
        CompositeMode::Plus => BlendMode::Plus,
        CompositeMode::Screen => BlendMode::Screen,
        CompositeMode::Overlay => BlendMode::Overlay,
        CompositeMode::Darken => BlendMode::Darken,
        CompositeMode::Lighten => BlendMode::Lighten,
        CompositeMode::ColorDodge => BlendMode::ColorDodge,
        CompositeMode::ColorBurn => BlendMode::ColorBurn,
        CompositeMode::HardLight => BlendMode::HardLight,
        CompositeMode::SoftLight => BlendMode::SoftLight,
        CompositeMode::Difference => BlendMode::Difference,
        CompositeMode::Exclusion => BlendMode::Exclusion,
        CompositeMode::Multiply => BlendMode::Multiply,
        CompositeMode::HslHue => BlendMode::Hue,
        CompositeMode::HslSaturation => BlendMode::Saturation,
        CompositeMode::HslColor => BlendMode::Color,
        CompositeMode::HslLuminosity => BlendMode::Luminosity,
        _ => BlendMode::SourceOver,
    }
}

struct Pen(PathBuilder);

impl OutlinePen for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to(x, y);
    }

    fn quad_to(&mut self, cx: f32, cy: f32, x: f32, y: f32) {
        self.0.quad_to(cx, cy, x, y);
    }

    fn curve_to(&mut self, cx0: f32, cy0: f32, cx1: f32, cy1: f32, x: f32, y: f32) {
        self.0.cubic_to(cx0, cy0, cx1, cy1, x, y);
    }

    fn close(&mut self) {
        self.0.close();
    }
}
