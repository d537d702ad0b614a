//! The syntax tree of a QML file. Its scripts stay text, and [`Source::with_tree`] parses one.

mod depth;
mod lexer;
mod parser;
mod pragmas;
mod script;
mod tree;

use crate::error::Position;
pub(crate) use lexer::first_outside_comments;
pub(crate) use parser::parse;
pub(crate) use pragmas::{ListAssignment, Pragmas};
use std::rc::Rc;
pub(crate) use tree::{Tree, annotated_type};

#[derive(Default)]
pub(crate) struct File {
    pub imports: Vec<Import>,
    pub is_singleton: bool,
    pub pragmas: Pragmas,
    pub inline_components: Vec<(Rc<str>, Rc<Object>)>,
    pub root: Object,
}

pub(crate) struct Import {
    pub name: String,
    /// A folder or a script, as opposed to a module.
    pub is_path: bool,
    pub qualifier: Option<Rc<str>>,
    pub position: Position,
}

#[derive(Default)]
pub(crate) struct Object {
    pub type_name: String,
    pub position: Position,
    pub id: Option<(Rc<str>, Position)>,
    pub declarations: Vec<Declaration>,
    pub assignments: Vec<Assignment>,
}

pub(crate) struct Declaration {
    pub name: Rc<str>,
    pub position: Position,
    pub kind: Declared,
}

pub(crate) enum Declared {
    Property {
        type_name: String,
        is_list: bool,
        modifiers: Modifiers,
    },
    Alias {
        path: String,
        modifiers: Modifiers,
    },
    /// `required name`, of an inherited property.
    Required,
    /// The name and the type of each parameter.
    Signal(Vec<(Rc<str>, String)>),
    Function(Source),
    Enum(Vec<(Rc<str>, i32)>),
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Modifiers {
    pub default: bool,
    pub required: bool,
    pub readonly: bool,
}

pub(crate) struct Assignment {
    /// Dotted; empty for the default property.
    pub name: String,
    pub position: Position,
    pub value: Assigned,
    /// Part of a declaration, so it may set a read-only property.
    pub initializes: bool,
    /// The number of the block such as `font { }` that it is written in.
    pub block: Option<u32>,
}

pub(crate) enum Assigned {
    Script(Source),
    Objects(Vec<Object>),
    /// `Type on name { }`.
    Modifier(Object),
}

#[derive(Clone)]
pub(crate) struct Source {
    pub text: Rc<str>,
    pub position: Position,
    pub form: Form,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Form {
    Expression,
    Statement,
    Function,
    /// A whole `.js` file.
    Module,
    /// A whole `.mjs` file.
    EcmaScriptModule,
}
