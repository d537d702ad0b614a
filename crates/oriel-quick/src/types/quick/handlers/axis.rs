//! One direction in which a drag or a pinch can change its target, such as `xAxis`.

use oriel_quick::qml::{Engine, ObjectId, Property, Signal, Type, TypeBuilder, members, qt_object};

pub use self::members::*;

members! {
    mod members extends qt_object {
        ENABLED: bool = "enabled" => true;
        MINIMUM: f64 = "minimum" => f64::MIN;
        MAXIMUM: f64 = "maximum" => f64::MAX;
        ACTIVE_VALUE: f64 = "activeValue";
        ACTIVE_VALUE_CHANGED: Signal = "activeValueChanged(delta)";
    }
}

/// A property of a handler that holds an axis.
pub type Slot = Property<Option<ObjectId>>;

pub fn define(engine: &Engine) -> Type {
    engine.define("DragAxis", &engine.qt_object(), declare).readonly(ACTIVE_VALUE).build()
}

/// Gives each handler of a type an axis in each of these properties.
pub fn add<'a>(builder: TypeBuilder<'a>, axis: &Type, slots: &[Slot]) -> TypeBuilder<'a> {
    slots.iter().fold(builder, |builder, &slot| {
        builder.holds(slot, axis).readonly(slot).on_create(move |engine, handler| {
            match engine.create_object(&engine.declaring_type(ENABLED), Some(handler)) {
                Ok(axis) => engine.set(handler, slot, axis),
                Err(error) => engine.warn(handler, error),
            }
        })
    })
}

pub struct Axis<'a> {
    engine: &'a Engine,
    object: Option<ObjectId>,
}

impl<'a> Axis<'a> {
    pub fn of(engine: &'a Engine, handler: ObjectId, slot: Slot) -> Self {
        Self { engine, object: engine.get(handler, slot) }
    }

    pub fn is_enabled(&self) -> bool {
        self.object.is_some_and(|it| self.engine.get(it, ENABLED))
    }

    pub fn clamp(&self, value: f64) -> f64 {
        let get = |property| self.object.map_or(value, |it| self.engine.get(it, property));
        value.min(get(MAXIMUM)).max(get(MINIMUM))
    }

    /// Sets `activeValue`. Its signal comes only with a `delta`.
    pub fn set(&self, value: f64, delta: Option<f64>) {
        if let Some(axis) = self.object {
            self.engine.set(axis, ACTIVE_VALUE, value);
            delta
                .into_iter()
                .for_each(|it| self.engine.emit(axis, ACTIVE_VALUE_CHANGED, &[it.into()]));
        }
    }
}
