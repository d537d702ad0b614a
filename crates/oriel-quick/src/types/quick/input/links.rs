//! Clicks on the links of a `Text`, and hovering over them.

use std::rc::Rc;

use oriel_qml::{Engine, ObjectId, TypeBuilder};

use crate::input::{self, Accepts, Buttons, Hover, InputHooks, PointState, PointerEvent, Response};
use crate::types::quick::visual::text::{self, link_at};

/// On a text that has had links.
#[derive(Default)]
struct Links {
    exist: bool,
    pressed: Option<Rc<str>>,
}

pub(crate) fn extend_text(builder: TypeBuilder<'_>) -> TypeBuilder<'_> {
    input::with_hooks(builder, LinkHooks)
}

/// A text says after each layout whether it has links. One with none costs the pointer nothing.
pub(crate) fn set_has_links(engine: &Engine, text: ObjectId, exist: bool) {
    if exist != has_links(engine, text) {
        engine.state::<Links>(text).borrow_mut().exist = exist;
        input::set_accepts_hover(engine, text, exist);
    }
}

fn has_links(engine: &Engine, text: ObjectId) -> bool {
    engine.existing_state::<Links>(text).is_some_and(|it| it.borrow().exist)
}

fn link_under(engine: &Engine, text: ObjectId, event: &PointerEvent) -> Option<Rc<str>> {
    link_at(engine, text, event.point().position_in(engine, text))
}

fn set_hovered(engine: &Engine, text: ObjectId, link: Rc<str>) {
    if engine.get(text, text::HOVERED_LINK) != link {
        engine.set(text, text::HOVERED_LINK, link.clone());
        engine.emit(text, text::LINK_HOVERED, &[link.into()]);
    }
}

struct LinkHooks;

impl InputHooks for LinkHooks {
    fn accepts(&self, _: &Engine, _: ObjectId) -> Accepts {
        Accepts::buttons(Buttons::LEFT)
    }

    fn contains(&self, engine: &Engine, text: ObjectId, _: [f64; 2]) -> Option<bool> {
        engine.refresh(text);
        (!has_links(engine, text)).then_some(false)
    }

    fn pointer(&self, engine: &Engine, text: ObjectId, event: &PointerEvent) -> Response {
        let (links, link) = (engine.state::<Links>(text), link_under(engine, text, event));
        match event.point().state {
            PointState::Pressed => {
                let link = link.filter(|_| engine.is_connected(text::LINK_ACTIVATED.of(text)));
                links.borrow_mut().pressed = link.clone();
                return Response::accepted_if(link.is_some());
            }
            PointState::Released => {
                let pressed = links.borrow_mut().pressed.take();
                if let Some(link) = link.filter(|link| pressed.as_ref() == Some(link)) {
                    engine.emit(text, text::LINK_ACTIVATED, &[link.into()]);
                }
            }
            _ => {}
        }
        Response::Accepted
    }

    fn hover(&self, engine: &Engine, text: ObjectId, event: &PointerEvent) -> Hover {
        set_hovered(engine, text, link_under(engine, text, event).unwrap_or_default());
        Hover::Shared
    }

    fn hover_ended(&self, engine: &Engine, text: ObjectId) {
        set_hovered(engine, text, Rc::default());
    }
}
