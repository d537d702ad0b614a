//! The functions and constants of `Qt` that need no engine. Both evaluators use these.

use crate::expr::{is_printable, to_number};
use crate::locale::{Locale, number::OMIT_GROUP_SEPARATOR};
use crate::{Color, Shape, Value};
use rustc_hash::FxHashMap;
use std::sync::LazyLock;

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
            let text = text.replace("%n", &values[2].to_string());
            let localized =
                text.contains("%Ln").then(|| Locale::system().format_briefly(*count, 0));
            Some(localized.map(|count| text.replace("%Ln", &count)).unwrap_or(text).into())
        }
        [Value::String(_), ..] => Some(values[0].clone()),
        _ => None,
    }
}

/// `text.arg(value)`: replaces each of the lowest-numbered `%N` and `%LN`.
pub(crate) fn arg(text: &str, value: &Value) -> Option<Value> {
    let plain = match *value {
        Value::Number(number) if number != f64::from(number as i32) => {
            Locale::c().format_briefly(number, OMIT_GROUP_SEPARATOR)
        }
        Value::Bool(flag) => u8::from(flag).to_string(),
        _ => is_printable(value).then(|| value.to_string())?,
    };
    let localized = value.as_number().filter(|_| text.contains("%L"));
    let localized = localized.map(|number| Locale::system().format_briefly(number, 0));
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
        let value = localized.as_ref().filter(|_| piece.starts_with('L')).unwrap_or(&plain);
        result.extend(
            marker(piece)
                .filter(|marker| Some(marker.0) == lowest)
                .map_or(["%", piece], |marker| [value, marker.1]),
        );
        if result.len() > 64 << 20 {
            return None;
        }
    }
    Some(result.into())
}

/// The value of an enumerator of the `Qt` object, such as `Key_Left`.
pub fn constant(name: &str) -> Option<i32> {
    // `scripts/record_qt_names.py` writes the table.
    static CONSTANTS: LazyLock<FxHashMap<&str, i32>> = LazyLock::new(|| {
        let pairs = include_str!("qt_constants.txt").lines().filter_map(|it| it.split_once('='));
        pairs.filter_map(|(name, number)| Some((name, number.parse().ok()?))).collect()
    });
    name.starts_with(char::is_uppercase).then(|| CONSTANTS.get(name).copied())?
}
