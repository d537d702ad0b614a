//! Easing curves, numbered as Qt's `Easing` enumeration is.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use self::{Family::*, Mode::*};

/// Each family has a curve for each [`Mode`]. These forty curves have the numbers from 1.
#[derive(Clone, Copy, Debug)]
enum Family {
    Quad,
    Cubic,
    Quart,
    Quint,
    Sine,
    Expo,
    Circ,
    Elastic,
    Back,
    Bounce,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Mode {
    In,
    Out,
    InOut,
    OutIn,
}

const FAMILIES: [Family; 10] = [Quad, Cubic, Quart, Quint, Sine, Expo, Circ, Elastic, Back, Bounce];
const MODES: [Mode; 4] = [In, Out, InOut, OutIn];
const IN_CURVE: i32 = 41;
const OUT_CURVE: i32 = 42;
const SINE_CURVE: i32 = 43;
const COSINE_CURVE: i32 = 44;

/// The keys of `Easing`.
pub(super) fn names() -> Vec<(String, i32)> {
    let families =
        FAMILIES.iter().flat_map(|family| MODES.map(|mode| format!("{mode:?}{family:?}")));
    let others = ["InCurve", "OutCurve", "SineCurve", "CosineCurve", "BezierSpline"];
    let all = ["Linear".into()].into_iter().chain(families).chain(others.map(String::from));
    all.zip(0..).chain([("Bezier".into(), Easing::BEZIER)]).collect()
}

/// A curve other than the straight line.
#[derive(Clone, PartialEq)]
pub(crate) struct Easing {
    pub kind: i32,
    pub amplitude: f64,
    pub period: f64,
    pub overshoot: f64,
    /// Two control points and an end point for each segment.
    pub spline: Vec<[f64; 6]>,
}

impl Easing {
    pub const OUT_QUAD: i32 = 2;
    pub const OUT_EXPO: i32 = 22;
    pub const BEZIER: i32 = 45;

    pub fn new(kind: i32) -> Self {
        Self { kind, amplitude: 1.0, period: 0.3, overshoot: 1.70158, spline: Vec::new() }
    }

    pub fn at(&self, t: f64) -> f64 {
        let wave = |phase: f64| ((phase - FRAC_PI_2).sin() + 1.0) / 2.0;
        let blend = |distance: f64| {
            let share = (1.3 - 2.0 * distance).clamp(0.0, 1.0);
            wave(t * PI) * share + t * (1.0 - share)
        };
        match self.kind {
            kind @ 1..IN_CURVE => {
                self.in_family(FAMILIES[(kind as usize - 1) / 4], MODES[(kind as usize - 1) % 4], t)
            }
            IN_CURVE => blend(t),
            OUT_CURVE => blend(1.0 - t),
            SINE_CURVE => wave(t * TAU),
            COSINE_CURVE => wave(t * TAU + FRAC_PI_2),
            Self::BEZIER => self.on_spline(t),
            _ => t,
        }
    }

    fn in_family(&self, family: Family, mode: Mode, t: f64) -> f64 {
        if t <= 0.0 || t >= 1.0 {
            return t.clamp(0.0, 1.0);
        }
        let overshoot = self.overshoot * if mode == InOut { 1.525 } else { 1.0 };
        // Elastic and bouncing curves keep their amplitude when they cover half the height.
        let height = if mode == OutIn { 0.5 } else { 1.0 };
        let rise = |t: f64| match family {
            _ if t <= 0.0 => 0.0,
            Quad => t * t,
            Cubic => t.powi(3),
            Quart => t.powi(4),
            Quint => t.powi(5),
            Sine => 1.0 - (t * FRAC_PI_2).cos(),
            Expo => (10.0 * (t - 1.0)).exp2() - 0.001,
            Circ => 1.0 - (1.0 - t * t).sqrt(),
            Elastic => -self.swing(t - 1.0, height),
            Back => t * t * ((overshoot + 1.0) * t - overshoot),
            Bounce => 1.0 - self.bounce(1.0 - t, height),
        };
        let settle = |t: f64| match family {
            Expo if mode == InOut => 1.0005 * (2.0 - (-10.0 * t).exp2()) - 1.0,
            Expo => 1.001 * (1.0 - (-10.0 * t).exp2()),
            Elastic => 1.0 + self.swing(t, height),
            _ => 1.0 - rise(1.0 - t),
        };
        match (mode, t < 0.5) {
            (In, _) => rise(t),
            (Out, _) => settle(t),
            (InOut, true) => rise(2.0 * t) / 2.0,
            (InOut, false) => settle(2.0 * t - 1.0) / 2.0 + 0.5,
            (OutIn, true) => settle(2.0 * t) / 2.0,
            (OutIn, false) => rise(2.0 * t - 1.0) / 2.0 + 0.5,
        }
    }

    /// A sine that dies away on both sides of 0, where it is -1.
    fn swing(&self, t: f64, height: f64) -> f64 {
        let amplitude = (self.amplitude / height).max(1.0);
        let phase = t * TAU / self.period - amplitude.recip().asin();
        amplitude * (-10.0 * t.abs()).exp2() * phase.sin()
    }

    fn bounce(&self, t: f64, height: f64) -> f64 {
        let (middle, depth) = match t * 11.0 {
            ..4.0 => return 7.5625 * t * t,
            ..8.0 => (6.0, 0.25),
            ..10.0 => (9.0, 0.0625),
            _ => (10.5, 0.015625),
        };
        1.0 - self.amplitude / height * (depth - 7.5625 * (t - middle / 11.0).powi(2))
    }

    fn on_spline(&self, x: f64) -> f64 {
        let index = self.spline.iter().position(|segment| x <= segment[4]);
        let Some(index) = index.filter(|_| x > 0.0 && x < 1.0) else { return x };
        let start = index.checked_sub(1).map_or([0.0; 6], |before| self.spline[before]);
        let segment = self.spline[index];
        let along = |axis: usize, t: f64| {
            let s = 1.0 - t;
            s * s * (s * start[4 + axis] + 3.0 * t * segment[axis])
                + t * t * (3.0 * s * segment[2 + axis] + t * segment[4 + axis])
        };
        let (mut t, mut step) = (0.5, 0.25);
        for _ in 0..28 {
            t += if along(0, t) < x { step } else { -step };
            step /= 2.0;
        }
        along(1, t)
    }
}
