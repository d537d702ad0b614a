//! A paragraph: text that is shaped once and laid out any number of times.

use std::fmt;
use std::sync::OnceLock;

use super::column::{Column, Room, Row};
use super::placing::line_metrics;
use super::shaping::{Resolved, Shaped, Shaper};
use super::steps::Styled;
use super::{
    Align, Direction, Elide, Fonts, Line, Span, TextLayout, TextOptions, TextStyle, Wrap, breaking,
};
use crate::Rect;

/// Styled text with one direction of reading. A newline in it only starts a new line.
///
/// The text is shaped when it is first needed, and the result is kept. So a layout in another box
/// only breaks the lines again. For a single layout, [`Fonts::layout`] is enough.
pub struct Paragraph {
    fonts: Fonts,
    pub(super) text: String,
    pub(super) style: TextStyle,
    pub(super) spans: Vec<Span>,
    pub(super) direction: Direction,
    shaped: OnceLock<Shaped>,
}

impl fmt::Debug for Paragraph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Paragraph").field("len", &self.text.len()).finish_non_exhaustive()
    }
}

impl Paragraph {
    /// Text in one style.
    pub fn new(fonts: &Fonts, text: impl Into<String>, style: TextStyle) -> Self {
        let (fonts, text, shaped) = (fonts.clone(), text.into(), OnceLock::new());
        Self { fonts, text, style, spans: Vec::new(), direction: Direction::Auto, shaped }
    }

    /// Sets the parts that have styles of their own. Where they overlap, the later one wins.
    #[must_use]
    pub fn spans(self, spans: Vec<Span>) -> Self {
        Self { spans, shaped: OnceLock::new(), ..self }
    }

    /// Sets the direction of reading.
    #[must_use]
    pub fn direction(self, direction: Direction) -> Self {
        Self { direction, shaped: OnceLock::new(), ..self }
    }

    /// Lays the text out in a box.
    pub fn layout(&self, options: &TextOptions) -> TextLayout {
        self.layout_in_boxes(options, &[])
    }

    /// As [`layout`](Self::layout), but each of the first lines is broken and aligned in a box of
    /// its own. The other lines follow under the last box. This makes text flow around a shape.
    pub fn layout_in_boxes(&self, options: &TextOptions, line_boxes: &[Rect]) -> TextLayout {
        let room = Room { line_boxes, ..Room::label(options) };
        self.with_shaper(|shaper, styles, shaped| {
            self.styled().lay_out(shaper, styles, shaped, &room)
        })
    }

    /// Measures the line that would start at the byte offset `start` and have `width` to fill. Its
    /// box lies at the origin. Use it to choose the boxes for
    /// [`layout_in_boxes`](Self::layout_in_boxes) one after another.
    pub fn measure_line(&self, start: usize, wrap: Wrap, width: f32) -> Line {
        let width = TextOptions::default().width(width).usable().width;
        self.with_shaper(|shaper, styles, shaped| {
            let first = shaped.clusters.partition_point(|cluster| (cluster.byte as usize) < start);
            let line = breaking::line_at(&shaped.clusters, first, wrap, width);
            let (ascent, height) =
                line_metrics(&shaper.fonts, styles, line.measured(&shaped.clusters));
            Row { line, left: 0.0, top: 0.0, box_width: 0.0, ascent, height }
                .describe(shaped, Align::Left)
        })
    }

    /// The text as it shows in one line of `width`, with its ellipsis if it has one.
    pub fn elided_text(&self, elide: Elide, width: f32) -> String {
        let room = Room::label(&TextOptions::default().width(width).elide(elide).max_lines(1));
        self.with_shaper(|shaper, styles, shaped| {
            let column = Column::new(&shaper.fonts, styles, shaped, &room);
            let row = &column.rows[0];
            match column.cut(shaped, &room.options) {
                Some(cut) => self.styled().elided_text(shaper, styles, shaped, cut, row.box_width),
                None => self.text[row.describe(shaped, Align::Left).range].to_owned(),
            }
        })
    }

    pub(super) fn shaped(&self) -> &Shaped {
        self.shaped.get().unwrap_or_else(|| self.with_shaper(|_, _, shaped| shaped))
    }

    /// Call it after a change of the text, the styles or the direction.
    pub(super) fn discard_shaping(&mut self) {
        self.shaped.take();
    }

    pub(super) fn column(&self, room: &Room<'_>) -> Column {
        self.with_shaper(|shaper, styles, shaped| Column::new(&shaper.fonts, styles, shaped, room))
    }

    pub(super) fn place(&self, column: &Column, options: &TextOptions) -> TextLayout {
        self.with_shaper(|shaper, styles, shaped| {
            self.styled().place(shaper, styles, shaped, column, options)
        })
    }

    fn styled(&self) -> Styled<'_> {
        Styled { text: &self.text, style: &self.style, spans: &self.spans }
    }

    fn with_shaper<'a, R>(
        &'a self,
        work: impl FnOnce(&mut Shaper, &[Resolved<'_>], &'a Shaped) -> R,
    ) -> R {
        let shaper = &mut *self.fonts.lock();
        let styles = self.styled().resolve(shaper);
        let shaped =
            self.shaped.get_or_init(|| self.styled().shape(shaper, &styles, self.direction));
        work(shaper, &styles, shaped)
    }
}
