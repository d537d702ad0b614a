//! The functions and constants of `Qt` that need no engine. Both evaluators use these.

use crate::expr::{is_printable, to_number};
use crate::{Color, Shape, Value};

/// Gives `None` for arguments that it cannot use.
pub(crate) type Helper = fn(&[Value]) -> Option<Value>;

pub(crate) const FUNCTIONS: &[(&str, Helper)] = &[
    ("Qt.rgba", |values| channels(values).map(|rgba| Color::from_rgba(rgba).into())),
    ("Qt.hsla", |values| channels(values).map(|hsla| Color::from_hsla(hsla).into())),
    ("Qt.hsva", |values| channels(values).map(|hsva| Color::from_hsva(hsva).into())),
    ("Qt.color", |values| color(values, 0).map(Value::Color)),
    ("Qt.lighter", {
        |values| Some(color(values, 0)?.brightened(percent(values, 1.5)? / 100.0).into())
    }),
    ("Qt.darker", {
        |values| Some(color(values, 0)?.brightened(100.0 / percent(values, 2.0)?).into())
    }),
    ("Qt.alpha", |values| {
        color(values, 0)?.with_channel("a", number(values.get(1)?)? as f32).map(Value::Color)
    }),
    ("Qt.colorEqual", |values| Some((color(values, 0)? == color(values, 1)?).into())),
    ("Qt.tint", |values| {
        let (base, mut tint) = (color(values, 0)?.to_rgba(), color(values, 1)?.to_rgba());
        let weight = std::mem::replace(&mut tint[3], 1.0);
        Some(
            Color::from_rgba(std::array::from_fn(|i| tint[i] * weight + base[i] * (1.0 - weight)))
                .into(),
        )
    }),
    ("Qt.point", |values| geometry(Shape::Point, values)),
    ("Qt.size", |values| geometry(Shape::Size, values)),
    ("Qt.rect", |values| geometry(Shape::Rect, values)),
    ("Qt.vector2d", |values| geometry(Shape::Vector2d, values)),
    ("Qt.vector3d", |values| geometry(Shape::Vector3d, values)),
    ("Qt.vector4d", |values| geometry(Shape::Vector4d, values)),
    ("Qt.quaternion", |values| geometry(Shape::Quaternion, values)),
    ("Qt.matrix4x4", |values| match values {
        [] => Some(Shape::Matrix4x4.initial()),
        [Value::List(items)] => geometry(Shape::Matrix4x4, items),
        _ => geometry(Shape::Matrix4x4, values),
    }),
];

/// The function of `Qt` with this name.
pub(crate) fn function(name: &str) -> Option<Helper> {
    FUNCTIONS.iter().find(|it| it.0.strip_prefix("Qt.") == Some(name)).map(|it| it.1)
}

fn number(value: &Value) -> Option<f64> {
    to_number(value).or_else(|| value.as_str()?.trim().parse().ok())
}

fn channels(values: &[Value]) -> Option<[f32; 4]> {
    let mut channels = [1.0; 4];
    if !(3..=4).contains(&values.len()) {
        return None;
    }
    for (channel, value) in channels.iter_mut().zip(values) {
        *channel = number(value)? as f32;
    }
    Some(channels)
}

fn color(values: &[Value], index: usize) -> Option<Color> {
    match values.get(index)? {
        Value::Color(color) => Some(*color),
        other => Color::parse(other.as_str()?),
    }
}

/// Qt rounds a brightness factor to whole percents.
fn percent(values: &[Value], default: f64) -> Option<f32> {
    Some((values.get(1).map_or(Some(default), number)? * 100.0).round() as f32)
}

fn geometry(shape: Shape, values: &[Value]) -> Option<Value> {
    (values.len() == shape.parts().len() && values.iter().all(|value| number(value).is_some()))
        .then(|| shape.with(values.iter().filter_map(number)))
}

/// `qsTr`, with no translations loaded.
pub(crate) fn translate(values: &[Value]) -> Option<Value> {
    match values {
        [Value::String(text), _, Value::Number(count)] if *count >= 0.0 => {
            Some(text.replace("%n", &values[2].to_string()).into())
        }
        [Value::String(_), ..] => Some(values[0].clone()),
        _ => None,
    }
}

/// `text.arg(value)`: replaces each of the lowest-numbered `%N`.
pub(crate) fn arg(text: &str, value: &Value) -> Option<Value> {
    let value = match value {
        Value::Number(number) if number.fract() != 0.0 => {
            Value::Number(format!("{number:.5e}").parse().unwrap_or(*number)).to_string()
        }
        Value::Bool(flag) => u8::from(*flag).to_string(),
        _ => is_printable(value).then(|| value.to_string())?,
    };
    fn marker(piece: &str) -> Option<(u8, &str)> {
        let piece = piece.strip_prefix('L').unwrap_or(piece);
        let (digits, rest) =
            piece.split_at(piece.bytes().take(2).take_while(u8::is_ascii_digit).count());
        Some((digits.parse().ok()?, rest))
    }
    let lowest = text.split('%').skip(1).filter_map(marker).map(|marker| marker.0).min();
    let mut pieces = text.split('%');
    let mut result = pieces.next()?.to_owned();
    for piece in pieces {
        result.extend(
            marker(piece)
                .filter(|marker| Some(marker.0) == lowest)
                .map_or(["%", piece], |marker| [&value, marker.1]),
        );
        if result.len() > 64 << 20 {
            return None;
        }
    }
    Some(result.into())
}

/// Names with consecutive values, by the first value.
const RUNS: &[(i32, &str)] = &[
    (0, "NoButton LeftButton RightButton"),
    (4, "MiddleButton"),
    (8, "BackButton"),
    (16, "ForwardButton"),
    (0x07ff_ffff, "AllButtons"),
    (1, "Horizontal Vertical"),
    (0, "LeftToRight RightToLeft"),
    (0, "Unchecked PartiallyChecked Checked"),
    (1, "AlignLeft AlignRight"),
    (4, "AlignHCenter"),
    (8, "AlignJustify"),
    (0x20, "AlignTop"),
    (0x40, "AlignBottom"),
    (0x80, "AlignVCenter"),
    (0x84, "AlignCenter"),
    (0x100, "AlignBaseline"),
    (1, "TopEdge LeftEdge"),
    (4, "RightEdge"),
    (8, "BottomEdge"),
    (0, "NoModifier"),
    (0x0200_0000, "ShiftModifier"),
    (0x0400_0000, "ControlModifier"),
    (0x0800_0000, "AltModifier"),
    (0x1000_0000, "MetaModifier"),
    (0x2000_0000, "KeypadModifier"),
    (0, "Widget Window"),
    (3, "Dialog"),
    (9, "Popup"),
    (0xb, "Tool"),
    (0xf, "SplashScreen"),
    (0x1000, "WindowTitleHint"),
    (0x2000, "WindowSystemMenuHint"),
    (0x4000, "WindowMinimizeButtonHint"),
    (0x8000, "WindowMaximizeButtonHint"),
    (0xc000, "WindowMinMaxButtonsHint"),
    (0x200_0000, "CustomizeWindowHint"),
    (0x800_0000, "WindowCloseButtonHint"),
    (0, "ApplicationSuspended ApplicationHidden ApplicationInactive"),
    (4, "ApplicationActive"),
    (0, "PrimaryOrientation PortraitOrientation LandscapeOrientation"),
    (4, "InvertedPortraitOrientation"),
    (8, "InvertedLandscapeOrientation"),
    (0, "TextDate ISODate"),
    (8, "RFC2822Date ISODateWithMs"),
    (0, "PlainText RichText AutoText MarkdownText"),
    (0, "ElideLeft ElideRight ElideMiddle ElideNone"),
    (0, "AscendingOrder DescendingOrder"),
    (0, "XAxis YAxis ZAxis"),
    (0, "MouseEventNotSynthesized MouseEventSynthesizedBySystem MouseEventSynthesizedByQt"),
    (8, "XButton1"),
    (16, "XButton2"),
    (19, "DragCopyCursor DragMoveCursor DragLinkCursor"),
    (0x800, "FramelessWindowHint"),
    (0x4_0000, "WindowStaysOnTopHint"),
    (
        0,
        "MouseFocusReason TabFocusReason BacktabFocusReason ActiveWindowFocusReason PopupFocusReason ShortcutFocusReason MenuBarFocusReason OtherFocusReason",
    ),
    (
        0,
        "ArrowCursor UpArrowCursor CrossCursor WaitCursor IBeamCursor SizeVerCursor SizeHorCursor SizeBDiagCursor SizeFDiagCursor SizeAllCursor",
    ),
    (
        10,
        "BlankCursor SplitVCursor SplitHCursor PointingHandCursor ForbiddenCursor WhatsThisCursor BusyCursor OpenHandCursor ClosedHandCursor",
    ),
];

const KEY_RUNS: &[(i32, &str)] = &[
    (
        0x20,
        "Space Exclam QuoteDbl NumberSign Dollar Percent Ampersand Apostrophe ParenLeft ParenRight Asterisk Plus Comma Minus Period Slash",
    ),
    (0x3a, "Colon Semicolon Less Equal Greater Question At"),
    (0x5b, "BracketLeft Backslash BracketRight AsciiCircum Underscore QuoteLeft"),
    (0x7b, "BraceLeft Bar BraceRight AsciiTilde"),
    (
        0x0100_0000,
        "Escape Tab Backtab Backspace Return Enter Insert Delete Pause Print SysReq Clear",
    ),
    (0x0100_0010, "Home End Left Up Right Down PageUp PageDown"),
    (0x0100_0020, "Shift Control Meta Alt CapsLock NumLock ScrollLock"),
    (0x0100_0030, "F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 F11 F12 F13 F14 F15 F16 F17 F18 F19 F20"),
    (0x0100_0055, "Menu"),
    (0x0100_0061, "Back Forward Stop Refresh"),
    (0x0100_0058, "Help"),
    (0x0100_0070, "VolumeDown VolumeMute VolumeUp"),
    (
        0x0100_0080,
        "MediaPlay MediaStop MediaPrevious MediaNext MediaRecord MediaPause MediaTogglePlayPause",
    ),
    (0x0100_0092, "Search"),
    (0x0100_1103, "AltGr"),
    (0x0101_0000, "Select Yes No"),
    (0x0102_0001, "Cancel"),
    (0x20, "Any"),
    (0x01ff_ffff, "unknown"),
];

/// The value of an enumerator of the `Qt` object, such as `Key_Left`.
pub fn constant(name: &str) -> Option<i32> {
    let (runs, name) = match name.strip_prefix("Key_") {
        Some(key) if key.len() == 1 => {
            return key
                .bytes()
                .find(|c| c.is_ascii_uppercase() || c.is_ascii_digit())
                .map(i32::from);
        }
        Some(key) => (KEY_RUNS, key),
        None => (RUNS, name),
    };
    runs.iter().find_map(|(first, names)| {
        Some(first + names.split(' ').position(|other| other == name)? as i32)
    })
}
