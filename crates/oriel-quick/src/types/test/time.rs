//! The virtual clock, which moves only while a test waits.

use std::{cell::Cell, time::Duration};

use oriel_qml::{Engine, Result};

use super::script_error;
use crate::core::{frame, headless, window};

/// The time between two frames while something moves, as in Qt.
const FRAME: Duration = Duration::from_millis(16);
/// Time moves on by this much even if work is due at once, since such work can ask for more.
const SHORTEST_STEP: Duration = Duration::from_millis(1);

/// Time that has passed in `sleep`, which the scene learns of with its next frame.
#[derive(Default)]
struct Slept(Cell<Duration>);

pub(super) fn sleep(engine: &Engine, time: Duration) {
    let slept = engine.shared::<Slept>();
    slept.0.set(slept.0.get() + time);
    engine.shift_date(time);
}

/// Plays one frame, after `elapsed`. With `is_forced`, windows that have not changed get it too.
fn play(engine: &Engine, elapsed: Duration, is_forced: bool) -> Result<()> {
    engine.shift_date(elapsed);
    let elapsed = elapsed + engine.shared::<Slept>().0.take();
    frame::advance(engine, elapsed).map_err(script_error)?;
    headless::present(engine, is_forced).map_err(script_error)
}

pub(super) fn step(engine: &Engine, elapsed: Duration) -> Result<()> {
    play(engine, elapsed, false)
}

pub(super) fn wait_for_frame(engine: &Engine) -> Result<()> {
    play(engine, FRAME, true)
}

/// The time until something happens by itself, or `None` if nothing ever will.
pub(super) fn time_to_next_change(engine: &Engine) -> Option<Duration> {
    let awaits_frame = |it| window::is_shown(engine, it) && frame::needs_sync(engine, it);
    if frame::is_animating(engine)
        || engine.has_background_work()
        || window::all(engine).into_iter().any(awaits_frame)
    {
        return Some(FRAME);
    }
    engine.time_to_next_task().map(|time| time.max(SHORTEST_STEP))
}

/// Plays the scene for a time. Stretches in which nothing happens take one frame.
pub(super) fn wait(engine: &Engine, time: Duration) -> Result<()> {
    step(engine, Duration::ZERO)?;
    let mut left = time;
    while !left.is_zero() {
        let elapsed = time_to_next_change(engine).map_or(left, |next| next.min(left));
        step(engine, elapsed)?;
        left -= elapsed;
    }
    Ok(())
}
