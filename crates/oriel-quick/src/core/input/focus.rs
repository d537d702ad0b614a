//! `focus` and `activeFocus`.
//!
//! Each scope has at most one item with `focus`. The top of a tree counts as a scope. The chain of
//! such items that begins at the active window's content item has the active focus.

use std::cell::{Cell, RefCell};

use oriel_qml::{Engine, ObjectId, TypeBuilder, Value};
use rustc_hash::FxHashMap;

use super::hooks::hooks_of;
use crate::core::item::{
    self, ACTIVE_FOCUS, ACTIVE_FOCUS_ON_TAB, FOCUS, IS_FOCUS_SCOPE, ancestors,
};
use crate::core::{window, world};

/// Why the focus has moved. The numbers are those of `Qt.FocusReason`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum FocusReason {
    /// A click or tap.
    Mouse,
    /// The Tab key.
    Tab,
    /// The Tab key with Shift.
    Backtab,
    /// The window has got or lost the keyboard.
    ActiveWindow,
    /// A popup has opened or closed.
    Popup,
    /// A shortcut.
    Shortcut,
    /// The menu bar.
    MenuBar,
    /// Anything else, such as a script.
    #[default]
    Other,
}

impl FocusReason {
    fn from_number(number: f64) -> Self {
        use FocusReason::*;
        let all = [Mouse, Tab, Backtab, ActiveWindow, Popup, Shortcut, MenuBar];
        all.into_iter().find(|&it| f64::from(it as i32) == number).unwrap_or_default()
    }
}

#[derive(Default)]
pub(crate) struct Focus {
    /// The item that has `focus` in each scope.
    by_scope: RefCell<FxHashMap<ObjectId, ObjectId>>,
    /// The items that have the active focus, from the outermost scope inwards. They are all in
    /// the active window.
    active: RefCell<Vec<ObjectId>>,
    /// Why the focus is moving now.
    reason: Cell<FocusReason>,
}

pub(crate) fn extend_item(builder: TypeBuilder<'_>) -> TypeBuilder<'_> {
    builder
        .readonly(ACTIVE_FOCUS)
        .on_change(FOCUS, follow_focus)
        .on_change(item::PARENT, follow_parent)
        .on_change(item::ENABLED, |engine, _| activate(engine))
        .on_destroy(|engine, item| {
            let focus = &world::of(engine).focus;
            if !focus.by_scope.borrow().is_empty() {
                focus.by_scope.borrow_mut().remove(&item);
                focus.active.borrow_mut().retain(|&it| it != item);
            }
        })
        .method("forceActiveFocus", |engine, item, arguments| {
            let reason = arguments.first().map(|it| FocusReason::from_number(it.to_number()));
            force_active_focus(engine, item, reason.unwrap_or_default());
            Ok(Value::Undefined)
        })
        .method("nextItemInFocusChain", |engine, item, arguments| {
            let is_forward = arguments.first().is_none_or(Value::is_truthy);
            let next = |window| next_in_chain(engine, window, Some(item), is_forward);
            Ok(window::of(engine, item).and_then(next).unwrap_or(item).into())
        })
}

/// Gives `focus` to an item and to the scopes around it, as `forceActiveFocus` does.
pub fn force_active_focus(engine: &Engine, item: ObjectId, reason: FocusReason) {
    with_reason(engine, reason, || {
        let scopes: Vec<_> =
            ancestors(engine, item).filter(|&it| engine.get(it, IS_FOCUS_SCOPE)).collect();
        [item].into_iter().chain(scopes).for_each(|it| engine.set(it, FOCUS, true));
    });
}

fn with_reason(engine: &Engine, reason: FocusReason, work: impl FnOnce()) {
    let outer = world::of(engine).focus.reason.replace(reason);
    engine.untracked(work);
    world::of(engine).focus.reason.set(outer);
}

/// Moves the active focus to the window that is active now.
pub(crate) fn follow_active_window(engine: &Engine) {
    with_reason(engine, FocusReason::ActiveWindow, || activate(engine));
}

/// The items that have the active focus while the window is active, from the outermost inwards.
fn chain(engine: &Engine, window: ObjectId) -> Vec<ObjectId> {
    let inner =
        |&scope: &ObjectId| focused_in(engine, scope).filter(|&it| engine.get(it, item::ENABLED));
    std::iter::successors(window::content_item(engine, window), inner).collect()
}

/// The item of a window that gets keys first.
pub(super) fn focus_item(engine: &Engine, window: ObjectId) -> Option<ObjectId> {
    chain(engine, window).into_iter().skip(1).next_back()
}

fn scope_of(engine: &Engine, item: ObjectId) -> Option<ObjectId> {
    ancestors(engine, item)
        .find(|&it| engine.get(it, IS_FOCUS_SCOPE) || item::parent(engine, it).is_none())
}

/// An entry goes stale when its item gives up the focus, moves or ends.
fn focused_in(engine: &Engine, scope: ObjectId) -> Option<ObjectId> {
    let item = *world::of(engine).focus.by_scope.borrow().get(&scope)?;
    (engine.get(item, FOCUS) && scope_of(engine, item) == Some(scope)).then_some(item)
}

fn follow_focus(engine: &Engine, item: ObjectId) {
    if let Some(scope) = scope_of(engine, item).filter(|_| engine.get(item, FOCUS)) {
        let old = focused_in(engine, scope).filter(|&old| old != item);
        world::of(engine).focus.by_scope.borrow_mut().insert(scope, item);
        old.into_iter().for_each(|old| engine.set(old, FOCUS, false));
    }
    activate(engine);
}

/// An item that brings the focus into a scope where another has it gives it up.
fn follow_parent(engine: &Engine, item: ObjectId) {
    let (focus, has_focus) = (&world::of(engine).focus, engine.get(item, FOCUS));
    if !has_focus && focus.by_scope.borrow().is_empty() {
        return;
    }
    let mut brought = None;
    if !engine.get(item, IS_FOCUS_SCOPE) {
        let active = focus.active.borrow().clone();
        let inside =
            active.into_iter().find(|&it| ancestors(engine, it).any(|above| above == item));
        brought = focus
            .by_scope
            .borrow_mut()
            .remove(&item)
            .or(inside)
            .filter(|&it| engine.get(it, FOCUS));
    }
    for newcomer in has_focus.then_some(item).into_iter().chain(brought) {
        let Some(scope) = scope_of(engine, newcomer) else { continue };
        if focused_in(engine, scope).is_some_and(|holder| holder != newcomer) {
            engine.set(newcomer, FOCUS, false);
        } else {
            focus.by_scope.borrow_mut().insert(scope, newcomer);
        }
    }
    if has_focus || brought.is_some() {
        activate(engine);
    }
}

fn activate(engine: &Engine) {
    let (focus, window) = (&world::of(engine).focus, window::active(engine));
    let chain = window.map(|it| chain(engine, it)).unwrap_or_default();
    if chain == *focus.active.borrow() && chain.iter().all(|&it| engine.get(it, ACTIVE_FOCUS)) {
        return window::show_focus_item(engine, chain.last().copied());
    }
    let old = focus.active.replace(chain.clone());
    // A handler may move the focus again, so each item asks for the latest.
    for item in old.into_iter().rev().chain(chain.into_iter().rev()) {
        let is_active = || focus.active.borrow().contains(&item);
        if is_active() != engine.get(item, ACTIVE_FOCUS) {
            let innermost = focus.active.borrow().last().copied();
            window::show_focus_item(engine, innermost);
            if let Some(hooks) = hooks_of(engine, item) {
                hooks.focus_changed(engine, item, is_active(), focus.reason.get());
            }
            engine.set(item, ACTIVE_FOCUS, is_active());
        }
    }
    let innermost = focus.active.borrow().last().copied();
    window::show_focus_item(engine, innermost);
}

/// The item that Tab, or Backtab, leads to.
pub(super) fn next_in_chain(
    engine: &Engine,
    window: ObjectId,
    from: Option<ObjectId>,
    is_forward: bool,
) -> Option<ObjectId> {
    let (mut stops, mut waiting) =
        (Vec::new(), Vec::from_iter(window::content_item(engine, window)));
    while let Some(item) = waiting.pop() {
        if engine.get(item, item::VISIBLE) && engine.get(item, item::ENABLED) {
            stops.extend(
                (Some(item) == from || engine.get(item, ACTIVE_FOCUS_ON_TAB)).then_some(item),
            );
            waiting.extend(item::children(engine, item).into_iter().rev());
        }
    }
    if !is_forward {
        stops.reverse();
    }
    let after = stops.iter().position(|&it| Some(it) == from).map_or(0, |index| index + 1);
    stops.get(after).or(stops.first()).copied().filter(|&it| Some(it) != from)
}
