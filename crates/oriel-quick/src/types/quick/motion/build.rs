//! Turns a tree of animation objects into a job, choosing the changes that each one animates.

use super::animation::{
    base, group, pause, property_action, rotation, script_action, selector, smoothed, spring, tween,
};
use super::easing::Easing;
use super::follow::{Follower, Momentum, Motion, Ramp, Spring};
use super::job::{FOREVER, Job, RotationDirection, Track, Tween};
use super::timeline::now;
use crate::Warn;
use crate::types::enumeration::enumeration;
use oriel_qml::{Binding, Engine, Error, ObjectId, PropertyRef, PropertyType, Shape, Value};
use smallvec::SmallVec;
use std::rc::Rc;

/// Groups nest no deeper than this.
pub(super) const MAX_DEPTH: usize = 128;

/// The speed of a follower is forgotten when it has stood still for this many milliseconds.
const MOMENTUM_LIFE: i64 = 100;

/// The interface by which the animation types differ.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Pause,
    Tween,
    Number,
    Color,
    Vector3d,
    Rotation,
    Anchor,
    Smoothed,
    Spring,
    PropertyAction,
    ScriptAction,
    Sequence,
    Parallel,
}

enumeration! {
    pub(super) enum ReversingMode { Eased = 0, Immediate = 1, Sync = 2 }
}

/// A change that a `Behavior` or `Transition` offers to its animations.
pub(crate) struct Offer {
    pub property: PropertyRef,
    /// The object and name by which QML chose it, which differ for an alias.
    pub written_as: Option<(ObjectId, Rc<str>)>,
    pub to: Value,
    /// It is geometry that follows from a change of anchors.
    pub is_anchored: bool,
    pub is_taken: bool,
}

impl Offer {
    pub fn new(property: PropertyRef, to: Value) -> Self {
        Self { property, written_as: None, to, is_anchored: false, is_taken: false }
    }
}

#[derive(Default)]
pub(crate) struct Plan {
    pub offers: Vec<Offer>,
    /// The scripts of `StateChangeScript` by name. A `ScriptAction` takes its own out.
    pub scripts: Vec<(Rc<str>, Binding)>,
    pub default_target: Option<PropertyRef>,
    /// The object for animations that name properties and no target.
    pub default_object: Option<ObjectId>,
    pub is_reversed: bool,
    /// The groups around the animation that is being built.
    pub groups: Vec<ObjectId>,
}

type Goals = SmallVec<[(PropertyRef, Value); 1]>;

pub(super) fn loop_count(loops: i32) -> i64 {
    if loops < 0 { FOREVER } else { loops.into() }
}

impl Plan {
    pub fn job(&mut self, engine: &Engine, animation: ObjectId) -> Job {
        // A list of animations may still name one that was destroyed.
        let Some(kind) = engine.interface::<Kind>(animation) else { return Job::pause(0) };
        let job = match *kind {
            _ if self.groups.len() >= MAX_DEPTH || self.groups.contains(&animation) => {
                engine.warn(
                    animation,
                    Error::new("this animation group is inside itself, or inside too many others"),
                );
                Job::pause(0)
            }
            Kind::Pause => {
                Job::pause(duration(engine, animation, engine.get(animation, pause::DURATION)))
            }
            kind @ (Kind::Sequence | Kind::Parallel) => {
                self.groups.push(animation);
                let jobs = self.jobs(engine, &engine.get(animation, group::ANIMATIONS));
                self.groups.pop();
                if kind == Kind::Sequence {
                    Job::sequence(jobs)
                } else {
                    Job::parallel(jobs, self.is_reversed)
                }
            }
            Kind::ScriptAction => self.script(engine, animation),
            Kind::PropertyAction => {
                let value = given(engine, property_action::VALUE.of(animation));
                let goals = self.goals(engine, animation, Kind::PropertyAction, value);
                Job::action(move |engine| {
                    for (property, value) in &goals {
                        engine.drive(*property, value.clone()).or_warn(engine, animation);
                    }
                })
            }
            kind => {
                let goals =
                    self.goals(engine, animation, kind, given(engine, tween::TO.of(animation)));
                match kind {
                    Kind::Smoothed | Kind::Spring => follow(engine, animation, kind, goals),
                    _ => self.tween(engine, animation, kind, goals),
                }
            }
        };
        job.loops.set(loop_count(engine.get(animation, base::LOOPS)));
        if job.loops.get() == 0 { Job::pause(0) } else { job }
    }

    pub fn parallel(&mut self, engine: &Engine, animations: &[Value]) -> Job {
        Job::parallel(self.jobs(engine, animations), self.is_reversed)
    }

    fn jobs(&mut self, engine: &Engine, animations: &[Value]) -> Vec<Job> {
        let mut children: Vec<_> = animations.iter().filter_map(Value::as_object).collect();
        if self.is_reversed {
            children.reverse();
        }
        children.into_iter().map(|child| self.job(engine, child)).collect()
    }

    fn script(&mut self, engine: &Engine, animation: ObjectId) -> Job {
        let name = engine.get(animation, script_action::SCRIPT_NAME);
        let named = self.scripts.iter().position(|script| !name.is_empty() && script.0 == name);
        let script = match named {
            Some(index) => Some(self.scripts.remove(index).1).filter(|_| !self.is_reversed),
            None => engine.get(animation, script_action::SCRIPT),
        };
        Job::action(move |engine| {
            if let Some(script) = &script {
                engine.evaluate(script).or_warn(engine, animation);
            }
        })
    }

    fn tween(&self, engine: &Engine, animation: ObjectId, kind: Kind, goals: Goals) -> Job {
        let from = given(engine, tween::FROM.of(animation));
        let direction = match kind {
            Kind::Rotation => engine.get(animation, rotation::DIRECTION).into(),
            _ => RotationDirection::Numerical,
        };
        let track = |(property, to)| {
            let from = match &from {
                Some(from) => convert(engine, animation, kind, property, from.clone())?,
                None => Value::Undefined,
            };
            Some(Track::new(engine, property, [from, to], direction, kind != Kind::Tween))
        };
        let tween = Tween {
            tracks: goals.into_iter().filter_map(track).collect(),
            easing: easing(engine, animation),
            is_reversed: self.is_reversed,
            starts_from_current: from.is_none(),
            has_begun: false.into(),
        };
        Job::tween(tween, duration(engine, animation, engine.get(animation, tween::DURATION)))
    }

    /// The properties that an animation moves, each with the value that it ends at.
    fn goals(
        &mut self,
        engine: &Engine,
        animation: ObjectId,
        kind: Kind,
        to: Option<Value>,
    ) -> Goals {
        let objects = |list: oriel_qml::Property<Rc<Vec<Value>>>| {
            engine.get(animation, list).iter().filter_map(Value::as_object).collect()
        };
        let mut targets: Vec<ObjectId> = objects(selector::TARGETS);
        targets.extend(engine.get(animation, selector::TARGET));
        let excluded: Vec<ObjectId> = objects(selector::EXCLUDE);
        let texts = [selector::PROPERTIES, selector::PROPERTY, selector::DEFAULT_PROPERTIES]
            .map(|text| engine.get(animation, text));
        let mut names: Vec<&str> = split(&texts[0]).chain(split(&texts[1])).collect();
        let is_unnamed = names.is_empty();
        let fixed =
            self.default_target.filter(|_| is_unnamed && targets.is_empty() && excluded.is_empty());
        if is_unnamed && fixed.is_none() {
            names.extend(split(&texts[2]));
        }
        if targets.is_empty() {
            targets.extend(self.default_object);
        }

        let mut goals = Goals::new();
        if let Some(to) = &to {
            let pairs =
                names.iter().flat_map(|name| targets.iter().map(move |&target| (target, name)));
            let named = pairs.filter_map(|(target, name)| {
                writable(engine, target, name).or_warn(engine, animation)
            });
            for property in fixed.into_iter().chain(named) {
                goals.extend(
                    convert(engine, animation, kind, property, to.clone()).map(|to| (property, to)),
                );
                let offers = self.offers.iter_mut().filter(|offer| offer.property == property);
                offers.for_each(|offer| offer.is_taken = true);
            }
        }
        if !goals.is_empty() {
            return goals;
        }
        let by_type = match kind {
            Kind::Color if is_unnamed => Some(PropertyType::Color),
            Kind::Vector3d if is_unnamed => Some(PropertyType::Geometry(Shape::Vector3d)),
            _ => None,
        };
        for offer in &mut self.offers {
            let own =
                engine.property_name(offer.property).map(|name| (offer.property.object(), name));
            let aliases = || own.iter().chain(&offer.written_as);
            let is_chosen = match fixed {
                Some(fixed) => fixed == offer.property,
                None if kind == Kind::Anchor => offer.is_anchored,
                None => {
                    aliases().any(|alias| names.contains(&&*alias.1))
                        || by_type.is_some() && by_type == engine.property_type(offer.property)
                }
            };
            if is_chosen
                && (targets.is_empty() || aliases().any(|alias| targets.contains(&alias.0)))
                && !aliases().any(|alias| excluded.contains(&alias.0))
            {
                offer.is_taken = true;
                let to = to.clone().unwrap_or_else(|| offer.to.clone());
                goals.extend(
                    convert(engine, animation, kind, offer.property, to)
                        .map(|to| (offer.property, to)),
                );
            }
        }
        goals
    }
}

fn split(names: &str) -> impl Iterator<Item = &str> {
    names.split(',').map(str::trim).filter(|name| !name.is_empty())
}

fn given(engine: &Engine, property: PropertyRef) -> Option<Value> {
    engine.is_set(property).then(|| engine.read(property))
}

pub(super) fn writable(
    engine: &Engine,
    object: ObjectId,
    name: &str,
) -> oriel_qml::Result<PropertyRef> {
    let property = engine.property(object, name)?;
    if engine.is_readonly(property) {
        return Err(Error::new(format!("cannot change the read-only property \"{name}\"")));
    }
    Ok(property)
}

fn convert(
    engine: &Engine,
    animation: ObjectId,
    kind: Kind,
    property: PropertyRef,
    value: Value,
) -> Option<Value> {
    let color = value.as_str().filter(|_| kind == Kind::Color).and_then(oriel_qml::Color::parse);
    match (&value, color) {
        (Value::Number(_), _) => Some(value),
        (_, Some(color)) => Some(color.into()),
        _ => engine.convert_for(property, value).or_warn(engine, animation),
    }
}

fn duration(engine: &Engine, animation: ObjectId, duration: i32) -> i64 {
    if duration < 0 {
        engine.warn(animation, Error::new("an animation's duration cannot be negative"));
        return 250;
    }
    duration.into()
}

fn easing(engine: &Engine, animation: ObjectId) -> Option<Box<Easing>> {
    let points = engine.get(animation, tween::BEZIER_CURVE);
    let kind =
        if points.is_empty() { engine.get(animation, tween::EASING) } else { Easing::BEZIER };
    let segment = |six: &[Value]| std::array::from_fn(|i| six[i].as_number().unwrap_or(0.0));
    (kind != 0).then(|| {
        Box::new(Easing {
            kind,
            amplitude: engine.get(animation, tween::AMPLITUDE),
            period: engine.get(animation, tween::PERIOD),
            overshoot: engine.get(animation, tween::OVERSHOOT),
            spline: points.chunks_exact(6).map(segment).collect(),
        })
    })
}

#[derive(Default)]
struct Momenta(Vec<(PropertyRef, Momentum)>);

fn follow(engine: &Engine, animation: ObjectId, kind: Kind, goals: Goals) -> Job {
    let old = engine.state::<Momenta>(animation).take().0;
    let follower = |(property, to): (PropertyRef, Value)| {
        let kept =
            old.iter().find(|old| old.0 == property && now(engine) - old.1.get().1 < MOMENTUM_LIFE);
        let momentum = kept.map(|kept| kept.1.clone()).unwrap_or_default();
        engine.state::<Momenta>(animation).borrow_mut().0.push((property, momentum.clone()));
        let (from, to) = (engine.read(property).as_number()?, to.as_number()?);
        let motion = if kind == Kind::Spring {
            Motion::Spring(Spring {
                stiffness: engine.get(animation, spring::SPRING),
                damping: engine.get(animation, spring::DAMPING).min(1.0),
                mass: engine.get(animation, spring::MASS),
                epsilon: engine.get(animation, spring::EPSILON),
                modulus: engine.get(animation, spring::MODULUS),
                top_speed: engine.get(animation, spring::VELOCITY),
            })
        } else {
            Motion::Smoothed(ramp(engine, animation, to - from, momentum.get().0))
        };
        Some(Follower {
            property,
            motion,
            to,
            position: from.into(),
            stepped_to: 0.into(),
            momentum,
        })
    };
    Job::follow(goals.into_iter().filter_map(follower).collect())
}

fn ramp(engine: &Engine, animation: ObjectId, change: f64, speed: f64) -> Ramp {
    let seconds = |milliseconds: i32| (milliseconds >= 0).then(|| f64::from(milliseconds) / 1000.0);
    let velocity = engine.get(animation, smoothed::VELOCITY);
    let end = Ramp::time_for(change.abs(), engine.get(animation, tween::DURATION), velocity);
    let speed = speed * change.signum();
    let (speed, end) = match engine.get(animation, smoothed::REVERSING_MODE).into() {
        ReversingMode::Immediate if speed < 0.0 => (0.0, end),
        ReversingMode::Sync if speed < 0.0 => (0.0, 0.0),
        _ => (speed, end),
    };
    Ramp::new(
        change.abs(),
        speed,
        end,
        seconds(engine.get(animation, smoothed::MAXIMUM_EASING_TIME)),
    )
}
