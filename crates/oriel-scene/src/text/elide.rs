//! Replaces what does not fit in a line with an ellipsis, where Qt does.

use std::ops::Range;

use icu_properties::{CodePointMapData, props::JoiningType};
use parley_engine::BaseDirection;

use super::Elide;
use super::breaking::advance_at;
use super::shaping::{Kind, Resolved, Shaped, Shaper};

/// Shaped text, with what it was made from.
pub(super) struct ShapedSource<'a> {
    pub text: &'a str,
    pub char_styles: &'a [u32],
    pub styles: &'a [Resolved<'a>],
    pub shaped: &'a Shaped,
}

/// What to elide.
pub(super) struct Cut {
    /// The clusters to choose from.
    pub clusters: Range<usize>,
    pub mode: Elide,
    /// How many letters give way even if they fit.
    pub at_least: usize,
}

/// A cluster, or one letter of a ligature.
struct Letter {
    byte: usize,
    advance: f32,
    style: u32,
}

impl ShapedSource<'_> {
    /// Shapes what fits in `width` together with an ellipsis: nothing, if not even that does.
    pub fn elide(&self, shaper: &mut Shaper, cut: Cut, width: f32) -> Shaped {
        let (text, char_styles) = self.elided_text(shaper, cut, width);
        shaper.shape(&text, &char_styles, self.styles, self.direction())
    }

    fn direction(&self) -> BaseDirection {
        if self.shaped.is_right_to_left { BaseDirection::Rtl } else { BaseDirection::Ltr }
    }

    /// What fits in `width` together with an ellipsis, and the style of each character.
    pub fn elided_text(&self, shaper: &mut Shaper, cut: Cut, width: f32) -> (String, Vec<u32>) {
        let direction = self.direction();
        let letters = self.letters(cut.clusters.clone());
        let mut dropped_for = |style: u32| {
            let ellipsis = shaper.shape("…", &[0], &self.styles[style as usize..][..1], direction);
            // Like Qt, leave out the letter spacing, which is blank at the end of the line.
            let [spacing, _] = self.styles[style as usize].style.usable_spacing();
            let room = width - ellipsis.clusters.iter().map(|c| c.advance - spacing).sum::<f32>();
            (room >= 0.0).then(|| dropped(&letters, &cut, room))
        };
        let Some(dropped) = dropped_for(0) else { return Default::default() };
        // The ellipsis takes the style of the first letter that it hides, unless that would
        // move the cut.
        let style = letters.get(dropped.start).or(letters.last()).map_or(0, |letter| letter.style);
        let keeps_style = style != 0 && dropped_for(style).as_ref() == Some(&dropped);
        let style = if keeps_style { style } else { 0 };

        let byte = |letter| {
            letters.get(letter).map_or(self.shaped.byte(cut.clusters.end), |l: &Letter| l.byte)
        };
        let part = |letters: Range<usize>| {
            let text = &self.text[byte(letters.start)..byte(letters.end)];
            let first = self.text[..byte(letters.start)].chars().count();
            (text, &self.char_styles[first..first + text.chars().count()])
        };
        let (before, after) = (part(0..dropped.start), part(dropped.end..letters.len()));
        // Hidden direction marks still rule the text that shows, so they stay, as in Qt.
        let marks: String = self.text[byte(dropped.start)..byte(dropped.end)]
            .chars()
            .filter(|&it| is_direction_mark(it))
            .collect();
        let middle = if cut.mode == Elide::Left { marks + "…" } else { format!("…{marks}") };
        // A joiner keeps a letter in the form that it had beside its hidden neighbour.
        let joiner = |shown: &str, cut: usize| {
            if !shown.is_empty() && joins_at(self.text, byte(cut)) { "\u{200d}" } else { "" }
        };
        let middle =
            [joiner(before.0, dropped.start), &middle, joiner(after.0, dropped.end)].concat();
        let middle_styles = vec![style; middle.chars().count()];
        ([before.0, &middle, after.0].concat(), [before.1, &middle_styles, after.1].concat())
    }

    fn letters(&self, clusters: Range<usize>) -> Vec<Letter> {
        let mut letters = Vec::with_capacity(clusters.len());
        let mut x = 0.0;
        for index in clusters {
            let cluster = &self.shaped.clusters[index];
            if cluster.kind == Kind::Newline {
                break;
            }
            let (bytes, style) =
                (self.shaped.byte(index)..self.shaped.byte(index + 1), cluster.style);
            let advance = advance_at(cluster, x);
            x += advance;
            letters.push(Letter { byte: bytes.start, advance: advance as f32, style });
            if self.text[bytes.clone()].is_ascii() {
                letters.extend(bytes.skip(1).map(|byte| Letter { byte, advance: 0.0, style }));
            }
        }
        letters
    }
}

/// Whether the letters on both sides of an offset are joined, as most are in Arabic.
fn joins_at(text: &str, offset: usize) -> bool {
    let kind = |letter| CodePointMapData::<JoiningType>::new().get(letter);
    let is_letter = |kind: &JoiningType| *kind != JoiningType::Transparent;
    let joins = |kind: Option<JoiningType>, one_sided| {
        kind.is_some_and(|it| {
            [JoiningType::DualJoining, JoiningType::JoinCausing, one_sided].contains(&it)
        })
    };
    joins(text[..offset].chars().rev().map(kind).find(is_letter), JoiningType::LeftJoining)
        && joins(text[offset..].chars().map(kind).find(is_letter), JoiningType::RightJoining)
}

fn is_direction_mark(character: char) -> bool {
    matches!(character, '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// The letters to drop so that the rest is narrower than `room`.
fn dropped(letters: &[Letter], cut: &Cut, room: f32) -> Range<usize> {
    let (from_start, from_end) = match cut.mode {
        Elide::Left => (0, 1),
        Elide::Middle => (1, 1),
        Elide::Right | Elide::None => (1, 0),
    };
    let mut dropped = 0..letters.len();
    let mut kept_width = 0.0;
    while dropped.len() >= from_start + from_end + cut.at_least {
        let narrower = dropped.start + from_start..dropped.end - from_end;
        let gained = letters[dropped.start..narrower.start]
            .iter()
            .chain(&letters[narrower.end..dropped.end]);
        kept_width += gained.map(|letter| f64::from(letter.advance)).sum::<f64>();
        if kept_width >= room.into() {
            break;
        }
        dropped = narrower;
    }
    dropped
}
