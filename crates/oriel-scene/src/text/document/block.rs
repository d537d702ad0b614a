//! One paragraph of a document, with its lines and its glyphs, each made when first needed.

use std::cell::OnceCell;
use std::ops::Range;

use super::tree::{Extent, Length};
use crate::text::column::{Column, Room};
use crate::text::style::usable_length;
use crate::text::{
    Align, Direction, Fonts, LineHeight, Paragraph, Span, TextLayout, TextOptions, TextStyle, Wrap,
};

/// How a paragraph of a [`Document`](super::Document) is laid out.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ParagraphStyle {
    /// The horizontal alignment.
    pub align: Align,
    /// The direction of reading.
    pub direction: Direction,
    /// The distance between lines.
    pub line_height: LineHeight,
    /// The space at the left, top, right and bottom. Negative ones count as 0, and those of
    /// neighbours add up.
    pub margins: [f32; 4],
}

impl ParagraphStyle {
    setters! {
        /// Sets the horizontal alignment.
        align: Align,
        /// Sets the direction of reading.
        direction: Direction,
        /// Sets the distance between lines.
        line_height: LineHeight,
        /// Sets the space at the left, top, right and bottom.
        margins: [f32; 4],
    }

    pub(super) fn usable_margins(&self) -> [f32; 4] {
        self.margins.map(|margin| usable_length(margin).max(0.0))
    }
}

/// What all the paragraphs of a document share.
pub(super) struct Settings {
    pub fonts: Fonts,
    pub style: TextStyle,
    pub paragraph_style: ParagraphStyle,
    pub width: Option<f32>,
    pub wrap: Wrap,
}

pub(super) struct Block {
    /// Its spans are in order, and do not overlap.
    pub paragraph: Paragraph,
    /// `None` for the document's default.
    pub own_style: Option<ParagraphStyle>,
    column: OnceCell<Column>,
    layout: OnceCell<TextLayout>,
}

impl Block {
    pub fn new(
        settings: &Settings,
        text: &str,
        spans: Vec<Span>,
        own_style: Option<ParagraphStyle>,
    ) -> Self {
        let paragraph = Paragraph::new(&settings.fonts, text, settings.style.clone())
            .spans(spans)
            .direction(own_style.unwrap_or(settings.paragraph_style).direction);
        Self { paragraph, own_style, column: OnceCell::new(), layout: OnceCell::new() }
    }

    pub fn text(&self) -> &str {
        &self.paragraph.text
    }

    pub fn length(&self) -> Length {
        let text = self.text();
        Length { bytes: text.len() + 1, utf16: text.encode_utf16().count() + 1, paragraphs: 1 }
    }

    pub fn style(&self, settings: &Settings) -> ParagraphStyle {
        self.own_style.unwrap_or(settings.paragraph_style)
    }

    /// The style of a span that holds this byte.
    pub fn span_style(&self, offset: usize) -> Option<&TextStyle> {
        let spans = &self.paragraph.spans;
        let span = spans.get(spans.partition_point(|span| span.range.end <= offset))?;
        span.range.contains(&offset).then_some(&span.style)
    }

    /// Gives a style to a range of the text. With `None`, the range has the document's style.
    pub fn set_span(&mut self, range: Range<usize>, style: Option<&TextStyle>) {
        let mut spans = Vec::new();
        copy_spans(&self.paragraph.spans, 0..range.start, 0, &mut spans);
        style.into_iter().for_each(|style| push_span(&mut spans, range.clone(), style));
        copy_spans(&self.paragraph.spans, range.end..self.text().len(), range.end, &mut spans);
        if spans != self.paragraph.spans {
            self.paragraph.spans = spans;
            self.paragraph.discard_shaping();
            self.discard_lines();
        }
    }

    /// Follows a change of the settings or of its own style. It is shaped again only if it must be.
    pub fn restyle(&mut self, settings: &Settings) {
        let direction = self.style(settings).direction;
        if self.paragraph.style != settings.style || self.paragraph.direction != direction {
            (self.paragraph.style, self.paragraph.direction) = (settings.style.clone(), direction);
            self.paragraph.discard_shaping();
        }
        self.discard_lines();
    }

    fn discard_lines(&mut self) {
        self.column.take();
        self.layout.take();
    }

    fn options(&self, settings: &Settings) -> TextOptions {
        let style = self.style(settings);
        let [left, _, right, _] = style.usable_margins();
        let options = TextOptions::default().wrap(settings.wrap).align(style.align);
        let width = settings.width.map(|width| (width - left - right).max(0.0));
        TextOptions { width, ..options.line_height(style.line_height) }
    }

    pub fn column(&self, settings: &Settings) -> &Column {
        self.column.get_or_init(|| {
            let room =
                Room { shows_final_empty_line: true, ..Room::label(&self.options(settings)) };
            self.paragraph.column(&room)
        })
    }

    pub fn layout(&self, settings: &Settings) -> &TextLayout {
        self.layout
            .get_or_init(|| self.paragraph.place(self.column(settings), &self.options(settings)))
    }

    pub fn extent(&self, settings: &Settings) -> Extent {
        let (column, style) = (self.column(settings), self.style(settings));
        let [left, top, right, bottom] = style.usable_margins();
        let widths = column.rows.iter().map(|row| row.line.width);
        Extent {
            lines: column.rows.len(),
            height: f64::from(top + column.height + bottom),
            width: left + widths.fold(0.0, f32::max) + right,
            unwrapped_width: left + column.unwrapped_width + right,
        }
    }
}

/// Adds a span at the end of a list, as a part of the last one if it continues that.
pub(super) fn push_span(spans: &mut Vec<Span>, range: Range<usize>, style: &TextStyle) {
    match spans.last_mut() {
        _ if range.is_empty() => {}
        Some(last) if last.range.end == range.start && last.style == *style => {
            last.range.end = range.end
        }
        _ => spans.push(Span::new(range, style.clone())),
    }
}

/// Copies the styles of the bytes in `range` to the bytes from `start` on.
pub(super) fn copy_spans(from: &[Span], range: Range<usize>, start: usize, to: &mut Vec<Span>) {
    let moved = |offset: usize| offset.clamp(range.start, range.end) - range.start + start;
    let first = from.partition_point(|span| span.range.end <= range.start);
    for span in from[first..].iter().take_while(|span| span.range.start < range.end) {
        push_span(to, moved(span.range.start)..moved(span.range.end), &span.style);
    }
}
