//! `DragHandler`.

use oriel_quick::input::{self, Device, EventPoint, GrabTransition, InputHooks, PointState};
use oriel_quick::input::{PointerEvent, Response};
use oriel_quick::item;
use oriel_quick::qml::{Engine, ObjectId, Signal, Type, TypeBuilder, Vector2d, members};

use self::members::*;
use super::axis::{self, Axis};
use super::base::{self, Kind, common_hooks};
use super::multi_point::{self, AXES, CENTROID};

members! {
    mod members extends multi_point {
        TRANSLATION: Vector2d = "translation";
        ACTIVE_TRANSLATION: Vector2d = "activeTranslation";
        PERSISTENT_TRANSLATION: Vector2d = "persistentTranslation";
        SNAP_MODE: i32 = "snapMode" => SnapMode::Auto as i32;
        TRANSLATION_CHANGED: Signal = "translationChanged(delta)";
    }
}

enum SnapMode {
    Auto = 1,
    IfPressedOutsideTarget,
    Always,
}

/// The point of the target that follows the centroid.
#[derive(Default)]
struct Handle([f64; 2]);

pub fn define<'a>(engine: &'a Engine, base: &Type, axis: &Type) -> TypeBuilder<'a> {
    let modes = ["NoSnap", "SnapAuto", "SnapIfPressedOutsideTarget", "SnapAlways"];
    let builder = engine
        .define("DragHandler", base, declare)
        .interface(Kind::Drag)
        .enumerators(modes.into_iter().zip(0..))
        .readonly(ACTIVE_TRANSLATION)
        .computed(TRANSLATION, |engine, handler| engine.get(handler, ACTIVE_TRANSLATION))
        .on_change(base::ACTIVE, |engine, handler| {
            engine.set(handler, ACTIVE_TRANSLATION, Vector2d::default());
            multi_point::reset_axes(engine, handler);
        });
    input::with_hooks(axis::add(builder, axis, &AXES), Hooks)
}

struct Hooks;

impl InputHooks for Hooks {
    common_hooks!();

    fn pointer(&self, engine: &Engine, handler: ObjectId, event: &PointerEvent) -> Response {
        let Some(points) = multi_point::follow(engine, handler, event) else {
            return Response::Ignored;
        };
        let target = engine.get(handler, base::TARGET);
        if engine.get(handler, base::ACTIVE) {
            update_translation(engine, handler);
        } else if !event.has(PointState::Pressed)
            && points.iter().all(|it| is_dragged(engine, handler, it))
        {
            let handle = target.map(|target| handle(engine, handler, target)).unwrap_or_default();
            engine.state::<Handle>(handler).replace(Handle(handle));
            multi_point::activate(engine, handler, &points, || {});
        }
        if let Some(target) = target.filter(|_| engine.get(handler, base::ACTIVE)) {
            let handle = engine.state::<Handle>(handler).borrow().0;
            multi_point::pin_target(engine, handler, target, handle);
        }
        // As in Qt, it keeps the mouse from the items below, but not a finger.
        Response::accepted_if(event.device == Device::Mouse)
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

/// Whether a point has passed the threshold in the parent's coordinates, and mostly along an axis
/// that is enabled.
fn is_dragged(engine: &Engine, handler: ObjectId, point: &EventPoint) -> bool {
    let point = base::describe(engine, handler, point);
    let distances = [0, 1].map(|index| (point.position[index] - point.press_position[index]).abs());
    let is_enabled = AXES.map(|slot| Axis::of(engine, handler, slot).is_enabled());
    (0..2).any(|index| {
        is_enabled[index]
            && base::is_over_threshold(engine, handler, distances[index])
            && (is_enabled[1 - index] || distances[index] >= distances[1 - index])
    })
}

fn handle(engine: &Engine, handler: ObjectId, target: ObjectId) -> [f64; 2] {
    let pressed =
        item::map_from_scene(engine, target, engine.get(handler, CENTROID).scene_press_position);
    let (mode, is_outside) =
        (engine.get(handler, SNAP_MODE), !item::contains(engine, target, pressed));
    let is_inner =
        || item::ancestors(engine, target).any(|it| Some(it) == engine.get(handler, base::PARENT));
    let snaps = mode == SnapMode::Always as i32
        || is_outside && mode == SnapMode::IfPressedOutsideTarget as i32
        || is_outside && mode == SnapMode::Auto as i32 && is_inner();
    if snaps { item::size(engine, target).map(|side| side / 2.0) } else { pressed }
}

fn update_translation(engine: &Engine, handler: ObjectId) {
    let Vector2d(before) = engine.get(handler, ACTIVE_TRANSLATION);
    let new = multi_point::translation(
        engine,
        handler,
        engine.get(handler, CENTROID).scene_press_position,
    );
    if Vector2d(new.map(|it| f64::from(it as f32))) != Vector2d(before) {
        let Vector2d(sum) = engine.get(handler, PERSISTENT_TRANSLATION);
        engine.set(
            handler,
            PERSISTENT_TRANSLATION,
            Vector2d([0, 1].map(|it| sum[it] + new[it] - before[it])),
        );
        engine.set(handler, ACTIVE_TRANSLATION, Vector2d(new));
        let delta = multi_point::show_translation(engine, handler, before, new);
        engine.emit(handler, TRANSLATION_CHANGED, &[Vector2d(delta).into()]);
    }
}
