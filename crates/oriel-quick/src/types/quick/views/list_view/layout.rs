//! Which rows a list has delegates for, and where they, the header and the footer go.

use super::{
    FooterPositioning, HeaderPositioning, TransitionProperty, View, delegates::PARTS, list::*,
    model, schedule, scrolled,
};
use crate::item::{self, tree};
use crate::types::quick::motion::transition;
use crate::types::quick::views::gesture;
use oriel_qml::ObjectId;

/// Scrolling and filling affect each other, but settle within this many rounds.
const MOST_ROUNDS: usize = 6;

impl View<'_> {
    pub(super) fn start(&self) {
        PARTS.into_iter().for_each(|(component, made)| self.make_part(component, made));
        model::watch(self.engine, self.list);
        self.state.borrow_mut().arrivals.push((0..usize::MAX, POPULATE));
        self.begin(!self.engine.is_set(self.axis.offset.of(self.list)));
    }

    /// The first layout with a model.
    pub(super) fn begin(&self, goes_to_start: bool) {
        let was_busy = std::mem::replace(&mut self.state.borrow_mut().is_busy, true);
        self.adopt_count();
        if goes_to_start {
            let margin = self.get(self.axis.margins[usize::from(self.is_reversed)]);
            self.scroll_to(0.0 - self.size_of(self.get(HEADER_ITEM)) - margin);
        }
        let is_chosen = self.get(CURRENT_INDEX) > 0 || self.range().is_some();
        self.state.borrow_mut().highlight.restart(is_chosen);
        self.state.borrow_mut().is_busy = was_busy;
        self.lay_out();
    }

    pub(super) fn follow_scroll(&self, is_own: bool) {
        if !self.state.borrow().is_busy {
            self.state.borrow_mut().highlight.scrolls_view = false;
            self.state.borrow_mut().needs_fixup &= is_own;
            self.lay_out();
            self.follow_strict_range();
        } else if !is_own {
            schedule(self.engine, self.list);
        }
    }

    pub(super) fn lay_out(&self) {
        if !self.state.borrow().is_busy {
            self.announce_count();
        }
        if std::mem::replace(&mut self.state.borrow_mut().is_busy, true) {
            return schedule(self.engine, self.list);
        }
        let epoch = self.state.borrow().epoch;
        self.follow_sizes();
        for _ in 0..MOST_ROUNDS {
            if self.fill().is_none() {
                break;
            }
            self.measure();
            let start = self.viewport()[0];
            let mut goal = self.follow_current().unwrap_or(start);
            if self.state.borrow().needs_fixup && gesture::is_at_rest(self.engine, self.list) {
                goal = self.clamp(goal);
            }
            if goal == start {
                break;
            }
            self.scroll_to(goal);
        }
        self.name_targets();
        self.place_rows();
        self.place_ends();
        self.pin_labels();
        let mut state = self.state.borrow_mut();
        state.is_busy = false;
        if state.epoch == epoch {
            (state.needs_fixup, state.displacement) = (false, None);
            state.arrivals.clear();
            state.departures.clear();
        }
        drop(state);
        self.axis.report(self.engine, self.list);
    }

    /// Rows that change size push those after them, also from within the cache. Only the first
    /// that has a delegate grows the other way, if it is out of sight.
    fn follow_sizes(&self) -> Option<()> {
        let state = self.state.borrow();
        let first = state.laid_out.clone().next().filter(|_| state.needs_fixup)?;
        let [start, end] = state.rows.get(&first)?.span;
        drop(state);
        let position = if end < self.viewport()[0] { end - self.realize(first)? } else { start };
        self.state.borrow_mut().anchor = (first, position);
        Some(())
    }

    /// Fills `ViewTransition.targetIndexes` and `targetItems`.
    fn name_targets(&self) {
        if self.state.borrow().displacement.is_none() && self.state.borrow().arrivals.is_empty() {
            return;
        }
        let arrived = |causes: &[TransitionProperty]| {
            let state = self.state.borrow();
            let is_cause = |it: TransitionProperty| {
                causes.iter().any(|one| one.of(self.list) == it.of(self.list))
            };
            let ranges = || state.arrivals.iter().filter(|it| is_cause(it.1));
            let rows = state.rows.iter().filter(|row| ranges().any(|it| it.0.contains(row.0)));
            let departed = state.departures.iter().copied().filter(|_| is_cause(REMOVE));
            rows.map(|(&index, row)| (index, row.item)).chain(departed).collect()
        };
        for (which, causes) in [
            (POPULATE, &[POPULATE][..]),
            (ADD, &[ADD]),
            (ADD_DISPLACED, &[ADD]),
            (MOVE, &[MOVE]),
            (MOVE_DISPLACED, &[MOVE]),
            (REMOVE_DISPLACED, &[REMOVE]),
            (DISPLACED, &[ADD, MOVE, REMOVE]),
        ] {
            transition::set_targets(self.engine, self.get(which), || arrived(causes));
        }
    }

    /// The part of the list in which delegates are drawn.
    fn display(&self) -> [f64; 2] {
        let [start, end] = self.viewport();
        [start - f64::from(self.get(MARGIN_BEGINNING)), end + f64::from(self.get(MARGIN_END))]
    }

    fn set_span(&self, index: usize, span: [f64; 2]) {
        self.state.borrow_mut().rows.get_mut(&index).into_iter().for_each(|row| row.span = span);
    }

    /// Where a row is, or is thought to be.
    pub(super) fn span_of(&self, index: usize) -> [f64; 2] {
        let state = self.state.borrow();
        let known = |index| {
            state.rows.get(&index).filter(|_| state.laid_out.contains(&index)).map(|row| row.span)
        };
        let size = state.rows.get(&index).map_or(state.average, |row| self.size_of(row.item));
        let (pitch, range) = (state.average + self.spacing, &state.laid_out);
        let start = match (known(index), known(range.start), known(range.end.saturating_sub(1))) {
            (Some(span), ..) => return span,
            (_, Some(first), _) if index < range.start => {
                first[0] - (range.start - index) as f64 * pitch
            }
            (_, _, Some(last)) if index >= range.end => {
                last[1] + self.spacing + (index - range.end) as f64 * pitch
            }
            _ => state.anchor.1 + (index as f64 - state.anchor.0 as f64) * pitch,
        };
        [start, start + size]
    }

    /// The row from which to fill: the anchor, or after a long jump an estimate.
    fn starting_row(&self, [from, to]: [f64; 2], count: usize) -> Option<(usize, f64)> {
        let (index, position) = self.state.borrow().anchor;
        if self.state.borrow().rows.is_empty() && self.state.borrow().average == 0.0 {
            let size = self.realize(index.min(count - 1))?;
            self.state.borrow_mut().average = size;
        }
        let pitch = self.state.borrow().average + self.spacing;
        let laid_out = self.state.borrow().laid_out.clone();
        let (start, end) = (
            self.span_of(laid_out.start)[0].min(position),
            self.span_of(laid_out.end)[0].max(position),
        );
        let rows_away = |from_index: usize, at: f64| {
            (from_index as f64 + ((from - at) / pitch).floor()).max(0.0) as usize
        };
        let goal = match pitch > 0.0 {
            true if from > end + pitch => rows_away(laid_out.end, self.span_of(laid_out.end)[0]),
            true if to < start - pitch => {
                rows_away(laid_out.start, self.span_of(laid_out.start)[0])
            }
            _ if index < count => return Some((index, position)),
            _ => index,
        };
        Some((goal.min(count - 1), self.span_of(goal.min(count - 1))[0]))
    }

    /// Lays rows end to end over the viewport and the cache, and releases the others.
    fn fill(&self) -> Option<()> {
        let count = if self.pool.has_delegate() { self.count() } else { 0 };
        let (cache, [from, to]) = (f64::from(self.get(CACHE_BUFFER).max(0)), self.display());
        let [from, to] = [from - cache, to + cache];
        let mut range = 0..0;
        if count > 0 {
            let (index, position) = self.starting_row([from, to], count)?;
            range = index..index;
            let mut at = position;
            while range.end < count && (range.is_empty() || at <= to) {
                let size = self.realize(range.end)?;
                self.set_span(range.end, [at, at + size]);
                (at, range.end) = (at + size + self.spacing, range.end + 1);
            }
            at = position;
            while range.start > 0
                && (at > from
                    || at - self.spacing >= from && self.item_at(range.start - 1).is_some())
            {
                let size = self.realize(range.start - 1)?;
                (at, range.start) = (at - self.spacing - size, range.start - 1);
                self.set_span(range.start, [at, at + size]);
            }
        }
        let (start, current) = (self.viewport()[0], usize::try_from(self.get(CURRENT_INDEX)).ok());
        let mut state = self.state.borrow_mut();
        let span = |index| state.rows.get(&index).map_or([0.0; 2], |row| row.span);
        while range.len() > 1 && span(range.start)[1] < from {
            range.start += 1;
        }
        while range.len() > 1 && span(range.end - 1)[0] > to {
            range.end -= 1;
        }
        let first =
            range.clone().find(|&index| span(index)[1] > start).or(range.clone().next_back());
        let total: f64 = range.clone().map(|index| span(index)[1] - span(index)[0]).sum();
        state.anchor = first.map_or((0, 0.0), |index| (index, span(index)[0]));
        if !range.is_empty() {
            state.average = (total / range.len() as f64).round();
        }
        state.laid_out = range.clone();
        let unwanted: Vec<_> = state
            .rows
            .keys()
            .copied()
            .filter(|it| !range.contains(it) && Some(*it) != current)
            .collect();
        let unwanted: Vec<_> =
            unwanted.into_iter().filter_map(|index| state.rows.remove(&index)).collect();
        drop(state);
        unwanted.into_iter().for_each(|row| self.release(row));
        if let Some(current) = current.filter(|it| *it < count && !range.contains(it)) {
            self.realize(current)?;
            self.set_span(current, self.span_of(current));
        }
        Some(())
    }

    /// Sets the origin and the size of the content.
    fn measure(&self) {
        let (engine, list, count) = (self.engine, self.list, self.count());
        let has_rows = !self.state.borrow().laid_out.is_empty() && count > 0;
        let last = if has_rows { self.span_of(count - 1) } else { [0.0; 2] };
        let extent = [if has_rows { self.span_of(0)[0] } else { 0.0 }, last[1]];
        self.state.borrow_mut().extent = extent;
        let (start, end) = (
            extent[0] - self.size_of(self.get(HEADER_ITEM)),
            extent[1] + self.size_of(self.get(FOOTER_ITEM)),
        );
        let (size, margins) =
            (self.size_of(list), self.get(self.axis.margins[0]) + self.get(self.axis.margins[1]));
        let mut slack = match self.strict_range().filter(|_| has_rows) {
            Some([low, high]) => [
                low - (extent[0] - start),
                (last[0] - low).max(if high > low { last[1] - high } else { f64::MIN }) + size
                    - end,
            ],
            None => [0.0; 2],
        };
        let mut origin = self.flip(start, end - start);
        if self.is_reversed {
            // Short content stays at the end from which it grows.
            slack[1] = slack[1].max(size - margins - (end - start) - slack[0]);
            slack.reverse();
        } else {
            // As in Qt, the origin takes in the room that a strict range needs.
            (origin, slack) = (origin - slack[0], [0.0, slack[0] + slack[1]]);
        }
        engine.set(list, scrolled::START_SLACK, slack[0]);
        engine.set(list, scrolled::END_SLACK, slack[1]);
        engine.set(list, self.axis.origin, origin);
        engine.set(list, self.axis.content, end - start);
        if !self.get(SECTION_PROPERTY).is_empty() {
            let first = self.state.borrow().anchor.0;
            engine.set(list, CURRENT_SECTION, self.section_at(Some(first)));
        }
    }

    pub(super) fn put(&self, item: ObjectId, position: f64) {
        self.engine
            .drive_real(self.axis.position.of(item), self.flip(position, self.size_of(item)));
    }

    fn place_rows(&self) {
        let (engine, [from, to]) = (self.engine, self.display());
        let mut next = 0;
        loop {
            let mut state = self.state.borrow_mut();
            let Some((&index, row)) = state.rows.range_mut(next..).next() else { return };
            let (item, heading, span, mut mover) =
                (row.item, row.heading, row.span, std::mem::take(&mut row.mover));
            let arrival = state.arrivals.iter().find(|it| it.0.contains(&index)).map(|it| it.1);
            let displaced = state.displacement.filter(|_| mover.has_goal());
            drop(state);
            next = index + 1;
            let transition = match arrival {
                Some(arrival) => self.get(arrival),
                None => displaced.and_then(|it| self.get(it).or(self.get(DISPLACED))),
            };
            let mut goal = item::position(engine, item);
            goal[self.axis.index] = self.flip(span[1] - self.size_of(item), self.size_of(item));
            let is_outside = span[1] < from || span[0] > to;
            if !mover.has_goal() {
                engine.drive_real(self.axis.position.of(item), goal[self.axis.index]);
            }
            if let Some(across) = mover.goal_in_flight() {
                goal[1 - self.axis.index] = across[1 - self.axis.index];
            }
            mover.send(engine, (item, index), goal, transition);
            tree::set_culled(engine, item, is_outside && mover.goal_in_flight().is_none());
            let mut at = span[0];
            for lingering in self.lingering_before(index) {
                self.put(lingering, at);
                at += self.size_of(lingering) + self.spacing;
            }
            if let Some((heading, _)) = heading {
                self.put(heading, at);
                tree::set_culled(engine, heading, is_outside);
            }
            let mut state = self.state.borrow_mut();
            if let Some(row) = state.rows.get_mut(&index).filter(|row| row.item == item) {
                row.mover = mover;
            }
        }
    }

    fn place_ends(&self) {
        use {FooterPositioning::*, HeaderPositioning::*};
        let ([start, end], extent, old) =
            (self.viewport(), self.state.borrow().extent, self.state.borrow().ends);
        if let Some(header) = self.get(HEADER_ITEM) {
            let size = self.size_of(header);
            let position = match self.choice(HEADER_POSITIONING) {
                InlineHeader => extent[0] - size,
                OverlayHeader => start,
                PullBackHeader => old[0].min(start).max(start - size).max(extent[0] - size),
            };
            self.state.borrow_mut().ends[0] = position;
            self.put(header, position);
        }
        if let Some(footer) = self.get(FOOTER_ITEM) {
            let size = self.size_of(footer);
            let position = match self.choice(FOOTER_POSITIONING) {
                InlineFooter => extent[1],
                OverlayFooter => end - size,
                PullBackFooter => old[1].max(end - size).min(end).min(extent[1]),
            };
            self.state.borrow_mut().ends[1] = position;
            self.put(footer, position);
        }
    }
}
