//! Turning a node's content into vertices, in the space of its batch root.

mod image;
pub(crate) mod mesh;
pub(crate) mod quads;
mod rectangle;
mod text;

use glam::Vec2;

use self::quads::Quads;
use super::gpu::textures::{Claim, Sampled, Textures};
use crate::{Content, Transform, transform::Affine};

/// A node with less opacity is not drawn, and one within this of 1 is opaque.
pub(crate) const MIN_OPACITY: f32 = 0.001;

/// The shader and textures that an element needs. Elements share a batch if theirs can be joined.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Paint {
    Quads(QuadPaint),
    /// `material` is a hash of all the data that it gives.
    Mesh {
        material: u64,
        clip: u32,
        merged: bool,
        blended: bool,
    },
    Painter {
        clip: u32,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct QuadPaint {
    pub image: Option<Sampled>,
    /// A page of the glyph atlas.
    pub glyphs: Option<u16>,
    pub shapes: bool,
    pub blended: bool,
    /// Which part of the vertex buffer short indices count from.
    pub page: u16,
}

impl QuadPaint {
    pub const OPAQUE: Self =
        Self { image: None, glyphs: None, shapes: false, blended: false, page: 0 };
    pub const BLENDED: Self = Self { blended: true, ..Self::OPAQUE };

    pub fn is_flat(&self) -> bool {
        self.image.is_none() && self.glyphs.is_none() && !self.shapes
    }

    /// The paint that can draw both, if there is one.
    #[inline]
    pub fn join(&self, other: &Self) -> Option<Self> {
        fn agree<T: PartialEq>(one: Option<T>, other: Option<T>) -> Option<Option<T>> {
            (one.is_none() || other.is_none() || one == other).then(|| one.or(other))
        }
        (self.page == other.page).then_some(Self {
            image: agree(self.image, other.image)?,
            glyphs: agree(self.glyphs, other.glyphs)?,
            shapes: self.shapes | other.shapes,
            blended: self.blended | other.blended,
            page: self.page,
        })
    }
}

impl Paint {
    #[inline]
    pub fn is_blended(&self) -> bool {
        match *self {
            Self::Quads(QuadPaint { blended, .. }) | Self::Mesh { blended, .. } => blended,
            Self::Painter { .. } => true,
        }
    }

    /// The paint that can draw both, if there is one. Unless `mixes`, each kind of quad keeps its
    /// own shader.
    #[inline]
    pub fn join(&self, other: &Self, mixes: bool) -> Option<Self> {
        match (self, other) {
            (Self::Painter { .. }, _) => None,
            _ if self == other => Some(*self),
            (Self::Quads(one), Self::Quads(other)) if mixes => one.join(other).map(Self::Quads),
            _ => None,
        }
    }
}

/// Which moves of its batch root make an element's vertices wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Sensitivity {
    None,
    /// It has soft edges that are a pixel wide.
    Scale,
    /// It is aligned to pixels.
    Position,
}

/// Where a node is.
pub(crate) struct Placement<'a> {
    /// From its coordinates to its batch root's space.
    pub world: &'a Transform,
    /// From the batch root's space to device pixels.
    pub root: &'a Affine,
    pub opacity: f32,
    pub depth: f32,
}

impl Placement<'_> {
    fn to_device(&self) -> Transform {
        &Transform::flat(*self.root) * self.world
    }

    /// Where a step along each of its axes goes in device pixels, near a point.
    fn axes(&self, near: Vec2) -> [Vec2; 2] {
        let plane = self.to_device().to_plane();
        let point = plane * near.extend(1.0);
        let w = point.z.max(1e-3);
        [plane.x_axis, plane.y_axis].map(|it| (it.truncate() - point.truncate() * (it.z / w)) / w)
    }

    /// How long a device pixel is along each of its axes, near a point.
    fn pixel(&self, near: Vec2) -> Vec2 {
        Vec2::from(self.axes(near).map(|axis| axis.length().max(1e-6).recip()))
    }
}

/// Scratch space for tessellating one node.
pub(crate) struct Tessellator {
    pub quads: Quads,
    pub claims: Vec<Claim>,
    pub sensitivity: Sensitivity,
}

impl Default for Tessellator {
    fn default() -> Self {
        Self { quads: Quads::default(), claims: Vec::new(), sensitivity: Sensitivity::None }
    }
}

impl Tessellator {
    #[inline]
    pub fn begin(&mut self, placement: &Placement<'_>) {
        self.quads.begin(placement);
        self.claims.clear();
        self.sensitivity = Sensitivity::None;
    }

    /// Tessellates the kinds of content that are made of quads.
    #[inline]
    pub fn add(&mut self, content: &Content, placement: &Placement<'_>, textures: &mut Textures) {
        match content {
            Content::Rectangle(rectangle) => self.rectangle(rectangle, placement),
            Content::Image(image) => self.image(image, placement, textures),
            Content::Text(text) => self.text(text, placement, textures),
            Content::Nothing | Content::Geometry(_) | Content::Render(_) => {}
        }
    }
}
