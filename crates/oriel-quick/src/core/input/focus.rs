//! `focus`, `activeFocus` and `FocusScope`.
//!
//! Each scope has at most one item with `focus`. The top of a tree counts as a scope. The chain of
//! such items that begins at the window has active focus.

use crate::item::{self, ACTIVE_FOCUS, ACTIVE_FOCUS_ON_TAB, FOCUS, IS_FOCUS_SCOPE};
use crate::{MODULE, world};
use oriel_qml::{Engine, ObjectId, Type, TypeBuilder, Value};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub(crate) struct Focus {
    by_scope: FxHashMap<ObjectId, ObjectId>,
    /// From the outermost scope inwards.
    active: Vec<ObjectId>,
}

pub(crate) fn register(engine: &Engine, item: &Type) {
    engine.define("FocusScope", item, |it| it).initial(IS_FOCUS_SCOPE, true).register(MODULE);
}

pub(crate) fn extend_item(builder: TypeBuilder<'_>) -> TypeBuilder<'_> {
    builder
        .readonly(ACTIVE_FOCUS)
        .on_change(FOCUS, follow_focus)
        .on_change(item::PARENT, follow_parent)
        .on_change(item::ENABLED, |engine, _| activate(engine))
        .on_destroy(|engine, item| {
            let mut focus = world::of(engine).focus.borrow_mut();
            if !focus.by_scope.is_empty() {
                focus.by_scope.remove(&item);
                focus.active.retain(|&it| it != item);
            }
        })
        .method("forceActiveFocus", |engine, item, _| {
            engine.untracked(|| force(engine, item));
            Ok(Value::Undefined)
        })
        .method("nextItemInFocusChain", |engine, item, arguments| {
            let is_forward = arguments.first().is_none_or(Value::is_truthy);
            Ok(next_in_chain(engine, Some(item), is_forward).unwrap_or(item).into())
        })
}

/// The item that gets keys first.
pub(crate) fn active_item(engine: &Engine) -> Option<ObjectId> {
    world::of(engine).focus.borrow().active.last().copied()
}

pub(crate) fn ancestors(engine: &Engine, item: ObjectId) -> impl Iterator<Item = ObjectId> {
    std::iter::successors(item::parent(engine, item), |&it| item::parent(engine, it))
}

pub(crate) fn force(engine: &Engine, item: ObjectId) {
    let scopes: Vec<_> =
        ancestors(engine, item).filter(|&it| engine.get(it, IS_FOCUS_SCOPE)).collect();
    [item].into_iter().chain(scopes).for_each(|it| engine.set(it, FOCUS, true));
}

fn scope_of(engine: &Engine, item: ObjectId) -> Option<ObjectId> {
    ancestors(engine, item)
        .find(|&it| engine.get(it, IS_FOCUS_SCOPE) || item::parent(engine, it).is_none())
}

/// An entry goes stale when its item gives up the focus, moves or ends.
fn focused_in(engine: &Engine, scope: ObjectId) -> Option<ObjectId> {
    let item = *world::of(engine).focus.borrow().by_scope.get(&scope)?;
    (engine.get(item, FOCUS) && scope_of(engine, item) == Some(scope)).then_some(item)
}

fn follow_focus(engine: &Engine, item: ObjectId) {
    if let Some(scope) = scope_of(engine, item).filter(|_| engine.get(item, FOCUS)) {
        let old = focused_in(engine, scope).filter(|&old| old != item);
        world::of(engine).focus.borrow_mut().by_scope.insert(scope, item);
        old.into_iter().for_each(|old| engine.set(old, FOCUS, false));
    }
    activate(engine);
}

/// An item that brings the focus into a scope where another has it gives it up.
fn follow_parent(engine: &Engine, item: ObjectId) {
    let (focus, has_focus) = (&world::of(engine).focus, engine.get(item, FOCUS));
    if !has_focus && focus.borrow().by_scope.is_empty() {
        return;
    }
    let mut brought = None;
    if !engine.get(item, IS_FOCUS_SCOPE) {
        let active = focus.borrow().active.clone();
        let inside =
            active.into_iter().find(|&it| ancestors(engine, it).any(|above| above == item));
        brought = focus
            .borrow_mut()
            .by_scope
            .remove(&item)
            .or(inside)
            .filter(|&it| engine.get(it, FOCUS));
    }
    for newcomer in has_focus.then_some(item).into_iter().chain(brought) {
        let Some(scope) = scope_of(engine, newcomer) else { continue };
        if focused_in(engine, scope).is_some_and(|holder| holder != newcomer) {
            engine.set(newcomer, FOCUS, false);
        } else {
            focus.borrow_mut().by_scope.insert(scope, newcomer);
        }
    }
    if has_focus || brought.is_some() {
        activate(engine);
    }
}

fn activate(engine: &Engine) {
    let world = world::of(engine);
    let inner =
        |&scope: &ObjectId| focused_in(engine, scope).filter(|&it| engine.get(it, item::ENABLED));
    let chain: Vec<_> = std::iter::successors(world.content_item.get(), inner).skip(1).collect();
    let old = std::mem::replace(&mut world.focus.borrow_mut().active, chain.clone());
    // A handler may move the focus again, so each item asks for the latest.
    for item in old.into_iter().rev().chain(chain.into_iter().rev()) {
        let is_active = world.focus.borrow().active.contains(&item);
        if is_active != engine.get(item, ACTIVE_FOCUS) {
            engine.set(item, ACTIVE_FOCUS, is_active);
        }
    }
}

/// The item that Tab, or Backtab, leads to.
pub(crate) fn next_in_chain(
    engine: &Engine,
    from: Option<ObjectId>,
    is_forward: bool,
) -> Option<ObjectId> {
    let (mut stops, mut waiting) =
        (Vec::new(), Vec::from_iter(world::of(engine).content_item.get()));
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
