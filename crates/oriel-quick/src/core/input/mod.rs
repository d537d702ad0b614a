//! Pointer, wheel and key events, in a form that knows no windowing library.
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

pub(crate) mod focus;
pub(crate) mod pointer;

use crate::types::quick::input::{keys, links};
use crate::{Stage, world};
use oriel_qml::{Engine, qt_constant};
use std::cell::Cell;

/// Something that the user has done. Positions and distances are in logical pixels.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Event {
    /// The pointer is now here. Presses, releases and the wheel act where it last was.
    PointerMoved([f64; 2]),
    /// A button went down.
    PointerPressed(Button),
    /// A button came up.
    PointerReleased(Button),
    /// The pointer left the window.
    PointerLeft,
    /// The window has lost the pointer, so a press ends with no click.
    PointerCanceled,
    /// A wheel turned by this many notches; positive is to the left and away from the user.
    Wheel([f64; 2]),
    /// A touchpad scrolled by this many pixels, with the signs of [`Wheel`](Self::Wheel).
    Scroll([f64; 2]),
    /// A key went down, or repeats.
    KeyPressed(Key),
    /// A key came up.
    KeyReleased(Key),
    /// These keys are held from now on.
    ModifiersChanged(Modifiers),
}

/// A button of a mouse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Button {
    /// `Qt.LeftButton`, or a finger.
    Left = 1,
    /// `Qt.RightButton`.
    Right = 2,
    /// `Qt.MiddleButton`.
    Middle = 4,
    /// `Qt.BackButton`.
    Back = 8,
    /// `Qt.ForwardButton`.
    Forward = 16,
}

bitflags::bitflags! {
    /// The modifier keys that are held, with Qt's values.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct Modifiers: i32 {
        /// `Qt.ShiftModifier`.
        const SHIFT = 0x0200_0000;
        /// `Qt.ControlModifier`.
        const CONTROL = 0x0400_0000;
        /// `Qt.AltModifier`.
        const ALT = 0x0800_0000;
        /// `Qt.MetaModifier`.
        const META = 0x1000_0000;
    }
}

/// A key, and the text that it types.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Key {
    pub(crate) code: i32,
    pub(crate) text: String,
    pub(crate) is_repeat: bool,
    pub(crate) scan_code: u32,
}

impl Key {
    /// The key that QML calls `Qt.Key_NAME`, such as `Left`, `Return` or `F5`. Any other name gives
    /// `Qt.Key_unknown`.
    pub fn named(name: &str) -> Self {
        let text = match name {
            "Space" => " ",
            "Return" | "Enter" => "\r",
            "Tab" => "\t",
            "Backspace" => "\u{8}",
            "Escape" => "\u{1b}",
            "Delete" => "\u{7f}",
            _ => "",
        };
        let code = qt_constant(&format!("Key_{name}")).unwrap_or(0x01ff_ffff);
        Self { code, text: text.into(), is_repeat: false, scan_code: 0 }
    }

    /// The key that types this text.
    pub fn typing(text: &str) -> Self {
        let upper = |first: char| match first.to_uppercase() {
            mut upper if upper.len() == 1 => upper.next().unwrap_or(first),
            _ => first,
        };
        let code = text.chars().next().map_or(0x01ff_ffff, |first| upper(first) as i32);
        Self { code, text: text.into(), is_repeat: false, scan_code: 0 }
    }

    /// Says whether the key repeats because it is held.
    #[must_use]
    pub fn repeated(self, is_repeat: bool) -> Self {
        Self { is_repeat, ..self }
    }

    pub(crate) fn is(&self, name: &str) -> bool {
        self.code == Self::named(name).code
    }
}

impl Stage {
    /// Delivers an event at the stage's present time, and says whether an item took it. After a
    /// pause, [`advance`](Self::advance) first: clicks, flicks and the animations that an event
    /// starts are timed by that clock.
    pub fn send(&self, event: Event) -> bool {
        let engine = self.engine();
        match event {
            Event::PointerMoved(position) => {
                let is_taken = pointer::move_to(engine, position);
                links::hover(engine, true);
                is_taken
            }
            Event::PointerPressed(Button::Left) if links::press(engine) => true,
            Event::PointerReleased(Button::Left) if links::release(engine) => true,
            Event::PointerPressed(button) => pointer::press(engine, button as i32),
            Event::PointerReleased(button) => pointer::release(engine, button as i32),
            Event::PointerLeft => {
                links::hover(engine, false);
                pointer::leave(engine)
            }
            Event::PointerCanceled => pointer::cancel(engine),
            Event::Wheel(notches) => pointer::wheel(engine, notches.map(|it| it * 120.0), None),
            Event::Scroll(pixels) => {
                pointer::wheel(engine, pixels.map(|it| it * 2.0), Some(pixels))
            }
            Event::KeyPressed(key) => keys::deliver(engine, key, true),
            Event::KeyReleased(key) => keys::deliver(engine, key, false),
            Event::ModifiersChanged(held) => {
                world::shared::<Cell<Modifiers>>(engine).set(held);
                false
            }
        }
    }

    /// The `cursorShape` of the `MouseArea` under the pointer, as a value of `Qt.CursorShape`.
    pub fn cursor_shape(&self) -> i32 {
        pointer::cursor_shape(self.engine())
    }
}

pub(crate) fn modifiers(engine: &Engine) -> Modifiers {
    world::shared::<Cell<Modifiers>>(engine).get()
}
