//! An item's `layer`: its settings, which `ShaderEffectSource` shares, and its effect.

use std::rc::Rc;

use oriel_qml::{Component, Engine, Error, ObjectId, Rect, Result, Size, TypeBuilder};
use oriel_scene::{Image, Layer, NodeId};

use super::texture::{self, Texture};
use crate::{item, world};

/// How an item is drawn to a texture. The numbers are those of `ShaderEffectSource`'s enumerators.
pub(crate) struct Capture {
    pub source_rect: Rect,
    pub texture_size: Size,
    pub is_live: bool,
    pub is_smooth: bool,
    pub mipmaps: bool,
    pub samples: i32,
    pub format: i32,
    pub wrap_mode: i32,
    pub mirroring: i32,
}

impl Capture {
    /// `MirrorVertically`, the default, is what makes the picture upright.
    fn is_mirrored(&self) -> [bool; 2] {
        [self.mirroring & 1 != 0, self.mirroring & 2 == 0]
    }

    pub fn layer(&self, source: NodeId, bounds: oriel_scene::Rect) -> Layer {
        let mut rect = oriel_scene::Rect::from(self.source_rect.0.map(|it| it as f32));
        if rect.width == 0.0 || rect.height == 0.0 {
            rect = bounds;
        }
        if self.is_mirrored()[0] {
            (rect.x, rect.width) = (rect.x + rect.width, -rect.width);
        }
        if self.is_mirrored()[1] {
            (rect.y, rect.height) = (rect.y + rect.height, -rect.height);
        }
        let layer = Layer::new(source, rect).live(self.is_live).mipmaps(self.mipmaps);
        let layer = layer.samples(self.samples.max(1) as u32).float(matches!(self.format, 2 | 3));
        let size = self.texture_size.0.map(|side| side.round() as u32);
        if size.contains(&0) { layer } else { layer.size(size) }
    }

    pub fn texture(&self, image: Image) -> Texture {
        let repeats = [1, 2].map(|bit| self.wrap_mode & bit != 0);
        let sampling = texture::sampling(self.is_smooth, self.mipmaps, repeats);
        Texture { image, sampling, is_mirrored: self.is_mirrored() }
    }
}

pub(crate) fn capture(engine: &Engine, item: ObjectId) -> Capture {
    Capture {
        source_rect: engine.get(item, item::LAYER_SOURCE_RECT),
        texture_size: engine.get(item, item::LAYER_TEXTURE_SIZE),
        is_live: engine.get(item, item::LAYER_LIVE),
        is_smooth: engine.get(item, item::LAYER_SMOOTH),
        mipmaps: engine.get(item, item::LAYER_MIPMAP),
        samples: engine.get(item, item::LAYER_SAMPLES),
        format: engine.get(item, item::LAYER_FORMAT),
        wrap_mode: engine.get(item, item::LAYER_WRAP_MODE),
        mirroring: engine.get(item, item::LAYER_TEXTURE_MIRRORING),
    }
}

/// The item that is drawn in place of a layered one.
#[derive(Default)]
struct LayerEffect(Option<ObjectId>);

/// On an effect: the sampler that shows the layered item, though no property is declared for it.
#[derive(Default)]
pub(crate) struct LayerSource(pub Option<(Rc<str>, ObjectId)>);

pub(crate) fn extend(builder: TypeBuilder<'_>) -> TypeBuilder<'_> {
    let replace = |engine: &Engine, item| {
        if engine.is_complete(item) {
            let old = engine.state::<LayerEffect>(item).take().0;
            old.into_iter().for_each(|old| engine.destroy(old));
            make_effect(engine, item);
        }
    };
    builder
        .on_complete(make_effect)
        .on_change(item::LAYER_ENABLED, replace)
        .on_change(item::LAYER_EFFECT, replace)
        .on_change(item::LAYER_SAMPLER_NAME, replace)
}

pub(crate) fn effect(engine: &Engine, item: ObjectId) -> Option<ObjectId> {
    engine.state::<LayerEffect>(item).borrow().0
}

fn make_effect(engine: &Engine, item: ObjectId) {
    if engine.get(item, item::LAYER_ENABLED)
        && let Some(component) = engine.get(item, item::LAYER_EFFECT)
    {
        match instantiate(engine, item, component) {
            Ok(effect) => engine.state::<LayerEffect>(item).borrow_mut().0 = Some(effect),
            Err(error) => engine.warn(item, error),
        }
    }
}

fn instantiate(engine: &Engine, item: ObjectId, component: Component) -> Result<ObjectId> {
    engine.create(component, Some(item), |effect| {
        let is_item =
            world::of(engine).tree.borrow_mut().edit(effect, |it| it.is_layer_effect = true);
        is_item.ok_or_else(|| Error::new("a layer's effect must be an item"))?;
        let follow = move |engine: &Engine, _: &[oriel_qml::Value]| {
            engine.set(effect, item::PARENT, engine.get(item, item::PARENT));
            for side in [item::WIDTH, item::HEIGHT] {
                _ = engine.drive(side.of(effect), engine.get(item, side).into());
            }
        };
        follow(engine, &[]);
        for source in [item::PARENT.of(item), item::WIDTH.of(item), item::HEIGHT.of(item)] {
            engine.connect(source, effect, follow);
        }
        let name = engine.get(item, item::LAYER_SAMPLER_NAME);
        if let Ok(property) = engine.property(effect, &name) {
            engine.assign(property, item.into())?;
        }
        engine.state::<LayerSource>(effect).borrow_mut().0 = Some((name, item));
        Ok(())
    })
}
