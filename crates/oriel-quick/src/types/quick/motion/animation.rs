//! The animation types, and how one that stands alone is started, paused and stopped.

use super::build::{self, Kind, Plan, ReversingMode};
use super::easing;
use super::job::{FOREVER, RotationDirection};
use super::timeline::{Playing, Run};
use crate::MODULE;
use oriel_qml::{
    Binding, Color, Engine, Error, ObjectId, Property, PropertyRef, Signal, Type, TypeBuilder,
    Value, members, qt_object,
};
use std::rc::Rc;

members! {
    pub(super) mod base extends qt_object {
        RUNNING: bool = "running";
        PAUSED: bool = "paused";
        ALWAYS_RUN_TO_END: bool = "alwaysRunToEnd";
        LOOPS: i32 = "loops" => 1;
        STARTED: Signal = "started";
        STOPPED: Signal = "stopped";
        FINISHED: Signal = "finished";
        /// The group, `Behavior` or `Transition` that controls it.
        GROUP: Option<ObjectId> = "#group";
    }
}
members! {
    pub(super) mod selector extends base {
        TARGET: Option<ObjectId> = "target";
        TARGETS: Rc<Vec<Value>> = "targets";
        EXCLUDE: Rc<Vec<Value>> = "exclude";
        PROPERTY: Rc<str> = "property";
        PROPERTIES: Rc<str> = "properties";
        DEFAULT_PROPERTIES: Rc<str> = "#defaultProperties";
    }
}
members! {
    pub(super) mod tween extends selector {
        FROM: Value = "from";
        TO: Value = "to";
        DURATION: i32 = "duration" => 250;
        EASING: i32 = "easing.type";
        AMPLITUDE: f64 = "easing.amplitude" => 1.0;
        PERIOD: f64 = "easing.period" => 0.3;
        OVERSHOOT: f64 = "easing.overshoot" => 1.70158;
        BEZIER_CURVE: Rc<Vec<Value>> = "easing.bezierCurve";
    }
}
members! {
    pub(super) mod rotation extends tween { DIRECTION: i32 = "direction"; }
}
members! {
    pub(super) mod smoothed extends tween {
        VELOCITY: f64 = "velocity" => 200.0;
        REVERSING_MODE: i32 = "reversingMode";
        MAXIMUM_EASING_TIME: i32 = "maximumEasingTime" => -1;
    }
}
members! {
    pub(super) mod spring extends tween {
        VELOCITY: f64 = "velocity";
        SPRING: f64 = "spring";
        DAMPING: f64 = "damping";
        EPSILON: f64 = "epsilon" => 0.01;
        MODULUS: f64 = "modulus";
        MASS: f64 = "mass" => 1.0;
    }
}
members! {
    pub(super) mod property_action extends selector { VALUE: Value = "value"; }
}
members! {
    pub(super) mod script_action extends base {
        SCRIPT: Option<Binding> = "script";
        SCRIPT_NAME: Rc<str> = "scriptName";
    }
}
members! {
    pub(super) mod pause extends base { DURATION: i32 = "duration" => 250; }
}
members! {
    pub(super) mod group extends base { ANIMATIONS: Rc<Vec<Value>> = "animations"; }
}
use base::{ALWAYS_RUN_TO_END, GROUP, LOOPS, PAUSED, RUNNING};

#[derive(Default)]
struct Control {
    /// From `Animation on property`.
    target: Option<PropertyRef>,
    playing: Option<Playing>,
    is_ready: bool,
}

/// Registers the types, and returns `Animation`.
pub(super) fn register(engine: &Engine) -> Type {
    let names = easing::names();
    engine
        .define("Easing", &engine.qt_object(), |builder| builder)
        .enumerators(names.iter().map(|(name, value)| (name.as_str(), *value)))
        .uncreatable()
        .register(MODULE);
    let animation = define_base(engine).register(MODULE);
    let selector = engine
        .define("Animation", &animation, selector::declare)
        .holds(selector::TARGETS, &engine.qt_object())
        .holds(selector::EXCLUDE, &engine.qt_object())
        .build();
    register_tweens(engine, &selector);
    let of_kind = |builder: TypeBuilder, kind: Kind| builder.interface(kind).register(MODULE);
    of_kind(
        engine.define("PropertyAction", &selector, property_action::declare),
        Kind::PropertyAction,
    );
    of_kind(engine.define("ScriptAction", &animation, script_action::declare), Kind::ScriptAction);
    let pause = engine.define("PauseAnimation", &animation, pause::declare);
    of_kind(pause.on_change(pause::DURATION, outdate), Kind::Pause);
    for (name, kind) in [
        ("SequentialAnimation", Kind::Sequence),
        ("ParentAnimation", Kind::Parallel),
        ("ParallelAnimation", Kind::Parallel),
    ] {
        let builder = engine
            .define(name, &animation, group::declare)
            .holds(group::ANIMATIONS, &animation)
            .default_property(group::ANIMATIONS)
            .on_complete(|engine, group| adopt(engine, group, group::ANIMATIONS));
        of_kind(builder, kind);
    }
    animation
}

fn define_base(engine: &Engine) -> TypeBuilder<'_> {
    let setter = |property: Property<bool>, steps: &'static [bool]| {
        move |engine: &Engine, animation, _: &[Value]| {
            if engine.get(animation, GROUP).is_some() {
                warn_of_group(engine, animation);
            } else {
                steps.iter().for_each(|&step| engine.set(animation, property, step));
            }
            Ok(Value::Undefined)
        }
    };
    engine
        .define("Animation", &engine.qt_object(), base::declare)
        .uncreatable()
        .enumerators([("Infinite", -2)])
        .change_signal("loopCountChanged", LOOPS)
        .on_target(|engine, animation, target| {
            engine.state::<Control>(animation).borrow_mut().target = Some(target);
            if !engine.is_set(RUNNING.of(animation)) {
                engine.set(animation, RUNNING, true);
            }
        })
        .on_ready(|engine, animation| {
            if engine.get(animation, GROUP).is_none() {
                engine.state::<Control>(animation).borrow_mut().is_ready = true;
                follow_running(engine, animation);
            } else if engine.get(animation, RUNNING) {
                warn_of_group(engine, animation);
            }
        })
        .on_change(RUNNING, follow_running)
        .on_change(PAUSED, follow_paused)
        .method("start", setter(RUNNING, &[true]))
        .method("stop", setter(RUNNING, &[false]))
        .method("restart", setter(RUNNING, &[false, true]))
        .method("pause", setter(PAUSED, &[true]))
        .method("resume", setter(PAUSED, &[false]))
        .method("complete", |engine, animation, _| {
            if let Some(run) = run_of(engine, animation) {
                run.complete(engine);
            }
            Ok(Value::Undefined)
        })
}

fn register_tweens(engine: &Engine, selector: &Type) {
    use selector::DEFAULT_PROPERTIES;
    use tween::{DURATION, FROM, TO};
    let any = engine
        .define("PropertyAnimation", selector, tween::declare)
        .interface(Kind::Tween)
        .on_change(FROM, outdate)
        .on_change(TO, outdate)
        .on_change(DURATION, outdate)
        .on_change(tween::EASING, outdate)
        .register(MODULE);
    let derive = |name, base: &Type| engine.define(name, base, |builder| builder);
    let number = derive("NumberAnimation", &any)
        .interface(Kind::Number)
        .initial(FROM, 0.0)
        .initial(TO, 0.0)
        .register(MODULE);
    derive("ColorAnimation", &any)
        .interface(Kind::Color)
        .initial(FROM, Color::BLACK)
        .initial(TO, Color::BLACK)
        .register(MODULE);
    derive("Vector3dAnimation", &any).interface(Kind::Vector3d).register(MODULE);
    derive("AnchorAnimation", &any).interface(Kind::Anchor).register(MODULE);
    for (name, properties) in
        [("RotationAnimation", "rotation,angle"), ("RotationAnimator", "rotation")]
    {
        engine
            .define(name, &number, rotation::declare)
            .interface(Kind::Rotation)
            .initial(DEFAULT_PROPERTIES, properties)
            .change_signal("targetItemChanged", selector::TARGET)
            .enumerators(RotationDirection::KEYS)
            .register(MODULE);
    }
    for (name, property) in [
        ("XAnimator", "x"),
        ("YAnimator", "y"),
        ("ScaleAnimator", "scale"),
        ("OpacityAnimator", "opacity"),
    ] {
        derive(name, &number)
            .initial(DEFAULT_PROPERTIES, property)
            .change_signal("targetItemChanged", selector::TARGET)
            .register(MODULE);
    }
    engine
        .define("SmoothedAnimation", &number, smoothed::declare)
        .interface(Kind::Smoothed)
        .initial(DURATION, -1)
        .enumerators(ReversingMode::KEYS)
        .register(MODULE);
    engine
        .define("SpringAnimation", &number, spring::declare)
        .interface(Kind::Spring)
        .register(MODULE);
}

/// Puts the animations in a list under the control of its object.
pub(super) fn adopt(engine: &Engine, group: ObjectId, list: Property<Rc<Vec<Value>>>) {
    for child in engine.get(group, list).iter().filter_map(Value::as_object) {
        engine.set(child, GROUP, group);
    }
}

fn warn_of_group(engine: &Engine, animation: ObjectId) {
    let message = "only an animation that is not in a group, Behavior or Transition can be started or stopped";
    engine.warn(animation, Error::new(message));
}

fn run_of(engine: &Engine, animation: ObjectId) -> Option<Rc<Run>> {
    engine.existing_state::<Control>(animation)?.borrow().playing.as_ref().map(Playing::run)
}

/// A running animation takes up new settings at its next loop.
fn outdate(engine: &Engine, animation: ObjectId) {
    if !engine.is_complete(animation) {
        return;
    }
    let groups = std::iter::successors(Some(animation), |&inner| {
        engine.get(inner, GROUP).filter(|&outer| engine.has(outer, GROUP))
    });
    if let Some(run) = groups.take(build::MAX_DEPTH).last().and_then(|root| run_of(engine, root)) {
        run.at_next_loop.set(Some(|engine, animation| {
            let Some(old) = run_of(engine, animation) else { return };
            let loops = old.job.loops.get();
            let left = if loops == FOREVER { loops } else { loops - old.job.loops_begun() };
            play(engine, animation, Some(left)).step(engine);
        }));
    }
}

fn play(engine: &Engine, animation: ObjectId, loops: Option<i64>) -> Rc<Run> {
    let control = engine.state::<Control>(animation);
    let default_target = control.borrow().target;
    let job = Plan { default_target, ..Plan::default() }.job(engine, animation);
    if let Some(loops) = loops {
        job.loops.set(loops);
    }
    let playing = Playing::new(engine, job, animation, finish);
    let run = playing.run();
    control.borrow_mut().playing = Some(playing);
    run
}

fn follow_running(engine: &Engine, animation: ObjectId) {
    let Some(control) = engine.existing_state::<Control>(animation) else { return };
    if !control.borrow().is_ready {
        return;
    }
    match (engine.get(animation, RUNNING), run_of(engine, animation)) {
        (true, None) => {
            let run = play(engine, animation, None);
            engine.emit(animation, base::STARTED, &[]);
            follow_paused(engine, animation);
            run.step(engine);
        }
        // Started again while it was running to its end.
        (true, Some(run)) => {
            let more = build::loop_count(engine.get(animation, LOOPS));
            run.job.loops.set((run.job.loops_begun() - 1 + more).min(FOREVER));
        }
        (false, Some(run)) if engine.get(animation, ALWAYS_RUN_TO_END) => {
            engine.set(animation, PAUSED, false);
            run.job.loops.set(run.job.loops_begun());
        }
        (false, Some(_)) => {
            control.borrow_mut().playing = None;
            engine.set(animation, PAUSED, false);
            engine.emit(animation, base::STOPPED, &[]);
        }
        (false, None) => {}
    }
}

fn follow_paused(engine: &Engine, animation: ObjectId) {
    if let Some(run) = run_of(engine, animation) {
        run.set_paused(engine, engine.get(animation, PAUSED));
    } else if engine.is_complete(animation)
        && engine.get(animation, PAUSED)
        && !engine.get(animation, RUNNING)
    {
        engine.warn(animation, Error::new("an animation that is not running cannot be paused"));
        engine.set(animation, PAUSED, false);
    }
}

fn finish(engine: &Engine, animation: ObjectId) {
    engine.state::<Control>(animation).borrow_mut().playing = None;
    engine.set(animation, PAUSED, false);
    engine.set(animation, RUNNING, false);
    engine.emit(animation, base::STOPPED, &[]);
    engine.emit(animation, base::FINISHED, &[]);
}
