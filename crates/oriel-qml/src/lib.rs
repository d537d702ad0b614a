#![doc = include_str!("guide.md")]

mod animated;
mod arena;
mod binding;
mod changes;
mod class;
mod color;
mod compile;
mod conversions;
mod create;
mod engine;
mod error;
mod expr;
mod helpers;
mod jobs;
mod js;
mod lazy;
mod limits;
mod locale;
mod members;
pub mod model;
mod names;
mod native;
mod object;
mod property;
mod resources;
mod scope;
mod source;
mod store;
mod syntax;
mod typed;
mod types;
mod value;
mod value_type;

pub use binding::{Binding, Connection};
pub use color::Color;
pub use engine::{Engine, Message};
pub use error::{Error, Result};
pub use jobs::Job;
pub use js::{ConsoleLevel, ScriptFrame};
pub use limits::{Limits, MemoryCharge};
pub use members::Property;
pub use native::{Type, TypeBuilder};
pub use object::ObjectId;
pub use property::PropertyRef;
pub use resources::{Bytes, ResourceProvider, Resources, url::Url};
pub use typed::{
    Component, Matrix4x4, Point, PropertyType, Quaternion, Rect, Signal, Size, Typed, Vector2d,
    Vector3d, Vector4d,
};
pub use types::font::{Font, FontSize};
pub use types::qt_object;
pub use value::{Opaque, Shape, Value};
pub use value_type::{Struct, StructType, ValueType, ValueTypeBuilder};

// What is hidden, here and on the types, serves `oriel-quick` and may change in any release.
#[doc(hidden)]
pub use {changes::Change, helpers::constant as qt_constant, members::MemberTable};
