//! `PointerHandler`: what all handlers share.

use oriel_quick::input::{self, Buttons, Device, EventPoint, GrabTransition, PointerEvent};
use oriel_quick::item;
use oriel_quick::qml::{Engine, ObjectId, Signal, Type, members, qt_object};

pub use self::members::*;
use super::values::{ALL_DEVICES, ALL_POINTER_TYPES, HandlerPoint, pointer_type};

members! {
    mod members extends qt_object {
        ENABLED: bool = "enabled" => true;
        ACTIVE: bool = "active";
        PARENT: Option<ObjectId> = "parent";
        TARGET: Option<ObjectId> = "target";
        GRAB_PERMISSIONS: i32 = "grabPermissions" => DEFAULT_PERMISSIONS;
        MARGIN: f64 = "margin";
        DRAG_THRESHOLD: i32 = "dragThreshold" => input::DRAG_THRESHOLD as i32;
        CURSOR_SHAPE: i32 = "cursorShape";
        ACCEPTED_DEVICES: i32 = "acceptedDevices" => ALL_DEVICES;
        ACCEPTED_POINTER_TYPES: i32 = "acceptedPointerTypes" => ALL_POINTER_TYPES;
        ACCEPTED_BUTTONS: i32 = "acceptedButtons" => Buttons::LEFT.bits();
        ACCEPTED_MODIFIERS: i32 = "acceptedModifiers" => ANY_MODIFIERS;
        GRAB_CHANGED: Signal = "grabChanged(transition, point)";
        CANCELED: Signal = "canceled(point)";
        /// Whether `cursorShape` shows though the handler is not active.
        SHOWS_CURSOR: bool = "#showsCursor";
    }
}

/// `Qt.KeyboardModifierMask`.
const ANY_MODIFIERS: i32 = 0xfe00_0000_u32 as i32;

/// The bits of `grabPermissions` that let a handler take a grab. Shifted by [`APPROVES`], they let
/// another object take it away.
#[derive(Clone, Copy)]
enum Rival {
    SameType = 1,
    DifferentType = 2,
    Item = 4,
}
const APPROVES: u32 = 4;
const DEFAULT_PERMISSIONS: i32 = 0xf0 | Rival::DifferentType as i32 | Rival::Item as i32;

/// The interface that tells the types of handler apart, whatever QML has derived from them.
#[derive(PartialEq)]
pub enum Kind {
    Tap,
    Hover,
    Wheel,
    Point,
    Drag,
    Pinch,
}

pub fn register(engine: &Engine, module: &str) -> Type {
    let item = item::item_type(engine);
    engine
        .define("PointerHandler", &engine.qt_object(), declare)
        .change_signal("grabPermissionChanged", GRAB_PERMISSIONS)
        .enumerators([
            ("TakeOverForbidden", 0),
            ("CanTakeOverFromHandlersOfSameType", Rival::SameType as i32),
            ("CanTakeOverFromHandlersOfDifferentType", Rival::DifferentType as i32),
            ("CanTakeOverFromItems", Rival::Item as i32),
            ("CanTakeOverFromAnything", 0x0f),
            ("ApprovesTakeOverByHandlersOfSameType", (Rival::SameType as i32) << APPROVES),
            (
                "ApprovesTakeOverByHandlersOfDifferentType",
                (Rival::DifferentType as i32) << APPROVES,
            ),
            ("ApprovesTakeOverByItems", (Rival::Item as i32) << APPROVES),
            ("ApprovesCancellation", 0x80),
            ("ApprovesTakeOverByAnything", 0xf0),
        ])
        .holds(PARENT, &item)
        .holds(TARGET, &item)
        .readonly(ACTIVE)
        .resettable(DRAG_THRESHOLD)
        .resettable(CURSOR_SHAPE)
        .on_change(PARENT, |engine, handler| {
            let parent = engine.get(handler, PARENT);
            input::attach_handler(engine, handler, parent);
            if !engine.is_set(TARGET.of(handler)) {
                engine.set(handler, TARGET, parent);
            }
        })
        .on_change(ACTIVE, follow_cursor)
        .on_change(SHOWS_CURSOR, follow_cursor)
        .on_change(CURSOR_SHAPE, follow_cursor)
        .uncreatable()
        .register(module)
}

fn follow_cursor(engine: &Engine, handler: ObjectId) {
    let shows = engine.is_set(CURSOR_SHAPE.of(handler))
        && (engine.get(handler, ACTIVE) || engine.get(handler, SHOWS_CURSOR));
    input::set_cursor(engine, handler, shows.then(|| engine.get(handler, CURSOR_SHAPE)));
}

/// The hooks that are the same for all handlers.
macro_rules! common_hooks {
    () => {
        fn contains(&self, engine: &Engine, handler: ObjectId, point: [f64; 2]) -> Option<bool> {
            super::base::contains(engine, handler, point)
        }

        fn declared_in(&self, engine: &Engine, handler: ObjectId, item: ObjectId) {
            if !engine.is_set(super::base::PARENT.of(handler)) {
                engine.set(handler, super::base::PARENT, item);
            }
        }
    };
}
pub(super) use common_hooks;

/// `None` without a `margin`.
pub fn contains(engine: &Engine, handler: ObjectId, point: [f64; 2]) -> Option<bool> {
    let margin = Some(engine.get(handler, MARGIN)).filter(|&it| it > 0.0)?;
    let size = item::size(engine, engine.get(handler, PARENT)?);
    Some((0..2).all(|axis| (-margin..=size[axis] + margin).contains(&point[axis])))
}

/// Whether a point is on the handler's parent, or within its margin.
pub fn is_inside(engine: &Engine, handler: ObjectId, point: &EventPoint) -> bool {
    engine.get(handler, PARENT).is_some_and(|parent| {
        let position = point.position_in(engine, parent);
        contains(engine, handler, position)
            .unwrap_or_else(|| item::contains(engine, parent, position))
    })
}

/// Whether the handler is enabled, and takes the event's device and modifiers.
pub fn accepts_device(engine: &Engine, handler: ObjectId, event: &PointerEvent) -> bool {
    let modifiers = engine.get(handler, ACCEPTED_MODIFIERS);
    engine.get(handler, ENABLED)
        && engine.get(handler, ACCEPTED_DEVICES) & event.device as i32 != 0
        && engine.get(handler, ACCEPTED_POINTER_TYPES) & pointer_type(event.device) != 0
        && (modifiers == ANY_MODIFIERS || modifiers == event.modifiers.bits())
}

/// As [`accepts_device`], and it takes the buttons too. Fingers have none.
pub fn accepts(engine: &Engine, handler: ObjectId, event: &PointerEvent) -> bool {
    let buttons = event.buttons | event.button.map(Buttons::from).unwrap_or_default();
    let accepted = Buttons::from_bits_retain(engine.get(handler, ACCEPTED_BUTTONS));
    accepts_device(engine, handler, event)
        && (event.device != Device::Mouse || accepted.is_empty() || accepted.intersects(buttons))
}

pub fn is_over_threshold(engine: &Engine, handler: ObjectId, distance: f64) -> bool {
    distance.abs() > engine.get(handler, DRAG_THRESHOLD).into()
}

/// Whether a point has moved past the threshold since its press.
pub fn is_dragged(engine: &Engine, handler: ObjectId, point: &EventPoint) -> bool {
    let distance = |axis: usize| point.position[axis] - point.press_position[axis];
    (0..2).any(|axis| is_over_threshold(engine, handler, distance(axis)))
}

pub fn is_same_kind(engine: &Engine, one: ObjectId, other: ObjectId) -> bool {
    engine.interface::<Kind>(one) == engine.interface::<Kind>(other)
}

fn rival(engine: &Engine, handler: ObjectId, other: ObjectId) -> i32 {
    (if item::is_item(engine, other) {
        Rival::Item
    } else if is_same_kind(engine, handler, other) {
        Rival::SameType
    } else {
        Rival::DifferentType
    }) as i32
}

/// Whether `grabPermissions` forbids that `challenger` takes the handler's grab.
pub fn keeps_grab(engine: &Engine, handler: ObjectId, challenger: ObjectId) -> bool {
    engine.get(handler, GRAB_PERMISSIONS) & rival(engine, handler, challenger) << APPROVES == 0
}

/// Whether both the handler's `grabPermissions` and the point's holder let it have the point.
pub fn can_grab(engine: &Engine, handler: ObjectId, point: &EventPoint) -> bool {
    let is_allowed = |holder| {
        holder == handler
            || engine.get(handler, GRAB_PERMISSIONS) & rival(engine, handler, holder) != 0
    };
    point.exclusive_grabber().is_none_or(is_allowed) && point.can_grab(engine, handler)
}

pub fn holds(handler: ObjectId, point: &EventPoint) -> bool {
    point.exclusive_grabber() == Some(handler) || point.passive_grabbers().contains(&handler)
}

pub fn is_canceled(transition: GrabTransition) -> bool {
    matches!(transition, GrabTransition::CancelGrabExclusive | GrabTransition::CancelGrabPassive)
}

pub fn is_lost(transition: GrabTransition) -> bool {
    is_canceled(transition)
        || matches!(transition, GrabTransition::UngrabExclusive | GrabTransition::UngrabPassive)
}

pub fn describe(engine: &Engine, handler: ObjectId, point: &EventPoint) -> HandlerPoint {
    HandlerPoint::new(engine, engine.get(handler, PARENT), point)
}

/// Emits the signals for a change of grab. A handler that loses its grab is no longer active.
pub fn report_grab(
    engine: &Engine,
    handler: ObjectId,
    transition: GrabTransition,
    point: &EventPoint,
) {
    // As in Qt, scripts do not hear of this one.
    if transition == GrabTransition::OverrideGrabPassive {
        return;
    }
    let value = describe(engine, handler, point);
    if is_lost(transition) {
        engine.set(handler, ACTIVE, false);
    }
    if is_canceled(transition) {
        engine.emit(handler, CANCELED, &[value.clone().into()]);
    }
    engine.emit(handler, GRAB_CHANGED, &[(transition as i32).into(), value.into()]);
}

/// The position that puts a point of an item at a point of the window.
pub fn position_that_pins(
    engine: &Engine,
    target: ObjectId,
    local: [f64; 2],
    scene: [f64; 2],
) -> [f64; 2] {
    let parent = item::parent(engine, target);
    let in_parent = |point| parent.map_or(point, |it| item::map_from_scene(engine, it, point));
    let (from, to) = (in_parent(item::map_to_scene(engine, target, local)), in_parent(scene));
    let position = item::position(engine, target);
    [0, 1].map(|axis| position[axis] + to[axis] - from[axis])
}

/// Moves an item, and leaves the bindings on its position as they are.
pub fn move_item(engine: &Engine, target: ObjectId, position: [f64; 2]) {
    for (property, value) in [item::X, item::Y].into_iter().zip(position) {
        if value.is_finite() && engine.get(target, property) != value {
            engine.drive_real(property.of(target), value);
        }
    }
}
