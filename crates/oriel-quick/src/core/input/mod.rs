//! Input: the events that a window gets, and the hooks through which items take them.
//!
//! An [`Event`] knows no windowing library, so a test or a program with its own window can make one:
//!
//! ```
//! use oriel_quick::Stage;
//! use oriel_quick::input::{Button, Event};
//!
//! let mut stage = Stage::new();
//! let source = "import QtQuick
//!     MouseArea { width: 80; height: 40; property int clicks; onClicked: ++clicks }";
//! let root = stage.load_source(source, "button.qml")?;
//! stage.send(Event::PointerMoved([10.0, 10.0]));
//! stage.send(Event::PointerPressed(Button::Left));
//! stage.send(Event::PointerReleased(Button::Left));
//! assert_eq!(stage.engine().get_named(root, "clicks")?, 1.into());
//! # Ok::<(), oriel_quick::Error>(())
//! ```
//!
//! A type takes events by implementing [`InputHooks`], which describes the order of delivery.

mod delivery;
mod devices;
mod event;
pub(crate) mod event_objects;
pub(crate) mod focus;
mod grab;
mod hit;
mod hooks;
mod hover;
mod key;
mod pointer_event;

use oriel_qml::{Engine, ObjectId};

pub use self::devices::{DOUBLE_CLICK_INTERVAL, DRAG_THRESHOLD, PRESS_AND_HOLD_INTERVAL};
pub(crate) use self::devices::{place_mouse, skip_time};
pub use self::event::{Button, Buttons, Event, InputMethodEvent, Key, Modifiers, TouchPoint};
pub use self::focus::{FocusReason, force_active_focus};
pub use self::grab::{GrabTransition, has_grab, ungrab};
pub use self::hit::items_at;
pub(crate) use self::hooks::adopt_handler;
pub use self::hooks::{Accepts, Filter, Hover, InputHooks, InputMethodQuery, KeyPriority};
pub use self::hooks::{Response, attach_handler, item_of, with_hooks};
pub use self::hover::{set_accepts_hover, set_cursor};
pub use self::key::{KeyEvent, send_key_to};
pub use self::pointer_event::{Device, EventPoint, PointState, PointerEvent, WheelEvent};
pub(crate) use self::{delivery::refresh, hover::cursor_shape, key::input_method_query};
use crate::core::window;

/// Eighths of a degree in one notch of a wheel, and for each pixel of a touchpad.
const ANGLE_OF_NOTCH: f64 = 120.0;
const ANGLE_OF_PIXEL: f64 = 2.0;

/// Delivers an event to a [window](crate::window) at the engine's present time, and says whether
/// anything took it. [`Stage::send`](crate::Stage::send) does this for the main window.
pub fn send(engine: &Engine, window: ObjectId, event: Event) -> bool {
    if !window::is_window(engine, window) {
        return false;
    }
    // A script that sends an event does not come to depend on what the delivery reads.
    engine.untracked(|| match event {
        Event::PointerMoved(position) => devices::move_mouse(engine, window, position),
        Event::PointerPressed(button) => devices::press_mouse(engine, window, button),
        Event::PointerReleased(button) => devices::release_mouse(engine, window, button),
        Event::PointerLeft => devices::leave(engine, window),
        Event::PointerCanceled => devices::cancel(engine, window, Device::Mouse),
        Event::Wheel(notches) => {
            devices::wheel(engine, window, notches.map(|it| it * ANGLE_OF_NOTCH), None)
        }
        Event::Scroll(pixels) => {
            devices::wheel(engine, window, pixels.map(|it| it * ANGLE_OF_PIXEL), Some(pixels))
        }
        Event::Touch(points) => devices::touch(engine, window, &points),
        Event::TouchCanceled => devices::cancel(engine, window, Device::TouchScreen),
        Event::KeyPressed(key) => key::deliver(engine, window, key, true),
        Event::KeyReleased(key) => key::deliver(engine, window, key, false),
        Event::InputMethod(event) => key::deliver_input_method(engine, window, &event),
        Event::ModifiersChanged(held) => {
            devices::set_modifiers(engine, held);
            false
        }
        Event::ActiveChanged(is_active) => {
            window::set_active(engine, window, is_active);
            false
        }
    })
}
