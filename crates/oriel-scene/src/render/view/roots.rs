//! Batch roots: subtrees whose vertices stay as they are while one matrix moves them.
//!
//! A root's space is the space that its subtree was last tessellated in. So a subtree becomes a
//! root without touching a vertex, and its matrix says only how far it has moved since.

use super::{Context, View, structure::subtree_is_heavy};
use crate::{
    Transform, rect::Bounds, render::tessellate::Sensitivity, transform::Affine, tree::NONE,
};

/// The outermost batch root. Its space is device pixels.
pub(crate) const DEVICE: u32 = 0;

/// How a root's space lies on the target.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Pose {
    pub matrix: Affine,
    /// A box, in device pixels, around what the clips outside the root let through.
    pub limit: Bounds,
}

impl Pose {
    #[inline]
    pub fn map(&self, bounds: Bounds) -> Bounds {
        self.matrix.map_bounds(bounds).intersection(self.limit)
    }
}

pub(crate) struct Root {
    pub(super) node: u32,
    pub(super) parent: u32,
    pub(super) children: Vec<u32>,
    /// The innermost of the clips outside it, which the GPU applies. Its own node's clip counts.
    pub clip: u32,
    pub pose: Pose,
    /// The pose in the last frame.
    pub(super) shown: Pose,
    pub moved: bool,
    /// How many of its elements have each [`Sensitivity`].
    pub(super) elements: [u32; 3],
}

impl Root {
    pub(super) fn new(node: u32, parent: u32, pose: Pose, shown: Pose) -> Self {
        Self {
            node,
            parent,
            children: Vec::new(),
            clip: NONE,
            pose,
            shown,
            moved: false,
            elements: [0; 3],
        }
    }

    /// Whether its vertices still look right under a new matrix.
    fn can_keep_vertices(&self, new: &Affine) -> bool {
        let (old, has) = (&self.pose.matrix, |it: Sensitivity| self.elements[it as usize] > 0);
        if has(Sensitivity::Position) {
            let step = new.origin - old.origin;
            return (new.x, new.y) == (old.x, old.y) && step.abs_diff_eq(step.round(), 1e-4);
        }
        !has(Sensitivity::Scale)
            || new.metric().abs_diff_eq(old.metric(), old.metric().max_element() * 4e-6)
    }
}

impl View {
    pub(super) fn add_root(&mut self, node: u32, parent: u32) -> u32 {
        let outer = &self.roots[parent as usize];
        let root = self.roots.insert(Root::new(node, parent, outer.pose, outer.shown)) as u32;
        self.roots[parent as usize].children.push(root);
        root
    }

    /// Follows a root's node to `world`, which is in the space of the root outside it. Returns
    /// whether its subtree must be tessellated again, as it always must with `rebuild`.
    pub(super) fn move_root(&mut self, index: u32, world: &Transform, rebuild: bool) -> bool {
        let (id, clip) = (self.nodes[index].root as usize, self.nodes[index].clip);
        let limit = self.clip_limit(clip);
        let to_device =
            &Transform::flat(self.roots[self.roots[id].parent as usize].pose.matrix) * world;
        let (root, base) = (&mut self.roots[id], &mut self.nodes[index].world);
        let step = to_device
            .as_affine()
            .zip(base.as_affine())
            .and_then(|(now, then)| now.relative_to(then));
        let step = step.filter(|step| !rebuild && root.can_keep_vertices(step));
        if step.is_none() {
            *base = to_device;
        }
        (root.pose, root.clip) = (Pose { matrix: step.unwrap_or(Affine::IDENTITY), limit }, clip);
        if !std::mem::replace(&mut root.moved, true) {
            self.moved_roots.push(id as u32);
        }
        step.is_none()
    }

    /// Makes a moving node a root if its subtree is large. Returns whether the subtree must then be
    /// tessellated again, to undo the cuts of clips that are now outside it.
    #[inline]
    pub(super) fn consider_promoting(&mut self, cx: &mut Context<'_>, index: u32) -> bool {
        let is_due = subtree_is_heavy(cx.scene, index) && !self.nodes[index].owns_root;
        is_due && self.promote(cx, index)
    }

    fn promote(&mut self, cx: &mut Context<'_>, top: u32) -> bool {
        let (outer, top_clip) = (self.nodes[top].root, self.nodes[top].clip);
        let root = self.add_root(top, outer);
        let mut chunks = Vec::new();
        let mut next = Some(top);
        while let Some(index) = next {
            let mut descend = false;
            if self.nodes.contains(index) {
                let state = &mut self.nodes[index];
                if state.owns_clip && index != top {
                    self.clips[state.clip as usize].root = root;
                }
                descend = !state.owns_root;
                if state.owns_root {
                    self.roots[state.root as usize].parent = root;
                    self.roots[root as usize].children.push(state.root);
                } else {
                    state.root = root;
                }
                if descend && state.chunk != NONE {
                    let element = &mut self.list.chunks[state.chunk as usize].elements
                        [usize::from(state.slot)];
                    element.root = root;
                    self.roots[outer as usize].elements[element.sensitivity as usize] -= 1;
                    self.roots[root as usize].elements[element.sensitivity as usize] += 1;
                    chunks.extend(Some(state.chunk).filter(|it| chunks.last() != Some(it)));
                }
            }
            next = cx.scene.step(index, top, descend);
        }
        self.nodes[top].owns_root = true;
        let mut children = std::mem::take(&mut self.roots[outer as usize].children);
        children.retain(|&child| self.roots[child as usize].parent == outer);
        self.roots[outer as usize].children = children;
        for chunk in chunks {
            self.list.recut(chunk, &mut self.nodes);
        }
        top_clip != NONE && self.clips[top_clip as usize].root == outer
    }
}
