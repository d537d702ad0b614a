//! The clips of a view, each linked to the one outside it.
//!
//! A rectangular clip over a small subtree cuts its quads as they are tessellated. Any other clip
//! starts a batch root, and the GPU applies it, with all those outside it.

use glam::{Mat3, Vec2, Vec3};

use super::View;
use crate::{Clip, Transform, rect::Bounds, transform::Affine, tree::NONE};

/// Decides which way an upright edge through a pixel's centre goes, as Qt's scissor does.
const TIE_BREAK: Vec2 = Vec2::new(1.0 / 128.0, -1.0 / 128.0);

pub(crate) struct ClipState {
    pub clip: Clip,
    /// From the clip's coordinates to the space of `root`.
    pub world: Transform,
    pub outer: u32,
    pub root: u32,
    /// In the space of `root`, as are the edges.
    pub bounds: Bounds,
    /// A rectangular clip's edges. Each gives a positive product with the X, Y and W of a point
    /// inside.
    pub edges: [Vec3; 4],
}

impl ClipState {
    pub(super) fn new(clip: &Clip, world: Transform, outer: u32, root: u32) -> Self {
        let edges_of = |bounds: Bounds| {
            let [left, top, right, bottom] = bounds.edges();
            [[1.0, 0.0, -left], [0.0, 1.0, -top], [-1.0, 0.0, right], [0.0, -1.0, bottom]]
                .map(Vec3::from)
        };
        let mut bounds = world.map_bounds(clip.bounds());
        let inverse: Mat3 = world.to_plane().inverse();
        let edges = if bounds.is_empty() || !inverse.is_finite() {
            bounds = Bounds::EMPTY;
            [Vec3::NEG_Z; 4]
        } else if world.as_affine().is_some_and(Affine::keeps_axes) {
            bounds = Affine { origin: TIE_BREAK, ..Affine::IDENTITY }.map_bounds(bounds);
            edges_of(bounds)
        } else {
            edges_of(clip.bounds()).map(|edge| inverse.transpose() * edge)
        };
        Self { clip: clip.clone(), world, outer, root, bounds, edges }
    }
}

impl View {
    /// A clip and those outside it, from the innermost.
    pub fn clip_chain(&self, clip: u32) -> impl Iterator<Item = &ClipState> {
        let at = |clip: u32| (clip != NONE).then(|| &self.clips[clip as usize]);
        std::iter::successors(at(clip), move |it| at(it.outer))
    }

    /// Whether a clip is an upright rectangle on the target.
    pub fn suits_scissor(&self, state: &ClipState) -> bool {
        self.roots[state.root as usize].pose.matrix.keeps_axes()
            && state.world.as_affine().is_some_and(Affine::keeps_axes)
            && state.clip.shape().is_none()
    }

    /// The part of a chain that lies inside a root.
    #[inline]
    pub(super) fn clips_within(&self, clip: u32, root: u32) -> impl Iterator<Item = &ClipState> {
        self.clip_chain(clip).take_while(move |it| it.root == root)
    }

    /// Whole device pixels around what a chain of clips lets through.
    pub(super) fn clip_limit(&self, clip: u32) -> Bounds {
        let Some(first) = self.clip_chain(clip).next() else { return Bounds::EVERYTHING };
        let near = self.clips_within(clip, first.root).map(|it| it.bounds);
        let limit = self.roots[first.root as usize]
            .pose
            .map(near.fold(Bounds::EVERYTHING, Bounds::intersection));
        if limit.is_empty() { Bounds::EMPTY } else { limit.rounded_out() }
    }
}
