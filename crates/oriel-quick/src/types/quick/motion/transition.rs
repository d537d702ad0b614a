//! `Transition`: which one suits a change of state, and playing it.

use super::animation::adopt;
use super::build::{Offer, Plan};
use super::job::Job;
use super::timeline::Playing;
use crate::{MODULE, Warn, item};
use oriel_qml::{Engine, ObjectId, Point, PropertyRef, Type, Value, members, qt_object};
use std::rc::Rc;

members! {
    mod members extends qt_object {
        FROM: Rc<str> = "from" => "*";
        TO: Rc<str> = "to" => "*";
        REVERSIBLE: bool = "reversible";
        ENABLED: bool = "enabled" => true;
        RUNNING: bool = "running";
        ANIMATIONS: Rc<Vec<Value>> = "animations";
    }
}
members! {
    mod attached extends qt_object {
        INDEX: i32 = "index" => -1;
        ITEM: Option<ObjectId> = "item";
        DESTINATION: Point = "destination";
        TARGET_INDEXES: Rc<Vec<Value>> = "targetIndexes";
        TARGET_ITEMS: Rc<Vec<Value>> = "targetItems";
    }
}
pub(crate) use members::RUNNING;
use members::{ANIMATIONS, ENABLED, FROM, REVERSIBLE, TO};

pub(super) fn register(engine: &Engine, animation: &Type) {
    let builder = engine
        .define("Transition", &engine.qt_object(), members::declare)
        .readonly(RUNNING)
        .holds(ANIMATIONS, animation)
        .default_property(ANIMATIONS)
        .on_change(ANIMATIONS, |engine, transition| adopt(engine, transition, ANIMATIONS));
    builder.register(MODULE);
    let attached = engine.define("ViewTransition", &engine.qt_object(), attached::declare).build();
    engine
        .define("ViewTransition", &engine.qt_object(), |it| it)
        .attached(&attached)
        .uncreatable()
        .register(MODULE);
}

/// `Transition`, for the properties that hold one.
pub(crate) fn transition_type(engine: &Engine) -> Type {
    engine.declaring_type(ANIMATIONS)
}

/// The first of the transitions that name the two states most exactly, and whether it is reversed.
pub(super) fn choose(
    engine: &Engine,
    all: &[Value],
    from: &str,
    to: &str,
) -> Option<(ObjectId, bool)> {
    let fit = |names: &str, state: &str| {
        let has = |wanted| names.split(',').any(|name| name.trim() == wanted);
        if has(state) { Some(2) } else { has("*").then_some(1) }
    };
    let mut best = (0, None);
    for transition in all.iter().filter_map(Value::as_object).filter(|&it| engine.get(it, ENABLED))
    {
        let (first, second) = (engine.get(transition, FROM), engine.get(transition, TO));
        let backward = engine.get(transition, REVERSIBLE).then_some((to, from, true));
        for (from, to, is_reversed) in [(from, to, false)].into_iter().chain(backward) {
            let score = fit(&first, from).zip(fit(&second, to)).map_or(0, |(a, b)| a + b);
            if score > best.0 {
                best = (score, Some((transition, is_reversed)));
            }
        }
    }
    best.1
}

pub(super) fn job(engine: &Engine, transition: ObjectId, plan: &mut Plan) -> Job {
    plan.parallel(engine, &engine.get(transition, ANIMATIONS))
}

/// Makes the changes that a view wants for one item, through a transition if there is one that is
/// enabled. What its animations leave out changes at once.
pub(crate) fn play_on_item(
    engine: &Engine,
    transition: Option<ObjectId>,
    (item, index): (ObjectId, usize),
    offers: Vec<Offer>,
    finished: fn(&Engine, ObjectId),
) -> Option<Playing> {
    let of_type = engine.declaring_type(attached::INDEX);
    if let Some(attached) = transition.and_then(|it| engine.existing_attached(it, &of_type)) {
        let goal = |axis: usize| offers.get(axis).and_then(|offer| offer.to.as_number());
        let destination =
            [0, 1].map(|axis| goal(axis).unwrap_or(item::position(engine, item)[axis]));
        engine.set(attached, attached::INDEX, index as i32);
        engine.set(attached, attached::ITEM, item);
        engine.set(attached, attached::DESTINATION, Point(destination));
    }
    let mut plan = Plan { offers, default_object: Some(item), ..Plan::default() };
    let job = transition.filter(|&it| engine.get(it, ENABLED)).map(|it| job(engine, it, &mut plan));
    for offer in plan.offers.into_iter().filter(|offer| !offer.is_taken) {
        engine.drive(offer.property, offer.to).or_warn(engine, item);
    }
    let playing = Playing::new(engine, job?, item, finished);
    playing.run().step(engine);
    Some(playing)
}

/// Takes one number of an item to a goal.
pub(crate) fn play_on_property(
    engine: &Engine,
    transition: ObjectId,
    property: PropertyRef,
    goal: f64,
) -> Option<Playing> {
    let offers = vec![Offer::new(property, goal.into())];
    let transition = Some(transition).filter(|&it| engine.get(it, ENABLED))?;
    play_on_item(engine, Some(transition), (property.object(), 0), offers, |_, _| {})
}

/// Tells a transition which rows have set it off, if it asks.
pub(crate) fn set_targets(
    engine: &Engine,
    transition: Option<ObjectId>,
    targets: impl FnOnce() -> Vec<(usize, ObjectId)>,
) {
    let ask = |it| engine.existing_attached(it, &engine.declaring_type(attached::INDEX));
    if let Some(attached) = transition.and_then(ask) {
        let targets = targets();
        let items = targets.iter().filter(|it| engine.is_alive(it.1)).map(|it| Value::from(it.1));
        engine.set(attached, attached::TARGET_ITEMS, items.collect::<Vec<_>>());
        let indexes = targets.iter().map(|it| Value::from(it.0 as f64));
        engine.set(attached, attached::TARGET_INDEXES, indexes.collect::<Vec<_>>());
    }
}

/// Takes an item to the place that a layout has for it.
#[derive(Default)]
pub(crate) struct Mover {
    goal: Option<[f64; 2]>,
    playing: Option<Playing>,
}

impl Mover {
    pub fn has_goal(&self) -> bool {
        self.goal.is_some()
    }

    pub fn goal_in_flight(&self) -> Option<[f64; 2]> {
        self.goal.filter(|_| self.playing.as_ref().is_some_and(|it| !it.run().job.is_done()))
    }

    pub fn send(
        &mut self,
        engine: &Engine,
        (moved, index): (ObjectId, usize),
        goal: [f64; 2],
        transition: Option<ObjectId>,
    ) {
        if self.goal_in_flight() == Some(goal) {
            return;
        }
        // What is cut short ends at once, so that an item is not left half faded.
        let (had_goal, at) = (self.goal.replace(goal).is_some(), item::position(engine, moved));
        let sides = [item::X.of(moved), item::Y.of(moved)].into_iter();
        if let Some(playing) = self.playing.take() {
            playing.run().complete(engine);
            sides.clone().zip(at).for_each(|(side, at)| engine.drive_real(side, at));
        }
        if transition.is_some() && !(had_goal && at == goal) {
            let offers = sides.zip(goal).map(|(side, to)| Offer::new(side, to.into())).collect();
            self.playing = play_on_item(engine, transition, (moved, index), offers, |_, _| {});
        } else {
            let changed = sides.zip(goal).zip(at).filter(|((_, to), at)| to != at);
            changed.for_each(|((side, to), _)| engine.drive_real(side, to));
        }
    }
}
