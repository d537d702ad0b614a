//! Bindings, signal connections, and the spread of changes through them.

use crate::arena::{Key, NIL};
use crate::class::{Storage, handled_signal};
use crate::store::{Action, Store};
use crate::{
    Engine, Error, ObjectId, Property, PropertyRef, PropertyType, Result, Signal, Value,
    compile::Script, error::fail,
};
use std::rc::Rc;

/// An expression with the scope that its names are looked up in, for [`Engine::set_binding`].
#[derive(Clone)]
pub struct Binding {
    pub(crate) code: Code,
    pub(crate) scope: Scope,
}

#[derive(Clone, Copy)]
pub(crate) struct Scope {
    pub context: Key,
    pub object: ObjectId,
}

#[derive(Clone)]
pub(crate) enum Code {
    Script(Rc<Script>),
    /// A JavaScript function, called with the scope object as `this`.
    Function(Rc<Value>),
    Native(Rc<dyn Fn(&Engine) -> Value>),
    /// The value of this property of the scope object.
    Copy(u16),
}

impl std::fmt::Debug for Binding {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Binding").finish_non_exhaustive()
    }
}

impl Binding {
    /// A binding written in Rust. It depends on every property that it reads.
    pub fn new(evaluate: impl Fn(&Engine) -> Value + 'static) -> Self {
        Self {
            code: Code::Native(Rc::new(evaluate)),
            scope: Scope { context: Key::NONE, object: ObjectId::NONE },
        }
    }

    /// For one of [`Engine::custom_bindings`]: looks unqualified names up in `object`, as
    /// `PropertyChanges` does in its target. Other bindings are bound to their scope for good.
    pub fn with_scope(mut self, object: ObjectId) -> Self {
        if matches!(&self.code, Code::Script(script) if script.has_open_scope) {
            self.scope.object = object;
        }
        self
    }

    pub(crate) fn with_this(mut self, object: ObjectId) -> Self {
        if let Code::Function(_) = self.code {
            self.scope.object = object;
        }
        self
    }

    pub(crate) fn copy(source: PropertyRef) -> Self {
        Self {
            code: Code::Copy(source.index),
            scope: Scope { context: Key::NONE, object: source.object },
        }
    }

    /// The value, if the expression is a constant.
    pub fn constant(&self) -> Option<&Value> {
        self.script()?.constant()
    }

    fn script(&self) -> Option<&Script> {
        if let Code::Script(script) = &self.code { Some(script) } else { None }
    }

    pub(crate) fn locate(&self, error: Error) -> Error {
        match self.script() {
            Some(script) => script.locate(error),
            None => error,
        }
    }
}

/// A listener or handler, for [`Engine::disconnect`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Connection(pub(crate) Key);

impl Engine {
    #[inline]
    pub(crate) fn track_in(&self, store: &mut Store, source: PropertyRef) {
        if let Some((watcher, count)) = self.0.tracking.get()
            && store.depend(watcher, count, source).is_some()
        {
            self.0.tracking.set(Some((watcher, count + 1)));
        }
    }

    /// Runs `work` without its reads becoming dependencies of the binding being evaluated.
    #[inline]
    pub fn untracked<R>(&self, work: impl FnOnce() -> R) -> R {
        let outer = self.0.tracking.take();
        let result = work();
        self.0.tracking.set(outer);
        result
    }

    /// Evaluates an expression, or runs a script, once.
    pub fn evaluate(&self, binding: &Binding) -> Result<Value> {
        match &binding.code {
            Code::Script(script) => {
                let native = script.native.as_ref().and_then(|native| {
                    script.failures.attempt(|| native.evaluate(self, binding.scope))
                });
                if let Some(Ok(Value::String(text))) = &native {
                    self.note_allocation(text.len());
                }
                native.unwrap_or_else(|| self.run_script(script, binding.scope, &[]))
            }
            Code::Function(function) => self.call_script(function, binding.scope.object, &[]),
            Code::Native(evaluate) => Ok(evaluate(self)),
            Code::Copy(index) => {
                Ok(self.read_current(PropertyRef::new(binding.scope.object, *index)))
            }
        }
    }

    /// The value that binding `property` to the expression would give it now.
    pub fn evaluate_for(&self, property: PropertyRef, binding: &Binding) -> Result<Value> {
        let file = binding.script().map(|script| &*script.file);
        self.untracked(|| self.convert_in(property, self.evaluate(binding)?, file))
            .map_err(|error| binding.locate(error))
    }

    /// Binds a property, in place of any binding that it has, and evaluates it.
    pub fn set_binding(&self, property: PropertyRef, binding: Binding) {
        if let Some(watcher) = self.add_binding(property, binding) {
            self.run_watchers(&[watcher], &[]);
        }
    }

    pub(crate) fn add_binding(&self, property: PropertyRef, binding: Binding) -> Option<Key> {
        let property = self.checked(property);
        let mut store = self.0.store.borrow_mut();
        let property = store.resolve(property);
        let old = store.slot_mut(property)?.binding;
        if old != NIL {
            store.remove_binding(property);
        }
        let watcher = store.add_watcher(Action::Bind(binding, property));
        store.slot_mut(property)?.binding = watcher.index;
        Some(watcher)
    }

    /// A property's binding, which stays on it.
    pub fn binding(&self, property: PropertyRef) -> Option<Binding> {
        let property = self.checked(property);
        let store = self.0.store.borrow();
        let watcher = store.watchers.key(store.slot(store.resolve(property))?.binding);
        match &store.watchers.get(watcher)?.action {
            Action::Bind(binding, _) => Some(binding.clone()),
            _ => None,
        }
    }

    /// Removes and returns a property's binding. The value stays.
    pub fn take_binding(&self, property: PropertyRef) -> Option<Binding> {
        let property = self.resolved(property);
        let action = self.0.store.borrow_mut().remove_binding(property)?;
        if let Action::Bind(binding, _) = action { Some(binding) } else { None }
    }

    /// Finds what a handler such as `onClicked` or `onWidthChanged` would listen to.
    pub fn handled_by(&self, object: ObjectId, handler: &str) -> Option<PropertyRef> {
        let index = self.class(object)?.signal(&handled_signal(handler)?)?;
        Some(self.resolved(PropertyRef::new(object, index)))
    }

    /// Calls `listener` when `source` is emitted (a signal) or changes (a property), until `owner`
    /// is destroyed.
    pub fn connect(
        &self,
        source: PropertyRef,
        owner: ObjectId,
        listener: impl Fn(&Engine, &[Value]) + 'static,
    ) -> Connection {
        self.watch(source, owner, Action::Listen(Rc::new(listener)))
    }

    /// As [`connect`](Self::connect), with one connection for many plain properties or signals.
    pub fn connect_all(
        &self,
        sources: impl IntoIterator<Item = PropertyRef>,
        owner: ObjectId,
        listener: impl Fn(&Engine, &[Value]) + 'static,
    ) -> Connection {
        let sources: smallvec::SmallVec<[_; 12]> =
            sources.into_iter().map(|it| self.checked(it)).collect();
        self.watch_all(&sources, owner, Action::Listen(Rc::new(listener)))
    }

    /// Removes and returns the handler that an object has for its own signal or property.
    pub fn take_handler(&self, source: PropertyRef) -> Option<Binding> {
        let source = self.checked(source);
        let mut store = self.0.store.borrow_mut();
        let owned = &store.objects.get(source.object.0)?.extra.as_ref()?.watchers;
        let key = store.watchers_of(source).into_iter().rfind(|key| {
            let action = store.watchers.get(*key).map(|watcher| &watcher.action);
            matches!(action, Some(Action::Handle(_))) && owned.contains(key)
        })?;
        if let Action::Handle(handler) = store.remove_watcher(key)? { Some(handler) } else { None }
    }

    /// As [`connect`](Self::connect), for a handler from [`custom_bindings`](Self::custom_bindings).
    pub fn connect_handler(
        &self,
        source: PropertyRef,
        owner: ObjectId,
        mut handler: Binding,
    ) -> Connection {
        if let (Code::Script(script), Some(signal)) = (&mut handler.code, self.definition(source))
            && (!script.is_handler || script.parameters != signal.parameters)
        {
            *script = script.as_handler(&signal.parameters);
        }
        self.watch(source, owner, Action::Handle(handler))
    }

    pub(crate) fn watch(&self, source: PropertyRef, owner: ObjectId, action: Action) -> Connection {
        let source = self.resolved(source);
        let sources: Vec<_> =
            match self.definition(source).as_ref().map(|definition| &definition.storage) {
                Some(Storage::Group(members)) => {
                    members.iter().map(|member| source.sibling(member.1)).collect()
                }
                Some(Storage::Part { whole, .. }) => {
                    return self.watch(source.sibling(*whole), owner, action);
                }
                _ => return self.watch_all(&[source], owner, action),
            };
        self.watch_all(&sources, owner, action)
    }

    fn watch_all(&self, sources: &[PropertyRef], owner: ObjectId, action: Action) -> Connection {
        sources.iter().for_each(|&source| self.refresh_if_lazy(source));
        let store = &mut *self.0.store.borrow_mut();
        if store.objects.get(owner.0).is_none() {
            return Connection(Key::NONE);
        }
        let watcher = store.add_watcher(action);
        let mut count = 0;
        for &source in sources {
            count += usize::from(store.depend(watcher, count, source).is_some());
        }
        if let Some(owner) = store.objects.get_mut(owner.0) {
            let owned = &mut owner.extra.get_or_insert_default().watchers;
            if owned.len() == owned.capacity() {
                owned.retain(|&key| store.watchers.get(key).is_some());
            }
            owned.push(watcher);
        }
        Connection(watcher)
    }

    /// Ends a connection, if it has not ended yet.
    pub fn disconnect(&self, connection: Connection) {
        let _action = self.0.store.borrow_mut().remove_watcher(connection.0);
    }

    /// Whether a handler, listener or binding watches the signal or property.
    pub fn is_connected(&self, source: PropertyRef) -> bool {
        let source = self.checked(source);
        self.0.store.borrow().slot(source).is_some_and(|slot| slot.links != NIL)
    }

    /// Emits a signal. All handlers have run when this returns.
    pub fn emit(&self, object: ObjectId, signal: Property<Signal>, arguments: &[Value]) {
        if self.check_member(object, signal) {
            self.announce(signal.of(object), arguments);
        }
    }

    pub(crate) fn announce(&self, source: PropertyRef, arguments: &[Value]) {
        let _entry = self.0.stack.enter();
        if let Err(error) = self.0.stack.check() {
            self.abort(self.locate(source.object, error));
            return;
        }
        if let Some(hook) =
            self.definition(source).and_then(|definition| definition.on_change.clone())
        {
            self.untracked(|| hook(self, source.object));
        }
        let watchers = self.0.store.borrow().watchers_of(source);
        if !watchers.is_empty() {
            self.run_watchers(&watchers, arguments);
        }
    }

    pub(crate) fn run_watchers(&self, watchers: &[Key], arguments: &[Value]) {
        let _entry = self.0.stack.enter();
        let outer = self.0.postpone_below.get();
        if outer == 0 {
            self.0.postpone_below.set(self.0.stack.left() / 2 + 1);
        }
        self.untracked(|| {
            watchers.iter().for_each(|&watcher| self.run_watcher(watcher, arguments));
            while outer == 0
                && let Some(watcher) = { self.0.postponed.borrow_mut().pop_front() }
            {
                self.run_watcher(watcher, &[]);
            }
        });
        self.0.postpone_below.set(outer);
    }

    /// Gives the limit that has been hit the place of a watcher, if it has none yet.
    #[cold]
    fn blame(&self, key: Key) {
        let action = self.0.store.borrow().watchers.get(key).map(|it| it.action.clone());
        if let Some(Action::Bind(binding, _) | Action::Handle(binding)) = action {
            self.place_failure(|failure| binding.locate(failure));
        }
    }

    fn run_watcher(&self, key: Key, arguments: &[Value]) {
        if !self.note_work() {
            return self.blame(key);
        }
        let mut store = self.0.store.borrow_mut();
        let Some(watcher) = store.watchers.get_mut(key) else { return };
        let action = watcher.action.clone();
        let is_binding = matches!(action, Action::Bind(..));
        // A long chain of bindings or anchors goes on from the top, in place of using up the stack.
        if self.0.stack.left() + 1 < self.0.postpone_below.get()
            && (is_binding && !watcher.is_running
                || matches!(action, Action::Listen(_)) && arguments.is_empty())
        {
            return self.0.postponed.borrow_mut().push_back(key);
        }
        let was_running = std::mem::replace(&mut watcher.is_running, is_binding);
        watcher.is_pending = false;
        drop(store);
        let (object, result) = match &action {
            Action::Listen(listener) => return listener(self, arguments),
            Action::Call(function) => (ObjectId::NONE, self.call(function, arguments).map(drop)),
            Action::Handle(Binding { code: Code::Script(script), scope }) => {
                (scope.object, self.run_script(script, *scope, arguments).map(drop))
            }
            Action::Handle(other) => (other.scope.object, self.evaluate(other).map(drop)),
            Action::Bind(binding, target) => {
                let result = if was_running {
                    self.report_loop(*target)
                } else {
                    self.update(key, binding, *target)
                };
                (target.object, result.map_err(|error| binding.locate(error)))
            }
        };
        if let Err(error) = result {
            self.warn(object, error);
        }
    }

    fn report_loop(&self, target: PropertyRef) -> Result<()> {
        fail!(
            "binding loop detected for property \"{}\"",
            self.property_name(target).unwrap_or_default()
        )
    }

    fn update(&self, key: Key, binding: &Binding, target: PropertyRef) -> Result<()> {
        let Some(definition) = self.definition(target) else { return Ok(()) };
        self.0.tracking.set(Some((key, 0)));
        let mut value = self.evaluate(binding);
        if definition.kind() == PropertyType::Group {
            // Copying the members while still tracking makes each a dependency.
            value = value.map(|value| self.to_plain(&value));
        }
        let count = self.0.tracking.take().map_or(0, |tracking| tracking.1);
        let mut store = self.0.store.borrow_mut();
        store.keep_dependencies(key, count);
        let is_current = store.watchers.get(key).is_some();
        drop(store);
        let file = binding.script().map(|script| &*script.file);
        let result = value.and_then(|value| {
            if !is_current {
                return Ok(());
            }
            // The content of the same array or object may have changed.
            let is_repeat =
                value.handle().is_some() && self.repeats_var(target, &definition, &value);
            self.write(target, &definition, value, file)?;
            if is_repeat {
                self.notify(target);
            }
            Ok(())
        });
        if let Some(watcher) = self.0.store.borrow_mut().watchers.get_mut(key) {
            watcher.is_running = false;
        }
        result
    }

    /// Ends the first connection from `source` to the script function `function`.
    pub(crate) fn disconnect_function(&self, source: PropertyRef, function: &Value) {
        let store = self.0.store.borrow();
        let calls = |key: &Key| matches!(store.watchers.get(*key).map(|watcher| &watcher.action), Some(Action::Call(other)) if other == function);
        let found = store.watchers_of(store.resolve(source)).into_iter().find(calls);
        drop(store);
        if let Some(key) = found {
            self.disconnect(Connection(key));
        }
    }
}
