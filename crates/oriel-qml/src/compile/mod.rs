//! Turns syntax trees into plans, with types and names resolved, from which instances are made.

mod declare;
mod library;
mod plan;
mod script;

use crate::class::Class;
use crate::syntax;
use crate::{
    Engine, Error, Result, Type, Value,
    error::{Position, fail},
};
pub(crate) use library::{Document, Library, ScriptModule};
use rustc_hash::FxHashMap;
pub(crate) use script::Script;
use std::rc::Rc;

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
