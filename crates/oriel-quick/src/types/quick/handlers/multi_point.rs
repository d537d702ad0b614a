//! What the handlers that follow several points share.

use oriel_quick::input::{self, Device, EventPoint, GrabTransition, PointState, PointerEvent};
use oriel_quick::item;
use oriel_quick::qml::{Engine, ObjectId, Type, members};

pub use self::members::*;
use super::axis::{Axis, Slot};
use super::{base, values::HandlerPoint};

members! {
    mod members extends base {
        MINIMUM_POINT_COUNT: i32 = "minimumPointCount" => 1;
        MAXIMUM_POINT_COUNT: i32 = "maximumPointCount" => 1;
        CENTROID: HandlerPoint = "centroid";
        X_AXIS: Option<ObjectId> = "xAxis";
        Y_AXIS: Option<ObjectId> = "yAxis";
    }
}

pub const AXES: [Slot; 2] = [X_AXIS, Y_AXIS];

/// The points that the handler follows.
#[derive(Default)]
struct Current(Vec<EventPoint>);

pub fn define(engine: &Engine, base: &Type) -> Type {
    engine.define("MultiPointHandler", base, declare).readonly(CENTROID).build()
}

/// The points of an event that the handler follows, with `centroid` up to date. It is `None` while
/// their number is wrong. A change of their number ends the gesture.
pub fn follow<'a>(
    engine: &Engine,
    handler: ObjectId,
    event: &'a PointerEvent,
) -> Option<Vec<&'a EventPoint>> {
    let current = engine.state::<Current>(handler);
    let is_current = |point: &EventPoint| current.borrow().0.iter().any(|it| it.is_same(point));
    if current.borrow().0.iter().any(|it| it.device != event.device) {
        return None;
    }
    let is_down = |point: &EventPoint| match event.device {
        Device::Mouse => event.buttons.bits() & engine.get(handler, base::ACCEPTED_BUTTONS) != 0,
        _ => point.state != PointState::Released,
    };
    let is_eligible = |point: &&EventPoint| {
        is_down(point) && (base::holds(handler, point) || base::is_inside(engine, handler, point))
    };
    let points: Vec<_> = event.points().iter().filter(is_eligible).collect();
    let is_unchanged =
        points.len() == current.borrow().0.len() && points.iter().all(|it| is_current(it));
    if !(is_unchanged && engine.get(handler, base::ENABLED)) {
        end(engine, handler);
        let counts =
            engine.get(handler, MINIMUM_POINT_COUNT)..=engine.get(handler, MAXIMUM_POINT_COUNT);
        let is_wanted = counts.contains(&(points.len() as i32))
            && event.has(PointState::Pressed)
            && base::accepts(engine, handler, event);
        if is_wanted {
            points.iter().for_each(|point| point.grab_passively(engine, handler));
            current.replace(Current(points.iter().map(|&it| it.clone()).collect()));
        }
    }
    if current.borrow().0.is_empty() {
        return None;
    }
    let (parent, before) = (engine.get(handler, base::PARENT), engine.get(handler, CENTROID));
    engine.set(handler, CENTROID, HandlerPoint::centroid(engine, parent, event, &points, &before));
    Some(points)
}

/// Takes the exclusive grab of all the points and becomes active, or does neither.
pub fn activate(
    engine: &Engine,
    handler: ObjectId,
    points: &[&EventPoint],
    prepare: impl FnOnce(),
) -> bool {
    if !points.iter().all(|point| base::can_grab(engine, handler, point)) {
        return false;
    }
    points.iter().for_each(|point| point.take_grab(engine, handler));
    let mut centroid = engine.get(handler, CENTROID);
    centroid.scene_grab_position = centroid.scene_position;
    engine.set(handler, CENTROID, centroid);
    prepare();
    engine.set(handler, base::ACTIVE, true);
    engine.get(handler, base::ACTIVE)
}

fn end(engine: &Engine, handler: ObjectId) {
    let points = engine.state::<Current>(handler).take().0;
    engine.set(handler, base::ACTIVE, false);
    points.iter().for_each(|point| point.ungrab(engine, handler));
    engine.set(handler, CENTROID, HandlerPoint::default());
}

/// A gesture under way is not given up to an item, such as a `Flickable` around it.
pub fn keeps_grab(engine: &Engine, handler: ObjectId, challenger: ObjectId) -> bool {
    item::is_item(engine, challenger) || base::keeps_grab(engine, handler, challenger)
}

pub fn grab_changed(
    engine: &Engine,
    handler: ObjectId,
    change: GrabTransition,
    point: &EventPoint,
) {
    base::report_grab(engine, handler, change, point);
    if base::is_lost(change) && !engine.state::<Current>(handler).borrow().0.is_empty() {
        end(engine, handler);
    }
}

/// Moves the target so that a point of it lies under the centroid, as far as the axes let it.
pub fn pin_target(engine: &Engine, handler: ObjectId, target: ObjectId, local: [f64; 2]) {
    let mut centroid = engine.get(handler, CENTROID);
    let goal = base::position_that_pins(engine, target, local, centroid.scene_position);
    let position = item::position(engine, target);
    let limited = [0, 1].map(|index| match Axis::of(engine, handler, AXES[index]) {
        axis if axis.is_enabled() => axis.clamp(goal[index]),
        _ => position[index],
    });
    base::move_item(engine, target, limited);
    if let Some(parent) =
        input::item_of(engine, handler).filter(|_| engine.get(handler, base::ACTIVE))
    {
        centroid.position = item::map_from_scene(engine, parent, centroid.scene_position);
        engine.set(handler, CENTROID, centroid);
    }
}

/// How far the centroid is from a point of the window, along the axes that are enabled.
pub fn translation(engine: &Engine, handler: ObjectId, from: [f64; 2]) -> [f64; 2] {
    let to = engine.get(handler, CENTROID).scene_position;
    let is_enabled = |index: usize| Axis::of(engine, handler, AXES[index]).is_enabled();
    [0, 1].map(|index| if is_enabled(index) { to[index] - from[index] } else { 0.0 })
}

/// Sets the `activeValue` of both axes, and gives how it differs from `before`.
pub fn show_translation(
    engine: &Engine,
    handler: ObjectId,
    before: [f64; 2],
    new: [f64; 2],
) -> [f64; 2] {
    [0, 1].map(|index| {
        let delta = new[index] - before[index];
        Axis::of(engine, handler, AXES[index]).set(new[index], (delta != 0.0).then_some(delta));
        delta
    })
}

pub fn reset_axes(engine: &Engine, handler: ObjectId) {
    AXES.into_iter().for_each(|slot| Axis::of(engine, handler, slot).set(0.0, None));
}
