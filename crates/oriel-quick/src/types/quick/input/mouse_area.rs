//! `MouseArea`.

use std::time::Duration;

use oriel_qml::{Engine, ObjectId, Property, Signal, Type, members};

use crate::input::{self, Accepts, Button, Buttons, Device, EventPoint, Filter, GrabTransition};
use crate::input::{Hover, InputHooks, PointState, PointerEvent, Response, WheelEvent};
use crate::{MODULE, item};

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
        THRESHOLD: f64 = "drag.threshold" => input::DRAG_THRESHOLD;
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

#[derive(Clone, Default)]
struct Press {
    button: Option<Button>,
    /// The latest event of the press.
    event: Option<PointerEvent>,
    /// In the window.
    start: [f64; 2],
    target_start: [f64; 2],
    hold_at: Option<Duration>,
    /// The pointer has passed the threshold, and the drag begins with its next move.
    is_armed: bool,
    is_held: bool,
    is_double: bool,
}

pub(super) fn register(engine: &Engine, item: &Type) {
    let object = engine.qt_object();
    input::event_objects::define(engine).iter().for_each(|it| engine.export(MODULE, it));
    let axes = [("XAxis", 1), ("YAxis", 2), ("XAndYAxis", 3), ("XandYAxis", 3)];
    engine.define("Drag", &object, |it| it).enumerators(axes).uncreatable().register(MODULE);
    let follow_cursor = |engine: &Engine, area| {
        let shape = engine.is_set(CURSOR_SHAPE.of(area)).then(|| engine.get(area, CURSOR_SHAPE));
        input::set_cursor(engine, area, shape);
    };
    let builder = engine
        .define("MouseArea", item, area::declare)
        .change_signal("hoveredChanged", CONTAINS_MOUSE);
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
        .on_change(HOVER_ENABLED, |engine, area| {
            input::set_accepts_hover(engine, area, engine.get(area, HOVER_ENABLED));
        })
        .on_complete(follow_cursor)
        .on_change(CURSOR_SHAPE, follow_cursor);
    input::with_hooks(builder, AreaHooks).register(MODULE);
}

struct AreaHooks;

impl InputHooks for AreaHooks {
    fn accepts(&self, engine: &Engine, area: ObjectId) -> Accepts {
        let filters = engine.get(area, ENABLED) && engine.get(area, FILTER_CHILDREN);
        Accepts::buttons(Buttons::from_bits_retain(engine.get(area, ACCEPTED_BUTTONS)))
            .filtering_children(filters)
    }

    fn contains(&self, engine: &Engine, area: ObjectId, _: [f64; 2]) -> Option<bool> {
        (!engine.get(area, ENABLED)).then_some(false)
    }

    fn pointer(&self, engine: &Engine, area: ObjectId, event: &PointerEvent) -> Response {
        match event.point().state {
            PointState::Pressed => return Response::accepted_if(press(engine, area, event)),
            PointState::Released => release(engine, area, event),
            _ => drag(engine, area, event),
        }
        Response::Accepted
    }

    /// With `drag.filterChildren`, a press that a child has taken can still become a drag.
    fn filter(&self, engine: &Engine, area: ObjectId, _: ObjectId, event: &PointerEvent) -> Filter {
        let point = event.point();
        let is_watching = point.passive_grabbers().contains(&area);
        match point.state {
            PointState::Pressed
                if event.button == Some(Button::Left) && is_on(engine, area, point) =>
            {
                begin(engine, area, event);
                point.grab_passively(engine, area);
            }
            PointState::Updated if is_watching && point.can_grab(engine, area) => {
                drag(engine, area, event);
            }
            PointState::Updated if is_watching => point.ungrab(engine, area),
            _ => {}
        }
        if point.exclusive_grabber() == Some(area) { Filter::Intercept } else { Filter::Pass }
    }

    fn keeps_grab(&self, engine: &Engine, area: ObjectId, _: ObjectId) -> bool {
        engine.state::<Press>(area).borrow().is_armed
            || engine.get(area, IS_PRESSED) && engine.get(area, PREVENT_STEALING)
    }

    fn grab_changed(
        &self,
        engine: &Engine,
        area: ObjectId,
        change: GrabTransition,
        point: &EventPoint,
    ) {
        use GrabTransition::*;
        if matches!(
            change,
            UngrabExclusive | CancelGrabExclusive | UngrabPassive | CancelGrabPassive
        ) {
            end(engine, area, point);
        }
    }

    fn hover(&self, engine: &Engine, area: ObjectId, event: &PointerEvent) -> Hover {
        if !engine.get(area, IS_PRESSED) {
            let is_new = track(engine, area, event) || !engine.get(area, CONTAINS_MOUSE);
            set_contains(engine, area, true);
            if is_new {
                emit_mouse(engine, area, POSITION_CHANGED, event, None);
            }
        }
        Hover::Accepted
    }

    fn hover_ended(&self, engine: &Engine, area: ObjectId) {
        if !engine.get(area, IS_PRESSED) {
            set_contains(engine, area, false);
        }
    }

    fn wheel(&self, engine: &Engine, area: ObjectId, event: &WheelEvent) -> Response {
        Response::accepted_if(
            engine.is_connected(WHEEL.of(area))
                && (event.pixel_delta.is_none() || engine.get(area, SCROLL_GESTURE_ENABLED))
                && event.emit(engine, area, WHEEL, area).is_accepted(),
        )
    }
}

fn is_on(engine: &Engine, area: ObjectId, point: &EventPoint) -> bool {
    item::contains(engine, area, point.position_in(engine, area))
}

fn bit(button: Option<Button>) -> i32 {
    button.map_or(0, |it| it as i32)
}

/// Emits a signal with a `MouseEvent`, and says whether that is still accepted afterwards.
fn emit_mouse(
    engine: &Engine,
    area: ObjectId,
    signal: Property<Signal>,
    event: &PointerEvent,
    button: Option<Button>,
) -> bool {
    let (mut event, is_held) = (event.clone(), engine.state::<Press>(area).borrow().is_held);
    event.button = button;
    event.emit(engine, area, signal, area, is_held).is_accepted()
}

/// A click, double click or hold goes on to the areas underneath if this one lets it.
fn emit_composed(
    engine: &Engine,
    area: ObjectId,
    signal: Property<Signal>,
    event: &PointerEvent,
    button: Option<Button>,
) -> bool {
    let takes = |it| {
        engine.is_connected(signal.of(it))
            && engine.get(it, ACCEPTED_BUTTONS) & bit(button) != 0
            && emit_mouse(engine, it, signal, event, button)
    };
    let under = || {
        let items = input::items_at(engine, event.window, event.point().position).into_iter();
        items.filter(|&it| it != area && engine.has(it, ENABLED) && engine.get(it, ENABLED))
    };
    takes(area) || engine.get(area, PROPAGATES) && under().any(takes)
}

/// Updates `mouseX` and `mouseY`, and says whether the position is a new one.
fn track(engine: &Engine, area: ObjectId, event: &PointerEvent) -> bool {
    let old = [MOUSE_X, MOUSE_Y].map(|it| engine.get(area, it));
    let new = event.point().position_in(engine, area);
    engine.set(area, MOUSE_X, new[0]);
    engine.set(area, MOUSE_Y, new[1]);
    old != new
}

fn set_contains(engine: &Engine, area: ObjectId, contains: bool) {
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

fn begin(engine: &Engine, area: ObjectId, event: &PointerEvent) {
    let (button, start) = (event.button, event.point().position);
    let press = Press { button, start, event: Some(event.clone()), ..Press::default() };
    engine.state::<Press>(area).replace(press);
}

fn press(engine: &Engine, area: ObjectId, event: &PointerEvent) -> bool {
    let (button, before) = (event.button, engine.get(area, PRESSED_BUTTONS));
    if engine.get(area, ACCEPTED_BUTTONS) & bit(button) == 0 {
        return false;
    }
    if before == 0 {
        begin(engine, area, event);
    }
    track(engine, area, event);
    set_contains(engine, area, true);
    set_buttons(engine, area, before | bit(button));
    if !emit_mouse(engine, area, PRESSED, event, button) {
        set_buttons(engine, area, before);
        set_contains(engine, area, before != 0 || stays_hovered(engine, area, event.point()));
        return false;
    }
    let press = engine.state::<Press>(area);
    let interval = Duration::from_millis(engine.get(area, HOLD_INTERVAL).max(0) as u64);
    press.borrow_mut().hold_at = Some(engine.now() + interval);
    engine.defer_by(interval, area, hold);
    if event.is_double_click {
        let is_taken = emit_composed(engine, area, DOUBLE_CLICKED, event, button);
        press.borrow_mut().is_double = is_taken || engine.is_connected(DOUBLE_CLICKED.of(area));
    }
    true
}

fn hold(engine: &Engine, area: ObjectId) {
    let state = engine.state::<Press>(area);
    let is_due = state.borrow_mut().hold_at.take_if(|due| *due <= engine.now()).is_some();
    let Press { button, event, .. } = state.borrow().clone();
    if let Some(event) = event
        && is_due
        && engine.get(area, CONTAINS_PRESS)
        && !engine.get(area, DRAG_ACTIVE)
    {
        state.borrow_mut().is_held = true;
        let is_held = emit_composed(engine, area, PRESS_AND_HOLD, &event, button);
        state.borrow_mut().is_held = is_held;
    }
}

/// The pointer has moved during a press.
fn drag(engine: &Engine, area: ObjectId, event: &PointerEvent) {
    let (state, point) = (engine.state::<Press>(area), event.point());
    state.borrow_mut().event = Some(event.clone());
    if let Some(target) = engine.get(area, DRAG_TARGET) {
        move_target(engine, area, target, point.position);
    }
    if state.borrow().is_armed {
        point.take_grab(engine, area);
    }
    if engine.get(area, IS_PRESSED) {
        track(engine, area, event);
        set_contains(engine, area, is_on(engine, area, point));
        let button = state.borrow().button;
        emit_mouse(engine, area, POSITION_CHANGED, event, button);
    }
}

fn move_target(engine: &Engine, area: ObjectId, target: ObjectId, position: [f64; 2]) {
    let state = engine.state::<Press>(area);
    let is_active = state.borrow().is_armed;
    if is_active {
        engine.set(area, DRAG_ACTIVE, true);
    } else {
        state.borrow_mut().target_start = item::position(engine, target);
    }
    let press = state.borrow().clone();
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
            engine.drive_real([item::X, item::Y][axis].of(target), goal);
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

fn release(engine: &Engine, area: ObjectId, event: &PointerEvent) {
    let (button, before) = (event.button, engine.get(area, PRESSED_BUTTONS));
    let Press { is_held, is_double, .. } = *engine.state::<Press>(area).borrow();
    if before & bit(button) != 0 {
        let is_click = engine.get(area, CONTAINS_MOUSE) && !engine.get(area, DRAG_ACTIVE);
        track(engine, area, event);
        set_buttons(engine, area, before & !bit(button));
        emit_mouse(engine, area, RELEASED, event, button);
        if is_click && !is_held && !is_double {
            emit_composed(engine, area, CLICKED, event, button);
        }
    }
}

/// Whether the area still contains the mouse once no button is down.
fn stays_hovered(engine: &Engine, area: ObjectId, point: &EventPoint) -> bool {
    point.device == Device::Mouse && engine.get(area, HOVER_ENABLED) && is_on(engine, area, point)
}

/// The press is over, whether or not it was released.
fn end(engine: &Engine, area: ObjectId, point: &EventPoint) {
    engine.state::<Press>(area).take();
    if engine.get(area, IS_PRESSED) {
        set_buttons(engine, area, 0);
        engine.emit(area, CANCELED, &[]);
    }
    engine.set(area, DRAG_ACTIVE, false);
    if !stays_hovered(engine, area, point) {
        set_contains(engine, area, false);
    }
}
