//! The native functions behind `Qt.locale`. Their first argument is a locale's name, or `undefined`
//! for that of the environment.

use super::Bridge;
use super::functions::Function::{self, Plain};
use crate::locale::{FIELDS, Locale};
use crate::{Result, Value};
use rustc_hash::FxHashMap;
use std::{cell::RefCell, rc::Rc};

pub(super) const FUNCTIONS: &[(&str, Function)] = &[
    ("localeData", Plain(data)),
    ("formatNumber", Plain(format_number)),
    ("parseNumber", Plain(parse_number)),
    #[cfg(feature = "locales")]
    ("collate", Plain(collate)),
];

/// Finding a name means a search through the table, so the last few are kept.
#[derive(Default)]
struct Recent(RefCell<FxHashMap<Rc<str>, Locale>>);

const MOST_RECENT: usize = 64;

fn locale(Bridge { engine, .. }: Bridge, values: &[Value]) -> Locale {
    let Some(Value::String(name)) = values.first() else { return Locale::system().clone() };
    let recent = engine.shared::<Recent>();
    let mut recent = recent.0.borrow_mut();
    if recent.len() > MOST_RECENT {
        recent.clear();
    }
    let find = || {
        Locale::named(name).unwrap_or_else(|| {
            if !cfg!(feature = "locales") && !["", "C", "POSIX"].contains(&&**name) {
                let message =
                    format!("the locale \"{name:.40}\" needs the cargo feature `locales`");
                engine.warn(crate::ObjectId::NONE, crate::Error::new(message));
            }
            Locale::c().clone()
        })
    };
    recent.entry(name.clone()).or_insert_with(find).clone()
}

fn number(values: &[Value], index: usize) -> Option<f64> {
    values.get(index)?.as_number()
}

fn text(values: &[Value], index: usize) -> &str {
    values.get(index).and_then(Value::as_str).unwrap_or_default()
}

/// `localeData(name)`: each field by its name in Rust.
fn data(bridge: Bridge, values: &[Value]) -> Result<Value> {
    let locale = locale(bridge, values);
    let entry = |&(field, _): &(_, _)| (format!("{field:?}").into(), locale.get(field).into());
    Ok(Value::Map(Rc::new(FIELDS.iter().map(entry).collect())))
}

/// `formatNumber(name, options, number, style, precision)`. With no style, it is as `String.arg`.
fn format_number(bridge: Bridge, values: &[Value]) -> Result<Value> {
    let (locale, options) = (locale(bridge, values), number(values, 1).unwrap_or(0.0) as i32);
    let (value, precision) = (number(values, 2).unwrap_or(f64::NAN), number(values, 4));
    Ok(Value::from(match text(values, 3).chars().next() {
        Some(style) => locale.format(value, style, precision.unwrap_or(6.0) as i32, options),
        None => locale.format_briefly(value, options),
    }))
}

/// `parseNumber(name, options, text)`: `undefined` for what is no number.
fn parse_number(bridge: Bridge, values: &[Value]) -> Result<Value> {
    let options = number(values, 1).unwrap_or(0.0) as i32;
    Ok(locale(bridge, values).parse(text(values, 2), options).map(Value::from).unwrap_or_default())
}

/// `collate(one, other)`: -1, 0 or 1.
#[cfg(feature = "locales")]
fn collate(_: Bridge, values: &[Value]) -> Result<Value> {
    Ok((crate::locale::collation::compare(text(values, 0), text(values, 1)) as i32).into())
}
