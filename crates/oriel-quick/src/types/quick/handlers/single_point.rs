//! What the handlers that follow one point share.

use oriel_quick::input::{self, EventPoint, GrabTransition, PointState, PointerEvent};
use oriel_quick::qml::{Engine, ObjectId, Type, members};

pub use self::members::*;
use super::{base, values::HandlerPoint};

members! {
    mod members extends base {
        POINT: HandlerPoint = "point";
    }
}

pub fn define(engine: &Engine, base: &Type) -> Type {
    engine.define("SinglePointHandler", base, declare).readonly(POINT).build()
}

/// The point that the handler holds, or else a new one on its parent for which `is_free` holds.
pub fn choose<'a>(
    engine: &Engine,
    handler: ObjectId,
    event: &'a PointerEvent,
    is_free: impl Fn(&EventPoint) -> bool,
) -> Option<&'a EventPoint> {
    let is_new = |point: &&EventPoint| {
        point.state == PointState::Pressed
            && point.exclusive_grabber().is_none()
            && is_free(point)
            && base::is_inside(engine, handler, point)
    };
    let held = event.points().iter().find(|point| base::holds(handler, point));
    let is_busy = input::has_grab(engine, handler);
    held.or_else(|| {
        event
            .points()
            .iter()
            .find(is_new)
            .filter(|_| !is_busy && base::accepts(engine, handler, event))
    })
}

/// Has `point` show a point of an event. Its signal comes for each event, as in Qt.
pub fn show(engine: &Engine, handler: ObjectId, event: &PointerEvent, point: &EventPoint) {
    let (before, parent) = (engine.get(handler, POINT), engine.get(handler, base::PARENT));
    let mut new = HandlerPoint::centroid(engine, parent, event, &[point], &before);
    if point.state == PointState::Pressed {
        new.scene_grab_position = point.position;
    }
    if new == before {
        engine.notify(POINT.of(handler));
    }
    engine.set(handler, POINT, new);
}

pub fn grab_changed(
    engine: &Engine,
    handler: ObjectId,
    transition: GrabTransition,
    point: &EventPoint,
) {
    base::report_grab(engine, handler, transition, point);
    if base::is_lost(transition) {
        engine.set(handler, POINT, HandlerPoint::default());
    }
}
