//! Puts the glyphs of each line in their places, with their underlines and other decorations.

use std::ops::Range;

use super::arranging::Piece;
use super::collection::{Collection, FaceIndex};
use super::column::Row;
use super::face::Metrics;
use super::layout::{Contents, SpanBox, StoredRun};
use super::shaping::{Cluster, Resolved, Shaped};
use super::{Align, Decoration, Glyph};

/// The ascent and the height of a line: those of its tallest fonts.
pub(super) fn line_metrics(
    fonts: &Collection,
    styles: &[Resolved<'_>],
    clusters: &[Cluster],
) -> (f32, f32) {
    let runs = clusters.chunk_by(|a, b| (a.style, a.face) == (b.style, b.face));
    let metrics = runs
        .map(|run| {
            let style = &styles[run[0].style as usize];
            let metrics = metrics_of(fonts, style, run[0].face);
            let placeholder = style.style.usable_placeholder().filter(|_| run[0].face.is_none());
            placeholder.map_or(metrics, |[_, ascent]| Metrics { ascent, ..metrics })
        })
        .reduce(|a, b| Metrics {
            ascent: a.ascent.max(b.ascent),
            descent: a.descent.max(b.descent),
            ..a
        })
        .unwrap_or_else(|| metrics_of(fonts, &styles[0], None));
    (metrics.ascent, (metrics.ascent + metrics.descent).ceil())
}

/// The metrics of `face`, or of the style's own, or with no fonts those of a typical one.
fn metrics_of(fonts: &Collection, style: &Resolved<'_>, face: Option<FaceIndex>) -> Metrics {
    let size = style.style.usable_size();
    match face.or_else(|| style.stack.as_ref().map(|stack| stack.primary())) {
        Some(face) => fonts.face(face).metrics(size),
        None => Metrics { ascent: 0.9 * size, descent: 0.25 * size, ..Metrics::default() },
    }
}

pub(super) struct Placer<'a> {
    fonts: &'a Collection,
    styles: &'a [Resolved<'a>],
    align: Align,
    /// The outermost edges of the lines so far.
    left: f64,
    right: f64,
    contents: Contents,
}

impl<'a> Placer<'a> {
    pub fn new(fonts: &'a Collection, styles: &'a [Resolved<'a>], align: Align) -> Self {
        Self {
            fonts,
            styles,
            align,
            left: f64::MAX,
            right: f64::MIN,
            contents: Contents::default(),
        }
    }

    pub fn reserve(&mut self, glyphs: usize) {
        self.contents.glyphs.reserve(glyphs);
    }

    /// Counts a row in the layout's width.
    pub fn measure(&mut self, shaped: &Shaped, row: &Row) {
        let (left, width) = row.aligned(shaped, self.align);
        if width > 0.0 {
            self.left = self.left.min(left.into());
            self.right = self.right.max(f64::from(left) + f64::from(width));
        }
    }

    /// Adds a line that takes up `rows` of the box.
    pub fn place(&mut self, shaped: &Shaped, row: &Row, rows: Range<f32>, baseline: f32) {
        self.measure(shaped, row);
        if self.contents.line_count == 0 {
            self.contents.baseline = baseline;
        }
        self.contents.line_count += 1;
        #[cfg(all(test, target_os = "linux"))]
        self.contents.lines.push((row.line.width, baseline));

        let (mut x, pieces) = row.visual_order(shaped, self.align);
        let style_of = |piece: &Piece| shaped.clusters[piece.cluster].style as usize;
        for styled in pieces.chunk_by(|a, b| style_of(a) == style_of(b)) {
            let start = x as f32;
            for piece in styled.iter().filter(|piece| !piece.is_hidden) {
                self.add_glyphs(shaped, &shaped.clusters[piece.cluster], x as f32, baseline);
                x += piece.advance;
            }
            let style = style_of(&styled[0]);
            self.decorate(style, start..x as f32, baseline);
            if let Some(span) = style.checked_sub(1) {
                self.contents.spans.push(SpanBox {
                    span,
                    columns: start..x as f32,
                    rows: rows.clone(),
                });
            }
        }
    }

    pub fn finish(self) -> Contents {
        Contents { width: (self.right - self.left).max(0.0) as f32, ..self.contents }
    }

    fn add_glyphs(&mut self, shaped: &Shaped, cluster: &Cluster, x: f32, baseline: f32) {
        let style = self.styles[cluster.style as usize].style;
        let size = style.usable_size();
        let Some(face) = cluster.face.filter(|_| size > 0.0) else { return };
        let face = self.fonts.face(face);
        let Contents { runs, glyphs, .. } = &mut self.contents;
        for glyph in &shaped.glyphs[cluster.glyphs.start as usize..cluster.glyphs.end as usize] {
            let (color, is_color) = (style.color, glyph.is_color);
            glyphs.push(Glyph {
                id: glyph.id,
                offset: cluster.byte,
                x: x + glyph.x,
                y: baseline + glyph.y,
            });
            let end = glyphs.len();
            match runs.last_mut() {
                Some(run)
                    if (run.face.id, run.size, run.color, run.is_color)
                        == (face.id, size, color, is_color) =>
                {
                    run.glyphs.end = end;
                }
                _ => runs.push(StoredRun {
                    face: face.clone(),
                    size,
                    color,
                    is_color,
                    glyphs: end - 1..end,
                }),
            }
        }
    }

    fn decorate(&mut self, style: usize, columns: Range<f32>, baseline: f32) {
        let resolved = &self.styles[style];
        let style = resolved.style;
        if !(style.underline || style.overline || style.strike_out) || columns.is_empty() {
            return;
        }
        let metrics = metrics_of(self.fonts, resolved, None);
        let height = metrics.line_thickness.max(1.0);
        let lines = [
            (style.underline, metrics.underline_offset),
            (style.overline, -metrics.ascent),
            (style.strike_out, -metrics.ascent / 3.0),
        ];
        for (_, offset) in lines.into_iter().filter(|&(wanted, _)| wanted) {
            let (x, width) = (columns.start, columns.end - columns.start);
            let y = (baseline + offset).round();
            self.contents.decorations.push(Decoration { x, y, width, height, color: style.color });
        }
    }
}
