//! `TileView`, which shows any model as square tiles, and has delegates only for those in sight.

use std::{collections::BTreeMap, ops::Range};

use oriel_quick::qml::model::{Change, DelegatePool};
use oriel_quick::qml::{Component, Engine, Error, ObjectId, Result, Value, members};
use oriel_quick::{item, polish};

members! {
    mod view extends item {
        MODEL: Value = "model";
        DELEGATE: Option<Component> = "delegate";
        TILE_SIZE: f64 = "tileSize" => 100.0;
        CONTENT_Y: f64 = "contentY";
        CONTENT_HEIGHT: f64 = "contentHeight";
    }
}

/// The delegates in use, by their row of the model.
#[derive(Default)]
struct Tiles(BTreeMap<usize, ObjectId>);

pub fn register(engine: &Engine) {
    let builder = engine
        .define("TileView", &item::item_type(engine), view::declare)
        .readonly(view::CONTENT_HEIGHT)
        .on_change(view::MODEL, restart)
        .on_change(view::DELEGATE, restart);
    [item::WIDTH, item::HEIGHT, view::TILE_SIZE, view::CONTENT_Y]
        .into_iter()
        .fold(builder, |builder, property| builder.on_change(property, request_layout))
        .register(crate::MODULE);
}

fn request_layout(engine: &Engine, view: ObjectId) {
    polish::request_arrange(engine, view, |engine, view| {
        lay_out(engine, view).unwrap_or_else(|error| engine.warn(view, error));
    });
}

fn restart(engine: &Engine, view: ObjectId) {
    follow(engine, view, &Change::Reset);
    let pool = DelegatePool::of(engine, view);
    pool.set_delegate(engine.get(view, view::DELEGATE));
    pool.set_model(&engine.get(view, view::MODEL), follow);
}

/// Renumbers the tiles after a change of the model, and releases those whose rows are gone.
fn follow(engine: &Engine, view: ObjectId, change: &Change) {
    let (tiles, mut gone) = (engine.state::<Tiles>(view), Vec::new());
    for (row, tile) in tiles.take().0 {
        match change.map(row.into()) {
            Some(index) => _ = tiles.borrow_mut().0.insert(index.row, tile),
            None => gone.push(tile),
        }
    }
    // Releasing runs scripts, so it waits until the records are right again.
    for tile in gone {
        DelegatePool::of(engine, view).release(tile);
        item::set_parent(engine, tile, None);
    }
    request_layout(engine, view);
}

fn lay_out(engine: &Engine, view: ObjectId) -> Result<()> {
    let (pool, tiles) = (DelegatePool::of(engine, view), engine.state::<Tiles>(view));
    let side = engine.get(view, view::TILE_SIZE).max(1.0);
    let [width, height] = item::size(engine, view);
    let columns = ((width / side) as usize).max(1);
    engine.set(view, view::CONTENT_HEIGHT, pool.row_count().div_ceil(columns) as f64 * side);

    let top = engine.get(view, view::CONTENT_Y);
    let [first, end] = [(top / side).floor(), ((top + height) / side).ceil()]
        .map(|line| (line as usize).saturating_mul(columns).min(pool.row_count()));
    recycle_outside(engine, view, first..end);
    for row in first..end {
        if !tiles.borrow().0.contains_key(&row) {
            pool.acquire(row, |tile| adopt(engine, view, row, tile))?;
        }
        let Some(tile) = tiles.borrow().0.get(&row).copied() else { continue };
        engine.set(tile, item::X, (row % columns) as f64 * side);
        engine.set(tile, item::Y, (row / columns) as f64 * side - top);
        engine.set(tile, item::WIDTH, side);
        engine.set(tile, item::HEIGHT, side);
    }
    Ok(())
}

fn recycle_outside(engine: &Engine, view: ObjectId, in_sight: Range<usize>) {
    let tiles = engine.state::<Tiles>(view);
    let (kept, hidden) = tiles.take().0.into_iter().partition(|(row, _)| in_sight.contains(row));
    tiles.replace(Tiles(kept));
    for tile in hidden.into_values() {
        DelegatePool::of(engine, view).recycle(tile);
        // A `bool` always converts.
        _ = engine.drive(item::VISIBLE.of(tile), false.into());
    }
}

fn adopt(engine: &Engine, view: ObjectId, row: usize, tile: ObjectId) -> Result<()> {
    if !item::is_item(engine, tile) {
        return Err(Error::new("the delegate of a TileView must be an Item"));
    }
    engine.state::<Tiles>(view).borrow_mut().0.insert(row, tile);
    item::set_parent(engine, tile, view);
    engine.drive(item::VISIBLE.of(tile), true.into())
}
