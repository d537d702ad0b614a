//! `Swatches`, a model of 100,000 colours that can be liked and removed.

use std::{cell::RefCell, rc::Rc};

use oriel_quick::qml::model::{self, Change, Model, ModelIndex, Node};
use oriel_quick::qml::{Engine, Error, ObjectId, Result, Value};

const COUNT: u32 = 100_000;
const ROLES: [&str; 2] = ["name", "liked"];

struct Swatch {
    rgb: u32,
    is_liked: bool,
}

struct Swatches(RefCell<Vec<Swatch>>);

impl Default for Swatches {
    fn default() -> Self {
        // An odd factor gives each row a colour of its own.
        let swatch =
            |n: u32| Swatch { rgb: n.wrapping_mul(0x35_79bd) & 0xff_ffff, is_liked: false };
        Self(RefCell::new((1..=COUNT).map(swatch).collect()))
    }
}

impl Model for Swatches {
    fn roles(&self, _: &Engine) -> Vec<Rc<str>> {
        ROLES.map(Rc::from).into()
    }

    fn row_count(&self, _: &Engine, _: Node) -> usize {
        self.0.borrow().len()
    }

    fn data(&self, _: &Engine, index: ModelIndex, role: usize) -> Value {
        let swatch = &self.0.borrow()[index.row];
        match ROLES[role] {
            "name" => format!("#{:06x}", swatch.rgb).into(),
            _ => swatch.is_liked.into(),
        }
    }

    fn set_data(&self, _: &Engine, index: ModelIndex, role: usize, value: Value) -> Result<bool> {
        let ("liked", Some(new)) = (ROLES[role], value.as_bool()) else {
            return Err(Error::new("only \"liked\" can be set, to true or false"));
        };
        Ok(std::mem::replace(&mut self.0.borrow_mut()[index.row].is_liked, new) != new)
    }
}

/// The data of one `Swatches` object.
fn swatches_of(engine: &Engine, object: ObjectId) -> Rc<Swatches> {
    engine.state::<Rc<Swatches>>(object).borrow().clone()
}

pub fn register(engine: &Engine) {
    engine
        .define("Swatches", &model::item_model_type(engine), |builder| builder)
        .on_create(|engine, object| model::attach(engine, object, swatches_of(engine, object)))
        .method("remove", remove)
        .register(crate::MODULE);
}

fn remove(engine: &Engine, object: ObjectId, arguments: &[Value]) -> Result<Value> {
    let swatches = swatches_of(engine, object);
    let rows = 0.0..swatches.0.borrow().len() as f64;
    let row = arguments.first().and_then(Value::as_number).filter(|row| rows.contains(row));
    let first = row.ok_or_else(|| Error::new("remove() needs the number of a row"))? as usize;
    swatches.0.borrow_mut().remove(first);
    model::notify(engine, object, Change::RowsRemoved { parent: Node::ROOT, first, count: 1 });
    Ok(Value::Undefined)
}
