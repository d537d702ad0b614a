//! JavaScript's operators. Each gives `None` for operands that only QuickJS can convert.

use crate::{Value, js::Date, value::to_int32};
use std::cmp::Ordering;

/// Longer strings are left to JavaScript, whose memory is limited.
const MAX_STRING_BYTES: usize = 1 << 20;

#[derive(Clone, Copy)]
pub(crate) enum Unary {
    Not,
    Minus,
    Plus,
    Invert,
    TypeOf,
    /// The conversion of a template's parts.
    Text,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Binary {
    Coalesce,
    Or,
    And,
    BitOr,
    BitXor,
    BitAnd,
    Equal,
    NotEqual,
    Same,
    NotSame,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    ShiftLeft,
    ShiftRight,
    ShiftUnsigned,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
}

#[inline]
pub(crate) fn to_number(value: &Value) -> Option<f64> {
    match value {
        Value::Number(number) => Some(*number),
        Value::Bool(flag) => Some(f64::from(*flag)),
        Value::Null => Some(0.0),
        Value::Undefined => Some(f64::NAN),
        _ => None,
    }
}

/// Whether `Display` gives what JavaScript's string conversion does.
pub(crate) fn is_printable(value: &Value) -> bool {
    matches!(value, Value::String(_) | Value::Color(_) | Value::Geometry(..))
        || to_number(value).is_some()
}

pub(super) fn equals(left: &Value, right: &Value, strict: bool) -> Option<bool> {
    use Value::{Bool, Color, List, Map, Null, Number, Opaque, String, Undefined};
    match (left, right) {
        (Undefined | Null, Undefined | Null) if !strict => Some(true),
        (Undefined | Null, _) | (_, Undefined | Null) => Some(left == right),
        (List(_) | Map(_) | Opaque(_), _) | (_, List(_) | Map(_) | Opaque(_)) => None,
        // Each read of a date gives JavaScript a new object.
        _ if Date::within(left).is_some() => None,
        _ if strict || std::mem::discriminant(left) == std::mem::discriminant(right) => {
            Some(left == right)
        }
        (Color(color), String(text)) | (String(text), Color(color)) => {
            Some(color.to_string() == **text)
        }
        (Bool(_) | Number(_), Bool(_) | Number(_)) => Some(to_number(left) == to_number(right)),
        _ => None,
    }
}

pub(super) fn unary(operator: Unary, operand: Value) -> Option<Value> {
    Some(match operator {
        Unary::Not => (!operand.is_truthy()).into(),
        Unary::Minus => (-to_number(&operand)?).into(),
        Unary::Plus => to_number(&operand)?.into(),
        Unary::Invert => (!to_int32(to_number(&operand)?)).into(),
        Unary::Text if operand.as_str().is_some() => operand,
        Unary::Text => is_printable(&operand).then(|| operand.to_string())?.into(),
        Unary::TypeOf => Value::from(match operand {
            Value::Undefined => "undefined",
            Value::Bool(_) => "boolean",
            Value::Number(_) => "number",
            Value::String(_) => "string",
            Value::Opaque(_) => return None,
            _ => "object",
        }),
    })
}

#[inline(always)]
pub(super) fn binary(operator: Binary, left: &Value, right: &Value) -> Option<Value> {
    if let (&Value::Number(a), &Value::Number(b)) = (left, right)
        && let Some(number) = arithmetic(operator, a, b)
    {
        return Some(Value::Number(number));
    }
    binary_of_any(operator, left, right)
}

fn binary_of_any(operator: Binary, left: &Value, right: &Value) -> Option<Value> {
    use Binary::*;
    let is_string = |value: &Value| matches!(value, Value::String(_));
    let order = || match (left, right) {
        (Value::String(a), Value::String(b)) => Some(Some(a.encode_utf16().cmp(b.encode_utf16()))),
        _ => Some(to_number(left)?.partial_cmp(&to_number(right)?)),
    };
    Some(match operator {
        Equal | Same => equals(left, right, operator == Same)?.into(),
        NotEqual | NotSame => (!equals(left, right, operator == NotSame)?).into(),
        Less => order()?.is_some_and(Ordering::is_lt).into(),
        LessOrEqual => order()?.is_some_and(Ordering::is_le).into(),
        Greater => order()?.is_some_and(Ordering::is_gt).into(),
        GreaterOrEqual => order()?.is_some_and(Ordering::is_ge).into(),
        Add if is_string(left) || is_string(right) => {
            let text =
                (is_printable(left) && is_printable(right)).then(|| format!("{left}{right}"))?;
            (text.len() <= MAX_STRING_BYTES).then_some(text)?.into()
        }
        _ => arithmetic(operator, to_number(left)?, to_number(right)?)?.into(),
    })
}

#[inline]
fn arithmetic(operator: Binary, a: f64, b: f64) -> Option<f64> {
    let shift = || to_int32(b) as u32 & 31;
    Some(match operator {
        Binary::Add => a + b,
        Binary::Subtract => a - b,
        Binary::Multiply => a * b,
        Binary::Divide => a / b,
        // Integer division is several times faster than fmod.
        Binary::Remainder
            if a > 0.0 && b > 0.0 && f64::from(a as u32) == a && f64::from(b as u32) == b =>
        {
            (a as u32 % b as u32).into()
        }
        Binary::Remainder => a % b,
        Binary::BitOr => (to_int32(a) | to_int32(b)).into(),
        Binary::BitXor => (to_int32(a) ^ to_int32(b)).into(),
        Binary::BitAnd => (to_int32(a) & to_int32(b)).into(),
        Binary::ShiftLeft => (to_int32(a) << shift()).into(),
        Binary::ShiftRight => (to_int32(a) >> shift()).into(),
        Binary::ShiftUnsigned => (to_int32(a) as u32 >> shift()).into(),
        Binary::Power => power(a, b),
        _ => return None,
    })
}

pub(super) fn power(base: f64, exponent: f64) -> f64 {
    if base.abs() == 1.0 && !exponent.is_finite() { f64::NAN } else { base.powf(exponent) }
}
