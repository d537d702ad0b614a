//! Hover, and the shape of the cursor. Until an object asks for either, a move searches nothing.

use std::cell::RefCell;

use oriel_qml::{Engine, ObjectId};
use rustc_hash::FxHashMap;

use super::hit::{is_on, items_under};
use super::hooks::{handlers_of, hooks_of};
use super::{Hover, PointerEvent, devices};
use crate::core::item;

/// The objects that have asked for something, each with what it asked for.
struct Requests<T>(RefCell<FxHashMap<ObjectId, T>>);

impl<T> Default for Requests<T> {
    fn default() -> Self {
        Self(RefCell::default())
    }
}

impl<T: Copy> Requests<T> {
    fn set(&self, engine: &Engine, object: ObjectId, request: Option<T>) {
        let mut all = self.0.borrow_mut();
        if all.len() == all.capacity() {
            all.retain(|&it, _| engine.is_alive(it));
        }
        match request {
            Some(request) => all.insert(object, request),
            None => all.remove(&object),
        };
    }

    fn get(&self, object: ObjectId) -> Option<T> {
        self.0.borrow().get(&object).copied()
    }

    fn is_empty(&self) -> bool {
        self.0.borrow().is_empty()
    }
}

type HoverRequests = Requests<()>;
type Cursors = Requests<i32>;

/// On a window: the objects that are hovered.
#[derive(Default)]
struct Hovered(Vec<ObjectId>);

/// Says whether an item or handler gets [`hover`](super::InputHooks::hover) calls.
pub fn set_accepts_hover(engine: &Engine, object: ObjectId, accepts: bool) {
    engine.shared::<HoverRequests>().set(engine, object, accepts.then_some(()));
}

/// Sets the value of `Qt.CursorShape` that shows over an item or handler with
/// [hooks](super::InputHooks), and while that holds the mouse. `None` leaves it to those below.
pub fn set_cursor(engine: &Engine, object: ObjectId, shape: Option<i32>) {
    engine.shared::<Cursors>().set(engine, object, shape);
}

/// The items and handlers under the cursor for which `is_wanted` holds, each with its item.
fn under(
    engine: &Engine,
    event: &PointerEvent,
    is_wanted: impl Fn(ObjectId) -> bool,
) -> Vec<(ObjectId, ObjectId)> {
    let (position, mut found) = (event.point().position, Vec::new());
    for item in items_under(engine, event.window, &[position]) {
        let own = hooks_of(engine, item).map(|hooks| (item, hooks));
        let all = handlers_of(engine, item).into_iter().chain(own);
        let hit =
            all.filter(|(it, hooks)| is_wanted(*it) && is_on(engine, *it, hooks, item, position));
        found.extend(hit.map(|(object, _)| (object, item)));
    }
    found
}

pub(super) fn refresh(engine: &Engine, window: ObjectId) -> bool {
    update(engine, window, devices::resting_mouse(engine, window).as_ref())
}

/// Says whether anything is hovered. While an item holds the mouse, hover stays as it is.
pub(super) fn update(engine: &Engine, window: ObjectId, event: Option<&PointerEvent>) -> bool {
    let holder = event.and_then(|it| it.point().exclusive_grabber());
    if holder.is_some_and(|it| item::is_item(engine, it)) {
        return false;
    }
    let (requests, hovered) = (engine.shared::<HoverRequests>(), engine.state::<Hovered>(window));
    let mut new = Vec::new();
    if let Some(event) = event.filter(|_| !requests.is_empty()) {
        let is_wanted = |it| requests.get(it).is_some();
        // The topmost item that has accepted, and whether it blocks even its ancestors.
        let mut top: Option<(ObjectId, bool)> = None;
        for (object, item) in under(engine, event, is_wanted) {
            let is_covered = top.is_some_and(|(top, blocks)| {
                top != item && (blocks || !item::ancestors(engine, top).any(|it| it == item))
            });
            let Some(hooks) = hooks_of(engine, object).filter(|_| !is_covered) else { continue };
            match hooks.hover(engine, object, event) {
                Hover::Ignored => continue,
                Hover::Shared => {}
                Hover::Accepted => _ = top.get_or_insert((item, false)),
                Hover::Blocking => top = Some((item, true)),
            }
            new.push(object);
        }
    }
    let old = hovered.replace(Hovered(new.clone())).0;
    for object in old.into_iter().filter(|it| !new.contains(it)) {
        if let Some(hooks) = hooks_of(engine, object) {
            hooks.hover_ended(engine, object);
        }
    }
    !new.is_empty()
}

/// The value of `Qt.CursorShape` that a window shows.
pub(crate) fn cursor_shape(engine: &Engine, window: ObjectId) -> i32 {
    let cursors = engine.shared::<Cursors>();
    let shape = || {
        let event = devices::resting_mouse(engine, window).filter(|_| !cursors.is_empty())?;
        let held = event.point().exclusive_grabber().and_then(|it| cursors.get(it));
        held.or_else(|| {
            cursors.get(under(engine, &event, |it| cursors.get(it).is_some()).first()?.0)
        })
    };
    shape().unwrap_or(0)
}
