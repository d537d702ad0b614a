//! Keeping a list's rows, anchor and current index in step with its model.

use super::{View, attached, list::*, reshape};
use crate::types::quick::motion::{timeline::Playing, transition};
use crate::types::quick::views::release;
use oriel_qml::model::{Change, DelegatePool, Node};
use oriel_qml::{Engine, ObjectId};

/// Of more edits in one frame, the later ones get no transition.
const MOST_ARRIVALS: usize = 100;

/// The `remove` transition of a delegate, and the list that the delegate goes back to.
#[derive(Default)]
struct Leaving(Option<(Playing, ObjectId)>);

/// Hands the model and the delegate to the pool.
pub(super) fn watch(engine: &Engine, list: ObjectId) {
    let pool = DelegatePool::of(engine, list);
    pool.set_delegate(engine.get(list, DELEGATE));
    pool.set_model(&engine.get(list, MODEL), |engine, list, change| {
        View::of(engine, list).follow(change);
    });
}

pub(super) fn replace(engine: &Engine, list: ObjectId) {
    if engine.is_complete(list) {
        let view = View::of(engine, list);
        view.clear();
        watch(engine, list);
        view.populate();
    }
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
        let view = View::of(engine, list);
        view.clear();
        view.pool.set_delegate(view.get(DELEGATE));
        reshape(engine, list);
    }
}

/// Where a row is after a change; `None` if it is gone.
fn moved(row: usize, change: &Change) -> Option<usize> {
    change.map(row.into()).map(|index| index.row)
}

/// As [`moved`], but a row that is gone gives the one that takes its place.
fn place_of(row: usize, change: &Change) -> usize {
    match (moved(row, change), change) {
        (None, Change::RowsRemoved { first, .. }) => *first,
        (new, _) => new.unwrap_or(row),
    }
}

impl View<'_> {
    fn clear(&self) {
        self.unpin_labels();
        let mut state = self.state.borrow_mut();
        let (rows, mut others) = (std::mem::take(&mut state.rows), self.pool.take_spares());
        others.extend(state.lingering.drain(..).map(|it| it.1));
        (state.laid_out, state.average, state.has_failed) = (0..0, 0.0, false);
        state.epoch += 1;
        drop(state);
        rows.into_values()
            .map(|row| self.detach(row))
            .chain(others)
            .for_each(|item| release(self.engine, self.list, item));
    }

    /// Shows a new model from its first row.
    fn populate(&self) {
        self.state.borrow_mut().arrivals.push((0..usize::MAX, POPULATE));
        self.set_current_quietly(if self.count() > 0 { 0 } else { -1 }, self.count() == 0);
        self.state.borrow_mut().anchor = (0, 0.0);
        self.begin(true);
    }

    fn follow(&self, change: &Change) {
        match *change {
            Change::RowsInserted { parent, .. }
            | Change::RowsRemoved { parent, .. }
            | Change::RowsMoved { parent, .. } => {
                if parent == Node::ROOT {
                    self.apply(change);
                }
            }
            Change::Data { .. } if self.get(SECTION_PROPERTY).is_empty() => {}
            Change::Data { .. } => {
                self.refresh_rows();
                reshape(self.engine, self.list);
            }
            Change::Reset => {
                self.clear();
                self.populate();
            }
            _ => rebuild(self.engine, self.list),
        }
    }

    fn refresh_rows(&self) {
        let rows: Vec<_> = self.state.borrow().rows.keys().copied().collect();
        rows.into_iter().for_each(|index| _ = self.refresh(index));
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
            state.highlight.skips_scrolling =
                state.displacement.is_some() && self.range().is_none();
            drop(state);
            self.engine.notify(COUNT.of(self.list));
            self.state.borrow_mut().highlight.skips_scrolling = false;
        }
    }

    fn apply(&self, change: &Change) {
        let (engine, start) = (self.engine, self.viewport()[0]);
        let mut state = self.state.borrow_mut();
        let mut removed = Vec::new();
        for (old, row) in std::mem::take(&mut state.rows) {
            match moved(old, change) {
                Some(new) => _ = state.rows.insert(new, row),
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
        (state.anchor.0, state.displacement) = match *change {
            Change::RowsInserted { first: index, count, .. } => {
                state.arrivals.push((index..index + count, ADD));
                (
                    if was_empty { anchor } else { after_insertion(anchor, index, count) },
                    Some(ADD_DISPLACED),
                )
            }
            Change::RowsRemoved { first: index, count, .. } => {
                (after_removal(index, count), Some(REMOVE_DISPLACED))
            }
            Change::RowsMoved { first: from, to, count, .. } => {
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
        self.pool.update_delegates();

        if [REMOVE, REMOVE_DISPLACED, DISPLACED].into_iter().any(|it| self.get(it).is_some()) {
            let gone = || removed.iter().map(|(index, row)| (*index, row.item));
            self.state.borrow_mut().departures.extend(gone());
            transition::set_targets(engine, self.get(REMOVE), || gone().collect());
        }
        removed.into_iter().for_each(|(index, row)| self.remove(self.detach(row), index, change));
        self.refresh_rows();
        self.keep_current(change);
        self.adopt_count();
    }

    fn keep_current(&self, change: &Change) {
        // `count` is still the old one.
        let current = self.get(CURRENT_INDEX);
        if current >= 0 && self.get(COUNT) > 0 {
            let new = place_of(current as usize, change).min(i32::MAX as usize) as i32;
            let is_removal = matches!(change, Change::RowsRemoved { .. });
            let new = if is_removal { new.min(self.count() as i32 - 1) } else { new };
            self.set_current_quietly(new, new == -1);
        }
    }

    fn remove(&self, item: ObjectId, index: usize, change: &Change) {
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
        let done = |engine: &Engine, item| {
            let list = engine.state::<Leaving>(item).borrow().0.as_ref().map(|it| it.1);
            list.into_iter().for_each(|list| release(engine, list, item));
        };
        match transition::play_on_item(engine, self.get(REMOVE), (item, index), Vec::new(), done) {
            Some(playing) => {
                engine.state::<Leaving>(item).borrow_mut().0 = Some((playing, self.list))
            }
            None => release(engine, self.list, item),
        }
    }
}
