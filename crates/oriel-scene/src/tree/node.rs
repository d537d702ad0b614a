//! What a node holds.

use std::{fmt, sync::Arc};

use crate::{Content, Rect, Transform, rect::Bounds};

/// Names a node of a [`Scene`](crate::Scene). Once the node is removed, it names no other.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId {
    pub(crate) index: u32,
    pub(crate) generation: std::num::NonZeroU32,
}

impl fmt::Display for NodeId {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "node {}", self.index)
    }
}

impl fmt::Debug for NodeId {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "NodeId({}v{})", self.index, self.generation)
    }
}

/// A node's own properties. Its transform, opacity and clip apply to its content and to its
/// children, which are drawn over the content, first to last.
///
/// One with no content is a plain transform, opacity or clip node. Any kind of [`Content`]
/// converts to a node that has nothing else.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Node {
    /// From its coordinates to its parent's.
    pub transform: Transform,
    /// From 0 to 1. It fades each node below by itself; a [`Layer`](crate::Layer) fades as one.
    pub opacity: f32,
    /// Whether it and its children are drawn. A layer draws its source even so.
    pub visible: bool,
    /// Whether its subtree has a matrix of its own from the start, so that even its first move
    /// uploads no vertices. Large subtrees get one by themselves when they move.
    pub batch_root: bool,
    /// The shape that its subtree is clipped to.
    pub clip: Option<Clip>,
    /// What it draws.
    pub content: Content,
}

impl Node {
    /// A visible node that changes nothing and draws nothing.
    pub const fn new() -> Self {
        Self {
            transform: Transform::IDENTITY,
            opacity: 1.0,
            visible: true,
            batch_root: false,
            clip: None,
            content: Content::Nothing,
        }
    }

    /// Moves it, in place of any other transform.
    #[must_use]
    pub fn at(self, x: f32, y: f32) -> Self {
        self.transform(Transform::translation(x, y))
    }

    /// Clips its subtree to a shape.
    #[must_use]
    pub fn clip(mut self, clip: impl Into<Clip>) -> Self {
        self.clip = Some(clip.into());
        self
    }

    setters! {
        /// Sets the transform from its coordinates to its parent's.
        transform: Transform,
        /// Fades it and its children.
        opacity: f32,
        /// Shows or hides it and its children.
        visible: bool,
        /// Gives its subtree a matrix of its own from the start, as suits one that will scroll.
        batch_root: bool,
        /// Sets what it draws.
        content: impl Into<Content>,
    }
}

impl Default for Node {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Into<Content>> From<T> for Node {
    fn from(content: T) -> Self {
        Self::new().content(content)
    }
}

/// A shape with hard edges, in a node's own coordinates. A [`Rect`] converts to one.
#[derive(Clone, Debug, PartialEq)]
pub struct Clip(Arc<ClipShape>);

#[derive(Debug, PartialEq)]
struct ClipShape {
    bounds: Bounds,
    /// `None` if it fills its bounds.
    triangles: Option<Vec<[[f32; 2]; 3]>>,
}

impl Clip {
    /// A rectangle. It costs next to nothing under any transform.
    pub fn rect(rect: impl Into<Rect>) -> Self {
        let rect = rect.into();
        let bounds = if rect.is_drawable() { rect.bounds() } else { Bounds::EMPTY };
        Self(Arc::new(ClipShape { bounds, triangles: None }))
    }

    /// All that lies in any of these triangles. It is drawn to the stencil buffer.
    pub fn triangles(triangles: impl IntoIterator<Item = [[f32; 2]; 3]>) -> Self {
        let finite = |it: &[[f32; 2]; 3]| it.as_flattened().iter().all(|it| it.is_finite());
        let triangles: Vec<_> = triangles.into_iter().filter(finite).collect();
        let bounds = Bounds::around(triangles.iter().flatten().map(|&point| point.into()));
        Self(Arc::new(ClipShape { bounds, triangles: Some(triangles) }))
    }

    /// A rectangle with round corners. It is drawn to the stencil buffer.
    pub fn rounded(rect: impl Into<Rect>, radius: f32) -> Self {
        let rect = rect.into();
        let radius = radius.min(rect.width / 2.0).min(rect.height / 2.0);
        if radius <= 0.0 || !rect.is_drawable() {
            return Self::rect(rect);
        }
        let [left, top, right, bottom] = rect.bounds().inflated([-radius; 2].into()).edges();
        let centres = [[right, bottom], [left, bottom], [left, top], [right, top]];
        let steps = (radius.sqrt() * 2.0).clamp(3.0, 64.0) as usize;
        let arc = |(quarter, [x, y]): (usize, [f32; 2])| {
            (0..=steps).map(move |step| {
                let turns = quarter as f32 + step as f32 / steps as f32;
                let (sin, cos) = (turns * std::f32::consts::FRAC_PI_2).sin_cos();
                [x + radius * cos, y + radius * sin]
            })
        };
        let outline: Vec<_> = centres.into_iter().enumerate().flat_map(arc).collect();
        Self::triangles(outline[1..].windows(2).map(|edge| [outline[0], edge[0], edge[1]]))
    }

    pub(crate) fn bounds(&self) -> Bounds {
        self.0.bounds
    }

    /// `None` for a rectangle.
    pub(crate) fn shape(&self) -> Option<&[[[f32; 2]; 3]]> {
        self.0.triangles.as_deref()
    }
}

impl From<Rect> for Clip {
    fn from(rect: Rect) -> Self {
        Self::rect(rect)
    }
}
