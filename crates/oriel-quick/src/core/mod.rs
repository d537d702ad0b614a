//! Items, their tree, windows, event delivery, focus, polish and sync. It names no concrete type.

pub mod input;
pub mod item;
pub(crate) mod layer;
pub mod polish;
pub(crate) mod sync;
pub(crate) mod texture;
pub(crate) mod world;
