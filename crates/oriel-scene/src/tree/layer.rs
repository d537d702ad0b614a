//! Layers: subtrees that are drawn to textures.

use super::{NodeId, Scene};
use crate::{Error, Image, Rect, Result};

/// Names a [`Layer`] of a [`Scene`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LayerId(u64);

/// A subtree drawn to a texture, which any number of nodes and effects sample as an [`Image`].
///
/// It shows its source's content and children in the source's own coordinates. The source's
/// transform, opacity, clip and visibility do not count: hide the source to see only the layer.
/// It is drawn only while something shows it, and only where it has changed.
///
/// Layers nest. One that shows itself sees its previous picture, and while it is live it is drawn
/// again in every frame.
///
/// ```
/// use oriel_scene::*;
///
/// let (mut scene, area) = (Scene::new(), Rect::sized(100.0, 100.0));
/// let group = scene.create(Rectangle::new(area, Color::WHITE));
/// scene.add(group, Rectangle::new([20.0, 20.0, 60.0, 60.0], Color::BLACK))?;
///
/// // The group fades as one: no white shows through the black.
/// let layer = scene.add_layer(Layer::new(group, area));
/// let faded = Node::from(ImageNode::new(area, scene.layer_image(layer)?)).opacity(0.5);
/// scene.add(scene.root(), faded)?;
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Layer {
    /// The top of the subtree. Once that is removed, the layer is transparent.
    pub source: NodeId,
    /// What the texture covers, in the source's coordinates. A negative side mirrors the picture.
    pub rect: Rect,
    /// The texture's size in pixels, if not the rectangle's times the device pixel ratio.
    pub size: Option<[u32; 2]>,
    /// Whether it follows its subtree.
    pub live: bool,
    /// Whether it has mip levels.
    pub mipmaps: bool,
    /// The requested number of samples in each pixel.
    pub samples: u32,
    /// Whether it holds 16-bit floats even when the target is not HDR.
    pub float: bool,
}

impl Layer {
    /// A live layer that shows a rectangle of a node.
    pub fn new(source: NodeId, rect: impl Into<Rect>) -> Self {
        let rect = rect.into();
        Self { source, rect, size: None, live: true, mipmaps: false, samples: 1, float: false }
    }

    setters! {
        /// Sets the texture's size in pixels. It is kept within the device's limits.
        size: [u32; 2] => Some,
        /// With `false`, it is drawn once and then only on [`Scene::refresh_layer`].
        live: bool,
        /// Gives it mip levels.
        mipmaps: bool,
        /// Draws it with up to this many samples in each pixel.
        samples: u32,
        /// Has it hold 16-bit floats, where the device can draw to those.
        float: bool,
    }
}

pub(crate) struct LayerSlot {
    pub layer: Layer,
    pub image: Image,
    /// How often a new picture has been asked for.
    pub refreshes: u64,
}

/// Layers.
impl Scene {
    /// Adds a layer.
    pub fn add_layer(&mut self, layer: Layer) -> LayerId {
        let image = Image::for_layer();
        let id = image.id();
        self.layers.insert(id, LayerSlot { layer, image, refreshes: 0 });
        LayerId(id)
    }

    /// What a layer is, unless it has been removed.
    pub fn layer(&self, id: LayerId) -> Option<&Layer> {
        self.layers.get(&id.0).map(|slot| &slot.layer)
    }

    /// The image through which nodes and materials show a layer. It is always the same one.
    pub fn layer_image(&self, id: LayerId) -> Result<Image> {
        self.layers.get(&id.0).map(|slot| slot.image.clone()).ok_or(Error::NoSuchLayer(id))
    }

    /// Changes a layer. A frozen one keeps its picture until it is refreshed.
    pub fn set_layer(&mut self, id: LayerId, layer: Layer) -> Result<()> {
        let slot = self.layers.get_mut(&id.0).ok_or(Error::NoSuchLayer(id))?;
        self.layers_changed |= std::mem::replace(&mut slot.layer, layer) != layer;
        Ok(())
    }

    /// Has a frozen layer drawn once more, in the next frame that shows it.
    pub fn refresh_layer(&mut self, id: LayerId) -> Result<()> {
        self.layers.get_mut(&id.0).ok_or(Error::NoSuchLayer(id))?.refreshes += 1;
        self.layers_changed = true;
        Ok(())
    }

    /// Removes a layer, but not its source. Its image becomes transparent.
    pub fn remove_layer(&mut self, id: LayerId) -> Result<()> {
        self.layers.remove(&id.0).ok_or(Error::NoSuchLayer(id))?;
        self.layers_changed = true;
        Ok(())
    }
}
