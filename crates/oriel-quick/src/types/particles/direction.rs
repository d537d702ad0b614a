//! What an emitter draws lots from: directions, and shapes.

use std::{f64::consts::TAU, rc::Rc};

use glam::DVec2;
use oriel_qml::{Engine, ObjectId, Value, members, qt_object};

use super::{MODULE, Random};
use crate::{item, world};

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

pub(super) fn register(engine: &Engine) {
    let [direction, shape] = ["Direction", "ParticleExtruder"].map(|name| {
        world::remember(engine, name, engine.define(name, &engine.qt_object(), |it| it).build())
    });
    let sum = engine.define("CumulativeDirection", &direction, sum::declare);
    let target = engine.define("TargetDirection", &direction, target::declare);
    for (name, builder) in [
        ("PointDirection", engine.define("PointDirection", &direction, point::declare)),
        ("AngleDirection", engine.define("AngleDirection", &direction, angle::declare)),
        ("TargetDirection", target.holds(target::ITEM, &world::type_named(engine, "Item"))),
        (
            "CumulativeDirection",
            sum.default_property(sum::DIRECTIONS).holds(sum::DIRECTIONS, &direction),
        ),
        ("RectangleShape", engine.define("RectangleShape", &shape, area::declare)),
        ("EllipseShape", engine.define("EllipseShape", &shape, area::declare)),
        ("LineShape", engine.define("LineShape", &shape, line::declare)),
    ] {
        world::remember(engine, name, builder.register(MODULE));
    }
}

/// A vector for a particle that starts at a point of an emitter.
pub(super) fn sample(
    engine: &Engine,
    direction: Option<ObjectId>,
    (emitter, from): (ObjectId, DVec2),
    random: &mut Random,
) -> DVec2 {
    let (mut total, mut waiting) = (DVec2::ZERO, Vec::from_iter(direction));
    // The bound stops a sum that holds itself.
    for _ in 0..64 {
        let Some(object) = waiting.pop() else { break };
        let is = |name| world::is_a(engine, object, name);
        let mut vary = |middle, variation| {
            random.around(engine.get(object, middle), engine.get(object, variation))
        };
        if is("PointDirection") {
            total +=
                DVec2::new(vary(point::X, point::X_VARIATION), vary(point::Y, point::Y_VARIATION));
        } else if is("AngleDirection") {
            let turn = DVec2::from_angle(vary(angle::ANGLE, angle::ANGLE_VARIATION).to_radians());
            total += turn * vary(angle::MAGNITUDE, angle::MAGNITUDE_VARIATION);
        } else if is("TargetDirection") {
            let mut goal =
                DVec2::from([target::X, target::Y].map(|it| vary(it, target::VARIATION)));
            if let Some(item) = engine.get(object, target::ITEM) {
                goal -= DVec2::from([target::X, target::Y].map(|it| engine.get(object, it)));
                goal +=
                    super::map(engine, item, emitter, DVec2::from(item::size(engine, item)) / 2.0);
            }
            let is_proportional = engine.get(object, target::PROPORTIONAL);
            let way = if is_proportional { goal - from } else { (goal - from).normalize_or_zero() };
            total += way * vary(target::MAGNITUDE, target::MAGNITUDE_VARIATION);
        } else {
            waiting.extend(engine.get(object, sum::DIRECTIONS).iter().filter_map(Value::as_object));
        }
    }
    total
}

/// A point of a shape, from 0 to 1 along each side of its emitter.
pub(super) fn place(engine: &Engine, shape: Option<ObjectId>, random: &mut Random) -> DVec2 {
    let (a, b) = (random.unit(), random.unit());
    let Some(shape) = shape else { return DVec2::new(a, b) };
    if world::is_a(engine, shape, "LineShape") {
        return DVec2::new(if engine.get(shape, line::MIRRORED) { 1.0 - a } else { a }, a);
    }
    match (world::is_a(engine, shape, "EllipseShape"), engine.get(shape, area::FILL)) {
        (true, is_filled) => {
            0.5 + DVec2::from_angle(a * TAU) * if is_filled { b } else { 1.0 } / 2.0
        }
        (false, true) => DVec2::new(a, b),
        (false, false) => DVec2::from([[a, 0.0], [a, 1.0], [0.0, a], [1.0, a]][(b * 4.0) as usize]),
    }
}
