//! A model as the engine holds it: with its roles, its object, and the pools that follow it.

use super::{Change, Model, ModelIndex, Node, item_model, pool, row, values};
use crate::{Engine, ObjectId, Result, Value, class::Class, error::fail};
use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

/// A class has room for only so many properties, and each role is one.
pub(crate) const MOST_ROLES: usize = 1000;

pub(super) struct Source {
    model: RefCell<Rc<dyn Model>>,
    /// The object that announces the model's changes. A plain value has none.
    pub object: Cell<Option<ObjectId>>,
    pub roles: RefCell<Vec<Rc<str>>>,
    /// The class of the row objects, once a delegate has needed it.
    pub row_class: RefCell<Option<Rc<Class>>>,
    pub pools: RefCell<Vec<Weak<RefCell<pool::State>>>>,
}

impl Default for Source {
    fn default() -> Self {
        Self {
            model: RefCell::new(values::empty()),
            object: Cell::default(),
            roles: RefCell::default(),
            row_class: RefCell::default(),
            pools: RefCell::default(),
        }
    }
}

impl Source {
    pub fn of(engine: &Engine, value: &Value) -> Rc<Self> {
        if let Some(source) = value.as_object().and_then(|it| Self::of_object(engine, it)) {
            return source;
        }
        let source = Rc::new(Self::default());
        source.replace(values::model_of(engine, value));
        source.read_roles(engine);
        source
    }

    /// `None` unless the object is an `AbstractItemModel`.
    pub fn of_object(engine: &Engine, object: ObjectId) -> Option<Rc<Self>> {
        engine.has(object, item_model::MODEL_RESET).then(|| {
            let source = engine.state::<Rc<Self>>(object).borrow().clone();
            source.object.set(Some(object));
            source
        })
    }

    pub fn model(&self) -> Rc<dyn Model> {
        self.model.borrow().clone()
    }

    pub fn replace(&self, model: Rc<dyn Model>) {
        self.model.replace(model);
    }

    pub fn read_roles(&self, engine: &Engine) {
        let mut roles = self.model().roles(engine);
        if roles.len() > MOST_ROLES {
            roles.truncate(MOST_ROLES);
            let message = format!("the model has more roles than the limit of {MOST_ROLES}");
            engine.warn(self.object.get().unwrap_or(ObjectId::NONE), crate::Error::new(message));
        }
        if !roles.starts_with(&self.roles.borrow()) {
            self.row_class.take();
        }
        self.roles.replace(roles);
    }

    /// Whether a delegate needs only `index` and `modelData`, and never hears of the model again.
    pub fn is_plain(&self) -> bool {
        self.object.get().is_none() && self.roles.borrow().is_empty()
    }

    /// Whether the node is the root, or is still in the tree.
    pub fn has_node(&self, engine: &Engine, node: Node) -> bool {
        node == Node::ROOT || self.model().index_of(engine, node).is_some()
    }

    pub fn has_cell(&self, engine: &Engine, index: ModelIndex) -> bool {
        let model = self.model();
        self.has_node(engine, index.parent)
            && index.row < model.row_count(engine, index.parent)
            && index.column < model.column_count(engine, index.parent)
    }

    fn has_value(&self, engine: &Engine, index: ModelIndex, role: usize) -> bool {
        role < self.roles.borrow().len() && self.has_cell(engine, index)
    }

    pub fn data(&self, engine: &Engine, index: ModelIndex, role: usize) -> Option<Value> {
        self.has_value(engine, index, role).then(|| self.model().data(engine, index, role))
    }

    pub fn set_data(
        &self,
        engine: &Engine,
        index: ModelIndex,
        role: usize,
        value: Value,
    ) -> Result<()> {
        if !self.has_value(engine, index, role) {
            fail!("the model has no such row, column or role");
        }
        if self.model().set_data(engine, index, role, value)?
            && let Some(object) = self.object.get()
        {
            let change = Change::Data { first: index, last: index, roles: vec![role] };
            super::notify(engine, object, change);
        }
        Ok(())
    }

    /// What a delegate of the cell would read as `model.name`.
    pub fn named_data(&self, engine: &Engine, index: ModelIndex, name: &str) -> Option<Value> {
        let role = self.roles.borrow().iter().position(|it| **it == *name);
        if let Some(role) = role {
            return self.data(engine, index, role);
        }
        self.has_cell(engine, index).then_some(())?;
        let has_one_role = self.roles.borrow().len() == 1;
        match self.model().model_data(engine, index) {
            Some(data) if name == "modelData" => Some(data),
            Some(data) => row::member_of_data(engine, &data, name).ok()?,
            None if name == "modelData" && has_one_role => self.data(engine, index, 0),
            None => None,
        }
    }
}
