//! Breaks clusters into lines, at the places where Qt does.

use std::ops::Range;

use super::Wrap;
use super::shaping::{Cluster, Kind};

/// The distance between tab stops.
const TAB_STOP: f64 = 80.0;

/// Why a line ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ending {
    Wrapped,
    Newline,
    EndOfText,
}

#[derive(Clone, Debug)]
pub(super) struct BrokenLine {
    /// The clusters that show: all but the newline, and spaces that hang past the end.
    pub clusters: Range<usize>,
    /// Where the next line starts.
    pub next: usize,
    pub ending: Ending,
    /// The width by which the line is aligned.
    pub advance: f32,
    /// The advance, with any ink that passes it.
    pub width: f32,
}

impl BrokenLine {
    /// The clusters that give the line its height. With nothing else, that is its newline.
    pub fn measured<'a>(&self, clusters: &'a [Cluster]) -> &'a [Cluster] {
        let start = self.clusters.start;
        &clusters[start..self.clusters.end.max(self.next.min(start + 1))]
    }

    /// The end of its clusters, with the spaces that hang past it, but without its newline.
    pub fn end_with_spaces(&self) -> usize {
        self.next - usize::from(self.ending == Ending::Newline)
    }
}

/// The advance of a cluster that starts `x` into its line.
pub(super) fn advance_at(cluster: &Cluster, x: f64) -> f64 {
    if cluster.kind == Kind::Tab {
        TAB_STOP - x.rem_euclid(TAB_STOP)
    } else {
        cluster.advance.into()
    }
}

/// All the lines of `clusters`. There is at least one, and an empty one after a final newline.
/// `width_of` gives the room for a line, by its number.
pub(super) fn lines(
    clusters: &[Cluster],
    wrap: Wrap,
    width_of: impl Fn(usize) -> Option<f32>,
) -> impl Iterator<Item = BrokenLine> {
    (0..).scan(Some(0), move |start, number| {
        let line = line_at(clusters, (*start)?, wrap, width_of(number));
        *start = (line.ending != Ending::EndOfText).then_some(line.next);
        Some(line)
    })
}

/// The line that begins with the cluster `start`.
pub(super) fn line_at(
    clusters: &[Cluster],
    start: usize,
    wrap: Wrap,
    width: Option<f32>,
) -> BrokenLine {
    let limit = width.filter(|_| wrap != Wrap::None).map_or(f64::INFINITY, f64::from);
    line_from(clusters, start, wrap, limit)
}

/// All of `clusters` up to the first newline, as one line.
pub(super) fn unbroken(clusters: &[Cluster]) -> BrokenLine {
    line_from(clusters, 0, Wrap::None, f64::INFINITY)
}

fn line_from(clusters: &[Cluster], start: usize, wrap: Wrap, limit: f64) -> BrokenLine {
    // The line so far, without trailing spaces.
    let (mut end, mut advance) = (start, 0.0);
    let finish = |end: usize, advance: f64, next, ending| {
        let last = clusters[start..end].last();
        let (hyphen, overhang) = match last {
            Some(last) if last.kind != Kind::SoftHyphen => (0.0, last.overhang),
            Some(last) if ending == Ending::Wrapped => (last.overhang, 0.0),
            _ => (0.0, 0.0),
        };
        let advance = advance as f32 + hyphen;
        BrokenLine { clusters: start..end, next, ending, advance, width: advance + overhang }
    };
    let mut x = 0.0;
    let mut last_word_break = None;
    for (index, cluster) in (start..).zip(&clusters[start..]) {
        match cluster.kind {
            Kind::Newline => return finish(end, advance, index + 1, Ending::Newline),
            Kind::Space => {
                x += f64::from(cluster.advance);
                continue;
            }
            Kind::Ink | Kind::Tab | Kind::SoftHyphen => {}
        }
        if index > start && (cluster.starts_word || wrap == Wrap::Anywhere) {
            last_word_break = Some((end, advance, index));
        }
        x += advance_at(cluster, x);
        let ends_word =
            || clusters.get(index + 1).is_none_or(|c| c.starts_word || c.kind != Kind::Ink);
        if index > start
            && x + f64::from(cluster.overhang) > limit
            && (x > limit || wrap == Wrap::Anywhere || last_word_break.is_none() || ends_word())
        {
            let inside_word = (wrap == Wrap::WordOrAnywhere).then_some((end, advance, index));
            if let Some((end, advance, next)) = last_word_break.or(inside_word) {
                return finish(end, advance, next, Ending::Wrapped);
            }
        }
        (end, advance) = (index + 1, x);
    }
    // Spaces at the very end count, if they fit.
    if x <= limit {
        (end, advance) = (clusters.len(), x);
    }
    finish(end, advance, clusters.len(), Ending::EndOfText)
}
