//! The bridge to QuickJS, which starts when a script first needs it.
//!
//! A script is compiled once, as a function of its scope, after [`rewrite`] has turned its free
//! names into members of that scope. Scopes, objects and value types are objects of native
//! [classes](class), whose [members] the engine serves.

mod class;
mod convert;
mod date;
mod exceptions;
mod functions;
mod locale;
mod members;
mod modules;
mod qt;
mod quickjs;
pub(crate) mod request;
mod rewrite;
mod run;

use crate::{Engine, Error, ObjectId, Result, arena::Key};
use class::Classes;
pub(crate) use convert::{AtomCache, ScriptValue};
pub(crate) use date::Date;
pub use exceptions::ScriptFrame;
pub use functions::ConsoleLevel;
use quickjs::{Atom, CodeKind, Context, Js, JsResult, Kept, Pinned};
pub(crate) use run::Compiled;
use run::ObjectState;
use rustc_hash::FxHashMap;
use std::any::Any;
use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

/// Names that start with `<` are left out of stacks.
const PRELUDE_NAME: &str = "<engine>";
const PRELUDE: &str = concat!(
    "(function (host, prelude, prototypes) { 'use strict';\n",
    include_str!("objects.js"),
    include_str!("globals.js"),
    include_str!("web.js"),
    "})"
);

pub(crate) struct Runtime {
    context: Rc<Context>,
    classes: Classes,
    prototypes: Prototypes,
    /// The functions of the prelude that Rust calls.
    prelude: Pinned,
    /// QuickJS's own getter of an error's `stack`.
    stack_accessor: Pinned,
    /// The latest exceptions, and the number of the last.
    exceptions: Pinned,
    last_exception: Cell<u64>,
    /// Each key holds a reference to its atom.
    names: RefCell<FxHashMap<Atom, Rc<members::Name>>>,
    /// By the number that each has in stacks.
    scripts: RefCell<FxHashMap<u32, Weak<Compiled>>>,
    /// The context of the script that last used a name, which resolves URLs and types' names.
    caller: Cell<Key>,
    /// How many calls into JavaScript are under way.
    depth: Cell<u32>,
    panic: Cell<Option<Box<dyn Any + Send>>>,
}

struct Prototypes {
    /// JavaScript's own, for objects and for functions.
    plain: Pinned,
    function: Pinned,
    /// Ours, which the prelude fills.
    object: Pinned,
    method: Pinned,
    list: Pinned,
}

/// The engine and its runtime, during a call into JavaScript.
#[derive(Clone, Copy)]
struct Bridge<'a> {
    engine: &'a Engine,
    runtime: &'a Runtime,
    js: &'a Context,
}

impl Runtime {
    fn new() -> Option<Self> {
        let context = Rc::new(Context::new()?);
        let pin = |text: &str| {
            context.evaluate(text, PRELUDE_NAME, 1, CodeKind::Script).ok().map(|it| context.pin(it))
        };
        let object = || context.object().ok().map(|it| context.pin(it));
        Some(Self {
            classes: Classes::register(&context)?,
            prototypes: Prototypes {
                plain: pin("Object.prototype")?,
                function: pin("Function.prototype")?,
                object: object()?,
                method: pin("Object.create(Function.prototype)")?,
                list: pin("Object.create(Array.prototype)")?,
            },
            prelude: object()?,
            stack_accessor: pin("Object.getOwnPropertyDescriptor(Error.prototype, 'stack').get")?,
            exceptions: object()?,
            last_exception: Cell::new(0),
            names: RefCell::default(),
            scripts: RefCell::default(),
            caller: Cell::new(Key::NONE),
            depth: Cell::new(0),
            panic: Cell::new(None),
            context,
        })
    }
}

/// Undoes what [`Bridge::run`] has set, also after a panic.
struct Running<'a> {
    runtime: &'a Runtime,
    outer_bridge: *mut std::ffi::c_void,
    outer_caller: Key,
}

impl Drop for Running<'_> {
    #[inline]
    fn drop(&mut self) {
        self.runtime.context.replace_opaque(self.outer_bridge);
        self.runtime.caller.set(self.outer_caller);
        self.runtime.depth.set(self.runtime.depth.get() - 1);
    }
}

impl<'a> Bridge<'a> {
    #[inline]
    fn new(engine: &'a Engine, runtime: &'a Runtime) -> Self {
        Self { engine, runtime, js: &runtime.context }
    }

    /// Lets QuickJS's callbacks find this bridge while `work` runs.
    #[inline]
    fn run<R>(self, work: impl FnOnce(Self) -> JsResult<R>) -> Result<R> {
        let runtime = self.runtime;
        runtime.depth.set(runtime.depth.get() + 1);
        let outer_bridge = self.js.replace_opaque((&raw const self).cast_mut().cast());
        let _running = Running { runtime, outer_bridge, outer_caller: runtime.caller.get() };
        let result = work(self).map_err(|thrown| self.catch(thrown));
        if let Some(panic) = runtime.panic.take() {
            std::panic::resume_unwind(panic);
        }
        result
    }

    fn run_prelude(self) -> JsResult<()> {
        let (js, prototypes) = (self.js, &self.runtime.prototypes);
        let ours = [prototypes.object, prototypes.method, prototypes.list];
        let arguments = [
            self.host_functions()?,
            Js::clone(&js.pinned(self.runtime.prelude)),
            js.array(ours.into_iter().map(|it| Ok(Js::clone(&js.pinned(it)))))?,
        ];
        js.evaluate(PRELUDE, PRELUDE_NAME, 1, CodeKind::Script)?
            .call(&js.undefined(), &arguments)?;
        self.add_requests()?;
        self.apply_date_shift()
    }

    fn prelude(self, function: &str, arguments: &[Js<'a>]) -> JsResult<Js<'a>> {
        self.js
            .pinned(self.runtime.prelude)
            .get_named(function)?
            .call(&self.js.undefined(), arguments)
    }

    /// QuickJS asks [`must_stop`](Self::must_stop) only every 10,000 turns of a loop, however long
    /// each takes in the engine. So each callback checks too.
    #[inline]
    fn check_limits(self) -> JsResult<()> {
        if self.engine.tick() { Ok(()) } else { self.rethrow(self.engine.check_running()) }
    }

    fn must_stop(self) -> bool {
        !self.engine.measure() || self.engine.check_running().is_err()
    }
}

impl Engine {
    #[cold]
    fn start_javascript(&self) -> Result<&Runtime> {
        let failed = |cause: &str| Error::new(format!("JavaScript could not start: {cause}"));
        let runtime = Runtime::new().ok_or_else(|| failed("out of memory"))?;
        Bridge::new(self, &runtime).run(Bridge::run_prelude).map_err(|it| failed(it.message()))?;
        runtime.context.limit_memory(self.0.limits.script_memory);
        Ok(self.0.runtime.get_or_init(|| Rc::new(runtime)))
    }

    /// Runs JavaScript within the limits, and turns an exception into an error.
    #[inline]
    fn enter<R>(&self, work: impl FnOnce(Bridge) -> JsResult<R>) -> Result<R> {
        let _entry = self.0.stack.enter();
        self.note_work();
        self.check_running()?;
        let runtime = match self.0.runtime.get() {
            Some(runtime) => runtime,
            None => self.start_javascript()?,
        };
        if runtime.depth.get() == 0 {
            // Less than is left, so that runaway recursion is an exception that scripts can catch.
            runtime.context.limit_stack(self.0.stack.left() / 8 * 7);
        }
        let was_in_script = self.0.meter.is_in_script.replace(true);
        let result = Bridge::new(self, runtime).run(work);
        self.0.meter.is_in_script.set(was_in_script);
        // A promise swallows even the exception that stops a script.
        self.check_running().and(result)
    }

    pub(crate) fn has_promise_jobs(&self) -> bool {
        self.0.runtime.get().is_some_and(|runtime| runtime.context.has_jobs())
    }

    pub(crate) fn run_promise_jobs(&self) {
        if self.has_promise_jobs() {
            let drained = self.enter(|bridge| {
                while bridge.js.run_job()? {
                    bridge.check_limits()?;
                }
                Ok(())
            });
            drained.unwrap_or_else(|error| self.warn(ObjectId::NONE, error));
        }
    }
}
