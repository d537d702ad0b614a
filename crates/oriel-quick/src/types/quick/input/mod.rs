//! The types that take pointer and key events.

mod accessible;
mod keys;
pub(crate) mod links;
mod mouse_area;
pub(crate) mod standard_keys;

use crate::{MODULE, item};
use oriel_qml::{Engine, Type};

pub(crate) fn register(engine: &Engine, item: &Type) {
    accessible::register(engine);
    standard_keys::register(engine);
    let scope = engine.define("FocusScope", item, |it| it);
    scope.initial(item::IS_FOCUS_SCOPE, true).register(MODULE);
    super::handlers::register(engine, MODULE);
    keys::register(engine, item);
    mouse_area::register(engine, item);
}
