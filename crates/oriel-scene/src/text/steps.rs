//! The steps of layout: resolve styles, shape, break into lines, truncate and place.

use std::collections::BinaryHeap;

use parley_engine::BaseDirection;

use super::breaking;
use super::column::{Column, Room, Row};
use super::elide::{Cut, ShapedSource};
use super::placing::Placer;
use super::shaping::{Resolved, Shaped, Shaper};
use super::{Direction, Span, TextLayout, TextOptions, TextStyle, VerticalAlign};

/// Text past this many bytes is cut off, which bounds a layout's time and memory.
pub(super) const MAX_TEXT_BYTES: usize = 4 << 20;

/// The deepest nesting that the bidi algorithm knows. Its time grows with the square of the depth.
const MAX_OPEN_ISOLATES: usize = 125;

/// The text of a paragraph, with its styles.
pub(super) struct Styled<'a> {
    pub text: &'a str,
    pub style: &'a TextStyle,
    pub spans: &'a [Span],
}

impl<'a> Styled<'a> {
    /// The base style and then that of each span, with their faces.
    pub fn resolve(&self, shaper: &mut Shaper) -> Vec<Resolved<'a>> {
        let styles = std::iter::once(self.style).chain(self.spans.iter().map(|span| &span.style));
        styles.map(|style| Resolved { style, stack: shaper.fonts.stack(style) }).collect()
    }

    pub fn shape(
        &self,
        shaper: &mut Shaper,
        styles: &[Resolved<'_>],
        direction: Direction,
    ) -> Shaped {
        let text = within_limits(self.text);
        let direction = match direction {
            Direction::Auto => BaseDirection::Auto,
            Direction::LeftToRight => BaseDirection::Ltr,
            Direction::RightToLeft => BaseDirection::Rtl,
        };
        shaper.shape(text, &style_of_each_char(text, self.spans), styles, direction)
    }

    pub fn lay_out(
        &self,
        shaper: &mut Shaper,
        styles: &[Resolved<'_>],
        shaped: &Shaped,
        room: &Room<'_>,
    ) -> TextLayout {
        let column = Column::new(&shaper.fonts, styles, shaped, room);
        self.place(shaper, styles, shaped, &column, &room.options)
    }

    /// Elides the last line if it must, and gives every glyph its place.
    pub fn place(
        &self,
        shaper: &mut Shaper,
        styles: &[Resolved<'_>],
        shaped: &Shaped,
        column: &Column,
        options: &TextOptions,
    ) -> TextLayout {
        let elided = column.cut(shaped, options).zip(column.rows.last()).map(|(cut, row)| {
            self.with_source(styles, shaped, |source| source.elide(shaper, cut, row.box_width))
        });
        let offset = match (options.height, options.vertical_align) {
            (Some(room), VerticalAlign::Center) => (room - column.height) / 2.0,
            (Some(room), VerticalAlign::Bottom) => room - column.height,
            _ => 0.0,
        };

        let mut placer = Placer::new(&shaper.fonts, styles, options.align);
        placer.reserve(
            column.rows.last().map_or(0, |row| row.line.clusters.end).min(shaped.glyphs.len()),
        );
        for (index, row) in column.rows.iter().enumerate() {
            let next = column.rows.get(index + 1);
            let rows = offset + row.top..offset + next.map_or(column.height, |next| next.top);
            let baseline = offset + row.top + row.ascent;
            match elided.as_ref().filter(|_| next.is_none()) {
                Some(elided) => {
                    if column.is_too_tall {
                        // Qt's content width then includes the line as it was before eliding.
                        placer.measure(shaped, row);
                    }
                    let row = Row { line: breaking::unbroken(&elided.clusters), ..*row };
                    placer.place(elided, &row, rows, baseline);
                }
                None => placer.place(shaped, row, rows, baseline),
            }
        }
        let mut contents = placer.finish();
        contents.height = column.height;
        contents.advance = [column.last_line[0], column.last_line[1] - column.rows[0].top];
        contents.unwrapped_width = column.unwrapped_width;
        contents.unelided_height = column.unelided_height;
        contents.is_right_to_left = shaped.is_right_to_left;
        contents.is_truncated =
            elided.is_some() || column.first_hidden.is_some() || shaped.text_len < self.text.len();
        TextLayout::new(contents)
    }

    pub fn elided_text(
        &self,
        shaper: &mut Shaper,
        styles: &[Resolved<'_>],
        shaped: &Shaped,
        cut: Cut,
        width: f32,
    ) -> String {
        self.with_source(styles, shaped, |source| source.elided_text(shaper, cut, width).0)
    }

    fn with_source<R>(
        &self,
        styles: &[Resolved<'_>],
        shaped: &Shaped,
        work: impl FnOnce(ShapedSource<'_>) -> R,
    ) -> R {
        let text = &self.text[..shaped.text_len];
        work(ShapedSource {
            text,
            char_styles: &style_of_each_char(text, self.spans),
            styles,
            shaped,
        })
    }
}

/// The start of `text` that can be laid out in bounded time.
fn within_limits(text: &str) -> &str {
    let end = (0..=text.len().min(MAX_TEXT_BYTES)).rfind(|&byte| text.is_char_boundary(byte));
    let text = &text[..end.unwrap_or(0)];
    let mut open = 0_usize;
    let is_too_deep = |character| {
        match character {
            '\u{2066}'..='\u{2068}' => open += 1,
            '\u{2069}' => open = open.saturating_sub(1),
            _ => {}
        }
        open > MAX_OPEN_ISOLATES
    };
    &text[..text.find(is_too_deep).unwrap_or(text.len())]
}

/// For each character, 0 for the base style or 1 more than the index of the last span over it.
fn style_of_each_char(text: &str, spans: &[Span]) -> Vec<u32> {
    if spans.is_empty() {
        return vec![0; text.chars().count()];
    }
    let mut waiting: Vec<usize> = (0..spans.len()).collect();
    waiting.sort_unstable_by_key(|&index| std::cmp::Reverse(spans[index].range.start));
    let mut open = BinaryHeap::new();
    let style_at = |(byte, _)| {
        while let Some(index) = waiting.pop_if(|index| spans[*index].range.start <= byte) {
            open.push(index);
        }
        while open.peek().is_some_and(|&index| spans[index].range.end <= byte) {
            open.pop();
        }
        open.peek().map_or(0, |&index| index as u32 + 1)
    };
    text.char_indices().map(style_at).collect()
}
