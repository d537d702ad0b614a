//! Stacks the lines of a paragraph, and decides which of them show.

use super::breaking::{self, BrokenLine, Ending};
use super::collection::Collection;
use super::elide::Cut;
use super::placing::line_metrics;
use super::shaping::{Resolved, Shaped};
use super::{Elide, TextOptions, Wrap};
use crate::Rect;

/// The room that a paragraph's lines are laid out in.
#[derive(Clone, Copy)]
pub(super) struct Room<'a> {
    pub options: TextOptions,
    /// The boxes of the first lines, which take the place of what `options` says.
    pub line_boxes: &'a [Rect],
    /// Whether the empty line after a final line break shows. An editor's cursor needs it.
    pub shows_final_empty_line: bool,
}

impl Room<'_> {
    pub fn label(options: &TextOptions) -> Self {
        Self { options: options.usable(), line_boxes: &[], shows_final_empty_line: false }
    }

    fn line_box(&self, index: usize) -> Option<Rect> {
        let Rect { x, y, width, height } = *self.line_boxes.get(index)?;
        let [x, y, width, height] = [x, y, width, height].map(super::style::usable_length);
        Some(Rect::new(x, y, width.max(0.0), height.max(0.0)))
    }

    fn line_width(&self, index: usize) -> Option<f32> {
        self.line_box(index).map(|it| it.width).or(self.options.width)
    }
}

/// A line, with its place in the column.
pub(super) struct Row {
    pub line: BrokenLine,
    pub left: f32,
    pub top: f32,
    /// The width that the line is aligned in.
    pub box_width: f32,
    pub ascent: f32,
    /// The height of its fonts, whatever the distance between lines is.
    pub height: f32,
}

/// The lines that show, one under the other.
pub(super) struct Column {
    /// Never empty.
    pub rows: Vec<Row>,
    pub first_hidden: Option<BrokenLine>,
    /// Whether it is the height that hides lines, and not their number.
    pub is_too_tall: bool,
    pub height: f32,
    pub unelided_height: f32,
    pub unwrapped_width: f32,
    /// The advance and the top of the last line, as it was before any eliding.
    pub last_line: [f32; 2],
}

impl Column {
    pub fn new(
        fonts: &Collection,
        styles: &[Resolved<'_>],
        shaped: &Shaped,
        room: &Room<'_>,
    ) -> Self {
        let options = &room.options;
        let max_height = options.height.filter(|_| options.elides_last_line());
        // In a label, the empty line after a final newline adds to the unelided height alone.
        let is_shown = |line: &BrokenLine| {
            room.shows_final_empty_line || line.clusters.start < shaped.clusters.len().max(1)
        };
        let (mut rows, mut too_low) = (Vec::with_capacity(1), None);
        let (mut bottom, mut lowest, mut shown_bottom) = (0.0, 0.0, 0.0);
        let mut last_line = [0.0; 2];
        let mut lines = breaking::lines(&shaped.clusters, options.wrap, |it| room.line_width(it));
        for (index, line) in lines.by_ref().take(options.line_limit()).enumerate() {
            let (ascent, height) = line_metrics(fonts, styles, line.measured(&shaped.clusters));
            let (left, top, pitch) = match room.line_box(index) {
                Some(given) => (given.x, given.y.into(), given.height),
                None => (0.0, bottom, options.line_height.pitch(height)),
            };
            last_line = [line.advance, top as f32];
            bottom = top + f64::from(pitch);
            lowest = bottom.max(lowest);
            if too_low.is_some() || !is_shown(&line) {
                continue;
            }
            if max_height.is_some_and(|room| bottom as f32 > room) && !rows.is_empty() {
                too_low = Some(line);
            } else {
                rows.push(Row { line, left, top: top as f32, box_width: 0.0, ascent, height });
                shown_bottom = lowest;
            }
        }
        let spare = options.line_height.overflow(line_metrics(fonts, styles, &[]).1);
        let mut column = Self {
            rows,
            is_too_tall: too_low.is_some(),
            first_hidden: too_low.or_else(|| lines.next().filter(is_shown)),
            height: shown_bottom as f32 + spare,
            unelided_height: lowest as f32 + spare,
            unwrapped_width: 0.0,
            last_line,
        };
        column.unwrapped_width = column.widest_unwrapped_line(shaped, options);
        for (index, row) in column.rows.iter_mut().enumerate() {
            row.box_width = room.line_width(index).unwrap_or(column.unwrapped_width);
        }
        column
    }

    fn widest_unwrapped_line(&self, shaped: &Shaped, options: &TextOptions) -> f32 {
        let lines = || self.rows.iter().map(|row| &row.line);
        if self.first_hidden.is_none() && lines().all(|line| line.ending != Ending::Wrapped) {
            return lines().map(|line| line.width).fold(0.0, f32::max);
        }
        let count = options.line_limit().saturating_add(options.elides_last_line().into());
        let lines = breaking::lines(&shaped.clusters, Wrap::None, |_| None).take(count);
        lines.map(|line| line.width).fold(0.0, f32::max)
    }

    /// How to elide the last line, if at all.
    pub fn cut(&self, shaped: &Shaped, options: &TextOptions) -> Option<Cut> {
        let row = options.width.and(self.rows.last())?;
        let (width, last, mode) = (row.box_width, &row.line, options.elide);
        let start = last.clusters.start;
        let (end, at_least) = match &self.first_hidden {
            None if mode != Elide::None && self.rows.len() == 1 && last.advance > width => {
                (last.clusters.end, 1)
            }
            Some(_) if mode == Elide::Right && last.ending == Ending::Newline => {
                (last.clusters.end, 0)
            }
            Some(next) if mode == Elide::Right && self.is_too_tall => (next.clusters.end, 1),
            Some(_) if mode == Elide::Right => {
                // Qt fills the last line letter by letter, and then takes two back.
                let rest = &shaped.clusters[start..];
                (start + breaking::lines(rest, Wrap::Anywhere, |_| Some(width)).next()?.next, 2)
            }
            _ => return None,
        };
        Some(Cut { clusters: start..end, mode, at_least })
    }
}
