//! Bringing the scene graph up to date with the items. Its cost follows what has changed.

mod canvas;
mod layers;
mod placing;

use std::cell::RefCell;

use oriel_qml::{Change, Engine, ObjectId, Value};
use oriel_scene::{Clip, Node, NodeId, Rect, Result, Scene, Transform};
use prefetch_index::prefetch_index;

pub use self::canvas::Canvas;
use self::canvas::{Dependents, depend_on};
use self::layers::Layers;
use crate::core::window;
use crate::item::tree::{self, Pending, SceneId};
use crate::item::{self, transform};
use crate::{core::texture::provide_layer, world};

const SIZE: u128 = item::WIDTH.bit() | item::HEIGHT.bit();
const MOVED: u128 = item::X.bit() | item::Y.bit();
const RESHAPED: u128 =
    item::SCALE.bit() | item::ROTATION.bit() | item::TRANSFORM_ORIGIN.bit() | item::TRANSFORM.bit();
const OF_SUBTYPES: u128 = u128::MAX << item::MEMBER_COUNT;
const PAINTED: u128 = SIZE | item::SMOOTH.bit() | item::ANTIALIASING.bit() | OF_SUBTYPES;
const LAYER: u128 = (item::LAYER_TEXTURE_MIRRORING.bit() << 1) - item::LAYER_ENABLED.bit();
const EVERYTHING: u128 = u128::MAX;
/// How often painting one item may lead to the painting of another, in one sync.
const MOST_ROUNDS: usize = 8;

/// The nodes of one item. For most, all three are the same.
#[derive(Clone, Copy)]
struct Nodes {
    item: ObjectId,
    /// Has its transform, opacity, clip and visibility.
    outer: NodeId,
    /// Holds its content and its children.
    body: NodeId,
    /// Draws its content. It is a child of the body once something must lie under that.
    content: NodeId,
    /// Whether its transform is a plain move.
    only_moves: bool,
    /// The move, if so.
    position: [f32; 2],
    /// How many `ShaderEffectSource`s hide it.
    hiding_sources: u32,
}

impl Nodes {
    /// Follows a move along one axis without a look at the item, and gives the new position.
    #[inline]
    fn follow_move(&mut self, change: &Change) -> Option<[f32; 2]> {
        let axis = usize::from(change.bits() != item::X.bit());
        let place = change.sole_number([item::X.bit(), item::Y.bit()][axis]);
        self.position[axis] = place.filter(|_| self.only_moves)? as f32;
        Some(self.position)
    }
}

/// The nodes that the items of one window have in its scene graph.
pub(crate) struct SceneSync {
    id: SceneId,
    /// By [`ObjectId::index`].
    nodes: Vec<Option<Nodes>>,
    /// The root of the scene graph that the nodes are in.
    root: NodeId,
    layers: rustc_hash::FxHashMap<ObjectId, Layers>,
    /// Whether an item has joined the scene during the sync, and so has no nodes yet.
    has_newcomers: bool,
}

/// One for each scene that has been synced.
#[derive(Default)]
struct Syncs(RefCell<Vec<SceneSync>>);

/// Whether a sync of the scene may have anything to do.
pub(crate) fn is_behind(engine: &Engine, id: SceneId) -> bool {
    engine.has_changes()
        || world::of(engine).tree.borrow_mut().pending(id).is_none_or(|it| !it.is_empty())
}

/// Drops what is known of a scene whose window has gone.
pub(crate) fn forget(engine: &Engine, id: SceneId) {
    world::of(engine).tree.borrow_mut().forget_scene(id);
    engine.shared::<Syncs>().0.borrow_mut().retain(|it| it.id != id);
}

/// The item whose content a node draws.
pub(crate) fn item_of(engine: &Engine, node: NodeId) -> Option<ObjectId> {
    let syncs = engine.shared::<Syncs>();
    let syncs = syncs.0.borrow();
    let mut all = syncs.iter().flat_map(|it| it.nodes.iter().flatten());
    all.find(|nodes| nodes.content == node).map(|nodes| nodes.item)
}

/// The node that holds an item's content and children, and the item's rectangle.
pub(crate) fn body_of(engine: &Engine, item: ObjectId) -> Option<(NodeId, Rect)> {
    let id = world::of(engine).tree.borrow().scene_of(item)?;
    let syncs = engine.shared::<Syncs>();
    let body = syncs.0.borrow().iter().find(|it| it.id == id)?.get(item)?.body;
    Some((body, bounds(engine, item)))
}

/// Given another scene graph than last time, it adds all the window's items to that.
pub(crate) fn run(engine: &Engine, window: ObjectId, scene: &mut Scene) -> Result<()> {
    let Some(id) = window::scene(engine, window) else { return Ok(()) };
    // It is taken out while it runs, because what paints may destroy a window.
    let syncs = engine.shared::<Syncs>();
    let index = syncs.0.borrow().iter().position(|it| it.id == id);
    let mut sync = match index.map(|index| syncs.0.borrow_mut().swap_remove(index)) {
        Some(sync) if sync.root == scene.root() => sync,
        old => {
            let layered = old.into_iter().flat_map(|it| it.layers.into_keys());
            layered.for_each(|item| provide_layer(engine, item, None));
            world::of(engine).tree.borrow_mut().start_scene(id);
            let (nodes, layers) = Default::default();
            SceneSync { id, nodes, root: scene.root(), layers, has_newcomers: false }
        }
    };
    let content = window::content_item(engine, window);
    let mut result = sync.sync(engine, scene, content);
    for _ in 0..MOST_ROUNDS {
        if result.is_ok() && std::mem::take(&mut sync.has_newcomers) {
            result = sync.sync(engine, scene, content);
        }
    }
    if world::of(engine).tree.borrow_mut().pending(id).is_some() {
        syncs.0.borrow_mut().push(sync);
    }
    result
}

impl SceneSync {
    fn take_pending<T: Default>(&self, engine: &Engine, part: fn(&mut Pending) -> &mut T) -> T {
        let mut tree = world::of(engine).tree.borrow_mut();
        tree.pending(self.id).map(|it| std::mem::take(part(it))).unwrap_or_default()
    }

    /// Brings an item that is in no window, such as the effect of a layer, into this scene.
    fn invite(&mut self, engine: &Engine, item: ObjectId, user: ObjectId) {
        let top = item::ancestors(engine, item).last().unwrap_or(item);
        let tree = world::of(engine).tree.borrow();
        let is_elsewhere = tree.get(top).is_some_and(|it| it.scene != self.id);
        let is_effect = tree.get(top).is_some_and(|it| it.is_layer_effect);
        drop(tree);
        if is_elsewhere && (is_effect || window::of(engine, top).is_none()) {
            tree::move_to_scene(engine, top, self.id);
            self.has_newcomers = true;
            // The user is painted again in the next round, when the newcomer has nodes.
            let mut tree = world::of(engine).tree.borrow_mut();
            tree.note(user, |pending| _ = pending.changed.insert(user, EVERYTHING));
        }
    }

    fn sync(
        &mut self,
        engine: &Engine,
        scene: &mut Scene,
        content: Option<ObjectId>,
    ) -> Result<()> {
        let Pending { mut to_place, to_repaint: mut repaints, removed, changed } =
            self.take_pending(engine, |all| all);
        let gone = removed.into_iter().filter_map(|item| {
            self.nodes.get_mut(item.index())?.take_if(|nodes| nodes.item == item)
        });
        let gone: Vec<_> = gone.collect();

        let mut result = Ok(());
        engine.take_changes(|change, [soon, later]| {
            prefetch_index(&self.nodes, later.index());
            prefetch_index(&self.nodes, later.index() + 1);
            if let Some(nodes) = self.get(soon) {
                scene.prefetch(nodes.outer);
            }
            let object = change.object;
            if let Some(nodes) = self.get_mut(object) {
                let updated = match nodes.follow_move(&change) {
                    Some([x, y]) => scene.set_transform(nodes.outer, Transform::translation(x, y)),
                    None => self.update(engine, scene, object, change.bits()),
                };
                if updated.is_err() {
                    result = updated;
                }
            } else if !tree::is_item(engine, object) {
                let dependents = engine.state::<Dependents>(object).take().items;
                dependents.into_iter().for_each(|item| item::repaint(engine, item));
            } else {
                let mut tree = world::of(engine).tree.borrow_mut();
                if tree.scene_of(object) != Some(self.id) {
                    tree.note(object, |it| *it.changed.entry(object).or_default() |= change.bits());
                }
            }
        });
        result?;

        repaints.append(&mut self.take_pending(engine, |it| &mut it.to_repaint));
        repaints.retain(|&item| self.get(item).is_some());
        repaints.sort_unstable();
        repaints.dedup();
        let tree = world::of(engine).tree.borrow();
        to_place.retain(|&item| tree.scene_of(item) == Some(self.id));
        drop(tree);
        for &item in &to_place {
            if self.get(item).is_none() {
                self.create(scene, item);
                repaints.push(item);
            }
        }
        for nodes in &gone {
            self.drop_layers(engine, scene, nodes.item)?;
        }
        changed.into_iter().try_for_each(|(item, bits)| self.update(engine, scene, item, bits))?;
        // Painting one item can give another a new texture. That settles in a few rounds.
        for round in 0..MOST_ROUNDS {
            if round > 0 {
                repaints = self.take_pending(engine, |it| &mut it.to_repaint);
            }
            repaints.drain(..).try_for_each(|item| self.update(engine, scene, item, EVERYTHING))?;
        }
        self.place(engine, scene, &to_place, content)?;

        // Last, so that the nodes of surviving children have left. Most go with an ancestor.
        for node in gone.iter().flat_map(|nodes| [nodes.outer, nodes.body]) {
            if scene.node(node).is_some() {
                scene.remove(node)?;
            }
        }
        Ok(())
    }

    #[inline]
    fn get(&self, item: ObjectId) -> Option<&Nodes> {
        self.nodes.get(item.index())?.as_ref().filter(|nodes| nodes.item == item)
    }

    fn get_mut(&mut self, item: ObjectId) -> Option<&mut Nodes> {
        self.nodes.get_mut(item.index())?.as_mut().filter(|nodes| nodes.item == item)
    }

    fn create(&mut self, scene: &mut Scene, item: ObjectId) {
        if self.nodes.len() <= item.index() {
            self.nodes.resize(item.index() + 1, None);
        }
        let node = scene.create(Node::new());
        self.nodes[item.index()] = Some(Nodes {
            item,
            outer: node,
            body: node,
            content: node,
            only_moves: true,
            position: [0.0; 2],
            hiding_sources: 0,
        });
    }

    fn update(
        &mut self,
        engine: &Engine,
        scene: &mut Scene,
        item: ObjectId,
        changed: u128,
    ) -> Result<()> {
        let Some(nodes) = self.get_mut(item) else { return Ok(()) };
        if changed & RESHAPED != 0 {
            let list = engine.get(item, item::TRANSFORM);
            list.iter().filter_map(Value::as_object).for_each(|it| depend_on(engine, item, it));
            nodes.only_moves = transform::only_moves(engine, item);
        }
        if changed & (MOVED | RESHAPED | if nodes.only_moves { 0 } else { SIZE }) != 0 {
            let transform = if nodes.only_moves {
                nodes.position = item::position(engine, item).map(|it| it as f32);
                Transform::translation(nodes.position[0], nodes.position[1])
            } else {
                transform::for_node(engine, item)
            };
            scene.set_transform(nodes.outer, transform)?;
        }
        if changed & item::OPACITY.bit() != 0 {
            scene.set_opacity(nodes.outer, engine.get(item, item::OPACITY) as f32)?;
        }
        if changed == EVERYTHING {
            scene.set_visible(
                nodes.outer,
                nodes.hiding_sources == 0 && tree::is_shown(engine, item),
            )?;
        }
        if changed & (item::CLIP.bit() | SIZE) != 0 {
            let clip = engine.get(item, item::CLIP).then(|| Clip::rect(bounds(engine, item)));
            scene.set_clip(nodes.outer, clip)?;
        }
        if changed & (LAYER | SIZE) != 0
            && (nodes.body != nodes.outer || engine.get(item, item::LAYER_ENABLED))
        {
            self.update_layer(engine, scene, item)?;
        }
        if changed & PAINTED != 0 {
            let paint = world::of(engine).tree.borrow().get(item).and_then(|entry| entry.paint);
            if let Some(paint) = paint {
                paint(engine, item, &mut Canvas::new(engine, scene, self, item));
            }
        }
        Ok(())
    }
}

fn bounds(engine: &Engine, item: ObjectId) -> Rect {
    let [width, height] = item::size(engine, item);
    Rect::sized(width as f32, height as f32)
}
