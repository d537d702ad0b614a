//! What the members of values mean to a running script, and the calls that it makes.

use crate::class::{Class, Definition, Member, Storage};
use crate::compile::{Document, Script};
use crate::names::member_index;
use crate::{
    Engine, MemoryCharge, ObjectId, PropertyRef, PropertyType, Result, Shape, Type, Value,
    arena::Key, binding::Scope, error::fail, store::Context, value::Handle,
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

impl Found {
    /// A member by its [`member_index`].
    #[inline]
    pub fn member(object: ObjectId, index: Option<u16>) -> Self {
        index
            .map_or(Self::Callable(object), |index| Self::Property(PropertyRef::new(object, index)))
    }
}

/// What one call of [`Engine::to_plain`] has copied.
#[derive(Default)]
struct Copied {
    values: usize,
    /// The copy is in no property yet, so nothing else counts its strings.
    strings: MemoryCharge,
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
        let index = self.inspect(object, |found| member_index(&found.class, name))??;
        Some(Found::member(object, index))
    }

    /// A destroyed object is null to scripts.
    #[inline]
    pub(crate) fn unless_destroyed(&self, value: Value) -> Value {
        if value.as_object().is_some_and(|it| !self.is_alive(it)) { Value::Null } else { value }
    }

    pub(crate) fn value_of(&self, found: Found, name: &str) -> Result<Value> {
        match found {
            Found::Value(value) => Ok(value),
            Found::Property(property) => Ok(self.read_current(property)),
            Found::Callable(object) => {
                match self.class(object).and_then(|class| class.members.get(name).cloned()) {
                    Some(Member::Function(script)) => self.declared_function(object, &script),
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
                // As in Qt, the name of a handler gives its signal, for `connect`.
                None if self.handled_by(object, name).is_some() => Some(Found::Callable(object)),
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
            (_, Some(Handle::Type(class, object))) => self.type_member(class, *object, name)?,
            _ => None,
        })
    }

    /// `Type.name`: an enumerator, an enumeration, or a member that is attached to `object`.
    pub(crate) fn type_member(
        &self,
        class: &Class,
        object: ObjectId,
        name: &str,
    ) -> Result<Option<Found>> {
        Ok(match (class.enumerators.get(name), &class.attached) {
            (Some(&value), _) => Some(Found::Value(value.into())),
            (_, Some(attached)) if member_index(attached, name).is_some() => {
                self.find_member(self.attached(object, &Type(attached.clone()))?, name)
            }
            _ => {
                let keys = class.enumerators.iter().filter_map(|(key, &value)| {
                    Some((key.strip_prefix(name)?.strip_prefix('.')?, value.into()))
                });
                let keys: Vec<_> = keys.collect();
                (!keys.is_empty()).then(|| Found::Value(Value::map(keys)))
            }
        })
    }

    /// `base.name`, if that can be told without JavaScript.
    pub(crate) fn member(&self, base: &Value, name: &str, context: Key) -> Result<Option<Value>> {
        Ok(match base {
            Value::Color(_) if name == "valid" => Some(true.into()),
            Value::Color(color) => color.channel(name).map(|channel| f64::from(channel).into()),
            Value::Geometry(shape, numbers) => match (shape, name, &numbers[..]) {
                (Shape::Rect, "left", [x, ..]) => Some(*x),
                (Shape::Rect, "top", [_, y, ..]) => Some(*y),
                (Shape::Rect, "right", [x, _, width, _]) => Some(x + width),
                (Shape::Rect, "bottom", [_, y, _, height]) => Some(y + height),
                _ => shape.parts().iter().zip(&**numbers).find(|it| *it.0 == name).map(|it| *it.1),
            }
            .map(Value::Number),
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
        let target = self.resolved(property);
        let Some(definition) = self.definition(target) else { return Ok(()) };
        let value = self.assigned_by_script(value, definition.kind());
        self.untracked(|| {
            let is_repeat = self.repeats_var(target, &definition, &value);
            self.assign_from(property, value, file).inspect(|()| {
                if is_repeat {
                    self.notify(target);
                }
            })
        })
    }

    /// Whether a `var` property holds this value already. Qt tells its watchers even so, and scripts
    /// rely on that after they have changed an array or an object.
    #[inline]
    pub(crate) fn repeats_var(
        &self,
        property: PropertyRef,
        definition: &Definition,
        value: &Value,
    ) -> bool {
        definition.declared
            && definition.kind() == PropertyType::Var
            && matches!(definition.storage, Storage::Slot)
            && self.0.store.borrow().slot(property).is_some_and(|slot| slot.value.same(value))
    }

    /// Calls a function or method, or emits a signal, by name.
    pub fn invoke(&self, object: ObjectId, name: &str, arguments: &[Value]) -> Result<Value> {
        let Some(class) = self.class(object) else {
            fail!("cannot call \"{name}\" of a destroyed object")
        };
        let signal = match class.members.get(name) {
            Some(Member::Method(method)) => return method(self, object, arguments),
            Some(Member::Function(script)) => return self.call_declared(object, script, arguments),
            _ => class.signal(name),
        };
        match signal {
            Some(index) => {
                let types = class.definition(index).map_or(&[][..], |it| &it.parameter_types);
                let convert = |(at, value): (usize, &Value)| {
                    types
                        .get(at)
                        .map_or_else(|| value.clone(), |&kind| self.signal_argument(value, kind))
                };
                let arguments: Vec<_> = arguments.iter().enumerate().map(convert).collect();
                self.announce(self.resolved(PropertyRef::new(object, index)), &arguments);
                Ok(Value::Undefined)
            }
            None => Err(crate::Error::unknown(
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
        self.plain(value, PLAIN_DEPTH, &mut Copied::default())
    }

    fn plain(&self, value: &Value, depth: u32, copied: &mut Copied) -> Value {
        let shallow = match value.handle() {
            _ if depth == 0 || copied.values >= PLAIN_VALUES => return value.clone(),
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
        let mut inner = |value: &Value| {
            copied.values += 1;
            if let Some(text) = value.as_str() {
                let bytes = copied.strings.bytes() + text.len();
                // Once the limit is hit, no more values leave JavaScript.
                _ = self.charge_memory(&mut copied.strings, bytes);
            }
            self.plain(value, depth - 1, copied)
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
        self.plain(value, 1, &mut Copied::default())
    }

    pub(crate) fn elements(&self, value: &Value) -> Option<Vec<Value>> {
        if let Value::List(items) = self.shallow(value) {
            Some(Rc::unwrap_or_clone(items))
        } else {
            None
        }
    }
}
