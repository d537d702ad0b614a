//! The common kinds of binding, evaluated without the JavaScript engine.
//!
//! These expressions have no side effects. So when one meets a case that is not handled here (a
//! string used as a number, a member of null), it gives up, and JavaScript evaluates it from the
//! start. That keeps results and error messages exactly JavaScript's.

mod block;
mod lower;
mod math;
mod methods;
mod operators;

use crate::class::Member;
use crate::compile::Script;
use crate::helpers::Helper;
use crate::js::AtomCache;
use crate::names::{MemberCache, NameCache, Place};
use crate::{Engine, ObjectId, PropertyRef, Result, Value};
use crate::{binding::Scope, scope::Found, value::Handle};
pub(crate) use block::Function;
pub(crate) use lower::{lower_binding, lower_function};
use operators::{Binary, Unary};
pub(crate) use operators::{is_printable, to_number};
use smallvec::SmallVec;
use std::{cell::Cell, rc::Rc};

/// Deeper calls, and so recursion, are left to JavaScript, whose time is limited.
const MAX_CALL_DEPTH: u32 = 3;

/// So are longer loops.
const MAX_TURNS: u32 = 2000;

pub(crate) enum Expr {
    Constant(Value),
    /// A name that was resolved when compiling.
    Place(Place),
    /// A name from outside the component.
    Outer(Box<Name>),
    Member(Box<Field>),
    Index(Box<[Expr; 2]>),
    Unary(Unary, Box<Expr>),
    Binary(Binary, Box<[Expr; 2]>),
    Conditional(Box<[Expr; 3]>),
    Call(Helper, Box<[Expr]>),
    Invoke(Box<Invoke>),
    /// The conversion to an annotated type, by its name.
    Coerce(Box<(Expr, Rc<str>)>),
    /// A parameter or variable.
    Local(usize),
    Block(Box<[block::Statement]>),
}

pub(crate) struct Name {
    text: Rc<str>,
    cache: NameCache,
}

/// `base.name`.
pub(crate) struct Field {
    base: Expr,
    name: Rc<str>,
    /// Whether it is written `base?.name`.
    is_optional: bool,
    cache: MemberCache,
    atom: AtomCache,
}

/// A call of a function that QML declares, on an object or by its bare name, or of a method of a
/// number or a string.
pub(crate) struct Invoke {
    base: Option<Expr>,
    name: Name,
    method: Option<methods::Method>,
    arguments: Box<[Expr]>,
}

type Values = SmallVec<[Value; 4]>;

/// Counts how often in a row native code has given up, so that it is seldom tried while it does.
#[derive(Default)]
pub(crate) struct Failures(Cell<u8>);

impl Failures {
    const TOLERATED: u8 = 8;
    const RETRY_AFTER: u8 = 64;

    #[inline]
    pub fn attempt<T>(&self, work: impl FnOnce() -> Option<T>) -> Option<T> {
        let count = self.0.get();
        let result = if count <= Self::TOLERATED { work() } else { None };
        self.0.set(match (&result, count) {
            (Some(_), _) => 0,
            (None, Self::RETRY_AFTER) => Self::TOLERATED,
            (None, _) => count + 1,
        });
        result
    }
}

struct Frame<'a> {
    engine: &'a Engine,
    scope: Scope,
    locals: Values,
    depth: u32,
    /// How many more turns its loops may take.
    turns: u32,
}

impl Expr {
    /// `None` when JavaScript must do it.
    #[inline]
    pub fn evaluate(&self, engine: &Engine, scope: Scope) -> Option<Result<Value>> {
        let frame = &mut Frame { engine, scope, locals: Values::new(), depth: 0, turns: MAX_TURNS };
        match self {
            Self::Invoke(call) if call.method.is_none() => frame.invoke_last(call),
            _ => self.run(frame).map(Ok),
        }
    }

    fn run(&self, frame: &mut Frame) -> Option<Value> {
        let (engine, scope) = (frame.engine, frame.scope);
        match self {
            Self::Constant(value) => Some(value.clone()),
            Self::Place(Place::Own(index)) => frame.read(PropertyRef::new(scope.object, *index)),
            Self::Place(place) => frame.value_of(engine.found_at(scope, *place)?),
            Self::Outer(name) => match engine.known_property(scope, &name.cache) {
                Some(property) => frame.read(property),
                None => frame.value_of(frame.look_up(name)?),
            },
            Self::Member(field) => {
                let base = field.base.run(frame);
                frame.member(base.as_ref()?, field)
            }
            Self::Index(operands) => match (operands[0].run(frame)?, operands[1].run(frame)?) {
                (Value::List(items), Value::Number(index)) if index as usize as f64 == index => {
                    engine.unless_destroyed(items.get(index as usize)?.clone()).into()
                }
                (base, key @ (Value::Number(_) | Value::String(_))) => {
                    let is_script = matches!(base.handle(), Some(Handle::Script(_)));
                    is_script.then(|| engine.script_member(&base, key).ok())?
                }
                _ => None,
            },
            Self::Unary(operator, operand) => operators::unary(*operator, operand.run(frame)?),
            Self::Binary(operator, operands) => {
                let left = operands[0].run(frame)?;
                let keeps_left = match operator {
                    Binary::And => !left.is_truthy(),
                    Binary::Or => left.is_truthy(),
                    Binary::Coalesce => !matches!(left, Value::Undefined | Value::Null),
                    _ => {
                        return match &operands[1] {
                            Self::Constant(right) => operators::binary(*operator, &left, right),
                            right => {
                                operators::binary(*operator, &left, right.run(frame).as_ref()?)
                            }
                        };
                    }
                };
                if keeps_left { Some(left) } else { operands[1].run(frame) }
            }
            Self::Conditional(parts) => {
                parts[if parts[0].run(frame)?.is_truthy() { 1 } else { 2 }].run(frame)
            }
            Self::Call(helper, arguments) => helper(&frame.values(arguments)?),
            Self::Invoke(call) => frame.invoke(call),
            Self::Coerce(typed) => engine.coerce(typed.0.run(frame)?, &typed.1, scope).ok(),
            Self::Local(index) => frame.locals.get(*index).cloned(),
            Self::Block(statements) => frame.result_of(statements),
        }
    }
}

impl Frame<'_> {
    fn values(&mut self, expressions: &[Expr]) -> Option<Values> {
        let mut values = Values::new();
        for expression in expressions {
            values.push(expression.run(self)?);
        }
        Some(values)
    }

    #[inline]
    fn look_up(&self, name: &Name) -> Option<Found> {
        self.engine.look_up(self.scope, &name.text, &name.cache).ok()?
    }

    #[inline(always)]
    fn read(&self, property: PropertyRef) -> Option<Value> {
        match self.engine.read_plain_number(property) {
            Some(number) => Some(Value::Number(number)),
            None => Some(self.engine.read_current(property)),
        }
    }

    #[inline(always)]
    fn value_of(&self, found: Found) -> Option<Value> {
        match found {
            Found::Property(property) => self.read(property),
            Found::Value(value) => Some(value),
            Found::Callable(_) => None,
        }
    }

    fn member(&self, base: &Value, field: &Field) -> Option<Value> {
        let engine = self.engine;
        match (base, base.handle()) {
            (&Value::Object(object), _) => {
                if let Some(property) = field.cache.property(engine, object, &field.name) {
                    return self.read(property);
                }
            }
            (Value::Undefined | Value::Null, _) if field.is_optional => {
                return Some(Value::Undefined);
            }
            (_, Some(Handle::Script(script))) => {
                return engine.script_field(script, &field.name, &field.atom).ok();
            }
            _ => {}
        }
        let member = engine.member(base, &field.name, self.scope.context).ok()??;
        Some(engine.unless_destroyed(member))
    }

    /// The declared function that `call` names, and its object. `base` is the value before the dot.
    fn callee(&self, call: &Invoke, base: Option<Value>) -> Option<(ObjectId, Rc<Script>)> {
        let object = match base {
            Some(base) => base.as_object()?,
            None => match self.look_up(&call.name)? {
                Found::Callable(object) => object,
                _ => return None,
            },
        };
        self.engine.inspect(object, |found| match found.class.members.get(&call.name.text)? {
            Member::Function(script) => Some((object, script.clone())),
            _ => None,
        })?
    }

    fn base(&mut self, call: &Invoke) -> Option<Option<Value>> {
        call.base.as_ref().map_or(Some(None), |base| base.run(self).map(Some))
    }

    fn invoke(&mut self, call: &Invoke) -> Option<Value> {
        match (self.base(call)?, call.method) {
            (Some(base), Some(method)) if base.as_object().is_none() => {
                method(&base, &self.values(&call.arguments)?)
            }
            (base, _) => {
                let (object, script) = self.callee(call, base)?;
                let function = script.function.get()?;
                let arguments = self.values(&call.arguments)?;
                self.call(function, self.engine.function_scope(object, &script), arguments)
            }
        }
    }

    /// A call that is the whole expression. Nothing can give up after it, so the function may be
    /// one that only JavaScript can run.
    fn invoke_last(&mut self, call: &Invoke) -> Option<Result<Value>> {
        let (engine, base) = (self.engine, self.base(call)?);
        let (object, script) = self.callee(call, base)?;
        let arguments = self.values(&call.arguments)?;
        let native = script.function.get().and_then(|function| {
            let scope = engine.function_scope(object, &script);
            script.failures.attempt(|| self.call(function, scope, arguments.clone()))
        });
        // JavaScript reads a list or a value type as a reference to its property, not as a copy.
        let is_same_in_script = |value: &Value| {
            to_number(value).is_some()
                || matches!(value, Value::String(_) | Value::Object(_) | Value::Opaque(_))
        };
        native.map(Ok).or_else(|| {
            let can_call = arguments.iter().all(is_same_in_script);
            can_call.then(|| engine.call_declared(object, &script, &arguments))
        })
    }

    fn call(&mut self, function: &Function, scope: Scope, mut locals: Values) -> Option<Value> {
        let engine = self.engine;
        if self.depth >= MAX_CALL_DEPTH || engine.0.stack.is_half_used() {
            return None;
        }
        locals.resize(function.parameters, Value::Undefined);
        let mut inner = Frame { engine, scope, locals, depth: self.depth + 1, turns: self.turns };
        function.body.run(&mut inner).inspect(|_| self.turns = inner.turns)
    }
}
