//! Bringing the scene graph up to date with the items. Its cost follows what has changed.

mod canvas;
mod layers;
mod placing;

use oriel_qml::{Change, Engine, ObjectId, Value};
use oriel_scene::{Clip, Node, NodeId, Rect, Result, Scene, Transform};
use prefetch_index::prefetch_index;

pub use self::canvas::Canvas;
use self::canvas::{Dependents, depend_on};
use self::layers::Layers;
use crate::item::{self, transform, tree};
use crate::{core::texture::provide_layer, world};

const SIZE: u128 = item::WIDTH.bit() | item::HEIGHT.bit();
const MOVED: u128 = item::X.bit() | item::Y.bit();
const RESHAPED: u128 =
    item::SCALE.bit() | item::ROTATION.bit() | item::TRANSFORM_ORIGIN.bit() | item::TRANSFORM.bit();
const OF_SUBTYPES: u128 = u128::MAX << item::MEMBER_COUNT;
const PAINTED: u128 = SIZE | item::SMOOTH.bit() | item::ANTIALIASING.bit() | OF_SUBTYPES;
const LAYER: u128 = (item::LAYER_TEXTURE_MIRRORING.bit() << 1) - item::LAYER_ENABLED.bit();
const EVERYTHING: u128 = u128::MAX;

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
    hiders: u32,
}

impl Nodes {
    /// Follows a move along one axis without a look at the item, and gives the new position.
    #[inline]
    fn slide(&mut self, change: &Change) -> Option<[f32; 2]> {
        let axis = usize::from(change.bits() != item::X.bit());
        let place = change.sole_number([item::X.bit(), item::Y.bit()][axis]);
        self.position[axis] = place.filter(|_| self.only_moves)? as f32;
        Some(self.position)
    }
}

/// What an item and its nodes are to each other.
#[derive(Default)]
pub(crate) struct Mirror {
    /// By [`ObjectId::index`].
    nodes: Vec<Option<Nodes>>,
    /// That of the scene which the nodes are in.
    root: Option<NodeId>,
    layers: rustc_hash::FxHashMap<ObjectId, Layers>,
}

impl Mirror {
    pub fn is_behind(engine: &Engine) -> bool {
        let tree = world::of(engine).tree.borrow();
        let news = [&tree.misplaced, &tree.repaints, &tree.destroyed];
        engine.has_changes() || news.iter().any(|items| !items.is_empty())
    }

    pub fn has_synced(&self) -> bool {
        self.root.is_some()
    }

    pub fn item_of(&self, node: NodeId) -> Option<ObjectId> {
        self.nodes.iter().flatten().find(|nodes| nodes.content == node).map(|nodes| nodes.item)
    }

    pub fn sync(&mut self, engine: &Engine, scene: &mut Scene) -> Result<()> {
        if self.root.replace(scene.root()).is_some_and(|old| old != scene.root()) {
            let mut tree = world::of(engine).tree.borrow_mut();
            self.nodes.drain(..).flatten().for_each(|nodes| tree.misplace(nodes.item));
            drop(tree);
            self.layers.drain().for_each(|(item, _)| provide_layer(engine, item, None));
        }
        let (misplaced, mut repaints, destroyed) = {
            let tree = &mut *world::of(engine).tree.borrow_mut();
            let take = std::mem::take::<Vec<ObjectId>>;
            (take(&mut tree.misplaced), take(&mut tree.repaints), take(&mut tree.destroyed))
        };
        let gone = destroyed.into_iter().filter_map(|item| {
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
                let updated = match nodes.slide(&change) {
                    Some([x, y]) => scene.set_transform(nodes.outer, Transform::translation(x, y)),
                    None => self.update(engine, scene, object, change.bits()),
                };
                if updated.is_err() {
                    result = updated;
                }
            } else if !tree::is_item(engine, object) {
                repaints.extend(engine.state::<Dependents>(object).take().items);
            }
        });
        result?;

        repaints.retain(|&item| self.get(item).is_some());
        repaints.sort_unstable();
        repaints.dedup();
        for &item in &misplaced {
            if self.get(item).is_none() && tree::is_item(engine, item) {
                self.create(scene, item);
                repaints.push(item);
            }
        }
        for nodes in &gone {
            self.drop_layers(engine, scene, nodes.item)?;
        }
        // Painting one item can give another a new texture. That settles in a few rounds.
        for round in 0..8 {
            if round > 0 {
                std::mem::swap(&mut repaints, &mut world::of(engine).tree.borrow_mut().repaints);
            }
            repaints.drain(..).try_for_each(|item| self.update(engine, scene, item, EVERYTHING))?;
        }
        self.place(engine, scene, &misplaced)?;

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
            hiders: 0,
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
            scene.set_visible(nodes.outer, nodes.hiders == 0 && tree::is_shown(engine, item))?;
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
