//! Moving a cursor by graphemes, words and lines.

use std::ops::Range;
use std::sync::LazyLock;

use parley_engine::AnalysisDataSources;

use super::geometry::{Cell, PlacedLine};
use super::{Cursor, Document, Place};

/// A step of a [`Cursor`]. "Next" and "previous" follow the order of the text, and "left" and
/// "right" what is on the screen.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Movement {
    /// Over the next character with its marks.
    NextGrapheme,
    /// Over the previous character with its marks.
    PreviousGrapheme,
    /// One grapheme to the left. At the edge of a line it goes on in the neighbouring line.
    Left,
    /// One grapheme to the right. At the edge of a line it goes on in the neighbouring line.
    Right,
    /// To the start of the next word. A run of punctuation counts as a word.
    NextWord,
    /// To the start of this word, or from there to that of the one before.
    PreviousWord,
    /// [`PreviousWord`](Self::PreviousWord), or the reverse in a right-to-left paragraph.
    WordLeft,
    /// [`NextWord`](Self::NextWord), or the reverse in a right-to-left paragraph.
    WordRight,
    /// To the start of the line.
    LineStart,
    /// To the end of the line.
    LineEnd,
    /// To the line above, as near to this X as it can. Keep the X over a series of such steps.
    Up(f32),
    /// To the line below, as near to this X as it can.
    Down(f32),
}

/// The offsets between graphemes, with the start and the end of the text.
pub(super) fn grapheme_boundaries(text: &str) -> impl Iterator<Item = usize> {
    static DATA: LazyLock<AnalysisDataSources> = LazyLock::new(AnalysisDataSources::new);
    DATA.grapheme_segmenter().segment_str(text)
}

/// What a grapheme means to movement by words, as Qt sees it.
#[derive(Clone, Copy, PartialEq)]
enum Class {
    Space,
    Punctuation,
    Letter,
}

/// The graphemes of a text as their ranges, joined into runs of one class.
fn runs(text: &str) -> Vec<(Range<usize>, Class)> {
    let mut runs: Vec<(Range<usize>, Class)> = Vec::new();
    let mut start = 0;
    for end in grapheme_boundaries(text).skip(1) {
        let class = match text[start..].chars().next() {
            Some(it) if it.is_whitespace() => Class::Space,
            Some(it) if it.is_ascii_punctuation() && it != '_' => Class::Punctuation,
            _ => Class::Letter,
        };
        match runs.last_mut() {
            Some((range, last)) if *last == class => range.end = end,
            _ => runs.push((start..end, class)),
        }
        start = end;
    }
    runs
}

fn word_starts(text: &str) -> impl Iterator<Item = usize> {
    runs(text).into_iter().filter(|run| run.1 != Class::Space).map(|run| run.0.start)
}

impl Document {
    /// The cursor after a step. At the start or the end of the document it stays where it is.
    pub fn moved(&self, cursor: Cursor, movement: Movement) -> Cursor {
        let place = self.place(cursor.offset);
        let (text, cursor) = (place.block.text(), Cursor { offset: place.offset(), ..cursor });
        let line = self.line_of(cursor);
        let is_forward = |is_right| is_right != line.is_right_to_left();
        let at_x = |number: Option<usize>, x| {
            number.and_then(|it| self.numbered_line(it)).map_or(cursor, |it| it.cursor_at_x(x))
        };
        match movement {
            Movement::NextGrapheme => self.next_stop(&place, grapheme_boundaries(text), true),
            Movement::PreviousGrapheme => self.next_stop(&place, grapheme_boundaries(text), false),
            Movement::NextWord => self.next_stop(&place, word_starts(text), true),
            Movement::PreviousWord => self.next_stop(&place, word_starts(text), false),
            Movement::WordLeft => self.next_stop(&place, word_starts(text), is_forward(false)),
            Movement::WordRight => self.next_stop(&place, word_starts(text), is_forward(true)),
            Movement::Left => self.step_sideways(cursor, line, false),
            Movement::Right => self.step_sideways(cursor, line, true),
            Movement::LineStart => line.start(),
            Movement::LineEnd => line.end(),
            Movement::Up(x) => at_x(line.number().checked_sub(1), x),
            Movement::Down(x) => at_x(Some(line.number() + 1), x),
        }
    }

    /// What a double click selects: the word at an offset, or among spaces the word before them.
    /// The range is empty before a paragraph's first word, and at its end if that follows a space.
    pub fn word_at(&self, offset: usize) -> Range<usize> {
        let Place { block, before, within } = self.place(offset);
        let mut words = runs(block.text()).into_iter().filter(|run| run.1 != Class::Space);
        let word = words.rfind(|(range, _)| range.start <= within);
        let Range { start, end } = match word.map_or(0..0, |run| run.0) {
            word if word.end < within && within == block.text().len() => within..within,
            word => word,
        };
        before.bytes + start..before.bytes + end
    }

    /// The nearest of `stops`, which are offsets in the paragraph of `place`. Both ends of a
    /// paragraph are stops too.
    fn next_stop(
        &self,
        place: &Place<'_>,
        mut stops: impl Iterator<Item = usize>,
        is_forward: bool,
    ) -> Cursor {
        let (start, within, len) = (place.before.bytes, place.within, place.block.text().len());
        self.cursor_at(match is_forward {
            true if within == len => start + len + 1,
            true => start + stops.find(|&stop| stop > within).unwrap_or(len),
            false if within == 0 => start.saturating_sub(1),
            false => start + stops.take_while(|&stop| stop < within).last().unwrap_or(0),
        })
    }

    fn step_sideways(&self, cursor: Cursor, line: PlacedLine<'_>, is_right: bool) -> Cursor {
        let cells = line.cells();
        let crossed = PlacedLine::edge_of(&cells, cursor).and_then(|edge| match is_right {
            true => cells.get(edge).map(Cell::right_edge),
            false => cells[..edge].last().map(Cell::left_edge),
        });
        if let Some(cursor) = crossed {
            return cursor;
        }
        // Enter the next line from the side where it starts, and the previous from where it ends.
        let is_forward = is_right != line.is_right_to_left();
        let number = line.number().checked_add_signed(if is_forward { 1 } else { -1 });
        let Some(line) = number.and_then(|number| self.numbered_line(number)) else {
            return cursor;
        };
        let is_from_left = is_forward != line.is_right_to_left();
        let cells = line.cells();
        let edge = if is_from_left {
            cells.first().map(Cell::left_edge)
        } else {
            cells.last().map(Cell::right_edge)
        };
        edge.unwrap_or_else(|| line.start())
    }
}
