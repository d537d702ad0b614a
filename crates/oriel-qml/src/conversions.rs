//! The conversions at a script's boundaries: assignments, signals, typed functions and `as`.

use crate::class::Class;
use crate::value::to_int32;
use crate::{Color, Engine, PropertyType, Result, Value, binding::Scope, expr, js::Date};

impl Value {
    /// The number that a method makes of this argument. As in JavaScript, text is read, null is 0,
    /// a truth value is 0 or 1, and all else is NaN.
    ///
    /// ```
    /// use oriel_qml::Value;
    ///
    /// assert_eq!([" 2.5".into(), true.into(), Value::Null].map(|it| it.to_number()), [2.5, 1.0, 0.0]);
    /// assert!(Value::from("two").to_number().is_nan());
    /// ```
    pub fn to_number(&self) -> f64 {
        let Some(text) = self.as_str().map(str::trim) else {
            return expr::to_number(self).unwrap_or(f64::NAN);
        };
        let hexadecimal = text.strip_prefix("0x").and_then(|it| u64::from_str_radix(it, 16).ok());
        // Rust also reads words such as "inf".
        let is_word = text.contains(['n', 'N']) && !text.ends_with("Infinity");
        match hexadecimal {
            Some(number) => number as f64,
            None if text.is_empty() => 0.0,
            None => text.parse().ok().filter(|_| !is_word).unwrap_or(f64::NAN),
        }
    }
}

impl Engine {
    /// JavaScript's conversion to a number, for its own objects too.
    pub(crate) fn number_of(&self, value: &Value) -> f64 {
        match value {
            Value::Opaque(_) | Value::Struct(_) | Value::List(_) => self.script_number(value),
            _ => value.to_number(),
        }
    }

    /// What a script's assignment makes of a value that a binding would refuse.
    pub(crate) fn assigned_by_script(&self, value: Value, kind: PropertyType) -> Value {
        match (kind, &value) {
            (_, Value::Undefined) | (PropertyType::Color, Value::Color(_)) => value,
            (PropertyType::Real | PropertyType::Color, Value::Opaque(_)) if is_binding(&value) => {
                value
            }
            (PropertyType::Real, _) => self.number_of(&value).into(),
            (PropertyType::Int, Value::String(text)) if !text.is_empty() => {
                Some(value.to_number().round()).filter(|it| !it.is_nan()).map_or(value, Value::from)
            }
            (PropertyType::Color, Value::String(text)) if text.is_empty() => value,
            (PropertyType::Color, _) => {
                value.as_str().and_then(Color::parse).unwrap_or_default().into()
            }
            _ => value,
        }
    }

    /// Converts an argument of a signal. One that does not fit is passed as it is.
    pub(crate) fn signal_argument(&self, value: &Value, kind: PropertyType) -> Value {
        match (kind, value) {
            (PropertyType::Group, _) => value.clone(),
            (PropertyType::Int, _) => to_int32(self.number_of(value)).into(),
            (PropertyType::Real, _) => self.number_of(value).into(),
            (PropertyType::Bool, _) => value.is_truthy().into(),
            (PropertyType::String, Value::Undefined | Value::Null) => "".into(),
            (PropertyType::String, Value::Object(_) | Value::Opaque(_)) => self.script_text(value),
            _ => self.convert(value.clone(), &kind.into(), None).unwrap_or_else(|_| value.clone()),
        }
    }

    pub(crate) fn is_instance(&self, value: &Value, of: &Class) -> bool {
        let inherits = |object| self.inspect(object, |object| object.class.inherits(of.id));
        value.as_object().and_then(inherits) == Some(true)
    }

    /// `value as Type`: null if the value is no object of that type.
    pub(crate) fn cast(&self, value: Value, type_name: &str, scope: Scope) -> Result<Value> {
        let Some(document) = self.document(scope.context) else { return Ok(value) };
        let (qualifier, name) = document.split(type_name);
        Ok(match self.find_type(&document, qualifier, name)? {
            Some(of) if !self.is_instance(&value, of.class()) => Value::Null,
            _ => value,
        })
    }

    /// Converts an argument or a result of a function to its annotated type. Each evaluator has
    /// JavaScript's own conversions for numbers, strings and truth values.
    pub(crate) fn coerce(&self, value: Value, type_name: &str, scope: Scope) -> Result<Value> {
        Ok(match self.type_named(type_name) {
            None if type_name == "void" => value,
            None | Some(PropertyType::Component) => self.cast(value, type_name, scope)?,
            Some(PropertyType::Url) if value.as_str().is_none() => "".into(),
            Some(kind) if kind == PropertyType::Struct(Date::TYPE) => {
                self.to_date(&value).unwrap_or_else(|| kind.initial())
            }
            Some(_) if value == Value::Undefined => value,
            // As in Qt, what is no colour is black, and what is no point or the like is undefined.
            Some(kind) => self.convert(value, &kind.into(), None).unwrap_or_else(|_| match kind {
                PropertyType::Color => kind.initial(),
                _ => Value::Undefined,
            }),
        })
    }
}

fn is_binding(value: &Value) -> bool {
    matches!(value.handle(), Some(crate::value::Handle::Binding(_)))
}
