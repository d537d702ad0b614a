//! Rectangles of a render target.

/// A rectangle of a render target, in pixels from the top left.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Area {
    /// The top left corner.
    pub origin: [u32; 2],
    /// The width and height.
    pub size: [u32; 2],
}

impl Area {
    /// A rectangle from its top left corner.
    pub const fn new(origin: [u32; 2], size: [u32; 2]) -> Self {
        Self { origin, size }
    }

    /// The smallest rectangle around all of these. It is empty if they all are.
    pub fn around(areas: impl IntoIterator<Item = Self>) -> Self {
        let union = |one: Self, other: Self| {
            let start = [0, 1].map(|axis| one.origin[axis].min(other.origin[axis]));
            Self::new(start, [0, 1].map(|axis| one.end(axis).max(other.end(axis)) - start[axis]))
        };
        areas.into_iter().filter(|it| !it.is_empty()).reduce(union).unwrap_or_default()
    }

    pub(crate) const fn whole(size: [u32; 2]) -> Self {
        Self::new([0, 0], size)
    }

    pub(crate) fn is_empty(self) -> bool {
        self.size.contains(&0)
    }

    pub(crate) fn pixels(self) -> u64 {
        u64::from(self.size[0]) * u64::from(self.size[1])
    }

    pub(crate) fn end(self, axis: usize) -> u32 {
        self.origin[axis].saturating_add(self.size[axis])
    }

    /// The part that lies within `outer`. Even an empty one has its origin there.
    pub(crate) fn within(self, outer: Self) -> Self {
        let clamp = |edge: u32, axis: usize| edge.clamp(outer.origin[axis], outer.end(axis));
        let start = [0, 1].map(|axis| clamp(self.origin[axis], axis));
        Self::new(start, [0, 1].map(|axis| clamp(self.end(axis), axis) - start[axis]))
    }
}
