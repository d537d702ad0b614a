//! `PinchHandler`.

use oriel_quick::input::{self, EventPoint, GrabTransition, InputHooks, PointerEvent, Response};
use oriel_quick::item;
use oriel_quick::qml::{Engine, ObjectId, Point, Signal, Type, TypeBuilder, Vector2d, members};

use self::members::*;
use super::axis::{self, Axis};
use super::base::{self, Kind, common_hooks};
use super::multi_point::{
    self, CENTROID, MAXIMUM_POINT_COUNT, MINIMUM_POINT_COUNT, X_AXIS, Y_AXIS,
};

members! {
    mod members extends multi_point {
        SCALE_AXIS: Option<ObjectId> = "scaleAxis";
        ROTATION_AXIS: Option<ObjectId> = "rotationAxis";
        MINIMUM_SCALE: f64 = "minimumScale" => f64::MIN;
        MAXIMUM_SCALE: f64 = "maximumScale" => f64::MAX;
        MINIMUM_ROTATION: f64 = "minimumRotation" => f64::MIN;
        MAXIMUM_ROTATION: f64 = "maximumRotation" => f64::MAX;
        SCALE: f64 = "scale";
        ACTIVE_SCALE: f64 = "activeScale" => 1.0;
        PERSISTENT_SCALE: f64 = "persistentScale" => 1.0;
        ROTATION: f64 = "rotation";
        ACTIVE_ROTATION: f64 = "activeRotation";
        PERSISTENT_ROTATION: f64 = "persistentRotation";
        TRANSLATION: Vector2d = "translation";
        ACTIVE_TRANSLATION: Point = "activeTranslation";
        PERSISTENT_TRANSLATION: Point = "persistentTranslation";
        UPDATED: Signal = "updated";
        SCALE_CHANGED: Signal = "scaleChanged(delta)";
        ROTATION_CHANGED: Signal = "rotationChanged(delta)";
        TRANSLATION_CHANGED: Signal = "translationChanged(delta)";
    }
}

/// How things stood when the pinch began.
#[derive(Default)]
struct Start {
    scale: f64,
    rotation: f64,
    /// The mean distance of the points from the centroid.
    spread: f64,
    /// The point of the target that was under the centroid.
    handle: [f64; 2],
    /// The direction of each point from the centroid in the last event, in degrees.
    angles: Vec<f64>,
}

pub fn define<'a>(engine: &'a Engine, base: &Type, axis: &Type) -> TypeBuilder<'a> {
    let builder = engine
        .define("PinchHandler", base, declare)
        .interface(Kind::Pinch)
        .initial(MINIMUM_POINT_COUNT, 2)
        .initial(MAXIMUM_POINT_COUNT, 2)
        .on_change(MINIMUM_POINT_COUNT, |engine, handler| {
            if !engine.is_set(MAXIMUM_POINT_COUNT.of(handler)) {
                engine.set(handler, MAXIMUM_POINT_COUNT, engine.get(handler, MINIMUM_POINT_COUNT));
            }
        })
        .readonly(ACTIVE_SCALE)
        .readonly(ACTIVE_ROTATION)
        .readonly(ACTIVE_TRANSLATION)
        .computed(SCALE, |engine, it| engine.get(it, PERSISTENT_SCALE))
        .computed(ROTATION, |engine, it| engine.get(it, ACTIVE_ROTATION))
        .computed(TRANSLATION, |engine, it| Vector2d(engine.get(it, ACTIVE_TRANSLATION).0))
        .on_change(base::ACTIVE, |engine, handler| {
            engine.set(handler, ACTIVE_SCALE, 1.0);
            engine.set(handler, ACTIVE_ROTATION, 0.0);
            engine.set(handler, ACTIVE_TRANSLATION, Point::default());
            Axis::of(engine, handler, SCALE_AXIS).set(1.0, None);
            Axis::of(engine, handler, ROTATION_AXIS).set(0.0, None);
            multi_point::reset_axes(engine, handler);
        });
    // Qt 6.4 and before have these names for the limits of the axes.
    let limits = [
        (MINIMUM_SCALE, SCALE_AXIS, axis::MINIMUM),
        (MAXIMUM_SCALE, SCALE_AXIS, axis::MAXIMUM),
        (MINIMUM_ROTATION, ROTATION_AXIS, axis::MINIMUM),
        (MAXIMUM_ROTATION, ROTATION_AXIS, axis::MAXIMUM),
    ];
    let builder = limits.into_iter().fold(builder, |builder, (old_name, slot, limit)| {
        builder.on_change(old_name, move |engine, handler| {
            let value = engine.get(handler, old_name);
            engine.get(handler, slot).into_iter().for_each(|axis| engine.set(axis, limit, value));
        })
    });
    input::with_hooks(axis::add(builder, axis, &[X_AXIS, Y_AXIS, SCALE_AXIS, ROTATION_AXIS]), Hooks)
}

struct Hooks;

impl InputHooks for Hooks {
    common_hooks!();

    fn pointer(&self, engine: &Engine, handler: ObjectId, event: &PointerEvent) -> Response {
        let Some(points) = multi_point::follow(engine, handler, event) else {
            return Response::Ignored;
        };
        let is_active = engine.get(handler, base::ACTIVE)
            || points.iter().any(|point| base::is_dragged(engine, handler, point))
                && multi_point::activate(engine, handler, &points, || {
                    begin(engine, handler, &points)
                });
        if is_active {
            update(engine, handler, &points);
        }
        Response::accepted_if(is_active)
    }

    fn keeps_grab(&self, engine: &Engine, handler: ObjectId, challenger: ObjectId) -> bool {
        multi_point::keeps_grab(engine, handler, challenger)
    }

    fn grab_changed(
        &self,
        engine: &Engine,
        handler: ObjectId,
        change: GrabTransition,
        point: &EventPoint,
    ) {
        multi_point::grab_changed(engine, handler, change, point);
    }
}

/// The mean distance of the points from the centroid, and the direction of each.
fn measure(engine: &Engine, handler: ObjectId, points: &[&EventPoint]) -> (f64, Vec<f64>) {
    let [x, y] = engine.get(handler, CENTROID).scene_position;
    let offsets = points.iter().map(|it| (it.position[0] - x, it.position[1] - y));
    let spread = offsets.clone().map(|(x, y)| x.hypot(y)).sum::<f64>() / points.len() as f64;
    (spread, offsets.map(|(x, y)| y.atan2(x).to_degrees()).collect())
}

fn begin(engine: &Engine, handler: ObjectId, points: &[&EventPoint]) {
    let (centroid, target) =
        (engine.get(handler, CENTROID).scene_position, engine.get(handler, base::TARGET));
    let (spread, angles) = measure(engine, handler, points);
    engine.state::<Start>(handler).replace(Start {
        scale: engine.get(handler, PERSISTENT_SCALE),
        rotation: engine.get(handler, PERSISTENT_ROTATION),
        spread,
        handle: target.map(|it| item::map_from_scene(engine, it, centroid)).unwrap_or_default(),
        angles,
    });
}

fn update(engine: &Engine, handler: ObjectId, points: &[&EventPoint]) {
    let (start, (spread, angles)) =
        (engine.state::<Start>(handler), measure(engine, handler, points));
    // The turn is summed from event to event, so that it can pass half a circle.
    let turns = angles
        .iter()
        .zip(&start.borrow().angles)
        .map(|(new, old)| (new - old + 180.0).rem_euclid(360.0) - 180.0)
        .sum::<f64>();
    let turn = turns / points.len() as f64;
    start.borrow_mut().angles = angles;
    let Start { scale, rotation, spread: start_spread, handle, .. } = *start.borrow();

    let (axis, before) = (Axis::of(engine, handler, SCALE_AXIS), engine.get(handler, ACTIVE_SCALE));
    let new = axis.clamp(scale * spread / start_spread) / scale;
    if axis.is_enabled() && start_spread > 0.0 && new.is_finite() && new != 0.0 && new != before {
        engine.set(handler, PERSISTENT_SCALE, scale * new);
        engine.set(handler, ACTIVE_SCALE, new);
        axis.set(new, Some(new / before));
        engine.emit(handler, SCALE_CHANGED, &[(new / before).into()]);
    }

    let axis = Axis::of(engine, handler, ROTATION_AXIS);
    if axis.is_enabled() && turn != 0.0 {
        let new = engine.get(handler, ACTIVE_ROTATION) + turn;
        engine.set(handler, PERSISTENT_ROTATION, axis.clamp(rotation + new));
        engine.set(handler, ACTIVE_ROTATION, new);
        axis.set(new, Some(turn));
        engine.emit(handler, ROTATION_CHANGED, &[turn.into()]);
    }

    let (Point(before), Point(sum)) =
        (engine.get(handler, ACTIVE_TRANSLATION), engine.get(handler, PERSISTENT_TRANSLATION));
    let new = multi_point::translation(
        engine,
        handler,
        engine.get(handler, CENTROID).scene_grab_position,
    );
    engine.set(
        handler,
        PERSISTENT_TRANSLATION,
        Point([0, 1].map(|it| sum[it] + new[it] - before[it])),
    );
    engine.set(handler, ACTIVE_TRANSLATION, Point(new));
    let delta = multi_point::show_translation(engine, handler, before, new);
    engine.emit(handler, TRANSLATION_CHANGED, &[Vector2d(delta).into()]);

    if let Some(target) =
        engine.get(handler, base::TARGET).filter(|_| engine.get(handler, base::ACTIVE))
    {
        for (slot, from, to) in [
            (SCALE_AXIS, PERSISTENT_SCALE, item::SCALE),
            (ROTATION_AXIS, PERSISTENT_ROTATION, item::ROTATION),
        ] {
            if Axis::of(engine, handler, slot).is_enabled() {
                engine.drive_real(to.of(target), engine.get(handler, from));
            }
        }
        multi_point::pin_target(engine, handler, target, handle);
    }
    engine.emit(handler, UPDATED, &[]);
}
