//! Items, their tree, windows, event delivery, focus, polish and sync. It names no concrete type.

pub(crate) mod application;
pub(crate) mod frame;
pub(crate) mod headless;
mod hints;
pub mod inherit;
pub mod input;
pub mod item;
pub(crate) mod layer;
pub mod polish;
pub(crate) mod snapshot;
pub(crate) mod sync;
pub(crate) mod texture;
pub mod window;
pub(crate) mod world;
