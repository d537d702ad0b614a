//! Nodes entering and leaving a view.

use super::{Context, View, element::Element, list::Gap, nodes::NodeState};
use crate::{
    Content, Scene, Transform,
    render::{tessellate::Sensitivity, view::clips::ClipState},
    tree::{Changes, NONE},
};

/// Whether a subtree is worth a draw of its own: about 50 nodes, or 250 glyphs.
#[inline]
pub(super) fn subtree_is_heavy(scene: &Scene, top: u32) -> bool {
    let mut weight = 0;
    let mut next = Some(top);
    while let Some(index) = next.filter(|_| weight < 250) {
        let node = &scene.slot(index).node;
        let is_shown = node.visible || index == top;
        weight += 5;
        if let (Content::Text(text), true) = (&node.content, is_shown) {
            weight += text.glyph_count();
        }
        next = scene.step(index, top, is_shown);
    }
    weight >= 250
}

impl View {
    /// The changed nodes of a small view, found by walking it, so that many layers do not each read
    /// all of a scene's changes. `None` if that is no quicker, or if a node has left the view.
    pub(super) fn own_changes(&self, scene: &Scene) -> Option<Vec<u32>> {
        let budget = scene.changed.len() / 4;
        if self.nodes.len() >= budget || !self.nodes.contains(self.top) {
            return None;
        }
        let (mut changed, mut kept, mut next) = (Vec::new(), 0, Some(self.top));
        for _ in 0..budget {
            let Some(index) = next else { break };
            let is_kept = self.nodes.contains(index);
            kept += usize::from(is_kept);
            changed.extend(Some(index).filter(|&it| !scene.changes(it).is_empty()));
            next = scene.step(index, self.top, is_kept);
        }
        (next.is_none() && kept == self.nodes.len()).then_some(changed)
    }

    /// Takes out the nodes that were removed or moved in the tree, with their subtrees.
    pub(super) fn drop_removed_and_moved(&mut self, cx: &mut Context<'_>, changed: &[u32]) {
        let scene = cx.scene;
        let (mut chunks, mut roots) = (Vec::new(), Vec::new());
        for &top in changed {
            let changes = scene.changes(top);
            let mut next = changes.intersects(Changes::PLACE | Changes::REMOVED).then_some(top);
            while let Some(index) = next {
                let state = self.nodes.remove(index);
                next = scene.step(index, top, state.is_some());
                let Some(state) = state else { continue };
                if state.chunk != NONE {
                    self.drop_element(cx, &state);
                    chunks.extend(Some(state.chunk).filter(|it| chunks.last() != Some(it)));
                }
                if state.owns_clip {
                    self.clips.remove(state.clip as usize);
                }
                roots.extend(state.owns_root.then_some(state.root));
            }
        }
        self.list.compact(&mut chunks, &mut self.nodes);
        let mut parents: Vec<_> =
            roots.iter().map(|&it| self.roots.remove(it as usize).parent).collect();
        parents.sort_unstable();
        parents.dedup();
        for parent in parents.into_iter().map(|it| it as usize) {
            if let Some(mut children) =
                self.roots.get_mut(parent).map(|it| std::mem::take(&mut it.children))
            {
                children.retain(|&child| self.roots.contains(child as usize));
                self.roots[parent].children = children;
            }
        }
    }

    fn drop_element(&mut self, cx: &mut Context<'_>, state: &NodeState) {
        let (chunk, slot) = (&mut self.list.chunks[state.chunk as usize], usize::from(state.slot));
        let (element, root) = (&mut chunk.elements[slot], &mut self.roots[state.root as usize]);
        self.damage.add(root.shown.map(chunk.bounds[slot]));
        root.elements[element.sensitivity as usize] -= 1;
        self.painters -= usize::from(element.painted().is_some());
        self.watchers.remove(&element.node);
        element.release(cx.gpu);
    }

    /// Puts in the nodes that should be shown and are not.
    pub(super) fn add_placed(&mut self, cx: &mut Context<'_>, changed: &[u32]) {
        let scene = cx.scene;
        if self.top != NONE && !self.nodes.contains(self.top) {
            return self.add_subtrees(cx, self.top);
        }
        for &index in changed {
            let slot = scene.slot(index);
            let is_due = scene.changes(index).contains(Changes::PLACE) && slot.node.visible;
            if is_due && !self.nodes.contains(index) && self.nodes.contains(slot.parent) {
                // New neighbours go in together, so each place is looked for only once.
                let before = |&it: &u32| {
                    Some(scene.slot(it).previous)
                        .filter(|&it| it != NONE && !self.nodes.contains(it))
                };
                let first = std::iter::successors(Some(index), before).last().unwrap_or(index);
                self.add_subtrees(cx, first);
            }
        }
    }

    /// Adds a node, and its later siblings up to one that is there already.
    fn add_subtrees(&mut self, cx: &mut Context<'_>, first: u32) {
        let scene = cx.scene;
        let gap = self.gap_before(scene, first);
        let mut new = Vec::new();
        let mut top = first;
        while top != NONE && !self.nodes.contains(top) {
            let mut next = Some(top);
            while let Some(index) = next {
                let node = &scene.slot(index).node;
                let is_shown = node.visible || self.is_source(index);
                if is_shown {
                    let root = self.add_node(scene, index);
                    if !node.content.is_nothing() {
                        new.push(Element::new(index, root));
                        self.roots[root as usize].elements[Sensitivity::None as usize] += 1;
                    }
                }
                next = scene.step(index, top, is_shown);
            }
            top = if top == self.top { NONE } else { scene.slot(top).next };
        }
        self.list.insert(gap, new, &mut self.nodes, &mut self.pending);
    }

    /// Returns the batch root that the node is in.
    fn add_node(&mut self, scene: &Scene, index: u32) -> u32 {
        let node = &scene.slot(index).node;
        let (world, opacity, mut clip, mut root) = self.inherit(scene, index);
        let own_clip = node.clip.as_ref().filter(|_| !self.is_source(index));
        let is_hard_to_cut =
            own_clip.is_some_and(|it| it.shape().is_some() || subtree_is_heavy(scene, index));
        let (owns_clip, owns_root) = (own_clip.is_some(), node.batch_root || is_hard_to_cut);
        if let Some(own) = own_clip {
            clip = self.clips.insert(ClipState::new(own, world.clone(), clip, root)) as u32;
        }
        if owns_root {
            root = self.add_root(index, root);
        }
        let (world, root_world) =
            if owns_root { (Transform::IDENTITY, Some(world)) } else { (world, None) };
        let placed_in = self.updates;
        let state = NodeState {
            world,
            opacity,
            clip,
            root,
            chunk: NONE,
            slot: 0,
            whole_quad: NONE,
            owns_clip,
            owns_root,
            placed_in,
        };
        self.nodes.insert(index, state);
        if let Some(world) = root_world {
            self.move_root(index, &world, true);
        }
        root
    }

    /// The gap after the last element that is drawn before a node.
    fn gap_before(&self, scene: &Scene, mut index: u32) -> Option<Gap> {
        while index != self.top {
            let slot = scene.slot(index);
            index = if slot.previous == NONE { slot.parent } else { slot.previous };
            while slot.previous != NONE
                && self.nodes.contains(index)
                && scene.slot(index).last_child != NONE
            {
                index = scene.slot(index).last_child;
            }
            if let Some(state) = self.nodes.get(index).filter(|state| state.chunk != NONE) {
                return Some(Gap { chunk: state.chunk, slot: usize::from(state.slot) + 1 });
            }
        }
        None
    }
}
