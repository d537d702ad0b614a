//! Runs: the elements of a chunk that one draw can serve, and their indices.

use std::ops::Range;

use super::{
    View,
    list::{Chunk, Stale},
};
use crate::{
    rect::Bounds,
    render::{
        batch::{BatchKey, Batches, Grouper, Grouping, MIN_AREA_TO_SPLIT},
        gpu::{Gpu, QUAD_INDICES},
        tessellate::{
            Paint, QuadPaint,
            mesh::{MeshBuffers, pack_short_indices},
        },
    },
};

/// An element, or some of its quads.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Member {
    pub slot: u16,
    pub first_quad: u32,
    pub quads: u32,
}

pub(crate) struct Run {
    pub paint: Paint,
    pub in_opaque_pass: bool,
    /// In the order in which they are drawn.
    pub members: Range<usize>,
    pub bounds: Bounds,
    pub quads: u32,
    /// Where the indices of its quads start, counted in indices.
    pub first_index: Option<u32>,
    /// Its merged meshes.
    pub stored: MeshBuffers,
}

/// Scratch space that all views share.
#[derive(Default)]
pub(crate) struct Scratch {
    pub batches: Batches,
    grouper: Grouper<Member>,
    members: Vec<Member>,
    runs: Vec<Run>,
    indices: Vec<u32>,
}

impl Chunk {
    fn group(
        &self,
        grouper: &mut Grouper<Member>,
        grouping: Grouping,
        uses_depth: bool,
        page: u32,
    ) {
        let opaque_pass = grouping == Grouping::Opaque;
        grouper.begin(grouping);
        for nth in 0..self.elements.len() {
            if grouper.has_failed() {
                return;
            }
            let slot = if opaque_pass { self.elements.len() - 1 - nth } else { nth };
            let element = &self.elements[slot];
            let mut add = |paint: Paint, first_quad, quads| {
                if (uses_depth && !paint.is_blended()) == opaque_pass {
                    let member = Member { slot: slot as u16, first_quad, quads };
                    grouper.add(
                        BatchKey { root: self.root, paint },
                        self.bounds[slot],
                        member,
                        |_| true,
                    );
                }
            };
            let Paint::Quads(paint) = element.paint else {
                add(element.paint, 0, 0);
                continue;
            };
            let mut from = element.allocation.start;
            let mut add_up_to = |paint: QuadPaint, end: u32| {
                while from < element.allocation.start + end {
                    let count = (element.allocation.start + end - from).min(page - from % page);
                    add(
                        Paint::Quads(QuadPaint { page: (from / page) as u16, ..paint }),
                        from,
                        count,
                    );
                    from += count;
                }
            };
            element.pieces().iter().for_each(|piece| add_up_to(piece.paint, piece.end));
            add_up_to(paint, element.quads);
        }
    }

    /// Sorts its elements into runs. A new run reuses the index space of an old run of its length.
    fn rebatch(
        &mut self,
        gpu: &mut Gpu,
        uses_depth: bool,
        blended: Grouping,
        scratch: &mut Scratch,
    ) {
        let (mut old_runs, mut old_members) =
            (std::mem::take(&mut scratch.runs), std::mem::take(&mut scratch.members));
        std::mem::swap(&mut self.runs, &mut old_runs);
        std::mem::swap(&mut self.members, &mut old_members);
        let page = gpu.capabilities.quads_in_page();
        for grouping in [Grouping::Opaque, blended] {
            let in_opaque_pass = grouping == Grouping::Opaque;
            self.group(&mut scratch.grouper, grouping, uses_depth, page);
            if scratch.grouper.has_failed() {
                self.group(&mut scratch.grouper, Grouping::Mixed, uses_depth, page);
            }
            self.is_reordered = scratch.grouper.is_reordered();
            for (key, members) in scratch.grouper.groups() {
                let start = self.members.len();
                self.members.extend(members);
                let members = &self.members[start..];
                let quads = members.iter().map(|member| member.quads).sum();
                let old = old_runs.get_mut(self.runs.len());
                let is_same =
                    old.as_ref().is_some_and(|it| old_members[it.members.clone()] == *members);
                let first_index =
                    old.as_ref().filter(|it| it.quads == quads).and_then(|it| it.first_index);
                let mut stored = old.map(|it| std::mem::take(&mut it.stored)).unwrap_or_default();
                if let Paint::Mesh { merged: true, .. } = key.paint {
                    let elements = members.iter().map(|it| &self.elements[usize::from(it.slot)]);
                    stored.merge(gpu, elements.filter_map(|it| Some((it.mesh()?, it.depth()))));
                } else {
                    stored.release(gpu);
                }
                if let (Some(first), false) = (first_index, is_same) {
                    write_indices(gpu, members, first, &mut scratch.indices);
                }
                let (members, bounds) = (start..self.members.len(), Bounds::EMPTY);
                self.runs.push(Run {
                    paint: key.paint,
                    in_opaque_pass,
                    members,
                    bounds,
                    quads,
                    first_index,
                    stored,
                });
            }
        }
        old_runs.drain(..).for_each(|mut run| run.stored.release(gpu));
        old_members.clear();
        (scratch.runs, scratch.members) = (old_runs, old_members);
    }

    fn blended_area(&self) -> f32 {
        let elements = self.elements.iter().zip(&self.bounds);
        elements.filter(|it| it.0.paint.is_blended()).map(|it| it.1.area()).sum()
    }

    fn measure(&mut self) {
        if let [only] = &mut self.runs[..] {
            only.bounds = self.bounds.iter().copied().fold(Bounds::EMPTY, Bounds::union);
            self.total = only.bounds;
            return;
        }
        self.total = Bounds::EMPTY;
        for run in &mut self.runs {
            let members = self.members[run.members.clone()].iter();
            run.bounds =
                members.fold(Bounds::EMPTY, |all, it| all.union(self.bounds[usize::from(it.slot)]));
            self.total = self.total.union(run.bounds);
        }
    }
}

/// How many indices a word holds.
fn indices_per_word(gpu: &Gpu) -> u32 {
    if gpu.capabilities.has_long_indices() { 1 } else { 2 }
}

fn write_indices(gpu: &mut Gpu, members: &[Member], first: u32, indices: &mut Vec<u32>) {
    let Some(head) = members.first() else { return };
    let base = head.first_quad - head.first_quad % gpu.capabilities.quads_in_page();
    indices.clear();
    for member in members {
        let from = member.first_quad - base;
        (from..from + member.quads)
            .for_each(|quad| indices.extend(QUAD_INDICES.map(|it| 4 * quad + it)));
    }
    if !gpu.capabilities.has_long_indices() {
        *indices = pack_short_indices(indices).collect();
    }
    gpu.indices.shadowed.write((first / indices_per_word(gpu)) as usize, indices);
}

impl View {
    /// Brings the runs, their indices and the damage up to date with the elements.
    pub fn finish(&mut self, gpu: &mut Gpu, scratch: &mut Scratch) {
        if self.list.order_changed {
            self.list.join_small(&mut self.nodes);
        }
        self.list.dropped_runs.drain(..).for_each(|mut run| run.stored.release(gpu));
        self.is_out_of_depths |= self.list.len >= super::element::DEPTH_RANKS as usize;
        let may_use_depth = self.has_depth && self.painters == 0 && !self.is_out_of_depths;
        if self.is_without_depth() && !self.may_need_depth() {
            self.update_runs(gpu, false, scratch);
            // The estimate is slow, so it runs only in a full repaint, where depth saves the most.
            let is_due = may_use_depth && self.damage.is_total();
            if !(is_due && self.gains_from_depth(&mut scratch.batches)) {
                return;
            }
        }
        self.has_needed_depth |= self.skips_depth;
        self.update_runs(gpu, may_use_depth, scratch);
    }

    fn update_runs(&mut self, gpu: &mut Gpu, uses_depth: bool, scratch: &mut Scratch) {
        if std::mem::replace(&mut self.uses_depth, uses_depth) != uses_depth {
            for position in 0..self.list.order.len() {
                self.list.mark(self.list.order[position], Stale::all());
            }
        }

        let mut stale = std::mem::take(&mut self.list.stale);
        stale.retain(|&id| {
            let chunk = self.list.chunks.get_mut(id as usize).filter(|it| !it.stale.is_empty());
            let Some(chunk) = chunk else { return false };
            if std::mem::replace(&mut chunk.stale, Stale::empty()).contains(Stale::RUNS) {
                let is_large = chunk.blended_area() >= MIN_AREA_TO_SPLIT;
                let grouping = if is_large { Grouping::ByKind } else { Grouping::Mixed };
                chunk.rebatch(gpu, uses_depth, grouping, scratch);
            } else if chunk.is_reordered {
                // Separate batches for moving elements would need an overlap test in every frame.
                chunk.rebatch(gpu, uses_depth, Grouping::Mixed, scratch);
            }
            chunk.measure();
            true
        });
        self.locate_chunks(&stale);
        self.place_indices(gpu, &stale, scratch);
        stale.clear();
        self.list.stale = stale;
    }

    fn locate_chunks(&mut self, stale: &[u32]) {
        let list = &mut self.list;
        if !std::mem::take(&mut list.order_changed) && self.moved_roots.is_empty() {
            for chunk in stale.iter().map(|&id| &list.chunks[id as usize]) {
                list.device_bounds[chunk.position] =
                    self.roots[chunk.root as usize].pose.map(chunk.total);
            }
            return;
        }
        list.device_bounds.clear();
        for (position, &id) in list.order.iter().enumerate() {
            let chunk = &mut list.chunks[id as usize];
            let root = &self.roots[chunk.root as usize];
            let bounds = root.pose.map(chunk.total);
            chunk.position = position;
            list.device_bounds.push(bounds);
            if root.moved && !self.damage.is_total() {
                self.damage.add(root.shown.map(chunk.total));
                self.damage.add(bounds);
            }
        }
    }

    /// Gives indices to the runs that have none. They go at the end, where each may cost a draw;
    /// once that is full, all are laid out again in the order of their batches.
    fn place_indices(&mut self, gpu: &mut Gpu, stale: &[u32], scratch: &mut Scratch) {
        let unplaced = |&id: &u32| {
            let runs = self.list.chunks[id as usize].runs.iter().enumerate();
            runs.filter(|(_, run)| run.quads > 0 && run.first_index.is_none())
                .map(move |(at, _)| (id, at))
        };
        let mut runs: Vec<(u32, usize)> = stale.iter().flat_map(unplaced).collect();
        let words_in_quad = QUAD_INDICES.len() as u32 / indices_per_word(gpu);
        let words = |list: &super::DisplayList, runs: &[(u32, usize)]| -> u32 {
            runs.iter()
                .map(|&(id, at)| list.chunks[id as usize].runs[at].quads * words_in_quad)
                .sum()
        };
        if words(&self.list, &runs) > self.list.indices_left.len() as u32 {
            scratch.batches.collect(self, None);
            self.list.indices_are_split_by_kind = scratch.batches.are_split_by_kind();
            runs = scratch
                .batches
                .iter()
                .flat_map(|(_, _, runs)| runs)
                .map(|it| (it.chunk, it.run))
                .collect();
            let needed = words(&self.list, &runs);
            gpu.indices.fit(&mut self.list.indices, needed + needed / 8);
            self.list.indices_left =
                self.list.indices.start..self.list.indices.start + needed + needed / 8;
        }
        for (id, at) in runs {
            let Chunk { runs, members, .. } = &mut self.list.chunks[id as usize];
            let (run, first) =
                (&mut runs[at], self.list.indices_left.start * indices_per_word(gpu));
            if run.quads > 0 {
                write_indices(gpu, &members[run.members.clone()], first, &mut scratch.indices);
                run.first_index = Some(first);
                self.list.indices_left.start += run.quads * words_in_quad;
            }
        }
    }
}
