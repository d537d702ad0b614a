//! The Rust types of properties, and the conversion of values to them.

use crate::js::Date;
use crate::resources::relative::RelativeUrl;
use crate::value::{Handle, to_int32};
use crate::{
    Binding, Color, Engine, Error, ObjectId, Result, Shape, StructType, Type, Url, Value,
    ValueType, class::Class,
};
use std::{path::Path, rc::Rc};

/// What a property holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PropertyType {
    /// `var`: anything.
    Var,
    /// `bool`.
    Bool,
    /// `int`, or an enumeration.
    Int,
    /// `real` or `double`.
    Real,
    /// `string`.
    String,
    /// `url`.
    Url,
    /// `color`.
    Color,
    /// `point`, `vector3d` and the like.
    Geometry(Shape),
    /// A [`ValueType`].
    Struct(StructType),
    /// An object, or null.
    Object,
    /// A [`Component`]. Any other object written here in QML is wrapped in one.
    Component,
    /// A list.
    List,
    /// A script that is kept to be run later, not evaluated.
    Script,
    /// The head of a group such as `anchors`.
    Group,
    /// No value: a signal.
    Signal,
}

impl PropertyType {
    pub(crate) fn named(name: &str) -> Option<Self> {
        Some(match name {
            "var" | "variant" => Self::Var,
            "date" => Self::Struct(Date::TYPE),
            "bool" => Self::Bool,
            "int" => Self::Int,
            "real" | "double" => Self::Real,
            "string" => Self::String,
            "url" => Self::Url,
            "color" => Self::Color,
            "font" => Self::Struct(crate::StructType::of::<crate::Font>()),
            "Component" => Self::Component,
            _ => Self::Geometry(Shape::named(name)?),
        })
    }

    pub(crate) fn initial(self) -> Value {
        match self {
            Self::Bool => Value::Bool(false),
            Self::Int | Self::Real => Value::Number(0.0),
            Self::String | Self::Url => "".into(),
            Self::Color => Color::BLACK.into(),
            Self::Geometry(shape) => shape.initial(),
            Self::Struct(of) => Value::Struct(of.description().initial.clone()),
            Self::Object | Self::Component => Value::Null,
            Self::List => Value::List(Rc::default()),
            Self::Var | Self::Script | Self::Group | Self::Signal => Value::Undefined,
        }
    }

    fn name(self) -> String {
        match self {
            Self::Geometry(shape) => shape.name().into(),
            Self::Struct(of) => of.name().into(),
            other => format!("{other:?}").to_lowercase(),
        }
    }
}

/// A Rust type that a [`Property`](crate::Property) can have. For a struct of your own,
/// implement [`ValueType`].
///
/// | Rust | QML |
/// | --- | --- |
/// | `bool`, `i32`, `f64`, `Rc<str>` | `bool`, `int` or an enumeration, `real`, `string` |
/// | [`Url`], [`Color`], [`Point`] and its kin | the value type of that name |
/// | any [`ValueType`] | the value type of its name |
/// | `Option<ObjectId>`, `Option<Component>` | an object, a `Component` |
/// | `Rc<Vec<Value>>`, [`Value`] | `list`, `var` |
pub trait Typed: Into<Value> + sealed::Sealed {
    /// Its QML type.
    #[doc(hidden)]
    const TYPE: PropertyType;
    /// Reads a value that a property of this type holds. Any other gives a default.
    fn from_value(value: &Value) -> Self;
}

mod sealed {
    pub trait Sealed {}
    impl Sealed for crate::Value {}
    impl<T: crate::ValueType> Sealed for T {}
}

impl<T: ValueType> Typed for T {
    const TYPE: PropertyType = PropertyType::Struct(StructType::of::<T>());
    #[inline]
    fn from_value(value: &Value) -> Self {
        let Value::Struct(whole) = value else { return Self::default() };
        whole.get().cloned().unwrap_or_default()
    }
}

macro_rules! typed {
    ($($rust:ty: $qml:expr, |$from:ident| $into:expr, $pattern:pat => $out:expr;)*) => {$(
        impl From<$rust> for Value {
            #[inline]
            fn from($from: $rust) -> Self { $into }
        }
        impl sealed::Sealed for $rust {}
        impl Typed for $rust {
            const TYPE: PropertyType = $qml;
            #[inline]
            fn from_value(value: &Value) -> Self { if let $pattern = value { $out } else { Self::default() } }
        }
    )*};
}

typed! {
    bool: PropertyType::Bool, |v| Value::Bool(v), Value::Bool(v) => *v;
    i32: PropertyType::Int, |v| Value::Number(v.into()), Value::Number(v) => *v as i32;
    f64: PropertyType::Real, |v| Value::Number(v), Value::Number(v) => *v;
    Rc<str>: PropertyType::String, |v| Value::String(v), Value::String(v) => v.clone();
    Color: PropertyType::Color, |v| Value::Color(v), Value::Color(v) => *v;
    Option<ObjectId>: PropertyType::Object, |v| v.map_or(Value::Null, Value::Object), Value::Object(v) => Some(*v);
    Option<Component>: PropertyType::Component, |v| v.map(|v| v.0).into(), Value::Object(v) => Some(Component(*v));
    Rc<Vec<Value>>: PropertyType::List, |v| Value::List(v), Value::List(v) => v.clone();
    Option<Binding>: PropertyType::Script, |v| v.map_or(Value::Undefined, |v| Handle::Binding(v).into()),
        Value::Opaque(v) => if let Handle::Binding(binding) = &*v.0 { Some(binding.clone()) } else { None };
}

macro_rules! shapes {
    ($($name:ident $length:literal $doc:literal)*) => {$(
        #[doc = $doc]
        #[derive(Clone, Copy, Debug, Default, PartialEq)]
        pub struct $name(pub [f64; $length]);
        typed! {
            $name: PropertyType::Geometry(Shape::$name), |v| Shape::$name.with(v.0),
                Value::Geometry(Shape::$name, v) => Self(v[..].try_into().unwrap_or_default());
        }
    )*};
}

shapes! {
    Point 2 "A `point`: x, y."
    Size 2 "A `size`: width, height."
    Rect 4 "A `rect`: x, y, width, height."
    Vector2d 2 "A `vector2d`."
    Vector3d 3 "A `vector3d`."
    Vector4d 4 "A `vector4d`."
    Quaternion 4 "A `quaternion`: scalar, x, y, z."
    Matrix4x4 16 "A `matrix4x4`, row by row."
}

impl From<Url> for Value {
    fn from(url: Url) -> Self {
        Self::String(url.0)
    }
}
impl sealed::Sealed for Url {}
impl Typed for Url {
    const TYPE: PropertyType = PropertyType::Url;
    fn from_value(value: &Value) -> Self {
        match value {
            Value::String(text) => Self(text.clone()),
            _ => RelativeUrl::within(value).map(|url| url.resolved.clone()).unwrap_or_default(),
        }
    }
}

impl Typed for Value {
    const TYPE: PropertyType = PropertyType::Var;
    fn from_value(value: &Value) -> Self {
        value.clone()
    }
}

/// An object of the type `Component`, from which [`Engine::create`] makes instances.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Component(pub(crate) ObjectId);

impl Component {
    /// The component as an object, to destroy it or to hand it to a script.
    pub fn object(self) -> ObjectId {
        self.0
    }
}

/// The type that makes a member a signal.
#[derive(Clone, Copy, Debug, Default)]
pub struct Signal;

typed! { Signal: PropertyType::Signal, |_signal| Value::Undefined, Value::Undefined => Signal; }

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::String(text.into())
    }
}
impl From<String> for Value {
    fn from(text: String) -> Self {
        Self::String(text.into())
    }
}
impl From<ObjectId> for Value {
    fn from(object: ObjectId) -> Self {
        Self::Object(object)
    }
}

/// A property's type in full.
#[derive(Clone)]
pub(crate) struct Constraint {
    pub kind: PropertyType,
    /// The type of a list's elements.
    pub element: PropertyType,
    /// The type that objects must have.
    pub class: Option<Rc<Class>>,
}

impl From<PropertyType> for Constraint {
    fn from(kind: PropertyType) -> Self {
        Self { kind, element: PropertyType::Var, class: None }
    }
}

impl Engine {
    /// Converts as an assignment does. Relative URLs are resolved against `file`.
    pub(crate) fn convert(
        &self,
        value: Value,
        to: &Constraint,
        file: Option<&Path>,
    ) -> Result<Value> {
        use {PropertyType as T, Value as V};
        let converted = match (to.kind, &value) {
            (T::Var | T::Script, _)
            | (T::Real, V::Number(_))
            | (T::Color, V::Color(_))
            | (T::String, V::String(_))
            | (T::Object | T::Component, V::Null) => return Ok(value),
            (T::Object | T::Component, V::Undefined) => Some(V::Null),
            (_, V::Undefined) => None,
            (T::Bool, _) => Some(value.is_truthy().into()),
            (T::Int, V::Number(number)) => Some(to_int32(*number).into()),
            (T::Int | T::Real, V::Bool(flag)) => Some(f64::from(*flag).into()),
            (T::Real, V::String(text)) => text.trim().parse().ok().map(V::Number),
            (T::Int, V::String(text)) => {
                text.trim().parse().ok().map(|number| to_int32(number).into())
            }
            (T::String | T::Url, V::Null) => Some("".into()),
            (T::String, V::Number(_) | V::Bool(_) | V::Color(_) | V::Geometry(..)) => {
                Some(value.to_string().into())
            }
            (T::String, V::Struct(_) | V::Opaque(_)) => match self.struct_in(&value) {
                Some(whole) if whole.get::<Date>().is_none() => Some(whole.to_string().into()),
                _ => self.date_text(&value),
            },
            (T::Struct(of), _) if of == Date::TYPE => self.to_date(&value),
            (T::Struct(of), _) => self.to_struct(&value, of)?,
            (T::Url, V::String(text)) => {
                Some(file.map_or_else(|| value.clone(), |file| RelativeUrl::assigned(text, file)))
            }
            (T::Url, V::Opaque(_)) => self.url_text(&value),
            (T::Url, V::Struct(_)) if RelativeUrl::within(&value).is_some() => return Ok(value),
            (T::Color, V::String(text)) if text.is_empty() => Some(Color::TRANSPARENT.into()),
            (T::Color, V::String(text)) => Color::parse(text).map(V::Color),
            (T::Geometry(shape), _) => to_geometry(shape, &self.to_plain(&value)),
            (T::Component, _) => self.as_component(&value).map(|_| value.clone()),
            (T::Object, V::Object(object)) => match (self.class(*object), &to.class) {
                (None, _) => Some(V::Null),
                (Some(class), Some(wanted)) if !class.inherits(wanted.id) => None,
                _ => return Ok(value),
            },
            (T::Object, V::Opaque(_)) => {
                if let Some(Handle::Type(class, object)) = value.handle()
                    && let Some(attached) = &class.attached
                {
                    let attached = self.attached(*object, &Type(attached.clone()))?;
                    return self.convert(attached.into(), to, file);
                }
                None
            }
            (T::List, _) => {
                let element = Constraint { kind: to.element, ..to.clone() };
                let items = match self.elements(&value) {
                    Some(items) => items,
                    None if value == V::Null => Vec::new(),
                    None => vec![value],
                };
                return Ok(V::list(
                    items
                        .into_iter()
                        .map(|item| self.convert(item, &element, file).map(RelativeUrl::for_rust))
                        .collect::<Result<Vec<_>>>()?,
                ));
            }
            (T::Group, _) => Some(self.to_plain(&value)).filter(|plain| matches!(plain, V::Map(_))),
            _ => None,
        };
        converted.ok_or_else(|| {
            let found = match &value {
                V::String(text) => format!("\"{text:.60}\""),
                V::Object(object) => self.type_name(*object).to_string(),
                other => other.to_string(),
            };
            let wanted =
                to.class.as_ref().map_or_else(|| to.kind.name(), |class| class.name.to_string());
            Error::new(format!("cannot assign {found} to a property of type {wanted}"))
        })
    }
}

fn to_geometry(shape: Shape, value: &Value) -> Option<Value> {
    let numbers: Vec<f64> = match value {
        Value::Geometry(from, _) if *from == shape => return Some(value.clone()),
        Value::Geometry(from, numbers) if from.parts() == shape.parts() => numbers.to_vec(),
        Value::String(text) => text
            .split([',', 'x', ' '])
            .filter(|part| !part.is_empty())
            .map(|part| part.parse().ok())
            .collect::<Option<_>>()?,
        Value::List(items) => items.iter().map(Value::as_number).collect::<Option<_>>()?,
        Value::Map(entries) => {
            let part = |name: &&str| entries.iter().find(|entry| &*entry.0 == *name)?.1.as_number();
            shape.parts().iter().map(part).collect::<Option<_>>()?
        }
        _ => return None,
    };
    (numbers.len() == shape.parts().len()).then(|| shape.with(numbers))
}
