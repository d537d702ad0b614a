//! `Repeater`, which gives its parent one child for each row of a model.

use super::{release, require_item};
use crate::{MODULE, Warn, item};
use oriel_qml::model::{Change, DelegatePool, Node};
use oriel_qml::{Component, Engine, ObjectId, Result, Signal, Type, Value, members};

members! {
    mod repeater extends item {
        MODEL: Value = "model";
        DELEGATE: Option<Component> = "delegate";
        COUNT: i32 = "count";
        ITEM_ADDED: Signal = "itemAdded(index, item)";
        ITEM_REMOVED: Signal = "itemRemoved(index, item)";
    }
}
use repeater::{COUNT, DELEGATE, ITEM_ADDED, ITEM_REMOVED, MODEL};

/// A delegate's scripts may edit the model while it is being made, so each change first reshapes
/// `items`, and only then runs any script.
#[derive(Default)]
struct Rows {
    /// `None` for a row whose item is yet to be made.
    items: Vec<Option<ObjectId>>,
    /// Every row before this one has its item.
    unfilled: usize,
}

pub(super) fn register(engine: &Engine, item: &Type) {
    engine
        .define("Repeater", item, repeater::declare)
        .readonly(COUNT)
        .default_property(DELEGATE)
        .on_complete(regenerate)
        .on_change(MODEL, regenerate)
        .on_change(DELEGATE, regenerate)
        .on_change(item::PARENT, regenerate)
        .method("itemAt", |engine, repeater, arguments| {
            let index = arguments.first().map(Value::to_number).filter(|&index| index >= 0.0);
            Ok(index.and_then(|index| item_at(engine, repeater, index as usize)).into())
        })
        .register(MODULE);
}

fn item_at(engine: &Engine, repeater: ObjectId, index: usize) -> Option<ObjectId> {
    *engine.state::<Rows>(repeater).borrow().items.get(index)?
}

/// Makes all the items again.
fn regenerate(engine: &Engine, repeater: ObjectId) {
    if !engine.is_complete(repeater) {
        return;
    }
    let (rows, pool) = (engine.state::<Rows>(repeater), DelegatePool::of(engine, repeater));
    let old = rows.take();
    pool.set_delegate(engine.get(repeater, DELEGATE));
    pool.set_model(&engine.get(repeater, MODEL), apply);
    if can_make_items(engine, repeater) && pool.check_room(pool.row_count()).is_ok() {
        rows.borrow_mut().items = vec![None; pool.row_count()];
    }
    remove(engine, repeater, 0, old.items);
    finish(engine, repeater);
}

fn can_make_items(engine: &Engine, repeater: ObjectId) -> bool {
    item::parent(engine, repeater).is_some() && DelegatePool::of(engine, repeater).has_delegate()
}

fn finish(engine: &Engine, repeater: ObjectId) {
    fill(engine, repeater).or_warn(engine, repeater);
    let count = DelegatePool::of(engine, repeater).row_count();
    engine.set(repeater, COUNT, count.min(i32::MAX as usize) as i32);
}

fn remove(engine: &Engine, repeater: ObjectId, first: usize, items: Vec<Option<ObjectId>>) {
    for (offset, item) in items.into_iter().enumerate().rev() {
        let Some(item) = item else { continue };
        engine.emit(repeater, ITEM_REMOVED, &[((first + offset) as f64).into(), item.into()]);
        release(engine, repeater, item);
    }
}

fn apply(engine: &Engine, repeater: ObjectId, change: &Change) {
    let (state, pool) = (engine.state::<Rows>(repeater), DelegatePool::of(engine, repeater));
    let mut rows = state.borrow_mut();
    let length = rows.items.len();
    let fits = |first: usize, count| first.saturating_add(count) <= length;
    let (mut moved, mut removed) = (0..0, Vec::new());
    let first = match *change {
        Change::Data { .. } => return,
        Change::RowsInserted { parent, .. }
        | Change::RowsRemoved { parent, .. }
        | Change::RowsMoved { parent, .. }
            if parent != Node::ROOT =>
        {
            return;
        }
        Change::RowsInserted { first, count, .. }
            if first <= length
                && can_make_items(engine, repeater)
                && pool.check_room(count).is_ok() =>
        {
            rows.items.splice(first..first, std::iter::repeat_n(None, count));
            first
        }
        Change::RowsRemoved { first, count, .. } if fits(first, count) => {
            removed.extend(rows.items.drain(first..first + count));
            first
        }
        Change::RowsMoved { first, count, to, .. } if fits(first.max(to), count) => {
            let items: Vec<_> = rows.items.drain(first..first + count).collect();
            rows.items.splice(to..to, items);
            moved = first.min(to)..first.max(to) + count;
            moved.start
        }
        _ => {
            drop(rows);
            return regenerate(engine, repeater);
        }
    };
    rows.unfilled = rows.unfilled.min(first);
    drop(rows);
    for index in moved {
        item_at(engine, repeater, index).inspect(|&item| stack(engine, repeater, item, index));
    }
    pool.update_delegates();
    remove(engine, repeater, first, removed);
    finish(engine, repeater);
}

/// Puts an item after that of the row before. The last ends up just before the repeater.
fn stack(engine: &Engine, repeater: ObjectId, item: ObjectId, index: usize) {
    let rows = engine.state::<Rows>(repeater);
    if let Some(previous) = index.checked_sub(1).and_then(|it| *rows.borrow().items.get(it)?) {
        return item::stack_after(engine, item, previous);
    }
    let others: rustc_hash::FxHashSet<_> = rows.borrow().items.iter().flatten().copied().collect();
    let siblings = item::parent(engine, repeater)
        .filter(|_| others.len() > 1)
        .map(|it| item::children(engine, it));
    let first = siblings.into_iter().flatten().find(|it| *it != item && others.contains(it));
    item::stack_before(engine, item, first.unwrap_or(repeater));
}

fn fill(engine: &Engine, repeater: ObjectId) -> Result<()> {
    let (rows, pool) = (engine.state::<Rows>(repeater), DelegatePool::of(engine, repeater));
    loop {
        let index = rows.borrow().unfilled;
        let Some(existing) = rows.borrow().items.get(index).copied() else { return Ok(()) };
        rows.borrow_mut().unfilled += 1;
        if existing.is_some() {
            continue;
        }
        let made = pool.acquire(index, |item| {
            require_item(engine, item)?;
            if let Some(row) = rows.borrow_mut().items.get_mut(index) {
                *row = Some(item);
            }
            item::set_parent(engine, item, item::parent(engine, repeater));
            stack(engine, repeater, item, index);
            Ok(())
        })?;
        if let Some(made) = made {
            engine.emit(repeater, ITEM_ADDED, &[(index as f64).into(), made.object.into()]);
        }
    }
}
