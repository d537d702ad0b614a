//! Making instances of compiled components.

mod deferred;

use crate::binding::{Code, Scope};
use crate::class::{Class, FIRST_VIEW, Storage};
use crate::compile::{Alias, Field, Operation, Plan, Row, Script, Step, Target, Unit};
use crate::store::{Action, Context};
use crate::types::component_attached;
use crate::{
    Binding, Engine, Error, ObjectId, PropertyRef, PropertyType, Result, Value, arena::Key,
    error::fail,
};
use smallvec::SmallVec;
use std::rc::Rc;

/// What [`Engine::custom_bindings`] gives.
#[derive(Default)]
struct Custom(Vec<(Rc<str>, Binding)>);

/// One instance in the making, with the instances of all the QML types inside it.
struct Creation<'a> {
    engine: &'a Engine,
    made: Made,
    /// Made when the first property is deferred.
    deferred: Option<Rc<deferred::Queue>>,
}

/// What has been made, and waits for the instance to be finished.
#[derive(Default)]
struct Made {
    /// In order of creation.
    objects: SmallVec<[ObjectId; 8]>,
    bindings: SmallVec<[Key; 16]>,
    handlers: Vec<Handler>,
    modifiers: SmallVec<[(ObjectId, PropertyRef); 2]>,
    /// The objects with a `Component` attached, children first.
    listening: Vec<ObjectId>,
}

struct Handler {
    source: PropertyRef,
    owner: ObjectId,
    binding: Binding,
    /// The stored value of `source` when the component that has the handler was built.
    first_value: Option<Value>,
}

/// The objects of the current component that have aliases or late steps, children first.
type Late<'p> = Vec<(ObjectId, &'p Plan)>;

/// Where an instance goes.
#[derive(Clone, Copy)]
pub(crate) struct Site {
    pub context: Key,
    pub owner: Option<ObjectId>,
    pub row: Option<ObjectId>,
}

impl Engine {
    pub(crate) fn instantiate(
        &self,
        unit: &Rc<Unit>,
        site: Site,
        initialize: &mut dyn FnMut(ObjectId) -> Result<()>,
    ) -> Result<ObjectId> {
        let _entry = self.0.stack.enter();
        if !self.note_work() {
            self.place_failure(|failure| failure.at(&unit.document.path, unit.root.position));
        }
        self.check_running()?;
        let mut creation = Creation { engine: self, made: Made::default(), deferred: None };
        let depth = self.0.creation_depth.get();
        self.0.creation_depth.set(depth + 1);
        let result = self.untracked(|| {
            let room = match self.0.limits.nesting {
                most if depth < most => self.0.stack.check(),
                most => Err(Error::new(format!(
                    "components create each other recursively, past the nesting limit of {most}"
                ))),
            };
            room.map_err(|error| self.abort(error.at(&unit.document.path, unit.root.position)))?;
            let root = creation.unit(unit, site, &unit.root.class)?;
            initialize(root)?;
            creation.build_all_deferred()?;
            creation.finish()?;
            self.check_running().map(|()| root)
        });
        self.0.creation_depth.set(depth);
        if let (Err(_), Some(&root)) = (&result, creation.made.objects.first()) {
            self.destroy(root);
        }
        result
    }

    /// The assignments that a [custom-parsed](crate::TypeBuilder::custom_parsed) object has to names
    /// that its type lacks, in order. Names are as written, such as `rect.border.width`.
    pub fn custom_bindings(&self, object: ObjectId) -> Vec<(Rc<str>, Binding)> {
        self.state::<Custom>(object).borrow().0.clone()
    }

    /// Splits a name from [`custom_bindings`](Self::custom_bindings) into the object that it is
    /// about and the rest. The object is the id that the name starts with, or else `target`.
    pub fn custom_target<'a>(
        &self,
        name: &'a str,
        binding: &Binding,
        target: Option<ObjectId>,
    ) -> Result<(ObjectId, &'a str)> {
        let by_id = name.split_once('.').and_then(|(id, rest)| {
            let store = self.0.store.borrow();
            let mut contexts =
                std::iter::successors(store.contexts.get(binding.scope.context), |context| {
                    store.contexts.get(context.parent)
                });
            contexts.find_map(|context| Some((context.ids[*context.unit.ids.get(id)?], rest)))
        });
        by_id.or(target.map(|target| (target, name))).ok_or_else(|| {
            binding.locate(Error::new(format!("\"{name}\" needs a target, or an id in front")))
        })
    }

    /// Puts an object in a property, as declaring it there does.
    pub(crate) fn place(&self, child: ObjectId, target: PropertyRef) -> Result<()> {
        let Some(definition) = self.definition(target) else { return Ok(()) };
        // An animation in place of a handler, which Qt has deprecated but still starts.
        if definition.kind() == PropertyType::Signal && self.find_member(child, "start").is_some() {
            self.connect(target, child, move |engine, _| {
                _ = engine.invoke(child, "start", &[]).map_err(|error| engine.warn(child, error));
            });
            return Ok(());
        }
        if definition.kind() != PropertyType::List {
            self.0.store.borrow_mut().remove_binding(target);
            return self.write(target, &definition, child.into(), None);
        }
        self.append(target, child.into())
    }

    pub(crate) fn append(&self, target: PropertyRef, item: Value) -> Result<()> {
        let Some(definition) = self.definition(target) else { return Ok(()) };
        let element = crate::typed::Constraint {
            kind: definition.constraint.element,
            ..definition.constraint.clone()
        };
        let value = self.convert(item, &element, None)?;
        match (&definition.on_append, value.as_object()) {
            (Some(hook), Some(child)) => hook(self, target.object, child),
            _ => _ = self.edit_list(target, |items| items.push(value)),
        }
        Ok(())
    }
}

/// What a property stores, with no binding or getter run for it.
fn unbound_value(engine: &Engine, property: PropertyRef) -> Value {
    let property = engine.resolved(property);
    let stored = engine.0.store.borrow().slot(property).map(|slot| slot.value.clone());
    stored.or_else(|| Some(engine.definition(property)?.initial.clone())).unwrap_or_default()
}

fn bound(script: &Rc<Script>, scope: Scope) -> Binding {
    Binding { code: Code::Script(script.clone()), scope }
}

impl Creation<'_> {
    /// `class` is that of the most derived type, which the root has from the start.
    fn unit(&mut self, unit: &Rc<Unit>, site: Site, class: &Rc<Class>) -> Result<ObjectId> {
        let ids = vec![ObjectId::NONE; unit.ids.len()].into();
        let context = Context {
            unit: unit.clone(),
            parent: site.context,
            root: ObjectId::NONE,
            row: site.row,
            ids,
        };
        let context = self.engine.0.store.borrow_mut().contexts.insert(context);
        let (mut late, first_handler) = (Late::new(), self.made.handlers.len());
        let result = self
            .object(unit, &unit.root, Site { context, row: None, ..site }, class, &mut late)
            .and_then(|root| {
                self.late_steps(unit, context, late)?;
                for handler in self.made.handlers.iter_mut().skip(first_handler) {
                    let source = handler.source;
                    handler.first_value.get_or_insert_with(|| unbound_value(self.engine, source));
                }
                Ok(root)
            });
        if result.is_err()
            && self.engine.context(context, |context| context.root) == Some(ObjectId::NONE)
        {
            self.engine.0.store.borrow_mut().contexts.remove(context);
        }
        result
    }

    fn late_steps(&mut self, unit: &Unit, context: Key, mut late: Late<'_>) -> Result<()> {
        self.link_aliases(unit, context, &late)?;
        while let Some((object, plan)) = late.pop() {
            let mut inner = Late::new();
            plan.late_steps.iter().try_for_each(|step| {
                self.step(unit, step, Scope { context, object }, &mut inner)
            })?;
            self.link_aliases(unit, context, &inner)?;
            late.append(&mut inner);
        }
        Ok(())
    }

    fn object<'p>(
        &mut self,
        unit: &Unit,
        plan: &'p Plan,
        site: Site,
        class: &Rc<Class>,
        late: &mut Late<'p>,
    ) -> Result<ObjectId> {
        let (engine, context) = (self.engine, site.context);
        let placed = |error: Error| error.at(&unit.document.path, plan.position);
        engine.0.stack.check().map_err(placed)?;
        let object = match &plan.base {
            Some(base) => self.unit(base, site, class)?,
            None => {
                // One more, for what native code adds, such as a parent.
                let object = engine
                    .allocate(class, site.owner, context, plan.position, plan.steps.len() + 1)
                    .map_err(placed)?;
                self.made.objects.push(object);
                object
            }
        };
        if let Some(context) = engine.0.store.borrow_mut().contexts.get_mut(context) {
            if std::ptr::eq(plan, &unit.root) {
                context.root = object;
            }
            if let Some(id) = plan.id {
                context.ids[id] = object;
            }
        }
        if plan.base.is_none() {
            class.on_create.iter().for_each(|hook| hook(engine, object));
        }
        let scope = Scope { context, object };
        self.special_content(plan, scope).map_err(placed)?;
        plan.steps.iter().try_for_each(|step| self.step(unit, step, scope, late))?;
        if !(plan.aliases.is_empty() && plan.late_steps.is_empty()) {
            late.push((object, plan));
        }
        if let Some(attached) =
            engine.existing_attached(object, &engine.builtins().component_attached)
        {
            // A base type may have listed it, before the children that this type adds.
            if plan.base.is_some()
                && let Some(earlier) =
                    self.made.listening.iter().rposition(|&other| other == attached)
            {
                self.made.listening.remove(earlier);
            }
            self.made.listening.push(attached);
        }
        Ok(object)
    }

    fn special_content(&self, plan: &Plan, scope: Scope) -> Result<()> {
        if let Some(body) = &plan.component {
            self.engine.fill_component(scope.object, Ok(body.clone()), scope.context);
        }
        if !plan.custom.is_empty() {
            let bindings =
                plan.custom.iter().map(|(name, script)| (name.clone(), bound(script, scope)));
            self.engine.state::<Custom>(scope.object).borrow_mut().0.extend(bindings);
        }
        if !plan.rows.is_empty() {
            // As in Qt, a function in a `ListElement` does not see the model's own properties.
            let root = self.engine.context(scope.context, |context| context.root);
            let outer = Scope { object: root.unwrap_or(scope.object), ..scope };
            self.engine.invoke(scope.object, "append", &[self.rows(&plan.rows, outer)?])?;
        }
        Ok(())
    }

    fn rows(&self, rows: &[Row], scope: Scope) -> Result<Value> {
        let field = |(name, field): &(Rc<str>, Field)| match field {
            Field::Script(script) => {
                Ok((name.clone(), self.engine.evaluate(&bound(script, scope))?))
            }
            Field::Rows(inner) => Ok((name.clone(), self.rows(inner, scope)?)),
        };
        let rows = rows
            .iter()
            .map(|row| Ok(Value::Map(Rc::new(row.iter().map(field).collect::<Result<_>>()?))));
        Ok(Value::List(Rc::new(rows.collect::<Result<_>>()?)))
    }

    fn step<'p>(
        &mut self,
        unit: &Unit,
        step: &'p Step,
        scope: Scope,
        late: &mut Late<'p>,
    ) -> Result<()> {
        let engine = self.engine;
        let placed = |error: Error| error.at(&unit.document.path, step.position);
        let target = self.target(step, scope.object).map_err(placed)?;
        let site = Site { context: scope.context, owner: Some(scope.object), row: None };
        match &step.operation {
            Operation::Store(value) => {
                if (target.index >= FIRST_VIEW || matches!(value, Value::Struct(_)))
                    && let Some(definition) = engine.definition(target)
                {
                    engine.remove_overlapping_bindings(target, &definition);
                    engine.note_url_origin(&definition, value);
                }
                engine.0.store.borrow_mut().remove_binding(target);
                engine.store_value(target, value.clone(), true);
            }
            Operation::Bind(script) => {
                self.bind(unit, script, target, scope).map_err(|error| script.locate(error))?
            }
            Operation::Handle(script) => {
                let (owner, binding) = (scope.object, bound(script, scope));
                self.made.handlers.push(Handler {
                    source: target,
                    owner,
                    binding,
                    first_value: None,
                });
            }
            Operation::Objects(plans) if self.defer(plans, target, scope) => {}
            Operation::Objects(plans) => self.objects(unit, plans, target, scope, late)?,
            Operation::Modifier(plan) => {
                let modifier = self.object(unit, plan, site, &plan.class, late)?;
                self.made.modifiers.push((modifier, target));
            }
        }
        Ok(())
    }

    fn objects<'p>(
        &mut self,
        unit: &Unit,
        plans: &'p [Plan],
        target: PropertyRef,
        scope: Scope,
        late: &mut Late<'p>,
    ) -> Result<()> {
        let site = Site { context: scope.context, owner: Some(scope.object), row: None };
        plans.iter().try_for_each(|plan| {
            let child = self.object(unit, plan, site, &plan.class, late)?;
            self.engine.place(child, target).map_err(|it| it.at(&unit.document.path, plan.position))
        })
    }

    fn bind(
        &mut self,
        unit: &Unit,
        script: &Rc<Script>,
        target: PropertyRef,
        scope: Scope,
    ) -> Result<()> {
        let Some(definition) = self.engine.definition(target) else { return Ok(()) };
        self.engine.remove_overlapping_bindings(target, &definition);
        let value = match script.constant() {
            _ if definition.kind() == PropertyType::Script => Some(bound(script, scope)).into(),
            Some(value) if *value != Value::Undefined => value.clone(),
            _ => {
                self.made.bindings.extend(self.engine.add_binding(target, bound(script, scope)));
                return Ok(());
            }
        };
        self.engine.0.store.borrow_mut().remove_binding(target);
        self.engine.write(target, &definition, value, Some(&unit.document.path))
    }

    fn target(&self, step: &Step, object: ObjectId) -> Result<PropertyRef> {
        let engine = self.engine;
        let object = step
            .attached
            .as_ref()
            .map_or(Ok(object), |attached| engine.attached(object, attached))?;
        match (&step.target, &step.operation) {
            (&Target::Index(index), _) => Ok(engine.resolved(PropertyRef::new(object, index))),
            (Target::Path(path), Operation::Handle(_)) => {
                let (prefix, handler) = path.rsplit_once('.').unwrap_or(("", path));
                let signal = format!(
                    "{prefix}.{}",
                    crate::class::handled_signal(handler).unwrap_or_default()
                );
                engine.property(object, &signal).or_else(|error| {
                    engine.property(object, signal.strip_suffix("Changed").ok_or(error)?)
                })
            }
            (Target::Path(path), _) => engine.property(object, path),
        }
    }

    fn link_aliases(&self, unit: &Unit, context: Key, late: &Late) -> Result<()> {
        let mut waiting: Vec<_> = late
            .iter()
            .flat_map(|(object, plan)| plan.aliases.iter().map(|alias| (*object, alias)))
            .collect();
        // An alias may go through another, so go round for as long as that helps.
        while !waiting.is_empty() {
            let (before, mut failure) = (waiting.len(), None);
            waiting.retain(|&(object, alias)| {
                let error = self.link_alias(object, alias, context).err();
                error
                    .map(|error| failure = Some(error.at(&unit.document.path, alias.position)))
                    .is_some()
            });
            if let Some(error) = failure.filter(|_| waiting.len() == before) {
                return Err(error);
            }
        }
        Ok(())
    }

    fn link_alias(&self, object: ObjectId, alias: &Alias, context: Key) -> Result<()> {
        let (engine, property) = (self.engine, PropertyRef::new(object, alias.index));
        let holder =
            engine.context(context, |context| context.ids[alias.id]).unwrap_or(ObjectId::NONE);
        let target = alias.path.as_ref().map(|path| engine.property(holder, path)).transpose()?;
        let is_unlinked_alias = |target| {
            matches!(
                engine.definition(target).map(|found| found.storage.clone()),
                Some(Storage::Alias)
            ) && !engine.is_set(target)
        };
        if target.is_some_and(is_unlinked_alias) {
            fail!("this alias leads back to itself");
        }
        if let Some(slot) = engine.0.store.borrow_mut().slot_mut(property) {
            (slot.value, slot.is_set) =
                (target.map_or(holder, |target| target.object).into(), true);
            if let Some(target) = target {
                (slot.is_alias, slot.binding) = (true, target.index.into());
            }
        }
        Ok(())
    }

    fn finish(&mut self) -> Result<()> {
        let engine = self.engine;
        for &object in &self.made.objects {
            let Some(class) = engine.class(object) else { continue };
            if let Some(missing) = class
                .required
                .iter()
                .map(|&index| PropertyRef::new(object, index))
                .find(|&property| !engine.is_set(property))
            {
                let name = engine.property_name(missing).unwrap_or_default();
                return Err(engine.locate(
                    object,
                    Error::new(format!("the required property \"{name}\" is not set")),
                ));
            }
        }
        for &(modifier, target) in &self.made.modifiers {
            if let Some(hook) = engine.class(modifier).and_then(|class| class.on_target.clone()) {
                hook(engine, modifier, target);
            }
        }
        // Handlers hear the first results of bindings, and the constants that a user of their
        // component gives, but not the component's own constants.
        let mut changed = Vec::new();
        for Handler { source, owner, binding, first_value } in self.made.handlers.drain(..) {
            if engine.definition(source).is_some_and(|signal| !signal.parameters.is_empty()) {
                engine.connect_handler(source, owner, binding);
                continue;
            }
            let connection = engine.watch(source, owner, Action::Handle(binding));
            if first_value.is_some_and(|first| !first.same(&unbound_value(engine, source))) {
                changed.push(connection.0);
            }
        }
        for &binding in &self.made.bindings {
            if engine
                .0
                .store
                .borrow()
                .watchers
                .get(binding)
                .is_some_and(|watcher| watcher.is_pending)
            {
                engine.run_watchers(&[binding], &[]);
            }
        }
        changed.into_iter().rev().for_each(|handler| engine.run_watchers(&[handler], &[]));
        self.made.objects.iter().rev().for_each(|&object| engine.complete(object));
        self.made.objects.iter().for_each(|&object| engine.make_ready(object));
        self.made
            .listening
            .iter()
            .rev()
            .for_each(|&attached| engine.emit(attached, component_attached::COMPLETED, &[]));
        Ok(())
    }
}
