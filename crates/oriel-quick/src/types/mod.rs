//! The built-in QML types, one folder for each QML module.

mod particles;
pub(crate) mod quick;
pub mod test;

use oriel_qml::Engine;

use self::quick::{input, layout, motion, views, visual};
use crate::item;

/// Adds every type to an engine.
pub(crate) fn register(engine: &Engine) {
    motion::register(engine);
    let item = item::register(engine);
    layout::positioner::register(engine, &item);
    views::register(engine, &item);
    input::register(engine, &item);
    visual::register(engine, &item);
    particles::register(engine, &item);
    test::register(engine, &item);
}
