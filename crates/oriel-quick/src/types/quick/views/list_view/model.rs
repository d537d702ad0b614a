//! Keeping a list's rows, anchor and current index in step with its model.

use super::{View, attached, list::*, reshape};
use crate::types::quick::motion::{timeline::Playing, transition};
use crate::types::quick::views::discard;
use oriel_qml::{Engine, ModelChange, ObjectId};

/// Of more edits in one frame, the later ones get no transition.
const MOST_ARRIVALS: usize = 100;

/// The `remove` transition of a delegate.
#[derive(Default)]
struct Leaving(Option<Playing>);

pub(super) fn watch(engine: &Engine, list: ObjectId) {
    let view = View::of(engine, list);
    let new = engine.watch_model(&view.get(MODEL), list, move |engine, change| {
        View::of(engine, list).apply(change)
    });
    let old = std::mem::replace(&mut view.state.borrow_mut().model_connection, new);
    old.into_iter().for_each(|old| engine.disconnect(old));
}

pub(super) fn replace(engine: &Engine, list: ObjectId) {
    if !engine.is_complete(list) {
        return;
    }
    watch(engine, list);
    let view = View::of(engine, list);
    view.clear();
    view.state.borrow_mut().arrivals.push((0..usize::MAX, POPULATE));
    view.set_current_quietly(if view.count() > 0 { 0 } else { -1 }, view.count() == 0);
    view.state.borrow_mut().anchor = (0, 0.0);
    view.begin(true);
}

/// Begins again from the first row.
pub(super) fn reset(engine: &Engine, list: ObjectId) {
    if engine.is_complete(list) {
        let view = View::of(engine, list);
        view.clear();
        view.state.borrow_mut().anchor = (0, 0.0);
        view.begin(true);
    }
}

/// Makes the delegates again where they are.
pub(super) fn rebuild(engine: &Engine, list: ObjectId) {
    if engine.is_complete(list) {
        View::of(engine, list).clear();
        reshape(engine, list);
    }
}

/// Where a row is after a change; `None` if it is gone.
fn moved(row: usize, change: ModelChange) -> Option<usize> {
    match change {
        ModelChange::Inserted { index, count } if row >= index => Some(row + count),
        ModelChange::Removed { index, count } if row >= index => {
            (row >= index + count).then(|| row - count)
        }
        ModelChange::Moved { from, to, count } if (from..from + count).contains(&row) => {
            Some(row - from + to)
        }
        ModelChange::Moved { from, to, count } => moved(
            moved(row, ModelChange::Removed { index: from, count })?,
            ModelChange::Inserted { index: to, count },
        ),
        _ => Some(row),
    }
}

/// As [`moved`], but a row that is gone gives the one that takes its place.
fn place_of(row: usize, change: ModelChange) -> usize {
    match (moved(row, change), change) {
        (None, ModelChange::Removed { index, .. }) => index,
        (new, _) => new.unwrap_or(row),
    }
}

impl View<'_> {
    fn clear(&self) {
        self.unpin_labels();
        let mut state = self.state.borrow_mut();
        let (rows, mut pool) = (std::mem::take(&mut state.rows), std::mem::take(&mut state.pool));
        pool.extend(state.lingering.drain(..).map(|it| it.1));
        (state.laid_out, state.average, state.has_failed) = (0..0, 0.0, false);
        state.epoch += 1;
        drop(state);
        rows.into_values()
            .map(|row| self.detach(row))
            .chain(pool)
            .for_each(|item| discard(self.engine, item));
    }

    /// Updates `count`. The first row becomes the current one, unless none was asked for.
    pub(super) fn adopt_count(&self) {
        let (engine, count) = (self.engine, self.count());
        let is_cleared = engine.is_set(CURRENT_INDEX.of(self.list))
            && !self.state.borrow().highlight.was_emptied;
        if count > 0 && self.get(CURRENT_INDEX) == -1 && !is_cleared {
            self.set_current_quietly(0, false);
        }
        // The current row's delegate may have edited the model.
        let count = self.count() as i32;
        self.state.borrow_mut().count = count;
    }

    /// As in Qt, all the edits of a frame make one `countChanged`, and the list does not scroll
    /// to a `currentIndex` that is set from there.
    pub(super) fn announce_count(&self) {
        let mut state = self.state.borrow_mut();
        let count = state.count;
        if std::mem::replace(&mut state.announced_count, count) != count {
            state.highlight.is_left_behind = state.displacement.is_some() && self.range().is_none();
            drop(state);
            self.engine.notify(COUNT.of(self.list));
            self.state.borrow_mut().highlight.is_left_behind = false;
        }
    }

    fn apply(&self, change: ModelChange) {
        let (engine, start) = (self.engine, self.viewport()[0]);
        let mut state = self.state.borrow_mut();
        let (mut removed, mut shifted) = (Vec::new(), Vec::new());
        for (old, row) in std::mem::take(&mut state.rows) {
            match moved(old, change) {
                Some(new) => {
                    shifted.extend((new != old).then_some(row.item));
                    state.rows.insert(new, row);
                }
                None => removed.push((old, row)),
            }
        }
        let (anchor, is_cut) = (state.anchor.0, state.anchor.1 < start);
        let after_removal =
            |index: usize, count: usize| anchor - anchor.saturating_sub(index).min(count);
        let after_insertion = |anchor: usize, index, count| {
            if index < anchor || index == anchor && is_cut { anchor + count } else { anchor }
        };
        for (rows, _) in &mut state.arrivals {
            let first =
                moved(rows.start, change).filter(|_| rows.end != usize::MAX).unwrap_or(rows.start);
            *rows = first..first.saturating_add(rows.len());
        }
        state.lingering.iter_mut().for_each(|it| it.0 = place_of(it.0, change));
        // Each change visits all of these, and a frame shows few.
        state.arrivals.truncate(MOST_ARRIVALS);
        let was_empty = state.rows.is_empty();
        (state.anchor.0, state.displacement) = match change {
            ModelChange::Inserted { index, count } => {
                state.arrivals.push((index..index + count, ADD));
                (
                    if was_empty { anchor } else { after_insertion(anchor, index, count) },
                    Some(ADD_DISPLACED),
                )
            }
            ModelChange::Removed { index, count } => {
                (after_removal(index, count), Some(REMOVE_DISPLACED))
            }
            ModelChange::Moved { from, to, count } => {
                state.arrivals.push((to..to + count, MOVE));
                (after_insertion(after_removal(from, count), to, count), Some(MOVE_DISPLACED))
            }
            _ => (anchor, None),
        };
        // Until the next layout only the anchor's place is known.
        state.laid_out = state.anchor.0..state.anchor.0;
        state.epoch += 1;
        drop(state);
        reshape(engine, self.list);

        if [REMOVE, REMOVE_DISPLACED, DISPLACED].into_iter().any(|it| self.get(it).is_some()) {
            let gone = || removed.iter().map(|(index, row)| (*index, row.item));
            self.state.borrow_mut().departures.extend(gone());
            transition::set_targets(engine, self.get(REMOVE), || gone().collect());
        }
        removed.into_iter().for_each(|(index, row)| self.remove(self.detach(row), index, change));
        let rows: Vec<_> =
            self.state.borrow().rows.iter().map(|(&index, row)| (index, row.item)).collect();
        for (index, item) in rows {
            if shifted.contains(&item) && self.item_at(index) == Some(item) {
                engine.update_delegate(item, &self.get(MODEL), index);
            }
            self.refresh(index);
        }
        self.keep_current(change);
        self.adopt_count();
    }

    fn keep_current(&self, change: ModelChange) {
        // `count` is still the old one.
        let current = self.get(CURRENT_INDEX);
        if current >= 0 && self.get(COUNT) > 0 {
            let new = place_of(current as usize, change).min(i32::MAX as usize) as i32;
            let is_removal = matches!(change, ModelChange::Removed { .. });
            let new = if is_removal { new.min(self.count() as i32 - 1) } else { new };
            self.set_current_quietly(new, new == -1);
        }
    }

    fn remove(&self, item: ObjectId, index: usize, change: ModelChange) {
        let (engine, list) = (self.engine, self.list);
        self.signal(item, attached::REMOVE);
        let Some(attached) =
            self.attached(item).filter(|&it| engine.get(it, attached::DELAY_REMOVE))
        else {
            return self.dismiss(item, index);
        };
        self.state.borrow_mut().lingering.push((place_of(index, change), item));
        self.watch_size(item);
        engine.connect(attached::DELAY_REMOVE.of(attached), item, move |engine, _| {
            let view = View::of(engine, list);
            let found = view.state.borrow_mut().lingering.extract_if(.., |it| it.1 == item).count();
            if found > 0 {
                view.state.borrow_mut().displacement = Some(REMOVE_DISPLACED);
                reshape(engine, list);
                view.dismiss(item, index);
            }
        });
    }

    fn dismiss(&self, item: ObjectId, index: usize) {
        let engine = self.engine;
        match transition::play_on_item(engine, self.get(REMOVE), (item, index), Vec::new(), discard)
        {
            Some(playing) => engine.state::<Leaving>(item).borrow_mut().0 = Some(playing),
            None => discard(engine, item),
        }
    }
}
