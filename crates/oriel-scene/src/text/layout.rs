//! The result of laying text out.

use std::ops::Range;
use std::sync::Arc;

use super::Face;
use crate::{Color, Rect};

/// Text that is ready to measure and draw. It never changes, and clones share their contents.
///
/// Two layouts are equal only if one is a clone of the other. The default is empty, with no lines.
#[derive(Clone, Debug, Default)]
pub struct TextLayout(Arc<Contents>);

/// The place and the measurements of one line.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Line {
    /// Its bytes in the text, with any spaces that hang past its end, but without a line break.
    pub range: Range<usize>,
    /// Where the next line starts in the text. `None` for the last line.
    pub next: Option<usize>,
    /// The box of its text. The height is that of its tallest font.
    pub rect: Rect,
    /// From the top of the box to the baseline.
    pub ascent: f32,
    /// The sum of its glyphs' advances. The box is wider if the last glyph's ink passes that.
    pub advance: f32,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Contents {
    pub width: f32,
    pub height: f32,
    pub baseline: f32,
    pub advance: [f32; 2],
    pub line_count: usize,
    pub unwrapped_width: f32,
    pub unelided_height: f32,
    pub is_truncated: bool,
    pub is_right_to_left: bool,
    /// The natural width and the baseline of each line.
    #[cfg(all(test, target_os = "linux"))]
    pub lines: Vec<(f32, f32)>,
    pub runs: Vec<StoredRun>,
    pub glyphs: Vec<Glyph>,
    pub decorations: Vec<Decoration>,
    pub spans: Vec<SpanBox>,
}

#[derive(Clone, Debug)]
pub(super) struct StoredRun {
    pub face: Arc<Face>,
    pub size: f32,
    pub color: Option<Color>,
    pub is_color: bool,
    pub glyphs: Range<usize>,
}

/// The part of one line that a span takes up.
#[derive(Clone, Debug)]
pub(super) struct SpanBox {
    pub span: usize,
    pub columns: Range<f32>,
    pub rows: Range<f32>,
}

/// Glyphs with the same face, size and colour. Blank ones, such as spaces, are left out.
#[derive(Clone, Copy, Debug)]
pub(crate) struct GlyphRun<'a> {
    /// What rasterises them.
    pub face: &'a Face,
    /// Logical pixels to the em.
    pub size: f32,
    /// `None` for the colour of the node.
    pub color: Option<Color>,
    /// Whether they have colours of their own, as emoji do. Their images are then always
    /// [`GlyphFormat::Color`](super::GlyphFormat::Color).
    pub is_color: bool,
    pub glyphs: &'a [Glyph],
}

/// A glyph, and where its origin on the baseline lies in the box.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Glyph {
    pub id: u16,
    /// Where its cluster starts in the text. In an elided line, that is the text which shows.
    pub offset: u32,
    pub x: f32,
    pub y: f32,
}

/// An underline or a strike-out: a plain rectangle, drawn over the glyphs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Decoration {
    pub x: f32,
    pub y: f32,
    pub width: f32,
    pub height: f32,
    /// `None` for the colour of the node.
    pub color: Option<Color>,
}

impl PartialEq for TextLayout {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl TextLayout {
    pub(super) fn new(contents: Contents) -> Self {
        Self(Arc::new(contents))
    }

    /// The width that the lines take up: QML's `contentWidth`.
    pub fn width(&self) -> f32 {
        self.0.width
    }

    /// The height that the lines take up: QML's `contentHeight`.
    pub fn height(&self) -> f32 {
        self.0.height
    }

    /// The width at which nothing would be wrapped or elided: QML's `implicitWidth`.
    pub fn unwrapped_width(&self) -> f32 {
        self.0.unwrapped_width
    }

    /// The height that the text needs at this width, up to its line limit: QML's `implicitHeight`.
    pub fn unelided_height(&self) -> f32 {
        self.0.unelided_height
    }

    /// From the top of the box to the first line's baseline: QML's `baselineOffset`.
    pub fn baseline(&self) -> f32 {
        self.0.baseline
    }

    /// How far along its line, and how far below the first line, text that continued this one
    /// would start: QML's `advance`.
    pub fn advance(&self) -> [f32; 2] {
        self.0.advance
    }

    /// The number of lines shown. Empty text has one.
    pub fn line_count(&self) -> usize {
        self.0.line_count
    }

    /// Whether any text was elided or left out.
    pub fn is_truncated(&self) -> bool {
        self.0.is_truncated
    }

    /// Whether the text reads from right to left, going by its first letter.
    pub fn is_right_to_left(&self) -> bool {
        self.0.is_right_to_left
    }

    /// The index of the [`Span`](super::Span) that styles the text at a point, to find links with.
    pub fn span_at(&self, x: f32, y: f32) -> Option<usize> {
        let hit = self.0.spans.iter().find(|s| s.columns.contains(&x) && s.rows.contains(&y));
        hit.map(|hit| hit.span)
    }

    /// The same for a layout and its clones, and for no other that is alive.
    pub(super) fn id(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }

    /// A copy in which the glyphs of a range of the text have another colour.
    pub(super) fn recolored(&self, range: &Range<usize>, color: Color) -> Self {
        let is_inside = |glyph: &Glyph| range.contains(&(glyph.offset as usize));
        let mut runs = Vec::new();
        for run in &self.0.runs {
            let mut start = run.glyphs.start;
            for part in
                self.0.glyphs[run.glyphs.clone()].chunk_by(|a, b| is_inside(a) == is_inside(b))
            {
                let color = if is_inside(&part[0]) { Some(color) } else { run.color };
                runs.push(StoredRun { color, glyphs: start..start + part.len(), ..run.clone() });
                start += part.len();
            }
        }
        Self::new(Contents { runs, ..(*self.0).clone() })
    }

    /// The glyphs, in the order to draw them.
    pub(crate) fn runs(&self) -> impl Iterator<Item = GlyphRun<'_>> {
        self.0.runs.iter().map(|run| GlyphRun {
            face: &run.face,
            size: run.size,
            color: run.color,
            is_color: run.is_color,
            glyphs: &self.0.glyphs[run.glyphs.clone()],
        })
    }

    pub(crate) fn decorations(&self) -> &[Decoration] {
        &self.0.decorations
    }

    #[cfg(all(test, target_os = "linux"))]
    pub(super) fn lines(&self) -> &[(f32, f32)] {
        &self.0.lines
    }
}
