//! Declaring and registering types that are written in Rust.

use crate::class::{Class, Definition, Hook, Member, Storage};
use crate::{Engine, ObjectId, Property, PropertyRef, PropertyType, Result, Typed, Value};
use std::{any::TypeId, rc::Rc};

/// A registered type.
#[derive(Clone)]
pub struct Type(pub(crate) Rc<Class>);

impl std::fmt::Debug for Type {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.0.name)
    }
}

impl Type {
    /// The type's [`interface`](TypeBuilder::interface) of type `T`. A subtype that replaces an
    /// interface uses this to call that of its base.
    pub fn interface<T: 'static>(&self) -> Option<Rc<T>> {
        self.0.interface()
    }
}

/// A type in the making, from [`Engine::define`]. Subtypes inherit everything but
/// [`uncreatable`](Self::uncreatable), and a base's hooks run before a subtype's.
///
/// # Panics
/// A method that takes a [`Property`] panics if the type does not have that member.
#[must_use = "call `register` or `build`"]
pub struct TypeBuilder<'a> {
    engine: &'a Engine,
    class: Class,
}

impl std::fmt::Debug for TypeBuilder<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("TypeBuilder").field("name", &self.class.name).finish_non_exhaustive()
    }
}

impl Engine {
    /// Starts a type that inherits `base`. `members` is the `declare` function that
    /// [`members!`](crate::members) made, or `|builder| builder`.
    ///
    /// # Panics
    /// If the members were declared as extending another type than `base`.
    pub fn define<'a>(
        &'a self,
        name: &str,
        base: &Type,
        members: impl FnOnce(TypeBuilder<'a>) -> TypeBuilder<'a>,
    ) -> TypeBuilder<'a> {
        members(TypeBuilder { engine: self, class: base.0.derive(self, name) })
    }

    /// The [`interface`](TypeBuilder::interface) of type `T` that the object's type has.
    #[inline]
    pub fn interface<T: 'static>(&self, object: ObjectId) -> Option<Rc<T>> {
        self.inspect(object, |object| object.class.interface())?
    }

    /// Whether the object is alive and has this member: whether its type, or a base of that, was
    /// built with the [`members!`](crate::members) table that declares it.
    #[inline]
    pub fn has<T>(&self, object: ObjectId, property: Property<T>) -> bool {
        let table = property.table();
        self.inspect(object, |object| object.class.has(property.index, table)) == Some(true)
    }

    /// The first type that was built with the [`members!`](crate::members) table that declares
    /// this member.
    ///
    /// # Panics
    /// If this engine has built no type with that table.
    pub fn declaring_type<T>(&self, property: Property<T>) -> Type {
        let found = self.0.declaring_types.borrow().get(&property.table()).cloned();
        found.unwrap_or_else(|| panic!("no type has been built with the member {property:?}"))
    }
}

impl TypeBuilder<'_> {
    fn edit<T>(&mut self, property: Property<T>) -> &mut Definition {
        let (class, name) = (&self.class, &self.class.name);
        assert!(class.has(property.index, property.table()), "{name} has no member {property:?}");
        self.class.edit(property.index)
    }

    #[doc(hidden)]
    pub fn member<T: Typed>(mut self, property: Property<T>, name: &str) -> Self {
        let (name, parameters) =
            name.trim_end_matches(')').split_once('(').unwrap_or((name.trim_end_matches(')'), ""));
        let parameters = parameters
            .split(',')
            .map(str::trim)
            .filter(|name| !name.is_empty())
            .map(Rc::from)
            .collect();
        let index = self.class.add(Definition { parameters, ..Definition::new(name, T::TYPE) });
        assert_eq!(
            index, property.index,
            "the members of {} extend another type than its base",
            self.class.name
        );
        self.class.tables.resize(usize::from(index), 0);
        self.class.tables.push(property.table());
        self
    }

    /// Changes a property's default, also that of an inherited one.
    pub fn initial<T: Typed>(mut self, property: Property<T>, value: impl Into<T>) -> Self {
        self.edit(property).initial = value.into().into();
        self
    }

    /// Only Rust may write the property.
    pub fn readonly<T>(mut self, property: Property<T>) -> Self {
        self.edit(property).readonly = true;
        self
    }

    /// Assigning `undefined` restores the default and clears [`Engine::is_set`].
    pub fn resettable<T>(mut self, property: Property<T>) -> Self {
        self.edit(property).resettable = true;
        self
    }

    /// Assigning `undefined` clears [`Engine::is_set`] and calls `hook`, which decides what the
    /// property becomes. Nothing else is stored or announced.
    pub fn on_reset<T>(
        mut self,
        property: Property<T>,
        hook: impl Fn(&Engine, ObjectId) + 'static,
    ) -> Self {
        self.edit(property).on_reset = Some(Rc::new(hook));
        self.resettable(property)
    }

    /// Makes the property read-only and computed at each read, so it costs nothing until it is
    /// used. A binding that reads it depends on whatever `getter` reads, and on [`Engine::notify`].
    pub fn computed<T: Typed>(
        mut self,
        property: Property<T>,
        getter: impl Fn(&Engine, ObjectId) -> T + 'static,
    ) -> Self {
        self.edit(property).storage =
            Storage::Computed(Rc::new(move |engine, object| getter(engine, object).into()));
        self.readonly(property)
    }

    /// An object that QML declares in this property is built when the property is first read, or
    /// else just before the component's bindings are evaluated. If the property gets another value
    /// first, as when the user of a control replaces its `background`, it is never built.
    ///
    /// As in Qt, an object that has an `id`, or holds one that has, is always built.
    pub fn deferred(mut self, property: Property<Option<ObjectId>>) -> Self {
        self.edit(property).is_deferred = true;
        self
    }

    /// The property is brought up to date only when it is needed: after [`Engine::invalidate`],
    /// reading it or connecting to it first runs the [`on_refresh`](Self::on_refresh) hooks.
    /// That is skipped while the property [is set](Engine::is_set).
    pub fn lazy<T>(mut self, property: Property<T>) -> Self {
        self.edit(property).is_lazy = true;
        self
    }

    /// Runs in [`Engine::refresh`], to [`set`](Engine::set) the [`lazy`](Self::lazy) properties.
    pub fn on_refresh(mut self, hook: impl Fn(&Engine, ObjectId) + 'static) -> Self {
        self.class.on_refresh.push(Rc::new(hook));
        self
    }

    /// An object or list property takes only objects of this type.
    pub fn holds<T>(mut self, property: Property<T>, element: &Type) -> Self {
        let constraint = &mut self.edit(property).constraint;
        (constraint.element, constraint.class) = (PropertyType::Object, Some(element.0.clone()));
        self
    }

    /// Objects written in the body with no property name go here. If it is a list with an
    /// [`on_append`](Self::on_append) hook, so do those that `createObject` gives this parent.
    pub fn default_property<T>(mut self, property: Property<T>) -> Self {
        self.class.default_property = Some(property.index);
        self.edit(property).adopts = true;
        self
    }

    /// Objects that QML declares in this list are handed to `hook`, in order, and not stored.
    pub fn on_append(
        mut self,
        list: Property<Rc<Vec<Value>>>,
        hook: impl Fn(&Engine, ObjectId, ObjectId) + 'static,
    ) -> Self {
        self.edit(list).on_append = Some(Rc::new(hook));
        self
    }

    /// Runs after each change of the property (or emission of the signal), before bindings and
    /// handlers, and also while the object is being built. It costs no memory for each object.
    pub fn on_change<T>(
        mut self,
        property: Property<T>,
        hook: impl Fn(&Engine, ObjectId) + 'static,
    ) -> Self {
        let slot = &mut self.edit(property).on_change;
        let hook: Hook = match slot.take() {
            None => Rc::new(hook),
            Some(first) => Rc::new(move |engine, object| {
                first(engine, object);
                hook(engine, object);
            }),
        };
        *slot = Some(hook);
        self
    }

    /// Each value that is written, other than by [`Engine::set`], goes through `filter`, and its
    /// result is stored: to clamp it, or to combine it with an inherited one. It makes a computed
    /// property writable.
    pub fn filtered<T: Typed>(
        mut self,
        property: Property<T>,
        filter: impl Fn(&Engine, ObjectId, T) -> T + 'static,
    ) -> Self {
        self.edit(property).readonly = false;
        self.edit(property).filter = Some(Rc::new(move |engine, object, value| {
            filter(engine, object, T::from_value(&value)).into()
        }));
        self
    }

    /// Gives the type a value that describes its behaviour, usually a struct of functions or a
    /// boxed trait object. Code that knows `T`, but not this type, finds the value with
    /// [`Engine::interface`]. Subtypes inherit it, also those written in QML, and may replace it.
    pub fn interface<T: 'static>(mut self, value: T) -> Self {
        self.class.interfaces.retain(|entry| entry.0 != TypeId::of::<T>());
        self.class.interfaces.push((TypeId::of::<T>(), Rc::new(value)));
        self
    }

    /// Gives a property's change signal a second name, which ends in `Changed`. In Qt, for example,
    /// `hoveredChanged` announces `containsMouse`.
    pub fn change_signal<T>(mut self, name: &str, property: Property<T>) -> Self {
        _ = self.edit(property);
        self.class
            .members
            .insert(format!("#change {name}").into(), Member::Property(property.index));
        self
    }

    /// A method for scripts. An error becomes an exception.
    pub fn method(
        mut self,
        name: &str,
        method: impl Fn(&Engine, ObjectId, &[Value]) -> Result<Value> + 'static,
    ) -> Self {
        self.class.members.insert(name.into(), Member::Method(Rc::new(method)));
        self
    }

    /// Enumerators, which QML writes as `Type.Key`.
    pub fn enumerators<'a>(mut self, keys: impl IntoIterator<Item = (&'a str, i32)>) -> Self {
        self.class.enumerators.extend(keys.into_iter().map(|(key, value)| (key.into(), value)));
        self
    }

    /// `Type.name` in any object refers to an object of `attached`, made on first use. Its
    /// [`Engine::owner`] is the object that it is attached to.
    pub fn attached(mut self, attached: &Type) -> Self {
        self.class.attached = Some(attached.0.clone());
        self
    }

    /// Runs before any property is assigned.
    pub fn on_create(mut self, hook: impl Fn(&Engine, ObjectId) + 'static) -> Self {
        self.class.on_create.push(Rc::new(hook));
        self
    }

    /// Runs once all the bindings of the component have values, before `Component.onCompleted`.
    /// Objects complete in the reverse order of their creation, so children before parents.
    pub fn on_complete(mut self, hook: impl Fn(&Engine, ObjectId) + 'static) -> Self {
        self.class.on_complete.push(Rc::new(hook));
        self
    }

    /// Runs once every object of the component is complete, in the order of their creation, and
    /// before `Component.onCompleted`: the time to start what must not see the scene being built.
    pub fn on_ready(mut self, hook: impl Fn(&Engine, ObjectId) + 'static) -> Self {
        self.class.on_ready.push(Rc::new(hook));
        self
    }

    /// Runs while the object, its owner and all that it owns can still be read; owners go first.
    pub fn on_destroy(mut self, hook: impl Fn(&Engine, ObjectId) + 'static) -> Self {
        self.class.on_destroy.push(Rc::new(hook));
        self
    }

    /// Allows `Type on property { }`; `hook` gets that property before bindings are evaluated. A
    /// value source then calls [`Engine::drive`]; an interceptor calls [`Engine::intercept`].
    pub fn on_target(mut self, hook: impl Fn(&Engine, ObjectId, PropertyRef) + 'static) -> Self {
        self.class.on_target = Some(Rc::new(hook));
        self
    }

    /// Assignments to names that the type lacks are kept for [`Engine::custom_bindings`].
    pub fn custom_parsed(mut self) -> Self {
        self.class.custom_parsed = true;
        self
    }

    /// Changes are reported by [`Engine::take_changes`].
    #[doc(hidden)]
    pub fn track_changes(mut self) -> Self {
        self.class.tracks_changes = true;
        self
    }

    /// QML may name the type, for its enumerators and attached properties, but not create it.
    pub fn uncreatable(mut self) -> Self {
        self.class.uncreatable = true;
        self
    }

    /// Finishes a type that QML cannot name, such as that of an event or an attached object.
    pub fn build(self) -> Type {
        let built = Type(Rc::new(self.class));
        let mut declaring_types = self.engine.0.declaring_types.borrow_mut();
        for run in built.0.tables.chunk_by(|a, b| a == b) {
            declaring_types.entry(run[0]).or_insert_with(|| built.clone());
        }
        built
    }

    /// Finishes the type and adds it to a module, which is made if it is new.
    pub fn register(self, module: &str) -> Type {
        let engine = self.engine;
        let built = self.build();
        engine.export(module, &built);
        built
    }
}
