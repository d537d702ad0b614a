//! The types that take pointer and key events.

mod accessible;
pub(crate) mod keys;
pub(crate) mod links;
pub(crate) mod mouse_area;
mod standard_keys;

use crate::input::{Key, Modifiers, focus, modifiers, pointer};
use oriel_qml::{Engine, Type};

pub(crate) fn register(engine: &Engine, item: &Type) {
    accessible::register(engine);
    standard_keys::register(engine);
    focus::register(engine, item);
    keys::register(engine, item);
    mouse_area::register(engine, item);
}
