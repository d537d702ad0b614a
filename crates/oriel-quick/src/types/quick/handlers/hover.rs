//! `HoverHandler`.

use oriel_quick::input::{self, Hover, InputHooks, PointerEvent};
use oriel_quick::qml::{Engine, ObjectId, Type, TypeBuilder, members};

use self::members::*;
use super::base::{self, Kind, common_hooks};
use super::single_point;

members! {
    mod members extends single_point {
        HOVERED: bool = "hovered";
        BLOCKING: bool = "blocking";
    }
}

pub fn define<'a>(engine: &'a Engine, base: &Type) -> TypeBuilder<'a> {
    let builder = engine
        .define("HoverHandler", base, declare)
        .interface(Kind::Hover)
        .initial(base::ACCEPTED_BUTTONS, 0)
        .readonly(HOVERED)
        .on_create(|engine, handler| input::set_accepts_hover(engine, handler, true))
        .on_change(base::ENABLED, |engine, handler| {
            input::set_accepts_hover(engine, handler, engine.get(handler, base::ENABLED));
            engine.set(handler, HOVERED, false);
        })
        .on_change(HOVERED, |engine, handler| {
            engine.set(handler, base::SHOWS_CURSOR, engine.get(handler, HOVERED));
        });
    input::with_hooks(builder, Hooks)
}

struct Hooks;

impl InputHooks for Hooks {
    common_hooks!();

    fn hover(&self, engine: &Engine, handler: ObjectId, event: &PointerEvent) -> Hover {
        if !base::accepts_device(engine, handler, event) {
            return Hover::Ignored;
        }
        let position = base::describe(engine, handler, event.point()).position;
        if !engine.get(handler, HOVERED)
            || position != engine.get(handler, single_point::POINT).position
        {
            single_point::show(engine, handler, event, event.point());
        }
        engine.set(handler, HOVERED, true);
        if engine.get(handler, BLOCKING) { Hover::Blocking } else { Hover::Accepted }
    }

    fn hover_ended(&self, engine: &Engine, handler: ObjectId) {
        engine.set(handler, HOVERED, false);
    }
}
