//! The objects that stand for a mouse or wheel event in a script's handler.

use oriel_qml::{Engine, ObjectId, Point, Property, Signal, Type, members, qt_object};

use super::{Device, PointerEvent, Response, WheelEvent};
use crate::core::world::Warn;

members! {
    mod event extends qt_object {
        X: f64 = "x";
        Y: f64 = "y";
        BUTTONS: i32 = "buttons";
        MODIFIERS: i32 = "modifiers";
        ACCEPTED: bool = "accepted" => true;
    }
}
members! {
    mod mouse extends event {
        BUTTON: i32 = "button";
        WAS_HELD: bool = "wasHeld";
        SOURCE: i32 = "source";
        /// Qt 6 leaves it 0, in a double click too.
        FLAGS: i32 = "flags";
    }
}
members! {
    mod wheel extends event {
        ANGLE_DELTA: Point = "angleDelta";
        PIXEL_DELTA: Point = "pixelDelta";
        INVERTED: bool = "inverted";
    }
}

/// `Qt.MouseEventSynthesizedByQt`, the `source` of an event that a finger has made.
const SYNTHESIZED: i32 = 2;

/// Gives the types `MouseEvent` and `WheelEvent`.
pub(crate) fn define(engine: &Engine) -> [Type; 2] {
    let base = engine.define("PointerEvent", &engine.qt_object(), event::declare).build();
    [
        engine.define("MouseEvent", &base, mouse::declare).uncreatable().build(),
        engine.define("WheelEvent", &base, wheel::declare).uncreatable().build(),
    ]
}

impl PointerEvent {
    /// Emits a signal with a `MouseEvent` in the coordinates of `item`, and says whether the
    /// handlers have left that accepted. `was_held` is its `wasHeld`.
    pub fn emit(
        &self,
        engine: &Engine,
        sender: ObjectId,
        signal: Property<Signal>,
        item: ObjectId,
        was_held: bool,
    ) -> Response {
        self.emit_object(engine, (sender, signal), item, mouse::BUTTON, |object| {
            let is_finger = self.device == Device::TouchScreen;
            engine.set(object, mouse::BUTTON, self.button.map_or(0, |it| it as i32));
            engine.set(object, mouse::WAS_HELD, was_held);
            engine.set(object, mouse::SOURCE, if is_finger { SYNTHESIZED } else { 0 });
        })
    }

    /// The new object is of the type that declares `member`.
    fn emit_object<T>(
        &self,
        engine: &Engine,
        (sender, signal): (ObjectId, Property<Signal>),
        item: ObjectId,
        member: Property<T>,
        fill: impl FnOnce(ObjectId),
    ) -> Response {
        let create =
            || engine.create_object(&engine.declaring_type(member), None).or_warn(engine, sender);
        let Some(object) = engine.is_connected(signal.of(sender)).then(create).flatten() else {
            return Response::Accepted;
        };
        let [x, y] = self.point().position_in(engine, item);
        engine.set(object, event::X, x);
        engine.set(object, event::Y, y);
        engine.set(object, event::BUTTONS, self.buttons.bits());
        engine.set(object, event::MODIFIERS, self.modifiers.bits());
        fill(object);
        engine.emit(sender, signal, &[object.into()]);
        let is_accepted = engine.get(object, event::ACCEPTED);
        engine.destroy(object);
        Response::accepted_if(is_accepted)
    }
}

impl WheelEvent {
    /// Emits a signal with a `WheelEvent` in the coordinates of `item`, and says whether the
    /// handlers have left that accepted.
    pub fn emit(
        &self,
        engine: &Engine,
        sender: ObjectId,
        signal: Property<Signal>,
        item: ObjectId,
    ) -> Response {
        self.pointer.emit_object(engine, (sender, signal), item, wheel::ANGLE_DELTA, |object| {
            engine.set(object, wheel::ANGLE_DELTA, Point(self.angle_delta));
            engine.set(object, wheel::PIXEL_DELTA, Point(self.pixel_delta.unwrap_or_default()));
            engine.set(object, wheel::INVERTED, self.is_inverted);
        })
    }
}
