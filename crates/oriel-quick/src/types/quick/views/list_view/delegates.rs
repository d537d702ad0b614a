//! Making, reusing and releasing a list's delegates, header, footer and highlight.

use super::{Row, State, View, attached, flickable, list::*, reshape};
use crate::Warn;
use crate::item::{self, tree};
use crate::types::quick::motion::transition::Mover;
use crate::types::quick::views::{discard, release, require_item};
use oriel_qml::model::Delegate;
use oriel_qml::{Component, Engine, ObjectId, Property, Result};

type Part = (Property<Option<Component>>, Property<Option<ObjectId>>);

pub(super) const PARTS: [Part; 3] =
    [(HEADER, HEADER_ITEM), (FOOTER, FOOTER_ITEM), (HIGHLIGHT, HIGHLIGHT_ITEM)];

/// An attached object is made on first use. A handler is such a use, and comes before the item is
/// in its list, so this runs again once it is.
pub(super) fn fill_attached(engine: &Engine, attached: ObjectId) {
    let Some(item) = engine.owner(attached) else { return };
    let content = item::parent(engine, item);
    let Some(list) =
        content.and_then(|it| item::parent(engine, it)).filter(|&it| engine.has(it, MODEL))
    else {
        return;
    };
    let view = View::of(engine, list);
    let index = view.index_of(item);
    engine.set(attached, attached::VIEW, list);
    if let Some(index) = index {
        view.describe(index, attached);
    }
}

impl View<'_> {
    /// A new row is near one end, so the search goes inwards from both.
    fn index_of(&self, item: ObjectId) -> Option<usize> {
        let rows = &self.state.borrow().rows;
        let mut inwards =
            rows.iter().zip(rows.iter().rev()).flat_map(|(front, back)| [front, back]);
        inwards.find(|row| row.1.item == item).map(|row| *row.0)
    }

    pub(super) fn adopt(&self, item: ObjectId) -> Result<()> {
        require_item(self.engine, item)?;
        item::set_parent(self.engine, item, flickable::content_item(self.engine, self.list));
        self.attached(item).into_iter().for_each(|attached| fill_attached(self.engine, attached));
        Ok(())
    }

    /// All but the highlight lie above it.
    pub(super) fn raise(&self, item: ObjectId) {
        if !self.engine.is_set(item::Z.of(item)) {
            self.engine.set(item, item::Z, 1.0);
        }
    }

    pub(super) fn watch_size(&self, item: ObjectId) -> oriel_qml::Connection {
        let list = self.list;
        self.engine.connect(self.axis.size.of(item), item, move |engine, _| {
            // The layout that is making a row has yet to measure it.
            let state = engine.state::<State>(list);
            let is_new = state.borrow().is_busy && state.borrow().newest == Some(item);
            if is_new { state.borrow_mut().needs_fixup = true } else { reshape(engine, list) }
        })
    }

    pub(super) fn make_part(
        &self,
        component: Property<Option<Component>>,
        made: Property<Option<ObjectId>>,
    ) {
        let engine = self.engine;
        self.get(made).into_iter().for_each(|old| discard(engine, old));
        let create = |it| {
            engine.create(it, Some(self.list), |item| self.adopt(item)).or_warn(engine, self.list)
        };
        let is_highlight = made.of(self.list) == HIGHLIGHT_ITEM.of(self.list);
        let is_wanted = !is_highlight || self.get(CURRENT_ITEM).is_some();
        let item = self.get(component).filter(|_| is_wanted).and_then(create);
        if let Some(item) = item.filter(|_| !is_highlight) {
            self.raise(item);
            self.watch_size(item);
        }
        engine.set(self.list, made, item);
    }

    fn describe(&self, index: usize, attached: ObjectId) {
        let engine = self.engine;
        engine.set(attached, attached::IS_CURRENT, self.get(CURRENT_INDEX) == index as i32);
        if !self.get(SECTION_PROPERTY).is_empty() {
            engine.set(attached, attached::SECTION, self.section_at(Some(index)));
            engine.set(attached, attached::PREVIOUS_SECTION, self.section_at(index.checked_sub(1)));
            engine.set(attached, attached::NEXT_SECTION, self.section_at(Some(index + 1)));
        }
    }

    /// Gives a row a heading if it begins a section, and updates its attached object.
    pub(super) fn refresh(&self, index: usize) -> Option<()> {
        let item = self.item_at(index)?;
        self.attached(item).into_iter().for_each(|attached| self.describe(index, attached));
        self.get(SECTION_DELEGATE)?;
        let name = Some(self.section_at(Some(index)))
            .filter(|it| *it != self.section_at(index.checked_sub(1)));
        let old = self.state.borrow_mut().rows.get_mut(&index)?.heading.take();
        let new = self.relabel(old, name, item);
        let index = self.index_of(item)?;
        self.state.borrow_mut().rows.get_mut(&index)?.heading = new;
        Some(())
    }

    fn enter(&self, index: usize, item: ObjectId) {
        let row = Row {
            item,
            heading: None,
            span: [0.0; 2],
            connection: self.watch_size(item),
            mover: Mover::default(),
        };
        self.state.borrow_mut().rows.insert(index, row);
        self.state.borrow_mut().newest = Some(item);
    }

    /// The size of a row with its heading, after giving it a delegate if it has none. `None` if
    /// that fails, or changes the model.
    pub(super) fn realize(&self, index: usize) -> Option<f64> {
        if self.item_at(index).is_none() {
            let epoch = self.state.borrow().epoch;
            let made = self.make_row(index);
            self.state.borrow_mut().newest = None;
            made?;
            (self.state.borrow().epoch == epoch).then_some(())?;
        }
        let state = self.state.borrow();
        let row = state.rows.get(&index)?;
        let lingering: f64 = self
            .lingering_before(index)
            .into_iter()
            .map(|it| self.size_of(it) + self.spacing)
            .sum();
        Some(lingering + self.size_of(row.item) + self.size_of(row.heading.map(|it| it.0)))
    }

    pub(super) fn lingering_before(&self, index: usize) -> Vec<ObjectId> {
        self.state.borrow().lingering.iter().filter(|it| it.0 == index).map(|it| it.1).collect()
    }

    fn make_row(&self, index: usize) -> Option<()> {
        let engine = self.engine;
        (!self.state.borrow().has_failed).then_some(())?;
        let made = self.pool.acquire(index, |item| {
            require_item(engine, item)?;
            self.enter(index, item);
            self.adopt(item)
        });
        let Some(made) = made.or_warn(engine, self.list) else {
            let mut state = self.state.borrow_mut();
            state.rows.retain(|_, row| engine.is_alive(row.item));
            state.has_failed = true;
            return None;
        };
        let Delegate { object: item, is_reused, .. } = made?;
        self.raise(item);
        self.refresh(index);
        if is_reused {
            self.signal(item, attached::REUSED);
        }
        if self
            .state
            .borrow()
            .arrivals
            .iter()
            .any(|it| it.0.contains(&index) && it.1.of(item) == ADD.of(item))
        {
            self.signal(item, attached::ADD);
        }
        Some(())
    }

    pub(super) fn signal(&self, item: ObjectId, signal: Property<oriel_qml::Signal>) {
        self.attached(item)
            .into_iter()
            .for_each(|attached| self.engine.emit(attached, signal, &[]));
    }

    /// Takes a row out of the layout, and gives its delegate.
    pub(super) fn detach(&self, row: Row) -> ObjectId {
        self.engine.disconnect(row.connection);
        self.relabel(row.heading, None, row.item);
        row.item
    }

    pub(super) fn release(&self, row: Row) {
        let item = self.detach(row);
        let has_room = self.pool.spare_count() <= self.state.borrow().laid_out.len();
        if !(has_room && self.get(REUSE_ITEMS)) {
            return release(self.engine, self.list, item);
        }
        tree::set_culled(self.engine, item, true);
        self.pool.recycle(item);
        self.engine.set(item, item::FOCUS, false);
        self.signal(item, attached::POOLED);
    }
}
