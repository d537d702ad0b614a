//! Models, and the delegates that views make for their rows.
//!
//! A [`Model`] is a list, a table or a tree of cells, and each cell has a value for each *role*. A
//! number, a list, a JavaScript array, a single object and a `ListModel` are all models. So is a
//! type of your own: [`create`] gives it an object that QML can use, and [`notify`] tells the views
//! how it has changed. A view gets its delegates from a [`DelegatePool`].
//!
//! ```
//! use oriel_qml::model::{self, Change, Model, ModelIndex, Node};
//! use oriel_qml::{Engine, Value};
//! use std::{cell::RefCell, rc::Rc};
//!
//! #[derive(Default)]
//! struct Names(RefCell<Vec<String>>);
//!
//! impl Model for Names {
//!     fn roles(&self, _: &Engine) -> Vec<Rc<str>> {
//!         vec!["name".into()]
//!     }
//!     fn row_count(&self, _: &Engine, _: Node) -> usize {
//!         self.0.borrow().len()
//!     }
//!     fn data(&self, _: &Engine, index: ModelIndex, _role: usize) -> Value {
//!         self.0.borrow()[index.row].as_str().into()
//!     }
//! }
//!
//! let (engine, names) = (Engine::new(), Rc::new(Names::default()));
//! let object = model::create(&engine, names.clone(), None)?;
//! engine.set_global("names", object);
//!
//! names.0.borrow_mut().push("Ada".into());
//! model::notify(&engine, object, Change::RowsInserted { parent: Node::ROOT, first: 0, count: 1 });
//! assert_eq!(engine.invoke(object, "rowCount", &[])?, Value::Number(1.0));
//! # Ok::<(), oriel_qml::Error>(())
//! ```

mod change;
pub(crate) mod object;
mod pool;
pub(crate) mod row;
mod source;
mod values;

use crate::{Engine, Result, Value, error::fail};
use std::rc::Rc;

pub use change::Change;
pub use object::{attach, create, item_model, item_model_type, notify, notify_before};
pub use pool::{Delegate, DelegatePool};

/// Data for views. A list needs only [`roles`](Self::roles), [`row_count`](Self::row_count) and
/// [`data`](Self::data).
///
/// The engine asks only for cells and roles that exist. It calls these methods while a change is
/// being announced, so hold no borrow of your data across [`notify`].
pub trait Model {
    /// The names by which delegates read a cell's values. A role's number is its place here. They
    /// may change only with a [`Change::Reset`].
    fn roles(&self, engine: &Engine) -> Vec<Rc<str>>;

    /// How many rows lie under `parent`. For a list or a table, that is always [`Node::ROOT`].
    fn row_count(&self, engine: &Engine, parent: Node) -> usize;

    /// How many columns the rows under `parent` have. One by default.
    fn column_count(&self, _engine: &Engine, _parent: Node) -> usize {
        1
    }

    /// The value of one role in one cell. It is asked for each time that a delegate reads it.
    fn data(&self, engine: &Engine, index: ModelIndex, role: usize) -> Value;

    /// Stores what a delegate or a script has assigned to a role, and says whether that changed
    /// it. If so, the engine tells the views. By default it fails, so the model is read-only.
    fn set_data(
        &self,
        _engine: &Engine,
        _index: ModelIndex,
        _role: usize,
        _value: Value,
    ) -> Result<bool> {
        fail!("the model is read-only")
    }

    /// What a delegate reads as `modelData`. By default that is the value of the only role, or
    /// else the same as `model`.
    fn model_data(&self, _engine: &Engine, _index: ModelIndex) -> Option<Value> {
        None
    }

    /// In a tree, the node under which a row's children lie. `None` for a leaf.
    fn children(&self, _engine: &Engine, _index: ModelIndex) -> Option<Node> {
        None
    }

    /// The opposite of [`children`](Self::children): the row that a node belongs to. `None` for
    /// the root, and for a node that is no longer in the tree.
    fn index_of(&self, _engine: &Engine, _node: Node) -> Option<ModelIndex> {
        None
    }
}

/// Names a parent of rows in a tree. The model chooses the numbers, and a node keeps its number
/// while rows come, go and move.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Node(pub u64);

impl Node {
    /// The parent of the top rows, and of all the rows of a list or a table.
    pub const ROOT: Self = Self(0);
}

/// The place of a cell. After a change, [`Change::map`] gives its new place.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ModelIndex {
    /// The node that the row lies under.
    pub parent: Node,
    /// The row, from 0.
    pub row: usize,
    /// The column, from 0.
    pub column: usize,
}

/// A row of a list.
impl From<usize> for ModelIndex {
    fn from(row: usize) -> Self {
        Self { parent: Node::ROOT, row, column: 0 }
    }
}

/// The model that a view's `model` property stands for. `null` and `undefined` have no rows.
pub fn of(engine: &Engine, value: &Value) -> Rc<dyn Model> {
    source::Source::of(engine, value).model()
}
