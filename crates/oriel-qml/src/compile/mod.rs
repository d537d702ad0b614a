//! Turns syntax trees into plans, with types and names resolved, from which instances are made.

mod declare;
mod library;
mod plan;

use crate::class::Class;
use crate::syntax::{self, Source};
use crate::{
    Engine, Error, Result, Type, Value,
    error::{Position, fail},
    expr::Expr,
};
pub(crate) use library::{Document, Library, ScriptModule};
use rustc_hash::FxHashMap;
use std::{cell::OnceCell, path::Path, rc::Rc};

/// A compiled component: a file, an inline component, or the body of a `Component`.
pub(crate) struct Unit {
    pub id: u32,
    pub document: Rc<Document>,
    pub ids: FxHashMap<Rc<str>, usize>,
    pub root: Plan,
    pub is_singleton: bool,
}

/// How to make one object.
#[derive(Default)]
pub(crate) struct Plan {
    pub class: Rc<Class>,
    /// The component that it extends, if its type is written in QML.
    pub base: Option<Rc<Unit>>,
    pub position: Position,
    pub id: Option<usize>,
    pub steps: Vec<Step>,
    /// Steps that go through aliases or other objects, and so wait until all of those exist.
    pub late_steps: Vec<Step>,
    pub aliases: Vec<Alias>,
    /// The body, if this is a `Component`.
    pub component: Option<Rc<Unit>>,
    pub custom: Vec<(Rc<str>, Rc<Script>)>,
    /// The `ListElement`s, if this is a `ListModel`.
    pub rows: Vec<Row>,
    /// The most plans in a chain below it, through bases and components too.
    pub depth: u32,
}

/// Plans are dropped recursively, and a chain of types can be made without any recursion.
const MAX_PLAN_DEPTH: u32 = 1024;

impl Plan {
    /// Works out `depth`, once all that is below is in place.
    fn measured(mut self) -> Result<Self> {
        let children =
            self.steps.iter().chain(&self.late_steps).flat_map(|step| match &step.operation {
                Operation::Objects(plans) => &plans[..],
                Operation::Modifier(plan) => std::slice::from_ref(&**plan),
                _ => &[],
            });
        let units = self.base.iter().chain(&self.component).map(|unit| &unit.root);
        self.depth = children.chain(units).map(|plan| plan.depth + 1).max().unwrap_or(0);
        if self.depth > MAX_PLAN_DEPTH {
            fail!("objects and their types are nested deeper than the limit of {MAX_PLAN_DEPTH}");
        }
        Ok(self)
    }
}

pub(crate) type Row = Vec<(Rc<str>, Field)>;

pub(crate) enum Field {
    Script(Rc<Script>),
    Rows(Vec<Row>),
}

pub(crate) struct Alias {
    pub index: u16,
    pub id: usize,
    pub path: Option<String>,
    pub position: Position,
}

pub(crate) struct Step {
    /// The target is in this attached object.
    pub attached: Option<Type>,
    pub target: Target,
    pub position: Position,
    pub operation: Operation,
}

pub(crate) enum Target {
    Index(u16),
    Path(String),
}

pub(crate) enum Operation {
    /// A constant, already of the property's type.
    Store(Value),
    Bind(Rc<Script>),
    Handle(Rc<Script>),
    Objects(Rc<[Plan]>),
    Modifier(Box<Plan>),
}

/// An expression, statement or function.
pub(crate) struct Script {
    pub source: Source,
    pub file: Rc<Path>,
    pub unit: u32,
    pub native: Option<Expr>,
    /// For a declared function, its body if bindings can call it without JavaScript.
    pub function: OnceCell<crate::expr::Function>,
    /// The parameters of the signal that it handles.
    pub parameters: Rc<[Rc<str>]>,
    pub is_handler: bool,
    pub has_open_scope: bool,
    /// What the prelude needs to make the script a function with a scope.
    pub factory: OnceCell<Value>,
}

impl Script {
    pub fn new(source: &Source, file: &Rc<Path>, unit: u32) -> Self {
        Self {
            source: source.clone(),
            file: file.clone(),
            unit,
            native: None,
            function: OnceCell::new(),
            parameters: Rc::default(),
            is_handler: false,
            has_open_scope: false,
            factory: OnceCell::new(),
        }
    }

    /// The same text as a handler.
    pub fn with_parameters(&self, parameters: Rc<[Rc<str>]>) -> Self {
        Self { parameters, is_handler: true, ..Self::new(&self.source, &self.file, self.unit) }
    }

    pub fn constant(&self) -> Option<&Value> {
        if let Some(Expr::Constant(value)) = &self.native { Some(value) } else { None }
    }

    pub fn locate(&self, error: Error) -> Error {
        error.at(&self.file, self.source.position)
    }
}

/// The state of compiling one [`Unit`]. A first pass declares the ids and the class of every
/// object; a second one plans the assignments, which may name any of those.
struct Compiler<'a> {
    engine: &'a Engine,
    document: &'a Rc<Document>,
    root: &'a syntax::Object,
    unit: u32,
    ids: FxHashMap<Rc<str>, usize>,
    declared: FxHashMap<*const syntax::Object, (Rc<Class>, Option<Rc<Unit>>)>,
}

impl Engine {
    /// `name` is that of the type, for a file or an inline component.
    fn compile(
        &self,
        document: &Rc<Document>,
        root: &syntax::Object,
        name: Option<&str>,
    ) -> Result<Unit> {
        let _entry = self.0.stack.enter();
        let unit = self.next_id();
        let mut compiler = Compiler {
            engine: self,
            document,
            root,
            unit,
            ids: FxHashMap::default(),
            declared: FxHashMap::default(),
        };
        compiler.declare(root, name)?;
        let root = compiler.plan(root)?;
        Ok(Unit {
            id: unit,
            document: document.clone(),
            ids: compiler.ids,
            root,
            is_singleton: false,
        })
    }
}

impl Compiler<'_> {
    fn placed<T>(&self, position: Position, work: impl FnOnce() -> Result<T>) -> Result<T> {
        let (engine, place) = (self.engine, |error: Error| error.at(&self.document.path, position));
        if !engine.tick() {
            engine.place_failure(place);
            engine.check_running()?;
        }
        engine.0.stack.check().and_then(|()| work()).map_err(place)
    }
}
