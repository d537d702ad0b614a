//! Putting each item's node under its parent's, in the order of painting.

use oriel_qml::{Engine, ObjectId};
use oriel_scene::{Content, Node, NodeId, Result, Scene};

use super::{Nodes, SceneSync};
use crate::item::{self, tree};
use crate::world;

impl SceneSync {
    pub(super) fn place(
        &mut self,
        engine: &Engine,
        scene: &mut Scene,
        to_place: &[ObjectId],
        content: Option<ObjectId>,
    ) -> Result<()> {
        let world = world::of(engine);
        // All leave their old parents first, since a parent and its child may have swapped.
        for &item in to_place {
            let Some(nodes) = self.get(item) else { continue };
            let tree = world.tree.borrow();
            let Some(entry) = tree.get(item).filter(|entry| !entry.is_layer_effect) else {
                continue;
            };
            let wanted = entry.parent.and_then(|parent| self.get(parent)).map(|it| it.body);
            if content == Some(item) {
                scene.append(scene.root(), nodes.outer)?;
            } else if scene.parent(nodes.outer) != wanted {
                scene.detach(nodes.outer)?;
            }
        }

        let mut run = Vec::new();
        for &item in to_place {
            let mut tree = world.tree.borrow_mut();
            let Some(entry) = tree.get(item).filter(|entry| entry.needs_placing) else { continue };
            let Some(parent) = entry.parent else {
                tree.edit(item, |entry| entry.needs_placing = false);
                continue;
            };
            if tree.get(parent).is_some_and(|entry| entry.has_stacked_children) {
                drop(tree);
                self.sort_children(engine, scene, parent)?;
                continue;
            }
            // The siblings from here on that need placing go before the first one that is in its place.
            let mut next = Some(item);
            while let Some(sibling) = next
                && let Some(entry) = tree.get(sibling).filter(|entry| entry.needs_placing)
            {
                next = entry.next;
                tree.edit(sibling, |entry| entry.needs_placing = false);
                run.extend(self.get(sibling).map(|nodes| nodes.outer));
            }
            let Some(body) = self.get(parent).map(|nodes| nodes.body) else { continue };
            let next = next.and_then(|next| self.get(next)).map(|nodes| nodes.outer);
            arrange(scene, body, run.drain(..), next)?;
        }
        Ok(())
    }

    fn sort_children(&mut self, engine: &Engine, scene: &mut Scene, item: ObjectId) -> Result<()> {
        let children = tree::painting_order(engine, item);
        let below = children.partition_point(|&child| engine.get(child, item::Z) < 0.0);
        let mut tree = world::of(engine).tree.borrow_mut();
        children.iter().for_each(|&child| _ = tree.edit(child, |it| it.needs_placing = false));
        let mut order: Vec<_> =
            children.iter().filter_map(|&child| Some(self.get(child)?.outer)).collect();
        let Some(nodes) = self.get_mut(item) else { return Ok(()) };
        if below > 0 {
            nodes.separate_content(scene)?;
        }
        if nodes.content != nodes.body {
            order.insert(below.min(order.len()), nodes.content);
        }
        arrange(scene, nodes.body, order.into_iter(), None)
    }
}

impl Nodes {
    /// Moves the content to a node of its own, as the body's first child.
    pub(super) fn separate_content(&mut self, scene: &mut Scene) -> Result<()> {
        if self.content == self.body {
            let content = scene.node(self.body).map(|node| node.content.clone());
            let first = scene.children(self.body).next();
            self.content = scene.create(Node::new().content(content.unwrap_or_default()));
            scene.set_content(self.body, Content::Nothing)?;
            arrange(scene, self.body, [self.content].into_iter(), first)?;
        }
        Ok(())
    }
}

/// Puts nodes in a row before `next`, or at the end. Those that are there already cost nothing.
fn arrange(
    scene: &mut Scene,
    parent: NodeId,
    row: impl DoubleEndedIterator<Item = NodeId>,
    mut next: Option<NodeId>,
) -> Result<()> {
    for node in row.rev() {
        match next.replace(node) {
            Some(next) => scene.insert_before(next, node)?,
            None => scene.append(parent, node)?,
        }
    }
    Ok(())
}
