//! Whether a view is better off without a depth and stencil buffer.
//!
//! A software rasteriser clears and tests depth pixel by pixel, which costs more than painting flat
//! colour twice. There the buffer pays only if it keeps costlier shaders from running.

use glam::Vec2;

use super::View;
use crate::{
    rect::Bounds,
    render::{batch::Batches, tessellate::Paint},
};

/// The waste is estimated at a grid of this many points each way.
const GRID: usize = 32;
/// What the buffer costs, as a share of a target painted with an image.
const DEPTH_COST: f32 = 0.5;
/// The costs of a batch and of a material's pixels, in the same unit.
const BATCH_COST: f32 = 0.002;
const MATERIAL_COST: f32 = 4.0;

impl View {
    /// Whether a painter or a clip may use the buffer.
    pub(super) fn may_need_depth(&self) -> bool {
        self.painters > 0 || !self.all_clips().all(|clip| self.suits_scissor(clip))
    }

    /// Whether the view, as it is batched with no opaque pass, wastes more than that pass costs.
    pub(super) fn gains_from_depth(&self, batches: &mut Batches) -> bool {
        let size = self.render_state.target_size;
        batches.collect(self, Some(Bounds::of_size(size)));
        let mut grid = Grid::new(size);
        let mut waste = 0.0;
        for (key, _, runs) in batches.iter() {
            let pose = &self.roots[key.root as usize].pose;
            let mut has_opaque = false;
            for id in runs {
                let chunk = &self.list.chunks[id.chunk as usize];
                for member in &chunk.members[chunk.runs[id.run].members.clone()] {
                    let slot = usize::from(member.slot);
                    let (bounds, own) = (pose.map(chunk.bounds[slot]), chunk.elements[slot].paint);
                    has_opaque |= !own.is_blended();
                    grid.paint(bounds, own, key.paint);
                }
            }
            waste += if has_opaque { BATCH_COST } else { 0.0 };
        }
        waste + grid.waste / (GRID * GRID) as f32 > DEPTH_COST
    }
}

/// Estimates overdraw by simulating the painting of a target at a few points.
struct Grid {
    step: Vec2,
    /// What the shading of each point has cost since it was last covered.
    spent: [[f32; GRID]; GRID],
    waste: f32,
}

impl Grid {
    fn new(size: [u32; 2]) -> Self {
        let step = Vec2::from(size.map(|side| side as f32)) / GRID as f32;
        Self { step, spent: [[0.0; GRID]; GRID], waste: 0.0 }
    }

    /// Paints an element that needs the shader of `own`, in a batch that runs that of `used`.
    fn paint(&mut self, bounds: Bounds, own: Paint, used: Paint) {
        let between = |from: f32, to: f32, step: f32| {
            let [from, to] = [from, to].map(|edge| ((edge / step + 0.5) as usize).min(GRID));
            from..to.max(from)
        };
        let [left, top, right, bottom] = bounds.edges();
        for row in &mut self.spent[between(top, bottom, self.step.y)] {
            for spent in &mut row[between(left, right, self.step.x)] {
                if own.is_blended() {
                    *spent += cost(used);
                } else {
                    self.waste += std::mem::replace(spent, cost(own)) + cost(used) - cost(own);
                }
            }
        }
    }
}

/// What depth saves by hiding a paint. Flat colour is as cheap to paint as to reject.
fn cost(paint: Paint) -> f32 {
    match paint {
        Paint::Quads(quads) if quads.is_flat() && !quads.blended => 0.0,
        Paint::Quads(_) => 1.0,
        Paint::Mesh { .. } | Paint::Painter { .. } => MATERIAL_COST,
    }
}
