//! `WheelHandler`.

use std::{rc::Rc, time::Duration};

use oriel_quick::input::{self, Device, InputHooks, Response, WheelEvent};
use oriel_quick::item;
use oriel_quick::qml::{Engine, ObjectId, Result, Signal, Type, TypeBuilder, members};

use self::members::*;
use super::base::{self, Kind, common_hooks};
use super::single_point;

members! {
    mod members extends single_point {
        ORIENTATION: i32 = "orientation" => VERTICAL;
        INVERTIBLE: bool = "invertible" => true;
        ACTIVE_TIMEOUT: f64 = "activeTimeout" => 0.1;
        ROTATION: f64 = "rotation";
        ROTATION_SCALE: f64 = "rotationScale" => 1.0;
        PROPERTY: Rc<str> = "property";
        SCALE_MULTIPLIER: f64 = "targetScaleMultiplier" => 2f64.cbrt();
        AROUND_CURSOR: bool = "targetTransformAroundCursor" => true;
        BLOCKING: bool = "blocking" => true;
        WHEEL: Signal = "wheel(event)";
    }
}

/// `Qt.Vertical`.
const VERTICAL: i32 = 2;
const DEGREES_OF_NOTCH: f64 = 15.0;

#[derive(Default)]
struct State {
    active_until: Duration,
    /// The `rotationScale` that `rotation` is in.
    scale: Option<f64>,
}

pub fn define<'a>(engine: &'a Engine, base: &Type) -> TypeBuilder<'a> {
    let builder = engine
        .define("WheelHandler", base, declare)
        .interface(Kind::Wheel)
        .initial(base::ACCEPTED_DEVICES, Device::Mouse as i32)
        .on_change(ROTATION_SCALE, |engine, handler| {
            let new = engine.get(handler, ROTATION_SCALE);
            let old = engine.state::<State>(handler).borrow_mut().scale.replace(new).unwrap_or(1.0);
            if engine.is_complete(handler) && old != 0.0 {
                engine.set(handler, ROTATION, engine.get(handler, ROTATION) / old * new);
            }
        });
    input::with_hooks(builder, Hooks)
}

struct Hooks;

impl InputHooks for Hooks {
    common_hooks!();

    fn wheel(&self, engine: &Engine, handler: ObjectId, event: &WheelEvent) -> Response {
        let axis = usize::from(engine.get(handler, ORIENTATION) == VERTICAL);
        let degrees = event.angle_delta[axis] / 8.0;
        let is_wanted = degrees != 0.0 || engine.get(handler, base::ACTIVE);
        let (true, Some(parent)) = (
            is_wanted && base::accepts_device(engine, handler, &event.pointer),
            engine.get(handler, base::PARENT),
        ) else {
            return Response::Ignored;
        };
        activate(engine, handler);
        single_point::show(engine, handler, &event.pointer, event.pointer.point());
        let is_turned_back = event.is_inverted && !engine.get(handler, INVERTIBLE);
        let turn =
            degrees * engine.get(handler, ROTATION_SCALE) * if is_turned_back { -1.0 } else { 1.0 };
        engine.set(handler, ROTATION, engine.get(handler, ROTATION) + turn);
        let is_accepted = event.emit(engine, handler, WHEEL, parent).is_accepted();
        if let Some(target) = engine.get(handler, base::TARGET) {
            let cursor = event.pointer.point().position;
            change_target(engine, handler, target, turn, cursor)
                .unwrap_or_else(|it| engine.warn(handler, it));
        }
        Response::accepted_if(is_accepted && engine.get(handler, BLOCKING))
    }
}

/// A wheel does not say when it has stopped, so the handler stays active for a while.
fn activate(engine: &Engine, handler: ObjectId) {
    let timeout =
        Duration::try_from_secs_f64(engine.get(handler, ACTIVE_TIMEOUT)).unwrap_or_default();
    engine.state::<State>(handler).borrow_mut().active_until = engine.now().saturating_add(timeout);
    engine.defer_by(timeout, handler, |engine, handler| {
        if engine.state::<State>(handler).borrow().active_until <= engine.now() {
            engine.set(handler, base::ACTIVE, false);
        }
    });
    engine.set(handler, base::ACTIVE, true);
}

fn change_target(
    engine: &Engine,
    handler: ObjectId,
    target: ObjectId,
    turn: f64,
    cursor: [f64; 2],
) -> Result<()> {
    let name = engine.get(handler, PROPERTY);
    if name.is_empty() {
        return Ok(());
    }
    let property = engine.property(target, &name)?;
    let old = engine.read(property).as_number().unwrap_or(0.0);
    let new = match &*name {
        "scale" => old * engine.get(handler, SCALE_MULTIPLIER).powf(turn / DEGREES_OF_NOTCH),
        _ => old + turn,
    };
    let under_cursor = item::map_from_scene(engine, target, cursor);
    engine.drive(property, new.into())?;
    if matches!(&*name, "scale" | "rotation") && engine.get(handler, AROUND_CURSOR) {
        base::move_item(
            engine,
            target,
            base::position_that_pins(engine, target, under_cursor, cursor),
        );
    }
    Ok(())
}
