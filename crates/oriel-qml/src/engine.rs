//! The engine: its settings and messages.

use crate::class::Class;
use crate::{
    Error, Limits, ObjectId, Type, Value,
    arena::Key,
    compile::Library,
    js::Runtime,
    limits::{Meter, Stack},
    store::Store,
    types::{self, Clock},
};
use rustc_hash::FxHashMap;
use std::any::{Any, TypeId};
use std::cell::{Cell, OnceCell, RefCell};
use std::{collections::VecDeque, rc::Rc};

/// Something that a scene has to say while it goes on.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Message {
    /// A line from `console` or `print`.
    Console(String),
    /// A script threw, a binding loops, or the like.
    Warning(Error),
}

/// Loads QML and holds its objects.
///
/// All methods take `&self`, so hooks may call back into it. It belongs to one thread. Dropping it
/// frees every object without running their hooks: [`destroy`](Self::destroy) a scene to run them.
pub struct Engine(pub(crate) Rc<Inner>);

type MessageHandler = Rc<dyn Fn(&Message)>;

#[derive(Default)]
pub(crate) struct Inner {
    pub store: RefCell<Store>,
    pub library: RefCell<Library>,
    pub globals: RefCell<FxHashMap<Rc<str>, Value>>,
    pub clock: RefCell<Clock>,
    pub builtins: OnceCell<types::Builtins>,
    pub runtime: OnceCell<Rc<Runtime>>,
    pub resources: crate::Resources,
    pub jobs: crate::jobs::Jobs,
    pub limits: Limits,
    pub stack: Stack,
    pub meter: Meter,
    last_id: Cell<u32>,
    /// The binding that is being evaluated, and how many dependencies it has read so far.
    pub tracking: Cell<Option<(Key, usize)>>,
    /// Watchers put off because a chain of them had used up the stack.
    pub postponed: RefCell<VecDeque<Key>>,
    /// While a change spreads, how little stack may be left before watchers are put off; else 0.
    pub postpone_below: Cell<usize>,
    pub creation_depth: Cell<u32>,
    pub failure: RefCell<Option<Error>>,
    pub exit_code: Cell<Option<i32>>,
    handler: RefCell<Option<MessageHandler>>,
    /// By the number of a `members!` table.
    pub declaring_types: RefCell<FxHashMap<u16, Type>>,
    pub value_types: RefCell<FxHashMap<&'static str, crate::StructType>>,
    shared: RefCell<FxHashMap<TypeId, Rc<dyn Any>>>,
    host_data: OnceCell<Box<dyn Any>>,
}

impl std::fmt::Debug for Engine {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Engine").field("objects", &self.object_count()).finish_non_exhaustive()
    }
}

impl Default for Engine {
    fn default() -> Self {
        Self::new()
    }
}

impl Engine {
    /// An engine with the `QtQml` types and the default [`Limits`].
    pub fn new() -> Self {
        Self::with_limits(Limits::default())
    }

    /// An engine with other limits.
    pub fn with_limits(limits: Limits) -> Self {
        let stack = Stack::new(limits.stack);
        let engine = Self(Rc::new(Inner { limits, stack, ..Inner::default() }));
        engine
            .0
            .builtins
            .get_or_init(|| types::register(&engine, &Type(Rc::new(Class::default()))));
        engine
    }

    /// A number for a class or a compiled component.
    pub(crate) fn next_id(&self) -> u32 {
        self.0.last_id.set(self.0.last_id.get() + 1);
        self.0.last_id.get()
    }

    pub(crate) fn builtins(&self) -> &types::Builtins {
        self.0.builtins.get().expect("set when the engine is made")
    }

    /// `QtObject`, the base of all types.
    pub fn qt_object(&self) -> Type {
        self.builtins().object.clone()
    }

    /// Makes `name` known to all scripts, as a context property or a singleton is in Qt. Bindings
    /// that have read the name before are not evaluated again.
    pub fn set_global(&self, name: &str, value: impl Into<Value>) {
        self.0.globals.borrow_mut().insert(name.into(), value.into());
    }

    /// The engine's one value of type `T`, made on first use and dropped with the engine. Types
    /// keep here what all their objects share, such as a cache.
    pub fn shared<T: Default + 'static>(&self) -> Rc<T> {
        let found = self.0.shared.borrow().get(&TypeId::of::<T>()).cloned();
        found.and_then(|value| value.downcast().ok()).unwrap_or_else(|| {
            let value = Rc::<T>::default();
            self.0.shared.borrow_mut().insert(TypeId::of::<T>(), value.clone());
            value
        })
    }

    /// The one value that the library which hosts the engine keeps in it for its hooks, made on
    /// first use.
    ///
    /// # Panics
    /// If it was first asked for as another type.
    #[doc(hidden)]
    #[inline]
    pub fn host_data<T: Default + 'static>(&self) -> &T {
        let data = self.0.host_data.get_or_init(|| Box::new(T::default()));
        data.downcast_ref().expect("an engine has host data of one type")
    }

    /// Sends console output and warnings to `handler` instead of standard error.
    pub fn on_message(&self, handler: impl Fn(&Message) + 'static) {
        self.0.handler.replace(Some(Rc::new(handler)));
    }

    pub(crate) fn say(&self, message: Message) {
        let handler = self.0.handler.borrow().clone();
        match (handler, &message) {
            (Some(handler), _) => handler(&message),
            (None, Message::Console(text)) => eprintln!("qml: {text}"),
            (None, Message::Warning(error)) => eprintln!("{error}"),
        }
    }

    /// Reports a problem that the scene survives. An error with no place gets that of `object`.
    pub fn warn(&self, object: ObjectId, error: Error) {
        // Once a limit is hit, everything fails for that one reason.
        if self.0.failure.borrow().is_none() {
            self.say(Message::Warning(self.locate(object, error)));
        }
    }

    /// The code that a script passed to `Qt.exit`, or 0 after `Qt.quit`.
    pub fn exit_code(&self) -> Option<i32> {
        self.0.exit_code.get()
    }

    /// Whether anything has needed the JavaScript engine yet.
    #[doc(hidden)]
    pub fn has_started_javascript(&self) -> bool {
        self.0.runtime.get().is_some()
    }
}
