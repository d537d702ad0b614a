//! `TestHelper`: what the module's QML files cannot do by themselves.

use oriel_qml::{Color, Connection, Engine, ObjectId, Result, Url, Value, members, qt_object};

use super::log::{Location, Log};
use super::{
    Arguments, PRIVATE_MODULE, as_item, image, schedule::Schedule, time, warnings::Warnings,
};
use crate::{core::window, input, item, polish};

members! {
    mod test_helper extends qt_object {
        DRAG_THRESHOLD: i32 = "dragThreshold" => input::DRAG_THRESHOLD as i32;
    }
}

/// A method whose first argument is an object. For anything else it gives `null`.
type ObjectMethod = fn(&Engine, ObjectId, Arguments<'_>) -> Result<Value>;

pub(super) fn register(engine: &Engine) {
    let methods: [(&str, ObjectMethod); 8] = [
        ("enroll", |engine, case, _| {
            engine.shared::<Schedule>().enroll(engine, case);
            Ok(Value::Undefined)
        }),
        ("schedule", |engine, case, _| {
            engine.shared::<Schedule>().update(engine, case);
            Ok(Value::Undefined)
        }),
        ("destroyNow", |engine, object, _| {
            engine.destroy(object);
            Ok(Value::Undefined)
        }),
        ("findChild", |engine, parent, it| {
            Ok(find_child(engine, parent, it.text(1)).map_or(Value::Null, Value::Object))
        }),
        ("isItemOrWindow", |engine, object, _| Ok(as_item(engine, object).is_some().into())),
        ("isPolishScheduled", |engine, object, _| Ok(is_polish_scheduled(engine, object).into())),
        ("waitForRendering", wait_for_rendering),
        ("grabImage", |engine, item, _| image::grab(engine, item)),
    ];
    let mut builder = engine.define("TestHelper", &engine.qt_object(), test_helper::declare);
    for (name, method) in methods {
        builder = builder.method(name, move |engine, _, arguments| {
            let object = arguments.first().and_then(Value::as_object);
            let object = object.filter(|&object| engine.is_alive(object));
            object.map_or(Ok(Value::Null), |object| method(engine, object, Arguments(arguments)))
        });
    }
    builder
        .readonly(test_helper::DRAG_THRESHOLD)
        .method("isValueType", |_, _, it| {
            Ok(matches!(it, [Value::Color(_) | Value::Geometry(..)]).into())
        })
        .method("areClose", |_, _, it| Ok(are_close(Arguments(it)).into()))
        .method("watchSignal", |engine, helper, it| {
            Ok(watch_signal(engine, helper, Arguments(it)).into())
        })
        .method("reportException", |engine, _, it| {
            report_exception(engine, Arguments(it));
            Ok(Value::Undefined)
        })
        .register(PRIVATE_MODULE);
}

/// Looks among the objects that `parent` owns, and then among the items that it shows.
fn find_child(engine: &Engine, parent: ObjectId, name: &str) -> Option<ObjectId> {
    let children = |object| match item::is_item(engine, object) {
        true => item::children(engine, object),
        false => Vec::new(),
    };
    engine.find_child(parent, name).or_else(|| {
        let mut parents = vec![parent];
        while let Some(children) = parents.pop().map(children) {
            let is_named = |&child: &_| &*engine.get(child, qt_object::OBJECT_NAME) == name;
            if let Some(found) = children.iter().copied().find(is_named) {
                return Some(found);
            }
            parents.extend(children.into_iter().rev());
        }
        None
    })
}

/// Whether an item waits for its layout, or any item of a window does.
fn is_polish_scheduled(engine: &Engine, object: ObjectId) -> bool {
    let Some(content) = window::content_item(engine, object) else {
        return polish::is_requested(engine, object);
    };
    let mut items = vec![content];
    while let Some(item) = items.pop() {
        if polish::is_requested(engine, item) {
            return true;
        }
        items.extend(item::children(engine, item));
    }
    false
}

/// An item that is in no shown window is never drawn.
fn wait_for_rendering(engine: &Engine, item: ObjectId, arguments: Arguments<'_>) -> Result<Value> {
    let is_shown = window::of(engine, item).is_some_and(|it| window::is_shown(engine, it));
    engine.while_script_waits(|| match is_shown {
        true => time::wait_for_frame(engine),
        false => time::wait(engine, arguments.duration(1)),
    })?;
    Ok(is_shown.into())
}

/// `fuzzyCompare`: colours agree channel by channel, from 0 to 255, and all else as numbers.
fn are_close(arguments: Arguments<'_>) -> bool {
    let (pair, delta) = ([0, 1].map(|index| arguments.value(index)), arguments.number_or(2, 0.0));
    let color = |value: &Value| match value {
        Value::Color(color) => Some(color.to_rgba8()),
        _ => Color::parse(value.as_str()?).map(Color::to_rgba8),
    };
    let number = |value: &Value| match value {
        Value::Bool(flag) => Some(f64::from(*flag)),
        _ => value.as_number().or_else(|| value.as_str()?.trim().parse().ok()),
    };
    let has_color = pair.iter().any(|value| matches!(value, Value::Color(_)));
    match (pair.map(color), pair.map(number)) {
        ([Some(a), Some(b)], _) if has_color => {
            a.into_iter().zip(b).all(|(a, b)| f64::from(a.abs_diff(b)) <= delta)
        }
        (_, [Some(a), Some(b)]) => (a - b).abs() <= delta,
        _ => false,
    }
}

/// Connects a function to the signal with the given handler name, in place of the last one, and
/// says whether there is such a signal. A handler's name tells a signal from a property.
fn watch_signal(engine: &Engine, helper: ObjectId, arguments: Arguments<'_>) -> bool {
    let connection = engine.state::<Option<Connection>>(helper);
    if let Some(old) = connection.take() {
        engine.disconnect(old);
    }
    let target = arguments.value(0).as_object();
    let Some(signal) = target.and_then(|it| engine.handled_by(it, arguments.text(1))) else {
        return false;
    };
    let function = arguments.value(2).clone();
    connection.replace(Some(engine.connect(signal, helper, move |engine, arguments| {
        if let Err(error) = engine.call(&function, arguments) {
            engine.warn(helper, error);
        }
    })));
    true
}

/// Takes a message, and a stack with lines such as `name@file:///a.qml:12`.
fn report_exception(engine: &Engine, arguments: Arguments<'_>) {
    let location = |frame: &str| {
        let (url, line) = frame.split_once('@')?.1.rsplit_once(':')?;
        Some(Location(Url::new(url).display().to_string(), line.parse().ok()?))
    };
    let location = arguments.text(1).lines().filter_map(location).find(Location::is_in_test);
    let log = engine.shared::<Log>();
    engine.shared::<Warnings>().settle(engine, &log);
    log.fail(&format!("Uncaught exception: {}", arguments.text(0)), location.as_ref());
}
