//! The functions through which the prelude reaches the engine. Scripts never see them.

use super::JsValue;
use crate::binding::Scope;
use crate::engine::Inner;
use crate::scope::Found;
use crate::store::Action;
use crate::value::Handle;
use crate::{
    Engine, Error, Message, ObjectId, PropertyRef, PropertyType, Result, Url, Value, arena::Key,
    error::fail, helpers,
};
use rquickjs::{CString, Ctx, Exception, Function, function::Rest};
use smallvec::SmallVec;
use std::rc::Weak;

/// `host(request, context, ...arguments)`, where `context` is that of the calling script; then
/// shortcuts for the two most frequent requests: `lookUp(context, object, name, missing)` and
/// `readMember(context, object, name)`.
pub(super) fn functions<'js>(
    ctx: &Ctx<'js>,
    engine: &Weak<Inner>,
) -> rquickjs::Result<(Function<'js>, Function<'js>, Function<'js>)> {
    let upgrade =
        |engine: &Weak<Inner>| engine.upgrade().map(Engine).ok_or(rquickjs::Error::Unknown);
    let [first, second, third] = [(); 3].map(|()| engine.clone());
    let host = move |ctx: Ctx<'js>,
                     request: CString<'js>,
                     context: f64,
                     arguments: Rest<JsValue<'js>>| {
        let engine = upgrade(&first)?;
        let runtime = engine.0.runtime.get().ok_or(rquickjs::Error::Unknown)?;
        let arguments = arguments.0.into_iter().map(|value| runtime.to_rust(&ctx, value));
        let arguments = arguments.collect::<rquickjs::Result<SmallVec<[Value; 4]>>>()?;
        answer(&engine, &ctx, serve(&engine, text(&request), Key::from_number(context), &arguments))
    };
    let look_up = move |ctx: Ctx<'js>,
                        context: f64,
                        object: f64,
                        name: CString<'js>,
                        missing: JsValue<'js>| {
        let (engine, name) = (upgrade(&second)?, text(&name));
        match engine
            .look_up(Scope { context: Key::from_number(context), object: object_of(object) }, name)
        {
            Ok(None) => Ok(missing),
            found => answer(&engine, &ctx, found.and_then(|found| reply(&engine, found, name))),
        }
    };
    let read_member = move |ctx: Ctx<'js>, context: f64, object: f64, name: CString<'js>| {
        let (engine, name) = (upgrade(&third)?, text(&name));
        let found =
            engine.locate_member(&object_of(object).into(), name, Key::from_number(context));
        answer(&engine, &ctx, found.and_then(|found| reply(&engine, found, name)))
    };
    Ok((
        Function::new(ctx.clone(), host)?,
        Function::new(ctx.clone(), look_up)?,
        Function::new(ctx.clone(), read_member)?,
    ))
}

/// A name with half of a surrogate pair in it is not UTF-8, and names nothing.
fn text<'a>(name: &'a CString) -> &'a str {
    // SAFETY: a `CString` owns `len` bytes at its pointer for as long as it lives.
    let bytes = unsafe { std::slice::from_raw_parts(name.as_ptr().cast::<u8>(), name.len()) };
    std::str::from_utf8(bytes).unwrap_or_default()
}

fn answer<'js>(
    engine: &Engine,
    ctx: &Ctx<'js>,
    reply: Result<Reply>,
) -> rquickjs::Result<JsValue<'js>> {
    let runtime = engine.0.runtime.get().ok_or(rquickjs::Error::Unknown)?;
    // QuickJS looks up from a loop only every 10,000 turns, however long each takes here.
    let reply = if engine.tick() { reply } else { engine.check_running().and(reply) };
    match reply {
        Ok(Reply::Value(Value::Object(object))) if !engine.is_alive(object) => {
            runtime.to_js(ctx, &Value::Null)
        }
        Ok(Reply::Value(value)) => runtime.to_js(ctx, &value),
        Ok(Reply::Reference(property, value)) => {
            let value = value.map(|value| runtime.to_js(ctx, &value)).transpose()?;
            runtime.entry(ctx, "reference")?.call((
                property.object.0.to_number(),
                property.index,
                value,
            ))
        }
        Err(error) => Err(Exception::throw_message(ctx, &error.to_string())),
    }
}

enum Reply {
    Value(Value),
    /// A colour or geometry that writes changes back to its property, or with no value, a list.
    Reference(PropertyRef, Option<Value>),
}

fn object_of(key: f64) -> ObjectId {
    ObjectId(Key::from_number(key))
}

fn reply(engine: &Engine, found: Option<Found>, name: &str) -> Result<Reply> {
    let Some(Found::Property(property)) = found else {
        return found
            .map_or(Ok(Value::Undefined), |found| engine.value_of(found, name))
            .map(Reply::Value);
    };
    Ok(match engine.read_current(property) {
        value @ (Value::Color(_) | Value::Geometry(..)) => Reply::Reference(property, Some(value)),
        Value::Struct(_)
            if matches!(
                engine.property_type(engine.resolved(property)),
                Some(PropertyType::Struct(_))
            ) =>
        {
            Reply::Value(Handle::Group(engine.resolved(property)).into())
        }
        Value::List(_)
            if engine.property_type(engine.resolved(property)) == Some(PropertyType::List) =>
        {
            Reply::Reference(property, None)
        }
        value => Reply::Value(value),
    })
}

fn serve(engine: &Engine, request: &str, context: Key, arguments: &[Value]) -> Result<Reply> {
    use Value::{Number, String};
    let look_up =
        |object: &f64, name| engine.look_up(Scope { context, object: object_of(*object) }, name);
    let assign = |found, name: &str, value: &Value| {
        let Some(found) = found else {
            fail!("cannot assign to the non-existent property \"{name}\"")
        };
        let document = engine.document(context);
        engine
            .assign_found(
                found,
                name,
                value.clone(),
                document.as_ref().map(|document| &*document.path),
            )
            .map(|()| Value::Undefined)
    };
    let property = |object: &f64, index: &f64| PropertyRef::new(object_of(*object), *index as u16);
    Ok(Reply::Value(match (request, arguments) {
        ("assign", [Number(object), String(name), value]) => match look_up(object, name)? {
            None => false.into(),
            found => assign(found, name, value).map(|_| true)?.into(),
        },
        ("has", [base, String(name)]) => {
            engine.locate_member(base, name, context)?.is_some().into()
        }
        ("get", [base, String(name)]) => {
            return reply(engine, engine.locate_member(base, name, context)?, name);
        }
        ("set", [base, String(name), value]) => {
            assign(engine.locate_member(base, name, context)?, name, value)?
        }
        ("read", [Number(object), Number(index), rest @ ..]) => {
            match (engine.read_current(property(object, index)), rest) {
                (Value::List(items), [Number(item)]) => {
                    items.get(*item as usize).cloned().unwrap_or_default()
                }
                (Value::List(items), [_length]) => (items.len() as f64).into(),
                (value, _) => value,
            }
        }
        ("write", [Number(object), Number(index), value]) => {
            assign(Some(Found::Property(property(object, index))), "", value)?
        }
        ("push", [Number(object), Number(index), item]) => {
            engine.untracked(|| {
                engine.append(engine.resolved(property(object, index)), item.clone())
            })?;
            Value::Undefined
        }
        ("invoke", [method, rest @ ..]) => engine.call(method, rest)?,
        _ => serve_global(engine, request, context, arguments)?,
    }))
}

fn serve_global(
    engine: &Engine,
    request: &str,
    context: Key,
    arguments: &[Value],
) -> Result<Value> {
    use Value::{Color, Number, String};
    let invalid = |name: &str| Error::new(format!("{name}(): invalid arguments"));
    let document =
        || engine.document(context).ok_or_else(|| Error::new("the calling object is destroyed"));
    match (request, arguments) {
        ("connect" | "disconnect", [signal, function, receiver]) => {
            connect(engine, request, signal, function, receiver)?
        }
        ("print", [String(text)]) => engine.say(Message::Console(text.to_string())),
        ("warn", [String(text)]) => {
            let caller = engine.context(context, |context| context.root);
            engine.warn(caller.unwrap_or(ObjectId::NONE), Error::new(&**text));
        }
        ("callLater", [function, rest @ ..]) => engine.call_later(function.clone(), rest.to_vec()),
        ("exit", [Number(code)]) => engine.0.exit_code.set(Some(*code as i32)),
        _ => {
            return Ok(match (request, arguments) {
                ("os", []) => std::env::consts::OS.replace("macos", "osx").into(),
                ("formats", []) => include_str!("formats.js").into(),
                ("application", []) => {
                    engine.0.globals.borrow().get("Application").cloned().unwrap_or_default()
                }
                ("keys", [base]) => keys(engine, base),
                ("describe", [Value::Object(object)]) => {
                    format!("{}({})", engine.type_name(*object), object.index()).into()
                }
                ("describe", [value]) => engine
                    .struct_in(value)
                    .map_or_else(|| value.to_string(), |it| it.to_string())
                    .into(),
                ("instanceOf", [value, of]) => {
                    let class = value.as_object().and_then(|object| engine.class(object));
                    matches!((class, of.handle()), (Some(class), Some(Handle::Type(of, _))) if class.inherits(of.id)).into()
                }
                ("channel", [Color(color), String(name)]) => color
                    .channel(name)
                    .map_or(Value::Undefined, |channel| f64::from(channel).into()),
                ("channel", [Color(color), String(name), Number(value)]) => {
                    color.with_channel(name, *value as f32).map_or(Value::Undefined, Color)
                }
                ("constant", [String(name)]) => helpers::constant(name)
                    .map_or_else(|| helpers::function(name).is_some().into(), Value::from),
                ("helper", [String(name), rest @ ..]) => {
                    let rest: SmallVec<[Value; 4]> =
                        rest.iter().map(|value| engine.shallow(value)).collect();
                    helpers::function(name)
                        .and_then(|helper| helper(&rest))
                        .ok_or_else(|| invalid(&format!("Qt.{name}")))?
                }
                ("qsTr", _) => helpers::translate(arguments).ok_or_else(|| invalid(request))?,
                ("arg", _) => helpers::arg(arguments).ok_or_else(|| invalid(request))?,
                ("resolvedUrl", [String(url)]) => Url::resolve(url, &document()?.path).into(),
                ("createComponent", [String(url)]) => Some(
                    engine.component_for_script(Url::resolve(url, &document()?.path), context)?,
                )
                .into(),
                ("createQmlObject", [String(text), Value::Object(parent)]) => {
                    let unit =
                        engine.unit_from_text(text, &document()?.path.with_file_name("inline"))?;
                    engine.create_for_script(&unit, context, Some(*parent), None)?.into()
                }
                _ => return Err(invalid(request)),
            });
        }
    }
    Ok(Value::Undefined)
}

fn keys(engine: &Engine, base: &Value) -> Value {
    if let Value::Map(members) = engine.shallow(base) {
        return Value::list(members.iter().map(|member| member.0.clone()));
    }
    let class = base.as_object().and_then(|object| engine.class(object)).unwrap_or_default();
    // A row of a ListModel shows only its roles.
    let is_row = class.inherits(engine.builtins().list_element.0.id);
    let properties = class.stored.iter().chain(&class.views).filter(|property| {
        property.kind() != PropertyType::Signal && (property.declared || !is_row)
    });
    let mut seen = rustc_hash::FxHashSet::default();
    Value::list(
        properties
            .map(|property| property.name.clone())
            .filter(|name| !name.contains(['.', '#']) && seen.insert(name.clone())),
    )
}

fn connect(
    engine: &Engine,
    request: &str,
    signal: &Value,
    function: &Value,
    receiver: &Value,
) -> Result<()> {
    let Some(&Handle::Method(object, ref name)) = signal.handle() else {
        fail!("{request} is a method of signals")
    };
    let Some(index) = engine.class(object).and_then(|class| class.signal(name)) else {
        fail!("\"{name}\" is not a signal")
    };
    let source = PropertyRef::new(object, index);
    if request == "disconnect" {
        engine.disconnect_function(source, function);
    } else {
        let owner = if let Some(Handle::Method(owner, _)) = function.handle() {
            *owner
        } else {
            receiver.as_object().unwrap_or(object)
        };
        engine.watch(source, owner, Action::Call(function.clone()));
    }
    Ok(())
}
