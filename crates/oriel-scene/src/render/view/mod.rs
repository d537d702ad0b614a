//! A view: the vertices and batches of one subtree, for one target. The window has one, and so has
//! each live layer.

pub(crate) mod clips;
pub(crate) mod damage;
mod depth;
pub(crate) mod element;
pub(crate) mod list;
mod nodes;
pub(crate) mod roots;
pub(crate) mod runs;
mod structure;

use oriel_rhi::Device;
use rustc_hash::FxHashMap;
use slab::Slab;

use self::{
    clips::ClipState,
    damage::Damage,
    list::DisplayList,
    nodes::NodeStates,
    roots::{DEVICE, Pose, Root},
};
use super::{
    gpu::{Gpu, textures::Claim},
    tessellate::Tessellator,
};
use crate::{
    Content, RenderState, Scene, Transform,
    prefetch::{AHEAD, prefetch_item},
    rect::Bounds,
    transform::Affine,
    tree::{Changes, NONE},
};

/// What updating a view needs.
pub(crate) struct Context<'a> {
    pub device: &'a Device,
    pub scene: &'a Scene,
    pub gpu: &'a mut Gpu,
    pub tessellator: &'a mut Tessellator,
}

/// How a view's subtree lies on its target.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Framing {
    /// From the subtree's coordinates to device pixels.
    pub base: Affine,
    pub size: [u32; 2],
    pub device_pixel_ratio: f32,
    pub has_depth: bool,
}

pub(crate) struct View {
    /// The index of the node at the top, or none.
    pub top: u32,
    is_layer: bool,
    base: Affine,
    /// What materials are told. The matrix and the opacity are filled in for each draw.
    pub render_state: RenderState,
    has_depth: bool,
    /// Whether opaque content is drawn first, front to back.
    uses_depth: bool,
    /// Whether its pass should skip the depth and stencil buffer until the scene needs it.
    pub skips_depth: bool,
    /// Once the buffer was needed it stays, because each switch costs new batches and pipelines.
    has_needed_depth: bool,
    /// Whether it has ever had more elements than there are depth values.
    is_out_of_depths: bool,
    painters: usize,

    nodes: NodeStates,
    pub roots: Slab<Root>,
    clips: Slab<ClipState>,
    pub list: DisplayList,
    pub damage: Damage,
    /// For each node that shows layers or external textures: each texture, and its version when
    /// the node was last tessellated.
    watchers: FxHashMap<u32, Vec<(u32, u32)>>,

    pub updates: u64,
    moved_roots: Vec<u32>,
    pending: Vec<u32>,
    /// For the visualizer: the nodes tessellated in this frame, each with true if it did not
    /// change itself.
    pub tessellated: Option<Vec<(u32, bool)>>,
}

impl View {
    pub fn new(top: u32, is_layer: bool) -> Self {
        let pose = Pose { matrix: Affine::IDENTITY, limit: Bounds::EVERYTHING };
        let matrix = Transform::IDENTITY.to_matrix();
        Self {
            top,
            is_layer,
            base: Affine::IDENTITY,
            render_state: RenderState {
                matrix,
                opacity: 1.0,
                device_pixel_ratio: 1.0,
                target_size: [0; 2],
            },
            has_depth: true,
            uses_depth: true,
            skips_depth: false,
            has_needed_depth: false,
            is_out_of_depths: false,
            painters: 0,
            nodes: NodeStates::default(),
            roots: Slab::from_iter([(DEVICE as usize, Root::new(NONE, NONE, pose, pose))]),
            clips: Slab::new(),
            list: DisplayList::default(),
            damage: Damage::total([0; 2]),
            watchers: FxHashMap::default(),
            updates: 0,
            moved_roots: Vec::new(),
            pending: Vec::new(),
            tessellated: None,
        }
    }

    /// Releases the view's buffer space and textures.
    pub fn release(mut self, gpu: &mut Gpu) {
        for mut chunk in self.list.chunks.drain() {
            chunk.elements.iter_mut().for_each(|element| element.release(gpu));
            self.list.dropped_runs.append(&mut chunk.runs);
        }
        self.list.dropped_runs.iter_mut().for_each(|run| run.stored.release(gpu));
        gpu.indices.release(&mut self.list.indices);
    }

    /// Follows the scene's changes. It must see every one, in every frame.
    pub fn update(&mut self, cx: &mut Context<'_>, framing: Framing) {
        self.updates += 1;
        let is_rescaled = (self.base, self.render_state.device_pixel_ratio)
            != (framing.base, framing.device_pixel_ratio);
        if is_rescaled || self.render_state.target_size != framing.size {
            self.damage = Damage::total(framing.size);
        }
        (self.base, self.has_depth) = (framing.base, framing.has_depth);
        self.render_state.target_size = framing.size;
        self.render_state.device_pixel_ratio = framing.device_pixel_ratio;

        let own_changes = self.own_changes(cx.scene);
        let changed = own_changes.as_ref().unwrap_or(&cx.scene.changed);
        self.drop_removed_and_moved(cx, changed);
        if self.nodes.contains(self.top) {
            if is_rescaled {
                self.refresh(cx, self.top, true);
            }
            let mut settled = NONE;
            for (nth, &index) in changed.iter().enumerate() {
                self.prefetch(cx, &changed[nth..]);
                self.follow(cx, index, &mut settled);
            }
        }
        self.add_placed(cx, changed);
        self.tessellate_pending(cx);
    }

    /// Prefetches the data of the changed nodes that come next.
    #[inline]
    fn prefetch(&self, cx: &Context<'_>, coming: &[u32]) {
        let Some(&[soon, .., later]) = coming.get(AHEAD..=2 * AHEAD) else { return };
        let prefetch_node = |index| {
            cx.scene.prefetch_slot(index);
            self.nodes.prefetch(index);
        };
        prefetch_node(later);
        let Some(state) = self.nodes.get(soon) else { return };
        let (quads, quad) = (cx.gpu.quads.shadowed.items(), state.whole_quad as usize);
        prefetch_item(quads, quad);
        if let Some(chunk) = self.list.chunks.get(state.chunk as usize) {
            prefetch_item(&chunk.bounds, state.slot.into());
        }
        let child = cx.scene.slot(soon).first_child;
        if child != NONE {
            prefetch_node(child);
            // Neighbours in the tree most often have neighbouring quads.
            prefetch_item(quads, quad.saturating_add(1));
        }
    }

    /// Whether a node is the top of a layer, which draws it as if it had no properties.
    #[inline]
    fn is_source(&self, index: u32) -> bool {
        self.is_layer && index == self.top
    }

    #[inline]
    fn has_dirty_transform(&self, scene: &Scene, index: u32) -> bool {
        scene.changes(index).intersects(Changes::INHERITED)
            && !self.is_source(index)
            && self.nodes[index].placed_in != self.updates
    }

    /// Follows the changes to one node that stays where it is in the tree. `settled` is a node
    /// whose transform is known to be up to date, as are those of its ancestors.
    #[inline]
    fn follow(&mut self, cx: &mut Context<'_>, index: u32, settled: &mut u32) {
        let scene = cx.scene;
        while self.nodes.get(index).is_some_and(|it| it.placed_in != self.updates) {
            // Changed ancestors go first, so that no subtree is tessellated twice.
            let (mut highest, mut ancestor) = (index, index);
            while ancestor != self.top && scene.slot(ancestor).parent != *settled {
                ancestor = scene.slot(ancestor).parent;
                if self.has_dirty_transform(scene, ancestor) {
                    highest = ancestor;
                }
            }
            if highest != index {
                self.relocate(cx, highest);
                continue;
            }
            if index != self.top {
                *settled = scene.slot(index).parent;
            }
            if scene.changes(index).intersects(Changes::INHERITED) && !self.is_source(index) {
                self.relocate(cx, index);
            } else if scene.changes(index).contains(Changes::CONTENT) {
                self.tessellate(cx, index);
            }
            return;
        }
    }

    /// Follows a node whose transform, opacity or clip has changed.
    #[inline(always)]
    fn relocate(&mut self, cx: &mut Context<'_>, index: u32) {
        let (slot, state) = (cx.scene.slot(index), &self.nodes[index]);
        let is_text = matches!(slot.node.content, Content::Text(_));
        if slot.first_child != NONE || state.owns_clip || state.owns_root || is_text {
            let is_moving = cx.scene.changes(index).contains(Changes::TRANSFORM);
            let rebuild = is_moving && self.consider_promoting(cx, index);
            return self.refresh(cx, index, rebuild);
        }
        let (world, opacity, ..) = self.inherit(cx.scene, index);
        let state = &mut self.nodes[index];
        (state.world, state.placed_in) = (world, self.updates);
        match std::mem::replace(&mut state.opacity, opacity) == opacity {
            true => self.tessellate_moved(cx, index),
            false => self.tessellate(cx, index),
        }
    }

    /// A node's transform to its parent's root, its combined opacity, and its parent's clip and
    /// root.
    #[inline(always)]
    fn inherit(&self, scene: &Scene, index: u32) -> (Transform, f32, u32, u32) {
        let slot = scene.slot(index);
        let opacity = if slot.node.opacity > 0.0 { slot.node.opacity.min(1.0) } else { 0.0 };
        if index != self.top {
            let parent = &self.nodes[slot.parent];
            (
                &parent.world * &slot.node.transform,
                parent.opacity * opacity,
                parent.clip,
                parent.root,
            )
        } else if self.is_layer {
            (Transform::flat(self.base), 1.0, NONE, DEVICE)
        } else {
            (&Transform::flat(self.base) * &slot.node.transform, opacity, NONE, DEVICE)
        }
    }

    /// Places and tessellates a subtree. It skips inner batch roots that need only a new matrix.
    fn refresh(&mut self, cx: &mut Context<'_>, mut top: u32, rebuild: bool) {
        let scene = cx.scene;
        let mut inner_roots = Vec::new();
        let mut next = Some(top);
        while let Some(index) = next {
            let mut descend = false;
            if self.nodes.contains(index) {
                let opacity = self.nodes[index].opacity;
                descend = self.place(scene, index, rebuild);
                if descend && self.nodes[index].opacity == opacity {
                    self.tessellate_moved(cx, index);
                } else if descend || scene.changes(index).contains(Changes::CONTENT) {
                    self.tessellate(cx, index);
                }
                if !descend {
                    let children = &self.roots[self.nodes[index].root as usize].children;
                    inner_roots.extend(children.iter().map(|&it| self.roots[it as usize].node));
                }
            }
            next = scene.step(index, top, descend).or_else(|| {
                top = inner_roots.pop()?;
                Some(top)
            });
        }
    }

    /// Updates a node's transform, opacity and clip. Returns whether its subtree needs new
    /// vertices.
    #[inline]
    fn place(&mut self, scene: &Scene, index: u32, rebuild: bool) -> bool {
        let (world, opacity, clip, root) = self.inherit(scene, index);
        let state = &mut self.nodes[index];
        state.placed_in = self.updates;
        let is_faded = std::mem::replace(&mut state.opacity, opacity) != opacity;
        if let (true, Some(own)) = (state.owns_clip, &scene.slot(index).node.clip) {
            self.clips[state.clip as usize] = ClipState::new(own, world.clone(), clip, root);
        }
        if state.owns_root {
            return self.move_root(index, &world, rebuild) || is_faded;
        }
        state.world = world;
        true
    }

    fn tessellate_pending(&mut self, cx: &mut Context<'_>) {
        let mut pending = std::mem::take(&mut self.pending);
        pending.drain(..).for_each(|index| self.tessellate(cx, index));
        if pending.capacity() <= 1024 {
            self.pending = pending;
        }
    }

    /// The layers and external textures that it shows, as indices of dedicated textures.
    pub fn watched(&self) -> impl Iterator<Item = u32> {
        self.watchers.values().flatten().map(|&(own, _)| own)
    }

    /// The nodes whose texture has changed since they were tessellated.
    pub fn outdated<'a>(&'a self, gpu: &'a Gpu) -> impl Iterator<Item = u32> + 'a {
        let is_outdated = |&(own, seen): &(u32, u32)| gpu.textures.own(own).version != seen;
        self.watchers
            .iter()
            .filter(move |(_, seen)| seen.iter().any(is_outdated))
            .map(|(&node, _)| node)
    }

    pub fn follow_textures(&mut self, cx: &mut Context<'_>) {
        let outdated: Vec<_> = self.outdated(cx.gpu).collect();
        outdated.into_iter().for_each(|index| self.tessellate(cx, index));
    }

    /// Tessellates every node that samples an atlas again, after the atlas was repacked.
    pub fn follow_atlases(&mut self, cx: &mut Context<'_>) {
        let elements = self.list.chunks.iter().flat_map(|(_, chunk)| &chunk.elements);
        let sharing =
            elements.filter(|it| it.claims().any(|claim| !matches!(claim, Claim::Dedicated(_))));
        self.pending.extend(sharing.map(|element| element.node));
        self.tessellate_pending(cx);
    }

    /// Whether its pass has no depth and stencil buffer.
    pub fn is_without_depth(&self) -> bool {
        self.skips_depth && !self.has_needed_depth
    }

    /// Whether its picture may differ from the last frame's.
    pub fn has_changed(&self) -> bool {
        !self.damage.regions().is_empty() || !self.moved_roots.is_empty()
    }

    /// The chunk and slot of a node's element.
    pub fn element_of(&self, index: u32) -> Option<(u32, usize)> {
        self.nodes
            .get(index)
            .filter(|it| it.chunk != NONE)
            .map(|it| (it.chunk, usize::from(it.slot)))
    }

    pub fn all_clips(&self) -> impl Iterator<Item = &ClipState> {
        self.clips.iter().map(|(_, clip)| clip)
    }

    /// Clears the damage and the record of moved roots, once the view has been drawn.
    pub fn clear_changes(&mut self) {
        self.damage.clear();
        for id in self.moved_roots.drain(..) {
            let root = &mut self.roots[id as usize];
            (root.shown, root.moved) = (root.pose, false);
        }
    }
}
