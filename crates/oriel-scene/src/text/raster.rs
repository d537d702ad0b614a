//! Turns glyphs into images for an atlas.
//!
//! # Drawing text as Qt does
//!
//! For each glyph of each [`GlyphRun`], make a key, and on a miss in the atlas call
//! [`Face::rasterize`]. An image's top left corner lies at (`left`, `top`) from the glyph's
//! origin, in texels, with Y down. Blend premultiplied, in sRGB values, with no gamma step.
//!
//! - **Upright text**, at up to [`GlyphKey::MAX_BITMAP_SIZE`] device pixels to the em: give the
//!   origin in device pixels to [`GlyphKey::bitmap`], which returns the whole pixel to measure the
//!   image from. Draw texel for pixel; alpha is the texel. Do not round the origin first.
//! - **Rotated, large or zooming text**: use [`GlyphKey::scalable`]. A texel is
//!   `run.size / image.size` logical pixels. Sample it linearly. With `value` from 0 to 1 and
//!   `scale` device pixels to a texel, the distance into the glyph in device pixels is
//!   `d = (value - 0.5) * 2 * GlyphImage::FIELD_RANGE * scale`, and alpha is
//!   `smoothstep(-EDGE, EDGE, d + bias)`, with [`GlyphImage::EDGE`] and [`GlyphImage::bias`].
//!   Bitmaps are made by the same rule, so text keeps its weight when it changes from one to the other.
//!   Fields come closest to Qt's images at every size, and do not depend on the position, so they
//!   also suit text that moves; bitmaps need only a plain texture look-up.
//! - **Colour runs** take either key, and give a premultiplied image to multiply by the text's
//!   alpha alone.

use skrifa::instance::Size;
use skrifa::outline::{DrawSettings, OutlinePen};
use skrifa::{GlyphId, MetadataProvider};

use super::distance::Outline;
use super::{Face, GlyphRun, color_bitmap, color_layers};

/// The steps in a pixel at which a bitmap's origin can lie.
const SUBPIXELS: f32 = 4.0;
/// The steps in a pixel of a bitmap's size.
const SIZE_STEPS: f32 = 16.0;
/// The longest side of an image. A glyph that needs more is not drawn.
pub(super) const MAX_SIDE: f32 = 2048.0;

/// What the texels of a [`GlyphImage`] mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum GlyphFormat {
    /// One byte of alpha.
    Coverage,
    /// One byte of signed distance: 127.5 on the outline, more inside.
    DistanceField,
    /// Four bytes of premultiplied sRGB red, green, blue and alpha.
    Color,
}

/// Names one image of one glyph, among all fonts in the process.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct GlyphKey {
    face: u32,
    glyph: u16,
    /// Texels to the em, in steps of 1 / [`SIZE_STEPS`].
    size: u16,
    /// The origin's place in its pixel, in steps of 1 / [`SUBPIXELS`].
    offset: [u8; 2],
    format: GlyphFormat,
}

impl GlyphKey {
    /// The most device pixels to the em that [`bitmap`](Self::bitmap) serves.
    pub const MAX_BITMAP_SIZE: f32 = 256.0;
    /// The most texels to the em in a distance field.
    const MAX_FIELD_SIZE: u16 = 512;

    /// The key of an image to draw texel for pixel, and the pixel to measure it from. `scale` is
    /// device pixels to a logical one, and `origin` is the glyph's, in device pixels.
    pub fn bitmap(
        run: &GlyphRun<'_>,
        glyph: u16,
        scale: f32,
        origin: [f32; 2],
    ) -> (Self, [f32; 2]) {
        let steps = if run.is_color { 1.0 } else { SUBPIXELS };
        let origin = origin.map(|at| (at * steps).round() / steps);
        let offset = origin.map(|at| ((at - at.floor()) * SUBPIXELS) as u8);
        let size =
            ((run.size * scale).clamp(0.0, Self::MAX_BITMAP_SIZE) * SIZE_STEPS).round() as u16;
        let format = if run.is_color { GlyphFormat::Color } else { GlyphFormat::Coverage };
        (Self { face: run.face.id, glyph, size, offset, format }, origin.map(f32::floor))
    }

    /// For a distance field, the key of a finer one: about as large as the glyph shows, but with at
    /// most `most` texels to the em. It is never coarser than this one.
    pub fn refined(self, shown: f32, most: u16) -> Self {
        let size = (shown.min(Self::MAX_FIELD_SIZE.into()) as u16).next_power_of_two().min(most);
        match self.format {
            GlyphFormat::DistanceField => {
                Self { size: self.size.max(size * SIZE_STEPS as u16), ..self }
            }
            GlyphFormat::Coverage | GlyphFormat::Color => self,
        }
    }

    /// The key of an image to draw under any transform. `scale`, roughly the device pixels to a
    /// logical one, only picks among a few sizes of image; any of them draws at any scale.
    pub fn scalable(run: &GlyphRun<'_>, glyph: u16, scale: f32) -> Self {
        let shown = run.size * scale;
        let (format, size) = if run.is_color {
            (GlyphFormat::Color, (shown.clamp(16.0, 256.0) as u16).max(16).next_power_of_two())
        } else {
            (GlyphFormat::DistanceField, if shown > 128.0 { 144 } else { 48 })
        };
        Self { face: run.face.id, glyph, size: size * SIZE_STEPS as u16, offset: [0; 2], format }
    }
}

/// A rasterised glyph. Its outermost texels are clear, so an atlas needs no padding.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct GlyphImage {
    pub format: GlyphFormat,
    pub width: u32,
    pub height: u32,
    /// From the glyph's origin to the image's left edge, in texels.
    pub left: i32,
    /// From the baseline down to the image's top edge, in texels: mostly negative.
    pub top: i32,
    /// Texels to the em.
    pub size: f32,
    /// Rows from the top, tightly packed.
    pub pixels: Vec<u8>,
}

impl GlyphImage {
    /// The distance in texels from the outline at which a field reaches 0 or 255.
    pub const FIELD_RANGE: f32 = 5.0;
    /// Half the width of the soft edge, in device pixels.
    pub const EDGE: f32 = 0.6;

    /// How far, in device pixels, text of `size` device pixels to the em grows on each side.
    /// It keeps small text from looking faint: about 0.1 at 8 pixels, and 0 from 16.2 up.
    pub fn bias(size: f32) -> f32 {
        size * 0.012 * ((16.2 - size) / 8.1).clamp(0.0, 1.0)
    }

    /// The alpha of a pixel whose centre lies `distance` device pixels inside the outline.
    pub(super) fn alpha(distance: f32) -> f32 {
        let t = (distance / (2.0 * Self::EDGE) + 0.5).clamp(0.0, 1.0);
        t * t * (3.0 - 2.0 * t)
    }
}

/// The whole texels that an image takes up, from the glyph's origin.
#[derive(Clone, Copy, Debug)]
pub(super) struct Frame {
    pub left: i32,
    pub top: i32,
    pub width: u32,
    pub height: u32,
}

impl Frame {
    /// The frame that leaves `margin` around left, top, right and bottom, unless it is absurd.
    pub fn around([left, top, right, bottom]: [f32; 4], margin: f32) -> Option<Self> {
        let is_sane = right > left && bottom > top && left.abs().max(top.abs()) < 1e6;
        let (left, top) = ((left - margin).floor(), (top - margin).floor());
        let (width, height) = ((right + margin).ceil() - left, (bottom + margin).ceil() - top);
        (is_sane && width <= MAX_SIDE && height <= MAX_SIDE).then_some(Self {
            left: left as i32,
            top: top as i32,
            width: width as u32,
            height: height as u32,
        })
    }
}

impl Face {
    /// The image that `key` names, or `None` if the glyph is blank or damaged.
    pub(crate) fn rasterize(&self, key: GlyphKey) -> Option<GlyphImage> {
        debug_assert_eq!(key.face, self.id, "the key is for another face");
        let size = f32::from(key.size) / SIZE_STEPS;
        let glyph = GlyphId::from(key.glyph);
        let (Frame { left, top, width, height }, pixels) = match key.format {
            GlyphFormat::Color => color_layers::rasterize(self, glyph, size)
                .or_else(|| color_bitmap::rasterize(self, glyph, size))?,
            GlyphFormat::Coverage => {
                let (reach, bias) = (GlyphImage::EDGE, GlyphImage::bias(size));
                self.shade(key, size, bias, reach, GlyphImage::alpha)?
            }
            GlyphFormat::DistanceField => {
                let reach = GlyphImage::FIELD_RANGE;
                self.shade(key, size, 0.0, reach, |distance| 0.5 + distance / (2.0 * reach))?
            }
        };
        Some(GlyphImage { format: key.format, width, height, left, top, size, pixels })
    }

    /// Gives each texel the `value` of its distance into the outline, grown by `bias`. The value
    /// must not change beyond `reach`.
    fn shade(
        &self,
        key: GlyphKey,
        size: f32,
        bias: f32,
        reach: f32,
        value: impl Fn(f32) -> f32,
    ) -> Option<(Frame, Vec<u8>)> {
        let [x, y] = key.offset.map(|steps| f32::from(steps) / SUBPIXELS);
        // A thickened glyph keeps its left edge, and still stands on the baseline.
        let thickening = self.thickening * size;
        let mut outline =
            Outline::new(size * self.unit, self.slant, [x + thickening, y - thickening]);
        self.draw(key.glyph.into(), &mut outline)?;
        let growth = bias + thickening;
        let frame = Frame::around(outline.bounds(), reach + growth + 0.5)?;
        let distances = outline.distances(frame, reach + growth);
        let texel = |distance: f32| (value(distance + growth) * 255.0 + 0.5) as u8;
        Some((frame, distances.into_iter().map(texel).collect()))
    }

    /// Draws the unhinted outline, in font units with Y up.
    pub(super) fn draw(&self, glyph: GlyphId, pen: &mut impl OutlinePen) -> Option<()> {
        let settings = DrawSettings::unhinted(Size::unscaled(), &self.location);
        self.font()?.outline_glyphs().get(glyph)?.draw(settings, pen).ok().map(drop)
    }
}
