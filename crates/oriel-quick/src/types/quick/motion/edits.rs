//! What a state changes: `PropertyChanges`, `AnchorChanges`, `ParentChange`, `StateChangeScript`.

use super::build::writable;
use crate::types::quick::layout::anchors;
use crate::{MODULE, Warn, item};
use oriel_qml::{
    Binding, Engine, Error, ObjectId, PropertyRef, Result, Type, Value, members, qt_object,
};
use std::rc::Rc;

members! {
    mod targeted extends qt_object { TARGET: Option<ObjectId> = "target"; }
}
members! {
    mod property_changes extends targeted {
        EXPLICIT: bool = "explicit";
        RESTORES: bool = "restoreEntryValues" => true;
    }
}
members! {
    mod parent_change extends targeted { PARENT: Option<ObjectId> = "parent"; }
}
members! {
    mod script extends qt_object {
        SCRIPT: Option<Binding> = "script";
        NAME: Rc<str> = "name";
    }
}

/// The interface of a state operation: it adds what the operation changes to a state's edits.
struct Operation(fn(&mut Edits, &Engine, ObjectId) -> Result<()>);

fn target_item(engine: &Engine, operation: ObjectId) -> Result<ObjectId> {
    let target = engine.get(operation, targeted::TARGET).filter(|&it| item::is_item(engine, it));
    target.ok_or_else(|| {
        Error::new(format!("the target of {} must be an item", engine.type_name(operation)))
    })
}

/// Registers the types, and returns their base.
pub(super) fn register(engine: &Engine) -> Type {
    let operation = engine.define("StateOperation", &engine.qt_object(), |it| it).build();
    let targeted =
        engine.define("StateOperation", &operation, targeted::declare).custom_parsed().build();
    let property_changes = engine.define("PropertyChanges", &targeted, property_changes::declare);
    let parent_change = engine.define("ParentChange", &targeted, parent_change::declare);
    let script = engine.define("StateChangeScript", &operation, script::declare);
    for (builder, operation) in [
        (property_changes, Operation(Edits::add_properties)),
        (engine.define("AnchorChanges", &targeted, |it| it), Operation(Edits::add_anchors)),
        (parent_change, Operation(Edits::add_parent)),
        (script, Operation(Edits::add_script)),
    ] {
        builder.interface(operation).register(MODULE);
    }
    operation
}

#[derive(Clone)]
pub(super) enum Setting {
    Value(Value),
    Bound(Binding),
    /// A new parent, under which the item looks the same, and the sibling that it goes before.
    Parent(Option<ObjectId>, Option<ObjectId>),
    /// Another edit changes the property as a side effect, so it is only saved.
    Follows,
}

#[derive(Clone)]
pub(super) struct Edit {
    pub property: PropertyRef,
    pub written_as: Option<(ObjectId, Rc<str>)>,
    pub setting: Setting,
    pub restores: bool,
    /// For geometry that `AnchorChanges` takes over.
    pub is_anchored: bool,
}

impl Edit {
    fn new(property: PropertyRef, setting: Setting) -> Self {
        Self { property, written_as: None, setting, restores: true, is_anchored: false }
    }

    /// The edit that would undo this one.
    pub fn undoing(&self, engine: &Engine) -> Self {
        let (property, object) = (self.property, self.property.object());
        let is_size = || [item::WIDTH, item::HEIGHT].iter().any(|side| side.of(object) == property);
        let setting = match (&self.setting, engine.binding(property)) {
            (Setting::Parent(..), _) => {
                let parent = item::parent(engine, object);
                let siblings = parent.map(|it| item::children(engine, it)).unwrap_or_default();
                Setting::Parent(parent, siblings.into_iter().skip_while(|&it| it != object).nth(1))
            }
            // As in Qt, anchors end a binding for good, and an implicit size does not come back.
            _ if self.is_anchored && is_size() && !engine.is_set(property) => Setting::Follows,
            _ if self.is_anchored => Setting::Value(engine.read(property)),
            (_, Some(binding)) => Setting::Bound(binding),
            _ if item::is_item(engine, object) && is_size() && !engine.is_set(property) => {
                Setting::Value(Value::Undefined)
            }
            _ => Setting::Value(engine.read(property)),
        };
        Self { setting, ..self.clone() }
    }

    /// Makes the edit as a script would, so a `Behavior` sees it.
    pub fn settle(&self, engine: &Engine) {
        let object = self.property.object();
        match &self.setting {
            Setting::Value(value) => {
                _ = engine.assign(self.property, value.clone()).or_warn(engine, object)
            }
            Setting::Bound(binding) => engine.set_binding(self.property, binding.clone()),
            Setting::Parent(parent, next) => {
                reparent(engine, object, *parent);
                next.iter().for_each(|&next| item::stack_before(engine, object, next));
            }
            Setting::Follows => {}
        }
    }
}

fn reparent(engine: &Engine, moved: ObjectId, parent: Option<ObjectId>) {
    let (Some(old), Some(new)) = (item::parent(engine, moved), parent) else {
        return item::set_parent(engine, moved, parent);
    };
    let origin = engine.get(moved, item::TRANSFORM_ORIGIN_POINT).0;
    let [x, y] = item::position(engine, moved);
    let [pivot, ahead] = [0.0, 1.0].map(|step| {
        let in_scene = item::map_to_scene(engine, old, [x + origin[0] + step, y + origin[1]]);
        item::map_from_scene(engine, new, in_scene)
    });
    let [dx, dy] = [ahead[0] - pivot[0], ahead[1] - pivot[1]];
    item::set_parent(engine, moved, new);
    for (property, value) in [
        (item::X, pivot[0] - origin[0]),
        (item::Y, pivot[1] - origin[1]),
        (item::ROTATION, engine.get(moved, item::ROTATION) + dy.atan2(dx).to_degrees()),
        (item::SCALE, engine.get(moved, item::SCALE) * dx.hypot(dy)),
    ] {
        if value.is_finite() {
            engine.drive_real(property.of(moved), value);
        }
    }
}

/// All that a state does on entry.
#[derive(Default)]
pub(super) struct Edits {
    pub properties: Vec<Edit>,
    pub handlers: Vec<(PropertyRef, Binding)>,
    pub scripts: Vec<(Rc<str>, Binding)>,
    /// The properties whose bindings in the base state the previous state has replaced.
    pub displaced: Vec<PropertyRef>,
    /// The targets of its `AnchorChanges`.
    pub anchored: Vec<ObjectId>,
}

impl Edits {
    pub fn add(&mut self, engine: &Engine, operation: ObjectId) {
        if let Some(add) = engine.interface::<Operation>(operation) {
            add.0(self, engine, operation).or_warn(engine, operation);
        }
    }

    fn add_script(&mut self, engine: &Engine, operation: ObjectId) -> Result<()> {
        let script = engine.get(operation, script::SCRIPT);
        self.scripts.extend(script.map(|it| (engine.get(operation, script::NAME), it)));
        Ok(())
    }

    fn add_properties(&mut self, engine: &Engine, changes: ObjectId) -> Result<()> {
        for (name, binding) in engine.custom_bindings(changes) {
            self.add_property(engine, changes, &name, binding).or_warn(engine, changes);
        }
        Ok(())
    }

    /// A later edit of a property takes the place of an earlier one.
    fn push(&mut self, edit: Edit) {
        match self.properties.iter_mut().find(|earlier| earlier.property == edit.property) {
            Some(_) if matches!(edit.setting, Setting::Follows) => {}
            Some(earlier) => *earlier = edit,
            None => self.properties.push(edit),
        }
    }

    fn add_property(
        &mut self,
        engine: &Engine,
        changes: ObjectId,
        path: &str,
        binding: Binding,
    ) -> Result<()> {
        let (object, name) =
            engine.custom_target(path, &binding, engine.get(changes, targeted::TARGET))?;
        let binding = if name == path { binding.with_scope(object) } else { binding };
        if let Some(signal) = engine.handled_by(object, name) {
            self.handlers.retain(|earlier| earlier.0 != signal);
            self.handlers.push((signal, binding));
            return Ok(());
        }
        let property = writable(engine, object, name)?;
        let setting =
            if binding.constant().is_some() || engine.get(changes, property_changes::EXPLICIT) {
                Setting::Value(engine.evaluate_for(property, &binding)?)
            } else {
                Setting::Bound(binding)
            };
        let restores = engine.get(changes, property_changes::RESTORES);
        self.push(Edit {
            property,
            written_as: Some((object, name.into())),
            setting,
            restores,
            is_anchored: false,
        });
        Ok(())
    }

    fn add_anchors(&mut self, engine: &Engine, changes: ObjectId) -> Result<()> {
        let target = target_item(engine, changes)?;
        self.anchored.push(target);
        let mut lines = Vec::new();
        for (name, binding) in engine.custom_bindings(changes) {
            let line =
                engine.property(target, &name).ok().filter(|&it| anchors::is_line(engine, it));
            let line = line
                .ok_or_else(|| Error::new(format!("unknown AnchorChanges property \"{name}\"")))?;
            let binding = binding.with_scope(target);
            lines.push((line, engine.evaluate_for(line, &binding)? != Value::Undefined));
            self.push(Edit::new(line, Setting::Bound(binding)));
        }
        for axis in &anchors::AXES {
            let changed = |line: PropertyRef| lines.iter().find(|it| it.0 == line).map(|it| it.1);
            let used = axis.anchors.iter().map(|anchor| anchor.of(target));
            if used.clone().any(|line| changed(line).is_some()) {
                let is_held =
                    |it| engine.read(it) != Value::Undefined || self.displaced.contains(&it);
                let held = used.filter(|&it| changed(it).unwrap_or_else(|| is_held(it)));
                for property in [axis.position, axis.size].into_iter().take(held.count()) {
                    let edit = Edit::new(property.of(target), Setting::Follows);
                    self.push(Edit { is_anchored: true, ..edit });
                }
            }
        }
        Ok(())
    }

    fn add_parent(&mut self, engine: &Engine, change: ObjectId) -> Result<()> {
        let target = target_item(engine, change)?;
        let parent = engine.get(change, parent_change::PARENT);
        if !parent.is_some_and(|parent| item::is_item(engine, parent)) {
            return Err(Error::new("the parent of ParentChange must be an item"));
        }
        self.push(Edit::new(item::PARENT.of(target), Setting::Parent(parent, None)));
        for property in [item::X, item::Y, item::SCALE, item::ROTATION] {
            self.push(Edit::new(property.of(target), Setting::Follows));
        }
        for (name, binding) in engine.custom_bindings(change) {
            if !["x", "y", "width", "height", "scale", "rotation"].contains(&&*name) {
                return Err(Error::new(format!("unknown ParentChange property \"{name}\"")));
            }
            self.push(Edit::new(
                engine.property(target, &name)?,
                Setting::Bound(binding.with_scope(target)),
            ));
        }
        Ok(())
    }
}
