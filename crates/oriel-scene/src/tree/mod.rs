//! The retained tree, and the record of what has changed in it.

mod dump;
mod layer;
mod links;
mod node;

use std::{fmt, num::NonZeroU32};

use rustc_hash::FxHashMap;

pub(crate) use self::layer::LayerSlot;
pub use self::{
    layer::{Layer, LayerId},
    node::{Clip, Node, NodeId},
};
use crate::{Content, Error, Result, Transform, image::unique_id, prefetch::prefetch_item};

/// The index of no node.
pub(crate) const NONE: u32 = u32::MAX;

bitflags::bitflags! {
    /// What has happened to a node since the scene was last drawn.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub(crate) struct Changes: u8 {
        const TRANSFORM = 1;
        const OPACITY = 1 << 1;
        const CLIP = 1 << 2;
        const CONTENT = 1 << 3;
        /// Its subtree must be taken out of the drawing order, and put back if it is still shown.
        const PLACE = 1 << 4;
        /// It is gone. Another node may have its slot by now.
        const REMOVED = 1 << 5;
        const INHERITED = Self::TRANSFORM.bits() | Self::OPACITY.bits() | Self::CLIP.bits();
    }
}

pub(crate) struct Slot {
    pub node: Node,
    pub parent: u32,
    pub first_child: u32,
    pub last_child: u32,
    pub previous: u32,
    pub next: u32,
    generation: NonZeroU32,
    in_use: bool,
}

/// A tree of [`Node`]s and the [`Layer`]s drawn from it. It is plain data, which can move between
/// threads and outlive any device.
///
/// It notes each edit, so that a [`Renderer`](crate::Renderer) works only on what has changed.
/// Setting a property to the value that it has is no change.
///
/// ```
/// use oriel_scene::*;
///
/// let mut scene = Scene::new();
/// let panel = scene.add(scene.root(), Node::new().at(20.0, 20.0).clip(Rect::sized(80.0, 40.0)))?;
/// let dot = scene.add(panel, Rectangle::new(Rect::sized(30.0, 30.0), Color::BLACK).radius(15.0))?;
/// scene.set_transform(dot, Transform::translation(60.0, 5.0))?;
///
/// scene.remove(panel)?;
/// assert_eq!(scene.set_opacity(dot, 0.5), Err(Error::NoSuchNode(dot)));
/// # Ok::<(), Error>(())
/// ```
pub struct Scene {
    pub(crate) slots: Vec<Slot>,
    free: Vec<u32>,
    /// The changes of each slot. They are stored apart, so that a pass over the changes reads
    /// little memory.
    changes: Vec<Changes>,
    /// The slots that have any changes.
    pub(crate) changed: Vec<u32>,
    /// By the id of the layer's image.
    pub(crate) layers: FxHashMap<u64, LayerSlot>,
    layers_changed: bool,
    /// Names the state that `changed` starts from. A renderer that last saw another starts anew.
    pub(crate) revision: u64,
    /// Differs between scenes, so that one refuses the ids of another.
    first_generation: NonZeroU32,
}

impl Scene {
    /// A scene with only its root.
    pub fn new() -> Self {
        let revision = unique_id();
        let spread = (revision as u32).wrapping_mul(0x9e37_79b9);
        let mut scene = Self {
            slots: Vec::new(),
            free: Vec::new(),
            changes: Vec::new(),
            changed: Vec::new(),
            layers: FxHashMap::default(),
            layers_changed: false,
            revision,
            first_generation: NonZeroU32::new(spread).unwrap_or(NonZeroU32::MIN),
        };
        scene.create(Node::new());
        scene
    }

    /// The node that a renderer starts from. Its coordinates are logical pixels from the top left.
    pub fn root(&self) -> NodeId {
        self.id_at(0)
    }

    /// How many nodes there are, with the root and those outside the tree.
    pub fn node_count(&self) -> usize {
        self.slots.len() - self.free.len()
    }

    /// Whether anything has been edited since the scene was last drawn.
    pub fn has_changes(&self) -> bool {
        !self.changed.is_empty() || self.layers_changed
    }

    /// Adds a node as the last child of another.
    pub fn add(&mut self, parent: NodeId, node: impl Into<Node>) -> Result<NodeId> {
        let parent = self.index_of(parent)?;
        let id = self.create(node);
        self.link(id.index, parent, NONE);
        Ok(id)
    }

    /// Makes a node outside the tree, to [`append`](Self::append) later or to feed a layer.
    pub fn create(&mut self, node: impl Into<Node>) -> NodeId {
        let index = self.free.pop().unwrap_or_else(|| {
            self.slots.push(Slot {
                node: Node::new(),
                parent: NONE,
                first_child: NONE,
                last_child: NONE,
                previous: NONE,
                next: NONE,
                generation: self.first_generation,
                in_use: false,
            });
            self.changes.push(Changes::empty());
            self.slots.len() as u32 - 1
        });
        let slot = &mut self.slots[index as usize];
        (slot.node, slot.in_use) = (node.into(), true);
        self.note(index, Changes::PLACE);
        self.id_at(index)
    }

    /// A node's properties, unless it has been removed.
    pub fn node(&self, id: NodeId) -> Option<&Node> {
        self.index_of(id).ok().map(|index| &self.slot(index).node)
    }

    /// Sets the transform from a node's coordinates to its parent's.
    #[inline]
    pub fn set_transform(&mut self, id: NodeId, transform: Transform) -> Result<()> {
        self.set(id, |node| &mut node.transform, transform, Changes::TRANSFORM)
    }

    /// Sets a node's opacity.
    #[inline]
    pub fn set_opacity(&mut self, id: NodeId, opacity: f32) -> Result<()> {
        self.set(id, |node| &mut node.opacity, opacity, Changes::OPACITY)
    }

    /// Shows or hides a node and its children.
    pub fn set_visible(&mut self, id: NodeId, visible: bool) -> Result<()> {
        self.set(id, |node| &mut node.visible, visible, Changes::PLACE)
    }

    /// Sets [`Node::batch_root`].
    pub fn set_batch_root(&mut self, id: NodeId, batch_root: bool) -> Result<()> {
        self.set(id, |node| &mut node.batch_root, batch_root, Changes::PLACE)
    }

    /// Sets a node's clip, or with `None` takes it away.
    pub fn set_clip(&mut self, id: NodeId, clip: impl Into<Option<Clip>>) -> Result<()> {
        let clip = clip.into();
        let kind = |clip: &Option<Clip>| clip.as_ref().map(|clip| clip.shape().is_some());
        let alike = self.node(id).is_some_and(|node| kind(&node.clip) == kind(&clip));
        self.set(
            id,
            |node| &mut node.clip,
            clip,
            if alike { Changes::CLIP } else { Changes::PLACE },
        )
    }

    /// Sets what a node draws.
    pub fn set_content(&mut self, id: NodeId, content: impl Into<Content>) -> Result<()> {
        let content = content.into();
        let alike = self.node(id).is_some_and(|it| it.content.is_nothing() == content.is_nothing());
        let change = if alike { Changes::CONTENT } else { Changes::PLACE };
        self.set(id, |node| &mut node.content, content, change)
    }

    /// Has a node's content drawn again, because data that its [`Material`](crate::Material) or
    /// [`Painter`](crate::Painter) shares with others has changed.
    pub fn invalidate(&mut self, id: NodeId) -> Result<()> {
        self.note(self.index_of(id)?, Changes::CONTENT);
        Ok(())
    }

    /// Prefetches a node that will soon be edited.
    #[doc(hidden)]
    #[inline]
    pub fn prefetch(&self, id: NodeId) {
        self.prefetch_slot(id.index);
    }

    #[inline]
    pub(crate) fn prefetch_slot(&self, index: u32) {
        prefetch_item(&self.slots, index as usize);
    }

    #[inline]
    fn set<T: PartialEq>(
        &mut self,
        id: NodeId,
        property: impl FnOnce(&mut Node) -> &mut T,
        value: T,
        change: Changes,
    ) -> Result<()> {
        let index = self.index_of(id)?;
        let property = property(&mut self.slots[index as usize].node);
        if *property != value {
            *property = value;
            self.note(index, change);
        }
        Ok(())
    }

    #[inline]
    fn note(&mut self, index: u32, change: Changes) {
        let changes = &mut self.changes[index as usize];
        if changes.is_empty() {
            self.changed.push(index);
        }
        *changes |= change;
    }

    #[inline]
    pub(crate) fn index_of(&self, id: NodeId) -> Result<u32> {
        match self.slots.get(id.index as usize) {
            Some(slot) if slot.generation == id.generation && slot.in_use => Ok(id.index),
            _ => Err(Error::NoSuchNode(id)),
        }
    }

    pub(crate) fn id_at(&self, index: u32) -> NodeId {
        NodeId { index, generation: self.slot(index).generation }
    }

    #[inline]
    pub(crate) fn slot(&self, index: u32) -> &Slot {
        &self.slots[index as usize]
    }

    #[inline]
    pub(crate) fn changes(&self, index: u32) -> Changes {
        self.changes[index as usize]
    }

    /// Forgets the changes, once a renderer has seen them.
    pub(crate) fn clear_changes(&mut self) {
        if self.has_changes() {
            for index in self.changed.drain(..) {
                self.changes[index as usize] = Changes::empty();
            }
            self.layers_changed = false;
            self.revision = unique_id();
        }
    }
}

impl Default for Scene {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Scene {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Scene")
            .field("nodes", &self.node_count())
            .field("layers", &self.layers.len())
            .finish()
    }
}
