//! Values on their way into and out of JavaScript.

use super::members::Host;
use super::quickjs::{Atom, Js, JsResult, Kept, Kind};
use super::{Bridge, Date, ObjectState};
use crate::binding::{Code, Scope};
use crate::value::Handle;
use crate::{
    Binding, Engine, Error, MemoryCharge, ObjectId, PropertyRef, Result, Value, arena::Key,
};
use smallvec::SmallVec;
use std::{cell::Cell, rc::Rc};

/// Longer arrays stay in JavaScript: a sparse one is cheap there and would not be here.
const MAX_UNPACKED: usize = 1 << 22;

/// A JavaScript value that Rust holds.
#[derive(PartialEq)]
pub(crate) struct ScriptValue(pub(super) Kept);

impl ScriptValue {
    pub fn array_length(&self) -> Option<usize> {
        self.0.get().array_length()
    }
}

/// The atom of a name in a native expression, made on first use and kept by the runtime.
#[derive(Default)]
pub(crate) struct AtomCache(Cell<Option<Atom>>);

impl<'a> Bridge<'a> {
    #[inline]
    pub(super) fn host<'v>(self, value: &'v Js) -> Option<&'v Host> {
        self.runtime.classes.host(value)
    }

    #[inline]
    pub(super) fn wrap(self, host: Host) -> JsResult<Js<'a>> {
        let prototypes = &self.runtime.prototypes;
        let prototype = match host {
            Host::List(_) => prototypes.list,
            Host::Constants => prototypes.plain,
            Host::Method(..) => prototypes.method,
            _ if host.is_function() => prototypes.function,
            _ => prototypes.object,
        };
        self.runtime.classes.wrap(self.js, &self.js.pinned(prototype), host)
    }

    #[inline]
    pub(super) fn keep(self, value: Js<'a>) -> Kept {
        Kept::new(&self.runtime.context, value)
    }

    #[inline]
    pub(super) fn restore(self, kept: &Kept) -> JsResult<Js<'a>> {
        kept.get_in(self.js)
            .ok_or_else(|| self.throw(Error::new("the value is from another engine")))
    }

    pub(super) fn value_type(self, value: Value, origin: Option<PropertyRef>) -> JsResult<Js<'a>> {
        match Date::within(&value) {
            Some(date) => self.js.date(date.time()),
            None => self.wrap(Host::Value(value.into(), origin)),
        }
    }

    /// A live object has one wrapper, so that it has one identity in JavaScript.
    pub(super) fn object(self, object: ObjectId) -> JsResult<Js<'a>> {
        let state = match self.engine.existing_state::<ObjectState>(object) {
            Some(state) => state,
            None if self.engine.is_alive(object) => self.engine.state(object),
            None => return Ok(self.js.null()),
        };
        if let Some(wrapper) = &state.borrow().wrapper {
            return self.restore(wrapper);
        }
        let wrapper = self.wrap(Host::Object(object))?;
        state.borrow_mut().wrapper = Some(self.keep(wrapper.clone()));
        Ok(wrapper)
    }

    #[inline]
    pub(super) fn to_js(self, value: &Value) -> JsResult<Js<'a>> {
        match value {
            Value::Number(number) => Ok(self.js.number(*number)),
            Value::Bool(flag) => Ok(self.js.bool(*flag)),
            _ => self.other_to_js(value),
        }
    }

    fn other_to_js(self, value: &Value) -> JsResult<Js<'a>> {
        let js = self.js;
        match value {
            Value::Undefined => Ok(js.undefined()),
            Value::Null => Ok(js.null()),
            Value::Bool(flag) => Ok(js.bool(*flag)),
            Value::Number(number) => Ok(js.number(*number)),
            Value::String(text) => js.string(text),
            Value::Color(_) | Value::Geometry(..) | Value::Struct(_) => {
                self.value_type(value.clone(), None)
            }
            Value::Object(object) => self.object(*object),
            Value::List(items) => {
                self.rethrow(self.engine.0.stack.check())?;
                js.array(items.iter().map(|item| self.to_js(item)))
            }
            Value::Map(entries) => {
                self.rethrow(self.engine.0.stack.check())?;
                let object = js.object()?;
                for (name, value) in entries.iter() {
                    object.define_named(name, self.to_js(value)?)?;
                }
                Ok(object)
            }
            Value::Opaque(opaque) => match &*opaque.0 {
                Handle::Script(script) => self.restore(&script.0),
                Handle::Method(object, name) => self.wrap(Host::Method(*object, name.clone())),
                Handle::Type(class, object) => self.wrap(Host::Type(Rc::downgrade(class), *object)),
                Handle::Group(_) | Handle::Namespace(..) => self.wrap(Host::Handle(value.clone())),
                Handle::Binding(_) => Ok(js.undefined()),
            },
        }
    }

    #[inline]
    pub(super) fn to_rust(self, value: &Js<'a>) -> JsResult<Value> {
        Ok(match value.kind() {
            Kind::Number(number) => number.into(),
            Kind::Bool(flag) => flag.into(),
            Kind::Undefined => Value::Undefined,
            Kind::Null => Value::Null,
            Kind::String => {
                let text = value.to_text()?;
                self.engine.note_allocation(text.len());
                text.into()
            }
            Kind::Object | Kind::Other => match self.host(value) {
                Some(host) => self.host_to_rust(value, host)?,
                None => self.hold(value.clone()),
            },
        })
    }

    pub(super) fn to_values(self, values: &[Js<'a>]) -> JsResult<SmallVec<[Value; 4]>> {
        let mut converted = SmallVec::new();
        for value in values {
            converted.push(self.to_rust(value)?);
        }
        Ok(converted)
    }

    fn host_to_rust(self, value: &Js<'a>, host: &Host) -> JsResult<Value> {
        Ok(match host {
            Host::Object(object) | Host::Scope(Scope { object, .. }) => (*object).into(),
            Host::Handle(handle) => handle.clone(),
            Host::Type(class, object) => {
                Handle::Type(class.upgrade().unwrap_or_default(), *object).into()
            }
            Host::Value(value, origin) => self.current(value, *origin),
            // A list property is passed on as a copy.
            Host::List(list) => self.hold(self.to_js(&Value::List(self.items(*list)))?),
            Host::Binding => {
                let code = Code::Function(Rc::new(self.to_rust(&value.get_named("function")?)?));
                let scope = Scope { context: Key::NONE, object: ObjectId::NONE };
                Handle::Binding(Binding { code, scope }).into()
            }
            Host::Method(object, name) => Handle::Method(*object, name.clone()).into(),
            Host::Constants | Host::StructMethod(..) | Host::Helper(..) | Host::Function(_) => {
                self.hold(value.clone())
            }
        })
    }

    #[inline]
    pub(super) fn hold(self, value: Js<'a>) -> Value {
        Handle::Script(ScriptValue(self.keep(value))).into()
    }

    fn unpack(self, value: &Js<'a>) -> JsResult<Option<Value>> {
        // One string can be every item of an array, and each becomes a copy.
        let mut strings = MemoryCharge::default();
        let mut convert = |item: &Js<'a>| {
            let item = self.to_rust(item)?;
            let bytes = strings.bytes() + item.as_str().map_or(0, str::len);
            self.rethrow(self.engine.charge_memory(&mut strings, bytes)).map(|()| item)
        };
        if let Some(length) = value.array_length() {
            self.engine.note_allocation(length * size_of::<Value>());
            let item = |index| convert(&value.get(Atom::from_index(index))?);
            let items = (0..length as u32).map(item).collect::<JsResult<_>>()?;
            return Ok(Some(Value::List(Rc::new(items))));
        }
        if !value.is_object() || value.is_function() {
            return Ok(None);
        }
        let (prototype, plain) =
            (value.prototype()?, self.js.pinned(self.runtime.prototypes.plain));
        if prototype.is_object() && !prototype.is_same(&plain) {
            return Ok(None);
        }
        let entries = value.entries()?.into_iter().map(|(key, it)| Ok((key, convert(&it)?)));
        Ok(Some(Value::Map(Rc::new(entries.collect::<JsResult<_>>()?))))
    }
}

impl Engine {
    /// An array as a list, or a plain object as a map, one level deep.
    pub(crate) fn unpack(&self, script: &ScriptValue) -> Option<Value> {
        if script.array_length().is_some_and(|length| length > MAX_UNPACKED) {
            return None;
        }
        self.enter(|bridge| bridge.unpack(&bridge.restore(&script.0)?)).ok()?
    }

    /// `base[key]`, for a JavaScript array or object.
    pub(crate) fn script_member(&self, base: &Value, key: Value) -> Result<Value> {
        self.enter(|bridge| bridge.to_rust(&bridge.to_js(base)?.get_keyed(bridge.to_js(&key)?)?))
    }

    /// `base.name`, for a JavaScript array or object.
    #[inline]
    pub(crate) fn script_field(
        &self,
        base: &ScriptValue,
        name: &str,
        cache: &AtomCache,
    ) -> Result<Value> {
        self.enter(|bridge| {
            let atom = cache.0.get().map_or_else(|| bridge.js.atom(name), Ok)?;
            cache.0.set(Some(atom));
            bridge.to_rust(&bridge.restore(&base.0)?.get(atom)?)
        })
    }

    /// JavaScript's `Number(value)`; NaN if that throws.
    pub(crate) fn script_number(&self, value: &Value) -> f64 {
        self.enter(|bridge| bridge.to_js(value)?.to_number()).unwrap_or(f64::NAN)
    }

    /// JavaScript's `String(value)`; empty if that throws.
    pub(crate) fn script_text(&self, value: &Value) -> Value {
        self.enter(|bridge| bridge.to_js(value)?.to_text()).unwrap_or_default().into()
    }

    /// The text of a `URL` object.
    pub(crate) fn url_text(&self, value: &Value) -> Option<Value> {
        let text = self.enter(|it| it.to_rust(&it.prelude("urlText", &[it.to_js(value)?])?));
        text.ok().filter(|text| text.as_str().is_some())
    }
}
