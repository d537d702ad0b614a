//! Blocks and functions that change nothing but their own variables: they are expressions too.

use super::operators::equals;
use super::{Expr, Frame};
use crate::Value;

/// The body of a function, whose first locals are its parameters.
pub(crate) struct Function {
    pub parameters: usize,
    pub body: Expr,
}

pub(crate) enum Statement {
    Declare(Expr),
    Assign(usize, Expr),
    /// The value of a binding's block, unless it later has another or returns one.
    Complete(Expr),
    /// Its variables end with it.
    Scope(Box<[Statement]>),
    If(Expr, Box<[Statement; 2]>),
    /// A condition, then a body and a step.
    Loop(Expr, Box<[Statement; 2]>),
    /// Each case has its value, or none for `default`, and its statements.
    Switch(Expr, Box<[(Option<Expr>, Statement)]>),
    Return(Expr),
    Break,
    Continue,
}

/// How a statement has ended.
#[derive(PartialEq)]
enum Flow {
    Next,
    Break,
    Continue,
    Return,
}

impl Frame<'_> {
    pub(super) fn result_of(&mut self, statements: &[Statement]) -> Option<Value> {
        let mut result = Value::Undefined;
        self.scope(statements, &mut result).map(|_| result)
    }

    fn scope(&mut self, statements: &[Statement], result: &mut Value) -> Option<Flow> {
        let (outer, mut flow) = (self.locals.len(), Flow::Next);
        for statement in statements {
            flow = self.execute(statement, result)?;
            if flow != Flow::Next {
                break;
            }
        }
        self.locals.truncate(outer);
        Some(flow)
    }

    fn execute(&mut self, statement: &Statement, result: &mut Value) -> Option<Flow> {
        match statement {
            Statement::Declare(value) => {
                let value = value.run(self)?;
                self.locals.push(value);
            }
            Statement::Assign(index, value) => *self.locals.get_mut(*index)? = value.run(self)?,
            Statement::Complete(value) => *result = value.run(self)?,
            Statement::Scope(statements) => return self.scope(statements, result),
            Statement::If(condition, branches) => {
                let is_true = condition.run(self)?.is_truthy();
                return self.execute(&branches[usize::from(!is_true)], result);
            }
            Statement::Loop(condition, parts) => {
                while condition.run(self)?.is_truthy() {
                    self.turns = self.turns.checked_sub(1)?;
                    match self.execute(&parts[0], result)? {
                        Flow::Break => break,
                        Flow::Return => return Some(Flow::Return),
                        Flow::Next | Flow::Continue => self.execute(&parts[1], result)?,
                    };
                }
            }
            Statement::Switch(value, cases) => return self.switch(value, cases, result),
            Statement::Return(value) => {
                *result = value.run(self)?;
                return Some(Flow::Return);
            }
            Statement::Break => return Some(Flow::Break),
            Statement::Continue => return Some(Flow::Continue),
        }
        Some(Flow::Next)
    }

    fn switch(
        &mut self,
        value: &Expr,
        cases: &[(Option<Expr>, Statement)],
        result: &mut Value,
    ) -> Option<Flow> {
        let (value, mut first) = (value.run(self)?, cases.len());
        for (index, (case, _)) in cases.iter().enumerate() {
            match case {
                None => first = index,
                Some(case) if equals(&value, &case.run(self)?, true)? => {
                    first = index;
                    break;
                }
                Some(_) => {}
            }
        }
        for (_, body) in &cases[first..] {
            match self.execute(body, result)? {
                Flow::Next => {}
                Flow::Break => break,
                flow => return Some(flow),
            }
        }
        Some(Flow::Next)
    }
}
