//! How a `Flickable` moves: under the pointer, in flight, by the wheel and back into its bounds.

use super::flickable::hooks::ViewInput;
use super::flickable::{AXES, Axis, content_item, members::*};
use super::glide::{Glide, Phase};
use super::swipe::{Boost, Trail};
use crate::input::DRAG_THRESHOLD;
use crate::types::quick::motion::{timeline::Playing, transition};
use crate::{item, world};
use oriel_qml::{Engine, ObjectId};
use std::time::Duration;

const DRAGS_OVER: i32 = 1;
const OVERSHOOTS: i32 = 2;
/// Pixels a second.
const LEAST_FLICK_SPEED: f64 = 75.0;
/// A press on something slower than this goes on to what is in it.
const LEAST_CAUGHT_SPEED: f64 = 100.0;
const LEAST_FLICK_DISTANCE: f64 = 15.0;
const WHEEL_STEP: f64 = 72.0;
const MOST_OVERSHOOT: f64 = 150.0;
/// How much harder it brakes past the end.
const OVERSHOOT_FRICTION: f64 = 8.0;
/// Content of more pages than this takes a [`Boost`].
const LEAST_BOOSTED_PAGES: f64 = 10.0;

#[derive(Clone, Copy, Default)]
enum Motion {
    #[default]
    Still,
    /// Where the pointer, in the flickable, and the content were when the drag began.
    Dragged {
        pointer: f64,
        offset: f64,
    },
    Gliding {
        glide: Glide,
        is_flick: bool,
    },
    /// The `rebound` transition moves the content item.
    Rebounding {
        is_flick: bool,
    },
}

impl Motion {
    fn glide(glide: Glide, is_flick: bool) -> Self {
        if glide.from == glide.to { Self::Still } else { Self::Gliding { glide, is_flick } }
    }

    /// In the order of [`Axis::activity`]. A return to the bounds is no movement by itself.
    fn activity(self, was_moving: bool) -> [bool; 3] {
        match self {
            Self::Still => [false; 3],
            Self::Dragged { .. } => [true, false, true],
            Self::Gliding { glide, is_flick } => {
                [false, is_flick, was_moving || glide.phase != Phase::Rebound]
            }
            Self::Rebounding { is_flick } => [false, is_flick, was_moving],
        }
    }
}

#[derive(Default)]
struct Gesture {
    motions: [Motion; 2],
    /// Where the pointer was pressed, and where it is.
    press: Option<[[f64; 2]; 2]>,
    /// The directions in which it has passed the threshold. A drag begins with its next move.
    armed: [bool; 2],
    /// Whether the press has ended a flight, so that a drag begins at once.
    has_caught: bool,
    trail: Trail,
    boosts: [Boost; 2],
    rebounds: [Option<(ObjectId, Playing)>; 2],
}

fn motion(engine: &Engine, flickable: ObjectId, axis: &Axis) -> Motion {
    engine.state::<Gesture>(flickable).borrow().motions[axis.index]
}

fn set_motion(engine: &Engine, flickable: ObjectId, axis: &Axis, motion: Motion) {
    let gesture = engine.state::<Gesture>(flickable);
    gesture.borrow_mut().motions[axis.index] = motion;
    let is_over = |_: &mut _| !matches!(motion, Motion::Rebounding { .. });
    let ended = gesture.borrow_mut().rebounds[axis.index].take_if(is_over);
    if let Some((rebound, _)) = ended {
        engine.set(rebound, transition::RUNNING, false);
    }
}

pub(super) fn is_at_rest(engine: &Engine, flickable: ObjectId) -> bool {
    let is_still = |axis| matches!(motion(engine, flickable, axis), Motion::Still);
    engine.state::<Gesture>(flickable).borrow().press.is_none() && AXES.iter().all(is_still)
}

/// The speed of a flight that a press would catch, and how long it has lasted.
fn flight(engine: &Engine, flickable: ObjectId, axis: &Axis) -> Option<(f64, f64)> {
    let Motion::Gliding { glide, .. } = motion(engine, flickable, axis) else { return None };
    let speed = engine.get(flickable, axis.velocity);
    (glide.phase == Phase::Flight && speed.abs() > LEAST_CAUGHT_SPEED)
        .then_some((speed, glide.elapsed))
}

pub(super) fn is_flying(engine: &Engine, flickable: ObjectId) -> bool {
    AXES.iter().any(|axis| flight(engine, flickable, axis).is_some())
}

/// Whether the pointer drags the content, or will with its next move.
pub(super) fn has_passed_threshold(engine: &Engine, flickable: ObjectId) -> bool {
    let gesture = engine.state::<Gesture>(flickable);
    let is_armed = gesture.borrow().press.is_some() && gesture.borrow().armed.contains(&true);
    is_armed || engine.get(flickable, DRAGGING)
}

/// Where a view wants its content to stop, in place of `distance` from where it is.
fn snap(engine: &Engine, flickable: ObjectId, axis: &Axis, distance: f64) -> Option<f64> {
    let view =
        engine.interface::<ViewInput>(flickable).filter(|_| axis.is_view(engine, flickable))?;
    (view.snap)(engine, flickable, distance)
}

/// Updates `moving` and its kin, emits their signals, and keeps frames coming.
fn announce(engine: &Engine, flickable: ObjectId) {
    let signals = [
        (DRAGGING, DRAG_STARTED, DRAG_ENDED),
        (FLICKING, FLICK_STARTED, FLICK_ENDED),
        (MOVING, MOVEMENT_STARTED, MOVEMENT_ENDED),
    ];
    for (which, (either, started, ended)) in signals.into_iter().enumerate() {
        let each = AXES.each_ref().map(|axis| {
            motion(engine, flickable, axis).activity(engine.get(flickable, axis.activity[2]))[which]
        });
        AXES.iter().for_each(|axis| engine.set(flickable, axis.activity[which], each[axis.index]));
        if engine.get(flickable, either) != each.contains(&true) {
            engine.set(flickable, either, each.contains(&true));
            engine.emit(flickable, if each.contains(&true) { started } else { ended }, &[]);
        }
    }
    for axis in &AXES {
        match motion(engine, flickable, axis) {
            Motion::Still => engine.set(flickable, axis.velocity, 0.0),
            Motion::Dragged { .. } => {}
            _ => world::tick_each_frame(engine, flickable, tick),
        }
    }
}

pub(super) fn halt(engine: &Engine, flickable: ObjectId, axis: &Axis) {
    if matches!(motion(engine, flickable, axis), Motion::Gliding { .. } | Motion::Rebounding { .. })
    {
        set_motion(engine, flickable, axis, Motion::Still);
        announce(engine, flickable);
    }
}

pub(super) fn press(engine: &Engine, flickable: ObjectId, position: [f64; 2], now: Duration) {
    let (gesture, position) =
        (engine.state::<Gesture>(flickable), item::map_from_scene(engine, flickable, position));
    gesture.borrow_mut().has_caught = false;
    for axis in &AXES {
        let flight = flight(engine, flickable, axis);
        set_motion(engine, flickable, axis, Motion::Still);
        let mut gesture = gesture.borrow_mut();
        gesture.has_caught |= flight.is_some();
        let boost = &mut gesture.boosts[axis.index];
        *boost = flight.map(|(speed, flown)| boost.catching(speed, flown)).unwrap_or_default();
    }
    {
        let gesture = &mut *gesture.borrow_mut();
        (gesture.press, gesture.armed) = (Some([position; 2]), [false; 2]);
        gesture.trail = Trail::default();
        gesture.trail.add(now, position);
    }
    announce(engine, flickable);
}

/// Says whether the content follows the pointer.
pub(super) fn drag(
    engine: &Engine,
    flickable: ObjectId,
    position: [f64; 2],
    now: Duration,
) -> bool {
    let (gesture, position) =
        (engine.state::<Gesture>(flickable), item::map_from_scene(engine, flickable, position));
    let Some([press, _]) = gesture.borrow().press else { return false };
    gesture.borrow_mut().press = Some([press, position]);
    gesture.borrow_mut().trail.add(now, position);
    let has_caught = gesture.borrow().has_caught;
    let may_leave = engine.get(flickable, BOUNDS_BEHAVIOR) & DRAGS_OVER != 0;
    for axis in AXES.iter().filter(|axis| axis.can_flick(engine, flickable)) {
        let (here, offset) = (position[axis.index], engine.get(flickable, axis.offset));
        let distance = here - press[axis.index];
        // A flickable that cannot go that way leaves the drag to one around it.
        let can_move = may_leave || axis.clamp(engine, flickable, offset - distance) != offset;
        if matches!(motion(engine, flickable, axis), Motion::Still)
            && distance.abs() > if has_caught { 0.0 } else { DRAG_THRESHOLD }
            && can_move
            && (has_caught || std::mem::replace(&mut gesture.borrow_mut().armed[axis.index], true))
        {
            let is_from_press = has_caught || engine.get(flickable, SYNCHRONOUS_DRAG);
            let pointer = if is_from_press { press[axis.index] } else { here };
            set_motion(engine, flickable, axis, Motion::Dragged { pointer, offset });
            announce(engine, flickable);
        }
        if let Motion::Dragged { pointer, offset } = motion(engine, flickable, axis) {
            let free = offset + pointer - here;
            let inside = axis.clamp(engine, flickable, free);
            let speed = gesture.borrow().trail.speed(now, axis.index);
            engine.set(flickable, axis.velocity, speed);
            show(engine, flickable, axis, if may_leave { (free + inside) / 2.0 } else { inside });
        }
    }
    engine.get(flickable, DRAGGING)
}

/// With `boundsMovement: StopAtBounds`, only the overshoot property passes the bounds.
fn show(engine: &Engine, flickable: ObjectId, axis: &Axis, mut offset: f64) {
    if engine.get(flickable, BOUNDS_MOVEMENT) == 0 {
        let inside = axis.clamp(engine, flickable, offset);
        engine.set(flickable, axis.overshoot, std::mem::replace(&mut offset, inside) - inside);
    }
    axis.scroll_to(engine, flickable, offset);
}

fn shown(engine: &Engine, flickable: ObjectId, axis: &Axis) -> f64 {
    let hidden = if engine.get(flickable, BOUNDS_MOVEMENT) == 0 {
        engine.get(flickable, axis.overshoot)
    } else {
        0.0
    };
    engine.get(flickable, axis.offset) + hidden
}

/// Only a release with a time can throw the content.
pub(super) fn release(engine: &Engine, flickable: ObjectId, time: Option<Duration>) {
    let gesture = engine.state::<Gesture>(flickable);
    let Some([from, to]) = gesture.borrow_mut().press.take() else { return };
    let speed = |axis: &Axis| {
        let is_dragged = matches!(motion(engine, flickable, axis), Motion::Dragged { .. });
        let is_far = (to[axis.index] - from[axis.index]).abs() > LEAST_FLICK_DISTANCE;
        let pages = engine.get(flickable, axis.content) / engine.get(flickable, axis.size);
        let gesture = &mut *gesture.borrow_mut();
        let speed = time.map_or(0.0, |now| gesture.trail.speed(now, axis.index));
        let speed = gesture.boosts[axis.index].throw(speed, pages > LEAST_BOOSTED_PAGES);
        if is_dragged && is_far && speed.abs() > LEAST_FLICK_SPEED { speed } else { 0.0 }
    };
    fling(engine, flickable, AXES.each_ref().map(speed));
}

fn deceleration(engine: &Engine, flickable: ObjectId) -> f64 {
    engine.get(flickable, DECELERATION).max(0.001)
}

fn may_overshoot(engine: &Engine, flickable: ObjectId) -> bool {
    engine.get(flickable, BOUNDS_BEHAVIOR) & OVERSHOOTS != 0
}

pub(super) fn fling(engine: &Engine, flickable: ObjectId, speeds: [f64; 2]) {
    const LONGEST_SNAP: f64 = 2.0;
    let top = Some(engine.get(flickable, MAXIMUM_VELOCITY))
        .filter(|&top| top >= 0.0)
        .unwrap_or(f64::INFINITY);
    for axis in &AXES {
        let (speed, offset) = (speeds[axis.index].clamp(-top, top), shown(engine, flickable, axis));
        let clamp = |offset| axis.clamp(engine, flickable, offset);
        let coast = speed * speed.abs() / (2.0 * deceleration(engine, flickable));
        let snapped = snap(engine, flickable, axis, coast).map(clamp);
        let free = (offset + coast).round();
        let to =
            snapped.unwrap_or(if may_overshoot(engine, flickable) { free } else { clamp(free) });
        if (to - offset) * speed > 0.0 && (offset - clamp(offset)) * speed <= 0.0 {
            let glide = Glide::braking(Phase::Flight, offset, to, speed);
            let glide = if snapped.is_some() { glide.within(LONGEST_SNAP) } else { glide };
            set_motion(engine, flickable, axis, Motion::glide(glide, true));
            engine.set(flickable, axis.velocity, speed);
        } else {
            let back = Glide::rebound(offset, snapped.unwrap_or(clamp(offset)), 0.0);
            // Content that is thrown further out of its bounds flicks while it comes back.
            rebound(engine, flickable, axis, back, speed != 0.0 && offset != clamp(offset));
        }
    }
    announce(engine, flickable);
}

/// Goes back as `glide` does, unless the scene has a transition for that.
fn rebound(engine: &Engine, flickable: ObjectId, axis: &Axis, glide: Glide, is_flick: bool) {
    let is_seen = glide.from != glide.to && glide.from == engine.get(flickable, axis.offset);
    if let Some(custom) = engine.get(flickable, REBOUND).filter(|_| is_seen)
        && let position = axis.position.of(content_item(engine, flickable))
        && let Some(playing) = transition::play_on_property(engine, custom, position, -glide.to)
    {
        engine.state::<Gesture>(flickable).borrow_mut().rebounds[axis.index] =
            Some((custom, playing));
        set_motion(engine, flickable, axis, Motion::Rebounding { is_flick });
        return engine.set(custom, transition::RUNNING, true);
    }
    set_motion(engine, flickable, axis, Motion::glide(glide, is_flick));
    if glide.elapsed > 0.0 && glide.from != glide.to {
        show(engine, flickable, axis, glide.position());
    }
}

pub(super) fn wheel(
    engine: &Engine,
    flickable: ObjectId,
    angle: [f64; 2],
    pixels: Option<[f64; 2]>,
) -> bool {
    let mut is_taken = false;
    let is_free = engine.get(flickable, INTERACTIVE) && !engine.get(flickable, DRAGGING);
    for axis in AXES
        .iter()
        .filter(|axis| is_free && angle[axis.index] != 0.0 && axis.can_flick(engine, flickable))
    {
        let offset = engine.get(flickable, axis.offset);
        let goal = match motion(engine, flickable, axis) {
            Motion::Gliding { glide, is_flick: false } => glide.to,
            _ => offset,
        };
        let step =
            pixels.map_or(angle[axis.index] / 120.0 * WHEEL_STEP, |pixels| pixels[axis.index]);
        let snapped =
            pixels.is_none().then(|| snap(engine, flickable, axis, goal - step - offset)).flatten();
        let to = axis.clamp(engine, flickable, snapped.unwrap_or(goal - step));
        is_taken |= to != offset;
        let glide = Glide::wheel(offset, to, pixels.is_some());
        set_motion(engine, flickable, axis, Motion::glide(glide, false));
    }
    announce(engine, flickable);
    is_taken
}

fn tick(engine: &Engine, flickable: ObjectId, elapsed: Duration) -> bool {
    let time = elapsed.as_secs_f64();
    for axis in AXES.iter().filter(|_| time > 0.0) {
        match motion(engine, flickable, axis) {
            Motion::Gliding { glide, is_flick } => {
                glide_on(engine, flickable, axis, glide, is_flick, time)
            }
            Motion::Rebounding { .. } => {
                let gesture = engine.state::<Gesture>(flickable);
                let is_playing = |it: &(ObjectId, Playing)| !it.1.run().job.is_done();
                if !gesture.borrow().rebounds[axis.index].as_ref().is_some_and(is_playing) {
                    set_motion(engine, flickable, axis, Motion::Still);
                }
                let position = engine.get(content_item(engine, flickable), axis.position);
                axis.scroll_to(engine, flickable, 0.0 - position);
            }
            _ => {}
        }
    }
    announce(engine, flickable);
    false
}

fn glide_on(
    engine: &Engine,
    flickable: ObjectId,
    axis: &Axis,
    mut glide: Glide,
    is_flick: bool,
    time: f64,
) {
    let clamp = |offset| axis.clamp(engine, flickable, offset);
    glide.elapsed += time;
    let (mut next, mut overtime) = (glide.position(), glide.overtime());
    let (speed, beyond) = ((next - shown(engine, flickable, axis)) / time, next - clamp(next));
    if glide.phase == Phase::Flight && beyond * speed > 0.0 {
        let most = if may_overshoot(engine, flickable) { MOST_OVERSHOOT } else { 0.0 };
        let most = most.min(speed.abs() / 3.0);
        let coast = speed * speed / (2.0 * OVERSHOOT_FRICTION * deceleration(engine, flickable));
        let reach = coast.min(most - beyond.abs());
        next = clamp(next) + beyond.abs().min(most).copysign(speed);
        glide = Glide::braking(Phase::Overshoot, next, next + reach.copysign(speed), speed);
        overtime = (reach <= 0.0).then_some(0.0);
    }
    let motion =
        if overtime.is_some() { Motion::Still } else { Motion::Gliding { glide, is_flick } };
    set_motion(engine, flickable, axis, motion);
    engine.set(flickable, axis.velocity, speed);
    show(engine, flickable, axis, next);
    if let (Some(overtime), Motion::Still) = (overtime, self::motion(engine, flickable, axis)) {
        let offset = shown(engine, flickable, axis);
        rebound(engine, flickable, axis, Glide::rebound(offset, clamp(offset), overtime), is_flick);
    }
}
