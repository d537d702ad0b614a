//! `PointHandler`.

use oriel_quick::input::{self, EventPoint, GrabTransition, InputHooks, PointState};
use oriel_quick::input::{PointerEvent, Response};
use oriel_quick::qml::{Engine, ObjectId, Type, TypeBuilder, Vector2d, members};

use self::members::*;
use super::base::{self, Kind, common_hooks};
use super::single_point;

members! {
    mod members extends single_point {
        TRANSLATION: Vector2d = "translation";
    }
}

pub fn define<'a>(engine: &'a Engine, base: &Type) -> TypeBuilder<'a> {
    let builder = engine.define("PointHandler", base, declare).interface(Kind::Point);
    let builder = builder.computed(TRANSLATION, |engine, handler| {
        let point = engine.get(handler, single_point::POINT);
        Vector2d([0, 1].map(|axis| point.position[axis] - point.press_position[axis]))
    });
    input::with_hooks(builder, Hooks)
}

struct Hooks;

impl InputHooks for Hooks {
    common_hooks!();

    fn pointer(&self, engine: &Engine, handler: ObjectId, event: &PointerEvent) -> Response {
        // The point handlers of one item share the fingers out among them.
        let is_sibling = |&other: &ObjectId| {
            base::is_same_kind(engine, handler, other)
                && engine.get(other, base::PARENT) == engine.get(handler, base::PARENT)
        };
        let is_free = |point: &EventPoint| !point.passive_grabbers().iter().any(is_sibling);
        let Some(point) = single_point::choose(engine, handler, event, is_free) else {
            return Response::Ignored;
        };
        if point.state == PointState::Released {
            if event.buttons.bits() & engine.get(handler, base::ACCEPTED_BUTTONS) == 0 {
                point.ungrab(engine, handler);
            }
            return Response::Ignored;
        }
        single_point::show(engine, handler, event, point);
        if !engine.get(handler, base::ACTIVE) {
            point.grab_passively(engine, handler);
            engine.set(handler, base::ACTIVE, true);
            // For a script that looks at the point only while the handler is active.
            engine.notify(single_point::POINT.of(handler));
        }
        Response::Ignored
    }

    fn grab_changed(
        &self,
        engine: &Engine,
        handler: ObjectId,
        change: GrabTransition,
        point: &EventPoint,
    ) {
        single_point::grab_changed(engine, handler, change, point);
    }
}
