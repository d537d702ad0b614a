//! The parts of a target that must be painted again.

use glam::Vec2;
use oriel_rhi::Area;

use crate::rect::Bounds;

/// Each region replays the draws that touch it, so there are few.
const MAX_REGIONS: usize = 4;
/// After this many changes in a frame, all go into one region: sorting them would cost more.
const MAX_SORTED: u32 = 64;
/// The pixels that can be painted in the time that another region costs.
const REGION_COST: f32 = 4096.0;
/// Past this share of the target, all of it is painted.
const MAX_SHARE: f32 = 0.6;

pub(crate) struct Damage {
    target: Bounds,
    /// Rounded to whole pixels. They do not overlap.
    regions: Vec<Bounds>,
    changes: u32,
    is_total: bool,
}

impl Damage {
    pub fn total(size: [u32; 2]) -> Self {
        let target = Bounds::of_size(size);
        Self { target, regions: vec![target], changes: 0, is_total: true }
    }

    pub fn regions(&self) -> &[Bounds] {
        &self.regions
    }

    pub fn areas(&self) -> impl Iterator<Item = Area> {
        self.regions.iter().map(|region| {
            let [left, top, right, bottom] = region.edges().map(|edge| edge as u32);
            Area::new([left, top], [right - left, bottom - top])
        })
    }

    pub fn add_area(&mut self, Area { origin, size }: Area) {
        let [origin, size] = [origin, size].map(|pair| Vec2::from(pair.map(|it| it as f32)));
        self.add(Bounds::around([origin, origin + size]));
    }

    /// Replaces the regions with the one around them.
    pub fn merge(&mut self) {
        if self.regions.len() > 1 {
            self.add_area(Area::around(self.areas()));
        }
    }

    #[inline]
    pub fn is_total(&self) -> bool {
        self.is_total
    }

    pub fn clear(&mut self) {
        self.regions.clear();
        (self.changes, self.is_total) = (0, false);
    }

    pub fn add_all(&mut self) {
        self.regions.clear();
        self.regions.push(self.target);
        self.is_total = true;
    }

    pub fn add(&mut self, bounds: Bounds) {
        let bounds = bounds.intersection(self.target);
        if bounds.is_empty() || self.regions.iter().any(|region| region.contains(bounds)) {
            return;
        }
        self.changes += 1;
        let most = if self.changes > MAX_SORTED { 1 } else { MAX_REGIONS };
        let mut new = bounds.rounded_out();
        loop {
            let waste = |it: &Bounds| match it.overlaps(new) {
                true => 0.0,
                false => it.union(new).area() - it.area() - new.area(),
            };
            match self.regions.iter().map(waste).enumerate().min_by(|a, b| a.1.total_cmp(&b.1)) {
                Some((nearest, waste)) if waste < REGION_COST || self.regions.len() >= most => {
                    new = new.union(self.regions.swap_remove(nearest));
                }
                _ => break self.regions.push(new),
            }
        }
        if self.regions.iter().map(|region| region.area()).sum::<f32>()
            > self.target.area() * MAX_SHARE
        {
            self.add_all();
        }
    }
}
