//! Finds the items under the pointer, and keeps track of which one holds a press.

use super::focus::ancestors;
use crate::item::{self, tree};
use crate::types::quick::input::mouse_area;
use crate::types::quick::views::gesture;
use crate::world;
use glam::DVec2;
use oriel_qml::{Engine, ObjectId};
use std::cell::{Cell, RefCell};
use std::{rc::Rc, time::Duration};

/// How far the pointer moves before a press becomes a drag.
pub(crate) const DRAG_THRESHOLD: f64 = 10.0;
const DOUBLE_CLICK_TIME: Duration = Duration::from_millis(400);
const DOUBLE_CLICK_DISTANCE: f64 = 5.0;

#[derive(Default)]
pub(crate) struct Pointer {
    pub position: Cell<[f64; 2]>,
    pub buttons: Cell<i32>,
    /// Whether any item has ever wanted hover, or a cursor. Until then a move searches nothing.
    pub is_hover_used: Cell<bool>,
    pub is_cursor_used: Cell<bool>,
    is_inside: Cell<bool>,
    grabber: Cell<Option<ObjectId>>,
    /// The items around the grabber that may take the press from it, innermost first.
    rivals: RefCell<Vec<ObjectId>>,
    hovered: RefCell<Vec<ObjectId>>,
    last_press: Cell<Option<(Duration, [f64; 2], i32)>>,
    /// What a flickable's `pressDelay` holds back, and until when.
    delayed: Cell<Option<(Press, Duration)>>,
}

#[derive(Clone, Copy)]
struct Press {
    position: [f64; 2],
    button: i32,
    is_double: bool,
}

pub(crate) fn state(engine: &Engine) -> Rc<Pointer> {
    world::shared(engine)
}

pub(crate) fn is_area(engine: &Engine, item: ObjectId) -> bool {
    world::is_a(engine, item, "MouseArea")
}

/// Whether a point of the window is in an item, and within the `containmentMask` of a mouse area.
pub(crate) fn hits(engine: &Engine, item: ObjectId, position: [f64; 2]) -> bool {
    contains(engine, item, item::map_from_scene(engine, item, position))
}

fn contains(engine: &Engine, item: ObjectId, point: [f64; 2]) -> bool {
    match is_area(engine, item) {
        true => mouse_area::contains(engine, item, point),
        false => item::covers(engine, item, point),
    }
}

fn is_usable(engine: &Engine, item: ObjectId) -> bool {
    engine.get(item, item::VISIBLE)
        && engine.get(item, item::ENABLED)
        && item::parent(engine, item).is_some()
}

/// The mouse areas and flickables under the pointer, topmost first.
pub(crate) fn targets(engine: &Engine) -> Vec<ObjectId> {
    under(engine, &["MouseArea", "Flickable"])
}

/// The items of these types under the pointer, topmost first.
pub(crate) fn under(engine: &Engine, types: &[&str]) -> Vec<ObjectId> {
    let (world, position) = (world::of(engine), state(engine).position.get());
    let types: Vec<_> = types.iter().map(|name| world::type_named(engine, name)).collect();
    let mut found = Vec::new();
    // An item is first entered, with the pointer in its parent, and later found in its turn among
    // its children.
    let mut waiting = Vec::from_iter(world.content_item.get().map(|root| (root, Some(position))));
    while let Some((item, in_parent)) = waiting.pop() {
        let Some(in_parent) = in_parent else {
            found.push(item);
            continue;
        };
        let Some(has_children) = (world.tree.borrow().get(item))
            .and_then(|it| (!it.is_culled).then_some(it.first_child.is_some()))
        else {
            continue;
        };
        let is_target = types.iter().any(|it| engine.is_a(item, it));
        if !(is_target || has_children) {
            continue;
        }
        let point = match item::transform::only_moves(engine, item) {
            true => (DVec2::from(in_parent) - DVec2::from(item::position(engine, item))).into(),
            false => item::map_from_scene(engine, item, position),
        };
        let is_open = (!engine.get(item, item::CLIP) || item::covers(engine, item, point))
            && engine.get(item, item::VISIBLE)
            && engine.get(item, item::ENABLED);
        if !is_open {
            continue;
        }
        let children = tree::painting_order(engine, item);
        let (under, over) =
            children.split_at(children.partition_point(|&it| engine.get(it, item::Z) < 0.0));
        waiting.extend(under.iter().map(|&child| (child, Some(point))));
        waiting.extend((is_target && contains(engine, item, point)).then_some((item, None)));
        waiting.extend(over.iter().map(|&child| (child, Some(point))));
    }
    found.retain(|&it| !is_area(engine, it) || engine.get(it, mouse_area::ENABLED));
    found
}

pub(crate) fn press(engine: &Engine, button: i32) -> bool {
    let pointer = state(engine);
    let (now, position) = (engine.now(), pointer.position.get());
    pointer.buttons.set(pointer.buttons.get() | button);
    let is_double = pointer.last_press.get().is_some_and(|(time, place, last)| {
        let is_near =
            (0..2).all(|axis| (place[axis] - position[axis]).abs() <= DOUBLE_CLICK_DISTANCE);
        last == button && now - time < DOUBLE_CLICK_TIME && is_near
    });
    pointer.last_press.set((!is_double).then_some((now, position, button)));
    drop_lost_grab(engine, &pointer);
    if let Some(grabber) = pointer.grabber.get() {
        return is_area(engine, grabber) && mouse_area::press(engine, grabber, button, is_double);
    }
    offer(engine, &pointer, Press { position, button, is_double }, true)
}

/// Gives a press to the topmost item that takes it.
fn offer(engine: &Engine, pointer: &Pointer, press: Press, may_delay: bool) -> bool {
    let (Press { position, button, is_double }, mut targets) = (press, targets(engine));
    targets.retain(|&it| is_area(engine, it) || gesture::accepts(engine, it, button));
    for &target in &targets {
        let around = |item| ancestors(engine, item).filter(|it| targets.contains(it));
        let flickables = || around(target).filter(|&it| !is_area(engine, it));
        // A press on something in flight only stops it.
        let flying = flickables().find(|&it| gesture::is_flying(engine, it));
        let delaying = flickables()
            .find(|&it| !gesture::press_delay(engine, it).is_zero())
            .filter(|_| may_delay && flying.is_none() && is_area(engine, target));
        let taker = flying.or(delaying).unwrap_or(target);
        if !is_area(engine, taker) {
            gesture::press(engine, taker, position);
        } else if !mouse_area::press(engine, taker, button, is_double) {
            continue;
        }
        let watch = |&it: &ObjectId| {
            if is_area(engine, it) {
                return button == 1 && mouse_area::watch_press(engine, it);
            }
            gesture::press(engine, it, position);
            true
        };
        pointer.rivals.replace(around(target).filter(|&it| it != taker).filter(watch).collect());
        pointer.grabber.set(Some(taker));
        if let Some(delay) = delaying.map(|it| gesture::press_delay(engine, it)) {
            pointer.delayed.set(Some((press, engine.now() + delay)));
            engine.defer_by(delay, taker, |engine, _| {
                let pointer = state(engine);
                if pointer.delayed.get().is_some_and(|(_, due)| due <= engine.now()) {
                    end_delay(engine, &pointer);
                }
            });
        }
        return true;
    }
    false
}

/// Lets a press that was held back through, where it was made.
fn end_delay(engine: &Engine, pointer: &Pointer) {
    if let Some((press, _)) = pointer.delayed.take() {
        end_grab(engine, pointer);
        let position = pointer.position.replace(press.position);
        offer(engine, pointer, press, false);
        pointer.position.set(position);
    }
}

pub(crate) fn move_to(engine: &Engine, position: [f64; 2]) -> bool {
    if !position.iter().all(|it| it.is_finite()) {
        return false;
    }
    let pointer = state(engine);
    pointer.position.set(position);
    pointer.is_inside.set(true);
    drop_lost_grab(engine, &pointer);
    let Some(grabber) = pointer.grabber.get() else { return hover(engine, &pointer) };
    let drag = |it| {
        if is_area(engine, it) {
            mouse_area::drag(engine, it)
        } else {
            gesture::drag(engine, it, position)
        }
    };
    if drag(grabber) {
        pointer.delayed.take();
        pointer.rivals.take().into_iter().for_each(|it| abandon(engine, it));
        return true;
    }
    let rivals = pointer.rivals.borrow().clone();
    if let Some(thief) = rivals.into_iter().find(|&it| drag(it)) {
        pointer.delayed.take();
        let losers = pointer.rivals.take().into_iter().filter(|&it| it != thief);
        pointer.grabber.set(Some(thief));
        losers.chain([grabber]).for_each(|it| abandon(engine, it));
    }
    true
}

pub(crate) fn release(engine: &Engine, button: i32) -> bool {
    let pointer = state(engine);
    drop_lost_grab(engine, &pointer);
    end_delay(engine, &pointer);
    pointer.buttons.set(pointer.buttons.get() & !button);
    let Some(grabber) = pointer.grabber.get() else { return false };
    if is_area(engine, grabber) {
        mouse_area::release(engine, grabber, button);
    } else if gesture::accepts(engine, grabber, button) {
        gesture::release(engine, grabber, true);
    }
    if pointer.buttons.get() == 0 {
        cancel(engine);
    }
    true
}

pub(crate) fn cancel(engine: &Engine) -> bool {
    let pointer = state(engine);
    pointer.buttons.set(0);
    let had_grab = end_grab(engine, &pointer);
    hover(engine, &pointer);
    had_grab
}

pub(crate) fn leave(engine: &Engine) -> bool {
    let pointer = state(engine);
    pointer.is_inside.set(false);
    pointer.grabber.get().is_none() && hover(engine, &pointer)
}

/// `angle` is in eighths of a degree.
pub(crate) fn wheel(engine: &Engine, angle: [f64; 2], pixels: Option<[f64; 2]>) -> bool {
    angle.iter().all(|it| it.is_finite())
        && targets(engine).into_iter().any(|it| match is_area(engine, it) {
            true => mouse_area::wheel(engine, it, angle, pixels),
            false => gesture::wheel(engine, it, angle, pixels),
        })
}

/// Items may have moved under a pointer that is at rest.
pub(crate) fn refresh(engine: &Engine) {
    let pointer = state(engine);
    drop_lost_grab(engine, &pointer);
    if pointer.is_inside.get() && pointer.grabber.get().is_none() && engine.has_changes() {
        hover(engine, &pointer);
    }
}

pub(crate) fn cursor_shape(engine: &Engine) -> i32 {
    let pointer = state(engine);
    let shape = |it| {
        (is_area(engine, it) && engine.is_set(mouse_area::CURSOR_SHAPE.of(it)))
            .then(|| engine.get(it, mouse_area::CURSOR_SHAPE))
    };
    let under =
        || pointer.is_cursor_used.get().then(|| targets(engine).into_iter().find_map(shape))?;
    pointer.grabber.get().and_then(shape).or_else(under).unwrap_or(0)
}

fn abandon(engine: &Engine, item: ObjectId) {
    if is_area(engine, item) {
        mouse_area::cancel(engine, item);
    } else if engine.is_alive(item) {
        gesture::release(engine, item, false);
    }
}

fn end_grab(engine: &Engine, pointer: &Pointer) -> bool {
    pointer.delayed.take();
    let grabber = pointer.grabber.take();
    grabber.into_iter().chain(pointer.rivals.take()).for_each(|it| abandon(engine, it));
    grabber.is_some()
}

fn drop_lost_grab(engine: &Engine, pointer: &Pointer) {
    if pointer.grabber.get().is_some_and(|it| !is_usable(engine, it)) {
        end_grab(engine, pointer);
    }
}

/// The topmost area that wants hover gets it, and so do those that it is inside of.
fn hover(engine: &Engine, pointer: &Pointer) -> bool {
    let mut new = if pointer.is_hover_used.get() && pointer.is_inside.get() {
        targets(engine)
    } else {
        Vec::new()
    };
    new.retain(|&it| is_area(engine, it) && engine.get(it, mouse_area::HOVER_ENABLED));
    if let Some(&top) = new.first() {
        new.retain(|&it| it == top || ancestors(engine, top).any(|above| above == it));
    }
    let old = pointer.hovered.replace(new.clone());
    new.iter().for_each(|&it| mouse_area::hover(engine, it));
    old.into_iter()
        .filter(|it| !new.contains(it))
        .for_each(|it| mouse_area::set_contains(engine, it, false));
    !new.is_empty()
}
