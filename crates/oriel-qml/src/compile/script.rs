//! One script of a file, and what is worked out for it when the file is compiled.

use crate::expr::{self, Expr, Failures};
use crate::names::{Names, Places};
use crate::syntax::{Form, Pragmas, Source, Tree};
use crate::{Engine, Error, Result, Value, js::Compiled};
use std::cell::{Cell, OnceCell, RefCell};
use std::{path::Path, rc::Rc};

/// An expression, a statement, a function or a whole script file.
pub(crate) struct Script {
    pub source: Source,
    pub file: Rc<Path>,
    pub unit: u32,
    /// For a binding, its form for the native evaluator, if it has one.
    pub native: Option<Expr>,
    /// For a declared function, its body if bindings can call it without JavaScript.
    pub function: OnceCell<expr::Function>,
    pub failures: Failures,
    /// The names in it that were resolved when compiling.
    pub places: OnceCell<Rc<Places>>,
    /// The parameters of the signal that it handles.
    pub parameters: Rc<[Rc<str>]>,
    pub is_handler: bool,
    /// Whether it is a function that an object declares.
    pub is_method: Cell<bool>,
    pub has_open_scope: bool,
    pub pragmas: Cell<Pragmas>,
    /// Its form for QuickJS, which is made when it first runs there.
    pub compiled: OnceCell<Rc<Compiled>>,
    /// The last result of [`as_handler`](Self::as_handler).
    handler: RefCell<Option<Rc<Script>>>,
}

impl Script {
    pub fn new(source: &Source, file: &Rc<Path>, unit: u32) -> Self {
        Self {
            source: source.clone(),
            file: file.clone(),
            unit,
            native: None,
            function: OnceCell::new(),
            failures: Failures::default(),
            places: OnceCell::new(),
            parameters: Rc::default(),
            is_handler: false,
            is_method: Cell::new(false),
            has_open_scope: false,
            pragmas: Cell::default(),
            compiled: OnceCell::new(),
            handler: RefCell::default(),
        }
    }

    /// The same script as the handler of a signal with these parameters.
    pub fn as_handler(&self, parameters: &Rc<[Rc<str>]>) -> Rc<Self> {
        let mut handler = self.handler.borrow_mut();
        handler.take_if(|handler| handler.parameters != *parameters);
        let make = || Self {
            parameters: parameters.clone(),
            is_handler: true,
            places: self.places.clone(),
            pragmas: self.pragmas.clone(),
            ..Self::new(&self.source, &self.file, self.unit)
        };
        handler.get_or_insert_with(|| Rc::new(make())).clone()
    }

    pub fn constant(&self) -> Option<&Value> {
        if let Some(Expr::Constant(value)) = &self.native { Some(value) } else { None }
    }

    pub fn locate(&self, error: Error) -> Error {
        error.at(&self.file, self.source.position)
    }

    /// Resolves the script's names, and gives what `lower` makes of it for the native evaluator.
    /// A script that only QuickJS can run is checked now, so that its errors stop the load.
    pub(super) fn resolve<T>(
        &self,
        names: Names,
        lower: impl for<'a> FnOnce(&'a Tree<'a>, &'a Names<'a>) -> Option<T>,
    ) -> Result<Option<T>> {
        self.pragmas.set(names.document.pragmas());
        let native = self.source.with_tree(&names.engine.0.stack, |tree| {
            let native = lower(tree, &names);
            if native.is_none() {
                tree.scoping()?;
                names.resolve_all(tree);
            }
            Ok(native)
        });
        let places = names.resolved.into_inner();
        if !places.is_empty() {
            self.places.get_or_init(|| Rc::new(places));
        }
        native.map_err(|(error, position)| error.at(&self.file, position))
    }
}

impl Engine {
    /// Checks the syntax of a script file. An ECMAScript module is checked when it first runs.
    pub(super) fn prepare(&self, script: &Script) -> Result<()> {
        if script.source.form == Form::EcmaScriptModule {
            return Ok(());
        }
        let checked = script.source.with_tree(&self.0.stack, |tree| tree.scoping().map(drop));
        checked.map_err(|(error, position)| error.at(&script.file, position))
    }
}
