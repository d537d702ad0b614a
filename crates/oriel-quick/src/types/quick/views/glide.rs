//! The curves along which a `Flickable` moves by itself. Times are in seconds.

use crate::types::quick::motion::easing::Easing;

const REBOUND_TIME: f64 = 0.4;
const WHEEL_TIME: f64 = 0.3;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Phase {
    Wheel,
    /// Slowing down after a throw.
    Flight,
    /// Braking past the end.
    Overshoot,
    Rebound,
}

#[derive(Clone, Copy)]
pub(super) struct Glide {
    pub phase: Phase,
    pub from: f64,
    pub to: f64,
    pub elapsed: f64,
    duration: f64,
}

impl Glide {
    /// Slows evenly from `speed` to a stop.
    pub fn braking(phase: Phase, from: f64, to: f64, speed: f64) -> Self {
        Self { phase, from, to, elapsed: 0.0, duration: (2.0 * (to - from) / speed).abs() }
    }

    pub fn rebound(from: f64, to: f64, elapsed: f64) -> Self {
        Self { phase: Phase::Rebound, from, to, elapsed, duration: REBOUND_TIME }
    }

    pub fn wheel(from: f64, to: f64, is_instant: bool) -> Self {
        let duration = if is_instant { 0.0 } else { WHEEL_TIME };
        Self { phase: Phase::Wheel, from, to, elapsed: 0.0, duration }
    }

    pub fn within(self, longest: f64) -> Self {
        Self { duration: self.duration.min(longest), ..self }
    }

    /// Qt ends a glide on a whole millisecond.
    fn end(&self) -> f64 {
        (self.duration * 1000.0 + 1e-6).floor() / 1000.0
    }

    /// How long ago it ended, if it has.
    pub fn overtime(&self) -> Option<f64> {
        let over = self.elapsed - self.end();
        (over > -1e-9 || over.is_nan()).then_some(over.max(0.0))
    }

    pub fn position(&self) -> f64 {
        if self.overtime().is_some() && (self.phase != Phase::Overshoot || self.end() == 0.0) {
            return self.to;
        }
        let time = self.elapsed.min(self.end()) / self.duration;
        let settling = |time| Easing::new(Easing::OUT_EXPO).at(time);
        let progress = match self.phase {
            Phase::Flight | Phase::Overshoot => Easing::new(Easing::OUT_QUAD).at(time),
            Phase::Wheel => settling(time),
            // It speeds up over the first half of the way, in a quarter of the time.
            Phase::Rebound if time < 0.25 => 8.0 * time * time,
            Phase::Rebound => 0.5 + settling((time - 0.25) / 0.75) / 2.0,
        };
        self.from + (self.to - self.from) * progress
    }
}
