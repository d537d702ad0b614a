//! Animations, behaviors, states and transitions.

mod animation;
mod behavior;
mod build;
pub(crate) mod easing;
mod edits;
pub(crate) mod follow;
mod frame_animation;
mod job;
pub(crate) mod states;
pub(crate) mod timeline;
pub(crate) mod transition;

use oriel_qml::Engine;

pub(crate) fn register(engine: &Engine) {
    let animation = animation::register(engine);
    frame_animation::register(engine);
    behavior::register(engine, &animation);
    transition::register(engine, &animation);
    states::register(engine, &edits::register(engine));
}
