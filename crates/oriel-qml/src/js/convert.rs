//! Values on their way into and out of JavaScript. The prelude makes the wrappers, from a tag
//! and a few numbers, and takes them apart again.

use super::{JsValue, Runtime};
use crate::binding::{Code, Scope};
use crate::value::Handle;
use crate::{Binding, Color, Engine, ObjectId, PropertyRef, Shape, Value, arena::Key};
use rquickjs::{Array, Ctx, IntoJs, Object, Persistent, Result, function::Rest};
use std::rc::Rc;

/// Longer arrays stay in JavaScript: a sparse one is cheap there and would not be here.
const MAX_UNPACKED: usize = 1 << 22;

/// A JavaScript value that Rust holds.
pub(crate) struct ScriptValue {
    /// Declared before `runtime`, so that it is freed first.
    value: Persistent<JsValue<'static>>,
    runtime: Rc<Runtime>,
}

impl PartialEq for ScriptValue {
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value
    }
}

impl ScriptValue {
    pub fn array_length(&self) -> Option<usize> {
        self.runtime.with(|ctx| {
            Some(
                self.value
                    .clone()
                    .restore(ctx)
                    .ok()?
                    .as_array()?
                    .as_object()
                    .get::<_, f64>("length")
                    .ok()? as usize,
            )
        })
    }
}

impl Runtime {
    pub(super) fn to_js<'js>(&self, ctx: &Ctx<'js>, value: &Value) -> Result<JsValue<'js>> {
        let wrap = |maker: &str, numbers: &[f64], name: &str| {
            self.entry(ctx, maker)?.call((name, Rest(numbers.to_vec())))
        };
        let key = |object: &ObjectId| object.0.to_number();
        match value {
            Value::Undefined => Ok(JsValue::new_undefined(ctx.clone())),
            Value::Null => Ok(JsValue::new_null(ctx.clone())),
            Value::Bool(flag) => flag.into_js(ctx),
            Value::Number(number) if *number == 0.0 && number.is_sign_negative() => {
                Ok(JsValue::new_float(ctx.clone(), *number))
            }
            Value::Number(number) => Ok(JsValue::new_number(ctx.clone(), *number)),
            Value::String(text) => (**text).into_js(ctx),
            Value::Color(color) => wrap("color", &color.to_rgba().map(f64::from), ""),
            Value::Geometry(shape, numbers) => wrap("geometry", numbers, shape.name()),
            Value::Struct(whole) => self.to_js(ctx, &whole.to_map()),
            Value::Object(object) => self.entry(ctx, "object")?.call((key(object), object.0.index)),
            Value::List(items) => items
                .iter()
                .map(|item| self.to_js(ctx, item))
                .collect::<Result<Vec<_>>>()?
                .into_js(ctx),
            Value::Map(entries) => {
                let object = Object::new(ctx.clone())?;
                entries
                    .iter()
                    .try_for_each(|(name, value)| object.set(&**name, self.to_js(ctx, value)?))?;
                Ok(object.into_value())
            }
            Value::Opaque(opaque) => match &*opaque.0 {
                Handle::Script(script) => script.value.clone().restore(ctx),
                Handle::Method(object, name) => wrap("method", &[key(object)], name),
                Handle::Group(head) => {
                    wrap("handle", &[2.0, key(&head.object), head.index.into()], "")
                }
                Handle::Type(class, object) => {
                    self.classes.borrow_mut().entry(class.id).or_insert_with(|| class.clone());
                    wrap("handle", &[3.0, key(object), class.id.into()], "")
                }
                Handle::Namespace(scope, name) => {
                    wrap("handle", &[4.0, key(&scope.object), scope.context.to_number()], name)
                }
                Handle::Binding(_) => Ok(JsValue::new_undefined(ctx.clone())),
            },
        }
    }

    pub(super) fn to_rust<'js>(
        self: &Rc<Self>,
        ctx: &Ctx<'js>,
        value: JsValue<'js>,
    ) -> Result<Value> {
        if let Some(number) = value.as_number() {
            return Ok(number.into());
        }
        if let Some(flag) = value.as_bool() {
            return Ok(flag.into());
        }
        if let Some(text) = value.as_string() {
            return text
                .to_string()
                .or_else(|_| self.entry(ctx, "wellFormed")?.call((text.clone(),)))
                .map(Value::from);
        }
        if value.is_undefined() {
            return Ok(Value::Undefined);
        }
        if value.is_null() {
            return Ok(Value::Null);
        }
        let Some(parts) = self.entry(ctx, "unwrap")?.call::<_, Option<Array>>((value.clone(),))?
        else {
            return Ok(self.hold(ctx, value));
        };
        let number = |index| parts.get::<f64>(index);
        let object = || number(1).map(|key| ObjectId(Key::from_number(key)));
        let name = || parts.get::<String>(3).map(Rc::from);
        Ok(match parts.get::<u8>(0)? {
            0 => object()?.into(),
            1 => Handle::Method(object()?, name()?).into(),
            2 => Handle::Group(PropertyRef::new(object()?, number(2)? as u16)).into(),
            3 => Handle::Type(
                self.classes.borrow().get(&(number(2)? as u32)).cloned().unwrap_or_default(),
                object()?,
            )
            .into(),
            4 => Handle::Namespace(
                Scope { object: object()?, context: Key::from_number(number(2)?) },
                name()?,
            )
            .into(),
            5 => Color::from_rgba(
                [number(1)?, number(2)?, number(3)?, number(4)?].map(|channel| channel as f32),
            )
            .into(),
            6 => {
                let shape =
                    Shape::named(&parts.get::<String>(1)?).ok_or(rquickjs::Error::Unknown)?;
                shape.with(
                    (0..shape.parts().len())
                        .map(|part| number(part + 2))
                        .collect::<Result<Vec<_>>>()?,
                )
            }
            7 => {
                let code = Code::Function(Rc::new(self.hold(ctx, parts.get(1)?)));
                Handle::Binding(Binding {
                    code,
                    scope: Scope { context: Key::NONE, object: ObjectId::NONE },
                })
                .into()
            }
            // A live list, which is passed on as a copy.
            _ => self.hold(ctx, parts.get(1)?),
        })
    }

    fn hold<'js>(self: &Rc<Self>, ctx: &Ctx<'js>, value: JsValue<'js>) -> Value {
        Handle::Script(ScriptValue { value: Persistent::save(ctx, value), runtime: self.clone() })
            .into()
    }
}

impl Engine {
    /// An array as a list, or a plain object as a map, one level deep.
    pub(crate) fn unpack(&self, script: &ScriptValue) -> Option<Value> {
        if script.array_length().is_some_and(|length| length > MAX_UNPACKED) {
            return None;
        }
        let unpacked = self.enter(|ctx, runtime| {
            let value = script.value.clone().restore(ctx)?;
            if let Some(array) = value.as_array() {
                return Ok(Some(Value::List(Rc::new(
                    array.iter().map(|item| runtime.to_rust(ctx, item?)).collect::<Result<_>>()?,
                ))));
            }
            if !runtime.entry(ctx, "isPlain")?.call::<_, bool>((value.clone(),))? {
                return Ok(None);
            }
            let entries = value.get::<Object>()?.props::<String, JsValue>().map(|entry| {
                entry.and_then(|(key, value)| Ok((key.into(), runtime.to_rust(ctx, value)?)))
            });
            Ok(Some(Value::Map(Rc::new(entries.collect::<Result<_>>()?))))
        });
        unpacked.ok()?
    }
}
