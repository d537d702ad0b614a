//! Estimates how much stack a script's syntax tree needs, before it is parsed.
//!
//! The JavaScript parser and the passes over its tree are recursive, and have no limit of their own.

use super::lexer::{Kind, Lexer, Token, is_operator_word};

/// Frames are larger without optimisation.
const SCALE: usize = if cfg!(debug_assertions) { 4 } else { 1 };
/// Bytes of stack for one level of brackets.
const BRACKET: usize = 2048 * SCALE;
/// For a statement or an operator that the parser reads by recursion, such as `if`, `!` or `=`.
const NESTING: usize = 768 * SCALE;
/// For one more link in a chain such as `a + b + c` or `a.b.c`.
const LINK: usize = 192 * SCALE;

/// How far a scan goes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Extent {
    OneStatement,
    WholeText,
}

/// One level of brackets.
#[derive(Default)]
struct Level {
    closer: &'static str,
    is_template: bool,
    /// It holds the condition of an `if` or a loop, so a statement follows it.
    is_condition: bool,
    /// The cost of the current statement, of the current expression in it, and of the deepest
    /// brackets in that.
    statement: usize,
    expression: usize,
    inner: usize,
    peak: usize,
}

impl Level {
    fn end_expression(&mut self) {
        self.peak = self.peak.max(self.statement + self.expression + self.inner);
        (self.expression, self.inner) = (0, 0);
    }
}

/// Whether the script at the start of `text` can be parsed with `stack` bytes.
pub(super) fn fits(text: &str, extent: Extent, stack: usize) -> bool {
    text.len().saturating_mul(BRACKET) < stack || scan(text, extent, stack).0 < stack
}

/// The closing bracket that `text` lacks at its end.
pub(super) fn missing_bracket(text: &str) -> Option<&'static str> {
    Some(scan(text, Extent::WholeText, usize::MAX).1).filter(|closer| !closer.is_empty())
}

fn starts_statement(token: Token, previous: &str, follows_operand: bool) -> bool {
    let is_name = token.kind == Kind::Name;
    match token.text {
        "else" | "catch" | "finally" | "in" | "instanceof" | "as" => false,
        "case" => true,
        _ => {
            previous == ";" || is_name && follows_operand && (token.starts_line || previous == "}")
        }
    }
}

/// The cost, and the closing bracket of the innermost level that is still open.
fn scan(text: &str, extent: Extent, most: usize) -> (usize, &'static str) {
    let (mut lexer, mut previous) = (Lexer::new(text, 0), "");
    let (mut level, mut outer) = (Level::default(), Vec::<Level>::new());
    while outer.len() * BRACKET < most {
        let follows_operand = lexer.follows_operand;
        let mut token = lexer.next();
        if starts_statement(token, previous, follows_operand) {
            if outer.is_empty() && extent == Extent::OneStatement {
                break;
            }
            level.end_expression();
            level.statement = 0;
        }
        if matches!(token.text, ")" | "]" | "}") {
            let Some(parent) = outer.pop() else { break };
            let mut closed = std::mem::replace(&mut level, parent);
            closed.end_expression();
            level.inner = level.inner.max(closed.peak + BRACKET);
            level.expression += LINK;
            lexer.follows_operand = !closed.is_condition;
            if closed.is_template {
                token = lexer.resume_template();
                // The parts of a template are a list, not a chain.
                level.expression -= LINK;
            }
        }
        let mut open = |closer| {
            let is_condition = closer == ")" && matches!(previous, "if" | "for" | "while" | "with");
            let is_template = token.kind == Kind::TemplateHead;
            let inner = Level { closer, is_template, is_condition, ..Level::default() };
            outer.push(std::mem::replace(&mut level, inner));
        };
        match (token.kind, token.text) {
            (Kind::End, _) => break,
            (Kind::TemplateHead, _) | (_, "{") => open("}"),
            (_, "(") => open(")"),
            (_, "[") => open("]"),
            (_, "," | ";") => level.end_expression(),
            (_, ")" | "]" | "}") => {}
            (Kind::Name, _) if previous == "." => lexer.follows_operand = true,
            (_, "if" | "for" | "while" | "with" | "do") => level.statement += NESTING,
            (_, "else") => level.end_expression(),
            (_, "=>") => level.expression += BRACKET,
            (_, "=" | "?" | ":" | "**" | "<" | "++" | "--") => level.expression += NESTING,
            (Kind::Template, _) => level.expression += LINK,
            (Kind::Punctuation, _) if follows_operand => level.expression += LINK,
            (Kind::Punctuation, _) => level.expression += NESTING,
            (Kind::Name, word) if is_operator_word(word) => level.expression += NESTING,
            _ => {}
        }
        previous = token.text;
    }
    let closer = level.closer;
    level.end_expression();
    let cost = outer.into_iter().rfold(level.peak, |inner, mut level| {
        level.inner = level.inner.max(inner + BRACKET);
        level.end_expression();
        level.peak
    });
    (cost, closer)
}
