//! The models that plain values stand for. Their rows never come or go.

use super::{Model, ModelIndex, Node};
use crate::{Engine, ObjectId, PropertyRef, Result, Value, value::Handle};
use std::rc::Rc;

pub(super) fn model_of(engine: &Engine, value: &Value) -> Rc<dyn Model> {
    let numbers = |count: f64| Items::shared(count.round() as usize, |_, row| (row as f64).into());
    let (value, array_length) = (
        value.clone(),
        if let Some(Handle::Script(script)) = value.handle() {
            script.array_length()
        } else {
            None
        },
    );
    match (value, array_length) {
        (Value::Undefined | Value::Null, _) => empty(),
        (Value::Number(count), _) => numbers(count),
        (Value::String(text), _) if text.parse::<i32>().is_ok() => {
            numbers(text.parse().unwrap_or_default())
        }
        (Value::List(items), _) => Items::shared(items.len(), move |_, row| items[row].clone()),
        (Value::Object(object), _) => {
            Rc::new(SingleObject { object, properties: engine.declared_properties(object) })
        }
        (array, Some(length)) => Items::shared(length, move |engine, row| {
            engine.script_member(&array, (row as f64).into()).unwrap_or_default()
        }),
        (single, None) => Items::shared(1, move |_, _| single.clone()),
    }
}

pub(super) fn empty() -> Rc<dyn Model> {
    Items::shared(0, |_, _| Value::Undefined)
}

/// Rows that have `modelData` and no roles.
struct Items<F> {
    count: usize,
    item: F,
}

impl<F: Fn(&Engine, usize) -> Value + 'static> Items<F> {
    fn shared(count: usize, item: F) -> Rc<dyn Model> {
        Rc::new(Self { count, item })
    }
}

impl<F: Fn(&Engine, usize) -> Value> Model for Items<F> {
    fn roles(&self, _: &Engine) -> Vec<Rc<str>> {
        Vec::new()
    }

    fn row_count(&self, _: &Engine, _: Node) -> usize {
        self.count
    }

    fn data(&self, _: &Engine, _: ModelIndex, _: usize) -> Value {
        Value::Undefined
    }

    fn model_data(&self, engine: &Engine, index: ModelIndex) -> Option<Value> {
        (index.row < self.count).then(|| (self.item)(engine, index.row))
    }
}

/// One row, whose roles are the properties that QML declares on an object.
struct SingleObject {
    object: ObjectId,
    properties: Vec<(Rc<str>, PropertyRef)>,
}

impl Model for SingleObject {
    fn roles(&self, _: &Engine) -> Vec<Rc<str>> {
        self.properties.iter().map(|it| it.0.clone()).collect()
    }

    fn row_count(&self, _: &Engine, _: Node) -> usize {
        1
    }

    // A binding that reads the role comes to depend on the property, so no change is announced.
    fn data(&self, engine: &Engine, _: ModelIndex, role: usize) -> Value {
        self.properties.get(role).map(|it| engine.read(it.1)).unwrap_or_default()
    }

    fn set_data(&self, engine: &Engine, _: ModelIndex, role: usize, value: Value) -> Result<bool> {
        let Some(&(_, property)) = self.properties.get(role) else { return Ok(false) };
        engine.assign(property, value).map(|()| true)
    }

    fn model_data(&self, _: &Engine, _: ModelIndex) -> Option<Value> {
        Some(self.object.into())
    }
}
