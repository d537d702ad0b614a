//! The pointer handlers. They use the public API alone, so that a program could have written them.
//! The test suite compiles this folder outside the crate, which holds them to that.

mod axis;
mod base;
mod drag;
mod hover;
mod multi_point;
mod pinch;
mod point;
mod single_point;
mod tap;
mod values;
mod wheel;

use oriel_quick::qml::Engine;

/// Adds the handlers to a module.
pub fn register(engine: &Engine, module: &str) {
    values::register(engine, module);
    let base = base::register(engine, module);
    let single = single_point::define(engine, &base);
    let multi = multi_point::define(engine, &base);
    let axis = axis::define(engine);
    for builder in [
        tap::define(engine, &single),
        hover::define(engine, &single),
        wheel::define(engine, &single),
        point::define(engine, &single),
        drag::define(engine, &multi, &axis),
        pinch::define(engine, &multi, &axis),
    ] {
        builder.register(module);
    }
}
