//! The layers of the scene graph behind `layer.enabled` and `ShaderEffectSource`.

use oriel_qml::{Engine, ObjectId};
use oriel_scene::{Content, Layer, LayerId, Node, NodeId, Result, Scene};

use super::{Canvas, SceneSync, bounds};
use crate::core::layer::{self, Capture};
use crate::core::texture::{self, Texture};
use crate::item;

#[derive(Default)]
pub(super) struct Layers {
    /// For the item's `layer`.
    own: Option<LayerId>,
    /// For a `ShaderEffectSource`'s picture of another item.
    captured: Option<LayerId>,
    hidden_source: Option<ObjectId>,
}

impl SceneSync {
    pub(super) fn update_layer(
        &mut self,
        engine: &Engine,
        scene: &mut Scene,
        item: ObjectId,
    ) -> Result<()> {
        let is_enabled = engine.get(item, item::LAYER_ENABLED);
        let Some(nodes) = self.get_mut(item) else { return Ok(()) };
        let (outer, old) = (nodes.outer, nodes.body);
        if is_enabled != (old != outer) {
            let new = if is_enabled { scene.create(Node::new()) } else { outer };
            move_contents(scene, old, new)?;
            nodes.body = new;
            if nodes.content == old {
                nodes.content = new;
            }
        }
        let body = nodes.body;
        let slot = &mut self.layers.entry(item).or_default().own;
        if !is_enabled {
            slot.take().map_or(Ok(()), |layer| scene.remove_layer(layer))?;
            texture::provide_layer(engine, item, None);
            return scene.remove(old);
        }

        let capture = layer::capture(engine, item);
        let texture = put(scene, slot, capture.layer(body, bounds(engine, item)), &capture)?;
        let effect = layer::effect(engine, item);
        effect.into_iter().for_each(|effect| self.invite(engine, effect, item));
        match effect.and_then(|effect| self.get(effect)) {
            Some(effect) => {
                scene.set_content(outer, Content::Nothing)?;
                scene.append(outer, effect.outer)?;
            }
            None => scene.set_content(outer, texture.node(bounds(engine, item)))?,
        }
        texture::provide_layer(engine, item, Some(texture));
        Ok(())
    }

    pub(super) fn drop_layers(
        &mut self,
        engine: &Engine,
        scene: &mut Scene,
        item: ObjectId,
    ) -> Result<()> {
        let Some(layers) = self.layers.remove(&item) else { return Ok(()) };
        self.move_hiding(engine, layers.hidden_source, None);
        [layers.own, layers.captured]
            .into_iter()
            .flatten()
            .try_for_each(|it| scene.remove_layer(it))
    }

    fn move_hiding(&mut self, engine: &Engine, from: Option<ObjectId>, to: Option<ObjectId>) {
        for (item, step) in [(from, -1), (to, 1)].into_iter().filter(|_| from != to) {
            if let Some(nodes) = item.and_then(|item| self.get_mut(item)) {
                nodes.hiding_sources = nodes.hiding_sources.saturating_add_signed(step);
                item::repaint(engine, nodes.item);
            }
        }
    }
}

impl Canvas<'_> {
    /// Keeps a picture of another item, for as long as this one lives.
    pub(crate) fn capture(
        &mut self,
        source: Option<ObjectId>,
        capture: &Capture,
        hides_source: bool,
        refreshes: bool,
    ) -> Result<Option<Texture>> {
        source.into_iter().for_each(|source| self.sync.invite(self.engine, source, self.item));
        let source = source.and_then(|source| self.sync.get(source)).copied();
        let hidden = source.filter(|_| hides_source).map(|nodes| nodes.item);
        let layers = self.sync.layers.entry(self.item).or_default();
        let was_hidden = std::mem::replace(&mut layers.hidden_source, hidden);
        let texture = match source {
            Some(nodes) => {
                let layer = capture.layer(nodes.body, bounds(self.engine, nodes.item));
                Some(put(self.scene, &mut layers.captured, layer, capture)?)
            }
            // One that is not live keeps its picture when its source is taken away.
            None if !capture.is_live => match layers.captured {
                Some(layer) => Some(capture.texture(self.scene.layer_image(layer)?)),
                None => None,
            },
            None => {
                layers.captured.take().map_or(Ok(()), |layer| self.scene.remove_layer(layer))?;
                None
            }
        };
        if let Some(layer) = layers.captured.filter(|_| refreshes) {
            self.scene.refresh_layer(layer)?;
        }
        self.sync.move_hiding(self.engine, was_hidden, hidden);
        Ok(texture)
    }
}

fn put(
    scene: &mut Scene,
    slot: &mut Option<LayerId>,
    layer: Layer,
    capture: &Capture,
) -> Result<Texture> {
    let id = *slot.get_or_insert_with(|| scene.add_layer(layer));
    scene.set_layer(id, layer)?;
    Ok(capture.texture(scene.layer_image(id)?))
}

fn move_contents(scene: &mut Scene, from: NodeId, to: NodeId) -> Result<()> {
    let content = scene.node(from).map(|node| node.content.clone());
    scene.set_content(to, content.unwrap_or_default())?;
    let children: Vec<_> = scene.children(from).collect();
    children.into_iter().try_for_each(|child| scene.append(to, child))
}
