//! The values that properties hold and scripts exchange.

use crate::{Binding, Color, ObjectId, PropertyRef, binding::Scope, class::Class, js::ScriptValue};
use std::{fmt, rc::Rc};

/// Any QML value.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// JavaScript's `undefined`.
    #[default]
    Undefined,
    /// No object.
    Null,
    /// `bool`.
    Bool(bool),
    /// `real`, `int` or an enumerator.
    Number(f64),
    /// `string` or `url`.
    String(Rc<str>),
    /// `color`.
    Color(Color),
    /// A point, vector or the like, with its numbers in the order of its `Qt.*` constructor.
    Geometry(Shape, Rc<[f64]>),
    /// A value of a [`ValueType`](crate::ValueType), such as a `font`.
    Struct(crate::Struct),
    /// An object.
    Object(ObjectId),
    /// A list.
    List(Rc<Vec<Value>>),
    /// Named values; scripts get a copy as a plain object.
    Map(Rc<Vec<(Rc<str>, Value)>>),
    /// Something that lives in the engine, such as a JavaScript array or function. See
    /// [`Engine::to_plain`](crate::Engine::to_plain) and [`Engine::call`](crate::Engine::call).
    Opaque(Opaque),
}

/// The kinds of [`Value::Geometry`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shape {
    /// x, y.
    Point,
    /// Width, height.
    Size,
    /// x, y, width, height.
    Rect,
    /// x, y.
    Vector2d,
    /// x, y, z.
    Vector3d,
    /// x, y, z, w.
    Vector4d,
    /// Scalar, x, y, z.
    Quaternion,
    /// Sixteen numbers, row by row.
    Matrix4x4,
}

impl Shape {
    pub(crate) const ALL: [Self; 8] = [
        Self::Point,
        Self::Size,
        Self::Rect,
        Self::Vector2d,
        Self::Vector3d,
        Self::Vector4d,
        Self::Quaternion,
        Self::Matrix4x4,
    ];

    pub(crate) fn name(self) -> &'static str {
        ["point", "size", "rect", "vector2d", "vector3d", "vector4d", "quaternion", "matrix4x4"]
            [self as usize]
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|shape| shape.name() == name)
    }

    pub(crate) fn parts(self) -> &'static [&'static str] {
        match self {
            Self::Point | Self::Vector2d => &["x", "y"],
            Self::Size => &["width", "height"],
            Self::Rect => &["x", "y", "width", "height"],
            Self::Vector3d => &["x", "y", "z"],
            Self::Vector4d => &["x", "y", "z", "w"],
            Self::Quaternion => &["scalar", "x", "y", "z"],
            Self::Matrix4x4 => &[
                "m11", "m12", "m13", "m14", "m21", "m22", "m23", "m24", "m31", "m32", "m33", "m34",
                "m41", "m42", "m43", "m44",
            ],
        }
    }

    /// Zeros, or the identity for quaternions and matrices.
    pub(crate) fn initial(self) -> Value {
        let has_identity = matches!(self, Self::Quaternion | Self::Matrix4x4);
        self.with((0..self.parts().len()).map(|index| f64::from(has_identity && index % 5 == 0)))
    }

    /// Vectors and matrices have single precision, as in Qt.
    pub(crate) fn with(self, numbers: impl IntoIterator<Item = f64>) -> Value {
        let is_double = matches!(self, Self::Point | Self::Size | Self::Rect);
        Value::Geometry(
            self,
            numbers.into_iter().map(|n| if is_double { n } else { f64::from(n as f32) }).collect(),
        )
    }
}

/// The content of [`Value::Opaque`].
#[derive(Clone)]
pub struct Opaque(pub(crate) Rc<Handle>);

pub(crate) enum Handle {
    Script(ScriptValue),
    /// A group such as `anchors`, by its head.
    Group(PropertyRef),
    /// A method or signal of an object, by name.
    Method(ObjectId, Rc<str>),
    /// A type's name, with the object whose attached properties it stands for.
    Type(Rc<Class>, ObjectId),
    /// An import's qualifier, with the scope that names it.
    Namespace(Scope, Rc<str>),
    /// A property that holds a script to run later, or the result of `Qt.binding`.
    Binding(Binding),
}

impl From<Handle> for Value {
    fn from(handle: Handle) -> Self {
        Self::Opaque(Opaque(Rc::new(handle)))
    }
}

impl PartialEq for Opaque {
    fn eq(&self, other: &Self) -> bool {
        match (&*self.0, &*other.0) {
            (Handle::Script(a), Handle::Script(b)) => a == b,
            (Handle::Group(a), Handle::Group(b)) => a == b,
            (Handle::Method(a, x), Handle::Method(b, y)) => a == b && x == y,
            _ => Rc::ptr_eq(&self.0, &other.0),
        }
    }
}

impl fmt::Debug for Opaque {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Opaque")
    }
}

impl Value {
    /// A [`Value::List`].
    pub fn list<T: Into<Value>>(items: impl IntoIterator<Item = T>) -> Self {
        Self::List(Rc::new(items.into_iter().map(Into::into).collect()))
    }

    /// A [`Value::Map`].
    pub fn map<'a>(entries: impl IntoIterator<Item = (&'a str, Value)>) -> Self {
        Self::Map(Rc::new(entries.into_iter().map(|(key, value)| (key.into(), value)).collect()))
    }

    /// The truth value, if this is a `bool`.
    pub fn as_bool(&self) -> Option<bool> {
        if let Self::Bool(it) = self { Some(*it) } else { None }
    }

    /// The items, if this is a list.
    pub fn as_list(&self) -> Option<&[Value]> {
        if let Self::List(items) = self { Some(items) } else { None }
    }

    /// The value of a name, if this is a map that has it.
    ///
    /// ```
    /// use oriel_qml::Value;
    ///
    /// let row = Value::map([("done", true.into()), ("tags", Value::list(["home"]))]);
    /// assert_eq!(row.get("done").and_then(Value::as_bool), Some(true));
    /// assert_eq!(row.get("tags").and_then(Value::as_list), Some(&["home".into()][..]));
    /// assert_eq!(row.get("due"), None);
    /// ```
    pub fn get(&self, name: &str) -> Option<&Value> {
        let Self::Map(entries) = self else { return None };
        entries.iter().find(|(key, _)| **key == *name).map(|(_, value)| value)
    }

    /// The number, if this is one.
    #[inline]
    pub fn as_number(&self) -> Option<f64> {
        if let Self::Number(number) = self { Some(*number) } else { None }
    }

    /// The text, if this is a string.
    pub fn as_str(&self) -> Option<&str> {
        if let Self::String(text) = self { Some(text) } else { None }
    }

    /// The object, if this is one.
    pub fn as_object(&self) -> Option<ObjectId> {
        if let Self::Object(object) = self { Some(*object) } else { None }
    }

    /// Whether JavaScript's `if` would take it as true.
    pub fn is_truthy(&self) -> bool {
        match self {
            Self::Undefined | Self::Null => false,
            Self::Bool(flag) => *flag,
            Self::Number(number) => *number != 0.0 && !number.is_nan(),
            Self::String(text) => !text.is_empty(),
            _ => true,
        }
    }

    pub(crate) fn handle(&self) -> Option<&Handle> {
        if let Self::Opaque(opaque) = self { Some(&opaque.0) } else { None }
    }

    /// Equality for change notification, where NaN is no change from NaN.
    #[inline]
    pub(crate) fn same(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Number(a), Self::Number(b)) => a == b || a.is_nan() && b.is_nan(),
            _ => self == other,
        }
    }
}

/// As JavaScript's `String(value)` for primitives, and as Qt prints colours and geometry.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Undefined => f.write_str("undefined"),
            Self::Null => f.write_str("null"),
            Self::Bool(flag) => write!(f, "{flag}"),
            Self::Number(number) => write_number(f, *number),
            Self::String(text) => f.write_str(text),
            Self::Color(color) => write!(f, "{color}"),
            Self::Geometry(shape, numbers) => {
                let name = [
                    "PointF",
                    "SizeF",
                    "RectF",
                    "Vector2D",
                    "Vector3D",
                    "Vector4D",
                    "Quaternion",
                    "Matrix4x4",
                ][*shape as usize];
                let rounded =
                    |n: &f64| Self::Number(format!("{n:.5e}").parse().unwrap_or(*n)).to_string();
                write!(f, "Q{name}({})", numbers.iter().map(rounded).collect::<Vec<_>>().join(", "))
            }
            Self::Struct(whole) => write!(f, "{whole}"),
            Self::List(items) => {
                f.write_str(&items.iter().map(Self::to_string).collect::<Vec<_>>().join(","))
            }
            Self::Object(_) | Self::Map(_) | Self::Opaque(_) => f.write_str("[object Object]"),
        }
    }
}

fn write_number(f: &mut fmt::Formatter<'_>, number: f64) -> fmt::Result {
    match number.abs() {
        size if size < 1e15 && number == number as i64 as f64 => write!(f, "{}", number as i64),
        f64::INFINITY => f.write_str(if number < 0.0 { "-Infinity" } else { "Infinity" }),
        1e21.. => f.write_str(&format!("{number:e}").replace('e', "e+")),
        ..1e-6 => write!(f, "{number:e}"),
        _ => write!(f, "{number}"),
    }
}

/// JavaScript's ToInt32.
#[inline]
pub(crate) fn to_int32(number: f64) -> i32 {
    if number.abs() < 9e18 {
        number as i64 as i32
    } else {
        (number % 4_294_967_296.0) as i64 as i32
    }
}
