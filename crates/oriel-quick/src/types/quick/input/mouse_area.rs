//! `MouseArea`.

use super::{modifiers, pointer};
use crate::types::quick::layout::anchors::AXES;
use crate::{MODULE, Warn, item, world};
use oriel_qml::{
    Engine, Error, ObjectId, Point, Property, Signal, Type, Value, members, qt_object,
};
use std::time::Duration;

const UNBOUNDED: f64 = f32::MAX as f64;

members! {
    mod area extends item {
        /// Unlike the `enabled` that it hides, this leaves the area's children alone.
        ENABLED: bool = "enabled" => true;
        MOUSE_X: f64 = "mouseX";
        MOUSE_Y: f64 = "mouseY";
        CONTAINS_MOUSE: bool = "containsMouse";
        CONTAINS_PRESS: bool = "containsPress";
        IS_PRESSED: bool = "pressed";
        PRESSED_BUTTONS: i32 = "pressedButtons";
        ACCEPTED_BUTTONS: i32 = "acceptedButtons" => 1;
        HOVER_ENABLED: bool = "hoverEnabled";
        PREVENT_STEALING: bool = "preventStealing";
        PROPAGATES: bool = "propagateComposedEvents";
        SCROLL_GESTURE_ENABLED: bool = "scrollGestureEnabled" => true;
        CURSOR_SHAPE: i32 = "cursorShape";
        CONTAINMENT_MASK: Option<ObjectId> = "containmentMask";
        HOLD_INTERVAL: i32 = "pressAndHoldInterval" => 800;
        DRAG_TARGET: Option<ObjectId> = "drag.target";
        DRAG_ACTIVE: bool = "drag.active";
        DRAG_AXIS: i32 = "drag.axis" => 3;
        MINIMUM_X: f64 = "drag.minimumX" => -UNBOUNDED;
        MAXIMUM_X: f64 = "drag.maximumX" => UNBOUNDED;
        MINIMUM_Y: f64 = "drag.minimumY" => -UNBOUNDED;
        MAXIMUM_Y: f64 = "drag.maximumY" => UNBOUNDED;
        FILTER_CHILDREN: bool = "drag.filterChildren";
        SMOOTHED: bool = "drag.smoothed" => true;
        THRESHOLD: f64 = "drag.threshold" => pointer::DRAG_THRESHOLD;
        PRESSED: Signal = "#signal pressed(mouse)";
        RELEASED: Signal = "released(mouse)";
        CLICKED: Signal = "clicked(mouse)";
        DOUBLE_CLICKED: Signal = "doubleClicked(mouse)";
        PRESS_AND_HOLD: Signal = "pressAndHold(mouse)";
        POSITION_CHANGED: Signal = "positionChanged(mouse)";
        WHEEL: Signal = "wheel(wheel)";
        ENTERED: Signal = "entered";
        EXITED: Signal = "exited";
        CANCELED: Signal = "canceled";
    }
}
use area::*;
pub(crate) use area::{CURSOR_SHAPE, ENABLED, HOVER_ENABLED};

members! {
    mod event extends qt_object {
        X: f64 = "x";
        Y: f64 = "y";
        BUTTONS: i32 = "buttons";
        MODIFIERS: i32 = "modifiers";
        ACCEPTED: bool = "accepted" => true;
    }
}
members! {
    mod mouse_event extends event {
        BUTTON: i32 = "button";
        WAS_HELD: bool = "wasHeld";
        SOURCE: i32 = "source";
        FLAGS: i32 = "flags";
    }
}
members! {
    mod wheel_event extends event {
        ANGLE_DELTA: Point = "angleDelta";
        PIXEL_DELTA: Point = "pixelDelta";
        INVERTED: bool = "inverted";
    }
}

#[derive(Clone, Copy, Default)]
struct Press {
    button: i32,
    /// In the window.
    start: [f64; 2],
    target_start: [f64; 2],
    hold_at: Option<Duration>,
    /// The pointer has passed the threshold, and the drag begins with its next move.
    is_armed: bool,
    is_held: bool,
    is_double: bool,
}

pub(crate) fn register(engine: &Engine, item: &Type) {
    let object = engine.qt_object();
    let event = engine.define("PointerEvent", &object, event::declare).build();
    world::remember(
        engine,
        "MouseEvent",
        engine.define("MouseEvent", &event, mouse_event::declare).build(),
    );
    world::remember(
        engine,
        "WheelEvent",
        engine.define("WheelEvent", &event, wheel_event::declare).build(),
    );
    let axes = [("XAxis", 1), ("YAxis", 2), ("XAndYAxis", 3), ("XandYAxis", 3)];
    engine.define("Drag", &object, |it| it).enumerators(axes).uncreatable().register(MODULE);
    let want_hover = |engine: &Engine, _| pointer::state(engine).is_hover_used.set(true);
    let want_cursor = |engine: &Engine, _| pointer::state(engine).is_cursor_used.set(true);
    let builder = engine.define("MouseArea", item, area::declare);
    let builder = [CONTAINS_MOUSE, CONTAINS_PRESS, IS_PRESSED, DRAG_ACTIVE]
        .into_iter()
        .fold(builder, |builder, it| builder.readonly(it))
        .readonly(MOUSE_X)
        .readonly(MOUSE_Y)
        .readonly(PRESSED_BUTTONS)
        .holds(DRAG_TARGET, item)
        .resettable(THRESHOLD)
        .resettable(CURSOR_SHAPE)
        .resettable(HOLD_INTERVAL)
        .method("contains", |engine, area, arguments| match arguments {
            [Value::Geometry(_, at)] => Ok(contains(engine, area, [at[0], at[1]]).into()),
            _ => Err(Error::new("expected a point")),
        })
        .on_change(HOVER_ENABLED, want_hover)
        .on_change(CURSOR_SHAPE, want_cursor);
    world::remember(engine, "MouseArea", builder.register(MODULE));
}

/// A mask is an item in the area's coordinates, or any object with a `contains` function.
pub(crate) fn contains(engine: &Engine, area: ObjectId, point: [f64; 2]) -> bool {
    match engine.get(area, CONTAINMENT_MASK) {
        None => item::covers(engine, area, point),
        Some(mask) if item::is_item(engine, mask) => {
            let [x, y] = item::position(engine, mask);
            item::covers(engine, mask, [point[0] - x, point[1] - y])
        }
        Some(mask) => {
            let answer = engine.invoke(mask, "contains", &[Point(point).into()]);
            answer.or_warn(engine, mask).is_some_and(|it| it.is_truthy())
        }
    }
}

fn local(engine: &Engine, area: ObjectId) -> [f64; 2] {
    item::map_from_scene(engine, area, pointer::state(engine).position.get())
}

/// Emits a signal with a new event, and says whether that is still accepted afterwards.
fn emit(
    engine: &Engine,
    area: ObjectId,
    signal: Property<Signal>,
    of_type: &str,
    fill: impl FnOnce(ObjectId),
) -> bool {
    if !engine.is_connected(signal.of(area)) {
        return true;
    }
    let event = engine.create_object(&world::type_named(engine, of_type), None);
    let Some(event) = event.or_warn(engine, area) else { return true };
    let [x, y] = local(engine, area);
    engine.set(event, event::X, x);
    engine.set(event, event::Y, y);
    engine.set(event, event::BUTTONS, pointer::state(engine).buttons.get());
    engine.set(event, event::MODIFIERS, modifiers(engine).bits());
    fill(event);
    engine.emit(area, signal, &[event.into()]);
    let is_accepted = engine.get(event, event::ACCEPTED);
    engine.destroy(event);
    is_accepted
}

fn emit_mouse(engine: &Engine, area: ObjectId, signal: Property<Signal>, button: i32) -> bool {
    let is_held = engine.state::<Press>(area).borrow().is_held;
    emit(engine, area, signal, "MouseEvent", |event| {
        engine.set(event, mouse_event::BUTTON, button);
        engine.set(event, mouse_event::WAS_HELD, is_held);
    })
}

/// A click, double click or hold goes on to the areas underneath if this one lets it.
fn emit_composed(engine: &Engine, area: ObjectId, signal: Property<Signal>, button: i32) -> bool {
    let takes = |it| {
        engine.is_connected(signal.of(it))
            && engine.get(it, ACCEPTED_BUTTONS) & button != 0
            && emit_mouse(engine, it, signal, button)
    };
    let under = || {
        pointer::targets(engine)
            .into_iter()
            .filter(|&it| it != area && pointer::is_area(engine, it))
    };
    takes(area) || engine.get(area, PROPAGATES) && under().any(takes)
}

/// Says whether the position is a new one.
fn track(engine: &Engine, area: ObjectId) -> bool {
    let (old, new) = ([MOUSE_X, MOUSE_Y].map(|it| engine.get(area, it)), local(engine, area));
    engine.set(area, MOUSE_X, new[0]);
    engine.set(area, MOUSE_Y, new[1]);
    old != new
}

pub(crate) fn set_contains(engine: &Engine, area: ObjectId, contains: bool) {
    if engine.get(area, CONTAINS_MOUSE) != contains {
        engine.set(area, CONTAINS_MOUSE, contains);
        engine.emit(area, if contains { ENTERED } else { EXITED }, &[]);
    }
    engine.set(area, CONTAINS_PRESS, contains && engine.get(area, IS_PRESSED));
}

fn set_buttons(engine: &Engine, area: ObjectId, buttons: i32) {
    engine.set(area, IS_PRESSED, buttons != 0);
    engine.set(area, CONTAINS_PRESS, buttons != 0 && engine.get(area, CONTAINS_MOUSE));
    engine.set(area, PRESSED_BUTTONS, buttons);
}

pub(crate) fn hover(engine: &Engine, area: ObjectId) {
    let is_new = track(engine, area) || !engine.get(area, CONTAINS_MOUSE);
    set_contains(engine, area, true);
    if is_new {
        emit_mouse(engine, area, POSITION_CHANGED, 0);
    }
}

fn begin(engine: &Engine, area: ObjectId, button: i32) {
    let start = pointer::state(engine).position.get();
    engine.state::<Press>(area).replace(Press { button, start, ..Press::default() });
}

/// A child has taken a press. Says whether the area may yet take it over for a drag.
pub(crate) fn watch_press(engine: &Engine, area: ObjectId) -> bool {
    begin(engine, area, 1);
    engine.get(area, FILTER_CHILDREN)
}

pub(crate) fn press(engine: &Engine, area: ObjectId, button: i32, is_double: bool) -> bool {
    if engine.get(area, ACCEPTED_BUTTONS) & button == 0 {
        return false;
    }
    let (press, before) = (engine.state::<Press>(area), engine.get(area, PRESSED_BUTTONS));
    if before == 0 {
        begin(engine, area, button);
    }
    track(engine, area);
    set_contains(engine, area, true);
    set_buttons(engine, area, before | button);
    if !emit_mouse(engine, area, PRESSED, button) {
        set_buttons(engine, area, before);
        set_contains(engine, area, before != 0 || engine.get(area, HOVER_ENABLED));
        return false;
    }
    let interval = Duration::from_millis(engine.get(area, HOLD_INTERVAL).max(0) as u64);
    press.borrow_mut().hold_at = Some(engine.now() + interval);
    engine.defer_by(interval, area, hold);
    if is_double {
        let is_taken = emit_composed(engine, area, DOUBLE_CLICKED, button);
        press.borrow_mut().is_double = is_taken || engine.is_connected(DOUBLE_CLICKED.of(area));
    }
    true
}

fn hold(engine: &Engine, area: ObjectId) {
    let state = engine.state::<Press>(area);
    let is_due = state.borrow_mut().hold_at.take_if(|due| *due <= engine.now()).is_some();
    if is_due && engine.get(area, CONTAINS_PRESS) && !engine.get(area, DRAG_ACTIVE) {
        state.borrow_mut().is_held = true;
        let button = state.borrow().button;
        let is_held = emit_composed(engine, area, PRESS_AND_HOLD, button);
        state.borrow_mut().is_held = is_held;
    }
}

/// The pointer has moved during a press. Says whether the area now keeps the press for itself.
pub(crate) fn drag(engine: &Engine, area: ObjectId) -> bool {
    let position = pointer::state(engine).position.get();
    if let Some(target) = engine.get(area, DRAG_TARGET) {
        move_target(engine, area, target, position);
    }
    if engine.get(area, IS_PRESSED) {
        track(engine, area);
        set_contains(engine, area, pointer::hits(engine, area, position));
        let button = engine.state::<Press>(area).borrow().button;
        emit_mouse(engine, area, POSITION_CHANGED, button);
    }
    engine.state::<Press>(area).borrow().is_armed
        || engine.get(area, IS_PRESSED) && engine.get(area, PREVENT_STEALING)
}

fn move_target(engine: &Engine, area: ObjectId, target: ObjectId, position: [f64; 2]) {
    let state = engine.state::<Press>(area);
    let is_active = state.borrow().is_armed;
    if is_active {
        engine.set(area, DRAG_ACTIVE, true);
    } else {
        state.borrow_mut().target_start = item::position(engine, target);
    }
    let press = *state.borrow();
    let in_parent = |point| {
        item::parent(engine, target).map_or(point, |it| item::map_from_scene(engine, it, point))
    };
    let (from, to) = (in_parent(press.start), in_parent(position));
    for (axis, (low, high)) in
        [(MINIMUM_X, MAXIMUM_X), (MINIMUM_Y, MAXIMUM_Y)].into_iter().enumerate()
    {
        if engine.get(area, DRAG_AXIS) & (1 << axis) == 0 {
            continue;
        }
        let free = press.target_start[axis] + to[axis] - from[axis];
        let goal = free.min(engine.get(area, high)).max(engine.get(area, low));
        if is_active {
            engine.drive_real(AXES[axis].position.of(target), goal);
        } else if (position[axis] - press.start[axis]).abs() > engine.get(area, THRESHOLD)
            && goal != press.target_start[axis]
        {
            if engine.get(area, SMOOTHED) {
                state.borrow_mut().start = position;
            }
            state.borrow_mut().is_armed = true;
        }
    }
}

pub(crate) fn release(engine: &Engine, area: ObjectId, button: i32) {
    let (before, press) =
        (engine.get(area, PRESSED_BUTTONS), *engine.state::<Press>(area).borrow());
    if before & button != 0 {
        let is_click = engine.get(area, CONTAINS_MOUSE) && !engine.get(area, DRAG_ACTIVE);
        set_buttons(engine, area, before & !button);
        emit_mouse(engine, area, RELEASED, button);
        if is_click && !press.is_held && !press.is_double {
            emit_composed(engine, area, CLICKED, button);
        }
    }
}

/// The press is over, whether or not it was released.
pub(crate) fn cancel(engine: &Engine, area: ObjectId) {
    engine.state::<Press>(area).take();
    if engine.get(area, IS_PRESSED) {
        set_buttons(engine, area, 0);
        engine.emit(area, CANCELED, &[]);
    }
    engine.set(area, DRAG_ACTIVE, false);
    let is_under = pointer::hits(engine, area, pointer::state(engine).position.get());
    if !(is_under && engine.get(area, HOVER_ENABLED)) {
        set_contains(engine, area, false);
    }
}

pub(crate) fn wheel(
    engine: &Engine,
    area: ObjectId,
    angle: [f64; 2],
    pixels: Option<[f64; 2]>,
) -> bool {
    engine.is_connected(WHEEL.of(area))
        && (pixels.is_none() || engine.get(area, SCROLL_GESTURE_ENABLED))
        && emit(engine, area, WHEEL, "WheelEvent", |event| {
            engine.set(event, wheel_event::ANGLE_DELTA, Point(angle));
            engine.set(event, wheel_event::PIXEL_DELTA, Point(pixels.unwrap_or_default()));
        })
}
