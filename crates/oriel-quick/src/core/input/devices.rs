//! The mouse and the fingers of each window, from which pointer events are made.

use std::cell::{Cell, RefCell};
use std::{rc::Rc, time::Duration};

use oriel_qml::{Engine, ObjectId};
use smallvec::{SmallVec, smallvec};

use super::{Button, Buttons, Device, EventPoint, Modifiers, PointState, PointerEvent};
use super::{TouchPoint, WheelEvent, delivery, grab::Grabs, hover};
use crate::core::window;

/// How many logical pixels a point moves before a press becomes a drag.
pub const DRAG_THRESHOLD: f64 = 10.0;
/// The longest time between the presses of a double click.
pub const DOUBLE_CLICK_INTERVAL: Duration = Duration::from_millis(400);
/// How long a press lasts before it is a long one.
pub const PRESS_AND_HOLD_INTERVAL: Duration = Duration::from_millis(800);
/// The share of the latest move in a point's velocity.
const VELOCITY_RESPONSE: f64 = 0.7;
/// More fingers than this are ignored, so that lost releases cannot pile up.
const MOST_FINGERS: usize = 64;

/// A point, and the time of its last move.
struct Tracked {
    point: EventPoint,
    moved_at: Duration,
}

impl Tracked {
    fn new(device: Device, id: i32, position: [f64; 2]) -> Self {
        let point = EventPoint {
            id,
            device,
            state: PointState::Updated,
            position,
            last_position: position,
            press_position: position,
            press_time: Duration::ZERO,
            velocity: [0.0; 2],
            pressure: 0.0,
            grabs: Grabs::default(),
        };
        Self { point, moved_at: Duration::ZERO }
    }

    fn press(&mut self, now: Duration) {
        let point = &mut self.point;
        (point.press_position, point.press_time) = (point.position, now);
        (point.velocity, point.grabs, self.moved_at) = ([0.0; 2], Grabs::open(), now);
    }

    fn move_to(&mut self, now: Duration, position: [f64; 2]) {
        let (point, time) = (&mut self.point, (now - self.moved_at).as_secs_f64());
        point.last_position = std::mem::replace(&mut point.position, position);
        if time > 0.0 && point.last_position != position {
            for (axis, velocity) in point.velocity.iter_mut().enumerate() {
                let latest = (position[axis] - point.last_position[axis]) / time;
                *velocity += (latest - *velocity) * VELOCITY_RESPONSE;
            }
            self.moved_at = now;
        }
    }
}

/// The state of one window.
pub(super) struct Devices {
    mouse: Tracked,
    buttons: Buttons,
    is_mouse_inside: bool,
    fingers: Vec<Tracked>,
    /// The finger that items which take no touch get as the mouse.
    pub mouse_finger: Option<EventPoint>,
    /// The time, place and button of a press that a second may make a double click.
    last_press: Option<(Duration, [f64; 2], Option<Button>)>,
}

impl Default for Devices {
    fn default() -> Self {
        Self {
            mouse: Tracked::new(Device::Mouse, 0, [0.0; 2]),
            buttons: Buttons::empty(),
            is_mouse_inside: false,
            fingers: Vec::new(),
            mouse_finger: None,
            last_press: None,
        }
    }
}

impl Devices {
    /// Notes a press, and says whether it is the second of a double click. A finger has no button.
    fn count_press(&mut self, now: Duration, position: [f64; 2], button: Option<Button>) -> bool {
        let device = if button.is_some() { Device::Mouse } else { Device::TouchScreen };
        let reach = device.double_click_distance();
        let is_double = self.last_press.is_some_and(|(time, place, last)| {
            let is_near = (0..2).all(|axis| (place[axis] - position[axis]).abs() <= reach);
            last == button && now - time < DOUBLE_CLICK_INTERVAL && is_near
        });
        self.last_press = (!is_double).then_some((now, position, button));
        is_double
    }
}

pub(super) fn of(engine: &Engine, window: ObjectId) -> Rc<RefCell<Devices>> {
    engine.state(window)
}

pub(super) fn modifiers(engine: &Engine) -> Modifiers {
    engine.shared::<Cell<Modifiers>>().get()
}

pub(super) fn set_modifiers(engine: &Engine, held: Modifiers) {
    engine.shared::<Cell<Modifiers>>().set(held);
}

/// How far the time of events is ahead of the engine's.
#[derive(Default)]
struct Lead(Cell<Duration>);

fn now(engine: &Engine) -> Duration {
    engine.now().saturating_add(engine.shared::<Lead>().0.get())
}

/// Moves the time of the events that follow on, while the engine's clock stands still. A test's
/// events are timed so.
pub(crate) fn skip_time(engine: &Engine, time: Duration) {
    let lead = &engine.shared::<Lead>().0;
    lead.set(lead.get().saturating_add(time));
}

/// Puts the mouse somewhere with no move event, for a test that presses or releases there.
pub(crate) fn place_mouse(engine: &Engine, window: ObjectId, position: [f64; 2]) {
    let devices = of(engine, window);
    devices.borrow_mut().mouse.move_to(now(engine), position);
    devices.borrow_mut().is_mouse_inside = true;
}

/// The points of a window that are down.
pub(super) fn pressed_points(engine: &Engine, window: ObjectId) -> Vec<EventPoint> {
    let devices = of(engine, window);
    let devices = devices.borrow();
    let has_grabs = devices.mouse.point.grabbers().next().is_some();
    let mouse = has_grabs.then_some(&devices.mouse);
    mouse.into_iter().chain(&devices.fingers).map(|it| it.point.clone()).collect()
}

pub(super) fn all_pressed_points(engine: &Engine) -> Vec<EventPoint> {
    window::all(engine).into_iter().flat_map(|it| pressed_points(engine, it)).collect()
}

fn event(
    engine: &Engine,
    window: ObjectId,
    device: Device,
    points: SmallVec<[EventPoint; 1]>,
) -> PointerEvent {
    PointerEvent {
        window,
        device,
        time: now(engine),
        button: None,
        buttons: Buttons::empty(),
        modifiers: modifiers(engine),
        is_double_click: false,
        is_redelivered: false,
        points,
    }
}

fn mouse_event(engine: &Engine, window: ObjectId, state: PointState) -> PointerEvent {
    let devices = of(engine, window);
    let Devices { mouse, buttons, .. } = &*devices.borrow();
    let pressure = f64::from(!buttons.is_empty());
    let point = EventPoint { state, pressure, ..mouse.point.clone() };
    PointerEvent { buttons: *buttons, ..event(engine, window, Device::Mouse, smallvec![point]) }
}

/// The mouse where it rests; `None` while it is outside the window and holds nothing.
pub(super) fn resting_mouse(engine: &Engine, window: ObjectId) -> Option<PointerEvent> {
    let devices = of(engine, window);
    let is_there = {
        let devices = devices.borrow();
        devices.is_mouse_inside || devices.mouse.point.exclusive_grabber().is_some()
    };
    is_there.then(|| mouse_event(engine, window, PointState::Stationary))
}

pub(super) fn move_mouse(engine: &Engine, window: ObjectId, position: [f64; 2]) -> bool {
    if !position.iter().all(|it| it.is_finite()) {
        return false;
    }
    let devices = of(engine, window);
    devices.borrow_mut().mouse.move_to(now(engine), position);
    devices.borrow_mut().is_mouse_inside = true;
    let event = mouse_event(engine, window, PointState::Updated);
    let is_taken = !event.buttons.is_empty() && delivery::deliver(engine, &event);
    hover::update(engine, window, Some(&event)) || is_taken
}

pub(super) fn press_mouse(engine: &Engine, window: ObjectId, button: Button) -> bool {
    let is_double_click = {
        let devices = of(engine, window);
        let devices = &mut *devices.borrow_mut();
        if devices.buttons.is_empty() {
            devices.mouse.press(now(engine));
        }
        devices.buttons |= button.into();
        devices.count_press(now(engine), devices.mouse.point.position, Some(button))
    };
    let event = mouse_event(engine, window, PointState::Pressed);
    delivery::deliver(engine, &PointerEvent { button: Some(button), is_double_click, ..event })
}

pub(super) fn release_mouse(engine: &Engine, window: ObjectId, button: Button) -> bool {
    of(engine, window).borrow_mut().buttons.remove(button.into());
    let event = mouse_event(engine, window, PointState::Released);
    let event = PointerEvent { button: Some(button), ..event };
    let is_taken = delivery::deliver(engine, &event);
    if event.buttons.is_empty() {
        event.point().end_grabs(engine, false);
        hover::refresh(engine, window);
    }
    is_taken
}

pub(super) fn leave(engine: &Engine, window: ObjectId) -> bool {
    of(engine, window).borrow_mut().is_mouse_inside = false;
    hover::refresh(engine, window)
}

/// Ends the presses of one device with no release, and says whether anything held one.
pub(super) fn cancel(engine: &Engine, window: ObjectId, device: Device) -> bool {
    let mut points = pressed_points(engine, window);
    points.retain(|point| point.device == device);
    let had_grab = points.iter().any(|point| point.grabbers().next().is_some());
    let devices = of(engine, window);
    if device == Device::Mouse {
        devices.borrow_mut().buttons = Buttons::empty();
    } else {
        devices.borrow_mut().fingers.clear();
        devices.borrow_mut().mouse_finger = None;
    }
    points.iter().for_each(|point| point.end_grabs(engine, true));
    hover::refresh(engine, window);
    had_grab
}

pub(super) fn wheel(
    engine: &Engine,
    window: ObjectId,
    angle_delta: [f64; 2],
    pixel_delta: Option<[f64; 2]>,
) -> bool {
    let mut pointer = mouse_event(engine, window, PointState::Stationary);
    if pixel_delta.is_some() {
        (pointer.device, pointer.points[0].device) = (Device::TouchPad, Device::TouchPad);
    }
    angle_delta.iter().all(|it| it.is_finite())
        && delivery::deliver_wheel(
            engine,
            &WheelEvent { pointer, angle_delta, pixel_delta, is_inverted: false },
        )
}

pub(super) fn touch(engine: &Engine, window: ObjectId, changes: &[TouchPoint]) -> bool {
    let (devices, now) = (of(engine, window), now(engine));
    let (mut lost, mut is_double_click) = (Vec::new(), false);
    let mut state = devices.borrow_mut();
    state.fingers.iter_mut().for_each(|it| it.point.state = PointState::Stationary);
    for change in changes.iter().filter(|it| it.position.iter().all(|it| it.is_finite())) {
        let mut index = state.fingers.iter().position(|it| it.point.id == change.id);
        if change.state == PointState::Pressed {
            // A second press of one finger means that its release was lost.
            lost.extend(index.take().map(|index| state.fingers.remove(index).point));
            if state.fingers.len() < MOST_FINGERS {
                index = Some(state.fingers.len());
                is_double_click = index == Some(0) && state.count_press(now, change.position, None);
                let mut finger = Tracked::new(Device::TouchScreen, change.id, change.position);
                finger.press(now);
                state.fingers.push(finger);
            }
        }
        let Some(index) = index.filter(|_| change.state != PointState::Stationary) else {
            continue;
        };
        let finger = &mut state.fingers[index];
        finger.move_to(now, change.position);
        let is_down = change.state != PointState::Released;
        finger.point.pressure = if is_down { change.pressure } else { 0.0 };
        if finger.point.state != PointState::Pressed || !is_down {
            finger.point.state = change.state;
        }
    }
    let points = state.fingers.iter().map(|it| it.point.clone()).collect();
    state.mouse_finger.take_if(|it| lost.iter().any(|lost| lost.is_same(it)));
    drop(state);
    lost.iter().for_each(|point| point.end_grabs(engine, true));

    let event =
        PointerEvent { is_double_click, ..event(engine, window, Device::TouchScreen, points) };
    if event.points.iter().all(|it| it.state == PointState::Stationary) {
        return false;
    }
    let is_taken = delivery::deliver(engine, &event);
    for point in event.points.iter().filter(|it| it.state == PointState::Released) {
        point.end_grabs(engine, false);
        let mut state = devices.borrow_mut();
        state.fingers.retain(|it| !it.point.is_same(point));
        state.mouse_finger.take_if(|it| it.is_same(point));
    }
    is_taken
}
