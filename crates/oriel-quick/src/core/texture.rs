//! The textures that items offer to shaders.

use oriel_qml::{Engine, ObjectId, PropertyRef};
use oriel_scene::{Image, ImageNode, Rect, Sampling, rhi::AddressMode, rhi::Filter};
use rustc_hash::FxHashSet;

use crate::{item, world};

#[derive(Clone, PartialEq)]
pub(crate) struct Texture {
    pub image: Image,
    pub sampling: Sampling,
    /// Shaders see it so, but the item that owns it shows it upright.
    pub is_mirrored: [bool; 2],
}

impl Texture {
    pub fn node(&self, rect: Rect) -> ImageNode {
        let node = ImageNode::new(rect, self.image.clone()).mirror(self.is_mirrored);
        node.filter(self.sampling.filter).mipmaps(self.sampling.mipmaps)
    }
}

pub(crate) fn sampling(is_smooth: bool, mipmaps: bool, repeats: [bool; 2]) -> Sampling {
    let wrap = repeats.map(|it| if it { AddressMode::Repeat } else { AddressMode::ClampToEdge });
    let filter = if is_smooth { Filter::Linear } else { Filter::Nearest };
    Sampling::LINEAR.filter(filter).mipmaps(mipmaps).address_modes(wrap)
}

/// What an item has drawn to, and who must be painted again when that changes.
#[derive(Default)]
struct Offer {
    layer: Option<Texture>,
    captured: Option<Texture>,
    users: FxHashSet<ObjectId>,
}

pub(crate) fn provide_layer(engine: &Engine, item: ObjectId, texture: Option<Texture>) {
    provide(engine, item, texture, |offer| &mut offer.layer);
}

pub(crate) fn provide_capture(engine: &Engine, item: ObjectId, texture: Option<Texture>) {
    provide(engine, item, texture, |offer| &mut offer.captured);
}

fn provide(
    engine: &Engine,
    item: ObjectId,
    texture: Option<Texture>,
    slot: fn(&mut Offer) -> &mut Option<Texture>,
) {
    let offer = engine.state::<Offer>(item);
    let offer = &mut *offer.borrow_mut();
    if *slot(offer) != texture {
        *slot(offer) = texture;
        offer.users.drain().for_each(|user| item::repaint(engine, user));
    }
}

/// The interface of an item that has a texture for shaders even without a layer.
pub(crate) struct TextureProvider {
    /// Its texture, unless it [captures](provide_capture) one.
    pub texture: fn(&Engine, ObjectId) -> Option<Texture>,
    /// The properties after whose change that is another.
    pub sources: fn(ObjectId) -> Vec<PropertyRef>,
}

/// Whether the layer or capture of an item lies in the scene of `user`.
pub(crate) fn is_reachable(engine: &Engine, item: ObjectId, user: ObjectId) -> bool {
    let tree = world::of(engine).tree.borrow();
    tree.scene_of(item) == tree.scene_of(user)
}

/// The layer or capture that an item offers now. `user` is painted again when that changes.
pub(crate) fn offered(engine: &Engine, item: ObjectId, user: ObjectId) -> Option<Texture> {
    let offer = engine.state::<Offer>(item);
    let offer = &mut *offer.borrow_mut();
    if offer.users.len() == offer.users.capacity() {
        offer.users.retain(|&user| engine.is_alive(user));
    }
    offer.users.insert(user);
    let texture = offer.layer.clone().or_else(|| offer.captured.clone());
    texture.filter(|_| is_reachable(engine, item, user))
}
