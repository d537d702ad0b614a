//! The steps of a frame. They need only the engine, so a script that waits can take them too.

use std::time::Duration;

use oriel_qml::{Engine, ObjectId};
use oriel_scene::Scene;

use super::{input, polish, sync, window, world};
use crate::Result;

/// What plays the animations.
#[derive(Clone, Copy)]
pub(crate) struct AnimationDriver {
    /// Brings them to the engine's present time.
    pub advance: fn(&Engine),
    pub is_running: fn(&Engine) -> bool,
}

/// Moves time on: timers fire, and animations take a step.
pub(crate) fn advance(engine: &Engine, elapsed: Duration) -> Result<()> {
    engine.step(|| {
        let world = world::of(engine);
        engine.advance(elapsed)?;
        world.animation_driver.get().into_iter().for_each(|it| (it.advance)(engine));
        world.tick(engine, elapsed);
        engine.untracked(|| input::refresh(engine));
        Ok(())
    })
}

pub(crate) fn is_animating(engine: &Engine) -> bool {
    let world = world::of(engine);
    world.is_ticking() || world.animation_driver.get().is_some_and(|it| (it.is_running)(engine))
}

pub(crate) fn polish(engine: &Engine) -> Result<()> {
    engine.step(|| {
        polish::run(engine);
        Ok(())
    })
}

pub(crate) fn needs_sync(engine: &Engine, window: ObjectId) -> bool {
    polish::is_pending(engine)
        || window::scene(engine, window).is_some_and(|scene| sync::is_behind(engine, scene))
}

/// Polishes, and brings a scene graph up to date with a window's items.
pub(crate) fn sync(engine: &Engine, window: ObjectId, scene: &mut Scene) -> Result<()> {
    polish(engine)?;
    engine.step(|| Ok(sync::run(engine, window, scene)?))
}
