//! `Component`, and loading files.

use crate::compile::Unit;
use crate::create::Site;
use crate::{
    Component, Engine, ObjectId, PropertyRef, Result, Type, TypeBuilder, Url, Value, arena::Key,
    error::fail, qt_object,
};
use std::{path::Path, rc::Rc};

/// The values of `Component.status`.
#[derive(Clone, Copy)]
enum Status {
    Null,
    Ready,
    Loading,
    Error,
}

/// The value of `Component.Asynchronous`.
const ASYNCHRONOUS: i32 = 1;

/// Tests name this warning in `ignoreWarning`, so it has the text that Qt prints.
const UNSUITABLE_PARENT: &str = "Unsuitable arguments passed to createObject(). The first argument \
    should be a QObject* or null, and the second argument should be a JavaScript object or a \
    QVariantMap";

crate::members! {
    mod component extends qt_object {
        STATUS: i32 = "status" => Status::Ready as i32;
        PROGRESS: f64 = "progress" => 1.0;
        URL: Url = "url";
    }
}
use component::{PROGRESS, STATUS, URL};

/// The body, and the context whose names it sees.
#[derive(Default)]
struct Body(Option<(Result<Rc<Unit>>, Key)>);

/// The URL that a component was asked to load.
#[derive(Default)]
struct Source(Option<Url>);

#[derive(Default)]
struct Started(bool);

/// The components that an object's scripts have loaded, so that loading again makes no new one.
#[derive(Default)]
struct Loaded(Vec<(Url, Component)>);

pub(super) fn define<'a>(engine: &'a Engine, base: &Type) -> TypeBuilder<'a> {
    engine
        .define("Component", base, component::declare)
        .readonly(STATUS)
        .readonly(PROGRESS)
        .readonly(URL)
        .computed(URL, |engine, object| {
            let of_body =
                || Some(Url::of_document(&engine.body(Component(object)).ok()?.0.document.path));
            engine.state::<Source>(object).borrow().0.clone().or_else(of_body).unwrap_or_default()
        })
        .enumerators([
            ("Null", Status::Null as i32),
            ("Ready", Status::Ready as i32),
            ("Loading", Status::Loading as i32),
            ("Error", Status::Error as i32),
            ("Asynchronous", ASYNCHRONOUS),
            ("PreferSynchronous", 0),
        ])
        .method("errorString", |engine, object, _| {
            Ok(engine
                .body(Component(object))
                .err()
                .filter(|_| !engine.is_loading(Component(object)))
                .map(|error| error.to_string())
                .unwrap_or_default()
                .into())
        })
        .method("incubateObject", |_, _, _| {
            fail!("incubateObject() is not supported; use createObject()")
        })
        .method("createObject", |engine, object, arguments| {
            if !matches!(
                arguments.first(),
                None | Some(Value::Object(_) | Value::Null | Value::Undefined)
            ) {
                engine.warn(object, crate::Error::new(UNSUITABLE_PARENT));
            }
            let created = engine.body(Component(object)).and_then(|(unit, context)| {
                engine.create_for_script(
                    &unit,
                    context,
                    arguments.first().and_then(Value::as_object),
                    arguments.get(1),
                )
            });
            Ok(created.map_err(|error| engine.warn(object, error)).ok().into())
        })
}

impl Component {
    /// Its `status` property, to [connect](Engine::connect) to.
    pub fn status(self) -> PropertyRef {
        STATUS.of(self.0)
    }
}

impl Engine {
    pub(crate) fn fill_component(&self, component: ObjectId, unit: Result<Rc<Unit>>, context: Key) {
        let status = if unit.is_ok() { Status::Ready } else { Status::Error };
        let had_body =
            self.state::<Body>(component).borrow_mut().0.replace((unit, context)).is_some();
        if had_body {
            self.set(component, PROGRESS, 1.0);
        }
        if had_body || matches!(status, Status::Error) {
            self.set(component, STATUS, status as i32);
        }
    }

    /// Whether the component is still waiting for its files. [`Component::status`] changes when
    /// the wait is over.
    pub fn is_loading(&self, component: Component) -> bool {
        self.get(component.0, STATUS) == Status::Loading as i32
    }

    /// A component that has no body yet.
    fn loading_component(
        &self,
        url: &Url,
        owner: Option<ObjectId>,
        context: Key,
    ) -> Result<Component> {
        let component = self.create_object(&self.builtins().component, owner)?;
        let waiting = Err(crate::Error::new("the component is still loading"));
        self.state::<Body>(component).borrow_mut().0 = Some((waiting, context));
        self.state::<Source>(component).borrow_mut().0 = Some(url.clone());
        self.set(component, PROGRESS, 0.0);
        self.set(component, STATUS, Status::Loading as i32);
        Ok(Component(component))
    }

    /// Compiles what a [`loading_component`](Self::loading_component) is to hold, once.
    fn start_loading(&self, component: ObjectId) {
        let started = self.state::<Started>(component).replace(Started(true)).0;
        let url = self.state::<Source>(component).borrow().0.clone();
        let context = self.state::<Body>(component).borrow().0.as_ref().map(|body| body.1);
        if let (false, Some(url), Some(context)) = (started, url, context) {
            self.compile_without_waiting(url, component, move |engine, unit| {
                engine.fill_component(component, unit, context);
            });
        }
    }

    /// As [`load_component`](Self::load_component), for the URL of a `.qml` file. If a remote file
    /// is needed, this returns at once with a component that [is loading](Self::is_loading). If the
    /// file does not load, [`create`](Self::create) gives the error.
    pub fn load_component_url(&self, url: &Url, owner: Option<ObjectId>) -> Result<Component> {
        let context = owner.and_then(|owner| self.inspect(owner, |owner| owner.context));
        let component = self.loading_component(url, owner, context.unwrap_or(Key::NONE))?;
        self.start_loading(component.0);
        Ok(component)
    }

    pub(crate) fn body(&self, component: Component) -> Result<(Rc<Unit>, Key)> {
        let Some((unit, context)) = self.state::<Body>(component.0).borrow().0.clone() else {
            fail!("the component is destroyed or empty")
        };
        Ok((unit?, context))
    }

    /// The component that a value holds, if it does.
    pub(crate) fn as_component(&self, value: &Value) -> Option<Component> {
        value
            .as_object()
            .filter(|&object| self.is_a(object, &self.builtins().component))
            .map(Component)
    }

    /// Loads a file and makes its root object, which lives until it is [destroyed](Self::destroy).
    /// `path` may be a URL, such as `qrc:/main.qml`; this waits for remote files.
    pub fn load(&self, path: impl AsRef<Path>) -> Result<ObjectId> {
        self.load_unit(|| self.unit_from_file(path.as_ref()))
    }

    /// As [`load`](Self::load), for text. `path` names it in errors, and is where its sibling
    /// files and relative URLs are found; it need not exist.
    pub fn load_source(&self, text: &str, path: impl AsRef<Path>) -> Result<ObjectId> {
        self.load_unit(|| self.unit_from_text(text, path.as_ref()))
    }

    fn load_unit(&self, compile: impl FnOnce() -> Result<Rc<Unit>>) -> Result<ObjectId> {
        let _entry = self.0.stack.enter();
        self.0.meter.report(Some(self.step_time(self.object_count())));
        let root = compile().and_then(|unit| {
            let site = Site { context: Key::NONE, owner: None, row: None };
            self.instantiate(&unit, site, &mut |_| Ok(())).map_err(|error| {
                // A limit that was hit is the cause of whatever failed after it.
                let error = self.check_running().err().unwrap_or(error);
                error.at(&unit.document.path, Default::default())
            })
        });
        // A load from within a scene leaves the failure for the host.
        if self.0.creation_depth.get() == 0 && root.is_err() {
            self.take_failure();
        }
        root
    }

    /// Compiles a file without making an instance. With an `owner`, as for a `Loader`, the
    /// component ends with that object and its instances see the names that the object sees.
    pub fn load_component(
        &self,
        path: impl AsRef<Path>,
        owner: Option<ObjectId>,
    ) -> Result<Component> {
        let unit = self.unit_from_file(path.as_ref())?;
        let component = self.create_object(&self.builtins().component, owner)?;
        self.fill_component(
            component,
            Ok(unit),
            owner.and_then(|owner| self.inspect(owner, |owner| owner.context)).unwrap_or(Key::NONE),
        );
        Ok(Component(component))
    }

    /// Makes an instance. `initialize` gets its root after constants are assigned and before any
    /// binding is evaluated: the time to set a parent or required properties. On an error,
    /// nothing is left behind.
    pub fn create(
        &self,
        component: Component,
        owner: Option<ObjectId>,
        mut initialize: impl FnMut(ObjectId) -> Result<()>,
    ) -> Result<ObjectId> {
        let (unit, context) = self.body(component)?;
        self.instantiate(&unit, Site { context, owner, row: None }, &mut initialize)
    }

    /// As [`create`](Self::create), for an instance that also sees the properties of its owner by
    /// name, as the item of a `Loader` does.
    pub fn create_within(
        &self,
        component: Component,
        owner: ObjectId,
        mut initialize: impl FnMut(ObjectId) -> Result<()>,
    ) -> Result<ObjectId> {
        let (unit, context) = self.body(component)?;
        self.instantiate(
            &unit,
            Site { context, owner: Some(owner), row: Some(owner) },
            &mut initialize,
        )
    }

    /// Resolves a URL against the file that declares an object.
    pub fn resolve_url(&self, object: ObjectId, url: &str) -> Url {
        let document =
            self.inspect(object, |object| object.context).and_then(|it| self.document(it));
        document.map_or_else(|| Url(url.into()), |it| Url::resolve(&url.into(), &it.path))
    }

    pub(crate) fn create_for_script(
        &self,
        unit: &Rc<Unit>,
        context: Key,
        parent: Option<ObjectId>,
        properties: Option<&Value>,
    ) -> Result<ObjectId> {
        self.note_scripted_instance()?;
        let owner = parent.or_else(|| self.context(context, |context| context.root));
        self.instantiate(unit, Site { context, owner, row: None }, &mut |root| {
            // A native default list is how an item takes a child; a declared one is only data.
            let children = parent.and_then(|object| {
                let class = self.class(object)?;
                let index = (0..)
                    .zip(&class.stored)
                    .find(|(_, list)| list.adopts && list.on_append.is_some())?
                    .0;
                Some(PropertyRef::new(object, index))
            });
            if let Some(children) = children {
                self.place(root, children)?;
            }
            let Some(Value::Map(entries)) = properties.map(|properties| self.shallow(properties))
            else {
                return Ok(());
            };
            for (name, value) in entries.iter() {
                let assigned = self.property(root, name).and_then(|property| {
                    self.assign_from(property, value.clone(), Some(&unit.document.path))
                });
                assigned.unwrap_or_else(|error| self.warn(root, error));
            }
            Ok(())
        })
    }

    /// `Qt.createComponent(url, mode, parent)` or `(module, typeName, mode, parent)`. A file that
    /// does not load gives a component that says why.
    pub(crate) fn create_component(&self, arguments: &[Value], context: Key) -> Result<Component> {
        let (Some(document), [Value::String(first), rest @ ..]) =
            (self.document(context), arguments)
        else {
            fail!("Qt.createComponent(): invalid arguments")
        };
        let parent = rest.iter().find_map(Value::as_object);
        let owner = parent.or_else(|| self.context(context, |context| context.root));
        if let [Value::String(name), ..] = rest {
            let is_name =
                |text: &str| text.chars().all(|c| c.is_alphanumeric() || "._".contains(c));
            let unit = if is_name(first) && is_name(name) {
                let text = format!("import {first} as Module\nModule.{name} {{}}");
                self.unit_from_text(&text, &document.path.with_file_name("inline"))
            } else {
                Err(crate::Error::new(format!("there is no type \"{name}\" in \"{first}\"")))
            };
            let component = self.create_object(&self.builtins().component, owner)?;
            self.fill_component(component, unit, context);
            return Ok(Component(component));
        }
        let url = Url::resolve(first, &document.path);
        let loaded = self.state::<Loaded>(owner.unwrap_or(ObjectId::NONE));
        // A server may answer better next time.
        let may_retry = |entry: &(Url, Component)| {
            self.is_remote(&entry.0)
                && self.untracked(|| self.get(entry.1.0, STATUS)) == Status::Error as i32
        };
        loaded.borrow_mut().0.retain(|entry| self.is_alive(entry.1.0) && !may_retry(entry));
        let known = loaded.borrow().0.iter().find(|entry| entry.0 == url).map(|entry| entry.1);
        let component = known.map_or_else(|| self.loading_component(&url, owner, context), Ok)?;
        loaded.borrow_mut().0.extend(known.is_none().then_some((url, component)));
        if rest.first() != Some(&ASYNCHRONOUS.into()) {
            self.start_loading(component.0);
        } else if known.is_none() {
            self.defer(component.0, Self::start_loading);
        }
        Ok(component)
    }

    pub(crate) fn singleton(&self, unit: &Rc<Unit>) -> Result<ObjectId> {
        let existing = self.0.library.borrow().singletons.get(&unit.id).copied();
        if let Some(object) = existing.filter(|&object| self.is_alive(object)) {
            return Ok(object);
        }
        self.instantiate(unit, Site { context: Key::NONE, owner: None, row: None }, &mut |root| {
            self.0.library.borrow_mut().singletons.insert(unit.id, root);
            Ok(())
        })
    }
}
