//! What scripts see of the engine's objects, lists and value types: reading, writing and listing
//! their members.

use super::Bridge;
use super::functions::Function;
use super::quickjs::{Atom, Js, JsResult, Kind};
use crate::class::{Class, Member};
use crate::helpers::{self, Helper};
use crate::names::{MemberCache, NameCache, Place};
use crate::scope::Found;
use crate::value::Handle;
use crate::{
    Error, ObjectId, PropertyRef, PropertyType, Result, Shape, Struct, Value, binding::Scope,
    error::fail,
};
use std::rc::{Rc, Weak};
use std::{cell::RefCell, path::PathBuf};

/// Scripts can make names without end, so the table of them is emptied at this size.
const MAX_NAMES: usize = 1 << 14;

const CHANNELS: [&str; 11] = [
    "r",
    "g",
    "b",
    "a",
    "hsvHue",
    "hsvSaturation",
    "hsvValue",
    "hslHue",
    "hslSaturation",
    "hslLightness",
    "valid",
];

/// What an object of our [classes](super::class) stands for.
///
/// None of these keeps a JavaScript value alive, because QuickJS could not see that reference.
pub(super) enum Host {
    /// The free names of a script. Its indices are [`Place`]s.
    Scope(Scope),
    Object(ObjectId),
    /// A group such as `anchors`, or an import's qualifier.
    Handle(Value),
    /// A type's name, with the object whose attached properties it stands for.
    Type(Weak<Class>, ObjectId),
    /// A colour, a geometry or a struct, with the property that changes are written back to.
    Value(RefCell<Value>, Option<PropertyRef>),
    /// A list property: reads and changes go to the property.
    List(PropertyRef),
    /// The result of `Qt.binding`. The function is its property `function`.
    Binding,
    /// The enumerators of `Qt`.
    Constants,
    /// A method or signal of an object.
    Method(ObjectId, Rc<str>),
    StructMethod(Struct, Rc<str>),
    Helper(&'static str, Helper),
    Function(Function),
}

impl Host {
    pub fn is_function(&self) -> bool {
        matches!(
            self,
            Self::Method(..) | Self::StructMethod(..) | Self::Helper(..) | Self::Function(_)
        )
    }
}

/// The text of an atom, and where it was last found. The text of a symbol is `#`, which scripts
/// cannot use as a name.
#[derive(Default)]
pub(super) struct Name {
    text: Rc<str>,
    as_member: MemberCache,
    as_free_name: NameCache,
}

impl<'a> Bridge<'a> {
    #[inline]
    fn name(self, atom: Atom) -> JsResult<Rc<Name>> {
        let known = self.runtime.names.borrow().get(&atom).cloned();
        known.map_or_else(|| self.learn_name(atom), Ok)
    }

    #[cold]
    fn learn_name(self, atom: Atom) -> JsResult<Rc<Name>> {
        let value = self.js.atom_value(atom)?;
        let text = if let Kind::String = value.kind() { value.to_text()? } else { "#".into() };
        let (name, mut names) =
            (Rc::new(Name { text, ..Name::default() }), self.runtime.names.borrow_mut());
        if names.len() == MAX_NAMES {
            names.drain().for_each(|(atom, _)| self.js.release_atom(atom));
        }
        self.js.retain_atom(atom);
        names.insert(atom, name.clone());
        Ok(name)
    }

    /// What a name means in a host that stands for something in the store.
    #[inline]
    fn find(self, host: &Host, name: &Name) -> Result<Option<Found>> {
        let (engine, caller) = (self.engine, self.runtime.caller.get());
        match *host {
            Host::Scope(scope) => {
                self.runtime.caller.set(scope.context);
                engine.look_up(scope, &name.text, &name.as_free_name)
            }
            Host::Object(object) => match name.as_member.property(engine, object, &name.text) {
                Some(property) => Ok(Some(Found::Property(property))),
                None => engine.locate_member(&object.into(), &name.text, caller),
            },
            Host::Handle(ref handle) => engine.locate_member(handle, &name.text, caller),
            Host::Type(ref class, object) => {
                let class = class.upgrade().unwrap_or_default();
                engine.type_member(&class, object, &name.text)
            }
            Host::Constants => Ok(helpers::constant(&name.text).map(|it| Found::Value(it.into()))),
            Host::Value(ref value, origin) => Ok(match (self.current(value, origin), origin) {
                (Value::Struct(_), Some(origin)) if engine.part(origin, &name.text).is_some() => {
                    engine.part(origin, &name.text).map(Found::Property)
                }
                (value, _) => engine.member(&value, &name.text, caller)?.map(Found::Value),
            }),
            _ => Ok(None),
        }
    }

    /// As in Qt, a value that was read from a property of its type goes on showing that property.
    pub(super) fn current(self, value: &RefCell<Value>, origin: Option<PropertyRef>) -> Value {
        let is_typed = |&origin: &PropertyRef| {
            self.engine.property_type(origin).is_some_and(|kind| kind != PropertyType::Var)
        };
        match origin.filter(is_typed).map(|origin| self.engine.read_current(origin)) {
            Some(now @ (Value::Color(_) | Value::Geometry(..) | Value::Struct(_))) => now,
            _ => value.borrow().clone(),
        }
    }

    #[inline]
    fn read(self, found: Found, name: &str) -> JsResult<Js<'a>> {
        let engine = self.engine;
        let Found::Property(property) = found else {
            return self.to_js(&self.rethrow(engine.value_of(found, name))?);
        };
        let kind = || engine.property_type(engine.resolved(property));
        match engine.read_current(property) {
            Value::Number(number) => Ok(self.js.number(number)),
            value @ (Value::Color(_) | Value::Geometry(..) | Value::Struct(_)) => {
                self.value_type(value, Some(engine.resolved(property)))
            }
            Value::List(_) if kind() == Some(PropertyType::List) => self.wrap(Host::List(property)),
            value => self.to_js(&value),
        }
    }

    pub(super) fn items(self, list: PropertyRef) -> Rc<Vec<Value>> {
        if let Value::List(items) = self.engine.read_current(list) { items } else { Rc::default() }
    }

    #[inline]
    pub(super) fn get(self, object: &Js<'a>, host: &Host, atom: Atom) -> JsResult<Js<'a>> {
        match (host, atom.index()) {
            (&Host::Scope(scope), Some(index)) => {
                self.runtime.caller.set(scope.context);
                let found = self.engine.found_at(scope, Place::from_index(index));
                return found.map_or(Ok(self.js.undefined()), |found| self.read(found, ""));
            }
            (&Host::List(list), Some(index)) => {
                return self
                    .to_js(self.items(list).get(index as usize).unwrap_or(&Value::Undefined));
            }
            _ => {}
        }
        let name = self.name(atom)?;
        match self.rethrow(self.find(host, &name))? {
            Some(found) => self.read(found, &name.text),
            None => self.get_inherited(object, host, atom, &name.text),
        }
    }

    fn get_inherited(
        self,
        object: &Js<'a>,
        host: &Host,
        atom: Atom,
        name: &Rc<str>,
    ) -> JsResult<Js<'a>> {
        match host {
            Host::Scope(_) => {
                let global = self.js.global()?;
                if global.has(atom)? {
                    return global.get(atom);
                }
                return Err(self.js.throw_reference_error(&format!("{name} is not defined")));
            }
            &Host::List(list) if &**name == "length" => {
                return Ok(self.js.number(self.items(list).len() as f64));
            }
            Host::Value(value, origin) => match self.current(value, *origin) {
                Value::Struct(whole) if whole.has_method(name) => {
                    return self.wrap(Host::StructMethod(whole, name.clone()));
                }
                Value::Geometry(shape, _)
                    if !matches!(shape, Shape::Point | Shape::Size | Shape::Rect) =>
                {
                    let methods = self.prelude("methodsOf", &[self.js.string(shape.name())?])?;
                    if methods.has(atom)? {
                        return methods.get(atom);
                    }
                }
                _ => {}
            },
            _ => {}
        }
        object.prototype()?.get(atom)
    }

    pub(super) fn set(
        self,
        object: &Js<'a>,
        host: &Host,
        atom: Atom,
        value: &Js<'a>,
    ) -> JsResult<()> {
        match (host, atom.index()) {
            (&Host::Scope(scope), Some(index)) => {
                self.runtime.caller.set(scope.context);
                let found = self.engine.found_at(scope, Place::from_index(index));
                return found.map_or(Ok(()), |found| self.assign(found, "", self.to_rust(value)?));
            }
            (Host::List(_), _) => {
                let arguments = [object.clone(), self.js.atom_value(atom)?, value.clone()];
                return self.prelude("setInList", &arguments).map(drop);
            }
            _ => {}
        }
        let name = self.name(atom)?;
        let message = match (self.rethrow(self.find(host, &name))?, host) {
            (Some(Found::Value(_)), Host::Value(whole, origin)) => {
                let changed = self.with_member(self.current(whole, *origin), &name.text, value)?;
                return self.replace_value(whole, *origin, changed);
            }
            (Some(found), _) => return self.assign(found, &name.text, self.to_rust(value)?),
            (None, Host::Scope(_)) if self.js.global()?.has(atom)? => {
                return self.js.global()?.set(atom, value.clone());
            }
            (None, Host::Scope(_)) => format!("Invalid write to global property \"{}\"", name.text),
            (None, Host::Value(..)) => return object.define(atom, value.clone()),
            (None, _) => format!("cannot assign to the non-existent property \"{}\"", name.text),
        };
        self.rethrow(Err(Error::new(message)))
    }

    pub(super) fn assign(self, found: Found, name: &str, value: Value) -> JsResult<()> {
        let engine = self.engine;
        let kind = |property| engine.property_type(engine.resolved(property));
        let may_be_url = !matches!(value, Value::Number(_) | Value::Bool(_))
            && matches!(found, Found::Property(it) if matches!(kind(it), Some(PropertyType::Url | PropertyType::List)));
        let file = may_be_url.then(|| self.running_file()).flatten();
        self.rethrow(engine.assign_found(found, name, value, file.as_deref()))
    }

    /// The file of the script that is running, which relative URLs are resolved against.
    fn running_file(self) -> Option<PathBuf> {
        let place =
            self.js.running_file().and_then(|it| self.place_in_source(&it, Default::default()));
        let of_caller =
            || self.engine.document(self.runtime.caller.get()).map(|it| it.path.to_path_buf());
        place.map(|place| place.0).or_else(of_caller)
    }

    fn with_member(self, whole: Value, name: &str, member: &Js<'a>) -> JsResult<Value> {
        Ok(match &whole {
            Value::Struct(whole) => Value::Struct(self.rethrow(whole.with_member(
                self.engine,
                name,
                self.to_rust(member)?,
            ))?),
            Value::Color(color) => {
                color.with_channel(name, member.to_number()? as f32).unwrap_or(*color).into()
            }
            Value::Geometry(shape, numbers) => {
                let (new, parts) = (member.to_number()?, shape.parts().iter().zip(numbers.iter()));
                shape.with(parts.map(|(part, &old)| if *part == name { new } else { old }))
            }
            _ => whole,
        })
    }

    pub(super) fn replace_value(
        self,
        held: &RefCell<Value>,
        origin: Option<PropertyRef>,
        value: Value,
    ) -> JsResult<()> {
        held.replace(value.clone());
        origin.map_or(Ok(()), |origin| self.assign(Found::Property(origin), "", value))
    }

    pub(super) fn has_own(self, host: &Host, atom: Atom) -> JsResult<bool> {
        match (host, atom.index()) {
            (&Host::List(list), Some(index)) => Ok((index as usize) < self.items(list).len()),
            _ => Ok(self.rethrow(self.find(host, &*self.name(atom)?))?.is_some()),
        }
    }

    pub(super) fn has(self, object: &Js<'a>, host: &Host, atom: Atom) -> JsResult<bool> {
        let inherited =
            if let Host::Scope(_) = host { self.js.global() } else { object.prototype() };
        Ok(self.has_own(host, atom)? || inherited?.has(atom)?)
    }

    /// The names that `for...in` and `Object.keys` give.
    pub(super) fn keys(self, host: &Host) -> Vec<Rc<str>> {
        let of_map = |map: Value| match map {
            Value::Map(members) => members.iter().map(|member| member.0.clone()).collect(),
            _ => Vec::new(),
        };
        match host {
            &Host::Object(object) => self.object_keys(object),
            Host::Handle(handle) => of_map(self.engine.shallow(handle)),
            &Host::List(list) => {
                (0..self.items(list).len()).map(|it| it.to_string().into()).collect()
            }
            Host::Value(value, _) => match &*value.borrow() {
                Value::Struct(whole) => of_map(whole.to_map()),
                Value::Geometry(shape, _) => {
                    let edges = ["left", "right", "top", "bottom"];
                    let edges = edges.iter().filter(|_| *shape == Shape::Rect);
                    shape.parts().iter().chain(edges).map(|&name| name.into()).collect()
                }
                _ => CHANNELS.map(Rc::from).into(),
            },
            _ => Vec::new(),
        }
    }

    /// The properties in their order, then the functions that QML declares.
    fn object_keys(self, object: ObjectId) -> Vec<Rc<str>> {
        let class = self.engine.class(object).unwrap_or_default();
        // A row of a ListModel shows only its roles.
        let is_row = class.inherits(self.engine.builtins().list_element.0.id);
        let properties = class.stored.iter().chain(&class.views).filter(|property| {
            property.kind() != PropertyType::Signal && (property.declared || !is_row)
        });
        let functions = class.members.iter().filter_map(|(name, member)| match member {
            Member::Function(script) => Some((script.unit, script.source.position.line, name)),
            _ => None,
        });
        let mut functions: Vec<_> = functions.collect();
        functions.sort_unstable();
        let mut seen = rustc_hash::FxHashSet::default();
        let names = properties.map(|it| &it.name).chain(functions.into_iter().map(|it| it.2));
        names.filter(|&name| !name.contains(['.', '#']) && seen.insert(name)).cloned().collect()
    }

    #[inline]
    pub(super) fn call(self, host: &Host, arguments: &[Js<'a>]) -> JsResult<Js<'a>> {
        if let Host::Function(Function::Raw(function)) = host {
            return function(self, arguments);
        }
        let result = self.call_with_values(host, &self.to_values(arguments)?);
        self.to_js(&self.rethrow(result)?)
    }

    fn call_with_values(self, host: &Host, arguments: &[Value]) -> Result<Value> {
        let engine = self.engine;
        match host {
            Host::Method(object, name) => {
                let wanted = engine
                    .inspect(*object, |it| Some(it.class.find(name)?.1.parameter_types.len()));
                if wanted.flatten().is_some_and(|wanted| arguments.len() < wanted) {
                    fail!("Insufficient arguments");
                }
                engine.invoke(*object, name, arguments)
            }
            Host::StructMethod(whole, name) => whole.call(engine, name, arguments),
            Host::Function(Function::Plain(function)) => function(self, arguments),
            Host::Helper(name, helper) => {
                let is_array = |value: &Value| matches!(value.handle(), Some(Handle::Script(_)));
                let result = match arguments {
                    [only] if is_array(only) => helper(&[engine.shallow(only)]),
                    _ => helper(arguments),
                };
                // As in Qt, these give null for what is no colour, and others take any value as a number.
                let lenient = || match *name {
                    "Qt.lighter" | "Qt.darker" | "Qt.tint" | "Qt.alpha"
                        if !arguments.is_empty() =>
                    {
                        Some(Value::Null)
                    }
                    _ => helper(&Vec::from_iter(
                        arguments.iter().map(|it| engine.number_of(it).into()),
                    )),
                };
                result
                    .or_else(lenient)
                    .ok_or_else(|| Error::new(format!("{name}(): invalid arguments")))
            }
            _ => fail!("this is not a function"),
        }
    }
}
