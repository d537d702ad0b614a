//! `Component`, and loading files.

use crate::compile::Unit;
use crate::create::Site;
use crate::{
    Component, Engine, ObjectId, PropertyRef, Result, Type, TypeBuilder, Url, Value, arena::Key,
    error::fail, qt_object,
};
use std::{path::Path, rc::Rc};

const READY: i32 = 1;
const FAILED: i32 = 3;

crate::members! {
    mod component extends qt_object {
        STATUS: i32 = "status" => READY;
        PROGRESS: f64 = "progress" => 1.0;
        URL: Url = "url";
    }
}
use component::{PROGRESS, STATUS, URL};

/// The body, and the context whose names it sees.
#[derive(Default)]
struct Body(Option<(Result<Rc<Unit>>, Key)>);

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
            engine
                .body(Component(object))
                .map(|body| Url::from_path(&body.0.document.path))
                .unwrap_or_default()
        })
        .enumerators([
            ("Null", 0),
            ("Ready", READY),
            ("Loading", 2),
            ("Error", FAILED),
            ("Asynchronous", 1),
            ("PreferSynchronous", 0),
        ])
        .method("errorString", |engine, object, _| {
            Ok(engine
                .body(Component(object))
                .err()
                .map(|error| error.to_string())
                .unwrap_or_default()
                .into())
        })
        .method("incubateObject", |_, _, _| {
            fail!("incubateObject() is not supported; use createObject()")
        })
        .method("createObject", |engine, object, arguments| {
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

impl Engine {
    pub(crate) fn fill_component(&self, component: ObjectId, unit: Result<Rc<Unit>>, context: Key) {
        if unit.is_err() {
            self.set(component, STATUS, FAILED);
        }
        self.state::<Body>(component).borrow_mut().0 = Some((unit, context));
    }

    pub(super) fn body(&self, component: Component) -> Result<(Rc<Unit>, Key)> {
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

    /// `Qt.createComponent`. A file that does not load gives a component that says why.
    pub(crate) fn component_for_script(&self, url: Url, context: Key) -> Result<Component> {
        let owner = self.context(context, |context| context.root);
        let loaded = self.state::<Loaded>(owner.unwrap_or(ObjectId::NONE));
        loaded.borrow_mut().0.retain(|entry| self.is_alive(entry.1.0));
        if let Some(entry) = loaded.borrow().0.iter().find(|entry| entry.0 == url) {
            return Ok(entry.1);
        }
        let unit = match url
            .to_path()
            .filter(|path| path.extension().is_some_and(|extension| extension == "qml"))
        {
            Some(path) => self.unit_from_file(&path),
            None => {
                Err(crate::Error::new(format!("\"{}\" is not a local .qml file", url.as_str())))
            }
        };
        let component = self.create_object(&self.builtins().component, owner)?;
        self.fill_component(component, unit, context);
        loaded.borrow_mut().0.push((url, Component(component)));
        Ok(Component(component))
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
