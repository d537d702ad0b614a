//! Placing items: anchors and positioners.

pub(crate) mod anchors;
mod arrange;
pub(crate) mod mirroring;
pub(crate) mod positioner;
