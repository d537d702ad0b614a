//! `SmoothedAnimation` and `SpringAnimation`, which keep their speed when their goal moves.

use super::job::FOREVER;
use super::timeline::now;
use crate::Warn;
use oriel_qml::{Engine, PropertyRef, PropertyType};
use std::{cell::Cell, rc::Rc};

/// A spring is worked out in steps of this many milliseconds.
const STEP: i64 = 16;

/// The speed of a property, in units a second, and when it was measured.
pub(super) type Momentum = Rc<Cell<(f64, i64)>>;

#[derive(Clone, Copy)]
pub(super) struct Spring {
    pub stiffness: f64,
    pub damping: f64,
    pub mass: f64,
    pub epsilon: f64,
    pub modulus: f64,
    /// 0 for no limit.
    pub top_speed: f64,
}

/// Speeds up, cruises, then slows to a stop. Times are in seconds.
#[derive(Clone, Copy)]
pub(crate) struct Ramp {
    start_speed: f64,
    peak_speed: f64,
    cruise: [f64; 2],
    end: f64,
}

impl Ramp {
    /// Covers a positive `distance` in `end` seconds, easing for at most `easing` seconds.
    pub fn new(distance: f64, start_speed: f64, end: f64, easing: Option<f64>) -> Self {
        let root = |a: f64, b: f64, c: f64| (-b + (b * b - 4.0 * a * c).sqrt()) / (2.0 * a);
        let (peak_speed, cruise) = match easing {
            Some(0.0) => (distance / end, [0.0, end]),
            Some(both_ends) if end > both_ends => {
                let easing = both_ends / 2.0;
                let squared = start_speed * start_speed;
                let peak =
                    root(end - easing, easing * start_speed - distance, -0.5 * easing * squared);
                (peak, [(peak - start_speed) * easing / peak, end - easing])
            }
            _ => {
                let squared = start_speed * start_speed;
                let rate =
                    root(0.25 * end * end, 0.5 * start_speed * end - distance, -0.25 * squared);
                let turn = 0.5 * end - 0.5 * start_speed / rate;
                (start_speed + rate * turn, [turn; 2])
            }
        };
        Self { start_speed, peak_speed, cruise, end }
    }

    /// How long a move takes with a `duration` in milliseconds and a `velocity`, which are each
    /// negative if they set no limit.
    pub fn time_for(distance: f64, duration: i32, velocity: f64) -> f64 {
        let limits = [
            (duration >= 0).then(|| f64::from(duration) / 1000.0),
            (velocity > 0.0).then(|| distance / velocity),
        ];
        limits.into_iter().flatten().reduce(f64::min).filter(|_| distance > 0.0).unwrap_or(0.0)
    }

    /// The distance covered and the speed.
    pub fn at(&self, time: f64) -> (f64, f64) {
        let (start, peak, [first, last]) = (self.start_speed, self.peak_speed, self.cruise);
        if time < first {
            let speed = start + (peak - start) * time / first;
            return ((start + speed) / 2.0 * time, speed);
        }
        let cruised = (start + peak) / 2.0 * first + peak * (time.min(last) - first);
        if time < last {
            return (cruised, peak);
        }
        let speed = peak * (self.end - time) / (self.end - last);
        (cruised + (peak + speed) / 2.0 * (time - last), speed)
    }
}

pub(super) enum Motion {
    Smoothed(Ramp),
    Spring(Spring),
}

pub(super) struct Follower {
    pub property: PropertyRef,
    pub motion: Motion,
    pub to: f64,
    /// Where a ramp began, or where a spring is.
    pub position: Cell<f64>,
    pub stepped_to: Cell<i64>,
    pub momentum: Momentum,
}

impl Follower {
    pub fn duration(&self) -> i64 {
        match self.motion {
            Motion::Smoothed(ramp) => (ramp.end * 1000.0).ceil() as i64,
            Motion::Spring(_) => FOREVER,
        }
    }

    /// Returns whether it is still moving.
    pub fn show(&self, engine: &Engine, time: i64) -> bool {
        let moving = match self.motion {
            Motion::Smoothed(ramp) => (time < self.duration()).then(|| {
                let sign = (self.to - self.position.get()).signum();
                let (distance, speed) = ramp.at(time as f64 / 1000.0);
                (self.position.get() + sign * distance, sign * speed)
            }),
            Motion::Spring(spring) => self.step_spring(spring, time),
        };
        let (value, speed) = moving.unwrap_or((self.to, 0.0));
        self.momentum.set((speed, now(engine)));
        let is_whole = engine.property_type(self.property) == Some(PropertyType::Int);
        let value = if is_whole { value.round() } else { value };
        engine.drive(self.property, value.into()).or_warn(engine, self.property.object());
        moving.is_some()
    }

    fn step_spring(&self, spring: Spring, time: i64) -> Option<(f64, f64)> {
        let wrap = |value: f64| {
            if spring.modulus > 0.0 { value.rem_euclid(spring.modulus) } else { value }
        };
        let gap = |position: f64| match wrap(self.to) - wrap(position) {
            gap if spring.modulus > 0.0 && gap.abs() > spring.modulus / 2.0 => {
                gap - spring.modulus.copysign(gap)
            }
            gap => gap,
        };
        let (mut position, mut speed) = (self.position.get(), self.momentum.get().0);
        let elapsed = time - self.stepped_to.get();
        let is_at_rest = if spring.stiffness > 0.0 {
            let limit = if spring.top_speed > 0.0 { spring.top_speed } else { f64::INFINITY };
            for _ in 0..(elapsed / STEP).min(10_000) {
                speed += (spring.stiffness * gap(position) - spring.damping * speed) / spring.mass;
                speed = speed.clamp(-limit, limit);
                position = wrap(position + speed * STEP as f64 / 1000.0);
            }
            self.stepped_to.set(time - elapsed % STEP);
            speed.abs() < spring.epsilon && gap(position).abs() < spring.epsilon
        } else {
            let (reach, gap) = (spring.top_speed * elapsed as f64 / 1000.0, gap(position));
            position = wrap(position + reach.copysign(gap));
            self.stepped_to.set(time);
            spring.top_speed <= 0.0 || reach >= gap.abs()
        };
        let is_moving = !is_at_rest && position.is_finite();
        self.position.set(if is_moving { position } else { self.to });
        is_moving.then_some((position, speed))
    }
}
