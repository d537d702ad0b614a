//! Turns the syntax tree of a script into an [`Expr`], resolving names and folding constants.
//! Each rule gives `None` for JavaScript that the native evaluator does not cover.

mod statements;

use super::{Binary, Expr, Field, Invoke, Name, Unary, math, methods};
use crate::names::{Names, Place, is_fixed_global};
use crate::{ObjectId, Value, arena::Key, binding::Scope, helpers};
use oxc_ast::ast::{
    Argument, BinaryOperator, CallExpression, ChainElement, Expression, LogicalOperator,
    StaticMemberExpression, TemplateLiteral, UnaryOperator,
};
pub(crate) use statements::{lower_binding, lower_function};

/// Bounds the recursion of lowering, evaluating and dropping.
const MAX_DEPTH: u32 = 40;

/// Bounds the searches in the lists of names.
const MAX_NODES: u32 = 1000;

struct Lowering<'a> {
    names: &'a Names<'a>,
    depth: u32,
    nodes: u32,
    /// The variables in scope, in the order of the evaluator's frame, and whether each is `const`.
    locals: Vec<(&'a str, bool)>,
    /// Every variable so far, in scope or not.
    declared: Vec<&'a str>,
    /// Every other name so far.
    mentioned: Vec<&'a str>,
    /// Whether the script is a binding, whose value is that of its last statement.
    is_binding: bool,
    /// The annotated type of the function's result.
    result_type: Option<&'a str>,
    /// How many loops the next statement is in, and how many `switch` statements.
    loops: u32,
    switches: u32,
}

fn binary_operator(operator: BinaryOperator) -> Option<Binary> {
    use BinaryOperator as Js;
    Some(match operator {
        Js::Equality => Binary::Equal,
        Js::Inequality => Binary::NotEqual,
        Js::StrictEquality => Binary::Same,
        Js::StrictInequality => Binary::NotSame,
        Js::LessThan => Binary::Less,
        Js::LessEqualThan => Binary::LessOrEqual,
        Js::GreaterThan => Binary::Greater,
        Js::GreaterEqualThan => Binary::GreaterOrEqual,
        Js::Addition => Binary::Add,
        Js::Subtraction => Binary::Subtract,
        Js::Multiplication => Binary::Multiply,
        Js::Division => Binary::Divide,
        Js::Remainder => Binary::Remainder,
        Js::Exponential => Binary::Power,
        Js::ShiftLeft => Binary::ShiftLeft,
        Js::ShiftRight => Binary::ShiftRight,
        Js::ShiftRightZeroFill => Binary::ShiftUnsigned,
        Js::BitwiseOR => Binary::BitOr,
        Js::BitwiseXOR => Binary::BitXor,
        Js::BitwiseAnd => Binary::BitAnd,
        Js::In | Js::Instanceof => return None,
    })
}

fn constant(value: impl Into<Value>) -> Expr {
    Expr::Constant(value.into())
}

fn name(text: &str) -> Name {
    Name { text: text.into(), cache: Default::default() }
}

fn identifier<'a>(expression: &Expression<'a>) -> Option<&'a str> {
    if let Expression::Identifier(it) = expression { Some(it.name.as_str()) } else { None }
}

impl<'a> Lowering<'a> {
    fn new(names: &'a Names<'a>, is_binding: bool) -> Self {
        Self {
            names,
            depth: 0,
            nodes: 0,
            locals: Vec::new(),
            declared: Vec::new(),
            mentioned: Vec::new(),
            is_binding,
            result_type: None,
            loops: 0,
            switches: 0,
        }
    }

    fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        (self.depth, self.nodes) = (self.depth + 1, self.nodes + 1);
        if self.depth > MAX_DEPTH || self.nodes > MAX_NODES {
            return None;
        }
        rule(self).inspect(|_| self.depth -= 1)
    }

    fn fold(&self, expression: Expr) -> Expr {
        let is_constant = |operand: &Expr| matches!(operand, Expr::Constant(_));
        let can_fold = match &expression {
            Expr::Unary(_, operand) => is_constant(operand),
            Expr::Binary(_, operands) => operands.iter().all(is_constant),
            Expr::Call(_, arguments) => arguments.iter().all(is_constant),
            Expr::Invoke(call) if call.method.is_some() => {
                call.base.iter().chain(&call.arguments).all(is_constant)
            }
            _ => false,
        };
        let nowhere = Scope { context: Key::NONE, object: ObjectId::NONE };
        match can_fold.then(|| expression.evaluate(self.names.engine, nowhere)) {
            Some(Some(Ok(value))) => Expr::Constant(value),
            _ => expression,
        }
    }

    fn unary(&self, operator: Unary, operand: Expr) -> Expr {
        self.fold(Expr::Unary(operator, Box::new(operand)))
    }

    fn binary(&self, operator: Binary, left: Expr, right: Expr) -> Expr {
        self.fold(Expr::Binary(operator, Box::new([left, right])))
    }

    fn expression(&mut self, expression: &Expression<'a>) -> Option<Expr> {
        self.nested(|this| this.unnested(expression))
    }

    fn unnested(&mut self, expression: &Expression<'a>) -> Option<Expr> {
        Some(match expression {
            Expression::BooleanLiteral(it) => constant(it.value),
            Expression::NullLiteral(_) => constant(Value::Null),
            Expression::NumericLiteral(it) => constant(it.value),
            Expression::StringLiteral(it) if !it.lone_surrogates => constant(it.value.as_str()),
            Expression::TemplateLiteral(it) => self.template(it)?,
            Expression::Identifier(it) => self.name(it.name.as_str())?,
            Expression::ParenthesizedExpression(it) => self.expression(&it.expression)?,
            Expression::UnaryExpression(it) => {
                let operator = match it.operator {
                    UnaryOperator::LogicalNot => Unary::Not,
                    UnaryOperator::UnaryNegation => Unary::Minus,
                    UnaryOperator::UnaryPlus => Unary::Plus,
                    UnaryOperator::BitwiseNot => Unary::Invert,
                    UnaryOperator::Typeof => Unary::TypeOf,
                    UnaryOperator::Void | UnaryOperator::Delete => return None,
                };
                let operand = self.expression(&it.argument)?;
                self.unary(operator, operand)
            }
            Expression::BinaryExpression(it) => {
                self.operation(binary_operator(it.operator)?, &it.left, &it.right)?
            }
            Expression::LogicalExpression(it) => {
                let operator = match it.operator {
                    LogicalOperator::Or => Binary::Or,
                    LogicalOperator::And => Binary::And,
                    LogicalOperator::Coalesce => Binary::Coalesce,
                };
                self.operation(operator, &it.left, &it.right)?
            }
            Expression::ConditionalExpression(it) => Expr::Conditional(Box::new([
                self.expression(&it.test)?,
                self.expression(&it.consequent)?,
                self.expression(&it.alternate)?,
            ])),
            Expression::StaticMemberExpression(it) => self.member(it)?,
            // Where `?.` cuts a longer chain short, the next member gives up.
            Expression::ChainExpression(it) => match &it.expression {
                ChainElement::StaticMemberExpression(it) => self.member(it)?,
                _ => return None,
            },
            Expression::ComputedMemberExpression(it) => Expr::Index(Box::new([
                self.expression(&it.object)?,
                self.expression(&it.expression)?,
            ])),
            Expression::CallExpression(it) if it.type_arguments.is_none() => self.call(it)?,
            _ => return None,
        })
    }

    fn operation(
        &mut self,
        operator: Binary,
        left: &Expression<'a>,
        right: &Expression<'a>,
    ) -> Option<Expr> {
        let (left, right) = (self.expression(left)?, self.expression(right)?);
        Some(self.binary(operator, left, right))
    }

    fn template(&mut self, template: &TemplateLiteral<'a>) -> Option<Expr> {
        let mut texts = template.quasis.iter().map(|part| {
            part.value.cooked.filter(|_| !part.lone_surrogates).map(|text| text.as_str())
        });
        let (mut joined, outer) = (constant(texts.next()??), self.depth);
        for (part, text) in template.expressions.iter().zip(texts) {
            // Each part adds to the depth of the result.
            self.depth += 2;
            let part = self.expression(part)?;
            joined = self.binary(Binary::Add, joined, part);
            if !text?.is_empty() {
                joined = self.binary(Binary::Add, joined, constant(text?));
            }
        }
        self.depth = outer;
        Some(joined)
    }

    fn member(&mut self, member: &StaticMemberExpression<'a>) -> Option<Expr> {
        let key = member.property.name.as_str();
        match identifier(&member.object) {
            Some("Math") => return math::constant(key).map(constant),
            Some("Qt") => return helpers::constant(key).map(constant),
            Some(owner) => {
                if let Some(value) = self.names.enumerator(owner, key) {
                    return Some(constant(value));
                }
            }
            None => {}
        }
        Some(Expr::Member(Box::new(Field {
            base: self.expression(&member.object)?,
            name: key.into(),
            is_optional: member.optional,
            cache: Default::default(),
            atom: Default::default(),
        })))
    }

    fn call(&mut self, call: &CallExpression<'a>) -> Option<Expr> {
        let argument = |argument: &Argument<'a>| self.expression(argument.as_expression()?);
        let arguments: Box<[Expr]> = call.arguments.iter().map(argument).collect::<Option<_>>()?;
        let (base, key) = match &call.callee {
            Expression::StaticMemberExpression(it) => (Some(&it.object), it.property.name.as_str()),
            callee => (None, identifier(callee)?),
        };
        let lowered = match (base, base.and_then(identifier), key) {
            (_, Some("Math"), _) => Expr::Call(math::function(key)?, arguments),
            (_, Some("Qt"), _) => Expr::Call(helpers::function(key)?, arguments),
            (None, _, "qsTr") => Expr::Call(helpers::translate, arguments),
            (None, _, "String" | "Number") if arguments.len() == 1 => {
                let operator = if key == "String" { Unary::Text } else { Unary::Plus };
                Expr::Unary(operator, Box::new(arguments.into_vec().pop()?))
            }
            (None, ..) => {
                // A property or a variable that holds a function is not covered.
                let Expr::Outer(name) = self.name(key)? else { return None };
                Expr::Invoke(Box::new(Invoke { base: None, name: *name, method: None, arguments }))
            }
            (Some(base), ..) => Expr::Invoke(Box::new(Invoke {
                base: Some(self.expression(base)?),
                name: name(key),
                method: methods::method(key),
                arguments,
            })),
        };
        Some(self.fold(lowered))
    }

    fn local(&self, name: &str) -> Option<usize> {
        self.locals.iter().position(|local| local.0 == name)
    }

    fn name(&mut self, text: &'a str) -> Option<Expr> {
        if self.declared.contains(&text) {
            return self.local(text).map(Expr::Local);
        }
        Some(match text {
            "undefined" => constant(Value::Undefined),
            "NaN" => constant(f64::NAN),
            "Infinity" => constant(f64::INFINITY),
            "arguments" => return None,
            _ => {
                self.mentioned.push(text);
                match self.names.place(text) {
                    Some(Place::Constant(_)) => return None,
                    Some(place) => Expr::Place(place),
                    None if is_fixed_global(text) => return None,
                    None => Expr::Outer(Box::new(name(text))),
                }
            }
        })
    }
}
