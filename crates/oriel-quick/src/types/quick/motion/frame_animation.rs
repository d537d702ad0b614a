//! `FrameAnimation`, which signals once in each frame.

use crate::{MODULE, world};
use oriel_qml::{Engine, ObjectId, Property, Signal, Value, members, qt_object};
use std::time::Duration;

/// The share of the latest frame in `smoothFrameTime`.
const SMOOTHING: f64 = 0.1;

members! {
    mod frames extends qt_object {
        RUNNING: bool = "running";
        PAUSED: bool = "paused";
        CURRENT_FRAME: i32 = "currentFrame";
        FRAME_TIME: f64 = "frameTime";
        SMOOTH_FRAME_TIME: f64 = "smoothFrameTime";
        ELAPSED_TIME: f64 = "elapsedTime";
        TRIGGERED: Signal = "triggered";
    }
}
use frames::*;

const TIMES: [Property<f64>; 3] = [FRAME_TIME, SMOOTH_FRAME_TIME, ELAPSED_TIME];

pub(super) fn register(engine: &Engine) {
    let wake = |engine: &Engine, animation| world::tick_each_frame(engine, animation, tick);
    let mut builder = engine
        .define("FrameAnimation", &engine.qt_object(), frames::declare)
        .readonly(CURRENT_FRAME)
        .on_change(RUNNING, wake)
        .on_change(PAUSED, wake);
    builder = TIMES.into_iter().fold(builder, |builder, time| builder.readonly(time));
    for (name, resets, running, paused) in [
        ("start", false, Some(true), Some(false)),
        ("stop", false, Some(false), Some(false)),
        ("restart", true, Some(true), Some(false)),
        ("pause", false, None, Some(true)),
        ("resume", false, None, Some(false)),
        ("reset", true, None, None),
    ] {
        builder = builder.method(name, move |engine, animation, _| {
            if resets {
                engine.set(animation, CURRENT_FRAME, 0);
                TIMES.into_iter().for_each(|time| engine.set(animation, time, 0.0));
            }
            running.into_iter().for_each(|it| engine.set(animation, RUNNING, it));
            paused.into_iter().for_each(|it| engine.set(animation, PAUSED, it));
            Ok(Value::Undefined)
        });
    }
    builder.register(MODULE);
}

fn tick(engine: &Engine, animation: ObjectId, elapsed: Duration) -> bool {
    let is_going = engine.get(animation, RUNNING) && !engine.get(animation, PAUSED);
    if is_going && !elapsed.is_zero() {
        let (time, [_, smooth, total]) =
            (elapsed.as_secs_f64(), TIMES.map(|it| engine.get(animation, it)));
        let times = [time, smooth + (time - smooth) * SMOOTHING, total + time];
        TIMES
            .into_iter()
            .zip(times)
            .for_each(|(property, time)| engine.set(animation, property, time));
        engine.set(animation, CURRENT_FRAME, engine.get(animation, CURRENT_FRAME).wrapping_add(1));
        engine.emit(animation, TRIGGERED, &[]);
    }
    is_going
}
