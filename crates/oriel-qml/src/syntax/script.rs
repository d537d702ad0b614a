//! Finds where a script ends, by letting the JavaScript parser read on from its start.

use super::depth::{self, Extent};
use super::lexer::{Kind, Lexer};
use super::tree::{Fault, faults, in_either_dialect, parser, too_deep, with_arena};
use super::{Form, Source, parser::Parser};
use crate::Result;
use oxc_allocator::Allocator;
use oxc_ast::ast::Expression;
use oxc_span::{GetSpan, SourceType};
use std::ops::Range;

/// oxc can stop after an expression, but not after a statement. After `do` it reads exactly one
/// statement, and then reports where it wanted `while`.
const ONE_STATEMENT: &str = "do ";

/// Each string that spans lines costs one more attempt at its script.
const MAX_MULTI_LINE_STRINGS: usize = 1000;

/// The length and the form of the expression at the start of `text`.
fn expression(arena: &Allocator, text: &str, dialect: SourceType) -> Result<(usize, Form), Fault> {
    let unexpected = |offset| Fault { offset, message: "Unexpected token".into() };
    let parsed = parser(arena, text, dialect).parse_expression();
    let parsed = parsed.map_err(|errors| Fault::first(faults!(errors)).unwrap_or(unexpected(0)))?;
    let end = parsed.span().end as usize;
    let next = Lexer::new(text, end).next();
    let is_closed = text[..end].ends_with('}') && next.text != "as";
    if !(next.starts_line || is_closed || matches!(next.text, ";" | "}")) {
        return Err(unexpected(next.offset));
    }
    let is_function = matches!(
        parsed,
        Expression::FunctionExpression(_) | Expression::ArrowFunctionExpression(_)
    );
    Ok((end, if is_function { Form::Function } else { Form::Expression }))
}

/// As [`expression`], for the statement that follows [`ONE_STATEMENT`] in `text`.
fn statement(arena: &Allocator, text: &str, dialect: SourceType) -> Result<(usize, Form), Fault> {
    let parsed = parser(arena, text, dialect).parse();
    let stray = Fault { offset: 0, message: "Unexpected `while`".into() };
    let mut fault = Fault::first(faults!(parsed.errors)).unwrap_or(stray);
    fault.offset = fault.offset.saturating_sub(ONE_STATEMENT.len());
    if !fault.message.starts_with("Expected `while`") {
        return Err(fault);
    }
    Ok((text[ONE_STATEMENT.len()..][..fault.offset].trim_end().len(), Form::Statement))
}

/// `text` with the line ends in `strings` escaped, so that it is JavaScript and keeps its lines.
fn escape_line_ends(text: &str, strings: &[Range<usize>]) -> String {
    let (mut escaped, mut copied) = (String::new(), 0);
    for string in strings.iter().filter(|string| string.end <= text.len()) {
        escaped.push_str(&text[copied..string.start]);
        let mut is_escaped = false;
        for c in text[string.clone()].chars() {
            if c == '\n' && !is_escaped {
                escaped.push_str("\\n\\");
            }
            escaped.push(c);
            is_escaped = c == '\\' && !is_escaped;
        }
        copied = string.end;
    }
    escaped + &text[copied..]
}

impl Parser<'_> {
    /// The right side of a binding.
    pub fn script(&mut self) -> Result<Source> {
        let is_statement = match self.peek(0).text {
            "{" => self.peek(2).text != ":" && self.peek(1).text != "...",
            word => matches!(word, "if" | "for" | "while" | "switch" | "try" | "with" | "throw"),
        };
        self.source(is_statement)
    }

    /// `function name(parameters): type { body }`.
    pub fn function(&mut self) -> Result<Source> {
        match self.source(false)? {
            source if source.form == Form::Function => Ok(source),
            source => Err(self.error(source.position, "syntax error: expected a function".into())),
        }
    }

    fn source(&mut self, is_statement: bool) -> Result<Source> {
        let (start, position) = (self.peek(0).offset, self.position(0));
        let text = &self.source[start..];
        if !depth::fits(text, Extent::OneStatement, self.stack.left()) {
            return Err(too_deep().at(self.path, position));
        }
        let mut from = start;
        if is_statement {
            // At least `A{a:` comes before a statement, and has been read already.
            from -= ONE_STATEMENT.len();
            let first = (0..=from).rfind(|&at| self.scratch.is_char_boundary(at)).unwrap_or(0);
            self.scratch.replace_range(first..start, &(" ".repeat(from - first) + ONE_STATEMENT));
        }
        let parse = if is_statement { statement } else { expression };
        let mut strings: Vec<Range<usize>> = Vec::new();
        let (length, form) = loop {
            let rest = &self.scratch[from..];
            let fault = match with_arena(|arena| in_either_dialect(|it| parse(arena, rest, it))) {
                Ok(found) => break found,
                Err(fault) => fault,
            };
            // QML lets a string span lines. For the next attempt, this one is put on one line.
            let string = fault.is_open_string().then(|| Lexer::new(text, fault.offset).next());
            let string = string.filter(|it| {
                it.kind == Kind::String && strings.last().is_none_or(|last| last.end <= it.offset)
            });
            let Some(string) = string else {
                let (error, position) = fault.explain(text, position);
                return Err(error.at(self.path, position));
            };
            if strings.len() == MAX_MULTI_LINE_STRINGS {
                let message = format!(
                    "this script has more strings that span lines than the limit of {MAX_MULTI_LINE_STRINGS}"
                );
                return Err(self.error(position, message));
            }
            let range = string.offset..string.offset + string.text.len();
            let in_file = start + range.start..start + range.end;
            self.scratch.replace_range(in_file, &string.text.replace('\n', " "));
            strings.push(range);
        };
        self.skip(length);
        let text = &text[..length];
        let text =
            if strings.is_empty() { text.into() } else { escape_line_ends(text, &strings).into() };
        Ok(Source { text, position, form })
    }
}
