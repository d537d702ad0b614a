//! Compiling scripts for QuickJS, and calling them.

use super::members::Host;
use super::quickjs::{CodeKind, Js, JsResult};
use super::rewrite::{self, Columns};
use super::{Bridge, Kept};
use crate::compile::Script;
use crate::syntax::Form;
use crate::{Engine, ObjectId, Result, Url, Value, arena::Key, binding::Scope, error::Position};
use smallvec::SmallVec;
use std::{path::PathBuf, rc::Rc};

/// A script as a function. Its first parameter is the scope, and a signal's parameters follow.
pub(crate) struct Compiled {
    function: Kept,
    /// Calling it only makes the function that takes the arguments.
    is_closure: bool,
    uses_this: bool,
    columns: Columns,
    /// Objects that keep the shapes of its literals alive. See `literalShapes` in the prelude.
    _shapes: Option<Kept>,
}

/// What JavaScript has of one object. It ends with the object.
#[derive(Default)]
pub(super) struct ObjectState {
    pub wrapper: Option<Kept>,
    /// One for each context that its scripts run in.
    scopes: SmallVec<[(Key, Kept); 1]>,
    /// Its functions and its handlers that are functions, so that each is made once.
    closures: Vec<(Rc<Script>, Key, Kept)>,
}

impl<'a> Bridge<'a> {
    #[inline]
    fn compiled(self, script: &Script) -> JsResult<&Compiled> {
        match script.compiled.get() {
            Some(compiled) => Ok(compiled),
            None => self.compile(script).map(|it| &**script.compiled.get_or_init(|| it)),
        }
    }

    #[cold]
    fn compile(self, script: &Script) -> JsResult<Rc<Compiled>> {
        let rewritten = self.rethrow(rewrite::script(script, &self.engine.0.stack))?;
        // The number in the file's name leads from a frame of a stack back to the script.
        let (number, line) = (self.engine.next_id(), script.source.position.line);
        let name = format!("{number}#{}", script.file.display());
        let function = self.js.evaluate(&rewritten.text, &name, line, CodeKind::Script)?;
        let shapes = (!rewritten.literals.is_empty()).then(|| {
            let literals = Value::list(rewritten.literals.into_iter().map(Value::list));
            self.prelude("literalShapes", &[self.to_js(&literals)?]).map(|it| self.keep(it))
        });
        let compiled = Rc::new(Compiled {
            _shapes: shapes.transpose()?,
            function: self.keep(function),
            is_closure: rewritten.is_closure,
            uses_this: rewritten.uses_this,
            columns: rewritten.columns,
        });
        let mut scripts = self.runtime.scripts.borrow_mut();
        if scripts.len() == scripts.capacity() {
            scripts.retain(|_, script| script.strong_count() > 0);
        }
        scripts.insert(number, Rc::downgrade(&compiled));
        Ok(compiled)
    }

    /// The file and position that a place in a stack of QuickJS stands for; `None` in our own code.
    pub(super) fn place_in_source(self, name: &str, at: Position) -> Option<(PathBuf, Position)> {
        let Some((Ok(number), file)) = name.split_once('#').map(|it| (it.0.parse(), it.1)) else {
            // A module has its URL as its name, and is not rewritten.
            return (!name.starts_with('<')).then(|| (Url::new(name).document_name(), at));
        };
        let script = self.runtime.scripts.borrow().get(&number).and_then(|it| it.upgrade());
        Some((file.into(), script.map_or(at, |script| script.columns.in_source(at))))
    }

    #[inline]
    fn scope(self, scope: Scope) -> JsResult<Js<'a>> {
        let state = self.engine.state::<ObjectState>(scope.object);
        if let Some((_, known)) = state.borrow().scopes.iter().find(|it| it.0 == scope.context) {
            return self.restore(known);
        }
        let made = self.wrap(Host::Scope(scope))?;
        let scopes = &mut state.borrow_mut().scopes;
        scopes.retain(|it| self.engine.context(it.0, |_| ()).is_some());
        scopes.push((scope.context, self.keep(made.clone())));
        Ok(made)
    }

    #[inline]
    fn call_with(
        self,
        function: &Js<'a>,
        this: &Js<'a>,
        first: Option<Js<'a>>,
        rest: &[Value],
    ) -> JsResult<Js<'a>> {
        let mut arguments = SmallVec::<[Js; 6]>::new();
        arguments.extend(first);
        for value in rest {
            arguments.push(self.to_js(value)?);
        }
        function.call(this, &arguments)
    }

    fn this(self, compiled: &Compiled, scope: Scope) -> JsResult<Js<'a>> {
        if compiled.uses_this { self.object(scope.object) } else { Ok(self.js.undefined()) }
    }

    /// Calls the compiled function of a script.
    #[inline]
    pub(super) fn run_compiled(
        self,
        script: &Script,
        scope: Scope,
        arguments: &[Value],
    ) -> JsResult<Js<'a>> {
        let compiled = self.compiled(script)?;
        let (function, this) = (self.restore(&compiled.function)?, self.this(compiled, scope)?);
        self.runtime.caller.set(scope.context);
        let result = self.call_with(&function, &this, Some(self.scope(scope)?), arguments)?;
        if script.source.form == Form::Function && !script.is_handler {
            // A function's connections end with the object that has it.
            self.prelude("setOwner", &[result.clone(), self.object(scope.object)?])?;
        }
        Ok(result)
    }

    fn closure(self, script: &Rc<Script>, scope: Scope) -> JsResult<Js<'a>> {
        let state = self.engine.state::<ObjectState>(scope.object);
        let is_this = |it: &&(_, _, _)| Rc::ptr_eq(&it.0, script) && it.1 == scope.context;
        if let Some((.., known)) = state.borrow().closures.iter().find(is_this) {
            return self.restore(known);
        }
        let made = self.run_compiled(script, scope, &[])?;
        let closures = &mut state.borrow_mut().closures;
        closures.retain(|it| {
            Rc::strong_count(&it.0) > 1 && self.engine.context(it.1, |_| ()).is_some()
        });
        closures.push((script.clone(), scope.context, self.keep(made.clone())));
        Ok(made)
    }
}

impl Engine {
    /// Gives an error, and a limit that was hit, the script's place if they have none.
    #[cold]
    fn blame_script(&self, script: &Script, error: crate::Error) -> crate::Error {
        self.place_failure(|failure| script.locate(failure));
        script.locate(error)
    }

    /// Evaluates a binding, or runs a handler.
    pub(crate) fn run_script(
        &self,
        script: &Rc<Script>,
        scope: Scope,
        arguments: &[Value],
    ) -> Result<Value> {
        let result = self.enter(|bridge| {
            let compiled = bridge.compiled(script)?;
            // A function that is bound to a property is its value; as a handler, it is called.
            bridge.to_rust(&if compiled.is_closure && script.is_handler {
                bridge.runtime.caller.set(scope.context);
                let (closure, this) =
                    (bridge.closure(script, scope)?, bridge.this(compiled, scope)?);
                bridge.call_with(&closure, &this, None, arguments)?
            } else {
                bridge.run_compiled(script, scope, arguments)?
            })
        });
        result.map_err(|error| self.blame_script(script, error))
    }

    /// A function that QML declares on an object, as a value.
    pub(crate) fn declared_function(&self, object: ObjectId, script: &Rc<Script>) -> Result<Value> {
        let scope = self.function_scope(object, script);
        self.enter(|bridge| Ok(bridge.hold(bridge.closure(script, scope)?)))
    }

    /// Calls a function that QML declares on an object.
    pub(crate) fn call_declared(
        &self,
        object: ObjectId,
        script: &Rc<Script>,
        arguments: &[Value],
    ) -> Result<Value> {
        let scope = self.function_scope(object, script);
        self.enter(|bridge| {
            let this = bridge.this(bridge.compiled(script)?, scope)?;
            bridge.runtime.caller.set(scope.context);
            bridge.to_rust(&bridge.call_with(
                &bridge.closure(script, scope)?,
                &this,
                None,
                arguments,
            )?)
        })
    }

    pub(crate) fn call_script(
        &self,
        function: &Value,
        this: ObjectId,
        arguments: &[Value],
    ) -> Result<Value> {
        self.enter(|bridge| {
            let (function, this) = (bridge.to_js(function)?, bridge.object(this)?);
            bridge.to_rust(&bridge.call_with(&function, &this, None, arguments)?)
        })
    }
}
