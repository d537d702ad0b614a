//! The delegate pool, which makes, reuses and releases the delegates of one view.

use super::{Change, Model, ModelIndex, Node, item_model, row, source::Source};
use crate::create::Site;
use crate::{
    Component, Connection, Engine, ObjectId, PropertyRef, Result, Value, arena::Key,
    error::Position,
};
use std::collections::{BTreeMap, VecDeque};
use std::{cell::RefCell, rc::Rc};

/// The delegates of one view: instances of a component that each show one cell of a model.
///
/// The view decides which cells need a delegate, and where each goes. The pool gives a delegate
/// `index`, `model`, `modelData` and the roles, by name or in its required properties, and keeps
/// them up to date. It knows nothing of items, so a delegate may be any object.
///
/// Making or updating a delegate runs scripts, and these may change the model. So on each change a
/// view should first bring its own records up to date, and only then call the pool.
#[derive(Clone)]
pub struct DelegatePool<'a> {
    engine: &'a Engine,
    view: ObjectId,
    state: Rc<RefCell<State>>,
}

/// What [`DelegatePool::acquire`] gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Delegate {
    /// The root object of the delegate.
    pub object: ObjectId,
    /// Whether it was [recycled](DelegatePool::recycle) before. Qt's views then emit `reused`.
    pub is_reused: bool,
}

#[derive(Default)]
pub(super) struct State {
    source: Rc<Source>,
    delegate: Option<Component>,
    connection: Option<Connection>,
    /// The number of top rows, as far as the view has been told.
    row_count: usize,
    /// The changes that the view has yet to hear of, each with the number of top rows after it.
    untold: VecDeque<(Change, usize)>,
    /// The row objects of each cell, by where the cell is now. Empty for a plain model.
    cells: BTreeMap<ModelIndex, smallvec::SmallVec<[ObjectId; 1]>>,
    /// What the row objects have yet to announce.
    updates: VecDeque<(ObjectId, Update)>,
    /// The delegates that wait to be reused.
    spares: Vec<ObjectId>,
}

enum Update {
    Index,
    Roles(Vec<usize>),
}

impl std::fmt::Debug for DelegatePool<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("DelegatePool").field("view", &self.view).finish_non_exhaustive()
    }
}

impl<'a> DelegatePool<'a> {
    /// The pool of a view. It is made on first use, and ends with the view, which owns the
    /// delegates.
    pub fn of(engine: &'a Engine, view: ObjectId) -> Self {
        Self { engine, view, state: engine.state(view) }
    }

    /// Takes the value of the view's `model` property. The delegates of the old model no longer
    /// follow it: release them.
    ///
    /// `changed` is called with the view after each change of the model, in order.
    pub fn set_model(&self, model: &Value, changed: fn(&Engine, ObjectId, &Change)) {
        let (engine, view, source) = (self.engine, self.view, Source::of(self.engine, model));
        let connection = source.object.get().map(|object| {
            let mut pools = source.pools.borrow_mut();
            pools.retain(|it| it.strong_count() > 0 && it.as_ptr() != Rc::as_ptr(&self.state));
            pools.push(Rc::downgrade(&self.state));
            engine.connect(item_model::CHANGED.of(object), view, move |engine, _| {
                DelegatePool::of(engine, view).tell(changed);
            })
        });
        let row_count = source.model().row_count(engine, Node::ROOT);
        let delegate = self.state.borrow().delegate;
        let old = self.state.replace(State {
            source,
            delegate,
            connection,
            row_count,
            untold: VecDeque::new(),
            cells: BTreeMap::new(),
            updates: VecDeque::new(),
            spares: Vec::new(),
        });
        old.connection.into_iter().for_each(|connection| engine.disconnect(connection));
        for link in old.cells.into_values().flatten().filter_map(|it| row::link(engine, it)) {
            link.borrow_mut().cell = None;
        }
        old.spares.into_iter().for_each(|spare| self.release(spare));
    }

    /// Takes the value of the view's `delegate` property. Delegates that are in use stay as they
    /// are.
    pub fn set_delegate(&self, delegate: Option<Component>) {
        let old = std::mem::replace(&mut self.state.borrow_mut().delegate, delegate);
        if old != delegate {
            self.take_spares().into_iter().for_each(|spare| self.release(spare));
        }
    }

    /// Whether the pool knows what to make delegates from.
    pub fn has_delegate(&self) -> bool {
        self.state.borrow().delegate.is_some()
    }

    /// The model, for its columns and its tree.
    pub fn model(&self) -> Rc<dyn Model> {
        self.source().model()
    }

    /// The number of top rows after the last change that the view has heard of.
    pub fn row_count(&self) -> usize {
        self.state.borrow().row_count
    }

    /// What a delegate of this cell would read as `model.name`, without making one.
    pub fn data(&self, index: impl Into<ModelIndex>, name: &str) -> Option<Value> {
        self.source().named_data(self.engine, self.locate(index.into())?, name)
    }

    /// Fails at once if `count` more delegates would pass [the limit](crate::Limits::objects). Call
    /// it before you make a delegate for every row.
    pub fn check_room(&self, count: usize) -> Result<()> {
        let engine = self.engine;
        if count.saturating_mul(2).saturating_add(engine.object_count()) > engine.0.limits.objects {
            return Err(engine.too_many_objects(self.view));
        }
        Ok(())
    }

    /// A delegate for a cell: a recycled one, or else a new one. `None` if there is no such cell,
    /// or nothing to make it from.
    ///
    /// `initialize` gets it before any of its bindings sees the cell. That is the time to give it a
    /// parent and to note it in the view's records. On an error, the delegate is destroyed.
    pub fn acquire(
        &self,
        index: impl Into<ModelIndex>,
        mut initialize: impl FnMut(ObjectId) -> Result<()>,
    ) -> Result<Option<Delegate>> {
        let (engine, source) = (self.engine, self.source());
        let component = self.state.borrow().delegate;
        let index = self.locate(index.into()).filter(|&it| source.has_cell(engine, it));
        let (Some(component), Some(index)) = (component, index) else { return Ok(None) };
        let (unit, context) = engine.body(component)?;
        if let Some((object, row)) = self.take_spare(unit.id) {
            self.link(row, index);
            initialize(object).inspect_err(|_| self.release(object))?;
            self.show(row, index);
            return Ok(Some(Delegate { object, is_reused: true }));
        }
        self.check_room(1)?;
        let class = row::class_for(engine, &source);
        let row = engine.allocate(&class, None, Key::NONE, Position::default(), 2)?;
        self.link(row, index);
        self.show(row, index);
        let site = Site { context, owner: Some(self.view), row: Some(row) };
        let made = engine.instantiate(&unit, site, &mut |root| {
            engine.0.store.borrow_mut().adopt(root, row);
            initialize(root)?;
            let mut required = unit.root.class.required.iter();
            required.try_for_each(|&index| row::supply(engine, PropertyRef::new(root, index), row))
        });
        let object = made.inspect_err(|_| engine.destroy(row))?;
        Ok(Some(Delegate { object, is_reused: false }))
    }

    /// Makes a delegate show another cell. There is no need for this when rows move.
    pub fn set_index(&self, delegate: ObjectId, index: impl Into<ModelIndex>) {
        let index = self.locate(index.into()).filter(|&it| self.source().has_cell(self.engine, it));
        if let (Some((row, _)), Some(index)) = (row::of_delegate(self.engine, delegate), index) {
            self.link(row, index);
            self.show(row, index);
        }
    }

    /// Gives up a delegate. Its bindings and handlers end now, and it is destroyed in the next
    /// frame, since the script that is running may be its own. Take an item out of its parent
    /// after this call.
    pub fn release(&self, delegate: ObjectId) {
        self.engine.delete_later(delegate);
        if !self.source().is_plain()
            && let Some((row, _)) = row::of_delegate(self.engine, delegate)
        {
            self.unlink(row);
        }
    }

    /// Gives up a delegate, and keeps it as a spare for a later [`acquire`](Self::acquire). The view
    /// should hide it. Qt's views also emit `pooled`.
    pub fn recycle(&self, delegate: ObjectId) {
        let row = row::of_delegate(self.engine, delegate);
        if let Some(link) = row.and_then(|(row, _)| row::link(self.engine, row)) {
            link.borrow_mut().is_spare = true;
        }
        self.state.borrow_mut().spares.push(delegate);
    }

    /// How many recycled delegates wait to be reused.
    pub fn spare_count(&self) -> usize {
        self.state.borrow().spares.len()
    }

    /// Takes back all the recycled delegates, for the view to release.
    pub fn take_spares(&self) -> Vec<ObjectId> {
        std::mem::take(&mut self.state.borrow_mut().spares)
    }

    /// Gives the delegates their new `index` and values after a change. The pool does this when the
    /// view's `changed` function returns. That function may do it sooner, before it emits signals.
    pub fn update_delegates(&self) {
        while let Some((row, update)) = { self.state.borrow_mut().updates.pop_front() } {
            match update {
                Update::Index => row::update_index(self.engine, row),
                Update::Roles(roles) => row::update_roles(self.engine, row, &roles),
            }
        }
    }

    fn source(&self) -> Rc<Source> {
        self.state.borrow().source.clone()
    }

    /// Where a cell is in the model, which may be some changes ahead of the view.
    fn locate(&self, index: ModelIndex) -> Option<ModelIndex> {
        self.state.borrow().untold.iter().try_fold(index, |index, untold| untold.0.map(index))
    }

    fn tell(&self, changed: fn(&Engine, ObjectId, &Change)) {
        while let Some((change, row_count)) = { self.state.borrow_mut().untold.pop_front() } {
            self.state.borrow_mut().row_count = row_count;
            changed(self.engine, self.view, &change);
            if change == Change::Reset {
                // The spares from before the reset may have other roles.
                self.take_spares().into_iter().for_each(|spare| self.release(spare));
            }
            self.update_delegates();
        }
    }

    /// The newest spare of a compiled component that fits the model, with its row object.
    fn take_spare(&self, unit: u32) -> Option<(ObjectId, ObjectId)> {
        let (engine, mut state) = (self.engine, self.state.borrow_mut());
        state.spares.retain(|&spare| engine.is_alive(spare));
        state.spares.first()?;
        let class = row::class_for(engine, &state.source);
        let (at, row) = state.spares.iter().enumerate().rev().find_map(|(at, &spare)| {
            let (row, own_unit) = row::of_delegate(engine, spare)?;
            engine.upgrade(row, &class);
            (own_unit == unit && engine.class(row)?.id == class.id).then_some((at, row))
        })?;
        Some((state.spares.remove(at), row))
    }

    /// Ties a row object to a cell. No script runs.
    fn link(&self, row: ObjectId, index: ModelIndex) {
        let source = self.source();
        if !source.is_plain() {
            self.unlink(row);
            let link = self.engine.state::<row::Link>(row);
            let mut link = link.borrow_mut();
            (link.cell, link.is_spare) = (Some((source, index)), false);
            self.state.borrow_mut().cells.entry(index).or_default().push(row);
        }
    }

    fn unlink(&self, row: ObjectId) -> Option<()> {
        let (_, index) = row::link(self.engine, row)?.borrow_mut().cell.take()?;
        let cells = &mut self.state.borrow_mut().cells;
        let rows = cells.get_mut(&index)?;
        rows.retain(|it| *it != row);
        rows.is_empty().then(|| _ = cells.remove(&index))
    }

    /// Makes a row object's readers see the cell that it has just been given.
    fn show(&self, row: ObjectId, index: ModelIndex) {
        let source = self.source();
        if source.is_plain() {
            return row::fill(self.engine, row, &source, index);
        }
        row::update_index(self.engine, row);
        row::update_roles(self.engine, row, &[]);
    }
}

/// Notes a change in every pool of the model. No script runs, so none can see a pool that is behind.
pub(super) fn record(engine: &Engine, source: &Rc<Source>, change: &Change) {
    let mut pools = Vec::new();
    source.pools.borrow_mut().retain(|pool| {
        let pool = pool.upgrade().filter(|it| Rc::ptr_eq(&it.borrow().source, source));
        pool.map(|pool| pools.push(pool)).is_some()
    });
    for pool in pools {
        let mut state = pool.borrow_mut();
        state.untold.push_back((change.clone(), source.model().row_count(engine, Node::ROOT)));
        match change {
            Change::Data { first, last, roles } => {
                state.note_data(engine, change, first.column..=last.column, roles);
            }
            _ => state.move_cells(engine, change),
        }
    }
}

impl State {
    fn cells_within(&self, [first, last]: [ModelIndex; 2]) -> Vec<ModelIndex> {
        self.cells.range(first..).map(|it| *it.0).take_while(|&it| it <= last).collect()
    }

    fn note_data(
        &mut self,
        engine: &Engine,
        change: &Change,
        columns: std::ops::RangeInclusive<usize>,
        roles: &[usize],
    ) {
        for index in self.cells_within(change.extent()) {
            for &row in self.cells[&index].iter().filter(|_| columns.contains(&index.column)) {
                if row::link(engine, row).is_some_and(|link| !link.borrow().is_spare) {
                    self.updates.push_back((row, Update::Roles(roles.into())));
                }
            }
        }
    }

    fn move_cells(&mut self, engine: &Engine, change: &Change) {
        let source = self.source.clone();
        let mut extent = change.extent();
        if source.has_node(engine, extent[0].parent)
            && source.model().column_count(engine, extent[0].parent) > 1
        {
            // In a table, `index` depends on the number of rows, also above the change.
            extent[0].row = 0;
        }
        let mut affected = self.cells_within(extent);
        if matches!(change, Change::RowsRemoved { .. }) {
            let nested = self.cells.range(ModelIndex { parent: Node(1), row: 0, column: 0 }..);
            affected
                .extend(nested.map(|it| *it.0).filter(|it| !source.has_node(engine, it.parent)));
        }
        let taken: Vec<_> =
            affected.into_iter().filter_map(|index| self.cells.remove_entry(&index)).collect();
        for (old, rows) in taken {
            let new = change.map(old).filter(|it| source.has_node(engine, it.parent));
            for (row, link) in rows.into_iter().filter_map(|it| Some((it, row::link(engine, it)?)))
            {
                link.borrow_mut().cell = new.map(|new| (source.clone(), new));
                if let Some(new) = new {
                    self.cells.entry(new).or_default().push(row);
                }
                if !link.borrow().is_spare && *change != Change::Reset {
                    self.updates.push_back((row, Update::Index));
                }
            }
        }
    }
}
