//! `TestEvent`, which makes the key, mouse and touch events of a test.
//!
//! As in Qt, the events have a clock of their own. It moves a millisecond for each, and half a
//! second after a release, so that two clicks are no double click.

use std::time::Duration;

use oriel_qml::{Engine, Error, ObjectId, Result, Type, Value};

use super::{Arguments, MODULE, keys, time};
use crate::core::window;
use crate::input::{self, Button, Event, Key, Modifiers, PointState, TouchPoint};
use crate::item;

const EVENT_INTERVAL: Duration = Duration::from_millis(1);
const PAUSE_AFTER_RELEASE: Duration = Duration::from_millis(500);
/// Eighths of a degree in one notch of a wheel.
const ANGLE_OF_NOTCH: f64 = 120.0;

#[derive(Clone, Copy, PartialEq)]
enum Action {
    Press,
    Release,
}
use Action::{Press, Release};

/// Each method says whether there was a window to send to.
pub(super) fn register(engine: &Engine) -> Type {
    type Method = fn(&Engine, ObjectId, Arguments<'_>) -> Result<bool>;
    let methods: [(&str, Method); 11] = [
        ("keyPress", |engine, own, it| key(engine, own, it, &[Press])),
        ("keyRelease", |engine, own, it| key(engine, own, it, &[Release])),
        ("keyClick", |engine, own, it| key(engine, own, it, &[Press, Release])),
        ("keySequence", key_sequence),
        ("mousePress", |engine, _, it| mouse_button(engine, it, &[Press])),
        ("mouseRelease", |engine, _, it| mouse_button(engine, it, &[Release])),
        ("mouseClick", |engine, _, it| mouse_button(engine, it, &[Press, Release])),
        ("mouseDoubleClickSequence", |engine, _, it| {
            mouse_button(engine, it, &[Press, Release, Press, Release])
        }),
        ("mouseMove", |engine, _, it| mouse_move(engine, it)),
        ("mouseWheel", |engine, _, it| mouse_wheel(engine, it)),
        ("touch", |engine, _, it| touch(engine, it)),
    ];
    let mut builder = engine.define("TestEvent", &engine.qt_object(), |it| it);
    for (name, method) in methods {
        builder = builder.method(name, move |engine, own, arguments| {
            let send = || method(engine, own, Arguments(arguments));
            engine.while_script_waits(send).map(Value::from)
        });
    }
    builder.register(MODULE)
}

fn pause(engine: &Engine, delay: Duration) -> Result<()> {
    if delay.is_zero() {
        input::skip_time(engine, EVENT_INTERVAL);
        return Ok(());
    }
    time::wait(engine, delay)
}

fn modifiers(arguments: Arguments<'_>, index: usize) -> Modifiers {
    Modifiers::from_bits_retain(arguments.number_or(index, 0.0) as i32)
}

fn send(engine: &Engine, window: ObjectId, held: Modifiers, event: Event) -> Result<()> {
    engine.step(|| {
        for event in
            [Event::ModifiersChanged(held), event, Event::ModifiersChanged(Modifiers::empty())]
        {
            input::send(engine, window, event);
        }
        Ok(())
    })
}

/// The active window, or else that of the test case.
fn key_window(engine: &Engine, own: ObjectId) -> Option<ObjectId> {
    window::active(engine).or_else(|| window::of(engine, engine.owner(own)?))
}

/// Takes a key, modifiers and a delay.
fn key(
    engine: &Engine,
    own: ObjectId,
    arguments: Arguments<'_>,
    actions: &[Action],
) -> Result<bool> {
    let (key, held) = (keys::single(arguments.value(0))?, modifiers(arguments, 1));
    let Some(window) = key_window(engine, own) else { return Ok(false) };
    pause(engine, arguments.duration(2))?;
    for &action in actions {
        chord(engine, window, &key, held, action)?;
    }
    Ok(true)
}

fn key_sequence(engine: &Engine, own: ObjectId, arguments: Arguments<'_>) -> Result<bool> {
    for (key, held) in keys::sequence(arguments.value(0))? {
        let Some(window) = key_window(engine, own) else { return Ok(false) };
        chord(engine, window, &key, held, Press)?;
        chord(engine, window, &key, held, Release)?;
    }
    Ok(true)
}

/// The modifier keys go down before the key, and come up after it.
fn chord(
    engine: &Engine,
    window: ObjectId,
    key: &Key,
    wanted: Modifiers,
    action: Action,
) -> Result<()> {
    let modifier_keys = keys::MODIFIER_KEYS.into_iter().filter(|it| wanted.contains(it.0));
    let mut keys: Vec<_> = modifier_keys.map(|it| Key::named(it.1)).chain([key.clone()]).collect();
    let mut held = Modifiers::empty();
    if action == Release {
        keys.reverse();
        held = wanted;
    }
    for each in keys {
        held |= if each == *key { wanted } else { Modifiers::empty() };
        if let Some((modifier, _)) = keys::MODIFIER_KEYS.into_iter().find(|it| each.is(it.1)) {
            held.set(modifier, action == Press);
        }
        let event =
            if action == Press { Event::KeyPressed(each) } else { Event::KeyReleased(each) };
        send(engine, window, held, event)?;
        // Qt runs deferred work after a key or a touch, and not after a mouse event.
        engine.advance(Duration::ZERO)?;
    }
    Ok(())
}

/// The window of an item or window, and a point of it in whole pixels of that window.
fn locate(engine: &Engine, arguments: Arguments<'_>) -> Option<(ObjectId, [f64; 2])> {
    let object = arguments.value(0).as_object()?;
    let point = [1, 2].map(|index| arguments.number_or(index, 0.0));
    let point = item::map_to_scene(engine, super::as_item(engine, object)?, point);
    Some((window::of(engine, object)?, point.map(|it| it.round().clamp(-1e9, 1e9))))
}

/// Takes an item, x, y, a button, modifiers and a delay.
fn mouse_button(engine: &Engine, arguments: Arguments<'_>, actions: &[Action]) -> Result<bool> {
    let code = arguments.number_or(3, f64::from(Button::Left as i32)) as i32;
    let unknown = || Error::new(format!("{code} is not the value of one mouse button"));
    let button = Button::from_bit(code).ok_or_else(unknown)?;
    for (index, &action) in actions.iter().enumerate() {
        pause(engine, if index == 0 { arguments.duration(5) } else { Duration::ZERO })?;
        // The item may move, or go away, between two events.
        let Some((window, point)) = locate(engine, arguments) else { return Ok(index > 0) };
        input::place_mouse(engine, window, point);
        let event = match action {
            Press => Event::PointerPressed(button),
            Release => Event::PointerReleased(button),
        };
        send(engine, window, modifiers(arguments, 4), event)?;
    }
    if actions.last() == Some(&Release) {
        input::skip_time(engine, PAUSE_AFTER_RELEASE);
    }
    Ok(true)
}

/// Takes an item, x, y, a delay, buttons and modifiers. The buttons are those that were pressed.
fn mouse_move(engine: &Engine, arguments: Arguments<'_>) -> Result<bool> {
    pause(engine, arguments.duration(3))?;
    let Some((window, point)) = locate(engine, arguments) else { return Ok(false) };
    send(engine, window, modifiers(arguments, 5), Event::PointerMoved(point)).map(|()| true)
}

/// Takes an item, x, y, buttons, modifiers, two angles and a delay.
fn mouse_wheel(engine: &Engine, arguments: Arguments<'_>) -> Result<bool> {
    pause(engine, arguments.duration(7))?;
    let Some((window, point)) = locate(engine, arguments) else { return Ok(false) };
    input::place_mouse(engine, window, point);
    let notches = [5, 6].map(|index| arguments.number_or(index, 0.0).trunc() / ANGLE_OF_NOTCH);
    send(engine, window, modifiers(arguments, 4), Event::Wheel(notches)).map(|()| true)
}

/// Takes an item, and a list that has for each finger an action, an id, an item, x and y.
fn touch(engine: &Engine, arguments: Arguments<'_>) -> Result<bool> {
    let window = arguments.value(0).as_object().and_then(|it| window::of(engine, it));
    let fingers = engine.to_plain(arguments.value(1));
    let point = |finger: &Value| {
        let [action, id, place @ ..] = finger.as_list()? else { return None };
        let state = match action.as_str()? {
            "press" => PointState::Pressed,
            "move" => PointState::Updated,
            "release" => PointState::Released,
            _ => PointState::Stationary,
        };
        Some(TouchPoint::new(id.as_number()? as i32, state, locate(engine, Arguments(place))?.1))
    };
    let points = fingers.as_list().unwrap_or_default().iter().map(point).collect();
    let Some((window, points)) = window.zip(points) else { return Ok(false) };
    pause(engine, Duration::ZERO)?;
    send(engine, window, Modifiers::empty(), Event::Touch(points))?;
    engine.advance(Duration::ZERO).map(|()| true)
}
