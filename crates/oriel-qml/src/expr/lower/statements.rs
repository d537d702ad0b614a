//! The rules for statements and functions.

use super::{Lowering, binary_operator, constant};
use crate::Value;
use crate::expr::block::{Function, Statement};
use crate::expr::{Binary, Expr, Unary};
use crate::names::{Names, is_fixed_global};
use crate::syntax::{Tree, annotated_type};
use oxc_ast::ast::{
    self, AssignmentOperator, BindingPattern, BindingPatternKind, Expression, ForStatementInit,
    SimpleAssignmentTarget, UpdateOperator, VariableDeclarationKind,
};

/// A binding: an expression, or a statement.
pub(crate) fn lower_binding<'a>(tree: &'a Tree<'a>, names: &'a Names<'a>) -> Option<Expr> {
    let mut lowering = Lowering::new(names, true);
    match tree.expression() {
        Some(expression) => lowering.expression(expression),
        None => lowering.statements(&tree.program.body).map(Expr::Block),
    }
}

/// `function name(parameters) { body }`.
pub(crate) fn lower_function<'a>(tree: &'a Tree<'a>, names: &'a Names<'a>) -> Option<Function> {
    let Expression::FunctionExpression(function) = tree.expression()? else { return None };
    if function.generator || function.r#async || function.params.rest.is_some() {
        return None;
    }
    let (mut lowering, mut body) = (Lowering::new(names, false), Vec::new());
    let type_in = |it: Option<&ast::TSTypeAnnotation>| {
        annotated_type(&it?.type_annotation, tree)
            .filter(|_| !names.document.pragmas().ignores_signatures)
    };
    for (index, parameter) in function.params.items.iter().enumerate() {
        let name = lowering.new_local(&parameter.pattern)?;
        lowering.locals.push((name, false));
        if let Some(name) = type_in(parameter.pattern.type_annotation.as_deref()) {
            body.push(Statement::Assign(index, lowering.coerced(Expr::Local(index), name)));
        }
    }
    lowering.result_type = type_in(function.return_type.as_deref());
    body.extend(lowering.statements(&function.body.as_ref()?.statements)?);
    if lowering.result_type.is_some() {
        body.push(lowering.returned(constant(Value::Undefined)));
    }
    Some(Function { parameters: function.params.items.len(), body: Expr::Block(body.into()) })
}

fn nothing() -> Statement {
    Statement::Scope(Box::default())
}

impl<'a> Lowering<'a> {
    /// The same conversions as those that [`rewrite`](crate::js) writes for QuickJS.
    fn coerced(&self, value: Expr, type_name: &str) -> Expr {
        match type_name {
            "var" | "variant" => value,
            "int" => self.binary(Binary::BitOr, value, constant(0)),
            "real" | "double" => self.unary(Unary::Plus, value),
            "string" => self.unary(Unary::Text, value),
            "bool" => self.unary(Unary::Not, self.unary(Unary::Not, value)),
            _ => Expr::Coerce(Box::new((value, type_name.into()))),
        }
    }

    fn returned(&self, value: Expr) -> Statement {
        Statement::Return(match self.result_type {
            Some(name) => self.coerced(value, name),
            None => value,
        })
    }

    /// A name that is being declared. JavaScript hoists declarations, so the name must have had no
    /// other meaning so far, and can have none later, except as a variable in a scope beside this.
    fn new_local(&mut self, pattern: &BindingPattern<'a>) -> Option<&'a str> {
        let BindingPatternKind::BindingIdentifier(identifier) = &pattern.kind else { return None };
        let name = identifier.name.as_str();
        let could_hide = name.starts_with(char::is_uppercase) || is_fixed_global(name);
        if could_hide || self.mentioned.contains(&name) || self.local(name).is_some() {
            return None;
        }
        self.declared.push(name);
        self.nested(|_| Some(name))
    }

    fn scoped(
        &mut self,
        rule: impl FnOnce(&mut Self, &mut Vec<Statement>) -> Option<()>,
    ) -> Option<Box<[Statement]>> {
        let (outer, mut lowered) = (self.locals.len(), Vec::new());
        rule(self, &mut lowered)?;
        self.locals.truncate(outer);
        Some(lowered.into())
    }

    fn statements(&mut self, statements: &[ast::Statement<'a>]) -> Option<Box<[Statement]>> {
        self.scoped(|this, lowered| {
            statements.iter().try_for_each(|statement| match statement {
                ast::Statement::VariableDeclaration(it) => this.declaration(it, lowered),
                _ => this.statement(statement).map(|statement| lowered.push(statement)),
            })
        })
    }

    fn declaration(
        &mut self,
        declaration: &ast::VariableDeclaration<'a>,
        lowered: &mut Vec<Statement>,
    ) -> Option<()> {
        use VariableDeclarationKind::{Const, Let, Var};
        for variable in &declaration.declarations {
            let name = self.new_local(&variable.id)?;
            lowered.push(Statement::Declare(match (&variable.init, declaration.kind) {
                (Some(value), Const | Let | Var) => self.expression(value)?,
                // A `var` would keep its value from an earlier turn of a loop.
                (None, Let) => constant(Value::Undefined),
                _ => return None,
            }));
            self.locals.push((name, declaration.kind == Const));
        }
        Some(())
    }

    fn statement(&mut self, statement: &ast::Statement<'a>) -> Option<Statement> {
        self.nested(|this| this.unnested_statement(statement))
    }

    fn unnested_statement(&mut self, statement: &ast::Statement<'a>) -> Option<Statement> {
        use ast::Statement as Js;
        Some(match statement {
            Js::EmptyStatement(_) => nothing(),
            Js::BlockStatement(it) => Statement::Scope(self.statements(&it.body)?),
            Js::ExpressionStatement(it) => self.expression_statement(&it.expression)?,
            Js::IfStatement(it) => {
                let (condition, then) =
                    (self.expression(&it.test)?, self.statement(&it.consequent)?);
                let otherwise =
                    it.alternate.as_ref().map_or(Some(nothing()), |it| self.statement(it));
                Statement::If(condition, Box::new([then, otherwise?]))
            }
            Js::WhileStatement(it) => Statement::Loop(
                self.expression(&it.test)?,
                Box::new([self.body(&it.body)?, nothing()]),
            ),
            Js::ForStatement(it) => {
                Statement::Scope(self.scoped(|this, lowered| this.for_loop(it, lowered))?)
            }
            Js::SwitchStatement(it) => self.switch(it)?,
            Js::ReturnStatement(it) => {
                let value = match &it.argument {
                    Some(value) => self.expression(value)?,
                    None => constant(Value::Undefined),
                };
                self.returned(value)
            }
            Js::BreakStatement(it) if it.label.is_none() && self.loops + self.switches > 0 => {
                Statement::Break
            }
            Js::ContinueStatement(it) if it.label.is_none() && self.loops > 0 => {
                Statement::Continue
            }
            _ => return None,
        })
    }

    fn expression_statement(&mut self, expression: &Expression<'a>) -> Option<Statement> {
        use Expression::{AssignmentExpression, UpdateExpression};
        if !matches!(expression, AssignmentExpression(_) | UpdateExpression(_)) {
            return self
                .is_binding
                .then(|| self.expression(expression).map(Statement::Complete))?;
        }
        let (index, value) = self.assignment(expression)?;
        let (assign, local) = (Statement::Assign(index, value), Expr::Local(index));
        Some(match expression {
            _ if !self.is_binding => assign,
            UpdateExpression(it) if !it.prefix => Statement::Scope(
                [Statement::Complete(self.unary(Unary::Plus, local)), assign].into(),
            ),
            _ => Statement::Scope([assign, Statement::Complete(local)].into()),
        })
    }

    fn body(&mut self, body: &ast::Statement<'a>) -> Option<Statement> {
        self.loops += 1;
        self.statement(body).inspect(|_| self.loops -= 1)
    }

    fn for_loop(&mut self, it: &ast::ForStatement<'a>, lowered: &mut Vec<Statement>) -> Option<()> {
        match &it.init {
            Some(ForStatementInit::VariableDeclaration(it)) => self.declaration(it, lowered)?,
            Some(_) => return None,
            None => {}
        }
        let condition = self.expression(it.test.as_ref()?)?;
        let (index, value) = self.assignment(it.update.as_ref()?)?;
        let parts = [self.body(&it.body)?, Statement::Assign(index, value)];
        lowered.push(Statement::Loop(condition, Box::new(parts)));
        Some(())
    }

    fn switch(&mut self, switch: &ast::SwitchStatement<'a>) -> Option<Statement> {
        let value = self.expression(&switch.discriminant)?;
        self.switches += 1;
        let case = |case: &ast::SwitchCase<'a>| {
            let test = case.test.as_ref().map_or(Some(None), |it| self.expression(it).map(Some))?;
            let body = case.consequent.iter().map(|statement| self.statement(statement));
            Some((test, Statement::Scope(body.collect::<Option<_>>()?)))
        };
        let cases = switch.cases.iter().map(case).collect::<Option<_>>()?;
        self.switches -= 1;
        Some(Statement::Switch(value, cases))
    }

    fn variable(&self, target: &SimpleAssignmentTarget) -> Option<usize> {
        let SimpleAssignmentTarget::AssignmentTargetIdentifier(it) = target else { return None };
        self.local(&it.name).filter(|&index| !self.locals[index].1)
    }

    /// The variable and its new value in `x = value`, `x += value` and its kin, `x++` or `++x`.
    fn assignment(&mut self, expression: &Expression<'a>) -> Option<(usize, Expr)> {
        match expression {
            Expression::UpdateExpression(it) => {
                let index = self.variable(&it.argument)?;
                let step = if it.operator == UpdateOperator::Increment { 1 } else { -1 };
                let old = self.unary(Unary::Plus, Expr::Local(index));
                Some((index, self.binary(Binary::Add, old, constant(step))))
            }
            Expression::AssignmentExpression(it) => {
                let index = self.variable(it.left.as_simple_assignment_target()?)?;
                let value = self.expression(&it.right)?;
                if it.operator == AssignmentOperator::Assign {
                    return Some((index, value));
                }
                let operator = binary_operator(it.operator.to_binary_operator()?)?;
                Some((index, self.binary(operator, Expr::Local(index), value)))
            }
            _ => None,
        }
    }
}
