//! What `ListModel.get` gives: an object that reads and writes one row, wherever that moves.

use super::{announce_data, rows::Rows};
use crate::model::row::with_roles;
use crate::{Engine, ObjectId, PropertyRef, Result, Type, TypeBuilder, Value, qt_object};
use std::rc::Rc;

crate::members! {
    mod members extends qt_object {
        /// Where its row was last seen.
        ROW: i32 = "#row";
    }
}
use members::{MEMBER_COUNT as FIRST_ROLE, ROW};

pub(in crate::types) fn define<'a>(engine: &'a Engine, base: &Type) -> TypeBuilder<'a> {
    engine.define("ListElement", base, members::declare).uncreatable()
}

/// The element of a row. It is made on first use, and lives as long as the row.
pub(super) fn of_row(engine: &Engine, rows: &Rows, row: usize) -> Result<ObjectId> {
    let mut element = rows.rows.borrow()[row].element;
    if !engine.is_alive(element) {
        element = engine.create_object(&class(engine, rows), Some(rows.object))?;
        rows.rows.borrow_mut()[row].element = element;
    }
    engine.set(element, ROW, row as i32);
    Ok(element)
}

fn class(engine: &Engine, rows: &Rows) -> Type {
    let base = rows.element_class.take();
    let base = base.unwrap_or_else(|| engine.builtins().list_element.0.clone());
    let class = with_roles(engine, &base, FIRST_ROLE, &rows.roles.borrow().names, read, write);
    rows.element_class.replace(Some(class.clone()));
    Type(class)
}

/// Gives the elements a property for a new role.
pub(super) fn add_roles(engine: &Engine, rows: &Rows) {
    if rows.element_class.borrow().is_some() {
        let class = class(engine, rows);
        rows.rows.borrow().iter().for_each(|row| engine.upgrade(row.element, &class.0));
    }
}

pub(super) fn notify(engine: &Engine, element: ObjectId, role: usize) {
    engine.notify(PropertyRef::new(element, FIRST_ROLE + role as u16));
}

/// The model and the row of an element. The search goes outwards from where the row was last seen,
/// so edits need not renumber the elements.
fn find(engine: &Engine, element: ObjectId) -> Option<(Rc<Rows>, usize)> {
    let model = Rows::of(engine, engine.owner(element)?);
    let rows = model.rows.borrow();
    let last_seen = (engine.untracked(|| engine.get(element, ROW)) as usize).min(rows.len());
    let mut outwards =
        (0..=rows.len()).flat_map(|step| [last_seen + step, last_seen.wrapping_sub(step + 1)]);
    let row = outwards.find(|&row| rows.get(row).is_some_and(|it| it.element == element))?;
    drop(rows);
    engine.set(element, ROW, row as i32);
    Some((model, row))
}

fn read(engine: &Engine, element: ObjectId, role: usize) -> Value {
    find(engine, element).map(|(rows, row)| rows.read(engine, row, role)).unwrap_or_default()
}

fn write(engine: &Engine, element: ObjectId, role: usize, value: Value) {
    if let Some((rows, row)) = find(engine, element)
        && rows.store(engine, row, role, value)
    {
        announce_data(engine, &rows, row, vec![role]);
    }
}
