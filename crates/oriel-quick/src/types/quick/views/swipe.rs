//! How fast the pointer throws a `Flickable`.

use std::{collections::VecDeque, time::Duration};

/// A pointer that has rested this long before its release throws nothing.
const LONGEST_REST: Duration = Duration::from_millis(100);
/// The share of the latest move in the pointer's speed.
const RESPONSE: f64 = 0.7;
/// A throw has the mean speed of this many moves.
const AVERAGED_MOVES: usize = 3;
/// Older moves have no weight left.
const KEPT_MOVES: usize = 16;
/// Pixels a second.
const LEAST_BOOSTED_SPEED: f64 = 1250.0;
const MOST_BOOST: f64 = 3.0;

/// Where the pointer has been since it was pressed.
#[derive(Default)]
pub(super) struct Trail(VecDeque<(Duration, [f64; 2])>);

impl Trail {
    /// Moves within one tick of the clock count as one.
    pub fn add(&mut self, now: Duration, position: [f64; 2]) {
        if self.0.back().is_some_and(|last| last.0 == now) {
            self.0.pop_back();
        } else if self.0.len() == KEPT_MOVES {
            self.0.pop_front();
        }
        self.0.push_back((now, position));
    }

    /// How fast the content's offset changes along an axis.
    pub fn speed(&self, now: Duration, axis: usize) -> f64 {
        let moves = self.0.len().saturating_sub(1);
        if moves == 0 || now - self.0[moves].0 >= LONGEST_REST {
            return 0.0;
        }
        let smoothed = self.0.iter().zip(self.0.iter().skip(1)).scan(0.0, |speed, (from, to)| {
            let latest = (from.1[axis] - to.1[axis]) / (to.0 - from.0).as_secs_f64();
            *speed += (latest - *speed) * RESPONSE;
            Some(*speed)
        });
        let averaged = moves.min(AVERAGED_MOVES);
        smoothed.skip(moves - averaged).sum::<f64>() / averaged as f64
    }
}

/// Quick throws that follow each other in one direction grow stronger.
#[derive(Clone, Copy, Default)]
pub(super) struct Boost {
    /// The speed of the flight that the press has caught.
    caught: f64,
    extra: f64,
}

impl Boost {
    /// After a press that ends a flight of so many seconds.
    pub fn catching(self, speed: f64, flown: f64) -> Self {
        match flown {
            ..=0.3 => Self { caught: speed, ..self },
            ..=0.6 => Self { caught: speed, extra: (self.extra - 0.5).max(0.0) },
            _ => Self::default(),
        }
    }

    /// `is_long` says whether there is enough content for a boost to be of use.
    pub fn throw(&mut self, speed: f64, is_long: bool) -> f64 {
        let goes_on = is_long && speed * self.caught > 0.0 && speed.abs() > LEAST_BOOSTED_SPEED;
        self.extra = if goes_on { (self.extra + 0.25).min(MOST_BOOST - 1.0) } else { 0.0 };
        speed * (1.0 + self.extra)
    }
}
