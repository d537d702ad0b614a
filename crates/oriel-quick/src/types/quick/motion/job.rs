//! Jobs: what an animation does at each moment, fixed when it starts.
//!
//! A write runs handlers, which may stop the very job that wrote, so jobs change only through
//! cells and look at `live` between steps. Times are whole milliseconds, as in Qt.

use super::easing::Easing;
use super::follow::Follower;
use crate::Warn;
use crate::types::enumeration::enumeration;
use oriel_qml::{Color, Engine, PropertyRef, PropertyType, Value};
use smallvec::SmallVec;
use std::cell::{Cell, RefCell};
use std::num::NonZeroI32;

/// The length, or the number of loops, of an animation that never ends.
pub(crate) const FOREVER: i64 = i64::MAX / 4;

pub(crate) struct Job {
    kind: Kind,
    /// The length of one loop.
    period: i64,
    pub loops: Cell<i64>,
    /// When the current loop began.
    loop_start: Cell<i64>,
    is_done: Cell<bool>,
}

enum Kind {
    Tween(Tween),
    Pause,
    Action(Box<dyn Fn(&Engine)>),
    /// With the current child and the time at which it began.
    Sequence(Vec<Job>, Cell<(usize, i64)>),
    Parallel(Vec<Job>),
    Follow(Vec<Follower>),
}

pub(crate) struct Tween {
    pub tracks: SmallVec<[Track; 1]>,
    pub easing: Option<Box<Easing>>,
    pub is_reversed: bool,
    /// Tracks start from the values that their properties have when the tween begins.
    pub starts_from_current: bool,
    pub has_begun: Cell<bool>,
}

enumeration! {
    pub(crate) enum RotationDirection {
        Numerical = 0, Shortest = 1, Clockwise = 2, Counterclockwise = 3,
    }
}

pub(crate) enum Track {
    Real { property: PropertyRef, from: Cell<f64>, to: f64 },
    Other(Box<OtherTrack>),
}

pub(crate) struct OtherTrack {
    property: PropertyRef,
    from: RefCell<Value>,
    to: Value,
    direction: RotationDirection,
    rounds: bool,
}

impl Track {
    /// An `int` is rounded to the nearest if `rounds`, and else towards 0.
    pub fn new(
        engine: &Engine,
        property: PropertyRef,
        [from, to]: [Value; 2],
        direction: RotationDirection,
        rounds: bool,
    ) -> Self {
        match (engine.property_type(property), &to, direction) {
            (Some(PropertyType::Real), &Value::Number(to), RotationDirection::Numerical) => {
                Self::Real { property, from: from.as_number().unwrap_or(0.0).into(), to }
            }
            (kind, ..) => {
                let rounds = rounds && kind == Some(PropertyType::Int);
                Self::Other(Box::new(OtherTrack {
                    property,
                    from: from.into(),
                    to,
                    direction,
                    rounds,
                }))
            }
        }
    }

    fn start_from_current(&self, engine: &Engine) {
        match self {
            Self::Real { property, from, .. } => {
                from.set(engine.read(*property).as_number().unwrap_or(0.0));
            }
            Self::Other(track) => _ = track.from.replace(engine.read(track.property)),
        }
    }

    #[inline]
    fn show(&self, engine: &Engine, progress: f64) {
        match self {
            Self::Real { property, to, .. } if progress == 1.0 => engine.drive_real(*property, *to),
            Self::Real { property, from, to } => {
                engine.drive_real(*property, mix(from.get(), *to, progress));
            }
            Self::Other(track) => {
                if let Some(value) = track.at(progress) {
                    engine.drive(track.property, value).or_warn(engine, track.property.object());
                }
            }
        }
    }
}

#[inline]
fn mix(from: f64, to: f64, progress: f64) -> f64 {
    from + (to - from) * progress
}

impl OtherTrack {
    /// `None` for a value that cannot be interpolated, which changes only at the end.
    fn at(&self, progress: f64) -> Option<Value> {
        Some(match (&*self.from.borrow(), &self.to) {
            (_, to) if progress == 1.0 => to.clone(),
            (&Value::Number(from), &Value::Number(to)) => {
                let turns = |excess: f64| 360.0 * (excess / 360.0).ceil().max(0.0);
                let to = match self.direction {
                    RotationDirection::Numerical => to,
                    RotationDirection::Shortest => {
                        to - turns(to - from - 180.0) + turns(from - to - 180.0)
                    }
                    RotationDirection::Clockwise => to + turns(from - to),
                    RotationDirection::Counterclockwise => to - turns(to - from),
                };
                let value = mix(from, to, progress);
                if self.rounds { value.round() } else { value }.into()
            }
            // Qt blends colours in eight bits, rounding down.
            (Value::Color(from), Value::Color(to)) => {
                let (from, to) = (from.to_rgba8(), to.to_rgba8());
                let channel = |i: usize| mix(from[i].into(), to[i].into(), progress) as u8;
                Color::from_rgba(std::array::from_fn(|i| f32::from(channel(i)) / 255.0)).into()
            }
            (Value::Geometry(_, from), Value::Geometry(shape, to)) => Value::Geometry(
                *shape,
                from.iter().zip(to.iter()).map(|(&from, &to)| mix(from, to, progress)).collect(),
            ),
            _ => return None,
        })
    }
}

impl Tween {
    #[inline]
    fn show(&self, engine: &Engine, live: &Cell<bool>, time: f64) {
        if self.starts_from_current && !self.has_begun.replace(true) {
            self.tracks.iter().for_each(|track| track.start_from_current(engine));
        }
        let progress = match &self.easing {
            None => time,
            Some(easing) if self.is_reversed => 1.0 - easing.at(1.0 - time),
            Some(easing) => easing.at(time),
        };
        for track in self.tracks.iter().take_while(|_| live.get()) {
            track.show(engine, progress);
        }
    }
}

/// A stretch of time in which a job only moves one number along a standard curve. It holds all
/// that this takes, so that many are played from one dense array.
#[derive(Clone, Copy)]
pub(super) struct Segment {
    pub property: PropertyRef,
    from: f64,
    to: f64,
    start: i64,
    duration: i64,
    easing: Option<NonZeroI32>,
}

impl Segment {
    /// `None` once it is over.
    #[inline]
    pub fn value_at(&self, time: i64) -> Option<f64> {
        let elapsed = Some(time - self.start).filter(|&elapsed| elapsed < self.duration)?;
        let time = elapsed as f64 / self.duration as f64;
        let progress = self.easing.map_or(time, |kind| Easing::new(kind.get()).at(time));
        Some(if progress == 1.0 { self.to } else { mix(self.from, self.to, progress) })
    }
}

impl Job {
    fn new(kind: Kind, period: i64) -> Self {
        let period = period.clamp(0, FOREVER);
        Self { kind, period, loops: 1.into(), loop_start: 0.into(), is_done: false.into() }
    }

    pub fn tween(tween: Tween, duration: i64) -> Self {
        Self::new(Kind::Tween(tween), duration)
    }

    pub fn pause(duration: i64) -> Self {
        Self::new(Kind::Pause, duration)
    }

    pub fn action(action: impl Fn(&Engine) + 'static) -> Self {
        Self::new(Kind::Action(Box::new(action)), 0)
    }

    pub fn sequence(children: Vec<Job>) -> Self {
        let period = children.iter().fold(0, |sum, child| (sum + child.length()).min(FOREVER));
        Self::new(Kind::Sequence(children, Cell::default()), period)
    }

    /// In reverse, the children end together instead of beginning together.
    pub fn parallel(mut children: Vec<Job>, is_reversed: bool) -> Self {
        let period = children.iter().map(Self::length).max().unwrap_or(0);
        if is_reversed && period < FOREVER {
            let delayed =
                |child: Job| Self::sequence(vec![Self::pause(period - child.length()), child]);
            children = children.into_iter().map(delayed).collect();
        }
        Self::new(Kind::Parallel(children), period)
    }

    pub(super) fn follow(followers: Vec<Follower>) -> Self {
        let period = followers.iter().map(Follower::duration).max().unwrap_or(0);
        Self::new(Kind::Follow(followers), period)
    }

    /// The length of all loops.
    #[inline]
    pub fn length(&self) -> i64 {
        self.period.saturating_mul(self.loops.get()).min(FOREVER)
    }

    /// When the current loop ends.
    #[inline]
    pub fn loop_end(&self) -> i64 {
        self.loop_start.get() + self.period
    }

    /// How many loops have begun.
    pub fn loops_begun(&self) -> i64 {
        self.loop_end().checked_div(self.period).unwrap_or(1)
    }

    pub fn is_done(&self) -> bool {
        self.is_done.get()
    }

    /// The segment that the job is in since its last [`seek`](Self::seek), if it began at `origin`.
    pub(super) fn segment(&self, origin: i64) -> Option<Segment> {
        let start = origin + self.loop_start.get();
        match &self.kind {
            _ if self.is_done.get() => None,
            Kind::Sequence(children, current) => {
                children.get(current.get().0)?.segment(start + current.get().1)
            }
            Kind::Tween(tween) if tween.has_begun.get() || !tween.starts_from_current => {
                let [Track::Real { property, from, to }] = &tween.tracks[..] else { return None };
                let easing = match tween.easing.as_deref() {
                    None => None,
                    Some(it) if !tween.is_reversed && *it == Easing::new(it.kind) => {
                        NonZeroI32::new(it.kind)
                    }
                    Some(_) => return None,
                };
                let (property, from, to, duration) = (*property, from.get(), *to, self.period);
                Some(Segment { property, from, to, start, duration, easing })
            }
            _ => None,
        }
    }

    /// Moves forward to `time`.
    #[inline]
    pub fn seek(&self, engine: &Engine, live: &Cell<bool>, time: i64, is_root: bool) {
        if time < self.loop_end() && !self.is_done.get() {
            self.show(engine, live, time - self.loop_start.get());
        } else {
            self.seek_past_loop(engine, live, time, is_root);
        }
    }

    fn seek_past_loop(&self, engine: &Engine, live: &Cell<bool>, time: i64, is_root: bool) {
        let length = self.length();
        if self.is_done.replace(time >= length) || self.loops.get() == 0 {
            return self.is_done.set(true);
        }
        let time = time.min(length);
        let start = if time == length { length - self.period } else { time - time % self.period };
        if self.loop_start.replace(start) != start {
            if !matches!(self.kind, Kind::Tween(_)) {
                self.show(engine, live, self.period);
            }
            self.rewind_children(is_root);
        }
        self.show(engine, live, time - start);
    }

    /// With `forget`, as at each loop of the root, tweens take a new starting value.
    fn rewind_children(&self, forget: bool) {
        let children = match &self.kind {
            Kind::Sequence(children, current) => {
                current.take();
                children
            }
            Kind::Parallel(children) => children,
            Kind::Tween(tween) if forget && self.loops.get() == 1 => {
                return tween.has_begun.set(false);
            }
            _ => return,
        };
        for child in children {
            child.loop_start.set(0);
            child.is_done.set(false);
            child.rewind_children(forget);
        }
    }

    #[inline]
    fn show(&self, engine: &Engine, live: &Cell<bool>, time: i64) {
        match &self.kind {
            Kind::Tween(tween) if time >= self.period => tween.show(engine, live, 1.0),
            Kind::Tween(tween) => tween.show(engine, live, time as f64 / self.period as f64),
            _ => self.show_others(engine, live, time),
        }
    }

    fn show_others(&self, engine: &Engine, live: &Cell<bool>, time: i64) {
        match &self.kind {
            Kind::Action(action) if live.get() => action(engine),
            Kind::Sequence(children, current) => {
                while let (Some(child), true) = (children.get(current.get().0), live.get()) {
                    let (index, start) = current.get();
                    child.seek(engine, live, time - start, false);
                    if !child.is_done() {
                        return;
                    }
                    // A spring's length is known only once it has come to rest.
                    let end = if child.length() == FOREVER { time } else { start + child.length() };
                    current.set((index + 1, end));
                }
                self.end_if_open(true);
            }
            Kind::Parallel(children) => {
                for child in children.iter().take_while(|_| live.get()) {
                    child.seek(engine, live, time, false);
                }
                self.end_if_open(children.iter().all(Self::is_done));
            }
            Kind::Follow(followers) => {
                let moving = followers.iter().filter(|one| live.get() && one.show(engine, time));
                self.end_if_open(moving.count() == 0);
            }
            _ => {}
        }
    }

    fn end_if_open(&self, has_ended: bool) {
        if has_ended && self.period == FOREVER {
            self.is_done.set(true);
        }
    }
}
