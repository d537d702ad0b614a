//! `Repeater`, which gives its parent one child for each row of a model.

use super::{discard, require_item};
use crate::{MODULE, Warn, item};
use oriel_qml::{
    Component, Connection, Engine, ModelChange, ObjectId, Result, Signal, Type, Value, members,
};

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
    /// The first such row may be here.
    unfilled: usize,
    connection: Option<Connection>,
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
            let index = arguments.first().and_then(Value::as_number).filter(|&index| index >= 0.0);
            Ok(index.and_then(|index| item_at(engine, repeater, index as usize)).into())
        })
        .register(MODULE);
}

fn item_at(engine: &Engine, repeater: ObjectId, index: usize) -> Option<ObjectId> {
    *engine.state::<Rows>(repeater).borrow().items.get(index)?
}

fn regenerate(engine: &Engine, repeater: ObjectId) {
    if !engine.is_complete(repeater) {
        return;
    }
    let (rows, model) = (engine.state::<Rows>(repeater), engine.get(repeater, MODEL));
    let old = rows.take();
    old.connection.into_iter().for_each(|connection| engine.disconnect(connection));
    let mut count = engine.model_count(&model);
    let can_make =
        item::parent(engine, repeater).is_some() && engine.get(repeater, DELEGATE).is_some();
    if can_make && engine.check_room_for_delegates(repeater, count).is_ok() {
        rows.borrow_mut().items = vec![None; count];
        rows.borrow_mut().connection =
            engine.watch_model(&model, repeater, move |engine, it| apply(engine, repeater, it));
    }
    remove(engine, repeater, 0, old.items);
    fill(engine, repeater).or_warn(engine, repeater);
    count = engine.model_count(&engine.get(repeater, MODEL));
    engine.set(repeater, COUNT, count.min(i32::MAX as usize) as i32);
}

fn remove(engine: &Engine, repeater: ObjectId, first: usize, items: Vec<Option<ObjectId>>) {
    for (offset, item) in items.into_iter().enumerate().rev() {
        let Some(item) = item else { continue };
        engine.emit(repeater, ITEM_REMOVED, &[((first + offset) as f64).into(), item.into()]);
        discard(engine, item);
    }
}

fn apply(engine: &Engine, repeater: ObjectId, change: ModelChange) {
    let state = engine.state::<Rows>(repeater);
    let mut rows = state.borrow_mut();
    let length = rows.items.len();
    let (shifted, removed) = match change {
        ModelChange::Inserted { index, count } if index <= length => {
            rows.items.splice(index..index, std::iter::repeat_n(None, count));
            (index..length + count, Vec::new())
        }
        ModelChange::Removed { index, count } if index + count <= length => {
            (index..length - count, rows.items.drain(index..index + count).collect())
        }
        ModelChange::Moved { from, to, count } if from.max(to) + count <= length => {
            let moved: Vec<_> = rows.items.drain(from..from + count).collect();
            rows.items.splice(to..to, moved);
            (from.min(to)..from.max(to) + count, Vec::new())
        }
        _ => {
            drop(rows);
            return regenerate(engine, repeater);
        }
    };
    rows.unfilled = rows.unfilled.min(shifted.start);
    drop(rows);
    remove(engine, repeater, shifted.start, removed);
    let model = engine.get(repeater, MODEL);
    for index in shifted {
        let Some(item) = item_at(engine, repeater, index) else { continue };
        if let ModelChange::Moved { .. } = change {
            stack(engine, repeater, item, index);
        }
        engine.update_delegate(item, &model, index);
    }
    fill(engine, repeater).or_warn(engine, repeater);
    let count = state.borrow().items.len();
    engine.set(repeater, COUNT, count as i32);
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
    let rows = engine.state::<Rows>(repeater);
    loop {
        let index = rows.borrow().unfilled;
        let Some(existing) = rows.borrow().items.get(index).copied() else { return Ok(()) };
        rows.borrow_mut().unfilled += 1;
        let (None, Some(delegate)) = (existing, engine.get(repeater, DELEGATE)) else { continue };
        let item = engine.create_delegate(
            delegate,
            repeater,
            &engine.get(repeater, MODEL),
            index,
            |item| {
                require_item(engine, item)?;
                if let Some(row) = rows.borrow_mut().items.get_mut(index) {
                    *row = Some(item);
                }
                item::set_parent(engine, item, item::parent(engine, repeater));
                stack(engine, repeater, item, index);
                Ok(())
            },
        )?;
        engine.emit(repeater, ITEM_ADDED, &[(index as f64).into(), item.into()]);
    }
}
