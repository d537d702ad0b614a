//! Clicks on the links of a `Text`, and hovering over them.

use std::{cell::Cell, cell::RefCell, rc::Rc};

use oriel_qml::{Engine, ObjectId};

use super::pointer;
use crate::types::quick::visual::text::{self, link_at};
use crate::{item, world};

type Link = (ObjectId, Rc<str>);

#[derive(Default)]
struct Links {
    /// Until any text has a link, a move searches nothing.
    exist: Cell<bool>,
    pressed: RefCell<Option<Link>>,
    hovered: RefCell<Option<Link>>,
}

pub(crate) fn note_link(engine: &Engine) {
    world::shared::<Links>(engine).exist.set(true);
}

/// `covers` are the types that hide a link when they lie over it.
fn under_pointer(engine: &Engine, covers: &[&str]) -> Option<Link> {
    if !world::shared::<Links>(engine).exist.get() {
        return None;
    }
    let position = pointer::state(engine).position.get();
    for it in pointer::under(engine, &[covers, &["Text"]].concat()) {
        if !world::is_a(engine, it, "Text") {
            return None;
        }
        if let Some(link) = link_at(engine, it, item::map_from_scene(engine, it, position)) {
            return Some((it, link));
        }
    }
    None
}

pub(crate) fn press(engine: &Engine) -> bool {
    let link = under_pointer(engine, &["MouseArea", "Flickable"]);
    let link = link.filter(|(item, _)| engine.is_connected(text::LINK_ACTIVATED.of(*item)));
    let is_taken = link.is_some();
    world::shared::<Links>(engine).pressed.replace(link);
    is_taken
}

pub(crate) fn release(engine: &Engine) -> bool {
    let Some(pressed) = world::shared::<Links>(engine).pressed.take() else { return false };
    if under_pointer(engine, &[]).as_ref() == Some(&pressed) {
        engine.emit(pressed.0, text::LINK_ACTIVATED, &[pressed.1.into()]);
    }
    true
}

pub(crate) fn hover(engine: &Engine, is_inside: bool) {
    let new = is_inside.then(|| under_pointer(engine, &[])).flatten();
    let old = world::shared::<Links>(engine).hovered.replace(new.clone());
    if old != new {
        for (item, link) in old.map(|(item, _)| (item, Rc::default())).into_iter().chain(new) {
            engine.set(item, text::HOVERED_LINK, link.clone());
            engine.emit(item, text::LINK_HOVERED, &[link.into()]);
        }
    }
}
