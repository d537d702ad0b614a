//! What an item paints on.

use oriel_qml::{Engine, ObjectId};
use oriel_scene::{Content, NodeId, Rect, Result, Scene};
use rustc_hash::FxHashSet;

use super::{SceneSync, bounds};

/// An item's part of the scene graph, which the function given to
/// [`item::painted`](crate::item::painted) fills in. What it leaves there stays until the next call.
pub struct Canvas<'a> {
    pub(super) engine: &'a Engine,
    pub(super) scene: &'a mut Scene,
    pub(super) sync: &'a mut SceneSync,
    pub(super) item: ObjectId,
}

impl std::fmt::Debug for Canvas<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Canvas").field("item", &self.item).finish_non_exhaustive()
    }
}

impl<'a> Canvas<'a> {
    pub(super) fn new(
        engine: &'a Engine,
        scene: &'a mut Scene,
        sync: &'a mut SceneSync,
        item: ObjectId,
    ) -> Self {
        Self { engine, scene, sync, item }
    }

    /// The item's rectangle, in its own coordinates.
    pub fn bounds(&self) -> Rect {
        bounds(self.engine, self.item)
    }

    /// Sets what the item draws.
    pub fn set_content(&mut self, content: impl Into<Content>) {
        if let Some(nodes) = self.sync.get(self.item) {
            // It fails only if the item's own code has removed the node.
            _ = self.scene.set_content(nodes.content, content);
        }
    }

    /// The scene, and a node in it under which the item may keep any nodes of its own. They go
    /// when the item does.
    pub fn nodes(&mut self) -> Result<(&mut Scene, NodeId)> {
        let nodes = self.sync.get_mut(self.item).expect("an item has nodes while it paints");
        nodes.separate_content(self.scene)?;
        Ok((self.scene, nodes.content))
    }

    /// Has the item painted again after the next change of an object that is not an item, and
    /// whose type [tracks changes](oriel_qml::TypeBuilder::track_changes).
    pub(crate) fn depend_on(&self, object: ObjectId) {
        depend_on(self.engine, self.item, object);
    }
}

/// The items to paint again when an object changes.
#[derive(Default)]
pub(super) struct Dependents {
    pub items: FxHashSet<ObjectId>,
}

pub(super) fn depend_on(engine: &Engine, item: ObjectId, object: ObjectId) {
    let dependents = engine.state::<Dependents>(object);
    let items = &mut dependents.borrow_mut().items;
    // Delegates come and go while an object that they share stays as it is.
    if items.len() == items.capacity() {
        items.retain(|&item| engine.is_alive(item));
    }
    items.insert(item);
}
