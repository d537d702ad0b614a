//! Sorting items into batches: elements into a chunk's runs, and runs into a pass's batches.

use super::{tessellate::Paint, view::View};
use crate::rect::Bounds;

/// How many earlier batches an item tries to join, and how many members of a batch it is tested
/// against for overlap. Both limits keep the time for batching linear.
const LOOK_BACK: usize = 32;
const MAX_TESTED: usize = 256;
/// From this many pixels on, cheaper shaders save more than their extra draws cost.
pub(crate) const MIN_AREA_TO_SPLIT: f32 = 256.0 * 256.0;
const END: u32 = u32::MAX;

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct BatchKey {
    pub root: u32,
    pub paint: Paint,
}

/// How items are grouped.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Grouping {
    /// Depth keeps the order, so overlaps do not matter.
    Opaque,
    /// Each kind of quad has a group of its own, and so the cheapest shader: one for several kinds
    /// costs as much as all of them where a device cannot branch. It fails at the first overlap
    /// that would split a group.
    ByKind,
    /// Kinds of quad share a group.
    Mixed,
}

struct Group {
    key: BatchKey,
    bounds: Bounds,
    first: u32,
    last: u32,
    len: usize,
}

struct Link<T> {
    item: T,
    bounds: Bounds,
    next: u32,
}

pub(crate) struct Grouper<T> {
    groups: Vec<Group>,
    links: Vec<Link<T>>,
    grouping: Grouping,
    is_reordered: bool,
    has_failed: bool,
}

impl<T> Default for Grouper<T> {
    fn default() -> Self {
        let (groups, links) = (Vec::new(), Vec::new());
        Self { groups, links, grouping: Grouping::Mixed, is_reordered: false, has_failed: false }
    }
}

impl<T: Copy> Grouper<T> {
    pub fn begin(&mut self, grouping: Grouping) {
        self.groups.clear();
        self.links.clear();
        (self.grouping, self.is_reordered, self.has_failed) = (grouping, false, false);
    }

    /// Whether the items must be grouped again, as [`Grouping::Mixed`].
    pub fn has_failed(&self) -> bool {
        self.has_failed
    }

    /// Whether an item joined an earlier group. That order is right only while it overlaps none of
    /// the items that it passed.
    pub fn is_reordered(&self) -> bool {
        self.is_reordered
    }

    fn links(&self, group: &Group) -> impl Iterator<Item = &Link<T>> + use<'_, T> {
        std::iter::successors(self.links.get(group.first as usize), |it| {
            self.links.get(it.next as usize)
        })
    }

    fn blocks(&self, group: &Group, bounds: Bounds, meets: &impl Fn(T) -> bool) -> bool {
        let is_hit = |link: &Link<T>| link.bounds.overlaps(bounds) && meets(link.item);
        self.grouping != Grouping::Opaque
            && group.bounds.overlaps(bounds)
            && (group.len > MAX_TESTED || self.links(group).any(is_hit))
    }

    /// Adds an item to the latest group that can draw it, unless it would pass under another.
    /// `meets` is the exact overlap test, for an earlier item whose bounding box it overlaps.
    #[inline]
    pub fn add(&mut self, key: BatchKey, bounds: Bounds, item: T, meets: impl Fn(T) -> bool) {
        let link = self.links.len() as u32;
        self.links.push(Link { item, bounds, next: END });
        let count = self.groups.len();
        let join = |at: usize| {
            let other = self.groups[at].key;
            let paint = other.paint.join(&key.paint, self.grouping == Grouping::Mixed);
            Some((at, paint.filter(|_| other.root == key.root)?))
        };
        let alike = (count.saturating_sub(LOOK_BACK)..count).rev().find_map(join);
        if let Some((at, paint)) = alike
            && !self.groups[at + 1..].iter().rev().any(|it| self.blocks(it, bounds, &meets))
        {
            let group = &mut self.groups[at];
            self.links[group.last as usize].next = link;
            (group.key.paint, group.last) = (paint, link);
            (group.bounds, group.len) = (group.bounds.union(bounds), group.len + 1);
            self.is_reordered |= self.grouping != Grouping::Opaque && at + 1 < count;
            return;
        }
        self.has_failed |= self.grouping == Grouping::ByKind && alike.is_some();
        self.groups.push(Group { key, bounds, first: link, last: link, len: 1 });
    }

    pub fn groups(&self) -> impl Iterator<Item = (BatchKey, impl Iterator<Item = T>)> {
        self.groups.iter().map(|group| (group.key, self.links(group).map(|link| link.item)))
    }
}

/// Names a run of a view.
#[derive(Clone, Copy)]
pub(crate) struct RunId {
    pub chunk: u32,
    pub run: usize,
}

impl RunId {
    /// Whether any of its elements may overlap one of another run's.
    fn meets(self, other: Self, view: &View) -> bool {
        let chunk = |id: Self| &view.list.chunks[id.chunk as usize];
        let shared =
            chunk(self).runs[self.run].bounds.intersection(chunk(other).runs[other.run].bounds);
        let near = |id: Self| {
            let members = &chunk(id).members[chunk(id).runs[id.run].members.clone()];
            let boxes = members.iter().map(move |it| chunk(id).bounds[usize::from(it.slot)]);
            boxes.filter(move |bounds| bounds.overlaps(shared))
        };
        chunk(self).root != chunk(other).root
            || near(self).any(|one| near(other).any(|it| it.overlaps(one)))
    }
}

/// The batches of a pass: opaque ones from the front, then blended ones from the back.
#[derive(Default)]
pub(crate) struct Batches {
    opaque: Grouper<RunId>,
    blended: Grouper<RunId>,
    chunks: Vec<u32>,
}

impl Batches {
    /// Batches the runs that touch a region, or all of them.
    pub fn collect(&mut self, view: &View, region: Option<Bounds>) {
        let (list, is_wanted) = (&view.list, |bounds| region.is_none_or(|it| it.overlaps(bounds)));
        let located = list.order.iter().zip(&list.device_bounds);
        self.chunks.clear();
        self.chunks.extend(located.filter(|(_, bounds)| is_wanted(**bounds)).map(|(&id, _)| id));
        let group = |grouper: &mut Grouper<RunId>, grouping| {
            let opaque_pass = grouping == Grouping::Opaque;
            grouper.begin(grouping);
            for nth in 0..self.chunks.len() {
                let id = self.chunks[if opaque_pass { self.chunks.len() - 1 - nth } else { nth }];
                let chunk = &list.chunks[id as usize];
                let pose = &view.roots[chunk.root as usize].pose;
                let runs = chunk.runs.iter().enumerate();
                for (at, run) in runs.filter(|it| it.1.in_opaque_pass == opaque_pass) {
                    let bounds = pose.map(run.bounds);
                    if is_wanted(bounds) {
                        let key = BatchKey { root: chunk.root, paint: run.paint };
                        let run = RunId { chunk: id, run: at };
                        grouper.add(key, bounds, run, |other| run.meets(other, view));
                    }
                }
                if grouper.has_failed() {
                    return false;
                }
            }
            true
        };
        group(&mut self.opaque, Grouping::Opaque);
        let area = |&id: &u32| {
            let bounds = list.device_bounds[list.chunks[id as usize].position];
            bounds.intersection(region.unwrap_or(Bounds::EVERYTHING)).area()
        };
        // Group as the index buffer was laid out. Otherwise each run would need a draw of its own.
        let tries_by_kind = (region.is_none() || list.indices_are_split_by_kind)
            && self.chunks.iter().map(area).sum::<f32>() >= MIN_AREA_TO_SPLIT;
        if !(tries_by_kind && group(&mut self.blended, Grouping::ByKind)) {
            group(&mut self.blended, Grouping::Mixed);
        }
    }

    pub fn are_split_by_kind(&self) -> bool {
        self.blended.grouping == Grouping::ByKind
    }

    /// Each batch's key, whether it is in the opaque pass, and its runs.
    pub fn iter(&self) -> impl Iterator<Item = (BatchKey, bool, impl Iterator<Item = RunId>)> {
        [&self.opaque, &self.blended].into_iter().flat_map(|grouper| {
            grouper.groups().map(|(key, runs)| (key, grouper.grouping == Grouping::Opaque, runs))
        })
    }
}
