//! Reading and writing properties.

use crate::arena::NIL;
use crate::class::{Definition, Storage};
use crate::resources::relative::RelativeUrl;
use crate::value::Handle;
use crate::{Engine, Error, ObjectId, Property, PropertyType, Result, Typed, Value, error::fail};
use std::{path::Path, rc::Rc};

/// One property or signal of one object, of any type.
#[derive(Clone, Copy, Debug, Eq)]
pub struct PropertyRef {
    pub(crate) object: ObjectId,
    pub(crate) index: u16,
    /// The `members!` table that the object's type has yet to be checked for, or 0.
    pub(crate) table: u16,
}

impl PartialEq for PropertyRef {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.object == other.object && self.index == other.index
    }
}

impl std::hash::Hash for PropertyRef {
    #[inline]
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        (self.object, self.index).hash(state);
    }
}

impl PropertyRef {
    #[inline]
    pub(crate) const fn new(object: ObjectId, index: u16) -> Self {
        Self { object, index, table: 0 }
    }

    /// The object that has the property.
    pub fn object(self) -> ObjectId {
        self.object
    }

    pub(crate) fn sibling(self, index: u16) -> Self {
        Self::new(self.object, index)
    }
}

impl Engine {
    /// Reads a native property. Within a binding, that makes it a dependency.
    // Inlined so that the caller, which knows the property's table, reads its number with no call.
    #[inline(always)]
    pub fn get<T: Typed>(&self, object: ObjectId, property: Property<T>) -> T {
        self.read_typed(property.of(object))
    }

    #[inline]
    fn read_typed<T: Typed>(&self, property: PropertyRef) -> T {
        if self.0.tracking.get().is_none()
            && !matches!(
                T::TYPE,
                PropertyType::Object | PropertyType::Component | PropertyType::Var
            )
        {
            let store = self.0.store.borrow();
            if let Some(object) = store.objects.get(property.object.0)
                && object.class.has(property.index, property.table)
                && !object.needs_refresh(property.index)
            {
                match object.slot(property.index) {
                    Some(slot) if !slot.is_view => return T::from_value(&slot.value),
                    None => {
                        if let Some(definition) = object.class.definition(property.index)
                            && matches!(definition.storage, Storage::Slot)
                        {
                            return T::from_value(&definition.initial);
                        }
                    }
                    _ => {}
                }
            }
        }
        T::from_value(&self.read(property))
    }

    /// Writes a native property as its own type does: a binding stays, interceptors are passed by,
    /// and [`is_set`](Self::is_set) does not change. To write as a script does, use
    /// [`assign`](Self::assign).
    #[inline]
    pub fn set<T: Typed>(&self, object: ObjectId, property: Property<T>, value: impl Into<T>) {
        self.store_value(self.checked(property.of(object)), value.into().into(), false);
    }

    /// Whether QML, a binding or [`assign`](Self::assign) has given the property a value.
    pub fn is_set(&self, property: PropertyRef) -> bool {
        let property = self.checked(property);
        let store = self.0.store.borrow();
        store.slot(store.resolve(property)).is_some_and(|slot| slot.is_set || slot.binding != NIL)
    }

    /// Finds a property or signal by name, through aliases. The name may be a path such as
    /// `border.color`, `origin.x` or `child.width`.
    pub fn property(&self, object: ObjectId, name: &str) -> Result<PropertyRef> {
        let (mut object, mut name) = (object, std::borrow::Cow::from(name));
        loop {
            let Some(class) = self.class(object) else {
                fail!("cannot find \"{name}\" in a destroyed object")
            };
            let resolve = |index| self.0.store.borrow().resolve(PropertyRef::new(object, index));
            if let Some(index) = class.index(&name) {
                return Ok(resolve(index));
            }
            let unknown = || {
                Error::unknown(
                    &format!("{} property", class.name),
                    &name,
                    class.members.keys().cloned(),
                )
            };
            let mut splits =
                name.rmatch_indices('.').map(|(dot, _)| (&name[..dot], &name[dot + 1..]));
            let (index, rest) = splits
                .find_map(|(head, rest)| Some((class.index(head)?, rest)))
                .ok_or_else(unknown)?;
            let head = resolve(index);
            let definition = self.definition(head).ok_or_else(unknown)?;
            (object, name) = match self.untracked(|| self.read_current(head)) {
                Value::Object(inner) => (inner, rest.to_owned().into()),
                _ if head != PropertyRef::new(object, index) => {
                    (head.object, format!("{}.{rest}", definition.name).into())
                }
                _ => return Err(unknown()),
            };
        }
    }

    /// Reads a property by name. JavaScript arrays and objects come back as lists and maps.
    pub fn get_named(&self, object: ObjectId, name: &str) -> Result<Value> {
        Ok(self.to_plain(&self.read(self.property(object, name)?)))
    }

    /// Writes a property by name, as [`assign`](Self::assign) does.
    pub fn set_named(&self, object: ObjectId, name: &str, value: impl Into<Value>) -> Result<()> {
        self.assign(self.property(object, name)?, value.into())
    }

    /// The properties that QML declares on the object, by name, in order.
    pub fn declared_properties(&self, object: ObjectId) -> Vec<(Rc<str>, PropertyRef)> {
        let Some(class) = self.class(object) else { return Vec::new() };
        let declared = (0..).zip(&class.stored).filter(|(_, definition)| {
            definition.declared && definition.kind() != PropertyType::Signal
        });
        declared
            .map(|(index, definition)| {
                (
                    definition.name.clone(),
                    self.0.store.borrow().resolve(PropertyRef::new(object, index)),
                )
            })
            .collect()
    }

    #[inline]
    pub(crate) fn definition(&self, property: PropertyRef) -> Option<Rc<Definition>> {
        self.inspect(property.object, |object| object.class.definition(property.index).cloned())?
    }

    /// The property's type; `None` if its object is destroyed.
    pub fn property_type(&self, property: PropertyRef) -> Option<PropertyType> {
        let property = self.checked(property);
        self.definition(property).map(|definition| definition.kind())
    }

    /// The property's full name, such as `border.width`; `None` if its object is destroyed.
    pub fn property_name(&self, property: PropertyRef) -> Option<Rc<str>> {
        let property = self.checked(property);
        self.definition(property).map(|definition| definition.name.clone())
    }

    /// Reads any property. Within a binding, that makes it a dependency.
    pub fn read(&self, property: PropertyRef) -> Value {
        RelativeUrl::for_rust(self.read_raw(self.checked(property)))
    }

    /// As [`read`](Self::read), with a relative URL as it is stored.
    pub(crate) fn read_raw(&self, property: PropertyRef) -> Value {
        if self.0.tracking.get().is_some() {
            self.read_evaluated(property)
        } else {
            let property = self.resolved(property);
            self.refresh_if_lazy(property);
            self.read_stored(property)
        }
    }

    /// Checks a property from [`Property::of`] against its object's type. If that lacks it, this
    /// warns, and gives a property of no object.
    #[inline]
    pub(crate) fn checked(&self, property: PropertyRef) -> PropertyRef {
        let PropertyRef { object, index, table } = property;
        if table != 0 && self.inspect(object, |it| it.class.has(index, table)) == Some(false) {
            self.warn_of_member(object, index, table);
            return PropertyRef::new(ObjectId::NONE, index);
        }
        PropertyRef::new(object, index)
    }

    /// Whether the member may be used on the object. Warns if not.
    #[inline]
    pub(crate) fn check_member<T>(&self, object: ObjectId, property: Property<T>) -> bool {
        self.checked(property.of(object)).object != ObjectId::NONE
    }

    #[cold]
    fn warn_of_member(&self, object: ObjectId, index: u16, table: u16) {
        let (member, name) = (crate::members::describe(table, index), self.type_name(object));
        self.warn(
            object,
            Error::new(format!("the member {member} was used on a {name}, which does not have it")),
        );
    }

    #[inline]
    pub(crate) fn resolved(&self, property: PropertyRef) -> PropertyRef {
        let property = self.checked(property);
        self.0.store.borrow().resolve(property)
    }

    /// Reads for a script.
    #[inline]
    pub(crate) fn read_current(&self, property: PropertyRef) -> Value {
        RelativeUrl::for_script(self.read_evaluated(property))
    }

    /// What [`read_current`](Self::read_current) would give, if the property simply holds a number.
    /// The number stays in a register, where a [`Value`] is copied through memory.
    #[inline(always)]
    pub(crate) fn read_plain_number(&self, property: PropertyRef) -> Option<f64> {
        let mut store = self.0.store.borrow_mut();
        let object = store.objects.get(property.object.0)?;
        let slot = object.slot(property.index)?;
        let is_plain = slot.binding == NIL && !slot.is_view && !slot.is_alias;
        let number = slot.value.as_number().filter(|_| is_plain)?;
        if object.needs_refresh(property.index) {
            return None;
        }
        self.track_in(&mut store, property);
        Some(number)
    }

    /// A binding that has not had its turn yet is evaluated first, which spares its readers a
    /// second evaluation.
    fn read_evaluated(&self, property: PropertyRef) -> Value {
        let mut store = self.0.store.borrow_mut();
        let Some(object) = store.objects.get(property.object.0) else { return Value::Undefined };
        if object.needs_refresh(property.index) {
            drop(store);
            self.refresh(property.object);
            store = self.0.store.borrow_mut();
        }
        let pending = match store.slot(property) {
            Some(slot) if slot.is_alias => {
                let target = store.resolve(property);
                drop(store);
                return self.read_evaluated(target);
            }
            Some(slot)
                if slot.binding == NIL
                    && !slot.is_view
                    && !matches!(slot.value, Value::Object(_)) =>
            {
                let value = slot.value.clone();
                self.track_in(&mut store, property);
                return value;
            }
            Some(slot) => Some(store.watchers.key(slot.binding))
                .filter(|&key| store.watchers.get(key).is_some_and(|watcher| watcher.is_pending)),
            None => None,
        };
        drop(store);
        if let Some(watcher) = pending.filter(|_| !self.0.stack.is_half_used()) {
            self.run_watchers(&[watcher], &[]);
        }
        self.track_in(&mut self.0.store.borrow_mut(), property);
        let value = self.read_stored(property);
        if let Value::Object(object) = value
            && self.definition(property).is_some_and(|definition| definition.declared)
        {
            self.track_in(&mut self.0.store.borrow_mut(), crate::qt_object::DESTROYED.of(object));
        }
        value
    }

    fn read_stored(&self, property: PropertyRef) -> Value {
        let store = self.0.store.borrow();
        let slot = store.slot(property);
        if let Some(number) = slot.and_then(|slot| store.animated_value(slot)) {
            return Value::Number(number);
        }
        if slot.is_some_and(|slot| slot.is_deferred) {
            drop(store);
            self.build_deferred(property);
            return self.read_stored(property);
        }
        match slot.filter(|slot| !slot.is_view).map(|slot| &slot.value) {
            Some(Value::Object(object)) if store.objects.get(object.0).is_none() => {
                return Value::Null;
            }
            Some(value) => return value.clone(),
            None => drop(store),
        }
        let Some(definition) = self.definition(property) else { return Value::Undefined };
        match &definition.storage {
            Storage::Slot | Storage::Alias => definition.initial.clone(),
            Storage::Group(_) => Handle::Group(property).into(),
            Storage::Computed(getter) => getter(self, property.object),
            Storage::Part { whole, part } => match self.read(property.sibling(*whole)) {
                Value::Geometry(_, numbers) => {
                    numbers.get(*part).map_or(Value::Undefined, |&number| number.into())
                }
                Value::Struct(whole) => {
                    let description = whole.description();
                    description.members.get(*part).map_or(Value::Undefined, |it| (it.read)(&whole))
                }
                _ => Value::Undefined,
            },
        }
    }

    /// Writes as a script does: the value is converted, the binding is removed, an interceptor
    /// gets its turn, and a read-only property refuses.
    pub fn assign(&self, property: PropertyRef, value: Value) -> Result<()> {
        self.assign_from(property, value, None)
    }

    pub(crate) fn assign_from(
        &self,
        written: PropertyRef,
        value: Value,
        file: Option<&Path>,
    ) -> Result<()> {
        let written = self.checked(written);
        let property = self.resolved(written);
        let Some(definition) = self.definition(property) else { return Ok(()) };
        if self.is_readonly(property) || written != property && self.is_readonly(written) {
            fail!("cannot assign to the read-only property \"{}\"", definition.name);
        }
        self.remove_overlapping_bindings(property, &definition);
        if let Some(Handle::Binding(binding)) = value.handle() {
            self.set_binding(property, binding.clone().with_this(property.object));
            return Ok(());
        }
        self.0.store.borrow_mut().remove_binding(property);
        self.write(property, &definition, value, file)
    }

    /// Writes as an animation does: the value is converted, a binding stays, and interceptors are
    /// passed by.
    pub fn drive(&self, property: PropertyRef, value: Value) -> Result<()> {
        let property = self.resolved(property);
        let Some(definition) = self.definition(property) else { return Ok(()) };
        self.store_value(property, self.convert(value, &definition.constraint, None)?, true);
        Ok(())
    }

    /// A faster [`drive`](Self::drive) for a `real` property that is not an alias.
    #[inline]
    pub fn drive_real(&self, property: PropertyRef, value: f64) {
        let property = self.checked(property);
        debug_assert!(matches!(self.property_type(property), None | Some(PropertyType::Real)));
        let mut guard = self.0.store.borrow_mut();
        let store = &mut *guard;
        if let Some(object) = store.objects.get_mut(property.object.0)
            && let Some(slot) = object.existing_slot_mut(property.index)
            && (slot.is_plain && slot.is_set && slot.links == NIL && !slot.is_animated)
            && let Value::Number(stored) = &mut slot.value
            && !value.is_nan()
        {
            if *stored != value {
                *stored = value;
                store.changes.note(property.object, object, property.index, Some(value));
            }
            return;
        }
        drop(guard);
        self.store_value(property, Value::Number(value), true);
    }

    /// Converts a value as writing it to the property would.
    pub fn convert_for(&self, property: PropertyRef, value: Value) -> Result<Value> {
        self.convert_in(property, value, None)
    }

    pub(crate) fn convert_in(
        &self,
        property: PropertyRef,
        value: Value,
        file: Option<&Path>,
    ) -> Result<Value> {
        match self.definition(self.resolved(property)) {
            Some(definition) if !(definition.resettable && value == Value::Undefined) => {
                self.convert(value, &definition.constraint, file)
            }
            _ => Ok(value),
        }
    }

    /// Whether scripts are refused when they assign to the property.
    pub fn is_readonly(&self, property: PropertyRef) -> bool {
        let property = self.checked(property);
        self.inspect(property.object, |object| {
            let class = &object.class;
            let refuses = |index| class.definition(index).is_some_and(|it| it.readonly);
            // The numbers of a computed `rect` can be written only if the whole can.
            refuses(property.index) || class.wholes_of(property.index).any(refuses)
        }) == Some(true)
    }

    /// A value type has a binding for the whole, or bindings for its members, but never both.
    #[inline]
    pub(crate) fn remove_overlapping_bindings(&self, property: PropertyRef, of: &Definition) {
        if !matches!(of.storage, Storage::Part { .. })
            && !matches!(of.kind(), PropertyType::Struct(_))
        {
            return;
        }
        let overlapping = self.inspect(property.object, |object| {
            let class = &object.class;
            let is_struct = |index| {
                class
                    .definition(index)
                    .is_some_and(|it| matches!(it.kind(), PropertyType::Struct(_)))
            };
            let contains =
                |whole, part| class.wholes_of(part).any(|it| it == whole) && is_struct(whole);
            let bound = object.slots.iter().filter(|slot| slot.binding != NIL).map(|it| it.index);
            bound
                .filter(|&other| contains(other, property.index) || contains(property.index, other))
                .collect::<Vec<_>>()
        });
        for index in overlapping.into_iter().flatten() {
            self.0.store.borrow_mut().remove_binding(property.sibling(index));
        }
    }

    /// A member of a property that holds a value type, such as `bold` of a `font`.
    pub(crate) fn part(&self, whole: PropertyRef, name: &str) -> Option<PropertyRef> {
        let whole = self.resolved(whole);
        self.inspect(whole.object, |object| {
            let head = object.class.definition(whole.index)?;
            Some(whole.sibling(object.class.index(&format!("{}.{name}", head.name))?))
        })?
    }

    /// Converts and writes through the interceptor, leaving any binding. `property` is no alias.
    pub(crate) fn write(
        &self,
        property: PropertyRef,
        definition: &Definition,
        value: Value,
        file: Option<&Path>,
    ) -> Result<()> {
        if definition.resettable && matches!(value, Value::Undefined) {
            let was_set = self
                .0
                .store
                .borrow_mut()
                .slot_mut(property)
                .is_some_and(|slot| std::mem::take(&mut slot.is_set));
            if let Some(hook) = &definition.on_reset {
                self.untracked(|| hook(self, property.object));
            } else if let Storage::Part { .. } = definition.storage {
                self.store_part(property, &value, true);
            } else if let (PropertyType::Struct(_), Some(filter)) =
                (definition.kind(), &definition.filter)
            {
                // The filter is what adds the inherited members.
                let initial = definition.initial.clone();
                self.store_value(
                    property,
                    self.untracked(|| filter(self, property.object, initial)),
                    false,
                );
            } else if !self.store_value(property, definition.initial.clone(), false) && was_set {
                self.notify(property);
            }
            return Ok(());
        }
        let value = self.convert(value, &definition.constraint, file)?;
        self.note_url_origin(definition, &value);
        if let (Storage::Group(members), Value::Map(entries)) = (&definition.storage, &value) {
            for (name, value) in entries.iter() {
                let Some(member) = members
                    .iter()
                    .find(|member| member.0 == *name)
                    .map(|member| property.sibling(member.1))
                else {
                    continue;
                };
                let Some(definition) = self.definition(member) else { continue };
                // A default that is only copied, such as an unset font size, is not a choice.
                if self.is_set(member) || !value.same(&definition.initial) {
                    self.write(member, &definition, value.clone(), file)?;
                }
            }
            return Ok(());
        }
        let store = self.0.store.borrow();
        let is_intercepted = !store.interceptors.is_empty()
            && store.slot(property).is_some_and(|slot| slot.is_intercepted);
        let interceptor =
            is_intercepted.then(|| store.interceptors.get(&property).cloned()).flatten();
        drop(store);
        match interceptor {
            Some((owner, intercept)) if self.is_complete(owner) => {
                self.untracked(|| intercept(self, value))
            }
            _ => _ = self.store_value(property, value, true),
        }
        Ok(())
    }

    /// Hands assignments and binding results for `property` to `interceptor` in place of storing
    /// them, while `owner` is complete. It stores what it likes with [`drive`](Self::drive).
    pub fn intercept(
        &self,
        property: PropertyRef,
        owner: ObjectId,
        interceptor: impl Fn(&Engine, Value) + 'static,
    ) {
        let property = self.checked(property);
        let mut store = self.0.store.borrow_mut();
        let property = store.resolve(property);
        let Some(slot) = store.slot_mut(property) else { return };
        slot.is_intercepted = true;
        store.interceptors.insert(property, (owner, Rc::new(interceptor)));
    }

    /// Stores a value of the right type and tells the watchers. Returns whether it was a change.
    pub(crate) fn store_value(&self, property: PropertyRef, value: Value, explicit: bool) -> bool {
        let mut guard = self.0.store.borrow_mut();
        let store = &mut *guard;
        store.stop_animating(property);
        let Some(object) = store.objects.get_mut(property.object.0) else { return false };
        let definition = object.class.definition(property.index).filter(|_| explicit);
        let filter = definition.and_then(|definition| definition.filter.clone());
        let Some(slot) = object.slot_mut(property.index) else { return false };
        slot.is_set |= explicit;
        if let Some(filter) = filter {
            drop(guard);
            let value = self.untracked(|| filter(self, property.object, value));
            return self.store_value(property, value, false);
        }
        if slot.is_deferred {
            (slot.is_deferred, slot.is_view) = (false, false);
        } else if slot.is_view {
            drop(guard);
            return self.store_part(property, &value, explicit).is_some();
        }
        if slot.value.same(&value) {
            return false;
        }
        let number = value.as_number();
        let (_old, is_watched) = (std::mem::replace(&mut slot.value, value), slot.links != NIL);
        store.changes.note(property.object, object, property.index, number);
        let has_hook = object
            .class
            .definition(property.index)
            .is_some_and(|definition| definition.on_change.is_some());
        drop(guard);
        if is_watched || has_hook {
            self.announce(property, &[]);
        }
        true
    }

    fn store_part(&self, property: PropertyRef, value: &Value, explicit: bool) -> Option<()> {
        let Storage::Part { whole, part } = self.definition(property)?.storage else { return None };
        let whole = property.sibling(whole);
        let changed = match self.untracked(|| self.read_stored(whole)) {
            Value::Geometry(shape, numbers) => {
                let mut numbers = numbers.to_vec();
                *numbers.get_mut(part)? = value.as_number()?;
                shape.with(numbers)
            }
            Value::Struct(old) => {
                let description = old.description();
                let member = description.members.get(part)?;
                let reset = member.reset.as_ref().filter(|_| *value == Value::Undefined);
                // A value type holds copies, never a reference to a script's object.
                let plain = (member.kind == PropertyType::Var).then(|| self.to_plain(value));
                Value::Struct(reset.or(member.write.as_ref())?(
                    &old,
                    plain.as_ref().unwrap_or(value),
                ))
            }
            _ => return None,
        };
        self.store_value(whole, changed, explicit).then_some(())
    }

    /// Changes a list in place, so that appending takes constant time, then tells its watchers.
    pub fn edit_list<R>(
        &self,
        list: PropertyRef,
        edit: impl FnOnce(&mut Vec<Value>) -> R,
    ) -> Option<R> {
        let list = self.resolved(list);
        let mut items = match &mut self.0.store.borrow_mut().slot_mut(list)?.value {
            Value::List(items) => std::mem::take(Rc::make_mut(items)),
            _ => return None,
        };
        let result = edit(&mut items);
        if let Value::List(stored) = &mut self.0.store.borrow_mut().slot_mut(list)?.value {
            *Rc::make_mut(stored) = items;
        }
        self.notify(list);
        Some(result)
    }

    /// Announces a change of something that the engine did not store, such as a computed property.
    pub fn notify(&self, property: PropertyRef) {
        let property = self.checked(property);
        let mut guard = self.0.store.borrow_mut();
        let store = &mut *guard;
        let Some(object) = store.objects.get_mut(property.object.0) else { return };
        store.changes.note(property.object, object, property.index, None);
        drop(guard);
        self.announce(property, &[]);
    }
}
