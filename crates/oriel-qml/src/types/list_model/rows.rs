//! The data of a `ListModel`. A row is an array of values, and gets an object only on demand.

use super::{DYNAMIC_ROLES, element};
use crate::model::{Model, ModelIndex, Node, object};
use crate::{Engine, MemoryCharge, ObjectId, Result, Value, class::Class, error::fail};
use rustc_hash::FxHashMap;
use std::cell::{Cell, RefCell};
use std::{collections::VecDeque, rc::Rc};

pub(super) struct Row {
    /// By role. It ends early, or holds `undefined`, where the row lacks a role.
    values: Box<[Value]>,
    /// What `get` has given for this row, or [`ObjectId::NONE`].
    pub element: ObjectId,
}

impl Row {
    fn bytes(&self) -> usize {
        let within: usize = self.values.iter().map(Value::heap_bytes).sum();
        size_of::<Self>() + size_of_val(&*self.values) + within
    }
}

#[derive(Default)]
pub(super) struct Roles {
    pub names: Vec<Rc<str>>,
    numbers: FxHashMap<Rc<str>, usize>,
    /// What each role reads as in a row that lacks it.
    empty_values: Vec<Value>,
}

pub(super) struct Rows {
    /// The `ListModel`.
    pub object: ObjectId,
    pub rows: RefCell<VecDeque<Row>>,
    pub roles: RefCell<Roles>,
    /// The class of the elements, once there has been one.
    pub element_class: RefCell<Option<Rc<Class>>>,
    /// Whether this model is the value of a role, and belongs to that row.
    is_nested: Cell<bool>,
    /// The elements and roles that [`store`](Self::store) has changed.
    stored: RefCell<Vec<(ObjectId, usize)>>,
    /// The nested models that it has replaced.
    replaced: RefCell<Vec<ObjectId>>,
    /// The bytes that the rows take, and the charge for them.
    memory: RefCell<(usize, MemoryCharge)>,
}

impl Rows {
    fn new(object: ObjectId) -> Self {
        Self {
            object,
            rows: RefCell::default(),
            roles: RefCell::default(),
            element_class: RefCell::default(),
            is_nested: Cell::default(),
            stored: RefCell::default(),
            replaced: RefCell::default(),
            memory: RefCell::default(),
        }
    }

    pub fn create(engine: &Engine, object: ObjectId) -> Rc<Self> {
        let rows = Rc::new(Self::new(object));
        engine.state::<Option<Rc<Self>>>(object).replace(Some(rows.clone()));
        rows
    }

    fn find(engine: &Engine, object: ObjectId) -> Option<Rc<Self>> {
        engine.existing_state::<Option<Rc<Self>>>(object)?.borrow().clone()
    }

    /// A destroyed model has no rows.
    pub fn of(engine: &Engine, object: ObjectId) -> Rc<Self> {
        Self::find(engine, object).unwrap_or_else(|| Rc::new(Self::new(object)))
    }

    /// The model that a value names, if that belongs to a row.
    fn nested(engine: &Engine, value: &Value) -> Option<Rc<Self>> {
        Self::find(engine, value.as_object()?).filter(|rows| rows.is_nested.get())
    }

    pub fn len(&self) -> usize {
        self.rows.borrow().len()
    }

    /// Counts bytes towards the engine's limit, which stops scripts when it is hit.
    fn charge(&self, engine: &Engine, added: usize, freed: usize) -> Result<()> {
        let (bytes, charge) = &mut *self.memory.borrow_mut();
        *bytes = (*bytes + added).saturating_sub(freed);
        engine.charge_memory(charge, *bytes)
    }

    /// The number of a role, which is added if it is new. Its first value gives it a type.
    fn role(&self, engine: &Engine, name: &Rc<str>, value: &Value) -> Result<usize> {
        let mut roles = self.roles.borrow_mut();
        if let Some(&role) = roles.numbers.get(name) {
            return Ok(role);
        }
        let role = roles.names.len();
        if role == object::MOST_ROLES {
            fail!("the model has more roles than the limit of {role}");
        }
        roles.names.push(name.clone());
        roles.numbers.insert(name.clone(), role);
        roles.empty_values.push(match value {
            Value::Number(_) => Value::Number(0.0),
            Value::String(_) => "".into(),
            Value::Bool(_) => false.into(),
            _ => Value::Undefined,
        });
        drop(roles);
        object::add_roles(engine, self.object);
        element::add_roles(engine, self);
        Ok(role)
    }

    /// The values of a map, or of an object's declared properties, with the numbers of their roles.
    pub fn values_by_role(&self, engine: &Engine, row: &Value) -> Result<Vec<(usize, Value)>> {
        let entries = match row {
            Value::Map(entries) => entries.clone(),
            &Value::Object(object) => {
                let properties = engine.declared_properties(object).into_iter();
                Rc::new(properties.map(|(name, property)| (name, engine.read(property))).collect())
            }
            other => fail!("a row must be an object, not {other}"),
        };
        let entry = |(name, value): &(Rc<str>, Value)| {
            Ok((self.role(engine, name, value)?, Self::copy_nested(engine, value)?))
        };
        entries.iter().map(entry).collect()
    }

    /// A nested model ends with its row, so another row that is given it takes a copy.
    fn copy_nested(engine: &Engine, value: &Value) -> Result<Value> {
        let Some(nested) = Self::nested(engine, value) else { return Ok(value.clone()) };
        engine.0.stack.check()?;
        let (names, rows) = (&nested.roles.borrow().names, nested.rows.borrow());
        let copy_row = |row: &Row| {
            let entries = names.iter().zip(&row.values).filter(|it| *it.1 != Value::Undefined);
            let entries =
                entries.map(|(name, it)| Ok((name.clone(), Self::copy_nested(engine, it)?)));
            Ok(Value::Map(Rc::new(entries.collect::<Result<_>>()?)))
        };
        Ok(Value::List(Rc::new(rows.iter().map(copy_row).collect::<Result<_>>()?)))
    }

    /// Rows for [`insert`](Self::insert). They are charged as they are made, so that a huge list
    /// stops early.
    pub fn make_rows(&self, engine: &Engine, rows: &[Value]) -> Result<Vec<Row>> {
        let (mut bytes, mut charge) = (0, MemoryCharge::default());
        let make = |row| {
            let row = self.make_row(engine, row)?;
            bytes += row.bytes();
            engine.charge_memory(&mut charge, bytes).map(|()| row)
        };
        rows.iter().map(make).collect()
    }

    fn make_row(&self, engine: &Engine, row: &Value) -> Result<Row> {
        let entries = self.values_by_role(engine, row)?;
        let mut values =
            vec![Value::Undefined; entries.iter().map(|it| it.0 + 1).max().unwrap_or(0)];
        entries.into_iter().for_each(|(role, value)| values[role] = value);
        Ok(Row { values: values.into(), element: ObjectId::NONE })
    }

    pub fn insert(&self, engine: &Engine, first: usize, new: Vec<Row>) {
        _ = self.charge(engine, new.iter().map(Row::bytes).sum(), 0);
        let mut rows = self.rows.borrow_mut();
        // Rotating costs the distance to the nearer end.
        let after = rows.len() - first;
        rows.rotate_right(after);
        rows.extend(new);
        rows.rotate_left(after);
    }

    /// Gives the objects that belonged to the rows, for the caller to destroy.
    pub fn remove(&self, engine: &Engine, first: usize, count: usize) -> Vec<ObjectId> {
        let (mut rows, mut owned) = (self.rows.borrow_mut(), Vec::new());
        for row in rows.drain(first..first + count) {
            _ = self.charge(engine, 0, row.bytes());
            owned.extend(Some(row.element).filter(|&it| it != ObjectId::NONE));
            owned.extend(row.values.iter().filter_map(|it| Some(Self::nested(engine, it)?.object)));
        }
        if rows.is_empty() {
            rows.shrink_to_fit();
        }
        owned
    }

    pub fn move_rows(&self, first: usize, count: usize, to: usize) {
        let mut rows = self.rows.borrow_mut();
        let span = &mut rows.make_contiguous()[first.min(to)..first.max(to) + count];
        if first < to { span.rotate_left(count) } else { span.rotate_right(count) }
    }

    /// What a stored value reads as. Without `dynamicRoles`, a role with no value has the empty
    /// value of its type.
    fn or_empty(&self, engine: &Engine, role: usize, value: Value) -> Value {
        let is_dynamic = || engine.untracked(|| engine.get(self.object, DYNAMIC_ROLES));
        if !matches!(value, Value::Undefined | Value::Null) || is_dynamic() {
            return value;
        }
        let empty = self.roles.borrow().empty_values.get(role).cloned();
        empty.filter(|it| *it != Value::Undefined).unwrap_or(value)
    }

    fn stored_value(&self, row: usize, role: usize) -> Value {
        self.rows.borrow().get(row).and_then(|it| it.values.get(role)).cloned().unwrap_or_default()
    }

    fn put(&self, engine: &Engine, row: usize, role: usize, value: Value) -> Option<ObjectId> {
        let mut rows = self.rows.borrow_mut();
        let row = rows.get_mut(row)?;
        let growth = (role + 1).saturating_sub(row.values.len()) * size_of::<Value>();
        if growth > 0 {
            let mut values = std::mem::take(&mut row.values).into_vec();
            values.resize(role + 1, Value::Undefined);
            row.values = values.into();
        }
        _ = self.charge(engine, growth + value.heap_bytes(), row.values[role].heap_bytes());
        row.values[role] = value;
        Some(row.element)
    }

    /// A list of objects becomes a `ListModel` of its own when it is first read.
    pub fn read(&self, engine: &Engine, row: usize, role: usize) -> Value {
        let value = self.stored_value(row, role);
        if !value.as_list().is_some_and(|items| items.iter().all(|it| matches!(it, Value::Map(_))))
        {
            return self.or_empty(engine, role, value);
        }
        engine.untracked(|| {
            let Ok(nested) = engine.create_list_model(Some(self.object)) else { return value };
            Self::of(engine, nested).is_nested.set(true);
            engine.set(nested, DYNAMIC_ROLES, engine.get(self.object, DYNAMIC_ROLES));
            self.put(engine, row, role, nested.into());
            // It fails only when a limit is hit, which the engine reports.
            _ = engine.invoke(nested, "append", &[value]);
            nested.into()
        })
    }

    /// Stores a value, and says whether it is new. No script runs: announce the change next.
    pub fn store(&self, engine: &Engine, row: usize, role: usize, value: Value) -> bool {
        let old = self.or_empty(engine, role, self.stored_value(row, role));
        if old.same(&self.or_empty(engine, role, value.clone())) {
            return false;
        }
        let value = Self::copy_nested(engine, &value).unwrap_or_default();
        let Some(element) = self.put(engine, row, role, value) else { return false };
        self.stored.borrow_mut().push((element, role));
        self.replaced.borrow_mut().extend(Self::nested(engine, &old).map(|it| it.object));
        true
    }

    /// Does the part of [`store`](Self::store) that runs scripts.
    pub fn settle(&self, engine: &Engine) {
        for (element, role) in self.stored.take() {
            element::notify(engine, element, role);
        }
        // Delegates still show a replaced model until they have heard of the change.
        self.replaced.take().into_iter().for_each(|nested| engine.delete_later(nested));
    }
}

impl Model for Rows {
    fn roles(&self, _: &Engine) -> Vec<Rc<str>> {
        self.roles.borrow().names.clone()
    }

    fn row_count(&self, _: &Engine, _: Node) -> usize {
        self.len()
    }

    fn data(&self, engine: &Engine, index: ModelIndex, role: usize) -> Value {
        self.read(engine, index.row, role)
    }

    fn set_data(&self, engine: &Engine, at: ModelIndex, role: usize, value: Value) -> Result<bool> {
        Ok(self.store(engine, at.row, role, value))
    }
}
