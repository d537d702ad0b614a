//! What names and members mean to a running script.

use crate::class::{Class, Member, Named, Storage};
use crate::compile::{Document, Script};
use crate::{
    Engine, ObjectId, PropertyRef, PropertyType, Result, Type, Value, arena::Key, binding::Scope,
    error::fail, store::Context, value::Handle,
};
use std::{path::Path, rc::Rc};

/// How deeply [`Engine::to_plain`] copies, which also ends cycles.
const PLAIN_DEPTH: u32 = 32;
/// How many values it copies, since shared parts can multiply.
const PLAIN_VALUES: usize = 1 << 22;

pub(crate) enum Found {
    Property(PropertyRef),
    /// A method, function or signal of this object.
    Callable(ObjectId),
    Value(Value),
}

/// The closures made for an object's functions, kept so that each has one identity.
#[derive(Default)]
struct Closures(Vec<(Rc<Script>, Value)>);

fn find_in(object: ObjectId, class: &Class, name: &str) -> Option<Found> {
    match class.members.get(name) {
        Some(&Member::Property(index))
            if class.definition(index)?.kind() != PropertyType::Signal =>
        {
            Some(Found::Property(PropertyRef::new(object, index)))
        }
        Some(_) => Some(Found::Callable(object)),
        None => class.index(name.strip_suffix("Changed")?).map(|_| Found::Callable(object)),
    }
}

impl Engine {
    #[inline]
    pub(crate) fn context<R>(&self, context: Key, read: impl FnOnce(&Context) -> R) -> Option<R> {
        self.0.store.borrow().contexts.get(context).map(read)
    }

    pub(crate) fn document(&self, context: Key) -> Option<Rc<Document>> {
        self.context(context, |context| context.unit.document.clone())
    }

    pub(crate) fn find_member(&self, object: ObjectId, name: &str) -> Option<Found> {
        self.inspect(object, |found| find_in(object, &found.class, name))?
    }

    /// Finds an unqualified name: in the ids, the scope object and the root of this component, then
    /// in the ids and roots of the components that made it.
    pub(crate) fn look_up(&self, scope: Scope, name: &str) -> Result<Option<Found>> {
        if name.starts_with(char::is_uppercase)
            && let Some(value) = self.imported(scope, None, name)?
        {
            return Ok(Some(Found::Value(value)));
        }
        let store = self.0.store.borrow();
        let (mut next, mut own) = (scope.context, Some(scope.object));
        while let Some(context) = store.contexts.get(next) {
            if let Some(&id) = context.unit.ids.get(name) {
                let object = context.ids[id];
                return Ok(Some(Found::Value(store.objects.get(object.0).map(|_| object).into())));
            }
            // As in Qt, a delegate with required properties is given nothing else.
            let row = context.row.filter(|_| context.unit.root.class.required.is_empty());
            let mut objects = [own.take(), Some(context.root), row].into_iter().flatten();
            if let Some(found) = objects
                .find_map(|object| find_in(object, &store.objects.get(object.0)?.class, name))
            {
                return Ok(Some(found));
            }
            next = context.parent;
        }
        Ok(self.0.globals.borrow().get(name).cloned().map(Found::Value))
    }

    /// A type, singleton, script or qualifier that the scope's file imports.
    fn imported(&self, scope: Scope, qualifier: Option<&str>, name: &str) -> Result<Option<Value>> {
        let Some(document) = self.document(scope.context) else { return Ok(None) };
        if qualifier.is_none() {
            if let Some((_, module)) = document.scripts.iter().find(|script| &*script.0 == name) {
                return self.script_module(module, scope.context).map(Some);
            }
            if document.has_qualifier(name) {
                return Ok(Some(Handle::Namespace(scope, name.into()).into()));
            }
        }
        Ok(match self.find_type(&document, qualifier, name)? {
            Some(Named::Composite(unit)) if unit.is_singleton => {
                Some(self.singleton(&unit)?.into())
            }
            Some(named) => Some(Handle::Type(named.class().clone(), scope.object).into()),
            None => None,
        })
    }

    pub(crate) fn value_of(&self, found: Found, name: &str) -> Result<Value> {
        match found {
            Found::Value(value) => Ok(value),
            Found::Property(property) => Ok(self.read_current(property)),
            Found::Callable(object) => {
                match self.class(object).and_then(|class| class.members.get(name).cloned()) {
                    Some(Member::Function(script)) => self.closure(object, script),
                    _ => Ok(Handle::Method(object, name.into()).into()),
                }
            }
        }
    }

    /// A function sees the ids of the file that declares it, which may be one of several bases.
    pub(crate) fn function_scope(&self, object: ObjectId, script: &Script) -> Scope {
        let mut context = self.inspect(object, |object| object.context).unwrap_or(Key::NONE);
        while let Some((false, parent)) =
            self.context(context, |context| (context.unit.id == script.unit, context.parent))
        {
            context = parent;
        }
        Scope { context, object }
    }

    fn closure(&self, object: ObjectId, script: Rc<Script>) -> Result<Value> {
        let closures = self.state::<Closures>(object);
        if let Some((_, closure)) =
            closures.borrow().0.iter().find(|made| Rc::ptr_eq(&made.0, &script))
        {
            return Ok(closure.clone());
        }
        let closure = self.close_over(&script, self.function_scope(object, &script))?;
        closures.borrow_mut().0.push((script, closure.clone()));
        Ok(closure)
    }

    /// The object that `Type.name` or `object.Type.name` has its members in, or the member itself.
    pub(crate) fn locate_member(
        &self,
        base: &Value,
        name: &str,
        context: Key,
    ) -> Result<Option<Found>> {
        Ok(match (base, base.handle()) {
            (&Value::Object(object), _) => match self.find_member(object, name) {
                None if name.starts_with(char::is_uppercase) => {
                    self.imported(Scope { context, object }, None, name)?.map(Found::Value)
                }
                None => self.model_data_member(object, name)?.map(Found::Value),
                found => found,
            },
            (_, Some(Handle::Group(head))) => {
                self.definition(*head).and_then(|group| match &group.storage {
                    Storage::Group(members) => members
                        .iter()
                        .find(|member| &*member.0 == name)
                        .map(|member| Found::Property(head.sibling(member.1))),
                    _ => self.part(*head, name).map(Found::Property),
                })
            }
            (_, Some(Handle::Namespace(scope, qualifier))) => {
                self.imported(*scope, Some(qualifier), name)?.map(Found::Value)
            }
            (_, Some(Handle::Type(class, object))) => {
                match (class.enumerators.get(name), &class.attached) {
                    (Some(&value), _) => Some(Found::Value(value.into())),
                    (_, Some(attached)) if !name.starts_with(char::is_uppercase) => {
                        self.find_member(self.attached(*object, &Type(attached.clone()))?, name)
                    }
                    _ => {
                        let keys = class.enumerators.iter().filter_map(|(key, &value)| {
                            Some((key.strip_prefix(name)?.strip_prefix('.')?, value.into()))
                        });
                        let keys: Vec<_> = keys.collect();
                        (!keys.is_empty()).then(|| Found::Value(Value::map(keys)))
                    }
                }
            }
            _ => None,
        })
    }

    /// `base.name`, if that can be told without JavaScript.
    pub(crate) fn member(&self, base: &Value, name: &str, context: Key) -> Result<Option<Value>> {
        Ok(match base {
            Value::Color(color) => color.channel(name).map(|channel| f64::from(channel).into()),
            Value::Geometry(shape, numbers) => shape
                .parts()
                .iter()
                .zip(numbers.iter())
                .find(|part| *part.0 == name)
                .map(|part| (*part.1).into()),
            Value::Struct(whole) => whole.member(name),
            Value::List(items) if name == "length" => Some((items.len() as f64).into()),
            Value::String(text) if name == "length" => {
                Some((text.encode_utf16().count() as f64).into())
            }
            Value::Map(entries) => {
                entries.iter().find(|entry| &*entry.0 == name).map(|entry| entry.1.clone())
            }
            _ => self
                .locate_member(base, name, context)?
                .map(|found| self.value_of(found, name))
                .transpose()?,
        })
    }

    pub(crate) fn assign_found(
        &self,
        found: Found,
        name: &str,
        value: Value,
        file: Option<&Path>,
    ) -> Result<()> {
        let Found::Property(property) = found else {
            fail!("cannot assign to \"{name}\": it is not a property")
        };
        // Text that a script cannot convert is no exception in Qt, unlike in a binding.
        let value = match (value.as_str(), self.property_type(self.resolved(property))) {
            (Some(text), Some(PropertyType::Real)) if text.trim().parse::<f64>().is_err() => {
                if text.is_empty() { 0.0 } else { f64::NAN }.into()
            }
            (Some(text), Some(PropertyType::Color)) if !text.is_empty() => {
                crate::Color::parse(text).unwrap_or_default().into()
            }
            _ => value,
        };
        self.untracked(|| self.assign_from(property, value, file))
    }

    /// Calls a function or method, or emits a signal, by name.
    pub fn invoke(&self, object: ObjectId, name: &str, arguments: &[Value]) -> Result<Value> {
        let Some(class) = self.class(object) else {
            fail!("cannot call \"{name}\" of a destroyed object")
        };
        match (class.members.get(name), class.signal(name)) {
            (Some(Member::Method(method)), _) => method(self, object, arguments),
            (Some(Member::Function(script)), _) => {
                self.call_script(&self.closure(object, script.clone())?, object, arguments)
            }
            (_, Some(index)) => {
                let types = class.definition(index).map_or(&[][..], |it| &it.parameter_types);
                let convert = |(at, value): (usize, &Value)| match types.get(at) {
                    None | Some(PropertyType::Group) => value.clone(),
                    Some(&kind) => self
                        .convert(value.clone(), &kind.into(), None)
                        .unwrap_or_else(|_| value.clone()),
                };
                let arguments: Vec<_> = arguments.iter().enumerate().map(convert).collect();
                self.announce(self.resolved(PropertyRef::new(object, index)), &arguments);
                Ok(Value::Undefined)
            }
            _ => Err(crate::Error::unknown(
                &format!("{} method", class.name),
                name,
                class.members.keys().cloned(),
            )),
        }
    }

    /// Calls a function that a script has handed over.
    pub fn call(&self, function: &Value, arguments: &[Value]) -> Result<Value> {
        match function.handle() {
            Some(Handle::Method(object, name)) => self.invoke(*object, name, arguments),
            _ => self.call_script(function, ObjectId::NONE, arguments),
        }
    }

    /// Copies JavaScript arrays and objects, and groups such as `font`, into lists and maps, down
    /// to 32 levels. Other values come back as they are.
    pub fn to_plain(&self, value: &Value) -> Value {
        self.plain(value, PLAIN_DEPTH, &mut { PLAIN_VALUES })
    }

    pub(crate) fn plain(&self, value: &Value, depth: u32, budget: &mut usize) -> Value {
        let shallow = match value.handle() {
            _ if depth == 0 || *budget == 0 => return value.clone(),
            Some(Handle::Script(script)) => self.unpack(script),
            Some(Handle::Group(head)) => {
                self.definition(*head).and_then(|group| match &group.storage {
                    Storage::Group(members) => Some(Value::map(
                        members
                            .iter()
                            .map(|(name, index)| (&**name, self.read(head.sibling(*index)))),
                    )),
                    _ => self.struct_in(value).map(|whole| whole.to_map()),
                })
            }
            _ => None,
        };
        let mut inner = |value| {
            *budget = budget.saturating_sub(1);
            self.plain(value, depth - 1, budget)
        };
        match &shallow {
            Some(Value::List(items)) => Value::list(items.iter().map(inner)),
            Some(Value::Map(entries)) => {
                Value::map(entries.iter().map(|(key, value)| (&**key, inner(value))))
            }
            _ => value.clone(),
        }
    }

    /// One level of [`to_plain`](Self::to_plain), so that what is inside keeps its identity.
    pub fn shallow(&self, value: &Value) -> Value {
        self.plain(value, 1, &mut { PLAIN_VALUES })
    }

    pub(crate) fn elements(&self, value: &Value) -> Option<Vec<Value>> {
        if let Value::List(items) = self.shallow(value) {
            Some(Rc::unwrap_or_clone(items))
        } else {
            None
        }
    }
}
