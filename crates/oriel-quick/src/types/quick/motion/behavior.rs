//! `Behavior`, which animates every assignment to a property.

use super::animation::base::{GROUP, RUNNING};
use super::build::{Offer, Plan};
use super::timeline::Playing;
use crate::{MODULE, Warn};
use oriel_qml::{Engine, ObjectId, PropertyRef, Type, Value, members, qt_object};

members! {
    mod behavior extends qt_object {
        ANIMATION: Option<ObjectId> = "animation";
        ENABLED: bool = "enabled" => true;
        TARGET_VALUE: Value = "targetValue";
        TARGET_PROPERTY: Value = "targetProperty";
    }
}
use behavior::{ANIMATION, ENABLED, TARGET_PROPERTY, TARGET_VALUE};

#[derive(Default)]
struct Watch {
    property: Option<PropertyRef>,
    playing: Option<Playing>,
}

pub(super) fn register(engine: &Engine, animation: &Type) {
    engine
        .define("Behavior", &engine.qt_object(), behavior::declare)
        .holds(ANIMATION, animation)
        .default_property(ANIMATION)
        .readonly(TARGET_VALUE)
        .computed(TARGET_PROPERTY, |engine, behavior| {
            engine.state::<Watch>(behavior).borrow().property.map_or(Value::Undefined, |property| {
                let name = engine.property_name(property).unwrap_or_default();
                Value::map([("object", property.object().into()), ("name", name.into())])
            })
        })
        .on_change(ANIMATION, |engine, behavior| {
            if let Some(animation) = engine.get(behavior, ANIMATION) {
                engine.set(animation, GROUP, behavior);
            }
        })
        .on_target(|engine, behavior, property| {
            engine.state::<Watch>(behavior).borrow_mut().property = Some(property);
        })
        .on_ready(|engine, behavior| {
            let Some(property) = engine.state::<Watch>(behavior).borrow().property else { return };
            engine.intercept(property, behavior, move |engine, value| {
                write(engine, behavior, property, value);
            });
        })
        .register(MODULE);
}

fn write(engine: &Engine, behavior: ObjectId, property: PropertyRef, value: Value) {
    let watch = engine.state::<Watch>(behavior);
    let (was_playing, old_goal) =
        (watch.borrow().playing.is_some(), engine.get(behavior, TARGET_VALUE));
    engine.set(behavior, TARGET_VALUE, value.clone());
    let animation = engine.get(behavior, ANIMATION).filter(|_| engine.get(behavior, ENABLED));
    if animation.is_some() && was_playing && old_goal == value {
        return;
    }
    let Some(animation) = animation.filter(|_| was_playing || engine.read(property) != value)
    else {
        stop(engine, behavior);
        engine.drive(property, value).or_warn(engine, behavior);
        return;
    };
    let offers = vec![Offer::new(property, value.clone())];
    let mut plan = Plan { offers, default_target: Some(property), ..Plan::default() };
    let playing = Playing::new(engine, plan.job(engine, animation), behavior, stop);
    let run = playing.run();
    watch.borrow_mut().playing = Some(playing);
    engine.set(animation, RUNNING, true);
    run.step(engine);
    if !plan.offers[0].is_taken {
        engine.drive(property, value).or_warn(engine, behavior);
    }
}

fn stop(engine: &Engine, behavior: ObjectId) {
    engine.state::<Watch>(behavior).borrow_mut().playing = None;
    if let Some(animation) = engine.get(behavior, ANIMATION) {
        engine.set(animation, RUNNING, false);
    }
}
