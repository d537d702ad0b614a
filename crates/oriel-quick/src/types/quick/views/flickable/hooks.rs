//! How a `Flickable` takes the pointer, from the items inside it too.

use std::time::Duration;

use oriel_qml::{Engine, ObjectId};

use super::gesture;
use super::members::{ACCEPTED_BUTTONS, DRAGGING, INTERACTIVE, PRESS_DELAY};
use crate::input::{self, Accepts, Buttons, EventPoint, Filter, GrabTransition, InputHooks};
use crate::input::{KeyEvent, PointState, PointerEvent, Response, WheelEvent};
use crate::item;

/// The interface of a view, which adds to how a `Flickable` behaves.
pub(crate) struct ViewInput {
    /// Where the content should stop, in place of this far from where it is.
    pub snap: fn(&Engine, ObjectId, f64) -> Option<f64>,
    /// Says whether it takes a key that went down.
    pub key: fn(&Engine, ObjectId, &input::Key) -> bool,
}

#[derive(Default)]
struct Tracking {
    /// The one point that the content follows.
    point: Option<EventPoint>,
    /// The press that `pressDelay` holds back, and until when.
    delayed: Option<(PointerEvent, Duration)>,
}

pub(super) struct FlickableHooks;

impl InputHooks for FlickableHooks {
    fn accepts(&self, engine: &Engine, flickable: ObjectId) -> Accepts {
        if !engine.get(flickable, INTERACTIVE) {
            return Accepts::NOTHING;
        }
        let buttons = Buttons::from_bits_retain(engine.get(flickable, ACCEPTED_BUTTONS));
        Accepts::buttons(buttons).touch(true).filtering_children(true)
    }

    fn pointer(&self, engine: &Engine, flickable: ObjectId, event: &PointerEvent) -> Response {
        follow(engine, flickable, event);
        Response::Accepted
    }

    fn filter(
        &self,
        engine: &Engine,
        flickable: ObjectId,
        _: ObjectId,
        event: &PointerEvent,
    ) -> Filter {
        let was_flying = gesture::is_flying(engine, flickable);
        let Some(point) = follow(engine, flickable, event) else { return Filter::Pass };
        if point.state == PointState::Pressed {
            point.grab_passively(engine, flickable);
            // A press on something in flight only stops it. The innermost flickable is asked first.
            if point.exclusive_grabber().is_none()
                && (was_flying || delay(engine, flickable, event))
            {
                point.take_grab(engine, flickable);
            }
        }
        if point.exclusive_grabber() == Some(flickable) { Filter::Intercept } else { Filter::Pass }
    }

    fn keeps_grab(&self, engine: &Engine, flickable: ObjectId, challenger: ObjectId) -> bool {
        gesture::has_passed_threshold(engine, flickable)
            && !is_inner_handler(engine, flickable, challenger)
    }

    fn grab_changed(
        &self,
        engine: &Engine,
        flickable: ObjectId,
        change: GrabTransition,
        point: &EventPoint,
    ) {
        use GrabTransition::*;
        let is_lost = matches!(
            change,
            CancelGrabExclusive | CancelGrabPassive | UngrabExclusive | UngrabPassive
        );
        if is_lost && is_tracking(engine, flickable, point) {
            abandon(engine, flickable);
        }
    }

    fn wheel(&self, engine: &Engine, flickable: ObjectId, event: &WheelEvent) -> Response {
        Response::accepted_if(gesture::wheel(
            engine,
            flickable,
            event.angle_delta,
            event.pixel_delta,
        ))
    }

    fn key(&self, engine: &Engine, flickable: ObjectId, event: &KeyEvent) -> Response {
        let view = engine.interface::<ViewInput>(flickable).filter(|_| event.is_press);
        Response::accepted_if(view.is_some_and(|it| (it.key)(engine, flickable, &event.key)))
    }
}

/// A handler on an item inside a flickable may take the point as long as the content stands still.
fn is_inner_handler(engine: &Engine, flickable: ObjectId, object: ObjectId) -> bool {
    let is_inside = |it| item::ancestors(engine, it).any(|it| it == flickable);
    !item::is_item(engine, object)
        && !engine.get(flickable, DRAGGING)
        && input::item_of(engine, object).is_some_and(is_inside)
}

fn is_tracking(engine: &Engine, flickable: ObjectId, point: &EventPoint) -> bool {
    engine.state::<Tracking>(flickable).borrow().point.as_ref().is_some_and(|it| it.is_same(point))
}

/// Stops following the point, with no flick.
pub(super) fn abandon(engine: &Engine, flickable: ObjectId) {
    let Tracking { point, .. } = engine.state::<Tracking>(flickable).take();
    gesture::release(engine, flickable, None);
    point.into_iter().for_each(|point| point.ungrab(engine, flickable));
}

/// Has the content follow an event, and gives the point that it follows.
fn follow<'a>(
    engine: &Engine,
    flickable: ObjectId,
    event: &'a PointerEvent,
) -> Option<&'a EventPoint> {
    let state = engine.state::<Tracking>(flickable);
    let is_accepted = |it: input::Button| engine.get(flickable, ACCEPTED_BUTTONS) & it as i32 != 0;
    if !event.button.is_none_or(is_accepted) {
        return None;
    }
    let is_held = |it: &EventPoint| {
        it.exclusive_grabber() == Some(flickable) || it.passive_grabbers().contains(&flickable)
    };
    if !state.borrow().point.as_ref().is_some_and(is_held) {
        let point = event.points().iter().find(|it| {
            it.state == PointState::Pressed
                && item::contains(engine, flickable, it.position_in(engine, flickable))
        })?;
        state.borrow_mut().point = Some(point.clone());
        gesture::press(engine, flickable, point.position, event.time);
        return Some(point);
    }
    let point = event.points().iter().find(|it| is_tracking(engine, flickable, it))?;
    match point.state {
        PointState::Updated if !point.can_grab(engine, flickable) => abandon(engine, flickable),
        PointState::Updated => {
            let is_dragging = gesture::drag(engine, flickable, point.position, event.time);
            // As in Qt, a handler loses the point one move sooner than an item does.
            let is_handler = point.exclusive_grabber().is_some_and(|it| !item::is_item(engine, it));
            if is_dragging || is_handler && gesture::has_passed_threshold(engine, flickable) {
                state.borrow_mut().delayed = None;
                point.take_grab(engine, flickable);
            }
        }
        PointState::Released if state.borrow().delayed.is_some() => {
            end_delay(engine, flickable);
            event.redeliver(engine);
        }
        PointState::Released => {
            let is_holder = point.exclusive_grabber() == Some(flickable);
            state.take();
            gesture::release(engine, flickable, is_holder.then_some(event.time));
        }
        _ => {}
    }
    Some(point)
}

/// Holds a press back if `pressDelay` asks for that, and says whether it has.
fn delay(engine: &Engine, flickable: ObjectId, event: &PointerEvent) -> bool {
    let delay = Duration::from_millis(engine.get(flickable, PRESS_DELAY).max(0) as u64);
    if delay.is_zero() || event.is_redelivered {
        return false;
    }
    let due = engine.now() + delay;
    engine.state::<Tracking>(flickable).borrow_mut().delayed = Some((event.clone(), due));
    engine.defer_by(delay, flickable, |engine, flickable| {
        let state = engine.state::<Tracking>(flickable);
        if state.borrow().delayed.as_ref().is_some_and(|it| it.1 <= engine.now()) {
            end_delay(engine, flickable);
        }
    });
    true
}

/// Lets the press that was held back through, where it was made.
fn end_delay(engine: &Engine, flickable: ObjectId) {
    let delayed = engine.state::<Tracking>(flickable).borrow_mut().delayed.take();
    if let Some((press, _)) = delayed {
        abandon(engine, flickable);
        press.redeliver(engine);
    }
}
