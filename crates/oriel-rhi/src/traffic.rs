//! Counting the bytes of attachments that passes move.

use std::ops::{AddAssign, Sub};

/// Bytes of images that are moved to and from memory. On a tile-based GPU they are most of a
/// frame's cost.
///
/// They are worked out from what the driver is asked to do, before any compression. A pass loads
/// what it preserves, and stores what it does not discard.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Traffic {
    /// Colour that passes began with.
    pub color_loaded: u64,
    /// Colour that passes left behind, resolves included.
    pub color_stored: u64,
    /// Depth and stencil that passes began with.
    pub depth_loaded: u64,
    /// Depth and stencil that passes left behind.
    pub depth_stored: u64,
    /// What was copied from image to image: by a copy, by a resolve outside its pass, or to bring
    /// a picture to a window.
    pub copied: u64,
}

impl AddAssign for Traffic {
    fn add_assign(&mut self, other: Self) {
        self.color_loaded += other.color_loaded;
        self.color_stored += other.color_stored;
        self.depth_loaded += other.depth_loaded;
        self.depth_stored += other.depth_stored;
        self.copied += other.copied;
    }
}

/// What was moved between two readings of [`Device::traffic`](crate::Device::traffic).
impl Sub for Traffic {
    type Output = Self;

    fn sub(self, earlier: Self) -> Self {
        Self {
            color_loaded: self.color_loaded.saturating_sub(earlier.color_loaded),
            color_stored: self.color_stored.saturating_sub(earlier.color_stored),
            depth_loaded: self.depth_loaded.saturating_sub(earlier.depth_loaded),
            depth_stored: self.depth_stored.saturating_sub(earlier.depth_stored),
            copied: self.copied.saturating_sub(earlier.copied),
        }
    }
}
