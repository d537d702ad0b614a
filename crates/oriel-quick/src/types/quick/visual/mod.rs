//! The items that draw.

mod animated_image;
mod border_image;
mod effect;
mod effect_source;
pub(crate) mod image;
mod rectangle;
pub(crate) mod text;

use oriel_qml::{Engine, Error, ObjectId, Property, Type, TypeBuilder, Typed};

use crate::item;

/// The values of `Qt.Alignment`.
mod align {
    pub const LEFT: i32 = 1;
    pub const RIGHT: i32 = 2;
    pub const H_CENTER: i32 = 4;
    pub const JUSTIFY: i32 = 8;
    pub const TOP: i32 = 32;
    pub const BOTTOM: i32 = 64;
    pub const V_CENTER: i32 = 128;
    pub const NAMES: [(&str, i32); 6] = [
        ("AlignLeft", LEFT),
        ("AlignRight", RIGHT),
        ("AlignHCenter", H_CENTER),
        ("AlignTop", TOP),
        ("AlignBottom", BOTTOM),
        ("AlignVCenter", V_CENTER),
    ];
}

/// The values of `status` for a file.
pub(crate) mod status {
    pub const NULL: i32 = 0;
    pub const READY: i32 = 1;
    pub const LOADING: i32 = 2;
    pub const ERROR: i32 = 3;
    pub const NAMES: [(&str, i32); 4] =
        [("Null", NULL), ("Ready", READY), ("Loading", LOADING), ("Error", ERROR)];
}

pub(crate) fn register(engine: &Engine, item: &Type) {
    rectangle::register(engine, item);
    border_image::register(engine, &image::register(engine, item));
    text::register(engine, item);
    effect::register(engine, item);
    effect_source::register(engine, item);
}

pub(crate) fn scene_color(color: oriel_qml::Color) -> oriel_scene::Color {
    color.to_rgba().into()
}

pub(crate) fn scene_rect(numbers: [f64; 4]) -> oriel_scene::Rect {
    numbers.map(|number| number as f32).into()
}

pub(crate) fn warn(engine: &Engine, object: ObjectId, problem: impl ToString) {
    engine.warn(object, Error::new(problem.to_string()));
}

/// Without this, calling a method that Qt has would say only "not a function".
pub(crate) fn refuse<'a>(builder: TypeBuilder<'a>, methods: &[&'static str]) -> TypeBuilder<'a> {
    methods.iter().fold(builder, |builder, &name| {
        builder.method(name, move |_, _, _| Err(Error::new(format!("{name}() is not supported"))))
    })
}

/// For a property where being set matters, though the value is its default.
fn repaint_on_write<T: Typed + PartialEq + 'static>(
    builder: TypeBuilder<'_>,
    property: Property<T>,
) -> TypeBuilder<'_> {
    builder.filtered(property, move |engine, item, value| {
        if engine.is_complete(item) && engine.get(item, property) == value {
            item::repaint(engine, item);
        }
        value
    })
}

/// Has `hook` run when an object is complete, and after each later change of these properties.
macro_rules! keep_up {
    ($builder:expr, $hook:expr, [$($property:expr),* $(,)?]) => {{
        let later = |engine: &oriel_qml::Engine, object: oriel_qml::ObjectId| {
            if engine.is_complete(object) {
                $hook(engine, object);
            }
        };
        $builder.on_complete($hook)$(.on_change($property, later))*
    }};
}
pub(crate) use keep_up;
