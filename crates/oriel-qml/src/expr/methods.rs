//! The methods of numbers and strings that bindings use most.

use super::operators::is_printable;
use crate::{Value, helpers};

/// Takes the value before the dot and the arguments. Gives `None` to leave a case to JavaScript.
pub(super) type Method = fn(&Value, &[Value]) -> Option<Value>;

pub(super) fn method(name: &str) -> Option<Method> {
    Some(match name {
        "arg" => |text, values| helpers::arg(text.as_str()?, values.first()?),
        "toFixed" => |number, values| {
            let digits = values.first().map_or(Some(0.0), Value::as_number)?;
            (0.0..=6.0).contains(&digits).then(|| to_fixed(number.as_number()?, digits as usize))?
        },
        "toString" => |value, values| {
            let has_methods = !matches!(value, Value::Undefined | Value::Null);
            (values.is_empty() && has_methods && is_printable(value))
                .then(|| value.to_string().into())
        },
        "toUpperCase" => |text, _| Some(ascii(text)?.to_ascii_uppercase().into()),
        "toLowerCase" => |text, _| Some(ascii(text)?.to_ascii_lowercase().into()),
        "startsWith" => |text, values| search(text, values).map(|(a, b)| a.starts_with(b).into()),
        "endsWith" => |text, values| search(text, values).map(|(a, b)| a.ends_with(b).into()),
        "includes" => |text, values| search(text, values).map(|(a, b)| a.contains(b).into()),
        _ => return None,
    })
}

fn ascii(text: &Value) -> Option<&str> {
    text.as_str().filter(|text| text.is_ascii())
}

fn search<'a>(text: &'a Value, values: &'a [Value]) -> Option<(&'a str, &'a str)> {
    let [wanted] = values else { return None };
    text.as_str().zip(wanted.as_str())
}

fn to_fixed(number: f64, digits: usize) -> Option<Value> {
    let size = Some(number.abs()).filter(|&size| size < 1e9)?;
    // Rust rounds a tie to even, and JavaScript away from zero.
    let is_tie = size * f64::from(2 << digits) % 2.0 == 1.0;
    let size = if is_tie { size.next_up() } else { size };
    Some(format!("{}{size:.digits$}", if number < 0.0 { "-" } else { "" }).into())
}
