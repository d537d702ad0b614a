//! `Loader`, which makes one object from a file or a component.

use super::discard;
use crate::types::quick::layout::anchors::AXES;
use crate::{MODULE, Warn, item, polish};
use oriel_qml::{
    Component, Connection, Engine, Error, ObjectId, Result, Signal, Type, Url, Value, members,
};
use std::rc::Rc;

/// The values of `Loader.status`.
#[derive(Clone, Copy)]
enum Status {
    Null,
    Ready,
    Loading,
    Error,
}

members! {
    mod loader extends item {
        ACTIVE: bool = "active" => true;
        SOURCE: Url = "source";
        SOURCE_COMPONENT: Option<Component> = "sourceComponent";
        ITEM: Option<ObjectId> = "item";
        STATUS: i32 = "status";
        PROGRESS: f64 = "progress";
        ASYNCHRONOUS: bool = "asynchronous";
        LOADED: Signal = "loaded";
    }
}
use loader::*;

#[derive(Default)]
struct Load {
    /// Counts loads, to notice one that a script has begun in the middle of another.
    serial: u64,
    object: Option<ObjectId>,
    /// The component that was made from `source`.
    file: Option<Component>,
    /// From `setSource`.
    properties: Rc<Vec<(Rc<str>, Value)>>,
    connection: Option<Connection>,
    /// Whether an `asynchronous` load is yet to be made.
    is_waiting: bool,
    is_setting_source: bool,
}

pub(super) fn register(engine: &Engine, item: &Type) {
    engine
        .define("Loader", item, loader::declare)
        .initial(item::IS_FOCUS_SCOPE, true)
        .enumerators(["Null", "Ready", "Loading", "Error"].into_iter().zip(0..))
        .readonly(ITEM)
        .readonly(STATUS)
        .readonly(PROGRESS)
        .resettable(SOURCE)
        .on_complete(reload)
        .on_change(ACTIVE, reload)
        .on_change(ASYNCHRONOUS, resume)
        .on_change(SOURCE, |engine, loader| {
            if !engine.state::<Load>(loader).borrow().is_setting_source {
                quietly(engine, loader, || engine.set(loader, SOURCE_COMPONENT, None));
                start_over(engine, loader, Rc::default());
            }
        })
        .on_change(SOURCE_COMPONENT, |engine, loader| {
            if !engine.state::<Load>(loader).borrow().is_setting_source {
                quietly(engine, loader, || engine.set(loader, SOURCE, Url::default()));
                start_over(engine, loader, Rc::default());
            }
        })
        .on_change(item::WIDTH, fit)
        .on_change(item::HEIGHT, fit)
        .method("setSource", |engine, loader, arguments| {
            let url =
                engine.resolve_url(loader, arguments.first().and_then(Value::as_str).unwrap_or(""));
            let properties = match arguments.get(1).map(|it| engine.shallow(it)) {
                Some(Value::Map(entries)) => entries,
                None => Rc::default(),
                _ => return Err(Error::new("the second argument of setSource must be an object")),
            };
            quietly(engine, loader, || {
                engine.set(loader, SOURCE_COMPONENT, None);
                engine.set(loader, SOURCE, url);
            });
            start_over(engine, loader, properties);
            Ok(Value::Undefined)
        })
        .register(MODULE);
}

/// Writes `source` or `sourceComponent` without loading again.
fn quietly(engine: &Engine, loader: ObjectId, write: impl FnOnce()) {
    let load = engine.state::<Load>(loader);
    load.borrow_mut().is_setting_source = true;
    write();
    load.borrow_mut().is_setting_source = false;
}

/// Loads a new source or component, whose object gets these initial properties.
fn start_over(engine: &Engine, loader: ObjectId, properties: Rc<Vec<(Rc<str>, Value)>>) {
    engine.state::<Load>(loader).borrow_mut().properties = properties;
    reload(engine, loader);
}

fn reload(engine: &Engine, loader: ObjectId) {
    if !engine.is_complete(loader) {
        return;
    }
    let load = engine.state::<Load>(loader);
    let old = {
        let mut load = load.borrow_mut();
        load.serial += 1;
        load.connection.take().into_iter().for_each(|connection| engine.disconnect(connection));
        [load.object.take(), load.file.take().map(Component::object)]
    };
    old.into_iter().flatten().for_each(|object| discard(engine, object));
    let is_from_file = !engine.get(loader, SOURCE).as_str().is_empty();
    let has_work = engine.get(loader, ACTIVE)
        && (is_from_file || engine.get(loader, SOURCE_COMPONENT).is_some());
    load.borrow_mut().is_waiting = true;
    if !(has_work && engine.get(loader, ASYNCHRONOUS)) {
        return resume(engine, loader);
    }
    polish::request_measure(engine, loader, resume);
    engine.set(loader, ITEM, None);
    engine.set(loader, PROGRESS, f64::from(!is_from_file));
    if load.borrow().is_waiting {
        engine.set(loader, STATUS, Status::Loading as i32);
    }
}

/// Makes the object that is waited for.
fn resume(engine: &Engine, loader: ObjectId) {
    let load = engine.state::<Load>(loader);
    if !std::mem::take(&mut load.borrow_mut().is_waiting) {
        return;
    }
    let serial = load.borrow().serial;
    let component = component(engine, loader);
    if let Ok(Some(component)) = component
        && engine.is_loading(component)
    {
        return wait_for(engine, loader, component);
    }
    let made = component.and_then(|it| it.map(|it| make(engine, loader, it)).transpose());
    let made = made.or_warn(engine, loader);
    if load.borrow().serial != serial {
        return;
    }
    let object = made.flatten();
    if let Some(child) = object.filter(|&it| item::is_item(engine, it)) {
        let sizes = [item::WIDTH, item::HEIGHT, item::IMPLICIT_WIDTH, item::IMPLICIT_HEIGHT]
            .map(|it| it.of(child));
        let connection =
            engine.connect_all(sizes, loader, move |engine, _| take_size(engine, loader, child));
        load.borrow_mut().connection = Some(connection);
        fit(engine, loader);
        take_size(engine, loader, child);
    }
    engine.set(loader, ITEM, object);
    engine.set(loader, PROGRESS, f64::from(object.is_some()));
    engine.set(
        loader,
        STATUS,
        made.map_or(Status::Error, |it| it.map_or(Status::Null, |_| Status::Ready)) as i32,
    );
    if object.is_some() && load.borrow().serial == serial {
        engine.emit(loader, LOADED, &[]);
    }
}

/// Goes on when a component has the remote files that it needs.
fn wait_for(engine: &Engine, loader: ObjectId, component: Component) {
    let load = engine.state::<Load>(loader);
    let connection = engine.connect(component.status(), loader, move |engine, _| {
        let load = engine.state::<Load>(loader);
        load.borrow_mut().connection.take().into_iter().for_each(|it| engine.disconnect(it));
        load.borrow_mut().is_waiting = true;
        resume(engine, loader);
    });
    load.borrow_mut().connection = Some(connection);
    // On a virtual clock this waits, so that the next frame has the item.
    polish::request_measure(engine, loader, |engine, _| engine.deliver_background_work());
    engine.set(loader, ITEM, None);
    engine.set(loader, PROGRESS, 0.0);
    if load.borrow().connection == Some(connection) {
        engine.set(loader, STATUS, Status::Loading as i32);
    }
}

/// What the loader is to make an instance of, if anything.
fn component(engine: &Engine, loader: ObjectId) -> Result<Option<Component>> {
    let (load, url) = (engine.state::<Load>(loader), engine.source_url(loader, SOURCE));
    if !engine.get(loader, ACTIVE) {
        return Ok(None);
    }
    if url.as_str().is_empty() {
        return Ok(engine.get(loader, SOURCE_COMPONENT));
    }
    if load.borrow().file.is_none() {
        let file = engine.load_component_url(&url, Some(loader))?;
        load.borrow_mut().file = Some(file);
        quietly(engine, loader, || engine.set(loader, SOURCE_COMPONENT, file));
    }
    Ok(load.borrow().file)
}

fn make(engine: &Engine, loader: ObjectId, component: Component) -> Result<ObjectId> {
    let load = engine.state::<Load>(loader);
    let properties = load.borrow().properties.clone();
    engine.create_within(component, loader, |object| {
        load.borrow_mut().object = Some(object);
        for (name, value) in properties.iter() {
            engine.set_named(object, name, value.clone()).or_warn(engine, loader);
        }
        if item::is_item(engine, object) {
            item::set_parent(engine, object, loader);
            fit(engine, loader);
        }
        Ok(())
    })
}

/// A loader that was given a size passes it on.
fn fit(engine: &Engine, loader: ObjectId) {
    let object = engine.state::<Load>(loader).borrow().object;
    let Some(child) = object.filter(|&it| item::is_item(engine, it)) else { return };
    for axis in AXES.iter().filter(|axis| engine.is_set(axis.size.of(loader))) {
        engine.drive_real(axis.size.of(child), engine.get(loader, axis.size));
    }
}

fn take_size(engine: &Engine, loader: ObjectId, child: ObjectId) {
    let sides = [(item::WIDTH, item::IMPLICIT_WIDTH), (item::HEIGHT, item::IMPLICIT_HEIGHT)];
    let size = sides.map(|(side, implicit)| {
        engine.get(child, if engine.is_set(side.of(loader)) { implicit } else { side })
    });
    item::set_implicit_size(engine, loader, size);
}
