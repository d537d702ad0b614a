//! `TapHandler`.

use std::time::Duration;

use oriel_quick::input::{self, Device, EventPoint, GrabTransition, InputHooks, PointState};
use oriel_quick::input::{PointerEvent, Response};
use oriel_quick::qml::{Engine, ObjectId, Signal, Type, TypeBuilder, Value, members};

use self::members::*;
use super::base::{self, Kind, common_hooks};
use super::single_point;

members! {
    mod members extends single_point {
        PRESSED: bool = "pressed";
        TAP_COUNT: i32 = "tapCount";
        TIME_HELD: f64 = "timeHeld" => -1.0;
        LONG_PRESS_THRESHOLD: f64 = "longPressThreshold" => input::PRESS_AND_HOLD_INTERVAL.as_secs_f64();
        GESTURE_POLICY: i32 = "gesturePolicy";
        EXCLUSIVE_SIGNALS: i32 = "exclusiveSignals";
        TAPPED: Signal = "tapped(eventPoint, button)";
        SINGLE_TAPPED: Signal = "singleTapped(eventPoint, button)";
        DOUBLE_TAPPED: Signal = "doubleTapped(eventPoint, button)";
        LONG_PRESSED: Signal = "longPressed";
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Policy {
    DragThreshold,
    WithinBounds,
    ReleaseWithinBounds,
    DragWithinBounds,
}

/// The bits of `exclusiveSignals`.
const SINGLE_TAP: i32 = 1;
const DOUBLE_TAP: i32 = 2;
/// How often `timeHeld` changes.
const HOLD_STEP: Duration = Duration::from_millis(16);

#[derive(Default)]
struct State {
    /// By the engine's clock.
    pressed_at: Duration,
    next_step: Duration,
    may_be_long: bool,
    is_long: bool,
    /// The event's time and the place of the last tap, and its button.
    last_tap: Option<(Duration, [f64; 2], i32)>,
    /// While a further tap may come: when to give up on it, and the arguments for the signal.
    undecided: Option<(Duration, [Value; 2])>,
}

pub fn define<'a>(engine: &'a Engine, base: &Type) -> TypeBuilder<'a> {
    let policies = ["DragThreshold", "WithinBounds", "ReleaseWithinBounds", "DragWithinBounds"];
    let builder = engine
        .define("TapHandler", base, declare)
        .interface(Kind::Tap)
        .enumerators(policies.into_iter().zip(0..))
        .enumerators([("NotExclusive", 0), ("SingleTap", SINGLE_TAP), ("DoubleTap", DOUBLE_TAP)])
        .readonly(PRESSED)
        .readonly(TAP_COUNT)
        .readonly(TIME_HELD)
        .resettable(LONG_PRESS_THRESHOLD);
    input::with_hooks(builder, Hooks)
}

fn policy(engine: &Engine, handler: ObjectId) -> Policy {
    use Policy::*;
    let all = [WithinBounds, ReleaseWithinBounds, DragWithinBounds];
    let chosen = all.into_iter().find(|&it| it as i32 == engine.get(handler, GESTURE_POLICY));
    chosen.unwrap_or(DragThreshold)
}

struct Hooks;

impl InputHooks for Hooks {
    common_hooks!();

    fn pointer(&self, engine: &Engine, handler: ObjectId, event: &PointerEvent) -> Response {
        let Some(point) = single_point::choose(engine, handler, event, |_| true) else {
            return Response::Ignored;
        };
        let (policy, is_held) = (policy(engine, handler), base::holds(handler, point));
        let is_other = |it: &&EventPoint| !it.is_same(point) && it.state != PointState::Released;
        let mut others = event.points().iter().filter(is_other);
        if is_held
            && others
                .any(|it| it.exclusive_grabber().is_none() && base::is_inside(engine, handler, it))
        {
            // Two fingers make no tap.
            input::ungrab(engine, handler);
            return Response::Ignored;
        }
        single_point::show(engine, handler, event, point);
        let is_dragged = base::is_dragged(engine, handler, point);
        let may_be_outside =
            policy == Policy::ReleaseWithinBounds && point.state != PointState::Released;
        if !is_held {
            press(engine, handler, point, policy);
        } else if is_dragged && policy == Policy::DragThreshold
            || !(may_be_outside || base::is_inside(engine, handler, point))
        {
            let value = base::describe(engine, handler, point);
            end(engine, handler, point);
            engine.emit(handler, base::CANCELED, &[value.into()]);
        } else if point.state == PointState::Released
            && event.buttons.bits() & engine.get(handler, base::ACCEPTED_BUTTONS) == 0
        {
            if !engine.state::<State>(handler).borrow().is_long {
                tap(engine, handler, event, point);
            }
            end(engine, handler, point);
        } else if is_dragged && policy != Policy::DragWithinBounds {
            engine.state::<State>(handler).borrow_mut().may_be_long = false;
        }
        // As in Qt, a passive grab keeps the mouse from the items below, but not a finger.
        Response::accepted_if(event.device == Device::Mouse || policy != Policy::DragThreshold)
    }

    fn keeps_grab(&self, engine: &Engine, handler: ObjectId, challenger: ObjectId) -> bool {
        base::keeps_grab(engine, handler, challenger)
    }

    fn grab_changed(
        &self,
        engine: &Engine,
        handler: ObjectId,
        change: GrabTransition,
        point: &EventPoint,
    ) {
        single_point::grab_changed(engine, handler, change, point);
        if base::is_lost(change) {
            set_released(engine, handler);
        }
    }
}

fn press(engine: &Engine, handler: ObjectId, point: &EventPoint, policy: Policy) {
    if policy == Policy::DragThreshold {
        point.grab_passively(engine, handler);
    } else {
        engine.set(handler, base::ACTIVE, true);
        point.take_grab(engine, handler);
    }
    {
        let state = engine.state::<State>(handler);
        let state = &mut *state.borrow_mut();
        (state.pressed_at, state.next_step) = (engine.now(), engine.now());
        (state.may_be_long, state.is_long) = (true, false);
    }
    engine.set(handler, TIME_HELD, 0.0);
    engine.set(handler, PRESSED, base::holds(handler, point));
    hold(engine, handler);
}

/// Keeps `timeHeld` up to date while the press lasts, and notices when it is a long one.
fn hold(engine: &Engine, handler: ObjectId) {
    let (state, now) = (engine.state::<State>(handler), engine.now());
    // A step that an earlier press has asked for is not due.
    if !engine.get(handler, PRESSED) || now < state.borrow().next_step {
        return;
    }
    state.borrow_mut().next_step = now + HOLD_STEP;
    engine.defer_by(HOLD_STEP, handler, hold);
    let held = (now - state.borrow().pressed_at).as_secs_f64();
    engine.set(handler, TIME_HELD, held);
    let threshold = engine.get(handler, LONG_PRESS_THRESHOLD);
    if threshold > 0.0 && held >= threshold && std::mem::take(&mut state.borrow_mut().may_be_long) {
        state.borrow_mut().is_long = true;
        engine.emit(handler, LONG_PRESSED, &[]);
    }
}

fn set_released(engine: &Engine, handler: ObjectId) {
    engine.set(handler, TIME_HELD, -1.0);
    engine.set(handler, PRESSED, false);
}

fn end(engine: &Engine, handler: ObjectId, point: &EventPoint) {
    set_released(engine, handler);
    point.ungrab(engine, handler);
}

fn tap(engine: &Engine, handler: ObjectId, event: &PointerEvent, point: &EventPoint) {
    let (state, button) = (engine.state::<State>(handler), event.button.map_or(0, |it| it as i32));
    let last = state.borrow_mut().last_tap.replace((event.time, point.position, button));
    let follows = last.is_some_and(|(time, [x, y], last_button)| {
        last_button == button
            && event.time.saturating_sub(time) < input::DOUBLE_CLICK_INTERVAL
            && (x - point.position[0]).hypot(y - point.position[1])
                < event.device.double_click_distance()
    });
    let count = if follows { engine.get(handler, TAP_COUNT).saturating_add(1) } else { 1 };
    engine.set(handler, TAP_COUNT, count);
    let arguments = [engine.get(handler, single_point::POINT).into(), button.into()];
    engine.emit(handler, TAPPED, &arguments);
    match engine.get(handler, EXCLUSIVE_SIGNALS) {
        both if both == SINGLE_TAP | DOUBLE_TAP => {
            let due = engine.now() + input::DOUBLE_CLICK_INTERVAL;
            state.borrow_mut().undecided = Some((due, arguments));
            engine.defer_by(input::DOUBLE_CLICK_INTERVAL, handler, |engine, handler| {
                let state = engine.state::<State>(handler);
                let decided = state.borrow_mut().undecided.take_if(|it| it.0 <= engine.now());
                decided.into_iter().for_each(|it| emit_by_count(engine, handler, &it.1));
            });
        }
        only if only == 0 || only == count => emit_by_count(engine, handler, &arguments),
        _ => {}
    }
}

fn emit_by_count(engine: &Engine, handler: ObjectId, arguments: &[Value]) {
    match engine.get(handler, TAP_COUNT) {
        1 => engine.emit(handler, SINGLE_TAPPED, arguments),
        2 => engine.emit(handler, DOUBLE_TAPPED, arguments),
        _ => {}
    }
}
