//! `AbstractItemModel`, the object through which QML sees a model and hears of its changes.

use super::{Change, Model, ModelIndex, Node, pool, source::Source, values};
use crate::{Engine, ObjectId, Property, Result, Signal, Type, TypeBuilder, Value, qt_object};
use std::rc::Rc;

pub(crate) use super::source::MOST_ROLES;

crate::members! {
    /// The members of [`item_model_type`](super::item_model_type), for a subtype to extend.
    pub mod item_model extends qt_object {
        /// Emitted for each change, before the others. Scripts cannot name it.
        CHANGED: Signal = "#changed";
        ROWS_ABOUT_TO_BE_INSERTED: Signal = "rowsAboutToBeInserted(parent, first, last)";
        ROWS_INSERTED: Signal = "rowsInserted(parent, first, last)";
        ROWS_ABOUT_TO_BE_REMOVED: Signal = "rowsAboutToBeRemoved(parent, first, last)";
        ROWS_REMOVED: Signal = "rowsRemoved(parent, first, last)";
        ROWS_ABOUT_TO_BE_MOVED: Signal = "rowsAboutToBeMoved(parent, start, end, destination, row)";
        ROWS_MOVED: Signal = "rowsMoved(parent, start, end, destination, row)";
        COLUMNS_ABOUT_TO_BE_INSERTED: Signal = "columnsAboutToBeInserted(parent, first, last)";
        COLUMNS_INSERTED: Signal = "columnsInserted(parent, first, last)";
        COLUMNS_ABOUT_TO_BE_REMOVED: Signal = "columnsAboutToBeRemoved(parent, first, last)";
        COLUMNS_REMOVED: Signal = "columnsRemoved(parent, first, last)";
        COLUMNS_ABOUT_TO_BE_MOVED: Signal =
            "columnsAboutToBeMoved(parent, start, end, destination, column)";
        COLUMNS_MOVED: Signal = "columnsMoved(parent, start, end, destination, column)";
        DATA_CHANGED: Signal = "dataChanged(topLeft, bottomRight, roles)";
        MODEL_ABOUT_TO_BE_RESET: Signal = "modelAboutToBeReset";
        MODEL_RESET: Signal = "modelReset";
    }
}
use item_model::*;

/// `AbstractItemModel`, as the base for a QML type that is a model. Give each of its objects a
/// [`Model`] with [`attach`], usually in [`on_create`](TypeBuilder::on_create).
pub fn item_model_type(engine: &Engine) -> Type {
    engine.declaring_type(CHANGED)
}

/// Makes an object that QML can use as the `model` of a view. It lives until it or its owner is
/// destroyed.
pub fn create(engine: &Engine, model: Rc<dyn Model>, owner: Option<ObjectId>) -> Result<ObjectId> {
    let object = engine.create_object(&item_model_type(engine), owner)?;
    attach(engine, object, model);
    Ok(object)
}

/// Makes an object of [`item_model_type`], or of a subtype, stand for `model`. Views take that as a
/// reset. Any other object gets a warning.
pub fn attach(engine: &Engine, object: ObjectId, model: Rc<dyn Model>) {
    let Some(source) = source_or_warn(engine, object) else { return };
    notify_before(engine, object, Change::Reset);
    source.replace(model);
    notify(engine, object, Change::Reset);
}

fn source_or_warn(engine: &Engine, object: ObjectId) -> Option<Rc<Source>> {
    let source = Source::of_object(engine, object);
    if source.is_none() && engine.is_alive(object) {
        let message = format!("{} is not an AbstractItemModel", engine.type_name(object));
        engine.warn(object, crate::Error::new(message));
    }
    source
}

/// Tells views and scripts of a change that the model of `object` has just made. Call it once for
/// each change, before you make the next.
///
/// Their handlers run before it returns, and may change the model again. Every view still hears of
/// all changes in order.
pub fn notify(engine: &Engine, object: ObjectId, change: Change) {
    let Some(source) = source_or_warn(engine, object) else { return };
    engine.untracked(|| {
        if change == Change::Reset {
            source.read_roles(engine);
        }
        // Every pool learns where its cells have gone before any script can run.
        pool::record(engine, &source, &change);
        engine.emit(object, CHANGED, &[]);
        emit(engine, object, &change, signals(&change).1);
    });
}

/// Emits `rowsAboutToBeRemoved` or the like, for a change that you will make next. Views do not
/// need it. A script that handles it may change the model, so check your row numbers afterwards.
pub fn notify_before(engine: &Engine, object: ObjectId, change: Change) {
    if let Some(signal) = signals(&change).0.filter(|&signal| engine.has(object, signal)) {
        engine.untracked(|| emit(engine, object, &change, signal));
    }
}

/// Reads the roles again, for a model that has added one at the end.
pub(crate) fn add_roles(engine: &Engine, object: ObjectId) {
    if let Some(source) = Source::of_object(engine, object) {
        source.read_roles(engine);
    }
}

/// The signals before and after a change.
fn signals(change: &Change) -> (Option<Property<Signal>>, Property<Signal>) {
    match change {
        Change::RowsInserted { .. } => (Some(ROWS_ABOUT_TO_BE_INSERTED), ROWS_INSERTED),
        Change::RowsRemoved { .. } => (Some(ROWS_ABOUT_TO_BE_REMOVED), ROWS_REMOVED),
        Change::RowsMoved { .. } => (Some(ROWS_ABOUT_TO_BE_MOVED), ROWS_MOVED),
        Change::ColumnsInserted { .. } => (Some(COLUMNS_ABOUT_TO_BE_INSERTED), COLUMNS_INSERTED),
        Change::ColumnsRemoved { .. } => (Some(COLUMNS_ABOUT_TO_BE_REMOVED), COLUMNS_REMOVED),
        Change::ColumnsMoved { .. } => (Some(COLUMNS_ABOUT_TO_BE_MOVED), COLUMNS_MOVED),
        Change::Data { .. } => (None, DATA_CHANGED),
        Change::Reset => (Some(MODEL_ABOUT_TO_BE_RESET), MODEL_RESET),
    }
}

fn emit(engine: &Engine, object: ObjectId, change: &Change, signal: Property<Signal>) {
    if !engine.is_connected(signal.of(object)) {
        return;
    }
    let number = |number: usize| Value::Number(number as f64);
    let span = |parent, first: usize, count| {
        let model = super::of(engine, &object.into());
        let last = first as f64 + count as f64 - 1.0;
        vec![to_script(model.index_of(engine, parent)), number(first), last.into()]
    };
    let arguments = match *change {
        Change::RowsInserted { parent, first, count }
        | Change::RowsRemoved { parent, first, count }
        | Change::ColumnsInserted { parent, first, count }
        | Change::ColumnsRemoved { parent, first, count } => span(parent, first, count),
        Change::RowsMoved { parent, first, count, to }
        | Change::ColumnsMoved { parent, first, count, to } => {
            // Qt names the row that they go before, as the rows were.
            let before = if to > first { to.saturating_add(count) } else { to };
            let mut arguments = span(parent, first, count);
            arguments.extend([arguments[0].clone(), number(before)]);
            arguments
        }
        Change::Data { first, last, ref roles } => {
            let roles = Value::list(roles.iter().copied().map(number));
            vec![to_script(Some(first)), to_script(Some(last)), roles]
        }
        Change::Reset => Vec::new(),
    };
    engine.emit(object, signal, &arguments);
}

/// A model index as scripts see it. `None` gives the invalid index, which also names the root.
fn to_script(index: Option<ModelIndex>) -> Value {
    let [row, column] = index.map_or([-1.0; 2], |it| [it.row as f64, it.column as f64]);
    // A number would lose the low bits of a large node.
    let parent = index.map(|it| it.parent).unwrap_or_default().0.to_string();
    Value::map([
        ("row", row.into()),
        ("column", column.into()),
        ("valid", index.is_some().into()),
        ("internalId", parent.into()),
    ])
}

fn whole_number(value: Option<&Value>) -> Option<usize> {
    value.map(Value::to_number).filter(|&number| number >= 0.0).map(|number| number as usize)
}

/// A call of one of the model's methods by a script.
struct Call<'a> {
    engine: &'a Engine,
    source: Rc<Source>,
    arguments: &'a [Value],
}

impl Call<'_> {
    /// The cell that an argument names, if it is a valid index.
    fn index(&self, position: usize) -> Option<ModelIndex> {
        let value = self.engine.shallow(self.arguments.get(position)?);
        let parent = Node(value.get("internalId")?.as_str()?.parse().ok()?);
        let [row, column] = ["row", "column"].map(|name| whole_number(value.get(name)));
        Some(ModelIndex { parent, row: row?, column: column? })
            .filter(|&index| self.source.has_cell(self.engine, index))
    }

    /// The node under the cell that an argument names. `None` for a leaf.
    fn node(&self, position: usize) -> Option<Node> {
        let children = |index| self.source.model().children(self.engine, index);
        self.index(position).map_or(Some(Node::ROOT), children)
    }

    fn role(&self, position: usize) -> usize {
        whole_number(self.arguments.get(position)).unwrap_or(0)
    }

    fn count(&self, count: fn(&dyn Model, &Engine, Node) -> usize) -> Value {
        let count = self.node(0).map_or(0, |node| count(&*self.source.model(), self.engine, node));
        Value::Number(count as f64)
    }
}

pub(crate) fn define<'a>(engine: &'a Engine, base: &Type) -> TypeBuilder<'a> {
    type Method = fn(&Call<'_>) -> Value;
    let methods: [(&str, Method); 5] = [
        ("rowCount", |call| call.count(|model, engine, node| model.row_count(engine, node))),
        ("columnCount", |call| call.count(|model, engine, node| model.column_count(engine, node))),
        ("index", |call| {
            let [row, column] = [0, 1].map(|position| whole_number(call.arguments.get(position)));
            let index = || Some(ModelIndex { parent: call.node(2)?, row: row?, column: column? });
            to_script(index().filter(|&index| call.source.has_cell(call.engine, index)))
        }),
        ("data", |call| {
            let data = |index| call.source.data(call.engine, index, call.role(1));
            call.index(0).and_then(data).unwrap_or_default()
        }),
        ("setData", |call| {
            let value = call.arguments.get(1).cloned().unwrap_or_default();
            let set = |index| call.source.set_data(call.engine, index, call.role(2), value).is_ok();
            call.index(0).is_some_and(set).into()
        }),
    ];
    let builder = engine.define("AbstractItemModel", base, item_model::declare).uncreatable();
    let builder = builder.on_destroy(|engine, object| attach(engine, object, values::empty()));
    methods.into_iter().fold(builder, |builder, (name, method)| {
        builder.method(name, move |engine, object, arguments| {
            let source = Source::of(engine, &object.into());
            Ok(engine.untracked(|| method(&Call { engine, source, arguments })))
        })
    })
}
