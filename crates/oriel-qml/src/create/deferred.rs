//! Deferred properties, whose objects are built late so that a replaced one is never built.

use super::{Creation, Late, Made};
use crate::arena::NIL;
use crate::binding::Scope;
use crate::compile::{Operation, Plan};
use crate::{Engine, Error, PropertyRef, Result};
use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::{Rc, Weak};

/// The deferred properties of one instance in the making.
#[derive(Default)]
pub(super) struct Queue {
    properties: RefCell<VecDeque<PropertyRef>>,
    /// What a read has built ahead of its turn. It is finished with the rest of the instance,
    /// because its bindings may name objects that do not exist yet.
    built_early: RefCell<Vec<Made>>,
    failure: RefCell<Option<Error>>,
}

struct Deferred {
    index: u16,
    plans: Rc<[Plan]>,
    scope: Scope,
    queue: Weak<Queue>,
}

/// The state of an object: what its deferred properties are to hold.
#[derive(Default)]
struct Waiting(Vec<Deferred>);

fn has_id(plan: &Plan) -> bool {
    plan.id.is_some()
        || plan.steps.iter().chain(&plan.late_steps).any(|step| match &step.operation {
            Operation::Objects(plans) => plans.iter().any(has_id),
            Operation::Modifier(plan) => has_id(plan),
            _ => false,
        })
}

impl Engine {
    /// Ends a property's wait. `None` if a value or a binding has replaced what was declared.
    fn take_deferred(&self, property: PropertyRef) -> Option<Deferred> {
        let mut store = self.0.store.borrow_mut();
        let slot = store.slot_mut(property)?;
        let is_wanted = std::mem::take(&mut slot.is_deferred) && slot.binding == NIL;
        slot.is_view = false;
        drop(store);
        let waiting = self.existing_state::<Waiting>(property.object)?;
        let at = waiting.borrow().0.iter().position(|it| it.index == property.index)?;
        Some(waiting.borrow_mut().0.swap_remove(at)).filter(|_| is_wanted)
    }

    /// Builds the object of a deferred property that is being read.
    #[cold]
    pub(crate) fn build_deferred(&self, property: PropertyRef) {
        let Some(deferred) = self.take_deferred(property) else { return };
        let Some(queue) = deferred.queue.upgrade() else { return };
        let mut creation =
            Creation { engine: self, made: Made::default(), deferred: Some(queue.clone()) };
        if let Err(error) = self.untracked(|| creation.build(property, &deferred)) {
            queue.failure.borrow_mut().get_or_insert(error);
        }
        queue.built_early.borrow_mut().push(creation.made);
    }
}

impl Creation<'_> {
    /// Puts the objects off if their property is deferred, and returns whether it did.
    #[inline]
    pub(super) fn defer(&mut self, plans: &Rc<[Plan]>, target: PropertyRef, scope: Scope) -> bool {
        let engine = self.engine;
        let is_deferred = engine.inspect(target.object, |object| {
            object.class.definition(target.index).is_some_and(|it| it.is_deferred)
        });
        if is_deferred != Some(true) || plans.iter().any(has_id) {
            return false;
        }
        engine.take_deferred(target);
        let mut store = engine.0.store.borrow_mut();
        store.remove_binding(target);
        if let Some(slot) = store.slot_mut(target) {
            (slot.is_deferred, slot.is_view) = (true, true);
        }
        drop(store);
        let queue = self.deferred.get_or_insert_default();
        queue.properties.borrow_mut().push_back(target);
        let deferred = Deferred {
            index: target.index,
            plans: plans.clone(),
            scope,
            queue: Rc::downgrade(queue),
        };
        engine.state::<Waiting>(target.object).borrow_mut().0.push(deferred);
        true
    }

    fn build(&mut self, target: PropertyRef, deferred: &Deferred) -> Result<()> {
        let context = deferred.scope.context;
        let Some(unit) = self.engine.context(context, |it| it.unit.clone()) else { return Ok(()) };
        let mut late = Late::new();
        self.objects(&unit, &deferred.plans, target, deferred.scope, &mut late)?;
        self.late_steps(&unit, context, late)
    }

    pub(super) fn build_all_deferred(&mut self) -> Result<()> {
        let Some(queue) = self.deferred.clone() else { return Ok(()) };
        let next = || queue.properties.borrow_mut().pop_front();
        while let Some(property) = next() {
            if let Some(deferred) = self.engine.take_deferred(property) {
                self.build(property, &deferred)?;
            }
        }
        for early in queue.built_early.take() {
            self.made.objects.extend(early.objects);
            self.made.bindings.extend(early.bindings);
            self.made.handlers.extend(early.handlers);
            self.made.modifiers.extend(early.modifiers);
            self.made.listening.extend(early.listening);
        }
        queue.failure.take().map_or(Ok(()), Err)
    }
}
