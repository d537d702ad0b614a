//! A list's methods, which find rows and scroll to them, and where a flick comes to rest.

use super::{FooterPositioning::OverlayFooter, HeaderPositioning::OverlayHeader};
use super::{PositionMode, PositionMode::*, SnapMode, View, list::*};
use crate::item;
use crate::types::quick::views::{flickable::numbers, gesture};
use oriel_qml::{Engine, ObjectId, Result, TypeBuilder, Value};

type Method = fn(&View, &[Value]) -> Result<Value>;

pub(super) fn add_methods(builder: TypeBuilder<'_>) -> TypeBuilder<'_> {
    fn done<T>(_: T) -> Result<Value> {
        Ok(Value::Undefined)
    }
    let methods: [(&str, Method); 9] = [
        ("positionViewAtIndex", |view, arguments| {
            let [index, mode] = numbers(arguments)?;
            // As in Qt, an unknown mode does nothing.
            let mode =
                Some(mode as i32).filter(|&it| PositionMode::KEYS.iter().any(|key| key.1 == it));
            done(
                mode.filter(|_| index >= 0.0)
                    .map(|it| view.show_row(index as usize, it.into(), 0.0)),
            )
        }),
        ("positionViewAtBeginning", |view, _| {
            done(view.show_row(0, Beginning, -view.size_of(view.get(HEADER_ITEM))))
        }),
        ("positionViewAtEnd", |view, _| {
            done(view.show_row(
                view.count().saturating_sub(1),
                End,
                view.size_of(view.get(FOOTER_ITEM)),
            ))
        }),
        ("incrementCurrentIndex", |view, _| done(view.step(1))),
        ("decrementCurrentIndex", |view, _| done(view.step(-1))),
        ("forceLayout", |view, _| done(view.engine.is_complete(view.list).then(|| view.lay_out()))),
        ("indexAt", |view, arguments| {
            Ok(view.row_under(numbers(arguments)?).map_or(-1, |row| row.0 as i32).into())
        }),
        ("itemAt", |view, arguments| {
            Ok(view.row_under(numbers(arguments)?).map(|row| row.1).into())
        }),
        ("itemAtIndex", |view, arguments| {
            let [index] = numbers(arguments)?;
            Ok(view.item_at(index as usize).filter(|_| index >= 0.0).into())
        }),
    ];
    methods.into_iter().fold(builder, |builder, (name, method)| {
        builder.method(name, move |engine, list, arguments| {
            engine.untracked(|| method(&View::of(engine, list), arguments))
        })
    })
}

/// The offset at which a list that snaps should stop, if left alone it would move on by `coast`.
pub(super) fn snap(engine: &Engine, list: ObjectId, coast: f64) -> Option<f64> {
    let view = View::of(engine, list);
    let (mode, range) = (view.choice::<SnapMode>(SNAP_MODE), view.range());
    if mode == SnapMode::NoSnap && view.strict_range().is_none() {
        return None;
    }
    let (inset, coast) =
        (range.map_or(0.0, |range| range[0]), if view.is_reversed { -coast } else { coast });
    let here = view.viewport()[0] + inset;
    let (near, last) = (view.nearest_row(here)?, view.count().checked_sub(1)?);
    let is_ahead = (view.span_of(near)[0] - here) * coast > 0.0;
    let next = if is_ahead || coast == 0.0 {
        near
    } else {
        near.saturating_add_signed(coast.signum() as isize).min(last)
    };
    let far = view.nearest_row(here + coast)?;
    let index = match mode {
        SnapMode::SnapOneItem => next,
        _ if coast > 0.0 => far.max(next),
        _ => far.min(next),
    };
    let mut start = view.span_of(index)[0] - inset;
    if index == 0
        && range.is_none()
        && here + coast < start - view.size_of(view.get(HEADER_ITEM)) / 2.0
    {
        start = view.clamp(f64::MIN);
    }
    Some(view.flip(start, view.size_of(list)))
}

impl View<'_> {
    /// The row that begins nearest to a position.
    pub(super) fn nearest_row(&self, position: f64) -> Option<usize> {
        let (range, pitch) =
            (self.state.borrow().laid_out.clone(), self.state.borrow().average + self.spacing);
        let away = |index: usize| position - self.span_of(index)[0];
        let near = range.clone().min_by(|&a, &b| away(a).abs().total_cmp(&away(b).abs()))?;
        let is_outside =
            near == range.start && away(near) < 0.0 || near + 1 == range.end && away(near) > 0.0;
        let beyond = if is_outside && pitch > 0.0 { (away(near) / pitch).round() } else { 0.0 };
        Some(near.saturating_add_signed(beyond as isize).min(self.count().checked_sub(1)?))
    }

    fn row_under(&self, point: [f64; 2]) -> Option<(usize, ObjectId)> {
        let is_under = |it| {
            let at = item::position(self.engine, it);
            item::covers(self.engine, it, [point[0] - at[0], point[1] - at[1]])
        };
        self.state
            .borrow()
            .rows
            .iter()
            .map(|(&index, row)| (index, row.item))
            .find(|row| is_under(row.1))
    }

    /// `beyond` moves the viewport further, as far as its bounds allow.
    fn show_row(&self, index: usize, mode: PositionMode, beyond: f64) -> Option<()> {
        (index < self.count() && self.engine.is_complete(self.list)).then_some(())?;
        gesture::halt(self.engine, self.list, self.axis);
        self.lay_out();
        let [start, end] = self.viewport();
        if !self.state.borrow().laid_out.contains(&index) {
            let position = self.span_of(index)[0];
            let mut state = self.state.borrow_mut();
            (state.anchor, state.laid_out) = ((index, position), index..index);
            drop(state);
            self.scroll_to(position);
            self.lay_out();
        }
        let overlay = |item, covers: bool| if covers { self.size_of(self.get(item)) } else { 0.0 };
        let header = overlay(HEADER_ITEM, OverlayHeader == self.choice(HEADER_POSITIONING));
        let footer = overlay(FOOTER_ITEM, OverlayFooter == self.choice(FOOTER_POSITIONING));
        // The rows that a first attempt brings in may correct the estimated bounds.
        for _ in 0..2 {
            let [top, bottom] = self.span_of(index);
            let at_top = top - header;
            let at_bottom = bottom + footer - (end - start);
            let goal = match mode {
                Beginning => at_top,
                Center => (top + bottom - (end - start)) / 2.0,
                End => at_bottom,
                Visible if top > end => at_bottom,
                Visible if bottom <= start => at_top,
                Contain => start.max(at_bottom).min(at_top),
                SnapPosition => top - self.get(RANGE_BEGIN),
                Visible => start,
            };
            self.scroll_to(self.clamp(goal + beyond));
        }
        // With a strict range, the row that has become current goes to the start of the range.
        let ([low, _], current) = (self.strict_range()?, self.get(CURRENT_INDEX));
        self.scroll_to(self.clamp(self.span_of(usize::try_from(current).ok()?)[0] - low));
        Some(())
    }
}
