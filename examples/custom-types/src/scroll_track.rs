//! `ScrollTrack`, an item that draws a handle, and moves it by the pointer and by keys.

use oriel_quick::input::{self, Accepts, Buttons, FocusReason, InputHooks};
use oriel_quick::input::{KeyEvent, PointState, PointerEvent, Response};
use oriel_quick::qml::{Engine, ObjectId, members};
use oriel_quick::scene::{Color, Rectangle};
use oriel_quick::{Canvas, item};

members! {
    mod track extends item {
        /// From 0 at the top to 1 at the bottom.
        POSITION: f64 = "position";
        /// How far an arrow key moves the position.
        STEP: f64 = "step" => 0.1;
    }
}

const HANDLE_HEIGHT: f64 = 40.0;

pub fn register(engine: &Engine) {
    let builder = engine.define("ScrollTrack", &item::item_type(engine), track::declare);
    item::painted(input::with_hooks(builder, Hooks), paint).register(crate::MODULE);
}

/// How far the handle can move.
fn travel(engine: &Engine, track: ObjectId) -> f64 {
    (engine.get(track, item::HEIGHT) - HANDLE_HEIGHT).max(1.0)
}

fn move_to(engine: &Engine, track: ObjectId, position: f64) {
    engine.set(track, track::POSITION, position.clamp(0.0, 1.0));
}

fn paint(engine: &Engine, track: ObjectId, canvas: &mut Canvas<'_>) {
    let mut handle = canvas.bounds();
    handle.y = (engine.get(track, track::POSITION) * travel(engine, track)) as f32;
    handle.height = HANDLE_HEIGHT as f32;
    canvas.set_content(Rectangle::new(handle, Color::hex(0xc8d0dc)));
}

struct Hooks;

impl InputHooks for Hooks {
    fn accepts(&self, _: &Engine, _: ObjectId) -> Accepts {
        Accepts::buttons(Buttons::LEFT)
    }

    // Accepting the press grabs the point, so the moves come here even outside the item.
    fn pointer(&self, engine: &Engine, track: ObjectId, event: &PointerEvent) -> Response {
        if event.point().state == PointState::Pressed {
            input::force_active_focus(engine, track, FocusReason::Mouse);
        }
        let [_, y] = event.point().position_in(engine, track);
        move_to(engine, track, (y - HANDLE_HEIGHT / 2.0) / travel(engine, track));
        Response::Accepted
    }

    fn key(&self, engine: &Engine, track: ObjectId, event: &KeyEvent) -> Response {
        let [now, step] = [track::POSITION, track::STEP].map(|it| engine.get(track, it));
        let goals = [("Up", now - step), ("Down", now + step), ("Home", 0.0), ("End", 1.0)];
        let Some((_, goal)) = goals.into_iter().find(|(name, _)| event.key.is(name)) else {
            return Response::Ignored;
        };
        if event.is_press {
            move_to(engine, track, goal);
        }
        Response::Accepted
    }
}
