//! The elements of a view in drawing order, cut into chunks.
//!
//! An edit costs at most its chunk. The chunks' boxes, with the boxes of the elements in each, are
//! the spatial index for culling and for the overlap test.

use std::ops::Range;

use slab::Slab;

use super::{
    element::{DEPTH_RANKS, Element},
    nodes::NodeStates,
    runs::{Member, Run},
};
use crate::{rect::Bounds, render::gpu::buffers::Allocation};

/// The elements of a chunk when it is cut. It is cut again at twice as many.
const CHUNK: usize = 128;

bitflags::bitflags! {
    /// The parts of a chunk that must be computed again from its elements.
    #[derive(Clone, Copy)]
    pub(crate) struct Stale: u8 {
        const BOUNDS = 1;
        const RUNS = 1 << 1;
    }
}

/// Neighbouring elements of one batch root.
pub(crate) struct Chunk {
    pub root: u32,
    pub elements: Vec<Element>,
    /// Each element's bounding box, in the batch root's coordinates.
    pub bounds: Vec<Bounds>,
    pub total: Bounds,
    pub runs: Vec<Run>,
    pub members: Vec<Member>,
    /// Whether its runs are right only while the elements keep clear of each other.
    pub(super) is_reordered: bool,
    pub(super) stale: Stale,
    /// Its index in the drawing order when the chunks were last numbered. It may be out of date.
    pub position: usize,
}

/// A position between two elements.
#[derive(Clone, Copy)]
pub(super) struct Gap {
    pub chunk: u32,
    pub slot: usize,
}

#[derive(Default)]
pub(crate) struct DisplayList {
    pub chunks: Slab<Chunk>,
    pub order: Vec<u32>,
    /// The bounding box of each chunk in `order`, in device pixels.
    pub device_bounds: Vec<Bounds>,
    pub(super) stale: Vec<u32>,
    /// The runs of chunks that are gone, whose meshes must yet be released.
    pub(super) dropped_runs: Vec<Run>,
    pub(super) order_changed: bool,
    pub(super) len: usize,
    /// The first node of the latest insertion.
    newest: u32,
    /// The view's part of the index buffer, and the words of that part which are still free.
    pub(super) indices: Allocation,
    pub(super) indices_left: Range<u32>,
    /// Whether its indices were laid out with each kind of quad in a batch of its own.
    pub indices_are_split_by_kind: bool,
}

impl DisplayList {
    #[inline]
    pub(super) fn mark(&mut self, id: u32, stale: Stale) -> &mut Chunk {
        let chunk = &mut self.chunks[id as usize];
        if chunk.stale.is_empty() {
            self.stale.push(id);
        }
        chunk.stale |= stale;
        chunk
    }

    fn position(&self, id: u32) -> usize {
        let known = self.chunks[id as usize].position;
        if self.order.get(known) == Some(&id) {
            return known;
        }
        self.order.iter().position(|&it| it == id).expect("every chunk is in the order")
    }

    fn at(&self, position: usize) -> Option<&Chunk> {
        self.order.get(position).map(|&id| &self.chunks[id as usize])
    }

    fn add_chunk(&mut self, root: u32, position: usize) -> u32 {
        self.order_changed = true;
        self.chunks.insert(Chunk {
            root,
            elements: Vec::new(),
            bounds: Vec::new(),
            total: Bounds::EMPTY,
            runs: Vec::new(),
            members: Vec::new(),
            is_reordered: false,
            stale: Stale::empty(),
            position,
        }) as u32
    }

    /// Tells the nodes of a chunk, from a slot on, where their elements are.
    fn renumber(&mut self, id: u32, from: usize, nodes: &mut NodeStates) {
        for (slot, element) in self.mark(id, Stale::all()).elements.iter().enumerate().skip(from) {
            let state = &mut nodes[element.node];
            (state.chunk, state.slot) = (id, slot as u16);
        }
    }

    /// Inserts elements at a gap, or at the start. Adds to `reranked` the nodes of those that
    /// have a new depth: the new elements, and any that had to make room.
    pub(super) fn insert(
        &mut self,
        gap: Option<Gap>,
        mut new: Vec<Element>,
        nodes: &mut NodeStates,
        reranked: &mut Vec<u32>,
    ) {
        let Some(first) = new.first() else { return };
        if self.order.is_empty() {
            let only = self.add_chunk(first.root, 0);
            self.order.push(only);
        }
        let Gap { chunk: id, slot } = gap.unwrap_or(Gap { chunk: self.order[0], slot: 0 });
        let position = self.position(id);
        let elements = &self.chunks[id as usize].elements;
        let next = elements.get(slot).or_else(|| self.at(position + 1)?.elements.first());
        let low = slot.checked_sub(1).map_or(0, |it| elements[it].rank);
        let high = next.map_or(DEPTH_RANKS, |it| it.rank);

        // Lists grow at one end, so new elements keep close to the side that they grow from.
        let count = new.len() as u32;
        let even = (high - low) / (count + 1);
        let step = if self.len == 0 { even } else { even.min(16).max(even / 16) };
        let grows_backwards = next.is_some_and(|it| it.node == self.newest);
        let start = if grows_backwards { high - step * (count + 1) } else { low };
        self.newest = first.node;
        for (element, nth) in new.iter_mut().zip(1..) {
            element.rank = start + step * nth;
        }
        if step > 0 {
            reranked.extend(new.iter().map(|element| element.node));
        }

        self.len += new.len();
        let chunk = &mut self.chunks[id as usize];
        let keeps_root = new.iter().all(|element| element.root == chunk.root);
        chunk.bounds.splice(slot..slot, std::iter::repeat_n(Bounds::EMPTY, new.len()));
        chunk.elements.splice(slot..slot, new);
        let mut pieces = 1;
        if keeps_root && chunk.elements.len() <= 2 * CHUNK {
            self.renumber(id, slot, nodes);
        } else {
            pieces = self.recut(id, nodes);
        }
        if step == 0 {
            self.spread_ranks(position..position + pieces, reranked);
        }
    }

    /// Spreads ranks evenly over the smallest window around some chunks that has room. Larger
    /// windows must have more, which keeps the average cost of an insertion low.
    fn spread_ranks(&mut self, around: Range<usize>, reranked: &mut Vec<u32>) {
        let levels = f64::from(self.order.len().ilog2() + 2);
        let average = f64::from(DEPTH_RANKS) / (self.len + 1) as f64;
        for level in 0u32.. {
            let reach = (1 << level) - 1;
            let window =
                around.start.saturating_sub(reach)..self.order.len().min(around.end + reach);
            let before = window.start.checked_sub(1).and_then(|it| self.at(it)?.elements.last());
            let after = self.at(window.end).and_then(|chunk| chunk.elements.first());
            let (low, high) =
                (before.map_or(0, |it| it.rank), after.map_or(DEPTH_RANKS, |it| it.rank));
            let count: usize =
                window.clone().filter_map(|it| self.at(it)).map(|it| it.elements.len()).sum();
            let spacing = f64::from(high - low) / (count + 1) as f64;
            let needed = 1.0 + (average - 1.0) * f64::from(level + 1) / (2.0 * levels);
            if spacing >= needed || window.len() == self.order.len() {
                let mut nth = 0.0;
                for &id in &self.order[window] {
                    for element in &mut self.chunks[id as usize].elements {
                        nth += 1.0;
                        element.rank = low + (spacing * nth) as u32;
                        reranked.push(element.node);
                    }
                }
                return;
            }
        }
    }

    /// Cuts a chunk where the root changes, and where it is too long. Returns the number of parts.
    pub(super) fn recut(&mut self, id: u32, nodes: &mut NodeStates) -> usize {
        let position = self.position(id);
        let chunk = &mut self.chunks[id as usize];
        let most = if chunk.elements.len() > 2 * CHUNK { CHUNK } else { 2 * CHUNK };
        chunk.root = chunk.elements[0].root;
        let all =
            std::mem::take(&mut chunk.elements).into_iter().zip(std::mem::take(&mut chunk.bounds));
        let mut ids = vec![id];
        for (element, bounds) in all {
            let mut last = ids[ids.len() - 1];
            let chunk = &self.chunks[last as usize];
            if chunk.root != element.root || chunk.elements.len() == most {
                last = self.add_chunk(element.root, position + ids.len());
                ids.push(last);
            }
            self.chunks[last as usize].elements.push(element);
            self.chunks[last as usize].bounds.push(bounds);
        }
        ids.iter().for_each(|&id| self.renumber(id, 0, nodes));
        let count = ids.len();
        self.order.splice(position..=position, ids);
        count
    }

    /// Drops from these chunks the elements whose nodes have left the view, and joins the chunks
    /// that are then small.
    pub(super) fn compact(&mut self, chunks: &mut Vec<u32>, nodes: &mut NodeStates) {
        chunks.sort_unstable();
        chunks.dedup();
        let mut has_small = false;
        for id in chunks.drain(..) {
            let chunk = &mut self.chunks[id as usize];
            let (before, mut elements) = (chunk.elements.len(), chunk.elements.iter());
            chunk.bounds.retain(|_| elements.next().is_some_and(|it| nodes.contains(it.node)));
            chunk.elements.retain(|element| nodes.contains(element.node));
            self.len -= before - chunk.elements.len();
            has_small |= chunk.elements.len() < CHUNK / 2;
            self.renumber(id, 0, nodes);
        }
        if has_small {
            self.join_small(nodes);
        }
    }

    pub(super) fn join_small(&mut self, nodes: &mut NodeStates) {
        let mut order = std::mem::take(&mut self.order);
        let mut previous: Option<u32> = None;
        order.retain(|&id| {
            let chunk = &self.chunks[id as usize];
            let has_room = |it: &Chunk| {
                it.root == chunk.root && it.elements.len() + chunk.elements.len() <= CHUNK
            };
            let host = previous.filter(|&it| has_room(&self.chunks[it as usize]));
            if host.is_none() && !chunk.elements.is_empty() {
                previous = Some(id);
                return true;
            }
            let mut chunk = self.chunks.remove(id as usize);
            self.dropped_runs.append(&mut chunk.runs);
            self.order_changed = true;
            if let Some(host) = host {
                let Chunk { elements, bounds, .. } = &mut self.chunks[host as usize];
                let from = elements.len();
                elements.append(&mut chunk.elements);
                bounds.append(&mut chunk.bounds);
                self.renumber(host, from, nodes);
            }
            false
        });
        self.order = order;
    }
}
