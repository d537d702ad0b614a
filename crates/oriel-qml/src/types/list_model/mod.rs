//! `ListModel`, and the methods through which scripts edit it.

mod element;
mod rows;

use crate::model::{self, Change, Node, item_model};
use crate::{Engine, Error, ObjectId, Result, Type, TypeBuilder, Value, error::fail};
use rows::Rows;

pub(super) use element::define as define_element;

crate::members! {
    mod list_model extends item_model {
        COUNT: i32 = "count";
        DYNAMIC_ROLES: bool = "dynamicRoles";
    }
}
use list_model::{COUNT, DYNAMIC_ROLES};

pub(super) fn define<'a>(engine: &'a Engine, base: &Type) -> TypeBuilder<'a> {
    type Edit = fn(&Engine, &Rows, &[Value]) -> Result<()>;
    let edits: [(&str, Edit); 8] = [
        ("append", |engine, rows, values| insert(engine, rows, rows.len(), values.first())),
        ("insert", |engine, rows, values| {
            insert(engine, rows, index(values, 0, rows.len() + 1)?, values.get(1))
        }),
        ("remove", |engine, rows, values| {
            let first = index(values, 0, rows.len())?;
            match values.get(1).map_or(Ok(1), |_| index(values, 1, rows.len() - first + 1))? {
                0 => fail!("0 is out of range"),
                count => remove(engine, rows, first, count),
            }
        }),
        ("clear", |engine, rows, _| remove(engine, rows, 0, rows.len())),
        ("move", move_rows),
        ("set", |engine, rows, values| match index(values, 0, rows.len() + 1)? {
            row if row == rows.len() => insert(engine, rows, row, values.get(1)),
            row => set(engine, rows, row, &engine.to_plain(values.get(1).unwrap_or(&Value::Null))),
        }),
        ("setProperty", |engine, rows, values| {
            let [_, Value::String(role), value] = values else {
                fail!("setProperty takes an index, a role and a value")
            };
            let row = index(values, 0, rows.len())?;
            set(engine, rows, row, &Value::map([(&**role, engine.to_plain(value))]))
        }),
        ("sync", |_, _, _| fail!("sync is for worker scripts, which are not supported")),
    ];
    let builder = engine
        .define("ListModel", base, list_model::declare)
        .on_create(|engine, object| model::attach(engine, object, Rows::create(engine, object)))
        .on_change(item_model::CHANGED, |engine, object| Rows::of(engine, object).settle(engine))
        .computed(COUNT, |engine, object| Rows::of(engine, object).len() as i32)
        .filtered(DYNAMIC_ROLES, set_dynamic_roles)
        .method("get", |engine, object, values| {
            let rows = Rows::of(engine, object);
            let Ok(row) = index(values, 0, rows.len()) else { return Ok(Value::Undefined) };
            engine.untracked(|| element::of_row(engine, &rows, row)).map(Value::from)
        });
    // As in Qt, a bad edit warns and the script goes on.
    edits.into_iter().fold(builder, |builder, (name, edit)| {
        builder.method(name, move |engine, object, values| {
            let rows = Rows::of(engine, object);
            if let Err(error) = engine.untracked(|| edit(engine, &rows, values)) {
                engine.warn(object, Error::new(format!("ListModel.{name}: {}", error.message())));
            }
            engine.check_running().map(|()| Value::Undefined)
        })
    })
}

fn set_dynamic_roles(engine: &Engine, object: ObjectId, is_dynamic: bool) -> bool {
    let old = engine.get(object, DYNAMIC_ROLES);
    if old == is_dynamic || !engine.is_complete(object) || Rows::of(engine, object).len() == 0 {
        return is_dynamic;
    }
    engine.warn(object, Error::new("dynamicRoles can change only while the model is empty"));
    old
}

/// An argument as a whole number below `end`.
fn index(values: &[Value], position: usize, end: usize) -> Result<usize> {
    let value = values.get(position).unwrap_or(&Value::Undefined);
    match value.to_number().trunc() {
        index if (0.0..end as f64).contains(&index) => Ok(index as usize),
        _ => fail!("{value} is out of range"),
    }
}

/// Makes a change between the signals that announce it.
fn announce(engine: &Engine, rows: &Rows, change: Change, edit: impl FnOnce()) -> Result<()> {
    let length = rows.len();
    model::notify_before(engine, rows.object, change.clone());
    if rows.len() != length {
        fail!("a handler changed the rows while they were about to change");
    }
    edit();
    let has_new_count = rows.len() != length;
    model::notify(engine, rows.object, change);
    if has_new_count {
        engine.notify(COUNT.of(rows.object));
    }
    Ok(())
}

fn insert(engine: &Engine, rows: &Rows, first: usize, new: Option<&Value>) -> Result<()> {
    let new = engine.to_plain(new.unwrap_or(&Value::Undefined));
    let new = new.as_list().unwrap_or(std::slice::from_ref(&new));
    let new = rows.make_rows(engine, new)?;
    // Reading the new rows may have run a getter of a script.
    let (first, count) = (first.min(rows.len()), new.len());
    if count == 0 {
        return Ok(());
    }
    let change = Change::RowsInserted { parent: Node::ROOT, first, count };
    announce(engine, rows, change, || rows.insert(engine, first, new))
}

fn remove(engine: &Engine, rows: &Rows, first: usize, count: usize) -> Result<()> {
    if count == 0 {
        return Ok(());
    }
    let (change, mut owned) = (Change::RowsRemoved { parent: Node::ROOT, first, count }, vec![]);
    announce(engine, rows, change, || owned = rows.remove(engine, first, count))?;
    owned.into_iter().for_each(|object| engine.destroy(object));
    Ok(())
}

fn move_rows(engine: &Engine, rows: &Rows, values: &[Value]) -> Result<()> {
    let count = index(values, 2, rows.len() + 1)?;
    let end = rows.len() - count + 1;
    let (first, to) = (index(values, 0, end)?, index(values, 1, end)?);
    if first == to || count == 0 {
        return Ok(());
    }
    let change = Change::RowsMoved { parent: Node::ROOT, first, count, to };
    announce(engine, rows, change, || rows.move_rows(first, count, to))
}

fn set(engine: &Engine, rows: &Rows, row: usize, new: &Value) -> Result<()> {
    let mut roles = Vec::new();
    for (role, value) in rows.values_by_role(engine, new)? {
        roles.extend(rows.store(engine, row, role, value).then_some(role));
    }
    announce_data(engine, rows, row, roles);
    Ok(())
}

fn announce_data(engine: &Engine, rows: &Rows, row: usize, roles: Vec<usize>) {
    if !roles.is_empty() {
        let change = Change::Data { first: row.into(), last: row.into(), roles };
        model::notify(engine, rows.object, change);
    }
}

impl Engine {
    /// Makes an empty `ListModel`. Feed it with [`invoke`](Self::invoke): `append` takes a
    /// [`Value::Map`], or a list of them.
    pub fn create_list_model(&self, owner: Option<ObjectId>) -> Result<ObjectId> {
        self.create_object(&self.builtins().list_model, owner)
    }
}
