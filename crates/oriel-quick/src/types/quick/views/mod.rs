//! Items that make or scroll other items.

mod flickable;
pub(crate) mod gesture;
mod glide;
pub(crate) mod list_view;
mod loader;
mod repeater;
mod swipe;

use crate::item;
use oriel_qml::model::DelegatePool;
use oriel_qml::{Engine, Error, ObjectId, Result, Type};

pub(crate) fn register(engine: &Engine, item: &Type) {
    repeater::register(engine, item);
    loader::register(engine, item);
    list_view::register(engine, &flickable::register(engine, item));
}

fn require_item(engine: &Engine, object: ObjectId) -> Result<()> {
    if item::is_item(engine, object) {
        return Ok(());
    }
    Err(Error::new(format!("a delegate must be an Item, not {}", engine.type_name(object))))
}

/// Takes an object out of the scene now, and frees it in the next frame: the script that has caused
/// this may be one of its own.
fn discard(engine: &Engine, object: ObjectId) {
    engine.delete_later(object);
    if item::is_item(engine, object) {
        item::set_parent(engine, object, None);
    }
}

/// As [`discard`], for an item from a view's pool.
fn release(engine: &Engine, view: ObjectId, delegate: ObjectId) {
    DelegatePool::of(engine, view).release(delegate);
    item::set_parent(engine, delegate, None);
}
