//! These tests need DejaVu Sans among the system's fonts. Those that run only on Linux also need
//! the rest of the DejaVu families, and Noto Color Emoji.

#[cfg(target_os = "linux")]
mod canvas;
mod document;
mod font_files;
mod fonts;
mod layout;
mod paragraph;
#[cfg(target_os = "linux")]
mod qt_cursors;
#[cfg(target_os = "linux")]
mod qt_images;
#[cfg(target_os = "linux")]
mod qt_metrics;
mod raster;

use super::*;
use crate::Color;

fn sans(size: f32) -> TextStyle {
    TextStyle::new("DejaVu Sans", size)
}

fn lay_out(text: &str, style: &TextStyle, options: TextOptions) -> TextLayout {
    Fonts::system().layout(text, style, &options)
}

fn label(text: &str, style: &TextStyle) -> TextLayout {
    lay_out(text, style, TextOptions::default())
}

fn wrapped(wrap: Wrap) -> TextOptions {
    TextOptions::default().wrap(wrap)
}

fn texel(image: &GlyphImage, x: u32, y: u32) -> &[u8] {
    let bytes = if image.format == GlyphFormat::Color { 4 } else { 1 };
    &image.pixels[(y * image.width + x) as usize * bytes..][..bytes]
}

fn glyphs(layout: &TextLayout) -> Vec<Glyph> {
    layout.runs().flat_map(|run| run.glyphs).copied().collect()
}

/// The bitmap of a layout's first glyph.
fn first_bitmap(layout: &TextLayout) -> GlyphImage {
    let run = layout.runs().next().unwrap();
    run.face.rasterize(GlyphKey::bitmap(&run, run.glyphs[0].id, 1.0, [0.0; 2]).0).unwrap()
}

/// Seeded random numbers.
struct Dice(u64);

impl Dice {
    fn below(&mut self, count: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.0 >> 33) as usize % count
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }
}
