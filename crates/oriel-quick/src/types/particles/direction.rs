//! Directions and shapes, which give each new particle a random velocity and starting point.

use std::{f64::consts::TAU, rc::Rc};

use glam::DVec2;
use oriel_qml::{Engine, ObjectId, Property, Type, Value, members, qt_object};

use super::{MODULE, Random};
use crate::item;

members! {
    mod point extends qt_object {
        X: f64 = "x";
        Y: f64 = "y";
        X_VARIATION: f64 = "xVariation";
        Y_VARIATION: f64 = "yVariation";
    }
}
members! {
    mod angle extends qt_object {
        ANGLE: f64 = "angle";
        ANGLE_VARIATION: f64 = "angleVariation";
        MAGNITUDE: f64 = "magnitude";
        MAGNITUDE_VARIATION: f64 = "magnitudeVariation";
    }
}
members! {
    mod target extends qt_object {
        X: f64 = "targetX";
        Y: f64 = "targetY";
        ITEM: Option<ObjectId> = "targetItem";
        VARIATION: f64 = "targetVariation";
        MAGNITUDE: f64 = "magnitude";
        MAGNITUDE_VARIATION: f64 = "magnitudeVariation";
        PROPORTIONAL: bool = "proportionalMagnitude";
    }
}
members! {
    mod sum extends qt_object {
        DIRECTIONS: Rc<Vec<Value>> = "directions";
    }
}
members! {
    mod area extends qt_object {
        FILL: bool = "fill" => true;
    }
}
members! {
    mod line extends qt_object {
        MIRRORED: bool = "mirrored";
    }
}

/// The interface of a direction: it gives a vector for one particle.
struct Direction(fn(&mut Sampler<'_>, ObjectId) -> DVec2);

/// The interface of a shape: it turns two random numbers into a point. All run from 0 to 1.
struct Shape(fn(&Engine, ObjectId, [f64; 2]) -> DVec2);

/// The base types, for the properties that hold a direction or a shape.
pub(super) struct Bases {
    pub direction: Type,
    pub shape: Type,
}

pub(super) fn register(engine: &Engine, item: &Type) -> Bases {
    let [direction, shape] = ["Direction", "ParticleExtruder"]
        .map(|name| engine.define(name, &engine.qt_object(), |it| it).build());
    let target = engine.define("TargetDirection", &direction, target::declare);
    // The misspelling is Qt's.
    let target = target.change_signal("proprotionalMagnitudeChanged", target::PROPORTIONAL);
    let sum = engine.define("CumulativeDirection", &direction, sum::declare);
    let sum = sum.default_property(sum::DIRECTIONS).holds(sum::DIRECTIONS, &direction);
    for builder in [
        engine.define("PointDirection", &direction, point::declare).interface(Direction(by_point)),
        engine.define("AngleDirection", &direction, angle::declare).interface(Direction(by_angle)),
        target.holds(target::ITEM, item).interface(Direction(to_target)),
        sum.interface(Direction(add_up)),
        engine.define("RectangleShape", &shape, area::declare).interface(Shape(in_rectangle)),
        engine.define("EllipseShape", &shape, area::declare).interface(Shape(in_ellipse)),
        engine.define("LineShape", &shape, line::declare).interface(Shape(on_line)),
    ] {
        builder.register(MODULE);
    }
    Bases { direction, shape }
}

/// The most directions that add up to one vector. It stops a `CumulativeDirection` that holds itself.
const MOST_DIRECTIONS: usize = 64;

/// Works out one vector for one particle.
struct Sampler<'a> {
    engine: &'a Engine,
    random: &'a mut Random,
    emitter: ObjectId,
    /// Where in the emitter the particle starts.
    from: DVec2,
    directions_left: usize,
}

impl Sampler<'_> {
    fn sample(&mut self, direction: ObjectId) -> DVec2 {
        let Some(left) = self.directions_left.checked_sub(1) else { return DVec2::ZERO };
        self.directions_left = left;
        self.engine
            .interface::<Direction>(direction)
            .map_or(DVec2::ZERO, |it| it.0(self, direction))
    }

    fn vary(&mut self, object: ObjectId, middle: Property<f64>, variation: Property<f64>) -> f64 {
        self.random.around(self.engine.get(object, middle), self.engine.get(object, variation))
    }
}

/// A vector for a particle that starts at a point of an emitter.
pub(super) fn sample(
    engine: &Engine,
    direction: Option<ObjectId>,
    (emitter, from): (ObjectId, DVec2),
    random: &mut Random,
) -> DVec2 {
    let mut sampler = Sampler { engine, random, emitter, from, directions_left: MOST_DIRECTIONS };
    direction.map_or(DVec2::ZERO, |direction| sampler.sample(direction))
}

fn by_point(sampler: &mut Sampler<'_>, direction: ObjectId) -> DVec2 {
    let x = sampler.vary(direction, point::X, point::X_VARIATION);
    DVec2::new(x, sampler.vary(direction, point::Y, point::Y_VARIATION))
}

fn by_angle(sampler: &mut Sampler<'_>, direction: ObjectId) -> DVec2 {
    let angle = sampler.vary(direction, angle::ANGLE, angle::ANGLE_VARIATION).to_radians();
    DVec2::from_angle(angle) * sampler.vary(direction, angle::MAGNITUDE, angle::MAGNITUDE_VARIATION)
}

fn to_target(sampler: &mut Sampler<'_>, direction: ObjectId) -> DVec2 {
    let (engine, sides) = (sampler.engine, [target::X, target::Y]);
    let mut goal = DVec2::from(sides.map(|it| sampler.vary(direction, it, target::VARIATION)));
    if let Some(item) = engine.get(direction, target::ITEM) {
        let centre = DVec2::from(item::size(engine, item)) / 2.0;
        goal -= DVec2::from(sides.map(|it| engine.get(direction, it)));
        goal += super::map(engine, item, sampler.emitter, centre);
    }
    let way = goal - sampler.from;
    let way =
        if engine.get(direction, target::PROPORTIONAL) { way } else { way.normalize_or_zero() };
    way * sampler.vary(direction, target::MAGNITUDE, target::MAGNITUDE_VARIATION)
}

fn add_up(sampler: &mut Sampler<'_>, direction: ObjectId) -> DVec2 {
    let parts = sampler.engine.get(direction, sum::DIRECTIONS);
    parts.iter().rev().filter_map(Value::as_object).map(|part| sampler.sample(part)).sum()
}

/// A point of a shape, from 0 to 1 along each side of its emitter.
pub(super) fn place(engine: &Engine, shape: Option<ObjectId>, random: &mut Random) -> DVec2 {
    let numbers = [random.unit(), random.unit()];
    let point = shape.and_then(|it| Some(engine.interface::<Shape>(it)?.0(engine, it, numbers)));
    point.unwrap_or(numbers.into())
}

fn in_rectangle(engine: &Engine, shape: ObjectId, [a, b]: [f64; 2]) -> DVec2 {
    let sides = [[a, 0.0], [a, 1.0], [0.0, a], [1.0, a]];
    if engine.get(shape, area::FILL) { [a, b] } else { sides[(b * 4.0) as usize] }.into()
}

fn in_ellipse(engine: &Engine, shape: ObjectId, [a, b]: [f64; 2]) -> DVec2 {
    0.5 + DVec2::from_angle(a * TAU) * if engine.get(shape, area::FILL) { b } else { 1.0 } / 2.0
}

fn on_line(engine: &Engine, shape: ObjectId, [a, _]: [f64; 2]) -> DVec2 {
    DVec2::new(if engine.get(shape, line::MIRRORED) { 1.0 - a } else { a }, a)
}
