//! The row object: what a delegate knows as `model`, and where it finds `index` and the roles.

use super::{ModelIndex, Node, source::Source};
use crate::class::{Class, Definition, Storage};
use crate::value::Handle;
use crate::{
    Binding, Engine, Error, ObjectId, PropertyRef, PropertyType, Result, Type, TypeBuilder, Value,
    arena::Key, qt_object,
};
use std::{cell::RefCell, rc::Rc};

crate::members! {
    mod members extends qt_object {
        INDEX: i32 = "index" => -1;
        MODEL_DATA: Value = "modelData";
        MODEL: Option<ObjectId> = "model";
    }
}
use members::{INDEX, MEMBER_COUNT as FIRST_ROLE, MODEL, MODEL_DATA};

/// The cell that a row object reads. The rows of a [plain](Source::is_plain) model have no link.
#[derive(Default)]
pub(super) struct Link {
    /// `None` once the cell is gone.
    pub cell: Option<(Rc<Source>, ModelIndex)>,
    /// Its delegate waits in the pool, and is not told when the cell moves.
    pub is_spare: bool,
    /// What each role was last read as. A delegate shows this while its removal is animated.
    last_values: Vec<Value>,
}

pub(crate) fn define<'a>(engine: &'a Engine, base: &Type) -> TypeBuilder<'a> {
    engine
        .define("ModelRow", base, members::declare)
        .readonly(INDEX)
        .computed(MODEL, |_, row| Some(row))
}

/// A subclass with a property for each role that `base` lacks. The properties store nothing: they
/// call `read` and `write` with the number of the role. The first role has the index `first`.
pub(crate) fn with_roles(
    engine: &Engine,
    base: &Rc<Class>,
    first: u16,
    roles: &[Rc<str>],
    read: fn(&Engine, ObjectId, usize) -> Value,
    write: fn(&Engine, ObjectId, usize, Value),
) -> Rc<Class> {
    let known = base.stored.len() - usize::from(first);
    if known >= roles.len() {
        return base.clone();
    }
    let mut class = base.derive(engine, &base.name);
    for (role, name) in roles.iter().enumerate().skip(known) {
        let read = move |engine: &Engine, object| match read(engine, object, role) {
            Value::Object(held) if !engine.is_alive(held) => Value::Null,
            value => value,
        };
        class.add(Definition {
            storage: Storage::Computed(Rc::new(read)),
            filter: Some(Rc::new(move |engine, object, value| {
                write(engine, object, role, value);
                Value::Undefined
            })),
            declared: true,
            ..Definition::new(name, PropertyType::Var)
        });
    }
    Rc::new(class)
}

pub(super) fn class_for(engine: &Engine, source: &Source) -> Rc<Class> {
    if source.is_plain() {
        return engine.builtins().row.0.clone();
    }
    let base = source.row_class.take().unwrap_or_else(|| {
        let linked = engine.define("ModelRow", &engine.builtins().row, |it| it);
        linked
            .computed(MODEL_DATA, read_model_data)
            .filtered(MODEL_DATA, write_model_data)
            .build()
            .0
    });
    let class = with_roles(engine, &base, FIRST_ROLE, &source.roles.borrow(), read, write);
    source.row_class.replace(Some(class.clone()));
    class
}

pub(super) fn link(engine: &Engine, row: ObjectId) -> Option<Rc<RefCell<Link>>> {
    engine.existing_state(row)
}

fn cell(engine: &Engine, row: ObjectId) -> Option<(Rc<Source>, ModelIndex)> {
    link(engine, row)?.borrow().cell.clone()
}

fn role_count(engine: &Engine, row: ObjectId) -> usize {
    engine.class(row).map_or(0, |class| class.stored.len() - usize::from(FIRST_ROLE))
}

fn role_property(row: ObjectId, role: usize) -> PropertyRef {
    PropertyRef::new(row, FIRST_ROLE + role as u16)
}

fn read(engine: &Engine, row: ObjectId, role: usize) -> Value {
    let Some(link) = link(engine, row) else { return Value::Undefined };
    let cell = link.borrow().cell.clone();
    let value = cell.and_then(|(source, index)| source.data(engine, index, role));
    let last_values = &mut link.borrow_mut().last_values;
    if last_values.len() <= role {
        last_values.resize(role + 1, Value::Undefined);
    }
    if let Some(value) = value {
        last_values[role] = value;
    }
    last_values[role].clone()
}

fn write(engine: &Engine, row: ObjectId, role: usize, value: Value) {
    let Some((source, index)) = cell(engine, row) else { return };
    if let Err(error) = source.set_data(engine, index, role, value) {
        let name = engine.property_name(role_property(row, role)).unwrap_or_default();
        let message = format!("cannot assign to the role \"{name}\": {}", error.message());
        engine.warn(row, Error::new(message));
    }
}

fn read_model_data(engine: &Engine, row: ObjectId) -> Value {
    let cell = cell(engine, row).filter(|(source, index)| source.has_cell(engine, *index));
    match cell.and_then(|(source, index)| source.model().model_data(engine, index)) {
        Some(data) => data,
        None if role_count(engine, row) == 1 => read(engine, row, 0),
        None => row.into(),
    }
}

fn write_model_data(engine: &Engine, row: ObjectId, value: Value) -> Value {
    let has_own = cell(engine, row).is_some_and(|(source, index)| {
        source.has_cell(engine, index) && source.model().model_data(engine, index).is_some()
    });
    if role_count(engine, row) == 1 && !has_own {
        write(engine, row, 0, value);
    } else {
        engine.warn(row, Error::new("cannot assign to this model's modelData; assign to a role"));
    }
    Value::Undefined
}

/// Gives a row object of a plain model the values of a row.
pub(super) fn fill(engine: &Engine, row: ObjectId, source: &Source, index: ModelIndex) {
    engine.set(row, MODEL_DATA, source.model().model_data(engine, index).unwrap_or_default());
    engine.set(row, INDEX, index.row as i32);
}

/// Updates `index` from the link. As in Qt, a table is numbered column by column, and a removed
/// row has -1.
pub(super) fn update_index(engine: &Engine, row: ObjectId) {
    let index = cell(engine, row).map_or(-1, |(source, index)| {
        let rows = source.model().row_count(engine, index.parent);
        index.column.saturating_mul(rows).saturating_add(index.row).min(i32::MAX as usize) as i32
    });
    engine.set(row, INDEX, index);
}

/// Has all that reads these roles read them again. Empty stands for all roles.
pub(super) fn update_roles(engine: &Engine, row: ObjectId, roles: &[usize]) {
    let count = role_count(engine, row);
    for role in (0..count).filter(|role| roles.is_empty() || roles.contains(role)) {
        engine.notify(role_property(row, role));
    }
    engine.notify(MODEL_DATA.of(row));
}

/// The cell that a row object stands for now.
pub(super) fn index(engine: &Engine, row: ObjectId) -> Option<ModelIndex> {
    // Reading it makes a binding follow the cell's moves.
    let number = engine.get(row, INDEX);
    match link(engine, row) {
        Some(link) => link.borrow().cell.as_ref().map(|cell| cell.1),
        None => usize::try_from(number).ok().map(ModelIndex::from),
    }
}

/// The row object of a delegate, and the number of the compiled component that it was made from.
pub(super) fn of_delegate(engine: &Engine, delegate: ObjectId) -> Option<(ObjectId, u32)> {
    let mut key = engine.inspect(delegate, |object| object.context)?;
    loop {
        let (row, unit, parent) = engine.context(key, |context| {
            (context.root == delegate).then_some((context.row, context.unit.id, context.parent))
        })??;
        match row {
            Some(row) => return engine.has(row, INDEX).then_some((row, unit)),
            None => key = parent,
        }
    }
}

/// Binds a required property that the delegate leaves unset to the row's value of that name.
pub(super) fn supply(engine: &Engine, property: PropertyRef, row: ObjectId) -> Result<()> {
    let Some(name) = engine.property_name(property).filter(|_| !engine.is_set(property)) else {
        return Ok(());
    };
    if let Some(index) = engine.class(row).and_then(|class| class.index(&name)) {
        engine.set_binding(property, Binding::copy(PropertyRef::new(row, index)));
    } else if engine.model_data_member(row, &name)?.is_some() {
        let read = move |engine: &Engine| {
            engine.model_data_member(row, &name).ok().flatten().unwrap_or_default()
        };
        engine.set_binding(property, Binding::new(read));
    }
    Ok(())
}

/// A member of a row's `modelData`, which stands in for a role.
pub(super) fn member_of_data(engine: &Engine, data: &Value, name: &str) -> Result<Option<Value>> {
    match (data, data.handle()) {
        (_, Some(Handle::Script(_))) => {
            Ok(Some(engine.script_member(data, name.into())?).filter(|it| *it != Value::Undefined))
        }
        (&Value::Object(object), _) => {
            engine.find_member(object, name).map(|found| engine.value_of(found, name)).transpose()
        }
        _ => engine.member(data, name, Key::NONE),
    }
}

impl Engine {
    /// If `row` is a row object, what `model.name` gives for a name that is no role.
    ///
    /// `row` and `column` are found only here, and not by their bare names, which would hide the
    /// ids that scenes often give to a `Row` or a `Column`.
    pub(crate) fn model_data_member(&self, row: ObjectId, name: &str) -> Result<Option<Value>> {
        if !self.has(row, INDEX) {
            return Ok(None);
        }
        if let Some(member) = member_of_data(self, &self.get(row, MODEL_DATA), name)? {
            return Ok(Some(member));
        }
        Ok(match name {
            "row" => Some(index(self, row).map_or(-1.0, |it| it.row as f64).into()),
            "column" => Some(index(self, row).map_or(-1.0, |it| it.column as f64).into()),
            "hasModelChildren" => {
                let has_children = |(source, index): (Rc<Source>, _)| {
                    let has_rows = |node: Node| source.model().row_count(self, node) > 0;
                    source.has_cell(self, index)
                        && source.model().children(self, index).is_some_and(has_rows)
                };
                Some(cell(self, row).is_some_and(has_children).into())
            }
            _ => None,
        })
    }

    /// Gives an object a subclass of its class. Slots are sparse, so they stay as they are.
    pub(crate) fn upgrade(&self, object: ObjectId, class: &Rc<Class>) {
        let mut store = self.0.store.borrow_mut();
        let object = store.objects.get_mut(object.0);
        if let Some(object) = object.filter(|object| class.inherits(object.class.id)) {
            object.class = class.clone();
        }
    }
}
