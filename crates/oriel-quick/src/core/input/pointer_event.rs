//! The pointer and wheel events that hooks get.

use std::time::Duration;

use oriel_qml::{Engine, ObjectId};
use smallvec::SmallVec;

use super::{Button, Buttons, Modifiers, grab::Grabs};
use crate::core::item;

/// What an event comes from. The numbers are those of `PointerDevice`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Device {
    /// A mouse, which has one point.
    Mouse = 1,
    /// A touch screen, which has a point for each finger.
    TouchScreen = 2,
    /// A touchpad that scrolls by pixels.
    TouchPad = 4,
}

impl Device {
    /// How many logical pixels the two presses of a double click may lie apart.
    pub fn double_click_distance(self) -> f64 {
        if self == Self::TouchScreen { 10.0 } else { 5.0 }
    }
}

/// What a point has done. The numbers are those of `EventPoint`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PointState {
    /// The finger or a button went down.
    Pressed = 1,
    /// It moved.
    Updated = 2,
    /// It stayed, while another point did something.
    Stationary = 4,
    /// The finger or a button came up.
    Released = 8,
}

/// The mouse cursor, or one finger. Positions are in the window's logical pixels.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct EventPoint {
    /// The same from the press to the release. The mouse has 0.
    pub id: i32,
    /// What it comes from.
    pub device: Device,
    /// What it has done in this event.
    pub state: PointState,
    /// Where it is.
    pub position: [f64; 2],
    /// Where it was in the event before.
    pub last_position: [f64; 2],
    /// Where it was pressed.
    pub press_position: [f64; 2],
    /// The [time](PointerEvent::time) of the press.
    pub press_time: Duration,
    /// In pixels a second, smoothed.
    pub velocity: [f64; 2],
    /// From 0 to 1.
    pub pressure: f64,
    pub(super) grabs: Grabs,
}

impl EventPoint {
    /// Where it is in an item's coordinates.
    pub fn position_in(&self, engine: &Engine, item: ObjectId) -> [f64; 2] {
        item::map_from_scene(engine, item, self.position)
    }

    /// Whether the two are one press of one finger or of the mouse, perhaps at different times.
    pub fn is_same(&self, other: &Self) -> bool {
        self.grabs.is_same(&other.grabs)
    }
}

/// A press, move or release of the mouse, or of any number of fingers.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PointerEvent {
    /// The window that it happened in.
    pub window: ObjectId,
    /// What it comes from.
    pub device: Device,
    /// When it happened. Only the difference between two such times has a meaning.
    pub time: Duration,
    /// The button that went down or came up. A finger that stands in for the mouse has the left.
    pub button: Option<Button>,
    /// The buttons that are down after it.
    pub buttons: Buttons,
    /// The modifier keys that are held.
    pub modifiers: Modifiers,
    /// Whether it is the second press of a double click.
    pub is_double_click: bool,
    /// Whether it was held back, and now comes through [`redeliver`](Self::redeliver).
    pub is_redelivered: bool,
    pub(super) points: SmallVec<[EventPoint; 1]>,
}

impl PointerEvent {
    /// Its points, in the order of their presses. There is at least one.
    pub fn points(&self) -> &[EventPoint] {
        &self.points
    }

    /// The first point, which is the only one of a mouse.
    pub fn point(&self) -> &EventPoint {
        &self.points[0]
    }

    /// Whether any point is in this state.
    pub fn has(&self, state: PointState) -> bool {
        self.points.iter().any(|point| point.state == state)
    }

    /// Delivers an event that a [filter](super::InputHooks::filter) has intercepted, as
    /// `Flickable` does after its `pressDelay`. The filter gives up its grab first.
    pub fn redeliver(&self, engine: &Engine) {
        super::delivery::redeliver(engine, self);
    }

    /// The event with some of its points; `None` if that leaves none.
    pub(super) fn with_points(&self, keep: impl Fn(&EventPoint) -> bool) -> Option<Self> {
        let points: SmallVec<_> = self.points.iter().filter(|it| keep(it)).cloned().collect();
        (!points.is_empty()).then_some(Self { points, ..*self })
    }
}

/// A turn of a wheel, or a scroll on a touchpad.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct WheelEvent {
    /// Where the cursor is, with the buttons and modifiers that are held.
    pub pointer: PointerEvent,
    /// In eighths of a degree, 120 to a notch. Positive is to the left and away from the user.
    pub angle_delta: [f64; 2],
    /// In pixels, from a touchpad.
    pub pixel_delta: Option<[f64; 2]>,
    /// Whether the system has swapped the signs, for "natural" scrolling. No platform tells yet.
    pub is_inverted: bool,
}
