//! JavaScript's `Math`, where it differs from Rust's only in ways that are easy to match.

use super::operators::{power, to_number};
use crate::{Value, helpers::Helper};
use std::f64::consts;

pub(super) fn constant(name: &str) -> Option<f64> {
    Some(match name {
        "PI" => consts::PI,
        "E" => consts::E,
        "SQRT2" => consts::SQRT_2,
        "SQRT1_2" => consts::FRAC_1_SQRT_2,
        "LN2" => consts::LN_2,
        "LN10" => consts::LN_10,
        _ => return None,
    })
}

pub(super) fn function(name: &str) -> Option<Helper> {
    macro_rules! unary {
        ($function:expr) => {
            |values| Some(Value::Number($function(to_number(values.first()?)?)))
        };
    }
    Some(match name {
        "abs" => unary!(f64::abs),
        "floor" => unary!(f64::floor),
        "ceil" => unary!(f64::ceil),
        "trunc" => unary!(f64::trunc),
        "round" => unary!(round),
        "sign" => unary!(|x: f64| if x == 0.0 { x } else { x.signum() }),
        "sqrt" => unary!(f64::sqrt),
        "sin" => unary!(f64::sin),
        "cos" => unary!(f64::cos),
        "tan" => unary!(f64::tan),
        "asin" => unary!(f64::asin),
        "acos" => unary!(f64::acos),
        "atan" => unary!(f64::atan),
        "exp" => unary!(f64::exp),
        "log" => unary!(f64::ln),
        "atan2" => |values| pair(values).map(|(y, x)| y.atan2(x).into()),
        "pow" => |values| pair(values).map(|(x, y)| power(x, y).into()),
        "min" => |values| extreme(values, f64::INFINITY),
        "max" => |values| extreme(values, f64::NEG_INFINITY),
        _ => return None,
    })
}

fn pair(values: &[Value]) -> Option<(f64, f64)> {
    Some((to_number(values.first()?)?, to_number(values.get(1)?)?))
}

/// Halves go up, and the sign of zero is kept.
fn round(x: f64) -> f64 {
    if x - x.floor() >= 0.5 { x.ceil() } else { x.floor() }
}

/// The value furthest from `start`. NaN wins, and -0 is less than 0.
fn extreme(values: &[Value], start: f64) -> Option<Value> {
    let further = |best: f64, value| {
        let number = to_number(value)?;
        Some(
            if number.is_nan() || !best.is_nan() && number.total_cmp(&best).is_lt() == (start > 0.0)
            {
                number
            } else {
                best
            },
        )
    };
    values.iter().try_fold(start, further).map(Value::Number)
}
