//! `State` and `StateGroup`, and moving an item or a group from one state to another.

use super::build::{Offer, Plan};
use super::edits::{Edit, Edits, Setting};
use super::timeline::Playing;
use super::transition;
use crate::types::quick::layout::anchors;
use crate::{MODULE, Warn, item};
use oriel_qml::{
    Binding, Engine, Error, ObjectId, Property, PropertyRef, PropertyType, Signal, Type,
    TypeBuilder, Value, members, qt_object,
};
use std::rc::Rc;

/// How often entering a state may lead straight to another.
const MOST_STATE_CHANGES: usize = 32;

members! {
    mod state extends qt_object {
        NAME: Rc<str> = "name";
        WHEN: bool = "when";
        EXTEND: Rc<str> = "extend";
        CHANGES: Rc<Vec<Value>> = "changes";
        COMPLETED: Signal = "completed";
        HOLDER: Option<ObjectId> = "#holder";
    }
}
members! {
    mod state_group extends qt_object {
        STATE: Rc<str> = "state";
        STATES: Rc<Vec<Value>> = "states";
        TRANSITIONS: Rc<Vec<Value>> = "transitions";
    }
}

type List = Property<Rc<Vec<Value>>>;

/// Where an `Item` or a `StateGroup` keeps its states.
#[derive(Clone, Copy)]
struct Members {
    state: Property<Rc<str>>,
    states: List,
    transitions: List,
}

const OF_ITEM: Members =
    Members { state: item::STATE, states: item::STATES, transitions: item::TRANSITIONS };
const OF_GROUP: Members = Members {
    state: state_group::STATE,
    states: state_group::STATES,
    transitions: state_group::TRANSITIONS,
};

fn members_of(engine: &Engine, holder: ObjectId) -> Members {
    if item::is_item(engine, holder) { OF_ITEM } else { OF_GROUP }
}

#[derive(Default)]
struct Machine {
    has_started: bool,
    is_switching: bool,
    current: Rc<str>,
    /// The edits that lead back to the base state.
    saved: Vec<Edit>,
    /// Geometry that an earlier state anchored, and the present one leaves where it is.
    abandoned: Vec<PropertyRef>,
    /// The handlers that the state has replaced.
    handlers: Vec<(PropertyRef, Option<Binding>)>,
    running: Option<RunningTransition>,
}

/// A transition that has begun and not ended.
struct RunningTransition {
    transition: ObjectId,
    _playing: Playing,
    /// The edits to make when it ends.
    pending: Vec<Edit>,
    /// The properties that are back in the base state when it ends.
    restored: Vec<PropertyRef>,
}

pub(super) fn register(engine: &Engine, operation: &Type) {
    let state = engine
        .define("State", &engine.qt_object(), state::declare)
        .holds(state::CHANGES, operation)
        .default_property(state::CHANGES)
        .on_change(state::WHEN, |engine, state| {
            if let Some(holder) =
                engine.get(state, state::HOLDER).filter(|_| engine.is_complete(state))
            {
                follow_conditions(engine, holder);
            }
        })
        // Starting from here costs items without states nothing.
        .on_complete(|engine, state| {
            if let Some(holder) = engine.get(state, state::HOLDER) {
                start(engine, holder);
            }
        });
    state.register(MODULE);
    let group = engine.define("StateGroup", &engine.qt_object(), state_group::declare);
    hold_states(engine, group, OF_GROUP).register(MODULE);
}

pub(crate) fn extend_item<'a>(engine: &Engine, builder: TypeBuilder<'a>) -> TypeBuilder<'a> {
    hold_states(engine, builder, OF_ITEM)
}

fn hold_states<'a>(engine: &Engine, builder: TypeBuilder<'a>, members: Members) -> TypeBuilder<'a> {
    builder
        .holds(members.states, &engine.declaring_type(state::NAME))
        .holds(members.transitions, &transition::transition_type(engine))
        .on_change(members.states, |engine, holder| {
            states_of(engine, holder)
                .into_iter()
                .for_each(|it| engine.set(it, state::HOLDER, holder));
            if engine.is_complete(holder) {
                start(engine, holder);
            }
        })
}

fn states_of(engine: &Engine, holder: ObjectId) -> Vec<ObjectId> {
    engine
        .get(holder, members_of(engine, holder).states)
        .iter()
        .filter_map(Value::as_object)
        .collect()
}

fn find(engine: &Engine, holder: ObjectId, name: &str) -> Option<ObjectId> {
    let is_it = |&state: &ObjectId| !name.is_empty() && *engine.get(state, state::NAME) == *name;
    states_of(engine, holder).into_iter().find(is_it)
}

fn start(engine: &Engine, holder: ObjectId) {
    if std::mem::replace(&mut engine.state::<Machine>(holder).borrow_mut().has_started, true) {
        return;
    }
    let unnamed =
        states_of(engine, holder).into_iter().filter(|&it| engine.get(it, state::NAME).is_empty());
    for (state, number) in unnamed.zip(1..) {
        engine.set(state, state::NAME, format!("anonymousState{number}"));
    }
    // As in Qt, `onStateChanged` runs before the state is entered.
    let property = members_of(engine, holder).state.of(holder);
    engine.connect(property, holder, move |engine, _| follow_name(engine, holder, true));
    follow_conditions(engine, holder);
    follow_name(engine, holder, false);
}

fn follow_conditions(engine: &Engine, holder: ObjectId) {
    let property = members_of(engine, holder).state;
    let mut is_left = false;
    for state in states_of(engine, holder) {
        let (when, name) = (state::WHEN.of(state), engine.get(state, state::NAME));
        // The binding of `when` may not have run yet. A stale value would enter the base state for
        // a moment.
        let fresh = engine.binding(when).and_then(|it| engine.evaluate_for(when, &it).ok());
        if fresh.unwrap_or_else(|| engine.read(when)).is_truthy() {
            return engine.set(holder, property, name);
        }
        is_left |= engine.is_set(when) && name == engine.get(holder, property);
    }
    if is_left {
        engine.set(holder, property, "");
    }
}

fn follow_name(engine: &Engine, holder: ObjectId, animates: bool) {
    let machine = engine.state::<Machine>(holder);
    if std::mem::replace(&mut machine.borrow_mut().is_switching, true) {
        return;
    }
    for hop in 0.. {
        let name = engine.get(holder, members_of(engine, holder).state);
        let old = std::mem::replace(&mut machine.borrow_mut().current, name.clone());
        if old == name || !engine.is_alive(holder) {
            break;
        }
        if hop == MOST_STATE_CHANGES {
            engine.warn(holder, Error::new(format!("entering the state \"{name}\" loops")));
            break;
        }
        let transitions = engine.get(holder, members_of(engine, holder).transitions);
        switch(
            engine,
            holder,
            &name,
            transition::choose(engine, &transitions, &old, &name).filter(|_| animates),
        );
    }
    machine.borrow_mut().is_switching = false;
}

fn edits_of(engine: &Engine, holder: ObjectId, name: &str) -> Edits {
    let mut line = Vec::new();
    let mut next = find(engine, holder, name);
    while let Some(state) = next.filter(|state| !line.contains(state)) {
        line.push(state);
        next = find(engine, holder, &engine.get(state, state::EXTEND));
    }
    let saved = engine.state::<Machine>(holder).borrow().saved.clone();
    let bound = saved.iter().filter(|edit| matches!(edit.setting, Setting::Bound(_)));
    let mut edits =
        Edits { displaced: bound.map(|edit| edit.property).collect(), ..Edits::default() };
    for state in line.into_iter().rev() {
        let changes = engine.get(state, state::CHANGES);
        changes.iter().filter_map(Value::as_object).for_each(|it| edits.add(engine, it));
    }
    edits
}

fn switch(engine: &Engine, holder: ObjectId, name: &str, transition: Option<(ObjectId, bool)>) {
    let machine = engine.state::<Machine>(holder);
    let interrupted = machine.borrow_mut().running.take().map(|running| running.transition);
    interrupted.into_iter().for_each(|old| engine.set(old, transition::RUNNING, false));
    let Edits { properties, handlers, scripts, anchored, .. } = edits_of(engine, holder, name);
    machine.borrow_mut().swap_handlers(engine, handlers);

    let mut edits = machine.borrow_mut().reverting_edits(&anchored, &properties);
    edits.retain(|saved| {
        let is_replaced =
            |new: &Edit| new.property == saved.property && !matches!(new.setting, Setting::Follows);
        !properties.iter().any(is_replaced)
    });
    let mut restored: Vec<_> = edits.iter().map(|edit| edit.property).collect();
    restored.retain(|&it| properties.iter().all(|new| new.property != it));
    for edit in properties {
        if edit.restores && machine.borrow().saved.iter().all(|it| it.property != edit.property) {
            let undoing = edit.undoing(engine);
            machine.borrow_mut().saved.push(undoing);
        }
        edits.push(edit);
    }
    // Parents change first. The old anchors go before geometry is restored, and the new ones after.
    edits.retain(|edit| !matches!(edit.setting, Setting::Follows));
    edits.iter().for_each(|edit| _ = engine.take_binding(edit.property));
    let parents: Vec<_> =
        edits.extract_if(.., |edit| matches!(edit.setting, Setting::Parent(..))).collect();
    parents.iter().for_each(|edit| edit.settle(engine));
    edits.sort_by_key(|edit| anchors::is_line(engine, edit.property));
    release_anchors(engine, &edits);

    let Some((transition, is_reversed)) = transition else {
        edits.iter().for_each(|edit| edit.settle(engine));
        scripts.iter().for_each(|script| _ = engine.evaluate(&script.1).or_warn(engine, holder));
        return arrive(engine, holder, &restored);
    };
    let mut plan = Plan {
        offers: preview_end_values(engine, &edits),
        scripts,
        is_reversed,
        ..Plan::default()
    };
    let job = transition::job(engine, transition, &mut plan);
    plan.scripts.iter().for_each(|script| _ = engine.evaluate(&script.1).or_warn(engine, holder));
    let pending = settle_the_rest(engine, edits, &plan.offers);
    let playing = Playing::new(engine, job, holder, finish);
    let run = playing.run();
    machine.borrow_mut().running =
        Some(RunningTransition { transition, _playing: playing, pending, restored });
    engine.set(transition, transition::RUNNING, true);
    run.step(engine);
}

impl Machine {
    /// As in Qt, an item that goes from one `AnchorChanges` to another stays where the first put it,
    /// and later returns only in the directions that the last one has changed.
    fn reverting_edits(&mut self, anchored: &[ObjectId], new: &[Edit]) -> Vec<Edit> {
        let is_held = |edit: &Edit| edit.is_anchored && anchored.contains(&edit.property.object());
        let abandoned = std::mem::take(&mut self.abandoned);
        self.saved.retain(|edit| is_held(edit) || !abandoned.contains(&edit.property));
        let (held, free): (Vec<_>, _) = self.saved.iter().cloned().partition(is_held);
        self.abandoned.extend(held.iter().map(|edit| edit.property));
        self.abandoned.retain(|&it| new.iter().all(|edit| edit.property != it));
        free
    }

    fn swap_handlers(&mut self, engine: &Engine, new: Vec<(PropertyRef, Binding)>) {
        for (signal, original) in self.handlers.drain(..) {
            engine.take_handler(signal);
            original
                .into_iter()
                .for_each(|it| _ = engine.connect_handler(signal, signal.object(), it));
        }
        for (signal, handler) in new {
            self.handlers.push((signal, engine.take_handler(signal)));
            engine.connect_handler(signal, signal.object(), handler);
        }
    }
}

fn release_anchors(engine: &Engine, edits: &[Edit]) {
    for edit in edits.iter().filter(|edit| anchors::is_line(engine, edit.property)) {
        force(engine, edit.property, Value::Undefined);
    }
}

/// Writes a property without starting its `Behavior`. `undefined` resets it, which needs `assign`.
fn force(engine: &Engine, property: PropertyRef, value: Value) {
    // An error is reported when the edit is settled.
    _ = match value {
        Value::Undefined => engine.assign(property, value),
        _ => engine.drive(property, value),
    };
}

/// Finds the values that edits lead to. If they depend on each other, that means making them all
/// and taking them back.
fn preview_end_values(engine: &Engine, edits: &[Edit]) -> Vec<Offer> {
    let end = |edit: &Edit| match &edit.setting {
        Setting::Value(value) => Some(value.clone()),
        Setting::Bound(binding) => engine.evaluate_for(edit.property, binding).ok(),
        _ => None,
    };
    let (lines, plain): (Vec<_>, Vec<_>) =
        edits.iter().partition(|it| anchors::is_line(engine, it.property));
    let mut anchored: Vec<_> = lines.iter().map(|line| line.property.object()).collect();
    anchored.sort();
    anchored.dedup();
    let geometry = anchored
        .iter()
        .flat_map(|&it| [item::X, item::Y, item::WIDTH, item::HEIGHT].map(|side| side.of(it)));
    let is_interpolated = |edit: &&&Edit| {
        matches!(
            engine.property_type(edit.property),
            Some(PropertyType::Real | PropertyType::Int | PropertyType::Color)
        )
    };
    let are_interdependent = edits
        .iter()
        .any(|it| matches!(it.setting, Setting::Bound(_) | Setting::Value(Value::Undefined)));
    let tried: Vec<_> =
        plain.iter().filter(is_interpolated).chain(&lines).filter(|_| are_interdependent).collect();
    let starts: Vec<_> = geometry
        .clone()
        .chain(plain.iter().filter(is_interpolated).map(|it| it.property))
        .collect();
    let starts: Vec<_> = starts.into_iter().map(|it| (it, engine.read(it))).collect();
    // A binding may read a property that a later edit changes, so all are made twice.
    for edit in tried.iter().chain(&tried) {
        end(edit).into_iter().for_each(|value| force(engine, edit.property, value));
    }
    let offer = |edit: &&Edit| {
        let to = if are_interdependent && is_interpolated(&edit) {
            engine.read(edit.property)
        } else {
            end(edit)?
        };
        let is_anchored = geometry.clone().any(|it| it == edit.property);
        Some(Offer {
            written_as: edit.written_as.clone(),
            is_anchored,
            ..Offer::new(edit.property, to)
        })
    };
    let mut offers: Vec<_> = plain.iter().filter_map(offer).collect();
    for (property, start) in &starts[..anchored.len() * 4] {
        let to = engine.read(*property);
        if to != *start && plain.iter().all(|edit| edit.property != *property) {
            offers.push(Offer { is_anchored: true, ..Offer::new(*property, to) });
        }
    }
    release_anchors(engine, edits);
    for (property, start) in starts.into_iter().filter(|it| engine.read(it.0) != it.1) {
        force(engine, property, start);
    }
    offers
}

/// Makes the edits that no animation has taken, and returns those that wait for the end.
fn settle_the_rest(engine: &Engine, mut edits: Vec<Edit>, offers: &[Offer]) -> Vec<Edit> {
    edits.retain(|edit| {
        let is_waiting = match offers.iter().find(|offer| offer.property == edit.property) {
            // As in Qt, a binding waits even if nothing animates its property.
            Some(offer) => offer.is_taken || matches!(edit.setting, Setting::Bound(_)),
            _ if anchors::is_line(engine, edit.property) => offers.iter().any(|it| {
                it.is_anchored && it.is_taken && it.property.object() == edit.property.object()
            }),
            _ => false,
        };
        if !is_waiting {
            edit.settle(engine);
        }
        is_waiting
    });
    edits
}

fn finish(engine: &Engine, holder: ObjectId) {
    let Some(running) = engine.state::<Machine>(holder).borrow_mut().running.take() else { return };
    running.pending.iter().for_each(|edit| edit.settle(engine));
    arrive(engine, holder, &running.restored);
    if engine
        .state::<Machine>(holder)
        .borrow()
        .running
        .as_ref()
        .is_none_or(|it| it.transition != running.transition)
    {
        engine.set(running.transition, transition::RUNNING, false);
    }
}

fn arrive(engine: &Engine, holder: ObjectId, restored: &[PropertyRef]) {
    let machine = engine.state::<Machine>(holder);
    if machine.borrow().running.is_some() {
        return;
    }
    machine.borrow_mut().saved.retain(|edit| !restored.contains(&edit.property));
    let name = machine.borrow().current.clone();
    if let Some(state) = find(engine, holder, &name) {
        engine.emit(state, state::COMPLETED, &[]);
    }
}
