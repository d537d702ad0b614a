//! The native functions that the prelude and rewritten scripts call.

use super::members::Host;
use super::quickjs::{Js, JsResult, Kind};
use super::{Bridge, rewrite};
use crate::scope::Found;
use crate::store::Action;
use crate::value::Handle;
use crate::{
    Engine, Error, Message, ObjectId, PropertyRef, Result, Url, Value, binding::Scope,
    compile::Document, error::fail, helpers,
};
use std::{cell::Cell, rc::Rc, time::Duration};

/// Which function of `console` has printed a line. See [`Engine::on_message_with_level`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ConsoleLevel {
    /// `log`, `debug` and `print`.
    #[default]
    Debug,
    /// `info`.
    Info,
    /// `warn`.
    Warning,
    /// `error`, `exception` and a failed `assert`.
    Critical,
}

/// Kept apart from the runtime, which they must not start.
#[derive(Default)]
struct Settings {
    console_level: Cell<ConsoleLevel>,
    date_shift: Cell<Duration>,
}

#[derive(Clone, Copy)]
pub(super) enum Function {
    /// It works on the engine's values.
    Plain(fn(Bridge, &[Value]) -> Result<Value>),
    /// It needs JavaScript's values themselves.
    Raw(for<'a> fn(Bridge<'a>, &[Js<'a>]) -> JsResult<Js<'a>>),
}

use Function::{Plain, Raw};

const FUNCTIONS: &[(&str, Function)] = &[
    ("same", Raw(|it, values| compare(it, values, true))),
    ("equal", Raw(|it, values| compare(it, values, false))),
    ("isValueType", Raw(is_value_type)),
    ("self", Raw(this_value)),
    ("coerce", Raw(|it, values| convert(it, values, Engine::coerce))),
    ("cast", Raw(|it, values| convert(it, values, Engine::cast))),
    ("asCaller", Raw(set_caller)),
    ("binding", Raw(binding)),
    ("write", Raw(write)),
    ("copy", Raw(copy)),
    ("include", Raw(include)),
    ("push", Raw(push)),
    ("frames", Raw(frames)),
    ("library", Raw(library)),
    ("resolve", Plain(resolve_for_eval)),
    ("describe", Plain(describe)),
    ("instanceOf", Plain(instance_of)),
    ("isObject", Plain(|_, values| Ok(first(values).as_object().is_some().into()))),
    ("geometry", Plain(geometry)),
    ("font", Plain(font)),
    ("connect", Plain(connect)),
    ("disconnect", Plain(disconnect)),
    ("print", Plain(print)),
    ("warn", Plain(warn)),
    ("callLater", Raw(call_later)),
    ("exit", Plain(exit)),
    ("collectGarbage", Plain(collect_garbage)),
    ("os", Plain(|_, _| Ok(std::env::consts::OS.replace("macos", "osx").into()))),
    ("global", Plain(global)),
    ("dateShift", Plain(date_shift)),
    ("resolvedUrl", Plain(|it, values| resolved_url(it, values).map(Value::from))),
    ("createComponent", Plain(create_component)),
    ("createQmlObject", Plain(create_qml_object)),
];

impl<'a> Bridge<'a> {
    /// The prelude's `host`.
    pub(super) fn host_functions(self) -> JsResult<Js<'a>> {
        let (host, of_qt) = (self.js.object()?, self.js.object()?);
        for &(name, function) in FUNCTIONS.iter().chain(super::locale::FUNCTIONS) {
            host.define_named(name, self.wrap(Host::Function(function))?)?;
        }
        for &(name, function) in super::qt::FUNCTIONS.iter().chain(super::request::FUNCTIONS) {
            host.define_named(name, self.wrap(Host::Function(function))?)?;
        }
        for &(name, helper) in helpers::FUNCTIONS {
            of_qt.define_named(
                name.trim_start_matches("Qt."),
                self.wrap(Host::Helper(name, helper))?,
            )?;
        }
        let arg: helpers::Helper = |values| helpers::arg(first(values).as_str()?, values.get(1)?);
        host.define_named("arg", self.wrap(Host::Helper("arg", arg))?)?;
        host.define_named("qsTr", self.wrap(Host::Helper("qsTr", helpers::translate))?)?;
        host.define_named("constants", self.wrap(Host::Constants)?)?;
        host.define_named("helpers", of_qt)?;
        Ok(host)
    }

    pub(super) fn apply_date_shift(self) -> JsResult<()> {
        let is_shifted = !self.engine.shared::<Settings>().date_shift.get().is_zero();
        if is_shifted { self.prelude("shiftDate", &[]).map(drop) } else { Ok(()) }
    }

    fn caller_document(self) -> Result<Rc<Document>> {
        let document = self.engine.document(self.runtime.caller.get());
        document.ok_or_else(|| Error::new("the calling object is destroyed"))
    }

    fn scope_in(self, value: Option<&Js>) -> JsResult<Scope> {
        match value.and_then(|value| self.host(value)) {
            Some(&Host::Scope(scope)) => Ok(scope),
            _ => Err(self.throw(invalid())),
        }
    }
}

impl Engine {
    /// As [`on_message`](Self::on_message), for a handler that also gets each message's level. That
    /// of a [`Message::Warning`] is [`ConsoleLevel::Warning`].
    pub fn on_message_with_level(&self, handler: impl Fn(&Message, ConsoleLevel) + 'static) {
        let settings = self.shared::<Settings>();
        self.on_message(move |message| match message {
            Message::Console(_) => handler(message, settings.console_level.get()),
            _ => handler(message, ConsoleLevel::Warning),
        });
    }

    /// Moves the clock of JavaScript's `Date` ahead of the real one by this much more. A host that
    /// [advances](Self::advance) faster than real time calls it, so that scripts see the time pass.
    pub fn shift_date(&self, by: Duration) {
        let shift = &self.shared::<Settings>().date_shift;
        let was_real = shift.replace(shift.get().saturating_add(by)).is_zero();
        if was_real && self.0.runtime.get().is_some() {
            let applied = self.enter(|bridge| bridge.apply_date_shift());
            applied.unwrap_or_else(|error| self.warn(ObjectId::NONE, error));
        }
    }
}

pub(super) fn invalid() -> Error {
    Error::new("invalid arguments")
}

fn first(values: &[Value]) -> &Value {
    values.first().unwrap_or(&Value::Undefined)
}

pub(super) fn argument<'a>(bridge: Bridge<'a>, values: &[Js<'a>], index: usize) -> Js<'a> {
    values.get(index).cloned().unwrap_or(bridge.js.undefined())
}

/// `===` and `==`. As in Qt, value types compare by value, and so do handles such as `anchors`.
fn compare<'a>(bridge: Bridge<'a>, values: &[Js<'a>], is_strict: bool) -> JsResult<Js<'a>> {
    let [left, right] = values else { return Err(bridge.throw(invalid())) };
    Ok(bridge.js.bool(match bridge.host(left).and_then(|it| Some((it, bridge.host(right)?))) {
        Some((Host::Type(a, x), Host::Type(b, y))) => a.ptr_eq(b) && x == y,
        Some((Host::List(a), Host::List(b))) => a == b,
        Some((Host::Value(..) | Host::Handle(_) | Host::Method(..), _)) => {
            bridge.to_rust(left)? == bridge.to_rust(right)?
        }
        _ if is_strict => left.is_same(right),
        _ => left.is_equal(right)?,
    }))
}

fn is_value_type<'a>(bridge: Bridge<'a>, values: &[Js<'a>]) -> JsResult<Js<'a>> {
    Ok(bridge.js.bool(matches!(bridge.host(&argument(bridge, values, 0)), Some(Host::Value(..)))))
}

/// `self(this, scope)`: a function that is called by its bare name gets its own object as `this`.
fn this_value<'a>(bridge: Bridge<'a>, values: &[Js<'a>]) -> JsResult<Js<'a>> {
    let this = argument(bridge, values, 0);
    match bridge.host(&this) {
        Some(Host::Scope(_)) => bridge.object(bridge.scope_in(values.get(1))?.object),
        _ => Ok(this),
    }
}

/// `coerce(value, scope, type)` and `cast(value, scope, type)`.
fn convert<'a>(
    bridge: Bridge<'a>,
    values: &[Js<'a>],
    conversion: fn(&Engine, Value, &str, Scope) -> Result<Value>,
) -> JsResult<Js<'a>> {
    let (value, scope) =
        (bridge.to_rust(&argument(bridge, values, 0))?, bridge.scope_in(values.get(1))?);
    let name = argument(bridge, values, 2).to_text()?;
    bridge.to_js(&bridge.rethrow(conversion(bridge.engine, value, &name, scope))?)
}

/// `asCaller(scope)`.
fn set_caller<'a>(bridge: Bridge<'a>, values: &[Js<'a>]) -> JsResult<Js<'a>> {
    bridge.runtime.caller.set(bridge.scope_in(values.first())?.context);
    Ok(bridge.js.undefined())
}

fn binding<'a>(bridge: Bridge<'a>, values: &[Js<'a>]) -> JsResult<Js<'a>> {
    let marker = bridge.wrap(Host::Binding)?;
    marker.define_hidden("function", argument(bridge, values, 0)).map(|()| marker)
}

/// `write(target, value)` replaces the content of a list property or of a value type.
fn write<'a>(bridge: Bridge<'a>, values: &[Js<'a>]) -> JsResult<Js<'a>> {
    let value = bridge.to_rust(&argument(bridge, values, 1))?;
    let is_geometry = matches!(value, Value::Geometry(..));
    match bridge.host(&argument(bridge, values, 0)) {
        Some(&Host::List(list)) => bridge.assign(Found::Property(list), "", value)?,
        Some(Host::Value(held, origin)) if is_geometry => {
            bridge.replace_value(held, *origin, value)?
        }
        _ => return Err(bridge.throw(invalid())),
    }
    Ok(bridge.js.undefined())
}

/// `copy(value)` parts a value type from its property.
fn copy<'a>(bridge: Bridge<'a>, values: &[Js<'a>]) -> JsResult<Js<'a>> {
    let value = argument(bridge, values, 0);
    match bridge.host(&value) {
        Some(Host::Value(held, origin)) => bridge.value_type(bridge.current(held, *origin), None),
        _ => Ok(value),
    }
}

/// `include(scope, url)` runs a script file in a scope, and gives its top-level names. It gives
/// the error's text if the file cannot be read.
fn include<'a>(bridge: Bridge<'a>, values: &[Js<'a>]) -> JsResult<Js<'a>> {
    bridge.include(bridge.scope_in(values.first())?, &argument(bridge, values, 1).to_text()?)
}

/// `push(list, item)`.
fn push<'a>(bridge: Bridge<'a>, values: &[Js<'a>]) -> JsResult<Js<'a>> {
    let (engine, item) = (bridge.engine, bridge.to_rust(&argument(bridge, values, 1))?);
    let Some(&Host::List(list)) = bridge.host(&argument(bridge, values, 0)) else {
        return Err(bridge.throw(invalid()));
    };
    engine.note_allocation(size_of::<Value>());
    bridge.rethrow(engine.untracked(|| engine.append(engine.resolved(list), item)))?;
    Ok(bridge.js.undefined())
}

/// `frames(error)`: the function, URL and line of each frame of its stack.
fn frames<'a>(bridge: Bridge<'a>, values: &[Js<'a>]) -> JsResult<Js<'a>> {
    let frames = bridge.frames_of(&argument(bridge, values, 0)).into_iter().map(|frame| {
        let (url, line) = (Url::of_document(&frame.file), f64::from(frame.line));
        Value::list([Value::from(frame.function), url.into(), line.into()])
    });
    bridge.to_js(&Value::list(frames))
}

/// `library(name)`: a part of the prelude that is compiled only for a scene that uses it.
fn library<'a>(bridge: Bridge<'a>, values: &[Js<'a>]) -> JsResult<Js<'a>> {
    let text = match &*argument(bridge, values, 0).to_text()? {
        "formats" => {
            concat!(
                "((host, { btoa, atob }) => {",
                include_str!("dates.js"),
                include_str!("formats.js"),
                "})"
            )
        }
        "url" => concat!("((host) => {", include_str!("url.js"), "})"),
        "request" => {
            concat!("((host) => {", include_str!("request.js"), "})")
        }
        _ => concat!("((host) => {", include_str!("geometry.js"), "})"),
    };
    bridge.js.evaluate(text, super::PRELUDE_NAME, 1, super::CodeKind::Script)
}

/// `resolve(text, locals)` rewrites the argument of `eval`.
fn resolve_for_eval(bridge: Bridge, values: &[Value]) -> Result<Value> {
    match values {
        [Value::String(text), .., Value::String(locals)] => {
            rewrite::evaluated(text, locals, &bridge.engine.0.stack).map(Value::from)
        }
        _ => Ok(first(values).clone()),
    }
}

fn describe(Bridge { engine, .. }: Bridge, values: &[Value]) -> Result<Value> {
    Ok(Value::from(match first(values) {
        Value::Object(object) => format!("{}({})", engine.type_name(*object), object.index()),
        value => value.to_string(),
    }))
}

fn instance_of(bridge: Bridge, values: &[Value]) -> Result<Value> {
    let [value, of] = values else { return Err(invalid()) };
    let Some(Handle::Type(class, _)) = of.handle() else { return Ok(false.into()) };
    Ok(bridge.engine.is_instance(value, class).into())
}

/// The name of a geometry's type, then its numbers.
fn geometry(_: Bridge, values: &[Value]) -> Result<Value> {
    let Value::Geometry(shape, numbers) = first(values) else { return Ok(Value::Undefined) };
    let numbers = numbers.iter().map(|&number| Value::from(number));
    Ok(Value::list(std::iter::once(shape.name().into()).chain(numbers)))
}

fn font(Bridge { engine, .. }: Bridge, values: &[Value]) -> Result<Value> {
    crate::Font::from_argument(&engine.to_plain(first(values)))
}

fn signal_of(engine: &Engine, method: &Value) -> Result<PropertyRef> {
    let Some(&Handle::Method(object, ref name)) = method.handle() else {
        fail!("connect and disconnect are methods of signals")
    };
    let index = engine.class(object).and_then(|class| class.signal(name));
    let signal = index.map(|index| PropertyRef::new(object, index));
    let signal = signal.or_else(|| engine.handled_by(object, name));
    signal.ok_or_else(|| Error::new(format!("\"{name}\" is not a signal")))
}

/// `connect(signal, function, receiver)`.
fn connect(Bridge { engine, .. }: Bridge, values: &[Value]) -> Result<Value> {
    let [signal, function, receiver] = values else { return Err(invalid()) };
    let signal = signal_of(engine, signal)?;
    let owner = match function.handle() {
        Some(Handle::Method(owner, _)) => *owner,
        _ => receiver.as_object().unwrap_or(signal.object),
    };
    engine.note_allocation(size_of::<crate::store::Watcher>());
    engine.watch(signal, owner, Action::Call(function.clone()));
    Ok(Value::Undefined)
}

fn disconnect(Bridge { engine, .. }: Bridge, values: &[Value]) -> Result<Value> {
    let [signal, function, ..] = values else { return Err(invalid()) };
    engine.disconnect_function(signal_of(engine, signal)?, function);
    Ok(Value::Undefined)
}

/// `print(text, name of the console's function)`.
fn print(Bridge { engine, .. }: Bridge, values: &[Value]) -> Result<Value> {
    engine.shared::<Settings>().console_level.set(match values.get(1).and_then(Value::as_str) {
        Some("info") => ConsoleLevel::Info,
        Some("warn") => ConsoleLevel::Warning,
        Some("error") => ConsoleLevel::Critical,
        _ => ConsoleLevel::Debug,
    });
    engine.say(Message::Console(first(values).to_string()));
    Ok(Value::Undefined)
}

fn warn(Bridge { engine, runtime, .. }: Bridge, values: &[Value]) -> Result<Value> {
    let caller = engine.context(runtime.caller.get(), |context| context.root);
    engine.warn(caller.unwrap_or(ObjectId::NONE), Error::new(first(values).to_string()));
    Ok(Value::Undefined)
}

fn call_later<'a>(bridge: Bridge<'a>, values: &[Js<'a>]) -> JsResult<Js<'a>> {
    let function = bridge.to_rust(&argument(bridge, values, 0))?;
    // The strings for a script's function wait in JavaScript's heap, which has a limit.
    let is_script = matches!(function.handle(), Some(Handle::Script(_)));
    let arguments = values.iter().skip(1).map(|value| match value.kind() {
        Kind::String if is_script => Ok(bridge.hold(value.clone())),
        _ => bridge.to_rust(value),
    });
    let arguments = arguments.collect::<JsResult<_>>()?;
    bridge.engine.call_later(function, arguments);
    Ok(bridge.js.undefined())
}

fn exit(bridge: Bridge, values: &[Value]) -> Result<Value> {
    bridge.engine.0.exit_code.set(first(values).as_number().map(|code| code as i32));
    Ok(Value::Undefined)
}

fn collect_garbage(bridge: Bridge, _: &[Value]) -> Result<Value> {
    bridge.js.collect_garbage();
    Ok(Value::Undefined)
}

/// What the host has given to [`Engine::set_global`].
fn global(bridge: Bridge, values: &[Value]) -> Result<Value> {
    let name = first(values).as_str().unwrap_or_default();
    Ok(bridge.engine.0.globals.borrow().get(name).cloned().unwrap_or_default())
}

fn date_shift(bridge: Bridge, _: &[Value]) -> Result<Value> {
    Ok((bridge.engine.shared::<Settings>().date_shift.get().as_millis() as f64).into())
}

fn resolved_url(bridge: Bridge, values: &[Value]) -> Result<Url> {
    Ok(Url::resolve(&first(values).to_string().into(), &bridge.caller_document()?.path))
}

fn create_component(bridge: Bridge, values: &[Value]) -> Result<Value> {
    Ok(Some(bridge.engine.create_component(values, bridge.runtime.caller.get())?).into())
}

fn create_qml_object(bridge: Bridge, values: &[Value]) -> Result<Value> {
    let [Value::String(text), Value::Object(parent), ..] = values else {
        fail!("createQmlObject(): invalid arguments")
    };
    let (engine, context) = (bridge.engine, bridge.runtime.caller.get());
    let unit =
        engine.unit_from_text(text, &bridge.caller_document()?.path.with_file_name("inline"))?;
    engine.create_for_script(&unit, context, Some(*parent), None).map(Value::from)
}
