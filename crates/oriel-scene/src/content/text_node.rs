//! Nodes that show text.

use crate::{Color, text::TextLayout};

/// Laid-out text, with the top left corner of its box at the origin. It stays sharp under any
/// transform, because glyphs are drawn from distance fields.
///
/// ```
/// use oriel_scene::{text::*, *};
///
/// let layout = Fonts::system().layout("Hello", &TextStyle::new("sans-serif", 24.0),
/// &Default::default()); let label = TextNode::new(layout, Color::WHITE).outline(1.0,
/// Color::BLACK);
/// # assert_eq!(label, label.clone());
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct TextNode {
    pub(crate) layout: TextLayout,
    pub(crate) color: Color,
    pub(crate) origin: [f32; 2],
    pub(crate) pixel_aligned: bool,
    pub(crate) resolution: u16,
    pub(crate) backdrop: Option<Box<Backdrop>>,
}

/// A copy of the glyphs that lies under them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Backdrop {
    pub offset: [f32; 2],
    pub growth: f32,
    pub color: Color,
}

impl TextNode {
    /// Text in a colour, where its spans have none of their own.
    pub fn new(layout: TextLayout, color: Color) -> Self {
        Self {
            layout,
            color,
            origin: [0.0; 2],
            pixel_aligned: false,
            resolution: 0,
            backdrop: None,
        }
    }

    /// Puts the top left corner of its box here.
    #[must_use]
    pub fn origin(self, x: f32, y: f32) -> Self {
        Self { origin: [x, y], ..self }
    }

    /// While the text is upright, rasterises its glyphs for the very pixels that they land on.
    /// That keeps fine detail, but each new size, and each move by part of a pixel, costs more.
    #[must_use]
    pub fn pixel_aligned(self, pixel_aligned: bool) -> Self {
        Self { pixel_aligned, ..self }
    }

    /// Lets large glyphs have distance fields of up to this many texels to the em, and at most 512.
    /// Their corners then stay sharp at greater sizes, which costs time and atlas space. A field
    /// is never coarser than without this: 48 texels, or 144 for large text.
    #[must_use]
    pub fn resolution(self, resolution: u16) -> Self {
        Self { resolution, ..self }
    }

    /// Draws a line around each glyph, in place of a shadow. It is at most about a tenth of the
    /// font's size wide.
    #[must_use]
    pub fn outline(self, width: f32, color: Color) -> Self {
        let backdrop = Backdrop { offset: [0.0; 2], growth: width.max(0.0), color };
        Self { backdrop: Some(Box::new(backdrop)), ..self }
    }

    /// Draws a sharp copy under the text and this far from it, in place of an outline.
    #[must_use]
    pub fn shadow(self, offset: [f32; 2], color: Color) -> Self {
        Self { backdrop: Some(Box::new(Backdrop { offset, growth: 0.0, color })), ..self }
    }

    pub(crate) fn glyph_count(&self) -> usize {
        self.layout.runs().map(|run| run.glyphs.len()).sum()
    }
}
