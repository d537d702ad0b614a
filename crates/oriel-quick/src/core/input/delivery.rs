//! The way of a pointer event through filters, handlers and items. [`InputHooks`](super::InputHooks)
//! describes it.

use oriel_qml::{Engine, ObjectId};
use smallvec::SmallVec;

use super::hit::{is_on, items_under};
use super::hooks::{Hooks, handlers_of, hooks_of, item_of};
use super::{Accepts, Button, Buttons, Device, EventPoint, Filter, PointState, PointerEvent};
use super::{WheelEvent, devices, hover};
use crate::core::{item, window};

type Objects = SmallVec<[ObjectId; 8]>;

struct Delivery<'a> {
    engine: &'a Engine,
    event: &'a PointerEvent,
    /// The handlers and grabbers that have had the event.
    served: Objects,
    /// The ancestors that have seen it as filters, each with the first point that it saw.
    filtered: SmallVec<[(ObjectId, i32, Filter); 4]>,
}

/// Says whether anything took the event.
pub(super) fn deliver(engine: &Engine, event: &PointerEvent) -> bool {
    cancel_lost_grabs(engine, event.window);
    let mut delivery =
        Delivery { engine, event, served: Objects::new(), filtered: SmallVec::new() };
    // A second button goes to whoever holds the first.
    let is_new =
        |it: &EventPoint| it.state == PointState::Pressed && it.exclusive_grabber().is_none();
    let (new, old): (Vec<_>, Vec<_>) = event.points.iter().partition(|it| is_new(it));
    let is_accepted = !new.is_empty() && delivery.press(new);
    let is_grabbed = event.points.iter().any(|it| it.grabbers().next().is_some());
    delivery.update(&old);
    is_accepted || is_grabbed
}

pub(super) fn redeliver(engine: &Engine, event: &PointerEvent) {
    let mut event = PointerEvent { is_redelivered: true, ..event.clone() };
    if event.device == Device::TouchScreen {
        (event.button, event.buttons) = (None, Buttons::empty());
    }
    deliver(engine, &event);
}

pub(super) fn deliver_wheel(engine: &Engine, event: &WheelEvent) -> bool {
    let position = event.pointer.point().position;
    items_under(engine, event.pointer.window, &[position]).into_iter().any(|item| {
        let takes = |(object, hooks): (ObjectId, std::rc::Rc<Hooks>)| {
            is_on(engine, object, &hooks, item, position)
                && hooks.wheel(engine, object, event).is_accepted()
        };
        // All handlers of one item get the event, since each may act on another axis.
        let by_handlers =
            handlers_of(engine, item).into_iter().map(takes).fold(false, |a, b| a | b);
        by_handlers || hooks_of(engine, item).is_some_and(|hooks| takes((item, hooks)))
    })
}

/// Items may have moved under a cursor that is at rest, or have gone while they held a point.
pub(crate) fn refresh(engine: &Engine) {
    for window in window::all(engine) {
        cancel_lost_grabs(engine, window);
        if engine.has_changes() {
            hover::refresh(engine, window);
        }
    }
}

fn cancel_lost_grabs(engine: &Engine, window: ObjectId) {
    let is_usable = |item| {
        engine.get(item, item::VISIBLE)
            && engine.get(item, item::ENABLED)
            && window::of(engine, item) == Some(window)
    };
    for point in devices::pressed_points(engine, window) {
        for object in point.grabbers().filter(|&it| !item_of(engine, it).is_some_and(is_usable)) {
            point.end_grabs_of(engine, object, true);
        }
    }
}

fn is_among(point: &EventPoint, points: &[&EventPoint]) -> bool {
    points.iter().any(|it| it.is_same(point))
}

impl<'a> Delivery<'a> {
    /// Offers new points to what is under them, and says whether any was accepted.
    fn press(&mut self, mut waiting: Vec<&'a EventPoint>) -> bool {
        let (engine, count) = (self.engine, waiting.len());
        let positions: Vec<_> = waiting.iter().map(|it| it.position).collect();
        for item in items_under(engine, self.event.window, &positions) {
            let (own, handlers) = (hooks_of(engine, item), handlers_of(engine, item));
            let on = |object, hooks: &Hooks, points: &[&'a EventPoint]| -> Vec<&'a EventPoint> {
                let is_on = |it: &&EventPoint| is_on(engine, object, hooks, item, it.position);
                points.iter().copied().filter(is_on).collect()
            };
            let for_item = |waiting: &[&'a EventPoint]| {
                let hooks = own.as_ref()?;
                let accepts = hooks.accepts(engine, item);
                let points = on(item, hooks, waiting);
                Some((hooks, accepts, points)).filter(|it| accepts.has_any() && !it.2.is_empty())
            };

            let mut reached = for_item(&waiting).map(|it| it.2).unwrap_or_default();
            reached.extend(handlers.iter().flat_map(|(it, hooks)| on(*it, hooks, &waiting)));
            if !reached.is_empty() && self.filter(item, item, &reached) == Filter::Intercept {
                waiting.retain(|it| !is_among(it, &reached));
                if waiting.is_empty() {
                    break;
                }
                continue;
            }
            for (handler, hooks) in &handlers {
                let all: Vec<_> = self.event.points.iter().collect();
                let reached = on(*handler, hooks, &all);
                if !reached.is_empty() && self.serve_handler(*handler, hooks) {
                    waiting.retain(|it| !is_among(it, &reached));
                }
            }
            if let Some((hooks, accepts, points)) = for_item(&waiting) {
                let accepted = self.press_item(item, hooks, accepts, points);
                waiting.retain(|it| !accepted.iter().any(|taken| taken.is_same(it)));
            }
        }
        waiting.len() < count
    }

    /// Gives the points that the item has accepted.
    fn press_item(
        &mut self,
        item: ObjectId,
        hooks: &Hooks,
        accepts: Accepts,
        points: Vec<&EventPoint>,
    ) -> Vec<EventPoint> {
        let engine = self.engine;
        let is_own =
            |it: &EventPoint| is_among(it, &points) || it.exclusive_grabber() == Some(item);
        let Some(event) = self.as_seen_by(accepts, is_own, &points) else { return Vec::new() };
        let is_wanted = event.button.is_none_or(|it| accepts.buttons.contains(it.into()));
        if !(is_wanted && event.has(PointState::Pressed)) {
            return Vec::new();
        }
        self.served.push(item);
        if !hooks.pointer(engine, item, &event).is_accepted() {
            return Vec::new();
        }
        let mut accepted = event.points.into_vec();
        accepted.retain(|it| is_among(it, &points));
        accepted.iter().for_each(|point| point.take_grab(engine, item));
        if self.event.device == Device::TouchScreen && !accepts.touch {
            devices::of(engine, event.window).borrow_mut().mouse_finger = accepted.first().cloned();
        }
        accepted
    }

    /// The event with the points that an item gets. If it takes no touch, that is at most the
    /// finger which stands in for the mouse, or while there is none, the first of `new`.
    fn as_seen_by(
        &self,
        accepts: Accepts,
        is_own: impl Fn(&EventPoint) -> bool,
        new: &[&EventPoint],
    ) -> Option<PointerEvent> {
        if self.event.device != Device::TouchScreen || accepts.touch {
            return self.event.with_points(is_own);
        }
        let finger = devices::of(self.engine, self.event.window).borrow().mouse_finger.clone();
        let finger = finger.or_else(|| new.first().map(|&it| it.clone()))?;
        let mut event = self.event.with_points(|it| it.is_same(&finger) && is_own(it))?;
        (event.button, event.buttons) = match event.point().state {
            PointState::Pressed => (Some(Button::Left), Buttons::LEFT),
            PointState::Updated => (None, Buttons::LEFT),
            PointState::Stationary => return None,
            PointState::Released => (Some(Button::Left), Buttons::empty()),
        };
        Some(event)
    }

    /// Shows points on their way to `receiver`, which is `item` or its handler, to the ancestors.
    fn filter(&mut self, receiver: ObjectId, item: ObjectId, points: &[&EventPoint]) -> Filter {
        let (engine, mut outcome) = (self.engine, Filter::Pass);
        for ancestor in item::ancestors(engine, item).collect::<Objects>() {
            let Some(hooks) = hooks_of(engine, ancestor) else { continue };
            let accepts = hooks.accepts(engine, ancestor);
            if !accepts.filters_children {
                continue;
            }
            let Some(event) = self.as_seen_by(accepts, |it| is_among(it, points), points) else {
                continue;
            };
            let id = event.point().id;
            let known = self.filtered.iter().find(|it| (it.0, it.1) == (ancestor, id));
            let answer = match known {
                Some(known) => known.2,
                // An ancestor that has had the event as a grabber does not get it twice.
                None if self.served.contains(&ancestor) => Filter::Pass,
                None => hooks.filter(engine, ancestor, receiver, &event),
            };
            self.filtered.push((ancestor, id, answer));
            if answer == Filter::Intercept {
                outcome = answer;
                if event.device == Device::TouchScreen && !accepts.touch {
                    let devices = devices::of(engine, event.window);
                    devices.borrow_mut().mouse_finger = Some(event.point().clone());
                }
            }
        }
        outcome
    }

    /// Says whether the handler accepts the event. It gets each event once.
    fn serve_handler(&mut self, handler: ObjectId, hooks: &Hooks) -> bool {
        if self.served.contains(&handler) || !self.engine.is_alive(handler) {
            return false;
        }
        self.served.push(handler);
        hooks.pointer(self.engine, handler, self.event).is_accepted()
    }

    /// Takes the points that are not new to their grabbers, or else to the handlers under them.
    fn update(&mut self, points: &[&EventPoint]) {
        for point in points {
            if let Some(grabber) = point.exclusive_grabber() {
                self.serve_grabber(grabber, points, |it| it.exclusive_grabber() == Some(grabber));
            }
        }
        for grabber in points.iter().flat_map(|it| it.passive_grabbers()).collect::<Objects>() {
            let is_held = |it: &EventPoint| it.passive_grabbers().contains(&grabber);
            let has_filtered = |it: &&EventPoint| {
                self.filtered.iter().any(|seen| (seen.0, seen.1) == (grabber, it.id))
            };
            if !points.iter().any(has_filtered) {
                self.serve_grabber(grabber, points, is_held);
            }
        }
        let free = points.iter().filter(|it| it.exclusive_grabber().is_none());
        let free: Vec<_> = free.filter(|it| it.state != PointState::Stationary).collect();
        if free.is_empty() {
            return;
        }
        let positions: Vec<_> = free.iter().map(|it| it.position).collect();
        for item in items_under(self.engine, self.event.window, &positions) {
            for (handler, hooks) in handlers_of(self.engine, item) {
                if positions.iter().any(|&it| is_on(self.engine, handler, &hooks, item, it)) {
                    self.serve_handler(handler, &hooks);
                }
            }
        }
    }

    fn serve_grabber(
        &mut self,
        grabber: ObjectId,
        points: &[&EventPoint],
        is_held: impl Fn(&EventPoint) -> bool,
    ) {
        let engine = self.engine;
        let (Some(hooks), Some(item)) = (hooks_of(engine, grabber), item_of(engine, grabber))
        else {
            return;
        };
        let held: Vec<_> = points.iter().copied().filter(|it| is_held(it)).collect();
        if self.served.contains(&grabber)
            || held.iter().all(|it| it.state == PointState::Stationary) && item == grabber
            || held.is_empty()
            || self.filter(grabber, item, &held) == Filter::Intercept
            || !held.iter().any(|it| is_held(it))
        {
            return;
        }
        if item != grabber {
            self.serve_handler(grabber, &hooks);
            return;
        }
        self.served.push(item);
        let is_own = |it: &EventPoint| is_among(it, &held) && is_held(it);
        if let Some(event) = self.as_seen_by(hooks.accepts(engine, item), is_own, &held) {
            hooks.pointer(engine, item, &event);
        }
    }
}

impl Accepts {
    fn has_any(self) -> bool {
        self.touch || !self.buttons.is_empty()
    }
}
