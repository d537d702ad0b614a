//! The built-in QML types, one folder for each QML module.

pub(crate) mod enumeration;
mod particles;
pub(crate) mod quick;
pub mod test;
mod window;

use oriel_qml::Engine;

use self::quick::{grab, inherit, input, layout, motion, transform, views, visual};
use crate::core::{application, frame::AnimationDriver, world};
use crate::{MODULE, item};

/// Adds every type to an engine.
pub(crate) fn register(engine: &Engine) {
    engine.set_global("Application", application::create(engine));
    engine.enable_xml_http_request();
    motion::register(engine);
    let (advance, is_running) = (motion::timeline::advance, motion::timeline::is_running);
    world::of(engine).animation_driver.set(Some(AnimationDriver { advance, is_running }));
    let item = item::define(engine).holds(item::TRANSFORM, &transform::register(engine));
    let item = motion::states::extend_item(engine, layout::anchors::extend_item(item));
    inherit::register(engine);
    let item = inherit::extend(engine, item, item::PALETTE);
    let item = grab::extend_item(engine, item).register(MODULE);
    window::register(engine);
    layout::positioner::register(engine, &item);
    views::register(engine, &item);
    input::register(engine, &item);
    visual::register(engine, &item);
    particles::register(engine, &item);
    test::register(engine, &item);
}
