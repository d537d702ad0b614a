//! What a window system reports.

use std::ops::Range;

use oriel_qml::qt_constant;

use super::PointState;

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
    /// Fingers have touched the screen, moved or left it. A finger that is not listed stays where
    /// it is.
    Touch(Vec<TouchPoint>),
    /// The system has taken all fingers away, so their presses end with no tap.
    TouchCanceled,
    /// An input method is composing text, or has finished some.
    InputMethod(InputMethodEvent),
    /// The window has got the keyboard, or has lost it.
    ActiveChanged(bool),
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
    /// `Qt.ExtraButton3`.
    Extra3 = 1 << 5,
    /// `Qt.ExtraButton4`.
    Extra4 = 1 << 6,
    /// `Qt.ExtraButton5`.
    Extra5 = 1 << 7,
    /// `Qt.ExtraButton6`.
    Extra6 = 1 << 8,
    /// `Qt.ExtraButton7`.
    Extra7 = 1 << 9,
    /// `Qt.ExtraButton8`.
    Extra8 = 1 << 10,
}

impl Button {
    /// The button with this value of `Qt.MouseButton`.
    pub fn from_bit(bit: i32) -> Option<Self> {
        use Button::*;
        let extra = [Extra3, Extra4, Extra5, Extra6, Extra7, Extra8];
        [Left, Right, Middle, Back, Forward].into_iter().chain(extra).find(|&it| it as i32 == bit)
    }
}

bitflags::bitflags! {
    /// A set of mouse buttons, with Qt's values.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct Buttons: i32 {
        /// `Qt.LeftButton`.
        const LEFT = 1;
        /// `Qt.RightButton`.
        const RIGHT = 2;
        /// `Qt.MiddleButton`.
        const MIDDLE = 4;
        /// `Qt.BackButton`.
        const BACK = 8;
        /// `Qt.ForwardButton`.
        const FORWARD = 16;
        const _ = 0x07ff_ffff;
    }
}

impl From<Button> for Buttons {
    fn from(button: Button) -> Self {
        Self::from_bits_retain(button as i32)
    }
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
        /// `Qt.KeypadModifier`.
        const KEYPAD = 0x2000_0000;
    }
}

/// A key, and the text that it types.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Key {
    code: i32,
    text: String,
    is_repeat: bool,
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

    /// The key with this value of `Qt.Key`, which types `text`.
    pub fn with_code(code: i32, text: &str) -> Self {
        Self { code, text: text.into(), is_repeat: false, scan_code: 0 }
    }

    /// Its value of `Qt.Key`.
    pub fn code(&self) -> i32 {
        self.code
    }

    /// What it types; empty for a key such as `Left`.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Whether it repeats because it is held.
    pub fn is_repeat(&self) -> bool {
        self.is_repeat
    }

    /// Whether it is the key that QML calls `Qt.Key_NAME`.
    pub fn is(&self, name: &str) -> bool {
        qt_constant(&format!("Key_{name}")) == Some(self.code)
    }
}

/// One finger in an [`Event::Touch`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct TouchPoint {
    /// The same from the press to the release, and that of no other finger in that time.
    pub id: i32,
    /// What the finger has done.
    pub state: PointState,
    /// Where it is in the window.
    pub position: [f64; 2],
    /// From 0 to 1.
    pub pressure: f64,
}

impl TouchPoint {
    /// A finger at full pressure.
    pub fn new(id: i32, state: PointState, position: [f64; 2]) -> Self {
        Self { id, state, position, pressure: 1.0 }
    }
}

/// What an input method asks of the item that has the focus.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct InputMethodEvent {
    /// Finished text, to insert at the cursor.
    pub commit: String,
    /// Unfinished text, to show at the cursor in place of that of the last event.
    pub preedit: String,
    /// The cursor or selection in `preedit`, in bytes. `None` hides the cursor.
    pub cursor: Option<Range<usize>>,
}

impl InputMethodEvent {
    /// Finished text.
    pub fn commit(text: impl Into<String>) -> Self {
        Self { commit: text.into(), ..Self::default() }
    }

    /// Unfinished text.
    pub fn preedit(text: impl Into<String>, cursor: Option<Range<usize>>) -> Self {
        Self { preedit: text.into(), cursor, ..Self::default() }
    }
}
