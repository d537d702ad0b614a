//! A list's current row: its highlight, the scrolling that keeps it in view, and the arrow keys.

use super::{RangeMode, View, attached, list::*, schedule, scrolled};
use crate::input::Key;
use crate::types::quick::motion::{follow::Ramp, timeline::now};
use crate::types::quick::views::{flickable::AXES, gesture};
use crate::{item, world};
use oriel_qml::{Engine, ObjectId};

/// A number on its way to a goal, as a `SmoothedAnimation` would take it there.
#[derive(Clone, Copy, Default)]
struct Smoothed {
    from: f64,
    to: f64,
    began: i64,
    ramp: Option<(Ramp, f64)>,
}

impl Smoothed {
    /// The value and its speed.
    fn at(&self, now: i64) -> (f64, f64) {
        let (time, sign) = ((now - self.began) as f64 / 1000.0, (self.to - self.from).signum());
        let moving = self.ramp.filter(|ramp| time < ramp.1).map(|ramp| ramp.0.at(time));
        moving
            .map_or((self.to, 0.0), |(distance, speed)| (self.from + sign * distance, sign * speed))
    }

    fn towards(self, to: f64, now: i64, duration: i32, velocity: f64) -> Self {
        if to == self.to {
            return self;
        }
        let (from, speed) = self.at(now);
        let (distance, speed) = ((to - from).abs(), speed * (to - from).signum());
        let end = Ramp::time_for(distance, duration, velocity);
        Self { from, to, began: now, ramp: Some((Ramp::new(distance, speed, end, None), end)) }
    }
}

#[derive(Default)]
pub(super) struct Highlight {
    /// Its position and size; `None` before it has been on any row.
    motions: Option<[Smoothed; 2]>,
    /// Its size across the list, and the value that was last written to that.
    across: (Smoothed, f64),
    /// Whether the viewport follows it, which ends when something else scrolls the list.
    pub scrolls_view: bool,
    /// Whether there is no current row only because the model ran empty.
    pub was_emptied: bool,
    /// While this holds, a new current row is not scrolled to.
    pub skips_scrolling: bool,
    /// Whether the highlight item exists, which it does only while there is a current row.
    is_shown: bool,
    /// The list itself is changing `currentIndex`, and must not scroll to it.
    is_quiet: bool,
}

impl Highlight {
    pub fn restart(&mut self, scrolls_view: bool) {
        (self.motions, self.scrolls_view) = (None, scrolls_view);
    }
}

pub(super) fn follow_index(engine: &Engine, list: ObjectId) {
    let view = View::of(engine, list);
    let mut state = view.state.borrow_mut();
    if engine.is_complete(list) && !std::mem::take(&mut state.highlight.is_quiet) {
        (state.highlight.scrolls_view, state.highlight.was_emptied) =
            (!state.highlight.skips_scrolling, false);
        drop(state);
        gesture::halt(engine, list, view.axis);
        view.lay_out();
    }
}

/// Moves the current row of a list by an arrow key, and says whether that took the key.
pub(super) fn navigate(engine: &Engine, list: ObjectId, key: &Key) -> bool {
    let view = View::of(engine, list);
    let switch =
        if engine.is_set(KEY_NAVIGATION.of(list)) { KEY_NAVIGATION } else { scrolled::INTERACTIVE };
    let which =
        [["Left", "Right"], ["Up", "Down"]][view.axis.index].iter().position(|name| key.is(name));
    which.is_some_and(|which| {
        view.get(switch) && view.step(if (which == 1) != view.is_reversed { 1 } else { -1 })
    })
}

impl View<'_> {
    pub(super) fn step(&self, step: i64) -> bool {
        let (count, next) = (self.count() as i64, i64::from(self.get(CURRENT_INDEX)) + step);
        let can_step = count > 0 && ((0..count).contains(&next) || self.get(KEYS_WRAP));
        if can_step {
            self.engine.set(
                self.list,
                CURRENT_INDEX,
                if next < 0 { count - 1 } else { next % count } as i32,
            );
        }
        can_step
    }

    /// Changes the index without scrolling to it.
    pub(super) fn set_current_quietly(&self, index: i32, is_emptied: bool) {
        self.state.borrow_mut().highlight.was_emptied = is_emptied;
        let row = usize::try_from(index)
            .ok()
            .filter(|&row| row < self.count() && self.realize(row).is_some());
        self.state.borrow_mut().highlight.is_quiet = index != self.get(CURRENT_INDEX);
        self.mark_current(row.and_then(|row| self.item_at(row)));
        self.engine.set(self.list, CURRENT_INDEX, index);
    }

    /// The part of the viewport in which the highlight should stay.
    pub(super) fn range(&self) -> Option<[f64; 2]> {
        let range = [self.get(RANGE_BEGIN), self.get(RANGE_END)];
        let mode: RangeMode = self.choice(RANGE_MODE);
        (mode != RangeMode::NoHighlightRange && range[0] <= range[1]).then_some(range)
    }

    /// The range, if the highlight may never leave it.
    pub(super) fn strict_range(&self) -> Option<[f64; 2]> {
        self.range().filter(|_| RangeMode::StrictlyEnforceRange == self.choice(RANGE_MODE))
    }

    /// With a strict range, scrolling picks the current row.
    pub(super) fn follow_strict_range(&self) {
        let Some([low, _]) = self.strict_range() else {
            return;
        };
        let nearest = self.nearest_row(self.viewport()[0] + low).map(|index| index as i32);
        if let Some(index) = nearest.filter(|&index| index != self.get(CURRENT_INDEX)) {
            self.set_current_quietly(index, false);
            self.lay_out();
        }
    }

    fn mark_current(&self, new: Option<ObjectId>) {
        let (engine, old) = (self.engine, self.get(CURRENT_ITEM));
        if old != new {
            for (item, is_current) in [(old, false), (new, true)] {
                let attached = item.and_then(|item| self.attached(item));
                attached
                    .into_iter()
                    .for_each(|it| engine.set(it, attached::IS_CURRENT, is_current));
            }
            new.into_iter().for_each(|new| engine.set(new, item::FOCUS, true));
        }
        engine.set(self.list, CURRENT_ITEM, new);
    }

    /// Moves the highlight, and gives the start of the viewport if that should follow.
    pub(super) fn follow_current(&self) -> Option<f64> {
        let engine = self.engine;
        let index = usize::try_from(self.get(CURRENT_INDEX)).ok();
        let current = index.and_then(|index| self.item_at(index));
        self.mark_current(current);
        let was_shown =
            std::mem::replace(&mut self.state.borrow_mut().highlight.is_shown, current.is_some());
        if was_shown != current.is_some() {
            self.make_part(HIGHLIGHT, HIGHLIGHT_ITEM);
        }
        let highlight = self.get(HIGHLIGHT_ITEM);
        let old = self.state.borrow_mut().highlight.motions.take();
        let (span, size, now) = (self.span_of(index?), self.size_of(current?), now(engine));
        let goals = [span[1] - size, size];
        let limits = [(MOVE_DURATION, MOVE_VELOCITY), (RESIZE_DURATION, RESIZE_VELOCITY)];
        let motions = [0, 1].map(|which| match old.filter(|_| self.get(HIGHLIGHT_FOLLOWS)) {
            Some(old) => old[which].towards(
                goals[which],
                now,
                self.get(limits[which].0),
                self.get(limits[which].1),
            ),
            None => Smoothed { to: goals[which], ..Smoothed::default() },
        });
        self.state.borrow_mut().highlight.motions = Some(motions);
        let [position, extent] = motions.map(|motion| motion.at(now).0);
        if [position, extent] != goals {
            self.lay_out_next_frame();
        }
        if let Some(highlight) = highlight.filter(|_| self.get(HIGHLIGHT_FOLLOWS)) {
            self.resize_across(highlight, current?);
            engine.drive_real(self.axis.size.of(highlight), extent);
            self.put(highlight, position);
        }
        let scrolls_view =
            self.state.borrow().highlight.scrolls_view && !self.get(scrolled::DRAGGING);
        scrolls_view.then(|| {
            self.start_to_show(
                [position, position + extent],
                span,
                index == Some(0),
                index == self.count().checked_sub(1),
            )
        })
    }

    fn lay_out_next_frame(&self) {
        world::tick_each_frame(self.engine, self.list, |engine, list, _| {
            schedule(engine, list);
            false
        });
    }

    /// Takes the highlight's size across the list to that of the current row. As in Qt, this also
    /// overrides a size that the highlight was given.
    fn resize_across(&self, highlight: ObjectId, current: ObjectId) {
        let (engine, side) = (self.engine, AXES[1 - self.axis.index].size);
        let (size, goal, now) =
            (engine.get(highlight, side), engine.get(current, side), now(engine));
        let (mut motion, written) = self.state.borrow().highlight.across;
        if size != written || size == 0.0 {
            motion = Smoothed { to: if size == 0.0 { goal } else { size }, ..Smoothed::default() };
        }
        motion = motion.towards(goal, now, self.get(RESIZE_DURATION), self.get(RESIZE_VELOCITY));
        let size = motion.at(now).0;
        self.state.borrow_mut().highlight.across = (motion, size);
        engine.drive_real(side.of(highlight), size);
        if size != goal && size.is_finite() && goal.is_finite() {
            self.lay_out_next_frame();
        }
    }

    fn start_to_show(
        &self,
        highlight: [f64; 2],
        row: [f64; 2],
        is_first: bool,
        is_last: bool,
    ) -> f64 {
        let [start, end] = self.viewport();
        if let Some([low, high]) = self.range() {
            return self.clamp(start.max(highlight[1] - high).min(highlight[0] - low));
        }
        // The first and the last row bring the header or the footer, and the margin, with them.
        let beyond = |item, is_end: bool| {
            self.size_of(self.get(item))
                + self.get(self.axis.margins[usize::from(is_end != self.is_reversed)])
        };
        let before = if is_first { beyond(HEADER_ITEM, false) } else { 0.0 };
        let after = if is_last { beyond(FOOTER_ITEM, true) } else { 0.0 };
        let (top, bottom) = (highlight[0].max(row[0]) - before, highlight[1].min(row[1]) + after);
        match () {
            _ if top < start => top,
            _ if bottom > end => (bottom - (end - start)).min(highlight[0].min(row[0])),
            _ => start,
        }
    }
}
