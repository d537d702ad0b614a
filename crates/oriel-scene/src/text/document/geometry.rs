//! Between offsets and positions: cursors, lines and selections.

use std::ops::{Range, RangeBounds};

use super::Document;
use super::block::Block;
use super::movement::grapheme_boundaries;
use super::tree::{Extent, Length};
use crate::Rect;
use crate::text::breaking::Ending;
use crate::text::column::Row;
use crate::text::shaping::Kind;
use crate::text::{Align, Line, Wrap};

/// Which of the two characters around an offset a [`Cursor`] stays with. They are apart on the
/// screen where a line wraps, and where the direction of writing changes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Affinity {
    /// The character after the offset.
    #[default]
    Downstream,
    /// The character before the offset.
    Upstream,
}

/// A place between two characters of a [`Document`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Cursor {
    /// The byte offset in the text.
    pub offset: usize,
    /// The side that it stays with.
    pub affinity: Affinity,
}

/// A grapheme in its line.
pub(super) struct Cell {
    /// Its bytes in the document.
    range: Range<usize>,
    left: f32,
    right: f32,
    is_right_to_left: bool,
}

impl Cell {
    pub fn left_edge(&self) -> Cursor {
        self.cursor(!self.is_right_to_left)
    }

    pub fn right_edge(&self) -> Cursor {
        self.cursor(self.is_right_to_left)
    }

    fn cursor(&self, is_at_start: bool) -> Cursor {
        match is_at_start {
            true => Cursor { offset: self.range.start, affinity: Affinity::Downstream },
            false => Cursor { offset: self.range.end, affinity: Affinity::Upstream },
        }
    }
}

/// A paragraph that is laid out, with its place in the document.
#[derive(Clone, Copy)]
pub(super) struct PlacedBlock<'a> {
    pub block: &'a Block,
    pub before: Length,
    pub above: Extent,
    /// The top left corner inside its margins.
    pub origin: [f32; 2],
    align: Align,
    rows: &'a [Row],
}

/// A line, with its place in the document.
#[derive(Clone, Copy)]
pub(super) struct PlacedLine<'a> {
    paragraph: PlacedBlock<'a>,
    /// Its number in the paragraph.
    row: usize,
}

impl<'a> PlacedBlock<'a> {
    /// The last line that `has_begun` is true of, or else the first line.
    fn line(self, has_begun: impl Fn(&Row) -> bool) -> PlacedLine<'a> {
        PlacedLine { paragraph: self, row: self.rows.partition_point(has_begun).saturating_sub(1) }
    }
}

impl PlacedLine<'_> {
    pub fn number(&self) -> usize {
        self.paragraph.above.lines + self.row
    }

    pub fn is_right_to_left(&self) -> bool {
        self.paragraph.block.paragraph.shaped().is_right_to_left
    }

    fn row(&self) -> &Row {
        &self.paragraph.rows[self.row]
    }

    /// The line's measurements in the document. `next` is `None` at the end of a paragraph.
    pub fn describe(&self) -> Line {
        let PlacedBlock { block, before, origin: [x, y], align, .. } = self.paragraph;
        let line = self.row().describe(block.paragraph.shaped(), align);
        Line {
            range: before.bytes + line.range.start..before.bytes + line.range.end,
            next: line.next.map(|next| before.bytes + next),
            rect: Rect { x: x + line.rect.x, y: y + line.rect.y, ..line.rect },
            ..line
        }
    }

    pub fn start(&self) -> Cursor {
        Cursor { offset: self.describe().range.start, affinity: Affinity::Downstream }
    }

    /// The last place that a click or the End key gives. If the line was wrapped at a space, that
    /// is before the space, as in Qt.
    pub fn end(&self) -> Cursor {
        let (shaped, line) = (self.paragraph.block.paragraph.shaped(), &self.row().line);
        let mut end = line.end_with_spaces();
        if line.ending == Ending::Wrapped && shaped.clusters[end - 1].kind == Kind::Space {
            end -= 1;
        }
        let is_empty = end == line.clusters.start;
        let affinity = if is_empty { Affinity::Downstream } else { Affinity::Upstream };
        Cursor { offset: self.paragraph.before.bytes + shaped.byte(end), affinity }
    }

    /// Its graphemes from left to right.
    pub fn cells(&self) -> Vec<Cell> {
        let PlacedBlock { block, before, origin, align, .. } = self.paragraph;
        let (shaped, line) = (block.paragraph.shaped(), &self.row().line);
        let (mut x, pieces) = self.row().visual_order(shaped, align);
        let shown = pieces.iter().map(|it| (it.cluster, it.advance, it.bidi_level % 2 == 1));
        // Spaces that hang past the end of the line read in the paragraph's direction.
        let hanging = (line.clusters.end..line.end_with_spaces())
            .map(|it| (it, f64::from(shaped.clusters[it].advance), shaped.is_right_to_left));
        let clusters: Vec<_> = if shaped.is_right_to_left {
            x -= hanging.clone().map(|it| it.1).sum::<f64>();
            hanging.rev().chain(shown).collect()
        } else {
            shown.chain(hanging).collect()
        };

        x += f64::from(origin[0]);
        let mut cells = Vec::with_capacity(clusters.len());
        for (cluster, advance, is_right_to_left) in clusters {
            let bytes = shaped.byte(cluster)..shaped.byte(cluster + 1);
            let start = before.bytes + bytes.start;
            let boundaries: Vec<_> = grapheme_boundaries(&block.text()[bytes]).collect();
            // The letters of a ligature share its advance evenly.
            let count = boundaries.len().saturating_sub(1);
            for nth in 0..count {
                let index = if is_right_to_left { count - 1 - nth } else { nth };
                let range = start + boundaries[index]..start + boundaries[index + 1];
                let edge = |nth: usize| (x + advance * nth as f64 / count as f64) as f32;
                cells.push(Cell { range, left: edge(nth), right: edge(nth + 1), is_right_to_left });
            }
            x += advance;
        }
        cells
    }

    /// The edge of a cell that a cursor is at, as the number of cells to the left of it.
    pub fn edge_of(cells: &[Cell], Cursor { offset, affinity }: Cursor) -> Option<usize> {
        let edge =
            |index: usize, is_start| index + usize::from(cells[index].is_right_to_left == is_start);
        let after = cells.iter().position(|it| it.range.start == offset).map(|it| edge(it, true));
        // An offset inside a grapheme shows at its end, as in Qt.
        let is_before = |it: &Cell| it.range.start < offset && offset <= it.range.end;
        let before = cells.iter().position(is_before).map(|it| edge(it, false));
        if affinity == Affinity::Upstream { before.or(after) } else { after.or(before) }
    }

    pub fn cursor_at_x(&self, x: f32) -> Cursor {
        let cells = self.cells();
        let Some(cell) = cells.iter().find(|cell| cell.left <= x && x < cell.right) else {
            // Beside the text, the cursor goes to the line's start or end, whatever is drawn there.
            let is_left = cells.first().is_some_and(|cell| x < cell.left);
            return if is_left == self.is_right_to_left() { self.end() } else { self.start() };
        };
        let (paragraph, line) = (&self.paragraph, &self.row().line);
        let spaces =
            paragraph.before.bytes + paragraph.block.paragraph.shaped().byte(line.clusters.end);
        if line.ending == Ending::Wrapped && cell.range.start >= spaces {
            return self.end();
        }
        let is_left = x <= (cell.left + cell.right) / 2.0;
        if is_left { cell.left_edge() } else { cell.right_edge() }
    }
}

impl Document {
    /// The cursor for an offset, with the affinity that Qt shows. Where a line wraps, it is on the
    /// later line. Where the direction changes, it stays with the text that reads as its paragraph
    /// does.
    pub fn cursor_at(&self, offset: usize) -> Cursor {
        let cursor = Cursor { offset: self.place(offset).offset(), affinity: Affinity::Downstream };
        let line = self.line_of(cursor);
        let (cells, base) = (line.cells(), line.is_right_to_left());
        let has = |is_it: &dyn Fn(&Cell) -> bool| cells.iter().any(is_it);
        let is_upstream = has(&|it| it.range.end == cursor.offset && it.is_right_to_left == base)
            && has(&|it| it.range.start == cursor.offset && it.is_right_to_left != base);
        if is_upstream { Cursor { affinity: Affinity::Upstream, ..cursor } } else { cursor }
    }

    /// The cursor that is nearest to a point.
    pub fn cursor_at_point(&self, x: f32, y: f32) -> Cursor {
        self.line_at_y(y).cursor_at_x(x)
    }

    /// Where a cursor shows: a rectangle with no width, as high as its line.
    pub fn cursor_rect(&self, cursor: Cursor) -> Rect {
        let cursor = Cursor { offset: self.place(cursor.offset).offset(), ..cursor };
        let line = self.line_of(cursor);
        let (cells, rect) = (line.cells(), line.describe().rect);
        let x = match PlacedLine::edge_of(&cells, cursor) {
            Some(0) => cells[0].left,
            Some(edge) => cells[edge - 1].right,
            None => rect.x,
        };
        Rect::new(self.within_width(&line, x), rect.y, 0.0, rect.height)
    }

    /// The rectangles that a range of the text covers, from the top down. A line has several if it
    /// mixes directions. Only lines that reach into the heights `visible` are visited.
    pub fn selection_rects(
        &self,
        range: impl RangeBounds<usize>,
        visible: Range<f32>,
    ) -> Vec<Rect> {
        let [start, end] = self.places(range).map(|place| place.offset());
        let first = self.line_number(Cursor { offset: start, affinity: Affinity::Downstream });
        let last = self.line_number(Cursor { offset: end, affinity: Affinity::Upstream });
        let [top, bottom] = [visible.start, visible.end].map(|y| self.line_at_y(y).number());
        let mut rects = Vec::new();
        for line in (first.max(top)..=last.min(bottom)).filter_map(|it| self.numbered_line(it)) {
            let Rect { y, height, .. } = line.describe().rect;
            let is_outside = |cell: &Cell| cell.range.end <= start || end <= cell.range.start;
            for cells in line.cells().split(is_outside).filter(|_| start < end) {
                if let (Some(first), Some(last)) = (cells.first(), cells.last()) {
                    let [left, right] =
                        [first.left, last.right].map(|x| self.within_width(&line, x));
                    rects.push(Rect::new(left, y, right - left, height));
                }
            }
        }
        rects
    }

    /// The number of the line that a cursor is in, counted from 0.
    pub fn line_number(&self, cursor: Cursor) -> usize {
        self.line_of(cursor).number()
    }

    /// The place and the measurements of a line, by its number.
    pub fn line(&self, number: usize) -> Option<Line> {
        let line = self.numbered_line(number)?.describe();
        let next_paragraph = self.paragraph_at(line.range.start).end + 1;
        Some(Line {
            next: line.next.or(Some(next_paragraph).filter(|&it| it <= self.len())),
            ..line
        })
    }

    /// Keeps a position among hanging spaces inside the box that its line was wrapped in.
    fn within_width(&self, line: &PlacedLine<'_>, x: f32) -> f32 {
        if self.settings.wrap == Wrap::None || self.settings.width.is_none() {
            return x;
        }
        let (text, left) = (line.describe().rect, line.paragraph.origin[0]);
        x.max(left.min(text.x)).min((left + line.row().box_width).max(text.x + text.width))
    }

    pub(super) fn placed_block(&self, is_past: impl Fn(Length, Extent) -> bool) -> PlacedBlock<'_> {
        let (block, before, above) = self.tree.find_laid_out(&self.settings, is_past);
        let style = block.style(&self.settings);
        let [mut left, top, ..] = style.usable_margins();
        // With no width, a paragraph's lines are aligned among themselves, and the paragraph is
        // aligned here. So an edit that widens the document lays no other paragraph out again.
        let share = style.align.share_at_left(block.paragraph.shaped().is_right_to_left);
        if self.settings.width.is_none() && share > 0.0 {
            left += share * (self.unwrapped_width() - block.extent(&self.settings).unwrapped_width);
        }
        let (origin, rows) =
            ([left, above.height as f32 + top], &block.column(&self.settings).rows);
        PlacedBlock { block, before, above, origin, align: style.align, rows }
    }

    pub(super) fn line_of(&self, cursor: Cursor) -> PlacedLine<'_> {
        let paragraph = self.placed_block(|end, _| end.bytes > cursor.offset);
        let (shaped, within) =
            (paragraph.block.paragraph.shaped(), cursor.offset - paragraph.before.bytes);
        let start_of = |row: &Row| shaped.byte(row.line.clusters.start);
        let mut line = paragraph.line(|row| start_of(row) <= within);
        if cursor.affinity == Affinity::Upstream
            && start_of(line.row()) == within
            && line.row > 0
            && paragraph.rows[line.row - 1].line.ending == Ending::Wrapped
        {
            line.row -= 1;
        }
        line
    }

    pub(super) fn numbered_line(&self, number: usize) -> Option<PlacedLine<'_>> {
        let paragraph = self.placed_block(|_, end| end.lines > number);
        let row = number - paragraph.above.lines;
        (row < paragraph.rows.len()).then_some(PlacedLine { paragraph, row })
    }

    fn line_at_y(&self, y: f32) -> PlacedLine<'_> {
        let paragraph = self.placed_block(|_, end| end.height > y.into());
        paragraph.line(|row| paragraph.origin[1] + row.top <= y)
    }
}
