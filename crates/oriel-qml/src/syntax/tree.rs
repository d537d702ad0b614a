//! The syntax tree of JavaScript, from oxc.
//!
//! QML adds type annotations and `as` to JavaScript, and writes them as TypeScript does. Text is
//! read as TypeScript only if it is not JavaScript, because `a < b > (c)` differs between the two.

use super::depth::{self, Extent};
use super::{Form, Source};
use crate::{Error, Result, error::Position, limits::Stack};
use oxc_allocator::Allocator;
use oxc_ast::ast::{Expression, Program, Statement, TSType};
use oxc_parser::{ParseOptions, Parser};
use oxc_semantic::{Scoping, SemanticBuilder};
use oxc_span::{GetSpan, SourceType};
use std::cell::Cell;

/// An arena that has grown beyond this is not kept for the next script.
const MAX_KEPT_ARENA: usize = 64 << 10;

thread_local! {
    static ARENA: Cell<Option<Allocator>> = const { Cell::new(None) };
}

pub(super) fn with_arena<R>(work: impl FnOnce(&Allocator) -> R) -> R {
    let mut arena = ARENA.take().unwrap_or_default();
    let result = work(&arena);
    if arena.capacity() <= MAX_KEPT_ARENA {
        arena.reset();
        ARENA.set(Some(arena));
    }
    result
}

/// A syntax error in oxc's words, at a byte of the parsed text.
pub(super) struct Fault {
    pub offset: usize,
    pub message: String,
}

/// The [`Fault`]s in a list of oxc's diagnostics, whose type oxc does not export.
macro_rules! faults {
    ($errors:expr) => {
        $errors.iter().map(|error| $crate::syntax::tree::Fault {
            offset: error.labels.iter().flatten().map(|label| label.offset()).max().unwrap_or(0),
            message: error.message.to_string(),
        })
    };
}
pub(super) use faults;

impl Fault {
    pub fn first(faults: impl Iterator<Item = Self>) -> Option<Self> {
        faults.min_by_key(|fault| fault.offset)
    }

    pub fn is_open_string(&self) -> bool {
        self.message == "Unterminated string"
    }

    /// The error and its place. `text` is what was parsed, and it starts at `start`.
    pub fn explain(&self, text: &str, start: Position) -> (Error, Position) {
        let (before, after) = text.split_at_checked(self.offset).unwrap_or((text, ""));
        let found = match after.chars().next() {
            None => Some("the end of the file".into()),
            Some(closer @ (')' | ']' | '}' | ';')) => Some(format!("\"{closer}\"")),
            Some(_) => None,
        };
        let missing = depth::missing_bracket(before)
            .filter(|it| !after.starts_with([';', it.as_bytes()[0].into()]));
        let message = match (found, missing) {
            _ if self.is_open_string() => "syntax error: this string is never closed".into(),
            _ if after.starts_with(|c: char| c.is_control() && !c.is_whitespace()) => {
                format!(
                    "syntax error: invalid character {:?}",
                    after.chars().next().unwrap_or_default()
                )
            }
            (Some(found), Some(closer)) => {
                format!("syntax error: expected \"{closer}\", found {found}")
            }
            (Some(found), None) if self.message == "Unexpected token" => {
                format!("syntax error: expected an expression, found {found}")
            }
            _ => format!("SyntaxError: {:.300}", self.message),
        };
        (Error::new(message), start.after(before))
    }
}

pub(super) fn too_deep() -> Error {
    Error::new("this script is nested deeper than the stack limit allows")
}

pub(super) fn parser<'a>(arena: &'a Allocator, text: &'a str, dialect: SourceType) -> Parser<'a> {
    let options = ParseOptions { allow_return_outside_function: true, ..ParseOptions::default() };
    Parser::new(arena, text, dialect).with_options(options)
}

/// Tries `parse` on JavaScript, then with annotations. Of two faults, the later is the real one.
pub(super) fn in_either_dialect<T>(
    mut parse: impl FnMut(SourceType) -> Result<T, Fault>,
) -> Result<T, Fault> {
    parse(SourceType::cjs()).or_else(|plain| {
        parse(SourceType::ts().with_script(true))
            .map_err(|typed| if typed.offset > plain.offset { typed } else { plain })
    })
}

/// A parsed script.
pub(crate) struct Tree<'a> {
    pub program: &'a Program<'a>,
    /// Where the script's text starts in the program's. An expression is parsed in parentheses.
    pub start: u32,
    source: &'a Source,
}

impl<'a> Tree<'a> {
    /// The script, if its form is that of an expression or a function.
    pub fn expression(&self) -> Option<&'a Expression<'a>> {
        let Statement::ExpressionStatement(statement) = self.program.body.first()? else {
            return None;
        };
        match &statement.expression {
            Expression::ParenthesizedExpression(it) if self.start > 0 => Some(&it.expression),
            _ => None,
        }
    }

    /// Finds what each name refers to, and the errors that need that, such as a `let` made twice.
    pub fn scoping(&self) -> Result<Scoping, (Error, Position)> {
        let built = SemanticBuilder::new().with_check_syntax_error(true).build(self.program);
        match Fault::first(faults!(built.errors)) {
            Some(fault) => Err(self.source.explain(fault, self.start)),
            None => Ok(built.semantic.into_scoping()),
        }
    }
}

impl Source {
    fn explain(&self, fault: Fault, start: u32) -> (Error, Position) {
        let offset = fault.offset.saturating_sub(start as usize);
        Fault { offset, ..fault }.explain(&self.text, self.position)
    }

    pub fn check_depth(&self, stack: &Stack) -> Result<()> {
        if depth::fits(&self.text, Extent::WholeText, stack.left()) {
            Ok(())
        } else {
            Err(too_deep())
        }
    }

    /// Parses the script for `work`. A tree takes far more memory than its text, so none is kept.
    pub fn with_tree<R>(
        &self,
        stack: &Stack,
        work: impl FnOnce(&Tree) -> Result<R, (Error, Position)>,
    ) -> Result<R, (Error, Position)> {
        self.check_depth(stack).map_err(|error| (error, self.position))?;
        with_arena(|arena| {
            let (text, start) = match self.form {
                Form::Statement | Form::Module => (&*self.text, 0),
                _ => (arena.alloc_concat_strs_array(["(", &self.text, "\n)"]), 1),
            };
            let parsed = in_either_dialect(|dialect| {
                let parsed = parser(arena, text, dialect).parse();
                Fault::first(faults!(parsed.errors)).map_or(Ok(parsed.program), Err)
            });
            let program = arena.alloc(parsed.map_err(|fault| self.explain(fault, start))?);
            work(&Tree { program, start, source: self })
        })
    }
}

/// The name in an annotation, such as `int` or `QtQuick.Item`. `None` for a list.
pub(crate) fn annotated_type<'a>(annotated: &TSType, tree: &Tree<'a>) -> Option<&'a str> {
    let name = annotated.span().source_text(tree.program.source_text);
    name.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '.')).then_some(name)
}
