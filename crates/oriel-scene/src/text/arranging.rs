//! Arranges the clusters of one line from left to right: alignment, justification and bidi order.
//! Glyphs and cursors both take their positions from here.

use super::breaking::{Ending, advance_at};
use super::column::Row;
use super::shaping::{Kind, Shaped};
use super::{Align, Line};
use crate::Rect;

/// A cluster in its line.
pub(super) struct Piece {
    pub cluster: usize,
    /// With the space that justification adds.
    pub advance: f64,
    pub bidi_level: u8,
    /// True for a soft hyphen where the line is not broken.
    pub is_hidden: bool,
}

impl Align {
    /// The share of a line's free space that lies to its left.
    pub(super) fn share_at_left(self, is_right_to_left: bool) -> f32 {
        match self {
            Self::Center => 0.5,
            Self::Right => 1.0,
            Self::Start | Self::Justify if is_right_to_left => 1.0,
            Self::Start | Self::Justify | Self::Left => 0.0,
        }
    }
}

impl Row {
    fn is_justified(&self, align: Align) -> bool {
        align == Align::Justify && self.line.ending == Ending::Wrapped
    }

    /// The left edge and the width of the line.
    pub fn aligned(&self, shaped: &Shaped, align: Align) -> (f32, f32) {
        if self.is_justified(align) {
            return (self.left, self.box_width);
        }
        let slack = self.box_width - self.line.advance;
        (self.left + slack * align.share_at_left(shaped.is_right_to_left), self.line.width)
    }

    /// The line's measurements, in the coordinates and offsets of its paragraph.
    pub fn describe(&self, shaped: &Shaped, align: Align) -> Line {
        let (line, (left, width)) = (&self.line, self.aligned(shaped, align));
        Line {
            range: shaped.byte(line.clusters.start)..shaped.byte(line.end_with_spaces()),
            next: (line.ending != Ending::EndOfText).then(|| shaped.byte(line.next)),
            rect: Rect::new(left, self.top, width, self.height),
            ascent: self.ascent,
            advance: line.advance,
        }
    }

    /// Where the leftmost cluster starts, and the clusters from left to right.
    pub fn visual_order(&self, shaped: &Shaped, align: Align) -> (f64, Vec<Piece>) {
        let line = &self.line;
        let clusters = &shaped.clusters[line.clusters.clone()];
        let (mut space_stretch, mut letter_stretch) = (0.0, 0.0);
        if self.is_justified(align) {
            let slack = (self.box_width - line.width).max(0.0);
            match clusters.iter().filter(|cluster| cluster.kind == Kind::Space).count() {
                // Spreading right-to-left letters would break the joins of Arabic.
                0 if clusters.iter().any(|cluster| cluster.bidi_level % 2 == 1) => {}
                0 => letter_stretch = slack / (clusters.len().max(2) - 1) as f32,
                spaces => space_stretch = slack / spaces as f32,
            }
        }

        // Tab stops count from where reading starts, so find advances before reordering.
        let mut read = 0.0;
        let mut pieces = Vec::with_capacity(clusters.len());
        for (index, cluster) in line.clusters.clone().zip(clusters) {
            let is_last = index + 1 == line.clusters.end;
            let is_hidden =
                cluster.kind == Kind::SoftHyphen && !(is_last && line.ending == Ending::Wrapped);
            let advance = match cluster.kind {
                _ if is_hidden => 0.0,
                Kind::SoftHyphen => cluster.overhang.into(),
                Kind::Space => (cluster.advance + space_stretch).into(),
                _ if is_last => advance_at(cluster, read),
                _ => advance_at(cluster, read) + f64::from(letter_stretch),
            };
            read += advance;
            pieces.push(Piece {
                cluster: index,
                advance,
                bidi_level: cluster.bidi_level,
                is_hidden,
            });
        }
        reorder(&mut pieces);

        // Justification may have left slack, which belongs at the end of the line.
        let left = match shaped.is_right_to_left && align == Align::Justify {
            true => f64::from(self.left + self.box_width) - read,
            false => self.aligned(shaped, align).0.into(),
        };
        (left, pieces)
    }
}

/// Turns reading order into left-to-right order, by rule L2 of the Unicode bidi algorithm.
fn reorder(pieces: &mut [Piece]) {
    let highest = pieces.iter().map(|piece| piece.bidi_level).max().unwrap_or(0);
    for level in (1..=highest).rev() {
        for stretch in pieces.split_mut(|piece| piece.bidi_level < level) {
            stretch.reverse();
        }
    }
}
